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
        vector::wide(Run(self, state, input))
    }
}

struct Run<'a, K: 'static>(&'a Wide<K>, usize, &'a [u8]);

impl<K: Kernel> Job for Run<'_, K> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> usize {
        self.0.shuffle.run_with(simd, self.1, self.2)
    }

    #[inline]
    fn portable(self) -> usize {
        self.0.otherwise.run(self.1, self.2)
    }
}
