//! From tokens to the expression of each `=` and `=/`.
//!
//! The standard tells rules apart by indentation, which pasting does not keep. But `=` stands
//! nowhere else than after the name of a rule, so that is where a rule begins.

use super::File;
use super::tokens::{Kind, Token, radix};
use crate::MAX_NESTING;
use crate::include::Origin;
use crate::report::{Reported, Result, Site};
use crate::syntax::{Expr, ExprKind, Integer, IntegerKind, Repetition, Terminal};

/// One `name = elements` or `name =/ elements`.
pub(super) struct Definition {
    pub expr: Expr,
    pub site: Site,
    pub is_addition: bool,
    /// Its elements, without differences of layout or of case that mean nothing.
    pub text: String,
    /// The rules that it names.
    pub uses: Vec<usize>,
    /// Whether a part of it has no language: prose, or a list.
    pub has_gap: bool,
}

impl Definition {
    pub fn is_only_prose(&self) -> bool {
        matches!(*self.expr.kind, ExprKind::Terminal(Terminal::Prose))
    }
}

pub(super) fn begins_rule(tokens: &[Token<'_>]) -> bool {
    matches!(tokens, [Token { kind: Kind::Name, .. }, Token { text: "=" | "=/", .. }, ..])
}

/// The tokens of each rule, after any that come before the first.
pub(super) fn split<'a, 't>(mut tokens: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    std::iter::from_fn(move || {
        let next = (1..tokens.len()).find(|&index| begins_rule(&tokens[index..]));
        let rule;
        (rule, tokens) = tokens.split_at(next.unwrap_or(tokens.len()));
        Some(rule).filter(|rule| !rule.is_empty())
    })
}

/// Reads one of the parts that `split` gives.
pub(super) fn parse(
    file: &mut File<'_>,
    origin: &Origin,
    tokens: &[Token<'_>],
) -> Result<Definition> {
    let margin = tokens[0].indent.unwrap_or_default();
    let mut p = Parser { file, origin, tokens, at: 0, depth: 0, margin, uses: vec![], gaps: 0 };
    let site = p.site(0);
    if !begins_rule(tokens) {
        return Err(p.no_rule());
    } else if tokens[0].indent.is_none() {
        return Err(p.error(0, "a rule begins on a line of its own"));
    }
    p.at = 2;
    let expr = p.alternation()?;
    if p.at < tokens.len() {
        return Err(p.expected("`/` or an element"));
    }
    let mut text = String::new();
    for token in &tokens[2..] {
        match token.kind {
            Kind::Terminal(Terminal::Quoted { is_exact: true, .. }) => text += token.text,
            _ => text += &token.text.to_ascii_lowercase(),
        }
        text.push(' ');
    }
    let is_addition = tokens[1].text == "=/";
    Ok(Definition { expr, site, is_addition, text, uses: p.uses, has_gap: p.gaps > 0 })
}

struct Parser<'a, 'c> {
    file: &'a mut File<'c>,
    origin: &'a Origin,
    tokens: &'a [Token<'a>],
    /// The index of the next token.
    at: usize,
    /// The brackets that are open.
    depth: usize,
    /// How far the name of the rule is indented.
    margin: usize,
    uses: Vec<usize>,
    gaps: usize,
}

impl Parser<'_, '_> {
    fn alternation(&mut self) -> Result<Expr> {
        let mut parts = vec![self.concatenation()?];
        while self.eat("/") {
            parts.push(self.concatenation()?);
        }
        Ok(joined(parts, ExprKind::Union))
    }

    fn concatenation(&mut self) -> Result<Expr> {
        let mut parts = vec![self.repetition()?];
        let begins_element = |token: &&Token<'_>| {
            !matches!(token.kind, Kind::Punctuation) || matches!(token.text, "(" | "[")
        };
        while let Some(token) = self.tokens.get(self.at).filter(begins_element) {
            // A word of the document must not pass for a part of the rule above it.
            let is_at_margin = token.indent.is_some_and(|indent| indent <= self.margin);
            if is_at_margin && self.depth == 0 && matches!(token.kind, Kind::Name) {
                return Err(self.no_rule());
            }
            parts.push(self.repetition()?);
        }
        Ok(joined(parts, ExprKind::Concat))
    }

    fn repetition(&mut self) -> Result<Expr> {
        let Some(&Token { kind: Kind::Repeat { min, max }, .. }) = self.tokens.get(self.at) else {
            return self.element();
        };
        let site = self.site(self.at);
        match self.tokens[self.at..] {
            [Token { text: "0", .. }, Token { kind: Kind::Name, text, .. }, ..]
                if seems_value(text) =>
            {
                self.file.seeming_values.push((text.to_owned(), site.clone()));
            }
            _ => {}
        }
        self.at += 1;
        let uses = self.uses.len();
        let gaps = self.gaps;
        let element = self.element()?;
        if max == Some(0) {
            // It is the empty word, whatever the element is.
            self.uses.truncate(uses);
            self.gaps = gaps;
            return Ok(Expr::new(site, ExprKind::Terminal(Terminal::Values(Vec::new()))));
        }
        let count = |value| Integer { kind: IntegerKind::Literal(value), site: site.clone() };
        let repetition = match max {
            Some(max) if max == min => Repetition::Exactly(count(min)),
            _ => Repetition::Between(count(min), max.map(count)),
        };
        Ok(Expr::new(site, ExprKind::Repeat(element, vec![repetition])))
    }

    fn element(&mut self) -> Result<Expr> {
        let Some(token) = self.tokens.get(self.at) else { return Err(self.expected("an element")) };
        let site = self.site(self.at);
        let kind = match (&token.kind, token.text) {
            (Kind::Punctuation, "(") => return self.group(")"),
            (Kind::Punctuation, "[") => {
                let inner = self.group("]")?;
                return Ok(Expr::new(site, ExprKind::Repeat(inner, vec![Repetition::Optional])));
            }
            (Kind::Name, name) => {
                let rule = self.file.draft(name, &site);
                self.uses.push(rule);
                ExprKind::Rule(rule)
            }
            (Kind::Terminal(terminal), _) => {
                self.gaps += usize::from(matches!(terminal, Terminal::Prose | Terminal::List));
                ExprKind::Terminal(terminal.clone())
            }
            _ => return Err(self.expected("an element")),
        };
        self.at += 1;
        Ok(Expr::new(site, kind))
    }

    /// What is between the next token and `close`.
    fn group(&mut self, close: &str) -> Result<Expr> {
        let open = self.at;
        if self.depth == MAX_NESTING {
            let message = format!(
                "brackets nest past the limit of {MAX_NESTING}\nhelp: make the inner part a rule"
            );
            return Err(self.error(open, &message));
        }
        self.at += 1;
        self.depth += 1;
        let inner = self.alternation()?;
        self.depth -= 1;
        if self.at == self.tokens.len() {
            Err(self.error(open, "this bracket is never closed"))
        } else if self.eat(close) {
            Ok(inner)
        } else {
            Err(self.expected(&format!("`{close}`")))
        }
    }

    fn eat(&mut self, punctuation: &str) -> bool {
        let found = self.tokens.get(self.at).is_some_and(|token| token.text == punctuation);
        self.at += usize::from(found);
        found
    }

    fn site(&self, index: usize) -> Site {
        self.origin.site_at(self.tokens[index].line, self.tokens[index].column)
    }

    fn error(&mut self, index: usize, message: &str) -> Reported {
        let site = self.site(index);
        self.file.report.error(&site, message)
    }

    /// Reports that the next token is not `what` it should be.
    fn expected(&mut self, what: &str) -> Reported {
        match self.tokens.get(self.at) {
            None => self.error(self.at - 1, &format!("expected {what} after this")),
            Some(Token { kind: Kind::Bad(why), .. }) => self.error(self.at, why),
            Some(Token { text, .. }) => {
                self.error(self.at, &format!("expected {what}, found `{text:.30}`"))
            }
        }
    }

    /// Reports that the next token stands where a rule would begin, and begins none.
    fn no_rule(&mut self) -> Reported {
        // What follows a name may be a sign other than `=`.
        let is_bad = |token: &Token<'_>| matches!(token.kind, Kind::Bad(_));
        let line = self.tokens[self.at].line;
        let mut near = self.tokens[self.at..].iter().take(2).filter(|token| token.line == line);
        if let Some(offset) = near.position(is_bad) {
            self.at += offset;
            return self.expected("a rule");
        }
        let indent = if self.at > 0 { "indent it if it continues the rule above, or " } else { "" };
        let message = format!(
            "expected a rule, as in `name = elements`, found `{:.30}` with no `=` after it\n\
             help: {indent}put `;` before it if it is text",
            self.tokens[self.at].text
        );
        self.error(self.at, &message)
    }
}

/// Whether a name would be a value or a range if it had `%` before it, as `x41-5A` would.
fn seems_value(name: &str) -> bool {
    let (base, numbers) = name.split_at(1);
    let is_number = |digits: &str, radix| {
        !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
    };
    radix(base.as_bytes()[0])
        .is_some_and(|radix| numbers.splitn(2, '-').all(|digits| is_number(digits, radix)))
}

pub(super) fn joined(mut parts: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Expr {
    match parts.len() {
        1 => parts.remove(0),
        _ => Expr::new(parts[0].site.clone(), kind(parts)),
    }
}
