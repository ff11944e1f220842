//! The trait of every `struct` that `dfa!` generates.

use crate::input::{Input, Reusable};
use crate::machine::{Alphabet, Reads};
use crate::rejection::Rejection;
use crate::run::Run;
use crate::valid::Valid;

/// A recognizer of one language, for generic code. Only `dfa!` implements it.
///
/// A generated type has each of these items as an inherent one too, so the trait need not be
/// imported. `S` is `str` for the alphabets of characters and of bytes, and the enum otherwise.
pub trait Recognizer<S: Alphabet + ?Sized = str>: Reads<S> {
    /// The states of the minimal DFA, not counting the dead one. Under [`Engine::Nfa`], the
    /// states of the NFA.
    const STATES: usize;

    /// How the automaton is stored and stepped.
    const ENGINE: Engine;

    /// Whether the whole input is in the language.
    #[inline]
    fn accepts<K>(&self, input: impl Input<S, K>) -> bool {
        input.accepted_by::<Self>()
    }

    /// Gives the input back with proof that it is in the language.
    ///
    /// The input is a [`Slice`](crate::Slice), or an iterator over events that is `Clone`. Of an
    /// iterator a clone is read, and [`Valid`] says what that proves.
    ///
    /// # Errors
    ///
    /// The [`Rejection`] tells where the input went wrong, and what was expected there.
    #[inline]
    fn validate<I: Reusable<S, K>, K>(&self, input: I) -> Result<Valid<Self, I>, Rejection> {
        match input.rejection_by::<Self>() {
            None => Ok(Valid::new(input)),
            Some(rejection) => Err(rejection),
        }
    }

    /// The length of the longest prefix of the input that is in the language.
    #[inline]
    fn longest_prefix<K>(&self, input: impl Input<S, K>) -> Option<usize> {
        input.longest_in::<Self>()
    }

    /// A run that has read nothing yet.
    #[inline]
    fn start(&self) -> Run<Self> {
        Run::new()
    }
}

/// How an automaton is stored and stepped. Every engine has the same API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The minimal DFA, as a `match`.
    Match,
    /// The minimal DFA, as a table.
    Table,
    /// An NFA, simulated with a bit for each state.
    Nfa,
}
