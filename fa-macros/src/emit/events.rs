//! The user's enum as an alphabet.

use proc_macro2::TokenStream;
use quote::quote;

use super::Output;
use crate::tables::number;

impl Output<'_> {
    /// What input is made of: `str`, or the user's enum.
    pub(super) fn alphabet(&self) -> TokenStream {
        let lifetimes = self.lifetimes();
        if self.events.is_some() { quote!(__Event<#lifetimes>) } else { quote!(str) }
    }

    /// The lifetimes of the user's enum, each with a comma.
    pub(super) fn lifetimes(&self) -> TokenStream {
        let lifetimes = self.events.iter().flat_map(|events| &events.lifetimes);
        quote!(#(#lifetimes,)*)
    }

    /// The numbering of the user's variants. The `match` has no catch-all, so the compiler checks
    /// that the alphabet lists them all.
    pub(super) fn events(&self) -> Option<TokenStream> {
        let (events, lifetimes) = (self.events?, self.lifetimes());
        let (path, arguments) = (&events.path, &events.arguments);
        let arms = events.variants.iter().enumerate().map(|(index, variant)| {
            let (variant, index) = (&variant.ident, number(index));
            quote!(#path::#variant { .. } => #index,)
        });
        let scrutinee = quote::quote_spanned!(events.span=> *symbol);
        let parameter = quote::quote_spanned!(events.span=> symbol);
        Some(quote! {
            type __Event<#lifetimes> = #path #arguments;

            #[inline]
            const fn __code<#lifetimes>(#parameter: &__Event<#lifetimes>) -> u32 {
                match #scrutinee { #(#arms)* }
            }
        })
    }
}
