//! A program without detours, in which each node knows the symbols that it can begin with.

use std::collections::HashMap;

use super::Ending;
use super::runs::Run;
use crate::components::components;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::Positions;
use crate::search::program::{Node, NodeId};

/// The steps to look at one node, and at one of its successors.
const NODE_STEPS: usize = 40;
const SUCCESSOR_STEPS: usize = 20;

/// The index of the empty set.
pub(super) const NOTHING: usize = 0;

/// No edge leads to a choice of one, and no arm of a choice is without a first symbol.
pub(super) struct Graph {
    /// The label of a read is the index of a set.
    pub nodes: Vec<Node>,
    /// Sets of neighbours, each in ascending order. The edge stands for the end of the word.
    pub sets: Interner,
    /// For each node, the set that it can begin with if all tests hold.
    firsts: Vec<usize>,
    /// For each node, how many edges of the program lead to it.
    ways_in: Vec<usize>,
    /// The pairs of sets whose unions are known, and those unions.
    pairs: Interner,
    unions: Vec<usize>,
    /// The run at each node that has been asked for one.
    pub runs: HashMap<NodeId, Option<Run>>,
}

impl Graph {
    /// No cycle of `nodes` reads nothing, and their labels are those of `nfa`.
    pub fn new(
        nodes: Vec<Node>,
        nfa: &Positions,
        ending: Ending,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut sets = Interner::default();
        sets.intern(&[]);
        let edge = nfa.contexts.classes() + 1;
        let end =
            sets.intern(&Vec::from_iter(if ending == Ending::Anywhere { 0 } else { edge }..=edge));
        let labels: Vec<usize> = nfa.labels.iter().map(|label| sets.intern(label)).collect();
        let len = nodes.len();
        let order = components(len, 0..len, |node| nodes[node].free_moves().iter().copied());
        let mut graph = Graph {
            nodes,
            sets,
            firsts: vec![NOTHING; len],
            ways_in: vec![0; len],
            pairs: Interner::default(),
            unions: Vec::new(),
            runs: HashMap::new(),
        };
        for node in order.into_iter().flatten() {
            budget.spend(NODE_STEPS + SUCCESSOR_STEPS * graph.nodes[node].successors().len())?;
            graph.firsts[node] = match &mut graph.nodes[node] {
                Node::Read { label, .. } => {
                    *label = labels[*label];
                    *label
                }
                Node::Match => end,
                Node::Choice(arms) => {
                    let mut arms = std::mem::take(arms);
                    arms.retain(|&arm| graph.first(arm) != NOTHING);
                    arms.iter_mut().for_each(|arm| *arm = graph.resolved(*arm));
                    let first = graph.first_of_any(&arms);
                    graph.nodes[node] = Node::Choice(arms);
                    first
                }
                other => graph.firsts[other.successors()[0]],
            };
        }
        for node in 0..len {
            if graph.resolved(node) == node {
                for index in 0..graph.nodes[node].successors().len() {
                    let next = graph.resolved(graph.nodes[node].successors()[index]);
                    graph.nodes[node].successors_mut()[index] = next;
                    graph.ways_in[next] += 1;
                }
            }
        }
        Ok(graph)
    }

    /// The arm of `node` if that is a choice of one, and otherwise the node itself.
    pub fn resolved(&self, node: NodeId) -> NodeId {
        match self.nodes[node] {
            Node::Choice(ref arms) if arms.len() == 1 => arms[0],
            _ => node,
        }
    }

    pub fn first(&self, node: NodeId) -> usize {
        self.firsts[node]
    }

    /// Whether `node` is a read that only one edge leads to, so that it belongs with the one before.
    pub fn goes_on_reading(&self, node: NodeId) -> bool {
        matches!(self.nodes[node], Node::Read { .. }) && self.ways_in[node] == 1
    }

    /// The arms of `node`, if it is a choice.
    pub fn arms(&self, node: NodeId) -> &[NodeId] {
        if let Node::Choice(arms) = &self.nodes[node] { arms } else { &[] }
    }

    /// A node that chooses among `arms`.
    pub fn choice(&mut self, arms: Vec<NodeId>) -> NodeId {
        if let [only] = arms[..] {
            return only;
        }
        let first = self.first_of_any(&arms);
        self.add(Node::Choice(arms), first)
    }

    pub fn read(&mut self, set: usize, next: NodeId) -> NodeId {
        self.add(Node::Read { number: 0, label: set, next }, set)
    }

    fn add(&mut self, node: Node, first: usize) -> NodeId {
        self.nodes.push(node);
        self.firsts.push(first);
        self.ways_in.push(0);
        self.nodes.len() - 1
    }

    pub fn first_of_any(&mut self, arms: &[NodeId]) -> usize {
        arms.iter().fold(NOTHING, |all, &arm| self.union(all, self.firsts[arm]))
    }

    pub fn union(&mut self, a: usize, b: usize) -> usize {
        if a == NOTHING {
            return b;
        }
        let pair = self.pairs.intern(&[a, b]);
        if pair == self.unions.len() {
            let mut members = [self.sets.get(a), self.sets.get(b)].concat();
            members.sort_unstable();
            members.dedup();
            self.unions.push(self.sets.intern(&members));
        }
        self.unions[pair]
    }

    pub fn difference(&mut self, a: usize, b: usize) -> usize {
        let mut members = self.sets.get(a).to_vec();
        members.retain(|member| self.sets.get(b).binary_search(member).is_err());
        self.sets.intern(&members)
    }

    pub fn overlap(&self, a: usize, b: usize) -> bool {
        self.sets.get(a).iter().any(|member| self.sets.get(b).binary_search(member).is_ok())
    }
}
