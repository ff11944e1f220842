//! The fixed-width kernel, for words that begin with a set of bytes at each position.

use fa_core::__private::analysis::{chain, completed};
use fa_core::__private::{State, SymbolSet};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Subject, WordKernel, accepts_from};
use crate::tables::{Definition, Statics, Tags, number};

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
    /// The state after those positions, unless the words end there.
    then: Option<State>,
}

impl Fixed {
    pub(super) fn new(subject: &Subject<'_>) -> Option<Self> {
        let is_few_bytes = |set: &SymbolSet| {
            let is_ascii = set.ranges().iter().all(|&(_, last)| last < 0x80);
            (is_ascii || !subject.columns.decodes()) && set.ranges().len() <= MAX_RANGES
        };
        let sets = chain(subject.dfa, MAX_LEN).into_iter().map(|read| subject.classes.union(read));
        let sets: Vec<SymbolSet> = sets.take_while(is_few_bytes).collect();
        let end = sets.len();
        let goes_on = !subject.dfa.edges(end).is_empty();
        if sets.len() < if goes_on { MIN_PREFIX } else { MIN_WORD } {
            return None;
        }
        let ranges = sets.iter().map(|set| set.ranges().len()).max()?;
        let mut firsts = vec![Vec::new(); ranges];
        let mut spans = vec![Vec::new(); ranges];
        for set in &sets {
            for range in 0..ranges {
                // A position with fewer ranges repeats them.
                let (first, last) = set.ranges()[range % set.ranges().len()];
                firsts[range].push(first as u8);
                spans[range].push((last - first) as u8);
            }
        }
        Some(Fixed { firsts, spans, then: goes_on.then_some(completed(end)) })
    }

    pub(super) fn is_whole_word(&self) -> bool {
        self.then.is_none()
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let len = number(self.firsts[0].len());
        let ranges = number(self.firsts.len());
        let firsts = statics.arrays(&self.firsts);
        let spans = statics.arrays(&self.spans);
        Definition {
            ty: quote!(__fa::Fixed<#len, #ranges>),
            value: quote!(__fa::Fixed { firsts: #firsts, spans: #spans }),
        }
    }
}

impl WordKernel for Fixed {
    fn name(&self) -> &'static str {
        "fixed width"
    }

    fn accepts(&self, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let fixed = statics.define("FIXED", |statics| self.definition(statics));
        let split = quote!(let (fits, rest) = #fixed.split(input););
        match self.then {
            None => quote!(#split fits & rest.is_empty()),
            Some(state) => {
                let accepts_rest = accepts_from(state, quote!(rest), tags, statics);
                quote!(#split fits && #accepts_rest)
            }
        }
    }
}
