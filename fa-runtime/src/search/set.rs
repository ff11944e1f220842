//! Many patterns at once.
//!
//! Most patterns have a few *grams*, of four bytes each, of which every match has one. A single pass
//! hashes each four bytes of the text, and only the patterns whose grams it meets are searched for.

use super::Program;
use crate::compat::chunk;

/// So many patterns are dealt with in one pass.
const GROUP: usize = 2048;

/// What `RegexSet!` expands into.
#[derive(Debug)]
pub struct Programs {
    /// The patterns, in their order.
    pub all: &'static [Program],
    /// The grams of each group of them.
    pub grams: &'static [Grams],
}

/// The grams of some patterns. They have the bit of lower case set in each byte.
#[derive(Debug)]
pub struct Grams {
    /// A bit for each pattern that has no grams, in words of eight bytes.
    pub always: &'static [u8],
    /// For each hash, the index of its first entry from 1, or 0, in two bytes. Their number is a power of
    /// two, or 0 if a pass is not worth making.
    pub heads: &'static [u8],
    /// The entries: a gram, and in two bytes twice its pattern, plus 1 if the next has the same hash.
    pub entries: &'static [u8],
}

impl Programs {
    /// No pattern at all.
    pub const EMPTY: Programs = Programs { all: &[], grams: &[] };

    /// Gives `found` the index of each pattern with a match from `start` on, until that gives false.
    pub(crate) fn matching(&self, text: &[u8], start: usize, found: &mut dyn FnMut(usize) -> bool) {
        for (group, (programs, grams)) in self.all.chunks(GROUP).zip(self.grams).enumerate() {
            let mut candidates = [0; GROUP / 64];
            let candidates = &mut candidates[..grams.always.len() / 8];
            grams.mark(&text[start..], candidates);
            for (word, &(mut bits)) in candidates.iter().enumerate() {
                while bits != 0 {
                    let index = 64 * word + bits.trailing_zeros() as usize;
                    if programs[index].is_match(text, start) && !found(group * GROUP + index) {
                        return;
                    }
                    bits &= bits - 1;
                }
            }
        }
    }
}

impl Grams {
    /// Sets the bit of each pattern that may have a match in `text`.
    fn mark(&self, text: &[u8], candidates: &mut [u64]) {
        for (index, word) in candidates.iter_mut().enumerate() {
            *word = u64::from_le_bytes(*chunk(self.always, index));
        }
        let Some(bits) = (self.heads.len() / 2).checked_ilog2() else { return };
        for window in text.windows(4) {
            let gram = u32::from_le_bytes(*chunk(window, 0)) | 0x2020_2020;
            let hash = gram.wrapping_mul(0x9E37_79B1) >> (u32::BITS - bits);
            let mut entry = usize::from(u16::from_le_bytes(*chunk(self.heads, hash as usize)));
            while entry != 0 {
                let &[a, b, c, d, low, high] = chunk(self.entries, entry - 1);
                let tail = usize::from(u16::from_le_bytes([low, high]));
                let is_met = u32::from_le_bytes([a, b, c, d]) == gram;
                candidates[tail / 2 / 64] |= u64::from(is_met) << (tail / 2 % 64);
                entry = if tail % 2 == 1 { entry + 1 } else { 0 };
            }
        }
    }
}
