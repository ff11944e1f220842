//! Matches that were worked out together, as a bit for each start and each end.

use core::ops::Range;

/// All matches of a batch lie within so many places.
pub(super) const LEN: usize = u128::BITS as usize;

/// Matches that are waiting to be given out. A place has the bit of its remainder by `LEN`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Batch {
    // The alignment of a `u128` would make a cursor larger.
    starts: [u8; LEN / 8],
    ends: [u8; LEN / 8],
}

impl Batch {
    #[inline]
    pub(super) fn push(&mut self, found: Range<usize>) {
        self.starts[found.start % LEN / 8] |= 1 << (found.start % 8);
        self.ends[found.end % LEN / 8] |= 1 << (found.end % 8);
    }

    /// Takes out the first match. None begins before `at`.
    #[inline]
    pub(super) fn pop(&mut self, at: usize) -> Option<Range<usize>> {
        let take = |bytes: &mut [u8; LEN / 8]| {
            let bits = u128::from_le_bytes(*bytes);
            let place = at + bits.rotate_right((at % LEN) as u32).trailing_zeros() as usize;
            *bytes = (bits & !(1 << (place % LEN))).to_le_bytes();
            place
        };
        (self.starts != [0; LEN / 8]).then(|| take(&mut self.starts)..take(&mut self.ends))
    }
}
