//! A pattern as data, which splits any of its words.
//!
//! `backtrack` is tried first, and is all that ordinary text needs. It has a fixed stack and a
//! fixed allowance for each symbol. Past either, `two_pass` takes over, which never goes back. So
//! the whole takes linear time.
//!
//! A search has bytecode to try the starts that its DFA cannot follow.

mod backtrack;
mod block;
mod trail;
mod two_pass;
mod word;

use core::ops::Range;

pub(crate) use self::backtrack::Outcome;
use self::backtrack::{backtrack, is_word};
pub use self::two_pass::room;
use self::word::Word;
use crate::classifier::Classifier;
use crate::compat::chunk;
use crate::machine::Alphabet;

/// In the slot of its end: the field is not bound.
pub const UNBOUND: usize = usize::MAX;

/// The fuel to try one start of a search.
const TRY_FUEL: usize = 2048;

/// Operations, and the sets that they read. Numbers take two bytes unless it says otherwise.
#[derive(Debug)]
pub struct Bytecode {
    /// The column of each symbol.
    pub classifier: &'static Classifier,
    /// Whether symbols are characters. If not, each byte of text is taken as one.
    pub decodes: bool,
    /// The number of columns. The last is the end of the word, or the edge of the input.
    pub columns: usize,
    /// The operations, as `Op` reads them. The first is the start. No cycle reads nothing.
    pub ops: &'static [u8],
    /// The sets of all sequences.
    pub sequences: &'static [u8],
    /// Pages of eight sets. A page has a byte for each column, with a bit for each set.
    pub sets: &'static [u8],
    /// The set that the first operation can begin with.
    pub first: usize,
    /// The number of first pages, which have all sets that are read and not only looked at.
    pub read_pages: usize,
    /// The start and the end of each range of operations in which some lead to an earlier one.
    pub loops: &'static [u8],
    /// The kind of neighbour that each column is.
    pub kinds: &'static [u8],
    /// The number of kinds.
    pub kind_count: usize,
    /// For each test, each kind before a place and each kind after it, a byte for whether it holds.
    pub tests: &'static [u8],
    /// The instance of [`room`] with a word for each operation and each set that is read.
    pub room: fn(&mut two_pass::Job<'_>),
}

/// The kinds of operation.
mod kind {
    pub const SEQUENCE: u8 = 0;
    /// The runs: one that has no choice, one that prefers more symbols, and one that prefers fewer.
    pub const POSSESSIVE: u8 = 1;
    pub const GREEDY: u8 = 2;
    pub const LAZY: u8 = 3;
    pub const FORK: u8 = 4;
    pub const SAVE: u8 = 5;
    pub const TEST: u8 = 6;
    /// The word has to end here, or a match may.
    pub const END: u8 = 7;
    pub const MATCH: u8 = 8;
}

/// In place of the maximum of a run.
const UNBOUNDED: usize = u16::MAX as usize;

const OP_BYTES: usize = 10;
/// The most saves of a list for which one try is enough.
const HELD_SAVES: usize = 32;

/// A byte for its kind, a byte for a length, the next operation, and three operands:
///
/// | Kind | Length | Operands |
/// |---|---|---|
/// | sequence | its symbols, up to 16 | where its sets begin, in four bytes |
/// | run | its minimum, 0 or 1 | its set; what can follow it; its maximum |
/// | fork | 1 if its first way reads a symbol | what that way can begin with; the same for the other; the other |
/// | save, test | | the slot, or the test |
///
/// One of any other kind fails.
#[derive(Clone, Copy)]
struct Op(&'static [u8; OP_BYTES]);

impl Op {
    #[inline(always)]
    pub fn kind(self) -> u8 {
        self.0[0]
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0[1] as usize
    }

    #[inline(always)]
    pub fn next(self) -> usize {
        number(self.0, 1)
    }

    #[inline(always)]
    pub fn set(self) -> usize {
        number(self.0, 2)
    }

    #[inline(always)]
    pub fn second_set(self) -> usize {
        number(self.0, 3)
    }

    #[inline(always)]
    pub fn other(self) -> usize {
        number(self.0, 4)
    }

    #[inline(always)]
    pub fn slot(self) -> usize {
        self.set()
    }

    #[inline(always)]
    pub fn test(self) -> usize {
        self.set()
    }

    #[inline(always)]
    pub fn min(self) -> usize {
        self.len()
    }

    /// It is `usize::MAX` for a run that has none.
    #[inline(always)]
    pub fn max(self) -> usize {
        if self.other() == UNBOUNDED { usize::MAX } else { self.other() }
    }
}

/// A set of columns.
#[derive(Clone, Copy)]
struct Set {
    page: &'static [u8],
    bit: u8,
}

impl Set {
    #[inline(always)]
    pub fn has(self, column: usize) -> bool {
        self.page[column] & self.bit != 0
    }
}

#[inline(always)]
fn number(table: &[u8], index: usize) -> usize {
    u16::from_le_bytes(*chunk(table, index)) as usize
}

impl Bytecode {
    /// Fills in `slots` for the part of `input` at `place`, and tells whether that is a word. Text is
    /// UTF-8, and an event has a `code`.
    #[inline(never)]
    pub fn split<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        place: Range<usize>,
        slots: &mut [usize],
    ) -> bool {
        let word = Word::<S>::new(self, input, code, place);
        is_word(&word, |slot, at| slots[slot] = word.start + at).unwrap_or_else(|| {
            slots.fill(UNBOUND);
            two_pass::split(&word, &mut |slot, at| slots[slot] = word.start + at)
        })
    }

    /// The same, but it gives `save` each slot and its place in the order of the path, and gives it
    /// nothing unless there is a word.
    #[inline(never)]
    pub fn each_save<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        place: Range<usize>,
        save: &mut dyn FnMut(usize, usize),
    ) -> bool {
        let word = Word::<S>::new(self, input, code, place);
        let mut save = |slot: usize, at: usize| save(slot, word.start + at);
        // No save is passed on until the path is known. One with many is followed a second time.
        let mut first = [(0, 0); HELD_SAVES];
        let mut count = 0;
        let mut hold = |slot, at| {
            first[count % HELD_SAVES] = (slot, at);
            count += 1;
        };
        let follow = |save: &mut dyn FnMut(usize, usize)| is_word(&word, save);
        match follow(&mut hold) {
            Some(false) => false,
            Some(true) if count > HELD_SAVES => follow(&mut save) == Some(true),
            Some(true) => {
                first[..count].iter().for_each(|&(slot, at)| save(slot, at));
                true
            }
            None => two_pass::split(&word, &mut save),
        }
    }

