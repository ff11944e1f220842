//! Listing the words of a DFA in order.
//!
//! The words of one length are counted through like the digits of an odometer. Knowing which
//! states can accept after exactly `k` more symbols, it never turns into a dead end.

use std::iter::FusedIterator;

use super::Labelled;
use crate::automaton::{Incoming, State};
use crate::symbols::Symbol;

/// The words of a [`Dfa`](crate::Dfa). There may be infinitely many.
#[derive(Debug)]
pub struct Words<'a> {
    dfa: &'a Labelled,
    incoming: Incoming,
    /// For each `k` up to the current length, the sorted states that accept a word of `k` symbols.
    finishing: Vec<Vec<State>>,
    /// The last word: each symbol, and the state that it was read in.
    path: Vec<(State, Symbol)>,
}

impl<'a> Words<'a> {
    pub(super) fn new(dfa: &'a Labelled) -> Self {
        Words { dfa, incoming: dfa.automaton.incoming(), finishing: Vec::new(), path: Vec::new() }
    }

    /// Appends the first symbol from `least` on that leaves the word a way to end at the current
    /// length, and gives the state after it.
    fn extend(&mut self, state: State, least: Symbol) -> Option<State> {
        let finishing = &self.finishing[self.finishing.len() - 2 - self.path.len()];
        let edges = self
            .dfa
            .automaton
            .edges(state)
            .iter()
            .filter(|edge| finishing.binary_search(&edge.target).is_ok());
        let choices = edges.filter_map(|edge| {
            let range = self
                .dfa
                .classes
                .members(edge.class)
                .ranges()
                .iter()
                .find(|range| range.1 >= least)?;
            Some((range.0.max(least), edge.target))
        });
        let (symbol, target) = choices.min()?;
        self.path.push((state, symbol));
        Some(target)
    }

    /// Turns the last symbol that can be turned, or else moves on to the next length with a word.
    fn turn(&mut self) -> Option<State> {
        while let Some((state, symbol)) = self.path.pop() {
            if let Some(next) = self.extend(state, symbol + 1) {
                return Some(next);
            }
        }
        let automaton = &self.dfa.automaton;
        let start = *automaton.starts.first()?;
        loop {
            let mut states: Vec<State> = match self.finishing.last() {
                None => (0..automaton.len()).filter(|&state| automaton.accepts(state)).collect(),
                Some(last) if last.is_empty() => return None,
                Some(last) => last
                    .iter()
                    .flat_map(|&state| self.incoming.edges(state))
                    .map(|edge| edge.target)
                    .collect(),
            };
            states.sort_unstable();
            states.dedup();
            let has_word = states.contains(&start);
            self.finishing.push(states);
            if has_word {
                return Some(start);
            }
        }
    }
}

impl Iterator for Words<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let mut state = self.turn()?;
        while self.path.len() + 1 < self.finishing.len() {
            state = self.extend(state, 0)?;
        }
        Some(self.path.iter().filter_map(|step| char::from_u32(step.1)).collect())
    }
}

impl FusedIterator for Words<'_> {}
