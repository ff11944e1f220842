//! The DFA of a lexer whose tokens look at their neighbours.
//!
//! Where a scan starts depends on the symbol before it, and which token ends at a place depends on
//! the symbol after it. So tags are on the edges, and the edge of the input is a column too.

use crate::classifier::Classifier;
use crate::compat::chunk;
use crate::symbols::Symbols;
use crate::tag::Tag;

/// A DFA that reads tokens with their neighbours. State 0 is dead.
#[derive(Debug)]
pub struct FramedDfa {
    /// Its classes.
    pub symbols: Symbols,
    /// The column of each symbol.
    pub classifier: &'static Classifier,
    /// The column of the edge, which is the last.
    pub edge: usize,
    /// For each column, the state in which a scan starts after it, in two bytes.
    pub starts: &'static [u8],
    /// For each state and each column, the successor and the tag of the token that ends before that
    /// symbol, in two bytes each.
    pub cells: &'static [u8],
}

impl FramedDfa {
    /// The column of a symbol, or of the edge if there is none.
    #[inline(always)]
    fn column(&self, code: Option<u32>) -> usize {
        code.map_or(self.edge, |code| self.classifier.class(code))
    }

    #[inline(always)]
    pub(super) fn start(&self, before: Option<u32>) -> u32 {
        u16::from_le_bytes(*chunk(self.starts, self.column(before))).into()
    }

    /// Whether a scan can read this symbol first, after some symbol or at the edge.
    pub(super) fn may_begin_with(&self, code: u32) -> bool {
        let start = |column| u16::from_le_bytes(*chunk(self.starts, column)).into();
        (0..=self.edge).any(|column| self.step(start(column), Some(code)).0 != 0)
    }

    /// The successor of `state`, and the token that ends before that symbol.
    #[inline(always)]
    pub(super) fn step(&self, state: u32, code: Option<u32>) -> (u32, Option<Tag>) {
        let cell = state as usize * (self.edge + 1) + self.column(code);
        let [a, b, c, d] = *chunk(self.cells, cell);
        (u16::from_le_bytes([a, b]).into(), Tag::decode(u16::from_le_bytes([c, d]).into()))
    }
}
