//! The table kernel for builds that are not optimized.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use crate::tables::{Statics, Table, Trie};

pub struct Plain {
    pub(super) table: Rc<Table>,
    /// The classes, if the DFA tells characters apart.
    pub(super) trie: Option<Rc<Trie>>,
}

impl Plain {
    /// An expression for the number of the state after `state` and `input`.
    pub fn run(&self, statics: &mut Statics<'_>) -> TokenStream {
        let table = statics.main_table(&self.table);
        match self.trie.as_ref().map(|trie| statics.trie(trie)) {
            Some(trie) => quote!(#table.decode_plainly(&#trie, state as usize, input)),
            None => quote!(#table.run_plainly(state as usize, input)),
        }
    }
}
