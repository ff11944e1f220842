//! Random numbers that are the same on every target, so that a build script on the host and a test
//! on a 32-bit machine make the same cases.

use std::ops::{Bound, RangeBounds};

/// A seeded generator.
#[derive(Debug)]
pub struct Rng {
    numbers: fastrand::Rng,
    /// The next choices, last first.
    script: Vec<u8>,
}

impl Rng {
    /// The generator for a seed.
    pub fn with_seed(seed: u64) -> Self {
        Rng { numbers: fastrand::Rng::with_seed(seed), script: Vec::new() }
    }

    /// A generator whose first numbers each come from one of `bytes`, so that a fuzzer can steer it.
    pub fn following(bytes: &[u8]) -> Self {
        Rng { script: bytes.iter().rev().copied().collect(), ..Self::with_seed(bytes.len() as u64) }
    }

    /// A number in a range that has an end.
    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        if let Some(byte) = self.script.pop() {
            self.numbers.seed(byte.into());
        }
        let wide = |bound: Bound<&usize>| bound.map(|&value| value as u64);
        self.numbers.u64((wide(range.start_bound()), wide(range.end_bound()))) as usize
    }

    /// A code in a range.
    pub fn u32(&mut self, range: impl RangeBounds<u32>) -> u32 {
        self.numbers.u32(range)
    }

    /// A character in a range.
    pub fn char(&mut self, range: impl RangeBounds<char>) -> char {
        self.numbers.char(range)
    }

    /// Heads or tails.
    pub fn bool(&mut self) -> bool {
        self.numbers.bool()
    }

    /// Puts items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.usize(..=index));
        }
    }
}
