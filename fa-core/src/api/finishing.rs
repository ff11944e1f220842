//! Which states of a DFA accept after exactly so many more symbols.
//!
//! Finding all such states for each number of symbols would be quadratic for a long chain. But a
//! state at depth `d` that accepts after `k` more symbols is on a word of length `d + k`, and on no
//! shorter one in that way. So such pairs are found backwards from the accepting states, in the
//! order of that sum, which a step backwards never lowers. Each length that has a word then costs
//! at most one pass over the DFA, and one that has none costs nothing.

use crate::automaton::{Automaton, Incoming, State, breadth_first};

/// The ways to finish, as far as the words up to some length need them.
#[derive(Debug)]
pub(super) struct Finishing {
    incoming: Incoming,
    /// The length of a shortest word that leads to each state.
    depths: Vec<usize>,
    /// For each state, the numbers of symbols after which it is known to accept, ascending.
    known: Vec<Vec<Progression>>,
    /// The states that are on a word of a later length, in a ring that is indexed by that length.
    waiting: Vec<Vec<State>>,
    waiting_count: usize,
    next_length: usize,
}

/// Evenly spaced numbers, which is what a loop gives.
#[derive(Clone, Debug)]
struct Progression {
    first: usize,
    last: usize,
    step: usize,
}

impl Finishing {
    /// Nothing known yet, of a trimmed DFA.
    pub(super) fn new(dfa: &Automaton) -> Self {
        let mut finishing = Finishing {
            incoming: dfa.incoming(),
            depths: depths(dfa),
            known: vec![Vec::new(); dfa.len()],
            waiting: vec![Vec::new(); dfa.len() + 1],
            waiting_count: 0,
            next_length: 0,
        };
        for state in (0..dfa.len()).filter(|&state| dfa.accepts(state)) {
            finishing.waiting[finishing.depths[state]].push(state);
            finishing.waiting_count += 1;
        }
        finishing
    }

    /// Moves on to the next length that has a word, if there is one.
    pub(super) fn advance(&mut self) -> Option<usize> {
        while self.waiting_count > 0 {
            let length = self.next_length;
            self.next_length += 1;
            let slot = length % self.waiting.len();
            if !self.waiting[slot].is_empty() {
                while let Some(state) = self.waiting[slot].pop() {
                    self.waiting_count -= 1;
                    self.learn(state, length - self.depths[state]);
                }
                // A slot that kept its memory would make that of the ring quadratic.
                self.waiting[slot] = Vec::new();
                return Some(length);
            }
        }
        None
    }

    /// Whether `state` accepts after exactly `symbols` more, in a word of the current length.
    pub(super) fn accepts_after(&self, state: State, symbols: usize) -> bool {
        let known = &self.known[state];
        known.get(known.partition_point(|numbers| numbers.last < symbols)).is_some_and(|numbers| {
            numbers.first <= symbols && (symbols - numbers.first) % numbers.step == 0
        })
    }

    /// Notes that `state` accepts after `symbols` more, and so its sources after one more still.
    fn learn(&mut self, state: State, symbols: usize) {
        match self.known[state].last_mut() {
            Some(Progression { last, .. }) if *last == symbols => return,
            Some(Progression { first, last, step })
                if first == last || symbols - *last == *step =>
            {
                *step = symbols - *last;
                *last = symbols;
            }
            _ => self.known[state].push(Progression { first: symbols, last: symbols, step: 1 }),
        }
        for parallel in self.incoming.edges(state).chunk_by(|a, b| a.target == b.target) {
            let source = parallel[0].target;
            let slot = (self.depths[source] + 1 + symbols) % self.waiting.len();
            self.waiting[slot].push(source);
            self.waiting_count += 1;
        }
    }
}

fn depths(dfa: &Automaton) -> Vec<usize> {
    let mut depths = vec![usize::MAX; dfa.len()];
    for &start in &dfa.starts {
        depths[start] = 0;
    }
    for state in breadth_first(dfa) {
        for edge in dfa.edges(state) {
            depths[edge.target] = depths[edge.target].min(depths[state] + 1);
        }
    }
    depths
}
