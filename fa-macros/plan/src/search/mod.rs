//! Plans a search: which parts the runtime's `Searcher` gets, and their tables.
//!
//! The simulation can do everything, and the DFAs only make it faster. So they are paid for from
//! the reserve, and cut short when that runs low. A part that the pattern cannot need is left out.

mod bundle;
mod cover;
mod dfa;
mod layout;
mod liveness;
mod moves;
mod prefilter;
mod simulation;
mod window;

use fa_core::__private::search::{Effort, Pattern, Positions, Rule, SearchDfa, Seeding, flag};
use fa_core::__private::{Automaton, Budget, Classes, Kind, Limit, Size, max_len};
use fa_parse::report;
use fa_parse::syntax::{Attributes, Engine};
use fa_resolve::ReportLimit;
use proc_macro2::TokenStream;
use quote::quote;

use self::dfa::DfaTable;
use self::prefilter::Factor;
use self::simulation::Simulation;
use crate::bytecode::Bytecode;
use crate::kernel::filter::share;
use crate::planner::Planner;
use crate::tables::{Columns, Definition, Statics, Width, number, option};

/// What the names of a search's tables begin with.
const PREFIX: &str = "SEARCH_";

/// A DFA may have so many states, and so many more for each position of the pattern.
const STATES: usize = 1000;
const STATES_PER_POSITION: usize = 4;
/// Ordinary text hardly ever gets past so many of the likeliest states of the forward DFA.
const LIKELY_STATES: usize = 10_000;
/// The same as `STATES` for the steps to build a DFA, and the most.
const STEPS: usize = 6_000_000;
const STEPS_PER_POSITION: usize = 4000;
const MAX_STEPS: usize = 30_000_000;
/// The steps for each state that `#[max_states]` allows, and the most states that count.
const STEPS_PER_STATE: usize = 1000;
const MAX_PAID_STATES: usize = 80_000;
/// The steps to turn one edge around.
const STEPS_TO_REVERSE: usize = 8;
/// The most cells in the table of a DFA.
const MAX_CELLS: usize = 2 << 20;
/// The same under `#[engine(match)]`, which asks for small code.
const MAX_SMALL_CELLS: usize = 4 << 10;

/// With more positions than this, a simulation is slow enough for part of an anchored DFA to pay.
const SLOW_SIMULATION: usize = 1024;
/// The bytes past which a word is not compared whole, since that may be done in vain.
const MAX_WORD: usize = 64;
/// If no match is longer than this, trying each start in turn is fast on every input.
const SHORT_MATCH: usize = 32;
/// If the forward DFA never reads further than this past a match, it is fast on every input.
const SHORT_OVERRUN: usize = 16;

pub enum Search {
    /// Every match spans the input, so the machine itself finds it.
    Whole,
    Parts(Box<Searcher>),
}

/// The runtime's `Searcher`.
pub struct Searcher {
    columns: Columns,
    /// Whether the classifier is to be small rather than fast.
    is_small: bool,
    anchor: Anchor,
    min_len: usize,
    prefilter: Option<Factor>,
    word: Option<Vec<u8>>,
    dfas: Dfas,
    bytecode: Option<Bytecode>,
    simulation: Option<Simulation>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Anchor {
    None,
    Start,
    End,
}

#[derive(Default)]
struct Dfas {
    forward: Option<DfaTable>,
    backward: Option<DfaTable>,
    anchored: Option<DfaTable>,
    /// Whether `forward` leaves starts that `anchored` is not there for.
    needs_tries: bool,
}

impl Planner<'_> {
    pub fn search(&mut self, pattern: &Pattern) -> report::Result<Search> {
        Search::new(pattern, &self.alphabet.kind, &self.item.attributes, self.budget, self.tuning)
            .map_err(|limit| self.report.limit(self.site, "this is too large to search for", limit))
    }
}

