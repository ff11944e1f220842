//! The preferred path, which always takes the first way that is live. It is the one that a backtracker
//! would end up with.

use core::ops::RangeInclusive;

use super::LiveBlocks;
use super::block::{LEN, lowest};
use super::op::{Op, kind};
use crate::machine::Alphabet;

impl<S: Alphabet + ?Sized> LiveBlocks<'_, S> {
    /// Follows the path from the live start with the bit `first`, through as many blocks as it takes, and
    /// gives the bit of its end. `save` gets each slot and its place.
    pub fn follow_preferred(&mut self, first: usize, save: &mut dyn FnMut(usize, usize)) -> usize {
        let (mut path, mut left) = (Path { index: 0, taken: 0 }, first + 1);
        loop {
            if let Some(last) = path.follow(self, left, save) {
                return last;
            }
            self.advance();
            left = self.block.len;
        }
    }
}

/// The path, as far as it is known.
struct Path {
    /// The operation at hand, and the symbols that it has read.
    index: usize,
    taken: usize,
}

impl Path {
    /// Goes on in the block at hand, of which so many places are `left`. The first of those has the
    /// highest bit. If the path ends in this block, it gives the bit of that place.
    #[inline(always)]
    fn follow<S: Alphabet + ?Sized>(
        &mut self,
        blocks: &LiveBlocks<'_, S>,
        mut left: usize,
        save: &mut dyn FnMut(usize, usize),
    ) -> Option<usize> {
        let block = &blocks.block;
        loop {
            let op = block.bytecode.op(self.index);
            let mut next = op.next();
            let first_way =
                || block.first_way(op, blocks.live[op.next()], blocks.carry(self.index));
            let wanted = match op.kind() {
                kind::SEQUENCE => op.len() - self.taken,
                kind::POSSESSIVE | kind::GREEDY | kind::LAZY => {
                    let counts = op.min().saturating_sub(self.taken)..=op.max() - self.taken;
                    run_length(blocks, op, left, counts, blocks.carry(self.index))
                }
                kind::FORK if self.taken > 0 => 0,
                kind::FORK if first_way() >> (left - 1) & 1 != 0 => op.len(),
                kind::FORK => {
                    next = op.other();
                    0
                }
                kind::SAVE => {
                    save(op.slot(), block.places[left - 1]);
                    0
                }
                kind::TEST => 0,
                _ => return Some(left - 1),
            };
            if wanted >= left {
                self.taken += left;
                return None;
            }
            left -= wanted;
            *self = Path { index: next, taken: 0 };
        }
    }
}

/// How many more symbols a live run reads where so many places are `left`, or that number if it goes on
/// into the next block. It may read any of `counts`.
#[inline(always)]
fn run_length<S: Alphabet + ?Sized>(
    blocks: &LiveBlocks<'_, S>,
    op: Op,
    left: usize,
    counts: RangeInclusive<usize>,
    carry: u16,
) -> usize {
    // From here on the highest bit is the place at hand.
    let ends = blocks.live[op.next()] << (LEN - left);
    let members = blocks.block.members[op.set()] << (LEN - left);
    let readable = (members.leading_ones() as usize).min(*counts.end());
    if op.kind() == kind::LAZY {
        let too_early = !(u64::MAX >> counts.start());
        return ((ends & !too_early).leading_zeros() as usize).min(left);
    } else if readable == left && carry != 0 && carry as usize - 1 <= counts.end() - left {
        return left;
    }
    let in_reach = !lowest((LEN - 1).saturating_sub(readable));
    LEN - 1 - (ends & in_reach).trailing_zeros() as usize
}
