//! Integer arithmetic, for ranges, indices and counts.

use proc_macro2::Delimiter;

use crate::cursor::FRAGMENT;
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{Integer, IntegerKind, Value};

pub(crate) fn integer(p: &mut Parser<'_, '_>) -> Result<Integer> {
    chain(p, "+-", |p| chain(p, "*/%", signed))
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
    let kind = if p.sees_group(FRAGMENT) {
        p.group(FRAGMENT, integer)?.kind
    } else if p.sees_group(Delimiter::Parenthesis) {
        p.group(Delimiter::Parenthesis, integer)?.kind
    } else if p.peek_word().is_some() {
        IntegerKind::Variable(p.name("")?)
    } else if let Value::Int(value) = p.literal("an integer")?.value {
        IntegerKind::Literal(value)
    } else {
        return Err(p.error(&site, "expected an integer"));
    };
    Ok(Integer { kind, site })
}
