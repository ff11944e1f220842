//! From a symbol to its column in the tables of a search or of bytecode.
//!
//! A class such as `\w` has hundreds of ranges, so patterns do not spell it out. One trie for the whole
//! program sorts all characters into a few *categories*. A pattern has a column for each category, and
//! lists only the characters that it treats otherwise.

use crate::classifier::Trie;
use crate::compat::{chunk, select_unpredictable};

/// In `table`: the column has to be found in another way.
const ELSEWHERE: u8 = u8::MAX;
/// In `runs`: the column is that of the category.
const BY_CATEGORY: u32 = 0xFF_FFFF;

/// Where the parts of `table` begin, and the length of a page.
const PAGE_NUMBERS: usize = 256;
const CATEGORY_COLUMNS: usize = 288;
const PAGE: usize = 64;
/// The first character that has more than two bytes.
const WIDE: u32 = 0x800;

/// The column of each symbol.
#[derive(Debug)]
pub struct Columns {
    /// The columns of the first 256 codes, but only of ASCII if text is decoded. Then it goes on with
    /// the number of a page for every 64 characters of one or two bytes, the column of each of 32
    /// categories, and more pages.
    pub table: &'static [u8],
    /// For what `table` leaves out: the first code and the column of each run, in three bytes each.
    pub runs: &'static [u8],
    /// The category of each character, unless the pattern has no use for it.
    pub categories: Option<&'static Trie>,
    /// Whether symbols are characters. If not, each byte of text is taken as one.
    pub decodes: bool,
    /// The last column, which stands for the edge of the input.
    pub edge: usize,
}

/// The part of [`Columns`] that loops over bytes need.
#[derive(Clone, Copy)]
pub(crate) struct ByteColumns(&'static [u8; 256]);

impl ByteColumns {
    /// The column of a byte, if that is a whole symbol and the table has it.
    #[inline(always)]
    pub fn of(self, byte: u8) -> Option<usize> {
        match self.0[byte as usize] {
            ELSEWHERE => None,
            column => Some(column as usize),
        }
    }
}

impl Columns {
    #[inline(always)]
    pub(crate) fn of_bytes(&self) -> ByteColumns {
        ByteColumns(chunk(self.table, 0))
    }

    /// The column of `code`, which is at most one past the last character.
    pub(crate) fn of(&self, code: u32) -> usize {
        let listed = match u8::try_from(code) {
            _ if self.decodes => (code < WIDE).then(|| self.of_narrow(code)).flatten(),
            Ok(byte) => self.of_bytes().of(byte),
            Err(_) => None,
        };
        listed.unwrap_or_else(|| match (self.of_run(code), self.categories) {
            (BY_CATEGORY, Some(trie)) => self.of_category(trie.class(code)).into(),
            (column, _) => column as usize,
        })
    }

    /// The column of a character of one or two bytes, if the table has it. No branch depends on which.
    #[inline(always)]
    pub(crate) fn of_narrow(&self, code: u32) -> Option<usize> {
        let code = (code % WIDE) as usize;
        let page = usize::from(self.table[PAGE_NUMBERS + code / PAGE]);
        let mut column = self.table[page * PAGE + code % PAGE];
        if let Some(trie) = self.categories {
            let shared = self.of_category(trie.pairs[code + 0x80]);
            column = select_unpredictable(column == ELSEWHERE, shared, column);
        }
        (column != ELSEWHERE).then_some(column.into())
    }

    #[inline(always)]
    fn of_category(&self, category: u8) -> u8 {
        self.table[CATEGORY_COLUMNS + usize::from(category % 32)]
    }

    fn of_run(&self, code: u32) -> u32 {
        let number = |index| {
            let &[low, middle, high] = chunk(self.runs, index);
            u32::from_le_bytes([low, middle, high, 0])
        };
        let (mut first, mut count) = (0, self.runs.len() / 6);
        while count > 1 {
            let middle = first + count / 2;
            first = select_unpredictable(number(2 * middle) <= code, middle, first);
            count -= count / 2;
        }
        number(2 * first + 1)
    }
}
