//! Lowers the syntax tree of `fa::dfa!`. It can change in any release: depend on `fa-rs`.

#![allow(clippy::len_without_is_empty, reason = "only the macro uses these types")]

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod kernel;
#[doc(hidden)]
pub mod moves;
#[doc(hidden)]
pub mod resolve;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod tables;

use fa_syntax::{lint, report, syntax};
