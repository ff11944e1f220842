//! The meaning of what is written in `fa::dfa!`. It can change in any release: depend on `fa-rs`.

#[doc(hidden)]
pub mod resolve;

use fa_syntax::{lint, report, syntax};
