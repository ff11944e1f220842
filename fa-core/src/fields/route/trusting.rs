//! The route for a word that is known to be in the language, so that most of it need not be read.
//!
//! From a set of states there are four ways to go on, which are tried in turn:
//!
//! - If all paths come to their next save after the same number of bytes, skip so many.
//! - Find the first byte on which some path makes its next save.
//! - Find the first byte on which the set of states changes.
//! - Look at the very next byte.
//!
//! Paths that cannot be taken do no harm but to spoil an agreement, so tests are taken to hold.

use super::{DONE, MOVE_STEPS, Move, Planned, Planner, Step};
use crate::limits::Limit;
use crate::search::MATCH;
use crate::symbols::SymbolSet;

impl Planner<'_> {
    pub(super) fn trust(&mut self, states: &[usize]) -> Planned {
        let mut moves = self.moves_of(states)?;
        let common = self.take_common(states, &mut moves);

        let mut is_stop = vec![false; self.letters.end + 1];
        let ahead = self.region(&moves, &is_stop)?;
        for next in ahead.iter().filter(|next| !next.saves.is_empty()) {
            self.letters_of(next).iter().for_each(|&letter| is_stop[letter] = true);
        }
        let mut rest = if is_stop.contains(&true) { self.skip(&moves)? } else { Some(DONE) };
        if rest.is_none() {
            rest = self.find(&moves, &is_stop)?;
        }
        if rest.is_none() {
            let is_exit = self.exits(states, &moves)?;
            if is_exit != is_stop {
                rest = self.find(&moves, &is_exit)?;
            }
        }
        if rest.is_none() {
            rest = self.branch(&moves, &vec![true; is_stop.len()])?;
        }
        rest.map(|rest| self.save(common, rest)).transpose()
    }

    /// For each letter, whether one of `moves` reads it and saves, or leaves `states`.
    fn exits(&mut self, states: &[usize], moves: &[Move]) -> Result<Vec<bool>, Limit> {
        let mut is_exit = vec![false; self.letters.end + 1];
        for next in moves {
            self.budget.spend(MOVE_STEPS * self.letters_of(next).len())?;
            let stays = next.step != MATCH
                && next.saves.is_empty()
                && states.binary_search(&self.state_after(next)).is_ok();
            self.letters_of(next).iter().for_each(|&letter| is_exit[letter] |= !stays);
        }
        Ok(is_exit)
    }

    /// Skips to the next saves, if all paths have them after the same number of bytes.
    fn skip(&mut self, first: &[Move]) -> Planned {
        let mut moves = first.to_vec();
        for distance in 1..=self.tagged.nfa.states() {
            let is_narrow = |next| self.letters_of(next).last() < Some(&self.letters.wide);
            if !moves.iter().all(|next| next.saves.is_empty() && is_narrow(next)) {
                break;
            }
            let mut states: Vec<usize> = moves.iter().map(|next| self.state_after(next)).collect();
            states.sort_unstable();
            states.dedup();
            moves = self.moves_of(&states)?;
            if moves.iter().all(|next| !next.saves.is_empty()) {
                return self.plan(states)?.map(|rest| self.skip_by(distance, rest)).transpose();
            }
        }
        Ok(None)
    }

    /// Finds the first stop, and goes on from there.
    fn find(&mut self, first: &[Move], is_stop: &[bool]) -> Planned {
        let region = self.region(first, is_stop)?;
        let Some(rest) = self.branch(&region, is_stop)? else { return Ok(None) };
        let mut is_read = vec![false; is_stop.len()];
        for next in &region {
            self.letters_of(next).iter().for_each(|&letter| is_read[letter] = true);
        }
        let read = (0..self.letters.end).filter(|&letter| is_read[letter]);
        if rest == DONE || read.clone().all(|letter| is_stop[letter]) {
            return Ok(Some(rest));
        }
        let stops = read.filter(|&letter| is_stop[letter]).map(|stop| &self.letters.bytes[stop]);
        self.add(Step::Find(SymbolSet::union(stops), rest)).map(Some)
    }

    /// `first`, and the moves that follow them with no save and no stop on the way.
    fn region(&mut self, first: &[Move], is_stop: &[bool]) -> Result<Vec<Move>, Limit> {
        self.budget.spend(self.tagged.nfa.states())?;
        let mut is_seen = vec![false; self.tagged.nfa.states()];
        let mut region = first.to_vec();
        let mut done = 0;
        while let Some(&next) = region.get(done) {
            done += 1;
            let passes = next.step != MATCH
                && next.saves.is_empty()
                && self.letters_of(&next).iter().any(|&letter| !is_stop[letter]);
            if passes && !std::mem::replace(&mut is_seen[self.state_after(&next)], true) {
                region.extend(self.moves_of(&[self.state_after(&next)])?);
            }
        }
        Ok(region)
    }

    fn moves_of(&mut self, states: &[usize]) -> Result<Vec<Move>, Limit> {
        let mut moves = Vec::new();
        for &state in states {
            let own = self.tagged.all_moves(state);
            self.budget.spend(MOVE_STEPS * (2 + 2 * own.len()))?;
            moves.extend(own);
        }
        Ok(moves)
    }
}
