//! What an NFA can read any number of times, and how much else it can read.
//!
//! An edge is on a cycle if both its ends are in one strongly connected component.

use crate::automaton::{Automaton, Class};
use crate::components::components;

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
        let successors = |state| nfa.edges(state).iter().map(|edge| edge.target);
        let mut is_inside = vec![false; nfa.classes];
        let mut is_outside = vec![false; nfa.classes];
        let mut component_of = vec![0; nfa.len()];
        // For each component, the most edges between components on a path that begins in it.
        let mut depths: Vec<usize> = Vec::new();
        for states in components(nfa.len(), 0..nfa.len(), successors) {
            let component = depths.len();
            states.iter().for_each(|&state| component_of[state] = component);
            let mut depth = 0;
            for edge in states.iter().flat_map(|&state| nfa.edges(state)) {
                match component_of[edge.target] {
                    same if same == component => is_inside[edge.class] = true,
                    later => {
                        is_outside[edge.class] = true;
                        depth = depth.max(depths[later] + 1);
                    }
                }
            }
            depths.push(depth);
        }
        let classes = |has: Vec<bool>| (0..nfa.classes).filter(|&class| has[class]).collect();
        let most_outside = depths.into_iter().max().unwrap_or(0);
        Cycles { inside: classes(is_inside), outside: classes(is_outside), most_outside }
    }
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
