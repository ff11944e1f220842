//! Splits any word of any pattern, in two passes and without backtracking.
//!
//! The first pass goes backwards, and notes at each place which positions can finish the word. The
//! second goes forwards, and always takes the first move to one of those. That is the path that a
//! backtracking matcher would end up with.
//!
//! There is room for the notes on one block. A longer word is cut into pieces, with a checkpoint at
//! the end of each, and so are they in turn. Each level of cuts is one more backward pass. With
//! blocks of 256, one level serves for 16 KiB and four for 16 MiB, and 64 are enough for any length.

use core::ops::Range;

use super::lookahead::Lookahead;
use super::scan::char_width;
use crate::classifier::Classifier;
use crate::machine::Alphabet;
use crate::utf8;

const CHECKPOINTS: usize = 64;
/// A cut moves by less than this, to fall between two characters.
const MAX_WIDTH: usize = 4;

/// An ordered NFA whose moves write slots. Its numbers take four bytes each.
#[derive(Debug)]
pub struct TaggedNfa {
    /// The column of each symbol.
    pub classifier: &'static Classifier,
    /// Whether symbols are characters. If not, each byte of text is taken as one.
    pub decodes: bool,
    /// The number of positions. As a position, it is both the start and the end of a word.
    pub positions: usize,
    /// The kind of neighbour that each column is, and then that of the edge of the input.
    pub kinds: &'static [u8],
    /// The number of kinds.
    pub kind_count: usize,
    /// For each kind before a place and each kind after it, the context.
    pub contexts: &'static [u8],
    /// For each context and each position, the start and the end of its list in `entries`.
    pub lists: &'static [u8],
    /// For each move, the position that it leads to, and the start and the end of its `slots`.
    pub entries: &'static [u8],
    /// Slots, in one byte each.
    pub slots: &'static [u8],
}

/// One way to go on.
pub(super) struct Move {
    pub position: usize,
    slots: Range<usize>,
}

#[inline(always)]
pub(super) fn number(table: &[u8], index: usize) -> usize {
    u32::from_le_bytes(table.as_chunks().0[index]) as usize
}

impl TaggedNfa {
    #[inline(always)]
    pub(super) fn context(&self, before: usize, after: usize) -> usize {
        number(self.contexts, before * self.kind_count + after)
    }

    /// The moves that can follow `position` in `context`, best first.
    #[inline(always)]
    pub(super) fn after(&self, position: usize, context: usize) -> impl Iterator<Item = Move> {
        let list = &self.lists.as_chunks::<8>().0[context * (self.positions + 1) + position];
        let entries = &self.entries.as_chunks::<12>().0[number(list, 0)..number(list, 1)];
        let read = |entry: &[u8; 12]| Move {
            position: number(entry, 0),
            slots: number(entry, 1)..number(entry, 2),
        };
        entries.iter().map(read)
    }
}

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
    #[inline]
    pub fn split<S: Alphabet + ?Sized>(
        &self,
        input: &[S::Unit],
        code: fn(&S::Unit) -> u32,
        word: Range<usize>,
        slots: &mut [usize],
    ) {
        let Splitter { tagged, lookahead } = self;
        let position = tagged.positions;
        let mut walk =
            Walk::<S, L, BLOCK> { tagged, lookahead, input, code, at: word.start, position, slots };
        let last = lookahead.at_end(tagged, walk.kind_after(word.end));
        if word.len() <= BLOCK {
            walk.through_block(word.end, last);
        } else {
            walk.through_pieces(word.end, last);
        }
        walk.take_move(&last);
    }
}

/// The preferred path, as far as it is known.
struct Walk<'a, S: Alphabet + ?Sized, L, const BLOCK: usize> {
    tagged: &'a TaggedNfa,
    lookahead: &'a L,
    input: &'a [S::Unit],
    code: fn(&S::Unit) -> u32,
    at: usize,
    /// The position that read the symbol before `at`.
    position: usize,
    slots: &'a mut [usize],
}

