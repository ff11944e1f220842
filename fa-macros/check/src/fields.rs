//! Proves that each field of a `struct` or a variant gets a text that its type can be made from.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use fa_core::__private::fields::{Demand, Setting, Tagged, Texts, Ways};
use fa_core::__private::{Grid, Kind, Limit, Section, TermId, compile};
use fa_parse::report::{self, Reported, Result, Site, excerpt};
use fa_parse::syntax::{Conversion, Field, Fields, List};
use fa_resolve::{Lowered, Origin, Record, ReportLimit};

use crate::Checker;
use crate::misfit::{BadText, Misfit, cannot_prove, miscount_message};

/// The texts that are UTF-8.
pub(crate) const UTF8: &str = "(?su).*";

/// The automaton of a struct's fields, all of which have been proved.
pub struct Proved {
    pub tagged: Tagged,
    pub facts: Vec<Facts>,
}

/// What is known of a field beyond its declaration.
#[derive(Clone)]
pub struct Facts {
    pub making: Making,
    /// Whether its text may begin with `+` or `-`.
    pub may_have_sign: bool,
    pub is_list: bool,
}

/// How a value is made.
#[derive(Clone)]
pub enum Making {
    /// As its `Conversion` says.
    Converted,
    /// As a token of an `enum` of the block.
    Token,
    /// As a word of a struct of the block. If the text `is_str`, a `From<&str>` comes first.
    Word { is_str: bool },
    /// Only by such a `From<&str>`. If the struct has none, this is the error.
    FromTextOr(String),
}

/// The fields of a variant, all of which have been proved.
pub enum Value {
    /// One field takes the whole token.
    Whole(Facts),
    Parts(Box<Proved>),
}

/// The texts that a type takes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Format {
    Pattern(&'static str),
    Integer { radix: u32, max: u128, max_negated: Option<u128> },
    Words(TermId),
}

/// That one field gets what its type needs.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    tagged: &'a Tagged,
    fields: &'a Fields,
    pub record: &'a Record,
    number: usize,
    pub field: &'a Field,
}

/// The formats that the block has needed so far.
pub(crate) type Formats = HashMap<Format, Rc<Texts>>;

impl<'a> Checker<'a> {
    pub(crate) fn fields(
        &mut self,
        fields: &Fields,
        lowered: &Lowered,
        record: &Record,
        site: &Site,
    ) -> Result<Proved> {
        let tagged = self.tagged(lowered, record, Ways::Preferred, site)?;
        let numbered = fields.enabled().enumerate();
        let facts = report::all(numbered.map(|(number, field)| {
            let making = self.prove(Claim { tagged: &tagged, fields, record, number, field })?;
            let may_have_sign =
                ['+', '-'].iter().any(|&sign| tagged.may_begin_with(number, sign.into()));
            Ok(Facts { making, may_have_sign, is_list: field.ty.list.is_some() })
        }))?;
        Ok(Proved { tagged, facts })
    }

    /// The same for a variant. A type that takes any text needs no automaton to take a whole token.
    pub(crate) fn value(
        &mut self,
        fields: &Fields,
        lowered: &Lowered,
        record: &Record,
        site: &Site,
    ) -> Result<Value> {
        let Some(field) = fields.enabled().next().filter(|_| record.is_whole_token) else {
            return Ok(Value::Parts(Box::new(self.fields(fields, lowered, record, site)?)));
        };
        let is_bytes = self.resolved.terms.alphabet().kind == Kind::Bytes;
        Ok(Value::Whole(
            match (&record.origins[0], format_of(field, &record.origins[0], is_bytes)) {
                (Origin::Outside, None) => {
                    Facts { making: Making::Converted, may_have_sign: true, is_list: false }
                }
                _ => self.fields(fields, lowered, record, site)?.facts.remove(0),
            },
        ))
    }

    pub(crate) fn tagged(
        &mut self,
        lowered: &Lowered,
        record: &Record,
        ways: Ways,
        site: &Site,
    ) -> Result<Tagged> {
        if let Some((pattern, place)) = lowered.context.inner_look.as_deref() {
            let message = format!(
                "a struct with fields cannot have an anchor or a word boundary inside `prefixes` or `shortest`{}\n\
                 help: remove it",
                excerpt(pattern, place)
            );
            return Err(self.report.error(site, message));
        }
        let max_states = self.max_states().max(lowered.max_states.unwrap_or(0));
        let tagged = compile(&self.resolved.terms, &[record.term], max_states, self.budget)
            .and_then(|mut compiled| Tagged::new(&mut compiled, record.term, ways, self.budget));
        tagged.map_err(|failure| match failure.limit {
            Limit::DfaStates(_) => {
                let operand = self.resolved.site_of(failure, self.index).unwrap_or(site);
                let lead = "this operand needs a DFA to be split into fields";
                self.report.limit(operand, lead, failure.limit)
            }
            limit => self.report.limit(site, "this is too large to split into fields", limit),
        })
    }

