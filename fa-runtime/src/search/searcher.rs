//! The strategy of a search. A pattern is data, and this is the one loop that runs it.
//!
//! 1. The prefilter skips to a candidate. If there is just one word to find, that is compared first.
//! 2. From there the forward DFA follows all starts at once, and finds where the match ends. Most
//!    often it also knows where that begins. If not, the backward DFA finds out.
//! 3. The DFAs may be absent, and the forward one may be only the likelier part of one that is too
//!    large. What they leave is tried start by start, by backtracking.
//! 4. The simulation does what that gives up on. It also takes over where the others keep reading far
//!    ahead in vain, which is what makes other searches quadratic.

use core::ops::Range;

use super::cursor::{Cursor, Mode, Scanning};
use super::dfa::{Outcome, SearchDfa};
use super::prefilter::{Candidate, Prefilter};
use super::simulation::{self, Stretch};
use crate::bytecode::{self, Bytecode, backtrack};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// The fuel to try one start.
const TRY_FUEL: usize = 2048;
/// For each symbol, the simulation takes as long as a DFA takes for so many, and one more for so many
/// operations.
const SIMULATION_COST: usize = 12;
const OPS_PER_COST: usize = 16;
/// A stretch that begins this soon after the last is made longer, up to a limit, to spread its set-up.
const CLOSE: usize = 64;
const MAX_LEAST_STRETCH: u16 = 4096;
/// A pattern that is anchored at the start does not have the prefilter read more than so many units.
const SHORT_INPUT: usize = 512;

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
    /// What skips text.
    pub prefilter: Option<Prefilter>,
    /// The only word that matches, if there is just one and it is short.
    pub word: Option<&'static [u8]>,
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
    /// The first match from `start` on, or a proof of one. An event has a `code`.
    #[inline(always)]
    pub(super) fn first<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        start: usize,
        goal: Goal,
    ) -> Option<Range<usize>> {
        let haystack = Haystack::<S>::new(input, code, &self.bytecode.columns);
        let start = if start > 0 { haystack.place_from(start) } else { 0 };
        self.search(&haystack, &mut Cursor::at(start), goal)
    }

    /// The next of all matches. As in the `regex` crate, an empty one does not touch the end of another.
    #[inline(always)]
    pub(super) fn next<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        let haystack = Haystack::<S>::new(input, code, &self.bytecode.columns);
        loop {
            let last_end = cursor.follows_match.then_some(cursor.at);
            let Some(found) = self.search(&haystack, cursor, Goal::Place) else {
                cursor.at = input.len() + 1;
                return None;
            };
            cursor.follows_match = !found.is_empty();
            cursor.at =
                found.end + if found.is_empty() { haystack.after(found.end).width } else { 0 };
            if last_end != Some(found.end) {
                return Some(found);
            }
        }
    }

    /// The first match that begins where `cursor` is, or later.
    #[inline(never)]
    fn search<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        cursor: &mut Cursor,
        goal: Goal,
    ) -> Option<Range<usize>> {
        // No match begins from here on.
        let mut limit = (haystack.len() + 1).saturating_sub(self.min_len);
        match (self.anchor, &self.backward) {
            (Anchor::Start, _) => limit = limit.min(1),
            (Anchor::End, Some(backward)) if cursor.at < limit => {
                return Some(
                    backward.start_of(haystack, cursor.at, haystack.len(), goal)?..haystack.len(),
                );
            }
            _ => {}
        }
        while cursor.at < limit {
            let Cursor { at, simulated_until, .. } = cursor;
            let found = match &mut cursor.mode {
                Mode::Simulating(stretch) if *at < stretch.starts_until => {
                    stretch.next_match(&self.bytecode, haystack, at)
                }
                Mode::Scanning(scanning) if *at >= *simulated_until => {
                    let mut step = Step { searcher: self, haystack, at, scanning, simulated_until };
                    if *step.at < step.scanning.tried_until {
                        step.try_starts(limit)
                    } else {
                        let candidate = step.candidate()?;
                        step.scan(candidate, goal)
                    }
                }
                _ => self.switch(haystack, cursor, limit, goal),
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Marks out the next stretch if one is due, and otherwise goes back to scanning. Marking one out can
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
        let mut until = cursor.simulated_until;
        match &cursor.mode {
            Mode::Scanning(scanning) => {
                // The prefilter must not back up from the same hit again.
                until = until.max(scanning.hits.rests_until());
                cursor.least_stretch *= u16::from(at <= scanning.began + CLOSE);
            }
            Mode::Simulating(_) if at >= until => {
                cursor.mode = Mode::Scanning(Scanning::from(at));
                return None;
            }
            Mode::Simulating(_) => {}
        }
        let until = until.max(at + usize::from(cursor.least_stretch)).min(limit);
        cursor.least_stretch = MAX_LEAST_STRETCH.min(2 * cursor.least_stretch + CLOSE as u16);
        let pass =
            simulation::forward(&self.bytecode, haystack, at..until, limit, goal == Goal::Proof);
        // If it had to read far past its starts, the next stretch takes all that in. So no symbol is
        // read for many.
        let overrun = pass.read_until - pass.starts_until;
        let is_far = overrun > CLOSE + 2 * (pass.starts_until - at);
        cursor.simulated_until = if is_far { pass.read_until } else { 0 };
        let (first_end, last_end) = pass.ends.unzip();
        cursor.at = if last_end.is_some() { pass.from } else { pass.starts_until };
        cursor.mode = Mode::Simulating(Stretch::new(pass.starts_until, last_end.unwrap_or(0)));
        first_end.filter(|_| goal == Goal::Proof).map(|end| end..end)
    }
}

/// One step of the fast ways. It finds the match, or moves on, or leaves some starts to a slower way.
struct Step<'a, S: Alphabet + ?Sized> {
    searcher: &'a Searcher,
    haystack: &'a Haystack<'a, S>,
    at: &'a mut usize,
    scanning: &'a mut Scanning,
    simulated_until: &'a mut usize,
}

