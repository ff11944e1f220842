//! The route that also tells whether the whole input is in the language.
//!
//! It is the subset construction, in which a set of states that loops on some bytes finds the first
//! other one. So the input is read once and not twice. The machine's kernels take no branches, and
//! are faster where fields have fixed places, but this is where there are many delimiters.

use super::{MOVE_STEPS, Move, Planned, Planner, Step, Tagged};
use crate::search::{MATCH, Positions};
use crate::symbols::SymbolSet;

impl Tagged {
    /// The kinds of the edge and of all symbols, unless some test tells two symbols apart.
    pub(super) fn only_kinds(&self) -> Option<(usize, usize)> {
        let kind_of = &self.nfa.contexts.kind_of;
        let (&first, others) = kind_of[..self.classes.len()].split_first()?;
        others.iter().all(|&kind| kind == first).then_some((kind_of[self.classes.len() + 1], first))
    }
}

impl Planner<'_> {
    pub(super) fn check(&mut self, states: &[usize]) -> Planned {
        let Some((edge, symbol)) = self.tagged.only_kinds() else { return Ok(None) };
        let mut moves: Vec<Move> = Vec::new();
        for &state in states {
            let before = if state == Positions::START { edge } else { symbol };
            let toward =
                |after| self.tagged.moves(state, self.tagged.nfa.contexts.between(before, after));
            moves.extend(toward(symbol).iter().filter(|next| next.step != MATCH));
            moves.extend(toward(edge).iter().filter(|next| next.step == MATCH));
        }

        let mut targets = vec![Vec::new(); self.letters.end + 1];
        let mut is_stop = vec![false; targets.len()];
        for next in moves.iter().filter(|next| next.step != MATCH) {
            self.budget.spend(MOVE_STEPS * self.letters_of(next).len())?;
            for &letter in self.letters_of(next) {
                targets[letter].push(self.state_after(next));
                is_stop[letter] |= !next.saves.is_empty();
            }
        }
        for (is_stop, targets) in is_stop.iter_mut().zip(&mut targets) {
            targets.sort_unstable();
            targets.dedup();
            *is_stop |= targets != states;
        }
        if !is_stop.contains(&false) {
            let common = self.take_common(states, &mut moves);
            return self.branch(&moves, &is_stop)?.map(|rest| self.save(common, rest)).transpose();
        }
        let Some(rest) = self.branch(&moves, &is_stop)? else { return Ok(None) };
        let looping = self.letters.bytes.iter().zip(&is_stop).filter(|(_, is_stop)| !**is_stop);
        let passed = SymbolSet::union(looping.map(|(bytes, _)| bytes));
        self.add(Step::Find(SymbolSet::range(0, 0xFF).difference(&passed), rest)).map(Some)
    }
}
