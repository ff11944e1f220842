//! The live positions at each place from left to right, in a fixed amount of memory.
//!
//! They can only be computed from right to left. So some are kept on the way, and those between
//! two such checkpoints are computed again when they are wanted. With `s` slots and `r` passes,
//! the best spacing covers `C(s + r, r) - 1` places (Griewank's binomial checkpointing): 100 slots
//! cover 100 places in one pass, 5,150 in two, and 4.6 million in four.

use super::haystack::Haystack;
use super::liveness::{Key, Liveness};
use super::moves::Moves;
use super::simulation::{Live, Simulation};
use crate::machine::Alphabet;

/// A stack of checkpoints, the leftmost on top.
pub(super) struct Checkpoints<'m, K> {
    /// The rightmost, which takes no slot.
    pub base: Live<K>,
    pub places: &'m mut [usize],
    /// The words of the keys.
    pub keys: &'m mut [u64],
    /// The slots in use.
    pub len: usize,
}

impl<K: Key> Checkpoints<'_, K> {
    /// The place and the key on top.
    #[inline(always)]
    pub(super) fn top(&self) -> (usize, &K) {
        match self.len.checked_sub(1) {
            Some(top) => (self.places[top], K::at(self.keys, top)),
            None => (self.base.at, &self.base.key),
        }
    }

    /// A copy of the checkpoint on top.
    #[inline(always)]
    pub(super) fn leftmost(&self) -> Live<K> {
        let (at, &key) = self.top();
        Live { at, key, parts: self.base.parts }
    }

    /// Brings to the top a checkpoint that is less than `grain` past `at`, or as near as the slots
    /// allow. `at` never decreases, and is not past the base.
    #[inline(always)]
    pub(super) fn approach<
        S: Alphabet + ?Sized,
        L: Liveness<WORDS, Key = K>,
        const WORDS: usize,
    >(
        &mut self,
        simulation: &Simulation<impl Moves<WORDS>, L, WORDS>,
        haystack: Haystack<'_, S>,
        at: usize,
        grain: usize,
    ) {
        while self.top().0 < at {
            self.len -= 1;
        }
        if self.top().0 - at >= grain {
            self.walk_back(simulation, haystack, at, grain);
        }
    }

    #[inline(never)]
    fn walk_back<S: Alphabet + ?Sized, L: Liveness<WORDS, Key = K>, const WORDS: usize>(
        &mut self,
        simulation: &Simulation<impl Moves<WORDS>, L, WORDS>,
        haystack: Haystack<'_, S>,
        at: usize,
        grain: usize,
    ) {
        let slots = self.places.len().min(self.keys.len() / K::LEN);
        let mut live = self.leftmost();
        let mut after = haystack.after(live.at).column;
        while live.at - at >= grain && self.len < slots {
            let distance = live.at - at;
            let grains = if grain == 1 { distance } else { distance / grain };
            let place = live.at - grain * spacing(grains, slots - self.len);
            while live.at > place {
                L::step_back(simulation, haystack, &mut live, &mut after);
            }
            self.places[self.len] = live.at;
            live.key.put(self.keys, self.len);
            self.len += 1;
        }
    }
}

/// How far to go before the next checkpoint, to cover `places` with `slots` in the fewest steps.
#[inline(always)]
pub(super) fn spacing(places: usize, slots: usize) -> usize {
    if places <= slots {
        return 1;
    } else if slots == 1 {
        return places;
    }
    // The binomial coefficients for two passes fewer than are needed, one fewer, and enough.
    let (places, slots) = (places as u64, slots as u64);
    let mut covered = [0, 1, slots + 1];
    let mut passes = 1;
    while covered[2] <= places {
        passes += 1;
        covered = [covered[1], covered[2], covered[2].saturating_mul(slots + passes) / passes];
    }
    // What is left after this checkpoint must fit one slot fewer.
    let with_fewer_slots = covered[2] - covered[1] - 1;
    covered[0].max(places.saturating_sub(with_fewer_slots)) as usize
}

#[cfg(test)]
mod tests {
    use super::spacing;

    /// The steps that it takes to visit `places` from the far end, as `walk_back` spaces them.
    fn steps(places: usize, slots: usize) -> usize {
        if places == 0 {
            return 0;
        }
        let first = spacing(places, slots);
        first + steps(places - first, slots - 1) + steps(first - 1, slots)
    }

    #[test]
    fn the_passes_are_as_few_as_the_binomial_bound_says() {
        let cases =
            [(100, 100, 1), (5150, 100, 2), (101, 100, 2), (2924, 24, 3), (9, 1, 9), (55, 3, 5)];
        for (places, slots, passes) in cases {
            let steps = steps(places, slots);
            assert!((places..=passes * places).contains(&steps), "{places}, {slots}: {steps}");
        }
    }
}
