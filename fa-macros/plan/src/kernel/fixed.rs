//! The fixed-width kernel, for words that begin with a set of bytes at each position.

use fa_core::__private::analysis::{chain, completed};
use fa_core::__private::{State, SymbolSet};
use proc_macro2::TokenStream;
use quote::quote;

use super::masks::Masks;
use super::{Subject, WordKernel, accepts_from};
use crate::tables::{Definition, Statics, Tags, number};

/// What it adds to an input that goes on, with the branch on its verdict.
pub(super) const COST: usize = 90;
const MAX_LEN: usize = 64;
/// The most ranges at one position.
const MAX_RANGES: usize = 4;
/// The fewest positions that are worth it, if they are the whole word and if they are not.
const MIN_WORD: usize = 4;
const MIN_PREFIX: usize = 8;

/// The runtime's `Fixed`, and what follows it.
pub(super) struct Fixed {
    /// For each range, its first byte at each position.
    firsts: Vec<Vec<u8>>,
    /// For each range, how many more bytes it has at each position.
    spans: Vec<Vec<u8>>,
    then: Then,
}

/// What reads the input after those positions.
enum Then {
    /// The words end there.
    Nothing,
    /// The machine, from this state.
    Run(State),
    Masks(Masks),
}

/// Whether a position can have this set of symbols.
pub(super) fn is_few_bytes(set: &SymbolSet, subject: &Subject<'_>) -> bool {
    let is_ascii = set.ranges().iter().all(|&(_, last)| last < 0x80);
    (is_ascii || !subject.columns.decodes()) && set.ranges().len() <= MAX_RANGES
}

impl Fixed {
    pub(super) fn new(subject: &Subject<'_>) -> Option<Self> {
        let sets = chain(subject.dfa, MAX_LEN).into_iter().map(|read| subject.classes.union(read));
        let sets: Vec<SymbolSet> = sets.take_while(|set| is_few_bytes(set, subject)).collect();
        let end = sets.len();
        let goes_on = !subject.dfa.edges(end).is_empty();
        let then = if goes_on { Then::Run(completed(end)) } else { Then::Nothing };
        let fewest = if goes_on { MIN_PREFIX } else { MIN_WORD };
        (end >= fewest).then(|| Fixed { then, ..Fixed::of(&sets) })
    }

    /// The words with one of `sets` at each position.
    pub(super) fn of(sets: &[SymbolSet]) -> Self {
        let ranges = sets.iter().map(|set| set.ranges().len()).max().unwrap_or(1);
        let mut firsts = vec![Vec::new(); ranges];
        let mut spans = vec![Vec::new(); ranges];
        for set in sets {
            for range in 0..ranges {
                // A position with fewer ranges repeats them.
                let (first, last) = set.ranges()[range % set.ranges().len()];
                firsts[range].push(first as u8);
                spans[range].push((last - first) as u8);
            }
        }
        Fixed { firsts, spans, then: Then::Nothing }
    }

    pub(super) fn ranges(&self) -> usize {
        self.firsts.len()
    }

    pub(super) fn len(&self) -> usize {
        self.firsts[0].len()
    }

    /// The state from which the machine reads on, if it does.
    pub(super) fn end(&self) -> Option<State> {
        if let Then::Run(state) = self.then { Some(state) } else { None }
    }

    /// The same with `masks` for the rest of the input.
    pub(super) fn before(self, masks: Masks) -> Self {
        Fixed { then: Then::Masks(masks), ..self }
    }

    pub(super) fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let len = number(self.len());
        let ranges = number(self.ranges());
        let firsts = statics.arrays(&self.firsts);
        let spans = statics.arrays(&self.spans);
        Definition {
            ty: quote!(__fa::Fixed<#len, #ranges>),
            value: quote!(__fa::Fixed { firsts: #firsts, spans: #spans }),
        }
    }
}

impl WordKernel for Fixed {
    fn names(&self) -> Vec<&'static str> {
        let then = if let Then::Masks(masks) = &self.then { masks.names() } else { Vec::new() };
        [vec!["fixed width"], then].concat()
    }

    fn accepts(&self, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let fixed = statics.define("FIXED", |statics| self.definition(statics));
        let split = quote!(let (fits, input) = #fixed.split(input););
        let rest = match &self.then {
            Then::Nothing => return quote!(#split fits & input.is_empty()),
            Then::Run(state) => accepts_from(*state, tags, statics),
            Then::Masks(masks) => masks.accepts(tags, statics),
        };
        quote!(#split fits && #rest)
    }
}
