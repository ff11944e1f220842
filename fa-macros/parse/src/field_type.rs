//! The type of a field. A macro sees only tokens, so a type is known by the last part of its path.

use proc_macro2::Delimiter;

use crate::cursor::{Cursor, unraw};
use crate::fields::separated;
use crate::generics::{angle_brackets, first_outside_brackets};
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Conversion, FieldType, IntegerType, Primitive};

/// Reads a type, up to the comma after it.
pub(crate) fn field_type(p: &mut Parser<'_, '_>) -> Result<FieldType> {
    let start = p.here();
    let tokens = p.cursor.up_to(first_outside_brackets(p.cursor, &[",", ">", "#", "=", ";"]));
    let tokens =
        tokens.up_to(tokens.places().find(|&place| begins_field(place)).unwrap_or(Cursor(&[])));
    if tokens.is_empty() {
        return Err(p.expected("a type"));
    }
    p.advance(Cursor(&p.cursor.0[tokens.0.len()..]));
    let site = p.since(&start);

    let flat = tokens.flattened();
    let optional = Path::new(Cursor(&flat)).and_then(|path| path.argument_of("Option"));
    let inner = optional.unwrap_or(Cursor(&flat));
    let text = tidy(&inner.stream().to_string());
    let conversion = match Path::new(inner).and_then(|path| path.argument_of("Option")) {
        None => conversion(&mut p.at(inner)),
        Some(_) => {
            let message = format!("a field is bound or it is not, so write just `{text}`");
            Conversion::Invalid(p.error(&site, message))
        }
    };
    Ok(FieldType {
        tokens: tokens.stream(),
        site,
        is_optional: optional.is_some(),
        text,
        conversion,
    })
}

/// Whether this can only be the next field, before which a comma is missing.
fn begins_field(place: Cursor<'_>) -> bool {
    let is_named =
        |(_, rest): (_, Cursor<'_>)| rest.after(":").is_some() && rest.after("::").is_none();
    place.after_word("pub").is_some() || place.ident().is_some_and(is_named)
}

fn conversion(p: &mut Parser<'_, '_>) -> Conversion {
    if let Some(referent) = p.cursor.after("&") {
        let referent = referent.after("'").and_then(Cursor::ident).map_or(referent, |(_, r)| r);
        return match referent.group(Delimiter::Bracket) {
            Some((item, _)) if is_plainly(item, "u8") => Conversion::Bytes,
            _ if is_plainly(referent, "str") => Conversion::Text,
            _ => Conversion::Other(None),
        };
    }
    let Some(path) = Path::new(p.cursor) else { return Conversion::Other(None) };
    match (&*path.last, &path.arguments[..]) {
        ("Range", &[index]) if is_plainly(index, "usize") => Conversion::Place,
        ("Result", &[value, ..]) => {
            Conversion::Fallible(Path::new(value).and_then(|path| IntegerType::named(&path.last)))
        }
        (word, arguments) => {
            let integer = IntegerType::named(word).map(Conversion::Integer);
            let primitive = integer.or(Primitive::named(word).map(Conversion::Primitive));
            if let (Some(conversion), []) = (primitive, arguments) {
                return conversion;
            }
            p.cursor = p.cursor.after_word("self").and_then(|c| c.after("::")).unwrap_or(p.cursor);
            let is_name = p.cursor.ident().is_some_and(|(_, rest)| rest.is_empty());
            Conversion::Other(is_name.then(|| p.name("").ok()).flatten())
        }
    }
}

fn is_plainly(tokens: Cursor<'_>, name: &str) -> bool {
    let flat = tokens.flattened();
    Path::new(Cursor(&flat)).is_some_and(|path| path.last == name && path.arguments.is_empty())
}

/// A type such as `core::ops::Range<usize>`.
struct Path<'a> {
    last: String,
    arguments: Vec<Cursor<'a>>,
}

impl<'a> Path<'a> {
    fn new(mut tokens: Cursor<'a>) -> Option<Self> {
        let mut last = None;
        loop {
            tokens = tokens.after("::").unwrap_or(tokens);
            let Some((word, rest)) = tokens.ident() else { break };
            last = Some(word);
            tokens = rest;
            if tokens.after("::").is_none() {
                break;
            }
        }
        let (arguments, rest) = angle_brackets(tokens).unwrap_or((Cursor(&[]), tokens));
        rest.is_empty().then_some(Path { last: unraw(last?), arguments: separated(arguments) })
    }

    /// The one argument, if this is the type `name`.
    fn argument_of(&self, name: &str) -> Option<Cursor<'a>> {
        match self.arguments[..] {
            [only] if self.last == name => Some(only),
            _ => None,
        }
    }
}

/// Without the spaces that printing tokens puts in.
fn tidy(printed: &str) -> String {
    let tight = [" ::", ":: ", " <", "< ", " >", " ,", "& "];
    tight.iter().fold(printed.replace('\n', " "), |text, loose| text.replace(loose, loose.trim()))
}
