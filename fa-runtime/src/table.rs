//! The table engine: a DFA as an array of successors.

use crate::classifier::Classifier;
use crate::kernel::Table;
use crate::machine::Scan;
use crate::utf8;

/// A DFA over symbols, whose states take `WIDTH` bytes each.
#[derive(Debug)]
pub struct Dfa<const WIDTH: usize> {
    /// The column for each symbol.
    pub classifier: &'static Classifier,
    /// The successors.
    pub table: &'static Table<WIDTH>,
    /// The tag of each state, in two bytes.
    pub tags: &'static [u8],
}

/// The length from which a word is taken to be sitting in a loop.
const LONG_WORD: usize = 32;

impl<const WIDTH: usize> Dfa<WIDTH> {
    /// The transition function.
    #[inline(always)]
    pub const fn step(&self, state: usize, code: u32) -> usize {
        self.table.next(self.classifier.class(code), state)
    }

    /// The tag of a state.
    #[inline(always)]
    pub const fn tag(&self, state: usize) -> usize {
        u16::from_le_bytes(self.tags.as_chunks().0[state]) as usize
    }

    /// Reads the symbol at `at`, which is a character if `DECODES`. Gives the state and the
    /// position after it.
    #[inline(always)]
    pub(crate) fn read<const DECODES: bool>(
        &self,
        state: usize,
        text: &[u8],
        at: usize,
    ) -> (usize, usize) {
        if DECODES && !text[at].is_ascii() {
            let (code, width) = utf8::decode(&text[at..]);
            (self.step(state, code), at + width)
        } else {
            (self.table.step(state, text[at]), at + 1)
        }
    }

    /// The longest word that begins at `start`. The start state must be 1.
    #[inline]
    pub fn longest<const DECODES: bool>(&self, text: &[u8], start: usize) -> Scan {
        let (mut state, mut at) = (1, start);
        let (mut best, mut end) = (state, start);
        while at < text.len() {
            let (next, after) = self.read::<DECODES>(state, text, at);
            if next == 0 {
                break;
            }
            at = after;
            if at - start > LONG_WORD && next == state {
                at = self.past_loop::<DECODES>(state, text, at);
            }
            state = next;
            let accepts = self.tag(state) != 0;
            best = core::hint::select_unpredictable(accepts, state, best);
            end = core::hint::select_unpredictable(accepts, at, end);
        }
        Scan { tag: self.tag(best), end, stop: at }
    }

    /// Where the text leaves `state`. No lookup here waits for the one before it.
    #[inline(never)]
    fn past_loop<const DECODES: bool>(&self, state: usize, text: &[u8], mut at: usize) -> usize {
        while at < text.len() {
            match self.read::<DECODES>(state, text, at) {
                (next, after) if next == state => at = after,
                _ => break,
            }
        }
        at
    }
}
