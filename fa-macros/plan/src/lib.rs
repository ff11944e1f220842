//! Decides how each type is run, and lays out its tables.
//!
//! A plan is plain data, and `emit` makes no choice of its own. Each table is written by the file
//! that lays it out, as the `static` that the runtime's file of the same name reads.

#![doc(hidden)]
#![forbid(unsafe_code)]
#![allow(clippy::len_without_is_empty, reason = "only the macro uses these types")]

pub mod bytecode;
mod choice;
pub mod dfa;
mod engine;
mod fit;
pub mod kernel;
pub mod lexer;
pub mod matcher;
mod moves;
pub mod nfa;
pub mod outline;
mod planner;
pub mod search;
pub mod split;
pub mod tables;

use fa_check::{Checked, Form, NamedState};
use fa_core::__private::{Budget, Explanation, Kind, MAX_WORK};
use fa_parse::report::{Report, Result};
use fa_parse::syntax::{Item, ItemKind};
use fa_resolve::Resolved;

use crate::dfa::Dfa;
pub use crate::engine::{Engine, Machine};
use crate::lexer::Lexer;
use crate::planner::Planner;
use crate::search::Search;
use crate::split::Split;

pub struct Plan {
    pub role: Role,
    pub explanation: Option<Explanation>,
}

/// What a type is for.
pub enum Role {
    /// A unit struct. It has its written states under `#[states]` or `#[typestate]`.
    Recognizer { machine: Machine, search: Option<Search>, protocol: Option<Vec<NamedState>> },
    /// A struct with fields.
    Parser { machine: Machine, search: Option<Search>, split: Box<Split> },
    /// An enum.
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
    let (reserve, tuning) = (&mut Budget::of(MAX_WORK), &mut Budget::of(MAX_WORK));
    let plan = |(item, checked): (&Item, Option<Result<Checked>>)| {
        let site = &item.name()?.site;
        Some(checked?.and_then(|Checked { automata, form, explanation }| {
            let automata = &automata;
            let mut planner =
                Planner { alphabet, item, automata, site, report, budget, reserve, tuning };
            Ok(Plan { role: planner.role(form)?, explanation })
        }))
    };
    resolved.block.items.iter().zip(checked).map(plan).collect()
}

impl Planner<'_> {
    fn role(&mut self, form: Form) -> Result<Role> {
        Ok(match form {
            Form::Recognizer { pattern, protocol } => Role::Recognizer {
                machine: self.machine(protocol.as_ref())?,
                search: pattern.map(|pattern| self.search(&pattern)).transpose()?,
                protocol: protocol.map(|protocol| protocol.states),
            },
            Form::Parser { pattern, fields } => {
                let machine = self.machine(None)?;
                let search = pattern.map(|pattern| self.search(&pattern)).transpose()?;
                Role::Parser { split: Box::new(self.split(&fields, &machine)?), machine, search }
            }
            Form::Lexer { framed, values } => {
                Role::Lexer(Box::new(self.lexer(framed.as_ref(), &values)?))
            }
        })
    }
}

impl Plan {
    /// The plan of an `item` that failed to build: it has the same API, and accepts nothing.
    pub fn stub(kind: &Kind, item: &Item) -> Self {
        let dfa = Dfa::empty(kind);
        let search = item.attributes.search.map(|_| Search::Stub);
        let role = match (&item.kind, item.fields()) {
            (ItemKind::Enum(..), _) => Role::Lexer(Box::new(Lexer::scanning(dfa))),
            (_, Some(_)) => {
                Role::Parser { machine: dfa.into(), search, split: Box::new(Split::stub()) }
            }
            (_, None) => Role::Recognizer { machine: dfa.into(), search, protocol: None },
        };
        Plan { role, explanation: None }
    }

    pub fn engine(&self) -> Engine<'_> {
        match &self.role {
            Role::Recognizer { machine, .. } | Role::Parser { machine, .. } => machine.engine(),
            Role::Lexer(lexer) => Engine::Dfa(&lexer.dfa),
        }
    }

    pub fn search(&self) -> Option<&Search> {
        match &self.role {
            Role::Recognizer { search, .. } | Role::Parser { search, .. } => search.as_ref(),
            Role::Lexer(_) => None,
        }
    }

    pub fn protocol(&self) -> Option<&[NamedState]> {
        match &self.role {
            Role::Recognizer { protocol, .. } => protocol.as_deref(),
            _ => None,
        }
    }
}
