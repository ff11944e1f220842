//! A small DFA with a set of classes on each arrow.

use super::ClassSet;
use crate::automaton::State;
use crate::components::components;

/// A partial DFA that starts in state 0, unless it has no states.
#[derive(Default)]
pub(super) struct Graph {
    /// For each state, one arrow to each of its successors.
    pub arrows: Vec<Vec<Arrow>>,
    pub accepting: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub source: State,
    pub classes: ClassSet,
    pub target: State,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.arrows.len()
    }

    /// The arrows among `states`, on `classes` only. Other states keep their numbers, and have none.
    pub fn part(&self, states: &[State], classes: ClassSet) -> Graph {
        let mut arrows = vec![Vec::new(); self.len()];
        for &state in states {
            for &arrow in &self.arrows[state] {
                if arrow.classes & classes != 0 && states.contains(&arrow.target) {
                    arrows[state].push(Arrow { classes: arrow.classes & classes, ..arrow });
                }
            }
        }
        Graph { arrows, accepting: self.accepting.clone() }
    }

    /// The classes that `state` can read.
    pub fn read_by(&self, state: State) -> ClassSet {
        let mut classes = 0;
        for arrow in &self.arrows[state] {
            classes |= arrow.classes;
        }
        classes
    }

    /// The classes that leave `state` as it is.
    pub fn looping(&self, state: State) -> ClassSet {
        for arrow in &self.arrows[state] {
            if arrow.target == state {
                return arrow.classes;
            }
        }
        0
    }

    /// For each state, the arrows from others to it.
    pub fn incoming(&self) -> Vec<Vec<Arrow>> {
        let mut incoming = vec![Vec::new(); self.len()];
        for arrows in &self.arrows {
            for &arrow in arrows {
                if arrow.source != arrow.target {
                    incoming[arrow.target].push(arrow);
                }
            }
        }
        incoming
    }

    /// The components that `roots` lead to, each before those that lead to it.
    pub fn components(&self, roots: &[State]) -> Vec<Vec<State>> {
        let successors = |state: State| self.arrows[state].iter().map(|arrow| arrow.target);
        components(self.len(), roots.iter().copied(), successors)
    }
}
