//! The table kernel: one lookup for each byte, for a DFA of any size.
//!
//! The successors on one class lie together, so the column is found without the state, and each
//! step waits for a single load.

use super::Kernel;

/// A transition table whose states take `WIDTH` bytes each: 1, 2 or 4.
#[derive(Debug)]
pub struct Table<const WIDTH: usize> {
    /// The column for each byte.
    pub columns: &'static [u8; 256],
    /// The number of states, the dead one included.
    pub states: usize,
    /// For each column, the successor of each state.
    pub next: &'static [u8],
}

impl<const WIDTH: usize> Table<WIDTH> {
    #[inline(always)]
    pub(crate) const fn next(&self, column: usize, state: usize) -> usize {
        let cell = &self.next.as_chunks::<WIDTH>().0[column * self.states + state];
        match *cell.as_slice() {
            [a] => a as usize,
            [a, b] => u16::from_le_bytes([a, b]) as usize,
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
            _ => 0,
        }
    }

    #[inline(always)]
    pub(crate) const fn step(&self, state: usize, byte: u8) -> usize {
        self.next(self.columns[byte as usize] as usize, state)
    }
}

impl<const WIDTH: usize> Kernel for Table<WIDTH> {
    #[inline]
    fn run(&self, mut state: usize, input: &[u8]) -> usize {
        for &byte in input {
            state = self.step(state, byte);
            if state == 0 {
                break;
            }
        }
        state
    }
}
