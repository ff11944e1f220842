//! The traits that an expansion implements, and that everything else here is written against.
//!
//! Three rules hold for every engine. The dead state is all zeros. Every other state can still
//! reach acceptance, except in the simulation of a difference and where `is_doomed` says so.
//! A symbol outside the alphabet, or a byte that is no character, leads to the dead state.

use core::fmt::{self, Debug};
use core::hash::Hash;

use crate::symbols::Symbols;
use crate::tag::Tag;
use crate::utf8;

/// An automaton.
pub trait Machine: Copy + 'static {
    /// The number of a DFA state, or a set of NFA states.
    type State: State;
    /// `char`, `u8`, or `u32` for the index of a variant.
    type Symbol: TryFrom<u32>;
    /// Where it starts.
    const START: Self::State;
    /// Its symbol classes.
    const SYMBOLS: Symbols;
    /// Whether it reads characters beyond ASCII. If not, each byte of text is taken as a symbol.
    const DECODES: bool;

    /// The transition function.
    fn step(state: Self::State, symbol: Self::Symbol) -> Self::State;

    /// What `state` accepts as, if it accepts.
    fn tag(state: Self::State) -> Option<Tag>;

    /// Whether nothing is accepted from `state`. Only a machine with names has several such states.
    #[inline(always)]
    fn is_doomed(state: Self::State) -> bool {
        state.is_dead()
    }

    /// Writes `state` for `Debug`.
    fn show(state: Self::State, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        state.fmt(f)
    }
}

/// The transition function, on the code of a symbol.
#[inline(always)]
pub(crate) fn advance<M: Machine>(state: M::State, code: u32) -> M::State {
    match code.try_into() {
        Ok(symbol) => M::step(state, symbol),
        Err(_) => State::DEAD,
    }
}

/// What input is made of: `str` for text and bytes, or the user's enum.
pub trait Alphabet {
    /// What a slice of input holds.
    type Unit;
    /// Whether that is a byte.
    const IS_TEXT: bool;

    /// The units, if they are bytes.
    fn bytes(units: &[Self::Unit]) -> Option<&[u8]>;
}

impl Alphabet for str {
    type Unit = u8;
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn bytes(units: &[u8]) -> Option<&[u8]> {
        Some(units)
    }
}

impl<E> Alphabet for E {
    type Unit = E;
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn bytes(_: &[E]) -> Option<&[u8]> {
        None
    }
}

/// How a machine reads slices. The defaults step symbol by symbol, and kernels replace them.
pub trait Reads<S: Alphabet + ?Sized>: Machine {
    /// The code of a unit that is a whole symbol.
    fn code(unit: &S::Unit) -> u32;

    /// The state after `input`, which is valid UTF-8 if the machine decodes.
    #[inline]
    fn run(mut state: Self::State, input: &[S::Unit]) -> Self::State {
        let mut at = 0;
        while at < input.len() && !state.is_dead() {
            let (code, width) = match S::bytes(input) {
                Some(bytes) if Self::DECODES => utf8::decode_valid(&bytes[at..]),
                _ => (Self::code(&input[at]), 1),
            };
            state = advance::<Self>(state, code);
            at += width;
        }
        state
    }

    /// The same, in the way that is fastest without optimization.
    #[inline]
    fn run_plainly(state: Self::State, input: &[S::Unit]) -> Self::State {
        Self::run(state, input)
    }

    /// Whether `input`, which is valid UTF-8 if the machine decodes, is in the language.
    #[inline]
    fn recognizes(input: &[S::Unit]) -> bool {
        Self::tag(Self::run(Self::START, input)).is_some()
    }

    /// The longest word that begins at `start`, in any input.
    #[inline]
    fn longest(input: &[S::Unit], start: usize) -> Scan {
        let mut state = Self::START;
        let mut scan = Scan { tag: Self::tag(state), end: start, stop: start };
        while scan.stop < input.len() {
            let (code, width) = read::<S, Self>(input, scan.stop);
            state = advance::<Self>(state, code);
            if Self::is_doomed(state) {
                break;
            }
            scan.stop += width;
            if let tag @ Some(_) = Self::tag(state) {
                scan.tag = tag;
                scan.end = scan.stop;
            }
        }
        scan
    }
}

/// The code and the width of the symbol at `at`.
#[inline(always)]
pub(crate) fn read<S: Alphabet + ?Sized, M: Reads<S>>(
    input: &[S::Unit],
    at: usize,
) -> (u32, usize) {
    match S::bytes(input) {
        Some(bytes) if M::DECODES => utf8::decode(&bytes[at..]),
        _ => (M::code(&input[at]), 1),
    }
}

/// The outcome of looking for the longest word at a position.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The tag of the word, if there is one.
    pub tag: Option<Tag>,
    /// Where the word ends.
    pub end: usize,
    /// Where the machine could read no further.
    pub stop: usize,
}

/// The state of a machine.
pub trait State: Copy + Eq + Hash + Debug + Send + Sync + 'static {
    /// The state from which nothing is accepted.
    const DEAD: Self;

    /// Whether this is the dead state.
    fn is_dead(&self) -> bool;

    /// Its number, if it is the state of a DFA.
    #[inline]
    fn number(self) -> Option<u32> {
        None
    }

    /// The state of a DFA with this number.
    fn numbered(_: u32) -> Self {
        Self::DEAD
    }
}

macro_rules! dfa_states {
    ($($number:ty),*) => {$(
        impl State for $number {
            const DEAD: Self = crate::kernel::DEAD as Self;

            #[inline(always)]
            fn is_dead(&self) -> bool {
                *self == Self::DEAD
            }

            #[inline]
            fn number(self) -> Option<u32> {
                Some(self.into())
            }

            #[inline(always)]
            fn numbered(number: u32) -> Self {
                number as Self
            }
        }
    )*};
}

dfa_states!(u8, u16, u32);

impl<const WORDS: usize> State for [u64; WORDS] {
    const DEAD: Self = [0; WORDS];

    #[inline]
    fn is_dead(&self) -> bool {
        self.iter().all(|&word| word == 0)
    }
}
