//! Takes the cycles that read nothing out of a program, as in `(?:a*b?)*`.
//!
//! The `regex` crate visits no node twice at one place, and which match it prefers depends on that.
//! So each way into such cycles gets a copy of the tree in which a depth-first search visits them.

use crate::components::components;
use crate::limits::{Budget, Limit, check_nfa_size};
use crate::search::program::{ENTRY, Node, NodeId};

/// The steps to look at one node, or to copy it.
const NODE_STEPS: usize = 30;

enum Task {
    /// Fills in `copy` for the node `of`.
    Visit { copy: NodeId, of: NodeId },
    /// Takes back all but so many visits. They came after a test, which may fail.
    Forget(usize),
}

/// Nodes with the same preferred paths as `nodes`, and the same entry.
pub(super) fn unfolded(nodes: &[Node], budget: &mut Budget) -> Result<Vec<Node>, Limit> {
    budget.spend(NODE_STEPS * nodes.len())?;
    let free_moves = |node: NodeId| nodes[node].free_moves().iter().copied();
    let mut cycle_of = vec![None; nodes.len()];
    for (number, component) in
        components(nodes.len(), 0..nodes.len(), free_moves).iter().enumerate()
    {
        if component.len() > 1 || nodes[component[0]].free_moves().contains(&component[0]) {
            component.iter().for_each(|&node| cycle_of[node] = Some(number));
        }
    }
    let mut is_way_in = vec![false; nodes.len()];
    is_way_in[ENTRY] = true;
    for (source, node) in nodes.iter().enumerate() {
        for &target in node.successors() {
            is_way_in[target] |= cycle_of[target] != cycle_of[source];
        }
    }

    let mut new = nodes.to_vec();
    let mut is_visited = vec![false; nodes.len()];
    let mut visited = Vec::new();
    for root in (0..nodes.len()).filter(|&node| is_way_in[node] && cycle_of[node].is_some()) {
        let mut tasks = vec![Task::Forget(0), Task::Visit { copy: root, of: root }];
        while let Some(task) = tasks.pop() {
            budget.spend(NODE_STEPS)?;
            match task {
                Task::Forget(kept) => {
                    visited.drain(kept..).for_each(|node| is_visited[node] = false)
                }
                Task::Visit { copy, of } if cycle_of[of] != cycle_of[root] => {
                    new[copy] = Node::Choice(vec![of]);
                }
                Task::Visit { copy, of } if is_visited[of] => new[copy] = Node::Choice(Vec::new()),
                Task::Visit { copy, of } => {
                    is_visited[of] = true;
                    visited.push(of);
                    let mut node = nodes[of].clone();
                    if matches!(node, Node::Test { .. }) {
                        tasks.push(Task::Forget(visited.len()));
                    }
                    for next in node.successors_mut().iter_mut().rev() {
                        tasks.push(Task::Visit { copy: new.len(), of: *next });
                        *next = new.len();
                        new.push(Node::Match);
                    }
                    new[copy] = node;
                    check_nfa_size(0, new.len())?;
                }
            }
        }
    }
    // The other nodes of the cycles are out of reach now.
    for node in (0..nodes.len()).filter(|&node| !is_way_in[node] && cycle_of[node].is_some()) {
        new[node] = Node::Choice(Vec::new());
    }
    Ok(new)
}
