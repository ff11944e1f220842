//! The iterator, which is also a cursor.
//!
//! A batch of tokens only pays if they are all taken. So after it is made, cloned or moved, the
//! iterator finds them one at a time, and turns to batches once it has gone on for a while.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::direct::{self, Direct, Exit, Next};
use super::scan::{self, Outcome};
use super::{Lexer, Lexes, Overruns, Token};
use crate::input::Slice;
use crate::kernel::{Ahead, Text};
use crate::machine::{Alphabet, Machine};
use crate::rejection::{self, Rejection};
use crate::symbols::Kind;
use crate::tag::Tag;

/// The bytes in which tokens are found one at a time.
const SINGLY: usize = 384;

/// The tokens of an input and their places. `T::lex(input)` makes it.
///
/// Each token is the longest that matches, and the earliest variant on a tie. Where none does,
/// the item is a [`Rejection`], and lexing goes on one symbol past its
/// [`start`](Rejection::start).
///
/// It is also a cursor. To look ahead, clone it. To read some text by hand, [`seek`](Self::seek)
/// past that, and for another mode, [`switch`](Self::switch) to another `enum`. Places are always
/// those of the whole input.
pub struct Tokens<T: Lexer<S>, I, S: Alphabet + ?Sized = str> {
    input: I,
    /// Where the last item ended.
    offset: usize,
    /// The next token begins here or at `offset`, whichever is later, unless the batch knows better.
    at: usize,
    /// While `offset` is before this, tokens are found one at a time.
    singly_until: usize,
    /// Where the direct code has begun its last token.
    start: usize,
    overruns: <T::Machine as Lexes<S>>::Overruns,
    ahead: <T::Machine as Lexes<S>>::Ahead,
    alphabet: PhantomData<fn(&S)>,
}

impl<T: Lexer<S>, I, S: Alphabet + ?Sized> Tokens<T, I, S> {
    /// Where the last item ended, or where [`seek`](Self::seek) went since. At first it is 0.
    ///
    /// What is skipped is no item, so this is before any such text. A [`Rejection`] ends one symbol
    /// past its start.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl<T: Lexer<S>, I: Slice<S>, S: Alphabet + ?Sized> Tokens<T, I, S> {
    #[inline(always)]
    pub(super) fn new(input: I, offset: usize) -> Self {
        Tokens {
            singly_until: offset.saturating_add(SINGLY),
            input,
            offset,
            at: 0,
            start: 0,
            overruns: Overruns::new(),
            ahead: Ahead::new(),
            alphabet: PhantomData,
        }
    }

    /// Goes on from `offset`, forwards or back, even if the iterator has ended.
    ///
    /// An offset past the end of the input is taken as the end, and one inside a character as the
    /// end of that character. [`offset`](Self::offset) tells where it went. Under `alphabet u8`
    /// there are no characters, so every byte can be gone to.
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        self.offset = boundary::<S, T::Machine>(self.input.units(), offset);
        self.ahead.clear();
        self.at = 0;
        self.singly_until = match self.overruns.is_wary(self.offset) {
            true => 0,
            false => self.offset.saturating_add(SINGLY),
        };
    }

    /// The tokens of another `enum`, from [`offset`](Self::offset) on. This iterator stays as it is.
    ///
    /// The input is cloned, so lend one that is owned: `T::lex(&string)`.
    #[inline]
    #[must_use = "it gives a new iterator, and leaves this one as it is"]
    pub fn switch<U: Token<I, S>>(&self) -> Tokens<U, I, S>
    where
        I: Clone,
    {
        Tokens::new(self.input.clone(), boundary::<S, U::Machine>(self.input.units(), self.offset))
    }

    /// The input, if the next token is for the direct code.
    #[inline(always)]
    fn direct_text<'a>(&self, input: &'a [S::Unit]) -> Option<Text<'a>> {
        if T::Machine::EXISTS && self.offset < self.singly_until { Self::text(input) } else { None }
    }

    /// The input, if it is made of bytes.
    #[inline(always)]
    fn text(input: &[S::Unit]) -> Option<Text<'_>> {
        let decodes = T::Machine::FRAMED.is_some() || T::Machine::DECODES;
        let unchecked = decodes && !I::IS_UTF8 && T::Machine::SYMBOLS.kind == Kind::Chars;
        Some(Text { bytes: S::bytes(input)?, unchecked })
    }
}

