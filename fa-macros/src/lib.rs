//! The procedural macro behind `fa::dfa!`. Depend on `fa-rs`, which wraps and documents it.

mod check;
mod emit;
mod expand;
mod kernel;
mod lexer;
mod plan;
mod search;
mod split;
mod tables;
#[cfg(test)]
mod tests;

use fa_lower::resolve;
use fa_syntax::{lint, parse, report, syntax};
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
    expand::expand_configured(&root, input, &emit::conditions::answers(item.into())).into()
}

/// Gives the items in its attribute, in which nothing is reported as deprecated.
#[doc(hidden)]
#[proc_macro_derive(EnumAlphabet, attributes(undeprecated))]
pub fn undeprecated(item: TokenStream) -> TokenStream {
    emit::undeprecated::unwrap(item.into()).into()
}

fn split_root(input: TokenStream) -> (proc_macro2::TokenStream, proc_macro2::TokenStream) {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let root = tokens.next().into_iter().collect();
    (root, tokens.collect())
}
