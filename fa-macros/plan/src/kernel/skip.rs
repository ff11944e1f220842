//! The skip kernel, for states with wide loops. It decides at run time whether it helps.

use std::rc::Rc;

use fa_core::__private::State;
use fa_core::__private::analysis::{DEAD, START, has_detours};
use quote::quote;

use super::byte_set::{ByteSet, SEARCHED_FROM, byte_set};
use super::filter::share_of_ascii;
use super::{Assembly, Handle, Kernel, by_length};
use crate::tables::{Definition, Dense, Statics};

/// What one search for the end of a loop costs, however long the loop is.
const SEARCH_COST: usize = 700;
/// The share of text that may lead out of a loop, if the run can come back to it.
const MAX_EXIT_SHARE: f64 = 0.04;
/// The most states in a DFA that is looked at.
const MAX_STATES: usize = 1024;
/// The most states whose loops are skipped.
const MAX_SETS: usize = 8;
/// The entry in `set_of` for a state whose loop is not skipped.
const NO_SET: u8 = 0;

/// The runtime's `Skip`.
struct Skip {
    /// For each state, the number of its set from 1, or `NO_SET`.
    set_of: Vec<u8>,
    /// Sets of the bytes that leave a loop.
    exits: Vec<ByteSet>,
    /// The length of a loop that takes `inner` as long as a search and its mispredicted exit.
    worthwhile: usize,
    /// The kernel for the rest.
    inner: Handle,
}

/// A few states that text is likely to stay in, those with the widest loops first.
pub(super) struct WideLoops(Vec<State>);

impl WideLoops {
    pub(super) fn of(dense: &Dense) -> Self {
        if dense.states > MAX_STATES {
            return WideLoops(Vec::new());
        }
        let mut bytes_in = vec![0; dense.functions.len()];
        for &column in &dense.of_byte {
            bytes_in[column] += 1;
        }
        let mut found = Vec::new();
        for state in START..dense.states {
            let mut staying = 0;
            let mut leaving = 0;
            for (function, bytes) in dense.functions.iter().zip(&bytes_in) {
                match function[state] {
                    DEAD => {}
                    next if next == state => staying += bytes,
                    _ => leaving += bytes,
                }
            }
            if staying > leaving && (staying >= 8 || leaving == 0) {
                found.push((state, staying));
            }
        }
        found.sort_by_key(|&(_, staying)| std::cmp::Reverse(staying));
        WideLoops(found.into_iter().take(MAX_SETS).map(|(state, _)| state).collect())
    }

    /// Whether all but a few bytes of any input are read in these loops, so that long input needs
    /// no other kernel.
    pub(super) fn hold_all_long_input(&self, dense: &Dense) -> bool {
        let has_loop = |&state: &State| {
            dense.of_byte.iter().any(|&column| dense.functions[column][state] == state)
        };
        dense.states <= 64
            && !has_detours(dense.states, &dense.functions)
            && (START..dense.states).filter(has_loop).all(|state| self.0.contains(&state))
    }

    /// Without the loops that common letters lead out of. To find that out at run time would cost
    /// a hundred bytes of input half their time.
    pub(super) fn that_text_stays_in(mut self, dense: &Dense) -> Self {
        self.0.retain(|&state| {
            let next = |byte: u8| dense.functions[dense.of_byte[usize::from(byte)]][state];
            let exits = (0..0x80).filter(|&byte| next(byte) != DEAD && next(byte) != state);
            share_of_ascii(exits) <= MAX_EXIT_SHARE
        });
        self
    }

    /// Puts the kernel in front of `inner`, if there is a loop to skip. Input that is too short to
    /// search goes to `short`.
    pub(super) fn add(
        &self,
        dense: &Dense,
        short: &Handle,
        inner: &Handle,
        inner_cost: usize,
        assembly: &mut Assembly,
    ) -> Handle {
        if self.0.is_empty() {
            return inner.clone();
        }
        let mut set_of = vec![NO_SET; dense.states];
        let mut exits = Vec::new();
        for &state in &self.0 {
            exits.push(byte_set(dense, |function| function[state] != state));
            set_of[state] = exits.len() as u8;
        }
        let worthwhile = SEARCH_COST / inner_cost;
        let skip = assembly.add(Rc::new(Skip { set_of, exits, worthwhile, inner: inner.clone() }));
        by_length::add(short, skip, SEARCHED_FROM, assembly)
    }
}

impl Kernel for Skip {
    fn name(&self) -> Option<&'static str> {
        Some("skip")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let set_of = statics.data(&self.set_of);
        let exits = statics.data(self.exits.as_flattened());
        let worthwhile = self.worthwhile;
        let inner = self.inner.define(statics);
        let inner_ty = &inner.ty;
        let value = quote! {
            __fa::Skip { set_of: #set_of, exits: #exits, worthwhile: #worthwhile, inner: &#inner }
        };
        Definition { ty: quote!(__fa::Skip<#inner_ty>), value }
    }
}
