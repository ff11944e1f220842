//! Questions about how an automaton was written, not about its language.
//!
//! A label can be any expression, so first each is spelled out symbol by symbol. The labels
//! between two states are joined and replaced by their minimal DFA, which adds no choice and no
//! ambiguity of its own. A label of single symbols adds no state.

use std::collections::HashMap;

use super::{NODE_STEPS, Trail};
use crate::automaton::{self, ACCEPT, Automaton, Class, EPSILON, REJECT, State, Transition};
use crate::intern::Interner;
use crate::language::{Compiled, Failure, Graph, Language, TermId};
use crate::limits::{Budget, DEFAULT_MAX_STATES, Limit, check_nfa_size};

/// The steps to sort a written edge among its parallels, and to look their labels up.
const WRITTEN_EDGE_STEPS: usize = 150;
/// The steps for each unit of size, to lay the DFA of a label between two states.
const SPLICE_STEPS: usize = 20;
/// The steps for each edge that the search for an accepting path tries.
const PATH_EDGE_STEPS: usize = 10;

/// A written automaton whose edges each read one class, or nothing.
#[derive(Debug)]
pub struct Expanded {
    /// The written states, and after them those inside labels.
    pub nfa: Automaton,
    /// For each state inside a label, the two written states that the label joins.
    pub inner: Vec<(State, State)>,
}

/// Why an automaton is not deterministic.
#[derive(Clone, Copy, Debug)]
pub enum Choice {
    /// It has two start states.
    Starts(State, State),
    /// It has an ε-edge between these states.
    Epsilon(State, State),
    /// A state has two targets on one class.
    Edges(State, Class, [State; 2]),
}

/// Why a DFA is not minimal.
#[derive(Clone, Copy, Debug)]
pub enum Redundancy {
    /// No word leads to this state.
    Unreachable(State),
    /// The same words are accepted from these states.
    Equivalent(State, State),
}

impl Expanded {
    /// Spells out `graph`, which is the term `id` of `compiled`.
    pub fn new(
        compiled: &mut Compiled<'_>,
        id: TermId,
        graph: &Graph,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let blame = |limit| Failure { limit, term: id };
        budget.spend(WRITTEN_EDGE_STEPS * graph.edges.len()).map_err(blame)?;
        let mut edges = graph.edges.clone();
        edges.sort_by_key(|&(source, .., target)| (source, target));
        let classes = compiled.classes.len();
        let mut spelled: HashMap<Vec<TermId>, Automaton> = HashMap::new();
        let mut transitions = Vec::new();
        let mut inner = Vec::new();
        let ends_of = |&(source, _, target): &(State, TermId, State)| (source, target);
        for parallel in edges.chunk_by(|a, b| ends_of(a) == ends_of(b)) {
            let ends = ends_of(&parallel[0]);
            let labels: Vec<TermId> = parallel.iter().map(|&(_, label, _)| label).collect();
            if !spelled.contains_key(&labels) {
                let mut all = Automaton::empty(classes);
                for &label in &labels {
                    all = automaton::union(all, &compiled.plain(label, budget)?);
                }
                let minimal = Language::from(all).try_minimal(DEFAULT_MAX_STATES, budget);
                spelled.insert(labels.clone(), minimal.map_err(blame)?.dfa);
            }
            let dfa = &spelled[&labels];
            let added = splice(dfa, ends, graph.states + inner.len(), &mut transitions);
            inner.extend(std::iter::repeat_n(ends, added));
            budget.spend(SPLICE_STEPS * dfa.size()).map_err(blame)?;
            check_nfa_size(inner.len(), transitions.len()).map_err(blame)?;
        }
        let mut tags = vec![REJECT; graph.states + inner.len()];
        graph.accepting.iter().for_each(|&state| tags[state] = ACCEPT);
        Ok(Expanded {
            nfa: Automaton::new(classes, graph.starts.clone(), tags, &transitions),
            inner,
        })
    }

    /// The number of written states.
    pub fn written(&self) -> usize {
        self.nfa.len() - self.inner.len()
    }

    /// The two written states whose label holds `state`, if it is inside one.
    pub fn label_around(&self, state: State) -> Option<(State, State)> {
        state.checked_sub(self.written()).map(|index| self.inner[index])
    }

    /// A name for each state, given those of the written ones: `p→q.1` is inside a label.
    pub fn state_names(&self, written: &[String]) -> Vec<String> {
        let mut names = written.to_vec();
        for label in self.inner.chunk_by(|a, b| a == b) {
            let (source, target) = label[0];
            let arrow = format!("{}→{}", written[source], written[target]);
            names.extend((1..=label.len()).map(|index| format!("{arrow}.{index}")));
        }
        names
    }

