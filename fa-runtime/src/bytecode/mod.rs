//! A pattern as data, which splits any of its words and finds any of its matches.
//!
//! `backtrack` is tried first, and is all that ordinary text needs. It has a fixed stack and a fixed
//! allowance for each symbol. Past either, the *simulation* takes over, which never goes back. So the
//! whole takes linear time.
//!
//! The simulation works on a `block` of 64 places at a time. `liveness` goes backwards, and finds where
//! each operation can still lead to the end. With that known, `path` follows the preferred way without
//! a wrong turn. `reach` goes forwards, and finds where each operation can be got to.

mod backtrack;
mod block;
mod checkpoints;
mod liveness;
mod op;
mod path;
mod reach;
mod room;
mod split;
mod trail;

use core::ops::Range;

pub(crate) use self::backtrack::{Outcome, backtrack};
pub(crate) use self::block::Block;
pub(crate) use self::checkpoints::LiveBlocks;
use self::op::{OP_BYTES, Op};
pub(crate) use self::reach::Reach;
pub(crate) use self::room::Room;
pub use self::room::room;
pub use self::split::UNBOUND;
use crate::columns::Columns;
use crate::compat::chunk;
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// Operations, and the sets that they read. Numbers take two bytes unless it says otherwise.
#[derive(Debug)]
pub struct Bytecode {
    /// The column of each symbol. The edge also stands for the end of a word.
    pub columns: Columns,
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
    /// The start and the end of each range of operations in which some lead to an earlier one, in four
    /// bytes each.
    pub loops: &'static [u8],
    /// Its anchors and word boundaries, if it has any.
    pub tests: Option<Tests>,
    /// Whether the longest path is wanted, and not the preferred one.
    pub is_longest: bool,
    /// The instance of [`room()`] that is large enough.
    pub room: fn(&mut room::Job<'_>),
}

/// Conditions on the two neighbours of a place.
#[derive(Debug)]
pub struct Tests {
    /// Their own columns, if they look at characters where the bytecode reads bytes.
    pub columns: Option<&'static Columns>,
    /// The kind of neighbour that each column is.
    pub kinds: &'static [u8],
    /// The number of kinds.
    pub kind_count: usize,
    /// The number of tests.
    pub count: usize,
    /// For each kind before a place, each kind after it and each test, a byte for whether it holds.
    pub truths: &'static [u8],
}

/// The truth of each test at some place.
#[derive(Clone, Copy)]
struct Context(&'static [u8]);

impl Context {
    #[inline(always)]
    fn holds(self, test: usize) -> bool {
        self.0[test] != 0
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
    #[inline(always)]
    fn op(&self, index: usize) -> Op {
        Op(chunk(&self.ops[index * OP_BYTES..][..OP_BYTES], 0))
    }

    #[inline(always)]
    pub(crate) fn op_count(&self) -> usize {
        self.ops.len() / OP_BYTES
    }

    /// The sets of an operation that is a sequence.
    #[inline(always)]
    fn sequence(&self, op: Op) -> &'static [u8] {
        &self.sequences[2 * op.start()..2 * (op.start() + op.len())]
    }

    #[inline(always)]
    fn set(&self, set: usize) -> Set {
        Set { page: &self.sets[set / 8 * (self.columns.edge + 1)..], bit: 1 << (set % 8) }
    }

    /// Whether a set has a column.
    #[inline(always)]
    fn has(&self, set: usize, column: usize) -> bool {
        self.sets[set / 8 * (self.columns.edge + 1) + column] >> (set % 8) & 1 != 0
    }

    /// Whether a path can begin with the first byte of `text`, for all that is seen at a glance.
    #[inline(always)]
    pub(crate) fn may_begin(&self, text: &[u8]) -> bool {
        let first = text.first().filter(|&&byte| usize::from(byte) < self.columns.whole_bytes());
        first.is_none_or(|&byte| self.has(self.first, self.columns.low[usize::from(byte)].into()))
    }

    /// The first of `starts` before a symbol with which a path can begin, or else a place after them.
    #[inline(always)]
    pub(crate) fn next_start<S: Alphabet + ?Sized>(
        &self,
        haystack: &Haystack<'_, S>,
        starts: Range<usize>,
    ) -> usize {
        let (first, mut at) = (self.set(self.first), starts.start);
        while at < starts.end {
            let symbol = haystack.after(at);
            if first.has(symbol.column) {
                break;
            }
            at += symbol.width;
        }
        at
    }

    /// What the tests see at the place `at`.
    #[inline(never)]
    fn context<S: Alphabet + ?Sized>(&self, haystack: &Haystack<'_, S>, at: usize) -> Context {
        let Some(Tests { columns, kinds, kind_count, count, truths }) = self.tests else {
            return Context(&[]);
        };
        let (before, after) = match (columns, haystack.between_bytes(at)) {
            (None, Some(neighbours)) => neighbours,
            _ => haystack.around(at, columns.unwrap_or(&self.columns)),
        };
        let (before, after) = (number(kinds, before), number(kinds, after));
        Context(&truths[(before * kind_count + after) * count..])
    }
}