impl<S: Alphabet + ?Sized> Step<'_, S> {
    /// Where to read next, unless there is no match left.
    #[inline(always)]
    fn candidate(&mut self) -> Option<Candidate> {
        let is_anchored = self.searcher.anchor == Anchor::Start;
        match &self.searcher.prefilter {
            Some(prefilter) if !is_anchored || self.haystack.len() <= SHORT_INPUT => prefilter
                .candidate(self.haystack, *self.at, &mut self.scanning.hits)
                .filter(|candidate| !is_anchored || candidate.from == 0),
            _ => Some(Candidate { from: *self.at, hit: usize::MAX }),
        }
    }

    #[inline(always)]
    fn scan(&mut self, Candidate { from, hit }: Candidate, goal: Goal) -> Option<Range<usize>> {
        let Step { searcher, haystack, .. } = *self;
        *self.at = from;
        if let (Some(word), Some(text)) = (searcher.word, haystack.bytes()) {
            if text[from..].starts_with(word) {
                return Some(from..from + word.len());
            }
        }
        let Some(forward) = &searcher.forward else {
            self.scanning.tried_until = hit.saturating_add(1);
            self.scanning.hits.missed(from);
            return None;
        };
        let scan = forward.scan(haystack, from, hit, goal);
        *self.at = scan.origin;
        let found = match (scan.outcome(), &searcher.backward) {
            (Outcome::Match(end), _) => scan.origin..end,
            (Outcome::LaterMatch(end), _) if goal == Goal::Proof => end..end,
            (Outcome::LaterMatch(end), Some(backward)) => {
                backward.start_of(haystack, scan.origin, end, goal).unwrap_or(end)..end
            }
            (Outcome::LaterMatch(_) | Outcome::Escape, _) => {
                self.scanning.tried_until = scan.at;
                return None;
            }
            (Outcome::Idle, _) => {
                *self.at = scan.at;
                self.scanning.hits.missed(scan.at);
                return None;
            }
        };
        self.wasted(found.end..scan.at);
        Some(found)
    }

    /// Backtracks from each start that is to be tried. No match begins from `limit` on.
    #[inline(never)]
    fn try_starts(&mut self, limit: usize) -> Option<Range<usize>> {
        let (bytecode, haystack) = (&self.searcher.bytecode, self.haystack);
        let until = self.scanning.tried_until.min(limit);
        while *self.at < until && *self.at >= *self.simulated_until {
            let start = *self.at;
            let symbol = haystack.after(start);
            if bytecode.has(bytecode.first, symbol.column) {
                match backtrack(bytecode, haystack, start, TRY_FUEL, |_, _| {}) {
                    (bytecode::Outcome::Match(end), in_vain) => {
                        self.wasted(end..end.saturating_add(in_vain));
                        return Some(start..end);
                    }
                    (bytecode::Outcome::NoMatch, in_vain) => {
                        self.wasted(start..start.saturating_add(in_vain));
                    }
                    (bytecode::Outcome::GaveUp, _) => {
                        *self.simulated_until = start + 1;
                        return None;
                    }
                }
            }
            *self.at += symbol.width;
        }
        None
    }

    #[inline(always)]
    fn wasted(&mut self, place: Range<usize>) {
        if place.len() > SIMULATION_COST {
            let cost = SIMULATION_COST + self.searcher.bytecode.op_count() / OPS_PER_COST;
            *self.simulated_until = self.scanning.wasted(place, cost).unwrap_or(0);
        }
    }
}
