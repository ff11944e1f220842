//! What `#[search]` adds to a type.

use fa_parse::syntax::Rule;
use fa_plan::search::Search;
use fa_plan::tables::{Definition, Statics};
use proc_macro2::TokenStream;
use quote::quote;

use crate::Output;

impl Output<'_> {
    pub(crate) fn searches(&self, search: &Search, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let searcher = match search {
            Search::Stub => quote!(::core::unreachable!()),
            Search::Searcher(searcher) => {
                let name = statics.define("SEARCH", |statics| Definition {
                    ty: quote!(__fa::Searcher),
                    value: searcher.value(statics),
                });
                quote!(&#name)
            }
        };
        quote! {
            impl<#lifetimes> __fa::Searches<#alphabet> for #name {
                #[inline]
                fn searcher() -> &'static __fa::Searcher { #searcher }
            }

            impl<#lifetimes> __fa::Search<#alphabet> for #name {}
        }
    }

    /// The inherent methods. Users may have given a type with plain `#[search]` an `is_match` or a
    /// `split` of their own, so such a type has those only through the trait.
    pub(crate) fn search_methods(&self) -> Option<TokenStream> {
        let rule = self.item.attributes.search?;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let search = quote!(<Self as __fa::Search<#alphabet>>);
        let found = match rule {
            Rule::Longest => " The place of the leftmost match, and of those the longest.",
            Rule::First => {
                " The place of the leftmost match, and of those the first in order of preference."
            }
        };
        let mut methods = quote! {
            #[doc = #found]
            #[inline]
            #[must_use]
            pub fn find<#lifetimes>(&self, input: impl __fa::Slice<#alphabet>) -> ::core::option::Option<::core::ops::Range<usize>> {
                #search::find(self, input)
            }

            /// The places of all matches that do not overlap.
            #[inline]
            pub fn find_iter<#lifetimes I: __fa::Slice<#alphabet>>(&self, input: I) -> __fa::Matches<Self, I, #alphabet> {
                #search::find_iter(self, input)
            }
        };
        if rule == Rule::First {
            methods.extend(quote! {
                /// Whether there is a match. It stops at the first that it comes to.
                #[inline]
                #[must_use]
                pub fn is_match<#lifetimes>(&self, input: impl __fa::Slice<#alphabet>) -> bool {
                    #search::is_match(self, input)
                }

                /// What lies before, between and after the matches.
                #[inline]
                pub fn split<'__t, #lifetimes __T: __fa::Slice<#alphabet> + ?::core::marker::Sized>(
                    &self,
                    input: &'__t __T,
                ) -> impl ::core::iter::FusedIterator<Item = &'__t __T::Plain> + ::core::clone::Clone + ::core::fmt::Debug + use<'__t, #lifetimes __T>
                where
                    __T::Plain: '__t,
                {
                    #search::split(self, input)
                }
            });
            methods.extend(self.events.is_none().then(replacing_methods));
        }
        Some(methods)
    }
}

fn replacing_methods() -> TokenStream {
    let text = quote!(__fa::Slice<str, Plain: __fa::Printable + 't> + ?::core::marker::Sized);
    quote! {
        /// The text with each match replaced by plain text. Nothing is allocated.
        #[inline]
        #[must_use]
        pub fn replace_all<'t, T: #text, W: ::core::fmt::Display>(
            &self,
            input: &'t T,
            with: W,
        ) -> impl ::core::fmt::Display + use<'t, T, W> {
            <Self as __fa::Search>::replace_all(self, input, with)
        }

        /// The text with each match replaced by what a function makes of it. Nothing is allocated.
        #[inline]
        #[must_use]
        pub fn replace_all_with<'t, T: #text, F: ::core::ops::FnMut(&'t T::Plain) -> W, W: ::core::fmt::Display>(
            &self,
            input: &'t T,
            with: F,
        ) -> impl ::core::fmt::Display + use<'t, T, F, W> {
            <Self as __fa::Search>::replace_all_with(self, input, with)
        }
    }
}
