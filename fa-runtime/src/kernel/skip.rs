//! The skip kernel: leave a state's loop by searching for the first byte that is not in it.
//!
//! That pays only if the loop is long. After a short one, another kernel takes over for a stretch
//! that doubles each time, so input that never rests in a loop costs next to nothing extra.

use super::Kernel;
use super::vector::{self, Job, Simd};

/// A loop of this many bytes has paid for the search and its mispredicted exit.
const WORTHWHILE: usize = 96;

/// A DFA of which some states loop on many bytes.
#[derive(Debug)]
pub struct Skip<K: 'static> {
    /// For each state, the number of its set from 1, or 0 if it has none.
    pub set_of: &'static [u8],
    /// Sets of the bytes that leave a loop, in 32 bytes each. Byte `16 * high + low` is bit
    /// `high % 8` of entry `16 * (high / 8) + low`.
    pub exits: &'static [u8],
    /// The kernel for the rest.
    pub inner: &'static K,
}

impl<K: Kernel> Kernel for Skip<K> {
    #[inline(never)]
    fn run(&self, mut state: usize, mut input: &[u8]) -> usize {
        let mut stretch = 4;
        while !input.is_empty() && state != 0 {
            let set = self.exits.as_chunks().0.get(usize::from(self.set_of[state]).wrapping_sub(1));
            let skipped = set.map_or(0, |exits| vector::widest(FirstOf { exits, input }));
            stretch =
                if skipped >= WORTHWHILE { stretch / 4 } else { stretch * 2 }.clamp(4, 1 << 14);
            let (stepped, rest) = input[skipped..].split_at(stretch.min(input.len() - skipped));
            (state, input) = (self.inner.run(state, stepped), rest);
        }
        state
    }
}

/// Counts the bytes before the first exit. It may stop short of it near the end.
struct FirstOf<'a> {
    exits: &'a [u8; 32],
    input: &'a [u8],
}

impl Job for FirstOf<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> usize {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let (low, high) = (simd.repeat(self.exits), simd.repeat(&self.exits[16..]));
        let mut skipped = 0;
        for bytes in self.input.chunks_exact(S::WIDTH) {
            let bytes = simd.load(bytes);
            let index = simd.and(bytes, simd.splat(0x8F));
            let flipped = simd.xor(index, simd.splat(0x80));
            let entry = simd.or(simd.shuffle(low, index), simd.shuffle(high, flipped));
            let exits = simd.and(entry, simd.shuffle(simd.repeat(&BITS), simd.high_nibbles(bytes)));
            if !simd.is_zero(exits) {
                return skipped + simd.nonzero(exits).trailing_zeros() as usize;
            }
            skipped += S::WIDTH;
        }
        skipped
    }

    fn portable(self) -> usize {
        0
    }
}
