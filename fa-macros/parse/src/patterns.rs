//! The input of `Regex!` and `RegexSet!`.

use proc_macro2::{Delimiter, TokenStream};
use syn::Lit;

use crate::Context;
use crate::cursor::{self, Cursor};
use crate::parser::Parser;
use crate::report::{Report, Result, Site};

const PATTERN: &str = "a pattern, in quotes";

/// Patterns that stand by themselves.
pub struct Patterns {
    /// Whether they are those of `fa::re::bytes`.
    pub is_bytes: bool,
    pub all: Vec<(String, Site)>,
}

/// Parses `text` or `bytes`, and then patterns with commas between them. If one is wrong, there are none.
pub fn parse_patterns(input: TokenStream) -> (Patterns, Report) {
    let tokens = cursor::tokens(input);
    let mut context = Context::default();
    let p = &mut Parser::new(Cursor(&tokens), &mut context);
    let is_bytes = !p.eat_word("text") && p.eat_word("bytes");
    let all = p.each(",", |p| {
        let pattern = p.fragment(pattern)?;
        p.end(",").map(|()| pattern)
    });
    (Patterns { is_bytes, all: all.unwrap_or_default() }, context.report)
}

fn pattern(p: &mut Parser<'_, '_>) -> Result<(String, Site)> {
    if p.sees_literal() {
        return p.string(PATTERN);
    }
    let start = p.here();
    Ok((concatenation(p)?, p.since(&start)))
}

/// What a call of `concat!` gives.
fn concatenation(p: &mut Parser<'_, '_>) -> Result<String> {
    let path = p.cursor.after("::").unwrap_or(p.cursor);
    let in_crate = ["core", "std"].iter().find_map(|name| path.after_word(name)?.after("::"));
    let Some(call) = in_crate.unwrap_or(path).after_word("concat").and_then(|rest| rest.after("!"))
    else {
        let help = "a macro can only read a literal, or `concat!` of literals. \
                    Use `regex` for a pattern that is known at run time";
        return Err(p.expected_with_help(PATTERN, help));
    };
    p.advance(call);
    let delimiter = [Delimiter::Bracket, Delimiter::Brace].into_iter().find(|&d| p.sees_group(d));
    let parts =
        p.group(delimiter.unwrap_or(Delimiter::Parenthesis), |p| p.list(|p| p.fragment(part)));
    Ok(parts?.concat())
}

/// An argument of `concat!`.
fn part(p: &mut Parser<'_, '_>) -> Result<String> {
    if let Some(word) = ["true", "false"].into_iter().find(|word| p.eat_word(word)) {
        return Ok(word.to_owned());
    }
    let sign = if p.eat("-") { "-" } else { "" };
    let Some((literal, rest)) = p.cursor.literal() else { return concatenation(p) };
    let text = match Lit::new(literal.clone()) {
        Lit::Str(text) if sign.is_empty() => text.value(),
        Lit::Char(c) if sign.is_empty() => c.value().to_string(),
        Lit::Int(number) => format!("{sign}{}", number.base10_digits()),
        Lit::Float(number) => format!("{sign}{}", number.base10_digits()),
        _ => return Err(p.expected("text or a number")),
    };
    p.advance(rest);
    Ok(text)
}
