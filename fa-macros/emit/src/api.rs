//! The inherent items of a unit struct, and the constants that every type has.

use fa_core::__private::Kind;
use fa_plan::Engine;
use fa_plan::dfa::{Dfa, Step};
use fa_plan::tables::number;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::Output;

impl Output<'_> {
    pub(crate) fn api(&self) -> TokenStream {
        let name = self.name;
        let recognizer = self.recognizer_impl();
        let missing = self.missing_methods();
        let constants = self.constants();
        let methods = self.recognizer();
        let search = self.search_methods();
        quote! {
            #recognizer
            #missing

            impl #name {
                #constants
                #methods
                #search
            }
        }
    }

    fn states(&self) -> TokenStream {
        self.unless_failed(number(self.outline().states).into_token_stream())
    }

    fn engine(&self) -> TokenStream {
        self.unless_failed(match self.plan.engine() {
            Engine::Dfa(Dfa { step: Step::Match(_), .. }) => quote!(__fa::Engine::Match),
            Engine::Dfa(Dfa { step: Step::Table(_), .. }) => quote!(__fa::Engine::Table),
            Engine::Nfa(_) => quote!(__fa::Engine::Nfa),
        })
    }

    pub(crate) fn recognizer_impl(&self) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let states = self.states();
        let engine = self.engine();
        quote! {
            impl<#lifetimes> __fa::Recognizer<#alphabet> for #name {
                const STATES: usize = #states;
                const ENGINE: __fa::Engine = #engine;
            }
        }
    }

    pub(crate) fn constants(&self) -> TokenStream {
        let states = self.states();
        let engine = self.engine();
        let exports = self.exports();
        quote! {
            /// The states of the minimal DFA without the dead one, or those of the NFA that is simulated.
            pub const STATES: usize = #states;
            /// How the automaton is stored and stepped.
            pub const ENGINE: __fa::Engine = #engine;
            #exports
        }
    }

    fn recognizer(&self) -> TokenStream {
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let start = self.start_state();
        let (literal, walk) = match self.outline().columns.kind {
            Kind::Chars => (
                quote!(str),
                quote! {
                    let mut input = input.as_bytes();
                    while let ::core::option::Option::Some((symbol, rest)) = __fa::first_char(input) {
                        state = __step(state, symbol);
                        input = rest;
                    }
                },
            ),
            _ => {
                let (unit, symbol) = match self.events {
                    Some(_) => (alphabet.clone(), quote!(__code(symbol))),
                    None => (quote!(u8), quote!(*symbol)),
                };
                let walk = quote! {
                    let mut input = input;
                    while let [symbol, rest @ ..] = input {
                        state = __step(state, #symbol);
                        input = rest;
                    }
                };
                (quote!([#unit]), walk)
            }
        };
        let message = format!("this literal is not in the language of `{}`", self.name);
        quote! {
            /// Whether the whole input is in the language.
            #[inline]
            #[must_use]
            pub fn accepts<#lifetimes K>(&self, input: impl __fa::Input<#alphabet, K>) -> bool {
                <Self as __fa::Recognizer<#alphabet>>::accepts(self, input)
            }

            /// The same as `accepts`, for constants.
            #[inline]
            #[must_use]
            pub const fn const_accepts<#lifetimes>(&self, input: &#literal) -> bool {
                let mut state = #start;
                #walk
                __tag(state).is_some()
            }

            /// Gives the input back with proof that it is in the language.
            ///
            /// # Errors
            ///
            /// The rejection tells where the input went wrong, and what was expected there.
            #[inline]
            pub fn validate<#lifetimes I: __fa::Reusable<#alphabet, K>, K>(
                &self,
                input: I,
            ) -> ::core::result::Result<__fa::Valid<Self, I>, __fa::Rejection> {
                <Self as __fa::Recognizer<#alphabet>>::validate(self, input)
            }

            /// The same as `validate`, for constants.
            ///
            /// # Panics
            ///
            /// If the input is not in the language. In a constant, that fails the build.
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn const_valid<'a, #lifetimes>(&self, input: &'a #literal) -> __fa::Valid<Self, &'a #literal> {
                __fa::const_valid(input, self.const_accepts(input), #message)
            }

            /// The length of the longest prefix of the input that is in the language.
            #[inline]
            #[must_use]
            pub fn longest_prefix<#lifetimes K>(&self, input: impl __fa::Input<#alphabet, K>) -> ::core::option::Option<usize> {
                <Self as __fa::Recognizer<#alphabet>>::longest_prefix(self, input)
            }

            /// A run that has read nothing yet, for input that comes in pieces.
            #[inline]
            #[must_use]
            pub const fn start(&self) -> __fa::Run<Self> {
                __fa::Run::new()
            }
        }
    }

    /// Makes the compiler say what to write for a method that the struct does not have.
    ///
    /// The bounds never hold, so a user's own methods of these names neither clash nor are hidden.
    /// Without the `for`, a bound that is plainly false would be an error here.
    fn missing_methods(&self) -> TokenStream {
        let name = self.name;
        let missing = |bound: TokenStream, methods: &[&str]| {
            let methods = methods.iter().map(|method| format_ident!("{method}"));
            quote! {
                #[doc(hidden)]
                impl #name where for<'a> Self: __fa::#bound { #(pub fn #methods(self) {})* }
            }
        };
        let captures = missing(quote!(HasCaptures), &["captures", "captures_iter"]);
        let others = match self.item.attributes.search {
            Some(_) => missing(quote!(ReplacesSome), &["replace", "replacen"]),
            None => missing(
                quote!(HasSearchAttribute),
                &["find", "find_iter", "is_match", "split", "replace_all"],
            ),
        };
        quote!(#captures #others)
    }

    fn exports(&self) -> Option<TokenStream> {
        let (dot, mermaid) =
            self.plan.explanation.as_ref().map_or(("", ""), |found| (&*found.dot, &*found.mermaid));
        self.item.attributes.explain.then(|| {
            quote! {
                /// The minimal DFA, or the NFA if there is none, in the language of Graphviz.
                pub const DOT: &'static str = #dot;
                /// The same, as a Mermaid flowchart.
                pub const MERMAID: &'static str = #mermaid;
            }
        })
    }
}
