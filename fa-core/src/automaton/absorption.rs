//! Loops that make other states redundant, which keeps the subsets of `contains` few.
//!
//! A state with a loop absorbs `p` if it accepts whenever `p` does, and each edge of `p` is either
//! one of its own, or reads a class of the loop and leads to a state that it absorbs too. Then `p`
//! adds no word to a subset that holds the loop. In `any* x any*` the last loop absorbs every
//! other state, so all subsets are one once `x` has been seen.
//!
//! This is the part of the simulation preorder that takes only one pass over the NFA for each
//! loop, so it serves at any size.

use super::{Automaton, Class, Incoming, Pruning, REJECT, State};
use crate::limits::{Budget, Limit};

/// A set of the loops that are looked at, a bit for each.
type Loops = u8;

/// The steps for each unit of size, to find the loops or what one of them absorbs.
const PASS_STEPS: usize = 3;
/// The steps that a subset takes for each member, when it is pruned like this.
const MEMBER_STEPS: usize = 2;

/// For each state, the loops that make it redundant.
pub(crate) struct Absorption {
    /// The state of each loop.
    loops: Vec<State>,
    /// For each state, its own loop, if that is one of them.
    own: Vec<Loops>,
    absorbed_by: Vec<Loops>,
}

impl Absorption {
    /// What the widest loops of an ε-free NFA absorb, if anything. States below `boundary` are
    /// never related to those from it on.
    pub(crate) fn new(
        nfa: &Automaton,
        boundary: State,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        budget.spend(PASS_STEPS * nfa.size())?;
        let incoming = nfa.incoming();
        let none = vec![0; nfa.len()];
        let mut all = Absorption { loops: Vec::new(), own: none.clone(), absorbed_by: none };
        for looping in widest_loops(nfa) {
            budget.spend(PASS_STEPS * nfa.size())?;
            let absorbed = absorbed(nfa, &incoming, looping, boundary);
            // A state that no edge enters is in no subset but the first.
            if absorbed.iter().all(|&state| incoming.edges(state).is_empty()) {
                continue;
            }
            let bit = 1 << all.loops.len();
            all.loops.push(looping);
            all.own[looping] = bit;
            for state in absorbed {
                all.absorbed_by[state] |= bit;
            }
        }
        Ok((!all.loops.is_empty()).then_some(all))
    }
}

impl Pruning for Absorption {
    fn member_steps(&self) -> usize {
        MEMBER_STEPS
    }

    fn prune(&self, states: &mut Vec<State>) {
        let own = self.own.as_slice();
        let mut present = 0;
        let mut rest = states.as_slice();
        while let [state, tail @ ..] = rest {
            present |= own[*state];
            rest = tail;
        }
        if present == 0 {
            return;
        }
        // Loops leave one at a time, so that of some that absorb each other, one stays.
        for &looping in &self.loops {
            if self.absorbed_by[looping] & present != 0 {
                present &= !own[looping];
            }
        }
        states.retain(|&state| self.absorbed_by[state] & present == 0);
    }
}

/// The classes on which `state` has an edge to itself.
fn loop_classes(nfa: &Automaton, state: State) -> Vec<Class> {
    let mut classes = Vec::new();
    for edge in nfa.edges(state) {
        if edge.target == state {
            classes.push(edge.class);
        }
    }
    classes
}

/// The states with loops on the most classes, as many as [`Loops`] has bits.
fn widest_loops(nfa: &Automaton) -> Vec<State> {
    let widths: Vec<usize> = (0..nfa.len()).map(|state| loop_classes(nfa, state).len()).collect();
    let mut states: Vec<State> = (0..nfa.len()).filter(|&state| widths[state] > 0).collect();
    states.sort_by_key(|&state| std::cmp::Reverse(widths[state]));
    states.truncate(Loops::BITS as usize);
    states
}

/// The other states that `looping` absorbs: those from which no path leads to a counterexample.
fn absorbed(nfa: &Automaton, incoming: &Incoming, looping: State, boundary: State) -> Vec<State> {
    let mut in_loop = vec![false; nfa.classes];
    for class in loop_classes(nfa, looping) {
        in_loop[class] = true;
    }
    // For each state, the classes on which `looping` has an edge to it.
    let mut shared = vec![Vec::new(); nfa.len()];
    for edge in nfa.edges(looping) {
        shared[edge.target].push(edge.class);
    }
    let is_shared = |class: Class, target: State| shared[target].binary_search(&class).is_ok();
    let may_be_absorbed = |state: State| {
        (state < boundary) == (looping < boundary)
            && (nfa.tags[state] == REJECT || nfa.tags[state] == nfa.tags[looping])
            && nfa.edges(state).iter().all(|e| in_loop[e.class] || is_shared(e.class, e.target))
    };

    let mut is_absorbed: Vec<bool> = (0..nfa.len()).map(may_be_absorbed).collect();
    let mut refuted: Vec<State> = (0..nfa.len()).filter(|&state| !is_absorbed[state]).collect();
    while let Some(state) = refuted.pop() {
        for edge in incoming.edges(state) {
            let source = edge.target;
            if is_absorbed[source] && !is_shared(edge.class, state) {
                is_absorbed[source] = false;
                refuted.push(source);
            }
        }
    }
    (0..nfa.len()).filter(|&state| is_absorbed[state] && state != looping).collect()
}
