//! Reads tokens, and reports those that are not what they should be.

use std::fmt::Display;

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

use crate::cursor::{Cursor, FRAGMENT, Token};
use crate::report::{Reported, Result, Site};
use crate::syntax::{Literal, Name, Value};
use crate::{Context, nesting_message};

pub(crate) struct Parser<'a, 'c> {
    pub cursor: Cursor<'a>,
    pub context: &'c mut Context,
    /// The last token that was read, or the bracket that was entered.
    previous: Option<&'a Token>,
}

impl<'a, 'c> Parser<'a, 'c> {
    pub fn new(cursor: Cursor<'a>, context: &'c mut Context) -> Self {
        Parser { cursor, context, previous: None }
    }

    /// A parser for other tokens of the same block.
    pub fn at<'b>(&mut self, cursor: Cursor<'b>) -> Parser<'b, '_>
    where
        'a: 'b,
    {
        Parser { cursor, context: self.context, previous: self.previous }
    }

    pub fn is_empty(&self) -> bool {
        self.cursor.is_empty()
    }

    /// Whether the block gives `word` a meaning of its own.
    pub fn is_shadowed(&self, word: &str) -> bool {
        self.context.shadowed.iter().any(|shadowed| shadowed == word)
    }

    /// The site of the next token, or at the end that of the last one.
    pub fn here(&self) -> Site {
        self.cursor.token().map_or_else(|| self.last(), |(token, _)| token.site.clone())
    }

    /// From `start` to the last token that was read.
    pub fn since(&self, start: &Site) -> Site {
        start.to(&self.last())
    }

    /// The site of the last token that was read.
    pub fn last(&self) -> Site {
        self.previous.map_or_else(|| Site::of(Span::call_site()), |token| token.site.clone())
    }

    pub fn advance(&mut self, to: Cursor<'a>) {
        self.previous = self.cursor.up_to(to).0.last().or(self.previous);
        self.cursor = to;
    }

    /// Reads `tokens`, which come next.
    pub fn skip(&mut self, tokens: Cursor<'a>) {
        self.advance(Cursor(&self.cursor.0[tokens.0.len()..]));
    }

    /// Reads any one token.
    pub fn token(&mut self) -> Option<&'a Token> {
        let (token, rest) = self.cursor.token()?;
        self.advance(rest);
        Some(token)
    }

    /// Reads all that is left.
    pub fn rest(&mut self) -> Cursor<'a> {
        let rest = self.cursor;
        self.advance(Cursor(&[]));
        rest
    }

    /// Reads up to the next comma, and gives what was there.
    pub fn entry(&mut self, what: &str) -> Result<Cursor<'a>> {
        let start = self.cursor;
        if self.is_empty() || self.sees(",") {
            return Err(self.expected(what));
        }
        self.advance(start.find(",").unwrap_or(Cursor(&[])));
        Ok(start.up_to(self.cursor).opened())
    }

    pub fn error(&mut self, site: &Site, message: impl Display) -> Reported {
        self.context.report.error(site, message)
    }

    /// Reports that the next token is not `what` it should be.
    pub fn expected(&mut self, what: &str) -> Reported {
        self.error(&self.here(), self.expectation(what))
    }

    /// The same, with a line of `help`.
    pub fn expected_with_help(&mut self, what: &str, help: &str) -> Reported {
        self.error(&self.here(), format!("{}\nhelp: {help}", self.expectation(what)))
    }

    fn expectation(&self, what: &str) -> String {
        match self.cursor.token() {
            None => format!("expected {what} after this"),
            Some((token, _)) => format!("expected {what}, found `{}`", beginning(token)),
        }
    }

    /// Fails unless all is read. If not, `what` should have come next.
    pub fn finish(&mut self, what: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn sees(&self, punctuation: &str) -> bool {
        self.cursor.after(punctuation).is_some()
    }

    /// Whether the next token can only begin an item.
    pub fn sees_item(&self) -> bool {
        let keyword = |word: &str| matches!(word, "let" | "struct" | "enum" | "pub" | "assert");
        self.sees("#") || self.peek_word().is_some_and(|(word, _)| keyword(&word))
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        self.cursor.after(punctuation).map(|rest| self.advance(rest)).is_some()
    }

    pub fn expect(&mut self, punctuation: &str) -> Result<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(&format!("`{punctuation}`"))) }
    }

    /// The next token if it is an identifier, and what follows it.
    pub fn peek_word(&self) -> Option<(String, Cursor<'a>)> {
        self.cursor.ident().map(|(ident, rest)| (ident.to_string(), rest))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.cursor.after_word(word).map(|rest| self.advance(rest)).is_some()
    }

    pub fn name(&mut self, what: &str) -> Result<Name> {
        let Some((ident, rest)) = self.cursor.ident() else { return Err(self.expected(what)) };
        let name = Name::new(ident, &self.here());
        self.advance(rest);
        Ok(name)
    }

    pub fn sees_literal(&self) -> bool {
        self.cursor.literal().is_some()
    }

    pub fn literal(&mut self, what: &str) -> Result<Literal> {
        let Some((token, rest)) = self.cursor.literal() else { return Err(self.expected(what)) };
        let site = self.here();
        let value = match value(token) {
            Ok(Some(value)) => value,
            Ok(None) => return Err(self.expected(what)),
            Err(message) => return Err(self.error(&site, message)),
        };
        self.advance(rest);
        Ok(Literal { value, site })
    }

    pub fn string(&mut self, what: &str) -> Result<(String, Site)> {
        match self.literal(what)? {
            Literal { value: Value::Str(text), site } => Ok((text, site)),
            Literal { site, .. } => Err(self.error(&site, format!("expected {what}"))),
        }
    }

    pub fn sees_group(&self, delimiter: Delimiter) -> bool {
        self.cursor.group(delimiter).is_some()
    }

    /// Parses all that is between a pair of brackets.
    pub fn group<T>(
        &mut self,
        delimiter: Delimiter,
        parse: impl FnOnce(&mut Parser<'a, '_>) -> Result<T>,
    ) -> Result<T> {
        let Some((inside, rest)) = self.cursor.group(delimiter) else {
            return Err(self.expected(match delimiter {
                Delimiter::Brace => "`{`",
                Delimiter::Bracket => "`[`",
                _ => "`(`",
            }));
        };
        if self.cursor.token().is_some_and(|(token, _)| token.inside.is_none()) {
            return Err(self.error(&self.here(), nesting_message()));
        }
        self.advance(rest);
        let mut inner = self.at(inside);
        let value = parse(&mut inner)?;
        let end =
            if delimiter == FRAGMENT { "the end of the fragment" } else { "the closing bracket" };
        inner.finish(end).map(|()| value)
    }

    /// Parses all of the fragment that comes next, or else what is written in its place.
    pub fn fragment<T>(&mut self, parse: fn(&mut Parser<'a, '_>) -> Result<T>) -> Result<T> {
        let mut delimiters = [FRAGMENT, Delimiter::Parenthesis].into_iter();
        match delimiters.find(|&delimiter| self.sees_group(delimiter)) {
            Some(delimiter) => self.group(delimiter, |p| match p.cursor.0.len() {
                1 => p.fragment(parse),
                _ => parse(p),
            }),
            None => parse(self),
        }
    }

    /// Parses something under a false `#[cfg]`. Its errors count only if its end is not found.
    /// Also tells whether it has none.
    pub fn disabled<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<bool> {
        let start = self.cursor;
        let shown = std::mem::take(&mut self.context.report);
        let outcome = parse(self);
        let muted = std::mem::replace(&mut self.context.report, shown);
        let is_sound = muted.diagnostics.is_empty();
        match outcome {
            Ok(_) => self.context.block.disabled_words.extend(start.up_to(self.cursor).words()),
            Err(_) => self.context.report.append(muted),
        }
        outcome.map(|_| is_sound)
    }

    /// Parses items with commas between them up to the end, or up to a `;`.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() && !self.sees(";") {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    /// Parses parts that each end in `separator`, and goes on after one that fails.
    pub fn each<T>(
        &mut self,
        separator: &str,
        mut part: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut parts = Vec::new();
        while !self.is_empty() {
            let parsed = part(self);
            while parsed.is_err() && !self.eat(separator) && self.token().is_some() {}
            parts.push(parsed);
        }
        parts.into_iter().collect()
    }

    /// Reads the `separator` that ends a part. The last part may do without.
    pub fn end(&mut self, separator: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { self.expect(separator) }
    }
}

