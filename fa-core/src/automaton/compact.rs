//! An NFA that is made ready for a subset construction, when the plain one is not quick.

use super::{Absorption, Automaton, Pruning, State, Subsets, merge_bisimilar, union};
use crate::limits::{Budget, Limit};

/// The steps that merging may take for each unit of size, since at worst it is quadratic.
const MERGING_SIZE_STEPS: usize = 150;
/// Past these steps it gets only so many for each edge, up to the most. An NFA with few edges can
/// still be simulated, and must keep the budget for that.
const MERGING_STEPS: usize = 12_000_000;
const MERGING_EDGE_STEPS: usize = 60;
const MAX_MERGING_STEPS: usize = 60_000_000;
/// The most steps for finding what loops absorb, which can be done without too.
const MAX_ABSORPTION_STEPS: usize = 6_000_000;

/// Two NFAs side by side, each with its bisimilar states merged, and what their loops absorb.
pub(crate) struct Compact {
    pub(crate) nfa: Automaton,
    /// The first state of the second NFA.
    pub(crate) boundary: State,
    absorption: Option<Absorption>,
}

impl Compact {
    /// Prepares one trimmed, ε-free NFA.
    pub(crate) fn new(nfa: &Automaton, budget: &mut Budget) -> Result<Self, Limit> {
        Self::of_both(nfa, &Automaton::empty(nfa.classes), budget)
    }

    /// Prepares two, whose states are kept apart.
    pub(crate) fn of_both(
        first: &Automaton,
        second: &Automaton,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let first = merged(first, budget)?;
        let boundary = first.len();
        let nfa = union(first, &merged(second, budget)?);
        let absorption = |budget: &mut Budget| Absorption::new(&nfa, boundary, budget);
        let absorption = budget.attempt(MAX_ABSORPTION_STEPS, absorption)?.flatten();
        Ok(Compact { nfa, boundary, absorption })
    }

    /// No subset yet. They will leave out the members that another one absorbs.
    pub(crate) fn subsets(&self) -> Subsets<'_> {
        let pruning = self.absorption.as_ref().map(|absorption| absorption as &dyn Pruning);
        Subsets::new(&self.nfa).pruned_by(pruning)
    }
}

/// An NFA with its bisimilar states merged, unless it is a DFA or that takes too long.
fn merged(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    budget.spend(nfa.size())?;
    if nfa.is_deterministic() {
        return Ok(nfa.clone());
    }
    let steps = (MERGING_SIZE_STEPS * nfa.size())
        .min(MERGING_STEPS + MERGING_EDGE_STEPS * nfa.edge_count())
        .min(MAX_MERGING_STEPS);
    let merged = budget.attempt(steps, |budget| merge_bisimilar(nfa, budget))?;
    Ok(merged.unwrap_or_else(|| nfa.clone()))
}

#[cfg(test)]
mod tests {
    use fa_oracle::Rng;

    use super::*;
    use crate::automaton::{Acceptance, determinize, minimize, trim};

    /// A small NFA with up to three tags, and many loops and states that are alike.
    fn random_nfa(rng: &mut Rng) -> Automaton {
        let states = rng.usize(1..12);
        let mut transitions = Vec::new();
        for _ in 0..rng.usize(..3 * states) {
            let source = rng.usize(..states);
            let target = if rng.usize(..3) == 0 { source } else { rng.usize(..states) };
            let first = rng.usize(..2);
            transitions.extend((first..=rng.usize(first..2)).map(|class| (source, class, target)));
        }
        let starts = (0..rng.usize(1..4)).map(|_| rng.usize(..states)).collect();
        let highest = rng.usize(1..=3);
        let tags = (0..states).map(|_| rng.usize(..=highest)).collect();
        trim(&Automaton::new(2, starts, tags, &transitions))
    }

    fn minimal(mut subsets: Subsets<'_>, boundary: State, stop_early: bool) -> Automaton {
        let acceptance = Acceptance { vetoes_from: Some(boundary), stop_early };
        let dfa = determinize(&mut subsets, acceptance, usize::MAX, &mut Budget::default());
        minimize(&dfa.unwrap())
    }

    #[test]
    fn the_minimal_dfa_is_that_of_the_plain_construction() {
        let rng = &mut Rng::with_seed(1);
        let mut merged = 0;
        let mut absorbing = 0;
        for index in 0..6000 {
            let kept = random_nfa(rng);
            let subtracted = if index % 3 == 0 { random_nfa(rng) } else { Automaton::empty(2) };
            let stop_early = index % 5 == 0;
            let plain = union(kept.clone(), &subtracted);
            let compact = Compact::of_both(&kept, &subtracted, &mut Budget::default()).unwrap();
            assert_eq!(
                minimal(compact.subsets(), compact.boundary, stop_early),
                minimal(Subsets::new(&plain), kept.len(), stop_early),
                "{kept:?} less {subtracted:?}"
            );
            merged += usize::from(compact.nfa.len() < plain.len());
            absorbing += usize::from(compact.absorption.is_some());
        }
        assert!(merged > 500 && absorbing > 500, "{merged} and {absorbing}");
    }
}
