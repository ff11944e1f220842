//! Splits a word without ever going back on a choice.
//!
//! The first pass goes backwards, and notes for each operation the places from which it can finish
//! the word: where it is *live*. The second goes forwards, and always takes the first way that is
//! live. That is the path that a backtracker would end up with.
//!
//! The notes are those of one `block` of 64 places. All that a block needs of the later ones is a
//! row of *carries*, so such a row is a checkpoint from which the first pass can be made again.
//! They are placed as in Griewank's binomial checkpointing: `c` of them and `r` repeated passes
//! serve for `c + r` choose `r` blocks. The fewest that there can be, 8, take 5 for 80 KiB and 15
//! for 30 MiB. A short program has 62, which take 2 and 4.

use super::block::{self, Block};
use super::kind;
use super::word::Word;
use crate::machine::Alphabet;

/// The rows of carries that there is room for at least, and the most that are used.
const MIN_ROWS: usize = 10;
const MAX_ROWS: usize = 64;

/// What is given room for notes and for carries.
pub(super) type Job<'a> = dyn FnMut(&mut [u64], &mut [u16]) + 'a;

/// Lends `job` a word and some carries for each of `N` operations. Only this depends on the size of
/// a pattern.
#[inline(never)]
pub fn room<const N: usize>(job: &mut Job<'_>) {
    job(&mut [0; N], [[0; MIN_ROWS]; N].as_flattened_mut());
}

/// Whether `word` is in the language. If so, `save` gets each slot and its place, in order.
#[cold]
#[inline(never)]
pub(super) fn split<S: Alphabet + ?Sized>(
    word: &Word<'_, S>,
    save: &mut dyn FnMut(usize, usize),
) -> bool {
    let mut is_word = false;
    (word.bytecode.room)(&mut |notes, carries| {
        is_word = through_blocks(&mut Block::new(word, notes), carries, save);
    });
    is_word
}

/// A row of carries, which is that of the place `end`.
#[derive(Clone, Copy)]
struct Checkpoint {
    end: usize,
    blocks_before: usize,
}

fn through_blocks<S: Alphabet + ?Sized>(
    block: &mut Block<'_, S>,
    carries: &mut [u16],
    save: &mut dyn FnMut(usize, usize),
) -> bool {
    let word = block.word;
    let width = word.bytecode.op_count();
    let (carried_out, rows) = carries.split_at_mut(width);
    let row_count = (rows.len() / width).min(MAX_ROWS - 1);
    // The end of the word is a place too.
    let last = Checkpoint { end: word.units.len() + 1, blocks_before: word.len() / block::LEN + 1 };
    let mut checkpoints = [last; MAX_ROWS];
    let mut nearest = 0;
    let mut path = Path { index: 0, taken: 0 };
    for done in 0..last.blocks_before {
        while checkpoints[nearest].blocks_before > done + 1 {
            let Checkpoint { mut end, blocks_before } = checkpoints[nearest];
            let distance = stride(blocks_before - done, row_count - 1 - nearest);
            rows.copy_within(nearest * width..(nearest + 1) * width, (nearest + 1) * width);
            nearest += 1;
            let row = &mut rows[nearest * width..][..width];
            for _ in 0..distance {
                end = block.take_notes(end, row, carried_out);
                row.copy_from_slice(carried_out);
            }
            checkpoints[nearest] = Checkpoint { end, blocks_before: blocks_before - distance };
        }
        let row = &rows[nearest * width..][..width];
        block.take_notes(checkpoints[nearest].end, row, carried_out);
        if done == 0 && !block.is_live(0, block.len - 1) {
            return false;
        }
        path.through(block, row, save);
        nearest = nearest.saturating_sub(1);
    }
    true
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

/// The preferred path, as far as it is known.
struct Path {
    /// The operation at hand, and the symbols that it has read.
    index: usize,
    taken: usize,
}

impl Path {
    /// Goes on to the end of `block`, after which the `carries` hold.
    fn through<S: Alphabet + ?Sized>(
        &mut self,
        block: &Block<'_, S>,
        carries: &[u16],
        save: &mut dyn FnMut(usize, usize),
    ) {
        // The places that are left. The one at hand has the bit below that.
        let mut left = block.len;
        while left > 0 {
            let op = block.word.bytecode.op(self.index);
            let mut next = op.next();
            let wanted = match op.kind() {
                kind::SEQUENCE => op.len() - self.taken,
                kind::POSSESSIVE | kind::GREEDY | kind::LAZY => {
                    let counts = op.min().saturating_sub(self.taken)..=op.max() - self.taken;
                    block.run_length(op, left, counts, carries[self.index])
                }
                kind::FORK if self.taken > 0 => 0,
                kind::FORK if block.takes_first_way(op, left - 1, carries[self.index]) => op.len(),
                kind::FORK => {
                    next = op.other();
                    0
                }
                kind::SAVE => {
                    save(op.slot(), block.places[left - 1]);
                    0
                }
                kind::TEST => 0,
                _ => return,
            };
            if wanted >= left {
                self.taken += left;
                return;
            }
            left -= wanted;
            *self = Path { index: next, taken: 0 };
        }
    }
}
