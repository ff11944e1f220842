//! Reading a word backwards, to know at each place which positions can finish it.

use super::tagged::{Move, NO_SAVES, TaggedNfa, number};
use crate::compat::chunk;

/// In place of the move that every word of the language has.
const NO_MOVE: Move = Move { position: 0, saves: NO_SAVES };

/// An automaton whose states are sets of positions.
pub trait Lookahead {
    /// What it knows at one place.
    type State: Copy;

    /// The state at the end of a word, before a neighbour of this `kind`.
    fn at_end(&self, tagged: &TaggedNfa, kind: usize) -> Self::State;

    /// The state before a symbol in `column`, given the one `after` it.
    fn before(&self, tagged: &TaggedNfa, after: &Self::State, column: usize) -> Self::State;

    /// The first move after `position` in `context` to one of the positions `ahead`.
    fn choose(
        &self,
        tagged: &TaggedNfa,
        position: usize,
        context: usize,
        ahead: &Self::State,
    ) -> Move;
}

/// The sets as the states of a DFA: one lookup for each symbol.
#[derive(Debug)]
pub struct LookaheadDfa {
    /// The number of states. State `k` is the end of a word before a neighbour of kind `k`.
    pub states: usize,
    /// For each column and each state, the state before it, in two bytes.
    pub before: &'static [u8],
    /// How a move is chosen.
    pub choices: Choices,
}

/// What a [`LookaheadDfa`] keeps of its sets.
#[derive(Debug)]
pub enum Choices {
    /// For each context, each state and each position, the move to take: where it leads and its
    /// saves, in two bytes each. So the forward pass has no branch but where a field begins or ends.
    Table(&'static [u8]),
    /// Where that would be too large: for each state, a bit for each position and for the end.
    Sets(&'static [u8]),
}

impl Lookahead for LookaheadDfa {
    type State = u16;

    #[inline(always)]
    fn at_end(&self, _: &TaggedNfa, kind: usize) -> u16 {
        kind as u16
    }

    #[inline(always)]
    fn before(&self, _: &TaggedNfa, &after: &u16, column: usize) -> u16 {
        u16::from_le_bytes(*chunk(self.before, column * self.states + usize::from(after)))
    }

    #[inline(always)]
    fn choose(&self, tagged: &TaggedNfa, position: usize, context: usize, &ahead: &u16) -> Move {
        let width = tagged.positions + 1;
        match self.choices {
            Choices::Table(table) => {
                let row = (context * self.states + usize::from(ahead)) * width;
                let [a, b, c, d] = *chunk(&table[4 * row..], position);
                Move {
                    position: u16::from_le_bytes([a, b]).into(),
                    saves: u16::from_le_bytes([c, d]).into(),
                }
            }
            Choices::Sets(sets) => {
                let set = &sets[usize::from(ahead) * width.div_ceil(8)..];
                let is_ahead = |next: usize| set[next / 8] >> (next % 8) & 1 != 0;
                tagged.first_move(position, context, is_ahead).unwrap_or(NO_MOVE)
            }
        }
    }
}

/// The sets worked out as they are needed: each symbol costs up to a pass over the automaton.
#[derive(Debug)]
pub struct LookaheadNfa<const WORDS: usize> {
    /// For each column, a bit for each position that reads it, in `WORDS` words of eight bytes.
    pub readers: &'static [u8],
}

/// Positions, and the kind of the symbol that they read.
#[derive(Clone, Copy)]
pub struct Set<const WORDS: usize> {
    bits: [u64; WORDS],
    kind: usize,
}

impl<const WORDS: usize> Set<WORDS> {
    #[inline(always)]
    fn has(&self, position: usize) -> bool {
        self.bits[position / 64] >> (position % 64) & 1 != 0
    }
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
        let readers = &self.readers[8 * WORDS * column..][..8 * WORDS];
        let mut bits = [0; WORDS];
        for (index, word) in bits.iter_mut().enumerate() {
            let mut left = u64::from_le_bytes(*chunk(readers, index));
            while left != 0 {
                let bit = left.trailing_zeros() as usize;
                let way_on = tagged.first_move(64 * index + bit, context, |next| after.has(next));
                *word |= u64::from(way_on.is_some()) << bit;
                left &= left - 1;
            }
        }
        Set { bits, kind }
    }

    #[inline(always)]
    fn choose(
        &self,
        tagged: &TaggedNfa,
        position: usize,
        context: usize,
        ahead: &Set<WORDS>,
    ) -> Move {
        tagged.first_move(position, context, |next| ahead.has(next)).unwrap_or(NO_MOVE)
    }
}
