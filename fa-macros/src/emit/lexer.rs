//! What an `enum` needs besides its machine.

use proc_macro2::TokenStream;
use quote::quote;

use super::Output;
use crate::kernel::Batch;
use crate::tables::{Statics, option};

impl Output<'_> {
    pub(super) fn lexes(&self, batch: Option<&Batch>, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let variants = self.variants.iter().flatten().map(|variant| {
            let name = &variant.name.ident;
            let skipped = variant.attributes.skip;
            quote!((Self::#name, #skipped))
        });
        let ahead = match batch {
            None => quote!(
                type Ahead = ();
            ),
            Some(batch) => {
                let table = batch.define(statics);
                let table = option(Some(quote!(&#table)));
                quote! {
                    type Ahead = __fa::Batch;
                    const BATCH: ::core::option::Option<&'static __fa::BatchTable> = #table;
                }
            }
        };
        quote! {
            impl<#lifetimes> __fa::Lexer<#alphabet> for #name {
                #ahead
                const VARIANTS: &'static [(Self, bool)] = &[#(#variants),*];
            }
        }
    }
}
