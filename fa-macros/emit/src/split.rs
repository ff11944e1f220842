//! The body of a function that splits a word, and makes a struct or a variant of its fields.

use fa_check::Facts;
use fa_core::__private::Kind;
use fa_parse::syntax::{Field, Fields, List};
use fa_plan::split::{Method, Split};
use fa_plan::tables::{Definition, Statics, number};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::{Output, route};

/// What such a function is given, besides `input`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Given {
    /// The place `__word` of a word.
    Word,
    /// Nothing. It gives `None` unless all of the input is a word.
    Nothing,
    /// `__base`, where the input is in a larger one. All of it is a word.
    Base,
}

/// A field, with its number.
struct Numbered<'a> {
    number: usize,
    field: &'a Field,
    facts: &'a Facts,
}

impl Output<'_> {
    /// The body that gives the struct or the variant at `path`.
    pub(crate) fn split(
        &self,
        path: &TokenStream,
        fields: &Fields,
        split: &Split,
        given: Given,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let numbered = fields.enabled().zip(&split.fields).enumerate();
        let all: Vec<_> =
            numbered.map(|(number, (field, facts))| Numbered { number, field, facts }).collect();
        let method = split.checking.as_ref().filter(|_| given == Given::Nothing);
        let fill_slots = match method.unwrap_or(&split.method) {
            Method::Stub => return quote!(::core::unreachable!()),
            Method::Whole => quote!(__slots[0] = __word.start; __slots[1] = __word.end;),
            Method::Route(route) => route::code(route, statics),
            Method::Bytecode(bytecode) => {
                let bytecode = statics.define(&format!("{}BYTECODE", split.prefix), |statics| {
                    Definition { ty: quote!(__fa::Bytecode), value: bytecode.value(statics) }
                });
                self.run_bytecode(&quote!(#bytecode), &all, given)
            }
        };
        let values = all.iter().map(|one| {
            let name = one.field.name.iter().map(|name| &name.ident);
            let value = self.field(one);
            quote!(#(#name:)* #value)
        });
        let value = match fields.is_tuple {
            true => quote!(#path(#(#values),*)),
            false => quote!(#path { #(#values),* }),
        };
        let (start, value) = match given {
            Given::Word => (quote!(let __base = 0;), value),
            Given::Nothing => (
                quote!(let (__base, __word) = (0, 0..input.len());),
                quote!(::core::option::Option::Some(#value)),
            ),
            Given::Base => (quote!(let __word = 0..input.len();), value),
        };
        let (units, slots) = (self.units(), number(2 * all.len()));
        quote! {
            #start
            let __units = #units;
            let mut __slots = [__fa::UNBOUND; #slots];
            #fill_slots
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

    /// Statements that fill in `__slots`, and each list.
    fn run_bytecode(
        &self,
        bytecode: &TokenStream,
        all: &[Numbered<'_>],
        given: Given,
    ) -> TokenStream {
        let (machine, alphabet) = (self.name, self.alphabet());
        let arguments = quote!(__units, <#machine as __fa::Reads<#alphabet>>::code, __word);
        let otherwise = match given {
            Given::Nothing => quote!(return ::core::option::Option::None;),
            _ => quote!(::core::unreachable!()),
        };
        let mut lists = TokenStream::new();
        let mut arms = TokenStream::new();
        for one in all {
            let (ty, list, end) = (&one.field.ty, one.list(), one.end());
            let (item, value) = (&ty.value, self.value(one.field, one.facts, &one.place()));
            let span = Span::call_site().located_at(ty.site.first);
            let holder = match ty.list {
                None => continue,
                Some(List::Collection) => quote_spanned!(span=> _),
                Some(List::Array(len)) => quote!(__fa::Items<#item, #len>),
            };
            let methods = quote_spanned!(span=> <#holder as __fa::List<#item>>);
            lists.extend(quote_spanned!(span=> let mut #list = #methods::empty();));
            arms.extend(quote_spanned!(span=> #end => #methods::add(&mut #list, #value),));
        }
        if lists.is_empty() {
            return quote!(if !#bytecode.split::<#alphabet>(#arguments, &mut __slots) { #otherwise });
        }
        quote! {
            #lists
            let __save = &mut |__slot: usize, __at: usize| {
                __slots[__slot] = __at;
                match __slot { #arms _ => {} }
            };
            if !#bytecode.each_save::<#alphabet>(#arguments, __save) { #otherwise }
        }
    }

    /// An expression for a field, once all of the word is split.
    fn field(&self, one: &Numbered<'_>) -> TokenStream {
        let (list, end) = (one.list(), one.end());
        let value = match one.field.ty.list {
            None => self.value(one.field, one.facts, &one.place()),
            Some(List::Collection) => quote!(#list),
            Some(List::Array(_)) => quote!(#list.finish()),
        };
        match one.field.ty.is_optional {
            false => value,
            true => quote! {
                if __slots[#end] == __fa::UNBOUND { ::core::option::Option::None } else { ::core::option::Option::Some(#value) }
            },
        }
    }
}

impl Numbered<'_> {
    /// The slot of its end.
    fn end(&self) -> proc_macro2::Literal {
        number(2 * self.number + 1)
    }

    /// The start and the end of its last text so far.
    fn place(&self) -> [TokenStream; 2] {
        [number(2 * self.number), self.end()].map(|slot| quote!(__slots[#slot]))
    }

    /// The variable of its items.
    fn list(&self) -> Ident {
        format_ident!("__list{}", self.number)
    }
}
