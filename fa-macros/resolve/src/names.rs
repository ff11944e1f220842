//! The names of a block, and what each stands for.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use fa_core::__private::{Symbol, unmistakable};
use fa_parse::report::{self, Report, Result, Site, suggestion};
use fa_parse::syntax::{
    Attributes, Block, BuiltIn, Events, Expr, ExprKind, Fields, Header, ItemKind, Name, Variant,
};

/// The built-in languages.
const CONSTANTS: [&str; 3] = ["any", "eps", "nothing"];

/// A `let`, a `struct`, an `enum` or one of its variants, or a rule of a grammar.
pub struct Definition<'a> {
    pub name: String,
    pub site: &'a Site,
    pub item: usize,
    pub attributes: &'a Attributes,
    pub source: Source<'a>,
    /// Those of a `struct` or a variant that has any.
    pub fields: Option<&'a Fields>,
    pub used: bool,
}

#[derive(Clone)]
pub enum Source<'a> {
    Expr(Result<&'a Expr>),
    /// The union of these definitions.
    Variants(Range<usize>),
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Definition(usize),
    Event(Symbol),
    /// The name has several meanings, for this reason.
    Ambiguous(&'static str),
    /// The rule with this index, which has no language.
    Missing(usize),
}

pub struct Names<'a> {
    pub definitions: Vec<Definition<'a>>,
    pub(crate) meanings: HashMap<String, Meaning>,
    /// The names under a false `#[cfg]`, which count where no other does.
    disabled: HashMap<String, Meaning>,
    /// The variants that have no language, with their enum.
    without_language: HashSet<String>,
    /// The names of the alphabet's variants, plain and with their enum.
    events: Vec<String>,
    /// For each item, its definition or those of its variants.
    items: Vec<Result<Range<usize>>>,
    /// The meaning of each rule of the grammars.
    pub(crate) rules: Vec<Meaning>,
    /// The definitions from this one on are rules.
    pub(crate) first_rule: usize,
}

