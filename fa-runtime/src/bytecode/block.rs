//! 64 places of an input, with a bit for each. Bit 0 is the last.
//!
//! What holds at each place spreads by a shift over one symbol, and by the carries of an addition over
//! a run. An operation so costs a few instructions for the whole block, whatever its counts.

use core::cell::Cell;

use super::{Bytecode, Room};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

pub(super) const LEN: usize = u64::BITS as usize;

pub(crate) struct Block<'a, S: Alphabet + ?Sized> {
    pub(super) bytecode: &'a Bytecode,
    pub(super) haystack: &'a Haystack<'a, S>,
    /// The number of bits that have a place. The end of the haystack is a place too, and those after it
    /// are read like it.
    pub len: usize,
    pub places: [usize; LEN],
    /// For each set that is read, the places before its symbols.
    pub(super) members: &'a mut [u64],
    /// For each of the first tests, the places where it has been tried, and those where it holds.
    tested: [Cell<(u64, u64)>; 8],
}

impl<'a, S: Alphabet + ?Sized> Block<'a, S> {
    pub fn new(bytecode: &'a Bytecode, haystack: &'a Haystack<'a, S>, room: &mut Room<'a>) -> Self {
        let members = room.words(8 * bytecode.read_pages);
        Block { bytecode, haystack, len: 0, places: [0; LEN], members, tested: Default::default() }
    }

    /// Becomes the places from `at` on, and gives the next.
    pub fn read_on(&mut self, mut at: usize) -> usize {
        let mut columns = [0; LEN];
        for (place, column) in self.places.iter_mut().zip(&mut columns).rev() {
            let symbol = self.haystack.after(at);
            (*place, *column) = (at, symbol.column);
            at += symbol.width;
        }
        self.len = LEN;
        self.sort(&columns);
        at
    }

    /// Becomes the last places before `end`, but none before `floor`, and gives its first.
    pub(super) fn read_back(&mut self, floor: usize, end: usize) -> usize {
        let haystack = self.haystack;
        let mut columns = [haystack.columns.edge; LEN];
        let mut at = end.min(haystack.len());
        let mut len = usize::from(end > at);
        self.places[0] = at;
        while len < LEN && at > floor {
            let symbol = haystack.before(at);
            at -= symbol.width;
            (self.places[len], columns[len]) = (at, symbol.column);
            len += 1;
        }
        self.len = len;
        self.sort(&columns);
        at
    }

    /// Finds the members of each set among `columns`.
    fn sort(&mut self, columns: &[usize; LEN]) {
        self.tested = Default::default();
        let pages = self.bytecode.sets.chunks_exact(self.bytecode.columns.edge + 1);
        for (page, members) in pages.zip(self.members.chunks_exact_mut(8)) {
            members.fill(0);
            for (index, columns) in columns.chunks_exact(8).enumerate() {
                let square = u64::from_le_bytes(core::array::from_fn(|at| page[columns[at]]));
                for (members, octet) in members.iter_mut().zip(transposed(square).to_le_bytes()) {
                    *members |= u64::from(octet) << (8 * index);
                }
            }
        }
    }

    /// The bits of the places before `limit`.
    pub fn before(&self, limit: usize) -> u64 {
        lowest(self.len) & !lowest(self.places[..self.len].partition_point(|&place| place >= limit))
    }

    /// Those of `places` where a test holds.
    pub(super) fn where_holds(&self, test: usize, places: u64) -> u64 {
        let remembered = self.tested.get(test);
        let (tested, mut holding) = remembered.map_or((0, 0), Cell::get);
        let mut open = places & !tested;
        while open != 0 {
            let bit = open.trailing_zeros() as usize;
            let context = self.bytecode.context(self.haystack, self.places[bit]);
            holding |= u64::from(context.holds(test)) << bit;
            open &= open - 1;
        }
        if let Some(remembered) = remembered {
            remembered.set((tested | places, holding));
        }
        places & holding
    }
}

/// A square of 8 by 8 bits, with its rows and columns swapped.
#[inline(always)]
fn transposed(mut square: u64) -> u64 {
    for (distance, mask) in [(7, 0x00AA_00AA_00AA_00AA), (14, 0xCCCC_0000_CCCC), (28, 0xF0F0_F0F0)]
    {
        let swapped = (square ^ square >> distance) & mask;
        square ^= swapped | swapped << distance;
    }
    square
}

/// So many of the lowest bits.
#[inline(always)]
pub(super) fn lowest(count: usize) -> u64 {
    if count < LEN { (1 << count) - 1 } else { u64::MAX }
}

/// The bits of `members` that are in an unbroken row of them that goes up from one of `firsts`.
#[inline(always)]
pub(super) fn rows_from(firsts: u64, members: u64) -> u64 {
    let firsts = firsts & members;
    (firsts.wrapping_add(members) ^ members) & members | firsts
}

/// `bits`, and those that are up to `distance` above one of them.
#[inline(always)]
pub(super) fn spread(mut bits: u64, distance: usize) -> u64 {
    if distance >= LEN - 1 {
        return bits | bits.wrapping_neg();
    }
    let mut done = 0;
    while done < distance {
        let step = (done + 1).min(distance - done);
        bits |= bits << step;
        done += step;
    }
    bits
}
