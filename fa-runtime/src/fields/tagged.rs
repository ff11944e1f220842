//! The automaton that a splitter walks, and the input as its columns.

use crate::classifier::Classifier;
use crate::compat::chunk;
use crate::machine::Alphabet;
use crate::utf8;

/// The number of the empty set of saves.
pub(super) const NO_SAVES: usize = 0;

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
    /// For each move, the position that it leads to, and the number of its saves.
    pub entries: &'static [u8],
    /// Where each set of saves begins in `slots`, and where the last ends.
    pub saves: &'static [u8],
    /// Slots, in one byte each.
    pub slots: &'static [u8],
}

/// One way to go on.
#[derive(Clone, Copy)]
pub struct Move {
    pub(super) position: usize,
    pub(super) saves: usize,
}

#[inline(always)]
pub(super) fn number(table: &[u8], index: usize) -> usize {
    u32::from_le_bytes(*chunk(table, index)) as usize
}

impl TaggedNfa {
    #[inline(always)]
    pub(super) fn context(&self, before: usize, after: usize) -> usize {
        if self.kind_count == 1 {
            0
        } else {
            number(self.contexts, before * self.kind_count + after)
        }
    }

    /// The first move after `position` in `context` that leads to a position that `is_good`.
    #[inline(always)]
    pub(super) fn first_move(
        &self,
        position: usize,
        context: usize,
        is_good: impl Fn(usize) -> bool,
    ) -> Option<Move> {
        let list: &[u8; 8] = chunk(self.lists, context * (self.positions + 1) + position);
        let entries = &self.entries[8 * number(list, 0)..8 * number(list, 1)];
        let entry = entries.chunks_exact(8).find(|entry| is_good(number(entry, 0)))?;
        Some(Move { position: number(entry, 0), saves: number(entry, 1) })
    }
}

/// An input. If it is decoded, it is UTF-8.
pub(super) struct Reader<'a, S: Alphabet + ?Sized> {
    pub tagged: &'a TaggedNfa,
    pub input: &'a [S::Unit],
    /// The code of an event.
    pub code: fn(&S::Unit) -> u32,
}

impl<S: Alphabet + ?Sized> Clone for Reader<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Alphabet + ?Sized> Copy for Reader<'_, S> {}

impl<S: Alphabet + ?Sized> Reader<'_, S> {
    #[inline(always)]
    pub(super) fn begins_symbol(self, unit: &S::Unit) -> bool {
        !(matches!(S::bytes(core::slice::from_ref(unit)), Some([0x80..0xC0]))
            && self.tagged.decodes)
    }

    /// The column of the symbol that begins with `unit`, which is the one at `at`.
    #[inline(always)]
    pub(super) fn column(self, unit: &S::Unit, at: usize) -> usize {
        let classifier = self.tagged.classifier;
        let (Some(&[byte]), Some(text)) =
            (S::bytes(core::slice::from_ref(unit)), S::bytes(self.input))
        else {
            return classifier.class((self.code)(unit));
        };
        // Where text is decoded, this table ends with ASCII.
        match classifier.low.get(usize::from(byte)) {
            Some(&column) => column.into(),
            None => classifier.class(utf8::decode(&text[at..]).0),
        }
    }

    /// Where the symbol begins that ends at `at`.
    #[inline(always)]
    pub(super) fn start_before(self, at: usize) -> usize {
        match S::bytes(self.input) {
            Some(text) if self.tagged.decodes => utf8::boundary(text, at - 1),
            _ => at - 1,
        }
    }

    /// The kind of the symbol that begins at `at`, or else of the edge.
    #[inline(always)]
    pub(super) fn kind_at(self, at: usize) -> usize {
        let kinds = self.tagged.kinds;
        match self.input.get(at) {
            _ if self.tagged.kind_count == 1 => 0,
            Some(unit) => number(kinds, self.column(unit, at)),
            None => number(kinds, kinds.len() / size_of::<u32>() - 1),
        }
    }

    /// The same for the symbol that ends at `at`.
    #[inline(always)]
    pub(super) fn kind_before(self, at: usize) -> usize {
        self.kind_at(if at == 0 { self.input.len() } else { self.start_before(at) })
    }
}
