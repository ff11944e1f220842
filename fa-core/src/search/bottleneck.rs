//! The states that every match passes through.
//!
//! What is read just before a match first gets to such a state is a factor of every match. They
//! all lie on any one path to acceptance, and a state on it is one unless a detour from an earlier
//! state leads past it. Each state is visited once.

use crate::automaton::{self, ACCEPT, Automaton, REJECT, State};

/// What every path to acceptance passes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bottleneck {
    /// This state.
    State(State),
    /// Some accepting state.
    Acceptance,
}

/// The bottlenecks of a trimmed NFA with one start state, in the order of passing them, without
/// that start.
pub fn bottlenecks(nfa: &Automaton) -> Vec<Bottleneck> {
    let path = shortest_path(nfa);
    let mut place = vec![None; nfa.len()];
    for (index, &state) in path.iter().enumerate() {
        place[state] = Some(index);
    }
    let mut seen = vec![false; nfa.len()];
    let mut found = Vec::new();
    // How far along the path the earlier states can get by detours. Acceptance is its length.
    let mut furthest = 0;
    for (index, &state) in path.iter().enumerate() {
        if index > 0 && furthest == index {
            found.push(Bottleneck::State(state));
        }
        let mut stack = vec![state];
        while let Some(state) = stack.pop() {
            if nfa.accepts(state) {
                furthest = path.len();
            }
            for edge in nfa.edges(state) {
                match place[edge.target] {
                    Some(index) => furthest = furthest.max(index),
                    None if std::mem::replace(&mut seen[edge.target], true) => {}
                    None => stack.push(edge.target),
                }
            }
        }
    }
    found.push(Bottleneck::Acceptance);
    found
}

/// The states of a shortest path to acceptance.
fn shortest_path(nfa: &Automaton) -> Vec<State> {
    let mut parent = vec![None; nfa.len()];
    let mut queue = nfa.starts.clone();
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        if nfa.accepts(state) {
            let mut path: Vec<State> = std::iter::successors(Some(state), |&q| parent[q]).collect();
            path.reverse();
            return path;
        }
        for edge in nfa.edges(state) {
            if parent[edge.target].is_none() && !nfa.starts.contains(&edge.target) {
                parent[edge.target] = Some(state);
                queue.push(edge.target);
            }
        }
        done += 1;
    }
    Vec::new()
}

impl Bottleneck {
    /// Whether `state` is the bottleneck, or one of the states that make it up.
    pub fn holds(self, nfa: &Automaton, state: State) -> bool {
        match self {
            Bottleneck::State(only) => state == only,
            Bottleneck::Acceptance => nfa.accepts(state),
        }
    }

    /// The trimmed NFA of the paths that end on first getting there.
    pub fn approach(self, nfa: &Automaton) -> Automaton {
        let mut approach = Automaton::empty(nfa.classes);
        approach.starts.clone_from(&nfa.starts);
        for state in 0..nfa.len() {
            match self.holds(nfa, state) {
                true => approach.push(ACCEPT, &[]),
                false => approach.push(REJECT, nfa.edges(state)),
            }
        }
        automaton::trim(&approach)
    }
}
