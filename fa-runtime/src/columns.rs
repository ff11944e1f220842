//! From a symbol to its column in the tables of a search or of bytecode.
//!
//! A class such as `\w` has hundreds of ranges, so patterns do not spell it out. One trie for the whole
//! program sorts all characters into a few *categories*. A pattern has a column for each category, and
//! lists only the characters that it treats otherwise.

use crate::classifier::Trie;
use crate::compat::{chunk, select_unpredictable};

/// In place of the number of a page: its characters go by their categories.
const SHARED_PAGE: u8 = 0;
/// In `runs`: the column is that of the category.
const BY_CATEGORY: u32 = 0xFF_FFFF;

/// Where `low` has the columns of the categories, and the length of a page.
const CATEGORY_COLUMNS: usize = 0x80;
const PAGE: usize = 64;
/// The first character that has more than two bytes.
const WIDE: u32 = 0x800;
/// The codes of a block, and the blocks that `runs` has an index for. The last takes all other codes.
const BLOCK: u32 = 0x1000;
const BLOCKS: usize = 17;

/// The column of each symbol.
#[derive(Debug)]
pub struct Columns {
    /// The columns of the first 256 codes. If text is decoded, those after ASCII are instead the columns
    /// of 32 categories, and at each first byte of two the number of its page from 1.
    pub low: &'static [u8; 256],
    /// The columns of 64 characters each.
    pub pages: &'static [u8],
    /// For what those leave out: the index of the run in which each block begins, that of the last
    /// run, and then the first code and the column of each run. Each number takes three bytes.
    pub runs: &'static [u8],
    /// The category of each character, unless the pattern has no use for it.
    pub categories: Option<&'static Trie>,
    /// Whether symbols are characters. If not, each byte of text is taken as one.
    pub decodes: bool,
    /// The last column, which stands for the edge of the input.
    pub edge: usize,
}

impl Columns {
    /// The number of bytes that are whole symbols.
    #[inline(always)]
    pub(crate) fn whole_bytes(&self) -> usize {
        if self.decodes { 0x80 } else { 0x100 }
    }

    /// The column of `code`, which is at most one past the last character.
    #[inline(always)]
    pub(crate) fn of(&self, code: u32) -> usize {
        let listed = match code {
            0x80..WIDE if self.decodes => self.of_narrow(0xC0 | (code >> 6) as u8, code as u8),
            ..0x100 => Some(self.low[code as usize].into()),
            _ => None,
        };
        listed.unwrap_or_else(|| match (self.of_run(code), self.categories) {
            (BY_CATEGORY, Some(trie)) => self.of_category(trie.class(code)),
            (column, _) => column as usize,
        })
    }

    /// The column of a character of two bytes, if it has a page.
    #[inline(always)]
    pub(crate) fn of_narrow(&self, lead: u8, last: u8) -> Option<usize> {
        let place = usize::from(last) % PAGE;
        match self.low[usize::from(lead)] {
            SHARED_PAGE => {
                let code = usize::from(lead % 32) * PAGE + place;
                Some(self.of_category(self.categories?.pairs[0x80 + code]))
            }
            page => {
                self.pages.get(usize::from(page - 1) * PAGE + place).map(|&column| column.into())
            }
        }
    }

    #[inline(always)]
    fn of_category(&self, category: u8) -> usize {
        self.low[CATEGORY_COLUMNS + usize::from(category % 32)].into()
    }

    #[inline(always)]
    fn of_run(&self, code: u32) -> u32 {
        let number = |index| {
            let &[low, middle, high] = chunk(self.runs, index);
            u32::from_le_bytes([low, middle, high, 0])
        };
        let block = (BLOCKS - 1).min((code / BLOCK) as usize);
        let (mut first, mut last) = (number(block) as usize, number(block + 1) as usize);
        while first < last {
            let middle = last - (last - first) / 2;
            let is_before = number(BLOCKS + 1 + 2 * middle) <= code;
            first = select_unpredictable(is_before, middle, first);
            last = select_unpredictable(is_before, last, middle - 1);
        }
        number(BLOCKS + 2 + 2 * first)
    }
}
