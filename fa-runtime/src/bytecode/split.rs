//! Where the fields of a word are, or the groups of a match.

use core::ops::Range;

use super::backtrack::backtrack_inline;
use super::{Bytecode, LiveBlocks, Outcome, backtrack};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// In the slot of its end: the field is not bound.
pub const UNBOUND: usize = usize::MAX;

/// There is so much fuel for each unit, and one more for so many operations.
const UNIT_FUEL: usize = 3;
const OPS_PER_FUEL: usize = 16;
/// A word counts as so many units longer.
const FREE_UNITS: usize = 32;
/// The most saves of a list for which one try is enough.
const HELD_SAVES: usize = 32;

impl Bytecode {
    /// Fills in `slots` for the part of `input` at `place`, and tells whether that is a word. An event
    /// has a `code`.
    #[inline(never)]
    pub fn split<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        place: Range<usize>,
        slots: &mut [usize],
    ) -> bool {
        let word = Haystack::<S>::new(input, code, &self.columns).up_to(place.end);
        let fuel = self.fuel_for(place.len());
        match backtrack_inline(self, &word, place.start, fuel, |slot, at| slots[slot] = at).0 {
            Outcome::Match(_) => true,
            Outcome::NoMatch => false,
            Outcome::GaveUp => {
                slots.fill(UNBOUND);
                self.simulate_word(&word, place.start, &mut |slot, at| slots[slot] = at).is_some()
            }
        }
    }

    /// The same, but it gives `save` each slot and its place in the order of the path, and gives it
    /// nothing unless there is a word.
    #[inline(never)]
    pub fn each_save<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        place: Range<usize>,
        save: &mut dyn FnMut(usize, usize),
    ) -> bool {
        let word = Haystack::<S>::new(input, code, &self.columns).up_to(place.end);
        // No save is passed on until the path is known. One with many is followed a second time.
        let mut first = [(0, 0); HELD_SAVES];
        let mut count = 0;
        let mut hold = |slot, at| {
            first[count % HELD_SAVES] = (slot, at);
            count += 1;
        };
        let follow = |save: &mut dyn FnMut(usize, usize)| self.try_word(&word, place.start, save);
        match follow(&mut hold) {
            Outcome::NoMatch => false,
            Outcome::Match(_) if count > HELD_SAVES => matches!(follow(save), Outcome::Match(_)),
            Outcome::Match(_) => {
                first[..count].iter().for_each(|&(slot, at)| save(slot, at));
                true
            }
            Outcome::GaveUp => self.simulate_word(&word, place.start, save).is_some(),
        }
    }

    /// The same as `each_save` without backtracking, for tests.
    #[inline]
    pub fn each_simulated_save(
        &self,
        input: &[u8],
        place: Range<usize>,
        save: &mut dyn FnMut(usize, usize),
    ) -> bool {
        let word = Haystack::<str>::new(input, |&byte| byte.into(), &self.columns).up_to(place.end);
        self.simulate_word(&word, place.start, save).is_some()
    }

    /// Backtracks from `start`.
    #[inline(always)]
    pub(crate) fn try_word<S: Alphabet + ?Sized>(
        &self,
        word: &Haystack<'_, S>,
        start: usize,
        save: &mut dyn FnMut(usize, usize),
    ) -> Outcome {
        backtrack(self, word, start, self.fuel_for(word.len() - start), save).0
    }

    /// About what the simulation would cost for so many units.
    #[inline(always)]
    fn fuel_for(&self, len: usize) -> usize {
        len.saturating_add(FREE_UNITS).saturating_mul(UNIT_FUEL + self.op_count() / OPS_PER_FUEL)
    }

    /// Where the preferred path from `start` ends, if one ends well. Then `save` gets each slot and its
    /// place, in order.
    #[cold]
    #[inline(never)]
    pub(crate) fn simulate_word<S: Alphabet + ?Sized>(
        &self,
        word: &Haystack<'_, S>,
        start: usize,
        save: &mut dyn FnMut(usize, usize),
    ) -> Option<usize> {
        let mut end = None;
        self.with_room(|room| {
            let mut blocks = LiveBlocks::new(self, word, start, room);
            blocks.advance();
            let first = blocks.block.len - 1;
            if blocks.starts() >> first != 0 {
                let last = blocks.follow_preferred(first, save);
                end = Some(blocks.block.places[last]);
            }
        });
        end
    }
}
