//! Where in a block each operation is *reached*: some path from a start gets to it there.
//!
//! Only the operations that gain a place are looked at, so a large pattern costs little where few of
//! its paths are under way.
//!
//! An operation's *carry* is what it takes into the next block. A sequence has a bit for each of its
//! symbols, which tells whether that was the last of the block, and so has a fork that reads. A run has
//! the fewest symbols that it has read, or 0 if it is not under way.

use super::block::{Block, LEN, lowest, rows_from, spread};
use super::op::{Op, kind};
use super::{Bytecode, LiveBlocks, Room, number};
use crate::machine::Alphabet;

/// All paths that are under way.
pub(crate) struct Reach<'a> {
    /// For each operation, the places where it is reached.
    reached: &'a mut [u64],
    /// Its carry from the last block, and that for the next.
    carries: &'a mut [u16],
    out: &'a mut [u16],
    /// A bit for each operation that is yet to be looked at, and for each that has been.
    pending: &'a mut [u64],
    seen: &'a mut [u64],
    /// No word of `pending` before this has a bit.
    first_pending: usize,
    /// A bit for each operation that has been reached in any block, if that is wanted.
    pub ever: &'a mut [u64],
}

impl<'a> Reach<'a> {
    pub fn new(bytecode: &Bytecode, room: &mut Room<'a>) -> Self {
        let ops = bytecode.op_count();
        Reach {
            reached: room.words(ops),
            carries: room.carries(ops),
            out: room.carries(ops),
            pending: room.words(ops.div_ceil(LEN)),
            seen: room.words(ops.div_ceil(LEN)),
            first_pending: 0,
            ever: &mut [],
        }
    }

    /// Whether a path goes on into the next block.
    pub fn goes_on(&self) -> bool {
        self.pending.iter().any(|&word| word != 0)
    }

    /// Follows the paths that are under way, and new ones from `starts`, to the end of `block`. Gives
    /// the places where some end well. Given what is `live`, it follows only those that will.
    pub fn follow<S: Alphabet + ?Sized>(
        &mut self,
        block: &Block<'_, S>,
        starts: u64,
        live: Option<&LiveBlocks<'_, S>>,
    ) -> u64 {
        let live_at = |op: usize| live.map_or(u64::MAX, |blocks| blocks.live[op]);
        let mut ends = 0;
        self.first_pending = 0;
        self.add(0, starts);
        while let Some(index) = self.next_pending() {
            let op = block.bytecode.op(index);
            let (here, carry) = (self.reached[index], self.carries[index]);
            let (after, mut out) = match op.kind() {
                kind::SEQUENCE => {
                    let sets = block.bytecode.sequence(op);
                    after_sets((0..op.len()).map(|at| block.members[number(sets, at)]), here, carry)
                }
                kind::POSSESSIVE | kind::GREEDY | kind::LAZY => {
                    after_run(op, block.members[op.set()], here, carry)
                }
                kind::FORK => {
                    self.add(op.other(), here & live_at(op.other()));
                    after_sets((0..op.len()).map(|_| block.members[op.set()]), here, carry)
                }
                kind::SAVE => (here, 0),
                kind::TEST => (block.where_holds(op.test(), here), 0),
                other => {
                    ends |= if other == kind::MATCH { here } else { 0 };
                    continue;
                }
            };
            if live.is_some_and(|blocks| !can_finish(op, out, blocks.carry(index))) {
                out = 0;
            }
            self.out[index] = out;
            self.add(op.next(), after & live_at(op.next()));
        }
        self.leave_block();
        ends
    }

    #[inline(always)]
    fn add(&mut self, op: usize, places: u64) {
        if places & !self.reached[op] != 0 {
            self.reached[op] |= places;
            self.pending[op / LEN] |= 1 << (op % LEN);
            self.first_pending = self.first_pending.min(op / LEN);
        }
    }

    /// The earliest, which most often has all its places by now.
    #[inline(always)]
    fn next_pending(&mut self) -> Option<usize> {
        while *self.pending.get(self.first_pending)? == 0 {
            self.first_pending += 1;
        }
        let bit = self.pending[self.first_pending].trailing_zeros() as usize;
        self.pending[self.first_pending] &= !(1 << bit);
        self.seen[self.first_pending] |= 1 << bit;
        Some(self.first_pending * LEN + bit)
    }

    /// Forgets all but the carries, whose operations become pending.
    fn leave_block(&mut self) {
        self.ever.iter_mut().zip(&*self.seen).for_each(|(ever, seen)| *ever |= seen);
        for (word, (seen, pending)) in self.seen.iter_mut().zip(&mut *self.pending).enumerate() {
            while *seen != 0 {
                let bit = seen.trailing_zeros() as usize;
                let op = word * LEN + bit;
                self.reached[op] = 0;
                self.carries[op] = core::mem::take(&mut self.out[op]);
                *pending |= u64::from(self.carries[op] != 0) << bit;
                *seen &= *seen - 1;
            }
        }
    }
}

/// The places after a symbol of each of some sets, from `here` on, and the carry.
#[inline(always)]
fn after_sets(sets: impl Iterator<Item = u64>, mut here: u64, carry: u16) -> (u64, u16) {
    let mut out = 0;
    for (index, members) in sets.enumerate() {
        out |= ((here & members & 1) as u16) << index;
        here = (here & members) >> 1 | u64::from(carry >> index & 1) << (LEN - 1);
    }
    (here, out)
}

/// The same for a run. Of the places where it began, only the nearest matters.
#[inline(always)]
fn after_run(op: Op, members: u64, here: u64, carry: u16) -> (u64, u16) {
    // Carries go upwards, so for now bit 0 is the first place.
    let (firsts, is_under_way) = (here.reverse_bits(), u64::from(carry != 0));
    let mut read = rows_from(firsts | is_under_way, members.reverse_bits());
    let mut count = 1;
    if op.max() != usize::MAX {
        let left = if carry == 0 { 0 } else { op.max() - usize::from(carry) };
        read &= spread(firsts, op.max() - 1) | lowest(left);
        count = if here == 0 {
            carry.wrapping_add(LEN as u16)
        } else {
            here.trailing_zeros() as u16 + 1
        };
    }
    let after = (read << 1 | is_under_way).reverse_bits() | if op.min() == 0 { here } else { 0 };
    (after, if read >> (LEN - 1) != 0 { count } else { 0 })
}

/// Whether an operation that was live where it began can end well in a later block, given its `carry`
/// into the next and what it `needs` there.
#[inline(always)]
fn can_finish(op: Op, carry: u16, needs: u16) -> bool {
    let is_run = matches!(op.kind(), kind::POSSESSIVE | kind::GREEDY | kind::LAZY);
    needs != 0 && !(is_run && usize::from(needs - 1) > op.max() - usize::from(carry))
}
