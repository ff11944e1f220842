//! Expressions, from the loosest operator to the tightest.

use proc_macro2::Delimiter;

use crate::cursor::{Cursor, FRAGMENT};
use crate::parser::Parser;
use crate::report::Result;
use crate::syntax::{BuiltIn, Decimal, Expr, ExprKind, Integer, Name, Operator, Repetition};
use crate::{automaton, integer};

pub(crate) fn expression(p: &mut Parser<'_, '_>) -> Result<Expr> {
    let mut parts = vec![xor(p)?];
    while p.eat("|") {
        parts.push(xor(p)?);
    }
    Ok(joined(parts, ExprKind::Union))
}

fn xor(p: &mut Parser<'_, '_>) -> Result<Expr> {
    chain(p, &[("^", Operator::Xor)], and_or_minus)
}

fn and_or_minus(p: &mut Parser<'_, '_>) -> Result<Expr> {
    chain(p, &[("&", Operator::And), ("-", Operator::Minus)], concatenation)
}

fn chain(
    p: &mut Parser<'_, '_>,
    operators: &[(&str, Operator)],
    operand: fn(&mut Parser<'_, '_>) -> Result<Expr>,
) -> Result<Expr> {
    let first = operand(p)?;
    let mut rest = Vec::new();
    while let Some(&(_, operator)) =
        operators.iter().find(|operator| !p.sees("->") && p.eat(operator.0))
    {
        rest.push((operator, operand(p)?));
    }
    if rest.is_empty() {
        return Ok(first);
    }
    Ok(Expr::new(p.since(&first.site), ExprKind::Chain(first, rest)))
}

fn concatenation(p: &mut Parser<'_, '_>) -> Result<Expr> {
    let mut parts = vec![complement(p)?];
    while starts_operand(p) {
        parts.push(complement(p)?);
    }
    Ok(joined(parts, ExprKind::Concat))
}

fn starts_operand(p: &Parser<'_, '_>) -> bool {
    if p.cursor.punct().is_some() {
        return p.sees("!") && !p.sees("!=");
    }
    let word = p.peek_word().is_some() && !p.sees_item() && !sees_as(p);
    let group = p.sees_group(Delimiter::Parenthesis) || p.sees_group(FRAGMENT);
    (word || group || p.sees_literal()) && !automaton::starts_edge(p)
}

/// Whether `as` comes next, and is not the name of a definition, a field or a grammar.
fn sees_as(p: &Parser<'_, '_>) -> bool {
    let is_alone = |rest: Cursor<'_>| rest.after("@").or(rest.after("::")).is_none();
    p.cursor.after_word("as").is_some_and(is_alone) && !p.is_shadowed("as")
}

