//! Lexers: the longest token at each position.
//!
//! `tokens` has the iterator. It takes most tokens from `direct` code or the batch kernel, and the
//! others from a `scan`, which reads a `framed` DFA if tokens look at their neighbours. Where scans
//! keep reading far ahead in vain, `doomed` remembers what came of that.

mod direct;
mod doomed;
mod framed;
mod scan;
mod tokens;

use core::ops::Range;

pub use direct::{Direct, Exit, pass};
pub use doomed::{Doomed, Overruns};
pub use framed::FramedDfa;
pub use tokens::Tokens;

use crate::input::{Input, SealedInput, Slice, Stored};
use crate::kernel::{Ahead, BatchTable};
use crate::machine::{Alphabet, Reads};
use crate::tag::Tag;

/// An `enum` of tokens.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no lexer for this input",
    note = "a lexer is an `enum` of `dfa!`, and both have to read text or the same events"
)]
pub trait Lexer<S: Alphabet + ?Sized> {
    /// Its automaton: the type itself, unless that has values.
    type Machine: Lexes<S>;
}

/// A [`Lexer`] whose tokens can be made from an input of type `I`.
#[diagnostic::on_unimplemented(
    message = "the values of `{Self}` cannot be made from `{I}`",
    note = "they are made from a reference to the input, which is text unless the alphabet is not"
)]
pub trait Token<I, S: Alphabet + ?Sized>: Lexer<S> {
    /// The token with this `tag`, which has been found at `place`.
    fn new(tag: Tag, input: &I, place: Range<usize>) -> Self;
}

/// The automaton of a lexer.
pub trait Lexes<S: Alphabet + ?Sized>: Reads<S, State: Into<u32>> + Direct {
    /// Where tokens that were found ahead are kept: a `Batch`, or `()`.
    type Ahead: Ahead;
    /// What is known of reading in vain: [`Doomed`], or `()` if that has a bound.
    type Overruns: Overruns;
    /// For each variant that has a language, whether it is skipped.
    const SKIPPED: &'static [bool];
    /// The table of the batch kernel.
    const BATCH: Option<&'static BatchTable> = None;
    /// The DFA that scans in place of the machine, which only knows tokens that are a whole input.
    const FRAMED: Option<&'static FramedDfa> = None;
}

/// The variant that the whole input is, of an `enum` with no values.
#[inline]
pub fn classify<S: Alphabet + ?Sized, T: Token<(), S>, K>(input: impl Input<S, K>) -> Option<T> {
    Some(T::new(input.tag_in::<T::Machine>()?, &(), 0..0))
}

/// The same for an `enum` with values.
#[inline]
pub fn classify_with_value<S, T, I>(input: I) -> Option<T>
where
    S: Alphabet + ?Sized,
    T: Token<I, S>,
    I: Slice<S> + Copy,
{
    let tag = SealedInput::<S, Stored>::tag_in::<T::Machine>(input)?;
    Some(T::new(tag, &input, 0..input.units().len()))
}

/// The tokens of the input.
#[inline(always)]
pub fn lex<S: Alphabet + ?Sized, T: Lexer<S>, I: Slice<S>>(input: I) -> Tokens<T, I, S> {
    Tokens::new(input, 0)
}
