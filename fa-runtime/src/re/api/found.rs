//! One match.

use core::fmt::{self, Debug};
use core::ops::Range;

use super::{Haystack, MATCHED, quoted};

/// The part of a haystack that a pattern or a group matched. Offsets count bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Haystack,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Haystack, place: Range<usize>) -> Self {
        Match { haystack, start: place.start, end: place.end }
    }

    #[inline]
    pub(in crate::re) fn matched(&self) -> &'h Haystack {
        &self.haystack[self.range()]
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The number of bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether it has no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl Debug for Match<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(MATCHED, &quoted(self.matched()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.matched()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
