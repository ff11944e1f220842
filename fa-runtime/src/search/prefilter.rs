//! Skipping the text in which no match begins.
//!
//! Every match holds some *factor*, and a filter finds the places that look like it. From such a
//! hit, the start of a match is only so far back, and only across certain bytes.
//!
//! A false hit costs as much as reading a few bytes with the DFA. If hits keep costing more than
//! was skipped, the filter rests for a while, so no input makes it a loss.

use crate::compat::unbounded_shl;
use crate::haystack::Haystack;
use crate::kernel::Filter;
use crate::kernel::byte_set::{self, ByteSet};
use crate::machine::Alphabet;

/// What a false hit costs, in bytes that the DFA could have read instead.
const MISS: usize = 20;
/// The same for one that lacks the literal.
const NEAR_MISS: usize = 4;
/// The most skipped bytes that are remembered in the filter's favour.
const MAX_CREDIT: usize = 1024;
/// For how many bytes the filter rests.
const REST: usize = 1024;

/// Where to read next.
pub(super) struct Candidate {
    /// No match begins before this.
    pub from: usize,
    /// It is no use to ask again before having read past this.
    pub hit: usize,
    /// The length of the match at `from`, if the only word that matches has been found there.
    pub word: Option<usize>,
}

/// A factor of every match, and what can come before it in one.
#[derive(Debug)]
pub struct Prefilter {
    /// What passes at the place of the factor.
    pub filter: Filter,
    /// The bytes with which the factor always begins.
    pub literal: &'static [u8],
    /// Whether that is all of the only word that matches.
    pub is_word: bool,
    /// Whether anything can come before it.
    pub is_inner: bool,
    /// The bytes that a match can have any number of before it.
    pub repeated: ByteSet,
    /// The other bytes that it can have there.
    pub counted: ByteSet,
    /// At most how many of those it has.
    pub reach: u32,
}

impl Prefilter {
    /// The next candidate from `at` on, unless there is no match left.
    #[inline(always)]
    pub(super) fn candidate<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        at: usize,
        hits: &mut Hits,
    ) -> Option<Candidate> {
        let Some(text) = haystack.bytes().filter(|_| at >= hits.rests_until) else {
            return Some(Candidate { from: at, hit: hits.rests_until, word: None });
        };
        let mut hit = hits.next(&self.filter, text, at)?;
        let mut has_literal = self.literal.is_empty() || text[hit..].starts_with(self.literal);
        // So many are passed over as the text that they skip pays for.
        let mut cost = 0;
        while !has_literal && cost <= hit - at {
            hit = hits.next(&self.filter, text, hit + 1)?;
            has_literal = text[hit..].starts_with(self.literal);
            cost += NEAR_MISS;
        }
        let back = if self.is_inner { self.back_up(&text[at..hit]) } else { 0 };
        let from = haystack.symbol_start(hit - back);
        // Backing up from the same hit again and again would be quadratic.
        hits.rests_until = hit;
        hits.credit = MAX_CREDIT.min(hits.credit.saturating_add((from - at).saturating_sub(cost)));
        Some(Candidate {
            from,
            hit,
            word: (has_literal && self.is_word).then_some(self.literal.len()),
        })
    }

    /// How many of the last bytes of `text` can be part of a match whose factor follows them.
    #[inline(always)]
    fn back_up(&self, text: &[u8]) -> usize {
        let mut left = self.reach;
        let may_precede = |byte: &&u8| {
            let is_repeated = byte_set::contains(&self.repeated, **byte);
            let is_counted = byte_set::contains(&self.counted, **byte) & (left > 0);
            left -= u32::from(is_counted);
            is_repeated | is_counted
        };
        text.iter().rev().take_while(may_precede).count()
    }
}

/// What a filter has found ahead, and how well it does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hits {
    /// No place before this is left to test.
    end: usize,
    /// A bit for each of the 64 places before that, if it passed.
    bits: u64,
    /// The bytes that were skipped, less the cost of the false hits.
    credit: usize,
    /// Before this, the filter is not asked.
    rests_until: usize,
}

impl Hits {
    pub(super) const NONE: Self = Hits { end: 0, bits: 0, credit: MAX_CREDIT / 8, rests_until: 0 };

    /// The first place from `at` on that passes `filter`.
    #[inline(always)]
    pub(super) fn next(&mut self, filter: &Filter, text: &[u8], at: usize) -> Option<usize> {
        let passed = (at + 64).saturating_sub(self.end).min(64);
        self.bits &= unbounded_shl(u64::MAX, passed as u32);
        if self.bits == 0 {
            let passes = filter.scan(text, at.max(self.end));
            (self.end, self.bits) = (passes.end, passes.bits);
        }
        (self.bits != 0).then(|| self.end + self.bits.trailing_zeros() as usize - 64)
    }

    /// Takes note that a candidate may have come to nothing, and that the search is now at `at`.
    #[inline(always)]
    pub(super) fn missed(&mut self, at: usize) {
        if self.credit < MISS {
            self.rests_until = at.saturating_add(REST);
            self.credit = MAX_CREDIT / 8;
        }
        self.credit -= MISS;
    }

    pub(super) fn rests_until(&self) -> usize {
        self.rests_until
    }
}
