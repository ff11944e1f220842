//! How many words a language has and how long they are, for trimmed, ε-free automata.
//!
//! Such an automaton has finitely many words just if it has no cycle. Then its states can be put
//! in topological order, and one pass backwards counts or measures the words.

use super::{Trail, Word};
use crate::automaton::{self, Automaton, Edge, State};
use crate::classes::{Classes, Spelling};
use crate::limits::{Budget, Limit};

/// The steps for each unit of size, to turn an automaton around and find the states on its cycles.
const PUMP_STEPS: usize = 40;
/// The steps of a search for shortest paths, for each state and for each edge.
const PATH_STATE_STEPS: usize = 10;
const PATH_EDGE_STEPS: usize = 5;

/// A count or a length. The variants are in ascending order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    /// Exactly so much.
    Exactly(u128),
    /// Finite, but more than `u128::MAX`.
    Huge,
    /// Without bound.
    Infinite,
}

/// The number of words that a DFA accepts.
pub fn count(dfa: &Automaton, classes: &Classes) -> Size {
    let Some(order) = topological(dfa) else { return Size::Infinite };
    let widths: Vec<u128> = (0..classes.len()).map(|c| classes.members(c).len() as u128).collect();
    let mut words = vec![Some(0); dfa.len()];
    for &state in order.iter().rev() {
        let add = |sum: u128, edge: &Edge| {
            sum.checked_add(widths[edge.class].checked_mul(words[edge.target]?)?)
        };
        words[state] = dfa.edges(state).iter().try_fold(dfa.accepts(state).into(), add);
    }
    dfa.starts.first().map_or(Some(0), |&start| words[start]).map_or(Size::Huge, Size::Exactly)
}

/// The length of the longest word, unless there is no word.
pub fn max_len(nfa: &Automaton) -> Option<Size> {
    let Some(order) = topological(nfa) else { return Some(Size::Infinite) };
    let mut longest = vec![0; nfa.len()];
    for &state in order.iter().rev() {
        longest[state] = nfa.edges(state).iter().map(|e| longest[e.target] + 1).max().unwrap_or(0);
    }
    nfa.starts.iter().map(|&start| Size::Exactly(longest[start])).max()
}

/// The states with every edge leading forwards, unless there is a cycle.
fn topological(nfa: &Automaton) -> Option<Vec<State>> {
    let order = peel(nfa);
    (order.len() == nfa.len()).then_some(order)
}

/// The states that no cycle leads to, with every edge among them leading forwards.
fn peel(nfa: &Automaton) -> Vec<State> {
    let mut waiting = vec![0usize; nfa.len()];
    for state in 0..nfa.len() {
        for edge in nfa.edges(state) {
            waiting[edge.target] += 1;
        }
    }
    let mut order: Vec<State> = (0..nfa.len()).filter(|&state| waiting[state] == 0).collect();
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for edge in nfa.edges(state) {
            waiting[edge.target] -= 1;
            if waiting[edge.target] == 0 {
                order.push(edge.target);
            }
        }
        done += 1;
    }
    order
}

/// An accepted word in three parts, of which the middle can be repeated at will.
#[derive(Clone, Debug)]
pub struct Pump(pub [Word; 3]);

/// A shortest word whose accepting path has a loop, unless the language is finite.
pub fn pump(
    nfa: &Automaton,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Pump>, Limit> {
    budget.spend(PUMP_STEPS * nfa.size())?;
    let reversed = automaton::reverse(nfa);
    let mut on_cycle = vec![true; nfa.len()];
    for state in peel(nfa).into_iter().chain(peel(&reversed)) {
        on_cycle[state] = false;
    }
    let before = Paths::search(nfa, &nfa.starts, usize::MAX, spelling, budget)?;
    let after = Paths::search(&reversed, &reversed.starts, usize::MAX, spelling, budget)?;
    let around = |state: State| before.depth[state] + after.depth[state];
    let mut candidates: Vec<State> = (0..nfa.len()).filter(|&state| on_cycle[state]).collect();
    candidates.sort_by_key(|&state| around(state));

    let mut best = None;
    let mut best_len = usize::MAX;
    for state in candidates {
        if around(state) + 1 >= best_len {
            break;
        }
        let paths = Paths::search(nfa, &[state], best_len - around(state) - 2, spelling, budget)?;
        let closing = reversed.edges(state).iter().filter(|e| paths.depth[e.target] != usize::MAX);
        if let Some(edge) = closing.min_by_key(|e| (paths.depth[e.target], spelling.rank[e.class]))
        {
            let mut cycle = paths.trail.to(edge.target).word;
            cycle.push(edge.class);
            best_len = around(state) + cycle.len();
            let suffix = after.trail.to(state).word.into_iter().rev().collect();
            best = Some(Pump([before.trail.to(state).word, cycle, suffix]));
        }
    }
    Ok(best)
}

/// Up to `wanted` words, shortest first, as far as `steps` of searching find them.
pub fn words(dfa: &Automaton, spelling: &Spelling, wanted: usize, steps: usize) -> Vec<Word> {
    // The `k`th shortest path passes through no state that `k` shorter paths have reached.
    let mut visits = vec![0; dfa.len()];
    let mut states = dfa.starts.clone();
    let mut trail = Trail(vec![None; states.len()]);
    let mut found = Vec::new();
    for node in 0..steps {
        let Some(&state) = states.get(node).filter(|_| found.len() < wanted) else { break };
        if dfa.accepts(state) {
            let word = trail.to(node).word;
            found.extend((!found.contains(&word)).then_some(word));
        }
        for edge in by_rank(dfa.edges(state), spelling) {
            if visits[edge.target] < wanted {
                visits[edge.target] += 1;
                states.push(edge.target);
                trail.0.push(Some((node, edge.class)));
            }
        }
    }
    found
}

fn by_rank(edges: &[Edge], spelling: &Spelling) -> Vec<Edge> {
    let mut edges = edges.to_vec();
    edges.sort_by_key(|edge| spelling.rank[edge.class]);
    edges
}

/// Shortest paths to each state.
struct Paths {
    /// `usize::MAX` for a state that was not reached.
    depth: Vec<usize>,
    trail: Trail,
}

impl Paths {
    fn search(
        nfa: &Automaton,
        from: &[State],
        max_depth: usize,
        spelling: &Spelling,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        budget.spend(nfa.len())?;
        let mut depth = vec![usize::MAX; nfa.len()];
        let mut trail = vec![None; nfa.len()];
        let mut queue = from.to_vec();
        from.iter().for_each(|&state| depth[state] = 0);
        let mut done = 0;
        while let Some(&state) = queue.get(done).filter(|&&state| depth[state] < max_depth) {
            budget.spend(PATH_STATE_STEPS + PATH_EDGE_STEPS * nfa.edges(state).len())?;
            for edge in by_rank(nfa.edges(state), spelling) {
                if depth[edge.target] == usize::MAX {
                    depth[edge.target] = depth[state] + 1;
                    trail[edge.target] = Some((state, edge.class));
                    queue.push(edge.target);
                }
            }
            done += 1;
        }
        Ok(Paths { depth, trail: Trail(trail) })
    }
}
