//! Sets of bytes that vectors can search for, which several kernels share.

use super::vector::{self, Job, Simd};

/// Byte `16 * high + low` is bit `high % 8` of entry `16 * (high / 8) + low`.
pub type ByteSet = [u8; 32];

/// Whether `byte` is in `set`.
#[inline(always)]
pub(crate) fn contains(set: &ByteSet, byte: u8) -> bool {
    set[usize::from(byte / 128 * 16 + byte % 16)] >> (byte / 16 % 8) & 1 != 0
}

/// Nonzero in each lane of `bytes` that is in `set`.
#[inline(always)]
pub(super) fn members<S: Simd>(simd: S, set: &ByteSet, bytes: S::V) -> S::V {
    const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    let index = simd.and(bytes, simd.splat(0x8F));
    let low = simd.shuffle(simd.repeat(set), index);
    let high = simd.shuffle(simd.repeat(&set[16..]), simd.xor(index, simd.splat(0x80)));
    simd.and(simd.or(low, high), simd.shuffle(simd.repeat(&BITS), simd.high_nibbles(bytes)))
}

/// The first position from `at` on whose byte is in `set`, or else the end. Without vectors, and
/// in input shorter than one, it stays at `at`.
#[inline(always)]
pub(crate) fn skip_to(set: &ByteSet, at: usize, input: &[u8]) -> usize {
    vector::widest(Find::<true>(set), at, input)
}

/// The same in half the code, which is slower over thousands of bytes.
#[inline(always)]
pub(super) fn skip_simply_to(set: &ByteSet, at: usize, input: &[u8]) -> usize {
    vector::widest(Find::<false>(set), at, input)
}

/// The bytes that are tested at once, when so many have been passed one vector at a time.
const BLOCK: usize = 128;

/// How many of the first bytes of `input` are in blocks with no byte of `set`.
#[inline(always)]
#[allow(dead_code, reason = "some targets have no vectors")]
fn clear_blocks<S: Simd>(simd: S, set: &ByteSet, input: &[u8]) -> usize {
    let mut len = 0;
    for block in input.chunks_exact(BLOCK) {
        let mut found = simd.splat(0);
        for part in 0..BLOCK / S::WIDTH {
            found = simd.or(found, members(simd, set, simd.load(&block[part * S::WIDTH..])));
        }
        if !simd.is_zero(found) {
            break;
        }
        len += BLOCK;
    }
    len
}

#[allow(dead_code, reason = "some targets have no vectors")]
struct Find<'a, const IN_BLOCKS: bool>(&'a ByteSet);

impl<const IN_BLOCKS: bool> Job for Find<'_, IN_BLOCKS> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, mut at: usize, input: &[u8]) -> usize {
        let Find(set) = self;
        let Some(last) = input.len().checked_sub(S::WIDTH) else { return at };
        let far = at + BLOCK;
        while at < input.len() {
            // The last vector overlaps the one before it.
            let start = at.min(last);
            let found = members(simd, set, simd.load(&input[start..]));
            match simd.nonzero(found) >> (at - start) {
                0 => at = start + S::WIDTH,
                found => return at + found.trailing_zeros() as usize,
            }
            if IN_BLOCKS && at == far {
                at += clear_blocks(simd, set, &input[at..]);
            }
        }
        at
    }

    fn portable(self, at: usize, _: &[u8]) -> usize {
        at
    }
}
