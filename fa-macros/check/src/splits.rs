//! The claim that no word of a struct with fields has two splits.

use fa_core::__private::fields::{Ways, Witness};
use fa_parse::syntax::Expr;
use fa_resolve::{Lowered, Record};

use crate::Checker;
use crate::claims::{Decided, Outcome, Undecided};
use crate::misfit::{input_of, shown};

/// The most fields that are shown for each split.
const SHOWN_FIELDS: usize = 6;

impl Checker<'_> {
    /// Whether `record`, which `expr` calls by `name`, is unambiguous.
    pub(crate) fn has_one_split(
        &mut self,
        name: &str,
        expr: &Expr,
        lowered: &Lowered,
        record: &Record,
    ) -> Decided {
        let tagged = self.tagged(lowered, record, Ways::All, &expr.site);
        let tagged = tagged.map_err(|_| Undecided::Reported)?;
        let Some(splits) = tagged.two_splits(self.setting(record), self.budget)? else {
            return Ok(Outcome::new(
                true,
                format!("{name} is unambiguous: no word has two splits"),
            ));
        };
        let alphabet = self.resolved.terms.alphabet();
        let differs = |&field: &usize| splits[0].place(field) != splits[1].place(field);
        let fields: Vec<_> = (0..record.labels.len()).filter(differs).take(SHOWN_FIELDS).collect();
        let describe = |split: &Witness| {
            let value = |&field: &usize| match (&record.labels[field], split.place(field)) {
                (label, None) => format!("{label} is not bound"),
                (label, Some(place)) => {
                    let text = shown(&split.input[place.clone()], alphabet);
                    format!("{label} is {text} at {}", place.start)
                }
            };
            fields.iter().map(value).collect::<Vec<_>>().join(", ")
        };
        let evidence = format!(
            "{name} is ambiguous: {} has two splits:\n    {}\n    {}",
            input_of(&splits[0], alphabet),
            describe(&splits[0]),
            describe(&splits[1]),
        );
        Ok(Outcome::new(false, evidence))
    }
}
