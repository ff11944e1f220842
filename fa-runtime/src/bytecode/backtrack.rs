//! Follows the preferred way, and goes back to the last open choice when that fails.
//!
//! A choice is left open only if the next symbol fits both ways, so most patterns leave none. Going
//! back takes *fuel*, of which there is about as much as `two_pass` would cost.

use super::trail::{Entry, Trail};
use super::word::Word;
use super::{Op, kind};
use crate::machine::Alphabet;

/// Each unit that is given up takes one of fuel, and each open choice so much.
const RETRY_FUEL: usize = 16;
/// There is so much for each unit, and one more for so many operations.
const UNIT_FUEL: usize = 3;
const OPS_PER_FUEL: usize = 16;
/// A word counts as so many units longer.
const FREE_UNITS: usize = 32;

/// What comes of backtracking.
pub(crate) enum Outcome {
    /// The preferred path ends after so many units.
    Match(usize),
    NoMatch,
    GaveUp,
}

/// Whether `word` is in the language, or `None` if it gives up.
#[inline(always)]
pub(super) fn is_word<S: Alphabet + ?Sized>(
    word: &Word<'_, S>,
    save: impl FnMut(usize, usize),
) -> Option<bool> {
    let rate = UNIT_FUEL + word.bytecode.op_count() / OPS_PER_FUEL;
    let fuel = word.units.len().saturating_add(FREE_UNITS).saturating_mul(rate);
    match backtrack(word, fuel, save).0 {
        Outcome::Match(_) => Some(true),
        Outcome::NoMatch => Some(false),
        Outcome::GaveUp => None,
    }
}

/// Gives the outcome, and the fuel that went into reading in vain. For a match, `save` has got each
/// slot and its place in the order of the path. Otherwise it may have got some.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn backtrack<S: Alphabet + ?Sized>(
    word: &Word<'_, S>,
    fuel: usize,
    save: impl FnMut(usize, usize),
) -> (Outcome, usize) {
    if u32::try_from(word.units.len()).is_err() {
        return (Outcome::GaveUp, 0);
    }
    let entries = &mut None;
    let mut path = Path { word, trail: Trail::new(entries, save), index: 0, at: 0, fuel };
    while !path.advance() {
        if let Some(outcome) = path.go_back() {
            return (outcome, fuel - path.fuel + path.at);
        }
    }
    path.trail.settle();
    (Outcome::Match(path.at), fuel - path.fuel)
}

struct Path<'a, S: Alphabet + ?Sized, F> {
    word: &'a Word<'a, S>,
    trail: Trail<'a, F>,
    /// The operation at hand, and the place in the word.
    index: usize,
    at: usize,
    fuel: usize,
}

impl<S: Alphabet + ?Sized, F: FnMut(usize, usize)> Path<'_, S, F> {
    /// Goes on until the path ends, and tells whether it ends well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) -> bool {
        let word = self.word;
        loop {
            let op = word.bytecode.op(self.index);
            let goes_on = match op.kind() {
                kind::SEQUENCE => self.read_all(word.bytecode.sequence(op)),
                kind::POSSESSIVE => {
                    let start = self.at;
                    self.at = word.pass(op.set(), start, op.max());
                    self.at - start >= op.min()
                }
                kind::GREEDY | kind::LAZY if op.min() > 0 && !self.read(op.set()) => false,
                kind::GREEDY => {
                    let earliest = self.at;
                    self.at = word.pass(op.set(), earliest, op.max() - op.min());
                    self.give_back(op, earliest)
                }
                kind::LAZY => self.take_more(op, op.max() - op.min()),
                kind::FORK => {
                    let (column, after) = word.symbol(self.at);
                    let fits_other = word.bytecode.has(op.second_set(), column);
                    if word.bytecode.has(op.set(), column) {
                        if fits_other {
                            self.trail.push(self.index, self.at, 0);
                        }
                        self.at = if op.len() > 0 { after } else { self.at };
                    } else if fits_other {
                        self.index = op.other();
                        continue;
                    } else {
                        return false;
                    }
                    true
                }
                kind::SAVE => {
                    self.trail.save(op.slot(), self.at);
                    true
                }
                kind::TEST => word.holds(op.test(), self.at),
                kind::END => return self.at == word.units.len(),
                other => return other == kind::MATCH,
            };
            if !goes_on {
                return false;
            }
            self.index = op.next();
        }
    }

    /// Goes back to the last choice that has another way, or else tells how all ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back(&mut self) -> Option<Outcome> {
        while self.fuel > 0 {
            let Some(choice) = self.trail.last_choice() else {
                return Some(if self.trail.has_lost_choice {
                    Outcome::GaveUp
                } else {
                    Outcome::NoMatch
                });
            };
            self.fuel = self.fuel.saturating_sub(RETRY_FUEL + self.at - choice.at as usize);
            if self.retry(choice) {
                return None;
            }
        }
        Some(Outcome::GaveUp)
    }

    /// Takes the next way of an open choice, and tells whether there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn retry(&mut self, Entry { op, at, detail }: Entry) -> bool {
        (self.index, self.at) = (op as usize, at as usize);
        let op = self.word.bytecode.op(self.index);
        let (goes_on, next) = match op.kind() {
            kind::GREEDY => {
                self.at = self.word.before(self.at);
                (self.give_back(op, detail as usize), op.next())
            }
            kind::LAZY => {
                self.at = self.word.symbol(self.at).1;
                (self.take_more(op, detail as usize - 1), op.next())
            }
            _ => (true, op.other()),
        };
        self.index = next;
        goes_on
    }

    #[inline(always)]
    fn read(&mut self, set: usize) -> bool {
        let (column, after) = self.word.symbol(self.at);
        self.at = after;
        self.word.bytecode.has(set, column)
    }

    #[inline(always)]
    fn read_all(&mut self, mut sets: &[u8]) -> bool {
        while let [low, high, rest @ ..] = sets {
            if !self.read(u16::from_le_bytes([*low, *high]) as usize) {
                return false;
            }
            sets = rest;
        }
        true
    }

    /// Ends a greedy run at the last place where what follows it can begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn give_back(&mut self, op: Op, earliest: usize) -> bool {
        let Some(end) = self.word.last_before(op.second_set(), earliest..self.at) else {
            return false;
        };
        self.fuel = self.fuel.saturating_sub(self.at - end);
        self.at = end;
        if end > earliest {
            self.trail.push(self.index, end, earliest);
        }
        self.fuel > 0
    }

    /// Ends a lazy run at the first such place, after at most `left` more symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_more(&mut self, op: Op, mut left: usize) -> bool {
        let bytecode = self.word.bytecode;
        let (members, follow) = (bytecode.set(op.set()), bytecode.set(op.second_set()));
        loop {
            let (column, after) = self.word.symbol(self.at);
            let can_take = left > 0 && members.has(column);
            if follow.has(column) {
                if can_take {
                    self.trail.push(self.index, self.at, left.min(u32::MAX as usize));
                }
                return true;
            } else if !can_take {
                return false;
            }
            (self.at, left) = (after, left - 1);
        }
    }
}
