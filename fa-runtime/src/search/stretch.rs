//! Searching by simulation, at the same cost for each symbol whatever the input.
//!
//! A set of positions does not tell where its matches began, nor which is preferred. So a forward
//! pass only marks out a *stretch* in which matches begin, and finds the last place where one can
//! end. A backward pass from there tells which positions are live at each place. With that known,
//! a match begins wherever a start is live, and following live positions never leads astray: no
//! symbol is read in vain, and all matches of the stretch come out in one more pass.
//!
//! The next stretch takes in all that this one had to read, so no symbol is in more than two.

use core::ops::{Range, RangeInclusive};

use super::checkpoints::Checkpoints;
use super::haystack::Haystack;
use super::searcher::Cursor;
use super::simulation::{Live, Order, Set, Simulation, is_empty};
use crate::machine::Alphabet;

/// The most places whose matches are worked out at once, as a *batch*.
const BATCH: usize = 1024;
/// The room for the checkpoints that last from one batch to the next: their number, and the
/// words of their sets.
const KEPT: usize = 24;
const KEPT_WORDS: usize = 72;
/// Matches that are this close together make the next stretch longer, which spreads its set-up.
const CLOSE: usize = 32;

/// A [`Simulation`], or `()` where none can be needed.
pub trait Simulates {
    /// Whether there is one.
    const EXISTS: bool;

    /// Finds the next match, or moves the cursor on. With `ANY`, its place means nothing.
    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>>;

    /// The leftmost start from `floor` on of a match that ends in `ends`, or with `ANY` some start.
    fn leftmost_start<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        floor: usize,
        ends: RangeInclusive<usize>,
    ) -> Option<usize>;
}

impl Simulates for () {
    const EXISTS: bool = false;

    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        _: Haystack<'_, S>,
        _: &mut Cursor,
    ) -> Option<Range<usize>> {
        None
    }

    fn leftmost_start<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        _: Haystack<'_, S>,
        _: usize,
        _: RangeInclusive<usize>,
    ) -> Option<usize> {
        None
    }
}

/// What is known of the current stretch.
#[derive(Clone, Debug)]
pub struct Notes {
    /// Its matches begin before this.
    starts_until: usize,
    /// None of them ends after this.
    last_end: usize,
    /// How far it was made to go past its first lead.
    least_len: usize,
    batch: Batch,
    places: [usize; KEPT],
    sets: [u64; KEPT_WORDS],
    kept: usize,
}

/// Matches that are waiting to be given out.
#[derive(Clone, Debug)]
struct Batch {
    /// The place of the first bit.
    first: usize,
    /// It has all matches that begin before this. If the last has no bit for its end, that is here.
    until: usize,
    starts: [u64; BATCH / 64],
    ends: [u64; BATCH / 64],
}

impl Batch {
    const fn at(first: usize) -> Self {
        Batch { first, until: first, starts: [0; BATCH / 64], ends: [0; BATCH / 64] }
    }

    #[inline]
    fn push(&mut self, found: Range<usize>) {
        for (bits, place) in [(&mut self.starts, found.start), (&mut self.ends, found.end)] {
            let bit = place - self.first;
            if let Some(word) = bits.get_mut(bit / 64) {
                *word |= 1 << (bit % 64);
            }
        }
    }

    /// Takes out the first match. None begins before `at`.
    #[inline]
    fn pop(&mut self, at: usize) -> Option<Range<usize>> {
        let take = |bits: &mut [u64; BATCH / 64]| {
            let index = ((at - self.first) / 64..BATCH / 64).find(|&index| bits[index] != 0)?;
            let bit = bits[index].trailing_zeros() as usize;
            bits[index] &= bits[index] - 1;
            Some(self.first + 64 * index + bit)
        };
        Some(take(&mut self.starts)?..take(&mut self.ends).unwrap_or(self.until))
    }
}

/// What a forward pass has found out.
struct Survey {
    /// No match begins before this.
    from: usize,
    /// It followed all starts before this.
    starts_until: usize,
    /// The first and the last place at which one of their matches ends.
    ends: Option<RangeInclusive<usize>>,
    /// How far it had to read.
    read_until: usize,
}

