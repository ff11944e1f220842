//! The two ways to know the live positions at each place, from right to left.
//!
//! Any simulation can step its set. But most patterns with large counts have few live sets, since
//! whatever ends a repetition fixes the count at each place before it. Those sets are the states
//! of a DFA, which takes one lookup for a step and one number for a checkpoint.

use super::haystack::Haystack;
use super::moves::{Moves, Set};
use super::simulation::{Live, Row, Simulation, Words};
use crate::compat::chunk;
use crate::kernel::number;
use crate::machine::Alphabet;

/// One of the ways.
pub trait Liveness<const WORDS: usize>: Sized {
    /// What stands for a set of live positions.
    type Key: Key;
    /// Whether a step backwards costs next to nothing.
    const IS_CHEAP: bool;

    /// Room on the stack for the places of checkpoints.
    fn room_for_places() -> impl AsMut<[usize]>;

    /// Room for their keys. As one pair, both would be copied, and so take the room twice.
    fn room_for_keys() -> impl AsMut<[Self::Key]>;

    /// The empty set, at a place before a neighbour of this `kind`.
    fn nothing(kind: usize) -> Self::Key;

    /// Moves `live` back by a symbol. `after` is the column that follows it, and is kept so.
    fn step_back<S: Alphabet + ?Sized>(
        simulation: &Simulation<impl Moves<WORDS>, Self, WORDS>,
        haystack: Haystack<'_, S>,
        live: &mut Live<Self::Key>,
        after: &mut usize,
    );

    /// The set that `key` stands for.
    fn positions<'a>(&'a self, key: &'a Self::Key) -> impl Words;
}

/// Some words.
pub trait Key: Copy {
    /// How many.
    const LEN: usize;

    /// The words of some keys.
    fn words(keys: &mut [Self]) -> &mut [u64];

    /// The key at `index` of such words.
    fn at(words: &[u64], index: usize) -> &Self;

    /// Writes it there.
    fn put(self, words: &mut [u64], index: usize);
}

impl<const LEN: usize> Key for [u64; LEN] {
    const LEN: usize = LEN;

    #[inline(always)]
    fn words(keys: &mut [Self]) -> &mut [u64] {
        keys.as_flattened_mut()
    }

    #[inline(always)]
    fn at(words: &[u64], index: usize) -> &Self {
        chunk(words, index)
    }

    #[inline(always)]
    fn put(self, words: &mut [u64], index: usize) {
        words[LEN * index..][..LEN].copy_from_slice(&self);
    }
}

/// Stepping the sets themselves, of which `SLOTS` are kept on the stack.
#[derive(Debug)]
pub struct LiveSets<const SLOTS: usize>;

impl<const WORDS: usize, const SLOTS: usize> Liveness<WORDS> for LiveSets<SLOTS> {
    type Key = Set<WORDS>;
    const IS_CHEAP: bool = false;

    #[inline(always)]
    fn room_for_places() -> impl AsMut<[usize]> {
        [0; SLOTS]
    }

    #[inline(always)]
    fn room_for_keys() -> impl AsMut<[Set<WORDS>]> {
        [[0; WORDS]; SLOTS]
    }

    #[inline(always)]
    fn nothing(_: usize) -> Set<WORDS> {
        [0; WORDS]
    }

    #[inline(always)]
    fn step_back<S: Alphabet + ?Sized>(
        simulation: &Simulation<impl Moves<WORDS>, Self, WORDS>,
        haystack: Haystack<'_, S>,
        live: &mut Live<Set<WORDS>>,
        after: &mut usize,
    ) {
        simulation.step_back(haystack, live, after, true);
    }

    #[inline(always)]
    fn positions<'a>(&'a self, set: &'a Set<WORDS>) -> impl Words {
        set
    }
}

/// A DFA of the live sets. Its first states are the empty set before each kind of neighbour.
#[derive(Debug)]
pub struct LiveDfa {
    /// The number of columns.
    pub columns: usize,
    /// For each state and each column, the state before that symbol, in two bytes.
    pub previous: &'static [u8],
    /// The set of each state.
    pub sets: &'static [u8],
}

/// So many checkpoints cover a batch in two passes.
const DFA_SLOTS: usize = 128;

impl<const WORDS: usize> Liveness<WORDS> for LiveDfa {
    type Key = [u64; 1];
    const IS_CHEAP: bool = true;

    #[inline(always)]
    fn room_for_places() -> impl AsMut<[usize]> {
        [0; DFA_SLOTS]
    }

    #[inline(always)]
    fn room_for_keys() -> impl AsMut<[[u64; 1]]> {
        [[0]; DFA_SLOTS]
    }

    #[inline(always)]
    fn nothing(kind: usize) -> [u64; 1] {
        [kind as u64]
    }

    #[inline(always)]
    fn step_back<S: Alphabet + ?Sized>(
        simulation: &Simulation<impl Moves<WORDS>, Self, WORDS>,
        haystack: Haystack<'_, S>,
        live: &mut Live<[u64; 1]>,
        _: &mut usize,
    ) {
        let LiveDfa { columns, previous, .. } = simulation.liveness;
        let symbol = haystack.before(live.at);
        let [state] = live.key;
        let cell = chunk::<2, _>(previous, state as usize * columns + symbol.column);
        live.key = [number(cell) as u64];
        live.at -= symbol.width;
    }

    #[inline(always)]
    fn positions<'a>(&'a self, &[state]: &'a [u64; 1]) -> impl Words {
        Row::<WORDS>::of(self.sets, state as usize, None)
    }
}
