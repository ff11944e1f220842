//! The position automaton of a program: an NFA without ε-edges that keeps the order of choices.
//!
//! A *position* is a place in the expression that reads one symbol, and a *state* is what is left
//! to match after one. What can follow a state depends on the context, so each has a list for each
//! context: the positions that can read the next symbol, and whether the match can end, in the
//! order of preference. The lists can be quadratic in the program.

use super::copies::CopyOf;
use super::program::{ENTRY, Node, NodeId, Program};
use super::{Contexts, Rule};
use crate::automaton::Class;
use crate::classes::Classes;
use crate::limits::{Budget, Limit, check_nfa_size};

/// In a list of what follows a state: the match can end here.
pub const MATCH: usize = usize::MAX;

/// The steps to visit one node in a closure.
const VISIT_STEPS: usize = 6;

/// Gives the closure of a node, as [`Closure::of`] does.
type Follow<'a> = dyn FnMut(NodeId, &[bool], &mut Budget) -> Result<(Vec<usize>, bool), Limit> + 'a;

/// A place that reads one symbol.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// The index of the classes that it reads.
    pub label: usize,
    /// The state after it.
    pub state: usize,
}

/// An ordered NFA with contexts.
#[derive(Clone, Debug)]
pub struct Positions {
    /// Which of its matches is meant.
    pub rule: Rule,
    /// Sets of classes, each in ascending order.
    pub labels: Vec<Vec<Class>>,
    /// The positions, from left to right.
    pub positions: Vec<Position>,
    /// The contexts.
    pub contexts: Contexts,
    /// Lists of positions and [`MATCH`].
    pub lists: Vec<Vec<usize>>,
    /// For each state and each context, the index of a list.
    pub list_of: Vec<usize>,
    /// For each state but the start, a read that leads to it. Empty if no read covers another.
    pub(super) copies: Vec<CopyOf>,
}

impl Positions {
    /// The state in which nothing has been read.
    pub const START: usize = 0;

    pub(super) fn new(
        program: &Program,
        atoms: &Classes,
        rule: Rule,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut closure = Closure { program, rule, seen: vec![0; program.nodes.len()], round: 0 };
        let follow =
            &mut |node, truths: &[bool], budget: &mut Budget| closure.of(node, truths, budget);
        Self::with_lists(program, atoms, rule, follow, budget)
    }

    /// The automaton whose lists are those that `follow` gives, in the order of the calls.
    pub(super) fn with_lists(
        program: &Program,
        atoms: &Classes,
        rule: Rule,
        follow: &mut Follow<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let contexts = Contexts::new(program, atoms, program.looks_at_characters, budget)?;
        let mut state_of = vec![None; program.nodes.len()];
        let mut nodes = vec![ENTRY];
        let mut reached: Vec<Option<Position>> = vec![None; program.reads];
        let (mut lists, mut list_of) = (Vec::new(), Vec::new());
        let mut first_reads = Vec::new();
        let mut edges = 0;
        while list_of.len() < nodes.len() * contexts.count {
            let node = nodes[list_of.len() / contexts.count];
            let (mut list, met_test) =
                follow(node, &contexts.truths[list_of.len() % contexts.count], budget)?;
            for step in list.iter_mut().filter(|step| **step != MATCH) {
                let Node::Read { number, label, next } = program.nodes[*step] else { continue };
                let state = *state_of[next].get_or_insert_with(|| {
                    nodes.push(next);
                    first_reads.push(number);
                    nodes.len() - 1
                });
                reached[number] = Some(Position { label, state });
                *step = number;
            }
            edges += list.len();
            check_nfa_size(0, edges)?;
            // A closure that meets no test in one context meets none in any.
            let copies = if met_test { 1 } else { contexts.count };
            list_of.resize(list_of.len() + copies, lists.len());
            lists.push(list);
        }

        let mut positions = Vec::new();
        let mut number = Vec::new();
        for position in reached {
            number.push(positions.len());
            positions.extend(position);
        }
        for step in lists.iter_mut().flatten().filter(|step| **step != MATCH) {
            *step = number[*step];
        }
        let labels = (0..program.labels.len()).map(|label| program.labels.get(label).to_vec());
        let mut copies = Vec::new();
        if !program.counts.is_empty() {
            let of_read = CopyOf::all(program.reads, &program.counts);
            copies.extend(first_reads.iter().map(|&read| of_read[read]));
        }
        Ok(Positions {
            rule,
            labels: labels.collect(),
            positions,
            contexts,
            lists,
            list_of,
            copies,
        })
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.list_of.len() / self.contexts.count
    }

    /// What can follow `state` in `context`, best first.
    pub fn follow(&self, state: usize, context: usize) -> &[usize] {
        &self.lists[self.list_of[state * self.contexts.count + context]]
    }

    /// A number that the copies of `state` in a counted repetition share, and no other state has.
    pub(crate) fn original(&self, state: usize) -> usize {
        self.copy(state).map_or(state, |copy| copy.original + 1)
    }

