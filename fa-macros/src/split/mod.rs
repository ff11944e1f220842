//! Plans how the word of a struct is split into its fields.
//!
//! A route is the fastest way, and needs no table. Where there is none, the runtime's `Splitter`
//! reads backwards with a DFA, or past the limits with a simulation. The first two are paid for
//! from the reserve, since the last can do without them.

pub mod route;
pub mod splitter;

use fa_core::__private::fields::{Route, Stance, Step, Tagged};
use fa_core::__private::{Budget, Kind};
use proc_macro2::TokenStream;

use self::splitter::Splitter;
use crate::check::Proved;
use crate::report::{Report, Result, Site};
use crate::syntax::{Attributes, Engine};
use crate::tables::Statics;

/// The most steps to look for a route.
const ROUTE_STEPS: usize = 2_000_000;

/// With so many scans, a route that checks the input is faster than the machine and another route.
const SCANS_TO_CHECK: usize = 2;

/// How a struct gets its fields.
pub struct Split {
    /// For a word that has been found.
    pub method: Method,
    /// For a whole input, in place of the machine and the method.
    pub checking: Option<Route>,
    pub fields: Vec<Facts>,
}

pub enum Method {
    Route(Route),
    Splitter(Box<Splitter>),
}

/// What is known of a field beyond its declaration.
pub struct Facts {
    /// Whether its type is an `enum` of the block.
    pub is_token: bool,
    /// Whether its text may begin with `+` or `-`.
    pub may_have_sign: bool,
}

/// What planning works with.
pub struct Planner<'a> {
    pub kind: &'a Kind,
    pub attributes: &'a Attributes,
    pub site: &'a Site,
    pub report: &'a mut Report,
    pub budget: &'a mut Budget,
    pub reserve: &'a mut Budget,
}

impl Planner<'_> {
    pub fn plan(&mut self, Proved { tagged, is_token }: &Proved) -> Result<Split> {
        let method = match self.route(tagged, Stance::Trusting) {
            Some(route) => Method::Route(route),
            None => Method::Splitter(Box::new(self.splitter(tagged)?)),
        };
        let scans =
            |route: &Route| route.steps.iter().filter(|s| matches!(s, Step::Find(..))).count();
        let checking = self.route(tagged, Stance::Checking).filter(|r| scans(r) >= SCANS_TO_CHECK);
        let facts = |(field, &is_token)| {
            let begins_with = |sign: char| tagged.may_begin_with(field, sign.into());
            Facts { is_token, may_have_sign: begins_with('+') || begins_with('-') }
        };
        Ok(Split { method, checking, fields: is_token.iter().enumerate().map(facts).collect() })
    }

    fn has_engine(&self, engine: Engine) -> bool {
        self.attributes.engine.as_ref().is_some_and(|(chosen, _)| *chosen == engine)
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
            Method::Route(route) => route::code(route, statics),
            Method::Splitter(splitter) => splitter.code(machine, alphabet, statics),
        }
    }

    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        match self {
            Method::Route(_) => "by distances and delimiters".to_owned(),
            Method::Splitter(splitter) => splitter.summary(),
        }
    }
}
