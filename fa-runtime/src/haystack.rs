//! An input, as the columns of a search or of bytecode.

use crate::columns::{ByteColumns, Columns};
use crate::machine::Alphabet;
use crate::utf8;

/// What is next to a place: the column of a symbol or of the edge, and its width. The edge has a width
/// of 1.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub column: usize,
    pub width: usize,
}

/// An input. Places in it lie between symbols, and an invalid byte is a symbol of its own.
pub(crate) struct Haystack<'a, S: Alphabet + ?Sized> {
    /// What may be read. It begins where `input` does, and may end earlier.
    pub units: &'a [S::Unit],
    /// What anchors and word boundaries see.
    pub input: &'a [S::Unit],
    pub columns: &'a Columns,
    pub of_bytes: ByteColumns,
    /// The code of an event.
    pub code: fn(&S::Unit) -> u32,
}

impl<'a, S: Alphabet + ?Sized> Haystack<'a, S> {
    #[inline(always)]
    pub fn new(input: &'a [S::Unit], code: fn(&S::Unit) -> u32, columns: &'a Columns) -> Self {
        Haystack { units: input, input, columns, of_bytes: columns.of_bytes(), code }
    }

    /// The same input, of which nothing is read from the place `end` on.
    #[inline(always)]
    pub fn up_to(&self, end: usize) -> Self {
        Haystack { units: &self.input[..end], ..*self }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.units.len()
    }

    #[inline(always)]
    pub fn bytes(&self) -> Option<&'a [u8]> {
        S::bytes(self.units)
    }

    /// What follows a place.
    #[inline(always)]
    pub fn after(&self, at: usize) -> Neighbour {
        if at >= self.units.len() {
            return Neighbour { column: self.columns.edge, width: 1 };
        }
        match self.whole_byte(at) {
            Some(column) => Neighbour { column, width: 1 },
            None => self.look_up(at),
        }
    }

    /// What precedes a place.
    #[inline(always)]
    pub fn before(&self, at: usize) -> Neighbour {
        if at == 0 {
            return Neighbour { column: self.columns.edge, width: 1 };
        }
        match self.whole_byte(at - 1) {
            Some(column) => Neighbour { column, width: 1 },
            None => self.look_up_before(at),
        }
    }

    #[inline(always)]
    fn whole_byte(&self, at: usize) -> Option<usize> {
        match self.bytes() {
            Some(text) => self.of_bytes.of(text[at]),
            None => None,
        }
    }

    /// The same as `after` for a place before the end, where it is no use to expect ASCII. Scripts such
    /// as Cyrillic mix characters of one and two bytes unpredictably, so no branch tells those apart.
    #[inline(always)]
    pub fn after_in_mixed_text(&self, at: usize) -> Neighbour {
        let narrow = || {
            let (code, width) =
                utf8::decode_narrow(self.bytes().filter(|_| self.columns.decodes)?, at)?;
            Some(Neighbour { column: self.columns.of_narrow(code)?, width })
        };
        narrow().unwrap_or_else(|| self.look_up(at))
    }

    #[inline(never)]
    fn look_up(&self, at: usize) -> Neighbour {
        let (code, width) = match self.bytes() {
            Some(text) if self.columns.decodes => utf8::decode(&text[at..]),
            _ => ((self.code)(&self.units[at]), 1),
        };
        Neighbour { column: self.columns.of(code), width }
    }

    #[inline(never)]
    fn look_up_before(&self, at: usize) -> Neighbour {
        let read = self.up_to(at);
        read.look_up(read.symbol_start(at - 1))
    }

    /// Where the symbol that holds the unit `at` begins. Past the end, that is `at`.
    #[inline(always)]
    pub fn symbol_start(&self, at: usize) -> usize {
        match self.bytes() {
            Some(text) if self.columns.decodes && matches!(text.get(at), Some(0x80..0xC0)) => {
                utf8::symbol_start(text, at)
            }
            _ => at,
        }
    }

    /// The first place from the unit `at` on.
    #[inline(always)]
    pub fn place_from(&self, at: usize) -> usize {
        match self.symbol_start(at) {
            start if start < at => start + self.after(start).width,
            _ => at,
        }
    }

    /// The number of symbols from the place `at` on.
    pub fn symbols_from(&self, at: usize) -> usize {
        match self.bytes() {
            Some(text) if self.columns.decodes && !text[at..].is_ascii() => {
                let next = |&at: &usize| Some(at + utf8::decode(&text[at..]).1);
                core::iter::successors(Some(at), next).take_while(|&at| at < text.len()).count()
            }
            _ => self.len() - at,
        }
    }
}
