//! What every match passes through.
//!
//! What is read just before a match first gets to such a *bottleneck* is a factor of every match.
//! They all lie on any one path to acceptance. A state on it is one unless a detour from an earlier
//! state leads past it, which takes one visit to each state. A class on it is one if the automaton
//! is empty without it, which takes a search for each class that is tried.

use crate::automaton::{self, ACCEPT, Automaton, Class, REJECT, State};

/// The most classes that are tried.
const MAX_CLASSES: usize = 8;

/// What every path to acceptance passes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bottleneck {
    /// This state.
    State(State),
    /// Some edge that reads this class.
    Class(Class),
    /// Some accepting state.
    Acceptance,
}

/// Bottlenecks of a trimmed NFA with one start state: the other states in the order of passing them,
/// acceptance, and then classes that do not just lead to one of those states.
pub fn bottlenecks(nfa: &Automaton) -> Vec<Bottleneck> {
    let path = shortest_path(nfa);
    let mut place = vec![None; nfa.len()];
    for (index, &state) in path.iter().enumerate() {
        place[state] = Some(index);
    }
    let mut seen = vec![false; nfa.len()];
    let mut found = Vec::new();
    // For each state of the path, whether it is a bottleneck.
    let mut is_passed = vec![false; path.len().max(1)];
    // How far along the path the earlier states can get by detours. Acceptance is its length.
    let mut furthest = 0;
    for (index, &state) in path.iter().enumerate() {
        if index > 0 && furthest == index {
            is_passed[index] = true;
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

    let mut classes = Vec::new();
    for (step, _) in path.windows(2).zip(&is_passed[1..]).filter(|(_, is_passed)| !**is_passed) {
        let mut edges = nfa.edges(step[0]).iter().filter(|edge| edge.target == step[1]);
        let (Some(only), None) = (edges.next(), edges.next()) else { continue };
        if classes.len() < MAX_CLASSES && !classes.contains(&only.class) {
            classes.push(only.class);
        }
    }
    classes.retain(|&class| !accepts_without(nfa, class));
    found.extend(classes.into_iter().map(Bottleneck::Class));
    found
}

fn accepts_without(nfa: &Automaton, class: Class) -> bool {
    let mut is_seen = vec![false; nfa.len()];
    let mut stack = nfa.starts.clone();
    while let Some(state) = stack.pop() {
        if nfa.accepts(state) {
            return true;
        }
        for edge in nfa.edges(state) {
            if edge.class != class && !std::mem::replace(&mut is_seen[edge.target], true) {
                stack.push(edge.target);
            }
        }
    }
    false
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
    /// The trimmed NFA of the paths that end on first getting there.
    pub fn approach(self, nfa: &Automaton) -> Automaton {
        let end = nfa.len();
        let mut approach = Automaton::empty(nfa.classes);
        approach.starts.clone_from(&nfa.starts);
        for state in 0..end {
            let mut edges = nfa.edges(state).to_vec();
            for edge in &mut edges {
                let is_there = match self {
                    Bottleneck::State(only) => edge.target == only,
                    Bottleneck::Class(class) => edge.class == class,
                    Bottleneck::Acceptance => nfa.accepts(edge.target),
                };
                edge.target = if is_there { end } else { edge.target };
            }
            approach.push(REJECT, &edges);
        }
        approach.push(ACCEPT, &[]);
        automaton::trim(&approach)
    }
}
