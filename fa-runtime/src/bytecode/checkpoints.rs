//! The live places of each block from left to right, in a fixed amount of memory.
//!
//! They can only be found from right to left. But all that a block needs of the later ones is a row of
//! carries, so such a row is a checkpoint from which that pass can be made again. They are placed as in
//! Griewank's binomial checkpointing: `c` of them and `r` repeated passes serve for `c + r` choose `r`
//! blocks. 8 take 5 passes for 80 KiB and 15 for 30 MiB. A short program has 62, which take 2 and 4.

use super::block::{self, Block};
use super::{Bytecode, Room};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// The most checkpoints that are used.
const MAX_CHECKPOINTS: usize = 63;

/// The block at hand, and what is needed to get to the next.
pub(crate) struct LiveBlocks<'a, S: Alphabet + ?Sized> {
    pub block: Block<'a, S>,
    /// For each operation, the places where it is live.
    pub(super) live: &'a mut [u64],
    /// If it is not empty, it has a bit for each operation that matters, and no other is live.
    pub wanted: &'a [u64],
    floor: usize,
    /// A row of carries for each checkpoint, and one more.
    rows: &'a mut [u16],
    /// The rightmost comes first, and `nearest` is that of the block at hand.
    checkpoints: [Checkpoint; MAX_CHECKPOINTS],
    nearest: usize,
    /// The blocks so far.
    done: usize,
}

/// A row of carries, which is that of the place `end`.
#[derive(Clone, Copy)]
struct Checkpoint {
    end: usize,
    blocks_before: usize,
}

impl<'a, S: Alphabet + ?Sized> LiveBlocks<'a, S> {
    /// For the places from `floor` to the end of `haystack`. No block is at hand yet.
    pub fn new(
        bytecode: &'a Bytecode,
        haystack: &'a Haystack<'a, S>,
        floor: usize,
        mut room: Room<'a>,
    ) -> Self {
        let blocks_before = haystack.symbols_from(floor) / block::LEN + 1;
        LiveBlocks {
            block: Block::new(bytecode, haystack, &mut room),
            live: room.words(bytecode.op_count()),
            wanted: &[],
            floor,
            rows: room.all_carries(),
            checkpoints: [Checkpoint { end: haystack.len() + 1, blocks_before }; MAX_CHECKPOINTS],
            nearest: 0,
            done: 0,
        }
    }

    /// Moves to the next block, and tells whether there is one.
    pub fn advance(&mut self) -> bool {
        if self.done == self.checkpoints[0].blocks_before {
            return false;
        }
        self.nearest = self.nearest.saturating_sub(1);
        let width = self.live.len();
        let most = (self.rows.len() / width - 1).min(MAX_CHECKPOINTS);
        while self.checkpoints[self.nearest].blocks_before > self.done + 1 {
            let Checkpoint { mut end, blocks_before } = self.checkpoints[self.nearest];
            let distance = stride(blocks_before - self.done, most - 1 - self.nearest);
            end = self.go_back(end);
            self.nearest += 1;
            for _ in 1..distance {
                end = self.go_back(end);
                let row = self.nearest * width;
                self.rows.copy_within(row + width..row + 2 * width, row);
            }
            self.checkpoints[self.nearest] =
                Checkpoint { end, blocks_before: blocks_before - distance };
        }
        self.go_back(self.checkpoints[self.nearest].end);
        self.done += 1;
        true
    }

    /// Works out the block before `end` from the nearest row, and gives its first place. Its own
    /// carries go to the row after that.
    fn go_back(&mut self, end: usize) -> usize {
        let width = self.live.len();
        let (carries, out) = self.rows[self.nearest * width..][..2 * width].split_at_mut(width);
        let first = self.block.read_back(self.floor, end);
        self.block.find_live(self.wanted, self.live, carries, out);
        first
    }

    /// The places of the block at hand from which a path ends well.
    pub fn starts(&self) -> u64 {
        self.live[0]
    }

    /// What an operation knows of the next block.
    #[inline(always)]
    pub(super) fn carry(&self, op: usize) -> u16 {
        self.rows[self.nearest * self.live.len() + op]
    }
}

/// How far from the end of some `blocks` the next of so many `free` checkpoints goes.
fn stride(blocks: usize, free: usize) -> usize {
    // What those serve for with so many passes, and with one less.
    let (mut passes, mut reach, mut shorter) = (0, 1, 1);
    while reach < blocks as u64 {
        passes += 1;
        (reach, shorter) = (reach * (free as u64 + passes) / passes, reach);
    }
    shorter as usize
}
