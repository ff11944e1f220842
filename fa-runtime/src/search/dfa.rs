//! Scanning with a search's DFAs: one lookup for each symbol, and no branch but the one that stops.
//!
//! Whether a match can end at a position depends on what follows it. So the flags of a state tell
//! of the position *before* the symbol that led to it, and the edge of the input is read too.

use super::searcher::Goal;
use crate::compat::{chunk, select_unpredictable};
use crate::haystack::{Haystack, Neighbour};
use crate::kernel::{byte_set, number};
use crate::machine::Alphabet;

/// A match ends there.
const MATCH: u8 = 1;
/// That match did not begin at the origin.
const LATER_START: u8 = 2;
/// This is the new *origin*: no match that is still possible began earlier.
const ORIGIN: u8 = 4;
/// No match is under way.
const IDLE: u8 = 8;
/// The scan is over.
const STOP: u8 = 16;
/// It is over because the DFA is not complete.
const ESCAPE: u8 = 32;

/// The state that reads what lies behind the position at which a scan begins.
const OUTSIDE: usize = 0;

/// The least and the most units that are read before asking whether the scan sits in a loop.
const SHORT_CHUNK: usize = 16;
const LONG_CHUNK: usize = 2048;
/// After a character that is not ASCII, so many bytes are taken to have more of them.
const MIXED_CHUNK: usize = 256;

/// A DFA.
#[derive(Debug)]
pub struct SearchDfa {
    /// The flags of each state.
    pub flags: &'static [u8],
    /// For each column, the successor of each state: in a byte up to 256 states, and else in two.
    pub next: &'static [u8],
    /// For each state, the number of its set in `exits` from 1, or 0 if it has none.
    pub loops: &'static [u8],
    /// Sets of the bytes that may leave a loop.
    pub exits: &'static [u8],
    /// Whether it matters what lies behind the position at which a scan begins.
    pub looks_behind: bool,
}

/// A scan from left to right.
pub(super) struct Scan {
    state: usize,
    /// The flags of that state.
    flags: u8,
    /// How far it has read. Past the edge, that is one more than the length.
    pub at: usize,
    /// No match begins before this.
    pub origin: usize,
    /// Where the last match ends, and the flags that told of it.
    end: usize,
    end_flags: u8,
}

/// What a scan has found out.
pub(super) enum Outcome {
    /// The match begins at the origin, and ends here.
    Match(usize),
    /// The match begins after the origin, and ends here.
    LaterMatch(usize),
    /// No match begins in what was read.
    Idle,
    /// Nothing is known from the origin on.
    Escape,
}

impl Scan {
    #[inline(always)]
    pub(super) fn outcome(&self) -> Outcome {
        if self.flags & ESCAPE != 0 {
            Outcome::Escape
        } else if self.end_flags & LATER_START != 0 {
            Outcome::LaterMatch(self.end)
        } else if self.end_flags & MATCH != 0 {
            Outcome::Match(self.end)
        } else {
            Outcome::Idle
        }
    }

    /// Takes note of the flags, which tell of the position `at`.
    #[inline(always)]
    fn note(&mut self, at: usize) {
        let is_match = self.flags & MATCH != 0;
        self.origin = select_unpredictable(self.flags & ORIGIN != 0, at, self.origin);
        self.end = select_unpredictable(is_match, at, self.end);
        self.end_flags = select_unpredictable(is_match, self.flags, self.end_flags);
    }
}

impl SearchDfa {
    /// Reads on from `from` until the match is known, or until there is a proof. Once it has read past
    /// `hit`, it also stops where no match is under way.
    #[inline(always)]
    pub(super) fn scan<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        from: usize,
        hit: usize,
        goal: Goal,
    ) -> Scan {
        match self.flags.len() {
            ..=256 => Table::<1>(self).scan(haystack, from, hit, stops(goal)),
            _ => Table::<2>(self).scan(haystack, from, hit, stops(goal)),
        }
    }

    /// Reads backwards from `end`, and gives the leftmost start from `floor` on of a match that ends
    /// there. For a proof, it gives the first that it meets. The DFA must be complete.
    #[inline(never)]
    pub(super) fn start_of<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        floor: usize,
        end: usize,
        goal: Goal,
    ) -> Option<usize> {
        match self.flags.len() {
            ..=256 => Table::<1>(self).start_of(haystack, floor, end, stops(goal)),
            _ => Table::<2>(self).start_of(haystack, floor, end, stops(goal)),
        }
    }
}

