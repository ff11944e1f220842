//! The edges of a search's NFA, as operations on the words of a set.
//!
//! A *move* takes many edges from one word of a set to one word of the next. In a *turn* they all
//! go equally far, so it is a mask and a rotation. In a *jump* each of some sources has the same
//! targets. In a *fill* each has all the targets on one side of it, as where the body of a
//! repetition can be empty. A counted repetition needs a few moves for every 64 positions, however
//! many are active.
//!
//! Without optimization, each inlined call keeps stack of its own. So a debug build inlines neither
//! a move, nor the up to 1,000 that make a step.

use crate::compat::{chunk, select_unpredictable, unbounded_shr};

/// A set of positions.
pub(super) type Set<const WORDS: usize> = [u64; WORDS];

/// The edges of an NFA. For a small one the expansion writes the moves out as code.
pub trait Moves<const WORDS: usize> {
    /// Whether anything depends on the context. If not, that is always 0.
    const HAS_CONTEXTS: bool;
    /// Whether the moves from a word with no active position cost nothing.
    const IS_SPARSE: bool = false;
    /// The words with positions with which a match can begin, if they are few.
    const START_WORDS: Option<&'static [usize]> = None;
    /// The same for those after which it can end.
    const END_WORDS: Option<&'static [usize]> = None;

    /// The positions that follow those of `set`.
    fn forward(&self, context: usize, set: &Set<WORDS>) -> Set<WORDS>;

    /// The positions that those of `set` follow.
    fn backward(&self, context: usize, set: &Set<WORDS>) -> Set<WORDS>;
}

/// The targets of a turn.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn turn(word: u64, sources: u64, distance: u64) -> u64 {
    (word & sources).rotate_left(distance as u32)
}

/// The targets of a jump.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn jump(word: u64, sources: u64, targets: u64) -> u64 {
    ((word & sources != 0) as u64).wrapping_neg() & targets
}

/// The targets above some source.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn fill_up(word: u64, sources: u64, targets: u64) -> u64 {
    let active = word & sources;
    (active ^ active.wrapping_neg()) & targets
}

/// The targets below some source.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn fill_down(word: u64, sources: u64, targets: u64) -> u64 {
    unbounded_shr(u64::MAX, (word & sources).leading_zeros() + 1) & targets
}

/// The moves of a large NFA.
#[derive(Debug)]
pub struct MoveTables {
    /// The moves that hold in every context, and then those of each.
    pub forward: &'static [MoveTable],
    /// The same, turned around.
    pub backward: &'static [MoveTable],
}

/// Some moves, by the word of their sources.
#[derive(Debug)]
pub struct MoveTable {
    /// For each word that has moves, its index and their number, in four bytes each.
    pub words: &'static [u8],
    /// For each move, in 20 bytes: its sources; its targets, or the distance of a turn; and 4
    /// times the word of its targets, plus 0 for a turn, 1 for a jump, 2 and 3 to fill up and down.
    pub moves: &'static [u8],
}

impl MoveTable {
    fn apply(&self, set: &[u64], next: &mut [u64]) {
        let mut rest = self.moves;
        for entry in self.words.chunks_exact(8) {
            let [word, count] = [0, 1].map(|i| u32::from_le_bytes(*chunk(entry, i)) as usize);
            let moves;
            (moves, rest) = rest.split_at(20 * count);
            let word = set[word];
            if word == 0 {
                continue;
            }
            for bytes in moves.chunks_exact(20) {
                let (sets, place) = bytes.split_at(16);
                let [sources, targets] = [0, 1].map(|i| u64::from_le_bytes(*chunk(sets, i)));
                let place = u32::from_le_bytes(*chunk(place, 0));
                next[(place / 4) as usize] |= match place % 4 {
                    2 => fill_up(word, sources, targets),
                    3 => fill_down(word, sources, targets),
                    kind => select_unpredictable(
                        kind == 0,
                        turn(word, sources, targets),
                        jump(word, sources, targets),
                    ),
                };
            }
        }
    }
}

#[inline(always)]
fn follow<const WORDS: usize>(
    tables: &[MoveTable],
    context: usize,
    set: &Set<WORDS>,
) -> Set<WORDS> {
    let mut next = [0; WORDS];
    tables[0].apply(set, &mut next);
    tables[1 + context].apply(set, &mut next);
    next
}

impl<const WORDS: usize> Moves<WORDS> for MoveTables {
    const HAS_CONTEXTS: bool = true;
    const IS_SPARSE: bool = true;

    #[inline(always)]
    fn forward(&self, context: usize, set: &Set<WORDS>) -> Set<WORDS> {
        follow(self.forward, context, set)
    }

    #[inline(always)]
    fn backward(&self, context: usize, set: &Set<WORDS>) -> Set<WORDS> {
        follow(self.backward, context, set)
    }
}
