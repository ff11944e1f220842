//! The lanes kernel, which runs a table over eight slices of long input at once.

use std::rc::Rc;

use fa_core::__private::analysis::forgets;
use quote::quote;

use super::{Assembly, Handle, Kernel};
use crate::tables::{Definition, Dense, Statics, number};

pub(super) const COST: usize = 26;
/// The length of a slice of plain input.
const SLICE: usize = 512;

/// The runtime's `Lanes`.
struct Lanes {
    table: Handle,
    /// The bytes in each slice.
    slice: usize,
}

/// Lanes start from guessed states, so a wrong guess must be able to heal.
pub(super) fn apply(dense: &Dense) -> bool {
    forgets(&dense.functions)
}

pub(super) fn add(table: Handle, slice: usize, assembly: &mut Assembly) -> Handle {
    assembly.add(Rc::new(Lanes { table, slice }))
}

pub(super) fn add_for_main_table(assembly: &mut Assembly) -> Handle {
    add(assembly.main_table(), SLICE, assembly)
}

impl Kernel for Lanes {
    fn name(&self) -> Option<&'static str> {
        Some("lanes")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let table = self.table.define(statics);
        let table_ty = &table.ty;
        let slice = number(self.slice);
        Definition {
            ty: quote!(__fa::Lanes<#table_ty, #slice>),
            value: quote!(__fa::Lanes { table: &#table }),
        }
    }
}
