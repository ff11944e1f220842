//! How hard to try for a DFA, and by which means.
//!
//! Each means costs more than the one before, and most languages need only the first:
//!
//! 1. The plain subset construction, for as long as its work is linear in the NFA.
//! 2. For a difference of two languages whose DFAs come cheaply, the product of those. It cannot
//!    blow up, so it may grow well past the bound on states.
//! 3. The subset construction on the [`Compact`] NFA, which is what long lists of words need.
//! 4. For a small NFA, the one that prunes by the [`Simulation`] preorder.

use super::Language;
use crate::automaton::{self, Acceptance, Automaton, Compact, Simulation, State, Subsets};
use crate::limits::{Budget, DEFAULT_MAX_STATES, Limit};

/// The steps that one construction may take under the default bound on states.
const DETERMINIZE_STEPS: usize = 30_000_000;
/// How many times as many a higher bound allows.
const MAX_EFFORT: usize = 4;
/// The steps that the product for a difference may take: about those of the largest that fits.
const DIFFERENCE_STEPS: usize = 40_000_000;
/// The subsets that may be built for each state that the minimal DFA may have.
const SUBSETS_PER_STATE: usize = 4;
/// The [spare](max_subsets) subsets after which the simulation preorder is worth its cost.
const SUBSETS_BEFORE_SIMULATION: usize = 4200;
/// The [spare](max_subsets) subsets of an operand that is determinized only if that is cheap.
const SUBSETS_OF_OPERAND: usize = 256;
/// The steps of any quick construction, those for each unit of the NFA's size, and the most.
const QUICK_STEPS: usize = 100_000;
const QUICK_SIZE_STEPS: usize = 20;
const MAX_QUICK_STEPS: usize = 8_000_000;
/// The steps that an operand's DFA may take for each unit of the NFA's size.
const OPERAND_SIZE_STEPS: usize = 200;
/// The steps that minimizing takes for each unit of size.
const MINIMIZE_STEPS: usize = 15;

