//! The lanes kernel, for a table of any size: eight slices of the input at once.
//!
//! A table kernel waits for each load, but eight independent loads take no longer than one. Each
//! slice needs the state in which the one before it ends, so that is guessed by running over the
//! last few bytes before it: most DFAs forget where they were. A slice whose guess turns out wrong
//! is redone, and if guesses keep failing they are tried ever more rarely.

use core::array;

use super::{DEAD, Kernel, Table};
use crate::compat::{chunk, select_unpredictable};

const LANES: usize = 8;

/// A table that is run in slices of `SLICE` bytes.
#[derive(Debug)]
pub struct Lanes<T: 'static, const SLICE: usize> {
    /// The table.
    pub table: &'static T,
}

impl<const WIDTH: usize, const SLICE: usize> Kernel for Lanes<Table<WIDTH>, SLICE> {
    #[inline(never)]
    fn run(&self, mut state: usize, mut input: &[u8]) -> usize {
        // The bytes that the plain table reads before the next guesses.
        let mut pause = 0;
        while input.len() >= LANES * SLICE && state != DEAD {
            let wrong;
            (state, wrong) = self.block(state, array::from_fn(|lane| chunk(input, lane)));
            input = &input[LANES * SLICE..];
            pause = if wrong > LANES / 2 { 2 * pause + LANES * SLICE } else { 0 };
            let (plain, rest) = input.split_at(pause.min(input.len()));
            state = self.table.run(state, plain);
            input = rest;
        }
        self.table.run(state, input)
    }
}

impl<const WIDTH: usize, const SLICE: usize> Lanes<Table<WIDTH>, SLICE> {
    /// The state after a block, and the number of wrong guesses.
    #[inline(always)]
    fn block(&self, mut state: usize, slices: [&[u8; SLICE]; LANES]) -> (usize, usize) {
        let table = *self.table;
        let mut guesses = [state; LANES];
        for index in SLICE - SLICE / 8..SLICE {
            for (guess, before) in guesses[1..].iter_mut().zip(&slices) {
                // A guess that dies was wrong, so it starts over.
                let next = table.step_in_lane(*guess, before[index]);
                *guess = select_unpredictable(next == DEAD, state, next);
            }
        }
        let mut ends = guesses;
        for index in 0..SLICE {
            for (end, slice) in ends.iter_mut().zip(&slices) {
                *end = table.step_in_lane(*end, slice[index]);
            }
        }
        let mut wrong = 0;
        for lane in 0..LANES {
            if state == guesses[lane] {
                state = ends[lane];
            } else {
                state = self.table.run(state, slices[lane]);
                wrong += 1;
            }
        }
        (state, wrong)
    }
}
