//! Going through the matches in a haystack, or through what lies between them.

use core::iter::FusedIterator;

use super::{Captures, Haystack, Match, Regex, as_bytes};
use crate::search::Cursor;

/// The iterator of [`Regex::find_iter`].
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    regex: &'r Regex,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Haystack) -> Self {
        Matches { regex, haystack, cursor: Cursor::new() }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let place = self.regex.0.next(as_bytes(self.haystack), &mut self.cursor)?;
        Some(Match::new(self.haystack, place))
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let found = self.0.next()?;
        Captures::new(self.0.regex.0, self.0.haystack, found.range())
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The iterator of [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next piece begins, unless the last one has been given.
    start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h>) -> Self {
        Split { matches, start: Some(0) }
    }

    /// All that is left, as the last piece.
    #[inline]
    fn rest(&mut self) -> Option<&'h Haystack> {
        Some(&self.matches.haystack[self.start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        let Some(found) = self.matches.next() else { return self.rest() };
        let start = self.start.replace(found.end())?;
        Some(&self.matches.haystack[start..found.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`].
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pub(super) pieces: Split<'r, 'h>,
    /// How many more there may be.
    pub(super) limit: usize,
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.pieces.rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
