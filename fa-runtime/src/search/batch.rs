//! Matches that were worked out together, as a bit for each start and each end.

use core::ops::Range;

/// The most places at which the matches of a batch begin.
pub(super) const LEN: usize = 1024;

/// Matches that are waiting to be given out.
#[derive(Clone, Debug)]
pub(super) struct Batch {
    /// The place of the first bit.
    first: usize,
    /// It has all matches that begin before this. If the last has no bit for its end, that is here.
    pub until: usize,
    starts: [u64; LEN / 64],
    ends: [u64; LEN / 64],
}

impl Batch {
    pub(super) const fn at(first: usize) -> Self {
        Batch { first, until: first, starts: [0; LEN / 64], ends: [0; LEN / 64] }
    }

    #[inline]
    pub(super) fn push(&mut self, found: Range<usize>) {
        for (bits, place) in [(&mut self.starts, found.start), (&mut self.ends, found.end)] {
            let bit = place - self.first;
            if let Some(word) = bits.get_mut(bit / 64) {
                *word |= 1 << (bit % 64);
            }
        }
    }

    /// Takes out the first match. None begins before `at`.
    #[inline]
    pub(super) fn pop(&mut self, at: usize) -> Option<Range<usize>> {
        let take = |bits: &mut [u64; LEN / 64]| {
            let index = ((at - self.first) / 64..LEN / 64).find(|&index| bits[index] != 0)?;
            let bit = bits[index].trailing_zeros() as usize;
            bits[index] &= bits[index] - 1;
            Some(self.first + 64 * index + bit)
        };
        Some(take(&mut self.starts)?..take(&mut self.ends).unwrap_or(self.until))
    }
}
