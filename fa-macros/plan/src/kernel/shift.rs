//! The shift kernel, for up to ten states.

use std::rc::Rc;

use fa_core::__private::analysis::Function;
use quote::quote;

use super::{AddTable, Assembly, Core, Handle, Kernel};
use crate::tables::{Definition, Dense, Statics, number};

const COST: usize = 10;
/// The bits that a successor takes in a row.
const FIELD_BITS: usize = 6;
const MAX_STATES: usize = 64 / FIELD_BITS;

/// The runtime's `Shift`.
struct Shift {
    /// The row of each byte, of which there are a power of two. A state is the position of its
    /// own field in a row, and that field holds its successor.
    rows: Vec<[u8; 8]>,
}

pub(super) struct ShiftCore;

impl Core for ShiftCore {
    fn applies(&self, dense: &Dense) -> bool {
        dense.states <= MAX_STATES
    }

    fn bytes(&self, dense: &Dense) -> usize {
        8 * dense.bytes.next_power_of_two()
    }

    fn cost(&self, _: &Dense, _: bool) -> usize {
        COST
    }

    fn add(&self, dense: &Dense, _: AddTable<'_>, assembly: &mut Assembly) -> Handle {
        let of_column: Vec<[u8; 8]> = dense.functions.iter().map(row).collect();
        let columns = &dense.of_byte[..dense.bytes.next_power_of_two()];
        let rows = columns.iter().map(|&column| of_column[column]).collect();
        assembly.add(Rc::new(Shift { rows }))
    }
}

fn row(function: &Function) -> [u8; 8] {
    let mut row = 0;
    for (state, &next) in function.iter().enumerate() {
        row |= ((FIELD_BITS * next) as u64) << (FIELD_BITS * state);
    }
    row.to_le_bytes()
}

impl Kernel for Shift {
    fn name(&self) -> Option<&'static str> {
        Some("shift")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let count = number(self.rows.len());
        let rows = statics.data(self.rows.as_flattened());
        Definition {
            ty: quote!(__fa::Shift<#count>),
            value: quote!(__fa::Shift { rows: &__fa::Shift::rows(#rows) }),
        }
    }
}
