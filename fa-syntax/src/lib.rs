//! The parser behind `fa::dfa!`. It can change in any release: depend on `fa-rs`.

#[doc(hidden)]
pub mod lint;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod syntax;
