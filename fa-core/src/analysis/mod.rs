//! Properties of a DFA that allow it to be run in a faster way.
//!
//! Most are asked of a *complete* DFA, which is given as a [`Function`] for each symbol. It has
//! the state [`DEAD`], and the states of the partial DFA follow from [`START`].

mod cycles;
mod forgetting;
mod paths;
#[cfg(test)]
mod tests;

pub use cycles::has_detours;
pub use forgetting::{forgets, memory};
pub use paths::{Path, Tail, chain, paths, paths_with_tails};

use crate::automaton::State;

/// The state of a complete DFA from which nothing is accepted. Every symbol leaves it as it is.
pub const DEAD: State = 0;
/// The state in which a complete DFA starts, unless its language is empty.
pub const START: State = 1;

/// What a symbol or a word does: the successor of each state.
pub type Function = Vec<State>;

/// The number that a state of a partial DFA has in the complete one.
pub const fn completed(state: State) -> State {
    START + state
}

/// The function that leaves each of so many states as it is.
pub fn identity(states: usize) -> Function {
    (0..states).collect()
}

/// First one function, and then another.
pub fn compose(first: &[State], second: &[State]) -> Function {
    let mut both = first.to_vec();
    let mut rest = &mut both[..];
    while let [state, tail @ ..] = rest {
        *state = second[*state];
        rest = tail;
    }
    both
}
