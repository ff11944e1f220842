//! The stride kernel, for few classes: one step for two, four or eight bytes.
//!
//! Vectors turn a block of bytes into classes, and pack neighbours into one byte as the digits of
//! a number. Another kernel then runs on the packed bytes, with a table for that many steps.

use super::vector::{self, ByteMap, Job, Simd};
use super::{Aligned, Kernel};

/// The most bytes that are packed at once.
const BLOCK: usize = 8192;
/// Blocks are multiples of this: four of the widest vectors.
const GRAIN: usize = 256;

/// A DFA with at most 16 classes that it can read.
#[derive(Debug)]
pub struct Stride<P: 'static, K: 'static> {
    /// The digit of each byte, or 0x80 if no state can read it.
    pub digits: ByteMap,
    /// The number of digits.
    pub radix: u8,
    /// How often neighbours are paired: 1, 2 or 3.
    pub pairings: usize,
    /// The DFA over packed bytes, whose lowest digit is read first.
    pub packed: &'static P,
    /// The DFA over plain bytes, for what is left over.
    pub plain: &'static K,
}

impl<P: Kernel, K: Kernel> Kernel for Stride<P, K> {
    #[inline(never)]
    fn run(&self, mut state: usize, mut input: &[u8]) -> usize {
        if input.len() >= GRAIN && vector::is_available() {
            if input.len() >= BLOCK {
                let (head, aligned) = input.split_at(input.as_ptr().align_offset(64).min(64));
                (state, input) = (self.plain.run(state, head), aligned);
            }
            let Stride { ref digits, radix, pairings, .. } = *self;
            let mut pack = Pack { digits, radix, buffer: Aligned([0; BLOCK / 2]) };
            let mut len = 4 * GRAIN;
            while input.len() >= GRAIN && state != 0 {
                let (block, rest) = input.split_at(len.min(input.len() / GRAIN * GRAIN));
                if !vector::widest(&mut pack, pairings, block) {
                    return 0;
                }
                state = self.packed.run(state, &pack.buffer.0[..block.len() >> pairings]);
                (input, len) = (rest, BLOCK.min(2 * len));
            }
        }
        self.plain.run(state, input)
    }
}

/// Packs a block into `buffer`, and tells whether every byte can be read.
struct Pack<'a> {
    digits: &'a ByteMap,
    radix: u8,
    buffer: Aligned<[u8; BLOCK / 2]>,
}

impl Job for &mut Pack<'_> {
    type Output = bool;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, pairings: usize, block: &[u8]) -> bool {
        let (digits, mut radix, buffer) = (*self.digits, self.radix, &mut self.buffer.0);
        let width = S::WIDTH;
        let mut all = simd.splat(0);
        for (bytes, out) in block.chunks_exact(4 * width).zip(buffer.chunks_exact_mut(2 * width)) {
            let [a, b, c, d] = simd.translate(&digits, simd.load_four(bytes));
            all = simd.or(all, simd.or(simd.or(a, b), simd.or(c, d)));
            simd.store(out, simd.pair(a, b, radix));
            simd.store(&mut out[width..], simd.pair(c, d, radix));
        }
        for pairing in 1..pairings {
            radix *= radix;
            for index in 0..(block.len() >> pairing).min(BLOCK / 2).div_ceil(2 * width) {
                let from = &buffer[2 * width * index..];
                let packed = simd.pair(simd.load(from), simd.load(&from[width..]), radix);
                simd.store(&mut buffer[width * index..], packed);
            }
        }
        simd.is_zero(simd.and(all, simd.splat(0x80)))
    }

    fn portable(self, pairings: usize, block: &[u8]) -> bool {
        // Only reached if the level is lowered in the middle of a run.
        let digit = |byte: &u8| self.digits.table.0[usize::from(*byte)];
        for (group, out) in block.chunks(1 << pairings).zip(&mut self.buffer.0) {
            let append = |high: u8, byte| high.wrapping_mul(self.radix).wrapping_add(digit(byte));
            *out = group.iter().rev().fold(0, append);
        }
        block.iter().all(|byte| digit(byte) < 0x80)
    }
}
