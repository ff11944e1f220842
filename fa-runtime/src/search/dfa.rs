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
    /// The number of states.
    pub states: u16,
    /// The flags of each state, and then for each column the successor of each state: in a byte up to 256
    /// states, and else in two. From the start of each column there are at least 256 bytes.
    pub table: &'static [u8],
    /// For each state, the number of its set in `exits` from 1, or 0 if it has none.
    pub loops: &'static [u8],
    /// Sets of the bytes that may leave a loop.
    pub exits: &'static [u8],
    /// Whether it matters what lies behind the position at which a scan begins.
    pub looks_behind: bool,
}

/// A scan from left to right.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    state: usize,
    /// How far it has read. Past the edge, that is one more than the length.
    pub at: usize,
    /// No match begins before this.
    pub origin: usize,
    /// Where the last match ends.
    end: usize,
    /// The flags of all states so far.
    seen: u8,
}

/// What a scan has found out.
pub(super) enum Outcome {
    /// The match begins at the origin, and ends here.
    Match(usize),
    /// The match may begin after the origin, and ends here.
    LaterMatch(usize),
    /// No match begins in what was read.
    Idle,
    /// Nothing is known from the origin on.
    Escape,
}

impl Scan {
    #[inline(always)]
    pub(super) fn outcome(&self) -> Outcome {
        if self.seen & ESCAPE != 0 {
            Outcome::Escape
        } else if self.seen & LATER_START != 0 {
            Outcome::LaterMatch(self.end)
        } else if self.seen & MATCH != 0 {
            Outcome::Match(self.end)
        } else {
            Outcome::Idle
        }
    }

    /// Takes note of `flags`, which tell of the position `at`.
    #[inline(always)]
    fn note(&mut self, flags: u8, at: usize) {
        self.origin = select_unpredictable(flags & ORIGIN != 0, at, self.origin);
        self.end = select_unpredictable(flags & MATCH != 0, at, self.end);
        self.seen |= flags;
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
        match self.states {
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
        match self.states {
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

/// How far `scan` may read in an input of `len` units, and the flags at which it stops on the way.
#[inline(always)]
fn until(scan: &Scan, len: usize, hit: usize, stops: u8) -> (usize, u8) {
    if scan.at < hit { (len.min(hit), stops) } else { (len, stops | IDLE) }
}

/// A DFA whose states take `WIDTH` bytes each.
#[derive(Clone, Copy)]
struct Table<'a, const WIDTH: usize>(&'a SearchDfa);

impl<const WIDTH: usize> Table<'_, WIDTH> {
    #[inline(always)]
    fn step(self, state: usize, column: usize) -> usize {
        // Only the last lookup has to wait for the state, and a byte needs no check of its bounds.
        let states = usize::from(self.0.states);
        let first = WIDTH * column * states + states;
        match WIDTH {
            1 => self.0.table[first..first + 256][state % 256].into(),
            _ => number(chunk::<WIDTH, _>(&self.0.table[first..], state)),
        }
    }

    #[inline(always)]
    fn flags(self, state: usize) -> u8 {
        if WIDTH == 1 { self.0.table[..256][state % 256] } else { self.0.table[state] }
    }

    /// Reads one symbol, and tells whether the new state has one of the flags `stops`.
    #[inline(always)]
    fn read(self, scan: &mut Scan, symbol: Neighbour, stops: u8) -> bool {
        scan.state = self.step(scan.state, symbol.column);
        let flags = self.flags(scan.state);
        scan.note(flags, scan.at);
        scan.at += symbol.width;
        flags & stops != 0
    }

    #[inline(always)]
    fn scan<S: Alphabet + ?Sized>(
        self,
        haystack: &Haystack<'_, S>,
        from: usize,
        hit: usize,
        stops: u8,
    ) -> Scan {
        let state =
            self.step(OUTSIDE, if self.0.looks_behind { haystack.before(from).column } else { 0 });
        let mut scan = Scan { state, at: from, origin: from, end: from, seen: 0 };
        // Most scans are over in their first chunk, and so do not set up for more.
        let (limit, first_stops) = until(&scan, haystack.len(), hit, stops);
        let end = if self.0.loops.is_empty() { limit } else { limit.min(from + SHORT_CHUNK) };
        if self.read_bytes(&mut scan, haystack, end, first_stops) {
            return scan;
        }
        self.scan_on(scan, haystack, hit, stops)
    }

    #[inline(never)]
    fn scan_on<S: Alphabet + ?Sized>(
        self,
        mut scan: Scan,
        haystack: &Haystack<'_, S>,
        hit: usize,
        stops: u8,
    ) -> Scan {
        let mut len = SHORT_CHUNK;
        while scan.at < haystack.len() {
            let (limit, stops) = until(&scan, haystack.len(), hit, stops);
            let mut end = limit;
            if !self.0.loops.is_empty() {
                let looped = self.follow_loop(&mut scan, haystack, limit);
                len = if looped < 2 * SHORT_CHUNK { LONG_CHUNK.min(2 * len) } else { SHORT_CHUNK };
                end = limit.min(scan.at + len);
            }
            if self.read_chunk(&mut scan, haystack, end, stops) {
                return scan;
            }
        }
        self.read(&mut scan, haystack.after(haystack.len()), 0);
        scan
    }

    /// Reads some of the symbols that begin before `end`, and tells whether one of them stopped it.
    #[inline(never)]
    fn read_chunk<S: Alphabet + ?Sized>(
        self,
        result: &mut Scan,
        haystack: &Haystack<'_, S>,
        end: usize,
        stops: u8,
    ) -> bool {
        // A copy stays in registers.
        let mut scan = *result;
        let mut is_over = self.read_bytes(&mut scan, haystack, end, stops);
        let end = end.min(haystack.len()).min(scan.at + MIXED_CHUNK);
        while !is_over && scan.at < end {
            let symbol = haystack.after_in_any_script(scan.at);
            is_over = self.read(&mut scan, symbol, stops);
        }
        *result = scan;
        is_over
    }

    /// The same while each byte is a symbol.
    #[inline(always)]
    fn read_bytes<S: Alphabet + ?Sized>(
        self,
        scan: &mut Scan,
        haystack: &Haystack<'_, S>,
        end: usize,
        stops: u8,
    ) -> bool {
        let text = haystack.bytes().map_or(&[][..], |text| &text[..end]);
        while let Some(column) = text.get(scan.at).and_then(|&byte| haystack.column_of(byte)) {
            if self.read(scan, Neighbour { column, width: 1 }, stops) {
                return true;
            }
        }
        false
    }

    /// Skips the bytes on which the state stays the same, and tells how many there were.
    #[inline(always)]
    fn follow_loop<S: Alphabet + ?Sized>(
        self,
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
            scan.note(self.flags(scan.state), scan.at - 1);
        }
        count
    }

    #[inline(always)]
    fn start_of<S: Alphabet + ?Sized>(
        self,
        haystack: &Haystack<'_, S>,
        floor: usize,
        end: usize,
        stops: u8,
    ) -> Option<usize> {
        let mut state = self.step(OUTSIDE, haystack.after(end).column);
        let mut start = None;
        let mut at = end;
        loop {
            let symbol = haystack.before(at);
            state = self.step(state, symbol.column);
            let flags = self.flags(state);
            start = select_unpredictable(flags & MATCH != 0, Some(at), start);
            if flags & stops != 0 || at <= floor {
                return start;
            }
            at -= symbol.width;
        }
    }
}
