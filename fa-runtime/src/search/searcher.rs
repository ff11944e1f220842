//! The strategy of a search.
//!
//! 1. The prefilter gives a lead. If there is just one word to find, that is compared first.
//! 2. From there the forward DFA follows all starts at once, and finds where the match ends. Most
//!    often it also knows where that begins. If not, the backward DFA finds out.
//! 3. The forward DFA may be only the likelier part of one that is too large. Text that leads out
//!    of it is *tried* start by start with the anchored DFA, or else by backtracking.
//! 4. The simulation does what is left. It also takes over where the DFAs keep reading far ahead
//!    in vain, which is what makes other searches quadratic.
//!
//! The planner leaves out each part that a pattern cannot need.

use core::ops::Range;

use super::dfa::{Outcome, SearchDfa};
use super::haystack::{Haystack, Neighbours};
use super::prefilter::{Hits, Prefilter};
use super::stretch::{Notes, Simulates};
use crate::bytecode::{self, Bytecode};
use crate::machine::Alphabet;

/// How many units the DFAs may read in vain beyond what the simulation would have cost.
const PATIENCE: usize = 256;
/// How far the simulation goes at a time, if it has neither a DFA nor leads to go by.
const STRIDE: usize = 64;

/// Where all matches lie. If they span the whole input, no searcher is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Anywhere.
    None,
    /// At the start of the input.
    Start,
    /// At its end.
    End,
}

/// The parts of a search. The states of its DFAs take `WIDTH` bytes each.
#[derive(Debug)]
pub struct Searcher<P, N, const WIDTH: usize> {
    /// The columns of all tables.
    pub neighbours: Neighbours,
    /// Where all matches lie.
    pub anchor: Anchor,
    /// No match has fewer units.
    pub min_len: usize,
    /// What skips text.
    pub prefilter: P,
    /// The only word that matches, if there is just one and it is short.
    pub word: Option<&'static [u8]>,
    /// The DFA that finds the end of the match.
    pub forward: Option<SearchDfa<WIDTH>>,
    /// The DFA that finds its start from there.
    pub backward: Option<SearchDfa<WIDTH>>,
    /// The DFA that finds the end of the match at one start.
    pub anchored: Option<SearchDfa<WIDTH>>,
    /// What finds that by backtracking, where there is no such DFA.
    pub bytecode: Option<&'static Bytecode>,
    /// The simulation, or `()`.
    pub simulation: N,
}

/// Where a search stands, and what it knows of the text ahead.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// No match is wanted that begins before this. One past the length, the search is over.
    pub(super) at: usize,
    hits: Hits,
    /// The starts before this are tried one by one.
    tried_until: usize,
    /// The starts before this are for the simulation.
    pub(super) simulated_until: usize,
    waste: Waste,
    pub(super) notes: Option<Notes>,
}

/// What the DFAs have read in vain.
#[derive(Clone, Copy, Debug)]
struct Waste {
    /// The furthest that one has read.
    frontier: usize,
    /// The units that were read again, past what the progress up to `since` allows.
    excess: usize,
    since: usize,
}

impl Cursor {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Cursor {
            at: 0,
            hits: Hits::NONE,
            tried_until: 0,
            simulated_until: 0,
            waste: Waste { frontier: 0, excess: 0, since: 0 },
            notes: None,
        }
    }

    /// Takes note that a DFA has read `place` in vain, and calls in the simulation if that has
    /// become a habit. That takes as long as reading each unit `cost` times.
    #[inline(always)]
    fn wasted(&mut self, place: Range<usize>, cost: usize) {
        if place.len() <= cost {
            return;
        }
        let Waste { frontier, excess, since } = self.waste;
        let again = place.end.min(frontier).saturating_sub(place.start);
        let allowed = cost.saturating_mul(place.start - since);
        let excess = excess.saturating_sub(allowed).saturating_add(again);
        self.waste = Waste { frontier: frontier.max(place.end), excess, since: place.start };
        if excess > PATIENCE {
            self.simulated_until = self.waste.frontier;
        }
    }
}

impl<P: Prefilter, N: Simulates, const WIDTH: usize> Searcher<P, N, WIDTH> {
    /// The first match that begins where `cursor` is, or later. `code` numbers events.
    #[inline(always)]
    pub fn next_match<S: Alphabet + ?Sized>(
        &self,
        units: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        self.search::<S, false>(Haystack { units, code, neighbours: &self.neighbours }, cursor)
    }

    /// Whether there is a match.
    #[inline(always)]
    pub fn has_match<S: Alphabet + ?Sized>(
        &self,
        units: &[S::Unit],
        code: fn(&S::Unit) -> u32,
    ) -> bool {
        let haystack = Haystack { units, code, neighbours: &self.neighbours };
        self.search::<S, true>(haystack, &mut Cursor::new()).is_some()
    }

