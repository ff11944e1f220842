//! Patterns in the syntax of the `regex` crate, as terms.
//!
//! `regex-syntax` parses a pattern, [`translate`] checks it and resolves its flags and classes,
//! and what is left maps to terms one for one.

mod class;
mod standalone;
mod translate;

use std::ops::Range;

use regex_syntax::ast;
use regex_syntax::hir::{self, Hir, HirKind};

pub use self::standalone::Standalone;
use self::translate::Translator;
use super::{Term, TermId, Terms};
use crate::alphabet::Kind;
use crate::case::Case;
use crate::limits::{Budget, Limit, MAX_REPETITION};
use crate::symbols::{Symbol, SymbolSet};

/// To parse and translate one byte of a pattern.
const BYTE_STEPS: usize = 185;

/// A pattern that was understood.
#[derive(Clone, Debug)]
pub struct Regex {
    /// The words that it matches whole.
    pub term: TermId,
    /// Where its first anchor or word boundary is.
    pub look: Option<Range<usize>>,
    /// Where its first lazy quantifier is.
    pub lazy: Option<Range<usize>>,
    /// Its capturing groups, in the order in which they begin.
    pub groups: Vec<Group>,
}

/// A capturing group.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Its bytes in the pattern.
    pub place: Range<usize>,
}

/// For each group, the field that it binds. A group past the end binds none.
type Fields<'a> = &'a [Option<usize>];

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexError {
    /// The cause.
    pub message: String,
    /// The bytes of the pattern at fault.
    pub place: Range<usize>,
    /// Whether the pattern is valid, and only passes a limit.
    pub is_too_large: bool,
}

impl From<Limit> for RegexError {
    fn from(limit: Limit) -> Self {
        RegexError { message: limit.to_string(), place: 0..0, is_too_large: true }
    }
}

/// Adds `pattern` to `terms`, whose alphabet is one of characters or bytes. It folds as `case`
/// says until a flag says otherwise.
///
/// If it fails with the budget spent, that is the cause.
pub fn parse_regex(
    terms: &mut Terms,
    pattern: &str,
    case: Case,
    budget: &mut Budget,
) -> Result<Regex, RegexError> {
    parse_regex_with_fields(terms, pattern, case, &[], budget)
}

/// The same as [`parse_regex`], where some of the groups bind `fields`.
pub fn parse_regex_with_fields(
    terms: &mut Terms,
    pattern: &str,
    case: Case,
    fields: Fields<'_>,
    budget: &mut Budget,
) -> Result<Regex, RegexError> {
    let ast = syntax_tree(pattern, budget)?;
    let mut translator = Translator::new(terms.alphabet(), case, budget);
    let hir = translator.translate(&ast)?;
    let Translator { look, lazy, groups, .. } = translator;

    let looks = hir.properties().look_set();
    if terms.alphabet().kind == Kind::Bytes && looks.contains_word_unicode() {
        let message = "a Unicode word boundary needs an alphabet of characters; \
                       over bytes, write `(?-u:\\b)`";
        return Err(error(message, ast.span()));
    }
    let mut term = lower(terms, &hir, fields, budget)?;
    if !looks.is_empty() {
        let word = if looks.contains_word_unicode() { r"\w" } else { "[[:word:]]" };
        let sides = [r"\n", r"\r", "[[:word:]]", word].map(SymbolSet::of_class);
        let sides = sides.map(|side| terms.add(Term::Set(side)));
        term = terms.add(Term::Anchored(term, sides.into()));
    }
    Ok(Regex { term, look, lazy, groups })
}

fn syntax_tree(pattern: &str, budget: &mut Budget) -> Result<ast::Ast, RegexError> {
    budget.spend(BYTE_STEPS * pattern.len())?;
    ast::parse::Parser::new().parse(pattern).map_err(|e| match e.kind() {
        ast::ErrorKind::DecimalInvalid => count_too_large(e.span()),
        kind => error(kind, e.span()),
    })
}

fn error(message: impl ToString, span: &ast::Span) -> RegexError {
    RegexError { message: message.to_string(), place: place(span), is_too_large: false }
}

fn count_too_large(span: &ast::Span) -> RegexError {
    let message = format!("the count passes the limit of {MAX_REPETITION}; repeat without a bound");
    RegexError { is_too_large: true, ..error(message, span) }
}

fn place(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The recursion is as deep as the pattern nests, which the parser bounds.
fn lower(
    terms: &mut Terms,
    hir: &Hir,
    fields: Fields<'_>,
    budget: &mut Budget,
) -> Result<TermId, Limit> {
    let term = match hir.kind() {
        HirKind::Empty => return Ok(terms.epsilon()),
        HirKind::Capture(group) => {
            let inside = lower(terms, &group.sub, fields, budget)?;
            let Some(&Some(field)) = fields.get(group.index as usize - 1) else {
                return Ok(inside);
            };
            Term::Field(inside, field)
        }
        HirKind::Literal(hir::Literal(bytes)) => return literal(terms, bytes, budget),
        HirKind::Class(hir::Class::Unicode(class)) => {
            return terms.chars(class.into(), Case::Exact, budget);
        }
        HirKind::Class(hir::Class::Bytes(_)) => Term::Set(SymbolSet::of_hir(hir)),
        HirKind::Look(look) => Term::Look(look.as_repr()),
        HirKind::Repetition(hir::Repetition { sub, min, max, greedy }) => {
            let body = lower(terms, sub, fields, budget)?;
            let repeat = Term::Repeat(body, *min as usize, max.map(|max| max as usize));
            if *greedy { repeat } else { Term::Lazy(terms.add(repeat)) }
        }
        HirKind::Concat(parts) => Term::Concat(lower_all(terms, parts, fields, budget)?),
        HirKind::Alternation(parts) => Term::Union(lower_all(terms, parts, fields, budget)?),
    };
    Ok(terms.add(term))
}

fn lower_all(
    terms: &mut Terms,
    parts: &[Hir],
    fields: Fields<'_>,
    budget: &mut Budget,
) -> Result<Vec<TermId>, Limit> {
    let mut lowered = Vec::new();
    for part in parts {
        lowered.push(lower(terms, part, fields, budget)?);
    }
    Ok(lowered)
}

fn literal(terms: &mut Terms, bytes: &[u8], budget: &mut Budget) -> Result<TermId, Limit> {
    let word: Vec<Symbol> = match terms.alphabet().kind {
        Kind::Chars => String::from_utf8_lossy(bytes).chars().map(Symbol::from).collect(),
        _ => bytes.iter().map(|&byte| byte.into()).collect(),
    };
    terms.word(&word, Case::Exact, budget)
}
