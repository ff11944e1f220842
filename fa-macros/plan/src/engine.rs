//! The two ways to run a language.

use crate::dfa::{Dfa, Step};
use crate::nfa::Nfa;
use crate::outline::Outline;

/// What runs a `struct`.
pub enum Machine {
    Dfa(Box<Dfa>),
    Nfa(Box<Nfa>),
}

/// What runs any type: the [`Machine`] of a `struct`, or the DFA of an `enum`.
#[derive(Clone, Copy)]
pub enum Engine<'a> {
    Dfa(&'a Dfa),
    Nfa(&'a Nfa),
}

impl Machine {
    pub fn engine(&self) -> Engine<'_> {
        match self {
            Machine::Dfa(dfa) => Engine::Dfa(dfa),
            Machine::Nfa(nfa) => Engine::Nfa(nfa),
        }
    }
}

impl From<Dfa> for Machine {
    fn from(dfa: Dfa) -> Self {
        Machine::Dfa(Box::new(dfa))
    }
}

impl From<Nfa> for Machine {
    fn from(nfa: Nfa) -> Self {
        Machine::Nfa(Box::new(nfa))
    }
}

impl<'a> Engine<'a> {
    pub fn outline(self) -> &'a Outline {
        match self {
            Engine::Dfa(dfa) => &dfa.outline,
            Engine::Nfa(nfa) => &nfa.outline,
        }
    }

    /// What `#[engine]` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Dfa(Dfa { step: Step::Match(_), .. }) => "match",
            Engine::Dfa(Dfa { step: Step::Table(_), .. }) => "table",
            Engine::Nfa(_) => "nfa",
        }
    }
}
