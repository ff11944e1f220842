//! Lexers: the longest token at each position.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::input::{Input, Slice};
use crate::kernel::{Batch, BatchTable, Text};
use crate::machine::{Alphabet, Reads};
use crate::rejection::{self, Rejection};
use crate::tag::Tag;

/// An `enum` of tokens.
pub trait Lexer<S: Alphabet + ?Sized>: Reads<S> {
    /// Where tokens that were found ahead are kept: a [`Batch`], or `()`.
    type Ahead: Ahead;
    /// The variants in order, each with whether it is skipped.
    const VARIANTS: &'static [(Self, bool)];
    /// The table that fills a [`Batch`].
    const BATCH: Option<&'static BatchTable> = None;
}

/// Tokens that were found ahead of the iterator.
pub trait Ahead: Clone {
    /// None yet.
    const EMPTY: Self;

    /// The next token that is not skipped, with its tag, if it is known.
    fn pop(&mut self, table: &BatchTable) -> Option<(Tag, Range<usize>)>;

    /// Tries to make `pop` go on: from its last token, or else from `at`, where the last scanned
    /// one ends. If that fails, the token at the position that is given back has to be scanned.
    fn resume(&mut self, table: &BatchTable, text: Text<'_>, at: usize) -> Result<(), usize>;
}

impl Ahead for Batch {
    const EMPTY: Self = Batch::NEW;

    #[inline(always)]
    fn pop(&mut self, table: &BatchTable) -> Option<(Tag, Range<usize>)> {
        self.next_token(table)
    }

    #[inline(always)]
    fn resume(&mut self, table: &BatchTable, text: Text<'_>, at: usize) -> Result<(), usize> {
        self.find_tokens(table, text, at)
    }
}

impl Ahead for () {
    const EMPTY: Self = ();

    #[inline(always)]
    fn pop(&mut self, _: &BatchTable) -> Option<(Tag, Range<usize>)> {
        None
    }

    fn resume(&mut self, _: &BatchTable, _: Text<'_>, at: usize) -> Result<(), usize> {
        Err(at)
    }
}

/// The variant that the whole input is.
#[inline]
pub fn classify<S: Alphabet + ?Sized, T: Lexer<S>, K>(input: impl Input<S, K>) -> Option<T> {
    let (variant, _) = T::VARIANTS[input.tag_in::<T>()?.variant()];
    Some(variant)
}

/// The tokens of the input.
#[inline]
pub fn lex<S: Alphabet + ?Sized, T: Lexer<S>, I: Slice<S>>(input: I) -> Tokens<T, I, S> {
    Tokens { input, at: 0, ahead: Ahead::EMPTY, alphabet: PhantomData }
}

/// The tokens of an input and their places. `T::lex(input)` makes it.
///
/// Each token is the longest that matches, and the earliest variant on a tie. Where none does,
/// the item is a [`Rejection`], and lexing goes on one symbol past its
/// [`start`](Rejection::start).
pub struct Tokens<T: Lexer<S>, I, S: Alphabet + ?Sized = str> {
    input: I,
    /// Where the last token that was scanned ends.
    at: usize,
    ahead: T::Ahead,
    alphabet: PhantomData<fn(&S)>,
}

impl<T: Lexer<S>, I: Slice<S>, S: Alphabet + ?Sized> Tokens<T, I, S> {
    #[inline(always)]
    fn pop(&mut self) -> Option<(T, Range<usize>)> {
        let (tag, place) = self.ahead.pop(T::BATCH?)?;
        let (variant, _) = T::VARIANTS[tag.variant()];
        Some((variant, place))
    }

    /// The next item, when none is waiting.
    #[inline(never)]
    fn scan(&mut self) -> Option<<Self as Iterator>::Item> {
        while self.at < self.input.units().len() {
            let input = self.input.units();
            if let (Some(table), Some(bytes)) = (T::BATCH, S::bytes(input)) {
                let text = Text { bytes, unchecked: T::DECODES && !I::IS_UTF8 };
                match self.ahead.resume(table, text, self.at) {
                    Ok(()) => return self.pop().map(Ok),
                    Err(at) => self.at = at,
                }
            }
            let start = self.at;
            let scan = T::longest(input, start);
            let Some(tag) = scan.tag else {
                let (_, width) = rejection::symbol_at::<S, T>(input, start);
                self.at += width;
                return Some(Err(rejection::explain::<S, T>(input, start)));
            };
            self.at = scan.end;
            let (variant, skipped) = T::VARIANTS[tag.variant()];
            if !skipped {
                return Some(Ok((variant, start..scan.end)));
            }
        }
        None
    }
}

impl<T: Lexer<S>, I: Slice<S>, S: Alphabet + ?Sized> Iterator for Tokens<T, I, S> {
    type Item = Result<(T, Range<usize>), Rejection>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.pop() {
            Some(token) => Some(Ok(token)),
            None => self.scan(),
        }
    }
}

impl<T: Lexer<S>, I: Slice<S>, S: Alphabet + ?Sized> FusedIterator for Tokens<T, I, S> {}

impl<T: Lexer<S>, I: Clone, S: Alphabet + ?Sized> Clone for Tokens<T, I, S> {
    fn clone(&self) -> Self {
        Tokens { input: self.input.clone(), ahead: self.ahead.clone(), ..*self }
    }
}

impl<T: Lexer<S>, I, S: Alphabet + ?Sized> fmt::Debug for Tokens<T, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("at", &self.at).finish_non_exhaustive()
    }
}
