//! Dropping states that make no difference, and numbering the rest, in time linear in the automaton.

use super::{Automaton, Edge, State, tidy};
use crate::intern::Interner;

/// Keeps the states on some path from a start to acceptance, in their order.
pub fn trim(automaton: &Automaton) -> Automaton {
    let forward = reachable(automaton);
    let backward = coreachable(automaton);
    let useful: Vec<State> = (0..automaton.len()).filter(|&q| forward[q] && backward[q]).collect();
    if useful.len() == automaton.len() {
        return automaton.clone();
    }
    keep(automaton, &useful)
}

/// Merges states that have the same tag and the same edges.
pub fn merge_twins(automaton: &Automaton) -> Automaton {
    let mut rows = Interner::default();
    let mut kept = Vec::new();
    let mut number = Vec::new();
    for state in 0..automaton.len() {
        let mut row = vec![automaton.tags[state]];
        row.extend(automaton.edges(state).iter().flat_map(|edge| [edge.class, edge.target]));
        let id = rows.intern(&row);
        if id == kept.len() {
            kept.push(state);
        }
        number.push(Some(id));
    }
    renumber(automaton, &kept, &number)
}

/// For each state, whether a path leads to it from a start.
pub fn reachable(automaton: &Automaton) -> Vec<bool> {
    flood(automaton.len(), automaton.starts.clone(), |state| automaton.edges(state))
}

/// For each state, whether a path leads from it to acceptance.
pub fn coreachable(automaton: &Automaton) -> Vec<bool> {
    let incoming = automaton.incoming();
    let accepting = (0..automaton.len()).filter(|&state| automaton.accepts(state)).collect();
    flood(automaton.len(), accepting, |state| incoming.edges(state))
}

/// All states: the reachable ones breadth first, and then the others.
pub(crate) fn breadth_first(automaton: &Automaton) -> Vec<State> {
    let mut seen = vec![false; automaton.len()];
    let mut order = automaton.starts.clone();
    order.iter().for_each(|&start| seen[start] = true);
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        let targets = automaton.edges(state).iter().map(|edge| edge.target);
        order.extend(targets.filter(|&target| !std::mem::replace(&mut seen[target], true)));
        done += 1;
    }
    order.extend((0..automaton.len()).filter(|&state| !seen[state]));
    order
}

/// The same automaton, numbered breadth first.
pub(crate) fn in_reading_order(automaton: &Automaton) -> Automaton {
    keep(automaton, &breadth_first(automaton))
}

/// The automaton of some states, in that order.
fn keep(automaton: &Automaton, kept: &[State]) -> Automaton {
    let mut number = vec![None; automaton.len()];
    for (new, &old) in kept.iter().enumerate() {
        number[old] = Some(new);
    }
    renumber(automaton, kept, &number)
}

fn flood<'a>(len: usize, mut stack: Vec<State>, edges: impl Fn(State) -> &'a [Edge]) -> Vec<bool> {
    let mut found = vec![false; len];
    let seen = &mut found[..];
    for &state in &stack {
        seen[state] = true;
    }
    while let Some(state) = stack.pop() {
        let mut rest = edges(state);
        while let [edge, tail @ ..] = rest {
            if !seen[edge.target] {
                seen[edge.target] = true;
                stack.push(edge.target);
            }
            rest = tail;
        }
    }
    found
}

/// The automaton with the rows of `kept`, where old state `q` is called `number[q]`.
pub(super) fn renumber(old: &Automaton, kept: &[State], number: &[Option<State>]) -> Automaton {
    let mut new = Automaton::empty(old.classes);
    new.starts = old.starts.iter().filter_map(|&start| number[start]).collect();
    new.starts.sort_unstable();
    new.starts.dedup();
    let mut row = Vec::new();
    for &state in kept {
        row.clear();
        let mut edges = old.edges(state);
        while let [edge, rest @ ..] = edges {
            if let Some(target) = number[edge.target] {
                row.push(Edge { class: edge.class, target });
            }
            edges = rest;
        }
        tidy(&mut row);
        new.push(old.tags[state], &row);
    }
    new
}