impl<const WORDS: usize, const SLOTS: usize> Simulates for Simulation<WORDS, SLOTS> {
    const EXISTS: bool = true;

    #[inline(never)]
    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        if ANY {
            let survey = self.survey::<S, true>(haystack, cursor.at, cursor.simulated_until);
            cursor.at = survey.starts_until;
            return survey.ends.map(|_| 0..0);
        }
        match &mut cursor.notes {
            Some(notes) if cursor.at < notes.starts_until => {
                if cursor.at >= notes.batch.until {
                    self.fill_batch(haystack, cursor.at, notes);
                }
                let found = notes.batch.pop(cursor.at);
                if found.is_none() {
                    cursor.at = notes.batch.until;
                }
                found
            }
            _ => {
                self.begin_stretch(haystack, cursor);
                None
            }
        }
    }

    #[inline(never)]
    fn leftmost_start<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        floor: usize,
        ends: RangeInclusive<usize>,
    ) -> Option<usize> {
        let mut live = Live { at: *ends.end(), set: [0; WORDS] };
        let mut after = haystack.after(live.at).column;
        let mut start = None;
        loop {
            let may_end = live.at >= *ends.start();
            let edges = &self.forward[self.context(haystack.before(live.at).column, after)];
            if edges.starts_in(&live.set) || (may_end && edges.empty) {
                start = Some(live.at);
            }
            if live.at <= floor || (ANY && start.is_some()) || (!may_end && is_empty(&live.set)) {
                return start;
            }
            self.step_back(haystack, &mut live, &mut after, may_end);
        }
    }
}

impl<const WORDS: usize, const SLOTS: usize> Simulation<WORDS, SLOTS> {
    /// Follows the starts from `from` to `until`, and the next ones too while they are under way
    /// and there is no match. With `ANY`, it stops at the first.
    #[inline(never)]
    fn survey<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        from: usize,
        until: usize,
    ) -> Survey {
        let mut survey = Survey { from, starts_until: from, ends: None, read_until: from };
        let mut set = [0; WORDS];
        let mut before = haystack.before(from).column;
        loop {
            let at = survey.read_until;
            let symbol = haystack.after(at);
            let context = self.context(before, symbol.column);
            let edges = &self.forward[context];
            let seeded = at < until || survey.ends.is_none();
            if self.backward[context].starts_in(&set) || (seeded && edges.empty) {
                survey.ends = Some(survey.ends.map_or(at, |ends| *ends.start())..=at);
                if ANY {
                    return survey;
                }
            }
            set = self.reading(symbol.column, edges.follow::<WORDS, false>(&set, seeded));
            before = symbol.column;
            survey.read_until += symbol.width;
            if seeded {
                survey.starts_until = survey.read_until;
            }
            if is_empty(&set) {
                if survey.read_until >= until {
                    return survey;
                } else if survey.ends.is_none() {
                    survey.from = survey.read_until;
                }
            }
        }
    }

    /// Marks out the next stretch, and moves the cursor to it, or past it if it has no match.
    fn begin_stretch<S: Alphabet + ?Sized>(&self, haystack: Haystack<'_, S>, cursor: &mut Cursor) {
        let least_len = match &cursor.notes {
            Some(last) if cursor.at <= last.last_end + CLOSE => {
                BATCH.min(2 * last.least_len + CLOSE)
            }
            _ => 0,
        };
        let until = cursor.simulated_until.max(cursor.at + least_len).min(haystack.len() + 1);
        let survey = self.survey::<S, false>(haystack, cursor.at, until);
        cursor.simulated_until = survey.read_until;
        let Some(ends) = survey.ends else {
            cursor.at = survey.starts_until;
            return;
        };
        // One plain pass is cheaper than checkpoints on a long way with no match.
        cursor.at = survey.from;
        if ends.start() - survey.from > BATCH {
            let start = self.leftmost_start::<S, false>(haystack, survey.from, ends.clone());
            cursor.at = start.unwrap_or(survey.from);
        }
        cursor.notes = Some(Notes {
            starts_until: survey.starts_until,
            last_end: *ends.end(),
            least_len,
            batch: Batch::at(cursor.at),
            places: [0; KEPT],
            sets: [0; KEPT_WORDS],
            kept: 0,
        });
    }

    /// Works out the matches that begin in some places from `at` on.
    #[inline(never)]
    fn fill_batch<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        mut at: usize,
        notes: &mut Notes,
    ) {
        notes.batch = Batch::at(at);
        if at > notes.last_end {
            notes.batch.until = notes.starts_until;
            return;
        }
        let mut far = Checkpoints {
            base: Live { at: notes.last_end, set: [0; WORDS] },
            places: &mut notes.places,
            sets: notes.sets.as_chunks_mut().0,
            len: notes.kept,
        };
        far.approach(self, haystack, at, BATCH);
        let near = Checkpoints {
            base: Live { at: far.top().0, set: *far.top().1 },
            places: &mut [0; SLOTS],
            sets: &mut [[0; WORDS]; SLOTS],
            len: 0,
        };
        let until = notes.starts_until.min(near.base.at + 1).min(at + BATCH);
        let mut walk = Walk { simulation: self, haystack, far, near };
        let mut last_end = None;
        while at < until {
            let end = walk.match_at(at);
            if let Some(end) = end.filter(|&end| last_end != Some(end)) {
                notes.batch.push(at..end);
            }
            last_end = end;
            at = end.filter(|&end| end > at).unwrap_or_else(|| at + haystack.after(at).width);
        }
        notes.kept = walk.far.len;
        notes.batch.until = at;
    }
}

