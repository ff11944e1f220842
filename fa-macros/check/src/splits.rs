//! The claim that no word of a struct with fields has two splits.

use std::ops::Range;

use fa_core::__private::fields::{Ways, Witness};
use fa_parse::syntax::Expr;
use fa_resolve::{Lowered, Record};

use crate::Checker;
use crate::claims::{Decided, Outcome, Undecided};
use crate::misfit::{input_of, shown};

/// The most fields that are shown for each split, and the most items for each field.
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
        let tagged = self.tagged(lowered, record, Ways::All { lists: record.lists }, &expr.site);
        let tagged = tagged.map_err(|_| Undecided::Reported)?;
        let Some(splits) = tagged.two_splits(record.lists, self.setting(record), self.budget)?
        else {
            return Ok(Outcome::new(
                true,
                format!("{name} is unambiguous: no word has two splits"),
            ));
        };
        let alphabet = self.resolved.terms.alphabet();
        let texts = |split: &Witness, field: usize| match record.lists >> field & 1 {
            0 => Vec::from_iter(split.place(field)),
            _ => split.places(field),
        };
        let differs = |&field: &usize| texts(&splits[0], field) != texts(&splits[1], field);
        let fields: Vec<_> = (0..record.labels.len()).filter(differs).take(SHOWN_FIELDS).collect();
        let describe = |split: &Witness| {
            let text = |place: &Range<usize>| {
                format!("{} at {}", shown(&split.input[place.clone()], alphabet), place.start)
            };
            let value = |&field: &usize| match (&record.labels[field], &texts(split, field)[..]) {
                (label, []) => format!("{label} is not bound"),
                (label, places) => {
                    let texts: Vec<String> = places.iter().take(SHOWN_FIELDS).map(text).collect();
                    let more = if places.len() > SHOWN_FIELDS { " and more" } else { "" };
                    format!("{label} is {}{more}", texts.join(" and "))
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
