//! Gathers the flags of a lexer's states into bit masks.

use super::vector::{self, Job, Simd};

/// For each of the three low bits of 64 little-endian numbers, a mask of those that have it.
#[inline]
pub(crate) fn flags(states: &[[u8; 2]; 64]) -> [u64; 3] {
    vector::widest(Flags, 0, states.as_flattened())
}

struct Flags;

impl Job for Flags {
    type Output = [u64; 3];

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, _: usize, states: &[u8]) -> [u64; 3] {
        let mut masks = [0; 3];
        for (part, bytes) in states[..128].chunks_exact(2 * S::WIDTH).enumerate() {
            let low_bytes = simd.pair(simd.load(bytes), simd.load(&bytes[S::WIDTH..]), 0);
            for (bit, mask) in masks.iter_mut().enumerate() {
                *mask |=
                    simd.nonzero(simd.and(low_bytes, simd.splat(1 << bit))) << (part * S::WIDTH);
            }
        }
        masks
    }

    fn portable(self, _: usize, states: &[u8]) -> [u64; 3] {
        [0, 1, 2].map(|bit| {
            states.chunks(2).rev().fold(0, |mask, state| mask << 1 | u64::from(state[0] >> bit & 1))
        })
    }
}