    pub(crate) fn setting(&self, record: &Record) -> Setting<'a> {
        Setting { kind: &self.resolved.terms.alphabet().kind, is_searched: record.is_searched }
    }

    fn prove(&mut self, claim: Claim<'_>) -> Result<Making> {
        self.prove_bindings(claim)?;
        let origin = &claim.record.origins[claim.number];
        let is_bytes = self.resolved.terms.alphabet().kind == Kind::Bytes;
        let making = match origin {
            Origin::Outside => Making::Converted,
            Origin::Lexer(_) => Making::Token,
            Origin::Struct(nested) => return self.prove_nested(claim, nested),
        };
        let Some(format) = format_of(claim.field, origin, is_bytes) else { return Ok(making) };
        let Some(bad) = self.bad_text(claim, format)? else { return Ok(making) };
        let is_utf8 = !is_bytes || self.bad_text(claim, Format::Pattern(UTF8))?.is_none();
        let message = self.misfit(claim, &bad, is_utf8);
        Err(self.report.error(&claim.field.site, message))
    }

    /// Proves that a field is bound as often as its type needs.
    fn prove_bindings(
        &mut self,
        Claim { tagged, record, number, field, .. }: Claim<'_>,
    ) -> Result<()> {
        let demand = match field.ty.list {
            Some(List::Array(len)) => Demand::Count { count: len, or_none: field.ty.is_optional },
            None if !field.ty.is_optional => Demand::Bound,
            _ => return Ok(()),
        };
        let refuted = tagged.refute(number, demand, self.setting(record), self.budget);
        let Some(witness) = refuted.map_err(|limit| self.undecided(field, limit))? else {
            return Ok(());
        };
        let message = miscount_message(field, number, &witness, self.resolved.terms.alphabet());
        Err(self.report.error(&field.site, message))
    }

    pub(crate) fn bad_text(&mut self, claim: Claim<'_>, format: Format) -> Result<Option<BadText>> {
        self.try_bad_text(claim, format).map_err(|limit| self.undecided(claim.field, limit))
    }

    /// A text that a field can get, and that is not in a `format`.
    pub(crate) fn try_bad_text(
        &mut self,
        Claim { tagged, record, number, field, .. }: Claim<'_>,
        format: Format,
    ) -> std::result::Result<Option<BadText>, Limit> {
        let texts = self.texts(format)?;
        let demand =
            if field.ty.list.is_some() { Demand::Each(&texts) } else { Demand::Last(&texts) };
        let Some(witness) = tagged.refute(number, demand, self.setting(record), self.budget)?
        else {
            return Ok(None);
        };
        let is_bad = |place: &Range<usize>| !texts.contains(&witness.input[place.clone()]);
        let place = witness.places(number).into_iter().rfind(is_bad).unwrap_or_default();
        Ok(Some(BadText { witness, place }))
    }

    pub(crate) fn misfit(&self, claim: Claim<'_>, bad: &BadText, is_utf8: bool) -> String {
        let Claim { fields, record, number, field, .. } = claim;
        let alphabet = self.resolved.terms.alphabet();
        Misfit { fields, field, number, bad, alphabet, is_utf8, record }.message()
    }

    fn undecided(&mut self, field: &Field, limit: Limit) -> Reported {
        self.report.limit(&field.site, &cannot_prove(field), limit)
    }

    fn texts(&mut self, format: Format) -> std::result::Result<Rc<Texts>, Limit> {
        if let Some(known) = self.formats.get(&format) {
            return Ok(known.clone());
        }
        let terms = &self.resolved.terms;
        let texts = Rc::new(match format {
            Format::Pattern(pattern) => {
                Texts::of_pattern(pattern, &terms.alphabet().kind, self.budget)
            }
            Format::Integer { radix, max, max_negated } => {
                Texts::of_integers(radix, max, max_negated, self.budget)
            }
            Format::Words(term) => Texts::of_term(terms, term, self.max_states(), self.budget),
        }?);
        self.formats.insert(format, texts.clone());
        Ok(texts)
    }

    /// For `#[explain]`: each field in a shortest word that binds it.
    pub(crate) fn explain_fields(
        &mut self,
        fields: &Fields,
        tagged: &Tagged,
        record: &Record,
    ) -> Result<Section> {
        let alphabet = self.resolved.terms.alphabet();
        let mut rows = Vec::new();
        for (number, field) in fields.enabled().enumerate() {
            let found = tagged.refute(
                number,
                Demand::Last(&Texts::none()),
                self.setting(record),
                self.budget,
            );
            let too_much =
                |limit| self.report.limit(&field.site, "this is too much to explain", limit);
            let example = found.map_err(too_much)?.and_then(|witness| {
                let text = &witness.input[witness.place(number)?];
                Some([alphabet.word(&witness.input), alphabet.word(text)])
            });
            let [input, text] = example.unwrap_or_else(|| ["none".to_owned(), String::new()]);
            rows.push(vec![field.label.replace('`', ""), input, text]);
        }
        let header = ["field", "input", "its text"].map(str::to_owned).into();
        Ok(Section {
            title: "Fields",
            lead: "Each field, in a shortest input that binds it.",
            drawing: None,
            grid: Some(Grid { header, rows }),
            notes: Vec::new(),
        })
    }
}

/// The texts that a field can take, unless it takes all.
fn format_of(field: &Field, origin: &Origin, is_bytes: bool) -> Option<Format> {
    match (&field.ty.conversion, origin) {
        (_, Origin::Lexer(term)) => Some(Format::Words(*term)),
        (Conversion::Place | Conversion::Bytes | Conversion::Optional, _) => None,
        (Conversion::Integer(integer), _) => Some(Format::Integer {
            radix: field.radix(),
            max: integer.max(),
            max_negated: integer.max_negated(),
        }),
        (Conversion::Primitive(primitive), _) => Some(Format::Pattern(primitive.pattern)),
        (Conversion::Text | Conversion::Fallible(_) | Conversion::Other, _) => {
            is_bytes.then_some(Format::Pattern(UTF8))
        }
    }
}
