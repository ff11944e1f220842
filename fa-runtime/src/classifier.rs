//! From a symbol to its class in constant time: a table first, and a trie behind it.

use crate::compat::chunk;
use crate::symbols::Symbols;
use crate::utf8;

/// Finds the class of a code.
#[derive(Debug)]
pub struct Classifier {
    /// The classes of the first codes.
    pub low: &'static [u8],
    /// The classes of the rest.
    pub high: High,
}

/// The classes of the codes past [`Classifier::low`].
#[derive(Debug)]
pub enum High {
    /// All symbols among them are in one class.
    Same {
        /// That class.
        rest: u8,
        /// The class of bytes that are no character.
        invalid: u8,
    },
    /// They are in a trie.
    Trie(&'static Trie),
    /// There are too many classes for a trie.
    Runs(&'static Symbols),
}

/// A trie over code points, six bits to a level. Equal nodes are stored once.
#[derive(Debug)]
pub struct Trie {
    /// One lookup for the characters of one and two bytes: the classes of ASCII, then for each
    /// other byte a class that changes no state, then the classes from U+0080 to U+07FF. The rest
    /// is never read, but lets the compiler see that any byte after any lead is inside.
    pub pairs: &'static [u8; 0x8C0],
    /// The middle node for each 4,096 codes.
    pub top: &'static [u8],
    /// Nodes of 64 leaf numbers, in two bytes each.
    pub middle: &'static [u8],
    /// Leaves of 64 classes.
    pub leaves: &'static [u8],
}

impl Classifier {
    /// The class of `code`, which is at most one past the last code point.
    #[inline(always)]
    pub const fn class(&self, code: u32) -> usize {
        if code < self.low.len() as u32 {
            return self.low[code as usize] as usize;
        }
        match self.high {
            High::Same { rest, .. } if code < utf8::INVALID => rest as usize,
            High::Same { invalid, .. } => invalid as usize,
            High::Trie(trie) if code < 0x800 => trie.pairs[code as usize + 0x80] as usize,
            High::Trie(trie) => trie.class(code) as usize,
            High::Runs(symbols) => symbols.class(code),
        }
    }
}

impl Trie {
    /// For the lead byte of two, what takes the next byte to their place in `pairs`.
    pub(crate) const fn offset_of_lead(lead: u8) -> u16 {
        (lead as u16 & 0x1F) << 6
    }

    #[inline(always)]
    pub(crate) const fn class(&self, code: u32) -> u8 {
        let node = self.top[(code >> 12) as usize] as usize;
        let leaf = u16::from_le_bytes(*chunk(self.middle, node * 64 + (code >> 6) as usize % 64));
        self.leaves[leaf as usize * 64 + code as usize % 64]
    }
}
