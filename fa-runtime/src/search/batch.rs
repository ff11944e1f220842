//! Matches that were worked out together, as a bit for each start and each end.

use core::ops::Range;

/// All matches of a batch lie within so many places.
pub(super) const LEN: usize = u128::BITS as usize;

/// Matches that are waiting to be given out. A place has the bit of its remainder by `LEN`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Batch {
    // The alignment of a `u128` would make a cursor larger.
    starts: [u64; 2],
    ends: [u64; 2],
}

impl Batch {
    #[inline]
    pub(super) fn push(&mut self, found: Range<usize>) {
        self.starts[found.start / 64 % 2] |= 1 << (found.start % 64);
        self.ends[found.end / 64 % 2] |= 1 << (found.end % 64);
    }

    /// Takes out the first match. None begins before `at`.
    #[inline]
    pub(super) fn pop(&mut self, at: usize) -> Option<Range<usize>> {
        let take = |[low, high]: &mut [u64; 2]| {
            let bits = u128::from(*high) << 64 | u128::from(*low);
            let place = at + bits.rotate_right((at % LEN) as u32).trailing_zeros() as usize;
            let rest = bits & !(1 << (place % LEN));
            (*low, *high) = (rest as u64, (rest >> 64) as u64);
            place
        };
        (self.starts[0] | self.starts[1] != 0).then(|| take(&mut self.starts)..take(&mut self.ends))
    }
}
