//! The messages for a field whose proof has failed: the witness, and what to do about it.

use std::ops::Range;

use fa_core::__private::fields::Witness;
use fa_core::__private::{Alphabet, Kind, Symbol};
use fa_parse::report::counted;
use fa_parse::syntax::{Conversion, Field, Fields, IntegerType, List, Owner, Primitive};
use fa_resolve::{Origin, Record};

/// The most symbols of a word that are shown, half from each end.
const SHOWN: usize = 120;

/// For a field that is not bound as often as it has to be.
pub(crate) fn miscount_message(
    field: &Field,
    number: usize,
    witness: &Witness,
    alphabet: &Alphabet,
) -> String {
    let Field { label, ty, .. } = field;
    let input = input_of(witness, alphabet);
    let Some(List::Array(len)) = ty.list else {
        let help = match &*ty.text {
            list if list.starts_with("Vec<") => {
                "to take every text as an item, mark it `#[each]`".to_owned()
            }
            ty => format!("make it `Option<{ty}>`"),
        };
        return format!("{label} is not always bound: {input} has no {label}\nhelp: {help}");
    };
    let count = counted(witness.places(number).len(), "time");
    format!(
        "{label} is an array of {len}, but {input} binds it {count}\n\
         help: to take any number of items, make it `Vec<{}>`",
        ty.text
    )
}

pub(crate) fn cannot_prove(field: &Field) -> String {
    format!("cannot prove that {} always gets a `{}`", field.label, field.ty.text)
}

/// A text in the input of a witness.
pub(crate) struct BadText {
    pub witness: Witness,
    pub place: Range<usize>,
}

/// The word of a witness, and what it has to be next to.
pub(crate) fn input_of(witness: &Witness, alphabet: &Alphabet) -> String {
    let word = shown(&witness.input[witness.word.clone()], alphabet);
    if witness.word.len() == witness.input.len() {
        return word;
    }
    format!("the match {word} in {}", shown(&witness.input, alphabet))
}

pub(crate) fn shown(word: &[Symbol], alphabet: &Alphabet) -> String {
    if word.len() <= SHOWN {
        return alphabet.word(word);
    }
    let start = alphabet.word(&word[..SHOWN / 2]);
    let end = alphabet.word(&word[word.len() - SHOWN / 2..]);
    format!("{start} ... {end} ({} symbols)", word.len())
}

/// A field that can get a text from which its type cannot be made.
pub(crate) struct Misfit<'a> {
    pub fields: &'a Fields,
    pub field: &'a Field,
    pub number: usize,
    pub bad: &'a BadText,
    pub alphabet: &'a Alphabet,
    /// Whether all of its texts are UTF-8.
    pub is_utf8: bool,
    pub record: &'a Record,
}

/// What is wrong with a text, and the two ways out.
struct Diagnosis {
    fault: String,
    /// How to let through only good texts.
    narrowing: String,
    /// The error of the type's `FromStr`, if it has one.
    error: Option<&'static str>,
}

