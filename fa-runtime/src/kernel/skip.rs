//! The skip kernel: leave a state's loop by searching for the first byte that is not in it.
//!
//! That pays only if the loop is long. After a short one, another kernel takes over for a stretch
//! that doubles each time, so input that never rests in a loop costs next to nothing extra.

use super::Kernel;
use super::vector::{self, Job, Simd};

/// A DFA of which some states loop on many bytes.
#[derive(Debug)]
pub struct Skip<K: 'static> {
    /// For each state, the number of its set from 1, or 0 if it has none.
    pub set_of: &'static [u8],
    /// Sets of the bytes that leave a loop, in 32 bytes each. Byte `16 * high + low` is bit
    /// `high % 8` of entry `16 * (high / 8) + low`.
    pub exits: &'static [u8],
    /// The length of a loop that takes `inner` as long as a search and its mispredicted exit.
    pub worthwhile: usize,
    /// The kernel for the rest.
    pub inner: &'static K,
}

impl<K: Kernel> Kernel for Skip<K> {
    #[inline(never)]
    fn run(&self, mut state: usize, input: &[u8]) -> usize {
        let (mut at, mut stretch) = (0, 4);
        while at < input.len() && state != 0 {
            let set = self.exits.as_chunks().0.get(usize::from(self.set_of[state]).wrapping_sub(1));
            let exit = set.map_or(at, |exits| vector::widest(FirstExit(exits), at, input));
            stretch = if exit - at >= self.worthwhile { stretch / 4 } else { stretch * 2 }
                .clamp(4, 1 << 14);
            at = input.len().min(exit + stretch);
            state = self.inner.run(state, &input[exit..at]);
        }
        state
    }
}

/// Finds the first exit from `at` on. In input shorter than a vector, it stays at `at`.
pub(super) struct FirstExit<'a>(pub(super) &'a [u8; 32]);

impl Job for FirstExit<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, mut at: usize, input: &[u8]) -> usize {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let FirstExit(exits) = self;
        let (low, high) = (simd.repeat(exits), simd.repeat(&exits[16..]));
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
