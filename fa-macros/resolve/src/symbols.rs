//! The alphabet, and literals read as its symbols.

use std::collections::HashSet;

use fa_core::__private::{Alphabet, Case, Kind, Symbol, SymbolSet, TermId};
use fa_parse::report::{self, Report, Reported, Result, Site};
use fa_parse::syntax::{self, Block, Expr, ExprKind, ItemKind, Literal, Value, Variant, Word};

use crate::Resolver;
use crate::names::Meaning;

/// What messages call the symbol that `..` stands for.
const OTHER_VARIANTS: &str = "another variant";

pub(crate) fn alphabet(block: &Block, report: &mut Report) -> Result<Alphabet> {
    let Some(declared) = &block.alphabet else { return Ok(Alphabet::full(Kind::Chars)) };
    match declared.as_ref().map_err(|&reported| reported)? {
        syntax::Alphabet::Bytes => Ok(Alphabet::full(Kind::Bytes)),
        syntax::Alphabet::Events(events) => {
            let mut seen = HashSet::new();
            let names = events.variants.iter().map(|name| match seen.insert(&name.text) {
                true => Ok(name.text.clone()),
                false => Err(report.error(&name.site, format!("`{}` is listed twice", name.text))),
            });
            let mut names = report::all(names)?;
            names.extend(events.has_others.then(|| OTHER_VARIANTS.to_owned()));
            Ok(Alphabet::full(Kind::Variants(names)))
        }
        syntax::Alphabet::Symbols(parts) => {
            let ends = report::all(parts.iter().map(|part| match &*part.kind {
                ExprKind::Literal(only) => Ok((only, only)),
                ExprKind::Range(first, last) => Ok((first, last)),
                _ => Err(report.error(
                    &part.site,
                    "an alphabet lists symbols and ranges, with `|` between them",
                )),
            }))?;
            let (first_symbol, _) = ends[0];
            let is_bytes = matches!(first_symbol.value, Value::Byte(_) | Value::Int(_));
            let Alphabet { kind, symbols } =
                Alphabet::full(if is_bytes { Kind::Bytes } else { Kind::Chars });
            let ranges =
                report::all(ends.iter().map(|(first, last)| range(first, last, &kind, report)))?;
            Ok(Alphabet { kind, symbols: SymbolSet::new(ranges).intersection(&symbols) })
        }
    }
}

/// The symbols that a literal spells, whether or not they are in the alphabet.
fn spell(literal: &Literal, kind: &Kind, report: &mut Report) -> Result<Vec<Symbol>> {
    let bytes = |bytes: &[u8]| Ok(bytes.iter().map(|&byte| byte.into()).collect());
    let problem = match (kind, &literal.value) {
        (_, Value::Str(text)) if text.is_empty() => return Ok(Vec::new()),
        (Kind::Chars, Value::Char(c)) => return Ok(vec![Symbol::from(*c)]),
        (Kind::Chars, Value::Str(text)) => return Ok(text.chars().map(Symbol::from).collect()),
        (Kind::Bytes, Value::Char(c)) => return bytes(c.to_string().as_bytes()),
        (Kind::Bytes, Value::Str(text)) => return bytes(text.as_bytes()),
        (Kind::Bytes, Value::Byte(byte)) => return bytes(&[*byte]),
        (Kind::Bytes, Value::Bytes(word)) => return bytes(word),
        (Kind::Bytes, &Value::Int(value @ 0..=255)) => return bytes(&[value as u8]),
        (Kind::Bytes, Value::Int(_)) => "a byte is at most 255".to_owned(),
        (Kind::Chars, Value::Int(digit @ 0..=9)) => {
            format!(
                "a number is a byte, but the alphabet is one of characters\nhelp: write `'{digit}'`"
            )
        }
        (Kind::Chars, _) => "this is bytes, but the alphabet is one of characters\n\
                             help: to read bytes, declare `alphabet u8;` in place of any other"
            .to_owned(),
        (Kind::Variants(_), _) => {
            "the alphabet is an enum, so its symbols are the variants".to_owned()
        }
    };
    Err(report.error(&literal.site, problem))
}

