//! Decides how each type is run: its engine, its kernels, and what its role needs besides.
//!
//! A plan is plain data, and `emit` makes no choice of its own. `choice` picks the engine, and
//! `build` makes the plan for it.

mod build;
mod choice;
mod matcher;
mod simulation;

use std::rc::Rc;

use fa_base::CollectVec;
use fa_core::__private::{Automaton, Budget, Classes, Explanation, Kind};

use self::build::Builder;
pub use self::build::{MAX_TABLE_BYTES, STEPS_PER_BYTE};
use self::choice::Chooser;
pub use self::matcher::{Matcher, Scrutinee};
pub use self::simulation::Simulation;
use crate::check::{Checked, NamedState};
use crate::kernel::{Kernels, WordKernel};
use crate::lexer::Lexer;
use crate::planner::Planner;
use crate::report::{Report, Result};
use crate::resolve::Resolved;
use crate::search::Search;
use crate::split::Split;
use crate::syntax::{Item, ItemKind};
use crate::tables::{Columns, Table, Tags, Width};

pub struct Plan {
    pub columns: Columns,
    /// The states of the minimal DFA or of the NFA, without the dead one.
    pub states: usize,
    pub engine: Engine,
    pub role: Role,
    /// How a `struct` with fields gets them.
    pub split: Option<Split>,
    /// The written states, under `#[states]` or `#[typestate]`.
    pub protocol: Option<Vec<NamedState>>,
    /// Some shortest words, as literals.
    pub examples: Vec<String>,
    pub explanation: Option<Explanation>,
}

pub enum Engine {
    Dfa(Dfa),
    Nfa(Simulation),
}

/// A minimal DFA, and how it does each of the things that the runtime asks of a machine.
pub struct Dfa {
    /// The states before minimizing.
    pub subsets: usize,
    pub width: Width,
    pub tags: Tags,
    pub step: Step,
    pub run: Run,
    pub recognize: Recognize,
    pub longest: Longest,
}

/// How a DFA reads one symbol.
pub enum Step {
    Match(Matcher),
    Table(Rc<Table>),
}

/// How a DFA finds its state after a slice.
pub enum Run {
    Steps,
    Kernels(Kernels),
}

/// How a DFA tells whether a slice is a word.
pub enum Recognize {
    /// It runs, and asks for the tag.
    Tag,
    /// It runs, and looks the state up in a table.
    Lookup,
    Kernel(Box<dyn WordKernel>),
}

/// How a DFA finds the longest word at a position.
pub enum Longest {
    Steps,
    Table(Rc<Table>),
}

/// What a type is for.
pub enum Role {
    /// A `struct`.
    Recognizer,
    /// A `struct` with `#[search]`.
    Search(Search),
    /// An `enum`.
    Lexer(Box<Lexer>),
}

/// For each item that generates a type, its plan.
pub fn plan(
    resolved: &Resolved<'_>,
    checked: Vec<Option<Result<Checked>>>,
    report: &mut Report,
    budget: &mut Budget,
) -> Vec<Option<Result<Plan>>> {
    let alphabet = resolved.terms.alphabet();
    let reserve = &mut Budget::default();
    // Searches and splits have a reserve of their own, so that they never cost another type its table.
    let tuning = &mut Budget::default();
    let plan = |(item, checked): (&Item, Option<Result<Checked>>)| {
        let site = &item.name()?.site;
        Some(checked?.and_then(|checked| {
            let mut chooser = Chooser {
                builder: Builder { alphabet, item, classes: &checked.classes },
                language: &checked.language,
                minimal: checked.minimal.as_ref(),
                site,
                report,
                budget,
                reserve,
            };
            let mut plan = chooser.choose(checked.protocol.as_ref())?;
            let (kind, attributes) = (&alphabet.kind, &item.attributes);
            if let Some(pattern) = &checked.pattern {
                let search = Search::new(pattern, kind, attributes, budget, tuning);
                let too_large =
                    |limit| report.limit(site, "this is too large to search for", limit);
                plan.role = Role::Search(search.map_err(too_large)?);
            }
            let mut planner = Planner { kind, attributes, site, report, budget, reserve: tuning };
            if let ItemKind::Enum(_, variants) = &item.kind {
                plan.role = Role::Lexer(Box::new(planner.lexer(variants, &checked)?));
            }
            plan.split = checked.fields.as_ref().map(|proved| planner.split(proved)).transpose()?;
            let protocol = checked.protocol.map(|protocol| protocol.states);
            Ok(Plan { protocol, explanation: checked.explanation, ..plan })
        }))
    };
    resolved.block.items.iter().zip(checked).map(plan).collect_vec()
}

impl Plan {
    /// The plan of an `item` that failed to build: it has the same API, and accepts nothing.
    pub fn stub(kind: &Kind, item: &Item) -> Self {
        let empty = Automaton::empty(0);
        let classes = Classes::none();
        let columns = Columns::new(kind, &classes);
        let step = Step::Match(Matcher::new(&empty, &classes, &columns, Scrutinee::Symbol));
        let role = match (&item.kind, &item.attributes.search) {
            (ItemKind::Enum(..), _) => Role::Lexer(Box::default()),
            (_, Some(_)) => Role::Search(Search::Whole),
            (_, None) => Role::Recognizer,
        };
        let engine = Engine::Dfa(Dfa::stepping(&empty, 0, step));
        Plan {
            columns,
            states: 0,
            engine,
            role,
            split: None,
            protocol: None,
            examples: Vec::new(),
            explanation: None,
        }
    }

    fn simulation(&self) -> Option<&Simulation> {
        match &self.engine {
            Engine::Dfa(_) => None,
            Engine::Nfa(simulation) => Some(simulation),
        }
    }

    /// The bytes that the transitions take as a table.
    fn table_bytes(&self) -> usize {
        match &self.engine {
            Engine::Dfa(_) => Table::bytes(self.states, &self.columns),
            Engine::Nfa(simulation) => simulation.rows.len() + simulation.jumps.len(),
        }
    }
}

impl Engine {
    /// What `#[engine]` calls it.
    pub fn name(&self) -> &'static str {
        match self {
            Engine::Dfa(Dfa { step: Step::Match(_), .. }) => "match",
            Engine::Dfa(Dfa { step: Step::Table(_), .. }) => "table",
            Engine::Nfa(_) => "nfa",
        }
    }
}

impl Dfa {
    /// A DFA that does everything by `step`.
    fn stepping(dfa: &Automaton, subsets: usize, step: Step) -> Self {
        let tags = Tags::new(dfa);
        Dfa {
            subsets,
            width: Width::of(tags.len()),
            tags,
            step,
            run: Run::Steps,
            recognize: Recognize::Tag,
            longest: Longest::Steps,
        }
    }
}
