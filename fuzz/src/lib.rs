//! The macro's pipeline as an ordinary library. A `proc-macro` crate cannot be linked to.

#![allow(dead_code, reason = "the macro has more entry points")]

#[path = "../../fa-macros/src/tests/abnf/agree.rs"]
pub mod abnf;
#[path = "../../fa-macros/src/tests/searching/agree.rs"]
pub mod agree;
#[path = "../../fa-macros/src/expand.rs"]
mod expand;
#[path = "../../fa-macros/src/tests/searching/load.rs"]
mod load;
#[path = "../../fa-macros/src/tests/searching/moves.rs"]
mod moves;

#[path = "../../fa-macros/src/tests/fields"]
pub mod fields {
    pub mod agree;
    mod load;
}

/// The expansion of `source`, if that is made of Rust tokens.
pub fn expand(source: &str) -> Option<String> {
    Some(expand::expand(&quote::quote!(fa), source.parse().ok()?).to_string())
}
