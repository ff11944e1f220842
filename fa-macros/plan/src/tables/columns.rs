//! The columns of a machine's tables: its classes, and one for all that it never reads.
//!
//! Columns are numbered in the order of their first symbols, so that of a byte fits in a byte.

use std::cell::OnceCell;

use fa_core::__private::{Class, Classes, Kind, Symbol};

use super::classifier::Classifier;
use super::encode;

pub struct Columns {
    pub kind: Kind,
    pub(super) runs: Vec<Run>,
    /// The first symbol of each column.
    firsts: Vec<Symbol>,
    /// The column of the symbols that are never read.
    pub dead: usize,
    /// The columns of the characters beyond ASCII, if any of those is read.
    pub beyond_ascii: Vec<usize>,
    classifier: OnceCell<Classifier>,
}

/// Symbols that are in one column: from `start` to that of the next run.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub start: Symbol,
    pub column: usize,
}

impl Columns {
    pub fn new(kind: &Kind, classes: &Classes) -> Self {
        let before_dead = classes.runs().iter().map_while(|&(_, class)| class);
        let dead = before_dead.max().map_or(0, |class| class + 1);
        let mut columns = Columns {
            kind: kind.clone(),
            runs: vec![],
            firsts: vec![],
            dead,
            beyond_ascii: vec![],
            classifier: OnceCell::new(),
        };
        for &(start, class) in classes.runs() {
            let column = class.map_or(dead, |class| columns.of_class(class));
            columns.runs.push(Run { start, column });
            if column == columns.firsts.len() {
                columns.firsts.push(start);
            }
        }
        if *kind == Kind::Chars {
            let mut seen = vec![false; columns.len()];
            let ranges = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];
            for run in ranges.into_iter().flat_map(|(low, high)| columns.runs_over(low, high)) {
                seen[run.column] = true;
            }
            columns.beyond_ascii = (0..seen.len()).filter(|&column| seen[column]).collect();
            if columns.beyond_ascii == [dead] {
                columns.beyond_ascii.clear();
            }
        }
        columns
    }

    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    /// Whether the input is text or bytes.
    pub fn is_text(&self) -> bool {
        !matches!(self.kind, Kind::Variants(_))
    }

    /// Whether the input has to be decoded.
    pub fn decodes(&self) -> bool {
        !self.beyond_ascii.is_empty()
    }

    /// Whether the bytes of a character say more than that it is beyond ASCII.
    pub fn tells_characters_apart(&self) -> bool {
        self.beyond_ascii.len() > 1
    }

    pub fn of_class(&self, class: Class) -> usize {
        class + usize::from(class >= self.dead)
    }

    /// For each column and then the edge of the input, the neighbour that it stands for. Those are
    /// the classes, then all that is never read, and last the edge.
    pub fn neighbours(&self) -> Vec<usize> {
        let classes = self.len() - 1;
        let mut neighbours: Vec<usize> = (0..classes).collect();
        neighbours.insert(self.dead, classes);
        neighbours.push(classes + 1);
        neighbours
    }

    /// The runs that meet `low..=high`.
    pub(super) fn runs_over(&self, low: Symbol, high: Symbol) -> &[Run] {
        let index = |symbol| self.runs.partition_point(|run| run.start <= symbol) - 1;
        &self.runs[index(low)..=index(high)]
    }

    /// The columns of `count` symbols from `first` on.
    pub fn of_symbols(&self, first: Symbol, count: usize) -> Vec<usize> {
        let mut columns = Vec::with_capacity(count);
        let runs = self.runs_over(first, first + count as Symbol - 1);
        for (index, run) in runs.iter().enumerate() {
            let end = runs.get(index + 1).map_or(count, |next| (next.start - first) as usize);
            columns.resize(end, run.column);
        }
        columns
    }

    /// The `runs` of the runtime's `Symbols`: the start and the column of each, in three bytes.
    pub(super) fn encoded_runs(&self) -> Vec<u8> {
        let runs = self.runs.iter().flat_map(|run| [run.start as usize, run.column]);
        encode(&runs.collect::<Vec<_>>(), 3)
    }

    /// The `examples` of the runtime's `Symbols`: the first symbol of each column, in three bytes.
    pub(super) fn encoded_examples(&self) -> Vec<u8> {
        encode(&self.firsts.iter().map(|&first| first as usize).collect::<Vec<_>>(), 3)
    }

    /// It is built when it is first asked for: most small machines have no use for it.
    pub fn classifier(&self) -> &Classifier {
        self.classifier.get_or_init(|| Classifier::new(self))
    }
}
