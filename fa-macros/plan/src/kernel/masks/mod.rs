//! The masks kernel, for a DFA that has a short formula.
//!
//! The formula may leave some input to the DFA: long input, if only a cover for one block is small
//! or another kernel is faster; bytes beyond ASCII, if they are not all alike; and one rare class that
//! opens a large part of the DFA, as `[` does in a URI.

mod write;

use fa_core::__private::masks::{ClassSet, Formula, Loop, MAX_CLASSES, Source};
use fa_core::__private::{Budget, State};

use super::filter::share_of_ascii;
use super::{Core, Subject};

/// The most bytes that take no loop.
const SHORT: usize = 63;
/// Input from this length on may be faster on another kernel, or with a search for the end of a loop.
const LONG: usize = 512;
const ANY_LENGTH: usize = usize::MAX;
/// What the mask of one set costs, in plain instructions.
const SET_COST: usize = 6;
/// A DFA reads a byte in the time of so many.
const INSTRUCTIONS_FOR_A_BYTE: usize = 9;
/// A formula of up to so many instructions is not worth another try.
const CHEAP: usize = 80;
/// The steps to look for one formula. They are not taken from the block's, which must last as far
/// as without this kernel.
const STEPS: usize = 150_000;
/// A class is rare up to this share of text, and so many of those are tried.
const RARE: f64 = 0.001;
const MAX_RARE: usize = 8;
/// The fewest bytes in a loop that is worth a search for its end, and the most such loops.
const WIDE_LOOP: usize = 16;
const MAX_LOOPS: usize = 3;

/// An implementation of the runtime's `Formula`, and what it leaves to the DFA.
pub(super) struct Masks {
    formula: Formula,
    classes: Classes,
    /// The state from which it tells what is accepted.
    start: State,
    /// It is only for input up to this length.
    reach: usize,
    /// The symbols in the longest word.
    longest: usize,
}

/// The classes of a formula, and the bytes that it does not cover.
#[derive(Clone)]
struct Classes {
    /// The column and the ASCII of each class.
    columns: Vec<(usize, Vec<u8>)>,
    high: High,
    /// The ASCII that is not covered.
    rare: Vec<u8>,
    /// Whether each byte that is covered is in a class, so that none is dead everywhere.
    is_total: bool,
}

/// What the bytes beyond ASCII are.
#[derive(Clone, Copy, PartialEq)]
enum High {
    /// They are all in this column.
    Column(usize),
    Uncovered,
}

impl Masks {
    /// The kernel for what is accepted from `start`, which takes `depth` symbols to reach, if it is
    /// faster than the DFA's `core`.
    pub(super) fn new(
        subject: &Subject<'_>,
        core: &dyn Core,
        start: State,
        depth: usize,
    ) -> Option<Self> {
        let classes = Classes::of(subject)?;
        let longest = subject.longest.map_or(ANY_LENGTH, |longest| longest - depth);
        let most = core.longest_formula().min(INSTRUCTIONS_FOR_A_BYTE.saturating_mul(longest));
        let accepting = &subject.tags.accepting();
        let attempt = |classes: Classes, reach: usize| {
            let functions = classes.columns.iter().map(|&(c, _)| &subject.dense.functions[c][..]);
            let source = Source {
                functions: functions.collect(),
                is_total: classes.is_total,
                accepting,
                start,
            };
            let pick = |loops: &mut Vec<Loop>| classes.keep_widest(loops, reach);
            let formula = Formula::new(&source, reach, &pick, &mut Budget::of(STEPS))?;
            (instructions(&formula) <= most).then_some(Masks {
                formula,
                classes,
                start,
                reach,
                longest,
            })
        };
        let whole = attempt(classes.clone(), longest);
        let cost = whole.as_ref().map_or(usize::MAX, |whole| instructions(&whole.formula));
        let short =
            (longest > SHORT && cost > CHEAP).then(|| attempt(classes.clone(), SHORT)).flatten();
        if let Some(short) = short.filter(|short| 3 * instructions(&short.formula) / 2 < cost) {
            return Some(short);
        } else if whole.is_some() || !core.needs_table() {
            return whole;
        }
        let fewer = classes.without_one_rare().into_iter();
        fewer.filter_map(|classes| attempt(classes, longest)).min_by_key(Masks::cost)
    }

    /// What an input of under 64 bytes costs. That is between AVX-512 and AVX2.
    pub(super) fn cost(&self) -> usize {
        120 + 4 * instructions(&self.formula)
    }

    /// Leaves long input to the DFA if a byte costs that much less there, or if the DFA is linked
    /// anyway. If loops hold all long input, it has no such `cost`: both kernels search.
    pub(super) fn give_way(&mut self, cost: Option<usize>) {
        let own = 13 * instructions(&self.formula) / 100;
        if self.is_partial() || cost.is_some_and(|cost| 3 * own > 4 * cost) {
            self.reach = self.reach.min(LONG - 1);
        }
    }

    fn is_partial(&self) -> bool {
        self.classes.high == High::Uncovered || !self.classes.rare.is_empty()
    }
}

/// The instructions for a block.
fn instructions(formula: &Formula) -> usize {
    formula.instructions() + SET_COST * formula.sets.len()
}

impl Classes {
    fn of(subject: &Subject<'_>) -> Option<Self> {
        let (ascii, high) = subject.dense.of_byte.split_at(0x80);
        let is_alike =
            !subject.columns.tells_characters_apart() && high.iter().all(|&c| c == high[0]);
        let high = if is_alike { High::Column(high[0]) } else { High::Uncovered };
        let mut bytes = vec![Vec::new(); subject.dense.functions.len()];
        for (byte, &column) in ascii.iter().enumerate() {
            bytes[column].push(byte as u8);
        }
        let dead = subject.columns.dead;
        let is_total = !ascii.contains(&dead) && high != High::Column(dead);
        let mut columns: Vec<_> = bytes.into_iter().enumerate().collect();
        columns.retain(|(column, bytes)| {
            *column != dead && (!bytes.is_empty() || high == High::Column(*column))
        });
        (columns.len() <= MAX_CLASSES).then_some(Classes {
            columns,
            high,
            rare: Vec::new(),
            is_total,
        })
    }

    fn without_one_rare(&self) -> Vec<Classes> {
        let mut all = Vec::new();
        for (class, (column, bytes)) in self.columns.iter().enumerate() {
            let is_rare = share_of_ascii(bytes.iter().copied()) <= RARE;
            if is_rare && self.high != High::Column(*column) && all.len() < MAX_RARE {
                let mut fewer = Classes { rare: bytes.clone(), ..self.clone() };
                fewer.columns.remove(class);
                all.push(fewer);
            }
        }
        all
    }

    /// The ASCII of some classes, and whether they have the other bytes too.
    fn bytes(&self, classes: ClassSet) -> (Vec<u8>, bool) {
        let mut ascii = Vec::new();
        let mut has_high = false;
        for (class, (column, bytes)) in self.columns.iter().enumerate() {
            if classes >> class & 1 != 0 {
                ascii.extend_from_slice(bytes);
                has_high |= self.high == High::Column(*column);
            }
        }
        (ascii, has_high)
    }

    /// Keeps the loops whose ends are worth a search, in input of up to `reach` bytes.
    fn keep_widest(&self, loops: &mut Vec<Loop>, reach: usize) {
        let width = |found: &Loop| self.bytes(found.classes).0.len();
        loops.retain(|found| reach >= LONG && width(found) >= WIDE_LOOP);
        loops.sort_by_key(|found| std::cmp::Reverse(width(found)));
        loops.truncate(MAX_LOOPS);
    }
}
