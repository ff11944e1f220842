//! The texts that a type can be made from, as DFAs. They are those that its `FromStr` takes.

use std::cmp::Ordering;

use crate::alphabet::{Alphabet, Kind};
use crate::automaton::{ACCEPT, Automaton, Class, REJECT};
use crate::case::Case;
use crate::classes::Classes;
use crate::intern::Interner;
use crate::language::{TermId, Terms, compile, parse_regex};
use crate::limits::{Budget, DEFAULT_MAX_STATES, Limit};
use crate::symbols::{Symbol, SymbolSet};

/// The steps to work out one edge of the DFA of an integer.
const EDGE_STEPS: usize = 40;

/// A set of texts. One with a symbol that is in no class is not among them.
#[derive(Debug)]
pub struct Texts {
    pub(super) classes: Classes,
    pub(super) dfa: Automaton,
}

impl Texts {
    /// No text at all, so that any word which binds a field is a witness.
    pub fn none() -> Self {
        Texts { classes: Classes::none(), dfa: Automaton::empty(0) }
    }

    /// The words of a term.
    pub fn of_term(
        terms: &Terms,
        term: TermId,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut compiled = compile(terms, &[term], max_states, budget).map_err(|f| f.limit)?;
        let language = compiled.language(term, budget).map_err(|failure| failure.limit)?;
        let dfa = language.try_minimal(max_states, budget)?.dfa;
        Ok(Texts { classes: compiled.classes, dfa })
    }

    /// The words of a valid `pattern` over characters, or over bytes their UTF-8.
    pub fn of_pattern(pattern: &str, kind: &Kind, budget: &mut Budget) -> Result<Self, Limit> {
        let mut terms = Terms::new(Alphabet::full(kind.clone()));
        let regex = parse_regex(&mut terms, pattern, Case::Exact, budget);
        let term = regex.map_err(|_| Limit::Work)?.term;
        Self::of_term(&terms, term, DEFAULT_MAX_STATES, budget)
    }

    /// The numerals in `radix` of at most `max`, with any `+` and leading zeros. If there is a
    /// `max_negated`, then also those of at most that, after a `-`.
    pub fn of_integers(
        radix: u32,
        max: u128,
        max_negated: Option<u128>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let single = |c: char| SymbolSet::range(c.into(), c.into());
        let either_case = |c: char| SymbolSet::union([&single(c), &single(c.to_ascii_uppercase())]);
        let digits = (0..radix).filter_map(|digit| char::from_digit(digit, radix));
        let sets: Vec<SymbolSet> = digits.chain(['+', '-']).map(either_case).collect();
        let sets: Vec<&SymbolSet> = sets.iter().collect();
        let classes = Classes::new(&SymbolSet::union(sets.iter().copied()), &sets, budget)?;

        let bounds = [Some(max), max_negated].map(|bound| bound.map(|b| digits_of(b, radix)));
        let mut numerals = vec![Numeral::Empty];
        let mut numbers = Interner::default();
        numbers.intern(&Numeral::Empty.key());
        let mut tags = Vec::new();
        let mut edges = Vec::new();
        while let Some(&numeral) = numerals.get(tags.len()) {
            budget.spend(EDGE_STEPS * classes.len())?;
            for class in 0..classes.len() {
                let symbol = classes.members(class).first().unwrap_or_default();
                let Some(next) = numeral.after(symbol, radix, &bounds) else { continue };
                let target = numbers.intern(&next.key());
                if target == numerals.len() {
                    numerals.push(next);
                }
                edges.push((tags.len(), class, target));
            }
            tags.push(if matches!(numeral, Numeral::Digits { .. }) { ACCEPT } else { REJECT });
        }
        Ok(Texts { dfa: Automaton::new(classes.len(), vec![0], tags, &edges), classes })
    }

    /// Whether `text` is among them.
    pub fn contains(&self, text: &[Symbol]) -> bool {
        let step = |state, &symbol| self.dfa.step(state, self.classes.of(symbol)?);
        let end = self.dfa.starts.first().and_then(|&start| text.iter().try_fold(start, step));
        end.is_some_and(|end| self.dfa.accepts(end))
    }

    /// The classes that meet `set`, and `None` if it has a symbol that is in none.
    pub(super) fn classes_in(&self, set: &SymbolSet) -> Vec<Option<Class>> {
        let runs = self.classes.runs();
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = runs.partition_point(|run| run.0 <= low) - 1;
            for &(_, class) in runs[first..].iter().take_while(|run| run.0 <= high) {
                if !classes.contains(&class) {
                    classes.push(class);
                }
            }
        }
        classes
    }
}

/// What matters of the beginning of a numeral. A `sign` is 1 after a `-`, and otherwise 0.
#[derive(Clone, Copy)]
enum Numeral {
    Empty,
    Signed {
        sign: usize,
    },
    /// It has `len` digits after its leading zeros, which compare so with those of the bound.
    Digits {
        sign: usize,
        len: usize,
        order: Ordering,
    },
}

impl Numeral {
    /// The numeral with one more symbol, unless that is past the bound of its sign.
    fn after(self, symbol: Symbol, radix: u32, bounds: &[Option<Vec<u32>>; 2]) -> Option<Self> {
        let (sign, len, order) = match (self, char::from_u32(symbol)?) {
            (Numeral::Empty, '+') => return Some(Numeral::Signed { sign: 0 }),
            (Numeral::Empty, '-') => {
                return bounds[1].as_ref().map(|_| Numeral::Signed { sign: 1 });
            }
            (Numeral::Empty, _) => (0, 0, Ordering::Equal),
            (Numeral::Signed { sign }, _) => (sign, 0, Ordering::Equal),
            (Numeral::Digits { sign, len, order }, _) => (sign, len, order),
        };
        let digit = char::from_u32(symbol)?.to_digit(radix)?;
        if len == 0 && digit == 0 {
            return Some(Numeral::Digits { sign, len, order });
        }
        let bound = bounds[sign].as_ref()?;
        let order = order.then(digit.cmp(bound.get(len)?));
        let fits = len + 1 < bound.len() || order.is_le();
        fits.then_some(Numeral::Digits { sign, len: len + 1, order })
    }

    fn key(self) -> Vec<usize> {
        match self {
            Numeral::Empty => vec![],
            Numeral::Signed { sign } => vec![sign],
            Numeral::Digits { sign, len, order } => vec![sign, len, order as usize],
        }
    }
}

/// The digits of a number that is not 0, the most significant first.
fn digits_of(mut number: u128, radix: u32) -> Vec<u32> {
    let mut digits = Vec::new();
    while number > 0 {
        digits.insert(0, (number % u128::from(radix)) as u32);
        number /= u128::from(radix);
    }
    digits
}
