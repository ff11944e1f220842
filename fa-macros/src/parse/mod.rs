//! From tokens to the syntax tree: the block and its items.

mod alphabet;
mod attributes;
mod automaton;
mod claim;
mod cursor;
mod expression;
mod include;
mod integer;
mod source;

use std::path::PathBuf;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::buffer::{Cursor, TokenBuffer};

use self::attributes::Target;
use self::cursor::Parser;
use crate::report::{Report, Result, Site, closest, suggestion};
use crate::syntax::{
    Alphabet, Attributes, Block, BuiltIn, Header, Item, ItemKind, Lost, Name, Variant,
};

/// How deep brackets may nest. All recursion in the macro is bounded by this.
pub const MAX_NESTING: usize = 64;

const ITEMS: [&str; 7] = ["let", "struct", "enum", "assert", "alphabet", "include", "pub"];

/// What the parsers of a block and of its included files share.
#[derive(Default)]
struct Context {
    block: Block,
    report: Report,
    /// The built-ins that the block redefines.
    shadowed: Vec<String>,
    /// The files that are being included, outermost first.
    open_files: Vec<(PathBuf, String)>,
    /// The bytes of all files so far.
    included_bytes: usize,
}

impl Context {
    /// Drops the items if there are too many types: even their stubs would take the compiler long.
    fn limit_types(&mut self) {
        const MAX_TYPES: usize = 500;
        let types = self
            .block
            .items
            .iter()
            .filter(|item| matches!(item.kind, ItemKind::Struct(..) | ItemKind::Enum(..)));
        if let Some(name) = types.filter_map(Item::name).nth(MAX_TYPES) {
            let message =
                format!("the block passes the limit of {MAX_TYPES} types\nhelp: split it");
            self.report.error(&name.site, message);
            self.block = Block::default();
        }
    }
}

pub fn parse(input: TokenStream) -> (Block, Report) {
    if let Some(span) = too_deep(&input) {
        let mut report = Report::default();
        report.error(&Site::of(span), nesting_message());
        return (Block::default(), report);
    }
    let buffer = TokenBuffer::new2(input);
    let pass = |shadowed| {
        let mut context = Context { shadowed, ..Context::default() };
        items(&mut Parser::new(buffer.begin(), None, &mut context), &Attributes::default());
        context
    };
    // `digit (x)` is a call unless the block defines `digit`, which it may do further down.
    let mut context = pass(Vec::new());
    let shadowed = shadowed(&context.block);
    if !shadowed.is_empty() {
        context = pass(shadowed);
    }
    context.limit_types();
    (context.block, context.report)
}

fn nesting_message() -> String {
    format!("brackets nest past the limit of {MAX_NESTING}\nhelp: name the inner part with `let`")
}

/// The first group that nests too deep.
fn too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    None
}

fn shadowed(block: &Block) -> Vec<String> {
    let variants = match &block.alphabet {
        Some(Ok(Alphabet::Events(events))) => &events.variants[..],
        _ => &[],
    };
    let names = block.items.iter().filter_map(Item::name).chain(variants);
    let built_in =
        |name: &&Name| BuiltIn::named(&name.text).is_some() || claim::is_claim(&name.text);
    names.filter(built_in).map(|name| name.text.clone()).collect()
}

fn items(p: &mut Parser<'_, '_>, outer: &Attributes) {
    let outer = attributes::inner(p, outer);
    while !p.is_empty() {
        let before = p.cursor;
        if let Err(reported) = item(p, &outer) {
            if p.cursor == before {
                p.token();
            }
            recover(p);
            let names = Some(words(before, p.cursor));
            p.context.block.lost.push(Lost { reported, names });
        }
    }
}

/// The identifiers between two places.
fn words<'a>(mut from: Cursor<'a>, to: Cursor<'a>) -> Vec<String> {
    let mut words = Vec::new();
    while let Some((token, rest)) = from.token_tree().filter(|_| from < to) {
        words.extend(matches!(token, TokenTree::Ident(_)).then(|| token.to_string()));
        from = rest;
    }
    words
}

/// Skips to the end of an item, or to the start of the next.
fn recover(p: &mut Parser<'_, '_>) {
    while !p.eat(";") && !starts_item(p) && p.token().is_some() {}
}

/// Whether the next token can only begin an item.
fn starts_item(p: &Parser<'_, '_>) -> bool {
    let keyword = |word: &str| matches!(word, "let" | "struct" | "enum" | "pub" | "assert");
    p.sees("#") || p.peek_word().is_some_and(|(word, _)| keyword(&word))
}

