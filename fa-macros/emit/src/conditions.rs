//! Asking the compiler which conditions of a block hold.
//!
//! The block becomes the argument of an attribute macro. Before it stands a `cfg_attr` for each
//! condition, which leaves the condition's number if it holds:
//!
//! ```text
//! #[cfg_attr(unix, doc = "0")]
//! #[cfg_attr(test, doc = "1")]
//! #[configured(fa the block)]
//! struct __Conditions;
//! ```

use fa_parse::syntax::Block;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

pub fn ask(root: &TokenStream, block: &Block, input: &TokenStream) -> TokenStream {
    let questions = block.conditions.iter().enumerate().map(|(number, predicates)| {
        let number = number.to_string();
        let guard = |inner, predicate| quote!(cfg_attr(#predicate, #inner));
        predicates.iter().rfold(quote!(doc = #number), guard)
    });
    quote! {
        #(#[#questions])*
        #[#root::__private::configured(#root #input)]
        struct __Conditions;
    }
}

/// The numbers that are left on the struct, in ascending order.
pub fn answers(item: TokenStream) -> Vec<usize> {
    let number = |token| {
        let TokenTree::Group(attribute) = token else { return None };
        attribute.stream().into_iter().last()?.to_string().trim_matches('"').parse().ok()
    };
    item.into_iter().filter_map(number).collect()
}
