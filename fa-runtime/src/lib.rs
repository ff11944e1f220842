//! What the code that `fa::dfa!` generates runs on. Depend on `fa-rs`, which re-exports it.
//!
//! No automaton here allocates or recurses on the input. The `alloc` and `std` features add trait
//! implementations for types such as `String`, and what gives such a type in [`re`].

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bytecode;
mod classifier;
mod columns;
mod compat;
mod fields;
mod haystack;
mod input;
mod kernel;
mod lex;
mod machine;
mod named;
mod nfa;
mod progress;
pub mod re;
mod recognizer;
mod rejection;
mod run;
mod search;
mod symbols;
mod table;
mod tag;
mod utf8;
mod valid;

pub use input::{Input, Slice, Symbol};
pub use lex::Tokens;
pub use recognizer::{Engine, Recognizer};
pub use rejection::{Found, Rejection};
pub use run::{Run, Status};
pub use search::{Matches, Search};
pub use valid::Valid;

/// What only expansions use. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::bytecode::{Bytecode, Tests, UNBOUND, room};
    pub use crate::classifier::{Classifier, High, Trie};
    pub use crate::columns::Columns;
    pub use crate::fields::{
        FromText, Integer, Items, List, Maker, Source, char_width, fallible, find_byte,
        find_in_table, find_inside, find_outside, parsed, refusal, rejection, replaced, token,
    };
    pub use crate::input::{Contiguous, Reusable};
    pub use crate::kernel::*;
    pub use crate::lex::{
        Direct, Doomed, Exit, FramedDfa, Lexer, Lexes, Token, classify, classify_with_value, lex,
        pass,
    };
    pub use crate::machine::{Machine, Reads, Scan};
    pub use crate::named::{HasStatesAttribute, show_name};
    pub use crate::nfa::Nfa;
    pub use crate::re::bytes::{regex as bytes_regex, regex_set as bytes_set};
    pub use crate::re::text::{regex as text_regex, regex_set as text_set};
    pub use crate::run::resume;
    pub use crate::search::{
        Anchor, Cursor, Grams, Prefilter, Printable, Program, Programs, SearchDfa, Searcher,
        Searches,
    };
    pub use crate::symbols::{Kind, Symbols};
    pub use crate::table::Dfa;
    pub use crate::tag::Tag;
    pub use crate::utf8::first_char;
    pub use crate::valid::const_valid;
    pub use crate::{
        Engine, Input, Matches, Recognizer, Rejection, Run, Search, Slice, Tokens, Valid,
    };

    /// The two ways to a struct that is a field. Only one is used, so they are imported together.
    pub mod ways {
        pub use crate::fields::{ByFrom as _, BySplitting as _};
    }

    /// The plain names in an expansion. Importing them hides any that the user has redefined.
    pub mod scope {
        pub use core::convert::{identity as state, identity as symbol};
        pub use core::convert::{
            identity as fits, identity as input, identity as rest, identity as start,
            identity as with,
        };
        pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
    }
}
