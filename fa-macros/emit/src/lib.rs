//! From plans to tokens.
//!
//! Each type is followed by an anonymous `const` that holds its tables and its `impl`s, so nothing
//! else enters the user's scope. Inside, every path starts at `::core` or at the runtime.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod api;
pub mod conditions;
mod direct;
pub mod docs;
mod events;
mod lexer;
mod machine;
mod matcher;
pub mod programs;
mod protocol_stubs;
mod record;
mod route;
mod search;
mod split;
mod states;
mod typestate;
pub mod undeprecated;
mod values;

use std::collections::HashSet;

use fa_core::__private::Kind;
use fa_parse::report::{Diagnostic, Report, Result};
use fa_parse::syntax::{Attributes, Block, Derive, Events, Header, Item, ItemKind, Variant};
use fa_plan::outline::Outline;
use fa_plan::tables::Statics;
use fa_plan::{Plan, Role};
use fa_resolve::Resolved;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// One generated type.
struct Output<'a> {
    block: &'a Block,
    item: &'a Item,
    /// The name of the machine: the type itself, unless that has fields.
    name: &'a Ident,
    /// Those of an `enum`.
    variants: Option<Vec<&'a Variant>>,
    events: Option<&'a Events>,
    plan: &'a Plan,
    /// The names in the types of the block's fields.
    nested: &'a HashSet<&'a str>,
    /// For a type that failed to build, what comes first wherever a constant is computed.
    poison: Option<TokenStream>,
}

/// The items of a block.
pub fn emit(
    root: &TokenStream,
    resolved: &Resolved<'_>,
    plans: &[Option<Result<Plan>>],
    report: &Report,
) -> TokenStream {
    let block = resolved.block;
    let events = block.events();
    let (mut tokens, poison) = diagnostics(block, plans, report);
    for file in &block.files {
        tokens.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#file);
        ));
    }
    let kind =
        events.map_or(resolved.terms.alphabet().kind.clone(), |_| Kind::Variants(Vec::new()));
    let hidden = Ident::new(record::MACHINE, Span::call_site());
    let nested = &block
        .items
        .iter()
        .flat_map(Item::all_fields)
        .filter_map(|field| Some(&*field.ty.name.as_ref()?.text))
        .collect();
    let mut names = HashSet::new();
    for (item, plan) in block.items.iter().zip(plans) {
        let (header, variants) = match &item.kind {
            _ if item.attributes.is_disabled => continue,
            ItemKind::Struct(header, _) => (header, None),
            ItemKind::Enum(header, variants) => (header, Some(distinct(variants))),
            _ => continue,
        };
        let is_repeated = !names.insert(&header.name.text);
        let stub;
        let (plan, poison) = match plan {
            Some(Ok(plan)) => (plan, None),
            _ if is_repeated => continue,
            _ => {
                stub = Plan::stub(&kind, item);
                (&stub, poison.clone())
            }
        };
        let name = if header.fields.is_some() { &hidden } else { &header.name.ident };
        let output = Output { block, item, name, variants, events, plan, nested, poison };
        tokens.extend(output.tokens(root, header));
        if plan.protocol().is_some() {
            tokens.extend(output.states_enum(header));
            tokens.extend(output.typestate(header));
        } else if let Some(first) = report.diagnostics.iter().find(|found| found.warning.is_none())
        {
            tokens.extend(protocol_stubs::stubs(item, header, &error(first)));
        }
    }
    tokens
}

