//! A program as a short list of operations, which the runtime runs.
//!
//! Thompson's construction has a node for each symbol and each choice. Here a row of reads is one
//! operation, and so is a repetition of one set, whatever its counts. Each choice comes with the
//! symbols that its ways can begin with, so most are made by looking one symbol ahead.
//!
//! `acyclic` takes out the cycles that read nothing, `graph` finds what each node can begin with,
//! and `runs` finds the repetitions.

mod acyclic;
mod graph;
mod runs;

use std::collections::HashMap;
use std::ops::Range;

use self::graph::Graph;
use self::runs::Run;
use super::Positions;
use super::program::{ENTRY, Node, NodeId, Program};
use crate::components::components;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};

/// The most operations to split a word. Each takes room on the stack.
pub const MAX_OPS: usize = u16::MAX as usize - 1;
/// The most symbols in a sequence, and the largest maximum of a run.
pub const MAX_SEQUENCE: usize = u16::BITS as usize;
const MAX_COUNT: usize = u16::MAX as usize - 1;

/// A choice with no more arms than this tries them in turn.
const FEW_ARMS: usize = 4;

/// The steps to make one operation, and to put it in order.
const OP_STEPS: usize = 200;

/// Operations, of which the first is the start. No cycle among them reads nothing.
#[derive(Debug)]
pub struct Bytecode {
    /// Each with the index of the next, which is a higher one unless both are in one of `loops`.
    pub ops: Vec<(Op, usize)>,
    /// The strongly connected components that have a cycle, in ascending order.
    pub loops: Vec<Range<usize>>,
    /// The set that the first operation can begin with.
    pub first: usize,
    /// Sets of neighbours, in which the edge stands for the end of the word. Some are not used.
    pub sets: Interner,
}

/// One operation. Sets are given by their indices.
#[derive(Clone, Debug)]
pub enum Op {
    /// Reads a symbol of each set.
    Sequence(Vec<usize>),
    /// Reads symbols of one set.
    Run {
        /// That set.
        set: usize,
        /// The least number of them: 0 or 1.
        min: usize,
        /// The greatest.
        max: Option<usize>,
        /// How many it prefers.
        greed: Greed,
        /// What can come after them.
        follow: usize,
    },
    /// Prefers the next operation to another.
    Fork {
        /// The index of the other.
        other: usize,
        /// What the two can begin with.
        firsts: [usize; 2],
        /// Whether the preferred way reads that symbol on its way to the next operation.
        reads: bool,
    },
    /// Notes the place in a slot.
    Save(usize),
    /// Goes on if the test with this number holds.
    Test(usize),
    /// The path ends, if it can.
    End(Ending),
    /// There is no way on.
    Fail,
}

/// Where a path can end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Only at the end of the word.
    WithWord,
    /// Anywhere, as a match of a search does.
    Anywhere,
}

/// How many symbols a run prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// It has no choice: none of them can come after it.
    Possessive,
    /// The most.
    Greedy,
    /// The fewest.
    Lazy,
}

impl Bytecode {
    /// The bytecode of `program`, over the classes of its `nfa`.
    pub(crate) fn new(
        program: &Program,
        nfa: &Positions,
        ending: Ending,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let graph = Graph::new(acyclic::unfolded(&program.nodes, budget)?, nfa, ending, budget)?;
        let entry = graph.resolved(ENTRY);
        let mut builder =
            Builder { graph, ending, nodes: Vec::new(), op_of: HashMap::new(), budget };
        builder.op_of(entry);
        let mut ops = Vec::new();
        while let Some(&node) = builder.nodes.get(ops.len()) {
            if ops.len() == MAX_OPS && ending == Ending::WithWord {
                return Err(Limit::NfaSize);
            }
            builder.budget.spend(OP_STEPS)?;
            let (op, next) = builder.op(node)?;
            ops.push((op, builder.op_of(next)));
        }
        let (ops, loops) = in_order(&ops);
        Ok(Bytecode { ops, loops, first: builder.graph.first(entry), sets: builder.graph.sets })
    }
}

impl Op {
    /// The operations that can come after this one, whose next is `next`.
    pub fn successors(&self, next: usize) -> impl Iterator<Item = usize> + use<> {
        let (all, count) = match *self {
            Op::End(_) | Op::Fail => ([next; 2], 0),
            Op::Fork { other, .. } => ([other, next], 2),
            _ => ([next; 2], 1),
        };
        all.into_iter().take(count)
    }
}

