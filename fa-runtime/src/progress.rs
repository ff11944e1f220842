//! A machine's state, and the bytes of a character that it has only begun to read.

use crate::compat::cold_path;
use crate::machine::{Alphabet, Machine, Reads, State, advance};
use crate::rejection::{self, Met, Rejection};
use crate::tag::Tag;
use crate::utf8;

/// How far a machine has got. Every kind of input can move it on, and a `Run` wraps it for users.
#[derive(Clone, Copy)]
pub struct Progress<M: Machine> {
    state: M::State,
    /// The start of an unfinished character, padded with zeros.
    partial: [u8; 3],
}

impl<M: Machine> Progress<M> {
    pub(crate) const START: Self = Self::at(M::START);

    #[inline]
    pub(crate) const fn at(state: M::State) -> Self {
        Progress { state, partial: [0; 3] }
    }

    /// The state after the last whole symbol.
    #[inline]
    pub(crate) fn state(&self) -> M::State {
        self.state
    }

    /// All that there is to compare.
    pub(crate) fn key(&self) -> (M::State, [u8; 3]) {
        (self.state, self.partial)
    }

    /// What the input so far is accepted as.
    #[inline]
    pub(crate) fn tag(&self) -> Option<Tag> {
        if self.is_inside_char() { None } else { M::tag(self.state) }
    }

    /// Whether no more input can lead to acceptance.
    #[inline]
    pub(crate) fn is_dead(&self) -> bool {
        M::is_doomed(self.state) || self.each_completion(M::is_doomed)
    }

    /// Whether it is inside a character, and each that this can be leads to a state that passes `test`.
    #[inline]
    pub(crate) fn each_completion(&self, test: impl Fn(M::State) -> bool) -> bool {
        self.is_inside_char() && self.completions().all(test)
    }

    #[inline]
    pub(crate) fn is_inside_char(&self) -> bool {
        M::DECODES && self.partial[0] != 0
    }

    fn partial(&self) -> &[u8] {
        &self.partial[..self.partial.iter().take_while(|&&byte| byte != 0).count()]
    }

    /// The states that the unfinished character can lead to.
    fn completions(&self) -> impl Iterator<Item = M::State> {
        let (first, last) = utf8::completions(self.partial());
        let symbols = const { &M::SYMBOLS };
        symbols.examples_in(first, last).map(|code| advance::<M>(self.state, code))
    }

    /// Reads the code of a whole symbol.
    #[inline]
    pub(crate) fn step(&mut self, code: u32) {
        *self = Self::at(advance::<M>(self.state, code));
    }

    /// Reads the code of a whole symbol, unless nothing would be accepted after it.
    #[inline]
    pub(crate) fn try_step(&mut self, code: u32) -> Result<(), Rejection> {
        let next = advance::<M>(self.state, code);
        if M::is_doomed(next) {
            cold_path();
            return Err(rejection::refusal::<M>(self.state, Met::Step(code)));
        }
        *self = Self::at(next);
        Ok(())
    }

    /// Reads a byte that follows an unfinished character, or is not ASCII.
    pub(crate) fn step_inside_char(&mut self, byte: u8) {
        let len = self.partial().len();
        let [a, b, c] = self.partial;
        let mut bytes = [a, b, c, 0];
        bytes[len] = byte;
        if utf8::is_unfinished(&bytes[..=len]) && !self.state.is_dead() {
            self.partial[len] = byte;
        } else {
            let (code, _) = utf8::decode(&bytes);
            self.step(code);
        }
    }

    /// Reads a slice, which is known to be valid UTF-8 if `is_utf8`.
    #[inline]
    pub(crate) fn feed<S: Alphabet + ?Sized>(&mut self, units: &[S::Unit], is_utf8: bool)
    where
        M: Reads<S>,
    {
        match S::bytes(units) {
            Some(bytes) if M::DECODES && (!is_utf8 || self.is_inside_char()) => {
                self.feed_unchecked(units, bytes);
            }
            _ => self.state = M::run(self.state, units),
        }
    }

    /// Validates UTF-8 ahead of the kernels, in growing blocks so that an early death is cheap.
    fn feed_unchecked<S: Alphabet + ?Sized>(&mut self, units: &[S::Unit], bytes: &[u8])
    where
        M: Reads<S>,
    {
        const FIRST_BLOCK: usize = 64;
        const MAX_BLOCK: usize = 16_384;
        let mut at = 0;
        let mut block = FIRST_BLOCK;
        while at < bytes.len() && !self.state.is_dead() {
            let end = if self.is_inside_char() { at } else { bytes.len().min(at + block) };
            let valid = utf8::valid_len(&bytes[at..end]);
            if valid == 0 {
                self.step_inside_char(bytes[at]);
                at += 1;
            } else {
                self.state = M::run(self.state, &units[at..at + valid]);
                at += valid;
                block = (2 * block).min(MAX_BLOCK);
            }
        }
    }
}
