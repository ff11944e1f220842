//! What the planning of a lexer and of a split both work with.

use fa_core::__private::{Budget, Kind};

use crate::report::{Report, Site};
use crate::syntax::{Attributes, Engine};

/// Its methods are in `lexer` and `split`.
pub struct Planner<'a> {
    pub kind: &'a Kind,
    pub attributes: &'a Attributes,
    /// Where errors go.
    pub site: &'a Site,
    pub report: &'a mut Report,
    pub budget: &'a mut Budget,
    /// What pays for the parts that a plan can do without.
    pub reserve: &'a mut Budget,
}

impl Planner<'_> {
    /// The same for a part of the type, which has its own `site`.
    pub fn at<'b>(&'b mut self, site: &'b Site) -> Planner<'b> {
        let Planner { kind, attributes, report, budget, reserve, .. } = self;
        Planner { kind, attributes, site, report, budget, reserve }
    }

    pub fn has_engine(&self, engine: Engine) -> bool {
        self.attributes.engine.as_ref().is_some_and(|(chosen, _)| *chosen == engine)
    }
}
