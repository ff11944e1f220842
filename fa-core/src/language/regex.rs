//! Patterns in the syntax of the `regex` crate, as terms.
//!
//! The syntax tree still knows where each part was written, so it is checked first. The terms
//! come from the translated form, in which flags and classes are resolved.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Hir, HirKind};

use super::{Term, TermId, Terms};
use crate::alphabet::{Alphabet, Kind};
use crate::limits::{Budget, MAX_REPETITION};
use crate::symbols::{Symbol, SymbolSet};

/// A pattern that was understood.
#[derive(Clone, Debug)]
pub struct Regex {
    /// The words that it matches whole.
    pub term: TermId,
    /// Where its first anchor or word boundary is.
    pub look: Option<Range<usize>>,
    /// Where its first lazy quantifier is.
    pub lazy: Option<Range<usize>>,
}

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexError {
    /// The cause.
    pub message: String,
    /// The bytes of the pattern at fault.
    pub place: Range<usize>,
}

/// Adds `pattern` to `terms`, whose alphabet is one of characters or bytes.
///
/// If it fails with the budget spent, that is the cause.
pub fn parse_regex(
    terms: &mut Terms,
    pattern: &str,
    nocase: bool,
    budget: &mut Budget,
) -> Result<Regex, RegexError> {
    let whole = |message: String| RegexError { message, place: 0..pattern.len() };
    budget.spend(200 * pattern.len()).map_err(|limit| whole(limit.to_string()))?;
    let ast = ast::parse::Parser::new().parse(pattern).map_err(|e| error(e.kind(), e.span()))?;

    let unicode = terms.alphabet().kind == Kind::Chars;
    let flags = vec![Flags { nocase, swap_greed: false }];
    let check = Check { alphabet: terms.alphabet(), budget, flags, look: None, lazy: None };
    let (look, lazy) = ast::visit(&ast, check)?;

    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.unicode(unicode).utf8(unicode).case_insensitive(nocase);
    let hir = translator.build().translate(pattern, &ast).map_err(|e| error(e.kind(), e.span()))?;

    let looks = hir.properties().look_set();
    if !unicode && looks.contains_word_unicode() {
        let message = "a Unicode word boundary needs an alphabet of characters; \
                       over bytes, write `(?-u:\\b)`";
        return Err(whole(message.to_owned()));
    }
    let mut term = lower(terms, &hir, nocase);
    if !looks.is_empty() {
        let word = if looks.contains_word_unicode() { r"\w" } else { "[[:word:]]" };
        let sides = ["\\n", "\\r", "[[:word:]]", word].into_iter();
        let sides = sides.filter_map(|side| regex_syntax::parse(side).ok());
        let sides = sides.map(|side| lower(terms, &side, false)).collect();
        term = terms.add(Term::Anchored(term, sides));
    }
    Ok(Regex { term, look, lazy })
}

fn error(message: impl ToString, span: &ast::Span) -> RegexError {
    RegexError { message: message.to_string(), place: place(span) }
}

fn place(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The recursion is as deep as the pattern nests, which the parser bounds.
fn lower(terms: &mut Terms, hir: &Hir, nocase: bool) -> TermId {
    let term = match hir.kind() {
        HirKind::Empty => return terms.epsilon(),
        HirKind::Capture(group) => return lower(terms, &group.sub, nocase),
        HirKind::Literal(hir::Literal(bytes)) => return literal(terms, bytes, nocase),
        HirKind::Class(hir::Class::Unicode(class)) => return terms.chars(&class.into(), false),
        HirKind::Class(hir::Class::Bytes(class)) => Term::Set(SymbolSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        )),
        HirKind::Look(look) => Term::Look(look.as_repr()),
        HirKind::Repetition(hir::Repetition { sub, min, max, .. }) => {
            Term::Repeat(lower(terms, sub, nocase), *min as usize, max.map(|max| max as usize))
        }
        HirKind::Concat(parts) => Term::Concat(lower_all(terms, parts, nocase)),
        HirKind::Alternation(parts) => Term::Union(lower_all(terms, parts, nocase)),
    };
    terms.add(term)
}

fn lower_all(terms: &mut Terms, parts: &[Hir], nocase: bool) -> Vec<TermId> {
    let mut lowered = Vec::new();
    for part in parts {
        lowered.push(lower(terms, part, nocase));
    }
    lowered
}

