//! One representation for ε-NFAs, NFAs and DFAs, and a file for each textbook construction.
//!
//! Edges read symbol classes and lie in one flat array, grouped by source. A DFA is partial: it
//! has no dead state, so the DFA of the empty language has no state at all.
//!
//! States and classes are plain integers, and the hottest loops walk slices by pattern, because
//! without optimization every wrapper and iterator adapter is a call.

mod absorption;
mod bisimulation;
mod compact;
mod epsilon;
mod hopcroft;
mod operations;
mod product;
mod simulation;
mod subset;
mod trim;

use absorption::Absorption;
use bisimulation::merge_bisimilar;
pub(crate) use compact::Compact;
pub use epsilon::{Closure, remove_epsilon, simplify};
pub use hopcroft::{equivalence, minimize};
pub(crate) use operations::REVERSE_STEPS;
pub use operations::{complement, extensions, merge_classes, prefixes, reverse, union, universe};
pub use product::intersection;
pub(crate) use simulation::Simulation;
use subset::Pruning;
pub use subset::{Acceptance, Subsets, determinize};
pub(crate) use trim::{breadth_first, in_reading_order};
pub use trim::{coreachable, merge_twins, reachable, trim};

/// The number of a state.
pub type State = usize;
/// The number of a symbol class.
pub type Class = usize;
/// What a state accepts as: [`REJECT`], [`ACCEPT`], or in a lexer the number of a token from 1.
pub type Tag = usize;

/// The label of an edge that reads nothing. It sorts after every class.
pub const EPSILON: Class = Class::MAX;
/// The tag of a state that does not accept.
pub const REJECT: Tag = 0;
/// The tag of an accepting state.
pub const ACCEPT: Tag = 1;

/// The tag of a state that stands for two: the lower one that accepts.
fn lowest_tag(a: Tag, b: Tag) -> Tag {
    if a == REJECT || (b != REJECT && b < a) { b } else { a }
}

/// An edge, as its source holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// What it reads.
    pub class: Class,
    /// Where it leads.
    pub target: State,
}

/// An edge with its source: source, class, target.
pub type Transition = (State, Class, State);

/// A finite automaton over symbol classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    /// The number of classes in the alphabet.
    pub classes: usize,
    /// The start states, each once.
    pub starts: Vec<State>,
    /// The tag of each state.
    pub tags: Vec<Tag>,
    /// The edges of state `q` are `edges[offsets[q]..offsets[q + 1]]`, sorted by class.
    offsets: Vec<usize>,
    edges: Vec<Edge>,
}

impl Automaton {
    /// An automaton with no state, to which [`push`](Self::push) adds them in order.
    pub fn empty(classes: usize) -> Self {
        Automaton { classes, starts: vec![], tags: vec![], offsets: vec![0], edges: vec![] }
    }

    /// An automaton from transitions in any order. Repeats count once.
    pub fn new(
        classes: usize,
        mut starts: Vec<State>,
        tags: Vec<Tag>,
        transitions: &[Transition],
    ) -> Self {
        starts.sort_unstable();
        starts.dedup();
        let mut rows = vec![Vec::new(); tags.len()];
        for &(source, class, target) in transitions {
            rows[source].push(Edge { class, target });
        }
        let mut automaton = Automaton { starts, ..Self::empty(classes) };
        for (row, tag) in rows.iter_mut().zip(tags) {
            tidy(row);
            automaton.push(tag, row);
        }
        automaton
    }

    /// Adds the next state, with its edges sorted by class.
    pub fn push(&mut self, tag: Tag, edges: &[Edge]) {
        self.tags.push(tag);
        self.edges.extend_from_slice(edges);
        self.offsets.push(self.edges.len());
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.tags.len()
    }

