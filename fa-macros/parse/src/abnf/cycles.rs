//! Which rules are recursive.
//!
//! A node is on a cycle if it has an edge within its strongly connected component. Kosaraju's
//! algorithm finds the components in two searches, which here keep their own stacks.

/// For each node, whether a path leads from it back to it.
pub(super) fn on_a_cycle(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    let mut component = vec![None; successors.len()];
    for root in postorder(successors).into_iter().rev() {
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            if component[node].is_none() {
                component[node] = Some(root);
                stack.extend(&predecessors[node]);
            }
        }
    }
    let stays = |node: usize| successors[node].iter().any(|&to| component[to] == component[node]);
    (0..successors.len()).map(stays).collect()
}

/// The nodes, in the order in which a depth-first search leaves them.
fn postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; successors.len()];
    for root in 0..successors.len() {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, successors[root].iter()));
        }
        while let Some((node, targets)) = path.last_mut() {
            match targets.next() {
                Some(&target) if std::mem::replace(&mut is_seen[target], true) => {}
                Some(&target) => path.push((target, successors[target].iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}
