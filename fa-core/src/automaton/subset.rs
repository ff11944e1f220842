//! The subset construction.
//!
//! A state of the DFA is the set of states that the NFA can be in. Only the subsets that some
//! word reaches are built, and each costs a step for every edge out of its members. There can be
//! exponentially many.
//!
//! Subsets are not sorted. Their hash ignores order, and two are compared by marking the members of one.

use super::{Automaton, Buckets, Edge, REJECT, State, Tag, lowest_tag};
use crate::intern::{Interner, mix};
use crate::limits::{Budget, Limit};

/// The steps to go on from a subset, those for each member, and those for each class that leads on.
const SUBSET_STEPS: usize = 20;
const MEMBER_STEPS: usize = 2;
const CLASS_STEPS: usize = 12;

/// How the members of a subset decide what it accepts. By default the lowest tag wins.
#[derive(Clone, Copy, Debug, Default)]
pub struct Acceptance {
    /// States from this one on belong to a language that is subtracted: if one of them accepts,
    /// the subset does not.
    pub vetoes_from: Option<State>,
    /// Accepting subsets get no edges, which keeps the words with no accepted proper prefix.
    pub stop_early: bool,
}

/// Turns the NFA of `subsets` into a DFA of at most `max_subsets` states. State `i` of the DFA
/// is `subsets.members(i)`.
pub fn determinize(
    subsets: &mut Subsets<'_>,
    acceptance: Acceptance,
    max_subsets: usize,
    budget: &mut Budget,
) -> Result<Automaton, Limit> {
    let mut dfa = Automaton::empty(subsets.nfa.classes);
    dfa.starts.push(subsets.start());
    let mut row = Vec::new();
    while dfa.len() < subsets.known.len() {
        if subsets.known.len() > max_subsets {
            return Err(Limit::DfaStates(max_subsets));
        }
        let tag = subsets.tag(dfa.len(), acceptance);
        row.clear();
        if tag.is_some_and(|tag| tag == REJECT || !acceptance.stop_early) {
            subsets.successors(dfa.len(), &mut row, budget)?;
        }
        dfa.push(tag.unwrap_or(REJECT), &row);
    }
    Ok(dfa)
}

/// A way to keep subsets few, by leaving out members that add no word to them.
pub(crate) trait Pruning {
    /// Drops the states that another one in `states` makes redundant.
    fn prune(&self, states: &mut Vec<State>);

    /// The steps that a subset then takes for each member.
    fn member_steps(&self) -> usize;
}

/// The subsets of an ε-free NFA that have been reached so far, numbered from 0.
pub struct Subsets<'a> {
    nfa: &'a Automaton,
    known: Known<'a>,
    buckets: Buckets,
}

impl<'a> Subsets<'a> {
    /// No subset of `nfa` yet.
    pub fn new(nfa: &'a Automaton) -> Self {
        let known = Known {
            sets: Interner::default(),
            hashes: (0..nfa.len()).map(mix).collect(),
            marks: vec![0; nfa.len()],
            round: 0,
            pruning: None,
        };
        Subsets { nfa, known, buckets: Buckets::new(nfa.classes) }
    }

    /// Leaves out of each subset the members that another member makes redundant.
    pub(crate) fn pruned_by(mut self, pruning: Option<&'a dyn Pruning>) -> Self {
        self.known.pruning = pruning;
        self
    }

    pub(crate) fn nfa(&self) -> &Automaton {
        self.nfa
    }

    /// The members of a subset, in no particular order.
    pub fn members(&self, subset: usize) -> &[State] {
        self.known.sets.get(subset)
    }

    /// The subset of start states.
    pub(crate) fn start(&mut self) -> usize {
        self.known.intern(&mut self.nfa.starts.clone())
    }

    /// The subset with no member.
    pub(crate) fn none(&mut self) -> usize {
        self.known.intern(&mut Vec::new())
    }

    /// Appends an edge to `row` for each class on which some member of `subset` has one.
    pub(crate) fn successors(
        &mut self,
        subset: usize,
        row: &mut Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let mut steps = SUBSET_STEPS;
        for &member in self.known.sets.get(subset) {
            let edges = self.nfa.edges(member);
            self.buckets.add(edges);
            steps += MEMBER_STEPS + edges.len();
        }
        let target_steps = self.known.pruning.map_or(1, Pruning::member_steps);
        self.buckets.drain(|class, targets| {
            steps += CLASS_STEPS + target_steps * targets.len();
            row.push(Edge { class, target: self.known.intern(targets) });
        });
        budget.spend(steps)
    }

    /// What `subset` accepts as, or `None` if it holds nothing but vetoes.
    pub(crate) fn tag(&self, subset: usize, acceptance: Acceptance) -> Option<Tag> {
        let vetoes_from = acceptance.vetoes_from.unwrap_or(State::MAX);
        let tags = self.nfa.tags.as_slice();
        let mut best = REJECT;
        let mut alive = false;
        let mut vetoed = false;
        let mut rest = self.members(subset);
        while let [member, tail @ ..] = rest {
            let tag = tags[*member];
            if *member >= vetoes_from {
                vetoed |= tag != REJECT;
            } else {
                alive = true;
                if tag != REJECT {
                    best = lowest_tag(best, tag);
                }
            }
            rest = tail;
        }
        alive.then_some(if vetoed { REJECT } else { best })
    }
}

struct Known<'a> {
    sets: Interner,
    /// What each state adds to the hash of a set.
    hashes: Vec<usize>,
    /// The last round in which each state was a member.
    marks: Vec<usize>,
    round: usize,
    pruning: Option<&'a dyn Pruning>,
}

impl Known<'_> {
    fn len(&self) -> usize {
        self.sets.len()
    }

    /// The number of the set of `states`, which may hold repeats.
    fn intern(&mut self, states: &mut Vec<State>) -> usize {
        if let Some(pruning) = self.pruning {
            pruning.prune(states);
        }
        self.round += 1;
        let round = self.round;
        let marks = self.marks.as_mut_slice();
        let hashes = self.hashes.as_slice();
        let states = states.as_mut_slice();
        let mut hash = 0;
        // The distinct states move to the front, and there are `len` of them.
        let mut len = 0;
        let mut next = 0;
        while next < states.len() {
            let state = states[next];
            if marks[state] != round {
                marks[state] = round;
                hash ^= hashes[state];
                states[len] = state;
                len += 1;
            }
            next += 1;
        }
        self.sets.intern_by(&states[..len], hash, |mut known| {
            let same_size = known.len() == len;
            while let [state, rest @ ..] = known {
                if marks[*state] != round {
                    break;
                }
                known = rest;
            }
            same_size && known.is_empty()
        })
    }
}
