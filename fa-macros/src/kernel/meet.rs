//! The meet kernel, for short input that a table would read. It halves the cost of that.

use std::rc::Rc;

use fa_core::__private::analysis::{Reversal, START, completed, reversal};
use fa_core::__private::{Budget, Limit};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Core, Subject, WordKernel, accepts_from};
use crate::tables::{Definition, Dense, Statics, Table, Tags, number};

/// The most states in a table that is small enough to have twice.
const MAX_STATES: usize = 512;
/// How many times larger than the DFA its reversal may be.
const MAX_GROWTH: usize = 3;
/// The steps that building the reversal may take.
const REVERSAL_STEPS: usize = 1_000_000;

/// The runtime's `Meet`, and when it is used.
pub(super) struct Meet {
    /// The DFA.
    forward: Rc<Table>,
    /// That of the reversal.
    backward: Table,
    /// For each backward state, a bit for each forward state in its set.
    sets: Vec<u8>,
    /// It is for input shorter than this.
    below: usize,
}

impl Meet {
    /// The kernel for a DFA that has this `core`.
    pub(super) fn new(
        subject: &Subject<'_>,
        core: &dyn Core,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        let states = subject.dense.states;
        let applies = states <= MAX_STATES && !subject.columns.tells_characters_apart();
        let Some(below) = core.halved_table_wins_below().filter(|_| applies) else {
            return Ok(None);
        };
        let max_states = MAX_GROWTH * subject.dfa.len();
        let found = budget.attempt(REVERSAL_STEPS, |b| reversal(subject.dfa, max_states, b))?;
        Ok(found.map(|reversal| Meet {
            forward: subject.table.clone(),
            backward: Dense::new(&reversal.dfa, subject.columns).table(),
            sets: sets(&reversal, states),
            below,
        }))
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let forward_width = number(self.forward.width.bytes());
        let backward_width = number(self.backward.width.bytes());
        let forward = statics.main_table(&self.forward);
        let backward = statics.table(&self.backward).value;
        let sets = statics.data(&self.sets);
        Definition {
            ty: quote!(__fa::Meet<#forward_width, #backward_width>),
            value: quote!(__fa::Meet { forward: &#forward, backward: #backward, sets: #sets }),
        }
    }
}

fn sets(reversal: &Reversal, forward_states: usize) -> Vec<u8> {
    let backward_states = completed(reversal.dfa.len());
    let mut bits = vec![0; (backward_states * forward_states).div_ceil(8)];
    for (back, set) in reversal.sets.iter().enumerate() {
        for &front in set {
            let bit = completed(back) * forward_states + completed(front);
            bits[bit / 8] |= 1 << (bit % 8);
        }
    }
    bits
}

impl WordKernel for Meet {
    fn name(&self) -> &'static str {
        "meet"
    }

    fn accepts(&self, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let meet = statics.define("MEET", |statics| self.definition(statics));
        let below = self.below;
        let otherwise = accepts_from(START, quote!(input), tags, statics);
        quote!(if input.len() < #below { #meet.accepts(input) } else { #otherwise })
    }
}
