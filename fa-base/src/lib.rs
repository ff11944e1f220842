//! What `fa-syntax` and `fa-core` both use, so that neither waits for the other to be compiled.
//! It can change in any release: depend on `fa-rs`.

mod collect;

pub use collect::CollectVec;

/// The most that the bound on DFA states can be raised to.
pub const MAX_MAX_STATES: usize = 1_000_000;

/// The most fields in one pattern.
pub const MAX_FIELDS: usize = u128::BITS as usize;

/// Which characters are taken for the same. Each takes all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// None.
    Exact,
    /// The two cases of an ASCII letter.
    Ascii,
    /// Those with one simple case folding in Unicode.
    Unicode,
}

/// Which of the matches that begin leftmost a search gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The longest.
    Longest,
    /// The one that a backtracking matcher would find first.
    First,
}

/// What passed its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// The work.
    Work,
    /// The states or the edges of an NFA.
    NfaSize,
    /// The states of a DFA, which had this bound.
    DfaStates(usize),
}
