//! The decimal numerals in a range.
//!
//! Those of one length lie between two strings of digits. While a numeral agrees with one of the
//! two it is *tied* to it, and that bound limits its next digit. Once it is tied to neither, any
//! digits can follow. So the automaton has at most three states for each digit of each length. It
//! is a written one, and therefore prefers its longest word.

use std::ops::RangeInclusive;

use super::{Graph, Term, TermId, Terms};
use crate::automaton::State;
use crate::limits::{Budget, Limit};
use crate::symbols::{Symbol, SymbolSet};

/// The steps to add the edges for one digit of one length.
const DIGIT_STEPS: usize = 600;

const START: State = 0;
const AFTER_MINUS: State = 1;
/// `END + n` is the state from which any `n` digits lead to the end.
const END: State = 2;

impl Terms {
    /// The numbers in `range` as `format!("{number:0width$}")` writes them.
    pub fn decimal(
        &mut self,
        range: RangeInclusive<i128>,
        width: usize,
        budget: &mut Budget,
    ) -> Result<TermId, Limit> {
        let (low, high) = range.into_inner();
        let longest = low.unsigned_abs().max(high.unsigned_abs()).to_string().len();
        let mut numerals = Numerals { terms: self, edges: Vec::new(), states: END + longest };
        if high >= 0 {
            numerals.add(START, low.max(0).unsigned_abs(), high.unsigned_abs(), width, budget)?;
        }
        if low < 0 {
            let least = high.min(-1).unsigned_abs();
            numerals.link(START, b'-', b'-', AFTER_MINUS);
            numerals.add(
                AFTER_MINUS,
                least,
                low.unsigned_abs(),
                width.saturating_sub(1),
                budget,
            )?;
        }
        for free in END + 1..END + longest {
            numerals.link(free, b'0', b'9', free - 1);
        }
        let Numerals { edges, states, .. } = numerals;
        let graph = Graph { states, starts: vec![START], accepting: vec![END], edges };
        Ok(self.add(Term::Graph(graph)))
    }
}

struct Numerals<'a> {
    terms: &'a mut Terms,
    edges: Vec<(State, TermId, State)>,
    states: usize,
}

impl Numerals<'_> {
    /// Adds the magnitudes from `low` to `high`, padded to `width` digits.
    fn add(
        &mut self,
        from: State,
        low: u128,
        high: u128,
        width: usize,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let [low, high] = [low, high].map(|bound| format!("{bound:0width$}"));
        for len in low.len()..=high.len() {
            budget.spend(DIGIT_STEPS * len)?;
            let first = if len == low.len() { low.clone() } else { format!("{:0<len$}", 1) };
            let last = if len == high.len() { high.clone() } else { "9".repeat(len) };
            self.between(from, first.as_bytes(), last.as_bytes());
        }
        Ok(())
    }

    /// Adds the strings of digits from `first` to `last`, which have the same length.
    fn between(&mut self, mut from: State, mut first: &[u8], mut last: &[u8]) {
        while first.len() > 1 && first[0] == last[0] {
            from = self.then(from, first[0]);
            first = &first[1..];
            last = &last[1..];
        }
        let (mut low, mut high) = (first[0], last[0]);
        if first[1..].iter().any(|&digit| digit != b'0') {
            let tied = self.then(from, low);
            self.tied(tied, &first[1..], |bound| (bound + 1, b'9'));
            low += 1;
        }
        if last[1..].iter().any(|&digit| digit != b'9') {
            let tied = self.then(from, high);
            self.tied(tied, &last[1..], |bound| (b'0', bound - 1));
            high -= 1;
        }
        self.link(from, low, high, END + first.len() - 1);
    }

    /// Adds `bound` itself, and all that leaves it by one of the digits that `inside` gives.
    fn tied(&mut self, mut from: State, bound: &[u8], inside: fn(u8) -> (u8, u8)) {
        for (&digit, left) in bound.iter().zip((0..bound.len()).rev()) {
            let (low, high) = inside(digit);
            if left == 0 {
                self.link(from, low.min(digit), high.max(digit), END);
            } else {
                self.link(from, low, high, END + left);
                from = self.then(from, digit);
            }
        }
    }

    /// Reads `digit` into a new state, and gives that.
    fn then(&mut self, from: State, digit: u8) -> State {
        self.link(from, digit, digit, self.states);
        self.states += 1;
        self.states - 1
    }

    fn link(&mut self, from: State, low: u8, high: u8, to: State) {
        if low <= high {
            let set = SymbolSet::range(Symbol::from(low), Symbol::from(high));
            self.edges.push((from, self.terms.add(Term::Set(set)), to));
        }
    }
}
