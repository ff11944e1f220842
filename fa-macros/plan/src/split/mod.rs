//! Plans how the word of a struct is split into its fields.
//!
//! A route is the fastest way, and needs no table. Where there is none, the runtime's `Splitter`
//! reads backwards with a DFA, or past the limits with a simulation. The first two are paid for
//! from the reserve, since the last can do without them.

pub mod route;
pub mod splitter;

use fa_check::{Facts, Proved};
use fa_core::__private::Kind;
use fa_core::__private::fields::{Route, Stance, Step, Tagged};
use fa_parse::report::Result;
use fa_parse::syntax::Engine;

use self::splitter::Splitter;
use crate::planner::Planner;

/// The most steps to look for a route.
const ROUTE_STEPS: usize = 2_000_000;

/// With so many scans, a route that checks the input is faster than the machine and another route.
const SCANS_TO_CHECK: usize = 2;

/// How a struct or a variant gets its fields.
pub struct Split {
    /// For a word that has been found.
    pub method: Method,
    /// For a whole input, in place of the machine and the method.
    pub checking: Option<Route>,
    pub fields: Vec<Facts>,
}

impl Split {
    pub(crate) fn stub() -> Self {
        Split { method: Method::Stub, checking: None, fields: Vec::new() }
    }

    /// That of one field which takes the whole word.
    pub fn whole(facts: Facts) -> Self {
        Split { method: Method::Whole, checking: None, fields: vec![facts] }
    }
}

pub enum Method {
    /// The type has failed to build, and has no word.
    Stub,
    Whole,
    Route(Route),
    Splitter(Box<Splitter>),
}

impl Planner<'_> {
    /// The plan of a `struct` with fields.
    pub fn split(&mut self, proved: &Proved) -> Result<Split> {
        let split = self.split_found(proved, "")?;
        let scans =
            |route: &Route| route.steps.iter().filter(|s| matches!(s, Step::Find(..))).count();
        let checking =
            self.route(&proved.tagged, Stance::Checking).filter(|r| scans(r) >= SCANS_TO_CHECK);
        Ok(Split { checking, ..split })
    }

    /// The plan for words that have always been found already. The `prefix` sets the names of its
    /// `static`s apart from those of other splits of the type.
    pub fn split_found(&mut self, proved: &Proved, prefix: &str) -> Result<Split> {
        let method = match self.route(&proved.tagged, Stance::Trusting) {
            Some(route) => Method::Route(route),
            None => Method::Splitter(Box::new(self.splitter(&proved.tagged, prefix)?)),
        };
        Ok(Split { method, checking: None, fields: proved.facts() })
    }

    fn route(&mut self, tagged: &Tagged, stance: Stance) -> Option<Route> {
        if self.has_engine(Engine::Nfa) || matches!(self.alphabet.kind, Kind::Variants(_)) {
            return None;
        }
        let found = self
            .tuning
            .attempt(ROUTE_STEPS, |budget| Route::new(tagged, &self.alphabet.kind, stance, budget));
        found.ok()??.filter(route::is_short)
    }
}

impl Method {
    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        match self {
            Method::Stub => "in no way".to_owned(),
            Method::Whole => "as the whole token".to_owned(),
            Method::Route(_) => "by distances and delimiters".to_owned(),
            Method::Splitter(splitter) => splitter.summary(),
        }
    }
}