    /// Whether all that can follow the state `other` can follow `state`, as far as their counts tell.
    pub(crate) fn covers(&self, state: usize, other: usize) -> bool {
        let copies = self.copy(state).zip(self.copy(other));
        state == other || copies.is_some_and(|(a, b)| a.original == b.original && a.covers(b))
    }

    fn copy(&self, state: usize) -> Option<&CopyOf> {
        self.copies.get(state.checked_sub(1)?)
    }

    /// The classes that a position reads.
    pub fn label(&self, position: usize) -> &[Class] {
        &self.labels[self.positions[position].label]
    }

    /// The pairs of a position and something that follows it, counted in each context.
    pub fn edge_count(&self) -> usize {
        let sources = self.positions.iter().map(|position| position.state).chain([Self::START]);
        let contexts = 0..self.contexts.count;
        let out_of = |state| contexts.clone().map(|c| self.follow(state, c).len()).sum::<usize>();
        sources.map(out_of).sum()
    }

    /// Whether a match can be empty.
    pub fn has_empty_match(&self) -> bool {
        (0..self.contexts.count).any(|context| self.follow(Self::START, context).contains(&MATCH))
    }

    /// No match has fewer symbols than this.
    pub fn min_len(&self) -> usize {
        let mut is_seen = vec![false; self.states()];
        let mut layer = vec![Self::START];
        let mut len = 0;
        while !layer.is_empty() {
            for state in std::mem::take(&mut layer) {
                for &step in
                    (0..self.contexts.count).flat_map(|context| self.follow(state, context))
                {
                    let Some(position) = self.positions.get(step) else { return len };
                    if !std::mem::replace(&mut is_seen[position.state], true) {
                        layer.push(position.state);
                    }
                }
            }
            len += 1;
        }
        len
    }

    /// Whether a match can only begin at the start of the input.
    pub fn is_anchored_at_start(&self) -> bool {
        let mut inside = self.contexts.past_the_edge().into_iter().enumerate();
        !inside.any(|(context, arises)| arises && !self.follow(Self::START, context).is_empty())
    }

    /// Whether a match can only end at the end of the input.
    pub fn is_anchored_at_end(&self) -> bool {
        let inside = self.contexts.mirrored().past_the_edge();
        let mut cells = self.list_of.iter().zip(inside.iter().cycle());
        !cells.any(|(&list, &arises)| arises && self.lists[list].contains(&MATCH))
    }

    /// The NFA that reads the same matches backwards, with the same positions. It has no order.
    pub fn reversed(&self) -> Self {
        let count = self.contexts.count;
        let mut lists = vec![Vec::new(); (self.positions.len() + 1) * count];
        let sources = self.positions.iter().map(|position| position.state).enumerate();
        for (source, state) in sources.chain([(MATCH, Self::START)]) {
            for context in 0..count {
                for &step in self.follow(state, context) {
                    let after = if step == MATCH { Self::START } else { step + 1 };
                    lists[after * count + context].push(source);
                }
            }
        }
        let position = |(index, old): (usize, &Position)| Position { state: index + 1, ..*old };
        Positions {
            rule: Rule::Longest,
            labels: self.labels.clone(),
            positions: self.positions.iter().enumerate().map(position).collect(),
            contexts: self.contexts.mirrored(),
            list_of: (0..lists.len()).collect(),
            lists,
            copies: Vec::new(),
        }
    }
}

/// Follows ε-edges depth first, which visits what they lead to in the order of preference.
struct Closure<'a> {
    program: &'a Program,
    rule: Rule,
    /// The last round in which each node was visited.
    seen: Vec<usize>,
    round: usize,
}

impl Closure<'_> {
    /// The reads and the [`MATCH`] that `node` leads to where the tests have `truths`, and whether
    /// there was a test on the way.
    fn of(
        &mut self,
        node: NodeId,
        truths: &[bool],
        budget: &mut Budget,
    ) -> Result<(Vec<usize>, bool), Limit> {
        self.round += 1;
        let mut list = Vec::new();
        let mut met_test = false;
        let mut stack = vec![node];
        while let Some(node) = stack.pop() {
            budget.spend(VISIT_STEPS)?;
            if std::mem::replace(&mut self.seen[node], self.round) == self.round {
                continue;
            }
            match self.program.nodes[node] {
                Node::Read { label, .. } if self.program.labels.get(label).is_empty() => {}
                Node::Read { .. } => list.push(node),
                Node::Choice(ref choices) => stack.extend(choices.iter().rev()),
                Node::Test { test, next } => {
                    met_test = true;
                    stack.extend(truths[test].then_some(next));
                }
                Node::Open { next, .. } | Node::Close { next, .. } => stack.push(next),
                Node::Match => {
                    list.push(MATCH);
                    // What is liked less than ending here is never taken.
                    if self.rule == Rule::First {
                        break;
                    }
                }
            }
        }
        Ok((list, met_test))
    }
}
