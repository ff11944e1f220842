//! How a search or bytecode finds the column of a symbol: the runtime's `Columns`.

use fa_core::__private::{Kind, Symbol};
use proc_macro2::TokenStream;
use quote::quote;

use super::categories::CATEGORIES;
use super::columns::Run;
use super::{Columns, Statics, encode, number, option};

/// In place of the number of a page: its characters go by their categories, or else by the runs.
const SHARED_PAGE: u8 = 0;
/// In a run: the column is that of the category.
const BY_CATEGORY: usize = 0xFF_FFFF;
const MAX_CATEGORIES: usize = 32;
const PAGE: usize = 64;
/// The first character that has more than two bytes.
const WIDE: Symbol = 0x800;
/// The codes of a block, and the blocks that the runs have an index for.
const BLOCK: Symbol = 0x1000;
const BLOCKS: Symbol = 17;
/// With no more runs beyond ASCII than this, the shared trie saves nothing.
const FEW_RUNS: usize = 48;

pub struct ColumnMap {
    low: Vec<u8>,
    pages: Vec<u8>,
    runs: Vec<u8>,
    has_categories: bool,
    decodes: bool,
    edge: usize,
}

impl ColumnMap {
    pub fn new(columns: &Columns) -> Self {
        let (decodes, edge) = (columns.decodes(), columns.len());
        let fits_byte = edge <= 0x100;
        let beyond_ascii = columns.runs_over(0x80, Symbol::MAX);
        let shared = (decodes && fits_byte && beyond_ascii.len() > FEW_RUNS)
            .then(|| CATEGORIES.with(|categories| by_categories(beyond_ascii, categories)))
            .filter(|(_, runs)| 2 * runs.len() < beyond_ascii.len());
        let (of_category, beyond_ascii) =
            shared.as_ref().map_or((&[][..], beyond_ascii), |(columns, runs)| (columns, runs));

        let mut low = encode(&columns.of_symbols(0, if decodes { 0x80 } else { 0x100 }), 1);
        let mut pages = Vec::new();
        if decodes {
            low.extend(of_category);
            low.resize(0x100, SHARED_PAGE);
            for first in (0x80..WIDE).step_by(PAGE).filter(|_| fits_byte) {
                let index = beyond_ascii.partition_point(|run| run.start <= first) - 1;
                let is_all = beyond_ascii
                    .get(index + 1)
                    .is_none_or(|next| next.start >= first + PAGE as Symbol);
                if !(is_all && beyond_ascii[index].column == BY_CATEGORY) {
                    low[0xC0 + first as usize / PAGE] = page_number(&mut pages, columns, first);
                }
            }
        }
        let runs = match columns.kind {
            _ if !fits_byte => &columns.runs,
            Kind::Variants(_) => columns.runs_over(0x100, Symbol::MAX),
            _ if decodes => {
                &beyond_ascii[beyond_ascii.partition_point(|run| run.start <= WIDE) - 1..]
            }
            _ => &[],
        };
        ColumnMap {
            low,
            pages,
            runs: indexed(runs),
            has_categories: shared.is_some(),
            decodes,
            edge,
        }
    }

    pub fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let [low, pages, runs] =
            [&self.low, &self.pages, &self.runs].map(|table| statics.data(table));
        let categories = option(self.has_categories.then(|| quote!(&__fa::CATEGORIES)));
        let (decodes, edge) = (self.decodes, number(self.edge));
        quote!(__fa::Columns { low: #low, pages: #pages, runs: #runs, categories: #categories, decodes: #decodes, edge: #edge })
    }
}

/// The runs after their index.
fn indexed(runs: &[Run]) -> Vec<u8> {
    let Some(last) = runs.len().checked_sub(1) else { return Vec::new() };
    let first_of = |block| runs.partition_point(|run| run.start <= block * BLOCK).saturating_sub(1);
    let mut numbers: Vec<usize> = (0..BLOCKS).map(first_of).chain([last]).collect();
    numbers.extend(runs.iter().flat_map(|run| [run.start as usize, run.column]));
    encode(&numbers, 3)
}

/// The number from 1 of the page that begins with `first`. It is added to `pages` if it is new.
fn page_number(pages: &mut Vec<u8>, columns: &Columns, first: Symbol) -> u8 {
    let mut page = Vec::new();
    for run in columns.runs_over(first, first + PAGE as Symbol - 1) {
        page.truncate(run.start.saturating_sub(first) as usize);
        page.resize(PAGE, run.column as u8);
    }
    let known = pages.chunks(PAGE).position(|known| known == page);
    let index = known.unwrap_or(pages.len() / PAGE);
    if known.is_none() {
        pages.extend(page);
    }
    index as u8 + 1
}

/// The column that each category has in most `runs`, and those runs with `BY_CATEGORY` wherever that
/// gives the right one. They are those beyond ASCII.
fn by_categories(runs: &[Run], categories: &Columns) -> (Vec<u8>, Vec<Run>) {
    // For each run, a bit for each category that it meets.
    let mut met = Vec::with_capacity(runs.len());
    let mut votes = vec![[0; 256]; MAX_CATEGORIES];
    let mut rest = categories.runs_over(0x80, Symbol::MAX);
    for (index, run) in runs.iter().enumerate() {
        let end = if index + 1 < runs.len() { runs[index + 1].start } else { Symbol::MAX };
        let mut bits = 0_u32;
        loop {
            bits |= 1 << rest[0].column;
            votes[rest[0].column][run.column] += 1;
            let [_, next, ..] = rest else { break };
            if next.start <= end {
                rest = &rest[1..];
            }
            if next.start >= end {
                break;
            }
        }
        met.push(bits);
    }
    let winner = |votes: &[usize; 256]| (0..=u8::MAX).max_by_key(|&c| votes[usize::from(c)]);
    let of_category: Vec<u8> = votes[..categories.len()].iter().filter_map(winner).collect();
    let mut agreeing = [0; 256];
    for (category, &column) in of_category.iter().enumerate() {
        agreeing[usize::from(column)] |= 1 << category;
    }
    let mut shorter: Vec<Run> = Vec::new();
    for (&Run { start, column }, bits) in runs.iter().zip(met) {
        let column = if bits & !agreeing[column] == 0 { BY_CATEGORY } else { column };
        if shorter.last().is_none_or(|last| last.column != column) {
            shorter.push(Run { start, column });
        }
    }
    (of_category, shorter)
}
