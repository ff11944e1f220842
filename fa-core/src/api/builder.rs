//! Writing an NFA state by state.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::atomic::{self, AtomicUsize};

use super::{Error, ErrorKind, Nfa};
use crate::language::{Graph, Term, TermId, Terms};
use crate::symbols::SymbolSet;

/// An NFA under construction.
///
/// ```
/// // The second symbol from the right is 1.
/// let mut builder = fa_core::NfaBuilder::new();
/// let [p, q, r] = [(); 3].map(|()| builder.state());
/// builder.start(p).accept(r);
/// builder.edge(p, '0'..='1', p).edge(p, '1'..='1', q).edge(q, '0'..='1', r);
/// assert!(builder.build()?.accepts("0110"));
/// # Ok::<(), fa_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    /// The serial number of each state.
    serials: Vec<usize>,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    edges: Vec<Arrow>,
}

#[derive(Clone, Debug)]
struct Arrow {
    from: StateId,
    /// Absent for an edge that reads nothing.
    symbols: Option<RangeInclusive<char>>,
    to: StateId,
}

/// A state of an [`NfaBuilder`], and of the clones that are made of it afterwards.
///
/// States compare by the order in which their builder added them.
#[derive(Clone, Copy)]
pub struct StateId {
    index: usize,
    /// Tells this state from those that other builders have at the same index.
    serial: usize,
}

impl NfaBuilder {
    /// An automaton with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state.
    pub fn state(&mut self) -> StateId {
        static NEXT_SERIAL: AtomicUsize = AtomicUsize::new(0);
        let serial = NEXT_SERIAL.fetch_add(1, atomic::Ordering::Relaxed);
        self.serials.push(serial);
        StateId { index: self.serials.len() - 1, serial }
    }

    /// Makes `state` a start state. There may be several.
    pub fn start(&mut self, state: StateId) -> &mut Self {
        self.starts.push(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId) -> &mut Self {
        self.accepting.push(state);
        self
    }

    /// Adds an edge that reads any one of `symbols`.
    pub fn edge(&mut self, from: StateId, symbols: RangeInclusive<char>, to: StateId) -> &mut Self {
        self.edges.push(Arrow { from, symbols: Some(symbols), to });
        self
    }

    /// Adds an edge that reads nothing.
    pub fn epsilon(&mut self, from: StateId, to: StateId) -> &mut Self {
        self.edges.push(Arrow { from, symbols: None, to });
        self
    }

    /// The automaton, trimmed and without ε-edges.
    ///
    /// # Errors
    ///
    /// If there is no start state, a range ends before it starts, a state is not one of this
    /// builder's, or the automaton is too large.
    pub fn build(&self) -> Result<Nfa, Error> {
        match self.problem() {
            Some(problem) => Err(Error::new(ErrorKind::Argument, problem)),
            None => Nfa::from_term(|terms, _| Ok(self.term(terms))),
        }
    }

    fn problem(&self) -> Option<&'static str> {
        let ends = self.edges.iter().flat_map(|edge| [&edge.from, &edge.to]);
        let mut states = ends.chain(&self.starts).chain(&self.accepting);
        let mut ranges = self.edges.iter().filter_map(|edge| edge.symbols.as_ref());
        if self.starts.is_empty() {
            Some("the automaton has no start state")
        } else if states.any(|state| self.serials.get(state.index) != Some(&state.serial)) {
            Some("a state belongs to another builder")
        } else if ranges.any(RangeInclusive::is_empty) {
            Some("a range ends before it starts")
        } else {
            None
        }
    }

    fn term(&self, terms: &mut Terms) -> TermId {
        let mut edges = Vec::new();
        for Arrow { from, symbols, to } in &self.edges {
            let label = match symbols {
                Some(range) => {
                    let set = SymbolSet::range((*range.start()).into(), (*range.end()).into());
                    terms.add(Term::Set(set))
                }
                None => terms.epsilon(),
            };
            edges.push((from.index, label, to.index));
        }
        let indices = |states: &[StateId]| states.iter().map(|state| state.index).collect();
        terms.add(Term::Graph(Graph {
            states: self.serials.len(),
            starts: indices(&self.starts),
            accepting: indices(&self.accepting),
            edges,
        }))
    }
}

// The serial number depends on what else the process has built, so nothing shows it.

impl fmt::Debug for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StateId").field(&self.index).finish()
    }
}

impl PartialEq for StateId {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Eq for StateId {}

impl PartialOrd for StateId {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for StateId {
    fn cmp(&self, other: &Self) -> Ordering {
        self.index.cmp(&other.index)
    }
}

impl Hash for StateId {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.index.hash(hasher);
    }
}
