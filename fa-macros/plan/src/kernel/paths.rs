//! The paths kernel, for a finite language of few, short shapes.

use fa_core::__private::analysis::{Path, paths};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Subject, WordKernel};
use crate::tables::{Columns, Definition, Statics, Tags, encode, number};

const MAX_PATHS: usize = 256;
const MAX_LEN: usize = 32;
/// All positions are looked up for every input, so the words must be of similar lengths.
const MAX_SPREAD: usize = 14;
const MAX_BYTES: usize = 6 << 10;
/// A table by byte saves a lookup, and may take so much.
const MAX_BYTES_BY_BYTE: usize = 4 << 10;

/// The runtime's `Paths`.
pub(super) struct Paths {
    /// The bytes in the longest word.
    len: usize,
    class_count: usize,
    /// The bytes that a set of paths takes.
    size: usize,
    /// The bytes in the shortest word.
    shortest: usize,
    /// The class of each byte. With 256 classes, a byte is its own and this is empty.
    classes: Vec<u8>,
    /// For each position and each class, the paths that allow it there or have ended before.
    allowing: Vec<u8>,
    /// The paths of each length, up to `len + 1`.
    lengths: Vec<u8>,
}

impl Paths {
    pub(super) fn new(subject: &Subject<'_>) -> Option<Self> {
        let Subject { dfa, columns, .. } = subject;
        let len = subject.longest.filter(|&len| len <= MAX_LEN)?;
        let has_empty_word = dfa.accepts(dfa.starts[0]);
        if columns.decodes() || columns.len() > 256 || has_empty_word {
            return None;
        }
        let paths = paths(dfa, MAX_PATHS)?;
        let size = paths.len().div_ceil(8).next_power_of_two();
        let shortest = paths.iter().map(Vec::len).min()?;

        let of_byte = columns.of_symbols(0, 256);
        let by_byte = size * len * 256 <= MAX_BYTES_BY_BYTE || columns.len() == 256;
        let classes = if by_byte { Vec::new() } else { encode(&of_byte, 1) };
        let column_of_class = if by_byte { of_byte } else { (0..columns.len()).collect() };
        let class_count = column_of_class.len();
        if len > shortest + MAX_SPREAD || size * len * class_count > MAX_BYTES {
            return None;
        }

        let mut allowing = Vec::new();
        for position in 0..len {
            let sets = allowing_at(position, &paths, columns, size);
            for &column in &column_of_class {
                allowing.extend_from_slice(&sets[column]);
            }
        }
        let mut lengths = vec![vec![0; size]; len + 2];
        for (index, path) in paths.iter().enumerate() {
            insert(&mut lengths[path.len()], index);
        }
        let lengths = lengths.concat();
        Some(Paths { len, class_count, size, shortest, classes, allowing, lengths })
    }

    /// What an input costs.
    pub(super) fn cost(&self) -> usize {
        /// The cost of a position for each vector of paths: if all words have one length, if the input
        /// is sure to have the position, and if the input may have ended before it.
        const FIXED: usize = 10;
        const CERTAIN: usize = 13;
        const DOUBTFUL: usize = 19;
        const VECTOR_BYTES: usize = 16;
        let certain = if self.shortest == self.len { FIXED } else { CERTAIN };
        let positions = certain * self.shortest + DOUBTFUL * (self.len - self.shortest);
        positions * self.size.div_ceil(VECTOR_BYTES)
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let [len, class_count, size] = [self.len, self.class_count, self.size].map(number);
        let shortest = number(self.shortest);
        let classes = statics.data(&self.classes);
        let allowing = statics.data(&self.allowing);
        let lengths = statics.data(&self.lengths);
        let value = quote! {
            __fa::Paths { classes: #classes, allowing: #allowing, lengths: #lengths }
        };
        Definition { ty: quote!(__fa::Paths<#len, #class_count, #size, #shortest>), value }
    }
}

/// For each column, the set of paths that allow it at `position` or have ended before.
fn allowing_at(position: usize, paths: &[Path], columns: &Columns, size: usize) -> Vec<Vec<u8>> {
    let mut sets = vec![vec![0; size]; columns.len()];
    for (index, path) in paths.iter().enumerate() {
        match path.get(position) {
            Some(read) => read.iter().for_each(|&c| insert(&mut sets[columns.of_class(c)], index)),
            None => sets.iter_mut().for_each(|set| insert(set, index)),
        }
    }
    sets
}

fn insert(set: &mut [u8], path: usize) {
    set[path / 8] |= 1 << (path % 8);
}

impl WordKernel for Paths {
    fn names(&self) -> Vec<&'static str> {
        vec!["paths"]
    }

    fn accepts(&self, _: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let paths = statics.define("PATHS", |statics| self.definition(statics));
        quote!(#paths.accepts(input))
    }
}
