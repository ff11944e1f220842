//! Symbol classes: the coarsest partition of an alphabet that some sets tell apart.
//!
//! Automata read classes, so `\w` costs one edge however many ranges it has. The ends of all
//! ranges cut the alphabet into runs, and each set then splits the classes of the runs that it
//! covers. That costs a step for each run of each set.

use crate::alphabet::Alphabet;
use crate::automaton::Class;
use crate::limits::{Budget, Limit};
use crate::symbols::{Symbol, SymbolSet};

/// A partition of an alphabet. Classes are numbered in the order of their smallest symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    /// Where each run of symbols starts, and its class; `None` is outside the alphabet.
    runs: Vec<(Symbol, Option<Class>)>,
    members: Vec<SymbolSet>,
}

impl Classes {
    /// The classes of `alphabet` that `sets`, which lie inside it, tell apart.
    pub fn new(
        alphabet: &SymbolSet,
        sets: &[&SymbolSet],
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let all = || [alphabet].into_iter().chain(sets.iter().copied());
        let mut starts = vec![0];
        for set in all() {
            budget.spend(100 * set.ranges().len())?;
            starts.extend(set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]));
        }
        starts.sort_unstable();
        starts.dedup();

        // Block 0 holds the runs that no set covers. `split[b]` tells which set last split
        // block `b`, and the block that took the covered part.
        let mut blocks = vec![0; starts.len()];
        let mut split = vec![(usize::MAX, 0)];
        for (index, set) in all().enumerate() {
            for &(low, high) in set.ranges() {
                let first = starts.partition_point(|&start| start < low);
                let end = starts.partition_point(|&start| start <= high);
                budget.spend(2 * (end - first))?;
                for block in &mut blocks[first..end] {
                    if split[*block].0 != index {
                        split[*block] = (index, split.len());
                        split.push((usize::MAX, 0));
                    }
                    *block = split[*block].1;
                }
            }
        }
        let runs = starts.iter().zip(blocks).map(|(&start, b)| (start, (b != 0).then_some(b)));
        Ok(Self::from_runs(runs, split.len()))
    }

    /// The classes of an empty alphabet.
    pub fn none() -> Self {
        Classes { runs: vec![(0, None)], members: Vec::new() }
    }

    /// Joins the classes that `group` gives one number below `self.len()`, and drops those that
    /// it gives none.
    pub fn merged(&self, group: &[Option<usize>]) -> Self {
        let runs = self.runs.iter().map(|&(start, class)| (start, class.and_then(|c| group[c])));
        Self::from_runs(runs, self.len())
    }

    /// Numbers the blocks, which are below `blocks`, in order of appearance.
    fn from_runs(input: impl Iterator<Item = (Symbol, Option<usize>)>, blocks: usize) -> Self {
        let mut class_of = vec![None; blocks];
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut runs: Vec<(Symbol, Option<Class>)> = Vec::new();
        for (start, block) in input {
            let class = block.map(|block| *class_of[block].get_or_insert(ranges.len()));
            if class == Some(ranges.len()) {
                ranges.push(Vec::new());
            }
            match runs.last() {
                Some(&(_, last)) if last == class => continue,
                Some(&(low, Some(last))) => ranges[last].push((low, start - 1)),
                _ => {}
            }
            runs.push((start, class));
        }
        Classes { runs, members: ranges.into_iter().map(SymbolSet::new).collect() }
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no class.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Where each run of symbols starts, and its class. The first starts at 0, and the last has
    /// no class.
    pub fn runs(&self) -> &[(Symbol, Option<Class>)] {
        &self.runs
    }

    /// The symbols of a class.
    pub fn members(&self, class: Class) -> &SymbolSet {
        &self.members[class]
    }

    /// The symbols of several classes.
    pub fn union(&self, classes: impl IntoIterator<Item = Class>) -> SymbolSet {
        SymbolSet::union(classes.into_iter().map(|class| &self.members[class]))
    }

    /// The class of a symbol, if it is in the alphabet.
    pub fn of(&self, symbol: Symbol) -> Option<Class> {
        self.runs[self.runs.partition_point(|run| run.0 <= symbol) - 1].1
    }

    /// The classes that make up `set`, which must not split any, in ascending order.
    pub fn covering(&self, set: &SymbolSet) -> Vec<Class> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.runs.partition_point(|run| run.0 < low);
            for &(start, class) in self.runs[first..].iter().take_while(|run| run.0 <= high) {
                classes.extend(class.filter(|&class| self.members[class].first() == Some(start)));
            }
        }
        classes
    }

    /// How to turn words of classes into words of symbols.
    pub fn spelling(&self, alphabet: &Alphabet) -> Spelling {
        let examples: Vec<_> = self.members.iter().map(|set| alphabet.example(set)).collect();
        let mut order: Vec<Class> = (0..self.len()).collect();
        order.sort_by_key(|&class| (examples[class].1.unwrap_or(usize::MAX), examples[class].0));
        let mut rank = vec![0; self.len()];
        for (place, class) in order.into_iter().enumerate() {
            rank[class] = place;
        }
        Spelling {
            rank,
            printable: examples.iter().map(|example| example.1.is_some()).collect(),
            symbols: examples.iter().map(|example| example.0).collect(),
        }
    }
}

/// The symbol that stands for each class in a witness.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The place of each class when they are sorted by how well they read.
    pub(crate) rank: Vec<usize>,
    pub(crate) printable: Vec<bool>,
    symbols: Vec<Symbol>,
}

impl Spelling {
    /// A word of symbols for a word of classes.
    pub fn spell(&self, word: &[Class]) -> Vec<Symbol> {
        word.iter().map(|&class| self.symbols[class]).collect()
    }

    pub(crate) fn is_printable(&self, word: &[Class]) -> bool {
        word.iter().all(|&class| self.printable[class])
    }
}
