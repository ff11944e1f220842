//! Follows the preferred way, and goes back to the last open choice when that fails.
//!
//! A choice is left open only if the next symbol fits both ways, so most patterns leave none. Going
//! back takes *fuel*, which bounds the time.

use core::ops::Range;

use super::op::{Op, kind};
use super::trail::{Entry, Trail};
use super::{Bytecode, Context, Set};
use crate::haystack::Haystack;
use crate::machine::Alphabet;

/// Each unit that is given up takes one of fuel, and each open choice so much.
const RETRY_FUEL: usize = 16;

/// What comes of backtracking.
pub(crate) enum Outcome {
    /// The path that is wanted ends at this place.
    Match(usize),
    NoMatch,
    GaveUp,
}

/// The same as `backtrack_inline`, in code that all who call it share.
#[inline(never)]
pub(crate) fn backtrack<S: Alphabet + ?Sized>(
    bytecode: &Bytecode,
    haystack: &Haystack<'_, S>,
    start: usize,
    fuel: usize,
    save: &mut dyn FnMut(usize, usize),
) -> (Outcome, usize) {
    backtrack_inline(bytecode, haystack, start, fuel, save)
}

/// Gives the outcome from `start`, and the fuel that went into reading in vain. For a match, `save` has
/// got each slot and its place in the order of the path. Otherwise it may have got some.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn backtrack_inline<S: Alphabet + ?Sized>(
    bytecode: &Bytecode,
    haystack: &Haystack<'_, S>,
    start: usize,
    fuel: usize,
    save: impl FnMut(usize, usize),
) -> (Outcome, usize) {
    let fuel = fuel.min(i32::MAX as usize);
    let entries = &mut None;
    let trail = Trail::new(entries, save);
    let mut way = Way { bytecode, haystack, trail, index: 0, at: start, fuel, tested: None };
    let mut longest = None;
    loop {
        if way.advance() {
            if !bytecode.is_longest {
                way.trail.settle();
                return (Outcome::Match(way.at), fuel - way.fuel);
            }
            longest = longest.max(Some(way.at));
        }
        if let Some(outcome) = way.go_back() {
            let in_vain = fuel - way.fuel + way.at.saturating_sub(longest.unwrap_or(start));
            return match (outcome, longest) {
                (Outcome::NoMatch, Some(end)) => (Outcome::Match(end), in_vain),
                (outcome, _) => (outcome, in_vain),
            };
        }
    }
}

struct Way<'a, S: Alphabet + ?Sized, F> {
    bytecode: &'a Bytecode,
    haystack: &'a Haystack<'a, S>,
    trail: Trail<'a, F>,
    /// The operation at hand, and the place.
    index: usize,
    at: usize,
    fuel: usize,
    /// The place of the last test. Alternatives often begin with one each.
    tested: Option<(usize, Context)>,
}

