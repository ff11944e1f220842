//! Attributes: the macro's own are read, and the others are passed on.

use fa_core::__private::MAX_MAX_STATES;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::buffer::Cursor;

use super::cursor::{Parser, after};
use crate::lint::{Level, Lint};
use crate::report::{Result, closest, listed, suggestion};
use crate::syntax::{Attributes, Engine, Value};

/// What an attribute is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Block,
    Let,
    Struct,
    Enum,
    Variant,
    Assert,
    Alphabet,
    Include,
}

use Target::{Assert, Enum, Struct, Variant};

/// The macro's own attributes, and where each can be.
const OWN: [(&str, &[Target], &str); 5] = [
    ("engine", &[Struct, Enum], "a `struct` or an `enum`"),
    ("max_states", &[Struct, Enum, Assert], "a `struct`, an `enum` or an `assert`"),
    ("search", &[Struct], "a `struct`"),
    ("explain", &[Struct, Enum], "a `struct` or an `enum`"),
    ("skip", &[Variant], "a variant of an `enum`"),
];

/// The `#` of an attribute, and its brackets.
pub(super) struct Written<'a>(TokenTree, Cursor<'a>);

/// Steps over `#[...]`. What each means depends on the item, which comes later.
pub(super) fn outer<'a>(p: &mut Parser<'a, '_>) -> Result<Vec<Written<'a>>> {
    let mut written = Vec::new();
    while p.sees("#") {
        written.extend(one(p, "")?);
    }
    Ok(written)
}

/// Reads `#![...]`, which sets lint levels for the block.
pub(super) fn inner(p: &mut Parser<'_, '_>, outer: &Attributes) -> Attributes {
    let mut written = Vec::new();
    while after(p.cursor, "#").and_then(|rest| after(rest, "!")).is_some() {
        written.extend(one(p, "!").ok().flatten());
    }
    interpret(p, written, Target::Block, outer)
}

fn one<'a>(p: &mut Parser<'a, '_>, bang: &str) -> Result<Option<Written<'a>>> {
    let Some((pound, rest)) = p.cursor.punct() else { return Ok(None) };
    p.advance(rest);
    p.expect(bang)?;
    let brackets = p.cursor;
    p.group(Delimiter::Bracket, |p| Ok(p.rest()))?;
    Ok(Some(Written(pound.into(), brackets)))
}

