//! The paths kernel, for a language of few, short shapes: keywords, dates.
//!
//! Each path through the DFA has a bit. Each byte keeps the paths that allow it at its position,
//! and so does the length. No lookup waits for another, and nothing branches on the input.

use crate::compat::chunk;

/// A finite language whose words have from `MIN` to `LEN` bytes, and at least one. A set of its
/// paths takes `SIZE` bytes, at most 32.
#[derive(Debug)]
pub struct Paths<const LEN: usize, const CLASSES: usize, const SIZE: usize, const MIN: usize> {
    /// The class of each byte. With 256 classes, a byte is its own.
    pub classes: &'static [u8],
    /// For each position and each class, the paths that allow it there or have ended before.
    pub allowing: &'static [u8],
    /// The paths of each length.
    pub lengths: &'static [u8],
}

impl<const LEN: usize, const CLASSES: usize, const SIZE: usize, const MIN: usize>
    Paths<LEN, CLASSES, SIZE, MIN>
{
    /// Whether `input` is in the language.
    #[inline]
    pub fn accepts(&self, input: &[u8]) -> bool {
        if input.len() < MIN || (MIN == LEN && input.len() > LEN) {
            return false;
        }
        let words = |set: &[u8; SIZE]| {
            let mut words = [[0; 8]; 4];
            words.as_flattened_mut()[..SIZE].copy_from_slice(set);
            words.map(u64::from_ne_bytes)
        };
        let mut alive = words(chunk(self.lengths, input.len().min(LEN + 1)));
        let positions = self.allowing[..LEN * CLASSES * SIZE].chunks_exact(CLASSES * SIZE);
        for (position, allowing) in positions.enumerate() {
            let at = if position < MIN { position } else { position.min(input.len() - 1) };
            let byte = usize::from(input[at]);
            let class = if CLASSES == 256 { byte } else { self.classes[byte].into() };
            alive
                .iter_mut()
                .zip(words(chunk(allowing, class)))
                .for_each(|(word, allowed)| *word &= allowed);
        }
        alive.iter().fold(0, |any, word| any | word) != 0
    }
}
