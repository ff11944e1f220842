//! Searching.
//!
//! `searcher` holds the strategy. `scanning` skips text with a `prefilter`, and reads the rest with a
//! `dfa` or by backtracking. Where that is not enough, or would read the same text again and again, the `simulation`
//! takes over. `program` and `set` are the patterns of `fa::re`.

mod batch;
mod cursor;
mod dfa;
mod horizons;
mod matches;
mod pieces;
mod prefilter;
mod program;
mod scanning;
mod searcher;
mod set;
mod simulation;

use core::cell::RefCell;
use core::fmt::Display;
use core::ops::Range;

pub use cursor::Cursor;
pub use dfa::SearchDfa;
pub use matches::Matches;
pub use pieces::Printable;
pub use prefilter::Prefilter;
pub use program::Program;
pub use searcher::{Anchor, Searcher};
pub use set::{Grams, Programs};

use self::cursor::Mode;
use self::pieces::{Computed, Fixed, Replaced, Split};
use self::searcher::Goal;
use crate::input::Slice;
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
    /// Whether there is a match. It stops at the first that it comes to.
    #[inline]
    #[must_use]
    fn is_match(&self, input: impl Slice<S>) -> bool {
        next_match::<S, Self>(input.units(), &mut Cursor::new(), Goal::Proof).is_some()
    }

    /// The place of the first match.
    #[inline]
    fn find(&self, input: impl Slice<S>) -> Option<Range<usize>> {
        next_match::<S, Self>(input.units(), &mut Cursor::new(), Goal::Place)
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

/// What a search needs of a machine.
pub trait Searches<S: Alphabet + ?Sized>: Reads<S> {
    /// Its searcher.
    fn searcher() -> &'static Searcher;
}

/// The next match of `R`, or a proof of one.
#[inline(always)]
fn next_match<S: Alphabet + ?Sized, R: Searches<S>>(
    input: &[S::Unit],
    cursor: &mut Cursor,
    goal: Goal,
) -> Option<Range<usize>> {
    match S::bytes(input) {
        Some(text) if cursor.at == 0 => R::searcher().first_in_text(text, cursor, goal),
        _ => R::searcher().next::<S>(input, R::code, cursor, goal),
    }
}

/// The code of a unit of text.
fn byte_code(byte: &u8) -> u32 {
    (*byte).into()
}

impl Searcher {
    /// All matches by the simulation alone, for tests.
    #[inline]
    pub fn simulated_matches(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let mut cursor = Cursor::new();
        if let Mode::Scanning(fast) = &mut cursor.mode {
            fast.simulated_until = usize::MAX;
        }
        core::iter::from_fn(move || self.next::<str>(text, byte_code, &mut cursor, Goal::Place))
    }
}
