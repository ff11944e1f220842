//! Reading a word backwards, to know at each place which positions can finish it.

use super::splitter::{TaggedNfa, number};

/// An automaton whose states are sets of positions.
pub trait Lookahead {
    /// What it knows at one place.
    type State: Copy + PartialEq;

    /// The state at the end of a word, before a neighbour of this `kind`.
    fn at_end(&self, tagged: &TaggedNfa, kind: usize) -> Self::State;

    /// The state before a symbol in `column`, given the one `after` it.
    fn before(&self, tagged: &TaggedNfa, after: &Self::State, column: usize) -> Self::State;

    /// Whether the rest of the word can be read from `position`.
    fn has(&self, state: &Self::State, position: usize) -> bool;
}

/// The sets as the states of a DFA: one lookup for each symbol.
#[derive(Debug)]
pub struct LookaheadDfa {
    /// The number of states. State `k` is the end of a word before a neighbour of kind `k`.
    pub states: usize,
    /// For each column and each state, the state before it, in two bytes.
    pub before: &'static [u8],
    /// The bytes in one set.
    pub set_len: usize,
    /// For each state, a bit for each position.
    pub sets: &'static [u8],
}

impl Lookahead for LookaheadDfa {
    type State = u16;

    #[inline(always)]
    fn at_end(&self, _: &TaggedNfa, kind: usize) -> u16 {
        kind as u16
    }

    #[inline(always)]
    fn before(&self, _: &TaggedNfa, &after: &u16, column: usize) -> u16 {
        u16::from_le_bytes(self.before.as_chunks().0[column * self.states + usize::from(after)])
    }

    #[inline(always)]
    fn has(&self, &state: &u16, position: usize) -> bool {
        self.sets[usize::from(state) * self.set_len + position / 8] >> (position % 8) & 1 != 0
    }
}

/// The sets worked out as they are needed: each symbol costs up to a pass over the automaton.
#[derive(Debug)]
pub struct LookaheadNfa<const WORDS: usize> {
    /// For each column, a bit for each position that reads it, in `WORDS` words of eight bytes.
    pub readers: &'static [u8],
}

/// Positions, and the kind of the symbol that they read.
#[derive(Clone, Copy, PartialEq)]
pub struct Set<const WORDS: usize> {
    bits: [u64; WORDS],
    kind: usize,
}

impl<const WORDS: usize> Lookahead for LookaheadNfa<WORDS> {
    type State = Set<WORDS>;

    fn at_end(&self, tagged: &TaggedNfa, kind: usize) -> Set<WORDS> {
        let mut bits = [0; WORDS];
        bits[tagged.positions / 64] = 1 << (tagged.positions % 64);
        Set { bits, kind }
    }

    fn before(&self, tagged: &TaggedNfa, after: &Set<WORDS>, column: usize) -> Set<WORDS> {
        let kind = number(tagged.kinds, column);
        let context = tagged.context(kind, after.kind);
        let readers = &self.readers.as_chunks().0[column * WORDS..][..WORDS];
        let mut bits = [0; WORDS];
        for (index, word) in bits.iter_mut().enumerate() {
            let mut left = u64::from_le_bytes(readers[index]);
            while left != 0 {
                let bit = left.trailing_zeros() as usize;
                let mut list = tagged.after(64 * index + bit, context);
                *word |= u64::from(list.any(|next| self.has(after, next.position))) << bit;
                left &= left - 1;
            }
        }
        Set { bits, kind }
    }

    #[inline(always)]
    fn has(&self, state: &Set<WORDS>, position: usize) -> bool {
        state.bits[position / 64] >> (position % 64) & 1 != 0
    }
}