fn joined(mut parts: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Expr {
    match parts.len() {
        1 => parts.remove(0),
        len => Expr::new(parts[0].site.to(&parts[len - 1].site), kind(parts)),
    }
}

fn complement(p: &mut Parser<'_, '_>) -> Result<Expr> {
    negation(p, binding)
}

/// `name @ x`, or just `x`.
fn binding(p: &mut Parser<'_, '_>) -> Result<Expr> {
    let start = p.here();
    let mut names = Vec::new();
    while p.cursor.ident().is_some_and(|(_, rest)| rest.after("@").is_some()) {
        names.push(p.name("")?);
        p.token();
    }
    let operand = negation(p, repetition)?;
    Ok(match names.is_empty() {
        true => operand,
        false => Expr::new(p.since(&start), ExprKind::Bind(names, operand)),
    })
}

fn negation(
    p: &mut Parser<'_, '_>,
    operand: fn(&mut Parser<'_, '_>) -> Result<Expr>,
) -> Result<Expr> {
    let start = p.here();
    let mut negated = false;
    while p.eat("!") {
        negated = !negated;
    }
    let operand = operand(p)?;
    Ok(match negated {
        true => Expr::new(p.since(&start), ExprKind::Not(operand)),
        false => operand,
    })
}

fn repetition(p: &mut Parser<'_, '_>) -> Result<Expr> {
    let operand = primary(p)?;
    let mut repetitions = Vec::new();
    loop {
        repetitions.push(match () {
            () if p.eat("*") => Repetition::Star,
            () if p.eat("+") => Repetition::Plus,
            () if p.eat("?") => Repetition::Optional,
            () if p.sees_group(Delimiter::Brace) => p.group(Delimiter::Brace, counts)?,
            () => break,
        });
    }
    if repetitions.is_empty() {
        return Ok(operand);
    }
    Ok(Expr::new(p.since(&operand.site), ExprKind::Repeat(operand, repetitions)))
}

fn counts(p: &mut Parser<'_, '_>) -> Result<Repetition> {
    let min = integer::integer(p)?;
    if !p.eat(",") {
        return Ok(Repetition::Exactly(min));
    }
    Ok(Repetition::Between(min, if p.is_empty() { None } else { Some(integer::integer(p)?) }))
}

pub(crate) fn primary(p: &mut Parser<'_, '_>) -> Result<Expr> {
    let start = p.here();
    let kind = if p.sees_group(FRAGMENT) {
        return p.group(FRAGMENT, expression);
    } else if p.sees_literal() {
        literal_or_range(p)?
    } else if p.sees_group(Delimiter::Parenthesis) {
        let inner = p.group(Delimiter::Parenthesis, expression)?;
        // An error about a name points at the name alone.
        let is_name = matches!(*inner.kind, ExprKind::Name(_) | ExprKind::Path(..));
        return Ok(if is_name { inner } else { Expr { site: p.since(&start), ..inner } });
    } else if p.peek_word().is_some() && !p.sees_item() {
        let name = p.name("")?;
        named(p, name)?
    } else if p.sees_group(Delimiter::Bracket) {
        let help = "a class goes in a pattern, as in `re(\"[a-z]+\")`, and an option is `x?`";
        return Err(p.expected_with_help("an expression", help));
    } else {
        return Err(p.expected("an expression"));
    };
    Ok(Expr::new(p.since(&start), kind))
}

fn literal_or_range(p: &mut Parser<'_, '_>) -> Result<ExprKind> {
    let first = p.literal("a character, a string or a byte")?;
    if p.eat("..=") {
        Ok(ExprKind::Range(first, p.literal("the end of the range")?))
    } else if p.sees("..") {
        Err(p.error(&p.here(), "a range of symbols includes its end: write `..=`"))
    } else {
        Ok(ExprKind::Literal(first))
    }
}

fn named(p: &mut Parser<'_, '_>, name: Name) -> Result<ExprKind> {
    const PARENS: Delimiter = Delimiter::Parenthesis;
    if p.eat("::") {
        return Ok(ExprKind::Path(name, p.name("the name of a variant")?));
    }
    let built_in = BuiltIn::named(&name.text).filter(|_| !p.is_shadowed(&name.text));
    if let Some(built_in) = built_in.filter(|_| p.sees_group(PARENS)) {
        return p.group(PARENS, |p| match built_in {
            BuiltIn::Function(function) => Ok(ExprKind::Call(function, expression(p)?)),
            BuiltIn::Digit => integer::integer(p).map(ExprKind::Digit),
            BuiltIn::Decimal => decimal(p),
            BuiltIn::Regex => pattern(p),
        });
    }
    Ok(automaton::written(p, &name)?.unwrap_or(ExprKind::Name(name)))
}

/// The argument of `re`.
fn pattern(p: &mut Parser<'_, '_>) -> Result<ExprKind> {
    const WHAT: &str = "a pattern, in quotes";
    if !p.is_empty() && !p.sees_literal() {
        let help = "a macro can only read a literal. Join patterns in `dfa!`, or use `regex` for one that is known at run time";
        return Err(p.expected_with_help(WHAT, help));
    }
    let (pattern, site) = p.string(WHAT)?;
    Ok(ExprKind::Regex(pattern, site))
}

/// The arguments of `decimal`.
fn decimal(p: &mut Parser<'_, '_>) -> Result<ExprKind> {
    let (low, high) = integer::range(p, inclusive_range)?;
    let width = if p.eat(",") && !p.is_empty() { Some(integer::integer(p)?) } else { None };
    p.eat(",");
    Ok(ExprKind::Decimal(Box::new(Decimal { low, high, width })))
}

fn inclusive_range(p: &mut Parser<'_, '_>) -> Result<(Integer, Integer)> {
    let low = integer::integer(p)?;
    if p.sees("..") && !p.sees("..=") {
        return Err(p.error(&p.here(), "this range includes its end: write `..=`"));
    }
    p.expect("..=")?;
    Ok((low, integer::integer(p)?))
}
