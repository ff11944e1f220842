//! The shift kernel, for up to ten states: one cycle for each byte, with no vector instructions.
//!
//! A byte's row holds all ten successors in a `u64`, six bits each, and a state is the position
//! of its own field. So a step is `row >> state`, and the load does not wait for the state.

use super::decode::Steps;
use super::{Aligned, DEAD, Kernel};
use crate::compat::{chunk, select_unpredictable};

/// The bits that a successor takes in a row.
const FIELD_BITS: u8 = 6;

/// A DFA of at most ten states, the dead one included, over `ROWS` bytes: a power of two.
#[derive(Clone, Copy, Debug)]
pub struct Shift<const ROWS: usize> {
    /// The row of each byte. Under the decode kernel, that of each class.
    pub rows: &'static Aligned<[[u8; 8]; ROWS]>,
}

/// The row that leaves every state as it is.
const IDENTITY: u64 = {
    let mut row = 0;
    let mut field = 0;
    while field + FIELD_BITS <= 64 {
        row |= (field as u64) << field;
        field += FIELD_BITS;
    }
    row
};

impl<const ROWS: usize> Shift<ROWS> {
    /// Cuts a table into rows.
    pub const fn rows(table: &[u8]) -> Aligned<[[u8; 8]; ROWS]> {
        let mut rows = [[0; 8]; ROWS];
        let mut row = 0;
        while row < ROWS {
            rows[row] = *chunk(table, row);
            row += 1;
        }
        Aligned(rows)
    }

    #[inline(always)]
    fn row(self, byte: u8) -> u64 {
        let Aligned(rows) = self.rows;
        u64::from_le_bytes(rows[usize::from(byte) % ROWS])
    }
}

impl<const ROWS: usize> Kernel for Shift<ROWS> {
    #[inline]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        let mut field = self.enter(state);
        let groups = input.chunks_exact(4);
        let tail = groups.remainder();
        for group in groups {
            field = group.iter().fold(field, |field, &byte| step(field, self.row(byte)));
            if self.is_dead(field) {
                return DEAD;
            }
        }
        // Three more steps, of which those that are too many do nothing: no branch to mispredict.
        if let Some(last) = input.len().checked_sub(1) {
            for back in [2, 1, 0] {
                let row = self.row(input[last - last.min(back)]);
                field = step(field, select_unpredictable(back < tail.len(), row, IDENTITY));
            }
        }
        self.leave(field)
    }
}

/// The shift ignores all but the low six bits of `field`, so they are not masked on the way.
#[inline(always)]
fn step(field: u64, row: u64) -> u64 {
    row.wrapping_shr(field as u32)
}

impl<const ROWS: usize> Steps for Shift<ROWS> {
    #[inline(always)]
    fn enter(&self, state: usize) -> u64 {
        u64::from(FIELD_BITS) * state as u64
    }

    #[inline(always)]
    fn on_class(&self, field: u64, class: u8) -> u64 {
        step(field, self.row(class))
    }

    #[inline(always)]
    fn is_dead(&self, field: u64) -> bool {
        field % 64 == self.enter(DEAD)
    }

    #[inline(always)]
    fn leave(&self, field: u64) -> usize {
        usize::from(field as u8 % 64 / FIELD_BITS)
    }
}
