//! Searching.
//!
//! `searcher` holds the strategy. It skips text with a `prefilter` and reads the rest with a `dfa`.
//! Where that is not enough, or would read the same text again and again, the `simulation` finds
//! the next `stretch` with matches in it, and a `walk` takes them out. That needs the `liveness` of
//! each position, of which it keeps `checkpoints` or `cuts`.

mod batch;
mod checkpoints;
mod cuts;
mod dfa;
mod haystack;
mod liveness;
mod matches;
mod moves;
mod pieces;
mod prefilter;
mod searcher;
mod simulation;
mod stretch;
mod walk;

use core::cell::RefCell;
use core::fmt::Display;
use core::ops::Range;

pub use dfa::SearchDfa;
pub use haystack::Neighbours;
pub use liveness::{LiveDfa, LiveSets, Liveness};
pub use matches::Matches;
pub use moves::{MoveTable, MoveTables, Moves, fill_down, fill_up, jump, turn};
pub use pieces::Printable;
pub use prefilter::{Factor, Prefilter};
pub use searcher::{Anchor, Cursor, Searcher};
pub use simulation::{Order, Simulation};
pub use stretch::Simulates;

use self::pieces::{Computed, Fixed, Replaced, Split};
use crate::input::{SealedInput, Slice, Stored};
use crate::machine::{Alphabet, Reads};
use crate::recognizer::Recognizer;

/// A recognizer that is marked `#[search]`, for generic code. Only `dfa!` implements it.
///
/// A match is the leftmost. Of those that begin there it is the longest, or under
/// `#[search(first)]` the one that the `regex` crate prefers. No input makes a search slow.
///
/// A type marked `#[search(first)]` has all these methods as inherent ones too. With plain
/// `#[search]`, import the trait for all but `find` and `find_iter`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot search",
    note = "mark its definition `#[search]`"
)]
pub trait Search<S: Alphabet + ?Sized = str>: Recognizer<S> + Searches<S> {
    /// Whether there is a match. It stops at the first proof of one.
    #[inline]
    #[must_use]
    fn is_match(&self, input: impl Slice<S>) -> bool {
        if Self::SPANS_INPUT { self.accepts(input) } else { Self::has_match(input.units()) }
    }

    /// The place of the first match.
    #[inline]
    fn find(&self, input: impl Slice<S>) -> Option<Range<usize>> {
        Self::next_match(input.units(), &mut Cursor::new())
    }

    /// All matches, each found from the end of the one before. As in the `regex` crate, an empty
    /// match does not touch the end of another.
    #[inline]
    fn find_iter<I: Slice<S>>(&self, input: I) -> Matches<Self, I, S> {
        Matches::new(input)
    }

    /// What lies before, between and after the matches: a `&str` for text, and otherwise a slice.
    /// The iterator is fused, `Clone` and `Debug`.
    ///
    /// Under an alphabet of bytes, a match that would cut a character of a `str` is passed over.
    #[inline]
    fn split<'t, T: Slice<S> + ?Sized>(&self, text: &'t T) -> Split<'t, Self, T::Plain, S>
    where
        T::Plain: 't,
    {
        Split::new(text.plain())
    }

    /// The text with each match replaced by `with`, in which `$` means nothing special. The
    /// result is [`Display`], and the search is done as it is printed, so nothing is allocated.
    ///
    /// Bytes that are not UTF-8 print as U+FFFD. To keep them, join the pieces of
    /// [`split`](Self::split).
    #[inline]
    #[must_use]
    fn replace_all<'t, T, W>(
        &self,
        text: &'t T,
        with: W,
    ) -> Replaced<'t, Self, T::Plain, S, Fixed<W>>
    where
        T: Slice<S, Plain: Printable + 't> + ?Sized,
        W: Display,
    {
        Replaced::new(text.plain(), Fixed(with))
    }

    /// The same as [`replace_all`](Self::replace_all), with what a function makes of each match.
    /// That runs each time the result is printed, so the result is not `Sync`.
    #[inline]
    #[must_use]
    fn replace_all_with<'t, T, F, W>(
        &self,
        text: &'t T,
        with: F,
    ) -> Replaced<'t, Self, T::Plain, S, Computed<F>>
    where
        T: Slice<S, Plain: Printable + 't> + ?Sized,
        F: FnMut(&'t T::Plain) -> W,
        W: Display,
    {
        Replaced::new(text.plain(), Computed(RefCell::new(with)))
    }
}

/// What a search needs of a machine. The defaults are for matches that span the whole input.
pub trait Searches<S: Alphabet + ?Sized>: Reads<S> {
    /// Whether every match does.
    const SPANS_INPUT: bool = true;

    /// The first match that begins where `cursor` is, or later.
    #[inline]
    fn next_match(input: &[S::Unit], cursor: &mut Cursor) -> Option<Range<usize>> {
        (cursor.at == 0 && Self::has_match(input)).then_some(0..input.len())
    }

    /// Whether there is a match.
    #[inline]
    fn has_match(input: &[S::Unit]) -> bool {
        SealedInput::<S, Stored>::accepted_by::<Self>(input)
    }
}
