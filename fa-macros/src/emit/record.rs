//! A `struct` with fields.
//!
//! It may borrow, and need not be `Copy`, so it cannot be a machine itself. A hidden unit struct is,
//! and finds the words. `__from_word` then splits one, and converts its fields.

use fa_core::__private::Kind;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Output;
use crate::split::{Facts, Split};
use crate::syntax::{Conversion, Field, Fields, Header, IntegerType};
use crate::tables::{Statics, number};

/// The name of the hidden machine.
pub(super) const MACHINE: &str = "__Machine";

pub(super) fn declaration(header: &Header, fields: &Fields) -> TokenStream {
    let Header { visibility, name, .. } = header;
    let name = &name.ident;
    let parameters = &fields.parameters;
    let declared =
        fields.declared.iter().map(|Field { attributes, visibility, name, ty, .. }| {
            let passed = &attributes.passed;
            let name = name.iter().map(|name| &name.ident);
            let ty = &ty.tokens;
            quote!(#(#passed)* #visibility #(#name:)* #ty)
        });
    match fields.is_tuple {
        true => quote!(#visibility struct #name<#(#parameters),*>(#(#declared),*);),
        false => quote!(#visibility struct #name<#(#parameters),*> { #(#declared),* }),
    }
}

/// The parts that the signatures of a struct's methods share.
struct Signature {
    /// The type of the input.
    input: TokenStream,
    /// The lifetimes that a method declares, each with a comma.
    lifetimes: TokenStream,
    /// All generic parameters in scope, each with a comma.
    captured: TokenStream,
}

impl Output<'_> {
    pub(super) fn record(
        &self,
        header: &Header,
        fields: &Fields,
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
        let from_word = match &self.plan.split {
            Some(split) => self.fields_of_word(fields, split, statics),
            None => quote!(::core::unreachable!()),
        };
        let search = self.item.attributes.search.map(|_| self.record_search(&signature));
        let from_str = self.impl_from_str(name, fields);
        let guard = self.plan.split.as_ref().and_then(|_| narrow_target_guard(fields));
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
                    match __fa::rejection::<#alphabet, #machine>(input) {
                        ::core::option::Option::None => ::core::result::Result::Ok(Self::__from_word(input, 0..input.len())),
                        ::core::option::Option::Some(__why) => ::core::result::Result::Err(__why),
                    }
                }

                #search

                #[inline]
                fn __from_word<#lifetimes>(input: #input, __word: ::core::ops::Range<usize>) -> Self {
                    #from_word
                }
            }
        }
    }

    fn signature(&self, fields: &Fields) -> Signature {
        let of_events = self.lifetimes();
        let own = fields.lifetime.is_none().then(|| quote!('__t,));
        let lifetime = fields.lifetime.clone().unwrap_or_else(|| quote!('__t));
        let alphabet = self.alphabet();
        let input = match self.plan.columns.kind {
            Kind::Chars => quote!(&#lifetime str),
            Kind::Bytes => quote!(&#lifetime [u8]),
            Kind::Variants(_) => quote!(&#lifetime [#alphabet]),
        };
        let lifetimes = quote!(#own #of_events);
        let parameters = &fields.parameters;
        Signature { input, captured: quote!(#lifetimes #(#parameters,)*), lifetimes }
    }

    fn impl_from_str(&self, name: &Ident, fields: &Fields) -> Option<TokenStream> {
        let input = match self.plan.columns.kind {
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

    fn record_search(&self, Signature { input, lifetimes, captured }: &Signature) -> TokenStream {
        let machine = self.name;
        let alphabet = self.alphabet();
        let of_events = self.lifetimes();
        let search = quote!(<#machine as __fa::Search<#alphabet>>);
        let found = quote!((Self, ::core::ops::Range<usize>));
        let with_fields = quote! {
            move |__word: ::core::ops::Range<usize>| (Self::__from_word(input, __word.start..__word.end), __word)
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
            /// Whether there is a match. It stops at the first proof of one.
            #[inline]
            #[must_use]
            pub fn is_match<#of_events>(input: impl __fa::Slice<#alphabet>) -> bool {
                #search::is_match(&#machine, input)
            }

            /// The fields and the place of the first match.
            #[inline]
            #[must_use]
            pub fn find<#lifetimes>(input: #input) -> ::core::option::Option<#found> {
                #search::find(&#machine, input).map(#with_fields)
            }

            /// The fields and the places of all matches that do not overlap.
            #[inline]
            pub fn find_iter<#lifetimes>(
                input: #input,
            ) -> impl ::core::iter::FusedIterator<Item = #found> + ::core::clone::Clone + use<#captured> {
                ::core::iter::Iterator::map(#search::find_iter(&#machine, input), #with_fields)
            }

            #replace
        }
    }

    /// The body of `__from_word`.
    fn fields_of_word(
        &self,
        fields: &Fields,
        split: &Split,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let machine = self.name;
        let slots = number(2 * split.fields.len());
        let units = match self.plan.columns.kind {
            Kind::Chars => quote!(input.as_bytes()),
            _ => quote!(input),
        };
        let code = split.method.code(&quote!(#machine), &self.alphabet(), statics);
        let values = fields.enabled().zip(&split.fields).enumerate().map(|(index, (field, facts))| {
            let name = field.name.iter().map(|name| &name.ident);
            let [start, end] = [2 * index, 2 * index + 1].map(number);
            let value = self.value(field, facts, quote!(__slots[#start]..__slots[#end]));
            let value = match field.ty.is_optional {
                false => value,
                true => quote! {
                    if __slots[#end] == __fa::UNBOUND { ::core::option::Option::None } else { ::core::option::Option::Some(#value) }
                },
            };
            quote!(#(#name:)* #value)
        });
        let value = match fields.is_tuple {
            true => quote!(Self(#(#values),*)),
            false => quote!(Self { #(#values),* }),
        };
        quote! {
            let __units = #units;
            let mut __slots = [__fa::UNBOUND; #slots];
            #code
            #value
        }
    }

    /// The value of a field that is bound to `place`. If it has the wrong type, the compiler points
    /// at the field's.
    fn value(&self, field: &Field, facts: &Facts, place: TokenStream) -> TokenStream {
        let text = quote!(__fa::Source::text(input, #place));
        let bytes = quote!(__fa::Source::bytes(input, #place));
        let radix = number(field.radix() as usize);
        let primitive = |name| {
            let name = Ident::new(name, Span::call_site());
            quote!(::core::primitive::#name)
        };
        let integer = |IntegerType { name, .. }| {
            let ty = primitive(name);
            quote!(<#ty as __fa::Integer>)
        };
        let span = Span::call_site().located_at(field.ty.site.first);
        match field.ty.conversion {
            Conversion::Place | Conversion::Invalid(_) => place,
            Conversion::Bytes => bytes,
            Conversion::Text => text,
            Conversion::Integer(ty) => {
                let ty = integer(ty);
                let from =
                    if facts.may_have_sign { quote!(from_numeral) } else { quote!(from_digits) };
                quote_spanned!(span=> #ty::#from(#bytes, #radix))
            }
            Conversion::Primitive(ty) => {
                let ty = primitive(ty.name);
                quote_spanned!(span=> __fa::parsed::<#ty>(#text))
            }
            Conversion::Fallible(Some(ty)) => {
                let ty = integer(ty);
                quote_spanned!(span=> #ty::try_from_text(#text, #radix))
            }
            Conversion::Fallible(None) => quote_spanned!(span=> __fa::fallible(#text)),
            Conversion::Other(_) if facts.is_token => {
                let token = if self.plan.columns.kind == Kind::Chars { text } else { bytes };
                quote_spanned!(span=> __fa::token(#token))
            }
            Conversion::Other(_) => quote_spanned!(span=> __fa::FromText::from_text(#text)),
        }
    }
}

/// An error where the proof for a `usize` or an `isize` does not hold.
fn narrow_target_guard(fields: &Fields) -> Option<TokenStream> {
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
