//! Where a search stands between two matches.

use core::ops::Range;

use super::prefilter::Hits;
use super::simulation::Stretch;

/// How many units may be read in vain beyond what the simulation would have cost.
const PATIENCE: usize = 256;

/// Where a search stands, and what it knows of the text ahead.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// No match is wanted that begins before this. Past the length, the search is over.
    pub(super) at: usize,
    pub(super) mode: Mode,
    /// The starts before this are for the simulation.
    pub(super) simulated_until: usize,
    /// The least length of the last stretch, if the simulation has been needed ever since.
    pub(super) least_stretch: u16,
    /// Whether a match ends at `at`, so that no empty one is wanted there.
    pub(super) follows_match: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Mode {
    Scanning(Scanning),
    Simulating(Stretch),
}

/// What the fast ways know.
#[derive(Clone, Debug)]
pub(super) struct Scanning {
    pub hits: Hits,
    /// The starts before this are tried one by one.
    pub tried_until: usize,
    /// Where the last stretch ended.
    pub began: usize,
    /// The furthest that has been read in vain.
    frontier: usize,
    /// The units that were read again, past what the progress up to `since` allows.
    excess: usize,
    since: usize,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self::at(0)
    }

    #[inline(always)]
    pub(super) const fn at(at: usize) -> Self {
        let mode = Mode::Scanning(Scanning::from(at));
        Cursor { at, mode, simulated_until: 0, least_stretch: 0, follows_match: false }
    }
}

impl Scanning {
    #[inline(always)]
    pub(super) const fn from(at: usize) -> Self {
        Scanning { hits: Hits::NONE, tried_until: 0, began: at, frontier: 0, excess: 0, since: at }
    }

    /// Takes note that `place` has been read in vain. If that has become a habit, it gives how far to
    /// simulate, which takes as long as reading each unit `cost` times.
    #[inline(always)]
    pub(super) fn wasted(&mut self, place: Range<usize>, cost: usize) -> Option<usize> {
        if place.len() <= cost {
            return None;
        }
        let again = place.end.min(self.frontier).saturating_sub(place.start);
        let allowed = cost.saturating_mul(place.start.saturating_sub(self.since));
        self.excess = self.excess.saturating_sub(allowed).saturating_add(again);
        (self.frontier, self.since) = (self.frontier.max(place.end), place.start);
        (self.excess > PATIENCE).then_some(self.frontier)
    }
}
