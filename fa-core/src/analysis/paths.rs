//! The paths through a trimmed DFA whose states are numbered breadth first.

use crate::automaton::{Automaton, Class};

/// A sequence of states, given by the classes that lead from each to the next.
pub type Path = Vec<Vec<Class>>;

/// The path with which every word begins, up to a length of `limit`. It leads through the states
/// 0, 1, 2 and so on, and ends where a word can end or there is a choice of states.
pub fn chain(dfa: &Automaton, limit: usize) -> Path {
    let link = |state| {
        let edges = dfa.edges(state);
        let is_link = !dfa.accepts(state) && edges.iter().all(|edge| edge.target == state + 1);
        is_link.then(|| edges.iter().map(|edge| edge.class).collect())
    };
    (0..dfa.len().min(limit)).map_while(link).collect()
}

/// Every path from the start to an accepting state, if there are at most `limit`. The language
/// must be finite and not empty.
pub fn paths(dfa: &Automaton, limit: usize) -> Option<Vec<Path>> {
    let mut found = Vec::new();
    let mut unfinished = vec![(dfa.starts[0], Path::new())];
    while let Some((state, path)) = unfinished.pop() {
        for (target, classes) in dfa.arrows(state) {
            let mut longer = path.clone();
            longer.push(classes);
            unfinished.push((target, longer));
        }
        if dfa.accepts(state) {
            found.push(path);
        }
        // The DFA is trimmed, so each unfinished path will give at least one more.
        if found.len() + unfinished.len() > limit {
            return None;
        }
    }
    Some(found)
}
