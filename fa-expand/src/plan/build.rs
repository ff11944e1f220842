//! Builds the plan of one type's machine for a given engine, or tells what is in the way.

use std::rc::Rc;

use fa_base::CollectVec;
use fa_core::__private::{
    self as core, Alphabet, Automaton, Budget, Classes, DEFAULT_MAX_STATES, Language, Limit,
    Minimal, Size,
};

use super::{
    Dfa, Engine, Longest, Matcher, Plan, Recognize, Role, Run, Scrutinee, Simulation, Step, matcher,
};
use crate::check::Protocol;
use crate::kernel::{self, Subject};
use crate::syntax::{self, Item, ItemKind};
use crate::tables::{Columns, Dense, Table, Tags};

/// The most bytes in the transition table of one automaton.
pub const MAX_TABLE_BYTES: usize = 16 << 20;

/// The steps, for each unit of a DFA's size, to merge its classes and choose its kernels.
const STEPS_TO_PLAN_DFA: usize = 20;
/// The steps, for each unit of an NFA's size, to merge its states and classes and number it.
const STEPS_TO_PLAN_NFA: usize = 40;
/// The steps to write out one byte of a table.
pub const STEPS_PER_BYTE: usize = 3;

/// Why an engine cannot be had.
pub(super) enum Obstacle {
    /// A DFA is needed, and determinizing was given up.
    Unfinished,
    /// The DFA has so many states, which is more than `#[max_states]` allows.
    States(usize),
    /// A `match` would have so many edges.
    Edges(usize),
    /// A table would take so many bytes.
    Table(usize),
    /// The budget is spent.
    Work,
}

/// Planning meets no other limit than that on work.
impl From<Limit> for Obstacle {
    fn from(_: Limit) -> Self {
        Obstacle::Work
    }
}

pub(super) struct Builder<'a> {
    pub alphabet: &'a Alphabet,
    pub item: &'a Item,
    pub classes: &'a Classes,
}

