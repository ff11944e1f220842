//! Reading one token symbol by symbol, which is right for every lexer and every input.

use super::Lexes;
use crate::kernel::DEAD;
use crate::machine::{Alphabet, State, advance, read};
use crate::rejection::{self, Expected, Met, Rejection, TokenExpectations};
use crate::symbols::Kind;
use crate::tag::Tag;
use crate::utf8;

/// A state, and the place at which the DFA is in it.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub(super) state: u32,
    pub(super) at: usize,
}

/// What a scan comes to.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// The longest token has this tag, and ends here.
    Token(Tag, usize),
    /// There is none, and the DFA could not go on from here.
    Failure(Point),
}

/// A run of the DFA from the start of a token.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub point: Point,
    /// The tag and the end of the last token that it has passed.
    pub token: Option<(Tag, usize)>,
}

impl Thread {
    #[inline(always)]
    pub(super) fn new<S: Alphabet + ?Sized, M: Lexes<S>>(input: &[S::Unit], at: usize) -> Self {
        let state = match M::FRAMED {
            Some(dfa) => dfa.start(at.checked_sub(1).map(|last| {
                rejection::symbol_at::<S, M>(input, symbol_start::<S, M>(input, last)).0
            })),
            None => M::START.into(),
        };
        Thread { point: Point { state, at }, token: None }
    }

    /// Reads one symbol, and tells whether it could.
    #[inline(always)]
    fn step<S: Alphabet + ?Sized, M: Lexes<S>>(&mut self, input: &[S::Unit]) -> bool {
        let Point { state, at } = self.point;
        let some = |(code, width)| (Some(code), width);
        let (code, width) = match M::FRAMED {
            _ if at >= input.len() => (None, 0),
            Some(_) => some(rejection::symbol_at::<S, M>(input, at)),
            None => some(read::<S, M>(input, at)),
        };
        let (next, tag) = step::<S, M>(state, code);
        if let Some(tag) = tag {
            self.token = Some((tag, at));
        }
        if next == DEAD as u32 {
            return false;
        }
        self.point = Point { state: next, at: at + width };
        true
    }

    /// Reads so many symbols, and tells whether it could.
    #[inline(always)]
    pub(super) fn run<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        symbols: usize,
    ) -> bool {
        for _ in 0..symbols {
            if !self.step::<S, M>(input) {
                return false;
            }
        }
        true
    }

    /// Reads up to a place between two symbols, and tells whether it could.
    #[inline(always)]
    pub(super) fn run_to<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        place: usize,
    ) -> bool {
        while self.point.at < place {
            if !self.step::<S, M>(input) {
                return false;
            }
        }
        true
    }

    /// Reads as far as it can.
    #[inline(never)]
    pub(super) fn finished<S: Alphabet + ?Sized, M: Lexes<S>>(mut self, input: &[S::Unit]) -> Self {
        while self.step::<S, M>(input) {}
        self
    }

    /// What it comes to, if it passes no more tokens and gets as far as `last`.
    #[inline(always)]
    pub(super) fn outcome(&self, last: Point) -> Outcome {
        match self.token {
            Some((tag, end)) => Outcome::Token(tag, end),
            None => Outcome::Failure(last),
        }
    }
}

/// The longest token at `start`, and how far the DFA read.
#[inline(always)]
pub(super) fn longest<S: Alphabet + ?Sized, M: Lexes<S>>(
    input: &[S::Unit],
    start: usize,
) -> (Outcome, usize) {
    if M::FRAMED.is_none() {
        let scan = M::longest(input, start);
        if let Some(tag) = scan.tag {
            return (Outcome::Token(tag, scan.end), scan.stop);
        }
    }
    let thread = Thread::new::<S, M>(input, start).finished::<S, M>(input);
    (thread.outcome(thread.point), thread.point.at)
}

/// The successor of `state` on a symbol or the end of the input, and the token that ends before it.
#[inline(always)]
fn step<S: Alphabet + ?Sized, M: Lexes<S>>(state: u32, code: Option<u32>) -> (u32, Option<Tag>) {
    if let Some(dfa) = M::FRAMED {
        return dfa.step(state, code);
    }
    let state = M::State::numbered(state);
    let next = match code {
        Some(code) => advance::<M>(state, code),
        None => State::DEAD,
    };
    (next.into(), M::tag(state))
}

/// Where the symbol that holds the unit `at` begins.
#[inline(always)]
pub(super) fn symbol_start<S: Alphabet + ?Sized, M: Lexes<S>>(
    input: &[S::Unit],
    at: usize,
) -> usize {
    match S::bytes(input) {
        Some(text) if M::SYMBOLS.kind == Kind::Chars && text[at] & 0xC0 == 0x80 => {
            utf8::symbol_start(text, at)
        }
        _ => at,
    }
}

/// The rejection of a token that began at `start`, and could not go on from `last`.
#[inline(always)]
pub(super) fn rejection<S: Alphabet + ?Sized, M: Lexes<S>>(
    input: &[S::Unit],
    start: usize,
    last: Point,
) -> Rejection {
    let found = match last.at < input.len() {
        true => Met::Symbol(rejection::symbol_at::<S, M>(input, last.at).0),
        false => Met::End,
    };
    let work_out = &TokenExpectations {
        after: expected::<S, M>,
        may_begin_with: |code| M::FRAMED.is_some_and(|dfa| dfa.may_begin_with(code)),
    };
    Rejection::of_token(start..last.at, found, last.state, work_out)
}

/// What could have come in `state`: all on which it goes on, or before which a token ends.
fn expected<S: Alphabet + ?Sized, M: Lexes<S>>(state: u32) -> Expected {
    let symbols = M::FRAMED.map_or(const { &M::SYMBOLS }, |dfa| &dfa.symbols);
    let is_welcome = |code| {
        let (next, tag) = step::<S, M>(state, code);
        next != DEAD as u32 || tag.is_some()
    };
    let outside = symbols.class(utf8::INVALID);
    let is_expected = |code| symbols.class(code) != outside && is_welcome(Some(code));
    Expected::new(symbols, is_welcome(None), &is_expected)
}
