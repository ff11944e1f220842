//! Random numbers that are the same on every target, so that a build script on the host and a test
//! on a 32-bit machine make the same cases.

use std::ops::{Bound, RangeBounds};

/// A seeded generator.
#[derive(Debug)]
pub struct Rng(fastrand::Rng);

impl Rng {
    /// The generator for a seed.
    pub fn with_seed(seed: u64) -> Self {
        Rng(fastrand::Rng::with_seed(seed))
    }

    /// A number in a range that has an end.
    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let wide = |bound: Bound<&usize>| bound.map(|&value| value as u64);
        self.0.u64((wide(range.start_bound()), wide(range.end_bound()))) as usize
    }

    /// A code in a range.
    pub fn u32(&mut self, range: impl RangeBounds<u32>) -> u32 {
        self.0.u32(range)
    }

    /// A character in a range.
    pub fn char(&mut self, range: impl RangeBounds<char>) -> char {
        self.0.char(range)
    }

    /// Heads or tails.
    pub fn bool(&mut self) -> bool {
        self.0.bool()
    }

    /// Puts items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.usize(..=index));
        }
    }
}
