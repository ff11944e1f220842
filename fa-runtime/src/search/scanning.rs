//! The fast ways to search, and when they hand over to the simulation.
//!
//! Each step finds the match, or moves on, or leaves some starts to a slower way.

use core::ops::Range;

use super::dfa::Outcome;
use super::prefilter::{Candidate, Hits};
use super::searcher::{Anchor, Goal, Searcher};
use crate::bytecode::{self, backtrack};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// The fuel to try one start, and that for each operation: about what the least simulation would cost.
const TRY_FUEL: usize = 2048;
const OP_FUEL: usize = 8;
/// For each symbol, the simulation takes as long as a DFA takes for so many, and one more for so many
/// operations.
const SIMULATION_COST: usize = 12;
const OPS_PER_COST: usize = 16;
/// How many units may be read in vain beyond what the simulation would have cost.
const PATIENCE: usize = 256;

/// What the fast ways know of the text.
#[derive(Clone, Debug)]
pub(super) struct Scanning {
    pub hits: Hits,
    /// The starts before this are tried one by one.
    pub tried_until: usize,
    /// The starts before this are for the simulation.
    pub simulated_until: usize,
    /// Where the last segment of the simulation ended.
    pub began: usize,
    /// The furthest that has been read in vain.
    frontier: usize,
    /// The units that were read again, past what the progress up to `since` allows.
    excess: usize,
    since: usize,
}

impl Scanning {
    #[inline(always)]
    pub(super) const fn from(at: usize) -> Self {
        let hits = Hits::NONE;
        Scanning {
            hits,
            tried_until: 0,
            simulated_until: 0,
            began: at,
            frontier: 0,
            excess: 0,
            since: at,
        }
    }

    /// Skips to the next candidate, and follows it with the DFAs.
    #[inline(always)]
    pub(super) fn scan<S: Alphabet + ?Sized>(
        &mut self,
        searcher: &Searcher,
        haystack: &Haystack<'_, S>,
        at: &mut usize,
        goal: Goal,
    ) -> Option<Range<usize>> {
        let candidate = match &searcher.prefilter {
            Some(prefilter) if searcher.anchor == Anchor::None => {
                prefilter.candidate(haystack, *at, &mut self.hits)
            }
            _ => Some(Candidate { from: *at, hit: usize::MAX, word: None }),
        };
        let Some(Candidate { from, hit, word }) = candidate else {
            *at = usize::MAX;
            return None;
        };
        if let Some(len) = word {
            return Some(from..from + len);
        }
        let Some(forward) = &searcher.forward else {
            (*at, self.tried_until) = (from, hit.saturating_add(1));
            self.hits.missed(from);
            return None;
        };
        let scan = forward.scan(haystack, from, hit, goal);
        let found = match (scan.outcome(), &searcher.backward) {
            (Outcome::Match(end), _) => scan.origin..end,
            (Outcome::LaterMatch(end), _) if goal == Goal::Proof => end..end,
            (Outcome::LaterMatch(end), Some(backward)) => {
                backward.start_of(haystack, scan.origin, end, goal).unwrap_or(end)..end
            }
            (Outcome::LaterMatch(_) | Outcome::Escape, _) => {
                (*at, self.tried_until) = (scan.origin, scan.at);
                return None;
            }
            (Outcome::Idle, _) => {
                *at = scan.at;
                self.hits.missed(scan.at);
                return None;
            }
        };
        self.wasted(searcher, found.end, scan.at - found.end);
        Some(found)
    }

    /// Backtracks from each start that is to be tried. No match begins from `limit` on.
    #[inline(never)]
    pub(super) fn try_starts<S: Alphabet + ?Sized>(
        &mut self,
        searcher: &Searcher,
        haystack: &Haystack<'_, S>,
        at: &mut usize,
        limit: usize,
    ) -> Option<Range<usize>> {
        let (bytecode, until) = (&searcher.bytecode, self.tried_until.min(limit));
        *at = bytecode.next_start(haystack, *at..until);
        let start = Some(*at).filter(|&start| start < until)?;
        let fuel = OP_FUEL.saturating_mul(bytecode.op_count()).saturating_add(TRY_FUEL);
        match backtrack(bytecode, haystack, start, fuel, &mut |_, _| {}) {
            (bytecode::Outcome::Match(end), in_vain) => {
                self.wasted(searcher, end, in_vain);
                return Some(start..end);
            }
            (bytecode::Outcome::NoMatch, in_vain) => {
                self.wasted(searcher, start, in_vain);
                *at += haystack.after(start).width;
            }
            (bytecode::Outcome::GaveUp, _) => self.simulated_until = start + 1,
        }
        None
    }

    /// Takes note that so many units from `start` on have been read in vain.
    #[inline(always)]
    fn wasted(&mut self, searcher: &Searcher, start: usize, len: usize) {
        if len > SIMULATION_COST {
            let cost = SIMULATION_COST + searcher.bytecode.op_count() / OPS_PER_COST;
            self.weigh_waste(start..start.saturating_add(len), cost);
        }
    }

    /// Calls in the simulation if reading in vain has become a habit. That takes as long as reading each
    /// unit `cost` times.
    #[inline(never)]
    fn weigh_waste(&mut self, place: Range<usize>, cost: usize) {
        let again = place.end.min(self.frontier).saturating_sub(place.start);
        let allowed = cost.saturating_mul(place.start.saturating_sub(self.since));
        self.excess = self.excess.saturating_sub(allowed).saturating_add(again);
        (self.frontier, self.since) = (self.frontier.max(place.end), place.start);
        if self.excess > PATIENCE {
            self.simulated_until = self.frontier;
        }
    }
}
