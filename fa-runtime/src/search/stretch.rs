//! Searching by simulation, at the same cost for each symbol whatever the input.
//!
//! A set of positions does not tell where its matches began, nor which is preferred. So a forward
//! pass only marks out a *stretch* in which matches begin, and finds the last place where one can
//! end. A backward pass from there tells which positions are live at each place, and with that
//! known, a walk takes out all matches of the stretch.
//!
//! The next stretch takes in all that this one had to read, so no symbol is in more than two.

use core::ops::{Range, RangeInclusive};

use super::batch::{self, Batch};
use super::checkpoints::Checkpoints;
use super::cuts::Cuts;
use super::haystack::Haystack;
use super::liveness::{Key, Liveness};
use super::moves::Moves;
use super::searcher::Cursor;
use super::simulation::{Live, Parts, Simulation, Words, is_empty};
use super::walk::Walk;
use crate::machine::Alphabet;

/// The room for the checkpoints that last from one batch to the next: their number, and the
/// words of their keys.
const KEPT: usize = 24;
const KEPT_WORDS: usize = 72;
/// With more words in a key than this, that room is better spent on cuts.
const MAX_KEPT_KEY: usize = 12;
/// Matches that are this close together make the next stretch longer, which spreads its set-up.
const CLOSE: usize = 32;

/// A [`Simulation`], or `()` where none can be needed.
pub trait Simulates {
    /// Whether there is one.
    const EXISTS: bool;
    /// How often a DFA can read a symbol in the time that it takes for one.
    const COST: usize;

    /// Finds the next match, or moves the cursor on. With `ANY`, its place means nothing.
    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>>;

    /// The leftmost start from `floor` on of a match that ends in `ends`, or else any such start.
    fn leftmost_start<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        floor: usize,
        ends: RangeInclusive<usize>,
        is_any_enough: bool,
    ) -> Option<usize>;
}

impl Simulates for () {
    const EXISTS: bool = false;
    const COST: usize = 0;

    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        _: Haystack<'_, S>,
        _: &mut Cursor,
    ) -> Option<Range<usize>> {
        None
    }

    fn leftmost_start<S: Alphabet + ?Sized>(
        &self,
        _: Haystack<'_, S>,
        _: usize,
        _: RangeInclusive<usize>,
        _: bool,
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
    parts: Parts,
    batch: Batch,
    places: [usize; KEPT],
    /// The keys of those checkpoints, or the places of the cuts.
    keys: [u64; KEPT_WORDS],
    kept: usize,
}

/// What a forward pass has found out.
struct Survey {
    /// No match begins before this.
    from: usize,
    /// It followed all starts before this.
    starts_until: usize,
    /// From the first to the last place at which one of their matches ends.
    ends: Option<Range<usize>>,
    /// How far it had to read.
    read_until: usize,
    /// Where in a set it met positions.
    parts: Parts,
}

