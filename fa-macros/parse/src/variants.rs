//! What follows the name of an `enum`.

use proc_macro2::{Delimiter, TokenStream};

use crate::attributes::{self, MISPLACED_CFG, Target};
use crate::conditions::Written;
use crate::cursor::Cursor;
use crate::generics::angle_brackets;
use crate::item::rust_name;
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Attributes, Expr, Fields, Lost, Owner, Variant};
use crate::{expression, fields};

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
        if let Err(reported) =
            p.each(",", |p| variant(p, on_enum, outer, &parameters, &mut variants))
        {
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
    on_enum: &Written<'a>,
    outer: &Attributes,
    of_enum: &Fields,
    into: &mut Vec<Variant>,
) -> Result<()> {
    let mut written = on_enum.for_part().read(p, "#")?;
    let cfg = written.remove("cfg");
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
    match cfg {
        Some(site) if matches!(expr, Ok(Some(_))) => _ = p.error(&site, MISPLACED_CFG),
        Some(_) if written.is_disabled && outcome.is_ok() => return Ok(()),
        _ => {}
    }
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
        if fields.takes_whole_token() {
            fields.declared[0].label = format!("the value of `{}`", variant.name.text);
        }
    }
    if p.eat_word("as") {
        variant.discriminant = Some(discriminant(p)?);
    }
    let expr = if p.is_empty() || p.sees(",") {
        None
    } else {
        p.expect("=")?;
        Some(expression::expression(p)?)
    };
    if expr.is_none() && variant.attributes.skip {
        let message = "this variant has no language, so there is nothing to skip\nhelp: give it one, as in `= ' '+`";
        return Err(p.error(&variant.name.site, message));
    }
    let site = p.here();
    if p.eat_word("as") {
        let value = discriminant(p)?;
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

/// A constant expression, up to the language or the next variant.
fn discriminant(p: &mut Parser<'_, '_>) -> Result<TokenStream> {
    /// The operators whose `=` begins no language, and whose `<` no generic arguments.
    const OPERATORS: [&str; 5] = ["==", "!=", "<=", ">=", "<<"];
    let start = p.cursor;
    // As in Rust, `<` compares only after an operand that does not end in the type of a cast.
    let mut is_after_operand = false;
    let mut is_in_cast = false;
    loop {
        if is_after_operand && OPERATORS.into_iter().any(|operator| p.eat(operator)) {
            is_after_operand = false;
            is_in_cast = false;
        } else if p.is_empty() || p.sees("=") || p.sees(",") {
            break;
        } else if p.sees("<") && (!is_after_operand || is_in_cast) {
            let Some((_, rest)) = angle_brackets(p.cursor) else {
                let message = "this `<` begins generic arguments, and is never closed\n\
                               help: to compare, put parentheses around what is on its left";
                return Err(p.error(&p.here(), message));
            };
            p.advance(rest);
            is_after_operand = true;
        } else if p.eat_word("as") {
            is_after_operand = false;
            is_in_cast = true;
        } else if p.eat("::") || p.eat_word("if") || p.eat_word("match") {
            is_after_operand = false;
        } else {
            is_after_operand = p.cursor.punct().is_none();
            is_in_cast &= is_after_operand;
            p.token();
        }
    }
    let tokens = start.up_to(p.cursor);
    if tokens.is_empty() { Err(p.expected("a discriminant")) } else { Ok(tokens.stream()) }
}
