//! What follows `assert`.

use proc_macro2::Delimiter;

use crate::cursor::{Cursor, FRAGMENT};
use crate::expression::{expression, primary};
use crate::integer::integer;
use crate::parser::Parser;
use crate::report::{Result, closest, suggestion};
use crate::syntax::{Assertion, BuiltIn, Claim, Comparison, Expr, Measure, Predicate, Word};

const PREDICATES: [(&str, Predicate); 9] = [
    ("disjoint", Predicate::Disjoint),
    ("accepts", Predicate::Accepts),
    ("rejects", Predicate::Rejects),
    ("finite", Predicate::Finite),
    ("prefix_free", Predicate::PrefixFree),
    ("deterministic", Predicate::Deterministic),
    ("complete", Predicate::Complete),
    ("minimal", Predicate::Minimal),
    ("unambiguous", Predicate::Unambiguous),
];

const MEASURES: [(&str, Measure); 4] = [
    ("states", Measure::States),
    ("count", Measure::Count),
    ("min_len", Measure::MinLen),
    ("max_len", Measure::MaxLen),
];

/// Each operator, what it means, and what it means with its operands swapped.
const COMPARISONS: [(&str, Comparison, Comparison); 6] = [
    ("==", Comparison::Equal, Comparison::Equal),
    ("!=", Comparison::Unequal, Comparison::Unequal),
    ("<=", Comparison::LessOrEqual, Comparison::GreaterOrEqual),
    (">=", Comparison::GreaterOrEqual, Comparison::LessOrEqual),
    ("<", Comparison::Less, Comparison::Greater),
    (">", Comparison::Greater, Comparison::Less),
];

fn names() -> impl Iterator<Item = &'static str> {
    PREDICATES.iter().map(|known| known.0).chain(MEASURES.iter().map(|known| known.0))
}

pub(crate) fn is_claim(name: &str) -> bool {
    names().any(|known| known == name)
}

pub(crate) fn assertion(p: &mut Parser<'_, '_>) -> Result<Assertion> {
    let start = p.here();
    let claim = claim(p)?;
    let site = p.since(&start);
    let why = if p.eat(",") { Some(p.string("a message, in quotes")?.0) } else { None };
    Ok(Assertion { claim, why, site })
}

fn claim(p: &mut Parser<'_, '_>) -> Result<Claim> {
    let mut ahead = p.cursor;
    let mut negated = false;
    while let Some(rest) = ahead.after("!") {
        ahead = rest;
        negated = !negated;
    }
    if ahead.fragment().is_some_and(|(_, rest)| ends_claim(rest)) {
        p.advance(ahead);
        return fragment(p, negated);
    }
    if let Some((name, rest)) = call(ahead) {
        let is_whole = ends_claim(rest);
        let known = PREDICATES.iter().find(|known| known.0 == name);
        if let Some(&(_, known)) = known.filter(|_| is_whole || !p.is_shadowed(&name)) {
            p.advance(ahead);
            p.token();
            return p.group(Delimiter::Parenthesis, |p| predicate(p, known, negated));
        }
        let is_unknown = !is_claim(&name) && BuiltIn::named(&name).is_none();
        if is_whole && is_unknown && closest(&name, names()).is_some() {
            p.advance(ahead);
            let message = format!("unknown claim `{name}`{}", suggestion(&name, names()));
            return Err(p.error(&p.here(), message));
        }
    }
    if let Some(measure) = measure_at(p, p.cursor) {
        let language = measured(p)?;
        let (comparison, _) = comparison(p)?;
        return Ok(Claim::Measure(measure, language, comparison, integer(p)?));
    }
    if let Some(measure) = measure_on_the_right(p) {
        let number = integer(p)?;
        let (_, swapped) = comparison(p)?;
        return Ok(Claim::Measure(measure, measured(p)?, swapped, number));
    }
    Ok(Claim::Compare(expression(p)?, comparison(p)?.0, expression(p)?))
}

fn ends_claim(cursor: Cursor<'_>) -> bool {
    cursor.is_empty() || cursor.after(";").or(cursor.after(",")).is_some()
}

/// A claim that is one fragment.
fn fragment(p: &mut Parser<'_, '_>, is_negated: bool) -> Result<Claim> {
    let mut claim = p.fragment(claim)?;
    match &mut claim {
        Claim::Predicate { negated, .. } => *negated ^= is_negated,
        _ if is_negated => return Err(p.error(&p.last(), "`!` cannot negate a comparison")),
        _ => {}
    }
    Ok(claim)
}

/// The name of a call such as `finite(a)` at `cursor`, and what follows the call.
fn call(cursor: Cursor<'_>) -> Option<(String, Cursor<'_>)> {
    let (name, rest) = cursor.ident()?;
    let (_, rest) = rest.group(Delimiter::Parenthesis)?;
    Some((name.to_string(), rest))
}

fn measure_at(p: &Parser<'_, '_>, cursor: Cursor<'_>) -> Option<Measure> {
    // In parentheses, more than a call is a language.
    let is_call = |inside: &Cursor<'_>| inside.0.len() == 2 || cursor.group(FRAGMENT).is_some();
    let cursor = cursor.fragment().map(|(inside, _)| inside).filter(is_call).unwrap_or(cursor);
    let (name, _) = call(cursor).filter(|(name, _)| !p.is_shadowed(name))?;
    MEASURES.iter().find(|known| known.0 == name).map(|known| known.1)
}

/// The measure of a claim such as `4 == states(a)`.
fn measure_on_the_right(p: &Parser<'_, '_>) -> Option<Measure> {
    let mut places = p.cursor.places().take_while(|&place| !ends_claim(place));
    let right = places.find_map(|place| COMPARISONS.iter().find_map(|c| place.after(c.0)))?;
    measure_at(p, right)
}

/// Reads a measure, and gives the language that it is of.
fn measured(p: &mut Parser<'_, '_>) -> Result<Expr> {
    p.fragment(|p| {
        p.token();
        p.group(Delimiter::Parenthesis, expression)
    })
}

fn comparison(p: &mut Parser<'_, '_>) -> Result<(Comparison, Comparison)> {
    match COMPARISONS.iter().find(|known| p.eat(known.0)) {
        Some(&(_, written, swapped)) => Ok((written, swapped)),
        None => Err(p.expected("a comparison such as `==` or `<=`")),
    }
}

fn predicate(p: &mut Parser<'_, '_>, predicate: Predicate, negated: bool) -> Result<Claim> {
    let mut languages = vec![expression(p)?];
    let mut words = Vec::new();
    let more = p.eat(",") && !p.is_empty();
    match predicate {
        Predicate::Disjoint if more => languages.extend(p.list(expression)?),
        Predicate::Disjoint => return Err(p.expected("a second language")),
        Predicate::Accepts | Predicate::Rejects if more => words = p.list(word)?,
        Predicate::Accepts | Predicate::Rejects => return Err(p.expected("`,` and a word")),
        _ => {}
    }
    Ok(Claim::Predicate { negated, predicate, languages, words })
}

fn word(p: &mut Parser<'_, '_>) -> Result<Word> {
    let site = p.here();
    let first = p.cursor.fragment().map_or(p.cursor, |(inside, _)| inside);
    let parts = match first.group(Delimiter::Bracket).is_some() {
        true => p.fragment(|p| p.group(Delimiter::Bracket, |p| p.list(primary)))?,
        false => vec![primary(p)?],
    };
    Ok(Word { parts, site: p.since(&site) })
}
