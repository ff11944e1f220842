//! Plans and writes the expansion of `fa::dfa!`. It can change in any release: depend on `fa-rs`.

mod emit;
mod expand;
mod lexer;
mod plan;
mod planner;
mod split;
#[cfg(test)]
mod tests;

use fa_lower::{check, kernel, resolve, search, tables};
use fa_syntax::{lint, parse, report, syntax};

#[doc(hidden)]
pub use self::emit::{conditions::answers, undeprecated::unwrap};
#[doc(hidden)]
pub use self::expand::{expand, expand_configured};
