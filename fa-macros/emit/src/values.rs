//! The values of the fields of a struct or a variant, from the places in its slots.

use fa_check::Facts;
use fa_core::__private::Kind;
use fa_parse::syntax::{Conversion, Field, Fields, IntegerType};
use fa_plan::split::{Method, Split};
use fa_plan::tables::{Statics, number};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::{Output, route};

impl Output<'_> {
    /// The body of a function that gives the struct or the variant at `path`, for the word that has
    /// been found at `__word`.
    pub(crate) fn split_word(
        &self,
        path: &TokenStream,
        fields: &Fields,
        split: &Split,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        if matches!(split.method, Method::Stub) {
            return quote!(::core::unreachable!());
        }
        let code = self.fill_slots(&split.method, quote!(::core::unreachable!()), statics);
        self.fields_of_word(path, fields, &split.fields, &code, None)
    }

    /// Statements that fill in `__slots` for what is at `__word` of `__units`. A method that can tell
    /// that this is no word does `otherwise`.
    pub(crate) fn fill_slots(
        &self,
        method: &Method,
        otherwise: TokenStream,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        match method {
            Method::Stub => otherwise,
            Method::Whole => quote!(__slots[0] = __word.start; __slots[1] = __word.end;),
            Method::Route(route) => route::code(route, statics),
            Method::Bytecode(bytecode) => {
                let (bytecode, machine, alphabet) =
                    (bytecode.define(statics), self.name, self.alphabet());
                let code = quote!(<#machine as __fa::Reads<#alphabet>>::code);
                quote!(if !#bytecode.split::<#alphabet>(__units, #code, __word, &mut __slots) { #otherwise })
            }
        }
    }

    /// The body of a function that gives what `wrap` makes of the struct or the variant at `path`. `split` fills in `__slots`.
    pub(crate) fn fields_of_word(
        &self,
        path: &TokenStream,
        fields: &Fields,
        facts: &[Facts],
        split: &TokenStream,
        wrap: Option<TokenStream>,
    ) -> TokenStream {
        let slots = number(2 * facts.len());
        let units = self.units();
        let values = fields.enabled().zip(facts).enumerate().map(|(index, (field, facts))| {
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
            true => quote!(#path(#(#values),*)),
            false => quote!(#path { #(#values),* }),
        };
        let value = wrap.map_or(value.clone(), |wrap| quote!(#wrap(#value)));
        quote! {
            let __units = #units;
            let mut __slots = [__fa::UNBOUND; #slots];
            #split
            #value
        }
    }

    /// An expression for `input` as a slice.
    pub(crate) fn units(&self) -> TokenStream {
        match self.outline().columns.kind {
            Kind::Chars => quote!(input.as_bytes()),
            _ => quote!(input),
        }
    }

    /// The value of a field that is bound to `place`. If it has the wrong type, the compiler points
    /// at the field's. A type that a proof is about is never left to inference, since the field's may
    /// be another of the same name.
    fn value(&self, field: &Field, facts: &Facts, place: TokenStream) -> TokenStream {
        let span = Span::call_site().located_at(field.ty.site.first);
        let text = quote_spanned!(span=> __fa::Source::text(input, #place));
        let bytes = quote_spanned!(span=> __fa::Source::bytes(input, #place));
        let radix = number(field.radix() as usize);
        let primitive = |name| {
            let name = Ident::new(name, Span::call_site());
            quote!(::core::primitive::#name)
        };
        let integer = |&IntegerType { name, .. }: &IntegerType| {
            let ty = primitive(name);
            quote_spanned!(span=> <#ty as __fa::Integer>)
        };
        match &field.ty.conversion {
            Conversion::Place | Conversion::Optional => place,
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
            Conversion::Other(Some(name)) if facts.is_token => {
                // Without its path, the name is that of the block's `enum`.
                let lexer = &name.ident;
                let token = if self.outline().columns.kind == Kind::Chars { text } else { bytes };
                quote_spanned!(span=> __fa::token::<#lexer>(#token))
            }
            Conversion::Other(_) => quote_spanned!(span=> __fa::FromText::from_text(#text)),
        }
    }
}
