//! Attributes: the macro's own are read, and the others are passed on.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{quote, quote_spanned};

use crate::conditions::{Attribute, Written};
use crate::cursor::Cursor;
use crate::lint::{Level, Lint};
use crate::parser::Parser;
use crate::protocol;
use crate::report::{Result, Site, closest, listed, suggestion};
use crate::syntax::{Attributes, Derive, Engine, MAX_MAX_STATES, Rule, Value};

/// What an attribute is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Block,
    Let,
    Struct,
    /// A `struct` with fields.
    Record,
    Field,
    Enum,
    Variant,
    Assert,
    Alphabet,
    Include,
}

use Target::{Assert, Enum, Field, Record, Struct, Variant};

/// The macro's own attributes, and where each can be.
const OWN: [(&str, &[Target], &str); 5] = [
    ("engine", &[Struct, Record, Enum], "a `struct` or an `enum`"),
    ("max_states", &[Struct, Record, Enum, Assert], "a `struct`, an `enum` or an `assert`"),
    ("search", &[Struct, Record], "a `struct`"),
    ("explain", &[Struct, Record, Enum], "a `struct` or an `enum`"),
    ("skip", &[Variant], "a variant of an `enum`"),
];

const MISPLACED_CFG: &str = "`#[cfg]` cannot change a language\n\
    help: put it on a whole `struct`, `enum` or `assert`, or on `dfa!`";

