//! The table of one of a search's DFAs.

use fa_core::__private::search::{SearchDfa, flag};
use fa_parse::report::counted;
use proc_macro2::TokenStream;
use quote::quote;

use crate::kernel::byte_set::{self, ByteSet};
use crate::kernel::filter::{WIDE, share_of_ascii};
use crate::tables::{Columns, Statics, encode, number};

/// The most sets of exits, and the states that are looked at for a loop.
const MAX_LOOPS: usize = 16;
const MAX_LOOPING: usize = 1024;

/// The runtime's `SearchDfa`.
pub(super) struct DfaTable {
    /// The flags of each state, which the runtime numbers alike.
    flags: Vec<u8>,
    /// For each column, the successor of each state.
    next: Vec<usize>,
    /// For each state, the number of its set in `exits` from 1, or 0.
    loops: Vec<u8>,
    exits: Vec<ByteSet>,
    looks_behind: bool,
}

impl DfaTable {
    pub(super) fn new(dfa: &SearchDfa, columns: &Columns) -> Self {
        let mut next = Vec::with_capacity(dfa.next.len());
        let (cells, row_len) = (&dfa.next[..], dfa.neighbours());
        for mut cell in columns.neighbours() {
            while cell < cells.len() {
                next.push(cells[cell]);
                cell += row_len;
            }
        }
        let starts = dfa.row(0);
        let looks_behind = starts.iter().any(|&start| start != starts[0]);
        DfaTable {
            flags: dfa.flags.clone(),
            next,
            loops: Vec::new(),
            exits: Vec::new(),
            looks_behind,
        }
    }

    /// Lets a scan skip through the wide loops of the likeliest states, but for those of the states
    /// that have one of the flags `except`.
    pub(super) fn with_loops(mut self, columns: &Columns, except: u8) -> Self {
        let plain = if columns.decodes() { 0x80 } else { 0x100 };
        let of_byte = columns.of_symbols(0, plain);
        let states = self.states();
        for state in 1..states.min(MAX_LOOPING) {
            let stays = |column: usize| self.next[column * states + state] == state;
            let staying = || (0..0x80).filter(|&byte| stays(of_byte[usize::from(byte)]));
            if self.flags[state] & except != 0
                || !(0..columns.len()).any(stays)
                || share_of_ascii(staying()) < WIDE
            {
                continue;
            }
            let leaves = |&byte: &u8| of_byte.get(usize::from(byte)).is_none_or(|&c| !stays(c));
            let exits = byte_set::of_bytes((0..=u8::MAX).filter(leaves));
            let index = self.exits.iter().position(|known| *known == exits);
            if index.is_none() && self.exits.len() < MAX_LOOPS {
                self.exits.push(exits);
            } else if index.is_none() {
                continue;
            }
            self.loops.resize(state, 0);
            self.loops.push(index.map_or(self.exits.len(), |index| index + 1) as u8);
        }
        self
    }

    pub(super) fn states(&self) -> usize {
        self.flags.len()
    }

    pub(super) fn is_partial(&self) -> bool {
        self.flags.iter().any(|flags| flags & flag::ESCAPE != 0)
    }

    pub(super) fn summary(&self, role: &str) -> String {
        let extent = if self.is_partial() { "partial " } else { "" };
        format!("{extent}{role} DFA of {}", counted(self.states(), "state"))
    }

    pub(super) fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let mut table = self.flags.clone();
        table.extend(encode(&self.next, if self.states() <= 256 { 1 } else { 2 }));
        table.resize(table.len() + 256_usize.saturating_sub(self.states()), 0);
        let (states, table) = (number(self.states()), statics.data(&table));
        let loops = statics.data(&self.loops);
        let exits = statics.data(self.exits.as_flattened());
        let looks_behind = self.looks_behind;
        quote!(__fa::SearchDfa { states: #states, table: #table, loops: #loops, exits: #exits, looks_behind: #looks_behind })
    }
}
