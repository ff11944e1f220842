//! A crate that allows itself nothing, and uses every kind of generated code.

#![no_std]
#![forbid(unsafe_code, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![forbid(unreachable_patterns, unreachable_pub, unused_qualifications, unused_results, dead_code)]
#![forbid(elided_lifetimes_in_paths, single_use_lifetimes, trivial_numeric_casts, unused_imports)]
#![deny(warnings, rustdoc::all, clippy::pedantic, clippy::nursery)]
#![deny(clippy::indexing_slicing, clippy::as_conversions, clippy::arithmetic_side_effects)]
#![deny(clippy::missing_inline_in_public_items, clippy::absolute_paths, clippy::shadow_reuse)]

use core::num::ParseIntError;
use core::ops::Range;

fa::dfa! {
    /// Text with all kinds of punctuation.
    #[search]
    #[explain]
    pub struct Text = re(r"\w+") "<b>&`|\\[a](b) http://x_y" any?;
    /// A table.
    #[engine(table)]
    pub struct Table = re("[0-9]{4}-[0-9]{2}");
    /// A simulation.
    #[engine(nfa)]
    pub struct Simulated = any* 'a' any;
    /// No input.
    pub struct Empty = nothing;
    /// Outdated.
    #[deprecated = "use another"]
    pub struct Old = any*;
    /// Tokens.
    #[explain]
    pub enum Token {
        /// A name.
        Name = re("[a-z]+"),
        /// Skipped.
        #[skip]
        Space = ' ',
    }
    /// Tokens with values.
    #[explain]
    #[derive(Clone, core::marker::Copy)]
    pub enum Valued<'a> {
        /// All of a token.
        Name(&'a str) = re(r"\b\w+"),
        /// Parts of one.
        Pair {
            /// A number.
            left: u8,
            /// The rest.
            right: Option<&'a [u8]>,
        } = '<' left @ '0'..='9' (right @ re("[^>]*[ab]"))? re("[^>]?>") not_before('>'),
        /// No language.
        #[deprecated = "use another"]
        End,
    }
    #[repr(u8)]
    enum Kinds { Plain as 3 = 'a', Unit, Tuple(), Named {} }
    /// Fields that have a route.
    #[search]
    #[explain]
    #[derive(Debug, Clone, Copy)]
    pub struct Routed<'a> {
        /// Text.
        pub name: &'a str,
        /// A number.
        pub size: Option<usize>,
        /// A token.
        #[deprecated = "use another"]
        pub token: Token,
    } = name @ re(r"\w+") '=' (size @ decimal(0..=99) | '?') token @ ' ';
    /// Fields that have none.
    #[search(first)]
    #[derive(Debug, Clone)]
    pub struct Split(pub Range<usize>, pub Result<u8, ParseIntError>, pub char) =
        re("(.*)-(.*)(.)");
    /// Fields whose route checks the input.
    #[search]
    #[derive(Debug, Clone, Copy)]
    pub struct Checked<'a>(pub &'a str, pub Option<&'a [u8]>) = re("^([a-z0-9_]+)=[^;]*(?:;(.*))?$");
    /// No fields.
    #[derive(Debug, Clone, Copy)]
    pub struct Bare {} = 'b';
    struct Private = 'p';
    enum Hidden { Shown = 'a', #[skip] Skipped = 'b' }
}

#[derive(Clone, Copy)]
enum Event {
    Open,
}

fa::dfa! {
    alphabet Event { Open };
    /// It is more public than its alphabet.
    pub struct Opened = Open+;
    #[search] struct Opening { all: Range<usize> } = all @ Open+;
}

/// Uses the private types in the least that a program might.
#[inline]
#[must_use]
pub fn uses(text: &str) -> bool {
    fa::Valid::<Private, &str>::try_from(text).is_ok()
        && Opening::parse(&[Event::Open]).is_ok_and(|opening| opening.all.is_empty())
        &&
    Opened.accepts([Event::Open]) && Hidden::classify(text).is_some() && Kinds::classify(text).is_some() && fa::dfa!('a').accepts(text)
}

fa::dfa! {
    alphabet Event { Open, .. };
    /// It is built once the compiler has told what holds.
    #[cfg(not(doctest))]
    #[cfg_attr(not(doctest), search, derive(Debug, Clone, Hash))]
    pub struct Conditional = Open any;
}

/// Events whose methods have names that lints know.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    /// As a constructor.
    New,
    /// As in a trait.
    Clone,
    /// As a question.
    IsUp,
}

fa::dfa! {
    alphabet Call { New, Clone, IsUp };
    /// A protocol.
    #[states(Stage)]
    #[typestate(stage)]
    #[allow(fa::unreachable_state)]
    pub struct Public = nfa {
        start stage_one; accept stage_two; stage_one, stage_three -> stage_two: any;
    };
    #[states(Unused)]
    #[typestate(unused)]
    struct Inner = nfa { start q[0, 0]; accept q[0, 1]; _ -> q[0, 1]: any; };
}

/// Uses the private protocol, but neither its enum nor its module.
#[inline]
#[must_use]
pub fn is_inner(calls: &[Call]) -> bool {
    Inner.accepts(calls)
}
