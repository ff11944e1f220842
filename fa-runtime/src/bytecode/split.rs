//! Where the fields of a word are, or the groups of a match.

use core::ops::Range;

use super::{Bytecode, LiveBlocks, Outcome, Path, backtrack};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// In the slot of its end: the field is not bound.
pub const UNBOUND: usize = usize::MAX;

/// There is so much fuel for each unit, and one more for so many operations: about what the
/// simulation would cost.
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
        self.try_word(&word, place.start, |slot, at| slots[slot] = at).unwrap_or_else(|| {
            slots.fill(UNBOUND);
            self.simulate_word(&word, place.start, &mut |slot, at| slots[slot] = at)
        })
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
            Some(false) => false,
            Some(true) if count > HELD_SAVES => follow(save) == Some(true),
            Some(true) => {
                first[..count].iter().for_each(|&(slot, at)| save(slot, at));
                true
            }
            None => self.simulate_word(&word, place.start, save),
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
        self.simulate_word(&word, place.start, save)
    }

    /// Whether a path from `start` ends well, or `None` if backtracking gives up.
    #[inline(always)]
    pub(crate) fn try_word<S: Alphabet + ?Sized>(
        &self,
        word: &Haystack<'_, S>,
        start: usize,
        save: impl FnMut(usize, usize),
    ) -> Option<bool> {
        let rate = UNIT_FUEL + self.op_count() / OPS_PER_FUEL;
        let fuel = (word.len() - start).saturating_add(FREE_UNITS).saturating_mul(rate);
        match backtrack(self, word, start, fuel, save).0 {
            Outcome::Match(_) => Some(true),
            Outcome::NoMatch => Some(false),
            Outcome::GaveUp => None,
        }
    }

    /// Whether a path from `start` ends well. If so, `save` gets each slot and its place, in order.
    #[cold]
    #[inline(never)]
    pub(crate) fn simulate_word<S: Alphabet + ?Sized>(
        &self,
        word: &Haystack<'_, S>,
        start: usize,
        save: &mut dyn FnMut(usize, usize),
    ) -> bool {
        let mut is_word = false;
        self.with_room(|room| {
            let mut blocks = LiveBlocks::new(self, word, start, room);
            is_word = blocks.advance() && blocks.starts() >> (blocks.block.len - 1) != 0;
            let mut path = Path::START;
            while is_word && path.follow(&blocks, blocks.block.len, save).is_none() {
                blocks.advance();
            }
        });
        is_word
    }
}
