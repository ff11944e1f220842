//! x

#![no_std]

mod dfa;

pub use fa_runtime::{
    Engine, Found, Input, Matches, Recognizer, Rejection, Run, Search, Slice, Status, Symbol,
    Tokens, Valid,
};

/// What only expansions use. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use fa_macros::dfa;
    pub use fa_runtime::__private::*;
}
