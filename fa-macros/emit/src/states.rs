//! `#[states]`: an enum of the states, and the machine's view of it.

use fa_check::NamedState;
use fa_core::__private::analysis::{DEAD, completed};
use fa_parse::syntax::Header;
use fa_plan::tables::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::Output;

impl Output<'_> {
    /// The states that have names. A type that failed to build has none.
    pub(crate) fn named_states(&self) -> &[NamedState] {
        self.plan.protocol().unwrap_or_default()
    }

    pub(crate) fn states_enum(&self, header: &Header) -> Option<TokenStream> {
        let name = &self.item.attributes.states.as_ref()?.ident;
        let visibility = &header.visibility;
        let hidden = self.hidden();
        let docs = format!(" The states of `{}`, which `fa::Run::state` gives.", header.name.text);
        let idents = self.named_states().iter().map(|state| &state.ident);
        let variant_docs = self.named_states().iter().map(NamedState::docs);
        Some(quote! {
            #[doc = #docs]
            #hidden
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name { #(#[doc = #variant_docs] #idents,)* }
        })
    }

    /// `#[doc(hidden)]`, if the type itself has that.
    pub(crate) fn hidden(&self) -> Option<&TokenStream> {
        let is_hidden =
            |passed: &&TokenStream| passed.to_string().replace(' ', "") == "#[doc(hidden)]";
        self.item.attributes.passed.iter().find(is_hidden)
    }

    /// The methods of `Machine` that differ for a machine with names.
    pub(crate) fn named_machine(&self) -> Option<TokenStream> {
        self.item.attributes.states.as_ref()?;
        let state = self.state_type();
        let dead = number(DEAD);
        let doomed = self.named_states().iter().filter(|state| state.is_doomed).map(code);
        Some(quote! {
            #[inline]
            fn is_doomed(state: #state) -> bool { ::core::matches!(state, #dead #(| #doomed)*) }

            #[inline]
            fn show(state: #state, with: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __fa::show_name::<Self>(state, with)
            }
        })
    }

    /// The ways between a run and the enum.
    pub(crate) fn naming(&self) -> Option<TokenStream> {
        let phase = &self.item.attributes.states.as_ref()?.ident;
        let name = self.name;
        let state = self.state_type();
        let idents: Vec<_> = self.named_states().iter().map(|state| &state.ident).collect();
        let codes: Vec<_> = self.named_states().iter().map(code).collect();
        let resume = self.plan.protocol().is_some().then(|| {
            quote! {
                impl ::core::convert::From<#phase> for __fa::Run<#name> {
                    #[inline]
                    fn from(state: #phase) -> Self {
                        __fa::resume(match state { #(#phase::#idents => #codes,)* })
                    }
                }
            }
        });
        Some(quote! {
            impl __fa::HasStatesAttribute for #name {
                type Name = #phase;

                #[inline]
                fn name(state: #state) -> ::core::option::Option<#phase> {
                    match state {
                        #(#codes => ::core::option::Option::Some(#phase::#idents),)*
                        _ => ::core::option::Option::None,
                    }
                }
            }

            #resume
        })
    }
}

/// The number of a state in the machine.
fn code(state: &NamedState) -> Literal {
    number(completed(state.number))
}
