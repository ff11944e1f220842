//! Streaming: a machine part of the way through its input.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::input::{Input, Symbol};
use crate::machine::{Alphabet, Machine, Reads, State, advance};
use crate::utf8;

/// A recognizer part of the way through its input. `R.start()` makes one.
///
/// It holds a state and up to three bytes of an unfinished character: 4 to 8 bytes for a DFA.
/// Under [`Engine::Nfa`](crate::Engine::Nfa) it has a bit for each state.
///
/// With the `std` feature it implements `io::Write`, so `io::copy` can feed it. Writing never fails.
#[derive(Clone, Copy)]
pub struct Run<R: Machine> {
    pub(crate) state: R::State,
    /// The start of an unfinished character, padded with zeros.
    partial: [u8; 3],
}

/// Where a [`Run`] stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// The input so far is in the language.
    Accepting,
    /// It is not, but more input can make it so.
    Pending,
    /// No more input can.
    Dead,
}

impl<R: Machine> Run<R> {
    /// A run that has read nothing yet.
    #[inline]
    pub const fn new() -> Self {
        Run { state: R::START, partial: [0; 3] }
    }

    /// Reads a chunk of input. A chunk of bytes may begin or end inside a character.
    #[inline]
    pub fn feed<S: Alphabet + ?Sized, K>(&mut self, chunk: impl Input<S, K>)
    where
        R: Reads<S>,
    {
        chunk.feed_to(self);
    }

    /// Reads one symbol.
    #[inline]
    pub fn step<S: Alphabet + ?Sized>(&mut self, symbol: impl Symbol<S>)
    where
        R: Reads<S>,
    {
        symbol.step_in(self);
    }

    /// Where the run stands.
    #[inline]
    pub fn status(&self) -> Status {
        if self.tag() != 0 {
            Status::Accepting
        } else if self.state.is_dead() || (self.is_inside_char() && !self.can_finish_char()) {
            Status::Dead
        } else {
            Status::Pending
        }
    }

    #[inline]
    pub(crate) fn tag(&self) -> usize {
        if self.is_inside_char() { 0 } else { R::tag(self.state) }
    }

    #[inline]
    pub(crate) fn is_inside_char(&self) -> bool {
        R::DECODES && self.partial[0] != 0
    }

    fn partial(&self) -> &[u8] {
        &self.partial[..self.partial.iter().take_while(|&&byte| byte != 0).count()]
    }

    fn can_finish_char(&self) -> bool {
        let (first, last) = utf8::completions(self.partial());
        R::SYMBOLS.examples_in(first, last).any(|code| !advance::<R>(self.state, code).is_dead())
    }

    #[inline]
    pub(crate) fn step_code(&mut self, code: u32) {
        *self = Run { state: advance::<R>(self.state, code), partial: [0; 3] };
    }

    /// Reads a byte that follows an unfinished character, or is not ASCII.
    pub(crate) fn step_inside_char(&mut self, byte: u8) {
        let ([a, b, c], len) = (self.partial, self.partial().len());
        let mut bytes = [a, b, c, 0];
        bytes[len] = byte;
        match utf8::valid_prefix(&bytes[..=len]) {
            (0, true) if !self.state.is_dead() => self.partial[len] = byte,
            _ => self.step_code(utf8::decode(&bytes).0),
        }
    }

    #[inline]
    pub(crate) fn feed_units<S: Alphabet + ?Sized>(&mut self, units: &[S::Unit], is_utf8: bool)
    where
        R: Reads<S>,
    {
        match S::bytes(units) {
            Some(bytes) if R::DECODES && (!is_utf8 || self.is_inside_char()) => {
                self.feed_unchecked(units, bytes);
            }
            _ => self.state = R::run(self.state, units),
        }
    }

    /// Validates UTF-8 ahead of the kernels, in growing blocks so that an early death is cheap.
    fn feed_unchecked<S: Alphabet + ?Sized>(&mut self, units: &[S::Unit], bytes: &[u8])
    where
        R: Reads<S>,
    {
        let (mut at, mut block) = (0, 64);
        while at < bytes.len() && !self.state.is_dead() {
            let end = if self.is_inside_char() { at } else { bytes.len().min(at + block) };
            let valid = utf8::valid_prefix(&bytes[at..end]).0;
            if valid == 0 {
                self.step_inside_char(bytes[at]);
                at += 1;
            } else {
                self.state = R::run(self.state, &units[at..at + valid]);
                at += valid;
                block = (2 * block).min(16_384);
            }
        }
    }
}

impl<R: Machine> Default for Run<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R: Machine> PartialEq for Run<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.state, self.partial) == (other.state, other.partial)
    }
}

impl<R: Machine> Eq for Run<R> {}

impl<R: Machine> Hash for Run<R> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.state, self.partial).hash(hasher);
    }
}

impl<R: Machine> fmt::Debug for Run<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("state", &self.state).field("status", &self.status()).finish()
    }
}

#[cfg(feature = "std")]
impl<R: Reads<str>> std::io::Write for Run<R> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.feed_units::<str>(bytes, false);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
