//! Finding the next delimiter.
//!
//! Fields are short, so a call to a vector kernel would cost more than it saves. Eight bytes are
//! compared at once in an integer, and a field that ends among them takes no unpredictable branch.
//! The loops use patterns, since in a debug build an iterator costs more than the comparison.

use crate::compat::unbounded_shr;

const LANES: usize = size_of::<u64>();
const LOW_BITS: u64 = u64::from_le_bytes([0x01; LANES]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; LANES]);

/// The first place from `at` on that has one of `stops`, or else the end of `word`.
#[inline]
pub fn find_byte<const N: usize>(word: &[u8], at: usize, stops: [u8; N]) -> usize {
    find(word, at, |lanes| {
        let mut marks = 0;
        let mut stops: &[u8] = &stops;
        while let [stop, others @ ..] = stops {
            stops = others;
            // Only a lane that is zero begins a borrow.
            let differences = lanes ^ splat(*stop);
            marks |= differences.wrapping_sub(LOW_BITS) & !differences;
        }
        marks
    })
}

/// The same for a byte that is in none of some `ranges` of ASCII, given by their first and last.
#[inline]
pub fn find_outside<const N: usize>(word: &[u8], at: usize, ranges: [[u8; 2]; N]) -> usize {
    find(word, at, |lanes| !inside(lanes, &ranges) | lanes)
}

/// The same for a byte that is in one of them.
#[inline]
pub fn find_inside<const N: usize>(word: &[u8], at: usize, ranges: [[u8; 2]; N]) -> usize {
    find(word, at, |lanes| inside(lanes, &ranges) & !lanes)
}

/// Sets the high bit of each lane whose low bits are in one of `ranges`.
#[inline(always)]
fn inside(lanes: u64, mut ranges: &[[u8; 2]]) -> u64 {
    // With its high bit cleared, no lane carries into the next.
    let ascii = lanes & !HIGH_BITS;
    let mut inside = 0;
    while let [[first, last], others @ ..] = ranges {
        ranges = others;
        inside |= (ascii + splat(0x80 - *first)) & !(ascii + splat(0x7F - *last));
    }
    inside
}

/// The lowest high bit that `marks` sets is that of the first lane with a stop.
#[inline(always)]
fn find(word: &[u8], mut at: usize, marks: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = word.get(at..).and_then(<[u8]>::first_chunk) {
        match marks(u64::from_le_bytes(*chunk)) & HIGH_BITS {
            0 => at += LANES,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    // The last chunk overlaps what has been read, which is shifted out.
    let left = word.len().saturating_sub(at);
    let rest = unbounded_shr(last_lanes(word), 8 * (LANES - left) as u32);
    at + left.min((marks(rest) & HIGH_BITS).trailing_zeros() as usize / 8)
}

/// The last bytes of `word`, of which the very last is in the highest lane.
#[inline]
fn last_lanes(word: &[u8]) -> u64 {
    match (word.last_chunk(), word.first_chunk().zip(word.last_chunk())) {
        (Some(last), _) => u64::from_le_bytes(*last),
        (_, Some((first, last))) => {
            let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(*half)));
            first << (8 * (LANES - word.len())) | last << u32::BITS
        }
        _ => word.iter().fold(0, |lanes, &byte| lanes >> 8 | u64::from(byte) << (u64::BITS - 8)),
    }
}

#[inline(always)]
fn splat(byte: u8) -> u64 {
    LOW_BITS * u64::from(byte)
}

/// The first place from `at` on whose byte has an entry in `stops` that is not 0, or else the end.
#[inline]
pub fn find_in_table(word: &[u8], mut at: usize, stops: &[u8; 256]) -> usize {
    while word.get(at).is_some_and(|&byte| stops[usize::from(byte)] == 0) {
        at += 1;
    }
    at
}

/// The bytes of the character at `at`.
#[inline]
pub fn char_width(text: &[u8], at: usize) -> usize {
    match text.get(at) {
        Some(first @ 0xC0..) => first.leading_ones() as usize,
        _ => 1,
    }
}
