//! `fa::re` against the `regex` crate.
//!
//! `answers` and `unchanged` are each compiled four times: against both crates, for text and for bytes.
//! With `FA_THOROUGH` set while this is built, there are more random patterns, and all of the corpora.

#![allow(clippy::duplicate_mod)]

mod allocation;
mod awkward;
mod compare;
mod corpora;
mod macros;
#[allow(dead_code, reason = "the build script uses the rest")]
#[path = "../../patterns.rs"]
mod patterns;
mod random;
mod sizes;

use compare::{bytes, text};

mod compiled {
    include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
}

/// The shared code, compiled against the module `$api`.
macro_rules! against {
    ($module:ident, $($api:ident)::+, $form:ident $(, $macros:ident)?) => {
        #[path = "."]
        mod $module {
            use $($api)::+ as api;
            use crate::$form::{Haystack, Owned, hay, matched};
            $($macros!();)?

            pub mod answers;
            mod unchanged;
        }
    };
}

/// Gives regex the two macros of `fa::re`.
macro_rules! built_at_run_time {
    () => {
        macro_rules! Regex {
            ($pattern:expr) => {
                Regex::new($pattern).unwrap()
            };
        }
        macro_rules! RegexSet {
            ($a:literal, $b:literal, $c:literal) => {
                RegexSet::new([$a, $b, $c]).unwrap()
            };
        }
    };
}

against!(our_text, fa::re, text);
against!(our_bytes, fa::re::bytes, bytes);
against!(their_text, regex, text, built_at_run_time);
against!(their_bytes, regex::bytes, bytes, built_at_run_time);