/// The ends of a range. Over bytes, they are characters just if both are written so.
fn range(
    first: &Literal,
    last: &Literal,
    kind: &Kind,
    report: &mut Report,
) -> Result<(Symbol, Symbol)> {
    let mut end = |literal: &Literal| match (&literal.value, &spell(literal, kind, report)?[..]) {
        (Value::Char(_) | Value::Byte(_) | Value::Int(_), &[symbol]) => Ok(symbol),
        (Value::Char(_), _) => {
            Err(report.error(&literal.site, "this character is not a single byte"))
        }
        _ => Err(report.error(&literal.site, "expected a single symbol, such as `'a'`")),
    };
    match (end(first)?, end(last)?) {
        (low, high) if low <= high => Ok((low, high)),
        _ => Err(report.error(&first.site.to(&last.site), "this range ends before it starts")),
    }
}

impl Resolver<'_, '_> {
    pub(crate) fn literal(&mut self, literal: &Literal, case: Case) -> Result<TermId> {
        let alphabet = self.terms.alphabet();
        let is_misplaced = matches!(literal.value, Value::Int(_)) && alphabet.kind != Kind::Bytes;
        let variant =
            (is_misplaced && !self.report.is_full()).then(|| self.variant_that_is(literal));
        if let (&Value::Int(number), Some(variant)) = (&literal.value, variant.flatten()) {
            let text = match (&alphabet.kind, number) {
                (Kind::Chars, 0..=9) => format!("; for the digit, write `'{number}'`"),
                (Kind::Chars, _) => format!("; for the digits, write `\"{number}\"`"),
                _ => String::new(),
            };
            let message = format!(
                "`=` gives a variant its language, and a number is a symbol only among bytes\n\
                 help: for a discriminant, write `{} as {number}`{text}",
                variant.name.ident
            );
            return Err(self.report.error(&literal.site, message));
        }
        let word = spell(literal, &alphabet.kind, self.report)?;
        if let Some(&outside) = word.iter().find(|&&symbol| !alphabet.symbols.contains(symbol)) {
            return Err(self.outside_alphabet(outside, &literal.site));
        }
        self.terms
            .word(&word, case, self.budget)
            .map_err(|limit| self.too_large(&literal.site, limit))
    }

    /// The variant whose whole language is `literal`.
    fn variant_that_is(&self, literal: &Literal) -> Option<&Variant> {
        let ItemKind::Enum(_, variants) = &self.block.items[self.item].kind else { return None };
        variants.iter().find(|variant| match &variant.expr {
            Some(Ok(expr)) => {
                matches!(&*expr.kind, ExprKind::Literal(only) if std::ptr::eq(only, literal))
            }
            _ => false,
        })
    }

    pub(crate) fn outside_alphabet(&mut self, symbol: Symbol, site: &Site) -> Reported {
        let alphabet = self.terms.alphabet();
        let symbol = alphabet.symbol(symbol);
        let known = alphabet.describe(&alphabet.symbols);
        self.report.error(site, format!("{symbol} is not in the alphabet, which is {known}"))
    }

    pub(crate) fn range(&mut self, first: &Literal, last: &Literal, case: Case) -> Result<TermId> {
        let kind = &self.terms.alphabet().kind;
        let term = if let (Value::Char(_), Value::Char(_), Kind::Chars | Kind::Bytes) =
            (&first.value, &last.value, kind)
        {
            let (low, high) = range(first, last, &Kind::Chars, self.report)?;
            self.terms.chars(SymbolSet::range(low, high), case, self.budget)
        } else {
            let (low, high) = range(first, last, kind, self.report)?;
            self.terms.set(SymbolSet::range(low, high), case, self.budget)
        };
        term.map_err(|limit| self.too_large(&first.site, limit))
    }

    /// A word in a claim. It may have symbols outside the alphabet, and is then rejected.
    pub(crate) fn word(&mut self, word: &Word) -> Result<Vec<Symbol>> {
        let part = |part: &Expr| match (
            &*part.kind,
            self.names.meaning(part),
            super::names::spelled(part),
        ) {
            (ExprKind::Literal(literal), ..) => {
                spell(literal, &self.terms.alphabet().kind, self.report)
            }
            (_, Some(Meaning::Event(symbol)), _) => Ok(vec![symbol]),
            (_, None, Some(name)) if matches!(&*name, "eps" | "ε" | "λ") => Ok(Vec::new()),
            (_, None, Some(name)) => {
                Err(self.report.error(&part.site, self.names.unknown_symbol_message(&name)))
            }
            _ => {
                let message = "expected a word, such as `\"abc\"` or `[Open, Close]`\n\
                               help: to compare languages, use `<=` or `disjoint`";
                Err(self.report.error(&part.site, message))
            }
        };
        Ok(report::all(word.parts.iter().map(part))?.concat())
    }
}
