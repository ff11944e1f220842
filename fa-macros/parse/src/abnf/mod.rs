//! ABNF, as RFC 5234 and RFC 7405 define it.
//!
//! Each file is cut into `tokens`, and these are read as `definitions`. Once the whole block is
//! known, `link` decides what each name of each file stands for. Nothing is checked here that
//! only matters if a rule is used. There is no budget yet, so all of this takes linear time.

mod core_rules;
mod cycles;
mod dashes;
mod definitions;
mod disputes;
mod link;
mod tokens;

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use self::core_rules::CORE_RULES;
pub(super) use self::dashes::forbid_dashed_names;
use self::definitions::Definition;
pub(super) use self::link::link;
use super::Context;
use super::include::Origin;
use crate::report::{self, Report, Result, Site};
use crate::syntax::{Attributes, Item, ItemKind, Terminal, spelling};

/// All that one file says of one name.
pub(super) struct Draft {
    /// As in its definition, or else as in its first use.
    name: String,
    site: Site,
    /// The item of its file.
    item: usize,
    /// The name of its file, as the block writes it before `::`.
    stem: String,
    /// What follows `=`.
    base: Option<Definition>,
    /// What follows each `=/`.
    additions: Vec<Definition>,
    /// Whether `base` is a core rule that the file does not write out.
    is_core: bool,
    /// Whether the file adds to such a rule.
    extends_core: bool,
}

impl Draft {
    fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.base.iter().chain(&self.additions)
    }

    /// The rules that it names.
    fn uses(&self) -> impl Iterator<Item = usize> {
        self.definitions().flat_map(|definition| definition.uses.iter().copied())
    }

    /// Whether it has an `=` that does more than point somewhere else.
    fn has_substance(&self) -> bool {
        self.base.as_ref().is_some_and(|base| !base.is_only_prose())
    }
}

/// What is the same for all spellings of a name.
fn key(name: &str) -> String {
    spelling(name).to_ascii_lowercase()
}

/// Whether the file at `path` is a grammar.
pub(super) fn is_grammar(path: &str) -> bool {
    Path::new(path).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("abnf"))
}

/// Whether a text begins with a rule, as no file of items can.
pub(super) fn seems_grammar(text: &str) -> bool {
    definitions::begins_rule(&tokens::tokens(text).take(2).collect::<Vec<_>>())
}

/// The parts of a grammar that have a meaning: all but its comments and its prose.
pub(super) fn meaningful(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_prose = |kind: &_| matches!(kind, tokens::Kind::Terminal(Terminal::Prose));
    let tokens = tokens::tokens(text).filter(move |token| !is_prose(&token.kind));
    tokens.map(|token| text.len() - token.to_end..text.len() - token.to_end + token.text.len())
}

/// Adds the rules of a file to the block: all of them, or none if any is malformed.
pub(super) fn parse(
    context: &mut Context,
    origin: &Origin,
    text: &str,
    attributes: &Attributes,
) -> Result<()> {
    let first = context.drafts.len();
    let mut file = File {
        drafts: &mut context.drafts,
        report: &mut context.report,
        indices: HashMap::new(),
        seeming_values: Vec::new(),
        item: context.block.items.len(),
        stem: stem(&origin.file),
    };
    if let Err(reported) = file.read(origin, text) {
        context.drafts.truncate(first);
        return Err(reported);
    }
    let defined = context.drafts[first..].iter().filter(|draft| draft.definitions().count() > 0);
    context.defined.extend(defined.map(|draft| spelling(&draft.name)));
    context.add(Item { attributes: attributes.clone(), kind: ItemKind::Grammar });
    Ok(())
}

/// The name of a file as an identifier.
fn stem(path: &str) -> String {
    let stem = Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    let lead = if stem.starts_with(char::is_numeric) { "_" } else { "" };
    format!("{lead}{}", stem.replace(|c: char| !c.is_alphanumeric(), "_"))
}

/// A file that is being read.
struct File<'c> {
    drafts: &'c mut Vec<Draft>,
    report: &'c mut Report,
    /// The draft for each `key`.
    indices: HashMap<String, usize>,
    /// Each name like `x41` that follows a count of 0, and the site of that count.
    seeming_values: Vec<(String, Site)>,
    item: usize,
    stem: String,
}

impl File<'_> {
    fn read(&mut self, origin: &Origin, text: &str) -> Result<()> {
        let written: Vec<_> = tokens::tokens(text).collect();
        report::all(definitions::split(&written).map(|rule| self.define(origin, rule, false)))?;
        self.forbid_seeming_values()?;

        let origin = &Origin { file: "the core rules".into(), span: origin.span };
        let core: Vec<_> = tokens::tokens(CORE_RULES.trim_start()).collect();
        for rule in definitions::split(&core) {
            let known = self.indices.get(&key(rule[0].text));
            if known.is_none_or(|&index| self.drafts[index].base.is_none()) {
                self.define(origin, rule, true)?;
            }
        }
        Ok(())
    }

    /// `0x41` is valid, as no repetitions of a rule `x41`. Unless the file has one, it is a slip.
    fn forbid_seeming_values(&mut self) -> Result<()> {
        let mut outcome = Ok(());
        for (name, site) in &self.seeming_values {
            if self.drafts[self.indices[&key(name)]].definitions().next().is_none() {
                let message = format!(
                    "`0{name:.30}` is zero repetitions of a rule `{name:.30}`, which this file does not define\n\
                     help: for a value, write `%{name:.30}`"
                );
                outcome = Err(self.report.error(site, message));
            }
        }
        outcome
    }

    /// The index of the draft for a name.
    fn draft(&mut self, name: &str, site: &Site) -> usize {
        *self.indices.entry(key(name)).or_insert_with(|| {
            self.drafts.push(Draft {
                name: name.to_owned(),
                site: site.clone(),
                item: self.item,
                stem: self.stem.clone(),
                base: None,
                additions: Vec::new(),
                is_core: false,
                extends_core: false,
            });
            self.drafts.len() - 1
        })
    }

    fn define(&mut self, origin: &Origin, rule: &[tokens::Token<'_>], is_core: bool) -> Result<()> {
        let definition = definitions::parse(self, origin, rule)?;
        let name = rule[0].text;
        let index = self.draft(name, &definition.site);
        let draft = &mut self.drafts[index];
        if draft.base.is_none() && (!definition.is_addition || draft.additions.is_empty()) {
            draft.name = name.to_owned();
            draft.site = definition.site.clone();
        }
        match &draft.base {
            _ if definition.is_addition => draft.additions.push(definition),
            None => {
                draft.base = Some(definition);
                draft.is_core = is_core;
                draft.extends_core = is_core && !draft.additions.is_empty();
            }
            // A document often has a rule in its text, and again in an appendix.
            Some(base) if base.text == definition.text => {}
            Some(base) => {
                let message = format!(
                    "the rule `{name}` is defined twice\nnote: the first is `{}` at {}\n\
                     help: to add alternatives, write `=/`",
                    draft.name,
                    base.site.place_text()
                );
                return Err(self.report.error(&definition.site, message));
            }
        }
        Ok(())
    }
}
