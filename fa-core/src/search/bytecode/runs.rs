//! Finds the repetitions of one set. They are known by their shape, so those in an operand's DFA
//! count too.

use super::MAX_COUNT;
use super::graph::{Graph, NOTHING};
use crate::limits::{Budget, Limit};
use crate::search::program::{Node, NodeId};

/// The steps to look at one arm of a choice.
const ARM_STEPS: usize = 10;

/// Up to `max` symbols of a set, and then the node `next`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Run {
    pub set: usize,
    pub max: Option<usize>,
    pub is_lazy: bool,
    pub next: NodeId,
}

impl Graph {
    /// The run that has the same paths as `node`, in the same order.
    pub fn run_at(&mut self, node: NodeId, budget: &mut Budget) -> Result<Option<Run>, Limit> {
        let Node::Choice(arms) = &self.nodes[node] else { return Ok(None) };
        if let Some(&known) = self.runs.get(&node) {
            return Ok(known);
        }
        budget
            .spend(ARM_STEPS * arms.iter().map(|&arm| 1 + self.arms(arm).len()).sum::<usize>())?;
        let run = match self.unbounded(node) {
            Some(run) => Some(run),
            None => self.counted(node, budget)?,
        };
        self.runs.insert(node, run);
        Ok(run)
    }

    /// A choice with arms that read one symbol and come back. What only those can read is a run, and
    /// the rest of the choice comes after it: `(?:\\.|[^"])*` is `[^"\\]*(?:(?:\\.|\\)[^"\\]*)*`.
    fn unbounded(&mut self, node: NodeId) -> Option<Run> {
        let looping = |graph: &Graph, arm: NodeId| match graph.nodes[arm] {
            Node::Read { label, next, .. } if next == node => Some(label),
            _ => None,
        };
        // The body of a loop is a choice of its own.
        let mut arms = Vec::new();
        for &arm in self.arms(node) {
            match self.arms(arm) {
                inner if inner.iter().any(|&arm| looping(self, arm).is_some()) => {
                    arms.extend(inner)
                }
                _ => arms.push(arm),
            }
        }
        let (others, loops) =
            arms.split_at(arms.iter().position(|&arm| looping(self, arm).is_some())?);
        if !others.is_empty() && loops.iter().all(|&arm| looping(self, arm).is_some()) {
            let (set, next) = (self.first_of_any(loops), self.choice(others.to_vec()));
            return Some(Run { set, max: None, is_lazy: true, next });
        }

        let (mut set, mut taken) = (NOTHING, NOTHING);
        let mut rest = Vec::new();
        for arm in arms {
            let Some(label) = looping(self, arm) else {
                taken = self.union(taken, self.first(arm));
                rest.push(arm);
                continue;
            };
            let own = self.difference(label, taken);
            set = self.union(set, own);
            match self.difference(label, set) {
                NOTHING => {}
                shared => rest.push(self.read(shared, node)),
            }
        }
        (set != NOTHING).then(|| Run { set, max: None, is_lazy: false, next: self.choice(rest) })
    }

    /// A row of choices that each read one more symbol of a set, or leave for the same node.
    fn counted(&self, node: NodeId, budget: &mut Budget) -> Result<Option<Run>, Limit> {
        for is_lazy in [false, true] {
            let Some((run, mut at)) = self.optional(node, is_lazy) else { continue };
            let mut count = 1;
            while at != run.next && count < MAX_COUNT {
                budget.spend(2 * ARM_STEPS)?;
                match self.optional(at, is_lazy) {
                    Some((same, after)) if same == run => (count, at) = (count + 1, after),
                    _ => break,
                }
            }
            if at == run.next || count == MAX_COUNT {
                return Ok(Some(Run { max: Some(count), next: at, ..run }));
            }
        }
        Ok(None)
    }

    /// The choice between a read and a way out, as a run of that way, and the node after the read.
    fn optional(&self, node: NodeId, is_lazy: bool) -> Option<(Run, NodeId)> {
        let &[first, second] = self.arms(node) else { return None };
        let (read, out) = if is_lazy { (second, first) } else { (first, second) };
        let Node::Read { label, next, .. } = self.nodes[read] else { return None };
        Some((Run { set: label, max: Some(1), is_lazy, next: out }, next))
    }
}
