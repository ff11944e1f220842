//! Thompson's construction, from the top down.
//!
//! A task wires a term between two states that exist already. It adds no edge into the first and
//! none out of the second, unless they are one state, so tasks can share their ends and few
//! ε-edges are needed. The NFA is linear in the term, with counted repetitions written out.

use regex_syntax::hir::Look;

use super::{Graph, Term, TermId, Terms};
use crate::automaton::{ACCEPT, Automaton, Class, EPSILON, REJECT, State, Transition};
use crate::limits::{Budget, Limit, check_nfa_size};

/// The steps to run a task, and for each edge or task that it adds.
const WIRING_STEPS: usize = 10;

/// What is wired in for a term that is not taken apart.
#[derive(Clone, Debug)]
pub(super) enum Piece {
    Classes(Vec<Class>),
    Automaton(Box<Automaton>),
}

/// An edge that reads nothing, and can be taken only where a look holds.
pub(super) type LookEdge = (State, Look, State);

/// An ε-NFA under construction.
pub(super) struct Wiring {
    classes: usize,
    states: usize,
    starts: Vec<State>,
    accepting: Vec<State>,
    transitions: Vec<Transition>,
    looks: Vec<LookEdge>,
    tasks: Vec<(State, TermId, State)>,
}

impl Wiring {
    /// Begins the NFA of `root`. A written automaton keeps its states and their numbers.
    pub(super) fn new(classes: usize, terms: &Terms, root: TermId) -> Self {
        let Graph { states, starts, accepting, edges } = match &terms[root] {
            Term::Graph(graph) => graph.clone(),
            _ => {
                Graph { states: 2, starts: vec![0], accepting: vec![1], edges: vec![(0, root, 1)] }
            }
        };
        let tasks = edges.into_iter().rev().collect();
        Wiring { classes, states, starts, accepting, transitions: vec![], looks: vec![], tasks }
    }

    /// Works until the NFA is done, or until it needs the piece for the term that it returns.
    pub(super) fn run(
        &mut self,
        terms: &Terms,
        pieces: &[Option<Piece>],
        budget: &mut Budget,
    ) -> Result<Option<TermId>, Limit> {
        while let Some((from, id, to)) = self.tasks.pop() {
            let old_edges = self.transitions.len();
            let old_tasks = self.tasks.len();
            match (&pieces[id.0], &terms[id]) {
                (Some(Piece::Classes(classes)), _) => {
                    for &class in classes {
                        self.transitions.push((from, class, to));
                    }
                }
                (Some(Piece::Automaton(nfa)), _) => self.copy(from, nfa, to),
                (_, Term::Concat(parts)) => self.chain(from, parts, to),
                (_, Term::Union(parts)) => self.tasks.extend(parts.iter().map(|&p| (from, p, to))),
                (_, &Term::Repeat(body, min, max)) => self.repeat(from, body, min, max, to),
                (_, Term::Graph(graph)) => self.graph(from, graph, to),
                (_, &(Term::Lazy(inner) | Term::Ordered(inner, _) | Term::Field(inner, _))) => {
                    self.tasks.push((from, inner, to));
                }
                // A word that is matched whole has no neighbours.
                (_, Term::NotAfter(_) | Term::NotBefore(_)) => self.epsilon(from, to),
                (_, &Term::Look(look)) => {
                    self.looks.extend(Look::from_repr(look).map(|look| (from, look, to)))
                }
                _ => {
                    self.tasks.push((from, id, to));
                    return Ok(Some(id));
                }
            }
            // Tasks run left to right, so that states are numbered in reading order.
            self.tasks[old_tasks..].reverse();
            let added = self.transitions.len() - old_edges + self.tasks.len() - old_tasks;
            budget.spend(WIRING_STEPS * (1 + added))?;
            check_nfa_size(self.states, self.transitions.len() + self.tasks.len())?;
        }
        Ok(None)
    }

    pub(super) fn finish(self) -> (Automaton, Vec<LookEdge>) {
        let mut tags = vec![REJECT; self.states];
        for state in self.accepting {
            tags[state] = ACCEPT;
        }
        (Automaton::new(self.classes, self.starts, tags, &self.transitions), self.looks)
    }

    /// Adds `count` states, and gives the first.
    fn fresh(&mut self, count: usize) -> State {
        self.states += count;
        self.states - count
    }

    fn epsilon(&mut self, from: State, to: State) {
        self.transitions.push((from, EPSILON, to));
    }

    /// Wires `term` from `from` to a new state, and gives that state.
    fn then(&mut self, from: State, term: TermId) -> State {
        let next = self.fresh(1);
        self.tasks.push((from, term, next));
        next
    }

    fn chain(&mut self, from: State, parts: &[TermId], to: State) {
        let Some((&last, parts)) = parts.split_last() else {
            return self.epsilon(from, to);
        };
        let at = parts.iter().fold(from, |at, &part| self.then(at, part));
        self.tasks.push((at, last, to));
    }

    fn repeat(&mut self, from: State, body: TermId, min: usize, max: Option<usize>, to: State) {
        match max {
            Some(max) if max == min => self.chain(from, &vec![body; min], to),
            // With the optional copies first, an early one simulates the later ones, and subsets
            // stay few even if the repetition can be entered at many positions. But each subset
            // then holds up to `min` states.
            Some(max) if (2..=64).contains(&min) => {
                let middle = self.fresh(1);
                self.up_to(from, body, max - min, middle);
                self.chain(middle, &vec![body; min], to);
            }
            Some(max) => {
                let middle = (0..min).fold(from, |at, _| self.then(at, body));
                self.up_to(middle, body, max - min, to);
            }
            None if min == 0 => {
                let hub = self.fresh(1);
                self.epsilon(from, hub);
                self.tasks.push((hub, body, hub));
                self.epsilon(hub, to);
            }
            None => {
                let before = (1..min).fold(from, |at, _| self.then(at, body));
                let entry = self.fresh(1);
                let exit = self.then(entry, body);
                self.epsilon(before, entry);
                self.epsilon(exit, entry);
                self.epsilon(exit, to);
            }
        }
    }

    /// Wires from none to `count` copies of `body`, where `count` is not 0.
    fn up_to(&mut self, from: State, body: TermId, count: usize, to: State) {
        let mut at = from;
        for _ in 1..count {
            self.epsilon(at, to);
            at = self.then(at, body);
        }
        self.epsilon(at, to);
        self.tasks.push((at, body, to));
    }

    fn graph(&mut self, from: State, graph: &Graph, to: State) {
        let base = self.fresh(graph.states);
        self.transitions.extend(graph.starts.iter().map(|start| (from, EPSILON, base + start)));
        self.transitions.extend(graph.accepting.iter().map(|end| (base + end, EPSILON, to)));
        self.tasks.extend(graph.edges.iter().map(|&(p, label, q)| (base + p, label, base + q)));
    }

    fn copy(&mut self, from: State, nfa: &Automaton, to: State) {
        let base = self.fresh(nfa.len());
        let accepting = (0..nfa.len()).filter(|&state| nfa.accepts(state));
        self.transitions.extend(nfa.starts.iter().map(|start| (from, EPSILON, base + start)));
        self.transitions.extend(accepting.map(|end| (base + end, EPSILON, to)));
        self.transitions.extend(nfa.transitions().map(|(p, class, q)| (base + p, class, base + q)));
    }
}
