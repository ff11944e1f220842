//! Reading a word from its end, so as to meet a DFA that reads it from its start.

use crate::automaton::{Acceptance, Automaton, State, Subsets, determinize, reverse};
use crate::limits::{Budget, Limit};

/// The DFA of the reversed language, with what its states stand for.
#[derive(Debug)]
pub struct Reversal {
    /// The DFA.
    pub dfa: Automaton,
    /// For each of its states, the states of the original that accept what it has read, forwards.
    pub sets: Vec<Vec<State>>,
}

/// The reversal of a trimmed DFA that is not empty, if it has at most `max_states` states.
pub fn reversal(
    dfa: &Automaton,
    max_states: usize,
    budget: &mut Budget,
) -> Result<Reversal, Limit> {
    let reversed = reverse(dfa);
    let mut subsets = Subsets::new(&reversed);
    let dfa = determinize(&mut subsets, Acceptance::default(), max_states, budget)?;
    let sets = (0..dfa.len()).map(|subset| subsets.members(subset).to_vec()).collect();
    Ok(Reversal { dfa, sets })
}
