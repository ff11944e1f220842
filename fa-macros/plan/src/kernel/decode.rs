//! The decode kernel, without which a DFA that tells characters apart can have no other.

use std::rc::Rc;

use quote::quote;

use super::shift::ShiftCore;
use super::{Assembly, Core, Handle, Kernel};
use crate::tables::{Columns, Definition, Dense, High, Statics, Trie};

/// The runtime's `Decode`.
struct Decode {
    /// The classes.
    trie: Rc<Trie>,
    /// The DFA over classes: a shift kernel or a table.
    steps: Handle,
    /// The DFA over ASCII.
    ascii: Handle,
}

/// What the kernel needs of the classifier.
pub(super) struct Decoder(pub Rc<Trie>);

impl Decoder {
    /// The decoder, unless there are too many classes for a trie.
    pub(super) fn new(columns: &Columns) -> Option<Self> {
        match &columns.classifier().high {
            High::Trie(trie) => Some(Decoder(trie.clone())),
            High::Same { .. } | High::Runs => None,
        }
    }

    pub(super) fn add(self, dense: &Dense, ascii: Handle, assembly: &mut Assembly) -> Handle {
        let steps = if ShiftCore.applies(dense) {
            let over_classes = Dense::from_functions(dense.states, &dense.functions);
            ShiftCore.add(&over_classes, &Assembly::main_table, assembly)
        } else {
            assembly.main_table()
        };
        assembly.add(Rc::new(Decode { trie: self.0, steps, ascii }))
    }
}

impl Kernel for Decode {
    fn name(&self) -> Option<&'static str> {
        Some("decode")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let trie = statics.trie(&self.trie);
        let steps = self.steps.define(statics);
        let ascii = self.ascii.define(statics);
        let (steps_ty, ascii_ty) = (&steps.ty, &ascii.ty);
        Definition {
            ty: quote!(__fa::Decode<#steps_ty, #ascii_ty>),
            value: quote!(__fa::Decode { trie: &#trie, steps: &#steps, ascii: &#ascii }),
        }
    }
}
