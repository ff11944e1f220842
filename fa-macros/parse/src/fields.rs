//! The parameters and the fields of a `struct` or of a variant.

use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::GenericParam;

use crate::attributes::{self, Target};
use crate::conditions::Written;
use crate::field_type::field_type;
use crate::item::rust_name;
use crate::parser::Parser;
use crate::report::{Reported, Result};
use crate::rust;
use crate::syntax::{Attributes, Field, Fields, Owner};

/// The most fields that a new one is compared with, which keeps the time linear.
const MAX_COMPARED: usize = 200;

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
    p.group(delimiter, |p| {
        p.each(",", |p| {
            let written = on_owner.for_part().read(p, "#")?;
            match written.is_disabled {
                true => p.disabled(|p| field(p, &written, outer, into)).map(drop),
                false => field(p, &written, outer, into),
            }
        })
    })
    .map(drop)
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
    let generics = rust::generics(p);
    let mut is_plain = generics.is_some();
    for parameter in generics.iter().flat_map(|generics| &generics.params) {
        match parameter {
            GenericParam::Lifetime(own)
                if own.lifetime.ident != "static" && own.lifetime.ident != "_" =>
            {
                is_plain &= own.attrs.is_empty() && own.bounds.is_empty();
                into.parameters.push(own.lifetime.to_token_stream());
                into.lifetime.get_or_insert(own.lifetime.to_token_stream());
            }
            GenericParam::Type(other) => {
                is_plain = false;
                into.parameters.push(other.ident.to_token_stream());
            }
            _ => is_plain = false,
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

fn field<'a>(
    p: &mut Parser<'a, '_>,
    written: &Written<'a>,
    outer: &Attributes,
    into: &mut Fields,
) -> Result<()> {
    // In a struct that is disabled itself, only a field's own `cfg` takes it out.
    let attributes = Attributes {
        is_disabled: written.is_disabled,
        ..attributes::interpret(p, written, Target::Field, outer)
    };
    let visibility = rust::visibility(p);
    let start = p.here();
    let name = if into.is_tuple { None } else { Some(rust_name(p)?) };
    let label = match &name {
        Some(name) => p.expect(":").map(|()| format!("`{}`", name.text))?,
        None => format!("field {}", into.enabled().take(MAX_COMPARED).count()),
    };
    let (ty, failure) = field_type(p, attributes.each)?;
    let site = p.since(&start);
    if name.is_some() && into.enabled().take(MAX_COMPARED).any(|other| other.label == label) {
        p.error(&start, format!("{label} is declared twice"));
    } else {
        into.declared.push(Field { attributes, visibility, name, label, ty, site });
    }
    failure.map_or_else(|| p.end(","), Err)
}