/// Reads the attributes of an item, which inherits lint levels and being disabled from `outer`.
pub(crate) fn interpret<'a>(
    p: &mut Parser<'a, '_>,
    written: &Written<'a>,
    target: Target,
    outer: &Attributes,
) -> Attributes {
    let mut attributes = Attributes {
        levels: outer.levels.clone(),
        is_disabled: outer.is_disabled || written.is_disabled && takes_cfg(target),
        ..Attributes::default()
    };
    for one in &written.attributes {
        if protocol::is_attribute(one, written, target) {
            _ = protocol::attribute(&mut p.at(one.content), target, &mut attributes);
        } else if let Ok(Some(content)) =
            attribute(&mut p.at(one.content), one, target, &mut attributes)
        {
            let mut brackets = Group::new(Delimiter::Bracket, content);
            brackets.set_span(one.brackets);
            let pound = quote_spanned!(one.pound=> #);
            attributes.passed.push(quote!(#pound #brackets));
        }
    }
    attributes
}

fn takes_cfg(target: Target) -> bool {
    matches!(target, Struct | Record | Field | Enum | Assert)
}

/// Reads the inside of one attribute, and gives what is to be passed on.
fn attribute(
    p: &mut Parser<'_, '_>,
    written: &Attribute<'_>,
    target: Target,
    into: &mut Attributes,
) -> Result<Option<TokenStream>> {
    let site = p.here();
    let whole = written.content.stream();
    let is_generated = matches!(target, Struct | Record | Field | Enum | Variant);
    let name = written.name.as_str();
    // Elsewhere it may be the helper of a derive.
    if target == Field && (name == "radix" || name == "each" && written.content.0.len() == 1) {
        return own(p, into).map(|()| None);
    } else if let Some((_, targets, place)) = OWN.iter().find(|own| own.0 == name) {
        if !targets.contains(&target) {
            return Err(p.error(&site, format!("`#[{name}]` belongs on {place}")));
        }
        return own(p, into).map(|()| None);
    }
    let level = match name {
        "allow" | "expect" => Some(Level::Allow),
        "warn" => Some(Level::Warn),
        "deny" | "forbid" => Some(Level::Deny),
        _ => None,
    };
    if let Some(level) = level {
        let name = p.name("")?.ident;
        let others = p.group(Delimiter::Parenthesis, |p| lints(p, level, is_generated, into))?;
        p.finish("`]`")?;
        return Ok((!others.is_empty()).then(|| quote!(#name(#(#others),*))));
    }
    let own_names = if target == Field { &["radix"][..] } else { &OWN.map(|own| own.0) };
    let own_names = || own_names.iter().copied();
    match name {
        "doc" => Ok(is_generated.then_some(whole)),
        "cfg" if takes_cfg(target) => Ok(Some(whole)),
        "cfg" => Err(p.error(&site, MISPLACED_CFG)),
        _ if !written.is_in_cfg_attr && closest(name, own_names()).is_some() => Err(
            p.error(&site, format!("unknown attribute `{name}`{}", suggestion(name, own_names())))
        ),
        _ if !is_generated => {
            Err(p.error(&site, "this generates no item for the attribute to go on"))
        }
        "derive" if matches!(target, Struct | Enum) => {
            let name = p.name("")?.ident;
            let paths = p.group(Delimiter::Parenthesis, |p| derives(p, target, into))?;
            p.finish("`]`")?;
            Ok(Some(quote!(#name(#(#paths),*))))
        }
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
        "search" => into.search.replace(rule(p)?).is_some(),
        "radix" => into
            .radix
            .replace((p.group(Delimiter::Parenthesis, radix)?, name.site.clone()))
            .is_some(),
        "each" => std::mem::replace(&mut into.each, true),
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

fn engine(p: &mut Parser<'_, '_>) -> Result<(Engine, Site)> {
    const ENGINES: [(&str, Engine); 3] =
        [("match", Engine::Match), ("table", Engine::Table), ("nfa", Engine::Nfa)];
    let names = ENGINES.map(|engine| engine.0);
    let name = p.name(&listed(&names, "or"))?;
    match ENGINES.iter().find(|engine| engine.0 == name.text) {
        Some(engine) => Ok((engine.1, name.site)),
        None => {
            let choices = listed(&names, "or");
            let hint = suggestion(&name.text, names);
            Err(p.error(
                &name.site,
                format!("unknown engine `{}`: expected {choices}{hint}", name.text),
            ))
        }
    }
}

/// What follows `search`.
fn rule(p: &mut Parser<'_, '_>) -> Result<Rule> {
    if p.is_empty() {
        return Ok(Rule::Longest);
    }
    p.group(Delimiter::Parenthesis, |p| match p.name("`first`")? {
        name if name.text == "first" => Ok(Rule::First),
        name => {
            let message = "expected `first`\nhelp: for the longest match, write plain `#[search]`";
            Err(p.error(&name.site, message))
        }
    })
}

fn max_states(p: &mut Parser<'_, '_>) -> Result<usize> {
    let literal = p.literal("a number of states")?;
    match literal.value {
        Value::Int(count) if (1..=MAX_MAX_STATES as i128).contains(&count) => Ok(count as usize),
        _ => Err(p.error(&literal.site, format!("expected a number from 1 to {MAX_MAX_STATES}"))),
    }
}

fn radix(p: &mut Parser<'_, '_>) -> Result<u32> {
    let literal = p.literal("a radix")?;
    match literal.value {
        Value::Int(radix @ 2..=36) => Ok(radix as u32),
        _ => Err(p.error(&literal.site, "expected a radix from 2 to 36")),
    }
}

/// Sets the levels of the macro's lints, and gives the rest of the list if it names any other.
fn lints(
    p: &mut Parser<'_, '_>,
    level: Level,
    is_generated: bool,
    into: &mut Attributes,
) -> Result<Vec<TokenStream>> {
    let mut others = Vec::new();
    let mut reason = None;
    p.list(|p| {
        let site = p.here();
        let entry = p.entry("the name of a lint")?;
        let path = entry.flattened();
        if let Some(name) = Cursor(&path).after_word("fa") {
            into.levels.set(own_lint(&mut p.at(name))?, level);
        } else if entry.after_word("reason").is_some() {
            reason = Some(entry.stream());
        } else if is_generated {
            others.push(entry.stream());
        } else {
            return Err(p.error(&site, "this generates no item, so only `fa::` lints apply"));
        }
        Ok(())
    })?;
    others.extend(reason.filter(|_| !others.is_empty()));
    Ok(others)
}

/// What follows `fa` in the name of a lint.
fn own_lint(p: &mut Parser<'_, '_>) -> Result<Lint> {
    p.expect("::")?;
    let name = p.name("the name of a lint")?;
    p.finish("`,`")?;
    Lint::ALL.into_iter().find(|lint| lint.name() == name.text).ok_or_else(|| {
        let names = Lint::ALL.map(Lint::name);
        let help = match closest(&name.text, names) {
            Some(lint) => format!("help: did you mean `{lint}`?"),
            None => format!("note: the lints are {}", listed(&names, "and")),
        };
        p.error(&name.site, format!("unknown lint `fa::{}`\n{help}", name.text))
    })
}

/// Gives the derives that are to be passed on. One that is named as one of the macro's own takes
/// its place, unless it is plainly the standard one: even a bare `Debug` may have been imported.
fn derives(
    p: &mut Parser<'_, '_>,
    target: Target,
    into: &mut Attributes,
) -> Result<Vec<TokenStream>> {
    let mut passed = Vec::new();
    for path in p.list(|p| p.entry("the name of a trait"))? {
        let words = path.words();
        let is_named = |derive: &&Derive| words.last().is_some_and(|last| last == derive.name);
        if let Some(own) = Derive::all(target == Enum).iter().find(is_named) {
            let is_standard = matches!(&*words[0], "core" | "std");
            into.standard.extend(is_standard.then_some(own.name));
            if is_standard || words.len() == 1 && into.derived.contains(&own.name) {
                continue;
            }
            into.derived.push(own.name);
        }
        passed.push(path.stream());
    }
    Ok(passed)
}
