//! Taking matches out from left to right, with the live positions known at each place.
//!
//! A match begins wherever a start is live, and a live position always leads to a match. So no
//! symbol is read in vain, under either rule.

use super::batch;
use super::checkpoints::Checkpoints;
use super::haystack::Haystack;
use super::liveness::Liveness;
use super::moves::Moves;
use super::simulation::{Order, Simulation, Words, is_empty};
use crate::machine::Alphabet;

/// A pass from left to right.
pub(super) struct Walk<'a, S: Alphabet + ?Sized, M, L: Liveness<WORDS>, const WORDS: usize> {
    pub simulation: &'a Simulation<M, L, WORDS>,
    pub haystack: Haystack<'a, S>,
    /// Checkpoints about a batch apart, up to the end of the stretch.
    pub far: Checkpoints<'a, L::Key>,
    /// Checkpoints up to the first of those.
    pub near: Checkpoints<'a, L::Key>,
}

impl<S: Alphabet + ?Sized, M: Moves<WORDS>, L: Liveness<WORDS>, const WORDS: usize>
    Walk<'_, S, M, L, WORDS>
{
    /// The positions that are live at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn live(&mut self, at: usize) -> impl Words {
        if at > self.near.base.at {
            self.far.approach(self.simulation, self.haystack, at, batch::LEN);
            self.near.base = self.far.leftmost();
            self.near.len = 0;
        }
        self.near.approach(self.simulation, self.haystack, at, 1);
        self.simulation.liveness.positions(self.near.top().1)
    }

    /// The end of the match that begins at `at`, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn match_at(&mut self, at: usize) -> Option<usize> {
        let simulation = self.simulation;
        let context = simulation.context_at(self.haystack, at);
        if !simulation.starts(context).meets(self.live(at)) {
            return simulation.matches_empty(context).then_some(at);
        }
        Some(match &simulation.order {
            Some(order) => self.preferred_end(order, at),
            None => self.longest_end(at, context),
        })
    }

    /// Follows the best live position, until it is best to end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn preferred_end(&mut self, order: &Order, mut at: usize) -> usize {
        let contexts = self.simulation.empty.len();
        let mut lists = 0;
        loop {
            let context = self.simulation.context_at(self.haystack, at);
            let Some(position) = order.best(lists + context, self.live(at)) else { return at };
            lists = (position + 1) * contexts;
            at += self.haystack.after(at).width;
        }
    }

    /// Follows all live positions. Each leads to a match, so the last of them ends one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn longest_end(&mut self, mut at: usize, context: usize) -> usize {
        let simulation = self.simulation;
        let mut set = [0; WORDS];
        simulation.starts(context).add_to(&mut set, true);
        self.live(at).narrow(&mut set);
        while !is_empty(&set) {
            at += self.haystack.after(at).width;
            set = simulation.moves.forward(simulation.context_at(self.haystack, at), &set);
            self.live(at).narrow(&mut set);
        }
        at
    }
}
