//! The input as pieces around the matches, for splitting and replacing.
//!
//! The types are named because in Rust 1.85 an `impl Trait` that a trait returns borrows `self`.

use core::cell::RefCell;
use core::fmt::{self, Display, Write};
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Matches, Search};
use crate::input::{Contiguous, Piece};
use crate::machine::Alphabet;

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
pub struct Split<'t, R, P: ?Sized, S: ?Sized> {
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

/// A text that prints with its matches replaced, as `with` says.
pub struct Replaced<'t, R, P: ?Sized, S: ?Sized, W> {
    text: &'t P,
    with: W,
    search: PhantomData<fn(R, &S)>,
}

impl<'t, R, P: ?Sized, S: ?Sized, W> Replaced<'t, R, P, S, W> {
    #[inline]
    pub(super) fn new(text: &'t P, with: W) -> Self {
        Replaced { text, with, search: PhantomData }
    }
}

impl<'t, R, P, S, W> Display for Replaced<'t, R, P, S, W>
where
    R: Search<S>,
    P: Printable + Piece + Contiguous<S> + ?Sized,
    S: Alphabet + ?Sized,
    W: Replacement<&'t P>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = Split::<R, P, S>::new(self.text);
        while let Some((piece, found)) = pieces.next_with_match() {
            piece.print(f)?;
            found.map_or(Ok(()), |found| self.with.print(found, f))?;
        }
        Ok(())
    }
}

/// What is printed in place of a match.
pub trait Replacement<M> {
    fn print(&self, found: M, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

/// The same for every match.
pub struct Fixed<W>(pub(super) W);

impl<M, W: Display> Replacement<M> for Fixed<W> {
    fn print(&self, _: M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

/// What a function makes of the match.
pub struct Computed<F>(pub(super) RefCell<F>);

impl<M, F: FnMut(M) -> W, W: Display> Replacement<M> for Computed<F> {
    fn print(&self, found: M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.borrow_mut()(found))
    }
}
