//! The procedural macro behind `fa::dfa!`. Depend on `fa-rs`, which wraps and documents it.

mod check;
mod emit;
mod expand;
mod kernel;
mod lint;
mod parse;
mod plan;
mod report;
mod resolve;
mod syntax;
mod tables;
#[cfg(test)]
mod tests;

/// Takes the path of the `fa` crate as one token, and then the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn dfa(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let root = tokens.next().into_iter().collect();
    expand::expand(&root, tokens.collect()).into()
}
