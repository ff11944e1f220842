//! What the searches for a witness share: the symbols to try, and the way back to the start.

use std::ops::Range;

use super::{Saves, Tagged};
use crate::alphabet::{Alphabet, Kind};
use crate::classes::Classes;
use crate::limits::{Budget, Limit};
use crate::symbols::{Symbol, SymbolSet};

/// Where the words that are split come from.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    /// What the symbols stand for.
    pub kind: &'a Kind,
    /// Whether a word can have text around it.
    pub is_searched: bool,
}

/// An input, and how a word in it is split.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The word, with a symbol on either side where it needs one.
    pub input: Vec<Symbol>,
    /// The place of the word.
    pub word: Range<usize>,
    /// The saves before each symbol of the word, and after the last.
    saves: Vec<Saves>,
}

impl Witness {
    /// The place of a field in the input, if it is bound.
    pub fn place(&self, field: usize) -> Option<Range<usize>> {
        let start = self.saves.iter().rposition(|saves| saves.opens >> field & 1 != 0)?;
        let end = self.saves.iter().rposition(|saves| saves.closes >> field & 1 != 0)?;
        Some(self.word.start + start..self.word.start + end)
    }
}

/// A symbol that stands for all that a search cannot tell from it.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub symbol: Symbol,
    /// Its class in the automaton, or one past the last.
    pub class: usize,
    /// The kind of neighbour that it is.
    pub kind: usize,
}

/// What is next to a word: a symbol, or the edge of the input.
#[derive(Clone, Copy)]
pub(super) struct Border {
    symbol: Option<Symbol>,
    pub kind: usize,
}

impl Tagged {
    /// A letter for each class that the automaton and `others` tell apart, the most legible first.
    pub(super) fn letters(
        &self,
        others: &Classes,
        setting: Setting<'_>,
        budget: &mut Budget,
    ) -> Result<Vec<Letter>, Limit> {
        let alphabet = Alphabet::full(setting.kind.clone());
        let mut sets: Vec<&SymbolSet> = Vec::new();
        for classes in [&self.classes, others] {
            sets.extend((0..classes.len()).map(|class| classes.members(class)));
        }
        let spelling = Classes::new(&alphabet.symbols, &sets, budget)?.spelling(&alphabet);
        let mut order: Vec<usize> = (0..spelling.rank.len()).collect();
        order.sort_by_key(|&class| spelling.rank[class]);
        let letter = |symbol| {
            let class = self.classes.of(symbol).unwrap_or(self.classes.len());
            Letter { symbol, class, kind: self.nfa.contexts.kind_of[class] }
        };
        Ok(spelling.spell(&order).into_iter().map(letter).collect())
    }

    /// The borders to try in turn: the edge alone, and then all that a search can tell apart.
    pub(super) fn borders(&self, letters: &[Letter], setting: Setting<'_>) -> Vec<Vec<Border>> {
        let edge = Border { symbol: None, kind: self.nfa.contexts.kind_of[self.classes.len() + 1] };
        let mut all = vec![edge];
        for letter in letters {
            if all.iter().all(|known| known.kind != letter.kind) {
                all.push(Border { symbol: Some(letter.symbol), kind: letter.kind });
            }
        }
        if setting.is_searched && all.len() > 1 { vec![vec![edge], all] } else { vec![vec![edge]] }
    }
}

/// How a breadth-first search came to a node.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Start(Border),
    Move { parent: usize, symbol: Symbol, saves: Saves },
}

/// The witness that leads to `node`, and there ends with the saves `last`, next to `after`.
pub(super) fn retrace(trail: &[Origin], mut node: usize, last: Saves, after: Border) -> Witness {
    let mut input = Vec::new();
    let mut all_saves = vec![last];
    let before = loop {
        match trail[node] {
            Origin::Start(border) => break border,
            Origin::Move { parent, symbol, saves } => {
                input.push(symbol);
                all_saves.push(saves);
                node = parent;
            }
        }
    };
    input.extend(before.symbol);
    input.reverse();
    all_saves.reverse();
    let word = usize::from(before.symbol.is_some())..input.len();
    input.extend(after.symbol);
    Witness { input, word, saves: all_saves }
}
