//! The columns of a machine's tables: its classes, and one for all that it never reads.
//!
//! Columns are numbered in the order of their first symbols, so that of a byte fits in a byte.

use std::cell::OnceCell;

use fa_core::__private::{Class, Classes, Interner, Kind, Symbol};

use super::encode;

/// One past the last character: the code of bytes that are not UTF-8.
const INVALID: Symbol = 0x11_0000;

pub struct Columns {
    pub kind: Kind,
    /// Where each run of symbols starts, and its column.
    runs: Vec<(Symbol, usize)>,
    /// The first symbol of each column.
    firsts: Vec<Symbol>,
    /// The column of the symbols that are never read.
    pub dead: usize,
    /// The columns of the characters beyond ASCII, if any of those is read.
    pub beyond_ascii: Vec<usize>,
    classifier: OnceCell<Classifier>,
}

/// The tables that find the column of a symbol.
pub struct Classifier {
    pub low: Vec<u8>,
    pub high: High,
}

pub enum High {
    /// The column of the other symbols, and that of invalid UTF-8.
    Same(u8, u8),
    Trie {
        pairs: Vec<u8>,
        top: Vec<u8>,
        middle: Vec<u8>,
        leaves: Vec<u8>,
    },
    Runs,
}

impl Columns {
    pub fn new(kind: &Kind, classes: &Classes) -> Self {
        let before_dead = classes.runs().iter().map_while(|run| run.1);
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
            columns.runs.push((start, column));
            columns.firsts.extend((column == columns.firsts.len()).then_some(start));
        }
        if *kind == Kind::Chars {
            let mut seen = vec![false; columns.len()];
            let ranges = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];
            for run in ranges.into_iter().flat_map(|(low, high)| columns.runs_over(low, high)) {
                seen[run.1] = true;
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

    pub fn of_class(&self, class: Class) -> usize {
        class + usize::from(class >= self.dead)
    }

    /// The runs that meet `low..=high`.
    fn runs_over(&self, low: Symbol, high: Symbol) -> &[(Symbol, usize)] {
        let index = |symbol| self.runs.partition_point(|run| run.0 <= symbol) - 1;
        &self.runs[index(low)..=index(high)]
    }

    /// The columns of `count` symbols from `first` on.
    pub fn of_symbols(&self, first: Symbol, count: usize) -> Vec<usize> {
        let mut columns = Vec::with_capacity(count);
        let runs = self.runs_over(first, first + count as Symbol - 1);
        for (index, run) in runs.iter().enumerate() {
            columns
                .resize(runs.get(index + 1).map_or(count, |next| (next.0 - first) as usize), run.1);
        }
        columns
    }

    /// The runs and the first symbols, as the runtime reads them.
    pub fn encoded(&self) -> (Vec<u8>, Vec<u8>) {
        let runs: Vec<usize> = self.runs.iter().flat_map(|run| [run.0 as usize, run.1]).collect();
        let firsts: Vec<usize> = self.firsts.iter().map(|&first| first as usize).collect();
        (encode(&runs, 3), encode(&firsts, 3))
    }

    /// It is built when it is first asked for: most small machines have no use for it.
    pub fn classifier(&self) -> &Classifier {
        self.classifier.get_or_init(|| self.build_classifier())
    }

    fn build_classifier(&self) -> Classifier {
        let count = match &self.kind {
            Kind::Variants(names) => names.len().clamp(1, 256),
            _ if self.decodes() => 128,
            _ => 256,
        };
        let high = match self.beyond_ascii[..] {
            _ if self.len() > 255
                || matches!(&self.kind, Kind::Variants(names) if names.len() > 256) =>
            {
                High::Runs
            }
            [] => High::Same(self.dead as u8, self.dead as u8),
            [only] => High::Same(only as u8, self.dead as u8),
            _ => self.trie(),
        };
        Classifier { low: encode(&self.of_symbols(0, count), 1), high }
    }

    fn trie(&self) -> High {
        let (mut nodes, mut leaves) = (Interner::default(), Interner::default());
        // Most nodes and leaves lie inside one run, and are made once for each column.
        let (mut plain_nodes, mut plain_leaves) = (vec![None; self.len()], vec![None; self.len()]);
        let mut leaf = |first| match self.runs_over(first, first + 63) {
            &[(_, column)] => {
                *plain_leaves[column].get_or_insert_with(|| leaves.intern(&[column; 64]))
            }
            _ => leaves.intern(&self.of_symbols(first, 64)),
        };
        let node = |first| match self.runs_over(first, first + 4095) {
            &[(_, column)] => {
                *plain_nodes[column].get_or_insert_with(|| nodes.intern(&[leaf(first); 64]))
            }
            _ => {
                nodes.intern(&(first..first + 4096).step_by(64).map(&mut leaf).collect::<Vec<_>>())
            }
        };
        let top: Vec<usize> = (0..=INVALID).step_by(4096).map(node).collect();
        if nodes.len() > 256 {
            return High::Runs;
        }
        let pairs =
            [self.of_symbols(0, 0x80), vec![self.len(); 0x80], self.of_symbols(0x80, 0x780)];
        High::Trie {
            pairs: encode(&pairs.concat(), 1),
            top: encode(&top, 1),
            middle: encode(nodes.keys(), 2),
            leaves: encode(leaves.keys(), 1),
        }
    }
}
