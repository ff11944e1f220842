//! The macro's pipeline as an ordinary library. A `proc-macro` crate cannot be linked to.

#![allow(dead_code, reason = "the macro has more entry points")]

#[path = "../../fa-expand/src/tests/abnf/agree.rs"]
pub mod abnf;
#[path = "../../fa-expand/src/tests/searching/agree.rs"]
pub mod agree;
#[path = "../../fa-expand/src/emit/mod.rs"]
mod emit;
#[path = "../../fa-expand/src/expand.rs"]
mod expand;
#[path = "../../fa-expand/src/lexer/mod.rs"]
mod lexer;
#[path = "../../fa-expand/src/tests/searching/load.rs"]
mod load;
#[path = "../../fa-expand/src/tests/searching/moves.rs"]
mod moves;
#[path = "../../fa-expand/src/plan/mod.rs"]
mod plan;
#[path = "../../fa-expand/src/planner.rs"]
mod planner;
#[path = "../../fa-expand/src/split/mod.rs"]
mod split;

#[path = "../../fa-expand/src/tests/fields"]
pub mod fields {
    pub mod agree;
    mod load;
}

use fa_lower::{check, kernel, resolve, search, tables};
use fa_syntax::{lint, parse, report, syntax};

/// The expansion of `source`, if that is made of Rust tokens.
pub fn expand(source: &str) -> Option<String> {
    Some(expand::expand(&quote::quote!(fa), source.parse().ok()?).to_string())
}
