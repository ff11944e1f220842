//! The shuffle kernel, for up to 16 states.

use std::rc::Rc;

use fa_core::__private::Interner;
use fa_core::__private::analysis::{DEAD, Function, identity};
use quote::quote;

use super::{AddTable, Assembly, Core, Handle, Kernel};
use crate::tables::{Definition, Dense, Statics, encode, number};

const COST: usize = 14;
const LANES: usize = 16;

/// The runtime's `Shuffle`.
pub(super) struct Shuffle {
    /// The successors in a row.
    lanes: usize,
    /// The row for each byte.
    row_of: Vec<u8>,
    /// The rows. The first leaves every state as it is.
    rows: Vec<u8>,
}

pub(super) struct ShuffleCore;

impl Core for ShuffleCore {
    fn applies(&self, dense: &Dense) -> bool {
        Shuffle::fits(dense, LANES)
    }

    fn bytes(&self, dense: &Dense) -> usize {
        dense.functions.len() * LANES
    }

    fn cost(&self, _: &Dense, _: bool) -> usize {
        COST
    }

    fn add(&self, dense: &Dense, _: AddTable<'_>, assembly: &mut Assembly) -> Handle {
        assembly.add(Rc::new(Shuffle::new(dense, LANES)))
    }
}

impl Shuffle {
    /// Whether there is a lane for each state, and a byte can number the rows.
    pub(super) fn fits(dense: &Dense, lanes: usize) -> bool {
        dense.states <= lanes && dense.functions.len() < 256
    }

    pub(super) fn new(dense: &Dense, lanes: usize) -> Self {
        let mut rows = Interner::default();
        let mut intern = |function: &Function| {
            let mut row = function.clone();
            row.resize(lanes, DEAD);
            rows.intern(&row)
        };
        intern(&identity(dense.states));
        let row_of_column: Vec<usize> = dense.functions.iter().map(intern).collect();
        let row_of = dense.of_byte.iter().map(|&column| row_of_column[column] as u8).collect();
        Shuffle { lanes, row_of, rows: encode(rows.keys(), 1) }
    }
}

impl Kernel for Shuffle {
    fn name(&self) -> Option<&'static str> {
        Some("shuffle")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let lanes = number(self.lanes);
        let row_of = statics.data(&self.row_of);
        let rows = statics.aligned(&self.rows);
        Definition {
            ty: quote!(__fa::Shuffle<#lanes>),
            value: quote!(__fa::Shuffle { row_of: #row_of, rows: #rows }),
        }
    }
}
