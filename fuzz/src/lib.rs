//! The macro's pipeline as an ordinary library. A `proc-macro` crate cannot be linked to.

#[path = "../../fa-macros/src/check/mod.rs"]
mod check;
#[path = "../../fa-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../fa-macros/src/expand.rs"]
mod expand;
#[path = "../../fa-macros/src/kernel/mod.rs"]
mod kernel;
#[path = "../../fa-macros/src/lint.rs"]
mod lint;
#[path = "../../fa-macros/src/parse/mod.rs"]
mod parse;
#[path = "../../fa-macros/src/plan/mod.rs"]
mod plan;
#[path = "../../fa-macros/src/report.rs"]
mod report;
#[path = "../../fa-macros/src/resolve/mod.rs"]
mod resolve;
#[path = "../../fa-macros/src/syntax.rs"]
mod syntax;
#[path = "../../fa-macros/src/tables/mod.rs"]
mod tables;

/// The expansion of `source`, if that is made of Rust tokens.
pub fn expand(source: &str) -> Option<String> {
    Some(expand::expand(&quote::quote!(fa), source.parse().ok()?).to_string())
}
