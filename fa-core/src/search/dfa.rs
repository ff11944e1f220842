//! The DFAs of a search.
//!
//! Their states are the subsets of `threads`, of which there can be exponentially many. They are built in the order of how likely ordinary text
//! is to reach them, and those that are left over when the effort is spent become one, the
//! *escape*. Text that leads there has to be searched in another way.

use super::Positions;
use super::likelihood::Likelihood;
use super::threads::Builder;
use crate::automaton::{self, ACCEPT, Automaton, Edge, State};
use crate::decide::{Size, max_len};
use crate::limits::Budget;

/// What a state tells a scan that has just entered it by reading a symbol.
pub mod flag {
    /// A match ends before that symbol.
    pub const MATCH: u8 = 1;
    /// That match did not begin at the origin.
    pub const LATER_START: u8 = 2;
    /// The origin is before that symbol.
    pub const ORIGIN: u8 = 4;
    /// No thread is under way, and no match was found.
    pub const IDLE: u8 = 8;
    /// The scan is over.
    pub const STOP: u8 = 16;
    /// It is over because the next state was not built.
    pub const ESCAPE: u8 = 32;
}

/// The steps to write one cell of the table.
const CELL_STEPS: usize = 8;
/// The steps for weight to flow along one edge.
const FLOW_STEPS: usize = 4;
/// The most cells in a DFA that is minimized, and the steps that each takes.
const MINIMIZED_CELLS: usize = 1 << 16;
const MINIMIZE_STEPS: usize = 25;

/// Where the matches that a DFA looks for may begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seeding {
    /// Where the scan does.
    Once,
    /// Anywhere from there on.
    Everywhere,
}

/// How much of a DFA to build.
#[derive(Clone, Copy, Debug)]
pub struct Effort<'a> {
    /// The most states.
    pub states: usize,
    /// For each neighbour, its share of ordinary text.
    pub shares: &'a [f64],
}

/// A DFA that reads neighbours, and has an edge for each. In state 0 it reads the one before the
/// position at which the scan begins.
#[derive(Clone, Debug)]
pub struct SearchDfa {
    /// The flags of each state.
    pub flags: Vec<u8>,
    /// For each state and each neighbour, the successor.
    pub next: Vec<State>,
}

impl SearchDfa {
    /// As much of the DFA as `effort` and `budget` allow.
    pub fn new(nfa: &Positions, seeding: Seeding, effort: Effort<'_>, budget: &mut Budget) -> Self {
        let neighbours = nfa.contexts.kind_of.len();
        let mut builder = Builder::new(nfa, seeding, effort.shares);
        let mut likelihood = Likelihood::new();
        let mut rows = vec![builder.starts()];
        let mut order = Vec::new();
        rows[0].iter().for_each(|&start| likelihood.add(start, 1.0));
        // The starts come first, and are always built, so that a scan can begin.
        while let Some(subset) = likelihood.next() {
            if !rows[0].contains(&subset) && (order.len() >= effort.states || budget.is_spent()) {
                break;
            }
            let row = builder.successors(subset);
            likelihood.built(subset, builder.shares(&row));
            let flows = std::mem::take(&mut likelihood.flows);
            let steps = std::mem::take(&mut builder.steps) + CELL_STEPS * neighbours;
            _ = budget.spend(steps + FLOW_STEPS * flows);
            order.push(subset);
            rows.push(row);
        }

        let dfa = Self::numbered(&builder, &order, &rows);
        let cells = dfa.next.len();
        let is_paid = cells <= MINIMIZED_CELLS && budget.spend(MINIMIZE_STEPS * cells).is_ok();
        if is_paid { dfa.minimized() } else { dfa }
    }

    /// Numbers the subsets that have rows in their `order`, from 1. Those that stop, and the
    /// escape, come after them.
    fn numbered(builder: &Builder<'_>, order: &[usize], rows: &[Vec<usize>]) -> Self {
        let mut flags = vec![0];
        let mut number = vec![None; builder.subsets.len()];
        for &subset in order {
            number[subset] = Some(flags.len());
            flags.push(builder.flags(subset));
        }
        let mut escape = None;
        let mut next = rows.concat();
        for target in &mut next {
            let subset = *target;
            *target = *number[subset].get_or_insert_with(|| {
                let mut add = |new: u8| {
                    flags.push(new);
                    flags.len() - 1
                };
                match builder.flags(subset) {
                    stopped if stopped & flag::STOP != 0 => add(stopped),
                    _ => *escape.get_or_insert_with(|| add(flag::STOP | flag::ESCAPE)),
                }
            });
        }
        for stopped in rows.len()..flags.len() {
            next.resize(next.len() + rows[0].len(), stopped);
        }
        SearchDfa { flags, next }
    }

    fn minimized(&self) -> Self {
        let mut automaton = Automaton::empty(self.neighbours());
        for (state, &flags) in self.flags.iter().enumerate() {
            let edge = |(class, &target)| Edge { class, target };
            let edges: Vec<Edge> = self.row(state).iter().enumerate().map(edge).collect();
            automaton.push(flags.into(), &edges);
        }
        let block_of = automaton::equivalence(&automaton);
        let mut number = vec![None; block_of.len()];
        let mut kept = Vec::new();
        for (state, &block) in block_of.iter().enumerate() {
            if number[block].is_none() {
                number[block] = Some(kept.len());
                kept.push(state);
            }
        }
        let targets = kept.iter().flat_map(|&state| self.row(state));
        SearchDfa {
            flags: kept.iter().map(|&state| self.flags[state]).collect(),
            next: targets.filter_map(|&target| number[block_of[target]]).collect(),
        }
    }

    /// The number of neighbours: the classes, invalid bytes and the edge.
    pub fn neighbours(&self) -> usize {
        self.next.len() / self.flags.len()
    }

    /// The successors of `state`.
    pub fn row(&self, state: State) -> &[State] {
        &self.next[state * self.neighbours()..][..self.neighbours()]
    }

    /// Whether some state has a flag.
    pub fn has(&self, flag: u8) -> bool {
        self.flags.iter().any(|flags| flags & flag != 0)
    }

    /// Whether a scan stops within `symbols` of the last match that it sees.
    pub fn overruns_at_most(&self, symbols: usize) -> bool {
        let is_past = |state: State| self.flags[state] & (flag::MATCH | flag::STOP) == 0;
        let matched = (0..self.flags.len()).filter(|&state| self.flags[state] & flag::MATCH != 0);
        let mut past = Automaton::empty(1);
        past.starts = matched.collect();
        for state in 0..self.flags.len() {
            let mut targets: Vec<State> = self.row(state).to_vec();
            targets.retain(|&target| is_past(target));
            targets.dedup();
            let edges: Vec<Edge> =
                targets.iter().map(|&target| Edge { class: 0, target }).collect();
            past.push(ACCEPT, &edges);
        }
        max_len(&automaton::trim(&past)).is_none_or(|most| most < Size::Exactly(symbols as u128))
    }
}
