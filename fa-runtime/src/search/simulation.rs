//! A search's NFA, with a bit for each position of the pattern, stepped in either direction.
//!
//! Positions are numbered from left to right, so most edges lead to the same position or the next.
//! Edges that go equally far are taken together, by a mask and a shift on each word. The others
//! are *jumps*. A step costs a few operations for every 64 positions, however many are active.
//!
//! Forwards, a set holds the positions that have just read a symbol. Backwards, it holds those that
//! are *live*: they can read the next symbol, and go on from there to a match.

use super::haystack::Haystack;
use crate::machine::Alphabet;

/// A set of positions.
pub(super) type Set<const WORDS: usize> = [u64; WORDS];

/// A set in a table.
type Row<const WORDS: usize> = [[u8; 8]; WORDS];

/// An NFA of up to `64 * WORDS` positions. A search with it keeps `SLOTS` sets on the stack.
#[derive(Debug)]
pub struct Simulation<const WORDS: usize, const SLOTS: usize> {
    /// For each column, the set of the positions that read it.
    pub reads: &'static [u8],
    /// For each column, its kind as a neighbour, in two bytes.
    pub kinds: &'static [u8],
    /// The number of kinds.
    pub kind_count: usize,
    /// For each kind before a place and each kind after it, the context, in two bytes.
    pub contexts: &'static [u8],
    /// The edges in each context.
    pub forward: &'static [Edges],
    /// The same, turned around. Their starts are the positions after which a match can end.
    pub backward: &'static [Edges],
    /// Which match is preferred, unless it is the longest.
    pub order: Option<Order>,
}

/// The edges of an NFA in one context and one direction. All numbers take 8 bytes.
#[derive(Debug)]
pub struct Edges {
    /// Whether the empty word is a match.
    pub empty: bool,
    /// Five sets: the starts; the positions with an edge to themselves; those with one to their
    /// neighbour in this direction; those that jump; and in place of the last, the range of the
    /// jumps of each word, as two halves.
    pub rows: &'static [u8],
    /// For each shift, how far it goes, from -63 to 63.
    pub distances: &'static [i8],
    /// For each shift, the set of its sources.
    pub shifts: &'static [u8],
    /// For each jump, three numbers: its sources, the index of a word, and its targets there.
    pub jumps: &'static [u8],
}

/// The edges of an NFA in the order of preference. All numbers take 4 bytes.
#[derive(Debug)]
pub struct Order {
    /// For the start and then each position, and for each context, where its list begins.
    pub lists: &'static [u8],
    /// The lists: positions, and `u32::MAX` for the end of the match.
    pub entries: &'static [u8],
}

#[inline(always)]
fn row<const WORDS: usize>(table: &[u8], index: usize) -> &Row<WORDS> {
    &table.as_chunks().0.as_chunks().0[index]
}

#[inline(always)]
pub(super) fn is_empty<const WORDS: usize>(set: &Set<WORDS>) -> bool {
    set.iter().fold(0, |any, word| any | word) == 0
}

impl Edges {
    /// Whether `set` holds one of the starts.
    #[inline(always)]
    pub(super) fn starts_in<const WORDS: usize>(&self, set: &Set<WORDS>) -> bool {
        let starts = row::<WORDS>(self.rows, 0);
        (0..WORDS).fold(0, |any, word| any | set[word] & u64::from_le_bytes(starts[word])) != 0
    }

    /// The positions that follow those of `set`, and the starts if it is `seeded`.
    #[inline(always)]
    pub(super) fn follow<const WORDS: usize, const BACKWARD: bool>(
        &self,
        set: &Set<WORDS>,
        seeded: bool,
    ) -> Set<WORDS> {
        let rows: &[Row<WORDS>] = self.rows.as_chunks().0.as_chunks().0;
        let [starts, staying, stepping, jumping, ranges] = &rows.as_chunks().0[0];
        let seed = u64::from(seeded).wrapping_neg();
        let mut next = [0; WORDS];
        let mut jumps = 0;
        for word in 0..WORDS {
            next[word] = set[word] & u64::from_le_bytes(staying[word])
                | seed & u64::from_le_bytes(starts[word]);
            jumps |= set[word] & u64::from_le_bytes(jumping[word]);
        }
        shift(set, stepping, if BACKWARD { -1 } else { 1 }, &mut next);
        for (index, &distance) in self.distances.iter().enumerate() {
            shift(set, row(self.shifts, index), distance, &mut next);
        }
        if jumps != 0 {
            for word in 0..WORDS {
                if set[word] & u64::from_le_bytes(jumping[word]) != 0 {
                    self.jump(set[word], u64::from_le_bytes(ranges[word]), &mut next);
                }
            }
        }
        next
    }

