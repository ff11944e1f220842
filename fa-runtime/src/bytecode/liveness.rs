//! Where in a block each operation is *live*: from there, some path ends well.
//!
//! The operations are worked out from the last to the first, and those of a loop again until nothing
//! changes.
//!
//! An operation's *carry* is what it needs to know of the next block. A sequence has a bit for each of
//! its symbols, which tells whether it can go on there after that symbol, and so has a fork that reads.
//! A run has one more than the fewest symbols that it has to read there, or 0 if it cannot go on.

use core::ops::Range;

use super::block::{Block, LEN, lowest, rows_from, spread};
use super::number;
use super::op::{Op, kind};
use crate::compat::chunk;
use crate::machine::Alphabet;

impl<S: Alphabet + ?Sized> Block<'_, S> {
    /// Fills in `live`. It takes the `carries` of the next block, and writes its own to `out`. Unless
    /// `wanted` is empty, only the operations with a bit in it count.
    pub(super) fn find_live(
        &self,
        wanted: &[u64],
        live: &mut [u64],
        carries: &[u16],
        out: &mut [u16],
    ) {
        live.fill(0);
        out.fill(0);
        let mut done = live.len();
        for bounds in self.bytecode.loops.chunks_exact(8).rev() {
            let [start, end] =
                [0, 1].map(|index| u32::from_le_bytes(*chunk(bounds, index)) as usize);
            self.sweep(end..done, wanted, live, carries, out);
            done = start;
            while self.sweep(start..end, wanted, live, carries, out) {}
        }
        self.sweep(0..done, wanted, live, carries, out);
    }

    /// Works out some `ops`, the last first, and tells whether any has gained a place.
    #[inline(never)]
    fn sweep(
        &self,
        ops: Range<usize>,
        wanted: &[u64],
        live: &mut [u64],
        carries: &[u16],
        out: &mut [u16],
    ) -> bool {
        let mut has_gained = false;
        let mut index = ops.end;
        while index > ops.start {
            index -= 1;
            if let Some(bits) = wanted.get(index / LEN).map(|bits| bits << (LEN - 1 - index % LEN))
            {
                let skipped = (bits.leading_zeros() as usize).min(1 + index % LEN);
                if skipped > 0 {
                    index = index + 1 - skipped;
                    continue;
                }
            }
            let op = self.bytecode.op(index);
            let (after, carry) = (live[op.next()], carries[index]);
            let other = if op.kind() == kind::FORK { live[op.other()] } else { 0 };
            if after | other | u64::from(carry) == 0 && op.kind() < kind::END {
                continue;
            }
            let (places, carry) = match op.kind() {
                kind::FORK => {
                    (self.first_way(op, after, carry) | other, (after >> (LEN - 1)) as u16)
                }
                kind::END => ((self.places[0] == self.haystack.len()).into(), 0),
                kind::MATCH => (lowest(self.len), 0),
                kind::SEQUENCE => self.before_sequence(op, after, carry),
                kind::POSSESSIVE | kind::GREEDY | kind::LAZY => self.before_run(op, after, carry),
                kind::TEST => (self.where_holds(op.test(), after), 0),
                _ => (after, 0),
            };
            has_gained |= places != live[index];
            live[index] = places;
            out[index] = carry;
        }
        has_gained
    }

    /// Where the first way of a fork is live if the next operation is live at `after`.
    #[inline(always)]
    pub(super) fn first_way(&self, op: Op, after: u64, carry: u16) -> u64 {
        if op.len() == 0 { after } else { (after << 1 | carry as u64) & self.members[op.set()] }
    }

    /// Where a sequence is live if the next operation is live at `after`, and its carry.
    #[inline(always)]
    fn before_sequence(&self, op: Op, after: u64, carry: u16) -> (u64, u16) {
        let sets = self.bytecode.sequence(op);
        let (mut live, mut out) = (after, 0);
        for index in (0..op.len()).rev() {
            out |= ((live >> (LEN - 1)) as u16) << index;
            live = (live << 1 | (carry >> index & 1) as u64) & self.members[number(sets, index)];
        }
        (live, out)
    }

    /// The same for a run. Of the places where it can end, only the nearest matters.
    #[inline(always)]
    fn before_run(&self, op: Op, after: u64, carry: u16) -> (u64, u16) {
        let max = op.max();
        let mut live = rows_from(after << 1 | (carry != 0) as u64, self.members[op.set()]);
        let goes_on = (live | after) >> (LEN - 1) != 0;
        let mut out = goes_on as u16;
        if max != usize::MAX {
            let beyond = if carry == 0 { 0 } else { max + 1 - carry as usize };
            live &= spread(after << 1, max - 1) | lowest(beyond);
            let fewest =
                after.leading_zeros() + if after == 0 { carry.saturating_sub(1) as u32 } else { 0 };
            out = if goes_on && fewest < max as u32 { fewest as u16 + 1 } else { 0 };
        }
        (if op.min() == 0 { live | after } else { live }, out)
    }
}
