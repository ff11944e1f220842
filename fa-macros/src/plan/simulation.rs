//! The tables of the bit-parallel NFA simulation.

use std::collections::HashMap;

use fa_core::__private::{Automaton, State, sort_by_key};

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

struct Jump {
    /// The cell that tells where the jumps of its column and word of sources are.
    range: usize,
    sources: u64,
    word: usize,
    targets: u64,
}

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
        // Each jump, and its index by its cell of ranges and its targets.
        let mut jumps: Vec<Jump> = Vec::new();
        let mut known = HashMap::new();
        for source in 0..nfa.len() {
            let (word, bit) = place(source);
            for edges in nfa.edges(source).chunk_by(|a, b| a.class == b.class) {
                let column = columns.of_class(edges[0].class);
                let mut far = Vec::new();
                for edge in edges {
                    let (target_word, target_bit) = place(edge.target);
                    match number[edge.target].checked_sub(number[source]) {
                        Some(0) => rows[cell(column, STAY, word)] |= bit,
                        Some(1) => rows[cell(column, ENTER, target_word)] |= target_bit,
                        _ => far.push(number[edge.target]),
                    }
                }
                far.sort_unstable();
                for far in far.chunk_by(|a, b| a / 64 == b / 64) {
                    let targets = far.iter().map(|number| 1 << (number % 64)).sum();
                    let jump = Jump {
                        range: cell(column, RANGES, word),
                        sources: 0,
                        word: far[0] / 64,
                        targets,
                    };
                    let index =
                        *known.entry((jump.range, jump.word, targets)).or_insert(jumps.len());
                    jumps.extend((index == jumps.len()).then_some(jump));
                    jumps[index].sources |= bit;
                    rows[cell(column, JUMPING, word)] |= bit;
                }
            }
        }
        sort_by_key(&mut jumps, |jump| jump.range);
        let mut listed = Vec::new();
        for (jump, index) in jumps.iter().zip(0u64..) {
            let range = &mut rows[jump.range];
            let first = if *range == 0 { index } else { *range & 0xFFFF_FFFF };
            *range = first | (index + 1) << 32;
            listed.extend([jump.sources, jump.word as u64, jump.targets]);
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
