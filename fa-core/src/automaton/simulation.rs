//! The simulation preorder, which keeps subsets small.
//!
//! State `q` simulates `p` if it accepts whenever `p` does and can answer each edge of `p` with
//! one whose target simulates that edge's target. Then `p` adds no word to a subset that holds
//! `q`. In `[ab]{0,30}a[ab]{0,30}`, dropping such states leaves a few hundred subsets of 2^30.
//!
//! The relation is a greatest fixed point. It needs a bit for each pair of states and at least
//! as many steps, so it is worth computing only once the plain construction has blown up.

use super::{Automaton, Pruning, REJECT, State};
use crate::limits::{Budget, Limit};

/// The steps for each pair of states, to set the relation up and to read it out.
const PAIR_STEPS: usize = 2;
/// The steps to go through a row of bits, besides those for its length.
const ROW_STEPS: usize = 4;

/// For each state, the states that make it redundant.
pub(crate) struct Simulation {
    above: Vec<Bits>,
}

impl Simulation {
    /// The most states of an NFA for which the preorder is worth computing.
    pub(crate) const MAX_STATES: usize = 2048;

    /// The preorder of an ε-free NFA, if it relates any two states. States below `boundary` are
    /// never related to those from it on.
    pub(crate) fn new(
        nfa: &Automaton,
        boundary: State,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        let len = nfa.len();
        budget.spend(PAIR_STEPS * len * len)?;
        let tags = nfa.tags.as_slice();
        let may_simulate = |p: State, q: State| {
            (p < boundary) == (q < boundary) && (tags[p] == REJECT || tags[p] == tags[q])
        };
        let mut above: Vec<Bits> =
            (0..len).map(|p| Bits::of(len, |q| may_simulate(p, q))).collect();
        refine(nfa, &mut above, budget)?;

        // Of states that simulate each other, the lowest stays.
        let strictly = |p: State, q: State| above[p].has(q) && (q < p || !above[q].has(p));
        let above: Vec<Bits> = (0..len).map(|p| Bits::of(len, |q| strictly(p, q))).collect();
        Ok(above.iter().any(|row| row.meets(row)).then_some(Simulation { above }))
    }
}

impl Pruning for Simulation {
    fn member_steps(&self) -> usize {
        ROW_STEPS + self.above.len() / 256
    }

    fn prune(&self, states: &mut Vec<State>) {
        let mut members = Bits::none(self.above.len());
        for &state in states.iter() {
            members.insert(state);
        }
        states.retain(|&state| !self.above[state].meets(&members));
    }
}

/// Removes `q` from `above[p]` until `q` can answer every edge of `p`.
fn refine(nfa: &Automaton, above: &mut [Bits], budget: &mut Budget) -> Result<(), Limit> {
    let incoming = nfa.incoming();
    let mut by_class = vec![Vec::new(); nfa.classes];
    for (source, class, target) in nfa.transitions() {
        by_class[class].push((source, target));
    }
    let mut changed = vec![true; nfa.len()];
    let mut backwards = true;
    while changed.contains(&true) {
        // Sweeps alternate, so that a chain settles at once whichever way it is numbered.
        for index in 0..nfa.len() {
            let target = if backwards { nfa.len() - 1 - index } else { index };
            if !std::mem::take(&mut changed[target]) {
                continue;
            }
            let mut edges = incoming.edges(target).to_vec();
            edges.sort_by_key(|edge| edge.class);
            for edges in edges.chunk_by(|a, b| a.class == b.class) {
                let candidates = &by_class[edges[0].class];
                budget.spend(candidates.len() + edges.len() * (ROW_STEPS + nfa.len() / 64))?;
                let answers = &above[target];
                let mut answering = Bits::none(nfa.len());
                for &(source, answer) in candidates {
                    if answers.has(answer) {
                        answering.insert(source);
                    }
                }
                for edge in edges {
                    changed[edge.target] |= above[edge.target].keep(&answering);
                }
            }
        }
        backwards = !backwards;
    }
    Ok(())
}

struct Bits(Box<[u64]>);

impl Bits {
    fn none(len: usize) -> Self {
        Bits(vec![0; len.div_ceil(64)].into())
    }

    fn of(len: usize, member: impl Fn(State) -> bool) -> Self {
        let mut bits = Self::none(len);
        for state in 0..len {
            if member(state) {
                bits.insert(state);
            }
        }
        bits
    }

    fn has(&self, state: State) -> bool {
        self.0[state / 64] >> (state % 64) & 1 != 0
    }

    fn insert(&mut self, state: State) {
        self.0[state / 64] |= 1 << (state % 64);
    }

    fn meets(&self, other: &Bits) -> bool {
        let mut word = 0;
        while word < self.0.len() && self.0[word] & other.0[word] == 0 {
            word += 1;
        }
        word < self.0.len()
    }

    /// Intersects with `other`, and tells whether that removed anything.
    fn keep(&mut self, other: &Bits) -> bool {
        let mut removed = false;
        for word in 0..self.0.len() {
            removed |= self.0[word] & !other.0[word] != 0;
            self.0[word] &= other.0[word];
        }
        removed
    }
}
