//! The table kernel, for a DFA of any size. The table engine has the same layout, so that is with
//! the shared tables.

use super::{AddTable, Assembly, Core, Handle, Kernel, lanes};
use crate::tables::{Definition, Dense, Statics, Table};

const COST: usize = 50;
/// A table past the first-level cache costs twice as much, if input reaches all of it.
const CACHE_BYTES: usize = 48 << 10;

pub(super) struct TableCore;

impl Core for TableCore {
    fn applies(&self, _: &Dense) -> bool {
        true
    }

    fn bytes(&self, dense: &Dense) -> usize {
        dense.functions.len() * dense.column_bytes()
    }

    fn cost(&self, dense: &Dense, in_lanes: bool) -> usize {
        let cost = if in_lanes { lanes::COST } else { COST };
        if self.bytes(dense) > CACHE_BYTES { 2 * cost } else { cost }
    }

    fn add(&self, _: &Dense, table: AddTable<'_>, assembly: &mut Assembly) -> Handle {
        table(assembly)
    }

    fn needs_table(&self) -> bool {
        true
    }
}

impl Kernel for Table {
    fn name(&self) -> Option<&'static str> {
        Some("table")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        statics.table(self)
    }
}
