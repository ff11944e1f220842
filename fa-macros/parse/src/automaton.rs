//! The insides of `nfa { }` and `table { }`.

use proc_macro2::Delimiter;

use crate::cursor::Cursor;
use crate::expression::{expression, primary};
use crate::integer::{self, integer};
use crate::parser::Parser;
use crate::report::{Result, counted, suggestion};
use crate::syntax::{ExprKind, Integer, Name, Row, StateName, Statement, Table};

/// The words that begin a written automaton.
pub(crate) const KINDS: [&str; 2] = ["nfa", "table"];

/// The automaton that follows `name`, if one does.
pub(crate) fn written(p: &mut Parser<'_, '_>, name: &Name) -> Result<Option<ExprKind>> {
    let Some((inside, _)) = p.cursor.group(Delimiter::Brace) else { return Ok(None) };
    Ok(match &*name.text {
        word if p.is_shadowed(word) && may_be_counts(inside) => None,
        "nfa" => Some(ExprKind::Nfa(p.group(Delimiter::Brace, statements)?)),
        "table" => Some(ExprKind::Table(p.group(Delimiter::Brace, table)?)),
        _ => None,
    })
}

/// No automaton passes this test: it has a `;`, or is a single statement such as `start p`.
fn may_be_counts(inside: Cursor<'_>) -> bool {
    let is_statement = |(_, rest): (_, Cursor<'_>)| !rest.is_empty() && rest.punct().is_none();
    inside.find(";").is_none() && !inside.ident().is_some_and(is_statement)
}

fn statements(p: &mut Parser<'_, '_>) -> Result<Vec<Statement>> {
    p.each(";", statement)
}

fn statement(p: &mut Parser<'_, '_>) -> Result<Statement> {
    const KEYWORDS: [&str; 4] = ["states", "start", "accept", "for"];
    // A state may have the name of a keyword: `start -> next: 'a';`.
    let is_state = |rest: Cursor<'_>| starts_edge(p) || rest.after(",").is_some();
    let word = p.peek_word().filter(|(_, rest)| !is_state(*rest));
    let list: fn(Vec<StateName>) -> Statement = match word.as_ref().map(|(word, _)| &**word) {
        Some("states") => Statement::States,
        Some("start") => Statement::Start,
        Some("accept") => Statement::Accept,
        Some("for") => return family(p),
        Some(other) if word.as_ref().is_some_and(|(_, rest)| rest.ident().is_some()) => {
            let message = format!(
                "expected an edge, `start`, `accept`, `states` or `for`, found `{other}`{}",
                suggestion(other, KEYWORDS)
            );
            return Err(p.error(&p.here(), message));
        }
        _ => return edges(p),
    };
    p.token();
    let states = p.list(state)?;
    p.end(";")?;
    Ok(list(states))
}

/// Whether a state and an arrow come next.
pub(crate) fn starts_edge(p: &Parser<'_, '_>) -> bool {
    let Some((_, mut rest)) = p.cursor.token() else { return false };
    while let Some((_, next)) = rest.group(Delimiter::Bracket) {
        rest = next;
    }
    rest.after("->").is_some()
}

fn edges(p: &mut Parser<'_, '_>) -> Result<Statement> {
    let start = p.here();
    let sources = states(p)?;
    p.expect("->")?;
    let targets = states(p)?;
    if !p.eat(":") {
        return Err(p.expected("`:` and a label, such as `'a'` or `eps`"));
    }
    let label = expression(p)?;
    let site = p.since(&start);
    if starts_edge(p) {
        p.error(&p.last(), "expected `;` after this");
    } else {
        p.end(";")?;
    }
    Ok(Statement::Edges { sources, targets, label, site })
}

fn family(p: &mut Parser<'_, '_>) -> Result<Statement> {
    p.token();
    let variable = p.name("the name of a loop variable")?;
    if !p.eat_word("in") {
        return Err(p.expected("`in`"));
    }
    let (start, end, inclusive) = integer::range(p, range)?;
    let body = p.group(Delimiter::Brace, statements)?;
    p.eat(";");
    Ok(Statement::For { variable, start, end, inclusive, body })
}

/// The ends of a range, and whether it includes the last.
fn range(p: &mut Parser<'_, '_>) -> Result<(Integer, Integer, bool)> {
    let start = integer(p)?;
    let inclusive = p.eat("..=");
    if !inclusive {
        p.expect("..")?;
    }
    Ok((start, integer(p)?, inclusive))
}

fn states(p: &mut Parser<'_, '_>) -> Result<Vec<StateName>> {
    let mut states = vec![state(p)?];
    while p.eat(",") {
        states.push(state(p)?);
    }
    Ok(states)
}

fn state(p: &mut Parser<'_, '_>) -> Result<StateName> {
    let site = p.here();
    let StateName { name, mut indices, .. } = if is_indexed(p.cursor) {
        p.fragment(state)?
    } else if p.sees_literal() || p.cursor.fragment().is_some() {
        return Ok(StateName { name: None, indices: vec![integer::atom(p)?], site });
    } else {
        StateName { name: Some(p.name("a state")?), indices: Vec::new(), site: site.clone() }
    };
    while p.sees_group(Delimiter::Bracket) {
        p.group(Delimiter::Bracket, |p| {
            indices.push(integer(p)?);
            while p.eat(",") {
                indices.push(integer(p)?);
            }
            Ok(())
        })?;
    }
    Ok(StateName { name, indices, site: p.since(&site) })
}

/// Whether a fragment such as `r[i]` comes next. Any other is a number.
fn is_indexed(cursor: Cursor<'_>) -> bool {
    let after_name = cursor.fragment().and_then(|(inside, _)| inside.token());
    after_name.is_some_and(|(_, rest)| rest.group(Delimiter::Bracket).is_some())
}

fn table(p: &mut Parser<'_, '_>) -> Result<Table> {
    let mut columns = Vec::new();
    while !p.eat(";") {
        if p.is_empty() || p.sees("->") || p.sees("*") {
            return Err(p.expected("a row of column labels and `;`"));
        }
        columns.push(primary(p)?);
    }
    let rows = p.each(";", |p| row(p, columns.len()))?;
    Ok(Table { columns, rows })
}

fn row(p: &mut Parser<'_, '_>, columns: usize) -> Result<Row> {
    let accepting = p.eat("*");
    let start = p.eat("->");
    let (is_starred, state) = starred_state(p)?;
    let accepting = accepting || is_starred;
    let mut cells = Vec::new();
    let mut extra = None;
    while !p.is_empty() && !p.sees(";") {
        if p.sees("->") || p.sees("*") {
            return Err(p.error(&p.last(), "expected `;` after this"));
        } else if cells.len() == columns {
            extra = Some(p.here());
        }
        cells.push(cell(p)?);
    }
    if cells.len() != columns {
        let cells = counted(cells.len(), "cell");
        let columns = counted(columns, "column");
        let help = if extra.is_none() { "\nhelp: write `-` for no edge" } else { "" };
        let message = format!("this row has {cells}, but the table has {columns}{help}");
        return Err(p.error(&extra.unwrap_or_else(|| p.since(&state.site)), message));
    }
    p.end(";")?;
    Ok(Row { start, accepting, state, cells })
}

/// A state, and whether a `*` marks it. To Rust, `*p` is one expression.
fn starred_state(p: &mut Parser<'_, '_>) -> Result<(bool, StateName)> {
    match p.cursor.fragment() {
        Some((inside, _)) if inside.after("*").is_some() => p.fragment(starred_state),
        _ => Ok((p.eat("*"), state(p)?)),
    }
}

fn cell(p: &mut Parser<'_, '_>) -> Result<Vec<StateName>> {
    if p.eat("-") {
        Ok(Vec::new())
    } else if p.sees_group(Delimiter::Brace) {
        p.group(Delimiter::Brace, |p| p.list(state))
    } else {
        Ok(vec![state(p)?])
    }
}
