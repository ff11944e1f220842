//! Integer arithmetic, for ranges, indices and counts.

use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Integer, IntegerKind, Value};

pub(crate) fn integer(p: &mut Parser<'_, '_>) -> Result<Integer> {
    chain(p, "+-", |p| chain(p, "*/%", signed))
}

/// A range, which `parse` reads in place or as the whole of a fragment.
pub(crate) fn range<T>(
    p: &mut Parser<'_, '_>,
    parse: fn(&mut Parser<'_, '_>) -> Result<T>,
) -> Result<T> {
    let is_whole = p.cursor.fragment().is_some_and(|(inside, _)| inside.find("..").is_some());
    if is_whole { p.fragment(parse) } else { parse(p) }
}

fn chain(
    p: &mut Parser<'_, '_>,
    operators: &str,
    operand: fn(&mut Parser<'_, '_>) -> Result<Integer>,
) -> Result<Integer> {
    let first = operand(p)?;
    let mut rest = Vec::new();
    while let Some((punct, after)) =
        p.cursor.punct().filter(|(punct, _)| operators.contains(punct.as_char()))
    {
        p.advance(after);
        rest.push((punct.as_char(), operand(p)?));
    }
    if rest.is_empty() {
        return Ok(first);
    }
    Ok(Integer { site: p.since(&first.site), kind: IntegerKind::Chain(Box::new(first), rest) })
}

fn signed(p: &mut Parser<'_, '_>) -> Result<Integer> {
    let site = p.here();
    if !p.eat("-") {
        return atom(p);
    }
    let zero = Integer { kind: IntegerKind::Literal(0), site: site.clone() };
    let kind = IntegerKind::Chain(Box::new(zero), vec![('-', atom(p)?)]);
    Ok(Integer { kind, site: p.since(&site) })
}

/// A number, a loop variable, or arithmetic in parentheses or in a fragment.
pub(crate) fn atom(p: &mut Parser<'_, '_>) -> Result<Integer> {
    let site = p.here();
    let kind = if p.cursor.fragment().is_some() {
        p.fragment(integer)?.kind
    } else if p.peek_word().is_some() {
        IntegerKind::Variable(p.name("")?)
    } else if let Value::Int(value) = p.literal("an integer")?.value {
        IntegerKind::Literal(value)
    } else {
        return Err(p.error(&site, "expected an integer"));
    };
    Ok(Integer { kind, site })
}
