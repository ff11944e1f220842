//! The user's enum as an alphabet.

use fa_parse::syntax::Events;
use fa_plan::tables::number;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::{Output, undeprecated};

impl Output<'_> {
    /// What input is made of: `str`, or the user's enum.
    pub(crate) fn alphabet(&self) -> TokenStream {
        let lifetimes = self.lifetimes();
        if self.events.is_some() { quote!(__Event<#lifetimes>) } else { quote!(str) }
    }

    /// The lifetimes of the user's enum, each with a comma.
    pub(crate) fn lifetimes(&self) -> TokenStream {
        let lifetimes = self.events.iter().flat_map(|events| &events.lifetimes);
        quote!(#(#lifetimes,)*)
    }

    /// The numbering of the user's variants. Without `..` the `match` has no catch-all, so the
    /// compiler checks that the alphabet lists them all.
    pub(crate) fn events(&self) -> Option<TokenStream> {
        let Events { ty, variants, has_others, span, .. } = self.events?;
        let lifetimes = self.lifetimes();
        let arms = variants.iter().enumerate().map(|(index, variant)| {
            let variant = &variant.ident;
            let code = number(index);
            quote!(__Event::#variant { .. } => #code,)
        });
        let others = has_others.then(|| number(variants.len())).map(|code| quote!(_ => #code,));
        let scrutinee = quote_spanned!(*span=> *symbol);
        Some(undeprecated::wrap(&quote! {
            type __Event<#lifetimes> = #ty;

            #[inline]
            const fn __code<#lifetimes>(symbol: &__Event<#lifetimes>) -> u32 {
                match #scrutinee { #(#arms)* #others }
            }
        }))
    }
}
