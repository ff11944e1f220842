//! Sets of bytes that vectors can search for, which the skip and suffix kernels share.

use super::vector::{self, Job, Simd};

/// Byte `16 * high + low` is bit `high % 8` of entry `16 * (high / 8) + low`.
pub(super) type ByteSet = [u8; 32];

/// The first position from `at` on whose byte is in `set`, or else the end. Without vectors, and
/// in input shorter than one, it stays at `at`.
#[inline(always)]
pub(super) fn skip_to(set: &ByteSet, at: usize, input: &[u8]) -> usize {
    vector::widest(Find(set), at, input)
}

struct Find<'a>(&'a ByteSet);

impl Job for Find<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, mut at: usize, input: &[u8]) -> usize {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let Find(set) = self;
        let (low, high) = (simd.repeat(set), simd.repeat(&set[16..]));
        let Some(last) = input.len().checked_sub(S::WIDTH) else { return at };
        while at < input.len() {
            // The last vector overlaps the one before it.
            let start = at.min(last);
            let bytes = simd.load(&input[start..]);
            let index = simd.and(bytes, simd.splat(0x8F));
            let flipped = simd.xor(index, simd.splat(0x80));
            let entry = simd.or(simd.shuffle(low, index), simd.shuffle(high, flipped));
            let found = simd.and(entry, simd.shuffle(simd.repeat(&BITS), simd.high_nibbles(bytes)));
            match simd.nonzero(found) >> (at - start) {
                0 => at = start + S::WIDTH,
                found => return at + found.trailing_zeros() as usize,
            }
        }
        at
    }

    fn portable(self, at: usize, _: &[u8]) -> usize {
        at
    }
}
