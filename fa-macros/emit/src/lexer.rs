//! An `enum`.
//!
//! Without values it is its own machine. With values it may borrow, and need not be `Copy`, so a
//! hidden unit struct is, and each token is made from its tag and its place.

use fa_core::__private::{Kind, Overrun};
use fa_parse::syntax::{Fields, Header, Variant};
use fa_plan::lexer::Lexer;
use fa_plan::split::Split;
use fa_plan::tables::{Statics, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::split::Given;
use crate::{Output, direct, is_debug, record};

pub(crate) fn declaration(header: &Header, variants: &[&Variant]) -> TokenStream {
    let Header { visibility, name, .. } = header;
    let name = &name.ident;
    let parameters = header.fields.iter().map(|fields| {
        let parameters = &fields.parameters;
        quote!(<#(#parameters),*>)
    });
    let variants =
        variants.iter().map(|Variant { attributes, name, fields, discriminant, .. }| {
            let passed = &attributes.passed;
            let name = &name.ident;
            let fields = fields.as_ref().map(record::declared);
            let discriminant = discriminant.iter();
            quote!(#(#passed)* #name #fields #(= #discriminant)*)
        });
    quote!(#visibility enum #name #(#parameters)* { #(#variants,)* })
}

impl Output<'_> {
    /// The variants that have a language, in the order of their tags.
    fn token_variants(&self) -> impl Iterator<Item = &Variant> {
        self.variants.iter().flatten().copied().filter(|variant| variant.expr.is_some())
    }

    /// Makes each variant that has no language, so that none is called dead. It may be there just to
    /// name a kind, and `allow` is refused where that lint is forbidden.
    fn other_variants(&self, name: &Ident) -> Option<TokenStream> {
        let others = self.variants.iter().flatten().filter(|variant| variant.expr.is_none());
        let uses: Vec<_> = others
            .map(|Variant { name: variant, fields, .. }| {
                let variant = &variant.ident;
                let Some(fields) = fields.as_ref().filter(|fields| !fields.is_tuple) else {
                    return quote!(#name::#variant);
                };
                let names = fields.enabled().flat_map(|field| &field.name).map(|name| &name.ident);
                let values: Vec<_> =
                    (0..fields.enabled().count()).map(|index| format_ident!("__{index}")).collect();
                quote!(|#(#values),*| #name::#variant { #(#names: #values),* })
            })
            .collect();
        (!uses.is_empty()).then(|| quote!(const _: fn() = || { #(let _ = #uses;)* };))
    }

    /// What the machine needs to find one token after another.
    pub(crate) fn lexes(&self, lexer: &Lexer, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let skipped = self.token_variants().map(|variant| variant.attributes.skip);
        let ahead = if lexer.batch.is_some() { quote!(__fa::Batch) } else { quote!(()) };
        let overruns = lexer.overrun.map_or(quote!(()), |Overrun { lead, states }| {
            let [lead, states] = [lead, states].map(number);
            quote!(__fa::Doomed<#states, #lead>)
        });
        let batch = lexer.batch.as_ref().map(|batch| {
            let table = batch.define(statics);
            // Without optimization, a batch is a third as fast as the direct code.
            let is_unused = lexer.direct.as_ref().map_or(quote!(false), |_| is_debug());
            quote! {
                const BATCH: ::core::option::Option<&'static __fa::BatchTable> =
                    if #is_unused { ::core::option::Option::None } else { ::core::option::Option::Some(&#table) };
            }
        });
        let framed = lexer.framed.as_ref().map(|framed| {
            let table = framed.define(statics);
            quote!(const FRAMED: ::core::option::Option<&'static __fa::FramedDfa> = ::core::option::Option::Some(&#table);)
        });
        let direct = lexer.direct.as_ref().map(|direct| direct::items(direct, statics));
        quote! {
            impl __fa::Direct for #name { #direct }

            impl<#lifetimes> __fa::Lexes<#alphabet> for #name {
                type Ahead = #ahead;
                type Overruns = #overruns;
                const SKIPPED: &'static [bool] = &[#(#skipped),*];
                #batch
                #framed
            }
        }
    }

    /// The items of an `enum` without values.
    pub(crate) fn plain_tokens(&self) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let constants = self.constants();
        let variants = self.token_variants().map(|variant| &variant.name.ident);
        let others = self.other_variants(name);
        quote! {
            #others

            impl<#lifetimes> __fa::Lexer<#alphabet> for #name {
                type Machine = Self;
            }

            impl<#lifetimes __I> __fa::Token<__I, #alphabet> for #name {
                #[inline(always)]
                fn new(__tag: __fa::Tag, _: &__I, _: ::core::ops::Range<usize>) -> Self {
                    const __VARIANTS: &[#name] = &[#(#name::#variants),*];
                    __VARIANTS[__tag.variant()]
                }
            }

            impl #name {
                #constants

                /// The first variant that matches the whole input.
                #[inline]
                #[must_use]
                pub fn classify<#lifetimes K>(input: impl __fa::Input<#alphabet, K>) -> ::core::option::Option<Self> {
                    __fa::classify::<#alphabet, Self, K>(input)
                }

                /// The tokens of the input and their places: each the longest, and the first variant on a tie.
                #[inline]
                pub fn lex<#lifetimes I: __fa::Slice<#alphabet>>(input: I) -> __fa::Tokens<Self, I, #alphabet> {
                    __fa::lex(input)
                }
            }
        }
    }

    /// The items of an `enum` with values, whose parameters are those of `generics`.
    pub(crate) fn tokens_with_values(
        &self,
        header: &Header,
        generics: &Fields,
        lexer: &Lexer,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let name = &header.name.ident;
        let machine = self.name;
        let parameters = &generics.parameters;
        let alphabet = self.alphabet();
        let of_events = self.lifetimes();
        let constants = self.constants();
        let record::Signature { input, lifetimes, captured, lifetime } = self.signature(generics);
        let (plain, source) = match self.outline().columns.kind {
            Kind::Chars => (quote!(, Plain = str), quote!(plain)),
            _ => (quote!(), quote!(units)),
        };
        let arms: Vec<_> = self
            .token_variants()
            .zip(&lexer.splits)
            .map(|(variant, split)| self.token(variant, split.as_ref(), statics))
            .collect();
        let make = match arms.split_last() {
            Some((last, others)) => {
                let indices = (0..others.len()).map(number);
                quote!(match __tag.variant() { #(#indices => #others,)* _ => #last })
            }
            None => quote!(::core::unreachable!()),
        };
        let fields = self.token_variants().filter_map(|variant| variant.fields.as_ref());
        let guards =
            fields.filter_map(record::narrow_target_guard).take(usize::from(!arms.is_empty()));
        let others = self.other_variants(name);
        // A lint finds fault with a lifetime that is used only once.
        let lexer_impl = match (&parameters[..], &generics.lifetime) {
            ([_], Some(_)) => quote!(impl<#of_events> __fa::Lexer<#alphabet> for #name<'_>),
            _ => {
                quote!(impl<#(#parameters,)* #of_events> __fa::Lexer<#alphabet> for #name<#(#parameters),*>)
            }
        };
        quote! {
            #others

            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct #machine;

            #(#guards)*

            #lexer_impl {
                type Machine = #machine;
            }

            impl<#captured __I> __fa::Token<&#lifetime __I, #alphabet> for #name<#(#parameters),*>
            where
                __I: __fa::Contiguous<#alphabet #plain> + ?::core::marker::Sized,
            {
                #[inline(always)]
                fn new(__tag: __fa::Tag, input: &&#lifetime __I, __word: ::core::ops::Range<usize>) -> Self {
                    let input = <__I as __fa::Contiguous<#alphabet>>::#source(*input);
                    let _ = (input, &__word);
                    #make
                }
            }

            impl<#(#parameters),*> #name<#(#parameters),*> {
                #constants

                /// The first variant that matches the whole input.
                #[inline]
                #[must_use]
                pub fn classify<#lifetimes>(input: #input) -> ::core::option::Option<Self> {
                    __fa::classify_with_value::<#alphabet, Self, _>(input)
                }

                /// The tokens of the input and their places: each the longest, and the first variant on a tie.
                #[inline]
                pub fn lex<#lifetimes>(input: #input) -> __fa::Tokens<Self, #input, #alphabet> {
                    __fa::lex(input)
                }
            }
        }
    }

    /// An expression for the token at `__word`.
    fn token(
        &self,
        variant: &Variant,
        split: Option<&Split>,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let name = &variant.name.ident;
        let (Some(fields), Some(split)) = (&variant.fields, split) else {
            return quote!(Self::#name);
        };
        let body = self.split(&quote!(Self::#name), fields, split, Given::Word, statics);
        quote!({ #body })
    }
}
