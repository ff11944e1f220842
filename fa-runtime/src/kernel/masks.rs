//! The masks kernel: 64 bytes at once, with no step for any of them.
//!
//! Vectors turn a block into a mask for each set of bytes, with a bit for each position. From those
//! a formula works out where the run is in which state. It is made of bitwise operations and
//! those in `stream`. Input of under 64 bytes takes no loop at all.

use super::byte_set::{ByteSet, skip_simply_to};
use super::vector::{self, AsciiSets, BLOCK, HAS_VECTORS, Masks, inside};

/// A language as a formula over `N` sets, with so many `CARRIES`.
pub trait Formula<const N: usize, const CARRIES: usize>: AsciiSets<N> + Sized {
    /// No word has more symbols than this, whatever the formula says.
    const LONGEST: usize;
    /// It is only for input up to this length, or of under 64 bytes.
    const REACH: usize;
    /// Input that is shorter is read to its end: a branch on a late answer would cost more than it saves.
    const LONG: usize;
    /// Whether there are bytes that it does not cover.
    const IS_PARTIAL: bool;
    /// Whether all beyond ASCII are among those.
    const IS_FOR_ASCII: bool;

    /// `start` is 1 in the first block, and else 0. `inside` has a bit for each byte of the block.
    fn block(masks: &Masks<N>, start: u64, inside: u64, carries: &mut [u64; CARRIES]) -> Streams;
}

/// What a formula says of a block. Bit `i` is about the place before byte `i`.
#[derive(Debug)]
pub struct Streams {
    /// It has the end of the input if that is a word.
    pub accepted: u64,
    /// At least where the run is not dead.
    pub alive: u64,
    /// The bytes that the formula does not cover.
    pub uncovered: u64,
    /// If the run was in one state with a wide loop throughout, the bytes that lead out of that.
    pub exits: Option<&'static ByteSet>,
}

/// Whether `input` is in the language, unless that is beyond the formula.
#[inline(always)]
pub fn by_formula<F: Formula<N, C>, const N: usize, const C: usize>(
    _formula: F,
    input: &[u8],
) -> Option<bool> {
    if !HAS_VECTORS || F::IS_FOR_ASCII && starts_beyond_ascii(input) {
        None
    } else if input.len() < BLOCK {
        let streams = F::block(&vector::classify::<F, N>(input), 1, inside(input), &mut [0; C]);
        // No branch asks for the length, which is as hard to predict as the verdict.
        (streams.uncovered == 0)
            .then_some(streams.accepts(input.len()) & (input.len() <= F::LONGEST))
    } else if input.len() > F::LONGEST && !F::IS_PARTIAL {
        Some(false)
    } else if input.len() > F::REACH {
        None
    } else {
        // The compiler does not see through the call that a whole formula always has a verdict.
        let verdict = in_blocks::<F, N, C>(input);
        if F::IS_PARTIAL { verdict } else { Some(verdict == Some(true)) }
    }
}

impl Streams {
    /// The verdict, in the last block, which has `len` bytes.
    #[inline(always)]
    fn accepts(&self, len: usize) -> bool {
        self.accepted >> len & 1 != 0
    }
}

/// Most scripts show at once, and that is known sooner than the masks are.
#[inline(always)]
fn starts_beyond_ascii(input: &[u8]) -> bool {
    input.first_chunk::<4>().is_some_and(|&start| u32::from_ne_bytes(start) & 0x8080_8080 != 0)
}

#[inline(never)]
fn in_blocks<F: Formula<N, C>, const N: usize, const C: usize>(mut input: &[u8]) -> Option<bool> {
    let mut carries = [0; C];
    let mut start = 1;
    loop {
        let masks = vector::classify::<F, N>(&input[..input.len().min(BLOCK)]);
        let streams = F::block(&masks, start, inside(input), &mut carries);
        if streams.uncovered != 0 {
            return None;
        } else if input.len() < BLOCK {
            return Some(streams.accepts(input.len()));
        }
        let mut next = BLOCK;
        if F::REACH >= F::LONG && input.len() >= F::LONG {
            if streams.alive >> (BLOCK - 1) == 0 {
                return Some(false);
            }
            // Bytes that go round a loop can be left out of a word. The state is known before the
            // last byte of the block, so that one must loop too.
            if let Some(exits) = streams.exits {
                next = next.max(skip_simply_to(exits, BLOCK - 1, input));
            }
        }
        input = input.get(next..).unwrap_or_default();
        start = 0;
    }
}
