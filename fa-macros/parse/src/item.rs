//! The items of a block, and going on after one that is wrong.

use proc_macro2::{Ident, Span, TokenStream};

use crate::attributes::{self, Target};
use crate::conditions::Written;
use crate::cursor::Cursor;
use crate::parser::Parser;
use crate::report::{Result, closest, suggestion};
use crate::syntax::{Attributes, Expr, Header, Item, ItemKind, Lost, Name};
use crate::{alphabet, claim, expression, fields, include, rust, variants};

pub(crate) const ITEMS: [&str; 7] =
    ["let", "struct", "enum", "assert", "alphabet", "include", "pub"];

/// The words that begin an item, and can also be names in an expression.
pub(crate) const SOFT_KEYWORDS: [&str; 2] = ["alphabet", "include"];

/// The words that begin an item of Rust, unless the block gives them a meaning.
pub(crate) const RUST_ITEMS: [&str; 8] =
    ["const", "fn", "impl", "mod", "static", "trait", "type", "use"];

pub(crate) fn items(p: &mut Parser<'_, '_>, outer: &Attributes) {
    let written = Written::default().read(p, "#!").unwrap_or_default();
    let outer = attributes::interpret(p, &written, Target::Block, outer);
    while !p.is_empty() {
        let before = p.cursor;
        if let Err(reported) = item(p, &outer) {
            if before.up_to(p.cursor).is_empty() {
                p.token();
            }
            recover(p);
            let names = Some(before.up_to(p.cursor).words());
            p.context.block.lost.push(Lost { reported, names });
        }
    }
}

/// Skips to the end of an item, or to the start of the next.
fn recover(p: &mut Parser<'_, '_>) {
    while !p.eat(";") && !p.sees_item() && p.token().is_some() {}
}

/// Fails only if the item is lost. One that has a name is kept, whatever is wrong in it.
fn item(p: &mut Parser<'_, '_>, outer: &Attributes) -> Result<()> {
    if p.eat(";") {
        return Ok(());
    }
    let written = Written::default().read(p, "#")?;
    let takes_cfg = |word| p.cursor.after_word(word).is_some();
    if written.is_disabled && ["pub", "struct", "enum", "assert"].into_iter().any(takes_cfg) {
        return disabled(p, &written, outer);
    }
    declaration(p, &written, outer)
}

/// Reads an item under a false `#[cfg]`, whose errors do not count. If it has none it is kept, so
/// that its name still stands for its language.
fn disabled<'a>(p: &mut Parser<'a, '_>, written: &Written<'a>, outer: &Attributes) -> Result<()> {
    let start = p.cursor;
    let item_count = p.context.block.items.len();
    let lost_count = p.context.block.lost.len();
    if !p.disabled(|p| declaration(p, written, outer))? {
        p.context.block.items.truncate(item_count);
        p.context.block.lost.truncate(lost_count);
    }
    forbid_swallowed_item(p, start.up_to(p.cursor));
    Ok(())
}

/// Without its `;`, a disabled item would take an `alphabet` or an `include` with it.
fn forbid_swallowed_item<'a>(p: &mut Parser<'a, '_>, tokens: Cursor<'a>) {
    for keyword in SOFT_KEYWORDS {
        let is_item = |place: &Cursor<'_>| {
            place.after_word(keyword).is_some_and(|rest| rest.punct().is_none())
        };
        if let Some(place) = tokens.places().find(is_item).filter(|_| !p.is_shadowed(keyword)) {
            let site = p.at(place).here();
            p.error(&site, "expected `;` before this");
        }
    }
}

