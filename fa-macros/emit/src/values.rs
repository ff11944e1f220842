//! The value of one text of a field.

use fa_check::{Facts, Making};
use fa_core::__private::Kind;
use fa_parse::syntax::{Conversion, Field, IntegerType, Item, Name};
use fa_plan::tables::number;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::Output;

impl Output<'_> {
    /// The value of a field that is bound from `start` to `end`. If it has the wrong type, the compiler points
    /// at the field's. A type that a proof is about is never left to inference, since the field's may
    /// be another of the same name.
    pub(crate) fn value(
        &self,
        field: &Field,
        facts: &Facts,
        [start, end]: &[TokenStream; 2],
    ) -> TokenStream {
        let place = quote!(#start..#end);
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
            Conversion::Place | Conversion::Optional => quote!(__base + #start..__base + #end),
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
            Conversion::Other => {
                let own_kind = match self.outline().columns.kind {
                    Kind::Chars => text.clone(),
                    Kind::Bytes => bytes,
                    Kind::Variants(_) => quote!(&input[#place]),
                };
                // Without its path, a name is that of the block's item.
                match (&facts.making, &field.ty.name) {
                    (Making::Token, Some(Name { ident: lexer, .. })) => {
                        quote_spanned!(span=> __fa::token::<#lexer>(#own_kind))
                    }
                    (&Making::Word { is_str }, Some(whole @ Name { ident: name, .. })) => {
                        let split = match self.has_fields(whole) {
                            true => {
                                quote_spanned!(span=> #name::__from_part(#own_kind, __base + #start))
                            }
                            false => quote!(#name),
                        };
                        if is_str {
                            from_text_or(&text, &split, &field.ty.value, span)
                        } else {
                            split
                        }
                    }
                    (Making::FromTextOr(error), _) => from_text_or_error(&text, error, span),
                    _ => quote_spanned!(span=> __fa::FromText::from_text(#text)),
                }
            }
        }
    }

    /// Whether the struct of the block with this name has fields.
    fn has_fields(&self, name: &Name) -> bool {
        let is_it = |item: &&Item| {
            !item.attributes.is_disabled && item.name().is_some_and(|own| own.text == name.text)
        };
        self.block.items.iter().find(is_it).is_some_and(|item| item.fields().is_some())
    }
}

/// What the `From<&str>` of `ty` makes of `text`, or if there is none, the value `split`.
fn from_text_or(
    text: &TokenStream,
    split: &TokenStream,
    ty: &TokenStream,
    span: Span,
) -> TokenStream {
    quote_spanned!(span=> {
        use __fa::ways::*;
        (&__fa::Maker::<#ty>(::core::marker::PhantomData)).make(|| #text, || #split)
    })
}

/// The same, but without `From<&str>` the compiler reports `error`.
fn from_text_or_error(text: &TokenStream, error: &str, span: Span) -> TokenStream {
    let error = error.replace('{', "{{").replace('}', "}}");
    let mut lines = error.lines().map(|line| line.strip_prefix("note: ").unwrap_or(line));
    let (message, notes) =
        (lines.next(), lines.map(|line| line.strip_prefix("help: ").unwrap_or(line)));
    quote_spanned!(span=> {
        #[diagnostic::on_unimplemented(message = #message, label = "this field", #(note = #notes),*)]
        trait __Field<'text> {
            fn from_text(_: &'text str) -> Self;
        }

        #[diagnostic::do_not_recommend]
        impl<'text, T: ::core::convert::From<&'text str>> __Field<'text> for T {
            fn from_text(input: &'text str) -> T { T::from(input) }
        }

        __Field::from_text(#text)
    })
}
