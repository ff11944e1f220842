//! The wide shuffle, for up to 64 states. Without AVX-512 it gives way to a table.

use std::rc::Rc;

use quote::quote;

use super::shuffle::Shuffle;
use super::{AddTable, Assembly, Core, Handle, Kernel, Subject, by_length};
use crate::tables::{Definition, Dense, Statics};

const COST: usize = 18;
const LANES: usize = 64;
/// Input from this length on repays the start of the kernel.
const WORTHWHILE: usize = 32;

/// The runtime's `Wide`.
struct Wide {
    /// The rows.
    shuffle: Shuffle,
    /// What runs on other processors.
    otherwise: Handle,
}

pub(super) struct WideCore;

impl Core for WideCore {
    fn applies(&self, dense: &Dense) -> bool {
        Shuffle::fits(dense, LANES)
    }

    fn bytes(&self, dense: &Dense) -> usize {
        dense.functions.len() * (LANES + dense.column_bytes())
    }

    fn cost(&self, _: &Dense, _: bool) -> usize {
        COST
    }

    fn add(&self, dense: &Dense, table: AddTable<'_>, assembly: &mut Assembly) -> Handle {
        let otherwise = table(assembly);
        assembly.add(Rc::new(Wide { shuffle: Shuffle::new(dense, LANES), otherwise }))
    }

    fn add_for_short_input(&self, subject: &Subject<'_>, assembly: &mut Assembly) -> Handle {
        let table = assembly.main_table();
        if !subject.reaches(WORTHWHILE) {
            return table;
        }
        let wide = self.add(subject.dense, &Assembly::main_table, assembly);
        by_length::add(&table, wide, WORTHWHILE, assembly)
    }

    fn needs_table(&self) -> bool {
        true
    }
}

impl Kernel for Wide {
    fn name(&self) -> Option<&'static str> {
        Some("wide shuffle")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let shuffle = self.shuffle.definition(statics).value;
        let otherwise = self.otherwise.define(statics);
        let otherwise_ty = &otherwise.ty;
        Definition {
            ty: quote!(__fa::Wide<#otherwise_ty>),
            value: quote!(__fa::Wide { shuffle: #shuffle, otherwise: &#otherwise }),
        }
    }
}
