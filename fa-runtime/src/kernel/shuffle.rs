//! The shuffle kernel, for up to 16 states.
//!
//! A byte's row is a function on states, and one byte shuffle composes two such functions.
//! Composition is associative, so the rows of a group of bytes are composed as a tree, off the
//! critical path, and applied to the state once.

use core::hint::select_unpredictable;

use super::vector::{self, Job, Simd};
use super::{Aligned, Kernel};

/// A DFA with a row of `STATES` successors for each class.
#[derive(Debug)]
pub struct Shuffle<const STATES: usize> {
    /// The row for each byte.
    pub row_of: &'static [u8; 256],
    /// The rows. The first leaves every state as it is.
    pub rows: &'static Aligned<[u8]>,
}

impl<const STATES: usize> Shuffle<STATES> {
    #[inline(always)]
    fn row(&self, index: u8) -> &[u8; STATES] {
        &self.rows.0.as_chunks().0[usize::from(index)]
    }

    #[inline(always)]
    fn index(&self, byte: u8) -> u8 {
        self.row_of[usize::from(byte)]
    }

    /// Applies four rows to a state. The vectors must be `STATES` wide.
    #[inline(always)]
    fn apply<S: Simd>(&self, simd: S, state: S::V, [a, b, c, d]: [u8; 4]) -> S::V {
        let first = simd.permute(simd.load(self.row(b)), simd.load(self.row(a)));
        let second = simd.permute(simd.load(self.row(d)), simd.load(self.row(c)));
        simd.permute(simd.permute(second, first), state)
    }

    #[inline(always)]
    pub(super) fn run_with<S: Simd>(&self, simd: S, state: usize, input: &[u8]) -> usize {
        let mut state = simd.splat(state as u8);
        let (groups, tail) = input.as_chunks();
        for &[a, b, c, d] in groups {
            let rows = [self.index(a), self.index(b), self.index(c), self.index(d)];
            state = self.apply(simd, state, rows);
            if simd.first(state) == 0 {
                return 0;
            }
        }
        // One more group, padded with the identity: no branch to mispredict.
        if !input.is_empty() {
            let last = |back: usize| {
                let row = self.index(input[input.len().saturating_sub(back)]);
                select_unpredictable(back <= tail.len(), row, 0)
            };
            state = self.apply(simd, state, [0, last(3), last(2), last(1)]);
        }
        simd.first(state).into()
    }
}

impl Kernel for Shuffle<16> {
    #[inline]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        vector::narrow(Run(self, state, input))
    }
}

struct Run<'a>(&'a Shuffle<16>, usize, &'a [u8]);

impl Job for Run<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> usize {
        self.0.run_with(simd, self.1, self.2)
    }

    fn portable(self) -> usize {
        let Run(kernel, mut state, mut input) = self;
        while let [byte, rest @ ..] = input
            && state != 0
        {
            (state, input) = (kernel.row(kernel.index(*byte))[state].into(), rest);
        }
        state
    }
}
