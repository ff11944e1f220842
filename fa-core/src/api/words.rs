//! Listing the words of a DFA in order.
//!
//! The words of one length are counted through like the digits of an odometer. Knowing which
//! states can accept after exactly `k` more symbols, it never turns into a dead end.

use std::iter::FusedIterator;

use super::Labelled;
use super::finishing::Finishing;
use crate::automaton::{Edge, State};
use crate::symbols::Symbol;

/// The words of a [`Dfa`](crate::Dfa). There may be infinitely many.
#[derive(Debug)]
pub struct Words<'a> {
    dfa: &'a Labelled,
    finishing: Finishing,
    /// The length of the last word.
    length: usize,
    /// The last word: each symbol, and the state that it was read in.
    path: Vec<(State, Symbol)>,
}

impl<'a> Words<'a> {
    pub(super) fn new(dfa: &'a Labelled) -> Self {
        Words { dfa, finishing: Finishing::new(&dfa.automaton), length: 0, path: Vec::new() }
    }

    /// Appends the first symbol from `least` on that leaves the word a way to end at the current
    /// length, and gives the state after it.
    fn extend(&mut self, state: State, least: Symbol) -> Option<State> {
        let Labelled { automaton, classes } = self.dfa;
        let left = self.length - self.path.len() - 1;
        let can_finish = |edge: &&Edge| self.finishing.accepts_after(edge.target, left);
        let first_symbol = |edge: &Edge| {
            let ranges = classes.members(edge.class).ranges();
            let &(low, _) = ranges.iter().find(|&&(_, high)| high >= least)?;
            Some((low.max(least), edge.target))
        };
        let choices = automaton.edges(state).iter().filter(can_finish).filter_map(first_symbol);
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
        self.length = self.finishing.advance()?;
        self.dfa.automaton.starts.first().copied()
    }
}

impl Iterator for Words<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let mut state = self.turn()?;
        while self.path.len() < self.length {
            state = self.extend(state, 0)?;
        }
        Some(self.path.iter().filter_map(|&(_, symbol)| char::from_u32(symbol)).collect())
    }
}

impl FusedIterator for Words<'_> {}
