//! A small DFA with a set of classes on each arrow, and its strongly connected components.

use super::ClassSet;
use crate::automaton::State;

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

    /// The components that `roots` lead to, each before those that lead to it (Tarjan).
    pub fn components(&self, roots: &[State]) -> Vec<Vec<State>> {
        let mut search =
            Search { graph: self, low: vec![UNSEEN; self.len()], open: vec![], closed: vec![] };
        for &root in roots {
            search.visit(root);
        }
        search.closed
    }
}

const UNSEEN: usize = usize::MAX;
const CLOSED: usize = UNSEEN - 1;

struct Search<'a> {
    graph: &'a Graph,
    /// For each state in `open`, the lowest place there that it is known to lead to.
    low: Vec<usize>,
    open: Vec<State>,
    closed: Vec<Vec<State>>,
}

impl Search<'_> {
    fn visit(&mut self, state: State) {
        if self.low[state] != UNSEEN {
            return;
        }
        let place = self.open.len();
        self.low[state] = place;
        self.open.push(state);
        for arrow in &self.graph.arrows[state] {
            self.visit(arrow.target);
            self.low[state] = self.low[state].min(self.low[arrow.target]);
        }
        if self.low[state] == place {
            let component = self.open.split_off(place);
            for &member in &component {
                self.low[member] = CLOSED;
            }
            self.closed.push(component);
        }
    }
}
