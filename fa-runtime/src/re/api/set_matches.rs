//! Which patterns of a set have a match.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::Range;

use crate::re::words::Words;

const BITS: usize = usize::BITS as usize;

type Bits = Words<{ 2048 / BITS }>;

/// Which patterns of a [`RegexSet`](super::RegexSet) have a match, by their places in its list.
///
/// It allocates only for a set of more than 2,048 patterns.
#[derive(Clone)]
pub struct SetMatches {
    len: usize,
    bits: Bits,
}

#[allow(clippy::len_without_is_empty, reason = "it would be mistaken for `!matched_any()`")]
impl SetMatches {
    pub(super) const fn can_hold(len: usize) -> bool {
        Bits::can_hold(len.div_ceil(BITS))
    }

    #[inline]
    pub(super) fn none_of(len: usize) -> Self {
        SetMatches { len, bits: Bits::zeros(len.div_ceil(BITS)) }
    }

    #[inline]
    pub(super) fn insert(&mut self, index: usize) {
        self.bits[index / BITS] |= 1 << (index % BITS);
    }

    /// Whether any pattern has a match.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.bits.iter().any(|&word| word != 0)
    }

    /// Whether every pattern has one.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.len
    }

    /// Whether the pattern at `index` has one. It is false if the set has no such pattern.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        index < self.len && (self.bits[index / BITS] >> (index % BITS)) & 1 == 1
    }

    /// The number of patterns in the set, with or without a match.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns with a match, in rising order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, left: 0..self.len }
    }

    /// Takes indices from the front of `left`, up to one with a match.
    #[inline]
    fn take_first(&self, left: &mut Range<usize>) -> Option<usize> {
        while left.start < left.end {
            match self.bits[left.start / BITS] >> (left.start % BITS) {
                0 => left.start += BITS - left.start % BITS,
                ahead => return left.nth(ahead.trailing_zeros() as usize),
            }
        }
        None
    }

    /// The same from the back.
    #[inline]
    fn take_last(&self, left: &mut Range<usize>) -> Option<usize> {
        left.rfind(|&index| self.matched(index))
    }
}

impl Debug for SetMatches {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches ")?;
        f.debug_set().entries(self).finish()
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: 0..self.len, matches: self }
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// The same as [`SetMatchesIter`], but it owns the [`SetMatches`].
#[derive(Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

macro_rules! indices {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.matches.take_first(&mut self.left)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.matches.take_last(&mut self.left)
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

indices!(SetMatchesIter<'_>, SetMatchesIntoIter);
