//! Finding the next delimiter.
//!
//! Fields are short, so a call to a vector kernel would cost more than it saves. Eight bytes are
//! compared at once in an integer, and a field that ends among them takes no unpredictable branch.

const LANES: usize = size_of::<u64>();
const LOW_BITS: u64 = u64::from_le_bytes([0x01; LANES]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; LANES]);

/// The first place from `at` on that has one of `stops`, or else the end of `word`.
#[inline]
pub fn find_byte<const N: usize>(word: &[u8], mut at: usize, stops: [u8; N]) -> usize {
    while let Some(chunk) = word.get(at..).and_then(<[u8]>::first_chunk) {
        match marks(u64::from_le_bytes(*chunk), stops) {
            0 => at += LANES,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    let Some(last) = word.last_chunk() else {
        while word.get(at).is_some_and(|byte| !stops.contains(byte)) {
            at += 1;
        }
        return at;
    };
    // The last chunk overlaps what has been read, which is shifted out.
    let left = word.len().saturating_sub(at);
    let rest = u64::from_le_bytes(*last).unbounded_shr(8 * (LANES - left) as u32);
    at + left.min(marks(rest, stops).trailing_zeros() as usize / 8)
}

/// Bits of which the lowest is in the first lane that has one of `stops`.
#[inline(always)]
fn marks<const N: usize>(lanes: u64, stops: [u8; N]) -> u64 {
    let mut marks = 0;
    for stop in stops {
        // Only a lane that is zero begins a borrow.
        let differences = lanes ^ (LOW_BITS * u64::from(stop));
        marks |= differences.wrapping_sub(LOW_BITS) & !differences;
    }
    marks & HIGH_BITS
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
