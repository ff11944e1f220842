//! The input as pieces around the matches, for splitting and replacing.

use core::fmt::{self, Display, Write};
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Matches, Search};
use crate::input::Contiguous;
use crate::machine::Alphabet;

/// Input of which a part is input of the same type: `str`, or a slice.
pub trait Piece {
    /// The part at `place`, unless that cuts a character.
    fn part(&self, place: Range<usize>) -> Option<&Self>;
}

impl Piece for str {
    #[inline]
    fn part(&self, place: Range<usize>) -> Option<&str> {
        self.get(place)
    }
}

impl<U> Piece for [U] {
    #[inline]
    fn part(&self, place: Range<usize>) -> Option<&[U]> {
        self.get(place)
    }
}

/// Input that can be printed: text or bytes.
#[diagnostic::on_unimplemented(message = "only text and bytes can be printed with replacements")]
pub trait Printable {
    /// Writes it as text.
    fn print(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Printable for str {
    #[inline]
    fn print(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl Printable for [u8] {
    fn print(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.utf8_chunks() {
            f.write_str(chunk.valid())?;
            if !chunk.invalid().is_empty() {
                f.write_char(char::REPLACEMENT_CHARACTER)?;
            }
        }
        Ok(())
    }
}

/// The pieces between matches.
pub(super) struct Split<'t, R, P: ?Sized, S: ?Sized> {
    text: &'t P,
    matches: Matches<R, &'t P, S>,
    /// Where the next piece begins, unless the last has been given.
    start: Option<usize>,
}

impl<'t, R: Search<S>, P: Piece + Contiguous<S> + ?Sized, S: Alphabet + ?Sized> Split<'t, R, P, S> {
    #[inline]
    pub(super) fn new(text: &'t P) -> Self {
        Split { text, matches: Matches::new(text), start: Some(0) }
    }

    /// The next piece, and the match after it unless it is the last.
    #[inline]
    fn next_with_match(&mut self) -> Option<(&'t P, Option<&'t P>)> {
        let start = self.start.take()?;
        for place in &mut self.matches {
            if let Some(found) = self.text.part(place.clone()) {
                self.start = Some(place.end);
                return Some((self.text.part(start..place.start)?, Some(found)));
            }
        }
        Some((self.text.part(start..self.text.units().len())?, None))
    }
}

impl<'t, R: Search<S>, P: Piece + Contiguous<S> + ?Sized, S: Alphabet + ?Sized> Iterator
    for Split<'t, R, P, S>
{
    type Item = &'t P;

    #[inline]
    fn next(&mut self) -> Option<&'t P> {
        self.next_with_match().map(|(piece, _)| piece)
    }
}

impl<R: Search<S>, P: Piece + Contiguous<S> + ?Sized, S: Alphabet + ?Sized> FusedIterator
    for Split<'_, R, P, S>
{
}

impl<R, P: ?Sized, S: ?Sized> Clone for Split<'_, R, P, S> {
    fn clone(&self) -> Self {
        Split { matches: self.matches.clone(), ..*self }
    }
}

impl<R, P: ?Sized, S: ?Sized> fmt::Debug for Split<'_, R, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").field("start", &self.start).finish_non_exhaustive()
    }
}

/// Prints `text`, and lets `replace` print in place of each match.
pub(super) fn replaced<'t, R, P, S>(
    text: &'t P,
    replace: impl Fn(&'t P, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl Display
where
    R: Search<S>,
    P: Piece + Printable + Contiguous<S> + ?Sized,
    S: Alphabet + ?Sized,
{
    fmt::from_fn(move |f| {
        let mut pieces = Split::<R, P, S>::new(text);
        while let Some((piece, found)) = pieces.next_with_match() {
            piece.print(f)?;
            found.map_or(Ok(()), |found| replace(found, f))?;
        }
        Ok(())
    })
}
