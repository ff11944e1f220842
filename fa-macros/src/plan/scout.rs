//! Chooses how a search skips ahead: by the first bytes of a match, or by rarer ones inside it.
//!
//! Every match passes through a *bottleneck* of the DFA: acceptance, or a state that lies on all
//! paths to it. The bytes just before a match first gets there are a factor of every match.

use fa_core::__private::{
    self as core, ACCEPT, Acceptance, Automaton, Budget, Classes, Language, Limit, REJECT, State,
    Subsets,
};

use super::factor::{Filter, Spellings, Window};
use crate::tables::{Columns, Dense, Table, encode};

/// The most states in a helper, so that each fits in a byte.
const MAX_STATES: usize = 254;
/// The steps that each helper, and the search for factors, may take.
const STEPS: usize = 3_000_000;
/// What a false candidate costs, in cycles, at the start of a match and inside one.
const PREFIX_MISS: f64 = 50.0;
const FACTOR_MISS: f64 = 120.0;
/// What sweeping costs for each byte, which bounds the cost of a prefix.
const SWEEP: f64 = 6.0;

/// One of the runtime's scouts. The fields are described there.
pub enum Scout {
    Prefix { filter: Filter, sweep: Option<Helper> },
    Factor { filter: Filter, len: usize, back: Helper },
}

/// A small DFA over the machine's columns.
pub struct Helper {
    pub table: Table,
    pub tags: Vec<u8>,
}

impl Scout {
    /// The scout for a trimmed, ε-free automaton, unless it has the empty word or no word.
    pub(super) fn new(
        automaton: &Automaton,
        classes: &Classes,
        columns: &Columns,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        if automaton.is_empty() || automaton.starts.iter().any(|&start| automaton.accepts(start)) {
            return Ok(None);
        }
        budget.spend(STEPS / 10 + 20 * automaton.size())?;
        let spellings = Spellings::new(classes, columns);
        let (filter, rate) = Window::after_start(automaton, &spellings).filter();
        let mut best = (filter.cost() + (rate * PREFIX_MISS).min(SWEEP), None);
        budget.attempt(STEPS, |budget| {
            for before in bottlenecks(automaton, budget)? {
                budget.spend(STEPS / 30 + 20 * before.size())?;
                let window = Window::before_end(&before, &spellings);
                let (filter, rate) = window.filter();
                let cost = filter.cost() + rate * FACTOR_MISS;
                if cost < 0.8 * best.0
                    && let Some(back) =
                        budget.attempt(STEPS / 4, |b| backwards(before, columns, b))?
                {
                    best = (cost, Some(Scout::Factor { filter, len: window.len(), back }));
                }
            }
            Ok(())
        })?;
        Ok(Some(match best.1 {
            Some(factor) => factor,
            None => Scout::Prefix {
                filter,
                sweep: budget.attempt(STEPS, |b| sweep(automaton, columns, b))?,
            },
        }))
    }
}

/// For some bottlenecks, last first, the automaton of the paths that end on first getting there.
fn bottlenecks(automaton: &Automaton, budget: &mut Budget) -> Result<Vec<Automaton>, Limit> {
    let up_to = |is_end: &dyn Fn(State) -> bool| {
        let tags =
            (0..automaton.len()).map(|state| if is_end(state) { ACCEPT } else { REJECT }).collect();
        let edges: Vec<_> = automaton.transitions().filter(|edge| !is_end(edge.0)).collect();
        Automaton::new(automaton.classes, automaton.starts.clone(), tags, &edges)
    };
    let mut found = Vec::new();
    for state in
        (0..automaton.len()).filter(|&state| automaton.len() <= 100 && !automaton.accepts(state))
    {
        budget.spend(30 * automaton.size())?;
        let before = up_to(&|other| other == state);
        let reached = core::reachable(&before);
        let is_passed = |other| reached[other] && automaton.accepts(other);
        if !automaton.starts.contains(&state) && !(0..automaton.len()).any(is_passed) {
            found.push(core::trim(&before));
        }
    }
    budget.spend(30 * automaton.size())?;
    found.push(core::trim(&up_to(&|state| automaton.accepts(state))));
    found.reverse();
    Ok(found)
}

/// The DFA that reads the prefixes of the words of `before`, backwards.
fn backwards(before: Automaton, columns: &Columns, budget: &mut Budget) -> Result<Helper, Limit> {
    let dfa =
        Language::from(core::reverse(&core::prefixes(before))).minimal(MAX_STATES, budget)?.dfa;
    let tags: Vec<usize> = [REJECT].into_iter().chain(dfa.tags.iter().copied()).collect();
    Ok(Helper { table: Dense::new(&dfa, columns).table(), tags: encode(&tags, 2) })
}

/// The DFA that begins a try at every position. It is not minimized, so that its start state
/// means that no try is under way.
fn sweep(automaton: &Automaton, columns: &Columns, budget: &mut Budget) -> Result<Helper, Limit> {
    let idle = automaton.len();
    let mut edges: Vec<_> = automaton.transitions().collect();
    edges.extend((0..automaton.classes).map(|class| (idle, class, idle)));
    edges.extend(
        automaton
            .starts
            .iter()
            .flat_map(|&start| automaton.edges(start))
            .map(|e| (idle, e.class, e.target)),
    );
    let tags = automaton.tags.iter().copied().chain([REJECT]).collect();
    let nfa = Automaton::new(automaton.classes, vec![idle], tags, &edges);
    let acceptance = Acceptance { stop_early: true, ..Acceptance::default() };
    let dfa = core::determinize(&mut Subsets::new(&nfa), acceptance, MAX_STATES, budget)?;
    let mut dense = Dense::new(&dfa, columns);
    for next in dense.functions.iter_mut().flatten() {
        *next = match *next {
            0 => 1,
            state if dfa.accepts(state - 1) => 0,
            state => state,
        };
    }
    Ok(Helper { table: dense.table(), tags: Vec::new() })
}
