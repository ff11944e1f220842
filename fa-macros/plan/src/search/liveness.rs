//! How a simulation knows its live positions: by a DFA if there are few sets of them, and else by
//! stepping the sets.

use fa_core::__private::{Budget, Interner, Limit};
use fa_parse::report::counted;
use quote::quote;

use super::simulation::Simulation;
use crate::tables::{Definition, Statics, encode, number};

/// With fewer words in a set, stepping it is fast enough.
const MIN_WORDS: usize = 3;
/// The most bytes in the tables of the DFA, and the most steps to build it.
const MAX_BYTES: usize = 640 << 10;
pub(super) const MAX_STEPS: usize = 6_000_000;
/// The steps to make one move, and to look up one word of a set.
const STEPS_PER_MOVE: usize = 3;
const STEPS_PER_WORD: usize = 6;

/// The words of stack for checkpoints, and the least and the most slots that they make.
const CHECKPOINT_WORDS: usize = 1024;
const MIN_SLOTS: usize = 10;
const MAX_SLOTS: usize = 128;
/// So many slots cover a batch in two passes, which is worth up to so many words.
const TWO_PASS_SLOTS: usize = 45;
const TWO_PASS_WORDS: usize = 3072;

/// The runtime's `LiveDfa`.
pub(super) struct LiveDfa {
    states: usize,
    /// For each state and each column, the state before that symbol.
    previous: Vec<usize>,
    sets: Vec<u64>,
}

impl LiveDfa {
    /// The DFA, if it is worth having and has at most `max_states`.
    pub(super) fn new(
        simulation: &Simulation,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        let Simulation { moves, kinds, kind_count, .. } = simulation;
        let words = moves.words;
        let max_states = max_states.min(MAX_BYTES / (8 * words + 2 * kinds.len()));
        if words < MIN_WORDS {
            return Ok(None);
        }
        let mut states = States::default();
        for kind in 0..*kind_count {
            states.number(kind, &vec![0; words]);
        }
        let mut previous = Vec::new();
        let mut state = 0;
        while state < states.kinds.len() {
            if states.kinds.len() > max_states {
                return Ok(None);
            }
            let lookups = STEPS_PER_WORD * words * kinds.len();
            budget.spend(STEPS_PER_MOVE * moves.len() * kind_count + lookups)?;
            let (set, after) = (&states.sets[state * words..][..words], states.kinds[state]);
            let by_kind: Vec<_> =
                (0..*kind_count).map(|before| simulation.leading_to(set, before, after)).collect();
            for (&kind, reads) in kinds.iter().zip(simulation.reads.chunks(words)) {
                let mut live = by_kind[kind].clone();
                live.iter_mut().zip(reads).for_each(|(word, reads)| *word &= reads);
                previous.push(states.number(kind, &live));
            }
            state += 1;
        }
        Ok(Some(LiveDfa { states: state, previous, sets: states.sets }))
    }

    pub(super) fn summary(&self) -> String {
        format!("DFA of {}", counted(self.states, "live set"))
    }

    pub(super) fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let columns = number(self.previous.len() / self.states);
        let previous = statics.data(&encode(&self.previous, 2));
        let sets = super::simulation::sets(&self.sets, statics);
        Definition {
            ty: quote!(__fa::LiveDfa),
            value: quote!(__fa::LiveDfa { columns: #columns, previous: #previous, sets: #sets }),
        }
    }
}

/// The runtime's `LiveSets`, for sets of so many `words`.
pub(super) fn live_sets(words: usize) -> Definition {
    let least = (TWO_PASS_WORDS / (words + 1)).clamp(MIN_SLOTS, TWO_PASS_SLOTS);
    let slots = number((CHECKPOINT_WORDS / (words + 1)).clamp(least, MAX_SLOTS));
    Definition { ty: quote!(__fa::LiveSets<#slots>), value: quote!(__fa::LiveSets) }
}

/// The states so far. Each is a set, and the kind of the neighbour after its place.
#[derive(Default)]
struct States {
    keys: Interner,
    kinds: Vec<usize>,
    sets: Vec<u64>,
}

impl States {
    fn number(&mut self, kind: usize, set: &[u64]) -> usize {
        let mut key = vec![kind];
        for &word in set {
            key.push(word as u32 as usize);
            key.push((word >> 32) as usize);
        }
        let number = self.keys.intern(&key);
        if number == self.kinds.len() {
            self.kinds.push(kind);
            self.sets.extend(set);
        }
        number
    }
}
