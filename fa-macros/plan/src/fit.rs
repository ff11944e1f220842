//! Whether an automaton fits the limits.

use fa_core::__private::{Budget, Limit};

/// The most bytes in the transition table of one automaton.
pub const MAX_TABLE_BYTES: usize = 16 << 20;
/// The steps to write out one byte of a table.
pub const STEPS_PER_BYTE: usize = 3;

/// Why an engine cannot be had.
pub(crate) enum Obstacle {
    /// A DFA is needed, and determinizing was given up.
    Unfinished,
    /// The DFA has so many states, which is more than `#[max_states]` allows.
    States(usize),
    /// A `match` would have so many edges.
    Edges(usize),
    /// A table would take so many bytes.
    Table(usize),
    /// The budget is spent.
    Work,
}

/// Planning meets no other limit than that on work.
impl From<Limit> for Obstacle {
    fn from(_: Limit) -> Self {
        Obstacle::Work
    }
}

/// Pays for a table, which is written out byte by byte.
pub fn afford(bytes: usize, budget: &mut Budget) -> Result<(), Obstacle> {
    if bytes > MAX_TABLE_BYTES {
        return Err(Obstacle::Table(bytes));
    }
    Ok(budget.spend(STEPS_PER_BYTE * bytes)?)
}
