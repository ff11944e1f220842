//! Lowers the syntax tree of `fa::dfa!`. It can change in any release: depend on `fa-rs`.

#[doc(hidden)]
pub mod resolve;

use fa_syntax::{lint, report, syntax};
