//! A `struct` with fields.
//!
//! It may borrow, and need not be `Copy`, so it cannot be a machine itself. A hidden unit struct is,
//! and finds the words. `__from_word` then splits one, and converts its fields. Where there is a
//! method that checks the input itself, `__from_whole_input` does all of that. `__from_part` makes
//! the struct as a field of another.

use fa_core::__private::Kind;
use fa_parse::syntax::{Conversion, Field, Fields, Header};
use fa_plan::search::Search;
use fa_plan::split::{Method, Split};
use fa_plan::tables::Statics;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::Output;
use crate::split::Given;

/// The name of the hidden machine.
pub(crate) const MACHINE: &str = "__Machine";

pub(crate) fn declaration(header: &Header, fields: &Fields) -> TokenStream {
    let Header { visibility, name, .. } = header;
    let name = &name.ident;
    let parameters = &fields.parameters;
    let declared = declared(fields);
    let end = fields.is_tuple.then(|| quote!(;));
    quote!(#visibility struct #name<#(#parameters),*> #declared #end)
}

/// The fields in their brackets.
pub(crate) fn declared(fields: &Fields) -> TokenStream {
    let declared = fields.enabled().map(|Field { attributes, visibility, name, ty, .. }| {
        let passed = &attributes.passed;
        let name = name.iter().map(|name| &name.ident);
        let ty = &ty.tokens;
        quote!(#(#passed)* #visibility #(#name:)* #ty)
    });
    match fields.is_tuple {
        true => quote!((#(#declared),*)),
        false => quote!({ #(#declared),* }),
    }
}

/// The parts that the signatures of a type's methods share.
pub(crate) struct Signature {
    /// The type of the input, and its lifetime.
    pub input: TokenStream,
    pub lifetime: TokenStream,
    /// The lifetimes that a method declares, each with a comma.
    pub lifetimes: TokenStream,
    /// All generic parameters in scope, each with a comma.
    pub captured: TokenStream,
}

impl Output<'_> {
    pub(crate) fn record(
        &self,
        header: &Header,
        fields: &Fields,
        split: &Split,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let name = &header.name.ident;
        let machine = self.name;
        let parameters = &fields.parameters;
        let alphabet = self.alphabet();
        let of_events = self.lifetimes();
        let signature = self.signature(fields);
        let Signature { input, lifetimes, .. } = &signature;
        let recognizer = self.recognizer_impl();
        let constants = self.constants();
        let is_searched = self.item.attributes.search.is_some();
        let mut body = |given| self.split(&quote!(Self), fields, split, given, statics);
        let checked = split.checking.is_some().then(|| {
            let body = body(Given::Nothing);
            quote!(#[inline] fn __from_whole_input<#lifetimes>(input: #input) -> ::core::option::Option<Self> { #body })
        });
        let units = self.units();
        let parse = match checked {
            Some(_) => quote! {
                Self::__from_whole_input(input).ok_or_else(|| __fa::refusal::<#alphabet, #machine>(#units))
            },
            None => quote! {
                match __fa::rejection::<#alphabet, #machine>(input) {
                    ::core::option::Option::None => ::core::result::Result::Ok(Self::__from_word(input, 0..input.len())),
                    ::core::option::Option::Some(__why) => ::core::result::Result::Err(__why),
                }
            },
        };
        let from_word = (is_searched || checked.is_none()).then(|| {
            let body = body(Given::Word);
            quote!(#[inline] fn __from_word<#lifetimes>(input: #input, __word: ::core::ops::Range<usize>) -> Self { #body })
        });
        let from_part = self.nested.contains(&*header.name.text).then(|| {
            let body = body(Given::Base);
            quote!(#[inline] fn __from_part<#lifetimes>(input: #input, __base: usize) -> Self { #body })
        });
        let is_parse = checked.is_some()
            && matches!(self.plan.search(), Some(Search::Searcher(searcher)) if searcher.spans_input);
        let search = is_searched.then(|| self.record_search(&signature, is_parse));
        let from_str = self.impl_from_str(name, fields);
        let guard = narrow_target_guard(fields).filter(|_| !matches!(split.method, Method::Stub));
        quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct #machine;

            #recognizer
            #from_str
            #guard

            impl<#(#parameters),*> #name<#(#parameters),*> {
                #constants

                /// Whether the whole input is in the language.
                #[inline]
                #[must_use]
                pub fn accepts<#of_events __K>(input: impl __fa::Input<#alphabet, __K>) -> bool {
                    <#machine as __fa::Recognizer<#alphabet>>::accepts(&#machine, input)
                }

                /// The fields of the whole input.
                ///
                /// # Errors
                ///
                /// Only if the input is not in the language. The rejection tells where it went wrong.
                #[inline]
                pub fn parse<#lifetimes>(input: #input) -> ::core::result::Result<Self, __fa::Rejection> {
                    #parse
                }

                #search
                #checked
                #from_word
                #from_part
            }
        }
    }

    pub(crate) fn signature(&self, fields: &Fields) -> Signature {
        let of_events = self.lifetimes();
        let own = fields.lifetime.is_none().then(|| quote!('__t,));
        let lifetime = fields.lifetime.clone().unwrap_or_else(|| quote!('__t));
        let alphabet = self.alphabet();
        let input = match self.outline().columns.kind {
            Kind::Chars => quote!(&#lifetime str),
            Kind::Bytes => quote!(&#lifetime [u8]),
            Kind::Variants(_) => quote!(&#lifetime [#alphabet]),
        };
        let lifetimes = quote!(#own #of_events);
        let parameters = &fields.parameters;
        Signature { input, captured: quote!(#lifetimes #(#parameters,)*), lifetimes, lifetime }
    }

    fn impl_from_str(&self, name: &Ident, fields: &Fields) -> Option<TokenStream> {
        let input = match self.outline().columns.kind {
            _ if !fields.parameters.is_empty() => return None,
            Kind::Chars => quote!(input),
            Kind::Bytes => quote!(input.as_bytes()),
            Kind::Variants(_) => return None,
        };
        Some(quote! {
            impl ::core::str::FromStr for #name {
                type Err = __fa::Rejection;

                #[inline]
                fn from_str(input: &str) -> ::core::result::Result<Self, __fa::Rejection> {
                    Self::parse(#input)
                }
            }
        })
    }

    /// If it `is_parse`, every match is the whole input, and `__from_whole_input` finds it.
    fn record_search(&self, signature: &Signature, is_parse: bool) -> TokenStream {
        let Signature { input, lifetimes, captured, .. } = signature;
        let machine = self.name;
        let alphabet = self.alphabet();
        let of_events = self.lifetimes();
        let search = quote!(<#machine as __fa::Search<#alphabet>>);
        let found = quote!((Self, ::core::ops::Range<usize>));
        let with_fields = quote! {
            move |__word: ::core::ops::Range<usize>| (Self::__from_word(input, __word.start..__word.end), __word)
        };
        let (find, find_iter) = match is_parse {
            true => (
                quote!(Self::__from_whole_input(input).map(|__fields| (__fields, 0..input.len()))),
                quote!(::core::iter::Iterator::filter_map(::core::iter::once(input), Self::find)),
            ),
            false => (
                quote!(#search::find(&#machine, input).map(#with_fields)),
                quote!(::core::iter::Iterator::map(#search::find_iter(&#machine, input), #with_fields)),
            ),
        };
        let replace = self.events.is_none().then(|| {
            quote! {
                /// The text with each match replaced by what a function makes of its fields. Nothing is allocated.
                #[inline]
                #[must_use]
                pub fn replace_all_with<#lifetimes __F: ::core::ops::FnMut(Self) -> __W, __W: ::core::fmt::Display>(
                    input: #input,
                    mut with: __F,
                ) -> impl ::core::fmt::Display + use<#captured __F, __W> {
                    __fa::replaced(#machine, input, move |__word| with(Self::__from_word(input, __word)))
                }
            }
        });
        quote! {
            /// Whether there is a match. It stops at the first that it comes to.
            #[inline]
            #[must_use]
            pub fn is_match<#of_events>(input: impl __fa::Slice<#alphabet>) -> bool {
                #search::is_match(&#machine, input)
            }

            /// The fields and the place of the first match.
            #[inline]
            #[must_use]
            pub fn find<#lifetimes>(input: #input) -> ::core::option::Option<#found> {
                #find
            }

            /// The fields and the places of all matches that do not overlap.
            #[inline(always)]
            pub fn find_iter<#lifetimes>(
                input: #input,
            ) -> impl ::core::iter::FusedIterator<Item = #found> + ::core::clone::Clone + ::core::fmt::Debug + use<#captured> {
                #find_iter
            }

            #replace
        }
    }
}

/// An error where the proof for a `usize` or an `isize` does not hold.
pub(crate) fn narrow_target_guard(fields: &Fields) -> Option<TokenStream> {
    let is_sized = |field: &&Field| matches!(field.ty.conversion, Conversion::Integer(integer) if integer.depends_on_target());
    let message = format!(
        "{} is proved to fit in 32 bits, but `usize` has 16 here\nhelp: give it a type of fixed size",
        fields.enabled().find(is_sized)?.label
    );
    Some(quote! {
        #[cfg(target_pointer_width = "16")]
        ::core::compile_error!(#message);
    })
}