impl Search {
    fn new(
        pattern: &Pattern,
        kind: &Kind,
        attributes: &Attributes,
        budget: &mut Budget,
        reserve: &mut Budget,
    ) -> Result<Self, Limit> {
        let nfa = &pattern.nfa;
        let anchor = match (nfa.is_anchored_at_start(), nfa.is_anchored_at_end()) {
            (true, true) => return Ok(Search::Whole),
            (true, false) => Anchor::Start,
            (false, true) => Anchor::End,
            (false, false) => Anchor::None,
        };
        let columns = Columns::new(kind, &pattern.classes);
        let engine = attributes.chosen_engine();
        let is_small = engine == Some(Engine::Match);
        let outline = reserve.attempt(usize::MAX, |budget| nfa.without_contexts(budget));
        let outline = outline.ok().flatten().filter(|_| anchor == Anchor::None);
        let word = outline.as_ref().filter(|_| nfa.contexts.count == 1);
        let word = word.and_then(|outline| only_word(outline, &pattern.classes, kind));
        let prefilter = match &outline {
            Some(outline) if columns.is_text() && !is_small => {
                Factor::new(outline, &pattern.classes, &columns, word.is_some(), reserve)
            }
            _ => None,
        };

        let mut builder = DfaBuilder::new(pattern, &columns, attributes, reserve);
        let (mut dfas, suffice) = match anchor {
            _ if engine == Some(Engine::Nfa) => (Dfas::default(), false),
            Anchor::Start => builder.at_start(),
            Anchor::End => builder.at_end(),
            Anchor::None => builder.anywhere(outline.as_ref().is_some_and(is_short)),
        };
        if columns.is_text() && !is_small {
            // A filter leaves the idle loop faster.
            let except = flag::STOP | if prefilter.is_some() { flag::IDLE } else { 0 };
            dfas.forward = dfas.forward.map(|dfa| dfa.with_loops(&columns, except));
        }
        let is_tried = nfa.rule == Rule::First && !is_small && dfas.needs_tries;
        let build = |budget: &mut Budget| {
            let columns = Columns::new(kind, &pattern.classes);
            Bytecode::new(pattern.bytecode(budget)?, columns, &nfa.contexts, PREFIX, budget)
        };
        let bytecode = is_tried.then(|| reserve.attempt(STEPS, build).ok().flatten()).flatten();
        let mut simulation =
            if suffice { None } else { Some(Simulation::new(nfa, &columns, budget)?) };
        if anchor != Anchor::End && !matches!(engine, Some(Engine::Nfa | Engine::Match)) {
            let max_states = attributes.max_states.unwrap_or(usize::MAX);
            simulation = simulation.map(|simulation| simulation.with_live_dfa(max_states, reserve));
        }
        let min_len = nfa.min_len().min(u16::MAX.into());
        let searcher = Searcher {
            columns,
            is_small,
            anchor,
            min_len,
            prefilter,
            word,
            dfas,
            bytecode,
            simulation,
        };
        Ok(Search::Parts(Box::new(searcher)))
    }

    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        let Search::Parts(searcher) = self else { return "the whole input".to_owned() };
        let Dfas { forward, backward, anchored, .. } = &searcher.dfas;
        let mut parts = Vec::from_iter(searcher.prefilter.as_ref().map(|_| "filter".to_owned()));
        for (role, dfa) in [("forward", forward), ("backward", backward), ("anchored", anchored)] {
            parts.extend(dfa.as_ref().map(|dfa| dfa.summary(role)));
        }
        parts.extend(searcher.bytecode.as_ref().map(Bytecode::summary));
        parts.extend(searcher.simulation.as_ref().map(Simulation::summary));
        parts.join(", ")
    }
}

/// The bytes of the only word of `outline`, if that is short text.
fn only_word(outline: &Automaton, classes: &Classes, kind: &Kind) -> Option<Vec<u8>> {
    let mut word = Vec::new();
    let mut state = *outline.starts.first()?;
    while let [edge] = outline.edges(state) {
        let [(symbol, last)] = *classes.members(edge.class).ranges() else { return None };
        if outline.accepts(state) || symbol != last || word.len() >= MAX_WORD {
            return None;
        }
        match kind {
            Kind::Chars => word.extend(char::from_u32(symbol)?.to_string().bytes()),
            Kind::Bytes => word.push(symbol as u8),
            Kind::Variants(_) => return None,
        }
        state = edge.target;
    }
    (outline.edges(state).is_empty() && !word.is_empty()).then_some(word)
}

fn is_short(outline: &Automaton) -> bool {
    max_len(outline).is_none_or(|longest| longest <= Size::Exactly(SHORT_MATCH as u128))
}

/// Builds DFAs. Each plan comes with whether they suffice without a simulation.
struct DfaBuilder<'a> {
    nfa: &'a Positions,
    columns: &'a Columns,
    /// For each neighbour, its share of ordinary text.
    shares: Vec<f64>,
    /// The most states of the forward DFA, and of any other.
    likely_states: usize,
    states: usize,
    steps: usize,
    reserve: &'a mut Budget,
}

impl<'a> DfaBuilder<'a> {
    fn new(
        pattern: &'a Pattern,
        columns: &'a Columns,
        attributes: &Attributes,
        reserve: &'a mut Budget,
    ) -> Self {
        let Pattern { classes, nfa, .. } = pattern;
        let positions = nfa.positions.len();
        let states = attributes.max_states.unwrap_or(STATES + STATES_PER_POSITION * positions);
        let steps = (STEPS + STEPS_PER_POSITION * positions)
            .min(MAX_STEPS)
            .max(STEPS_PER_STATE * attributes.max_states.unwrap_or(0).min(MAX_PAID_STATES));
        let mut shares: Vec<f64> = (0..classes.len()).map(|c| share(classes.members(c))).collect();
        // All that is never read, and the edge.
        shares.extend([(1.0 - shares.iter().sum::<f64>()).max(0.0), 0.0]);
        let is_small = attributes.chosen_engine() == Some(Engine::Match);
        let states = states.min(if is_small { MAX_SMALL_CELLS } else { MAX_CELLS } / shares.len());
        let likely_states = states.min(attributes.max_states.unwrap_or(LIKELY_STATES));
        DfaBuilder { nfa, columns, shares, likely_states, states, steps, reserve }
    }

