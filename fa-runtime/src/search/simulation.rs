//! A search's NFA, with a bit for each position of the pattern, stepped in either direction.
//!
//! Forwards, a set holds the positions that have just read a symbol. Backwards, it holds those that
//! are *live*: they can read the next symbol, and go on from there to a match.

use super::haystack::Haystack;
use super::moves::{Moves, Set};
use crate::compat::{chunk, long_chunk};
use crate::kernel::number;
use crate::machine::Alphabet;

/// An NFA of up to `64 * WORDS` positions.
///
/// A *context* is what its anchors and word boundaries can tell of a place.
#[derive(Debug)]
pub struct Simulation<M, L, const WORDS: usize> {
    /// Its edges.
    pub moves: M,
    /// How it knows which positions are live.
    pub liveness: L,
    /// For each column, the set of the positions that read it.
    pub reads: &'static [u8],
    /// For each column, its kind as a neighbour, in two bytes.
    pub kinds: &'static [u8],
    /// The number of kinds.
    pub kind_count: usize,
    /// For each kind before a place and each kind after it, the context, in two bytes.
    pub contexts: &'static [u8],
    /// For each context, the set of the positions with which a match can begin.
    pub starts: &'static [u8],
    /// For each context, the set of those after which it can end.
    pub ends: &'static [u8],
    /// For each context, 1 if the empty word is a match.
    pub empty: &'static [u8],
    /// Which match is preferred, unless it is the longest.
    pub order: Option<Order>,
}

/// The edges of an NFA in the order of preference.
#[derive(Debug)]
pub struct Order {
    /// For the start and then each position, and for each context, where its list begins, in four
    /// bytes.
    pub lists: &'static [u8],
    /// The lists. An entry is the index of a word in four bytes, and in eight some positions of that
    /// word, of which the lower are preferred. One with no position is the end of the match.
    pub entries: &'static [u8],
}

impl Order {
    /// The best of the `live` positions in the list with this index, unless the match is to end.
    #[inline(always)]
    pub(super) fn best(&self, list: usize, live: impl Words) -> Option<usize> {
        let first = u32::from_le_bytes(*chunk(self.lists, list)) as usize;
        for entry in self.entries[12 * first..].chunks_exact(12) {
            let &[a, b, c, d, ref positions @ ..] = chunk::<12, _>(entry, 0);
            let word = u32::from_le_bytes([a, b, c, d]) as usize;
            let positions = u64::from_le_bytes(*positions);
            match live.word(word) & positions {
                0 if positions == 0 => break,
                0 => {}
                found => return Some(64 * word + found.trailing_zeros() as usize),
            }
        }
        None
    }
}

/// A set, wherever it is.
pub trait Words: Copy {
    /// One of its words.
    fn word(self, index: usize) -> u64;

    /// Takes all other positions out of `set`.
    #[inline(always)]
    fn narrow<const WORDS: usize>(self, set: &mut Set<WORDS>) {
        set.iter_mut().enumerate().for_each(|(index, word)| *word &= self.word(index));
    }
}

impl<const WORDS: usize> Words for &Set<WORDS> {
    #[inline(always)]
    fn word(self, index: usize) -> u64 {
        self[index]
    }
}

impl<const WORDS: usize> Words for Row<'_, WORDS> {
    #[inline(always)]
    fn word(self, index: usize) -> u64 {
        u64::from_le_bytes(*chunk(&self.bytes[..8 * WORDS], index))
    }
}

/// A set in a table.
#[derive(Clone, Copy)]
pub(super) struct Row<'a, const WORDS: usize> {
    bytes: &'a [u8],
    /// The only words that can have a position, if they are few.
    used: Option<&'static [usize]>,
}

impl<'a, const WORDS: usize> Row<'a, WORDS> {
    #[inline(always)]
    pub(super) fn of(table: &'a [u8], index: usize, used: Option<&'static [usize]>) -> Self {
        Row { bytes: long_chunk::<8, WORDS>(table, index), used }
    }

    /// Calls `visit` on each word that may have a position, with its index.
    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, u64)) {
        match self.used {
            Some(used) => used.iter().for_each(|&index| visit(index, self.word(index))),
            None => (0..WORDS).for_each(|index| visit(index, self.word(index))),
        }
    }

    /// Whether it has a position of `set`.
    #[inline(always)]
    pub(super) fn meets(self, set: impl Words) -> bool {
        let mut common = 0;
        self.for_each(|index, word| common |= set.word(index) & word);
        common != 0
    }

    /// Puts its positions in `set` if they are `wanted`.
    #[inline(always)]
    pub(super) fn add_to(self, set: &mut Set<WORDS>, wanted: bool) {
        if wanted {
            self.for_each(|index, word| set[index] |= word);
        }
    }
}