impl<T: Token<I, S>, I: Slice<S>, S: Alphabet + ?Sized> Tokens<T, I, S> {
    #[inline(always)]
    fn item(&mut self, (tag, place): (Tag, Range<usize>)) -> Result<(T, Range<usize>), Rejection> {
        self.offset = place.end;
        Ok((T::new(tag, &self.input, place.start..place.end), place))
    }

    /// The next item, when the direct code has come to no token, or was not asked.
    #[inline(never)]
    fn next_after(&mut self, exit: Exit) -> Option<<Self as Iterator>::Item> {
        let Some(text) = self.direct_text(self.input.units()) else {
            return self.next_slowly();
        };
        match direct::go_on::<T::Machine>(text, self.start, exit) {
            Next::Token(tag, place) => Some(self.item((tag, place))),
            Next::End => {
                self.at = text.bytes.len();
                self.singly_until = 0;
                None
            }
            Next::Stop => self.next_slowly(),
        }
    }

    /// The next item, when none is waiting and none is easy to find.
    #[inline(never)]
    fn next_slowly(&mut self) -> Option<<Self as Iterator>::Item> {
        let input = self.input.units();
        self.at = self.at.max(self.offset);
        let token = loop {
            if self.at >= input.len() {
                return None;
            }
            let may_batch = self.at >= self.singly_until && !self.overruns.is_wary(self.at);
            if let (Some(text), true) = (Self::text(input), may_batch) {
                if let Some(table) = T::Machine::BATCH {
                    match self.ahead.resume(table, text, self.at) {
                        Ok(()) => break self.ahead.pop(table)?,
                        Err(at) => self.at = at,
                    }
                }
                if T::Machine::BATCH.is_none() || !text.repays_a_batch(self.at) {
                    self.singly_until = usize::MAX;
                }
            }
            let start = self.at;
            let outcome = self.overruns.longest::<S, T::Machine>(input, start);
            if self.overruns.is_wary(start) {
                self.singly_until = 0;
            }
            match outcome {
                Outcome::Token(tag, end) => {
                    self.at = end;
                    if !T::Machine::SKIPPED[tag.variant()] {
                        break (tag, start..end);
                    }
                }
                Outcome::Failure(last) => {
                    self.at += rejection::symbol_at::<S, T::Machine>(input, start).1;
                    self.offset = self.at;
                    return Some(Err(scan::rejection::<S, T::Machine>(input, start, last)));
                }
            }
        };
        Some(self.item(token))
    }
}

/// The first place between two symbols from `offset` on, or else the end of the input.
#[inline(always)]
fn boundary<S: Alphabet + ?Sized, M: Lexes<S>>(input: &[S::Unit], offset: usize) -> usize {
    if offset >= input.len() {
        return input.len();
    }
    match scan::symbol_start::<S, M>(input, offset) {
        start if start == offset => offset,
        start => start + rejection::symbol_at::<S, M>(input, start).1,
    }
}

impl<T: Token<I, S>, I: Slice<S>, S: Alphabet + ?Sized> Iterator for Tokens<T, I, S> {
    type Item = Result<(T, Range<usize>), Rejection>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let batched = match T::Machine::BATCH {
            Some(table) => self.ahead.pop(table),
            None => None,
        };
        let token = if let Some(token) = batched {
            token
        } else if self.offset >= self.input.units().len() {
            return None;
        } else {
            let mut exit = Exit(Exit::STOP, 0);
            if let Some(text) = self.direct_text(self.input.units()) {
                exit = direct::read::<T::Machine>(text.bytes, self.offset, &mut self.start);
                if let Some(tag) = exit.token(text, self.start) {
                    return Some(self.item((tag, self.start..exit.1)));
                }
            }
            return self.next_after(exit);
        };
        Some(self.item(token))
    }
}

/// Only [`seek`](Tokens::seek) makes it go on after its end.
impl<T: Token<I, S>, I: Slice<S>, S: Alphabet + ?Sized> FusedIterator for Tokens<T, I, S> {}

/// It copies a few words, and none of the tokens that were found ahead.
impl<T: Lexer<S>, I: Clone, S: Alphabet + ?Sized> Clone for Tokens<T, I, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let is_singly = self.at <= self.offset && !self.overruns.is_wary(self.offset);
        Tokens {
            input: self.input.clone(),
            singly_until: if is_singly { self.offset.saturating_add(SINGLY) } else { 0 },
            overruns: self.overruns.clone(),
            ahead: Ahead::new(),
            ..*self
        }
    }
}

impl<T: Lexer<S>, I, S: Alphabet + ?Sized> fmt::Debug for Tokens<T, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("at", &self.offset).finish_non_exhaustive()
    }
}