    /// With `ANY`, the place that is given back means nothing.
    #[inline(always)]
    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        if haystack.len() < self.min_len {
            return None;
        }
        let starts_until = match self.anchor {
            Anchor::None => haystack.len() + 1,
            Anchor::Start => 1,
            Anchor::End => return self.match_at_end::<S, ANY>(haystack, cursor.at),
        };
        while cursor.at < starts_until {
            let found = if N::EXISTS && cursor.at < cursor.simulated_until {
                self.simulation.search::<S, ANY>(haystack, cursor)
            } else if let (Some(anchored), true) = (&self.anchored, cursor.at < cursor.tried_until)
            {
                Self::try_start::<S, ANY>(anchored, haystack, cursor)
            } else if let (Some(bytecode), true) = (self.bytecode, cursor.at < cursor.tried_until) {
                Self::backtrack(bytecode, haystack, cursor)
            } else {
                let lead = self.prefilter.lead(haystack, cursor.at, &mut cursor.hits)?;
                cursor.at = lead.from;
                if let (Some(word), Some(text)) = (self.word, haystack.bytes()) {
                    if text[lead.from..].starts_with(word) {
                        return Some(lead.from..lead.from + word.len());
                    }
                }
                self.follow_lead::<S, ANY>(haystack, lead.insist, cursor)
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Finds the match, or moves the cursor on, or leaves some starts to the slower ways.
    #[inline(always)]
    fn follow_lead<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        insist: usize,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        let Some(forward) = &self.forward else {
            let last = if insist == usize::MAX { cursor.at + STRIDE } else { insist };
            self.hand_over::<ANY>(cursor, haystack.len().min(last) + 1);
            cursor.hits.missed(cursor.at);
            return None;
        };
        let scan = forward.scan::<S, ANY>(haystack, cursor.at, insist);
        cursor.at = scan.origin;
        let found = match (scan.outcome(), &self.backward) {
            (Outcome::Match(end), _) => scan.origin..end,
            (Outcome::LaterMatch(end), _) if ANY => end..end,
            (Outcome::LaterMatch(end), Some(backward)) => {
                backward.start_of::<S, false>(haystack, scan.origin, end).unwrap_or(end)..end
            }
            (Outcome::LaterMatch(_) | Outcome::Escape, _) => {
                self.hand_over::<ANY>(cursor, scan.at);
                return None;
            }
            (Outcome::Idle, _) => {
                cursor.at = scan.at;
                cursor.hits.missed(scan.at);
                return None;
            }
        };
        if N::EXISTS {
            cursor.wasted(found.end..scan.at, N::COST);
        }
        Some(found)
    }

    /// Leaves the starts before `until` to be tried, or else to the simulation. Backtracking would
    /// read on past the first proof of a match, so it is not for `ANY`.
    #[inline(always)]
    fn hand_over<const ANY: bool>(&self, cursor: &mut Cursor, until: usize) {
        match self.anchored.is_some() || self.bytecode.is_some() && !ANY {
            true => cursor.tried_until = until,
            false => cursor.simulated_until = until,
        }
    }

    /// Finds the match that begins at the cursor, or moves that on by a symbol, or leaves that
    /// start to the simulation.
    #[inline(always)]
    fn try_start<S: Alphabet + ?Sized, const ANY: bool>(
        anchored: &SearchDfa<WIDTH>,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        let start = cursor.at;
        let scan = anchored.scan::<S, ANY>(haystack, start, usize::MAX);
        let found = match scan.outcome() {
            Outcome::Match(end) => Some(start..end),
            Outcome::Escape => {
                cursor.simulated_until = start + 1;
                return None;
            }
            Outcome::LaterMatch(_) | Outcome::Idle => None,
        };
        if N::EXISTS {
            cursor.wasted(found.as_ref().map_or(start, |found| found.end)..scan.at, N::COST);
        }
        cursor.at += haystack.after(start).width;
        found
    }

    /// The same by backtracking, for the next start at which a match may begin.
    #[inline(always)]
    fn backtrack<S: Alphabet + ?Sized>(
        bytecode: &Bytecode,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        let starts = cursor.at..cursor.tried_until;
        let Some((start, outcome, in_vain)) =
            bytecode.try_next::<S>(haystack.units, haystack.code, starts)
        else {
            cursor.at = cursor.tried_until;
            return None;
        };
        let (found, from) = match outcome {
            bytecode::Outcome::Match(len) => (Some(start..start + len), start + len),
            _ => (None, start),
        };
        cursor.wasted(from..from.saturating_add(in_vain), N::COST);
        cursor.at = start;
        if matches!(outcome, bytecode::Outcome::GaveUp) {
            cursor.simulated_until = cursor.tried_until.max(cursor.simulated_until);
        } else {
            cursor.at += haystack.after(start).width;
        }
        // Fuel is counted as if it were read, so it can reach past the input.
        cursor.simulated_until = cursor.simulated_until.min(haystack.len() + 1);
        found
    }

    /// The match that ends where the input does, and begins from `floor` on.
    #[inline(always)]
    fn match_at_end<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        floor: usize,
    ) -> Option<Range<usize>> {
        let end = haystack.len();
        let start = match &self.backward {
            _ if floor > end => None,
            Some(backward) => backward.start_of::<S, ANY>(haystack, floor, end),
            None => self.simulation.leftmost_start(haystack, floor, end..=end, ANY),
        };
        Some(start?..end)
    }
}