impl<'a> Names<'a> {
    pub fn new(block: &'a Block, report: &mut Report) -> Self {
        let mut names = Names {
            definitions: Vec::new(),
            meanings: HashMap::new(),
            disabled: HashMap::new(),
            without_language: HashSet::new(),
            events: Vec::new(),
            items: Vec::new(),
            rules: Vec::new(),
            first_rule: 0,
        };
        if let Some(Events { name, variants, .. }) = block.events() {
            for (variant, symbol) in variants.iter().zip(0..) {
                for spelling in [variant.text.clone(), format!("{name}::{}", variant.text)] {
                    names.meanings.insert(spelling.clone(), Meaning::Event(symbol));
                    names.events.push(spelling);
                }
            }
        }
        let source =
            |expr: &'a Result<Expr>| Source::Expr(expr.as_ref().map_err(|&reported| reported));
        for (index, item) in block.items.iter().enumerate() {
            let first = names.definitions.len();
            let mut add = |prefix: &str, name: &'a Name, attributes, source, fields| {
                let site = &name.site;
                let name = format!("{prefix}{}", name.text);
                names.add(
                    Definition { name, site, item: index, attributes, source, fields, used: false },
                    report,
                )
            };
            let defined = match &item.kind {
                ItemKind::Assert(_) | ItemKind::Grammar => Ok(first..first),
                ItemKind::Let(name, expr) | ItemKind::Struct(Header { name, .. }, expr) => {
                    add("", name, &item.attributes, source(expr), item.fields())
                        .map(|()| first..first + 1)
                }
                ItemKind::Enum(header, variants) => {
                    let all = first + 1..first + 1 + Variant::tokens(variants).count();
                    let prefix = format!("{}::", header.name.text);
                    let union = Source::Variants(all.clone());
                    add("", &header.name, &item.attributes, union, None)
                        .and_then(|()| {
                            report::all(variants.iter().filter_map(|v| {
                                Some(add(
                                    &prefix,
                                    &v.name,
                                    &v.attributes,
                                    source(v.expr.as_ref()?),
                                    v.fields.as_ref(),
                                ))
                            }))
                        })
                        .and_then(|_| names.add_without_language(&prefix, variants, report))
                        .map(|()| all)
                }
            };
            names.items.push(defined);
        }
        names.add_rules(block);
        names
    }

    fn add(&mut self, definition: Definition<'a>, report: &mut Report) -> Result<()> {
        let is_disabled = definition.attributes.is_disabled;
        let meanings = if is_disabled { &mut self.disabled } else { &mut self.meanings };
        let meaning =
            match meanings.get(&definition.name) {
                None => Ok(Meaning::Definition(self.definitions.len())),
                Some(_) if is_disabled => Ok(Meaning::Ambiguous(
                    "it has several definitions, each under a false `#[cfg]`",
                )),
                Some(Meaning::Definition(_)) => Err(report
                    .error(definition.site, format!("`{}` is defined twice", definition.name))),
                Some(Meaning::Event(_)) => Ok(Meaning::Ambiguous(
                    "it is both a definition and a variant of the alphabet; rename the definition",
                )),
                Some(&ambiguous) => Ok(ambiguous),
            };
        if let Ok(meaning) = meaning {
            meanings.insert(definition.name.clone(), meaning);
        }
        self.definitions.push(definition);
        meaning.map(|_| ())
    }

    /// Takes note of those of `variants` that have no language.
    fn add_without_language(
        &mut self,
        prefix: &str,
        variants: &[Variant],
        report: &mut Report,
    ) -> Result<()> {
        let others = variants
            .iter()
            .filter(|variant| variant.expr.is_none() && !variant.attributes.is_disabled);
        let added = others.map(|Variant { name, .. }| {
            let path = format!("{prefix}{}", name.text);
            if self.meanings.contains_key(&path) || !self.without_language.insert(path.clone()) {
                return Err(report.error(&name.site, format!("`{path}` is defined twice")));
            }
            Ok(())
        });
        report::all(added).map(|_| ())
    }

    pub fn of_item(&self, index: usize) -> Result<Range<usize>> {
        self.items[index].clone()
    }

    /// What an expression means, if it is a name that the block gives a meaning.
    pub fn meaning(&self, expr: &Expr) -> Option<Meaning> {
        if let ExprKind::Rule(index) = *expr.kind {
            return Some(self.rules[index]);
        }
        let name = spelled(expr)?;
        self.meanings.get(&name).or_else(|| self.disabled.get(&name)).copied()
    }

    /// The definition of the `enum` with this name, if the block has one that is enabled.
    pub fn lexer(&self, name: &str) -> Option<usize> {
        let &Meaning::Definition(index) = self.meanings.get(name)? else { return None };
        matches!(self.definitions[index].source, Source::Variants(_)).then_some(index)
    }

    pub fn unknown_message(&self, name: &str) -> String {
        if BuiltIn::named(name).is_some() {
            return format!("`{name}` needs an argument: `{name}(...)`");
        } else if self.without_language.contains(name) {
            return format!("`{name}` has no language");
        }
        let defined = self.definitions.iter().map(|definition| &*definition.name);
        let qualified = defined.clone().find(|known| known.rsplit("::").next() == Some(name));
        let known = defined
            .chain(self.events.iter().map(String::as_str))
            .chain(CONSTANTS)
            .chain(BuiltIn::names());
        let hint = match qualified.or((name == "epsilon").then_some("eps")) {
            Some(meant) => format!("\nhelp: did you mean `{meant}`?"),
            None => suggestion(name, known),
        };
        format!("unknown name `{}`{hint}", unmistakable(name))
    }

    /// The message for an unknown name in a word, where only a variant can stand.
    pub fn unknown_symbol_message(&self, name: &str) -> String {
        let hint = suggestion(name, self.events.iter().map(String::as_str).chain(["eps"]));
        format!("unknown name `{}`{hint}", unmistakable(name))
    }

    /// The message for definitions that each need the next, and the last the first.
    pub fn cycle_message(&self, mut cycle: Vec<usize>) -> String {
        cycle.dedup();
        let mut chain: Vec<String> = cycle.iter().take(8).map(|&step| self.shown(step)).collect();
        chain.extend((cycle.len() > 8).then(|| "...".to_owned()));
        let remedy = match cycle.iter().all(|&step| self.is_rule(step)) {
            true => &format!(
                "define one of these rules in the block, as in `let {} = ...;`",
                self.definitions[cycle[0]].name
            ),
            false => "repeat with `*`, or write an `nfa`",
        };
        format!(
            "`{0}` is defined in terms of itself: {1} -> {0}\n\
             help: a regular language cannot recurse; {remedy}",
            chain[0],
            chain.join(" -> ")
        )
    }
}

/// The text of an expression that is a name or a path.
pub fn spelled(expr: &Expr) -> Option<String> {
    match &*expr.kind {
        ExprKind::Name(name) => Some(name.text.clone()),
        ExprKind::Path(owner, name) => Some(format!("{}::{}", owner.text, name.text)),
        _ => None,
    }
}
