//! One match after another.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Cursor, Goal, Search, next_match};
use crate::input::Slice;
use crate::machine::Alphabet;

/// The places of the matches in an input. `R.find_iter(input)` makes it.
pub struct Matches<R, I, S: ?Sized = str> {
    input: I,
    cursor: Cursor,
    machine: PhantomData<fn(R, &S)>,
}

impl<R, I, S: ?Sized> Matches<R, I, S> {
    #[inline(always)]
    pub(super) fn new(input: I) -> Self {
        Matches { input, cursor: Cursor::new(), machine: PhantomData }
    }
}

impl<R: Search<S>, I: Slice<S>, S: Alphabet + ?Sized> Iterator for Matches<R, I, S> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        next_match::<S, R>(self.input.units(), &mut self.cursor, Goal::Place)
    }
}

impl<R: Search<S>, I: Slice<S>, S: Alphabet + ?Sized> FusedIterator for Matches<R, I, S> {}

impl<R, I: Clone, S: ?Sized> Clone for Matches<R, I, S> {
    fn clone(&self) -> Self {
        Matches { input: self.input.clone(), cursor: self.cursor.clone(), ..*self }
    }
}

impl<R, I, S: ?Sized> fmt::Debug for Matches<R, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("at", &self.cursor.at).finish_non_exhaustive()
    }
}
