//! Turns a block of input into a mask for each of some sets of ASCII. Each processor has its own way
//! to load a block that is not full, and this is what they share.

#![allow(dead_code, reason = "each target uses a part")]

use super::Simd;

/// The most bytes in a block: one for each bit of a mask.
pub const BLOCK: usize = 64;

/// What fills the lanes past the end of a block. It is in no set.
pub(super) const PADDING: u8 = 0xFF;

/// A bit for each byte of the first block of `input`.
#[inline(always)]
pub fn inside(input: &[u8]) -> u64 {
    if input.len() < BLOCK { (1 << input.len()) - 1 } else { u64::MAX }
}

/// `N` sets, in two forms.
pub trait AsciiSets<const N: usize> {
    /// For each set, byte `16 * high + low` is bit `high` of entry `low`.
    const BITMAPS: &'static [[u8; 16]; N];

    /// Calls `visit` for each range of each set, with the number of that and the first and last byte.
    fn for_each_range(visit: impl FnMut(usize, u8, u8));
}

/// A bit for each byte of a block. Those past its end are 0.
#[derive(Clone, Copy, Debug)]
pub struct Masks<const N: usize> {
    /// For each set, the bytes in it.
    pub sets: [u64; N],
    /// The bytes that are not ASCII.
    pub high: u64,
}

impl<const N: usize> Masks<N> {
    pub(super) const EMPTY: Self = Masks { sets: [0; N], high: 0 };

    /// Adds the masks of the bytes from `at` on.
    #[inline(always)]
    pub(super) fn add(&mut self, part: Self, at: usize) {
        for (mask, part) in self.sets.iter_mut().zip(part.sets) {
            *mask |= part << at;
        }
        self.high |= part.high << at;
    }
}

/// The masks of one vector, by a shuffle for each set.
#[inline(always)]
pub(super) fn by_bitmaps<S: Simd, const N: usize>(
    simd: S,
    bitmaps: &[[u8; 16]; N],
    bytes: S::V,
) -> Masks<N> {
    const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    let bits = simd.shuffle(simd.repeat(&BITS), simd.high_nibbles(bytes));
    let entries = simd.and(bytes, simd.splat(0x0F));
    let mut masks = Masks { high: simd.high_bits(bytes), ..Masks::EMPTY };
    for (mask, bitmap) in masks.sets.iter_mut().zip(bitmaps) {
        *mask = simd.nonzero(simd.and(simd.shuffle(simd.repeat(bitmap), entries), bits));
    }
    masks
}

/// Vectors of 16 bytes that cannot be loaded in part.
pub(super) trait Narrow: Copy {
    type Piece;

    fn piece(self, bytes: [u8; 16]) -> Self::Piece;
}

/// The masks of a block, from those of its pieces. The last piece overlaps the one before it.
#[inline(always)]
pub(super) fn in_pieces<S: Narrow, const N: usize>(
    simd: S,
    block: &[u8],
    masks_of: impl Fn(S::Piece) -> Masks<N>,
) -> Masks<N> {
    let mut masks = Masks::EMPTY;
    let mut at = block.len().saturating_sub(16);
    let mut piece = simd.piece(block.last_chunk().copied().unwrap_or_else(|| padded(block)));
    loop {
        masks.add(masks_of(piece), at);
        let before = at.saturating_sub(16);
        match block.get(before..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) if at > 0 => piece = simd.piece(bytes),
            _ if block.len() < 16 => return Masks { high: masks.high & inside(block), ..masks },
            _ => return masks,
        }
        at = before;
    }
}

/// Fewer than 16 bytes, and then `PADDING`. From 4 on, no branch depends on their number.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; 16] {
    let padding = u128::from_le_bytes([PADDING; 16]) << (8 * bytes.len());
    let Some(last) = bytes.len().checked_sub(4) else {
        return (u128::from(last_bytes(bytes)) | padding).to_le_bytes();
    };
    let group = |start: usize| {
        let at = start.min(last);
        let group = bytes[at..].first_chunk().map_or(0, |&group| u32::from_le_bytes(group));
        u128::from(group.wrapping_shr(8 * (start - at) as u32)) << (8 * start)
    };
    (group(0) | group(4) | group(8) | group(12) | padding).to_le_bytes()
}

/// The bytes after the last whole group of four, followed by anything.
#[inline(always)]
pub(super) fn last_bytes(bytes: &[u8]) -> u32 {
    let Some(last) = bytes.len().checked_sub(1) else { return 0 };
    let whole = bytes.len() & !3;
    let byte = |at: usize| bytes.get(at.min(last)).copied().unwrap_or_default();
    u32::from_le_bytes([byte(whole), byte(whole + 1), bytes[last], 0])
}