    #[inline(always)]
    fn jump<const WORDS: usize>(&self, active: u64, range: u64, next: &mut Set<WORDS>) {
        let jumps: &[[[u8; 8]; 3]] = self.jumps.as_chunks().0.as_chunks().0;
        for &[sources, word, targets] in &jumps[range as u32 as usize..(range >> 32) as usize] {
            let taken = u64::from(active & u64::from_le_bytes(sources) != 0);
            let word = if WORDS == 1 { 0 } else { u64::from_le_bytes(word) as usize };
            next[word] |= u64::from_le_bytes(targets) & taken.wrapping_neg();
        }
    }
}

/// Adds to `next` the positions that are `distance` past those in both `set` and `sources`.
#[inline(always)]
fn shift<const WORDS: usize>(
    set: &Set<WORDS>,
    sources: &Row<WORDS>,
    distance: i8,
    next: &mut Set<WORDS>,
) {
    let moving = |word: usize| set[word] & u64::from_le_bytes(sources[word]);
    let bits = u32::from(distance.unsigned_abs());
    let mut carry = 0;
    if distance > 0 {
        for (word, next) in next.iter_mut().enumerate() {
            *next |= moving(word) << bits | carry;
            carry = moving(word) >> (64 - bits);
        }
    } else {
        for (word, next) in next.iter_mut().enumerate().rev() {
            *next |= moving(word) >> bits | carry;
            carry = moving(word) << (64 - bits);
        }
    }
}

impl Order {
    /// The best of the `live` positions in the list with this index, unless the match is to end.
    #[inline(always)]
    pub(super) fn best<const WORDS: usize>(&self, list: usize, live: &Set<WORDS>) -> Option<usize> {
        let first = u32::from_le_bytes(self.lists.as_chunks().0[list]) as usize;
        let entries = self.entries.as_chunks().0[first..].iter().map(|&e| u32::from_le_bytes(e));
        let mut positions = entries.take_while(|&entry| entry != u32::MAX).map(|e| e as usize);
        positions.find(|&position| live[position / 64] >> (position % 64) & 1 != 0)
    }
}

/// The live positions at some place.
pub(super) struct Live<const WORDS: usize> {
    pub at: usize,
    pub set: Set<WORDS>,
}

impl<const WORDS: usize, const SLOTS: usize> Simulation<WORDS, SLOTS> {
    /// The context between two columns.
    #[inline(always)]
    pub(super) fn context(&self, before: usize, after: usize) -> usize {
        if self.kind_count == 1 {
            return 0;
        }
        let number = |table: &[u8], index: usize| {
            usize::from(u16::from_le_bytes(table.as_chunks().0[index]))
        };
        number(
            self.contexts,
            number(self.kinds, before) * self.kind_count + number(self.kinds, after),
        )
    }

    /// Keeps of `set` the positions that read `column`.
    #[inline(always)]
    pub(super) fn reading(&self, column: usize, mut set: Set<WORDS>) -> Set<WORDS> {
        let reads = row::<WORDS>(self.reads, column);
        for word in 0..WORDS {
            set[word] &= u64::from_le_bytes(reads[word]);
        }
        set
    }

    /// Moves `live` back by a symbol. `after` is the column that follows it, and is kept so.
    /// Matches that end where it was count only if `may_end`.
    #[inline(always)]
    pub(super) fn step_back<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        live: &mut Live<WORDS>,
        after: &mut usize,
        may_end: bool,
    ) {
        let symbol = haystack.before(live.at);
        let edges = &self.backward[self.context(symbol.column, *after)];
        live.set = self.reading(symbol.column, edges.follow::<WORDS, true>(&live.set, may_end));
        live.at -= symbol.width;
        *after = symbol.column;
    }
}
