//! The meet kernel: read a short input from both ends at once.
//!
//! A table kernel waits for each load. A second DFA, which reads backwards, has its own chain of
//! loads, so the two together take half as long. Its state stands for the set of forward states
//! from which the rest of the input is accepted.

use core::hint::select_unpredictable;

use super::{DEAD, START, Table};

/// A DFA and the DFA of its reversal.
#[derive(Debug)]
pub struct Meet<const FORWARD: usize, const BACKWARD: usize> {
    /// The DFA.
    pub forward: &'static Table<FORWARD>,
    /// That of the reversal.
    pub backward: Table<BACKWARD>,
    /// For each backward state, a bit for each forward state in its set.
    pub sets: &'static [u8],
}

impl<const FORWARD: usize, const BACKWARD: usize> Meet<FORWARD, BACKWARD> {
    /// Whether `input` is in the language.
    #[inline(always)]
    pub fn accepts(&self, input: &[u8]) -> bool {
        let (head, tail) = input.split_at(input.len() / 2);
        let mut front = START;
        let mut back = START;
        for (&first, &last) in head.iter().zip(tail.iter().rev()) {
            front = self.forward.step(front, first);
            back = self.backward.step(back, last);
            if front == DEAD {
                return false;
            }
        }
        if let Some(&middle) = tail.first() {
            front = select_unpredictable(
                tail.len() > head.len(),
                self.forward.step(front, middle),
                front,
            );
        }
        // With a `usize` of 16 bits, a table can have more bits than that can count.
        let bit = back as u32 * self.forward.states as u32 + front as u32;
        self.sets[(bit / 8) as usize] >> (bit % 8) & 1 != 0
    }
}
