//! What follows `alphabet`.

use proc_macro2::Delimiter;
use quote::ToTokens;

use crate::cursor::Cursor;
use crate::expression::expression;
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Alphabet, Events, Expr, ExprKind, Name};
use crate::{lifetimes, rust};

pub(crate) fn alphabet(p: &mut Parser<'_, '_>) -> Result<Alphabet> {
    let mut first = p.cursor;
    while let Some((inside, _)) = first.fragment() {
        first = inside;
    }
    let is_whole = |(_, rest): (_, Cursor<'_>)| rest.is_empty() || rest.after(";").is_some();
    if first.ident().is_none() && first.after("::").is_none() {
        Ok(Alphabet::Symbols(alternatives(expression(p)?)))
    } else if p.cursor.fragment().is_some_and(is_whole) {
        p.fragment(alphabet)
    } else if p.eat_word("u8") {
        Ok(Alphabet::Bytes)
    } else {
        events(p).map(Alphabet::Events)
    }
}

fn alternatives(expr: Expr) -> Vec<Expr> {
    match *expr.kind {
        ExprKind::Union(parts) => parts.into_iter().flat_map(alternatives).collect(),
        _ => vec![expr],
    }
}

fn events(p: &mut Parser<'_, '_>) -> Result<Events> {
    let start = p.here();
    let tokens = p.cursor;
    let mut ty = rust::ty(p)?;
    if !p.sees_group(Delimiter::Brace) {
        let message = "expected `u8`, characters such as `'a'..='z' | '_'`, \
                       or an enum and its variants: `Event { Open, Close }`";
        return Err(p.error(&p.since(&start), message));
    }
    let flat = tokens.up_to(p.cursor).opened().flattened();
    let path = Cursor(&flat).up_to(Cursor(&flat).find("<").unwrap_or(Cursor(&[])));
    let name = path.words().pop().unwrap_or_default();
    let (variants, has_others) = p.group(Delimiter::Brace, variants)?;
    let lifetimes = lifetimes::name_all(&mut ty);
    Ok(Events {
        ty: ty.to_token_stream(),
        lifetimes,
        name,
        span: start.first,
        variants,
        has_others,
    })
}

/// The variants that are listed, and whether `..` follows them.
fn variants(p: &mut Parser<'_, '_>) -> Result<(Vec<Name>, bool)> {
    let mut variants = Vec::new();
    while !p.is_empty() {
        if p.eat("..") {
            let dots = p.last();
            p.eat(",");
            if !p.is_empty() {
                return Err(p.error(&dots, "`..` stands for all other variants, so it comes last"));
            }
            return Ok((variants, true));
        }
        variants.push(p.name("the name of a variant")?);
        if p.sees_group(Delimiter::Parenthesis) || p.sees_group(Delimiter::Brace) {
            p.error(&p.here(), "payloads are ignored, so name the variant alone");
            p.token();
        }
        p.end(",")?;
    }
    Ok((variants, false))
}