/// The flags at which a scan is over.
#[inline(always)]
fn stops(goal: Goal) -> u8 {
    if goal == Goal::Proof { STOP | MATCH } else { STOP }
}

/// A DFA whose states take `WIDTH` bytes each.
struct Table<'a, const WIDTH: usize>(&'a SearchDfa);

impl<const WIDTH: usize> Table<'_, WIDTH> {
    #[inline(always)]
    fn step(&self, state: usize, column: usize) -> usize {
        let states = self.0.flags.len();
        number(chunk::<WIDTH, _>(&self.0.next[column * states * WIDTH..][..states * WIDTH], state))
    }

    #[inline(always)]
    fn start(&self, behind: impl FnOnce() -> Neighbour) -> usize {
        self.step(OUTSIDE, if self.0.looks_behind { behind().column } else { 0 })
    }

    /// Reads one symbol, and tells whether the new state has one of the flags `stops`.
    #[inline(always)]
    fn read(&self, scan: &mut Scan, symbol: Neighbour, stops: u8) -> bool {
        scan.state = self.step(scan.state, symbol.column);
        scan.flags = self.0.flags[scan.state];
        scan.note(scan.at);
        scan.at += symbol.width;
        scan.flags & stops != 0
    }

    #[inline(always)]
    fn scan<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        from: usize,
        hit: usize,
        stops: u8,
    ) -> Scan {
        let state = self.start(|| haystack.before(from));
        let mut scan = Scan { state, flags: 0, at: from, origin: from, end: from, end_flags: 0 };
        let mut len = SHORT_CHUNK;
        while scan.at < haystack.len() {
            let is_before_hit = scan.at < hit;
            let stops = stops | if is_before_hit { 0 } else { IDLE };
            let limit = if is_before_hit { haystack.len().min(hit) } else { haystack.len() };
            let end = if self.0.loops.is_empty() { limit } else { limit.min(scan.at + len) };
            if self.read_up_to(&mut scan, haystack, end, stops) {
                return scan;
            }
            if scan.at < limit && !self.0.loops.is_empty() {
                let looped = self.follow_loop(&mut scan, haystack, limit);
                len = if looped < 2 * SHORT_CHUNK { LONG_CHUNK.min(2 * len) } else { SHORT_CHUNK };
            }
        }
        self.read(&mut scan, haystack.after(haystack.len()), 0);
        scan
    }

    /// Reads symbols that begin before `end`, and tells whether one of them stopped it.
    #[inline(always)]
    fn read_up_to<S: Alphabet + ?Sized>(
        &self,
        scan: &mut Scan,
        haystack: &Haystack<'_, S>,
        end: usize,
        stops: u8,
    ) -> bool {
        let text = haystack.bytes().map_or(&[][..], |text| &text[..end]);
        while let Some(column) = text.get(scan.at).and_then(|&byte| haystack.of_bytes.of(byte)) {
            if self.read(scan, Neighbour { column, width: 1 }, stops) {
                return true;
            }
        }
        let end = end.min(scan.at + MIXED_CHUNK);
        while scan.at < end {
            if self.read(scan, haystack.after_in_mixed_text(scan.at), stops) {
                return true;
            }
        }
        false
    }

    /// Skips the bytes on which the state stays the same, and tells how many there were.
    #[inline(always)]
    fn follow_loop<S: Alphabet + ?Sized>(
        &self,
        scan: &mut Scan,
        haystack: &Haystack<'_, S>,
        limit: usize,
    ) -> usize {
        let set = self.0.loops.get(scan.state).and_then(|number| number.checked_sub(1));
        let (Some(set), Some(text)) = (set, haystack.bytes()) else { return 0 };
        let exits = chunk(self.0.exits, usize::from(set));
        let count = byte_set::skip_to(exits, scan.at, &text[..limit]) - scan.at;
        if count > 0 {
            scan.at += count;
            scan.note(scan.at - 1);
        }
        count
    }

    #[inline(always)]
    fn start_of<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        floor: usize,
        end: usize,
        stops: u8,
    ) -> Option<usize> {
        let mut state = self.start(|| haystack.after(end));
        let mut start = None;
        let mut at = end;
        loop {
            let symbol = haystack.before(at);
            state = self.step(state, symbol.column);
            let flags = self.0.flags[state];
            start = select_unpredictable(flags & MATCH != 0, Some(at), start);
            if flags & stops != 0 || at <= floor {
                return start;
            }
            at -= symbol.width;
        }
    }
}
