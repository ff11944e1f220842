//! Merging the states of an NFA that are entered alike, and then those that go on alike.
//!
//! Two states are bisimilar if they have the same tag, and each edge of one is matched by an edge
//! of the other to a bisimilar state. Merging them keeps the language. Read backwards, that turns
//! a list of words into a trie, so `any* (w1 | w2 | ...)` starts one path at each symbol, not one
//! for each word. Read forwards, it joins the ends of `contains(w1) | contains(w2) | ...`, whose
//! subsets would record which of the words were seen.
//!
//! The partition is refined in rounds, by the blocks that each state's edges lead to. A round
//! looks only at the states with an edge to one that has just changed its block.

use super::{Automaton, Edge, REJECT, State, lowest_tag, reverse, tidy};
use crate::intern::Interner;
use crate::limits::{Budget, Limit};

/// The steps for each unit of size, to turn an automaton around and to build its quotient.
const QUOTIENT_STEPS: usize = 12;
/// The steps to find the signature of a state, and those for each of its edges.
const SIGNATURE_STEPS: usize = 40;
const SIGNATURE_EDGE_STEPS: usize = 6;

/// An equivalent NFA that is no larger. Both are trimmed and ε-free.
pub(crate) fn merge_bisimilar(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    budget.spend(QUOTIENT_STEPS * nfa.size())?;
    let trie = quotient(nfa, &Partition::coarsest(&reverse(nfa), budget)?);
    budget.spend(QUOTIENT_STEPS * trie.size())?;
    Ok(quotient(&trie, &Partition::coarsest(&trie, budget)?))
}

/// The automaton with one state for each block, in the order of their first members.
fn quotient(nfa: &Automaton, partition: &Partition) -> Automaton {
    let mut number_of_block = vec![None; partition.sizes.len()];
    let mut numbers = Vec::new();
    let mut tags = Vec::new();
    for (state, &block) in partition.block_of.iter().enumerate() {
        let number = *number_of_block[block].get_or_insert(tags.len());
        if number == tags.len() {
            tags.push(REJECT);
        }
        tags[number] = lowest_tag(tags[number], nfa.tags[state]);
        numbers.push(number);
    }
    let mut transitions = Vec::new();
    for state in 0..nfa.len() {
        for edge in nfa.edges(state) {
            transitions.push((numbers[state], edge.class, numbers[edge.target]));
        }
    }
    let starts = nfa.starts.iter().map(|&start| numbers[start]).collect();
    Automaton::new(nfa.classes, starts, tags, &transitions)
}

struct Partition {
    block_of: Vec<usize>,
    sizes: Vec<usize>,
}

/// States of one block whose edges lead to the same blocks.
struct Group {
    block: usize,
    states: Vec<State>,
}

impl Partition {
    /// The blocks of bisimilar states.
    fn coarsest(nfa: &Automaton, budget: &mut Budget) -> Result<Self, Limit> {
        let mut sizes = vec![0; nfa.tags.iter().max().map_or(0, |tag| tag + 1)];
        for &tag in &nfa.tags {
            sizes[tag] += 1;
        }
        let mut partition = Partition { block_of: nfa.tags.clone(), sizes };
        let incoming = nfa.incoming();
        let mut suspects: Vec<State> = (0..nfa.len()).collect();
        let mut suspected_in = vec![0; nfa.len()];
        let mut round = 0;
        while !suspects.is_empty() {
            round += 1;
            let groups = partition.groups(nfa, &suspects, budget)?;
            suspects.clear();
            for moved in partition.split(groups) {
                let edges = incoming.edges(moved);
                budget.spend(edges.len())?;
                for &Edge { target: source, .. } in edges {
                    if suspected_in[source] != round {
                        suspected_in[source] = round;
                        suspects.push(source);
                    }
                }
            }
        }
        Ok(partition)
    }

    /// Groups `states` by their signatures: their own block, and those that each class leads to.
    fn groups(
        &self,
        nfa: &Automaton,
        states: &[State],
        budget: &mut Budget,
    ) -> Result<Vec<Group>, Limit> {
        let block_of = self.block_of.as_slice();
        let mut signatures = Interner::default();
        let mut groups: Vec<Group> = Vec::new();
        let mut row = Vec::new();
        let mut signature = Vec::new();
        for &state in states {
            let block = block_of[state];
            if self.sizes[block] == 1 {
                continue;
            }
            let edges = nfa.edges(state);
            budget.spend(SIGNATURE_STEPS + SIGNATURE_EDGE_STEPS * edges.len())?;
            row.clear();
            for edge in edges {
                row.push(Edge { class: edge.class, target: block_of[edge.target] });
            }
            tidy(&mut row);
            signature.clear();
            signature.push(block);
            for edge in &row {
                signature.push(edge.class);
                signature.push(edge.target);
            }
            match groups.get_mut(signatures.intern(&signature)) {
                Some(group) => group.states.push(state),
                None => groups.push(Group { block, states: vec![state] }),
            }
        }
        Ok(groups)
    }

    /// Gives each group a block of its own, and returns the states that moved.
    ///
    /// A state in no group has no edge to a new block, so it differs from all that are in one, and
    /// stays. Where there is no such state, the largest group stays.
    fn split(&mut self, mut groups: Vec<Group>) -> Vec<State> {
        groups.sort_by_key(|group| group.states.len());
        let mut moved = Vec::new();
        for Group { block, states } in groups {
            if states.len() < self.sizes[block] {
                for &state in &states {
                    self.block_of[state] = self.sizes.len();
                }
                self.sizes[block] -= states.len();
                self.sizes.push(states.len());
                moved.extend_from_slice(&states);
            }
        }
        moved
    }
}
