//! What follows `alphabet`.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use super::cursor::Parser;
use super::expression;
use crate::report::Result;
use crate::syntax::{Alphabet, Events, ExprKind};

pub(super) fn alphabet(p: &mut Parser<'_, '_>) -> Result<Alphabet> {
    if p.eat_word("u8") {
        return Ok(Alphabet::Bytes);
    }
    if p.peek_word().is_some() || p.sees("::") {
        return events(p).map(Alphabet::Events);
    }
    let expr = expression::expression(p)?;
    let parts = match *expr.kind {
        ExprKind::Union(parts) => parts,
        _ => vec![expr],
    };
    Ok(Alphabet::Symbols(parts))
}

fn events(p: &mut Parser<'_, '_>) -> Result<Events> {
    let (start, mut path, mut name) = (p.here(), TokenStream::new(), String::new());
    // Token by token, so as to look into the invisible group around a `$path` or a `$ty`.
    loop {
        if let Some((ident, rest)) = p.cursor.ident() {
            name = ident.to_string();
            path.extend([TokenTree::from(ident)]);
            p.advance(rest);
        } else if p.eat("::") {
            path.extend(quote::quote!(::));
        } else {
            break;
        }
    }
    let (arguments, lifetimes) = generic_arguments(p)?;
    if !p.sees_group(Delimiter::Brace) {
        let message = "expected `u8`, characters such as `'a'..='z' | '_'`, \
                       or an enum and its variants: `Event { Open, Close }`";
        return Err(p.error(&p.since(&start), message));
    }
    let variants = p.group(Delimiter::Brace, |p| {
        p.list(|p| {
            let variant = p.name("the name of a variant")?;
            if p.sees_group(Delimiter::Parenthesis) || p.sees_group(Delimiter::Brace) {
                p.error(&p.here(), "payloads are ignored, so name the variant alone");
                p.token();
            }
            Ok(variant)
        })
    })?;
    Ok(Events { path, name, span: start.first, arguments, lifetimes, variants })
}

/// `<...>` with each lifetime but `'static` given a name of its own, and those names.
fn generic_arguments(p: &mut Parser<'_, '_>) -> Result<(TokenStream, Vec<TokenStream>)> {
    let (mut arguments, mut lifetimes) = (TokenStream::new(), Vec::new());
    let mut depth = 0;
    while depth > 0 || (arguments.is_empty() && p.sees("<")) {
        depth = depth + usize::from(p.sees("<")) - usize::from(p.sees(">"));
        if let Some((lifetime, rest)) = p.cursor.lifetime().filter(|seen| seen.0.ident != "static")
        {
            let name = Ident::new(&format!("e{}", lifetimes.len()), Span::call_site());
            let mut tick = Punct::new('\'', Spacing::Joint);
            tick.set_span(lifetime.apostrophe);
            let named: TokenStream = [TokenTree::from(tick), name.into()].into_iter().collect();
            arguments.extend(named.clone());
            lifetimes.push(named);
            p.advance(rest);
        } else if p.is_empty() || p.sees(";") {
            return Err(p.expected("`>`"));
        } else {
            arguments.extend(p.token());
        }
    }
    Ok((arguments, lifetimes))
}
