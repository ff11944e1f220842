//! Searching: the leftmost match, and of those the longest.
//!
//! A scout skips to where a match can begin, and the machine is tried from there. Tries that fail
//! are usually short. Once they have read much more than the search has advanced, it goes on
//! [`carefully`], which makes it linear for every pattern.

mod scout;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

pub use scout::{Candidates, Factor, Prefix, Scout};

use crate::input::Slice;
use crate::machine::{Alphabet, Reads, State, advance, read};
use crate::recognizer::Recognizer;
use crate::rejection::symbol_at;

/// A recognizer that is marked `#[search]`, for generic code. Only `dfa!` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot search",
    note = "mark its definition `#[search]`"
)]
pub trait Search<S: Alphabet + ?Sized = str>: Recognizer<S> + Searches<S> {
    /// The leftmost match, and of those the longest. It takes time linear in the input.
    #[inline]
    fn find(&self, input: impl Slice<S>) -> Option<Range<usize>> {
        find::<S, Self>(input.units(), 0, &mut Candidates::default())
    }

    /// All matches, each found from the end of the one before. As in the `regex` crate, an empty
    /// match does not touch the end of another.
    #[inline]
    fn find_iter<I: Slice<S>>(&self, input: I) -> Matches<Self, I, S> {
        let candidates = Candidates::default();
        Matches { input, at: 0, after_match: false, candidates, machine: PhantomData }
    }
}

/// What a search needs of a machine.
pub trait Searches<S: Alphabet + ?Sized>: Reads<S> {
    /// A set of the machine's states.
    type Group: State + AsRef<[u64]> + AsMut<[u64]>;

    /// See [`Scout::next`]. Without a scout, a match can begin anywhere.
    #[inline(always)]
    fn scout(input: &[S::Unit], at: usize, _: &mut Candidates) -> Option<Range<usize>> {
        Some(at..input.len())
    }
}

#[inline]
fn find<S: Alphabet + ?Sized, M: Searches<S>>(
    input: &[S::Unit],
    from: usize,
    candidates: &mut Candidates,
) -> Option<Range<usize>> {
    if M::tag(M::START).is_some() {
        return Some(from..M::longest(input, from).end);
    }
    let (mut at, mut wasted) = (from, 0usize);
    candidates.missed = false;
    while at < input.len() {
        let starts = M::scout(input, at, candidates)?;
        at = starts.start;
        while at < starts.end {
            let scan = M::longest(input, at);
            if scan.tag.is_some() {
                return Some(at..scan.end);
            }
            candidates.missed = true;
            wasted = wasted.saturating_add(scan.stop - at);
            at = if wasted / 16 > at - from + 64 { carefully::<S, M>(input, at) } else { at + 1 };
        }
    }
    None
}

/// Goes on from `start`, where no match begins, to the next position where one does, or where
/// all tries so far have died.
///
/// It carries along the states that the failed tries are in. A try that enters one of those is
/// bound to fail too, so no state is tried twice at one position.
#[inline(never)]
fn carefully<S: Alphabet + ?Sized, M: Searches<S>>(input: &[S::Unit], mut start: usize) -> usize {
    let step_all = |group: &M::Group, code| {
        let mut next = M::Group::DEAD;
        State::each_of(group.as_ref(), |state| advance::<M>(state, code).join(next.as_mut()));
        next
    };
    let mut failed = M::Group::DEAD;
    loop {
        let (code, width) = read::<S, M>(input, start);
        M::START.join(failed.as_mut());
        (failed, start) = (step_all(&failed, code), start + width);
        if failed.is_dead() || start == input.len() {
            return start;
        }
        let (mut state, mut doomed, mut at) = (M::START, failed, start);
        while at < input.len() && !state.is_within(doomed.as_ref()) {
            let (code, width) = read::<S, M>(input, at);
            state = advance::<M>(state, code);
            if M::tag(state).is_some() {
                return start;
            } else if !state.is_dead() {
                (doomed, at) = (step_all(&doomed, code), at + width);
            }
        }
    }
}

/// The places of the matches in an input. `R.find_iter(input)` makes it.
pub struct Matches<R, I, S: ?Sized = str> {
    input: I,
    at: usize,
    /// Whether a match ends at `at`.
    after_match: bool,
    candidates: Candidates,
    machine: PhantomData<fn(R, &S)>,
}

impl<R: Search<S>, I: Slice<S>, S: Alphabet + ?Sized> Iterator for Matches<R, I, S> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let input = self.input.units();
        loop {
            let Some(found) = find::<S, R>(input, self.at, &mut self.candidates) else {
                self.at = input.len();
                return None;
            };
            if !(self.after_match && found.end == self.at) {
                (self.at, self.after_match) = (found.end, true);
                return Some(found);
            } else if self.at == input.len() {
                return None;
            }
            (self.at, self.after_match) = (self.at + symbol_at::<S, R>(input, self.at).1, false);
        }
    }
}

impl<R: Search<S>, I: Slice<S>, S: Alphabet + ?Sized> FusedIterator for Matches<R, I, S> {}

impl<R, I: Clone, S: ?Sized> Clone for Matches<R, I, S> {
    fn clone(&self) -> Self {
        Matches { input: self.input.clone(), ..*self }
    }
}

impl<R, I, S: ?Sized> fmt::Debug for Matches<R, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("at", &self.at).finish_non_exhaustive()
    }
}