impl Language {
    /// The DFA before minimizing. With `stop_early`, that of [`shortest`](Self::shortest).
    pub(crate) fn determinize(
        &self,
        stop_early: bool,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Automaton, Limit> {
        let nfa = automaton::union(self.nfa.clone(), &self.except);
        let effort = max_states.max(DEFAULT_MAX_STATES);
        let steps = DETERMINIZE_STEPS * (effort / DEFAULT_MAX_STATES).min(MAX_EFFORT);
        let early =
            Try { stop_early, steps, max_subsets: max_subsets(&nfa, SUBSETS_BEFORE_SIMULATION) };

        let quick = Try { steps: quick_steps(&nfa), ..early };
        if let Some(dfa) = quick.run(Subsets::new(&nfa), self.nfa.len(), budget)? {
            return Ok(dfa);
        }

        let sides = if stop_early { None } else { self.cheap_sides(budget)? };
        if let Some([kept, subtracted]) = sides {
            let difference = |budget: &mut Budget| {
                automaton::intersection(&kept, &automaton::complement(&subtracted, budget)?, budget)
            };
            match budget.attempt(DIFFERENCE_STEPS, difference)? {
                Some(dfa) => return Ok(dfa),
                // Subsets are at least as many as pairs, but are not held to the size of an NFA.
                None if effort > DEFAULT_MAX_STATES => {}
                None => return Err(Limit::DfaStates(max_states)),
            }
        }

        let compact = Compact::of_both(&self.nfa, &self.except, budget)?;
        let last = Try { max_subsets: max_subsets(&nfa, SUBSETS_PER_STATE * effort), ..early };
        if nfa.len() <= Simulation::MAX_STATES {
            if let Some(dfa) = early.run(compact.subsets(), compact.boundary, budget)? {
                return Ok(dfa);
            }
            // Merging can undo a simulation, so the preorder is that of the NFA as it was.
            let preorder = |budget: &mut Budget| Simulation::new(&nfa, self.nfa.len(), budget);
            if let Some(simulation) = budget.attempt(DETERMINIZE_STEPS, preorder)?.flatten() {
                let subsets = Subsets::new(&nfa).pruned_by(Some(&simulation));
                let dfa = last.run(subsets, self.nfa.len(), budget)?;
                return dfa.ok_or(Limit::DfaStates(max_states));
            }
        }
        last.run(compact.subsets(), compact.boundary, budget)?.ok_or(Limit::DfaStates(max_states))
    }

    /// For a difference, DFAs for both of its sides, if they come cheaply and would multiply.
    fn cheap_sides(&self, budget: &mut Budget) -> Result<Option<[Automaton; 2]>, Limit> {
        // Beside so few states, the subsets of `except` stay within their bound.
        if self.except.is_empty() || self.nfa.len() <= SUBSETS_PER_STATE {
            return Ok(None);
        }
        let kept = match self.nfa.is_deterministic() {
            true => Some(self.nfa.clone()),
            false => cheap_dfa(&self.nfa, budget)?,
        };
        let Some(kept) = kept else { return Ok(None) };
        Ok(cheap_dfa(&self.except, budget)?.map(|subtracted| [kept, subtracted]))
    }
}

/// The minimal DFA of a DFA.
pub(super) fn minimize(dfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    budget.spend(MINIMIZE_STEPS * dfa.size())?;
    Ok(automaton::minimize(dfa))
}

/// The minimal DFA of an operand, if it comes cheaply and has not many more states than the NFA.
pub(super) fn cheap_dfa(nfa: &Automaton, budget: &mut Budget) -> Result<Option<Automaton>, Limit> {
    Ok(Some(shrink(nfa, budget)?).filter(Automaton::is_deterministic))
}

/// The same, or else the smallest NFA that was made on the way.
pub(super) fn shrink(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    if nfa.is_deterministic() {
        return minimize(nfa, budget);
    }
    let quick = Try {
        stop_early: false,
        steps: quick_steps(nfa),
        max_subsets: max_subsets(nfa, SUBSETS_OF_OPERAND),
    };
    let mut dfa = quick.run(Subsets::new(nfa), nfa.len(), budget)?;
    let mut merged = None;
    if dfa.is_none() {
        let compact = Compact::new(nfa, budget)?;
        let longer = Try { steps: QUICK_STEPS + OPERAND_SIZE_STEPS * nfa.size(), ..quick };
        dfa = longer.run(compact.subsets(), compact.boundary, budget)?;
        merged = Some(compact.nfa);
    }
    let minimal = dfa.map(|dfa| minimize(&dfa, budget)).transpose()?;
    let small = minimal.filter(|dfa| dfa.len() <= 2 * nfa.len());
    Ok(small.or(merged).unwrap_or_else(|| nfa.clone()))
}

/// Two subsets for each state of `nfa`, which is no blow-up, and some to spare.
fn max_subsets(nfa: &Automaton, spare: usize) -> usize {
    2 * nfa.len() + spare
}

fn quick_steps(nfa: &Automaton) -> usize {
    (QUICK_STEPS + QUICK_SIZE_STEPS * nfa.size()).min(MAX_QUICK_STEPS)
}

/// The bounds of one try at the subset construction.
#[derive(Clone, Copy)]
struct Try {
    stop_early: bool,
    steps: usize,
    max_subsets: usize,
}

impl Try {
    /// The DFA, unless it passes the bounds. The states from `vetoes_from` on are subtracted.
    fn run(
        self,
        mut subsets: Subsets<'_>,
        vetoes_from: State,
        budget: &mut Budget,
    ) -> Result<Option<Automaton>, Limit> {
        let acceptance = Acceptance { vetoes_from: Some(vetoes_from), stop_early: self.stop_early };
        budget.attempt(self.steps, |budget| {
            automaton::determinize(&mut subsets, acceptance, self.max_subsets, budget)
        })
    }
}
