//! Plans what an `enum` needs besides its machine.

mod direct;
mod framed;

use fa_base::CollectVec;
use fa_core::__private::{Overrun, TokenDfa, merge_classes};

use self::direct::Direct;
use self::framed::Framed;
use crate::check::{Checked, Value};
use crate::kernel::Batch;
use crate::planner::Planner;
use crate::report::{self, Result};
use crate::split::Split;
use crate::syntax::{Engine, Variant};
use crate::tables::Columns;
use fa_lower::moves::Moves;

/// The steps, for each unit of a DFA's size, to merge its classes and find its cycles.
const STEPS_TO_PLAN: usize = 10;

#[derive(Default)]
pub struct Lexer {
    /// The fast ways to find one token and many. Without them, each is scanned.
    pub direct: Option<Direct>,
    pub batch: Option<Batch>,
    /// What is scanned in place of the machine, if tokens look at their neighbours.
    pub framed: Option<Framed>,
    pub overrun: Option<Overrun>,
    /// For each variant with a language, how it gets its fields, if it has any.
    pub splits: Vec<Option<Split>>,
}

impl Planner<'_> {
    /// The plan of a lexer whose machine has been planned, so that it has a DFA.
    pub fn lexer(&mut self, variants: &[Variant], checked: &Checked) -> Result<Lexer> {
        let plain;
        let dfa = match (&checked.framed, &checked.minimal) {
            (Some(framed), _) => framed,
            (None, None) => return Ok(Lexer::default()),
            (None, Some(minimal)) => {
                let paid = self.budget.spend(STEPS_TO_PLAN * minimal.dfa.size());
                paid.map_err(|limit| {
                    self.report.limit(self.site, "this is too large to build", limit)
                })?;
                let (dfa, classes) = merge_classes(&minimal.dfa, &checked.classes);
                plain = TokenDfa::plain(dfa, classes);
                &plain
            }
        };
        let columns = Columns::new(self.kind, &dfa.classes);
        let is_small = self.has_engine(Engine::Match);
        let skipped: Vec<bool> =
            Variant::tokens(variants).map(|variant| variant.attributes.skip).collect_vec();
        let moves = (columns.is_text() && !is_small).then(|| Moves::new(dfa, &columns)).flatten();
        let direct = moves.as_ref().and_then(|moves| Direct::new(moves, &skipped));
        let batch = moves.as_ref().and_then(|moves| Batch::new(moves, &skipped));
        let framed =
            checked.framed.as_ref().map(|dfa| self.framed(dfa, columns, is_small)).transpose()?;
        let values = Variant::tokens(variants).zip(&checked.values).enumerate();
        let splits = values.map(|(index, (variant, value))| {
            value.as_ref().map(|value| self.value(index, variant, value)).transpose()
        });
        Ok(Lexer { direct, batch, framed, overrun: dfa.overrun(), splits: report::all(splits)? })
    }

    fn value(&mut self, index: usize, variant: &Variant, value: &Value) -> Result<Split> {
        match value {
            Value::Whole(facts) => Ok(Split::whole(*facts)),
            Value::Parts(proved) => {
                self.at(&variant.name.site).split_found(proved, &format!("TOKEN{index}_"))
            }
        }
    }
}