/// A pass from left to right that knows what is live.
struct Walk<'a, S: Alphabet + ?Sized, const WORDS: usize, const SLOTS: usize> {
    simulation: &'a Simulation<WORDS, SLOTS>,
    haystack: Haystack<'a, S>,
    /// Checkpoints about a batch apart, up to the end of the stretch.
    far: Checkpoints<'a, WORDS>,
    /// Checkpoints up to the first of those.
    near: Checkpoints<'a, WORDS>,
}

impl<S: Alphabet + ?Sized, const WORDS: usize, const SLOTS: usize> Walk<'_, S, WORDS, SLOTS> {
    /// The positions that are live at `at`.
    #[inline(always)]
    fn live(&mut self, at: usize) -> &Set<WORDS> {
        if at > self.near.base.at {
            self.far.approach(self.simulation, self.haystack, at, BATCH);
            self.near.base = Live { at: self.far.top().0, set: *self.far.top().1 };
            self.near.len = 0;
        }
        self.near.approach(self.simulation, self.haystack, at, 1);
        self.near.top().1
    }

    /// The end of the match that begins at `at`, if there is one.
    #[inline(always)]
    fn match_at(&mut self, at: usize) -> Option<usize> {
        let simulation = self.simulation;
        let before = self.haystack.before(at).column;
        let edges = &simulation.forward[simulation.context(before, self.haystack.after(at).column)];
        if !edges.starts_in(self.live(at)) {
            return edges.empty.then_some(at);
        }
        Some(match &simulation.order {
            Some(order) => self.preferred_end(order, at, before),
            None => self.longest_end(at, before),
        })
    }

    /// Follows the best live position, until it is best to end.
    #[inline(always)]
    fn preferred_end(&mut self, order: &Order, mut at: usize, mut before: usize) -> usize {
        let contexts = self.simulation.forward.len();
        let mut lists = 0;
        loop {
            let symbol = self.haystack.after(at);
            let context = self.simulation.context(before, symbol.column);
            let Some(position) = order.best(lists + context, self.live(at)) else { return at };
            lists = (position + 1) * contexts;
            before = symbol.column;
            at += symbol.width;
        }
    }

    /// Follows all live positions. Each leads to a match, so the last of them ends one.
    #[inline(always)]
    fn longest_end(&mut self, start: usize, mut before: usize) -> usize {
        let mut set = [0; WORDS];
        let mut at = start;
        loop {
            let symbol = self.haystack.after(at);
            let edges = &self.simulation.forward[self.simulation.context(before, symbol.column)];
            set = edges.follow::<WORDS, false>(&set, at == start);
            set.iter_mut().zip(self.live(at)).for_each(|(word, live)| *word &= live);
            if is_empty(&set) {
                return at;
            }
            before = symbol.column;
            at += symbol.width;
        }
    }
}
