//! Chooses the engine and the kernels for each automaton, and lays out their tables.
//!
//! A plan is plain data: `emit` makes no choice of its own. In a plan, state 0 is dead and the
//! states of the minimal DFA follow from 1.

mod batch;
mod columns;
mod cost;
mod dense;
mod factor;
mod kernels;
mod matcher;
mod scout;
mod shortcut;
mod simulation;

use fa_core::__private::{
    self as core, Alphabet, Automaton, Budget, Classes, DEFAULT_MAX_STATES, Explanation, Kind,
    Language, Limit, Size,
};

pub use self::batch::Batch;
pub use self::columns::{Columns, High};
use self::dense::Dense;
pub use self::dense::Table;
pub use self::factor::Filter;
pub use self::kernels::{Kernel, Kernels, Shuffle};
pub use self::matcher::Matcher;
pub use self::scout::{Helper, Scout};
pub use self::shortcut::{Paths, Shortcut};
pub use self::simulation::Simulation;
use crate::check::Checked;
use crate::lint::Lint;
use crate::report::{Report, Result, Site};
use crate::resolve::Resolved;
use crate::syntax::{self, Item, ItemKind};

/// The most bytes in the transition table of one automaton.
const MAX_TABLE_BYTES: usize = 16 << 20;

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

struct Planner<'a> {
    alphabet: &'a Alphabet,
    item: &'a Item,
    site: &'a Site,
    report: &'a mut Report,
    budget: &'a mut Budget,
}

