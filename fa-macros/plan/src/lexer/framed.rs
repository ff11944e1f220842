//! The table of a lexer whose tokens look at their neighbours.

use fa_core::__private::TokenDfa;
use fa_core::__private::analysis::{DEAD, completed};
use fa_parse::report::Result;
use quote::quote;

use crate::fit::{MAX_TABLE_BYTES, STEPS_PER_BYTE};
use crate::planner::Planner;
use crate::tables::{Columns, Definition, Static, Statics, encode, number};

/// A cell has a state and a tag, in so many bytes each.
const WIDTH: usize = 2;

/// The runtime's `FramedDfa`.
pub struct Framed {
    columns: Columns,
    /// Whether the classifier is to be small rather than fast.
    is_small: bool,
    pub states: usize,
    starts: Vec<usize>,
    cells: Vec<usize>,
}

impl Planner<'_> {
    pub(super) fn framed(
        &mut self,
        dfa: &TokenDfa,
        columns: Columns,
        is_small: bool,
    ) -> Result<Framed> {
        let neighbours = columns.neighbours();
        let states = dfa.dfa.len();
        let bytes = 2 * WIDTH * neighbours.len() * completed(states);
        if states > u16::MAX.into() || bytes > MAX_TABLE_BYTES {
            let message = format!(
                "tokens that look at their neighbours make a DFA of {states} states here, whose table is too large\n\
                 help: split the `enum`, or do without anchors, word boundaries and guards"
            );
            return Err(self.report.error(self.site, message));
        }
        self.budget.spend(STEPS_PER_BYTE * bytes).map_err(|_| self.out_of_work())?;

        let mut cells = vec![0; 2 * neighbours.len()];
        for state in 0..states {
            let mut targets = vec![DEAD; neighbours.len()];
            for edge in dfa.dfa.edges(state) {
                targets[edge.class] = completed(edge.target);
            }
            for &neighbour in &neighbours {
                cells.extend([targets[neighbour], dfa.end(state, neighbour)]);
            }
        }
        let start = |&neighbour: &usize| dfa.starts[neighbour].map_or(DEAD, completed);
        Ok(Framed {
            starts: neighbours.iter().map(start).collect(),
            columns,
            is_small,
            states,
            cells,
        })
    }
}

impl Framed {
    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define("FRAMED", |statics| {
            let symbols = statics.symbols_of(&self.columns);
            let classifier = statics.classifier_for("FRAMED_", &self.columns, self.is_small);
            let edge = number(self.columns.len());
            let [starts, cells] = [&self.starts, &self.cells].map(|table| statics.data(&encode(table, WIDTH)));
            Definition {
                ty: quote!(__fa::FramedDfa),
                value: quote! {
                    __fa::FramedDfa { symbols: #symbols, classifier: &#classifier, edge: #edge, starts: #starts, cells: #cells }
                },
            }
        })
    }
}