impl Misfit<'_> {
    pub(crate) fn message(&self) -> String {
        let Misfit { field, bad: BadText { witness, place }, alphabet, .. } = *self;
        let text = &witness.input[place.clone()];
        let Diagnosis { fault, narrowing, error } = self.diagnosis(text);
        let mut message =
            format!("{} can be {}, which {fault}", field.label, shown(text, alphabet));
        if place.len() < witness.input.len() {
            message += &format!("\nnote: it gets that from {}", input_of(witness, alphabet));
        }
        let slip = self.likely_slip(text).filter(|_| error.is_some());
        let named =
            self.record.with_named_field.as_ref().filter(|_| self.has_more_than_value(text));
        let other_type = Some(self.other_type(error.filter(|_| named.is_none())));
        let helps = match named {
            Some(named) => {
                message += "\nnote: one unnamed field takes the whole token, and not a group of it";
                let narrowing = Some(narrowing).filter(|_| self.is_struct());
                [Some(format!("to take a part, name the field: {named}")), narrowing, other_type]
            }
            // What a token or a search does not match is not refused: a part of it may match.
            None if self.record.is_searched && error.is_some() => {
                [other_type, slip, Some(narrowing)]
            }
            None => [slip, Some(narrowing), other_type],
        };
        let helps: Vec<String> = helps.into_iter().flatten().collect();
        format!("{message}\nhelp: {}", helps.join("\nhelp: or "))
    }

    /// Tells of a type that takes every text. With the `error` of `FromStr`, that is a `Result`.
    fn other_type(&self, error: Option<&str>) -> String {
        let field = self.field;
        let radix = if field.attributes.radix.is_some() { ", and no `#[radix]`," } else { "" };
        match error {
            _ if matches!(self.alphabet.kind, Kind::Variants(_)) => {
                format!("take its place with `{}`", field.ty.with_value("core::ops::Range<usize>"))
            }
            _ if !self.is_utf8 => {
                format!("take the bytes as they are{radix} with {}", self.borrowed("[u8]"))
            }
            Some(error) => {
                let result =
                    self.field.ty.with_value(&format!("Result<{}, {error}>", field.ty.text));
                format!("keep the failure with `{result}`")
            }
            None => format!("take the text as it is{radix} with {}", self.borrowed("str")),
        }
    }

    /// Whether its type is an `enum` of the block.
    fn is_token(&self) -> bool {
        matches!(self.record.origins[self.number], Origin::Lexer(_))
    }

    /// Whether its type is a struct of the block.
    fn is_struct(&self) -> bool {
        matches!(self.record.origins[self.number], Origin::Struct(_))
    }

    /// Whether `text` seems to be a value with something around it, such as a prefix or quotes.
    fn has_more_than_value(&self, text: &[Symbol]) -> bool {
        let mut chars = text.iter().filter_map(|&symbol| char::from_u32(symbol));
        match self.field.ty.conversion {
            _ if text.iter().any(|&symbol| is_foreign_digit(symbol)) => false,
            Conversion::Integer(integer) => {
                let signs: &[char] =
                    if integer.max_negated().is_some() { &['+', '-'] } else { &['+'] };
                let text: String = chars.collect();
                let digits = text.strip_prefix(signs).unwrap_or(&text);
                digits.chars().any(|c| !c.is_digit(self.field.radix()))
            }
            Conversion::Primitive(Primitive { name: "f32" | "f64", .. }) => {
                chars.any(|c| !c.is_ascii_digit() && !"+-.eE".contains(c))
            }
            Conversion::Primitive(_) => text.len() > 1,
            _ => self.is_token() || self.is_struct(),
        }
    }

    /// The remedy for a common mistake that would let `text` through.
    fn likely_slip(&self, text: &[Symbol]) -> Option<String> {
        if text.iter().any(|&symbol| is_foreign_digit(symbol)) {
            return Some(r"`\d` has the digits of all scripts, so write `[0-9]`".to_owned());
        } else if !text.is_empty() || !self.field.ty.is_optional || self.field.ty.list.is_some() {
            return None;
        }
        let outside = match &self.field.name {
            Some(name) => format!("({} @ ...)?", name.ident),
            None => "(...)?".to_owned(),
        };
        Some(format!("to get `None` for no text, make the binding optional, as in `{outside}`"))
    }

    fn diagnosis(&self, text: &[Symbol]) -> Diagnosis {
        let ty = &self.field.ty.text;
        match self.field.ty.conversion {
            Conversion::Integer(integer) => self.of_integer(integer, text),
            Conversion::Primitive(primitive) => Diagnosis {
                fault: format!("does not parse as `{ty}`"),
                narrowing: self.rebound("texts that do, as in", primitive.example),
                error: Some(primitive.error),
            },
            _ if self.is_struct() => {
                let name =
                    self.field.ty.name.as_ref().map_or(ty.clone(), |name| name.ident.to_string());
                Diagnosis {
                    fault: format!("is not in the language of `{name}`"),
                    narrowing: self.rebound("that language:", &name),
                    error: None,
                }
            }
            _ if self.is_token() => Diagnosis {
                fault: format!("is no token of `{ty}`"),
                narrowing: self.rebound("those tokens:", ty),
                error: None,
            },
            _ => Diagnosis {
                fault: "is not UTF-8".to_owned(),
                narrowing: r#"let it match only ASCII, or whole characters as `re("(?u).")` does"#
                    .to_owned(),
                error: None,
            },
        }
    }

    fn of_integer(&self, integer: IntegerType, text: &[Symbol]) -> Diagnosis {
        let radix = self.field.radix();
        let name = integer.name;
        let text: String = text.iter().filter_map(|&symbol| char::from_u32(symbol)).collect();
        let digits = text.strip_prefix(['+', '-']).unwrap_or(&text);
        let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
        let fault = match is_number {
            false if radix == 10 => "is not a number".to_owned(),
            false => format!("is not a number in radix {radix}"),
            true if text.starts_with('-') && integer.max_negated().is_none() => {
                format!("has a minus sign, and `{name}` takes none")
            }
            true if integer.depends_on_target() => format!("does not fit in a `{name}` of 32 bits"),
            true if radix == 10 => format!("does not fit in `{name}`"),
            true => format!("in radix {radix} does not fit in `{name}`"),
        };
        let fitting = match radix {
            10 => decimal_of(integer),
            _ => digits_of(integer, radix),
        };
        let mut narrowing = self.rebound("numbers that fit, as in", &fitting);
        if radix == 10 && is_number && digits == text {
            let padded = fitting.replace(')', &format!(", {})", digits.len()));
            narrowing += &format!(", or with leading zeros `{padded}`");
        }
        narrowing += &self.edges_of_number();
        Diagnosis { fault, narrowing, error: Some("core::num::ParseIntError") }
    }

    /// For a number at an edge of a token or a match, what keeps a part of a longer one from matching.
    fn edges_of_number(&self) -> String {
        let BadText { witness, place } = self.bad;
        let is_token = self.fields.owner == Owner::Enum;
        // Before a token, the other digits give a rejection.
        let is_first = self.record.is_searched && !is_token && place.start == witness.word.start;
        let is_last = self.record.is_searched && place.end == witness.word.end;
        let digit = format!("re(\"{}\")", digit_class(self.field.radix()));
        let whole = if is_token { "the token" } else { "what is searched for" };
        match (is_first, is_last) {
            (false, false) => String::new(),
            (true, false) => format!(", and begin {whole} with `not_after({digit})`"),
            (false, true) => format!(", and end {whole} with `not_before({digit})`"),
            (true, true) => {
                format!(", and put {whole} between `not_after({digit})` and `not_before({digit})`")
            }
        }
    }

    /// Tells how to bind the field to `what`, of which `expr` is the expression.
    fn rebound(&self, what: &str, expr: &str) -> String {
        match &self.field.name {
            Some(name) => format!("bind it to {what} `{} @ {expr}`", name.ident),
            None if self.record.is_whole_token => format!("match only {what} `{expr}`"),
            None => format!("name the fields, and bind this one to {what} `name @ {expr}`"),
        }
    }

    /// Tells how to make the field a reference to `referent`.
    fn borrowed(&self, referent: &str) -> String {
        let ty = self.field.ty.with_value(&format!("&{} {referent}", self.fields.lifetime_name()));
        format!("`{ty}`{}", self.fields.lifetime_advice())
    }
}

