//! Proves that each field of a `struct` or a variant gets a text that its type can be made from.

use std::collections::HashMap;
use std::rc::Rc;

use fa_core::__private::fields::{Demand, Setting, Tagged, Texts, Ways, Witness};
use fa_core::__private::{Grid, Kind, Limit, Section, TermId, compile};
use fa_parse::report::{self, Reported, Result, Site, excerpt};
use fa_parse::syntax::{Conversion, Field, Fields};
use fa_resolve::{Lowered, Record, ReportLimit};

use crate::Checker;
use crate::misfit::{Misfit, unbound_message};

/// The texts that are UTF-8.
const UTF8: &str = "(?su).*";

/// The automaton of a struct's fields, all of which have been proved.
pub struct Proved {
    pub tagged: Tagged,
    /// For each field, whether its type is an `enum` of the block.
    pub is_token: Vec<bool>,
}

/// What is known of a field beyond its declaration.
#[derive(Clone, Copy)]
pub struct Facts {
    /// Whether its type is an `enum` of the block.
    pub is_token: bool,
    /// Whether its text may begin with `+` or `-`.
    pub may_have_sign: bool,
}

impl Proved {
    pub fn facts(&self) -> Vec<Facts> {
        let facts = |(field, &is_token)| {
            let begins_with = |sign: char| self.tagged.may_begin_with(field, sign.into());
            Facts { is_token, may_have_sign: begins_with('+') || begins_with('-') }
        };
        self.is_token.iter().enumerate().map(facts).collect()
    }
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
    Tokens(TermId),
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
        report::all(
            numbered.map(|(number, field)| self.prove(&tagged, fields, record, number, field)),
        )?;
        Ok(Proved { tagged, is_token: record.tokens.iter().map(Option::is_some).collect() })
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
        Ok(Value::Whole(match format_of(field, record.tokens[0], is_bytes) {
            Some(_) => self.fields(fields, lowered, record, site)?.facts()[0],
            None => Facts { is_token: false, may_have_sign: true },
        }))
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

    fn prove(
        &mut self,
        tagged: &Tagged,
        fields: &Fields,
        record: &Record,
        number: usize,
        field: &Field,
    ) -> Result<()> {
        let setting = self.setting(record);
        let alphabet = self.resolved.terms.alphabet();
        if !field.ty.is_optional {
            let unbound = tagged.refute(number, Demand::Bound, setting, self.budget);
            if let Some(witness) = unbound.map_err(|limit| self.undecided(field, limit))? {
                return Err(self
                    .report
                    .error(&field.site, unbound_message(field, &witness, alphabet)));
            }
        }

        let is_bytes = alphabet.kind == Kind::Bytes;
        let Some(format) = format_of(field, record.tokens[number], is_bytes) else { return Ok(()) };
        let mut refute = |format| -> Result<Option<Witness>> {
            let found = self.texts(format).and_then(|texts| {
                tagged.refute(number, Demand::Last(&texts), setting, self.budget)
            });
            found.map_err(|limit| self.undecided(field, limit))
        };
        let Some(witness) = refute(format)? else { return Ok(()) };
        let is_utf8 = !is_bytes || refute(Format::Pattern(UTF8))?.is_none();
        let misfit = Misfit { fields, field, number, witness: &witness, alphabet, is_utf8, record };
        Err(self.report.error(&field.site, misfit.message()))
    }

    fn undecided(&mut self, field: &Field, limit: Limit) -> Reported {
        let what = format!("cannot prove that {} always gets a `{}`", field.label, field.ty.text);
        self.report.limit(&field.site, &what, limit)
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
            Format::Tokens(term) => Texts::of_term(terms, term, self.max_states(), self.budget),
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

/// The texts that a field can take, unless it takes all. Its type may be an enum with `tokens`.
fn format_of(field: &Field, tokens: Option<TermId>, is_bytes: bool) -> Option<Format> {
    match (&field.ty.conversion, tokens) {
        (_, Some(term)) => Some(Format::Tokens(term)),
        (Conversion::Place | Conversion::Bytes | Conversion::Optional, _) => None,
        (Conversion::Integer(integer), _) => Some(Format::Integer {
            radix: field.radix(),
            max: integer.max(),
            max_negated: integer.max_negated(),
        }),
        (Conversion::Primitive(primitive), _) => Some(Format::Pattern(primitive.pattern)),
        (Conversion::Text | Conversion::Fallible(_) | Conversion::Other(_), _) => {
            is_bytes.then_some(Format::Pattern(UTF8))
        }
    }
}