/// For each item that generates a type, its plan.
pub fn plan(
    resolved: &Resolved<'_>,
    checked: Vec<Option<Result<Checked>>>,
    report: &mut Report,
    budget: &mut Budget,
) -> Vec<Option<Result<Plan>>> {
    let alphabet = resolved.terms.alphabet();
    let plan = |(item, checked): (&Item, Option<Result<Checked>>)| {
        let mut planner = Planner { alphabet, item, site: &item.name()?.site, report, budget };
        Some(checked?.and_then(|checked| planner.plan(checked)))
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

impl Planner<'_> {
    fn plan(&mut self, checked: Checked) -> Result<Plan> {
        let Checked { classes, language, minimal, explanation } = checked;
        let attributes = &self.item.attributes;
        let max_states = attributes.max_states.unwrap_or(DEFAULT_MAX_STATES);
        let is_lexer = matches!(self.item.kind, ItemKind::Enum(..));
        let too_many = match &minimal {
            Some(minimal) if minimal.dfa.len() > max_states => {
                format!(
                    "the minimal DFA has {} states, past the limit of {max_states}",
                    minimal.dfa.len()
                )
            }
            _ => Limit::DfaStates(max_states).to_string(),
        };
        let help = "help: raise the limit with `#[max_states(N)]`";
        let plan = match (&attributes.engine, minimal) {
            (Some((syntax::Engine::Nfa, site)), _) if is_lexer => Err(self
                .report
                .error(site, "an `enum` needs a DFA: its engine is `match` or `table`")),
            (Some((syntax::Engine::Nfa, _)), _) => self.simulated(language, &classes, max_states),
            (_, Some(minimal)) if minimal.dfa.len() <= max_states => {
                let plan = self.deterministic(&minimal.dfa, &classes)?;
                Ok(Plan { subsets: Some(minimal.subsets), ..plan })
            }
            _ if is_lexer => Err(self
                .report
                .error(self.site, format!("an `enum` needs a DFA, but {too_many}\n{help}"))),
            (Some((_, site)), _) => Err(self.report.error(
                site,
                format!("this engine needs a DFA, but {too_many}\n{help}, or let the macro choose"),
            )),
            (None, minimal) => {
                let smaller = minimal
                    .filter(|m| m.dfa.len() < language.nfa.len() || !language.except.is_empty());
                let plan = self.simulated(
                    smaller.map_or(language, |m| m.dfa.into()),
                    &classes,
                    max_states,
                )?;
                let message = format!(
                    "{too_many}, so an NFA of {} states is simulated, which is slower\n{help}, or choose `#[engine(nfa)]`",
                    plan.states
                );
                self.report.lint(Lint::NfaFallback, attributes, self.site, message);
                Ok(plan)
            }
        }?;
        Ok(Plan { explanation, ..plan })
    }

    fn limit(&mut self, limit: Limit) -> crate::report::Reported {
        self.report.limit(self.site, "this is too large to build", limit)
    }

    /// Pays for a table, which is written out byte by byte.
    fn afford(&mut self, bytes: usize) -> Result<()> {
        if bytes > MAX_TABLE_BYTES {
            let (needed, limit) = (bytes.div_ceil(1 << 20), MAX_TABLE_BYTES >> 20);
            let message = format!(
                "the table takes {needed} MiB, past the limit of {limit} MiB\nhelp: split the language"
            );
            return Err(self.report.error(self.site, message));
        }
        self.budget.spend(3 * bytes).map_err(|limit| self.limit(limit))
    }

    fn deterministic(&mut self, dfa: &Automaton, classes: &Classes) -> Result<Plan> {
        let attributes = &self.item.attributes;
        self.budget.spend(20 * dfa.size()).map_err(|limit| self.limit(limit))?;
        let (dfa, classes) = &core::merge_classes(dfa, classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        let engine = match &attributes.engine {
            Some((syntax::Engine::Match, site)) if dfa.edge_count() > matcher::MAX_EDGES => {
                let (edges, limit) = (dfa.edge_count(), matcher::MAX_EDGES);
                let message = format!(
                    "the DFA has {edges} edges, past the limit of {limit} for a `match`\nhelp: use `#[engine(table)]`"
                );
                return Err(self.report.error(site, message));
            }
            Some((syntax::Engine::Table, _)) => Engine::Table,
            None if !matcher::is_readable(dfa) => Engine::Table,
            _ => Engine::Match(Matcher::new(dfa, classes, &columns)),
        };
        let mut plan = Plan::new(engine, columns, dfa);
        plan.examples = self.examples(dfa, classes);

        let is_table = matches!(plan.engine, Engine::Table);
        let is_tuned =
            plan.columns.is_text() && !dfa.is_empty() && (is_table || attributes.engine.is_none());
        if is_table || is_tuned {
            self.afford(plan.columns.len() * (dfa.len() + 1) * dense::width(dfa.len() + 1))?;
            let dense = Dense::new(dfa, &plan.columns);
            if is_tuned {
                self.tune(&mut plan, &dense, dfa, classes)?;
            }
            let in_kernels = plan.kernels.as_ref().is_some_and(Kernels::use_main_table);
            plan.table = (is_table || plan.scans || in_kernels).then(|| dense.table());
        }
        Ok(plan)
    }

    /// Adds the fast paths for text and bytes.
    fn tune(
        &mut self,
        plan: &mut Plan,
        dense: &Dense,
        dfa: &Automaton,
        classes: &Classes,
    ) -> Result<()> {
        let longest = match core::max_len(dfa) {
            Some(Size::Exactly(symbols)) => Some(symbols as usize),
            _ => None,
        };
        plan.kernels = cost::choose(dense, &plan.columns, longest);
        if let ItemKind::Enum(_, variants) = &self.item.kind {
            let skipped: Vec<bool> =
                variants.iter().map(|variant| variant.attributes.skip).collect();
            plan.batch = Batch::new(dense, &plan.columns, &plan.tags, &skipped);
            plan.scans = true;
        } else {
            plan.shortcut = Shortcut::new(dfa, classes, &plan.columns, longest);
            if let (None, Some(below)) = (&plan.shortcut, cost::meets_below(dense, &plan.columns)) {
                let meet = |budget: &mut Budget| Shortcut::meet(dfa, &plan.columns, below, budget);
                plan.shortcut =
                    self.budget.attempt(1_000_000, meet).map_err(|limit| self.limit(limit))?;
            }
            plan.scout = self.scout(dfa, classes, &plan.columns)?;
            plan.scans =
                self.item.attributes.search.is_some() || matches!(plan.engine, Engine::Table);
        }
        Ok(())
    }

    fn scout(
        &mut self,
        automaton: &Automaton,
        classes: &Classes,
        columns: &Columns,
    ) -> Result<Option<Scout>> {
        if self.item.attributes.search.is_none() || !columns.is_text() {
            return Ok(None);
        }
        Scout::new(automaton, classes, columns, self.budget).map_err(|limit| self.limit(limit))
    }

    fn simulated(
        &mut self,
        language: Language,
        classes: &Classes,
        max_states: usize,
    ) -> Result<Plan> {
        // A subtraction is carried out if it can be: only then is a dead run noticed at once.
        let Language { nfa, except } = match language.subtracted(max_states, self.budget) {
            Ok(nfa) => nfa.into(),
            Err(Limit::Work) => return Err(self.limit(Limit::Work)),
            Err(_) => language,
        };
        if let (Some(site), false) = (&self.item.attributes.search, except.is_empty()) {
            let limit = Limit::DfaStates(max_states);
            return Err(self.report.limit(
                site,
                "a complement or a difference needs a DFA to be searched for",
                limit,
            ));
        }
        self.budget.spend(40 * (nfa.size() + except.size())).map_err(|limit| self.limit(limit))?;
        let nfa = core::merge_twins(&nfa);
        let vetoes_from = (!except.is_empty()).then_some(nfa.len());
        let (nfa, classes) =
            &core::merge_classes(&core::union(nfa, &core::merge_twins(&except)), classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        self.afford(Simulation::bytes(nfa, &columns))?;
        let mut plan =
            Plan::new(Engine::Nfa(Simulation::new(nfa, vetoes_from, &columns)), columns, nfa);
        if vetoes_from.is_none() {
            plan.examples = self.examples(nfa, classes);
            plan.scout = self.scout(nfa, classes, &plan.columns)?;
        }
        Ok(plan)
    }

    fn examples(&self, automaton: &Automaton, classes: &Classes) -> Vec<String> {
        const LONGEST: usize = 60;
        let spelling = classes.spelling(self.alphabet);
        let words = core::words(automaton, &spelling, 4, 300)
            .into_iter()
            .filter(|word| word.len() <= LONGEST);
        words.map(|word| self.alphabet.word(&spelling.spell(&word))).collect()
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
