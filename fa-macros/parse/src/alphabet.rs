//! What follows `alphabet`.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use crate::cursor::Cursor;
use crate::expression::expression;
use crate::generics::Generics;
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Alphabet, Events, Expr, ExprKind, Name};

pub(crate) fn alphabet(p: &mut Parser<'_, '_>) -> Result<Alphabet> {
    if p.eat_word("u8") {
        return Ok(Alphabet::Bytes);
    }
    // A `$path` or a `$ty` may be any part of the enum's name.
    let declaration = p.cursor.find(";").map_or(p.cursor, |end| p.cursor.up_to(end));
    let flat = declaration.flattened();
    if Cursor(&flat).ident().is_none() && Cursor(&flat).after("::").is_none() {
        return Ok(Alphabet::Symbols(alternatives(expression(p)?)));
    }
    let mut inner = p.at(Cursor(&flat));
    let events = events(&mut inner)?;
    // What is left unread is an error, which the caller reports.
    let unread = inner.cursor.0.len();
    for _ in 0..declaration.0.len().saturating_sub(unread) {
        p.token();
    }
    Ok(Alphabet::Events(events))
}

fn alternatives(expr: Expr) -> Vec<Expr> {
    match *expr.kind {
        ExprKind::Union(parts) => parts.into_iter().flat_map(alternatives).collect(),
        _ => vec![expr],
    }
}

fn events(p: &mut Parser<'_, '_>) -> Result<Events> {
    let start = p.here();
    let mut path = if p.eat("::") { quote!(::) } else { TokenStream::new() };
    let name = loop {
        let Name { ident, text, .. } = p.name("the name of an enum")?;
        path.extend(quote!(#ident));
        if !p.eat("::") || p.sees("<") {
            break text;
        }
        path.extend(quote!(::));
    };
    let mut generics = Generics::default();
    let arguments = generics.arguments(p)?;
    if !p.sees_group(Delimiter::Brace) {
        let message = "expected `u8`, characters such as `'a'..='z' | '_'`, \
                       or an enum and its variants: `Event { Open, Close }`";
        return Err(p.error(&p.since(&start), message));
    }
    let (variants, has_others) = p.group(Delimiter::Brace, variants)?;
    let lifetimes = generics.lifetimes;
    Ok(Events { path, name, span: start.first, arguments, lifetimes, variants, has_others })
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
