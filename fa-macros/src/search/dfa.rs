//! The table of one of a search's DFAs.

use fa_core::__private::search::{SearchDfa, flag};
use proc_macro2::TokenStream;
use quote::quote;

use super::neighbours;
use crate::report::counted;
use crate::tables::{Columns, Statics, Width, encode};

/// The runtime's `SearchDfa`.
pub(super) struct DfaTable {
    /// The flags of each state, which the runtime numbers alike.
    flags: Vec<u8>,
    /// For each column, the successor of each state.
    next: Vec<usize>,
    looks_behind: bool,
}

impl DfaTable {
    pub(super) fn new(dfa: &SearchDfa, columns: &Columns) -> Self {
        let mut next = Vec::with_capacity(dfa.next.len());
        let (cells, row_len) = (&dfa.next[..], dfa.neighbours());
        for mut cell in neighbours(columns) {
            while cell < cells.len() {
                next.push(cells[cell]);
                cell += row_len;
            }
        }
        let starts = dfa.row(0);
        let looks_behind = starts.iter().any(|&start| start != starts[0]);
        DfaTable { flags: dfa.flags.clone(), next, looks_behind }
    }

    pub(super) fn states(&self) -> usize {
        self.flags.len()
    }

    pub(super) fn summary(&self, role: &str) -> String {
        let is_partial = self.flags.iter().any(|flags| flags & flag::ESCAPE != 0);
        let extent = if is_partial { "partial " } else { "" };
        format!("{extent}{role} DFA of {}", counted(self.states(), "state"))
    }

    pub(super) fn value(&self, width: Width, statics: &mut Statics<'_>) -> TokenStream {
        let flags = statics.data(&self.flags);
        let next = statics.data(&encode(&self.next, width.bytes()));
        let looks_behind = self.looks_behind;
        quote!(__fa::SearchDfa { flags: #flags, next: #next, looks_behind: #looks_behind })
    }
}
