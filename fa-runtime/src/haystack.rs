//! An input, as the columns of a search or of bytecode.

use crate::columns::Columns;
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
    /// What `columns` has for bytes, where a loop can keep it in registers.
    low: &'a [u8; 256],
    whole_bytes: usize,
    /// The code of an event.
    pub code: fn(&S::Unit) -> u32,
}

impl<'a, S: Alphabet + ?Sized> Haystack<'a, S> {
    #[inline(always)]
    pub fn new(input: &'a [S::Unit], code: fn(&S::Unit) -> u32, columns: &'a Columns) -> Self {
        let (low, whole_bytes) = (columns.low, columns.whole_bytes());
        Haystack { units: input, input, columns, low, whole_bytes, code }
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

    /// The column of a byte that is a whole symbol.
    #[inline(always)]
    pub fn column_of(&self, byte: u8) -> Option<usize> {
        if (byte as usize) < self.whole_bytes {
            Some(self.low[byte as usize] as usize)
        } else {
            None
        }
    }

    #[inline(always)]
    fn whole_byte(&self, at: usize) -> Option<usize> {
        match self.bytes() {
            Some(text) => self.column_of(text[at]),
            None => None,
        }
    }

    /// The same as `after` for a place before the end, in a loop that may read much beyond ASCII.
    #[inline(always)]
    pub fn after_in_any_script(&self, at: usize) -> Neighbour {
        if let Some(column) = self.whole_byte(at) {
            return Neighbour { column, width: 1 };
        }
        let narrow = self.bytes().and_then(|text| match (text[at], text.get(at + 1)) {
            (lead @ 0xC2..=0xDF, Some(&last @ 0x80..=0xBF)) => self.columns.of_narrow(lead, last),
            _ => None,
        });
        narrow.map_or_else(|| self.look_up(at), |column| Neighbour { column, width: 2 })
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

    /// The columns on both sides of a place, if those are whole bytes that may be read.
    #[inline(always)]
    pub fn between_bytes(&self, at: usize) -> Option<(usize, usize)> {
        let text = self.bytes()?;
        Some((self.column_of(*text.get(at.wrapping_sub(1))?)?, self.column_of(*text.get(at)?)?))
    }

    /// The same for any place in all of the input, and for any `columns`.
    #[inline(never)]
    pub fn around(&self, at: usize, columns: &Columns) -> (usize, usize) {
        let all = Haystack::<S>::new(self.input, self.code, columns);
        (all.before(at).column, all.after(at).column)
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
