//! Checkpoints without sets, for patterns whose sets an iterator has no room for.
//!
//! A *cut* is a place that none of the matches to come goes across. Those before it are then the
//! same if nothing is taken to be live there, so a backward pass can begin at a cut with the empty
//! set. To know one, a walk has to take out the matches up to it. So a walk in a long stretch goes
//! on past its batch, and notes cuts at the spacing that checkpoints would have.

use core::ops::Range;

use super::batch;
use super::checkpoints::spacing;

/// Up to this far from the nearest cut, another backward pass costs less than walking ahead.
const NEAR: usize = 6 * batch::LEN;

/// A stack of cuts, the leftmost on top.
pub(super) struct Cuts<'a> {
    places: &'a mut [u64],
    /// The slots in use.
    pub len: usize,
    /// The slots of those that are only planned so far.
    planned: Range<usize>,
}

impl<'a> Cuts<'a> {
    /// Those of the first `len` of `places` that are past `at`.
    pub(super) fn past(at: usize, places: &'a mut [u64], len: usize) -> Self {
        let len = places[..len].partition_point(|&place| place as usize > at);
        Cuts { places, len, planned: len..len }
    }

    /// The leftmost.
    pub(super) fn top(&self) -> Option<usize> {
        self.places[..self.len].last().map(|&place| place as usize)
    }

    /// Plans cuts in `open`, which has none yet.
    pub(super) fn plan(&mut self, open: Range<usize>) {
        let mut place = open.end;
        while open.len() > NEAR
            && place - open.start >= 2 * batch::LEN
            && self.len < self.places.len()
        {
            let batches = (place - open.start) / batch::LEN - 1;
            place -= batch::LEN * spacing(batches, self.places.len() - self.len);
            self.places[self.len] = place as u64;
            self.len += 1;
        }
        self.planned.end = self.len;
    }

    /// Whether a walk has to go on, for some are still only planned.
    #[inline(always)]
    pub(super) fn are_planned(&self) -> bool {
        !self.planned.is_empty()
    }

    /// Moves the planned cuts in `step`, a match or a symbol between two, to its start.
    #[inline(always)]
    pub(super) fn settle(&mut self, step: Range<usize>) {
        while self.are_planned() && (self.places[self.planned.end - 1] as usize) < step.end {
            self.planned.end -= 1;
            self.places[self.planned.end] = step.start as u64;
        }
    }
}