    /// As much of a DFA as can be afforded.
    fn partial(&mut self, nfa: &Positions, seeding: Seeding) -> Option<SearchDfa> {
        let states = if seeding == Seeding::Everywhere { self.likely_states } else { self.states };
        let effort = Effort { states, shares: &self.shares };
        let build = |budget: &mut Budget| Ok(SearchDfa::new(nfa, seeding, effort, budget));
        self.reserve.attempt(self.steps, build).ok().flatten()
    }

    /// The DFA for matches that begin where a scan does, if all of it can be afforded.
    fn complete(&mut self, nfa: &Positions) -> Option<DfaTable> {
        let dfa = self.partial(nfa, Seeding::Once).filter(|dfa| !dfa.has(flag::ESCAPE))?;
        Some(DfaTable::new(&dfa, self.columns))
    }

    fn backward(&mut self) -> Option<DfaTable> {
        self.reserve.spend(STEPS_TO_REVERSE * self.nfa.edge_count()).ok()?;
        self.complete(&self.nfa.reversed())
    }

    fn at_start(&mut self) -> (Dfas, bool) {
        let dfa = self.partial(self.nfa, Seeding::Once);
        let suffice = dfa.as_ref().is_some_and(|dfa| !dfa.has(flag::ESCAPE));
        let forward = dfa.map(|dfa| DfaTable::new(&dfa, self.columns));
        (Dfas { forward, needs_tries: !suffice, ..Dfas::default() }, suffice)
    }

    fn at_end(&mut self) -> (Dfas, bool) {
        let backward = self.backward();
        let suffice = backward.is_some();
        (Dfas { backward, ..Dfas::default() }, suffice)
    }

    fn anywhere(&mut self, is_short: bool) -> (Dfas, bool) {
        let Some(dfa) = self.partial(self.nfa, Seeding::Everywhere) else {
            return (Dfas::default(), false);
        };
        let forward = Some(DfaTable::new(&dfa, self.columns));
        if !dfa.has(flag::ESCAPE) {
            let is_needed = dfa.has(flag::LATER_START);
            let backward = if is_needed { self.backward() } else { None };
            if backward.is_some() || !is_needed {
                let suffice = is_short || dfa.overruns_at_most(SHORT_OVERRUN);
                return (Dfas { forward, backward, ..Dfas::default() }, suffice);
            }
        }
        let anchored = self.partial(self.nfa, Seeding::Once);
        let is_complete = anchored.as_ref().is_some_and(|dfa| !dfa.has(flag::ESCAPE));
        let anchored =
            anchored.filter(|_| is_complete || self.nfa.positions.len() > SLOW_SIMULATION);
        let anchored = anchored.map(|dfa| DfaTable::new(&dfa, self.columns));
        (
            Dfas { forward, backward: None, needs_tries: anchored.is_none(), anchored },
            is_short && is_complete,
        )
    }
}

impl Searcher {
    /// The type and the value of its `static`.
    pub fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let classifier = statics.classifier_for(PREFIX, &self.columns, self.is_small);
        let decodes = self.columns.decodes();
        let edge = number(self.columns.len());
        let anchor = match self.anchor {
            Anchor::None => quote!(None),
            Anchor::Start => quote!(Start),
            Anchor::End => quote!(End),
        };
        let min_len = number(self.min_len);
        let absent = || Definition { ty: quote!(()), value: quote!(()) };
        let Definition { ty: prefilter_type, value: prefilter } =
            self.prefilter.as_ref().map_or_else(absent, |factor| factor.definition(statics));
        let Definition { ty: simulation_type, value: simulation } =
            self.simulation.as_ref().map_or_else(absent, |found| found.definition(statics));

        let bytecode = option(
            self.bytecode
                .as_ref()
                .map(|bytecode| bytecode.define(statics))
                .map(|name| quote!(&#name)),
        );
        let word = option(self.word.as_ref().map(|word| statics.data(word)));

        let dfas = [&self.dfas.forward, &self.dfas.backward, &self.dfas.anchored];
        let most_states = dfas.into_iter().flatten().map(DfaTable::states).max();
        let width = Width::of(most_states.unwrap_or(0));
        let [forward, backward, anchored]: [TokenStream; 3] =
            dfas.map(|dfa| option(dfa.as_ref().map(|dfa| dfa.value(width, statics))));
        let width = number(width.bytes());
        Definition {
            ty: quote!(__fa::Searcher<#prefilter_type, #simulation_type, #width>),
            value: quote! {
                __fa::Searcher {
                    neighbours: __fa::Neighbours { classifier: &#classifier, decodes: #decodes, edge: #edge },
                    anchor: __fa::Anchor::#anchor,
                    min_len: #min_len,
                    prefilter: #prefilter,
                    word: #word,
                    forward: #forward,
                    backward: #backward,
                    anchored: #anchored,
                    bytecode: #bytecode,
                    simulation: #simulation,
                }
            },
        }
    }
}
