//! Naming the user's deprecated variants without a warning.
//!
//! `#[allow(deprecated)]` would be an error in a crate that forbids the lint. But the compiler
//! never reports it in the output of a derive, so such code passes through one.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

/// Words whose meaning depends on the crate or the edition that they were written in.
const CONTEXTUAL: [&str; 6] = ["$crate", "async", "await", "dyn", "gen", "try"];

pub(crate) fn wrap(items: &TokenStream) -> TokenStream {
    quote! {
        #[derive(__fa::EnumAlphabet)]
        #[undeprecated { #items }]
        struct __Undeprecated;
    }
}

/// The items that were wrapped, as the derive's own.
pub fn unwrap(wrapped: TokenStream) -> TokenStream {
    let first_group = |tokens: TokenStream| {
        tokens.into_iter().find_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        })
    };
    first_group(wrapped).and_then(first_group).map(adopted).unwrap_or_default()
}

/// The tokens still point at their places, for errors.
fn adopted(tokens: TokenStream) -> TokenStream {
    let adopt = |mut token: TokenTree| {
        let span = token.span().resolved_at(Span::call_site());
        match &token {
            TokenTree::Ident(word) if CONTEXTUAL.iter().any(|known| word == known) => return token,
            TokenTree::Group(old) => {
                token = Group::new(old.delimiter(), adopted(old.stream())).into()
            }
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(adopt).collect()
}
