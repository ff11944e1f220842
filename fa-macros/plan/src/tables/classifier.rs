//! The tables that find the column of a symbol in constant time.

use std::rc::Rc;

use fa_core::__private::{Interner, Kind, Symbol};

use super::{Columns, encode};

/// One past the last character: the code of bytes that are not UTF-8.
const INVALID: Symbol = 0x11_0000;

/// The runtime's `Classifier`.
pub struct Classifier {
    /// The columns of the first codes.
    pub low: Vec<u8>,
    /// The columns of the rest.
    pub high: High,
}

pub enum High {
    /// They are all in the column `rest`, and bytes that are no character are in `invalid`.
    Same {
        rest: u8,
        invalid: u8,
    },
    Trie(Rc<Trie>),
    /// There are too many columns for a trie, so the runs are searched.
    Runs,
}

/// The runtime's `Trie`: six bits of a code point to a level, with equal nodes stored once.
pub struct Trie {
    /// The columns of ASCII, then for each other byte the column that changes no state, then the
    /// columns from U+0080 to U+07FF, then 64 that are never read.
    pub pairs: Vec<u8>,
    /// The middle node for each 4,096 codes.
    pub top: Vec<u8>,
    /// Nodes of 64 leaf numbers, in two bytes each.
    pub middle: Vec<u8>,
    /// Leaves of 64 columns.
    pub leaves: Vec<u8>,
}

impl Classifier {
    pub(super) fn new(columns: &Columns) -> Self {
        Self::with(columns, Trie::new)
    }

    /// One that is smaller and slower, where there would be a trie.
    pub(super) fn without_trie(columns: &Columns) -> Self {
        Self::with(columns, |_| None)
    }

    fn with(columns: &Columns, trie: fn(&Columns) -> Option<Trie>) -> Self {
        let low_codes = match &columns.kind {
            Kind::Variants(names) => names.len().clamp(1, 256),
            _ if columns.decodes() => 128,
            _ => 256,
        };
        let has_high_variants = matches!(&columns.kind, Kind::Variants(names) if names.len() > 256);
        let invalid = columns.dead as u8;
        let high = match columns.beyond_ascii[..] {
            _ if columns.len() > 255 || has_high_variants => High::Runs,
            [] => High::Same { rest: invalid, invalid },
            [only] => High::Same { rest: only as u8, invalid },
            _ => trie(columns).map_or(High::Runs, |trie| High::Trie(Rc::new(trie))),
        };
        Classifier { low: encode(&columns.of_symbols(0, low_codes), 1), high }
    }
}

impl Trie {
    /// The trie, if a byte can number its middle nodes.
    fn new(columns: &Columns) -> Option<Self> {
        let mut nodes = Interner::default();
        let mut leaves = Interner::default();
        // Most nodes and leaves lie inside one run, and are made once for each column.
        let mut plain_nodes = vec![None; columns.len()];
        let mut plain_leaves = vec![None; columns.len()];
        let mut leaf = |first| match columns.runs_over(first, first + 63) {
            [run] => {
                *plain_leaves[run.column].get_or_insert_with(|| leaves.intern(&[run.column; 64]))
            }
            _ => leaves.intern(&columns.of_symbols(first, 64)),
        };
        let node = |first| match columns.runs_over(first, first + 4095) {
            [run] => {
                *plain_nodes[run.column].get_or_insert_with(|| nodes.intern(&[leaf(first); 64]))
            }
            _ => {
                nodes.intern(&(first..first + 4096).step_by(64).map(&mut leaf).collect::<Vec<_>>())
            }
        };
        let top: Vec<usize> = (0..=INVALID).step_by(4096).map(node).collect();
        if nodes.len() > 256 {
            return None;
        }
        let identity = columns.len();
        let ascii = columns.of_symbols(0, 0x80);
        let pairs = [ascii, vec![identity; 0x80], columns.of_symbols(0x80, 0x780), vec![0; 0x40]];
        Some(Trie {
            pairs: encode(&pairs.concat(), 1),
            top: encode(&top, 1),
            middle: encode(nodes.keys(), 2),
            leaves: encode(leaves.keys(), 1),
        })
    }
}
