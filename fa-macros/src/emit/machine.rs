//! The state machine, and the runtime's view of it.

use fa_core::__private::{Kind, Symbol, sort_by_key};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::statics::Statics;
use super::{Output, number};
use crate::plan::{Engine, Matcher, Shortcut};

impl Output<'_> {
    /// The type of a state, and the start state.
    pub(super) fn state(&self) -> (TokenStream, TokenStream) {
        if let Engine::Nfa(simulation) = &self.plan.engine {
            let (words, start) = (
                number(simulation.start.len()),
                simulation.start.iter().map(|&word| Literal::u64_unsuffixed(word)),
            );
            return (quote!([u64; #words]), quote!([#(#start),*]));
        }
        let start = number(self.plan.states.min(1));
        match self.plan.states {
            ..0x100 => (quote!(u8), quote!(#start)),
            0x100..0x1_0000 => (quote!(u16), quote!(#start)),
            _ => (quote!(u32), quote!(#start)),
        }
    }

    pub(super) fn machine(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (name, plan, (state, start)) = (self.name, self.plan, self.state());
        let symbol = match plan.columns.kind {
            Kind::Chars => quote!(char),
            Kind::Bytes => quote!(u8),
            Kind::Variants(_) => quote!(u32),
        };
        let (step, tag) = match &plan.engine {
            Engine::Match(matcher) => (self.step(matcher, statics), self.tag()),
            Engine::Table => {
                let dfa = statics.dfa();
                (
                    quote!(#dfa.step(state as usize, symbol as u32) as #state),
                    quote!(#dfa.tag(state as usize)),
                )
            }
            Engine::Nfa(simulation) => {
                let nfa = statics.nfa(simulation);
                (quote!(#nfa.step(state, symbol as u32)), quote!(#nfa.tag(state)))
            }
        };
        let tag = self.unless_failed(tag);
        let (symbols, decodes) = (statics.symbols(), plan.columns.decodes());
        let (events, reads, extras) = (self.events(), self.reads(statics), self.extras(statics));
        quote! {
            #events

            #[inline]
            const fn __step(state: #state, symbol: #symbol) -> #state { #step }

            #[inline]
            const fn __tag(state: #state) -> usize { #tag }

            impl __fa::Machine for #name {
                type State = #state;
                type Symbol = #symbol;
                const START: #state = #start;
                const SYMBOLS: __fa::Symbols = #symbols;
                const DECODES: bool = #decodes;

                #[inline]
                fn step(state: #state, symbol: #symbol) -> #state { __step(state, symbol) }

                #[inline]
                fn tag(state: #state) -> usize { __tag(state) }
            }

            #reads
            #extras
        }
    }

    fn step(&self, matcher: &Matcher, statics: &mut Statics<'_>) -> TokenStream {
        let literal = |symbol: Symbol| match (&self.plan.columns.kind, char::from_u32(symbol)) {
            (Kind::Chars, Some(c)) if !matcher.by_column => Literal::character(c),
            (Kind::Bytes, _) if !matcher.by_column => Literal::byte_character(symbol as u8),
            _ => Literal::u32_unsuffixed(symbol),
        };
        let pattern = |&(low, high): &(Symbol, Symbol)| match (literal(low), literal(high)) {
            (only, _) if low == high => quote!(#only),
            (low, high) => quote!(#low..=#high),
        };
        let rows = matcher.rows.iter().zip(1..).filter(|(arms, _)| !arms.is_empty()).map(
            |(arms, state)| {
                let arms = arms.iter().map(|arm| {
                    let (patterns, target) = (arm.ranges.iter().map(pattern), number(arm.target));
                    quote!(#(#patterns)|* => #target,)
                });
                let state = number(state);
                quote!(#state => match symbol { #(#arms)* _ => 0, },)
            },
        );
        let classify = matcher.by_column.then(|| {
            // `#[engine(match)]` asks for the smallest code, and the runs are there anyway.
            let name = self.name;
            let classes = match self.item.attributes.engine {
                Some(_) => quote!(<#name as __fa::Machine>::SYMBOLS),
                None => statics.classifier(),
            };
            quote!(let symbol = #classes.class(symbol as u32);)
        });
        quote!(#classify match state { #(#rows)* _ => 0, })
    }

    fn tag(&self) -> TokenStream {
        let tags = &self.plan.tags;
        let mut states: Vec<usize> = (0..tags.len()).filter(|&state| tags[state] != 0).collect();
        sort_by_key(&mut states, |&state| tags[state]);
        let arms = states.chunk_by(|&a, &b| tags[a] == tags[b]).map(|states| {
            let (tag, states) = (number(tags[states[0]]), states.iter().copied().map(number));
            quote!(#(#states)|* => #tag,)
        });
        quote!(match state { #(#arms)* _ => 0, })
    }

    /// How the machine reads slices: with the kernels, where it has any.
    fn reads(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (name, plan, alphabet, lifetimes) =
            (self.name, self.plan, self.alphabet(), self.lifetimes());
        if self.events.is_some() {
            return quote! {
                impl<#lifetimes> __fa::Reads<#alphabet> for #name {
                    #[inline]
                    fn code(symbol: &#alphabet) -> u32 { __code(symbol) }
                }
            };
        }
        let (state, decodes) = (self.state().0, plan.columns.decodes());
        let run = match (&plan.engine, &plan.kernels) {
            (Engine::Nfa(simulation), _) => {
                let nfa = statics.nfa(simulation);
                Some(quote!(#nfa.run::<#decodes>(state, input)))
            }
            (_, Some(kernels)) => {
                let entry = statics.kernels(kernels);
                Some(quote!(__fa::Kernel::run(&#entry, state as usize, input) as #state))
            }
            (_, None) => None,
        };
        let run =
            run.map(|run| quote!(#[inline] fn run(state: #state, input: &[u8]) -> #state { #run }));
        let recognizes = self
            .recognizes(statics)
            .map(|body| quote!(#[inline] fn recognizes(input: &[u8]) -> bool { #body }));
        let longest = plan.scans.then(|| {
            let dfa = statics.dfa();
            quote!(#[inline] fn longest(input: &[u8], start: usize) -> __fa::Scan { #dfa.longest::<#decodes>(input, start) })
        });
        quote! {
            impl __fa::Reads<str> for #name {
                #[inline]
                fn code(symbol: &u8) -> u32 { *symbol as u32 }
                #run
                #recognizes
                #longest
            }
        }
    }

    /// The test of a whole input, where there is a better one than to run and ask for the tag.
    fn recognizes(&self, statics: &mut Statics<'_>) -> Option<TokenStream> {
        let plan = self.plan;
        let kernel = plan.shortcut.as_ref().map(|shortcut| statics.shortcut(shortcut));
        let split = quote!(let (fits, rest) = #kernel.split(input););
        // A `match` on the last state would be a branch that no processor can predict.
        let mut ends_well = |from: usize, text: TokenStream| {
            let (from, accepting) = (number(from), statics.accepting());
            quote!(#accepting[<Self as __fa::Reads<str>>::run(#from, #text) as usize] != 0)
        };
        Some(match plan.shortcut {
            Some(Shortcut::Paths(_)) => quote!(#kernel.accepts(input)),
            Some(Shortcut::Meet { below, .. }) => {
                let whole = ends_well(1, quote!(input));
                quote!(if input.len() < #below { #kernel.accepts(input) } else { #whole })
            }
            Some(Shortcut::Fixed { then: None, .. }) => quote!(#split fits & rest.is_empty()),
            Some(Shortcut::Fixed { then: Some(next), .. }) => {
                let rest = ends_well(next, quote!(rest));
                quote!(#split fits && #rest)
            }
            None if plan.kernels.is_some()
                && self.variants.is_none()
                && matches!(plan.engine, Engine::Match(_)) =>
            {
                ends_well(1, quote!(input))
            }
            None => return None,
        })
    }

    /// What a lexer or a search needs besides.
    fn extras(&self, statics: &mut Statics<'_>) -> Option<TokenStream> {
        let (name, plan, alphabet, lifetimes) =
            (self.name, self.plan, self.alphabet(), self.lifetimes());
        if let Some(variants) = &self.variants {
            let skipped = variants.iter().map(|variant| variant.attributes.skip);
            let variants = variants.iter().map(|variant| &variant.name.ident);
            let ahead = match plan.batch.as_ref().map(|batch| statics.batch(batch)) {
                None => quote!(
                    type Ahead = ();
                ),
                Some(batch) => quote! {
                    type Ahead = __fa::Batch;
                    const BATCH: ::core::option::Option<&'static __fa::BatchTable> = ::core::option::Option::Some(&#batch);
                },
            };
            return Some(quote! {
                impl<#lifetimes> __fa::Lexer<#alphabet> for #name {
                    #ahead
                    const VARIANTS: &'static [(Self, bool)] = &[#((Self::#variants, #skipped)),*];
                }
            });
        }
        self.item.attributes.search.as_ref()?;
        let words = number(
            (plan.states + usize::from(!matches!(plan.engine, Engine::Nfa(_)))).div_ceil(64).max(1),
        );
        let scout = plan.scout.as_ref().map(|scout| {
            let scout = statics.scout(scout);
            quote! {
                #[inline]
                fn scout(input: &[u8], start: usize, state: &mut __fa::Candidates) -> ::core::option::Option<::core::ops::Range<usize>> {
                    __fa::Scout::next(&#scout, input, start, state)
                }
            }
        });
        Some(quote! {
            impl<#lifetimes> __fa::Searches<#alphabet> for #name {
                type Group = [u64; #words];
                #scout
            }

            impl<#lifetimes> __fa::Search<#alphabet> for #name {}
        })
    }
}
