//! Whether a field gets what its type demands, in the split of every word.
//!
//! First a `monitor` is run along every path, which is linear in the automaton and settles most
//! fields. If some path fails, it may be one that is never preferred, so the `rivals` of each path
//! are followed too. Those in the copies of a count multiply, and few have any bearing on the field.
//! So they are left out at first, which can only add failures. If the path that is found then is
//! not the preferred one on its word, the counts that the preferred one takes are heeded from then
//! on, and the search is made again.

use super::monitor::{Demand, Monitor, UNBOUND};
use super::rivals::Search;
use super::witness::{Path, Setting, Witness};
use super::{MOVE_STEPS, Tagged};
use crate::classes::Classes;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};

/// A count with no more copies than this is heeded from the start.
const FEW_COPIES: usize = 4;

impl Tagged {
    /// A shortest word whose split does not give `field` what is demanded, if there is one.
    pub fn refute(
        &self,
        field: usize,
        demand: Demand<'_>,
        setting: Setting<'_>,
        budget: &mut Budget,
    ) -> Result<Option<Witness>, Limit> {
        let monitor = Monitor { tagged: self, field, demand };
        if !self.fails_on_some_path(monitor, budget)? {
            return Ok(None);
        }
        let no_classes = Classes::none();
        let classes = monitor.texts().map_or(&no_classes, |texts| &texts.classes);
        let letters = self.letters(classes, setting, budget)?;
        let mut search = Search::new(monitor, classes, &letters, self.in_few_copies(), budget)?;
        for borders in self.borders(&letters, setting) {
            while let Some(found) = search.run(&borders, budget)? {
                let preferred = self.preferred(&found, budget)?;
                if fails_along(&preferred, monitor, classes) {
                    return Ok(Some(self.witness(&preferred)));
                }
                self.heed_detour(&preferred, &found, &mut search.is_heeded);
            }
        }
        Ok(None)
    }

    /// For each state, whether it is none of many copies.
    fn in_few_copies(&self) -> Vec<bool> {
        let originals: Vec<usize> = (0..self.nfa.states()).map(|s| self.nfa.original(s)).collect();
        let mut copies = vec![0; originals.iter().max().map_or(0, |last| last + 1)];
        originals.iter().for_each(|&original| copies[original] += 1);
        originals.iter().map(|&original| copies[original] <= FEW_COPIES).collect()
    }

    /// Heeds all copies of the states that `preferred` takes from where it leaves `other` until the two meet.
    fn heed_detour(&self, preferred: &Path, other: &Path, is_heeded: &mut [bool]) {
        let state = |path: &Path, index: usize| self.nfa.positions[path.moves[index].step].state;
        let states =
            (0..other.letters.len()).map(|index| (state(preferred, index), state(other, index)));
        let detour = states.skip_while(|(a, b)| a == b).take_while(|(a, b)| a != b);
        let mut originals: Vec<usize> = detour.map(|(own, _)| self.nfa.original(own)).collect();
        originals.sort_unstable();
        for (state, is_heeded) in is_heeded.iter_mut().enumerate() {
            *is_heeded |= originals.binary_search(&self.nfa.original(state)).is_ok();
        }
    }

    /// Whether the monitor fails on any path, preferred or not, with tests taken to hold.
    fn fails_on_some_path(&self, monitor: Monitor<'_>, budget: &mut Budget) -> Result<bool, Limit> {
        /// How many marks one step clears.
        const MARKS_PER_STEP: usize = 16;
        let width = monitor.states();
        budget.spend(self.nfa.states().saturating_mul(width).div_ceil(MARKS_PER_STEP))?;
        let mut seen = vec![0u8; (self.nfa.states() * width).div_ceil(8)];
        let mut classes_of_label = vec![None; self.nfa.labels.len()];
        let mut stack = vec![(Positions::START, UNBOUND)];
        while let Some((state, held)) = stack.pop() {
            let (byte, bit) =
                (&mut seen[(state * width + held) / 8], 1 << ((state * width + held) % 8));
            if std::mem::replace(byte, *byte | bit) & bit != 0 {
                continue;
            }
            for next in self.all_moves(state) {
                budget.spend(MOVE_STEPS)?;
                let held = monitor.after_saves(held, &next);
                if next.step == MATCH {
                    if monitor.fails_in(held) {
                        return Ok(true);
                    }
                    continue;
                }
                let position = self.nfa.positions[next.step];
                let Some(texts) = monitor.texts().filter(|_| monitor.is_reading(held)) else {
                    stack.push((position.state, held));
                    continue;
                };
                let classes = classes_of_label[position.label].get_or_insert_with(|| {
                    texts.classes_in(&self.classes.union(self.nfa.label(next.step).iter().copied()))
                });
                budget.spend(MOVE_STEPS * classes.len())?;
                for &class in classes.iter() {
                    stack.push((position.state, monitor.after_class(held, class)));
                }
            }
        }
        Ok(false)
    }
}

/// Whether `monitor`, which reads `classes`, fails on a path.
fn fails_along(path: &Path, monitor: Monitor<'_>, classes: &Classes) -> bool {
    let mut held = UNBOUND;
    for (index, next) in path.moves.iter().enumerate() {
        held = monitor.after_saves(held, next);
        if let Some(letter) = path.letters.get(index) {
            held = monitor.after_class(held, classes.of(letter.symbol));
        }
    }
    monitor.fails_in(held)
}
