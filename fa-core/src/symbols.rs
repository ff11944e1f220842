//! Symbols, and sets of them as sorted ranges.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Literal};
use regex_syntax::utf8::Utf8Sequences;

/// A code point, a byte or the index of an enum variant.
pub type Symbol = u32;

/// A set of symbols: inclusive ranges that are sorted and neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The symbols in any of `ranges`.
    pub fn new(mut ranges: Vec<(Symbol, Symbol)>) -> Self {
        ranges.retain(|(low, high)| low <= high);
        // The stable sort merges runs, so a union of sets takes linear time.
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        SymbolSet { ranges }
    }

    /// The symbols from `low` to `high`, both included.
    pub fn range(low: Symbol, high: Symbol) -> Self {
        Self::new(vec![(low, high)])
    }

    /// The set of some bytes.
    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self::new(bytes.iter().map(|&byte| (byte.into(), byte.into())).collect())
    }

    /// The ranges, in ascending order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// The symbols, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The smallest symbol.
    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| range.0)
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(low, high)| (high - low) as usize + 1).sum()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(index).is_some_and(|range| range.0 <= symbol)
    }

    /// The symbols in any of `sets`.
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>) -> Self {
        let mut ranges = Vec::new();
        for set in sets {
            ranges.extend_from_slice(&set.ranges);
        }
        Self::new(ranges)
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (&self.ranges[..], &other.ranges[..]);
        let mut ranges = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            let (low, high) = (a.0.max(b.0), a.1.min(b.1));
            if low <= high {
                ranges.push((low, high));
            }
            if a.1 < b.1 {
                left = left_rest;
            } else {
                right = right_rest;
            }
        }
        SymbolSet { ranges }
    }

    /// The symbols that are in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(low, high) in &other.ranges {
            if low > next {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        gaps.push((next, Symbol::MAX));
        self.intersection(&SymbolSet { ranges: gaps })
    }

    /// The UTF-8 of the characters, as sequences of ranges of bytes.
    pub fn utf8_sequences(&self) -> Vec<Vec<(u8, u8)>> {
        let sequences = self.char_ranges().flat_map(|(low, high)| Utf8Sequences::new(low, high));
        sequences.map(|bytes| bytes.as_slice().iter().map(|r| (r.start, r.end)).collect()).collect()
    }

    /// The ranges as characters. None of them may begin or end in a surrogate.
    pub(crate) fn char_ranges(&self) -> impl Iterator<Item = (char, char)> + '_ {
        self.ranges
            .iter()
            .filter_map(|&(low, high)| Some((char::from_u32(low)?, char::from_u32(high)?)))
    }

    /// The characters of a class that is known to be valid, such as `\w`.
    pub fn of_class(pattern: &str) -> Self {
        let hir = regex_syntax::parse(pattern).expect("the class is valid");
        Self::of_hir(&hir)
    }

    /// The symbols of a translated class. One with a single character has become a literal.
    pub(crate) fn of_hir(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Class(Class::Unicode(class)) => class.into(),
            HirKind::Class(Class::Bytes(class)) => {
                Self::new(class.iter().map(|r| (r.start().into(), r.end().into())).collect())
            }
            HirKind::Literal(Literal(bytes)) => {
                let text = String::from_utf8_lossy(bytes);
                Self::new(text.chars().map(|c| (c.into(), c.into())).collect())
            }
            _ => Self::default(),
        }
    }
}

impl From<&ClassUnicode> for SymbolSet {
    fn from(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
    }
}

impl From<&SymbolSet> for ClassUnicode {
    fn from(set: &SymbolSet) -> Self {
        Self::new(set.char_ranges().map(|(low, high)| ClassUnicodeRange::new(low, high)))
    }
}
