//! What follows `assert`.

use proc_macro2::Delimiter;
use syn::buffer::Cursor;

use super::cursor::{Parser, after};
use super::expression::{expression, primary};
use super::integer::integer;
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

pub(super) fn is_claim(name: &str) -> bool {
    names().any(|known| known == name)
}

pub(super) fn assertion(p: &mut Parser<'_, '_>) -> Result<Assertion> {
    let start = p.here();
    let claim = claim(p)?;
    let site = p.since(&start);
    let why = if p.eat(",") { Some(p.string("a message, in quotes")?.0) } else { None };
    Ok(Assertion { claim, why, site })
}

/// The name of a call such as `finite(a)` at `cursor`, and what follows the call.
fn call(cursor: Cursor<'_>) -> Option<(String, Cursor<'_>)> {
    let (name, rest) = cursor.ident()?;
    Some((name.to_string(), rest.group(Delimiter::Parenthesis)?.2))
}

fn claim(p: &mut Parser<'_, '_>) -> Result<Claim> {
    let (mut ahead, mut negated) = (p.cursor, false);
    while let Some(rest) = after(ahead, "!") {
        (ahead, negated) = (rest, !negated);
    }
    if let Some((name, rest)) = call(ahead) {
        let is_whole = rest.eof() || after(rest, ";").or(after(rest, ",")).is_some();
        let known = PREDICATES.iter().find(|known| known.0 == name);
        if let Some(&(_, known)) = known.filter(|_| is_whole || !p.context.shadowed.contains(&name))
        {
            p.advance(ahead);
            p.token();
            return p.group(Delimiter::Parenthesis, |p| predicate(p, known, negated));
        }
        if is_whole
            && !is_claim(&name)
            && BuiltIn::named(&name).is_none()
            && closest(&name, names()).is_some()
        {
            p.advance(ahead);
            return Err(p.error(
                &p.here(),
                format!("unknown claim `{name}`{}", suggestion(&name, names())),
            ));
        }
    }
    if let Some((measure, language)) = measured(p)? {
        return Ok(Claim::Measure(measure, language, comparison(p)?.0, integer(p)?));
    }
    if measure_follows(p) {
        let (number, swapped) = (integer(p)?, comparison(p)?.1);
        let (measure, language) = measured(p)?.ok_or_else(|| p.expected("a measure"))?;
        return Ok(Claim::Measure(measure, language, swapped, number));
    }
    Ok(Claim::Compare(expression(p)?, comparison(p)?.0, expression(p)?))
}

fn measure_at(p: &Parser<'_, '_>, cursor: Cursor<'_>) -> Option<Measure> {
    let (name, _) = call(cursor).filter(|(name, _)| !p.context.shadowed.contains(name))?;
    MEASURES.iter().find(|known| known.0 == name).map(|known| known.1)
}

/// Whether this is the start of a claim such as `4 == states(a)`.
fn measure_follows(p: &Parser<'_, '_>) -> bool {
    let operand =
        p.cursor.literal().and_then(|(_, rest)| COMPARISONS.iter().find_map(|c| after(rest, c.0)));
    operand.is_some_and(|operand| measure_at(p, operand).is_some())
}

fn measured(p: &mut Parser<'_, '_>) -> Result<Option<(Measure, Expr)>> {
    let Some(measure) = measure_at(p, p.cursor) else { return Ok(None) };
    p.token();
    Ok(Some((measure, p.group(Delimiter::Parenthesis, expression)?)))
}

fn comparison(p: &mut Parser<'_, '_>) -> Result<(Comparison, Comparison)> {
    match COMPARISONS.iter().find(|known| p.eat(known.0)) {
        Some(&(_, written, swapped)) => Ok((written, swapped)),
        None => Err(p.expected("a comparison such as `==` or `<=`")),
    }
}

fn predicate(p: &mut Parser<'_, '_>, predicate: Predicate, negated: bool) -> Result<Claim> {
    let (mut languages, mut words) = (vec![expression(p)?], Vec::new());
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
    let parts = match p.sees_group(Delimiter::Bracket) {
        true => p.group(Delimiter::Bracket, |p| p.list(primary))?,
        false => vec![primary(p)?],
    };
    Ok(Word { parts, site: p.since(&site) })
}
