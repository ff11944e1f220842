//! The stride kernel, for few classes: one step for two, four or eight bytes.
//!
//! Vectors turn a block of bytes into classes, and pack neighbours into one byte as the digits of
//! a number. Another kernel then runs on the packed bytes, with a table for that many steps.

use super::vector::{self, ByteMap, Job, Simd};
use super::{Aligned, DEAD, Kernel};

/// The most bytes that are packed at once.
const BLOCK: usize = 8192;
/// Blocks are multiples of this: four of the widest vectors.
const GRAIN: usize = 256;
/// The digit of a byte that no state can read.
const UNREADABLE: u8 = 0x80;

/// A DFA with at most 16 classes that it can read.
#[derive(Clone, Copy)]
pub struct Stride {
    /// The digit of each byte, or `UNREADABLE`.
    pub digits: ByteMap,
    /// The number of digits.
    pub radix: u8,
    /// How often neighbours are paired: 1, 2 or 3.
    pub pairings: usize,
    /// The DFA over packed bytes, whose lowest digit is read first.
    pub packed: &'static dyn Kernel,
    /// The DFA over plain bytes, for what is left over.
    pub plain: &'static dyn Kernel,
}

impl Kernel for Stride {
    fn run(&self, mut state: usize, mut input: &[u8]) -> usize {
        let (head, aligned) = input.split_at(input.as_ptr().align_offset(64).min(input.len()));
        if aligned.len() >= BLOCK {
            state = self.plain.run(state, head);
            input = aligned;
        }
        let mut pack = Pack { stride: self, buffer: Aligned([0; BLOCK / 2 + 128]) };
        let mut len = 4 * GRAIN;
        while state != DEAD && input.len() >= GRAIN {
            let (block, rest) = input.split_at(len.min(input.len() / GRAIN * GRAIN));
            state = match vector::broad(&mut pack, self.pairings, block) {
                Some(packed) => self.packed.run(state, packed),
                None => self.plain.run(state, block),
            };
            input = rest;
            len = BLOCK.min(2 * len);
        }
        self.plain.run(state, input)
    }
}

/// Packs a block, if there are vectors and every byte can be read.
struct Pack<'a> {
    stride: &'a Stride,
    /// It has room to spare, which lets the compiler see that every index is inside.
    buffer: Aligned<[u8; BLOCK / 2 + 128]>,
}

impl<'a> Job for &'a mut Pack<'_> {
    type Output = Option<&'a [u8]>;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, pairings: usize, mut block: &[u8]) -> Self::Output {
        let Stride { digits, mut radix, .. } = *self.stride;
        let Aligned(buffer) = &mut self.buffer;
        let mut all = simd.splat(0);
        let mut len = 0;
        while let Some((bytes, rest)) = block.split_at_checked(4 * S::WIDTH) {
            let [a, b, c, d] = simd.translate(&digits, simd.load_four(bytes));
            all = simd.or(all, simd.or(simd.or(a, b), simd.or(c, d)));
            let out = &mut buffer[len % (BLOCK / 2)..];
            simd.store(out, simd.pair(a, b, radix));
            simd.store(&mut out[S::WIDTH..], simd.pair(c, d, radix));
            block = rest;
            len += 2 * S::WIDTH;
        }
        for _ in 1..pairings {
            radix *= radix;
            len /= 2;
            let mut at = 0;
            while at < len && at < BLOCK / 4 {
                let a = simd.load(&buffer[2 * at..]);
                let b = simd.load(&buffer[2 * at + S::WIDTH..]);
                simd.store(&mut buffer[at..], simd.pair(a, b, radix));
                at += S::WIDTH;
            }
        }
        buffer.get(..len).filter(|_| simd.is_zero(simd.and(all, simd.splat(UNREADABLE))))
    }

    #[inline]
    fn portable(self, _: usize, _: &[u8]) -> Self::Output {
        None
    }
}
