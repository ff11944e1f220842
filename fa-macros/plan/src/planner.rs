//! What the planning of one type works with.

use fa_check::Automata;
use fa_core::__private::{Alphabet, Budget, DEFAULT_MAX_STATES, Limit};
use fa_parse::report::{Report, Reported, Site};
use fa_parse::syntax::{Engine, Item};
use fa_resolve::ReportLimit;

/// Each part of a plan adds its own methods.
pub struct Planner<'a> {
    pub alphabet: &'a Alphabet,
    pub item: &'a Item,
    pub automata: &'a Automata,
    /// Where errors go.
    pub site: &'a Site,
    pub report: &'a mut Report,
    pub budget: &'a mut Budget,
    /// Pays for work that a type can do without: a very large table, or trying an alternative.
    /// So such work never makes another type of the block fail.
    pub reserve: &'a mut Budget,
    /// Pays for what only makes a search or a split faster, so that no type loses its table to that.
    pub tuning: &'a mut Budget,
}

impl Planner<'_> {
    /// The same for a part of the type, which has its own `site`.
    pub fn at<'b>(&'b mut self, site: &'b Site) -> Planner<'b> {
        let Planner { alphabet, item, automata, report, budget, reserve, tuning, .. } = self;
        Planner { alphabet, item, automata, site, report, budget, reserve, tuning }
    }

    pub fn has_engine(&self, engine: Engine) -> bool {
        self.item.attributes.chosen_engine() == Some(engine)
    }

    /// Reports that the budget is spent.
    pub fn out_of_work(&mut self) -> Reported {
        self.report.limit(self.site, "this is too large to build", Limit::Work)
    }

    /// The most states that a DFA is built up to.
    pub fn max_states(&self) -> usize {
        self.item.attributes.max_states.unwrap_or(DEFAULT_MAX_STATES)
    }
}
