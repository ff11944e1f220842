//! Whether some word has two splits.
//!
//! Two paths give different splits just if some slot is written last at different places. So two
//! copies of the automaton read one word, breadth first. Where only one of them writes a slot, the
//! search may pick that slot, and it holds on to it until both write it at once. A list shows
//! every write, so one of its slots is held for good. Paths that differ in nothing that a field shows do not count. The cost is quadratic in the automaton.

use super::witness::{Border, Letter, Origin, Setting, Witness, retrace};
use super::{MOVE_STEPS, Move, Tagged};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};

/// The steps to compare two moves, and to look up one node of the search.
const NODE_STEPS: usize = 60;

/// In place of a slot: none has been picked.
const NO_SLOT: usize = usize::MAX;

impl Tagged {
    /// Two splits of a shortest word that has two. The automaton must have all of its ways,
    /// and the fields in `lists` keep all their texts.
    pub fn two_splits(
        &self,
        lists: u128,
        setting: Setting<'_>,
        budget: &mut Budget,
    ) -> Result<Option<[Witness; 2]>, Limit> {
        let letters = self.letters(&Classes::none(), setting, budget)?;
        for borders in self.borders(&letters, setting) {
            if let Some(splits) = self.two_splits_between(lists, &borders, &letters, budget)? {
                return Ok(Some(splits));
            }
        }
        Ok(None)
    }

    /// A node is the two states, the kind of the symbol before them, and the slot that differs.
    fn two_splits_between(
        &self,
        lists: u128,
        borders: &[Border],
        letters: &[Letter],
        budget: &mut Budget,
    ) -> Result<Option<[Witness; 2]>, Limit> {
        let mut nodes = Interner::default();
        let mut trails = [Vec::new(), Vec::new()];
        for &border in borders {
            nodes.intern(&[Positions::START, Positions::START, border.kind, NO_SLOT]);
            trails.iter_mut().for_each(|trail| trail.push(Origin::Start(border)));
        }
        let mut node = 0;
        while node < nodes.len() {
            let &[left, right, before, slot] = nodes.get(node).first_chunk().expect("a whole key");
            for &after in borders {
                let context = self.nfa.contexts.between(before, after.kind);
                for pair in
                    self.pairs([left, right], context, &|next| next.step == MATCH, budget)?
                {
                    if self.differing(slot, pair, lists).iter().any(|&slot| slot != NO_SLOT) {
                        let split = |side: usize| {
                            self.witness(&retrace(&trails[side], node, pair[side], after))
                        };
                        return Ok(Some([split(0), split(1)]));
                    }
                }
            }
            for &letter in letters {
                let Letter { class, kind, .. } = letter;
                let context = self.nfa.contexts.between(before, kind);
                let reads = |next: &Move| self.target(next, class).is_some();
                for pair in self.pairs([left, right], context, &reads, budget)? {
                    let [left, right] = pair.map(|next| self.nfa.positions[next.step].state);
                    for slot in self.differing(slot, pair, lists) {
                        budget.spend(NODE_STEPS)?;
                        if nodes.intern(&[left, right, kind, slot]) == trails[0].len() {
                            for (trail, next) in trails.iter_mut().zip(pair) {
                                trail.push(Origin::Move { parent: node, letter, next });
                            }
                        }
                    }
                }
            }
            node += 1;
        }
        Ok(None)
    }

    /// Each way for both `states` to take a move that `is_wanted`.
    fn pairs(
        &self,
        states: [usize; 2],
        context: usize,
        is_wanted: &dyn Fn(&Move) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<[Move; 2]>, Limit> {
        let mut sides = states.map(|state| self.moves(state, context).to_vec());
        budget.spend(MOVE_STEPS * (1 + sides[0].len() + sides[1].len()))?;
        sides.iter_mut().for_each(|moves| moves.retain(is_wanted));
        budget.spend(NODE_STEPS.saturating_mul(sides[0].len() * sides[1].len()))?;
        let mut pairs = Vec::new();
        for &left in &sides[0] {
            pairs.extend(sides[1].iter().map(|&right| [left, right]));
        }
        Ok(pairs)
    }

    /// The slots that can be the picked one after two moves, if `slot` was before them.
    fn differing(&self, slot: usize, pair: [Move; 2], lists: u128) -> Vec<usize> {
        let is_of_list = |slot: usize| lists >> (slot / 2) & 1 != 0;
        let [left, right] = pair.map(|next| next.saves);
        if slot == NO_SLOT {
            let mut slots =
                [vec![NO_SLOT], left.without(right).slots(), right.without(left).slots()].concat();
            let times = |next: Move, slot: usize| {
                self.slots_of(&next).iter().filter(|&&s| s == slot).count()
            };
            let is_uneven =
                |&slot: &usize| is_of_list(slot) && times(pair[0], slot) != times(pair[1], slot);
            slots.extend(left.and(right).slots().into_iter().filter(is_uneven));
            slots
        } else if !is_of_list(slot) && left.and(right).slots().contains(&slot) {
            Vec::new()
        } else {
            vec![slot]
        }
    }
}
