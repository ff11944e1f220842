//! Plans how the word of a struct is split into its fields.
//!
//! A route is the fastest way, and needs no table. Where there is none, the runtime's `Splitter`
//! reads backwards with a DFA, or past the limits with a simulation. The first two are paid for
//! from the reserve, since the last can do without them.

pub mod route;
pub mod splitter;

use fa_core::__private::Kind;
use fa_core::__private::fields::{Route, Stance, Step, Tagged};
use proc_macro2::TokenStream;
use quote::quote;

use self::splitter::Splitter;
use crate::check::{Facts, Proved};
use crate::planner::Planner;
use crate::report::Result;
use crate::syntax::Engine;
use crate::tables::Statics;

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
    /// That of one field which takes the whole word.
    pub fn whole(facts: Facts) -> Self {
        Split { method: Method::Whole, checking: None, fields: vec![facts] }
    }
}

pub enum Method {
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
        if self.has_engine(Engine::Nfa) || matches!(self.kind, Kind::Variants(_)) {
            return None;
        }
        let found = self
            .reserve
            .attempt(ROUTE_STEPS, |budget| Route::new(tagged, self.kind, stance, budget));
        found.ok()??.filter(route::is_short)
    }
}

impl Method {
    /// Statements that fill in `__slots` for the word at `__word` of `__units`. The `alphabet` is
    /// that of `machine`.
    pub fn code(
        &self,
        machine: &TokenStream,
        alphabet: &TokenStream,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        match self {
            Method::Whole => quote!(__slots[0] = __word.start; __slots[1] = __word.end;),
            Method::Route(route) => route::code(route, statics),
            Method::Splitter(splitter) => splitter.code(machine, alphabet, statics),
        }
    }

    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        match self {
            Method::Whole => "as the whole token".to_owned(),
            Method::Route(_) => "by distances and delimiters".to_owned(),
            Method::Splitter(splitter) => splitter.summary(),
        }
    }
}