    /// The first choice that the automaton leaves open.
    pub fn choice(&self) -> Option<Choice> {
        if let [first, second, ..] = self.nfa.starts[..] {
            return Some(Choice::Starts(first, second));
        }
        (0..self.nfa.len()).find_map(|state| {
            let edges = self.nfa.edges(state);
            if let Some(edge) = edges.iter().find(|edge| edge.class == EPSILON) {
                return Some(Choice::Epsilon(state, edge.target));
            }
            let pair = edges.windows(2).find(|pair| pair[0].class == pair[1].class)?;
            Some(Choice::Edges(state, pair[0].class, [pair[0].target, pair[1].target]))
        })
    }

    /// The first state that lacks an edge for some class, and the classes that it lacks.
    pub fn gap(&self) -> Option<(State, Vec<Class>)> {
        (0..self.nfa.len()).find_map(|state| {
            let mut read: Vec<Class> =
                self.nfa.edges(state).iter().map(|edge| edge.class).collect();
            read.dedup();
            read.retain(|&class| class != EPSILON);
            let missing = (0..self.nfa.classes).filter(|class| read.binary_search(class).is_err());
            (read.len() < self.nfa.classes).then(|| (state, missing.collect()))
        })
    }

    /// The first written state that a deterministic automaton could do without. One dead state
    /// is not counted as such, since a complete DFA needs it.
    pub fn redundancy(&self) -> Option<Redundancy> {
        let reachable = automaton::reachable(&self.nfa);
        if let Some(state) = (0..self.written()).find(|&state| !reachable[state]) {
            return Some(Redundancy::Unreachable(state));
        }
        // Trimming keeps the order of the states, so the live ones take its blocks in turn.
        let alive = automaton::coreachable(&self.nfa);
        let mut blocks = automaton::equivalence(&automaton::trim(&self.nfa)).into_iter();
        let mut first_in = vec![None; self.nfa.len() + 1];
        (0..self.written()).find_map(|state| {
            let block = if alive[state] { blocks.next()? } else { self.nfa.len() };
            first_in[block].replace(state).map(|first| Redundancy::Equivalent(first, state))
        })
    }

    /// The written states on a path that accepts `word`, with as few edges as possible.
    pub fn accepting_path(
        &self,
        word: &[Class],
        budget: &mut Budget,
    ) -> Result<Option<Vec<State>>, Limit> {
        let mut nodes = Interner::default();
        self.nfa.starts.iter().for_each(|&start| _ = nodes.intern(&[start, 0]));
        let mut trail = Trail(vec![None; nodes.len()]);
        let mut node = 0;
        while node < nodes.len() {
            let state = nodes.get(node)[0];
            let read = nodes.get(node)[1];
            if read == word.len() && self.nfa.accepts(state) {
                let states = trail.to(node).nodes.into_iter().map(|node| nodes.get(node)[0]);
                return Ok(Some(states.filter(|&state| state < self.written()).collect()));
            }
            budget.spend(NODE_STEPS + PATH_EDGE_STEPS * self.nfa.edges(state).len())?;
            for edge in self.nfa.edges(state) {
                let reads = word.get(read) == Some(&edge.class);
                if (reads || edge.class == EPSILON)
                    && nodes.intern(&[edge.target, read + usize::from(reads)]) == trail.0.len()
                {
                    trail.0.push(Some((node, edge.class)));
                }
            }
            node += 1;
        }
        Ok(None)
    }
}

/// Lays a minimal DFA between two states. Gives the number of states that this adds from `fresh`.
fn splice(
    dfa: &Automaton,
    (source, target): (State, State),
    fresh: State,
    transitions: &mut Vec<Transition>,
) -> usize {
    let Some(&start) = dfa.starts.first() else { return 0 };
    // A state of the label needs a copy only if it is both entered and left.
    let mut copy = vec![None; dfa.len()];
    let mut sources = vec![(source, start)];
    for (_, _, state) in dfa.transitions() {
        if copy[state].is_none() && !dfa.edges(state).is_empty() {
            copy[state] = Some(fresh + sources.len() - 1);
            sources.push((fresh + sources.len() - 1, state));
        }
    }
    for &(from, state) in &sources {
        for edge in dfa.edges(state) {
            transitions.extend(copy[edge.target].map(|to| (from, edge.class, to)));
            transitions.extend(dfa.accepts(edge.target).then_some((from, edge.class, target)));
        }
    }
    transitions.extend(dfa.accepts(start).then_some((source, EPSILON, target)));
    sources.len() - 1
}
