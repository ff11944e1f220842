//! The cycles of a complete DFA.

use super::Function;
use crate::automaton::State;

/// Whether there is a *detour*: a cycle through several states. Without one, all but a few symbols
/// of any word leave the state as it is.
///
/// States that no other leads to are taken away one by one, and only detours keep any from going.
pub fn has_detours(states: usize, functions: &[Function]) -> bool {
    let others_after = |state: State| {
        functions.iter().map(move |function| function[state]).filter(move |&next| next != state)
    };
    let mut edges_into = vec![0usize; states];
    for next in (0..states).flat_map(others_after) {
        edges_into[next] += 1;
    }
    let mut free: Vec<State> = (0..states).filter(|&state| edges_into[state] == 0).collect();
    while let Some(state) = free.pop() {
        for next in others_after(state) {
            edges_into[next] -= 1;
            if edges_into[next] == 0 {
                free.push(next);
            }
        }
    }
    edges_into.iter().any(|&count| count > 0)
}
