//! The neighbours that the threads of one subset do not tell apart.
//!
//! A list of words has dozens of classes, but most of its subsets wait for only a few. Each label
//! that is waited for splits the blocks that it meets, at a step for each of its classes.

use super::Positions;
use super::threads::Move;
use crate::automaton::Class;

/// The steps for each class of a label, and for each neighbour.
const CLASS_STEPS: usize = 3;

/// A partition of the neighbours that is made anew for each subset.
pub(super) struct Blocks {
    /// For each label that was in the last split, those of its classes that are first in a block.
    firsts: Vec<Vec<Class>>,
    /// The last split that each label was in.
    rounds: Vec<usize>,
    round: usize,
    /// The work that is not paid for yet.
    pub steps: usize,
}

impl Blocks {
    pub(super) fn new(nfa: &Positions) -> Self {
        let labels = nfa.labels.len();
        Blocks { firsts: vec![Vec::new(); labels], rounds: vec![0; labels], round: 0, steps: 0 }
    }

    /// Splits each kind by the labels of `moves`. Gives for each neighbour the first of its block.
    pub(super) fn split(&mut self, nfa: &Positions, moves: &[Vec<Move>]) -> Vec<usize> {
        self.round += 1;
        let mut labels = Vec::new();
        for &(label, _) in moves.iter().flatten() {
            if self.rounds[label] != self.round {
                self.rounds[label] = self.round;
                labels.push(label);
            }
        }
        let mut partition = nfa.contexts.kind_of.clone();
        let block_of = &mut partition[..];
        // For each block, the last label that split it, and the block that took that label's part.
        let mut splits = vec![(usize::MAX, 0); nfa.contexts.kinds];
        for &label in &labels {
            let mut classes = &nfa.labels[label][..];
            self.steps += CLASS_STEPS * classes.len();
            while let [class, rest @ ..] = classes {
                let (last, mut part) = splits[block_of[*class]];
                if last != label {
                    part = splits.len();
                    splits[block_of[*class]] = (label, part);
                    splits.push((usize::MAX, 0));
                }
                block_of[*class] = part;
                classes = rest;
            }
        }

        self.steps += CLASS_STEPS * block_of.len();
        let first_of = &mut vec![None; splits.len()][..];
        for (neighbour, block) in block_of.iter_mut().enumerate() {
            *block = *first_of[*block].get_or_insert(neighbour);
        }
        for &label in &labels {
            let firsts = &mut self.firsts[label];
            firsts.clear();
            let mut classes = &nfa.labels[label][..];
            while let [class, rest @ ..] = classes {
                if block_of[*class] == *class {
                    firsts.push(*class);
                }
                classes = rest;
            }
        }
        partition
    }

    /// The classes of a label of the last split that are first in their blocks.
    pub(super) fn firsts_in(&self, label: usize) -> &[Class] {
        &self.firsts[label]
    }
}