/// Fails only if the item is lost. One that has a name is kept, whatever is wrong in it.
fn item(p: &mut Parser<'_, '_>, outer: &Attributes) -> Result<()> {
    if p.eat(";") {
        return Ok(());
    }
    let written = attributes::outer(p)?;
    let start = p.here();
    let visibility = visibility(p);
    let word = p.peek_word().map(|(word, _)| word).unwrap_or_default();
    if !visibility.is_empty() && !matches!(&*word, "struct" | "enum") {
        p.error(&start, "only a `struct` or an `enum` has a visibility");
    }
    if ITEMS.contains(&&*word) {
        p.token();
    }
    let (target, kind) = match &*word {
        "let" => (Target::Let, ItemKind::Let(p.name("a name")?, definition(p))),
        "struct" => {
            let header = Header { visibility, name: type_name(p)? };
            (Target::Struct, ItemKind::Struct(header, definition(p)))
        }
        "enum" => {
            let attributes = attributes::interpret(p, written, Target::Enum, outer);
            let header = Header { visibility, name: type_name(p)? };
            let variants = p.group(Delimiter::Brace, |p| Ok(variants(p, &attributes)))?;
            p.context.block.items.push(Item { attributes, kind: ItemKind::Enum(header, variants) });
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
    p.context.block.items.push(Item { attributes, kind });
    Ok(())
}

/// The expression that ends the expression form.
fn value(p: &mut Parser<'_, '_>, word: &str) -> Result<ItemKind> {
    let mut ahead = p.cursor;
    let mut is_last = p.context.open_files.is_empty() && !p.is_empty();
    while is_last && let Some((token, rest)) = ahead.token_tree() {
        is_last &= !matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ';');
        ahead = rest;
    }
    if !is_last {
        return Err(match closest(word, ITEMS) {
            Some(_) => {
                p.error(&p.here(), format!("unknown item `{word}`{}", suggestion(word, ITEMS)))
            }
            None => p.expected("`let`, `struct`, `enum`, `assert`, `alphabet` or `include`"),
        });
    }
    let start = p.here();
    let expr = expression::expression(p);
    let expr =
        expr.and_then(|expr| if p.is_empty() { Ok(expr) } else { Err(p.expected("an operator")) });
    p.rest();
    let ident = Ident::new("AnonymousDfa", Span::call_site());
    p.context.block.value = Some(ident.clone());
    let name = Name { ident, text: "this expression".to_owned(), site: p.since(&start) };
    Ok(ItemKind::Struct(Header { visibility: TokenStream::new(), name }, expr))
}

fn visibility(p: &mut Parser<'_, '_>) -> TokenStream {
    // A `$vis` of `macro_rules!` comes in an invisible group, which may be empty.
    if let Some((inner, _, rest)) = p.cursor.group(Delimiter::None)
        && (inner.eof() || inner.ident().is_some_and(|(word, _)| word == "pub"))
    {
        p.advance(rest);
        return inner.token_stream();
    }
    let mut tokens = TokenStream::new();
    if p.peek_word().is_some_and(|(word, _)| word == "pub") {
        tokens.extend(p.token());
        if p.sees_group(Delimiter::Parenthesis) {
            tokens.extend(p.token());
        }
    }
    tokens
}

/// A name that Rust takes for a type or a variant.
fn type_name(p: &mut Parser<'_, '_>) -> Result<Name> {
    let name = p.name("a name")?;
    match syn::parse2::<Ident>(TokenTree::from(name.ident.clone()).into()) {
        Ok(_) => Ok(name),
        Err(_) => {
            Err(p.error(&name.site, format!("expected a name, found the keyword `{}`", name.text)))
        }
    }
}

/// `= EXPR;`
fn definition(p: &mut Parser<'_, '_>) -> Result<crate::syntax::Expr> {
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
        if starts_item(p) {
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

fn variants(p: &mut Parser<'_, '_>, outer: &Attributes) -> Vec<Variant> {
    let (first, mut variants) = (p.cursor, Vec::new());
    let parsed = p.each(",", |p| {
        let written = attributes::outer(p)?;
        let attributes = attributes::interpret(p, written, Target::Variant, outer);
        let name = type_name(p)?;
        let expr = p.expect("=").and_then(|()| expression::expression(p));
        let expr = expr.and_then(|expr| p.end(",").map(|()| expr));
        let outcome = expr.as_ref().map(|_| ()).map_err(|&reported| reported);
        variants.push(Variant { attributes, name, expr });
        outcome
    });
    if let Err(reported) = parsed {
        p.context.block.lost.push(Lost { reported, names: Some(words(first, p.cursor)) });
    }
    variants
}
