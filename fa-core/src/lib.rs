#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod alphabet;
mod analysis;
mod api;
mod automaton;
mod case;
mod classes;
mod components;
mod confusable;
mod decide;
mod diagram;
mod explain;
mod fields;
mod intern;
mod language;
mod lexer;
mod limits;
mod masks;
mod search;
mod symbols;

pub use api::{Dfa, Error, ErrorKind, Nfa, NfaBuilder, StateId, Words};

/// What the macro builds on. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::alphabet::*;
    pub use crate::automaton::*;
    pub use crate::case::Case;
    pub use crate::classes::*;
    pub use crate::confusable::unmistakable;
    pub use crate::decide::*;
    pub use crate::explain::*;
    pub use crate::intern::Interner;
    pub use crate::language::*;
    pub use crate::lexer::*;
    pub use crate::limits::*;
    pub use crate::symbols::*;

    /// Properties of a DFA that allow it to be run in a faster way.
    pub mod analysis {
        pub use crate::analysis::*;
    }

    /// Splitting a word into fields.
    pub mod fields {
        pub use crate::fields::*;
    }

    /// A DFA as a formula over bit masks.
    pub mod masks {
        pub use crate::masks::*;
    }

    /// The automata of a search.
    pub mod search {
        pub use crate::search::*;
    }
}