/// What the macro expands to, given its items. In the expression form, that is a block.
pub fn in_place(block: &Block, items: TokenStream) -> TokenStream {
    match &block.value {
        Some(value) => quote!({ #items #value }),
        None => items,
    }
}

/// The errors of the expression form, if it has any, as one call of a macro.
///
/// What seems its value may be a stray word after the items. A call can stand for either, where a
/// block would give the compiler's error in place of these.
pub fn failed_value(block: &Block, report: &Report) -> Option<TokenStream> {
    block.value.as_ref().and_then(|_| errors_as_one(report))
}

/// The errors, if there are any, as one call of a macro.
fn errors_as_one(report: &Report) -> Option<TokenStream> {
    let errors = report.diagnostics.iter().filter(|found| found.warning.is_none());
    let errors: Vec<_> = errors.map(error).collect();
    // The arguments are expanded first, and their failure silences the calls around them.
    (!errors.is_empty()).then(|| quote!(::core::compile_error! { ::core::concat!(#(#errors),*) }))
}

/// An expression for whether the build is not optimized. No `cfg` tells, and this is the nearest.
fn is_debug() -> TokenStream {
    quote!(::core::cfg!(debug_assertions))
}

/// Without the variants that repeat a name, which has been reported.
fn distinct(variants: &[Variant]) -> Vec<&Variant> {
    let mut seen = HashSet::new();
    variants.iter().filter(|variant| seen.insert(&variant.name.text)).collect()
}

impl<'a> Output<'a> {
    fn outline(&self) -> &'a Outline {
        self.plan.engine().outline()
    }

    fn unless_failed(&self, value: TokenStream) -> TokenStream {
        self.poison.as_ref().map_or(value.clone(), |poison| quote!({ #poison #value }))
    }

    /// The paths of the derives that the user has not written.
    fn derives(&self, header: &Header) -> impl Iterator<Item = TokenStream> {
        let Attributes { derived, standard, .. } = &self.item.attributes;
        let has_values = header.fields.is_some();
        let is_wanted = move |derive: &&Derive| {
            let is_own = !has_values || derive.name == "Debug" || standard.contains(&derive.name);
            is_own && !derived.contains(&derive.name)
        };
        Derive::all(self.variants.is_some()).iter().filter(is_wanted).map(|derive| {
            let module = Ident::new(derive.module, Span::call_site());
            let name = Ident::new(derive.name, Span::call_site());
            quote!(::core::#module::#name)
        })
    }

    fn tokens(&self, root: &TokenStream, header: &Header) -> TokenStream {
        let mut statics = Statics::new(&self.outline().columns);
        let machine = self.machine(&mut statics);
        let api = match (&self.plan.role, &header.fields) {
            (Role::Lexer(_), None) => self.plain_tokens(),
            (Role::Lexer(lexer), Some(generics)) => {
                self.tokens_with_values(header, generics, lexer, &mut statics)
            }
            (Role::Parser { split, .. }, Some(fields)) => {
                self.record(header, fields, split, &mut statics)
            }
            _ => self.api(),
        };
        let docs = self.docs(statics.bytes());
        let statics = statics.finish();
        let name = self.name;
        let visibility = &header.visibility;
        let attributes = &self.item.attributes;
        let passed = &attributes.passed;
        let docs = docs::attribute(root, passed, &docs);
        let derives: Vec<_> = self.derives(header).collect();
        let derives = quote!(#[derive(#(#derives),*)]);
        let declaration = match (&self.variants, &header.fields) {
            (Some(variants), _) => {
                let declaration = lexer::declaration(header, variants);
                quote!(#derives #declaration)
            }
            (None, Some(fields)) => record::declaration(header, fields),
            (None, None) => quote!(#derives #visibility struct #name;),
        };
        let variants = self.variants.iter().flatten();
        let of_fields = self.item.all_fields().map(|field| &field.attributes);
        let mut all =
            variants.map(|variant| &variant.attributes).chain(of_fields).chain([attributes]);
        let is_named =
            |item: &&Item| item.name().is_some_and(|name| self.nested.contains(&*name.text));
        let names_deprecated =
            self.block.items.iter().filter(is_named).any(|item| item.attributes.deprecated);
        let allow = (names_deprecated || all.any(|attributes| attributes.deprecated))
            .then(|| quote!(#[allow(deprecated)]));
        quote! {
            #(#passed)*
            #docs
            #declaration

            #allow
            const _: () = {
                use #root::__private::{self as __fa, scope::*};

                #machine
                #api
                #statics
            };
        }
    }
}

/// All errors and warnings, and a statement that has failed already if any type has.
///
/// One error is the value of a constant. The compiler takes what depends on that as
/// reported, so a constant that asks a stub for an answer does not fail in turn.
fn diagnostics(
    block: &Block,
    plans: &[Option<Result<Plan>>],
    report: &Report,
) -> (TokenStream, Option<TokenStream>) {
    let failed = block.items.iter().zip(plans).find(|(_, plan)| matches!(plan, Some(Err(_))));
    let mut constant = failed
        .and_then(|(item, _)| item.name())
        .map(|name| format_ident!("__FAILED_{}", name.ident, span = Span::call_site()));
    let mut tokens = TokenStream::new();
    let mut poison = None;
    for found in &report.diagnostics {
        tokens.extend(match constant.take_if(|_| found.warning.is_none()) {
            None => diagnostic(found),
            Some(constant) => {
                let error = error(found);
                poison = Some(quote!(let () = #constant;));
                quote!(const #constant: () = #error;)
            }
        });
    }
    (tokens, poison)
}

fn diagnostic(diagnostic: &Diagnostic) -> TokenStream {
    let Diagnostic { site, message, warning } = diagnostic;
    let Some(lint) = warning else { return error(diagnostic) };
    // Stable Rust lets a macro warn only by using something deprecated.
    let module = Ident::new("fa", site.first);
    let name = Ident::new(lint.name(), site.last);
    let inner_module = Ident::new("fa", Span::call_site());
    let inner_name = Ident::new(lint.name(), Span::call_site());
    quote! {
        const _: () = {
            mod #inner_module {
                #[deprecated(note = #message)]
                pub(crate) const fn #inner_name() {}
            }
            #module::#name();
        };
    }
}

/// `compile_error!`, spanning from the first token of the site to the last.
fn error(diagnostic: &Diagnostic) -> TokenStream {
    let mut message = Literal::string(&diagnostic.message);
    message.set_span(diagnostic.site.last);
    let mut braces = Group::new(Delimiter::Brace, quote!(#message));
    braces.set_span(diagnostic.site.last);
    // The path has the edition of the site, and in that of 2015 `::core` is in the user's crate.
    quote_spanned!(diagnostic.site.first=> compile_error! #braces)
}
