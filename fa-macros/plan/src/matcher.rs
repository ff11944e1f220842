//! The arms of the `match`.

use fa_core::__private::analysis::completed;
use fa_core::__private::{Automaton, Class, Classes, Kind, State, Symbol, SymbolSet};

use crate::tables::Columns;

/// The most edges for `#[engine(match)]`. The compiler needs a few seconds for so many.
pub const MAX_EDGES: usize = 50_000;

/// Whether a `match` is small enough to read, and to compile in no time.
pub fn is_readable(dfa: &Automaton) -> bool {
    dfa.len() <= 128 && dfa.edge_count() <= 1024
}

/// Whether the arms can spell out their symbols. A class such as `\w` has hundreds of ranges, and
/// would be written out in every state.
pub fn has_few_ranges(classes: &Classes) -> bool {
    (0..classes.len()).all(|class| classes.members(class).ranges().len() <= 16)
}

pub struct Matcher {
    pub scrutinee: Scrutinee,
    /// For each state from `START`, its arms.
    pub rows: Vec<Vec<Arm>>,
}

/// What the arms test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scrutinee {
    Symbol,
    /// The column of the symbol, as the classifier gives it.
    ColumnFromClassifier,
    /// The same from a binary search, which needs no more tables.
    ColumnFromRuns,
}

pub struct Arm {
    /// The first and the last value of each range.
    pub ranges: Vec<(Symbol, Symbol)>,
    pub target: State,
}

impl Matcher {
    pub fn new(
        dfa: &Automaton,
        classes: &Classes,
        columns: &Columns,
        scrutinee: Scrutinee,
    ) -> Self {
        let ranges = |read: Vec<Class>| {
            if scrutinee != Scrutinee::Symbol {
                let read = read.into_iter().map(|class| columns.of_class(class) as Symbol);
                return SymbolSet::new(read.map(|c| (c, c)).collect()).ranges().to_vec();
            }
            let ranges = classes.union(read).ranges().to_vec();
            if columns.kind == Kind::Chars { across_surrogates(ranges) } else { ranges }
        };
        let row = |state| {
            let arm = |(target, read)| Arm { ranges: ranges(read), target: completed(target) };
            let mut arms: Vec<Arm> = dfa.arrows(state).into_iter().map(arm).collect();
            arms.sort_by_key(|arm| arm.ranges[0]);
            arms
        };
        Matcher { scrutinee, rows: (0..dfa.len()).map(row).collect() }
    }
}

/// No `char` is a surrogate, so one range may span them.
fn across_surrogates(ranges: Vec<(Symbol, Symbol)>) -> Vec<(Symbol, Symbol)> {
    let mut joined: Vec<(Symbol, Symbol)> = Vec::new();
    for (first, last) in ranges {
        match joined.last_mut() {
            Some((_, end @ 0xD7FF)) if first == 0xE000 => *end = last,
            _ => joined.push((first, last)),
        }
    }
    joined
}