impl<S: Alphabet + ?Sized, F: FnMut(usize, usize)> Way<'_, S, F> {
    /// Goes on until the path ends, and tells whether it ends well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) -> bool {
        let Way { bytecode, haystack, .. } = *self;
        loop {
            let op = bytecode.op(self.index);
            let goes_on = match op.kind() {
                kind::SEQUENCE => self.read_all(bytecode.sequence(op)),
                kind::POSSESSIVE => {
                    let start = self.at;
                    self.pass(bytecode.set(op.set()), op.max());
                    self.at - start >= op.min()
                }
                kind::GREEDY | kind::LAZY if op.min() > 0 && !self.read(op.set()) => false,
                kind::GREEDY => {
                    let earliest = self.at;
                    self.pass(bytecode.set(op.set()), op.max() - op.min());
                    self.give_back(op, earliest)
                }
                kind::LAZY => self.take_more(op, op.max() - op.min()),
                kind::FORK => {
                    let symbol = haystack.after(self.at);
                    let fits_other = bytecode.has(op.second_set(), symbol.column);
                    if bytecode.has(op.set(), symbol.column) {
                        if fits_other {
                            self.trail.push(self.index as u32, self.at, 0);
                        }
                        self.at += symbol.width * op.len();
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
                kind::TEST => self.context().holds(op.test()),
                kind::END => return self.at == haystack.len(),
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
            self.fuel = self.fuel.saturating_sub(RETRY_FUEL + self.at - choice.at);
            if self.retry(choice) {
                return None;
            }
        }
        Some(Outcome::GaveUp)
    }

    /// Takes the next way of an open choice, and tells whether there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn retry(&mut self, Entry { op, at, detail }: Entry) -> bool {
        (self.index, self.at) = (op as usize, at);
        let op = self.bytecode.op(self.index);
        let (goes_on, next) = match op.kind() {
            kind::GREEDY => {
                self.at = self.haystack.symbol_start(at - 1);
                (self.give_back(op, at - detail as usize), op.next())
            }
            kind::LAZY => {
                self.at += self.haystack.after(at).width;
                let left = if op.max() == usize::MAX { usize::MAX } else { detail as usize - 1 };
                (self.take_more(op, left), op.next())
            }
            _ => (true, op.other()),
        };
        self.index = next;
        goes_on
    }

    #[inline(always)]
    fn context(&mut self) -> Context {
        match self.tested {
            Some((at, context)) if at == self.at => context,
            _ => self.tested.insert((self.at, self.bytecode.context(self.haystack, self.at))).1,
        }
    }

    #[inline(always)]
    fn read(&mut self, set: usize) -> bool {
        let symbol = self.haystack.after(self.at);
        self.at += symbol.width;
        self.bytecode.has(set, symbol.column)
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

    /// Reads as many symbols of `set` as follow, but at most `max`.
    #[inline(always)]
    fn pass(&mut self, set: Set, mut max: usize) {
        let (haystack, mut at) = (self.haystack, self.at);
        self.at = 'passed: loop {
            if let Some(text) = haystack.bytes() {
                let start = at;
                let text = &text[..at + max.min(text.len() - at)];
                while at < text.len() {
                    match haystack.column_of(text[at]) {
                        Some(column) if set.has(column) => at += 1,
                        Some(_) => break 'passed at,
                        None => break,
                    }
                }
                max -= at - start;
            }
            let symbol = haystack.after(at);
            if max == 0 || !set.has(symbol.column) {
                break at;
            }
            (at, max) = (at + symbol.width, max - 1);
        };
    }

    /// Ends a greedy run at the last place where what follows it can begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn give_back(&mut self, op: Op, earliest: usize) -> bool {
        let Some(end) = self.last_before(self.bytecode.set(op.second_set()), earliest..self.at)
        else {
            return false;
        };
        self.fuel = self.fuel.saturating_sub(self.at - end);
        self.at = end;
        if end > earliest {
            self.trail.push(self.index as u32, end, end - earliest);
        }
        self.fuel > 0
    }

    /// The last of `places`, their end too, that is before a symbol of `set`.
    #[inline(always)]
    fn last_before(&self, set: Set, places: Range<usize>) -> Option<usize> {
        let mut at = places.end;
        let mut symbol = self.haystack.after(at);
        while !set.has(symbol.column) {
            if at <= places.start {
                return None;
            }
            symbol = self.haystack.before(at);
            at -= symbol.width;
        }
        Some(at)
    }

    /// Ends a lazy run at the first such place, after at most `left` more symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_more(&mut self, op: Op, mut left: usize) -> bool {
        let (members, follow) = (self.bytecode.set(op.set()), self.bytecode.set(op.second_set()));
        loop {
            let symbol = self.haystack.after(self.at);
            let can_take = left > 0 && members.has(symbol.column);
            if follow.has(symbol.column) {
                if can_take {
                    self.trail.push(self.index as u32, self.at, left);
                }
                return true;
            } else if !can_take {
                return false;
            }
            (self.at, left) = (self.at + symbol.width, left - 1);
        }
    }
}