impl<M: Moves<WORDS>, L: Liveness<WORDS>, const WORDS: usize> Simulates
    for Simulation<M, L, WORDS>
{
    const EXISTS: bool = true;
    const COST: usize = 4 + if L::IS_CHEAP { WORDS } else { 2 * WORDS };

    #[inline(never)]
    fn search<S: Alphabet + ?Sized, const ANY: bool>(
        &self,
        haystack: Haystack<'_, S>,
        cursor: &mut Cursor,
    ) -> Option<Range<usize>> {
        if ANY {
            let survey = self.survey(haystack, cursor.at, cursor.simulated_until, true);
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

    #[inline(always)]
    fn leftmost_start<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        floor: usize,
        ends: RangeInclusive<usize>,
        is_any_enough: bool,
    ) -> Option<usize> {
        self.leftmost_start_in(Parts::ALL, haystack, floor, ends, is_any_enough)
    }
}

impl<M: Moves<WORDS>, L: Liveness<WORDS>, const WORDS: usize> Simulation<M, L, WORDS> {
    /// How long a stretch is made at most. A longer one needs more passes backwards, and with sparse
    /// moves it also has more parts.
    const MAX_LEAST_LEN: usize = match (L::IS_CHEAP, M::IS_SPARSE) {
        (true, _) => 16 * batch::LEN,
        (false, false) => batch::LEN,
        (false, true) => 0,
    };

    /// [`Simulates::leftmost_start`], for matches that keep to some `parts` of the set.
    #[inline(never)]
    fn leftmost_start_in<S: Alphabet + ?Sized>(
        &self,
        parts: Parts,
        haystack: Haystack<'_, S>,
        floor: usize,
        ends: RangeInclusive<usize>,
        is_any_enough: bool,
    ) -> Option<usize> {
        let mut live = Live { at: *ends.end(), key: [0; WORDS], parts };
        let mut after = haystack.after(live.at).column;
        let mut start = None;
        loop {
            let may_end = live.at >= *ends.start();
            let context = self.context(haystack.before(live.at).column, after);
            if self.starts(context).meets(&live.key) || (may_end && self.matches_empty(context)) {
                start = Some(live.at);
            }
            if live.at <= floor
                || (is_any_enough && start.is_some())
                || (!may_end && is_empty(&live.key))
            {
                return start;
            }
            self.step_back(haystack, &mut live, &mut after, may_end);
        }
    }

    /// Follows the starts from `from` to `until`, and the next ones too while they are under way
    /// and there is no match. It stops at the first if any is enough.
    #[inline(never)]
    fn survey<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        from: usize,
        until: usize,
        is_any_enough: bool,
    ) -> Survey {
        let mut survey =
            Survey { from, starts_until: from, ends: None, read_until: from, parts: Parts::NONE };
        let mut set = [0; WORDS];
        let mut before = haystack.before(from).column;
        let mut at = from;
        loop {
            let symbol = haystack.after(at);
            let context = self.context(before, symbol.column);
            let is_seeded = at < until || survey.ends.is_none();
            if self.ends(context).meets(&set) || (is_seeded && self.matches_empty(context)) {
                survey.ends = Some(survey.ends.map_or(at..at, |ends| ends.start..at));
                if is_any_enough {
                    return survey;
                }
            }
            set = self.moves.forward(context, &set);
            self.starts(context).add_to(&mut set, is_seeded);
            self.reads(symbol.column).narrow(&mut set);
            if M::IS_SPARSE {
                survey.parts.add(&set);
            }
            before = symbol.column;
            at += symbol.width;
            if is_seeded {
                survey.starts_until = at;
            }
            if is_empty(&set) {
                if at >= until {
                    return Survey { read_until: at, ..survey };
                } else if survey.ends.is_none() {
                    survey.from = at;
                }
            }
        }
    }

    /// Marks out the next stretch, and moves the cursor to it, or past it if it has no match.
    fn begin_stretch<S: Alphabet + ?Sized>(&self, haystack: Haystack<'_, S>, cursor: &mut Cursor) {
        let least_len = match &cursor.notes {
            Some(last) if cursor.at <= last.last_end + CLOSE => {
                Self::MAX_LEAST_LEN.min(2 * last.least_len + CLOSE)
            }
            _ => 0,
        };
        let until = cursor.simulated_until.max(cursor.at + least_len).min(haystack.len() + 1);
        let survey = self.survey(haystack, cursor.at, until, false);
        cursor.simulated_until = survey.read_until;
        let Some(ends) = survey.ends else {
            cursor.at = survey.starts_until;
            return;
        };
        // One plain pass is cheaper than checkpoints on a long way with no match.
        cursor.at = survey.from;
        if ends.start - survey.from > batch::LEN {
            let ends = ends.start..=ends.end;
            let start = self.leftmost_start_in(survey.parts, haystack, survey.from, ends, false);
            cursor.at = start.unwrap_or(survey.from);
        }
        cursor.notes = Some(Notes {
            starts_until: survey.starts_until,
            last_end: ends.end,
            least_len,
            parts: survey.parts,
            batch: Batch::at(cursor.at),
            places: [0; KEPT],
            keys: [0; KEPT_WORDS],
            kept: 0,
        });
    }

    /// Works out the matches that begin in some places from `at` on.
    #[inline(never)]
    fn fill_batch<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        at: usize,
        notes: &mut Notes,
    ) {
        let Notes { starts_until, last_end, parts, .. } = *notes;
        notes.batch = Batch::at(at);
        if at > last_end {
            notes.batch.until = starts_until;
            return;
        }
        let until = starts_until.min(at + batch::LEN);
        let base = |at| Live { at, key: L::nothing(self.kind(haystack.after(at).column)), parts };
        if const { L::Key::LEN <= MAX_KEPT_KEY } {
            let keys = &mut notes.keys;
            let far = Checkpoints {
                base: base(last_end),
                places: &mut notes.places,
                keys,
                len: notes.kept,
            };
            let mut no_cuts = Cuts::past(at, &mut [], 0);
            notes.kept = self.walk(haystack, at..until, far, &mut no_cuts, &mut notes.batch);
        } else {
            let mut cuts = Cuts::past(at, &mut notes.keys, notes.kept);
            let cut = cuts.top();
            cuts.plan(at..cut.unwrap_or(last_end.min(starts_until)));
            let mut places = L::room_for_places();
            let mut keys = L::room_for_keys();
            let far = Checkpoints {
                base: base(cut.unwrap_or(last_end)),
                places: places.as_mut(),
                keys: L::Key::words(keys.as_mut()),
                len: 0,
            };
            self.walk(
                haystack,
                at..until.min(cut.unwrap_or(until)),
                far,
                &mut cuts,
                &mut notes.batch,
            );
            notes.kept = cuts.len;
        }
    }

    /// Puts the matches that begin in the first of `starts` into `batch`, and goes on until `cuts`
    /// are settled. Gives the number of the `far` checkpoints that are left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        starts: Range<usize>,
        mut far: Checkpoints<'_, L::Key>,
        cuts: &mut Cuts<'_>,
        batch: &mut Batch,
    ) -> usize {
        let mut at = starts.start;
        far.approach(self, haystack, at, batch::LEN);
        let mut places = L::room_for_places();
        let mut keys = L::room_for_keys();
        let near = Checkpoints {
            base: far.leftmost(),
            places: places.as_mut(),
            keys: L::Key::words(keys.as_mut()),
            len: 0,
        };
        let until = starts.end.min(near.base.at + 1);
        let mut walk = Walk { simulation: self, haystack, far, near };
        let mut last_end = None;
        while at < until || cuts.are_planned() {
            let end = walk.match_at(at);
            let next = end.filter(|&end| end > at).unwrap_or_else(|| at + haystack.after(at).width);
            if at < until {
                if let Some(end) = end.filter(|&end| last_end != Some(end)) {
                    batch.push(at..end);
                }
                batch.until = next;
            }
            cuts.settle(at..next);
            last_end = end;
            at = next;
        }
        walk.far.len
    }
}
