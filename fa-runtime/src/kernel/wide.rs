//! The shuffle kernel for up to 64 states, where one instruction permutes 64 bytes.

use super::vector::{self, Job, Simd};
use super::{Kernel, Shuffle};

/// A DFA of at most 64 states, and the same DFA for processors without AVX-512.
#[derive(Debug)]
pub struct Wide<K: 'static> {
    /// The rows.
    pub shuffle: Shuffle<64>,
    /// What runs elsewhere.
    pub otherwise: &'static K,
}

impl<K: Kernel> Kernel for Wide<K> {
    #[inline]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        vector::wide(self, state, input)
    }
}

impl<K: Kernel> Job for &Wide<K> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, state: usize, input: &[u8]) -> usize {
        self.shuffle.run_with(simd, state, input)
    }

    #[inline]
    fn portable(self, state: usize, input: &[u8]) -> usize {
        self.otherwise.run(state, input)
    }
}
