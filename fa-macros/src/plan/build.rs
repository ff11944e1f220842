//! Builds the plan of one type for a given engine, or tells what is in the way.

use fa_core::__private::{
    self as core, Alphabet, Automaton, Budget, Classes, DEFAULT_MAX_STATES, Language, Limit,
    Minimal, Size,
};

use super::dense::Dense;
use super::{
    Batch, Columns, Engine, Kernels, Matcher, Plan, Scout, Shortcut, Simulation, cost, matcher,
};
use crate::syntax::{self, Item, ItemKind};

/// The most bytes in the transition table of one automaton.
pub(super) const MAX_TABLE_BYTES: usize = 16 << 20;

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

    pub(super) fn deterministic(
        &self,
        minimal: &Minimal,
        wanted: Option<syntax::Engine>,
        budget: &mut Budget,
    ) -> Result<Plan, Obstacle> {
        let dfa = &minimal.dfa;
        budget.spend(20 * dfa.size())?;
        let (dfa, classes) = &core::merge_classes(dfa, self.classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        let engine = match wanted {
            Some(syntax::Engine::Match) if dfa.edge_count() > matcher::MAX_EDGES => {
                return Err(Obstacle::Edges(dfa.edge_count()));
            }
            Some(syntax::Engine::Table) => Engine::Table,
            None if !matcher::is_readable(dfa) => Engine::Table,
            _ => Engine::Match(Matcher::new(dfa, classes, &columns)),
        };
        let mut plan = Plan::new(engine, columns, dfa);
        plan.subsets = Some(minimal.subsets);
        plan.examples = self.examples(dfa, classes);

        let is_table = matches!(plan.engine, Engine::Table);
        let is_tuned = plan.columns.is_text() && !dfa.is_empty() && (is_table || wanted.is_none());
        if is_table || is_tuned {
            afford(plan.table_bytes(), budget)?;
            let dense = Dense::new(dfa, &plan.columns);
            if is_tuned {
                self.tune(&mut plan, &dense, dfa, classes, budget)?;
            }
            let in_kernels = plan.kernels.as_ref().is_some_and(Kernels::use_main_table);
            plan.table = (is_table || plan.scans || in_kernels).then(|| dense.table());
        }
        Ok(plan)
    }

    /// Adds the fast paths for text and bytes.
    fn tune(
        &self,
        plan: &mut Plan,
        dense: &Dense,
        dfa: &Automaton,
        classes: &Classes,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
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
                plan.shortcut = budget.attempt(1_000_000, meet)?;
            }
            plan.scout = self.scout(dfa, classes, &plan.columns, budget)?;
            plan.scans =
                self.item.attributes.search.is_some() || matches!(plan.engine, Engine::Table);
        }
        Ok(())
    }

    fn scout(
        &self,
        automaton: &Automaton,
        classes: &Classes,
        columns: &Columns,
        budget: &mut Budget,
    ) -> Result<Option<Scout>, Limit> {
        if self.item.attributes.search.is_none() || !columns.is_text() {
            return Ok(None);
        }
        Scout::new(automaton, classes, columns, budget)
    }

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
        if self.item.attributes.search.is_some() && !except.is_empty() {
            return Err(Obstacle::Unfinished);
        }
        budget.spend(40 * (nfa.size() + except.size()))?;
        let nfa = core::merge_twins(nfa);
        let vetoes_from = (!except.is_empty()).then_some(nfa.len());
        let (nfa, classes) =
            &core::merge_classes(&core::union(nfa, &core::merge_twins(except)), self.classes);
        let columns = Columns::new(&self.alphabet.kind, classes);
        afford(Simulation::bytes(nfa, &columns), budget)?;
        let mut plan =
            Plan::new(Engine::Nfa(Simulation::new(nfa, vetoes_from, &columns)), columns, nfa);
        if vetoes_from.is_none() {
            plan.examples = self.examples(nfa, classes);
            plan.scout = self.scout(nfa, classes, &plan.columns, budget)?;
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

/// Pays for a table, which is written out byte by byte.
fn afford(bytes: usize, budget: &mut Budget) -> Result<(), Obstacle> {
    if bytes > MAX_TABLE_BYTES {
        return Err(Obstacle::Table(bytes));
    }
    Ok(budget.spend(3 * bytes)?)
}
