//! Steps through syn's token buffer, and knows where each token was written.

use std::fmt::Display;
use std::rc::Rc;

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::Lit;
use syn::buffer::Cursor;

use super::Context;
use crate::report::{Place, Reported, Result, Site};
use crate::syntax::{Literal, Name, Value};

/// Where the tokens of an included file are.
pub struct Origin<'a> {
    /// The span that stands in for all of them.
    pub span: Span,
    /// The place of each, in order.
    pub places: Vec<(Cursor<'a>, Rc<Place>)>,
}

pub(super) struct Parser<'a, 'c> {
    pub cursor: Cursor<'a>,
    pub context: &'c mut Context,
    origin: Option<&'a Origin<'a>>,
    /// The last token that was read, or the bracket that was entered.
    previous: Cursor<'a>,
}

impl<'a, 'c> Parser<'a, 'c> {
    pub fn new(
        cursor: Cursor<'a>,
        origin: Option<&'a Origin<'a>>,
        context: &'c mut Context,
    ) -> Self {
        Parser { cursor, context, origin, previous: cursor }
    }

    /// A parser for other tokens of the same buffer.
    pub fn at(&mut self, cursor: Cursor<'a>) -> Parser<'a, '_> {
        Parser::new(cursor, self.origin, self.context)
    }

    pub fn is_empty(&self) -> bool {
        self.cursor.eof()
    }

    /// The site of the next token, or at the end that of the last one.
    pub fn here(&self) -> Site {
        self.site(if self.is_empty() { self.previous } else { self.cursor })
    }

    /// From `start` to the last token that was read.
    pub fn since(&self, start: &Site) -> Site {
        start.to(&self.last())
    }

    /// The site of the last token that was read.
    pub fn last(&self) -> Site {
        self.site(self.previous)
    }

    fn site(&self, token: Cursor<'a>) -> Site {
        let Some(origin) = self.origin else { return Site::of(token.span()) };
        let index = origin.places.partition_point(|place| place.0 < token);
        Site {
            place: origin.places.get(index).map(|place| place.1.clone()),
            ..Site::of(origin.span)
        }
    }

    pub fn advance(&mut self, to: Cursor<'a>) {
        self.previous = std::mem::replace(&mut self.cursor, to);
    }

    /// Reads any one token.
    pub fn token(&mut self) -> Option<TokenTree> {
        let (token, rest) = self.cursor.token_tree()?;
        self.advance(rest);
        Some(token)
    }

    /// Reads all that is left.
    pub fn rest(&mut self) -> TokenStream {
        std::iter::from_fn(|| self.token()).collect()
    }

    pub fn error(&mut self, site: &Site, message: impl Display) -> Reported {
        self.context.report.error(site, message)
    }

    /// Reports that the next token is not `what` it should be.
    pub fn expected(&mut self, what: &str) -> Reported {
        let message = match self.cursor.token_tree() {
            None => format!("expected {what} after this"),
            Some((token, _)) => {
                let text = token.to_string();
                let shown = if matches!(token, TokenTree::Group(_)) { 1 } else { 30 };
                format!("expected {what}, found `{}`", text.chars().take(shown).collect::<String>())
            }
        };
        self.error(&self.here(), message)
    }

    pub fn sees(&self, punctuation: &str) -> bool {
        after(self.cursor, punctuation).is_some()
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        after(self.cursor, punctuation).map(|rest| self.advance(rest)).is_some()
    }

    pub fn expect(&mut self, punctuation: &str) -> Result<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(&format!("`{punctuation}`"))) }
    }

    /// The next token if it is an identifier, and what follows it.
    pub fn peek_word(&self) -> Option<(String, Cursor<'a>)> {
        self.cursor.ident().map(|(ident, rest)| (ident.to_string(), rest))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word().filter(|seen| seen.0 == word).map(|(_, rest)| self.advance(rest)).is_some()
    }

    pub fn name(&mut self, what: &str) -> Result<Name> {
        let Some((mut ident, rest)) = self.cursor.ident() else { return Err(self.expected(what)) };
        let site = self.here();
        if let Some(origin) = self.origin {
            ident.set_span(origin.span);
        }
        self.advance(rest);
        Ok(Name { text: ident.to_string().trim_start_matches("r#").to_owned(), ident, site })
    }

    pub fn sees_literal(&self) -> bool {
        self.cursor.literal().is_some()
    }

    pub fn literal(&mut self, what: &str) -> Result<Literal> {
        let Some((token, rest)) = self.cursor.literal() else { return Err(self.expected(what)) };
        let site = self.here();
        let literal = Lit::new(token);
        let value = match &literal {
            Lit::Int(int) if matches!(int.suffix(), "" | "u8") => match int.base10_parse() {
                Ok(value) => Value::Int(value),
                Err(_) => return Err(self.error(&site, "this number is too large")),
            },
            _ if !literal.suffix().is_empty() => {
                return Err(
                    self.error(&site, "a literal takes no suffix here; put a space after it")
                );
            }
            Lit::Char(c) => Value::Char(c.value()),
            Lit::Str(text) => Value::Str(text.value()),
            Lit::Byte(byte) => Value::Byte(byte.value()),
            Lit::ByteStr(bytes) => Value::Bytes(bytes.value()),
            _ => return Err(self.expected(what)),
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
        let Some((cursor, _, rest)) = self.cursor.group(delimiter) else {
            return Err(self.expected(match delimiter {
                Delimiter::Brace => "`{`",
                Delimiter::Bracket => "`[`",
                _ => "`(`",
            }));
        };
        self.advance(rest);
        let (origin, previous) = (self.origin, self.previous);
        let mut inner = Parser { cursor, context: self.context, origin, previous };
        let value = parse(&mut inner)?;
        if inner.is_empty() { Ok(value) } else { Err(inner.expected("the closing bracket")) }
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

/// What follows `punctuation`, if that comes next.
pub fn after<'a>(mut cursor: Cursor<'a>, punctuation: &str) -> Option<Cursor<'a>> {
    let mut wanted = punctuation.as_bytes();
    while let [byte, more @ ..] = wanted {
        let (punct, rest) = cursor.punct()?;
        if punct.as_char() != *byte as char
            || (!more.is_empty() && punct.spacing() != Spacing::Joint)
        {
            return None;
        }
        (cursor, wanted) = (rest, more);
    }
    Some(cursor)
}
