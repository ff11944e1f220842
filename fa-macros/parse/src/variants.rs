//! What follows the name of an `enum`.

use proc_macro2::Delimiter;

use crate::attributes::{self, Target};
use crate::conditions::Written;
use crate::cursor::Cursor;
use crate::item::rust_name;
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Attributes, Expr, Fields, Lost, Owner, Variant};
use crate::{expression, fields, rust};

/// The variants, and if the `enum` has values, its parameters as fields of which none is declared.
pub(crate) fn variants<'a>(
    p: &mut Parser<'a, '_>,
    on_enum: &Written<'a>,
    outer: &Attributes,
) -> Result<(Vec<Variant>, Option<Fields>)> {
    let (parameters, failure) = fields::parameters(p, Owner::Enum);
    let mut variants = Vec::new();
    p.group(Delimiter::Brace, |p| {
        let all = p.cursor;
        let outcome = p.each(",", |p| {
            let mut written = on_enum.for_part().read(p, "#")?;
            written.remove("cfg");
            match written.is_disabled {
                true => p
                    .disabled(|p| variant(p, written, outer, &parameters, &mut Vec::new()))
                    .map(drop),
                false => variant(p, written, outer, &parameters, &mut variants),
            }
        });
        if let Err(reported) = outcome {
            p.context.block.lost.push(Lost { reported, names: Some(all.words()) });
        }
        Ok(())
    })?;
    if let (Some(reported), Some(first)) = (failure, variants.first_mut()) {
        first.expr = Some(Err(reported));
    }
    let has_values =
        !parameters.parameters.is_empty() || variants.iter().any(|v| v.fields.is_some());
    Ok((variants, has_values.then_some(parameters)))
}

fn variant<'a>(
    p: &mut Parser<'a, '_>,
    mut written: Written<'a>,
    outer: &Attributes,
    of_enum: &Fields,
    into: &mut Vec<Variant>,
) -> Result<()> {
    // Without fields, it may be the helper of a derive.
    let has_fields = p.cursor.ident().is_some_and(|(_, rest)| begins_fields(rest));
    if let Some(site) = has_fields.then(|| written.remove("radix")).flatten() {
        p.error(&site, "`#[radix]` belongs on a field\nhelp: write it as in `A(#[radix(16)] u8)`");
    }
    let attributes = attributes::interpret(p, &written, Target::Variant, outer);
    let name = rust_name(p)?;
    let mut variant = Variant { attributes, name, fields: None, discriminant: None, expr: None };
    let expr = rest(p, &written, of_enum, &mut variant);
    let outcome = expr.as_ref().map(|_| ()).map_err(|&reported| reported);
    into.push(Variant { expr: expr.transpose(), ..variant });
    outcome
}

fn begins_fields(tokens: Cursor<'_>) -> bool {
    tokens.group(Delimiter::Parenthesis).or(tokens.group(Delimiter::Brace)).is_some()
}

/// Reads all that follows the name of a variant, and gives its language if it has one.
fn rest<'a>(
    p: &mut Parser<'a, '_>,
    written: &Written<'a>,
    of_enum: &Fields,
    variant: &mut Variant,
) -> Result<Option<Expr>> {
    if begins_fields(p.cursor) {
        let fields = variant.fields.insert(of_enum.with_none_declared());
        fields::declared(p, written, &variant.attributes, fields)?;
        if fields.is_single_value() {
            for field in &mut fields.declared {
                field.label = format!("the value of `{}`", variant.name.text);
            }
        }
    }
    if p.eat_word("as") {
        variant.discriminant = Some(rust::discriminant(p)?);
    }
    let expr = if p.is_empty() || p.sees(",") {
        None
    } else {
        p.expect("=")?;
        Some(expression::expression(p)?)
    };
    if expr.is_none() && variant.attributes.skip {
        let message = "this variant has no language, so there is nothing to skip\nhelp: give it one, as in `= ' '+`";
        p.error(&variant.name.site, message);
    }
    let site = p.here();
    if p.eat_word("as") {
        let value = rust::discriminant(p)?;
        let message = format!(
            "a discriminant comes before the language\nhelp: write `{} as {value} = ...`",
            variant.name.ident
        );
        return Err(p.error(&site, message));
    }
    if p.sees("=>") {
        let message = "a token has no callback\nhelp: give the variant a field, as in `Number(u8) = decimal(0..=255)`";
        return Err(p.error(&site, message));
    }
    p.end(",")?;
    Ok(expr)
}
