//! The shuffle kernel, for up to 16 states.
//!
//! A byte's row is a function on states, and one byte shuffle composes two such functions.
//! Composition is associative, so the rows of a group of bytes are composed as a tree, off the
//! critical path, and applied to the state once.

use super::vector::{self, Job, Simd};
use super::{Aligned, DEAD, Kernel};
use crate::compat::{chunk, select_unpredictable};

/// The row that leaves every state as it is.
const IDENTITY: u8 = 0;

/// A DFA with a row of `STATES` successors for each class.
#[derive(Clone, Copy, Debug)]
pub struct Shuffle<const STATES: usize> {
    /// The row for each byte.
    pub row_of: &'static [u8; 256],
    /// The rows. The first leaves every state as it is.
    pub rows: &'static Aligned<[u8]>,
}

impl<const STATES: usize> Shuffle<STATES> {
    #[inline(always)]
    fn row(self, index: u8) -> &'static [u8; STATES] {
        let Aligned(rows) = self.rows;
        chunk(rows, usize::from(index))
    }

    #[inline(always)]
    fn index(self, byte: u8) -> u8 {
        self.row_of[usize::from(byte)]
    }

    /// The function of four rows. The vectors must be `STATES` wide.
    #[inline(always)]
    fn compose<S: Simd>(self, simd: S, [a, b, c, d]: [u8; 4]) -> S::V {
        let first = simd.permute(simd.load(self.row(b)), simd.load(self.row(a)));
        simd.permute(simd.permute(simd.load(self.row(d)), simd.load(self.row(c))), first)
    }

    #[inline(always)]
    pub(super) fn run_with<S: Simd>(self, simd: S, state: usize, input: &[u8]) -> usize {
        let mut state = simd.splat(state as u8);
        let (groups, tail) = (input.len() / 4, input.len() % 4);
        for (index, group) in input.chunks_exact(4).enumerate() {
            let &[a, b, c, d] = chunk(group, 0);
            let rows = [self.index(a), self.index(b), self.index(c), self.index(d)];
            state = simd.permute(self.compose(simd, rows), state);
            // The answer comes late, and so would a misprediction: short input is read to its end.
            if index % 8 == 1 && groups > 8 && usize::from(simd.first(state)) == DEAD {
                return DEAD;
            }
        }
        // One more group, padded with the identity: no branch to mispredict.
        if !input.is_empty() {
            let last = |back: usize| {
                let row = self.index(input[input.len().saturating_sub(back)]);
                select_unpredictable(back <= tail, row, IDENTITY)
            };
            state = simd.permute(self.compose(simd, [IDENTITY, last(3), last(2), last(1)]), state);
        }
        simd.first(state).into()
    }
}

impl Kernel for Shuffle<16> {
    #[inline]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        vector::narrow(self, state, input)
    }
}

impl Job for &Shuffle<16> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, state: usize, input: &[u8]) -> usize {
        self.run_with(simd, state, input)
    }

    fn portable(self, mut state: usize, mut input: &[u8]) -> usize {
        while let [byte, rest @ ..] = input {
            if state == DEAD {
                break;
            }
            state = self.row(self.index(*byte))[state % 16].into();
            input = rest;
        }
        state
    }
}
