//! How far ahead the simulation has to look.
//!
//! A match is found again if the input is cut off anywhere after it, as that only takes rivals away. So
//! once a long segment has been walked, it is enough to remember how long its matches are: a few words,
//! in place of the matches themselves.

use core::num::NonZeroU8;

/// No horizon is nearer than two to this power.
const MIN_POWER: u8 = 4;
const KEPT: usize = 3;

/// No match that begins before `until` has more units than two to the `power`.
#[derive(Clone, Copy)]
pub(super) struct Horizon {
    pub until: usize,
    pub power: u8,
}

/// Some horizons, which grow in both their numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Horizons {
    untils: [usize; KEPT],
    /// That they are not 0 makes a cursor smaller.
    powers: [NonZeroU8; KEPT],
}

/// The least power for a match of `len` units.
#[inline]
pub(super) fn power_for(len: usize) -> u8 {
    MIN_POWER.max((usize::BITS - len.saturating_sub(1).leading_zeros()) as u8)
}

impl Horizons {
    pub(super) const NONE: Self = Horizons { untils: [0; KEPT], powers: [NonZeroU8::MAX; KEPT] };

    /// Those that say something of the matches from `at` on, the nearest first.
    pub(super) fn past(&self, at: usize) -> impl Iterator<Item = Horizon> {
        let all = self.untils.into_iter().zip(self.powers.map(NonZeroU8::get));
        all.map(|(until, power)| Horizon { until, power }).filter(move |horizon| horizon.until > at)
    }

    /// Adds one for the matches from `at` on, none of which needs more than the `highest` power.
    ///
    /// When a horizon is passed, the search has to look as far as the next. So if one has to go, it is
    /// that whose neighbours are closest in power.
    pub(super) fn add(&mut self, at: usize, new: Horizon, highest: u8) {
        let implies = |a: Horizon, b: Horizon| a.power <= b.power && a.until >= b.until;
        if new.until <= at || self.past(at).any(|known| implies(known, new)) {
            return;
        }
        let nearer = self.past(at).filter(|known| known.power < new.power);
        let further = self.past(at).filter(|known| known.until > new.until);
        let mut all = [Horizon { until: 0, power: highest }; KEPT + 2];
        for (slot, horizon) in all.iter_mut().zip(nearer.chain([new]).chain(further)) {
            *slot = horizon;
        }
        if all[KEPT].until != 0 {
            let before = |index: usize| index.checked_sub(1).map_or(MIN_POWER, |at| all[at].power);
            let dropped = (0..=KEPT).min_by_key(|&index| all[index + 1].power - before(index));
            all.copy_within(dropped.unwrap_or(0) + 1.., dropped.unwrap_or(0));
        }
        self.untils = core::array::from_fn(|index| all[index].until);
        self.powers =
            core::array::from_fn(|index| NonZeroU8::MIN.saturating_add(all[index].power - 1));
    }
}
