//! The strategy of a search. A pattern is data, and this is the one loop that runs it.
//!
//! 1. The prefilter skips to a candidate. If there is just one word to find, that is all.
//! 2. From there the forward DFA follows all starts at once, and finds where the match ends. Most
//!    often it also knows where that begins. If not, the backward DFA finds out.
//! 3. The DFAs may be absent, and the forward one may be only the likelier part of one that is too
//!    large. What they leave is tried start by start, by backtracking.
//! 4. The simulation does what that gives up on. It also takes over where the others keep reading far
//!    ahead in vain, which is what makes other searches quadratic.

use core::ops::Range;

use super::byte_code;
use super::cursor::{Cursor, Mode};
use super::dfa::SearchDfa;
use super::prefilter::Prefilter;
use super::scanning::Scanning;
use super::simulation::{self, Segment};
use crate::bytecode::Bytecode;
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// A segment that begins this soon after the last is made longer, up to a limit, to spread its set-up.
const CLOSE: usize = 64;
const MAX_LEAST_SEGMENT: u16 = 4096;
/// A pattern that is anchored at the start may read all of an input of up to so many units in vain.
pub(super) const SHORT_INPUT: usize = 512;

/// Where all matches lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Anywhere.
    None,
    /// At the start of the input.
    Start,
    /// At its end, and there is a backward DFA.
    End,
}

/// The parts of a search.
#[derive(Debug)]
pub struct Searcher {
    /// The pattern. All other parts only make it faster.
    pub bytecode: Bytecode,
    /// Where all matches lie.
    pub anchor: Anchor,
    /// No match has fewer units.
    pub min_len: usize,
    /// What skips text. If all matches lie at the start, it only rules out short inputs.
    pub prefilter: Option<Prefilter>,
    /// The DFA that finds the end of the match.
    pub forward: Option<SearchDfa>,
    /// The DFA that finds its start from there.
    pub backward: Option<SearchDfa>,
}

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// The place of the match.
    Place,
    /// The end of any match. The start that comes with it means nothing.
    Proof,
}

impl Searcher {
    /// The next match from where `cursor` is, or a proof of one. An event has a `code`.
    #[inline]
    pub(super) fn next<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        cursor: &mut Cursor,
        goal: Goal,
    ) -> Option<Range<usize>> {
        // Text has an instance of its own, which is compiled once and not in each crate that searches.
        while cursor.at <= input.len() {
            let found = if const { S::IS_TEXT } {
                self.step_in_text(S::bytes(input)?, cursor, goal)
            } else {
                self.step(&Haystack::<S>::new(input, code, &self.bytecode.columns), cursor, goal)
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// The same in text, from a cursor that has not moved. The prefilter is asked before anything else
    /// is set up, for most lines end there.
    #[inline(never)]
    pub(super) fn first_in_text(
        &self,
        text: &[u8],
        cursor: &mut Cursor,
        goal: Goal,
    ) -> Option<Range<usize>> {
        if text.len() < self.min_len
            || self.anchor == Anchor::Start && !self.bytecode.may_begin(text)
        {
            return None;
        }
        let is_worth_asking = self.anchor == Anchor::None || text.len() <= SHORT_INPUT;
        if let (Some(prefilter), Mode::Scanning(fast), true) =
            (&self.prefilter, &mut cursor.mode, is_worth_asking)
        {
            fast.hits.next(&prefilter.filter, text, cursor.at)?;
        }
        self.next::<str>(text, byte_code, cursor, goal)
    }

    #[inline(never)]
    fn step_in_text(&self, text: &[u8], cursor: &mut Cursor, goal: Goal) -> Option<Range<usize>> {
        self.step(&Haystack::<str>::new(text, byte_code, &self.bytecode.columns), cursor, goal)
    }

    /// Finds the next match and moves the cursor past it, or else gets nearer to one. As in the `regex`
    /// crate, an empty match does not touch the end of another.
    #[inline(always)]
    fn step<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        cursor: &mut Cursor,
        goal: Goal,
    ) -> Option<Range<usize>> {
        let from = cursor.at;
        let Some(found) = self.advance(haystack, cursor, goal) else {
            cursor.follows_match &= cursor.at == from;
            return None;
        };
        let touches_last =
            core::mem::replace(&mut cursor.follows_match, !found.is_empty()) && found.end == from;
        cursor.at = found.end;
        if found.is_empty() {
            cursor.at += haystack.after(found.end).width;
        }
        (!touches_last).then_some(found)
    }

    /// Takes one step in the way that is due.
    #[inline(always)]
    fn advance<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        cursor: &mut Cursor,
        goal: Goal,
    ) -> Option<Range<usize>> {
        // No match begins from here on.
        let mut limit = (haystack.len() + 1).saturating_sub(self.min_len);
        if self.anchor == Anchor::Start {
            limit = limit.min(1);
        }
        let at = &mut cursor.at;
        match (&mut cursor.mode, &self.backward) {
            _ if *at >= limit => {
                *at = usize::MAX;
                None
            }
            (_, Some(backward)) if self.anchor == Anchor::End => {
                let floor = core::mem::replace(at, usize::MAX);
                Some(backward.start_of(haystack, floor, haystack.len(), goal)?..haystack.len())
            }
            (Mode::Scanning(fast), _) if *at >= fast.simulated_until => {
                match *at < fast.tried_until {
                    true => fast.try_starts(self, haystack, at, limit),
                    false => fast.scan(self, haystack, at, goal),
                }
            }
            (Mode::Simulating(segment), _) if *at < segment.starts_until => {
                segment.next_match(&self.bytecode, haystack, at, cursor.is_sparse)
            }
            _ => self.switch(haystack, cursor, limit, goal),
        }
    }

    /// Marks out the next segment if one is due, and otherwise goes back to scanning. Marking one out can
    /// give a proof.
    #[inline(never)]
    fn switch<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        cursor: &mut Cursor,
        limit: usize,
        goal: Goal,
    ) -> Option<Range<usize>> {
        let at = cursor.at;
        let until = match &cursor.mode {
            Mode::Scanning(fast) => {
                cursor.least_segment *= u16::from(at <= fast.began + CLOSE);
                // The prefilter must not back up from the same hit again.
                fast.simulated_until.max(fast.hits.rests_until())
            }
            Mode::Simulating(segment) if at < segment.next_until => segment.next_until,
            Mode::Simulating(_) => {
                cursor.mode = Mode::Scanning(Scanning::from(at));
                return None;
            }
        };
        let until = until.max(at + usize::from(cursor.least_segment)).min(limit);
        cursor.least_segment = MAX_LEAST_SEGMENT.min(2 * cursor.least_segment + CLOSE as u16);
        let is_proof = goal == Goal::Proof;
        let pass = simulation::forward(&self.bytecode, haystack, at..until, limit, is_proof);
        cursor.at = if pass.ends.is_some() { pass.from } else { pass.starts_until };
        cursor.is_sparse = pass.is_sparse;
        cursor.mode = Mode::Simulating(Segment::new(at, &pass));
        pass.ends.filter(|_| is_proof).map(|(first, _)| first..first)
    }
}
