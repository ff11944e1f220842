//! The search for a preferred path on which a monitor fails.
//!
//! Each path is followed breadth first together with its *rivals*: the states of all paths over the
//! same word that come before it. It gives the split just if it accepts and no rival does. That is a
//! subset construction, which three things keep small. A path that can no longer fail is dropped. So
//! is a rival that another covers. And of two nodes that differ only in their rivals, the one with
//! the weaker rivals can do all that the other can, so the nodes form an antichain.

use super::monitor::{Monitor, UNBOUND};
use super::witness::{Border, Letter, Origin, Path, retrace};
use super::{MOVE_STEPS, Move};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};

/// The steps to look up one node, and to compare two rivals.
const NODE_STEPS: usize = 50;
const RIVAL_STEPS: usize = 3;
/// How many nodes of the antichain a new one is compared with.
const MAX_COMPARED: usize = 16;

pub(super) struct Search<'a> {
    monitor: Monitor<'a>,
    /// The classes that the monitor reads.
    classes: &'a Classes,
    /// All letters, and one for each class of the automaton.
    letters: &'a [Letter],
    coarse_letters: Vec<Letter>,
    /// For each state, whether the field can begin after it.
    may_bind: Vec<bool>,
    /// For each state, whether a rival in it is followed.
    pub is_heeded: Vec<bool>,
}

/// A node is a state, the kind of the symbol before it and the state of the monitor, and then rivals.
const HEAD: usize = 3;

#[derive(Default)]
struct Nodes {
    keys: Interner,
    trail: Vec<Origin>,
    /// The heads so far, and for each the nodes that are followed.
    heads: Interner,
    antichains: Vec<Vec<usize>>,
}

impl<'a> Search<'a> {
    pub fn new(
        monitor: Monitor<'a>,
        classes: &'a Classes,
        letters: &'a [Letter],
        is_heeded: Vec<bool>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut is_taken = vec![false; monitor.tagged.classes.len() + 1];
        let mut coarse_letters = letters.to_vec();
        coarse_letters.retain(|letter| !std::mem::replace(&mut is_taken[letter.class], true));
        let may_bind = monitor.tagged.leading_to(monitor.field, budget)?;
        Ok(Search { monitor, classes, letters, coarse_letters, may_bind, is_heeded })
    }

    /// A shortest path that fails, and that no rival which is heeded accepts with.
    pub fn run(&self, borders: &[Border], budget: &mut Budget) -> Result<Option<Path>, Limit> {
        let mut nodes = Nodes::default();
        for &border in borders {
            nodes.keys.intern(&[Positions::START, border.kind, UNBOUND]);
            nodes.trail.push(Origin::Start(border));
        }
        let mut done = 0;
        while done < nodes.keys.len() {
            let level = self.weakest(done, &mut nodes, budget)?;
            done = nodes.keys.len();
            for node in level {
                let key = nodes.keys.get(node).to_vec();
                for &after in borders {
                    if let Some(last) = self.failing_end(&key, after) {
                        return Ok(Some(retrace(&nodes.trail, node, last, after)));
                    }
                }
                self.add_successors(node, &key, &mut nodes, budget)?;
            }
        }
        Ok(None)
    }

    /// Those of the nodes from `first` on than which none so far is weaker.
    fn weakest(
        &self,
        first: usize,
        nodes: &mut Nodes,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Limit> {
        let Nodes { keys, heads, antichains, .. } = nodes;
        let mut level: Vec<usize> = (first..keys.len()).collect();
        level.sort_by_key(|&node| keys.get(node).len());
        let mut kept = Vec::new();
        for node in level {
            let (head, rivals) = keys.get(node).split_at(HEAD);
            let head = heads.intern(head);
            antichains.resize(heads.len(), Vec::new());
            let mut steps = NODE_STEPS;
            let is_weaker = |&other: &usize| {
                keys.get(other)[HEAD..].iter().all(|&rival| {
                    steps += RIVAL_STEPS * rivals.len();
                    self.is_covered(rival, rivals)
                })
            };
            if !antichains[head].iter().take(MAX_COMPARED).any(is_weaker) {
                antichains[head].push(node);
                kept.push(node);
            }
            budget.spend(steps)?;
        }
        // The most legible letters came first.
        kept.sort_unstable();
        Ok(kept)
    }

    /// The move with which the path of a node ends before `after`, if it fails and no rival ends.
    fn failing_end(&self, key: &[usize], after: Border) -> Option<Move> {
        let Monitor { tagged, .. } = self.monitor;
        let (&[state, before, held], rivals) = key.split_first_chunk()?;
        let context = tagged.nfa.contexts.between(before, after.kind);
        let end = |state| tagged.moves(state, context).iter().find(|next| next.step == MATCH);
        let last = end(state)?;
        let fails = self.monitor.fails_in(self.monitor.after_saves(held, last));
        (fails && rivals.iter().all(|&rival| end(rival).is_none())).then_some(*last)
    }

    fn add_successors(
        &self,
        node: usize,
        key: &[usize],
        nodes: &mut Nodes,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let (monitor, tagged) = (self.monitor, self.monitor.tagged);
        let (&[state, before, held], rivals) = key.split_first_chunk().expect("a whole key");
        let reads = |next: &Move| monitor.is_reading(monitor.after_saves(held, next));
        let is_reading = tagged.all_moves(state).iter().any(reads);
        for &letter in if is_reading { self.letters } else { &self.coarse_letters } {
            let context = tagged.nfa.contexts.between(before, letter.kind);
            let targets = |state| {
                let moves = tagged.moves(state, context).iter();
                moves.filter_map(move |next| Some((next, tagged.target(next, letter.class)?)))
            };
            budget.spend(MOVE_STEPS * (1 + tagged.moves(state, context).len()))?;
            if targets(state).next().is_none() {
                continue;
            }
            let mut ahead = Vec::new();
            for &rival in rivals {
                budget.spend(MOVE_STEPS * (1 + tagged.moves(rival, context).len()))?;
                ahead.extend(targets(rival).map(|(_, target)| target));
            }
            for (next, target) in targets(state) {
                budget.spend(NODE_STEPS + MOVE_STEPS * ahead.len())?;
                let held = monitor.after_saves(held, next);
                let held = monitor.after_class(held, self.classes.of(letter.symbol));
                // A path that a rival has caught up with is never the first.
                if monitor.may_fail(held, self.may_bind[target]) && !self.is_covered(target, &ahead)
                {
                    let key = [vec![target, letter.kind, held], self.followed(&ahead)].concat();
                    if nodes.keys.intern(&key) == nodes.trail.len() {
                        nodes.trail.push(Origin::Move { parent: node, letter, next: *next });
                    }
                }
                ahead.push(target);
            }
        }
        Ok(())
    }

    fn is_covered(&self, state: usize, others: &[usize]) -> bool {
        others.iter().any(|&other| self.monitor.tagged.nfa.covers(other, state))
    }

    /// Those of some rivals that are heeded, without any that the copy before it covers.
    fn followed(&self, rivals: &[usize]) -> Vec<usize> {
        let nfa = &self.monitor.tagged.nfa;
        let mut rivals: Vec<usize> =
            rivals.iter().copied().filter(|&r| self.is_heeded[r]).collect();
        rivals.sort_unstable_by_key(|&rival| (nfa.original(rival), rival));
        rivals.dedup_by(|later, kept| nfa.covers(*kept, *later));
        rivals
    }
}
