//! The suffix kernel, for a DFA that remembers only its last few bytes. Nothing is cheaper.

use std::rc::Rc;

use fa_core::__private::analysis::{DEAD, START, memory};
use quote::quote;

use super::byte_set::{ByteSet, SEARCHED_FROM, byte_set};
use super::{Assembly, Handle, Kernel, by_length};
use crate::tables::{Definition, Dense, Statics, number};

pub(super) const COST: usize = 1;
/// The DFA must remember fewer bytes than this.
const DEPTH_LIMIT: usize = 32;
/// The most transitions in a DFA that is looked at.
const MAX_TRANSITIONS: usize = 1 << 16;

/// The runtime's `Suffix`.
struct Suffix {
    /// The bytes that no state can read. Every state reads all others.
    exits: ByteSet,
    /// How many bytes the DFA remembers.
    depth: usize,
    /// The kernel for those.
    inner: Handle,
}

/// How many bytes the DFA remembers, if the kernel applies.
pub(super) fn depth(dense: &Dense) -> Option<usize> {
    let live: Vec<_> = dense.live_columns().iter().map(|&c| &dense.functions[c]).collect();
    if dense.states * live.len() > MAX_TRANSITIONS {
        return None;
    }
    memory(dense.states, &live, DEPTH_LIMIT)
}

/// Puts the kernel in front of `inner`.
pub(super) fn add(dense: &Dense, depth: usize, inner: &Handle, assembly: &mut Assembly) -> Handle {
    let exits = byte_set(dense, |function| function[START] == DEAD);
    let suffix = assembly.add(Rc::new(Suffix { exits, depth, inner: inner.clone() }));
    by_length::add(inner, suffix, SEARCHED_FROM, assembly)
}

impl Kernel for Suffix {
    fn name(&self) -> Option<&'static str> {
        Some("suffix")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let exits = statics.data(&self.exits);
        let depth = number(self.depth);
        let inner = self.inner.define(statics);
        let inner_ty = &inner.ty;
        Definition {
            ty: quote!(__fa::Suffix<#inner_ty>),
            value: quote!(__fa::Suffix { exits: #exits, depth: #depth, inner: &#inner }),
        }
    }
}
