//! Where a search stands between two matches.

use super::scanning::Scanning;
use super::simulation::Segment;

/// Where a search stands, and what it knows of the text ahead.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// No match is wanted that begins before this. Past the length, the search is over.
    pub(super) at: usize,
    pub(super) mode: Mode,
    /// The least length of the next segment, if the simulation is needed again at once.
    pub(super) least_segment: u16,
    /// Whether few of the operations take part in the segment at hand.
    pub(super) is_sparse: bool,
    /// Whether a match ends at `at`, so that no empty one is wanted there.
    pub(super) follows_match: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Mode {
    Scanning(Scanning),
    Simulating(Segment),
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self::at(0)
    }

    #[inline(always)]
    pub(super) const fn at(at: usize) -> Self {
        Cursor {
            at,
            mode: Mode::Scanning(Scanning::from(at)),
            least_segment: 0,
            is_sparse: false,
            follows_match: false,
        }
    }
}
