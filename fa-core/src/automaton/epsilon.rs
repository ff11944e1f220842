//! ε-closure and the removal of ε-edges.
//!
//! A state takes over the edges and the acceptance of everything in its closure, so no state is
//! added. Closures can be as large as the automaton, which makes the worst case quadratic.

use super::{Automaton, EPSILON, Edge, REJECT, State, Tag, lowest_tag, tidy, trim};
use crate::limits::{Budget, Limit, check_nfa_size};

/// The steps to take over a member of a closure, and each of its edges.
const CLOSURE_STEPS: usize = 8;
/// The steps that trimming takes for each unit of size.
const TRIM_STEPS: usize = 6;

/// Computes ε-closures in one automaton.
#[derive(Debug)]
pub struct Closure<'a> {
    nfa: &'a Automaton,
    /// The number of the last closure that each state was in.
    seen: Vec<usize>,
    round: usize,
    members: Vec<State>,
}

impl<'a> Closure<'a> {
    /// Prepares for closures in `nfa`.
    pub fn new(nfa: &'a Automaton) -> Self {
        Closure { nfa, seen: vec![0; nfa.len()], round: 0, members: Vec::new() }
    }

    /// The states that ε-edges lead to from `state`, itself first.
    pub fn of(&mut self, state: State) -> &[State] {
        self.round += 1;
        self.seen[state] = self.round;
        self.members.clear();
        self.members.push(state);
        let mut done = 0;
        while done < self.members.len() {
            let mut edges = self.nfa.edges(self.members[done]);
            while let [rest @ .., Edge { class: EPSILON, target }] = edges {
                if self.seen[*target] != self.round {
                    self.seen[*target] = self.round;
                    self.members.push(*target);
                }
                edges = rest;
            }
            done += 1;
        }
        &self.members
    }

    /// Puts the edges of `state` without ε into `row`, and gives its tag.
    fn row(
        &mut self,
        state: State,
        row: &mut Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<Tag, Limit> {
        let nfa = self.nfa;
        let mut tag = REJECT;
        row.clear();
        for &member in self.of(state) {
            let mut edges = nfa.edges(member);
            budget.spend(CLOSURE_STEPS * (1 + edges.len()))?;
            while let [rest @ .., Edge { class: EPSILON, .. }] = edges {
                edges = rest;
            }
            row.extend_from_slice(edges);
            tag = lowest_tag(tag, nfa.tags[member]);
        }
        tidy(row);
        Ok(tag)
    }
}

/// An equivalent NFA with the same states and no ε-edge.
pub fn remove_epsilon(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    remove_from(nfa, &vec![true; nfa.len()], budget)
}

/// An equivalent NFA that is trimmed and has no ε-edge.
pub fn simplify(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    // A state that only ε-edges enter is about to be unreachable, so its closure is not needed.
    let mut entered = vec![false; nfa.len()];
    for &start in &nfa.starts {
        entered[start] = true;
    }
    for edge in &nfa.edges {
        entered[edge.target] |= edge.class != EPSILON;
    }
    let free = remove_from(nfa, &entered, budget)?;
    budget.spend(TRIM_STEPS * free.size())?;
    Ok(trim(&free))
}

fn remove_from(nfa: &Automaton, needed: &[bool], budget: &mut Budget) -> Result<Automaton, Limit> {
    let mut closure = Closure::new(nfa);
    let mut result = Automaton { starts: nfa.starts.clone(), ..Automaton::empty(nfa.classes) };
    let mut row = Vec::new();
    for (state, &needed) in needed.iter().enumerate() {
        if needed {
            let tag = closure.row(state, &mut row, budget)?;
            result.push(tag, &row);
            check_nfa_size(0, result.edge_count())?;
        } else {
            result.push(REJECT, &[]);
        }
    }
    Ok(result)
}
