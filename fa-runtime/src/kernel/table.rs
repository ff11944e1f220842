//! The table kernel: one lookup for each byte, for a DFA of any size.
//!
//! The successors on one class lie together, so the column is found without the state, and each
//! step waits for a single load.

use super::decode::Steps;
use super::{DEAD, Kernel};
use crate::compat::chunk;

/// A transition table whose states take `WIDTH` bytes each: 1, 2 or 4.
#[derive(Clone, Copy, Debug)]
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
        let (_, column) = self.next.split_at(column * self.states * WIDTH);
        number(chunk::<WIDTH, _>(column, state))
    }

    /// The same as `step` in fewer instructions, but with a longer wait for the state.
    #[inline(always)]
    pub(super) fn step_in_lane(self, state: usize, byte: u8) -> usize {
        let column = usize::from(self.columns[usize::from(byte)]);
        number(chunk::<WIDTH, _>(self.next, column * self.states + state))
    }

    #[inline(always)]
    pub(crate) const fn step(&self, state: usize, byte: u8) -> usize {
        self.next(self.columns[byte as usize] as usize, state)
    }
}

#[inline(always)]
pub(crate) const fn number(cell: &[u8]) -> usize {
    match *cell {
        [a] => a as usize,
        [a, b] => u16::from_le_bytes([a, b]) as usize,
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
        _ => DEAD,
    }
}

impl<const WIDTH: usize> Kernel for Table<WIDTH> {
    #[inline(always)]
    fn run(&self, mut state: usize, input: &[u8]) -> usize {
        for &byte in input {
            state = self.step(state, byte);
            if state == DEAD {
                break;
            }
        }
        state
    }
}

impl<const WIDTH: usize> Steps for Table<WIDTH> {
    #[inline(always)]
    fn enter(&self, state: usize) -> u64 {
        state as u64
    }

    #[inline(always)]
    fn on_class(&self, state: u64, class: u8) -> u64 {
        self.next(class.into(), state as usize) as u64
    }

    #[inline(always)]
    fn is_dead(&self, state: u64) -> bool {
        state == DEAD as u64
    }

    #[inline(always)]
    fn leave(&self, state: u64) -> usize {
        state as usize
    }
}
