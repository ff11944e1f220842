//! Splitting a word into fields.
//!
//! A [`Tagged`] automaton is the ordered NFA of a search, in which each move also tells which
//! fields begin and end on it. The *split* of a word is given by the first of its accepting paths
//! in order of preference, and a field has the text between its last start and its last end.
//!
//! `proof` decides what a field can get, against the `texts` that its type takes, and `ambiguity`
//! whether the preference ever matters. A `route` and bytecode are the two ways to find the split of
//! a word.

mod ambiguity;
mod monitor;
mod proof;
mod rivals;
mod route;
mod texts;
mod witness;

use std::collections::VecDeque;

pub use monitor::Demand;
pub use route::{Route, Stance, Step};
pub use texts::Texts;
pub use witness::{Setting, Witness};

use crate::classes::Classes;
use crate::language::{Compiled, Failure, TermId};
use crate::limits::{Budget, Limit};
use crate::search::{Bytecode, Ending, MATCH, Pattern, Position, Positions, Program};
pub use crate::search::{Saves, Ways};
use crate::symbols::Symbol;

/// The steps to look at one move.
const MOVE_STEPS: usize = 12;

/// An ordered NFA whose moves mark the ends of fields.
pub struct Tagged {
    /// The classes of `nfa`, as in a [`Pattern`].
    pub classes: Classes,
    /// Its lists go on past a [`MATCH`], since the end of the word is given.
    pub nfa: Positions,
    /// The lists of `nfa`, with their saves.
    pub lists: Vec<Vec<Move>>,
    /// Sequences of slots, each as the index of all but the last, and the last.
    order: Vec<(Option<usize>, usize)>,
    program: Program,
}

/// One way to go on from a state.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The position that reads the next symbol, or [`MATCH`].
    pub step: usize,
    /// What begins and ends before that symbol.
    pub saves: Saves,
    /// The index of those in their order, unless there are none.
    order: Option<usize>,
}

impl Tagged {
    /// The automaton of `root`, which is one of the roots of `compiled`.
    pub fn new(
        compiled: &mut Compiled<'_>,
        root: TermId,
        ways: Ways,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let (Pattern { classes, nfa, program, .. }, passages) =
            Pattern::with_saves(compiled, root, ways, budget)?;
        let mut lists = Vec::new();
        for (steps, passages) in nfa.lists.iter().zip(passages.of_list) {
            let moves = steps.iter().zip(passages);
            lists.push(
                moves
                    .map(|(&step, way)| Move { step, saves: way.saves, order: way.order })
                    .collect(),
            );
        }
        Ok(Tagged { classes, nfa, lists, order: passages.order, program })
    }

    /// The same paths, for a backtracker.
    pub fn bytecode(&self, budget: &mut Budget) -> Result<Bytecode, Limit> {
        Bytecode::new(&self.program, &self.nfa, Ending::WithWord, budget)
    }

    /// Whether a text of `field` may begin with `symbol`. If not, none does.
    pub fn may_begin_with(&self, field: usize, symbol: Symbol) -> bool {
        let Some(class) = self.classes.of(symbol) else { return false };
        let leaves_open = |next: &Move| {
            self.slots_of(next).into_iter().rfind(|slot| slot / 2 == field) == Some(2 * field)
        };
        let mut opening =
            self.lists.iter().flatten().filter(|next| next.saves.opens >> field & 1 != 0);
        opening.any(|next| self.target(next, class).is_some() && leaves_open(next))
    }

    /// The slots that a move writes, in order.
    fn slots_of(&self, next: &Move) -> Vec<usize> {
        let indices = std::iter::successors(next.order, |&index| self.order[index].0);
        let mut slots: Vec<usize> = indices.map(|index| self.order[index].1).collect();
        slots.reverse();
        slots
    }

    /// For each state, whether some path from it begins `field`.
    fn leading_to(&self, field: usize, budget: &mut Budget) -> Result<Vec<bool>, Limit> {
        let mut sources = vec![Vec::new(); self.nfa.states()];
        let mut stack = Vec::new();
        for state in 0..sources.len() {
            for next in self.all_moves(state) {
                budget.spend(MOVE_STEPS)?;
                if next.saves.opens >> field & 1 != 0 {
                    stack.push(state);
                } else if let Some(position) = self.nfa.positions.get(next.step) {
                    sources[position.state].push(state);
                }
            }
        }
        let mut leads = vec![false; sources.len()];
        while let Some(state) = stack.pop() {
            leads[state] = true;
            stack.append(&mut sources[state]);
        }
        Ok(leads)
    }

    /// For each state, the fields that some path to it has begun.
    fn begun(&self, budget: &mut Budget) -> Result<Vec<u128>, Limit> {
        let mut begun = vec![0; self.nfa.states()];
        let mut is_waiting = vec![true; begun.len()];
        let mut waiting: VecDeque<usize> = (0..begun.len()).collect();
        while let Some(state) = waiting.pop_front() {
            is_waiting[state] = false;
            for next in self.all_moves(state) {
                budget.spend(MOVE_STEPS)?;
                let Some(&Position { state: target, .. }) = self.nfa.positions.get(next.step)
                else {
                    continue;
                };
                let new = (begun[state] | next.saves.opens) & !begun[target];
                begun[target] |= new;
                if new != 0 && !std::mem::replace(&mut is_waiting[target], true) {
                    waiting.push_back(target);
                }
            }
        }
        Ok(begun)
    }

    /// The moves out of `state` in `context`, best first.
    fn moves(&self, state: usize, context: usize) -> &[Move] {
        &self.lists[self.nfa.list_of[state * self.nfa.contexts.count + context]]
    }

    /// The moves out of `state` in any context.
    fn all_moves(&self, state: usize) -> Vec<Move> {
        let count = self.nfa.contexts.count;
        let mut moves = Vec::new();
        for same in self.nfa.list_of[state * count..][..count].chunk_by(|a, b| a == b) {
            moves.extend_from_slice(&self.lists[same[0]]);
        }
        moves
    }

    /// The state after a move, if it reads `class`.
    fn target(&self, next: &Move, class: usize) -> Option<usize> {
        let reads = next.step != MATCH && self.nfa.label(next.step).binary_search(&class).is_ok();
        reads.then(|| self.nfa.positions[next.step].state)
    }
}