impl<S: Alphabet + ?Sized, L: Lookahead, const BLOCK: usize> Walk<'_, S, L, BLOCK> {
    /// Goes on to `end`, where the lookahead is in `state`. It is at most a block away.
    #[inline(always)]
    fn through_block(&mut self, end: usize, mut state: L::State) {
        let start = self.at;
        let mut notes = [state; BLOCK];
        let notes = &mut notes[..end - start];
        let mut left = notes.len();
        while left > 0 {
            let (column, width) = self.symbol_before(start + left);
            state = self.lookahead.before(self.tagged, &state, column);
            notes[left - 1] = state;
            if width > 1 {
                notes[left - width..left].fill(state);
            }
            left -= width;
        }

        while let Some(note) = notes.get(self.at - start) {
            let from = self.position;
            let has_saved = self.take_move(note);
            self.at += self.width_after(self.at);
            // With the same position and the same note, the same move would be taken again.
            if self.position == from && !has_saved && self.tagged.kind_count == 1 {
                self.at += notes[self.at - start..].iter().take_while(|&next| next == note).count();
            }
        }
    }

    /// The same for an `end` at any distance.
    #[inline(never)]
    fn through_pieces(&mut self, end: usize, state: L::State) {
        let pieces = Self::pieces_per_cut(end - self.at);
        // The nearest is the last.
        let mut checkpoints = [(end, state); CHECKPOINTS];
        let mut count = 1;
        while count > 0 {
            let (mut place, mut state) = checkpoints[count - 1];
            if place - self.at <= BLOCK {
                self.through_block(place, state);
                count -= 1;
                continue;
            }
            let piece = (place - self.at).div_ceil(pieces).max(BLOCK - MAX_WIDTH);
            while place - self.at > piece {
                let cut = place - piece;
                while place > cut {
                    let (column, width) = self.symbol_before(place);
                    state = self.lookahead.before(self.tagged, &state, column);
                    place -= width;
                }
                checkpoints[count] = (place, state);
                count += 1;
            }
        }
    }

    /// The most pieces for which the checkpoints of all levels have room, in a word of `len` units.
    fn pieces_per_cut(len: usize) -> usize {
        let pieces = |levels: usize| 1 + (CHECKPOINTS - 1) / levels;
        let suffice = |&levels: &usize| {
            let cut = |len: usize, _| len.div_ceil(pieces(levels)) + MAX_WIDTH - 1;
            (0..levels).fold(len, cut) <= BLOCK
        };
        (1..CHECKPOINTS).find(suffice).map_or(2, pieces)
    }

    /// Takes the first move to a position in `ahead`, and tells whether it wrote a slot.
    #[inline(always)]
    fn take_move(&mut self, ahead: &L::State) -> bool {
        let context = match self.tagged.kind_count {
            1 => 0,
            _ => self.tagged.context(self.kind_before(self.at), self.kind_after(self.at)),
        };
        let mut moves = self.tagged.after(self.position, context);
        let Some(next) = moves.find(|next| self.lookahead.has(ahead, next.position)) else {
            return false;
        };
        self.position = next.position;
        if next.slots.is_empty() {
            return false;
        }
        for &slot in &self.tagged.slots[next.slots] {
            self.slots[usize::from(slot)] = self.at;
        }
        true
    }

    /// The column and the width of the symbol that ends at `at`.
    #[inline(always)]
    fn symbol_before(&self, at: usize) -> (usize, usize) {
        let classifier = self.tagged.classifier;
        match S::bytes(self.input) {
            Some(text) if self.tagged.decodes && !text[at - 1].is_ascii() => {
                let start = utf8::boundary(text, at - 1);
                (classifier.class(utf8::decode(&text[start..]).0), at - start)
            }
            Some(text) => (classifier.low[usize::from(text[at - 1])].into(), 1),
            None => (classifier.class((self.code)(&self.input[at - 1])), 1),
        }
    }

    #[inline(always)]
    fn width_after(&self, at: usize) -> usize {
        match S::bytes(self.input) {
            Some(text) if self.tagged.decodes => char_width(text, at),
            _ => 1,
        }
    }

    #[inline(always)]
    fn kind_before(&self, at: usize) -> usize {
        if at == 0 { self.edge() } else { number(self.tagged.kinds, self.symbol_before(at).0) }
    }

    #[inline(always)]
    fn kind_after(&self, at: usize) -> usize {
        if at == self.input.len() {
            self.edge()
        } else {
            self.kind_before(at + self.width_after(at))
        }
    }

    /// The kind of the edge of the input.
    #[inline(always)]
    fn edge(&self) -> usize {
        number(self.tagged.kinds, self.tagged.kinds.len() / size_of::<u32>() - 1)
    }
}
