//! A DFA, and how it does each of the things that the runtime asks of a machine.

use std::rc::Rc;

use fa_check::Protocol;
use fa_core::__private::{
    self as core, Alphabet, Automaton, Budget, Classes, Kind, Language, Minimal, Size,
};
use fa_parse::syntax::Engine;

use crate::fit::{Obstacle, afford};
use crate::kernel::{self, Kernels, Subject, WordKernel};
use crate::matcher::{self, Matcher, Scrutinee};
use crate::outline::{Outline, examples};
use crate::tables::{Columns, Dense, Table, Tags, Width};

/// The steps, for each unit of a DFA's size, to merge its classes and choose its kernels.
const STEPS_TO_PLAN: usize = 20;

pub struct Dfa {
    pub outline: Outline,
    /// The states before minimizing.
    pub subsets: usize,
    pub tags: Tags,
    pub step: Step,
    pub reading: Reading,
}

/// How a DFA reads one symbol.
pub enum Step {
    Match(Matcher),
    Table(Rc<Table>),
}

/// How a DFA reads slices. By default, it takes a step for each symbol.
#[derive(Default)]
pub struct Reading {
    /// To find its state after a slice.
    pub run: Option<Kernels>,
    pub recognize: Recognize,
    /// To find the longest word at a position.
    pub longest: Option<Rc<Table>>,
}

/// How a DFA tells whether a slice is a word.
#[derive(Default)]
pub enum Recognize {
    /// It runs, and asks for the tag.
    #[default]
    Tag,
    /// It runs, and looks the state up in a table.
    Lookup,
    Kernel(Box<dyn WordKernel>),
}

/// What a DFA is planned for.
#[derive(Clone, Copy)]
pub(crate) struct Purpose<'a> {
    pub alphabet: &'a Alphabet,
    pub is_lexer: bool,
    /// Without one, the best is taken.
    pub engine: Option<Engine>,
}

impl Dfa {
    pub(crate) fn new(
        minimal: &Minimal,
        classes: &Classes,
        Purpose { alphabet, is_lexer, engine }: Purpose<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        budget.spend(STEPS_TO_PLAN * minimal.dfa.size())?;
        let (dfa, classes) = &core::merge_classes(&minimal.dfa, classes);
        let columns = Columns::new(&alphabet.kind, classes);
        let tags = Tags::new(dfa);
        let matcher = matcher(dfa, classes, &columns, engine)?;
        let (step, reading) =
            if columns.is_text() && !dfa.is_empty() && engine != Some(Engine::Match) {
                let dense = &dense(dfa, &columns, budget)?;
                let table = &Rc::new(dense.table());
                let longest = longest_word(dfa);
                let subject =
                    Subject { dfa, classes, columns: &columns, dense, tags: &tags, table, longest };
                let reading = match is_lexer {
                    true => Reading::of_lexer(&subject),
                    false => Reading::of_recognizer(&subject, matcher.is_some()),
                };
                (matcher.map_or_else(|| Step::Table(table.clone()), Step::Match), reading)
            } else {
                (Step::new(matcher, dfa, &columns, budget)?, Reading::default())
            };
        let outline =
            Outline { columns, states: dfa.len(), examples: examples(dfa, classes, alphabet) };
        Ok(Dfa { outline, subsets: minimal.subsets, tags, step, reading })
    }

    /// The DFA that keeps every written state. It has no kernels, which rely on a minimal one.
    pub(crate) fn as_written(
        protocol: &Protocol,
        Purpose { alphabet, engine, .. }: Purpose<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        budget.spend(2 * STEPS_TO_PLAN * protocol.dfa.size())?;
        let (dfa, classes) = &core::merge_classes(&protocol.dfa, &protocol.classes);
        let columns = Columns::new(&alphabet.kind, classes);
        let step = Step::new(matcher(dfa, classes, &columns, engine)?, dfa, &columns, budget)?;
        let minimal = Language::from(core::trim(dfa)).try_minimal(dfa.len(), budget)?.dfa;
        let examples = examples(&minimal, classes, alphabet);
        let outline = Outline { columns, states: minimal.len(), examples };
        Ok(Dfa {
            outline,
            subsets: dfa.len(),
            tags: Tags::new(dfa),
            step,
            reading: Reading::default(),
        })
    }

    /// The DFA that accepts nothing.
    pub(crate) fn empty(kind: &Kind) -> Self {
        let (dfa, classes) = (&Automaton::empty(0), &Classes::none());
        let columns = Columns::new(kind, classes);
        let step = Step::Match(Matcher::new(dfa, classes, &columns, Scrutinee::Symbol));
        let outline = Outline { columns, states: 0, examples: Vec::new() };
        Dfa { outline, subsets: 0, tags: Tags::new(dfa), step, reading: Reading::default() }
    }

    pub fn width(&self) -> Width {
        Width::of(self.tags.len())
    }

    /// The bytes that the transitions take as a table.
    pub(crate) fn table_bytes(&self) -> usize {
        Table::bytes(self.outline.states, &self.outline.columns)
    }
}

impl Step {
    fn new(
        matcher: Option<Matcher>,
        dfa: &Automaton,
        columns: &Columns,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        Ok(match matcher {
            Some(matcher) => Step::Match(matcher),
            None => Step::Table(Rc::new(dense(dfa, columns, budget)?.table())),
        })
    }
}

impl Reading {
    fn of_recognizer(subject: &Subject<'_>, is_match: bool) -> Self {
        let run = kernel::for_runs(subject);
        let recognize = match kernel::for_words(subject, run.as_ref()) {
            Some(kernel) => Recognize::Kernel(kernel),
            None if is_match && run.is_some() => Recognize::Lookup,
            None => Recognize::Tag,
        };
        // `longest_prefix` alone is not worth a table.
        Reading { run, recognize, longest: (!is_match).then(|| subject.table.clone()) }
    }

    fn of_lexer(subject: &Subject<'_>) -> Self {
        let longest = Some(subject.table.clone());
        Reading { run: kernel::for_runs(subject), recognize: Recognize::Tag, longest }
    }
}

fn dense(dfa: &Automaton, columns: &Columns, budget: &mut Budget) -> Result<Dense, Obstacle> {
    afford(Table::bytes(dfa.len(), columns), budget)?;
    Ok(Dense::new(dfa, columns))
}

/// The `match` that steps a DFA, unless a table does.
fn matcher(
    dfa: &Automaton,
    classes: &Classes,
    columns: &Columns,
    wanted: Option<Engine>,
) -> Result<Option<Matcher>, Obstacle> {
    let by_column = match wanted {
        Some(Engine::Match) if dfa.edge_count() > matcher::MAX_EDGES => {
            return Err(Obstacle::Edges(dfa.edge_count()));
        }
        // It asks for no tables, and the runs are there anyway.
        Some(Engine::Match) => Scrutinee::ColumnFromRuns,
        None if matcher::is_readable(dfa) => Scrutinee::ColumnFromClassifier,
        _ => return Ok(None),
    };
    let scrutinee = if matcher::has_few_ranges(classes) { Scrutinee::Symbol } else { by_column };
    Ok(Some(Matcher::new(dfa, classes, columns, scrutinee)))
}

/// The symbols in the longest word, if the language is finite.
fn longest_word(dfa: &Automaton) -> Option<usize> {
    match core::max_len(dfa) {
        Some(Size::Exactly(symbols)) => Some(symbols as usize),
        _ => None,
    }
}
