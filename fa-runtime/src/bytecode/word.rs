//! A part of an input, as the columns of some bytecode.

use core::ops::Range;

use super::{Bytecode, number};
use crate::machine::Alphabet;
use crate::utf8;

/// Places are counted from its start.
pub(super) struct Word<'a, S: Alphabet + ?Sized> {
    pub bytecode: &'a Bytecode,
    pub units: &'a [S::Unit],
    /// The columns of the bytes that are whole symbols.
    narrow: &'a [u8],
    /// Where it is in the input, all of which the tests see.
    pub start: usize,
    input: &'a [S::Unit],
    /// The code of an event.
    code: fn(&S::Unit) -> u32,
}

impl<'a, S: Alphabet + ?Sized> Word<'a, S> {
    #[inline(always)]
    pub fn new(
        bytecode: &'a Bytecode,
        input: &'a [S::Unit],
        code: fn(&S::Unit) -> u32,
        place: Range<usize>,
    ) -> Self {
        let narrow = bytecode.classifier.low;
        Word { bytecode, narrow, start: place.start, units: &input[place], input, code }
    }

    /// The column of the symbol at `at`, or of the end, and the place after it.
    #[inline(always)]
    pub fn symbol(&self, at: usize) -> (usize, usize) {
        self.symbol_in(self.units, at)
    }

    #[inline(always)]
    fn symbol_in(&self, units: &[S::Unit], at: usize) -> (usize, usize) {
        if at >= units.len() {
            return (self.bytecode.columns - 1, at);
        }
        match S::bytes(units) {
            Some(text) if (text[at] as usize) < self.narrow.len() => {
                (self.narrow[text[at] as usize] as usize, at + 1)
            }
            Some(text) => self.wide_symbol(text, at),
            None => (self.bytecode.classifier.class((self.code)(&units[at])), at + 1),
        }
    }

    #[inline(never)]
    fn wide_symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (code, width) = utf8::decode(&text[at..]);
        (self.bytecode.classifier.class(code), at + width)
    }

    /// Where the symbol begins that ends at `at`.
    #[inline(always)]
    pub fn before(&self, at: usize) -> usize {
        self.before_in(self.units, at)
    }

    #[inline(always)]
    fn before_in(&self, units: &[S::Unit], at: usize) -> usize {
        match S::bytes(units) {
            Some(text) if self.bytecode.decodes && matches!(text.get(at - 1), Some(0x80..)) => {
                utf8::symbol_start(text, at - 1)
            }
            _ => at - 1,
        }
    }

    /// The place after as many symbols of `set` as follow `at`, but at most `max`.
    #[inline(always)]
    pub fn pass(&self, set: usize, mut at: usize, mut max: usize) -> usize {
        let (set, low) = (self.bytecode.set(set), self.narrow);
        loop {
            if let Some(text) = S::bytes(self.units) {
                let start = at;
                let text = &text[..at + max.min(text.len() - at)];
                while at < text.len() && (text[at] as usize) < low.len() {
                    if !set.has(low[text[at] as usize] as usize) {
                        return at;
                    }
                    at += 1;
                }
                max -= at - start;
            }
            let (column, after) = self.symbol(at);
            if max == 0 || !set.has(column) {
                return at;
            }
            (at, max) = (after, max - 1);
        }
    }

    /// The last of `places`, their end too, that is before a symbol of `set`.
    #[inline(always)]
    pub fn last_before(&self, set: usize, places: Range<usize>) -> Option<usize> {
        let (set, mut at) = (self.bytecode.set(set), places.end);
        while !set.has(self.symbol(at).0) {
            if at == places.start {
                return None;
            }
            at = self.before(at);
        }
        Some(at)
    }

    /// Fills in the places and the columns of up to `N` symbols before `at`, the last first, and gives
    /// their number. The end of the word counts as a symbol.
    pub fn read_back<const N: usize>(
        &self,
        mut at: usize,
        places: &mut [usize; N],
        columns: &mut [usize; N],
    ) -> usize {
        let bytes = S::bytes(self.units).and_then(|text| text.get(..at)?.last_chunk::<N>());
        if let Some(bytes) = bytes.filter(|bytes| !self.bytecode.decodes || bytes.is_ascii()) {
            for (index, &byte) in bytes.iter().rev().enumerate() {
                (places[index], columns[index]) =
                    (at - 1 - index, self.narrow[byte as usize] as usize);
            }
            return N;
        }
        let mut count = 0;
        while count < N && at > 0 {
            at = self.before(at);
            (places[count], columns[count]) = (at, self.symbol(at).0);
            count += 1;
        }
        count
    }

    /// The number of symbols, if it is UTF-8 where it is decoded.
    pub fn len(&self) -> usize {
        match S::bytes(self.units) {
            Some(text) if self.bytecode.decodes => {
                text.iter().filter(|byte| !matches!(byte, 0x80..0xC0)).count()
            }
            _ => self.units.len(),
        }
    }

    /// Whether a test holds at `at`.
    #[inline]
    pub fn holds(&self, test: usize, at: usize) -> bool {
        let Bytecode { kinds, kind_count, tests, .. } = *self.bytecode;
        let at = self.start + at;
        let before = if at == 0 { self.input.len() } else { self.before_in(self.input, at) };
        let before = number(kinds, self.symbol_in(self.input, before).0);
        let after = number(kinds, self.symbol_in(self.input, at).0);
        tests[(test * kind_count + before) * kind_count + after] != 0
    }
}