/// The value of a literal, or nothing for a kind that `dfa!` never takes, or else what is wrong.
fn value(token: &proc_macro2::Literal) -> std::result::Result<Option<Value>, String> {
    /// syn takes quadratic time for a number.
    const MAX_DIGITS: usize = 1000;
    const TOO_LARGE: &str = "this number is too large";
    let text = token.to_string();
    if text.len() > MAX_DIGITS && text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return Err(TOO_LARGE.to_owned());
    }
    let literal = Lit::new(token.clone());
    let value = match &literal {
        Lit::Char(c) => Value::Char(c.value()),
        Lit::Str(text) => Value::Str(text.value()),
        Lit::Byte(byte) => Value::Byte(byte.value()),
        Lit::ByteStr(bytes) => Value::Bytes(bytes.value()),
        Lit::Int(number) => Value::Int(number.base10_parse().map_err(|_| TOO_LARGE)?),
        _ => return Ok(None),
    };
    match (&value, literal.suffix()) {
        (_, "") | (Value::Int(_), "u8") => Ok(Some(value)),
        (Value::Int(n), _) => Err(format!("a number takes no suffix here\nhelp: write `{n}`")),
        _ => Err("a literal takes no suffix here; put a space after it".to_owned()),
    }
}

/// Enough of a token to know it by.
fn beginning(token: &Token) -> String {
    const SHOWN: usize = 30;
    let TokenTree::Group(group) = &token.tree else {
        return token.tree.to_string().chars().take(SHOWN).collect();
    };
    match group.delimiter() {
        Delimiter::Parenthesis => "(".to_owned(),
        Delimiter::Bracket => "[".to_owned(),
        Delimiter::Brace => "{".to_owned(),
        FRAGMENT => {
            token.inside.iter().flatten().take(1).map(beginning).collect::<String>() + " ..."
        }
    }
}
