//! The `match` engine.

use fa_core::__private::analysis::{DEAD, START};
use fa_core::__private::{Kind, REJECT, State, Symbol};
use fa_plan::matcher::{Matcher, Scrutinee};
use fa_plan::tables::{Statics, Tags, number};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::Output;

impl Output<'_> {
    /// The state after `state` and `symbol`.
    pub(crate) fn match_step(&self, matcher: &Matcher, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let classify = match matcher.scrutinee {
            Scrutinee::Symbol => TokenStream::new(),
            Scrutinee::ColumnFromClassifier => {
                let classifier = statics.classifier();
                quote!(let symbol = #classifier.class(symbol as u32);)
            }
            Scrutinee::ColumnFromRuns => {
                quote!(let symbol = <#name as __fa::Machine>::SYMBOLS.class(symbol as u32);)
            }
        };
        let kind = &self.outline().columns.kind;
        let literal = |value: Symbol| match (matcher.scrutinee, kind, char::from_u32(value)) {
            (Scrutinee::Symbol, Kind::Chars, Some(c)) => Literal::character(c),
            (Scrutinee::Symbol, Kind::Bytes, _) => Literal::byte_character(value as u8),
            _ => Literal::u32_unsuffixed(value),
        };
        let pattern = |&(low, high): &(Symbol, Symbol)| match (literal(low), literal(high)) {
            (only, _) if low == high => quote!(#only),
            (low, high) => quote!(#low..=#high),
        };
        let dead = number(DEAD);
        let mut rows = TokenStream::new();
        for (arms, state) in matcher.rows.iter().zip(START..).filter(|(arms, _)| !arms.is_empty()) {
            let arms = arms.iter().map(|arm| {
                let patterns = arm.ranges.iter().map(pattern);
                let target = number(arm.target);
                quote!(#(#patterns)|* => #target,)
            });
            let state = number(state);
            rows.extend(quote!(#state => match symbol { #(#arms)* _ => #dead, },));
        }
        quote!(#classify match state { #rows _ => #dead, })
    }

    /// The tag of `state`.
    pub(crate) fn match_tag(&self, tags: &Tags) -> TokenStream {
        let mut accepting: Vec<State> = (0..tags.len()).filter(|&s| tags.accepts(s)).collect();
        accepting.sort_by_key(|&state| tags.stored(state));
        let arms = accepting.chunk_by(|&a, &b| tags.stored(a) == tags.stored(b)).map(|states| {
            let tag = number(tags.stored(states[0]));
            let states = states.iter().copied().map(number);
            quote!(#(#states)|* => #tag,)
        });
        let reject = number(REJECT);
        quote!(__fa::Tag::decode(match state { #(#arms)* _ => #reject, }))
    }
}
