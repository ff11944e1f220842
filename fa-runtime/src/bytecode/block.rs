//! Where each operation is live in 64 places of a word, with a bit for each place.
//!
//! Bit 0 is the last place, so being live spreads upwards: by a shift over one symbol, and by the
//! carries of an addition over a run. An operation so costs a few instructions for the whole block,
//! whatever its counts. Those of a loop are worked out again until nothing changes.
//!
//! An operation's *carry* is what it needs to know of the next block. A sequence has a bit for each
//! of its symbols, which tells whether it can go on there after that symbol, and so has a fork that reads. A run has one more than
//! the fewest symbols that it has to read there, or 0 if it cannot go on.

use core::ops::{Range, RangeInclusive};

use super::word::Word;
use super::{Op, kind, number};
use crate::compat::chunk;
use crate::machine::Alphabet;

pub(super) const LEN: usize = u64::BITS as usize;

pub(super) struct Block<'a, S: Alphabet + ?Sized> {
    pub word: &'a Word<'a, S>,
    /// The number of places, which only the first block has fewer of, and where they are.
    pub len: usize,
    pub places: [usize; LEN],
    /// For each set that is read, the places before its symbols.
    members: &'a mut [u64],
    /// For each operation, the places where it is live.
    live: &'a mut [u64],
}

impl<'a, S: Alphabet + ?Sized> Block<'a, S> {
    pub fn new(word: &'a Word<'a, S>, notes: &'a mut [u64]) -> Self {
        let (live, members) = notes.split_at_mut(word.bytecode.op_count());
        Block { word, len: 0, places: [0; LEN], members, live }
    }

    #[inline(always)]
    pub fn is_live(&self, op: usize, bit: usize) -> bool {
        self.live[op] >> bit & 1 != 0
    }

    /// Becomes the block before `end`, and gives its first place. It takes the `carries` of the next
    /// block, and writes its own to `out`.
    pub fn take_notes(&mut self, end: usize, carries: &[u16], out: &mut [u16]) -> usize {
        self.read(end);
        self.live.fill(0);
        let loops = self.word.bytecode.loops;
        let mut done = self.live.len();
        for index in (0..loops.len() / 4).rev() {
            let ops = number(loops, 2 * index)..number(loops, 2 * index + 1);
            self.sweep(ops.end..done, carries, out);
            done = ops.start;
            while self.sweep(ops.clone(), carries, out) {}
        }
        self.sweep(0..done, carries, out);
        self.places[self.len - 1]
    }

    fn read(&mut self, end: usize) {
        let bytecode = self.word.bytecode;
        let mut columns = [0; LEN];
        self.len = self.word.read_back(end, &mut self.places, &mut columns);
        let pages = bytecode.sets.chunks_exact(bytecode.columns).take(bytecode.read_pages);
        for (page, members) in pages.zip(self.members.chunks_exact_mut(8)) {
            let mut bytes = [0; LEN];
            for (byte, &column) in bytes.iter_mut().zip(&columns[..self.len]) {
                *byte = page[column];
            }
            for (set, members) in members.iter_mut().enumerate() {
                let octet = |index| lowest_bits(u64::from_le_bytes(*chunk(&bytes, index)) >> set);
                *members = u64::from_le_bytes(core::array::from_fn(octet));
            }
        }
    }

    /// Works out some `ops`, the last first, and tells whether any has gained a place.
    fn sweep(&mut self, ops: Range<usize>, carries: &[u16], out: &mut [u16]) -> bool {
        let mut has_gained = false;
        let mut index = ops.end;
        while index > ops.start {
            index -= 1;
            let op = self.word.bytecode.op(index);
            let (after, carry) = (self.live[op.next()], carries[index]);
            let (live, carry) = match op.kind() {
                kind::FORK => (
                    self.first_way(op, after, carry) | self.live[op.other()],
                    (after >> (LEN - 1)) as u16,
                ),
                kind::END => ((self.places[0] == self.word.units.len()) as u64, 0),
                _ if after == 0 && carry == 0 => (0, 0),
                kind::SEQUENCE => self.before_sequence(op, after, carry),
                kind::POSSESSIVE | kind::GREEDY | kind::LAZY => self.before_run(op, after, carry),
                kind::TEST => (self.where_holds(op.test(), after, self.live[index]), 0),
                _ => (after, 0),
            };
            has_gained |= live != self.live[index];
            self.live[index] = live;
            out[index] = carry;
        }
        has_gained
    }

    /// Where the first way of a fork is live if the next operation is live at `after`.
    #[inline(always)]
    fn first_way(&self, op: Op, after: u64, carry: u16) -> u64 {
        if op.len() == 0 { after } else { (after << 1 | carry as u64) & self.members[op.set()] }
    }

    pub fn takes_first_way(&self, op: Op, bit: usize, carry: u16) -> bool {
        self.first_way(op, self.live[op.next()], carry) >> bit & 1 != 0
    }

    /// Where a sequence is live if the next operation is live at `after`, and its carry.
    #[inline(always)]
    fn before_sequence(&self, op: Op, after: u64, carry: u16) -> (u64, u16) {
        let sets = self.word.bytecode.sequence(op);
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
        let (members, max) = (self.members[op.set()], op.max());
        let lasts = (after << 1 | (carry != 0) as u64) & members;
        let mut live = (lasts.wrapping_add(members) ^ members) & members | lasts;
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

    /// Those of `places` where a test holds. It is `known` to in some.
    fn where_holds(&self, test: usize, places: u64, mut known: u64) -> u64 {
        let mut open = places & !known;
        while open != 0 {
            let bit = open.trailing_zeros() as usize;
            known |= (self.word.holds(test, self.places[bit]) as u64) << bit;
            open &= open - 1;
        }
        known
    }

    /// How many more symbols a live run reads where so many places are `left`, or that number if it
    /// goes on into the next block. It may read any of `counts`.
    pub fn run_length(
        &self,
        op: Op,
        left: usize,
        counts: RangeInclusive<usize>,
        carry: u16,
    ) -> usize {
        // From here on the highest bit is the place at hand.
        let ends = self.live[op.next()] << (LEN - left);
        let readable =
            ((self.members[op.set()] << (LEN - left)).leading_ones() as usize).min(*counts.end());
        if op.kind() == kind::LAZY {
            let too_early = !(u64::MAX >> counts.start());
            return ((ends & !too_early).leading_zeros() as usize).min(left);
        } else if readable == left && carry != 0 && carry as usize - 1 <= counts.end() - left {
            return left;
        }
        let in_reach = !lowest((LEN - 1).saturating_sub(readable));
        LEN - 1 - (ends & in_reach).trailing_zeros() as usize
    }
}

/// The lowest bit of each byte, side by side.
#[inline(always)]
fn lowest_bits(bytes: u64) -> u8 {
    ((bytes & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

/// So many of the lowest bits.
#[inline(always)]
fn lowest(count: usize) -> u64 {
    if count < LEN { (1 << count) - 1 } else { u64::MAX }
}

/// `bits`, and those that are up to `distance` above one of them.
#[inline(always)]
fn spread(mut bits: u64, distance: usize) -> u64 {
    let mut done = 0;
    while done < distance.min(LEN - 1) {
        let step = (done + 1).min(distance - done);
        bits |= bits << step;
        done += step;
    }
    bits
}
