//! `#[typestate]`: a module with a type for each state, and a method for each edge.
//!
//! Each type has a private field and is not `Clone`. So the only way to a value is from `start`,
//! along the edges, and each value takes one of them.

use fa_check::{Method, NamedState};
use fa_parse::syntax::Header;
use proc_macro2::TokenStream;
use quote::quote;

use crate::Output;

impl Output<'_> {
    pub(crate) fn typestate(&self, header: &Header) -> Option<TokenStream> {
        let module = &self.item.attributes.typestate.as_ref()?.ident;
        let visibility = &header.visibility;
        let hidden = self.hidden();
        let docs = format!(
            " The states of `{}` as types, whose methods are its edges. `start` gives the first.",
            header.name.text
        );
        let states = self.named_states();
        let start = &states.iter().find(|state| state.is_start)?.ident;
        let types = states.iter().map(|state| state_type(state, states));
        Some(quote! {
            #[doc = #docs]
            #hidden
            #visibility mod #module {
                /// Begins a word.
                #[inline]
                pub const fn start() -> #start { #start { _sealed: () } }

                #(#types)*
            }
        })
    }
}

fn state_type(state: &NamedState, all: &[NamedState]) -> TokenStream {
    let name = &state.ident;
    let text = name.to_string();
    let docs = state.docs();
    let must_use = (!state.is_accepting)
        .then(|| quote!(#[must_use = "the protocol cannot end in this state"]));
    let methods = state.methods.iter().map(|Method { ident, event, target }| {
        let docs = format!(" Takes the edge for `{event}`.");
        let target = &all[*target].ident;
        quote! {
            #[doc = #docs]
            #[inline]
            pub const fn #ident(self) -> #target { #target { _sealed: () } }
        }
    });
    let finish = state.is_accepting.then(|| {
        quote! {
            /// Ends the word, which is in the language.
            #[inline]
            pub const fn finish(self) {}
        }
    });
    quote! {
        #[doc = #docs]
        #must_use
        pub struct #name { _sealed: () }

        impl #name {
            #(#methods)*
            #finish
        }

        impl ::core::fmt::Debug for #name {
            #[inline]
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                formatter.write_str(#text)
            }
        }
    }
}
