//! What `Regex!` and `RegexSet!` expand into: a reference to a `static`, with no code at all.

use fa_parse::report::Report;
use fa_plan::search::programs::{self, Program};
use fa_plan::tables;
use proc_macro2::TokenStream;
use quote::quote;

use crate::errors_as_one;

/// The first of `programs`, unless something is reported.
pub fn one(root: &TokenStream, programs: &[Program], report: &Report) -> TokenStream {
    errors_as_one(report).unwrap_or_else(|| reference(root, quote!(Program), programs[0].value()))
}

/// All of them as a set.
pub fn set(root: &TokenStream, programs: &[Program], report: &Report) -> TokenStream {
    errors_as_one(report)
        .unwrap_or_else(|| reference(root, quote!(Programs), programs::set(programs)))
}

/// The trie that all patterns share.
pub fn categories(root: &TokenStream) -> TokenStream {
    let trie = tables::categories();
    quote!({ use #root::__private as __fa; #trie })
}

fn reference(root: &TokenStream, ty: TokenStream, value: TokenStream) -> TokenStream {
    quote!({
        use #root::__private as __fa;
        static __PROGRAM: __fa::#ty = #value;
        &__PROGRAM
    })
}