struct Builder<'a> {
    graph: Graph,
    ending: Ending,
    /// The node of each operation so far, and the other way around.
    nodes: Vec<NodeId>,
    op_of: HashMap<NodeId, usize>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn op_of(&mut self, node: NodeId) -> usize {
        *self.op_of.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    /// The operation that begins at `node`, and the node after it.
    fn op(&mut self, node: NodeId) -> Result<(Op, NodeId), Limit> {
        if let Some(run) = self.graph.run_at(node, self.budget)? {
            return Ok(self.run(run, 0));
        }
        Ok(match self.graph.nodes[node] {
            Node::Read { label, next, .. } => self.reads(label, next)?,
            Node::Choice(ref arms) if arms.is_empty() => (Op::Fail, node),
            Node::Choice(_) => self.fork(node)?,
            Node::Test { test, next } => (Op::Test(test), next),
            Node::Open { field, next } => (Op::Save(2 * field), next),
            Node::Close { field, next } => (Op::Save(2 * field + 1), next),
            Node::Match => (Op::End(self.ending), node),
        })
    }

    /// The first fork of a choice. Halving its arms takes a list of words to the right one in a few
    /// forks. Among few arms, one that reads a single symbol goes first if the order does not matter.
    fn fork(&mut self, node: NodeId) -> Result<(Op, NodeId), Limit> {
        let graph = &mut self.graph;
        let mut arms = graph.arms(node).to_vec();
        let inner = graph.arms(arms[0]);
        if !inner.is_empty()
            && inner.len() + arms.len() - 1 <= FEW_ARMS
            && graph.run_at(arms[0], self.budget)?.is_none()
        {
            arms.splice(..1, graph.arms(arms[0]).to_vec());
        }
        let single = |graph: &Graph, arm: NodeId| match graph.nodes[arm] {
            Node::Read { next, .. } if !graph.goes_on_reading(next) => Some(next),
            _ => None,
        };
        let is_free = |index: usize| {
            let overlaps =
                |&arm: &NodeId| graph.overlap(graph.first(arm), graph.first(arms[index]));
            single(graph, arms[index]).is_some() && !arms[..index].iter().any(overlaps)
        };
        let mut cut = arms.len() / 2;
        if arms.len() <= FEW_ARMS {
            let index = (0..arms.len()).find(|&index| is_free(index)).unwrap_or(0);
            arms[..=index].rotate_right(1);
            cut = 1;
        }
        let [next, other] = [&arms[..cut], &arms[cut..]].map(|arms| graph.choice(arms.to_vec()));
        let firsts = [next, other].map(|way| graph.first(way));
        let after = single(graph, next);
        let fork = Op::Fork { other: self.op_of(other), firsts, reads: after.is_some() };
        Ok((fork, after.unwrap_or(next)))
    }

    /// The operation that reads a symbol of `set`, and as much as it can take along from `next` on.
    fn reads(&mut self, set: usize, mut next: NodeId) -> Result<(Op, NodeId), Limit> {
        let goes_on = |run: &Run| run.set == set && run.max != Some(MAX_COUNT);
        if let Some(run) = self.graph.run_at(next, self.budget)?.filter(goes_on) {
            return Ok(self.run(run, 1));
        }
        let mut sets = vec![set];
        while let Node::Read { label, next: after, .. } = self.graph.nodes[next] {
            if !self.graph.goes_on_reading(next) || sets.len() == MAX_SEQUENCE {
                break;
            }
            sets.push(label);
            next = after;
        }
        Ok((Op::Sequence(sets), next))
    }

    /// The operation for `min` symbols of a run's set, and then the run.
    fn run(&self, Run { set, max, is_lazy, next }: Run, min: usize) -> (Op, NodeId) {
        let follow = self.graph.first(next);
        let greed = match self.graph.overlap(set, follow) {
            false => Greed::Possessive,
            true if is_lazy => Greed::Lazy,
            true => Greed::Greedy,
        };
        (Op::Run { set, min, max: max.map(|max| min + max), greed, follow }, next)
    }
}

/// The operations in reverse postorder with each component in one piece, and the loops among those.
fn in_order(ops: &[(Op, usize)]) -> (Vec<(Op, usize)>, Vec<Range<usize>>) {
    let successors = |index: usize| ops[index].0.successors(ops[index].1);
    let mut finished = vec![None; ops.len()];
    let mut path = vec![(0, successors(0))];
    let mut clock = 0;
    finished[0] = Some(clock);
    while let Some((index, rest)) = path.last_mut() {
        if let Some(next) = rest.find(|&next| finished[next].is_none()) {
            finished[next] = Some(clock);
            path.push((next, successors(next)));
        } else {
            clock += 1;
            finished[*index] = Some(clock);
            path.pop();
        }
    }

    let mut order = Vec::new();
    let mut loops = Vec::new();
    for mut component in components(ops.len(), [0], successors).into_iter().rev() {
        component.sort_by_key(|&index| std::cmp::Reverse(finished[index]));
        if component.len() > 1 || successors(component[0]).any(|next| next == component[0]) {
            loops.push(order.len()..order.len() + component.len());
        }
        order.extend(component);
    }
    let mut place = vec![0; ops.len()];
    order.iter().enumerate().for_each(|(new, &old)| place[old] = new);
    let moved = |&old: &usize| match ops[old] {
        (Op::Fork { other, firsts, reads }, next) => {
            (Op::Fork { other: place[other], firsts, reads }, place[next])
        }
        (ref op, next) => (op.clone(), place[next]),
    };
    (order.iter().map(moved).collect(), loops)
}
