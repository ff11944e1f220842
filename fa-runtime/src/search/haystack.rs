//! The input of a search, as the columns of its tables.

use crate::classifier::Classifier;
use crate::machine::Alphabet;
use crate::utf8;

/// The columns for what can be next to a position: a symbol, or the edge of the input.
#[derive(Debug)]
pub struct Neighbours {
    /// The column of each symbol.
    pub classifier: &'static Classifier,
    /// Whether symbols are characters. If not, each byte of text is taken as one.
    pub decodes: bool,
    /// The column of the edge.
    pub edge: usize,
}

/// A column, and the width of what it stands for. The edge has a width of 1.
pub(super) struct Neighbour {
    pub column: usize,
    pub width: usize,
}

/// An input. Positions in it lie between symbols, and an invalid byte is a symbol of its own.
pub struct Haystack<'a, S: Alphabet + ?Sized> {
    pub(super) units: &'a [S::Unit],
    /// The code of an event.
    pub(super) code: fn(&S::Unit) -> u32,
    pub(super) neighbours: &'a Neighbours,
}

impl<S: Alphabet + ?Sized> Clone for Haystack<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Alphabet + ?Sized> Copy for Haystack<'_, S> {}

impl<'a, S: Alphabet + ?Sized> Haystack<'a, S> {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.units.len()
    }

    #[inline(always)]
    pub(super) fn bytes(self) -> Option<&'a [u8]> {
        S::bytes(self.units)
    }

    /// The column of a unit, unless it is part of a character that has to be decoded.
    #[inline(always)]
    pub(super) fn whole(self, unit: &S::Unit) -> Option<usize> {
        let Neighbours { classifier, decodes, .. } = *self.neighbours;
        match S::bytes(core::slice::from_ref(unit)) {
            Some(&[byte]) if decodes && !byte.is_ascii() => None,
            Some(&[byte]) => Some(classifier.low[usize::from(byte)].into()),
            _ => Some(classifier.class((self.code)(unit))),
        }
    }

    /// What follows a position.
    #[inline(always)]
    pub(super) fn after(self, at: usize) -> Neighbour {
        match self.units.get(at).map(|unit| self.whole(unit)) {
            None => Neighbour { column: self.neighbours.edge, width: 1 },
            Some(Some(column)) => Neighbour { column, width: 1 },
            Some(None) => self.decode(at),
        }
    }

    /// What precedes a position.
    #[inline(always)]
    pub(super) fn before(self, at: usize) -> Neighbour {
        match at.checked_sub(1).map(|last| self.whole(&self.units[last])) {
            None => Neighbour { column: self.neighbours.edge, width: 1 },
            Some(Some(column)) => Neighbour { column, width: 1 },
            Some(None) => self.decode(self.symbol_start(at - 1)),
        }
    }

    /// The same as `after` inside text that is decoded. Scripts such as Cyrillic mix characters of
    /// one and two bytes unpredictably, so no branch tells those apart.
    #[inline(always)]
    pub(super) fn after_in_mixed_text(self, text: &[u8], at: usize) -> Neighbour {
        if let Some(bytes @ &[first, _]) = text.get(at..at + 2) {
            let more = usize::from(first >> 7);
            if let Some(column) = self.neighbours.classifier.narrow_class(first, bytes[more]) {
                return Neighbour { column, width: 1 + more };
            }
        }
        self.decode(at)
    }

    #[inline(always)]
    fn decode(self, at: usize) -> Neighbour {
        let (code, width) = utf8::decode(&self.bytes().unwrap_or_default()[at..]);
        Neighbour { column: self.neighbours.classifier.class(code), width }
    }

    /// Where the symbol that holds the unit `at` begins.
    #[inline(always)]
    pub(super) fn symbol_start(self, at: usize) -> usize {
        match self.bytes() {
            Some(text) if self.neighbours.decodes && text[at] & 0xC0 == 0x80 => {
                utf8::symbol_start(text, at)
            }
            _ => at,
        }
    }
}
