//! Plans what an `enum` needs besides its machine.

pub mod direct;
mod framed;

use fa_check::Value;
use fa_core::__private::{Overrun, TokenDfa, merge_classes};
use fa_parse::report::{self, Result};
use fa_parse::syntax::{Engine, ItemKind, Variant};

use self::direct::Direct;
use self::framed::Framed;
use crate::dfa::Dfa;
use crate::kernel::Batch;
use crate::moves::Moves;
use crate::planner::Planner;
use crate::split::Split;
use crate::tables::Columns;

/// The steps, for each unit of a DFA's size, to merge its classes and find its cycles.
const STEPS_TO_PLAN: usize = 10;

pub struct Lexer {
    pub dfa: Dfa,
    /// The fast ways to find one token and many. Without them, each is scanned.
    pub direct: Option<Direct>,
    pub batch: Option<Batch>,
    /// What is scanned in place of `dfa`, if tokens look at their neighbours.
    pub framed: Option<Framed>,
    pub overrun: Option<Overrun>,
    /// For each variant with a language, how it gets its fields, if it has any.
    pub splits: Vec<Option<Split>>,
}

impl Lexer {
    /// A lexer that has nothing but its DFA.
    pub(crate) fn scanning(dfa: Dfa) -> Self {
        Lexer { dfa, direct: None, batch: None, framed: None, overrun: None, splits: Vec::new() }
    }
}

impl Planner<'_> {
    pub fn lexer(&mut self, framed: Option<&TokenDfa>, values: &[Option<Value>]) -> Result<Lexer> {
        let dfa = self.lexer_dfa()?;
        let (ItemKind::Enum(_, variants), Some(minimal)) =
            (&self.item.kind, &self.automata.minimal)
        else {
            return Ok(Lexer::scanning(dfa));
        };
        let plain;
        let tokens = match framed {
            Some(framed) => framed,
            None => {
                self.budget
                    .spend(STEPS_TO_PLAN * minimal.dfa.size())
                    .map_err(|_| self.out_of_work())?;
                let (dfa, classes) = merge_classes(&minimal.dfa, &self.automata.classes);
                plain = TokenDfa::plain(dfa, classes);
                &plain
            }
        };
        let columns = Columns::new(&self.alphabet.kind, &tokens.classes);
        let is_small = self.has_engine(Engine::Match);
        let skipped: Vec<bool> =
            Variant::tokens(variants).map(|variant| variant.attributes.skip).collect();
        let moves =
            (columns.is_text() && !is_small).then(|| Moves::new(tokens, &columns)).flatten();
        let direct = moves.as_ref().and_then(|moves| Direct::new(moves, &skipped));
        let batch = moves.as_ref().and_then(|moves| Batch::new(moves, &skipped));
        let framed = framed.map(|framed| self.framed(framed, columns, is_small)).transpose()?;
        let values = Variant::tokens(variants).zip(values).enumerate();
        let splits = report::all(values.map(|(index, (variant, value))| {
            value.as_ref().map(|value| self.value(index, variant, value)).transpose()
        }))?;
        Ok(Lexer { dfa, direct, batch, framed, overrun: tokens.overrun(), splits })
    }

    fn value(&mut self, index: usize, variant: &Variant, value: &Value) -> Result<Split> {
        match value {
            Value::Whole(facts) => Ok(Split::whole(facts.clone())),
            Value::Parts(proved) => {
                self.at(&variant.name.site).split_found(proved, &format!("TOKEN{index}_"))
            }
        }
    }
}
