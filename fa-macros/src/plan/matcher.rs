//! The arms of the `match`.

use fa_core::__private::{Automaton, Classes, Kind, Symbol, SymbolSet, sort_by_key};

use super::columns::Columns;

/// The most edges for `#[engine(match)]`. The compiler needs a few seconds for so many.
pub const MAX_EDGES: usize = 50_000;

/// Whether a `match` is small enough to read, and to compile in no time.
pub fn is_readable(dfa: &Automaton) -> bool {
    dfa.len() <= 128 && dfa.edge_count() <= 1024
}

pub struct Matcher {
    /// Whether the arms test the column of the symbol, and not the symbol itself.
    pub by_column: bool,
    /// For each state from 1, its arms.
    pub rows: Vec<Vec<Arm>>,
}

pub struct Arm {
    pub ranges: Vec<(Symbol, Symbol)>,
    pub target: usize,
}

impl Matcher {
    pub fn new(dfa: &Automaton, classes: &Classes, columns: &Columns) -> Self {
        // A class such as `\w` has hundreds of ranges, and would be written out in every state.
        let by_column = (0..classes.len()).any(|class| classes.members(class).ranges().len() > 16);
        let row = |state| {
            let arm = |(target, read): (usize, Vec<usize>)| {
                let column = |class| columns.of_class(class) as Symbol;
                let set = match by_column {
                    true => SymbolSet::new(read.into_iter().map(column).map(|c| (c, c)).collect()),
                    false => classes.union(read),
                };
                let mut ranges = set.ranges().to_vec();
                if columns.kind == Kind::Chars && !by_column {
                    // No `char` is a surrogate, so a range may span them.
                    ranges.dedup_by(|next, kept| {
                        (kept.1, next.0) == (0xD7FF, 0xE000) && {
                            kept.1 = next.1;
                            true
                        }
                    });
                }
                Arm { ranges, target: target + 1 }
            };
            let mut arms: Vec<Arm> = dfa.arrows(state).into_iter().map(arm).collect();
            sort_by_key(&mut arms, |arm| arm.ranges[0].0 as usize);
            arms
        };
        Matcher { by_column, rows: (0..dfa.len()).map(row).collect() }
    }
}
