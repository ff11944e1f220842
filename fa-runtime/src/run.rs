//! Streaming: a machine part of the way through its input.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::compat::FromFn;
use crate::input::{Input, Symbol};
use crate::machine::{Alphabet, Machine, Reads, State};
use crate::named::HasStatesAttribute;
use crate::progress::Progress;
use crate::rejection::Rejection;

/// A recognizer part of the way through its input. `R.start()` makes one.
///
/// It holds a state and up to three bytes of an unfinished character: 4 to 8 bytes for a DFA.
/// Under [`Engine::Nfa`](crate::Engine::Nfa) it has a bit for each state.
///
/// With the `std` feature it implements `io::Write`, so `io::copy` can feed it. Writing never fails.
#[derive(Clone, Copy)]
pub struct Run<R: Machine> {
    progress: Progress<R>,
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
        Run { progress: Progress::START }
    }

    /// Reads a chunk of input. A chunk of bytes may begin or end inside a character.
    #[inline]
    pub fn feed<S: Alphabet + ?Sized, K>(&mut self, chunk: impl Input<S, K>)
    where
        R: Reads<S>,
    {
        chunk.feed_to(&mut self.progress);
    }

    /// Reads one symbol.
    #[inline]
    pub fn step<S: Alphabet + ?Sized>(&mut self, symbol: impl Symbol<S>)
    where
        R: Reads<S>,
    {
        symbol.step_in(&mut self.progress);
    }

    /// Reads one symbol, unless that would make the run [`Dead`](Status::Dead).
    ///
    /// # Errors
    ///
    /// The run stays as it was, and the [`Rejection`] tells what it could have read. A run does not
    /// count its input, so the rejection prints no place.
    #[inline]
    pub fn try_step<S: Alphabet + ?Sized>(
        &mut self,
        symbol: impl Symbol<S>,
    ) -> Result<(), Rejection>
    where
        R: Reads<S>,
    {
        symbol.try_step_in(&mut self.progress)
    }

    /// Where the run stands.
    #[inline]
    pub fn status(&self) -> Status {
        if self.progress.tag().is_some() {
            Status::Accepting
        } else if self.progress.is_dead() {
            Status::Dead
        } else {
            Status::Pending
        }
    }
}

impl<R: HasStatesAttribute> Run<R> {
    /// With `#[states]`, the state after the last whole symbol, or `None` once there was no edge
    /// to take. `Run::from` makes a run of it again.
    #[inline]
    #[must_use]
    pub fn state(&self) -> Option<R::Name> {
        let has_no_edge = self.progress.each_completion(|state| state.is_dead());
        R::name(self.progress.state()).filter(|_| !has_no_edge)
    }
}

/// A run that is in `state`.
#[inline]
pub const fn resume<R: Machine>(state: R::State) -> Run<R> {
    Run { progress: Progress::at(state) }
}

impl<R: Machine> Default for Run<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R: Machine> PartialEq for Run<R> {
    fn eq(&self, other: &Self) -> bool {
        self.progress.key() == other.progress.key()
    }
}

impl<R: Machine> Eq for Run<R> {}

impl<R: Machine> Hash for Run<R> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.progress.key().hash(hasher);
    }
}

impl<R: Machine> fmt::Debug for Run<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = FromFn(|f| R::show(self.progress.state(), f));
        f.debug_struct("Run").field("state", &state).field("status", &self.status()).finish()
    }
}

#[cfg(feature = "std")]
impl<R: Reads<str>> std::io::Write for Run<R> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.progress.feed::<str>(bytes, false);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
