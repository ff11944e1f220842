//! Skipping the text in which no match begins.
//!
//! Every match holds some *factor*, and a filter finds the places that look like it. From such a
//! hit, the start of a match is only so far back, and only across certain bytes.
//!
//! A false hit costs as much as reading a few bytes with the DFA. If hits keep costing more than
//! was skipped, the filter rests for a while, so no input makes it a loss.

use super::haystack::Haystack;
use crate::compat::unbounded_shl;
use crate::kernel::byte_set::{self, ByteSet};
use crate::kernel::{self, Filter};
use crate::machine::Alphabet;

/// What a false hit costs, in bytes that the DFA could have read instead.
const MISS: usize = 10;
/// The most skipped bytes that are remembered in the filter's favour.
const MAX_CREDIT: usize = 512;
/// For how many bytes the filter rests.
const REST: usize = 1024;

/// Where to read next.
pub struct Lead {
    /// No match begins before this.
    pub(super) from: usize,
    /// It is no use to ask again before having read past this.
    pub(super) insist: usize,
}

/// A [`Factor`], or `()` where none is rare enough.
pub trait Prefilter {
    /// The next lead from `at` on, unless there is no match left.
    fn lead<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        at: usize,
        hits: &mut Hits,
    ) -> Option<Lead>;
}

impl Prefilter for () {
    #[inline(always)]
    fn lead<S: Alphabet + ?Sized>(
        &self,
        _: Haystack<'_, S>,
        at: usize,
        _: &mut Hits,
    ) -> Option<Lead> {
        Some(Lead { from: at, insist: usize::MAX })
    }
}

/// Bytes that every match holds, and what can come before them in it.
#[derive(Debug)]
pub struct Factor<F> {
    /// What passes at the position of those bytes.
    pub filter: F,
    /// The bytes that a match can have any number of before them.
    pub repeated: &'static ByteSet,
    /// The other bytes that it can have there.
    pub counted: &'static ByteSet,
    /// At most how many of those it has.
    pub reach: u32,
}

impl<F> Factor<F> {
    /// How many of the last bytes of `text` can be part of a match whose factor follows them.
    #[inline(always)]
    fn back_up(&self, text: &[u8]) -> usize {
        if self.reach == 0 && *self.repeated == [0; 32] {
            return 0;
        }
        let mut left = self.reach;
        let may_precede = |byte: &&u8| {
            let is_repeated = byte_set::contains(self.repeated, **byte);
            let is_counted = byte_set::contains(self.counted, **byte) & (left > 0);
            left -= u32::from(is_counted);
            is_repeated | is_counted
        };
        text.iter().rev().take_while(may_precede).count()
    }
}

impl<F: Filter> Prefilter for Factor<F> {
    #[inline(always)]
    fn lead<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        at: usize,
        hits: &mut Hits,
    ) -> Option<Lead> {
        let Some(text) = haystack.bytes().filter(|_| at >= hits.rests_until) else {
            return Some(Lead { from: at, insist: hits.rests_until });
        };
        let hit = hits.next(&self.filter, text, at)?;
        let from = haystack.symbol_start(hit - self.back_up(&text[at..hit]));
        // Backing up from the same hit again and again would be quadratic.
        hits.rests_until = hit;
        hits.credit = MAX_CREDIT.min(hits.credit.saturating_add(from - at));
        Some(Lead { from, insist: hit })
    }
}

/// What a filter has found ahead, and how well it does.
#[derive(Clone, Copy, Debug)]
pub struct Hits {
    /// Where the last block of 64 positions that was tested ends.
    end: usize,
    /// A bit for each of its positions that passed.
    bits: u64,
    /// The bytes that were skipped, less the cost of the false hits.
    credit: usize,
    /// Before this, the filter is not asked.
    rests_until: usize,
}

impl Hits {
    pub(super) const NONE: Self = Hits { end: 0, bits: 0, credit: MAX_CREDIT / 8, rests_until: 0 };

    /// The first position from `at` on that passes `filter`.
    #[inline(always)]
    fn next(&mut self, filter: &impl Filter, text: &[u8], at: usize) -> Option<usize> {
        let passed = (at + 64).saturating_sub(self.end).min(64);
        self.bits &= unbounded_shl(u64::MAX, passed as u32);
        if self.bits == 0 {
            let passes = kernel::scan(filter, text, at.max(self.end))?;
            self.end = passes.start + 64;
            self.bits = passes.bits;
        }
        Some(self.end - 64 + self.bits.trailing_zeros() as usize)
    }

    /// Takes note that a lead came to nothing, and that the search is now at `at`.
    #[inline(always)]
    pub(super) fn missed(&mut self, at: usize) {
        if self.credit < MISS {
            self.rests_until = at.saturating_add(REST);
            self.credit = MAX_CREDIT / 8;
        }
        self.credit -= MISS;
    }
}
