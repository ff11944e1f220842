//! The paths through a trimmed DFA whose states are numbered breadth first.

use crate::automaton::{Automaton, Class, State};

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
    Some(paths_up_to(dfa, limit, |_| None)?.into_iter().map(|(path, _)| path).collect())
}

/// What may follow a word: any symbols of some classes, up to a number of them.
#[derive(Debug)]
pub struct Tail {
    /// The classes.
    pub classes: Vec<Class>,
    /// The number, if there is a bound.
    pub most: Option<usize>,
}

/// The same as [`paths`], but one path with a tail stands for all that differ only in how often
/// they repeat their last step. The language need not be finite.
pub fn paths_with_tails(dfa: &Automaton, limit: usize) -> Option<Vec<(Path, Option<Tail>)>> {
    paths_up_to(dfa, limit, |state| tail(dfa, state))
}

/// All that is accepted from `state`, if that is a tail and more than the empty word.
fn tail(dfa: &Automaton, mut state: State) -> Option<Tail> {
    let mut tail: Option<Tail> = None;
    for steps in 1.. {
        match &dfa.arrows(state)[..] {
            _ if !dfa.accepts(state) => return None,
            [] => break,
            [(target, classes)] if tail.is_none_or(|tail| tail.classes == *classes) => {
                // The DFA is minimal, so a cycle of such states has only one.
                if *target == state {
                    return Some(Tail { classes: classes.clone(), most: None });
                }
                (tail, state) =
                    (Some(Tail { classes: classes.clone(), most: Some(steps) }), *target);
            }
            _ => return None,
        }
    }
    tail
}

/// The paths to accepting states, which do not go on from a state that has a `tail`.
fn paths_up_to(
    dfa: &Automaton,
    limit: usize,
    tail: impl Fn(State) -> Option<Tail>,
) -> Option<Vec<(Path, Option<Tail>)>> {
    let mut found = Vec::new();
    let mut unfinished = vec![(dfa.starts[0], Path::new())];
    while let Some((state, path)) = unfinished.pop() {
        let tail = tail(state);
        let arrows = if tail.is_some() { Vec::new() } else { dfa.arrows(state) };
        // The DFA is trimmed, so each unfinished path will give at least one more.
        let ways = arrows.len() + usize::from(dfa.accepts(state));
        if found.len() + unfinished.len() + ways > limit {
            return None;
        }
        // A path is copied only where it forks.
        let mut copies = std::iter::repeat_n(path, ways);
        for ((target, classes), mut longer) in arrows.into_iter().zip(&mut copies) {
            longer.push(classes);
            unfinished.push((target, longer));
        }
        found.extend(copies.next().map(|path| (path, tail)));
    }
    Some(found)
}