fn literal(terms: &mut Terms, bytes: &[u8], nocase: bool) -> TermId {
    let word: Vec<Symbol> = match terms.alphabet().kind {
        Kind::Chars => String::from_utf8_lossy(bytes).chars().map(Symbol::from).collect(),
        _ => bytes.iter().map(|&byte| byte.into()).collect(),
    };
    terms.word(&word, nocase)
}

#[derive(Clone, Copy)]
struct Flags {
    nocase: bool,
    swap_greed: bool,
}

/// Finds what the alphabet or the limits rule out, and notes looks and lazy quantifiers.
struct Check<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    /// The flags of each open group.
    flags: Vec<Flags>,
    look: Option<Range<usize>>,
    lazy: Option<Range<usize>>,
}

impl Check<'_> {
    fn current(&self) -> Flags {
        self.flags[self.flags.len() - 1]
    }

    fn set_flags(&mut self, written: &ast::Flags) {
        let last = self.flags.len() - 1;
        let Flags { nocase, swap_greed } = &mut self.flags[last];
        *nocase = written.flag_state(ast::Flag::CaseInsensitive).unwrap_or(*nocase);
        *swap_greed = written.flag_state(ast::Flag::SwapGreed).unwrap_or(*swap_greed);
    }

    /// Pays for a class in advance. Folding its case visits up to `width` code points.
    fn class(&mut self, width: usize, span: &ast::Span) -> Result<(), RegexError> {
        let folding = if self.current().nocase { width } else { 0 };
        self.budget.spend(width.min(30_000) + folding).map_err(|limit| error(limit, span))
    }

    fn literal(&self, literal: &ast::Literal) -> Result<(), RegexError> {
        let single = |symbol: Symbol| SymbolSet::range(symbol, symbol);
        let symbols: Vec<Symbol> = match (&self.alphabet.kind, literal.byte()) {
            (Kind::Bytes, None) => literal.c.to_string().bytes().map(Symbol::from).collect(),
            _ => vec![literal.c.into()],
        };
        let inside = |symbol: Symbol| {
            let known = &self.alphabet.symbols;
            known.contains(symbol)
                || self.current().nocase
                    && !single(symbol).fold_case().intersection(known).is_empty()
        };
        match symbols.into_iter().find(|&symbol| !inside(symbol)) {
            None => Ok(()),
            Some(symbol) => {
                let message = format!("{} is not in the alphabet", self.alphabet.symbol(symbol));
                Err(error(message, &literal.span))
            }
        }
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<(), RegexError> {
        let (count, fixed) = match repetition.op.kind {
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, true),
            RepetitionKind::Range(RepetitionRange::AtLeast(count)) => (count, false),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (max, min == max),
            _ => (1, false),
        };
        if count as usize > MAX_REPETITION {
            let message =
                format!("the count passes the limit of {MAX_REPETITION}; repeat without a bound");
            return Err(error(message, &repetition.op.span));
        }
        if !fixed && repetition.greedy == self.current().swap_greed {
            self.lazy.get_or_insert(place(&repetition.op.span));
        }
        Ok(())
    }
}

/// About the number of code points in the largest Unicode properties.
const PROPERTY_WIDTH: usize = 300_000;

impl ast::Visitor for Check<'_> {
    type Output = (Option<Range<usize>>, Option<Range<usize>>);
    type Err = RegexError;

    fn finish(self) -> Result<Self::Output, RegexError> {
        Ok((self.look, self.lazy))
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), RegexError> {
        match ast {
            Ast::Group(group) => {
                self.flags.push(self.current());
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Assertion(look) => _ = self.look.get_or_insert(place(&look.span)),
            Ast::Literal(literal) => self.literal(literal)?,
            Ast::Repetition(repetition) => self.repetition(repetition)?,
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => self.class(PROPERTY_WIDTH, ast.span())?,
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), RegexError> {
        if let Ast::Group(_) = ast {
            self.flags.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), RegexError> {
        match item {
            ClassSetItem::Range(range) => {
                self.class(range.end.c as usize - range.start.c as usize, item.span())
            }
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) | ClassSetItem::Bracketed(_) => {
                self.class(2 * PROPERTY_WIDTH, item.span())
            }
            _ => Ok(()),
        }
    }
}