/// Reads the attributes of an item, which inherits lint levels and conditions from `outer`.
pub(super) fn interpret<'a>(
    p: &mut Parser<'a, '_>,
    written: Vec<Written<'a>>,
    target: Target,
    outer: &Attributes,
) -> Attributes {
    let (levels, cfgs) = (outer.levels.clone(), outer.cfgs.clone());
    let mut attributes = Attributes { levels, cfgs, ..Attributes::default() };
    for Written(pound, brackets) in written {
        let mut p = p.at(brackets);
        let passed = p.group(Delimiter::Bracket, |p| attribute(p, target, &mut attributes));
        if let Ok(Some(content)) = passed {
            let is_cfg = brackets.group(Delimiter::Bracket).and_then(|group| group.0.ident());
            let mut group = Group::new(Delimiter::Bracket, content);
            group.set_span(brackets.span());
            let tokens = quote!(#pound #group);
            if is_cfg.is_some_and(|(name, _)| name == "cfg") {
                attributes.cfgs.push(tokens.clone());
            }
            attributes.passed.push(tokens);
        }
    }
    attributes
}

/// Reads the inside of one attribute, and gives what is to be passed on.
fn attribute(
    p: &mut Parser<'_, '_>,
    target: Target,
    into: &mut Attributes,
) -> Result<Option<TokenStream>> {
    let (site, whole) = (p.here(), p.cursor.token_stream());
    let is_generated = matches!(target, Struct | Enum | Variant);
    let plain = p.peek_word().filter(|(_, rest)| after(*rest, "::").is_none());
    let name = plain.map(|(name, _)| name).unwrap_or_default();
    if let Some((_, targets, place)) = OWN.iter().find(|own| own.0 == name) {
        if !targets.contains(&target) {
            return Err(p.error(&site, format!("`#[{name}]` belongs on {place}")));
        }
        return own(p, into).map(|()| None);
    }
    let level = match &*name {
        "allow" | "expect" => Some(Level::Allow),
        "warn" => Some(Level::Warn),
        "deny" | "forbid" => Some(Level::Deny),
        _ => None,
    };
    if let Some(level) = level {
        let name = p.name("")?.ident;
        let others = p.group(Delimiter::Parenthesis, |p| lints(p, level, is_generated, into))?;
        return Ok((!others.is_empty()).then(|| quote!(#name(#(#others),*))));
    }
    p.rest();
    let own_names = OWN.map(|own| own.0);
    match &*name {
        "doc" => Ok(is_generated.then_some(whole)),
        "cfg" if matches!(target, Struct | Enum | Assert) => Ok(Some(whole)),
        "cfg" => {
            let message = "a macro cannot evaluate `#[cfg]`, so it cannot change a language\n\
                           help: put it on a whole `struct`, `enum` or `assert`, or on `dfa!`";
            Err(p.error(&site, message))
        }
        _ if closest(&name, own_names).is_some() => Err(
            p.error(&site, format!("unknown attribute `{name}`{}", suggestion(&name, own_names)))
        ),
        _ if !is_generated => {
            Err(p.error(&site, "this generates no item for the attribute to go on"))
        }
        "derive" | "cfg_attr" => Ok(Some(without_derived(whole, target))),
        _ => {
            into.deprecated |= name == "deprecated";
            Ok(Some(whole))
        }
    }
}

fn own(p: &mut Parser<'_, '_>, into: &mut Attributes) -> Result<()> {
    let name = p.name("")?;
    let repeated = match &*name.text {
        "engine" => into.engine.replace(p.group(Delimiter::Parenthesis, engine)?).is_some(),
        "max_states" => {
            into.max_states.replace(p.group(Delimiter::Parenthesis, max_states)?).is_some()
        }
        "search" => into.search.replace(name.site.clone()).is_some(),
        "explain" => std::mem::replace(&mut into.explain, true),
        _ => std::mem::replace(&mut into.skip, true),
    };
    if repeated {
        return Err(p.error(&name.site, format!("`#[{}]` is given twice", name.text)));
    } else if !p.is_empty() {
        return Err(p.error(&p.here(), format!("`#[{}]` takes nothing more", name.text)));
    }
    Ok(())
}

fn engine(p: &mut Parser<'_, '_>) -> Result<(Engine, crate::report::Site)> {
    const ENGINES: [(&str, Engine); 3] =
        [("match", Engine::Match), ("table", Engine::Table), ("nfa", Engine::Nfa)];
    let names = ENGINES.map(|engine| engine.0);
    let name = p.name(&listed(&names, "or"))?;
    match ENGINES.iter().find(|engine| engine.0 == name.text) {
        Some(engine) => Ok((engine.1, name.site)),
        None => {
            let (choices, hint) = (listed(&names, "or"), suggestion(&name.text, names));
            Err(p.error(
                &name.site,
                format!("unknown engine `{}`: expected {choices}{hint}", name.text),
            ))
        }
    }
}

fn max_states(p: &mut Parser<'_, '_>) -> Result<usize> {
    let literal = p.literal("a number of states")?;
    match literal.value {
        Value::Int(count) if (1..=MAX_MAX_STATES as i128).contains(&count) => Ok(count as usize),
        _ => Err(p.error(&literal.site, format!("expected a number from 1 to {MAX_MAX_STATES}"))),
    }
}

/// Sets the levels of the macro's lints, and gives the rest of the list if it names any other.
fn lints(
    p: &mut Parser<'_, '_>,
    level: Level,
    is_generated: bool,
    into: &mut Attributes,
) -> Result<Vec<TokenStream>> {
    let (mut others, mut reason) = (Vec::new(), None);
    p.list(|p| {
        let (site, word) = (p.here(), p.peek_word().map(|(word, _)| word).unwrap_or_default());
        if p.eat_word("fa") {
            p.expect("::")?;
            let name = p.name("the name of a lint")?;
            let Some(lint) = Lint::ALL.into_iter().find(|lint| lint.name() == name.text) else {
                let names = Lint::ALL.map(Lint::name);
                let help = match closest(&name.text, names) {
                    Some(lint) => format!("help: did you mean `{lint}`?"),
                    None => format!("note: the lints are {}", listed(&names, "and")),
                };
                return Err(
                    p.error(&name.site, format!("unknown lint `fa::{}`\n{help}", name.text))
                );
            };
            into.levels.push((lint, level));
            return Ok(());
        }
        let entry = std::iter::from_fn(|| if p.sees(",") { None } else { p.token() }).collect();
        match &*word {
            "reason" => reason = Some(entry),
            _ if is_generated => others.push(entry),
            _ => return Err(p.error(&site, "this generates no item, so only `fa::` lints apply")),
        }
        Ok(())
    })?;
    others.extend(reason.filter(|_| !others.is_empty()));
    Ok(others)
}

/// Takes out of each `derive(...)` the traits that the macro derives itself.
fn without_derived(tokens: TokenStream, target: Target) -> TokenStream {
    let derived = match target {
        Enum => &["Clone", "Copy", "Debug", "PartialEq", "Eq"][..],
        _ => &["Clone", "Copy", "Debug"],
    };
    let mut after_derive = false;
    let rewrite = |token: TokenTree| {
        let is_derive = matches!(&token, TokenTree::Ident(name) if name == "derive");
        let is_list = std::mem::replace(&mut after_derive, is_derive);
        let TokenTree::Group(old) = &token else { return token };
        let content = if is_list {
            let tokens: Vec<TokenTree> = old.stream().into_iter().collect();
            let paths =
                tokens.split(|token| matches!(token, TokenTree::Punct(c) if c.as_char() == ','));
            let is_new = |last: &TokenTree| {
                !derived.iter().any(|name| last.to_string().rsplit([':', ' ']).next() == Some(name))
            };
            let kept =
                paths.filter(|path| path.last().is_some_and(is_new)).map(|path| quote!(#(#path)*));
            quote!(#(#kept),*)
        } else {
            without_derived(old.stream(), target)
        };
        let mut new = Group::new(old.delimiter(), content);
        new.set_span(old.span());
        new.into()
    };
    tokens.into_iter().map(rewrite).collect()
}
