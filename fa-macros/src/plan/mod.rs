//! Chooses the engine and the kernels for each automaton, and lays out their tables.
//!
//! A plan is plain data: `emit` makes no choice of its own. In a plan, state 0 is dead and the
//! states of the minimal DFA follow from 1.

mod batch;
mod build;
mod choice;
mod columns;
mod cost;
mod dense;
mod factor;
mod kernels;
mod matcher;
mod scout;
mod shortcut;
mod simulation;

use fa_core::__private::{Automaton, Budget, Classes, Explanation, Kind};

pub use self::batch::Batch;
use self::build::Builder;
use self::choice::Chooser;
pub use self::columns::{Columns, High};
pub use self::dense::Table;
pub use self::factor::Filter;
pub use self::kernels::{Kernel, Kernels, Shuffle};
pub use self::matcher::Matcher;
pub use self::scout::{Helper, Scout};
pub use self::shortcut::{Paths, Shortcut};
pub use self::simulation::Simulation;
use crate::check::Checked;
use crate::report::{Report, Result};
use crate::resolve::Resolved;
use crate::syntax::Item;

pub struct Plan {
    pub columns: Columns,
    pub engine: Engine,
    /// The states of the minimal DFA or of the NFA, without the dead one.
    pub states: usize,
    /// The states before minimizing, if there is a DFA.
    pub subsets: Option<usize>,
    /// The tag of each state of the DFA.
    pub tags: Vec<usize>,
    /// The transition table, if the engine or anything else below needs it.
    pub table: Option<Table>,
    /// Whether `table` also serves to find the longest word at a position.
    pub scans: bool,
    pub kernels: Option<Kernels>,
    pub shortcut: Option<Shortcut>,
    pub batch: Option<Batch>,
    pub scout: Option<Scout>,
    /// Some shortest words, as literals.
    pub examples: Vec<String>,
    pub explanation: Option<Explanation>,
}

pub enum Engine {
    Match(Matcher),
    Table,
    Nfa(Simulation),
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
    let plan = |(item, checked): (&Item, Option<Result<Checked>>)| {
        let site = &item.name()?.site;
        Some(checked?.and_then(|Checked { classes, language, minimal, explanation }| {
            let mut chooser = Chooser {
                builder: Builder { alphabet, item, classes: &classes },
                language: &language,
                minimal: minimal.as_ref(),
                site,
                report,
                budget,
                reserve,
            };
            Ok(Plan { explanation, ..chooser.choose()? })
        }))
    };
    resolved.block.items.iter().zip(checked).map(plan).collect()
}

impl Plan {
    /// The plan of a type that failed to build: it accepts nothing.
    pub fn stub(kind: Kind) -> Self {
        let (dfa, classes) = (Automaton::empty(0), Classes::none());
        let columns = Columns::new(&kind, &classes);
        Plan::new(Engine::Match(Matcher::new(&dfa, &classes, &columns)), columns, &dfa)
    }

    fn simulation(&self) -> Option<&Simulation> {
        match &self.engine {
            Engine::Nfa(simulation) => Some(simulation),
            Engine::Match(_) | Engine::Table => None,
        }
    }

    /// The bytes that the transitions take as a table.
    fn table_bytes(&self) -> usize {
        match self.simulation() {
            Some(simulation) => simulation.rows.len() + simulation.jumps.len(),
            None => self.columns.len() * (self.states + 1) * dense::width(self.states + 1),
        }
    }

    /// The tags, as the runtime reads them.
    pub fn encoded_tags(&self) -> Vec<u8> {
        encode(&self.tags, 2)
    }

    fn new(engine: Engine, columns: Columns, automaton: &Automaton) -> Self {
        Plan {
            columns,
            engine,
            states: automaton.len(),
            subsets: None,
            tags: [0].into_iter().chain(automaton.tags.iter().copied()).collect(),
            table: None,
            scans: false,
            kernels: None,
            shortcut: None,
            batch: None,
            scout: None,
            examples: Vec::new(),
            explanation: None,
        }
    }
}

/// The numbers in little-endian order, in `width` bytes each.
fn encode(numbers: &[usize], width: usize) -> Vec<u8> {
    let mut encoded = vec![0; numbers.len() * width];
    let (bytes, mut index) = (&mut encoded[..], 0);
    while index < bytes.len() {
        bytes[index] = (numbers[index / width] >> (8 * (index % width))) as u8;
        index += 1;
    }
    encoded
}
