//! Plans how the word of a struct is split into its fields.
//!
//! A route is code, and the fastest way where there is one. Bytecode is data, and serves for any
//! pattern.

pub mod route;

use std::rc::Rc;

use fa_check::{Facts, Proved};
use fa_core::__private::fields::{Route, Stance, Step, Tagged};
use fa_core::__private::search::MAX_OPS;
use fa_core::__private::{Budget, Kind, Limit};
use fa_parse::report::Result;
use fa_parse::syntax::Engine;
use fa_resolve::ReportLimit;

use crate::Machine;
use crate::bytecode::{Bytecode, Tests};
use crate::planner::Planner;
use crate::tables::Columns;

/// The most steps to look for a route.
const ROUTE_STEPS: usize = 2_000_000;

/// With so many scans, a route that checks the input is faster than the machine and another route.
const SCANS_TO_CHECK: usize = 2;

/// How a struct or a variant gets its fields.
pub struct Split {
    /// For a word that has been found.
    pub method: Method,
    /// For a whole input, in place of the machine and the method.
    pub checking: Option<Method>,
    pub fields: Vec<Facts>,
    /// What sets the names of its `static`s apart from those of other splits of the type.
    pub prefix: String,
}

impl Split {
    pub(crate) fn stub() -> Self {
        Split { method: Method::Stub, checking: None, fields: Vec::new(), prefix: String::new() }
    }

    /// That of one field which takes the whole word.
    pub fn whole(facts: Facts) -> Self {
        Split { method: Method::Whole, checking: None, fields: vec![facts], prefix: String::new() }
    }
}

pub enum Method {
    /// The type has failed to build, and has no word.
    Stub,
    Whole,
    Route(Route),
    Bytecode(Rc<Bytecode>),
}

impl Planner<'_> {
    /// The plan of a `struct` with fields.
    pub fn split(&mut self, proved: &Proved, machine: &Machine) -> Result<Split> {
        let split = self.split_found(proved, "FIELD_")?;
        let scans =
            |route: &Route| route.steps.iter().filter(|s| matches!(s, Step::Find(..))).count();
        let route = self.route(proved, Stance::Checking).filter(|r| scans(r) >= SCANS_TO_CHECK);
        let checking = match (route, &split.method, machine) {
            (Some(route), ..) => Some(Method::Route(route)),
            (None, Method::Bytecode(bytecode), _) => Some(Method::Bytecode(bytecode.clone())),
            // Bytecode is faster than a simulation, whatever comes after that.
            (None, _, Machine::Nfa(_)) => {
                let build = |budget: &mut _| bytecode(&proved.tagged, &self.alphabet.kind, budget);
                let bytecode = self.tuning.attempt(usize::MAX, build).ok().flatten();
                bytecode.map(|bytecode| Method::Bytecode(Rc::new(bytecode)))
            }
            (None, _, Machine::Dfa(_)) => None,
        };
        Ok(Split { checking, ..split })
    }

    /// The plan for words that have always been found already.
    pub fn split_found(&mut self, proved: &Proved, prefix: &str) -> Result<Split> {
        let method = match self.route(proved, Stance::Trusting) {
            Some(route) => Method::Route(route),
            None => Method::Bytecode(self.bytecode(&proved.tagged)?),
        };
        Ok(Split {
            method,
            checking: None,
            fields: proved.facts.clone(),
            prefix: prefix.to_owned(),
        })
    }

    fn bytecode(&mut self, tagged: &Tagged) -> Result<Rc<Bytecode>> {
        const TOO_LARGE: &str = "this is too large to split into fields";
        match bytecode(tagged, &self.alphabet.kind, self.budget) {
            Ok(bytecode) => Ok(Rc::new(bytecode)),
            Err(Limit::NfaSize) => {
                let message = format!(
                    "{TOO_LARGE}: it passes the limit of {MAX_OPS} operations\n\
                     help: lower the counts around several symbols, or split the language"
                );
                Err(self.report.error(self.site, message))
            }
            Err(limit) => Err(self.report.limit(self.site, TOO_LARGE, limit)),
        }
    }

    fn route(&mut self, Proved { tagged, facts }: &Proved, stance: Stance) -> Option<Route> {
        // A route makes saves ahead of time, which only the last text of a field can stand.
        let has_list = facts.iter().any(|field| field.is_list);
        if has_list
            || self.has_engine(Engine::Nfa)
            || matches!(self.alphabet.kind, Kind::Variants(_))
        {
            return None;
        }
        let found = self
            .tuning
            .attempt(ROUTE_STEPS, |budget| Route::new(tagged, &self.alphabet.kind, stance, budget));
        found.ok()??.filter(route::is_short)
    }
}

fn bytecode(
    tagged: &Tagged,
    kind: &Kind,
    budget: &mut Budget,
) -> std::result::Result<Bytecode, Limit> {
    let columns = Columns::new(kind, &tagged.classes);
    let tests = Tests::new(&tagged.nfa.contexts, &columns, false);
    Bytecode::new(&tagged.bytecode(budget)?, &columns, tests, false, budget)
}

impl Method {
    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        match self {
            Method::Stub => "in no way".to_owned(),
            Method::Whole => "as the whole token".to_owned(),
            Method::Route(_) => "by distances and delimiters".to_owned(),
            Method::Bytecode(bytecode) => format!("by {}", bytecode.summary()),
        }
    }
}