fn declaration<'a>(
    p: &mut Parser<'a, '_>,
    written: &Written<'a>,
    outer: &Attributes,
) -> Result<()> {
    let start = p.here();
    let visibility = rust::visibility(p);
    let word = p.peek_word().map(|(word, _)| word).unwrap_or_default();
    if !visibility.is_empty() && !matches!(&*word, "struct" | "enum") {
        let reported = p.error(&start, "only a `struct` or an `enum` has a visibility");
        if written.is_disabled {
            return Err(reported);
        }
    }
    if ITEMS.contains(&&*word) {
        p.token();
    }
    let (target, kind) = match &*word {
        "let" => (Target::Let, ItemKind::Let(p.name("a name")?, definition(p))),
        "struct" => {
            let mut header = Header { visibility, name: rust_name(p)?, fields: None };
            if fields::sees_fields(p) {
                let attributes = attributes::interpret(p, written, Target::Record, outer);
                let (fields, failure) = fields::fields(p, written, &attributes);
                header.fields = Some(fields);
                let expr = match failure {
                    None => definition(p),
                    Some(reported) => body(p, |_| Err(reported)),
                };
                p.context.add(Item { attributes, kind: ItemKind::Struct(header, expr) });
                return Ok(());
            }
            (Target::Struct, ItemKind::Struct(header, definition(p)))
        }
        "enum" => {
            let mut attributes = attributes::interpret(p, written, Target::Enum, outer);
            let name = rust_name(p)?;
            let (mut variants, fields) = variants::variants(p, written, &attributes)?;
            crate::logos::forbid(&mut attributes, &name.site, &mut variants, &mut p.context.report);
            let header = Header { visibility, name, fields };
            p.context.add(Item { attributes, kind: ItemKind::Enum(header, variants) });
            return Ok(());
        }
        "assert" => (Target::Assert, ItemKind::Assert(body(p, claim::assertion))),
        "alphabet" => {
            attributes::interpret(p, written, Target::Alphabet, outer);
            let alphabet = body(p, alphabet::alphabet);
            if p.context.block.alphabet.is_some() {
                return Err(p.error(&start, "a block has at most one `alphabet`"));
            }
            p.context.block.alphabet = Some(alphabet);
            return Ok(());
        }
        "include" => {
            let attributes = attributes::interpret(p, written, Target::Include, outer);
            let (path, site) = p.string("the path of a file, in quotes")?;
            if let Err(reported) = include::include(p.context, &path, &site, &attributes) {
                p.context.block.lost.push(Lost { reported, names: None });
            }
            return p.end(";");
        }
        _ => (Target::Struct, value(p, &word)?),
    };
    let attributes = attributes::interpret(p, written, target, outer);
    p.context.add(Item { attributes, kind });
    Ok(())
}

/// The expression that ends the expression form.
fn value(p: &mut Parser<'_, '_>, word: &str) -> Result<ItemKind> {
    let is_name_next =
        |(_, rest): (_, Cursor<'_>)| rest.ident().is_some() || rest.after("<").is_some();
    if RUST_ITEMS.contains(&word) && !p.is_shadowed(word) && p.peek_word().is_some_and(is_name_next)
    {
        let message = format!("`{word}` is no item of `dfa!`\nhelp: move it out of the macro");
        return Err(p.error(&p.here(), message));
    }
    let is_last = p.context.open_files.is_empty() && !p.is_empty() && p.cursor.find(";").is_none();
    if !is_last {
        return Err(match closest(word, ITEMS) {
            Some(_) => {
                p.error(&p.here(), format!("unknown item `{word}`{}", suggestion(word, ITEMS)))
            }
            None => p.expected("`let`, `struct`, `enum`, `assert`, `alphabet` or `include`"),
        });
    }
    let start = p.here();
    let expr = expression::expression(p).and_then(|expr| p.finish("an operator").map(|()| expr));
    p.rest();
    let ident = Ident::new("AnonymousDfa", Span::call_site());
    p.context.block.value = Some(ident.clone());
    let name = Name { ident, text: "this expression".to_owned(), site: p.since(&start) };
    Ok(ItemKind::Struct(Header { visibility: TokenStream::new(), name, fields: None }, expr))
}

/// A name that Rust takes for a type, a variant or a field.
pub(crate) fn rust_name(p: &mut Parser<'_, '_>) -> Result<Name> {
    let name = p.name("a name")?;
    if rust::is_keyword(&name.ident) {
        let message = format!("expected a name, found the keyword `{}`", name.text);
        return Err(p.error(&name.site, message));
    }
    Ok(name)
}

/// `= EXPR;`
fn definition(p: &mut Parser<'_, '_>) -> Result<Expr> {
    body(p, |p| {
        p.expect("=")?;
        expression::expression(p)
    })
}

/// Parses the rest of an item and its `;`, or skips them.
fn body<'a, 'c, T>(
    p: &mut Parser<'a, 'c>,
    parse: impl FnOnce(&mut Parser<'a, 'c>) -> Result<T>,
) -> Result<T> {
    let parsed = parse(p).and_then(|value| {
        if p.sees_item() {
            p.error(&p.last(), "expected `;` after this");
        } else {
            p.end(";")?;
        }
        Ok(value)
    });
    if parsed.is_err() {
        recover(p);
    }
    parsed
}
