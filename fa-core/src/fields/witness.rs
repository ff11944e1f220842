//! What the searches for a witness share: the symbols to try, and the way back to the start.

use std::ops::Range;

use super::{MOVE_STEPS, Move, Tagged};
use crate::alphabet::{Alphabet, Kind};
use crate::classes::Classes;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};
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
    /// The slots that are written, in order, each with its place.
    saves: Vec<(usize, usize)>,
}

impl Witness {
    /// The place of the last text of a field in the input, if it is bound.
    pub fn place(&self, field: usize) -> Option<Range<usize>> {
        self.places(field).pop()
    }

    /// The places of all its texts.
    pub fn places(&self, field: usize) -> Vec<Range<usize>> {
        let of = |slot| self.saves.iter().filter(move |save| save.0 == slot).map(|save| save.1);
        of(2 * field).zip(of(2 * field + 1)).map(|(start, end)| start..end).collect()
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

/// An accepting path, and its word.
pub(super) struct Path {
    before: Border,
    pub letters: Vec<Letter>,
    /// One for each letter, and one that ends the word.
    pub moves: Vec<Move>,
    after: Border,
}

/// How a breadth-first search came to a node.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Start(Border),
    Move { parent: usize, letter: Letter, next: Move },
}

/// The path that leads to `node`, and there ends with the move `last`, next to `after`.
pub(super) fn retrace(trail: &[Origin], mut node: usize, last: Move, after: Border) -> Path {
    let mut letters = Vec::new();
    let mut moves = vec![last];
    let before = loop {
        match trail[node] {
            Origin::Start(border) => break border,
            Origin::Move { parent, letter, next } => {
                letters.push(letter);
                moves.push(next);
                node = parent;
            }
        }
    };
    letters.reverse();
    moves.reverse();
    Path { before, letters, moves, after }
}

impl Tagged {
    /// The preferred path over the word of `path`. All paths are followed at once, in their order.
    pub(super) fn preferred(&self, path: &Path, budget: &mut Budget) -> Result<Path, Limit> {
        let mut trail = vec![Origin::Start(path.before)];
        // Each state that the word leads to, and its node in the trail.
        let mut threads = vec![(Positions::START, 0)];
        let mut reached_at = vec![None; self.nfa.states()];
        let mut before = path.before.kind;
        for (index, &letter) in path.letters.iter().enumerate() {
            let context = self.nfa.contexts.between(before, letter.kind);
            for (state, parent) in std::mem::take(&mut threads) {
                for &next in self.moves(state, context) {
                    budget.spend(MOVE_STEPS)?;
                    let Some(target) = self.target(&next, letter.class) else { continue };
                    let is_covered =
                        threads.last().is_some_and(|&(last, _)| self.nfa.covers(last, target));
                    if !is_covered && reached_at[target].replace(index) != Some(index) {
                        threads.push((target, trail.len()));
                        trail.push(Origin::Move { parent, letter, next });
                    }
                }
            }
            before = letter.kind;
        }
        let context = self.nfa.contexts.between(before, path.after.kind);
        let end = |&(state, node): &(usize, usize)| {
            let last = self.moves(state, context).iter().find(|next| next.step == MATCH)?;
            Some(retrace(&trail, node, *last, path.after))
        };
        Ok(threads.iter().find_map(end).expect("the word has a path"))
    }

    pub(super) fn witness(&self, Path { before, letters, moves, after }: &Path) -> Witness {
        let start = usize::from(before.symbol.is_some());
        let symbols = letters.iter().map(|letter| letter.symbol);
        let mut saves = Vec::new();
        for (next, place) in moves.iter().zip(start..) {
            saves.extend(self.slots_of(next).into_iter().map(|slot| (slot, place)));
        }
        let input = before.symbol.into_iter().chain(symbols).chain(after.symbol).collect();
        Witness { input, word: start..start + letters.len(), saves }
    }
}
