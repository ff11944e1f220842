//! How much goes into the DFAs of a search.
//!
//! Bytecode can do everything, and a DFA only makes it faster. So one is built where it is small, or
//! where much of the text has to go through it.

use fa_core::__private::Budget;
use fa_core::__private::search::{self, Pattern, Positions, SearchDfa, Seeding, flag};

use crate::kernel::filter::share;

/// The most cells in a DFA that sees little of the text. It is only kept if that is all of it.
const SMALL_CELLS: usize = 1536;
/// Any other may have so many states, which a byte can number. A long pattern gets more: it needs more,
/// and each saves more, since backtracking takes longer too.
const STATES: usize = 250;
const SYMBOLS_SQUARED_PER_STATE: usize = 4000;
/// Ordinary text hardly ever gets past so many of the likeliest states.
const LIKELY_STATES: usize = 10_000;
/// The runtime numbers states in two bytes, and some come on top of those that are counted.
const MAX_STATES: usize = 60_000;
/// The most cells in a table, and under `#[engine(match)]`, which asks for small code.
const MAX_CELLS: usize = 2 << 20;
const MAX_MATCH_CELLS: usize = 4 << 10;
/// The steps for each state that is allowed, and the most.
const STEPS_PER_STATE: usize = 8000;
const MAX_STEPS: usize = 80_000_000;
/// The steps to turn one edge around.
const STEPS_TO_REVERSE: usize = 8;

/// What the DFAs are worth.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    /// The prefilter leaves them little to read.
    Slight,
    /// They read most of the text, for a pattern that spells out so many symbols.
    Full(usize),
    /// `#[max_states]` says.
    States(usize),
}

pub(super) struct DfaBuilder<'a> {
    nfa: &'a Positions,
    /// For each neighbour, its share of ordinary text.
    shares: Vec<f64>,
    states: usize,
    must_be_complete: bool,
    reserve: &'a mut Budget,
}

impl<'a> DfaBuilder<'a> {
    pub(super) fn new(
        Pattern { classes, nfa, .. }: &'a Pattern,
        effort: Effort,
        is_small: bool,
        reserve: &'a mut Budget,
    ) -> Self {
        let mut shares: Vec<f64> = (0..classes.len()).map(|c| share(classes.members(c))).collect();
        // All that is never read, and the edge.
        shares.extend([(1.0 - shares.iter().sum::<f64>()).max(0.0), 0.0]);
        let states = match effort {
            Effort::Slight => SMALL_CELLS / shares.len(),
            Effort::Full(symbols) => LIKELY_STATES
                .min(STATES + symbols.saturating_mul(symbols) / SYMBOLS_SQUARED_PER_STATE),
            Effort::States(states) => states.min(MAX_STATES),
        };
        let states = states.min(if is_small { MAX_MATCH_CELLS } else { MAX_CELLS } / shares.len());
        DfaBuilder {
            nfa,
            shares,
            states,
            must_be_complete: matches!(effort, Effort::Slight),
            reserve,
        }
    }

    /// The DFA that finds where a match ends, or as much of it as is worth having.
    pub(super) fn forward(&mut self, seeding: Seeding) -> Option<SearchDfa> {
        self.build(self.nfa, seeding, self.must_be_complete)
    }

    /// The DFA that finds where a match begins, if all of it can be afforded.
    pub(super) fn backward(&mut self) -> Option<SearchDfa> {
        self.is_in_reach().then_some(())?;
        self.reserve.spend(STEPS_TO_REVERSE * self.nfa.edge_count()).ok()?;
        self.build(&self.nfa.reversed(), Seeding::Once, true)
    }

    /// Whether a complete DFA is likely to fit. Few have fewer states than there are positions.
    fn is_in_reach(&self) -> bool {
        self.nfa.positions.len() <= self.states
    }

    fn build(
        &mut self,
        nfa: &Positions,
        seeding: Seeding,
        must_be_complete: bool,
    ) -> Option<SearchDfa> {
        if must_be_complete && !self.is_in_reach() {
            return None;
        }
        let effort = search::Effort { states: self.states, shares: &self.shares };
        let build = |budget: &mut Budget| Ok(SearchDfa::new(nfa, seeding, effort, budget));
        let dfa =
            self.reserve.attempt(MAX_STEPS.min(STEPS_PER_STATE * self.states.max(STATES)), build);
        let is_kept = |dfa: &SearchDfa| {
            dfa.flags.len() <= u16::MAX.into() && !(must_be_complete && dfa.has(flag::ESCAPE))
        };
        dfa.ok().flatten().filter(is_kept)
    }
}
