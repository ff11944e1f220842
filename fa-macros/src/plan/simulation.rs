//! The tables of the bit-parallel NFA simulation.

use std::collections::BTreeMap;

use fa_core::__private::{Automaton, State};

use super::columns::Columns;

/// The data of the runtime's `Nfa`.
pub struct Simulation {
    pub start: Vec<u64>,
    pub rows: Vec<u8>,
    pub jumps: Vec<u8>,
    pub accepting: Vec<u8>,
    pub vetoes_from: Option<usize>,
}

/// The rows of each column.
const STAY: usize = 0;
const ENTER: usize = 1;
const JUMPING: usize = 2;
const RANGES: usize = 3;

fn words(nfa: &Automaton) -> usize {
    nfa.len().div_ceil(64).max(1)
}

impl Simulation {
    /// At most how large the tables are.
    pub fn bytes(nfa: &Automaton, columns: &Columns) -> usize {
        32 * columns.len() * words(nfa)
            + 24 * nfa.edge_count().min(nfa.len() * words(nfa) * columns.len())
    }

    pub fn new(nfa: &Automaton, vetoes_from: Option<State>, columns: &Columns) -> Self {
        let (words, number) = (words(nfa), numbering(nfa));
        let place = |state: State| (number[state] / 64, 1u64 << (number[state] % 64));
        let set = |states: &mut dyn Iterator<Item = State>| {
            let mut set = vec![0; words];
            states.map(place).for_each(|(word, bit)| set[word] |= bit);
            set
        };
        let mut rows = vec![0u64; 4 * columns.len() * words];
        let cell = |column: usize, row: usize, word: usize| (4 * column + row) * words + word;
        // From a column, a word of sources and some targets, to the sources that have them.
        let mut jumps: BTreeMap<(usize, usize, (usize, u64)), u64> = BTreeMap::new();
        for source in 0..nfa.len() {
            let (word, bit) = place(source);
            for edges in nfa.edges(source).chunk_by(|a, b| a.class == b.class) {
                let column = columns.of_class(edges[0].class);
                let mut targets: BTreeMap<usize, u64> = BTreeMap::new();
                for edge in edges {
                    let (target_word, target_bit) = place(edge.target);
                    match number[edge.target].checked_sub(number[source]) {
                        Some(0) => rows[cell(column, STAY, word)] |= bit,
                        Some(1) => rows[cell(column, ENTER, target_word)] |= target_bit,
                        _ => *targets.entry(target_word).or_default() |= target_bit,
                    }
                }
                for targets in targets {
                    *jumps.entry((column, word, targets)).or_default() |= bit;
                    rows[cell(column, JUMPING, word)] |= bit;
                }
            }
        }
        let mut listed = Vec::new();
        for (((column, word, (target_word, targets)), sources), index) in
            jumps.into_iter().zip(0u64..)
        {
            let range = &mut rows[cell(column, RANGES, word)];
            let first = if *range == 0 { index } else { *range & 0xFFFF_FFFF };
            *range = first | (index + 1) << 32;
            listed.extend([sources, target_word as u64, targets]);
        }
        let encode = |words: &[u64]| {
            words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().into_flattened()
        };
        Simulation {
            start: set(&mut nfa.starts.iter().copied()),
            rows: encode(&rows),
            jumps: encode(&listed),
            accepting: encode(&set(&mut (0..nfa.len()).filter(|&state| nfa.accepts(state)))),
            vetoes_from,
        }
    }
}

/// Numbers the states along paths, so that many edges lead to the next one. No edge joins the
/// states of a subtracted language to the others, so those stay last.
fn numbering(nfa: &Automaton) -> Vec<usize> {
    let mut number = vec![usize::MAX; nfa.len()];
    let mut next = 0;
    for first in 0..nfa.len() {
        let mut state = Some(first).filter(|&first| number[first] == usize::MAX);
        while let Some(current) = state {
            number[current] = next;
            next += 1;
            let targets = nfa.edges(current).iter().map(|edge| edge.target);
            state = targets.filter(|&target| number[target] == usize::MAX).min();
        }
    }
    number
}
