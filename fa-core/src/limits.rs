//! What keeps every construction finite.
//!
//! Work is counted in steps, not seconds, so that a definition builds or fails alike on every
//! machine. A step is about one edge visited: 10 to 25 nanoseconds without optimization.

use std::fmt;

/// The default bound on the states of a minimal DFA.
pub const DEFAULT_MAX_STATES: usize = 16_384;
/// The most that it can be raised to.
pub const MAX_MAX_STATES: usize = 1_000_000;
/// The most fields in one pattern.
pub const MAX_FIELDS: usize = u128::BITS as usize;
/// The most states in an NFA.
pub const MAX_NFA_STATES: usize = 500_000;
/// The most edges in an NFA, one for each class that a label covers.
pub const MAX_NFA_EDGES: usize = 4_000_000;
/// The largest count in a repetition.
pub const MAX_REPETITION: usize = 100_000;
/// The steps that one budget holds.
pub const MAX_WORK: usize = 200_000_000;
/// The further steps that it holds for [optional](Budget::optional) work.
pub const MAX_OPTIONAL_WORK: usize = 300_000_000;
/// The steps of an optional job once those are spent. Hundreds of types can afford as many each.
const SMALL_JOB_STEPS: usize = 100_000;

/// A limit that was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The budget is spent.
    Work,
    /// An NFA has too many states or edges.
    NfaSize,
    /// The minimal DFA has, or seems to have, more states than this.
    DfaStates(usize),
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Limit::Work => write!(f, "the work passes the limit of {MAX_WORK} steps"),
            Limit::NfaSize => write!(
                f,
                "the NFA passes the limit of {MAX_NFA_STATES} states or {MAX_NFA_EDGES} edges"
            ),
            Limit::DfaStates(max) => write!(f, "determinizing passes the limit of {max} states"),
        }
    }
}

/// The steps that are left.
#[derive(Debug)]
pub struct Budget {
    left: usize,
    /// Those for [optional](Self::optional) work, if that has its own.
    spare: Option<usize>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { left: MAX_WORK, spare: Some(MAX_OPTIONAL_WORK) }
    }
}

impl Budget {
    /// A budget of its own for one job, which pays for its optional work too.
    pub fn of(steps: usize) -> Self {
        Budget { left: steps, spare: None }
    }

    /// Takes `steps` out of the budget.
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        if steps >= self.left {
            self.left = 0;
            return Err(Limit::Work);
        }
        self.left -= steps;
        Ok(())
    }

    /// Whether nothing is left.
    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Lets `job` spend up to `steps`, for work that has an alternative.
    ///
    /// Gives `None` if the job meets a limit, and an error only if the whole budget is spent.
    pub fn attempt<T>(
        &mut self,
        steps: usize,
        job: impl FnOnce(&mut Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let granted = steps.min(self.left);
        let mut share = Budget::of(granted);
        let outcome = job(&mut share);
        self.spend(granted - share.left)?;
        Ok(outcome.ok())
    }

    /// The same for work that only makes a result smaller or faster, such as a DFA for what can be
    /// simulated. It has spare steps of its own, so that it cannot use up those that the result needs.
    pub fn optional<T>(
        &mut self,
        steps: usize,
        job: impl FnOnce(&mut Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        if self.is_spare_spent() {
            return self.attempt(steps.min(SMALL_JOB_STEPS), job);
        }
        let Some(spare) = &mut self.spare else { return self.attempt(steps, job) };
        let granted = steps.min(*spare);
        let mut share = Budget::of(granted);
        let outcome = job(&mut share);
        *spare -= granted - share.left;
        Ok(outcome.ok())
    }

    /// Whether optional work has used up its steps, so that only small jobs are still done.
    pub fn is_spare_spent(&self) -> bool {
        self.spare.is_some_and(|spare| spare < SMALL_JOB_STEPS)
    }
}

/// Checks the size of an NFA under construction.
pub(crate) fn check_nfa_size(states: usize, edges: usize) -> Result<(), Limit> {
    if states > MAX_NFA_STATES || edges > MAX_NFA_EDGES {
        return Err(Limit::NfaSize);
    }
    Ok(())
}
