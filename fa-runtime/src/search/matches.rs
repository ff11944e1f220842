//! One match after another.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Cursor, Search};
use crate::input::Slice;
use crate::machine::Alphabet;
use crate::rejection::symbol_at;

/// The places of the matches in an input. `R.find_iter(input)` makes it.
///
/// It has room for about 1 KiB of notes on the text ahead, which are only made where that would
/// otherwise be read many times.
pub struct Matches<R, I, S: ?Sized = str> {
    input: I,
    last_end: Option<usize>,
    cursor: Cursor,
    machine: PhantomData<fn(R, &S)>,
}

impl<R, I, S: ?Sized> Matches<R, I, S> {
    #[inline(always)]
    pub(super) fn new(input: I) -> Self {
        Matches { input, last_end: None, cursor: Cursor::new(), machine: PhantomData }
    }
}

impl<R: Search<S>, I: Slice<S>, S: Alphabet + ?Sized> Iterator for Matches<R, I, S> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let input = self.input.units();
        loop {
            let Some(found) = R::next_match(input, &mut self.cursor) else {
                self.cursor.at = input.len() + 1;
                return None;
            };
            self.cursor.at = match found.end {
                end if found.start < end => end,
                end if end < input.len() => end + symbol_at::<S, R>(input, end).1,
                end => end + 1,
            };
            if self.last_end.replace(found.end) != Some(found.end) {
                return Some(found);
            }
        }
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
        f.debug_struct("Matches").field("at", &self.last_end.unwrap_or(0)).finish_non_exhaustive()
    }
}