    /// Tries the first of `starts` at which a match of a search may begin, if there is one. Gives that
    /// start, what came of it, and how much was read in vain. The input need not be UTF-8.
    #[inline(never)]
    pub(crate) fn try_next<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        starts: Range<usize>,
    ) -> Option<(usize, Outcome, usize)> {
        let (all, first) =
            (Word::<S>::new(self, input, code, 0..input.len()), self.set(self.first));
        let mut start = starts.start;
        while start < starts.end {
            let (column, after) = all.symbol(start);
            if first.has(column) {
                let rest = Word::<S>::new(self, input, code, start..input.len());
                let (outcome, in_vain) = backtrack(&rest, TRY_FUEL, |_, _| {});
                return Some((start, outcome, in_vain));
            }
            start = after.max(start + 1);
        }
        None
    }

    /// The same as `each_save` without backtracking, for tests.
    pub fn each_save_in_two_passes(
        &self,
        input: &[u8],
        place: Range<usize>,
        save: &mut dyn FnMut(usize, usize),
    ) -> bool {
        let word = Word::<str>::new(self, input, |&byte| byte.into(), place);
        two_pass::split(&word, &mut |slot, at| save(slot, word.start + at))
    }

    #[inline(always)]
    fn op(&self, index: usize) -> Op {
        Op(chunk(&self.ops[index * OP_BYTES..][..OP_BYTES], 0))
    }

    #[inline(always)]
    fn op_count(&self) -> usize {
        self.ops.len() / OP_BYTES
    }

    /// The sets of an operation that is a sequence.
    #[inline(always)]
    fn sequence(&self, op: Op) -> &'static [u8] {
        let start = u32::from_le_bytes(*chunk(op.0, 1)) as usize;
        &self.sequences[2 * start..2 * (start + op.len())]
    }

    #[inline(always)]
    fn set(&self, set: usize) -> Set {
        Set { page: &self.sets[set / 8 * self.columns..], bit: 1 << (set % 8) }
    }

    /// Whether a set has a column.
    #[inline(always)]
    fn has(&self, set: usize, column: usize) -> bool {
        self.sets[set / 8 * self.columns + column] >> (set % 8) & 1 != 0
    }
}
