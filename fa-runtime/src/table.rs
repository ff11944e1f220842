//! The table engine: a DFA as an array of successors.

use crate::classifier::Classifier;
use crate::compat::chunk;
use crate::kernel::{DEAD, START, Table};
use crate::machine::Scan;
use crate::tag::Tag;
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
    pub const fn tag(&self, state: usize) -> Option<Tag> {
        Tag::decode(self.stored_tag(state))
    }

    #[inline(always)]
    const fn stored_tag(&self, state: usize) -> usize {
        u16::from_le_bytes(*chunk(self.tags, state)) as usize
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

    /// The longest word that begins at `start`. The language must not be empty.
    ///
    /// Most words end where the machine stops, so it notes only whether it has ever accepted.
    #[inline(always)]
    pub fn longest<const DECODES: bool>(&self, text: &[u8], start: usize) -> Scan {
        let end = text.len().min(start + LONG_WORD);
        let mut state = START;
        let mut at = start;
        let mut all_tags = self.stored_tag(START);
        while at < end {
            let (next, after) = self.read::<DECODES>(state, text, at);
            if next == DEAD {
                break;
            }
            state = next;
            at = after;
            all_tags |= self.stored_tag(next);
        }
        let scan = Scan { tag: self.tag(state), end: at, stop: at };
        let may_go_on = at >= start + LONG_WORD;
        match scan.tag {
            None if all_tags != Tag::NONE => self.go_on::<DECODES>(START, text, start),
            _ if may_go_on => self.go_on::<DECODES>(state, text, at),
            _ => scan,
        }
    }

    /// The longest word from `state` at `at`, for words that are long or give input back.
    #[inline(never)]
    fn go_on<const DECODES: bool>(&self, mut state: usize, text: &[u8], at: usize) -> Scan {
        let mut scan = Scan { tag: None, end: at, stop: at };
        loop {
            // While the state stays the same, no lookup waits for the one before it.
            let mut next = state;
            let mut after = scan.stop;
            while next == state {
                scan.stop = after;
                (next, after) = if after < text.len() {
                    self.read::<DECODES>(state, text, after)
                } else {
                    (DEAD, after)
                };
            }
            if let tag @ Some(_) = self.tag(state) {
                scan.tag = tag;
                scan.end = scan.stop;
            }
            if next == DEAD {
                return scan;
            }
            state = next;
            scan.stop = after;
        }
    }
}
