//! How far the state of a complete DFA depends on what it read long ago.

use super::{DEAD, Function, START, identity};
use crate::intern::Interner;

/// Whether some symbol leads two states to the same live one. Only then can a run that began in
/// the wrong state come to agree with the right one.
pub fn forgets(functions: &[Function]) -> bool {
    functions.iter().any(|function| {
        let mut is_entered = vec![false; function.len()];
        function.iter().any(|&next| next != DEAD && std::mem::replace(&mut is_entered[next], true))
    })
}

/// The least `k` such that any `k` symbols lead all live states to one and the same live state, if
/// there is one below `limit`. A DFA that has such a `k` is called *definite*.
///
/// After round `k`, two states are in one block if every word of `k` symbols leads them to the same
/// state. Once a round joins no blocks, no later one does.
pub fn memory(states: usize, functions: &[&Function], limit: usize) -> Option<usize> {
    if functions.iter().any(|function| function[START..].contains(&DEAD)) {
        return None;
    }
    let mut block_of = identity(states);
    let mut blocks = states - START;
    for k in 0..limit {
        if blocks == 1 {
            return Some(k);
        }
        let mut rows = Interner::default();
        let mut joined = vec![0; states];
        for state in START..states {
            let row: Vec<usize> = functions.iter().map(|next| block_of[next[state]]).collect();
            joined[state] = rows.intern(&row);
        }
        if rows.len() == blocks {
            return None;
        }
        block_of = joined;
        blocks = rows.len();
    }
    None
}
