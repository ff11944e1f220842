//! Searching by simulation, at about the same cost for each symbol whatever the input.
//!
//! A forward pass marks out a *segment* of starts, and finds the last place where a match from one of
//! them can end. A backward pass from there tells which operations are live at each place, and with
//! that known, the matches come out from left to right with nothing read in vain.
//!
//! An iterator has no room for all the matches of a segment. It keeps a `batch` of the next few, and
//! the `horizons` with which the others are found again in a short window.

use core::ops::Range;

use super::batch::{self, Batch};
use super::horizons::{Horizon, Horizons, power_for};
use crate::bytecode::{Block, Bytecode, LiveBlocks, Reach, Room};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// A pass is sparse if it reaches one in so many of the operations, past the first few.
const SPARSE: usize = 3;
const FEW_OPS: usize = 32;

/// What a forward pass has found out.
pub(super) struct Forward {
    /// No match begins before this.
    pub from: usize,
    /// It followed all starts before this.
    pub starts_until: usize,
    /// The first and the last place at which one of their matches ends.
    pub ends: Option<(usize, usize)>,
    /// How far it had to read.
    pub read_until: usize,
    /// Whether it reached so few of the operations that going backwards through all would be a waste.
    pub is_sparse: bool,
}

/// Follows all `starts`, and then more of those before `limit` while some are under way and none has
/// matched. If any match `is_enough`, it stops at the first.
pub(super) fn forward<S: Alphabet + ?Sized>(
    bytecode: &Bytecode,
    haystack: &Haystack<'_, S>,
    starts: Range<usize>,
    limit: usize,
    is_enough: bool,
) -> Forward {
    let mut pass = Forward::at(starts.start);
    bytecode.with_room(|mut room| {
        let reached = room.words(bytecode.op_count().div_ceil(64));
        pass.go_on(bytecode, haystack, starts.end..limit, is_enough, reached, room);
        let count: u32 = reached.iter().map(|word| word.count_ones()).sum();
        pass.is_sparse = SPARSE * count as usize + FEW_OPS < bytecode.op_count();
    });
    pass
}

impl Forward {
    fn at(from: usize) -> Self {
        Forward { from, starts_until: from, ends: None, read_until: from, is_sparse: false }
    }

    /// Follows the starts up to some place in `until`, and sets the bit of each operation that is `reached`.
    fn go_on<'a, S: Alphabet + ?Sized>(
        &mut self,
        bytecode: &'a Bytecode,
        haystack: &'a Haystack<'a, S>,
        until: Range<usize>,
        is_enough: bool,
        reached: &'a mut [u64],
        mut room: Room<'a>,
    ) {
        let mut block = Block::new(bytecode, haystack, &mut room);
        let mut reach = Reach::new(bytecode, &mut room);
        reach.ever = reached;
        loop {
            let is_seeded = self.read_until < until.start || self.ends.is_none();
            self.read_until = block.read_on(self.read_until);
            if is_seeded {
                self.starts_until = self.read_until.min(until.end);
            }
            let ends = reach.follow(&block, block.before(self.starts_until), None);
            if ends != 0 {
                let [first, last] =
                    [ends.ilog2(), ends.trailing_zeros()].map(|bit| block.places[bit as usize]);
                self.ends = Some((self.ends.map_or(first, |ends| ends.0), last));
                if is_enough {
                    return;
                }
            }
            if !reach.goes_on() {
                if self.read_until >= until.start {
                    return;
                } else if self.ends.is_none() {
                    self.from = self.read_until;
                }
            }
        }
    }
}

/// Starts whose matches are left to the simulation.
#[derive(Clone, Debug)]
pub(super) struct Segment {
    /// They are before this.
    pub starts_until: usize,
    /// How far the next segment has to go, if one is due.
    pub next_until: usize,
    /// None of their matches ends after this.
    last_end: usize,
    batch: Batch,
    horizons: Horizons,
}

impl Segment {
    /// That of a `pass` which began at `start`.
    pub(super) fn new(start: usize, pass: &Forward) -> Self {
        let Forward { starts_until, read_until, ends, .. } = *pass;
        // If it had to read far past its starts, the next segment takes all that in. So no symbol is
        // read for many.
        let is_far = (read_until - starts_until) / 2 > starts_until - start;
        Segment {
            starts_until,
            next_until: if is_far { read_until } else { 0 },
            last_end: ends.map_or(0, |(_, last)| last),
            batch: Batch::default(),
            horizons: Horizons::NONE,
        }
    }

