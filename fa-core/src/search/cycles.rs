//! What an NFA can read any number of times, and how much else it can read.
//!
//! An edge is on a cycle if both its ends are in one strongly connected component. Those come from
//! Kosaraju's two searches, which give them in topological order. The time is linear.

use fa_base::CollectVec;

use crate::automaton::{Automaton, Class, State};

/// The classes of an NFA's edges, by whether those are on a cycle.
#[derive(Debug, PartialEq, Eq)]
pub struct Cycles {
    /// The classes of the edges that are.
    pub inside: Vec<Class>,
    /// The classes of the others.
    pub outside: Vec<Class>,
    /// The most of the others on one path.
    pub most_outside: usize,
}

impl Cycles {
    /// Those of an NFA without ε-edges.
    pub fn of(nfa: &Automaton) -> Self {
        let incoming = nfa.incoming();
        let mut is_inside = vec![false; nfa.classes];
        let mut is_outside = vec![false; nfa.classes];
        let mut component_of = vec![None; nfa.len()];
        // For each component, the most edges between components on a path that ends in it.
        let mut depths: Vec<usize> = Vec::new();
        for root in finishing_order(nfa).into_iter().rev() {
            if component_of[root].is_some() {
                continue;
            }
            let component = depths.len();
            component_of[root] = Some(component);
            let mut depth = 0;
            let mut stack = vec![root];
            while let Some(state) = stack.pop() {
                for edge in incoming.edges(state) {
                    let source = edge.target;
                    stack.extend(component_of[source].is_none().then_some(source));
                    match *component_of[source].get_or_insert(component) {
                        same if same == component => is_inside[edge.class] = true,
                        earlier => {
                            is_outside[edge.class] = true;
                            depth = depth.max(depths[earlier] + 1);
                        }
                    }
                }
            }
            depths.push(depth);
        }
        let classes = |has: Vec<bool>| (0..nfa.classes).filter(|&class| has[class]).collect_vec();
        let most_outside = depths.into_iter().max().unwrap_or(0);
        Cycles { inside: classes(is_inside), outside: classes(is_outside), most_outside }
    }
}

/// The states in the order in which a depth-first search is done with them.
fn finishing_order(nfa: &Automaton) -> Vec<State> {
    let mut is_seen = vec![false; nfa.len()];
    let mut order = Vec::new();
    for root in 0..nfa.len() {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, nfa.edges(root).iter()));
        }
        while let Some((state, edges)) = path.last_mut() {
            match edges.next() {
                Some(edge) if std::mem::replace(&mut is_seen[edge.target], true) => {}
                Some(edge) => path.push((edge.target, nfa.edges(edge.target).iter())),
                None => {
                    order.push(*state);
                    path.pop();
                }
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_between_two_loops_is_counted() {
        let edges = [(0, 0, 1), (1, 1, 0), (1, 2, 2), (2, 2, 3), (0, 3, 3), (3, 4, 3), (3, 0, 4)];
        let nfa = Automaton::new(5, vec![0], vec![0, 0, 0, 0, 1], &edges);
        let expected = Cycles { inside: vec![0, 1, 4], outside: vec![0, 2, 3], most_outside: 3 };
        assert_eq!(Cycles::of(&nfa), expected);
    }
}
