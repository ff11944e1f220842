//! The parameters and the fields of a `struct` or of a variant.

use fa_core::__private::MAX_FIELDS;
use proc_macro2::{Delimiter, TokenStream};

use crate::attributes::{self, Target};
use crate::conditions::Written;
use crate::cursor::Cursor;
use crate::field_type::field_type;
use crate::generics::{angle_brackets, first_outside_brackets};
use crate::item::{rust_name, visibility};
use crate::parser::Parser;
use crate::report::{Reported, Result};
use crate::syntax::{Attributes, Conversion, Field, Fields, Owner};

/// Whether fields come next, or the lifetime before them.
pub(crate) fn sees_fields(p: &Parser<'_, '_>) -> bool {
    p.sees("<") || p.sees_group(Delimiter::Brace) || p.sees_group(Delimiter::Parenthesis)
}

/// As much of the fields as can be read, for a stub, and the error if that is not all.
pub(crate) fn fields<'a>(
    p: &mut Parser<'a, '_>,
    on_struct: &Written<'a>,
    outer: &Attributes,
) -> (Fields, Option<Reported>) {
    let (mut fields, failure) = parameters(p, Owner::Struct);
    let body = declared(p, on_struct, outer, &mut fields);
    (fields, failure.or(body.err()))
}

/// Reads the fields in their brackets.
pub(crate) fn declared<'a>(
    p: &mut Parser<'a, '_>,
    on_owner: &Written<'a>,
    outer: &Attributes,
    into: &mut Fields,
) -> Result<()> {
    into.is_tuple = p.sees_group(Delimiter::Parenthesis);
    let delimiter = if into.is_tuple { Delimiter::Parenthesis } else { Delimiter::Brace };
    let body = p.group(delimiter, |p| p.each(",", |p| field(p, on_owner, outer, into))).map(|_| ());
    let Some(excess) = into.declared.get(MAX_FIELDS) else { return body };
    let message = format!(
        "this passes the limit of {MAX_FIELDS} fields\n\
         help: bind several as one `&str`, and parse that with another struct"
    );
    body.and(Err(p.error(&excess.site, message)))
}

/// `<'a>`, if that comes next, as fields of which none is declared yet. Also gives any error.
pub(crate) fn parameters(p: &mut Parser<'_, '_>, owner: Owner) -> (Fields, Option<Reported>) {
    let mut fields = Fields {
        owner,
        parameters: Vec::new(),
        lifetime: None,
        is_tuple: false,
        declared: Vec::new(),
    };
    let failure = read_parameters(p, &mut fields).err();
    (fields, failure)
}

fn read_parameters(p: &mut Parser<'_, '_>, into: &mut Fields) -> Result<()> {
    let start = p.here();
    let Some((inside, rest)) = angle_brackets(p.cursor) else { return Ok(()) };
    p.advance(rest);
    let mut is_plain = true;
    for parameter in separated(inside) {
        let name = parameter.after("'").unwrap_or(parameter);
        let Some((word, bounds)) = name.ident() else {
            is_plain = false;
            continue;
        };
        let is_lifetime = parameter.after("'").is_some();
        let is_reserved = word == "static" || word == "_" || word == "const";
        is_plain &= is_lifetime && !is_reserved && bounds.is_empty();
        let tokens: TokenStream = parameter.up_to(bounds).stream();
        into.parameters.extend((!is_reserved).then(|| tokens.clone()));
        if is_lifetime && !is_reserved {
            into.lifetime.get_or_insert(tokens);
        }
    }
    if is_plain && into.parameters.len() <= 1 {
        return Ok(());
    }
    let owner = match into.owner {
        Owner::Struct => "a struct with fields",
        Owner::Enum => "an `enum`",
    };
    let message = format!(
        "{owner} has at most one lifetime, and no other parameter\n\
         help: write `<'a>`, which is the lifetime of the input"
    );
    Err(p.error(&p.since(&start), message))
}

/// The parts between the commas that are in no `<...>`.
pub(crate) fn separated(mut tokens: Cursor<'_>) -> Vec<Cursor<'_>> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let end = first_outside_brackets(tokens, &[",", ">"]);
        parts.push(tokens.up_to(end));
        tokens = end.token().map_or(end, |(_, rest)| rest);
    }
    parts
}

fn field<'a>(
    p: &mut Parser<'a, '_>,
    on_struct: &Written<'a>,
    outer: &Attributes,
    into: &mut Fields,
) -> Result<()> {
    let written = on_struct.for_part().read(p, "#")?;
    let attributes = attributes::interpret(p, &written, Target::Field, outer);
    let visibility = visibility(p);
    let start = p.here();
    let name = if into.is_tuple { None } else { Some(rust_name(p)?) };
    if let Some(name) = &name {
        p.expect(":")?;
        if written.is_disabled {
            p.context.block.disabled_words.insert(name.text.clone());
        } else if into.enabled().take(MAX_FIELDS).flat_map(|f| &f.name).any(|n| n.text == name.text)
        {
            return Err(p.error(&name.site, format!("`{}` is declared twice", name.text)));
        }
    }
    let ty = field_type(p)?;
    let label = match &name {
        Some(name) => format!("`{}`", name.text),
        None => format!("field {}", into.declared.len()),
    };
    let is_integer =
        matches!(ty.conversion, Conversion::Integer(_) | Conversion::Fallible(Some(_)));
    if let Some((_, site)) = attributes.radix.as_ref().filter(|_| !is_integer) {
        p.error(site, format!("`#[radix]` belongs on an integer, but this is `{}`", ty.text));
    }
    // In a struct that is disabled itself, only a field's own `cfg` takes it out.
    let attributes = Attributes { is_disabled: written.is_disabled, ..attributes };
    into.declared.push(Field { attributes, visibility, name, label, ty, site: p.since(&start) });
    p.end(",")
}
