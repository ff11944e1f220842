//! Splits any word of any pattern, in two passes and without backtracking.
//!
//! The first pass goes backwards, and notes at each place which positions can finish the word. The
//! second goes forwards, and always takes the first move to one of those. That is the path that a
//! backtracking matcher would end up with.
//!
//! There is room for the notes on one block. A longer word is cut into pieces, with a checkpoint at
//! the end of each, and so are they in turn. Each level of cuts is one more backward pass. With
//! blocks of 512, one level serves for 31 KiB and four for 31 MiB, and 64 are enough for any length.

use core::ops::Range;

use super::lookahead::Lookahead;
use super::tagged::{Move, NO_SAVES, Reader, TaggedNfa, number};
use crate::machine::Alphabet;

const CHECKPOINTS: usize = 64;
/// A word as short as a token does not pay for clearing the notes of a whole block.
const SHORT_BLOCK: usize = 16;
/// A cut moves by less than this, to fall between two characters.
const MAX_WIDTH: usize = 4;

/// Splits words in blocks of `BLOCK` units, which is at least 16.
#[derive(Debug)]
pub struct Splitter<L, const BLOCK: usize> {
    /// The automaton.
    pub tagged: TaggedNfa,
    /// What reads backwards.
    pub lookahead: L,
}

impl<L: Lookahead, const BLOCK: usize> Splitter<L, BLOCK> {
    /// Fills in `slots` for the word at `word`. Text is UTF-8, and an event has a `code`.
    ///
    /// Inlined, the tables are constants, and most of the tests on them fall away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn split<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        word: Range<usize>,
        slots: &mut [usize],
    ) {
        let Splitter { tagged, lookahead } = self;
        let reader = Reader::<S> { tagged, input, code };
        let walk = Walk { reader, lookahead };
        let start = Path {
            at: word.start,
            position: tagged.positions,
            kind: reader.kind_before(word.start),
        };
        let kind_after = reader.kind_at(word.end);
        let last = lookahead.at_end(tagged, kind_after);
        let end = if word.len() <= SHORT_BLOCK {
            walk.through_block(start, &mut [last; SHORT_BLOCK][..word.len()], last, slots)
        } else {
            walk.through_pieces::<BLOCK>(start, word.end, last, slots)
        };
        walk.take_move(end, kind_after, &last, slots);
    }
}

/// The preferred path, as far as it is known.
#[derive(Clone, Copy)]
struct Path {
    at: usize,
    /// The position that read the symbol before `at`, and the kind of that symbol.
    position: usize,
    kind: usize,
}

struct Walk<'a, S: Alphabet + ?Sized, L> {
    reader: Reader<'a, S>,
    lookahead: &'a L,
}

impl<S: Alphabet + ?Sized, L: Lookahead> Walk<'_, S, L> {
    /// Goes on over as many units as there are `notes`. After those, the lookahead is in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn through_block(
        &self,
        mut path: Path,
        notes: &mut [L::State],
        mut state: L::State,
        slots: &mut [usize],
    ) -> Path {
        let reader = self.reader;
        let start = path.at;
        let units = &reader.input[start..][..notes.len()];
        for (offset, (unit, note)) in units.iter().zip(&mut *notes).enumerate().rev() {
            if reader.begins_symbol(unit) {
                state = self.lookahead.before(
                    reader.tagged,
                    &state,
                    reader.column(unit, start + offset),
                );
                *note = state;
            }
        }
        for (offset, (unit, note)) in units.iter().zip(&*notes).enumerate() {
            if reader.begins_symbol(unit) {
                path.at = start + offset;
                path = self.take_move(path, reader.kind_at(path.at), note, slots);
            }
        }
        Path { at: start + notes.len(), ..path }
    }

    /// Goes on to an `end` at any distance.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn through_pieces<const BLOCK: usize>(
        &self,
        mut path: Path,
        end: usize,
        state: L::State,
        slots: &mut [usize],
    ) -> Path {
        let mut notes = [state; BLOCK];
        if let Some(notes) = notes.get_mut(..end - path.at) {
            return self.through_block(path, notes, state, slots);
        }
        let reader = self.reader;
        let pieces = pieces_per_cut(end - path.at, BLOCK);
        // The nearest is the last.
        let mut checkpoints = [(end, state); CHECKPOINTS];
        let mut count = 1;
        while count > 0 {
            let (mut place, mut state) = checkpoints[count - 1];
            if let Some(notes) = notes.get_mut(..place - path.at) {
                path = self.through_block(path, notes, state, slots);
                count -= 1;
                continue;
            }
            let piece = (place - path.at).div_ceil(pieces).max(BLOCK - MAX_WIDTH);
            while place - path.at > piece {
                let cut = place - piece;
                while place > cut {
                    place = reader.start_before(place);
                    let column = reader.column(&reader.input[place], place);
                    state = self.lookahead.before(reader.tagged, &state, column);
                }
                checkpoints[count] = (place, state);
                count += 1;
            }
        }
        path
    }

    /// Takes the first move to a position in `ahead`, where the next neighbour is of this `kind`.
    #[inline(always)]
    fn take_move(&self, path: Path, kind: usize, ahead: &L::State, slots: &mut [usize]) -> Path {
        let tagged = self.reader.tagged;
        let context = tagged.context(path.kind, kind);
        let Move { position, saves } = self.lookahead.choose(tagged, path.position, context, ahead);
        // As a branch, this lets the next lookup in a loop begin before this one is done.
        if position == path.position && saves == NO_SAVES {
            return Path { kind, ..path };
        }
        if saves != NO_SAVES {
            for &slot in &tagged.slots[number(tagged.saves, saves)..number(tagged.saves, saves + 1)]
            {
                slots[usize::from(slot)] = path.at;
            }
        }
        Path { at: path.at, position, kind }
    }
}

/// The most pieces for which the checkpoints of all levels have room, in a word of `len` units.
fn pieces_per_cut(len: usize, block: usize) -> usize {
    let pieces = |levels: usize| 1 + (CHECKPOINTS - 1) / levels;
    let suffice = |&levels: &usize| {
        let cut = |len: usize, _| len.div_ceil(pieces(levels)) + MAX_WIDTH - 1;
        (0..levels).fold(len, cut) <= block
    };
    (1..CHECKPOINTS).find(suffice).map_or(2, pieces)
}
