//! Writing an NFA state by state.

use std::ops::RangeInclusive;

use super::{Error, ErrorKind, Nfa};
use crate::language::{Graph, Term};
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
    states: usize,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    edges: Vec<(StateId, Option<RangeInclusive<char>>, StateId)>,
}

/// A state of an [`NfaBuilder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(usize);

impl NfaBuilder {
    /// An automaton with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state.
    pub fn state(&mut self) -> StateId {
        self.states += 1;
        StateId(self.states - 1)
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
        self.edges.push((from, Some(symbols), to));
        self
    }

    /// Adds an edge that reads nothing.
    pub fn epsilon(&mut self, from: StateId, to: StateId) -> &mut Self {
        self.edges.push((from, None, to));
        self
    }

    /// The automaton, trimmed and without ε-edges.
    ///
    /// # Errors
    ///
    /// If there is no start state, a range ends before it starts, a state is not one of this
    /// builder's, or the automaton is too large.
    pub fn build(&self) -> Result<Nfa, Error> {
        let ends = self.edges.iter().flat_map(|(from, _, to)| [from, to]);
        let problem = if self.starts.is_empty() {
            "the automaton has no start state"
        } else if ends
            .chain(&self.starts)
            .chain(&self.accepting)
            .any(|state| state.0 >= self.states)
        {
            "a state belongs to another builder"
        } else if self
            .edges
            .iter()
            .any(|edge| edge.1.as_ref().is_some_and(RangeInclusive::is_empty))
        {
            "a range ends before it starts"
        } else {
            return Nfa::from_term(|terms, _| {
                let mut label = |symbols: &Option<RangeInclusive<char>>| match symbols {
                    Some(range) => terms.add(Term::Set(SymbolSet::range(
                        (*range.start()).into(),
                        (*range.end()).into(),
                    ))),
                    None => terms.epsilon(),
                };
                let edges = self
                    .edges
                    .iter()
                    .map(|(from, symbols, to)| (from.0, label(symbols), to.0))
                    .collect();
                let [starts, accepting] =
                    [&self.starts, &self.accepting].map(|ids| ids.iter().map(|id| id.0).collect());
                Ok(terms.add(Term::Graph(Graph { states: self.states, starts, accepting, edges })))
            });
        };
        Err(Error::new(ErrorKind::Argument, problem))
    }
}