    /// Finds the next match from `at` on, or moves `at` on.
    #[inline(always)]
    pub(super) fn next_match<S: Alphabet + ?Sized>(
        &mut self,
        bytecode: &Bytecode,
        haystack: &Haystack<'_, S>,
        at: &mut usize,
        is_sparse: bool,
    ) -> Option<Range<usize>> {
        self.batch.pop(*at).or_else(|| self.look_ahead(bytecode, haystack, at, is_sparse))
    }

    /// The same by working out the matches in a window: one for the nearest horizon, or else all that is
    /// left of the segment.
    #[inline(never)]
    fn look_ahead<S: Alphabet + ?Sized>(
        &mut self,
        bytecode: &Bytecode,
        haystack: &Haystack<'_, S>,
        at: &mut usize,
        is_sparse: bool,
    ) -> Option<Range<usize>> {
        let from = *at;
        if from > self.last_end {
            *at = self.starts_until;
            return None;
        }
        let (until, end) = match self.horizons.past(from).next() {
            Some(Horizon { until, power }) => {
                let len = 1_usize.checked_shl(power.into()).unwrap_or(usize::MAX);
                let until = until.min(from.saturating_add(len).saturating_add(batch::LEN));
                (haystack.place_from(until), until.saturating_add(len).min(self.last_end))
            }
            None => (self.starts_until, self.last_end),
        };
        let window = haystack.up_to(haystack.place_from(end));
        let (highest, mut power) = (power_for(self.last_end - from), power_for(0));
        let mut first: Option<Range<usize>> = None;
        each_match(bytecode, &window, from..until, is_sparse, &mut |found| {
            let Some(Range { end: passed, .. }) = first else {
                first = Some(found);
                return;
            };
            if power_for(found.len()) > power {
                self.horizons.add(passed, Horizon { until: found.start, power }, highest);
                power = power_for(found.len());
            }
            if found.end - passed < batch::LEN {
                self.batch.push(found);
            }
        });
        match &first {
            Some(first) => self.horizons.add(first.end, Horizon { until, power }, highest),
            None => *at = until,
        }
        first
    }
}

/// Gives `found` the matches that begin in `starts`, each from the end of the one before.
fn each_match<S: Alphabet + ?Sized>(
    bytecode: &Bytecode,
    haystack: &Haystack<'_, S>,
    starts: Range<usize>,
    is_sparse: bool,
    found: &mut dyn FnMut(Range<usize>),
) {
    bytecode.with_room(|mut room| {
        let reached = room.words(if is_sparse { bytecode.op_count().div_ceil(64) } else { 0 });
        if is_sparse {
            let until = starts.end..starts.end;
            room.lend(|room| {
                Forward::at(starts.start).go_on(bytecode, haystack, until, false, reached, room)
            });
        }
        let mut reach = bytecode.is_longest.then(|| Reach::new(bytecode, &mut room));
        let mut blocks = LiveBlocks::new(bytecode, haystack, starts.start, room);
        blocks.wanted = reached;
        // The places of the block at hand that have not been passed.
        let mut left = 0;
        let mut last_end = None;
        loop {
            let live = blocks.starts() & ((1_u128 << left) - 1) as u64;
            let Some(first) = live.checked_ilog2().map(|bit| bit as usize) else {
                if blocks.block.places[0] >= starts.end || !blocks.advance() {
                    return;
                }
                left = blocks.block.len;
                continue;
            };
            let start = blocks.block.places[first];
            if start >= starts.end {
                return;
            }
            let last = match &mut reach {
                Some(reach) => longest_end(reach, &mut blocks, first),
                None => blocks.follow_preferred(first, &mut |_, _| {}),
            };
            let end = blocks.block.places[last];
            if last_end.replace(end) != Some(end) {
                found(start..end);
            }
            left = last + usize::from(start < end);
        }
    });
}

/// Follows all live paths from the place with the bit `first`, and gives the bit of the last end. Each of
/// them leads to a match.
#[inline(always)]
fn longest_end<S: Alphabet + ?Sized>(
    reach: &mut Reach<'_>,
    blocks: &mut LiveBlocks<'_, S>,
    first: usize,
) -> usize {
    let mut ends = reach.follow(&blocks.block, 1 << first, Some(blocks));
    while reach.goes_on() {
        blocks.advance();
        ends = reach.follow(&blocks.block, 0, Some(blocks));
    }
    ends.trailing_zeros() as usize
}
