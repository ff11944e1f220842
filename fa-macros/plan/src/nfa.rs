//! The tables of the bit-parallel NFA simulation.

use std::collections::HashMap;

use fa_core::__private::{self as core, Alphabet, Automaton, Budget, Classes, Language, State};
use quote::quote;

use crate::fit::{MAX_TABLE_BYTES, Obstacle, afford};
use crate::outline::{Outline, examples};
use crate::tables::{Columns, Definition, Static, Statics, number, option};

/// The steps, for each unit of an NFA's size, to merge its states and classes and number it.
const STEPS_TO_PLAN: usize = 40;

/// The runtime's `Nfa`, and its start. Tables hold words of 8 bytes.
pub struct Nfa {
    pub outline: Outline,
    /// The start states.
    pub start: Vec<u64>,
    /// For each column, the four rows below, each with a bit for each state.
    rows: Vec<u8>,
    /// For each jump, three words: its sources, the index of a word, and its targets in that word.
    jumps: Vec<u8>,
    /// The accepting states.
    accepting: Vec<u8>,
    /// The first state of a language that is subtracted, if there is one.
    pub vetoes_from: Option<usize>,
}

/// The rows of each column: the states that stay; those entered from the state before; those that
/// jump; and the range of jumps of each word, as two halves.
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

impl Nfa {
    /// A subtraction is carried out if that takes up to `max_states`: only then is a dead run noticed
    /// at once.
    pub(crate) fn new(
        language: &Language,
        classes: &Classes,
        alphabet: &Alphabet,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        let subtracted = match language.except.is_empty() {
            true => None,
            false => {
                budget.optional(usize::MAX, |budget| language.subtracted(max_states, budget))?
            }
        };
        let subtracted = subtracted.map(Language::from);
        let Language { nfa, except } = subtracted.as_ref().unwrap_or(language);
        let has_vetoes = !except.is_empty();
        budget.spend(STEPS_TO_PLAN * (nfa.size() + except.size()))?;
        let nfa = core::merge_twins(nfa);
        let vetoes_from = has_vetoes.then_some(nfa.len());
        let both = core::union(nfa, &core::merge_twins(except));
        let (nfa, classes) = &core::merge_classes(&both, classes);
        let columns = Columns::new(&alphabet.kind, classes);
        // The rows can be far larger than the NFA, so they are paid for before they are laid out.
        afford(32 * columns.len() * words(nfa), budget)?;
        let examples = if has_vetoes { Vec::new() } else { examples(nfa, classes, alphabet) };
        let laid =
            Self::lay_out(nfa, vetoes_from, Outline { columns, states: nfa.len(), examples });
        if laid.table_bytes() > MAX_TABLE_BYTES {
            return Err(Obstacle::Table(laid.table_bytes()));
        }
        afford(laid.jumps.len(), budget)?;
        Ok(laid)
    }

    /// The bytes that the transitions take.
    pub(crate) fn table_bytes(&self) -> usize {
        self.rows.len() + self.jumps.len()
    }

    fn lay_out(nfa: &Automaton, vetoes_from: Option<State>, outline: Outline) -> Self {
        let columns = &outline.columns;
        let words = words(nfa);
        let number = numbering(nfa);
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
                    if index == jumps.len() {
                        jumps.push(jump);
                    }
                    jumps[index].sources |= bit;
                    rows[cell(column, JUMPING, word)] |= bit;
                }
            }
        }
        jumps.sort_by_key(|jump| jump.range);
        let mut listed = Vec::new();
        for (jump, index) in jumps.iter().zip(0u64..) {
            let range = &mut rows[jump.range];
            let first = if *range == 0 { index } else { *range & 0xFFFF_FFFF };
            *range = first | (index + 1) << 32;
            listed.extend([jump.sources, jump.word as u64, jump.targets]);
        }
        let encode = |words: &[u64]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
        Nfa {
            start: set(&mut nfa.starts.iter().copied()),
            rows: encode(&rows),
            jumps: encode(&listed),
            accepting: encode(&set(&mut (0..nfa.len()).filter(|&state| nfa.accepts(state)))),
            vetoes_from,
            outline,
        }
    }

    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define("NFA", |statics| {
            let words = number(self.start.len());
            let classifier = statics.classifier();
            let rows = statics.data(&self.rows);
            let jumps = statics.data(&self.jumps);
            let accepting = statics.data(&self.accepting);
            let vetoes_from = option(self.vetoes_from.map(number));
            let value = quote! {
                __fa::Nfa {
                    classifier: &#classifier,
                    rows: #rows,
                    jumps: #jumps,
                    accepting: #accepting,
                    vetoes_from: #vetoes_from
                }
            };
            Definition { ty: quote!(__fa::Nfa<#words>), value }
        })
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