fn is_foreign_digit(symbol: Symbol) -> bool {
    symbol > 0xFF && char::from_u32(symbol).is_some_and(char::is_numeric)
}

/// The widest `decimal` that fits. Its bounds are written as `i128`, and the least has no literal.
fn decimal_of(integer: IntegerType) -> String {
    let writable = |magnitude: u128| magnitude.min(i128::MAX.unsigned_abs());
    let low = integer.max_negated().map_or("0".to_owned(), |low| format!("-{}", writable(low)));
    format!("decimal({low}..={})", writable(integer.max()))
}

/// A pattern for one digit.
fn digit_class(radix: u32) -> String {
    match char::from_digit(radix - 1, radix).unwrap_or('0') {
        largest if radix <= 10 => format!("[0-{largest}]"),
        largest => format!("[0-9a-{largest}A-{}]", largest.to_ascii_uppercase()),
    }
}

/// A pattern for as many digits as always fit.
fn digits_of(integer: IntegerType, radix: u32) -> String {
    let largest = char::from_digit(radix - 1, radix).unwrap_or('0');
    let fits = |&len: &usize| {
        let value = u128::from_str_radix(&largest.to_string().repeat(len), radix);
        value.is_ok_and(|value| value <= integer.max())
    };
    format!("re(\"{}{{1,{}}}\")", digit_class(radix), (1..).take_while(fits).count())
}
