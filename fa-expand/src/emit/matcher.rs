//! The `match` engine.

use fa_base::CollectVec;
use fa_core::__private::analysis::{DEAD, START};
use fa_core::__private::{Kind, REJECT, State, Symbol, sort_by_key};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Output;
use crate::plan::{Matcher, Scrutinee};
use crate::tables::{Statics, Tags, number};

impl Output<'_> {
    /// The state after `state` and `symbol`.
    pub(super) fn match_step(&self, matcher: &Matcher, statics: &mut Statics<'_>) -> TokenStream {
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
        let kind = &self.plan.columns.kind;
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
    pub(super) fn match_tag(&self, tags: &Tags) -> TokenStream {
        let mut accepting: Vec<State> = (0..tags.len()).filter(|&s| tags.accepts(s)).collect_vec();
        sort_by_key(&mut accepting, |&state| tags.stored(state));
        let arms = accepting.chunk_by(|&a, &b| tags.stored(a) == tags.stored(b)).map(|states| {
            let tag = number(tags.stored(states[0]));
            let states = states.iter().copied().map(number);
            quote!(#(#states)|* => #tag,)
        });
        let reject = number(REJECT);
        quote!(__fa::Tag::decode(match state { #(#arms)* _ => #reject, }))
    }
}
