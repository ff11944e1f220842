//! The choice between two kernels by the length of the input.

use std::rc::Rc;

use quote::quote;

use super::{Assembly, Handle, Kernel};
use crate::tables::{Definition, Statics, number};

/// Input from this length on repays the start of a stride or of lanes.
pub(super) const LONG: usize = 256;

/// The runtime's `ByLength`.
struct ByLength {
    /// The kernel that is quick to start.
    short: Handle,
    /// The kernel that is quick once started.
    long: Handle,
    /// The length from which that pays.
    from: usize,
}

pub(super) fn add(short: &Handle, long: Handle, from: usize, assembly: &mut Assembly) -> Handle {
    assembly.add(Rc::new(ByLength { short: short.clone(), long, from }))
}

impl Kernel for ByLength {
    fn name(&self) -> Option<&'static str> {
        None
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let short = self.short.define(statics);
        let long = self.long.define(statics);
        let from = number(self.from);
        let (short_ty, long_ty) = (&short.ty, &long.ty);
        Definition {
            ty: quote!(__fa::ByLength<#short_ty, #long_ty>),
            value: quote!(__fa::ByLength { short: &#short, long: &#long, from: #from }),
        }
    }
}
