//! The macro's pipeline as an ordinary library. A `proc-macro` crate cannot be linked to.

#![allow(dead_code, reason = "the macro has more entry points")]

#[path = "../../fa-macros/src/tests/abnf/agree.rs"]
pub mod abnf;
#[path = "../../fa-macros/src/expand.rs"]
mod expand;
#[path = "../../fa-macros/src/tests/load.rs"]
mod load;

#[path = "../../fa-macros/src/tests/searching"]
pub mod searching {
    pub mod agree;
    mod host;
}

#[path = "../../fa-macros/src/tests/fields"]
pub mod fields {
    pub mod agree;
    mod load;
}

/// The expansion of `source`, if that is made of Rust tokens.
pub fn expand(source: &str) -> Option<String> {
    Some(expand::expand(&quote::quote!(fa), source.parse().ok()?).to_string())
}