impl Builder<'_> {
    pub(super) fn max_states(&self) -> usize {
        self.item.attributes.max_states.unwrap_or(DEFAULT_MAX_STATES)
    }

    /// The plan that runs a DFA, with the engine that is `wanted` or else the best one.
    pub(super) fn deterministic(
        &self,
        minimal: &Minimal,
        wanted: Option<syntax::Engine>,
        budget: &mut Budget,
    ) -> Result<Plan, Obstacle> {
        budget.spend(STEPS_TO_PLAN_DFA * minimal.dfa.size())?;
        let (dfa, classes) = &core::merge_classes(&minimal.dfa, self.classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        let matcher = matcher(dfa, classes, &columns, wanted)?;
        let has_kernels =
            columns.is_text() && !dfa.is_empty() && wanted != Some(syntax::Engine::Match);

        let planned = match matcher {
            Some(matcher) if !has_kernels => {
                Dfa::stepping(dfa, minimal.subsets, Step::Match(matcher))
            }
            matcher => {
                afford(Table::bytes(dfa.len(), &columns), budget)?;
                let dense = &Dense::new(dfa, &columns);
                let table = &Rc::new(dense.table());
                let step = matcher.map_or_else(|| Step::Table(table.clone()), Step::Match);
                let planned = Dfa::stepping(dfa, minimal.subsets, step);
                if has_kernels {
                    let longest = longest_word(dfa);
                    let tags = &Tags::new(dfa);
                    let columns = &columns;
                    let subject = Subject { dfa, classes, columns, dense, tags, table, longest };
                    match &self.item.kind {
                        ItemKind::Enum(..) => fast_lexer(planned, &subject),
                        _ => fast_recognizer(planned, &subject),
                    }
                } else {
                    planned
                }
            }
        };
        Ok(Plan {
            columns,
            states: dfa.len(),
            engine: Engine::Dfa(planned),
            role: Role::Recognizer,
            split: None,
            protocol: None,
            examples: self.examples(dfa, classes),
            explanation: None,
        })
    }

    /// The plan that keeps every written state. It has no kernels, which rely on a minimal DFA.
    pub(super) fn as_written(
        &self,
        protocol: &Protocol,
        wanted: Option<syntax::Engine>,
        budget: &mut Budget,
    ) -> Result<Plan, Obstacle> {
        budget.spend(2 * STEPS_TO_PLAN_DFA * protocol.dfa.size())?;
        let (dfa, classes) = &core::merge_classes(&protocol.dfa, &protocol.classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        let step = match matcher(dfa, classes, &columns, wanted)? {
            Some(matcher) => Step::Match(matcher),
            None => {
                afford(Table::bytes(dfa.len(), &columns), budget)?;
                Step::Table(Rc::new(Dense::new(dfa, &columns).table()))
            }
        };
        let minimal = Language::from(core::trim(dfa)).try_minimal(dfa.len(), budget)?.dfa;
        Ok(Plan {
            columns,
            states: minimal.len(),
            engine: Engine::Dfa(Dfa::stepping(dfa, dfa.len(), step)),
            role: Role::Recognizer,
            split: None,
            protocol: None,
            examples: self.examples(&minimal, classes),
            explanation: None,
        })
    }

    /// The plan that simulates the NFA of a `struct`.
    pub(super) fn simulated(
        &self,
        language: &Language,
        budget: &mut Budget,
    ) -> Result<Plan, Obstacle> {
        // A subtraction is carried out if it can be: only then is a dead run noticed at once.
        let subtracted;
        let Language { nfa, except } = match language.subtracted(self.max_states(), budget) {
            Ok(nfa) => {
                subtracted = nfa.into();
                &subtracted
            }
            Err(Limit::Work) => return Err(Obstacle::Work),
            Err(_) => language,
        };
        let has_vetoes = !except.is_empty();
        budget.spend(STEPS_TO_PLAN_NFA * (nfa.size() + except.size()))?;
        let nfa = core::merge_twins(nfa);
        let vetoes_from = has_vetoes.then_some(nfa.len());
        let both = core::union(nfa, &core::merge_twins(except));
        let (nfa, classes) = &core::merge_classes(&both, self.classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        afford(Simulation::bytes(nfa, &columns), budget)?;
        Ok(Plan {
            states: nfa.len(),
            engine: Engine::Nfa(Simulation::new(nfa, vetoes_from, &columns)),
            role: Role::Recognizer,
            split: None,
            protocol: None,
            columns,
            examples: if has_vetoes { Vec::new() } else { self.examples(nfa, classes) },
            explanation: None,
        })
    }

    fn examples(&self, automaton: &Automaton, classes: &Classes) -> Vec<String> {
        const WANTED: usize = 4;
        const STEPS: usize = 300;
        const LONGEST: usize = 60;
        let spelling = classes.spelling(self.alphabet);
        let mut words = core::words(automaton, &spelling, WANTED, STEPS);
        words.retain(|word| word.len() <= LONGEST);
        words.iter().map(|word| self.alphabet.word(&spelling.spell(word))).collect_vec()
    }
}

/// The `match` that steps a DFA, unless a table does.
fn matcher(
    dfa: &Automaton,
    classes: &Classes,
    columns: &Columns,
    wanted: Option<syntax::Engine>,
) -> Result<Option<Matcher>, Obstacle> {
    let by_column = match wanted {
        Some(syntax::Engine::Match) if dfa.edge_count() > matcher::MAX_EDGES => {
            return Err(Obstacle::Edges(dfa.edge_count()));
        }
        // It asks for no tables, and the runs are there anyway.
        Some(syntax::Engine::Match) => Scrutinee::ColumnFromRuns,
        None if matcher::is_readable(dfa) => Scrutinee::ColumnFromClassifier,
        _ => return Ok(None),
    };
    let scrutinee = if matcher::has_few_ranges(classes) { Scrutinee::Symbol } else { by_column };
    Ok(Some(Matcher::new(dfa, classes, columns, scrutinee)))
}

/// Gives the DFA of a `struct` its kernels.
fn fast_recognizer(mut planned: Dfa, subject: &Subject<'_>) -> Dfa {
    let is_match = matches!(planned.step, Step::Match(_));
    let runs = kernel::for_runs(subject);
    planned.recognize = match kernel::for_words(subject, runs.as_ref()) {
        Some(kernel) => Recognize::Kernel(kernel),
        None if is_match && runs.is_some() => Recognize::Lookup,
        None => Recognize::Tag,
    };
    planned.run = runs.map_or(Run::Steps, Run::Kernels);
    // `longest_prefix` alone is not worth a table.
    if !is_match {
        planned.longest = Longest::Table(subject.table.clone());
    }
    planned
}

/// Gives the DFA of an `enum` its kernels.
fn fast_lexer(mut planned: Dfa, subject: &Subject<'_>) -> Dfa {
    planned.run = kernel::for_runs(subject).map_or(Run::Steps, Run::Kernels);
    planned.longest = Longest::Table(subject.table.clone());
    planned
}

/// The symbols in the longest word, if the language is finite.
fn longest_word(dfa: &Automaton) -> Option<usize> {
    match core::max_len(dfa) {
        Some(Size::Exactly(symbols)) => Some(symbols as usize),
        _ => None,
    }
}

/// Pays for a table, which is written out byte by byte.
fn afford(bytes: usize, budget: &mut Budget) -> Result<(), Obstacle> {
    if bytes > MAX_TABLE_BYTES {
        return Err(Obstacle::Table(bytes));
    }
    Ok(budget.spend(STEPS_PER_BYTE * bytes)?)
}