    /// Whether there is no state. A trimmed automaton has none just if its language is empty.
    pub fn is_empty(&self) -> bool {
        self.tags.is_empty()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// States and edges together: what one pass over the automaton costs.
    pub fn size(&self) -> usize {
        4 * self.len() + self.edge_count()
    }

    /// Whether `state` accepts.
    pub fn accepts(&self, state: State) -> bool {
        self.tags[state] != REJECT
    }

    /// The edges out of `state`, sorted by class.
    pub fn edges(&self, state: State) -> &[Edge] {
        let offsets = self.offsets.as_slice();
        &self.edges[offsets[state]..offsets[state + 1]]
    }

    /// The edges out of `state` that read `class`.
    pub fn edges_on(&self, state: State, class: Class) -> &[Edge] {
        let edges = self.edges(state);
        let edges = &edges[edges.partition_point(|edge| edge.class < class)..];
        &edges[..edges.partition_point(|edge| edge.class == class)]
    }

    /// The targets of `state` in ascending order, each with the classes that lead there.
    pub fn arrows(&self, state: State) -> Vec<(State, Vec<Class>)> {
        let mut edges = self.edges(state).to_vec();
        edges.sort_by_key(|edge| edge.target);
        let arrow =
            |edges: &[Edge]| (edges[0].target, edges.iter().map(|edge| edge.class).collect());
        edges.chunk_by(|a, b| a.target == b.target).map(arrow).collect()
    }

    /// Where a DFA goes from `state` on `class`.
    pub fn step(&self, state: State, class: Class) -> Option<State> {
        self.edges_on(state, class).first().map(|edge| edge.target)
    }

    /// Every edge, by source.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + '_ {
        (0..self.len()).flat_map(|q| self.edges(q).iter().map(move |e| (q, e.class, e.target)))
    }

    /// Whether there is at most one start, no ε-edge, and no choice of edges.
    pub fn is_deterministic(&self) -> bool {
        let no_choice = |mut edges: &[Edge]| {
            while let [edge, rest @ ..] = edges {
                if edge.class == EPSILON || matches!(rest, [next, ..] if next.class == edge.class) {
                    return false;
                }
                edges = rest;
            }
            true
        };
        self.starts.len() <= 1 && (0..self.len()).all(|state| no_choice(self.edges(state)))
    }

    /// The edges into each state.
    pub fn incoming(&self) -> Incoming {
        let mut offsets = vec![0; self.len() + 2];
        let mut edges = self.edges.clone();
        let counts = offsets.as_mut_slice();
        let slots = edges.as_mut_slice();
        let mut rest = self.edges.as_slice();
        while let [edge, tail @ ..] = rest {
            counts[edge.target + 2] += 1;
            rest = tail;
        }
        for index in 1..counts.len() {
            counts[index] += counts[index - 1];
        }
        for source in 0..self.len() {
            let mut rest = self.edges(source);
            while let [edge, tail @ ..] = rest {
                slots[counts[edge.target + 1]] = Edge { class: edge.class, target: source };
                counts[edge.target + 1] += 1;
                rest = tail;
            }
        }
        Incoming { offsets, edges }
    }
}

/// The edges of an automaton, turned around: each `target` is the original source.
#[derive(Debug)]
pub struct Incoming {
    offsets: Vec<usize>,
    edges: Vec<Edge>,
}

impl Incoming {
    /// The edges into `state`.
    pub fn edges(&self, state: State) -> &[Edge] {
        let offsets = self.offsets.as_slice();
        &self.edges[offsets[state]..offsets[state + 1]]
    }
}

/// Sorts a row of edges and drops repeats. Most rows need neither.
fn tidy(row: &mut Vec<Edge>) {
    let mut rest = &row[..];
    while let [a, tail @ ..] = rest {
        let [b, ..] = tail else { return };
        if a.class > b.class || (a.class == b.class && a.target >= b.target) {
            row.sort_unstable_by(|a, b| match a.class == b.class {
                true => a.target.cmp(&b.target),
                false => a.class.cmp(&b.class),
            });
            return row.dedup();
        }
        rest = tail;
    }
}

/// States sorted into one bucket for each class, to be emptied and filled many times.
struct Buckets {
    states: Vec<Vec<State>>,
    filled: Vec<Class>,
}

impl Buckets {
    fn new(classes: usize) -> Self {
        Buckets { states: vec![Vec::new(); classes], filled: Vec::new() }
    }

    /// Adds the target of each edge to the bucket of its class.
    fn add(&mut self, mut edges: &[Edge]) {
        let buckets = self.states.as_mut_slice();
        while let [edge, rest @ ..] = edges {
            if buckets[edge.class].is_empty() {
                self.filled.push(edge.class);
            }
            buckets[edge.class].push(edge.target);
            edges = rest;
        }
    }

    /// Hands each bucket that is not empty to `visit`, by class, and empties it.
    fn drain(&mut self, mut visit: impl FnMut(Class, &mut Vec<State>)) {
        self.filled.sort_unstable();
        for &class in &self.filled {
            visit(class, &mut self.states[class]);
            self.states[class].clear();
        }
        self.filled.clear();
    }
}
