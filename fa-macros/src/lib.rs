//! The procedural macro behind `fa::dfa!`. Depend on `fa-rs`, which wraps and documents it.

#![forbid(unsafe_code)]

mod expand;
#[cfg(test)]
mod tests;

use fa_emit::{conditions, docs, undeprecated};
use proc_macro::TokenStream;

/// Takes the path of the `fa` crate as one token, and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    let (root, input) = split_root(input);
    expand::expand(&root, input).into()
}

/// Takes the same as `dfa`, on an item that tells which of the block's conditions hold.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(input: TokenStream, item: TokenStream) -> TokenStream {
    let (root, input) = split_root(input);
    expand::expand_configured(&root, input, &conditions::answers(item.into())).into()
}

/// Takes the path of the `fa` crate, `text` or `bytes`, and one pattern.
#[doc(hidden)]
#[proc_macro]
pub fn program(input: TokenStream) -> TokenStream {
    let (root, input) = split_root(input);
    let (programs, report) = expand::programs(input);
    fa_emit::programs::one(&root, &programs, &report).into()
}

/// Takes the same as `program`, with any number of patterns.
#[doc(hidden)]
#[proc_macro]
pub fn programs(input: TokenStream) -> TokenStream {
    let (root, input) = split_root(input);
    let (programs, report) = expand::programs(input);
    fa_emit::programs::set(&root, &programs, &report).into()
}

/// Takes the path of the `fa` crate, and gives the trie that all patterns share.
#[doc(hidden)]
#[proc_macro]
pub fn categories(root: TokenStream) -> TokenStream {
    fa_emit::programs::categories(&root.into()).into()
}

/// Adds the string that it takes to the documentation of an item.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn documented(text: TokenStream, item: TokenStream) -> TokenStream {
    docs::append(text.into(), item.into()).into()
}

/// Gives the items in its attribute, in which nothing is reported as deprecated.
#[doc(hidden)]
#[proc_macro_derive(EnumAlphabet, attributes(undeprecated))]
pub fn undeprecated(item: TokenStream) -> TokenStream {
    undeprecated::unwrap(item.into()).into()
}

fn split_root(input: TokenStream) -> (proc_macro2::TokenStream, proc_macro2::TokenStream) {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let root = tokens.next().into_iter().collect();
    (root, tokens.collect())
}
