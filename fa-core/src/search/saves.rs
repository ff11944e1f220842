//! The ends of fields that are passed on the way from one symbol to the next.
//!
//! All of them are passed at the same place in the input. So for the last text of each field, a set
//! says all. A list of texts needs their order too.

use super::MATCH;
use super::program::{Node, NodeId, Program};
use crate::intern::Interner;
use crate::limits::{Budget, Limit};

/// The steps to visit one node in a closure.
const VISIT_STEPS: usize = 12;
/// The same where a node can be visited again with other saves.
const REVISIT_STEPS: usize = 80;

/// Ways with more empty items at one place than this are not told apart by their number.
const MAX_ITEMS: usize = 64;

/// Sets of fields, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Saves {
    /// Those that begin.
    pub opens: u128,
    /// Those that end.
    pub closes: u128,
}

impl Saves {
    /// Whether no field begins or ends.
    pub fn is_empty(self) -> bool {
        self.opens | self.closes == 0
    }

    /// The *slots* that are written: `2 * field` for a start, and the next for an end.
    pub fn slots(self) -> Vec<usize> {
        let mut slots = Vec::new();
        for (mut fields, side) in [(self.opens, 0), (self.closes, 1)] {
            while fields != 0 {
                slots.push(2 * fields.trailing_zeros() as usize + side);
                fields &= fields - 1;
            }
        }
        slots
    }

    /// Those that `other` has too.
    pub(crate) fn and(self, other: Saves) -> Saves {
        Saves { opens: self.opens & other.opens, closes: self.closes & other.closes }
    }

    /// Those that `other` lacks.
    pub(crate) fn without(self, other: Saves) -> Saves {
        Saves { opens: self.opens & !other.opens, closes: self.closes & !other.closes }
    }

    fn with(self, slot: usize) -> Saves {
        let bit = 1 << (slot / 2);
        match slot % 2 {
            0 => Saves { opens: self.opens | bit, ..self },
            _ => Saves { closes: self.closes | bit, ..self },
        }
    }
}

/// The slots on the way to some entry of a list.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Passage {
    pub saves: Saves,
    /// How many of them begin an item of a list, if all ways are kept.
    pub items: usize,
    /// Their index in [`Passages::order`], unless there are none.
    pub order: Option<usize>,
}

/// What is passed on the way to the entries of all lists.
#[derive(Default)]
pub(crate) struct Passages {
    pub of_list: Vec<Vec<Passage>>,
    /// Sequences of slots, each as the index of all but the last, and the last.
    pub order: Vec<(Option<usize>, usize)>,
}

impl Passages {
    fn extended(&mut self, passage: Passage, slot: usize) -> Passage {
        self.order.push((passage.order, slot));
        Passage { saves: passage.saves.with(slot), order: Some(self.order.len() - 1), ..passage }
    }
}

/// Which of the ways from one symbol to the next are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ways {
    /// To each position, the one that the `regex` crate takes.
    Preferred,
    /// One for each set of saves, and for each number of items up to a bound.
    All {
        /// The fields that keep all their texts.
        lists: u128,
    },
}

/// Follows ε-edges depth first, and notes the saves on the way.
pub(super) struct SavingClosure<'a> {
    program: &'a Program,
    ways: Ways,
    /// For each node, the last closure that visited it, counted from 1.
    seen: Vec<usize>,
    /// Those of the closures so far.
    pub passages: Passages,
}

impl<'a> SavingClosure<'a> {
    pub(super) fn new(program: &'a Program, ways: Ways) -> Self {
        SavingClosure {
            program,
            ways,
            seen: vec![0; program.nodes.len()],
            passages: Passages::default(),
        }
    }

    /// The reads and the [`MATCH`] that `node` leads to where the tests have `truths`, and whether
    /// there was a test on the way.
    pub(super) fn of(
        &mut self,
        node: NodeId,
        truths: &[bool],
        budget: &mut Budget,
    ) -> Result<(Vec<usize>, bool), Limit> {
        let round = self.passages.of_list.len() + 1;
        let mut visits = Interner::default();
        let mut list = Vec::new();
        let mut passages = Vec::new();
        let mut met_test = false;
        let mut stack = vec![(node, Passage::default())];
        while let Some((node, passage)) = stack.pop() {
            let is_new = if self.ways == Ways::Preferred {
                budget.spend(VISIT_STEPS)?;
                std::mem::replace(&mut self.seen[node], round) != round
            } else {
                let mut visit = passage.saves.slots();
                visit.extend([passage.items, node]);
                budget.spend(REVISIT_STEPS + VISIT_STEPS * visit.len())?;
                visits.len() == visits.intern(&visit)
            };
            if !is_new {
                continue;
            }
            match self.program.nodes[node] {
                Node::Read { label, .. } if self.program.labels.get(label).is_empty() => {}
                Node::Read { .. } => list.push(node),
                Node::Match => list.push(MATCH),
                Node::Choice(ref choices) => {
                    for &choice in choices.iter().rev() {
                        stack.push((choice, passage));
                    }
                }
                Node::Test { test, next } => {
                    met_test = true;
                    if truths[test] {
                        stack.push((next, passage));
                    }
                }
                Node::Open { field, next } => {
                    let is_list =
                        matches!(self.ways, Ways::All { lists } if lists >> field & 1 != 0);
                    let items = MAX_ITEMS.min(passage.items + usize::from(is_list));
                    stack.push((
                        next,
                        Passage { items, ..self.passages.extended(passage, 2 * field) },
                    ))
                }
                Node::Close { field, next } => {
                    stack.push((next, self.passages.extended(passage, 2 * field + 1)))
                }
            }
            if passages.len() < list.len() {
                passages.push(passage);
            }
        }
        self.passages.of_list.push(passages);
        Ok((list, met_test))
    }
}
