//! What `#[search]` needs besides the machine.

use proc_macro2::TokenStream;
use quote::quote;

use super::Output;
use crate::plan::{Filter, Helper, Scout, Search};
use crate::tables::{Definition, Statics, number, option};

impl Output<'_> {
    pub(super) fn searches(&self, search: &Search, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let alphabet = self.alphabet();
        let lifetimes = self.lifetimes();
        let words = number(search.words);
        let decodes = self.plan.columns.decodes();
        let scout = search.scout.as_ref().map(|found| {
            let scout = statics.define("SCOUT", |statics| scout(found, decodes, statics));
            quote! {
                #[inline]
                fn scout(input: &[u8], start: usize, state: &mut __fa::Candidates) -> ::core::option::Option<::core::ops::Range<usize>> {
                    __fa::Scout::next(&#scout, input, start, state)
                }
            }
        });
        quote! {
            impl<#lifetimes> __fa::Searches<#alphabet> for #name {
                type Group = [u64; #words];
                #scout
            }

            impl<#lifetimes> __fa::Search<#alphabet> for #name {}
        }
    }
}

fn scout(scout: &Scout, decodes: bool, statics: &mut Statics<'_>) -> Definition {
    match scout {
        Scout::Prefix { filter: first, sweep } => {
            let Definition { ty, value } = filter(first, statics);
            let sweep = option(sweep.as_ref().map(|dfa| helper(dfa, statics)));
            Definition {
                ty: quote!(__fa::Prefix<#ty, #decodes>),
                value: quote!(__fa::Prefix { filter: #value, sweep: #sweep }),
            }
        }
        Scout::Factor { filter: inner, len, back } => {
            let Definition { ty, value } = filter(inner, statics);
            let len = number(*len);
            let back = helper(back, statics);
            Definition {
                ty: quote!(__fa::Factor<#ty, #decodes>),
                value: quote!(__fa::Factor { filter: #value, len: #len, back: #back }),
            }
        }
    }
}

fn helper(helper: &Helper, statics: &mut Statics<'_>) -> TokenStream {
    let classifier = statics.classifier();
    let table = statics.table(&helper.table).value;
    let tags = statics.data(&helper.tags);
    quote!(__fa::Dfa { classifier: &#classifier, table: &#table, tags: #tags })
}

fn filter(filter: &Filter, statics: &mut Statics<'_>) -> Definition {
    match filter {
        Filter::Exact { offsets, bytes } => {
            let count = number(offsets.len());
            let bytes = statics.data(bytes);
            Definition {
                ty: quote!(__fa::Exact<#count>),
                value: quote!(__fa::Exact { offsets: [#(#offsets),*], bytes: *#bytes }),
            }
        }
        Filter::Buckets { offsets, nibbles } => {
            let count = number(offsets.len());
            let nibbles = statics.arrays(nibbles);
            Definition {
                ty: quote!(__fa::Buckets<#count>),
                value: quote!(__fa::Buckets { offsets: [#(#offsets),*], nibbles: #nibbles }),
            }
        }
    }
}