/// Most sets that are not empty show it in their first few words.
#[inline(always)]
pub(super) fn is_empty<const WORDS: usize>(set: &Set<WORDS>) -> bool {
    let has_none = |words: &[u64]| words.iter().fold(0, |any, word| any | word) == 0;
    let (first, rest) = set.split_at(WORDS.min(4));
    has_none(first) && has_none(rest)
}

/// The parts of a set that may matter, with a bit for each 64th of its words. Only sparse moves
/// have a use for them.
///
/// Backwards from the end of a match, every turn of a counted repetition is live. Only those that
/// a forward pass got to are worth following.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parts(u64);

impl Parts {
    pub(super) const NONE: Self = Parts(0);
    pub(super) const ALL: Self = Parts(u64::MAX);

    /// Adds the parts in which `set` has a position.
    #[inline(always)]
    pub(super) fn add<const WORDS: usize>(&mut self, set: &Set<WORDS>) {
        for (part, words) in set.chunks(WORDS.div_ceil(64)).enumerate() {
            self.0 |= u64::from(words.iter().any(|&word| word != 0)) << part;
        }
    }

    /// Empties all other parts of `set`.
    #[inline(always)]
    fn narrow<const WORDS: usize>(self, set: &mut Set<WORDS>) {
        for (part, words) in set.chunks_mut(WORDS.div_ceil(64)).enumerate() {
            let mask = (self.0 >> part & 1).wrapping_neg();
            words.iter_mut().for_each(|word| *word &= mask);
        }
    }
}

/// The live positions at some place, within some parts of the set.
#[derive(Clone, Copy)]
pub struct Live<K> {
    pub(super) at: usize,
    /// Their set, or what stands for it.
    pub(super) key: K,
    pub(super) parts: Parts,
}

impl<M: Moves<WORDS>, L, const WORDS: usize> Simulation<M, L, WORDS> {
    /// The kind of a column as a neighbour.
    #[inline(always)]
    pub(super) fn kind(&self, column: usize) -> usize {
        number(chunk::<2, _>(self.kinds, column))
    }

    /// The context between two columns.
    #[inline(always)]
    pub(super) fn context(&self, before: usize, after: usize) -> usize {
        if !M::HAS_CONTEXTS {
            return 0;
        }
        let pair = self.kind(before) * self.kind_count + self.kind(after);
        number(chunk::<2, _>(self.contexts, pair))
    }

    /// The context of a place.
    #[inline(always)]
    pub(super) fn context_at<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        at: usize,
    ) -> usize {
        if !M::HAS_CONTEXTS {
            return 0;
        }
        self.context(haystack.before(at).column, haystack.after(at).column)
    }

    #[inline(always)]
    pub(super) fn reads(&self, column: usize) -> Row<'_, WORDS> {
        Row::of(self.reads, column, None)
    }

    #[inline(always)]
    pub(super) fn starts(&self, context: usize) -> Row<'_, WORDS> {
        Row::of(self.starts, context, M::START_WORDS)
    }

    #[inline(always)]
    pub(super) fn ends(&self, context: usize) -> Row<'_, WORDS> {
        Row::of(self.ends, context, M::END_WORDS)
    }

    #[inline(always)]
    pub(super) fn matches_empty(&self, context: usize) -> bool {
        self.empty[context] != 0
    }

    /// Moves `live` back by a symbol. `after` is the column that follows it, and is kept so.
    /// Matches that end where it was count only if `may_end`.
    #[inline(always)]
    pub(super) fn step_back<S: Alphabet + ?Sized>(
        &self,
        haystack: Haystack<'_, S>,
        live: &mut Live<Set<WORDS>>,
        after: &mut usize,
        may_end: bool,
    ) {
        let symbol = haystack.before(live.at);
        let context = self.context(symbol.column, *after);
        live.key = self.moves.backward(context, &live.key);
        self.ends(context).add_to(&mut live.key, may_end);
        self.reads(symbol.column).narrow(&mut live.key);
        if M::IS_SPARSE {
            live.parts.narrow(&mut live.key);
        }
        live.at -= symbol.width;
        *after = symbol.column;
    }
}
