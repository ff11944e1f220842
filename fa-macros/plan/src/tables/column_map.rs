//! How a search or bytecode finds the column of a symbol: the runtime's `Columns`.

use fa_core::__private::{Kind, Symbol};
use proc_macro2::TokenStream;
use quote::quote;

use super::categories::CATEGORIES;
use super::columns::Run;
use super::{Columns, Statics, encode, number, option};

/// In the table: the column has to be found in another way.
const ELSEWHERE: u8 = u8::MAX;
/// In a run: the column is that of the category.
const BY_CATEGORY: usize = 0xFF_FFFF;
const MAX_CATEGORIES: usize = 32;
const PAGE: usize = 64;
/// The first character that has more than two bytes.
const WIDE: Symbol = 0x800;
/// With no more runs beyond ASCII than this, the shared trie saves nothing.
const FEW_RUNS: usize = 48;

pub struct ColumnMap {
    table: Vec<u8>,
    runs: Vec<u8>,
    has_categories: bool,
    decodes: bool,
    edge: usize,
}

impl ColumnMap {
    pub fn new(columns: &Columns) -> Self {
        let (decodes, edge) = (columns.decodes(), columns.len());
        let fits_table = edge <= usize::from(ELSEWHERE);
        let beyond_ascii = columns.runs_over(0x80, Symbol::MAX);
        let shared = (decodes && fits_table && beyond_ascii.len() > FEW_RUNS)
            .then(|| CATEGORIES.with(|categories| by_categories(beyond_ascii, categories)))
            .filter(|(_, runs)| 2 * runs.len() < beyond_ascii.len());
        let (of_category, beyond_ascii) =
            shared.as_ref().map_or((&[][..], beyond_ascii), |(columns, runs)| (columns, runs));

        let mut table = bytes(&columns.runs, 0, if decodes { 0x80 } else { 0x100 });
        if decodes {
            table.resize(0x100, ELSEWHERE);
            add_pages(&mut table, &bytes(beyond_ascii, 0x80, WIDE), of_category);
        }
        let runs = match columns.kind {
            _ if !fits_table => &columns.runs,
            Kind::Variants(_) => columns.runs_over(0x100, Symbol::MAX),
            _ if decodes => {
                &beyond_ascii[beyond_ascii.partition_point(|run| run.start <= WIDE) - 1..]
            }
            _ => &[],
        };
        let runs: Vec<usize> =
            runs.iter().flat_map(|run| [run.start as usize, run.column]).collect();
        ColumnMap { table, runs: encode(&runs, 3), has_categories: shared.is_some(), decodes, edge }
    }

    pub fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (table, runs) = (statics.data(&self.table), statics.data(&self.runs));
        let categories = option(self.has_categories.then(|| quote!(&__fa::CATEGORIES)));
        let (decodes, edge) = (self.decodes, number(self.edge));
        quote!(__fa::Columns { table: #table, runs: #runs, categories: #categories, decodes: #decodes, edge: #edge })
    }
}

/// The column of each code in `first..end`, as the table has it.
fn bytes(runs: &[Run], first: Symbol, end: Symbol) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, run) in runs.iter().enumerate().take_while(|(_, run)| run.start < end) {
        let until = runs.get(index + 1).map_or(end, |next| end.min(next.start));
        bytes.resize((until - first) as usize, run.column.try_into().unwrap_or(ELSEWHERE));
    }
    bytes
}

/// Adds the page numbers, the columns of the categories, and each page of `narrow` that is new.
fn add_pages(table: &mut Vec<u8>, narrow: &[u8], of_category: &[u8]) {
    let numbers = table.len();
    table.extend([0, 1]);
    table.resize(numbers + PAGE - MAX_CATEGORIES, 0);
    table.extend(of_category);
    table.resize(numbers + PAGE, 0);
    for (index, page) in narrow.chunks(PAGE).enumerate() {
        let is_same =
            |(number, known): &(usize, &[u8])| *known == page && *number != numbers / PAGE;
        let known = table.chunks(PAGE).enumerate().find(is_same).map(|(number, _)| number);
        table[numbers + 2 + index] = known.unwrap_or(table.len() / PAGE) as u8;
        if known.is_none() {
            table.extend(page);
        }
    }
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
