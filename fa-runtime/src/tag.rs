//! What an accepting state accepts as.

use core::num::NonZero;

/// The variant of a lexer that a state accepts as. A recognizer has only one tag.
///
/// A state that rejects has none, and `Option<Tag>` is a plain integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(NonZero<usize>);

impl Tag {
    /// How a table stores that a state has no tag.
    pub(crate) const NONE: usize = 0;

    /// Reads a tag as tables store it: 0 for none, and else the number of the variant from 1.
    #[inline(always)]
    pub const fn decode(stored: usize) -> Option<Self> {
        match NonZero::new(stored) {
            Some(number) => Some(Tag(number)),
            None => None,
        }
    }

    /// The tag of a recognizer's state.
    #[inline(always)]
    pub(crate) const fn of(accepts: bool) -> Option<Self> {
        Self::decode(accepts as usize)
    }

    /// The index of the variant.
    #[inline(always)]
    pub const fn variant(self) -> usize {
        self.0.get() - 1
    }
}
