//! Decides what each name of each file stands for, and what the block calls it.
//!
//! A file's own rule comes first, so a second file changes the first only by `=/`. The block may
//! define a rule that is undefined, has prose in it or is recursive. Failing that, another file may
//! define one that is undefined or only prose.

use std::collections::HashMap;

use super::core_rules::share_additions;
use super::cycles::on_a_cycle;
use super::definitions::{Definition, joined};
use super::disputes::Namesakes;
use super::{Draft, key};
use crate::report::{Report, Site};
use crate::syntax::{Block, Body, Expr, ExprKind, Grammars, ItemKind, Name, Production, spelling};

/// The most definitions that the error for an ambiguous name lists.
const MAX_CHOICES: usize = 4;

pub(crate) fn link(mut drafts: Vec<Draft>, block: &mut Block, report: &mut Report) {
    share_additions(&mut drafts);
    let own = OwnNames::new(block);
    let namesakes = Namesakes::new(&drafts);
    let uses: Vec<Vec<usize>> = drafts.iter().map(|draft| draft.uses().collect()).collect();
    let linker = Linker { drafts: &drafts, own, namesakes, is_recursive: on_a_cycle(&uses) };
    let homes: Vec<Home> = (0..drafts.len()).map(|index| linker.home(index, report)).collect();
    let mut grammars = Grammars::default();
    let ambiguous = linker.name_for_block(&homes, &mut grammars.names);
    grammars.rules = assemble(drafts, homes, block, report);
    grammars.rules.extend(ambiguous);
    block.grammars = grammars;
}

/// Where a rule is defined.
#[derive(Clone)]
enum Home {
    /// In its file, or nowhere.
    File,
    /// By this draft of another file.
    Other(usize),
    Block(OwnName),
    Ambiguous(Vec<(String, Site)>),
}

/// A name that the block itself defines.
#[derive(Clone)]
struct OwnName {
    name: Name,
    /// Its item, if it is a `let`.
    item: Option<usize>,
}

#[derive(Default)]
struct OwnNames {
    exact: HashMap<String, OwnName>,
    /// The `let`s for each `key`. Like rules, they can be named in any case. A type cannot, or
    /// `struct Host` would be taken for the rule `host`.
    lets: HashMap<String, Vec<OwnName>>,
}

impl OwnNames {
    fn new(block: &Block) -> Self {
        let mut names = OwnNames::default();
        for name in block.events().into_iter().flat_map(|events| &events.variants) {
            names.exact.insert(name.text.clone(), OwnName { name: name.clone(), item: None });
        }
        for (index, item) in block.items.iter().enumerate() {
            let Some(name) = item.name().filter(|_| !item.attributes.is_disabled) else { continue };
            let is_let = matches!(item.kind, ItemKind::Let(..));
            let own = OwnName { name: name.clone(), item: is_let.then_some(index) };
            if is_let {
                names.lets.entry(key(&name.text)).or_default().push(own.clone());
            }
            names.exact.insert(name.text.clone(), own);
        }
        names
    }
}

struct Linker<'a> {
    drafts: &'a [Draft],
    own: OwnNames,
    namesakes: Namesakes,
    is_recursive: Vec<bool>,
}

impl Linker<'_> {
    fn home(&self, index: usize, report: &mut Report) -> Home {
        let draft = &self.drafts[index];
        let exact = self.own.exact.get(&spelling(&draft.name));
        let is_open = draft.base.is_none()
            || draft.definitions().any(|definition| definition.has_gap)
            || self.is_recursive[index];
        if draft.is_core {
            return Home::File;
        } else if let Some(own) = exact {
            if !is_open {
                let message = format!(
                    "`{}` is defined twice\nnote: it is also the rule at {}\n\
                     help: rename this; the block can replace only a rule that is recursive or has prose",
                    own.name.text,
                    draft.site.place_text()
                );
                report.error(&own.name.site, message);
            }
            return Home::Block(own.clone());
        }
        match self.own.lets.get(&key(&draft.name)).filter(|_| is_open).map(Vec::as_slice) {
            Some([only]) => Home::Block(only.clone()),
            Some(several) => {
                let choice = |own: &OwnName| (own.name.text.clone(), own.name.site.clone());
                Home::Ambiguous(several.iter().take(MAX_CHOICES).map(choice).collect())
            }
            None if draft.has_substance() => Home::File,
            None => self.home_in_other_file(index, report),
        }
    }

    fn home_in_other_file(&self, index: usize, report: &mut Report) -> Home {
        let mut defining = self.namesakes.of(index).to_vec();
        defining.retain(|&other| self.drafts[other].has_substance() && !self.drafts[other].is_core);
        match (&defining[..], self.drafts[index].additions.first()) {
            ([], _) => Home::File,
            (&[first, second, ..], Some(addition)) => {
                let [first, second] = [first, second].map(|i| self.drafts[i].site.place_text());
                let message = format!(
                    "this adds to a rule that two files define, at {first} and at {second}\n\
                     help: remove it from one of them"
                );
                report.error(&addition.site, message);
                Home::File
            }
            ([_, _, ..], None) if self.namesakes.is_disputed(index) => {
                Home::Ambiguous(self.choices(&defining))
            }
            (&[first, ..], _) => Home::Other(first),
        }
    }

    fn qualified(&self, index: usize) -> String {
        let Draft { stem, name, .. } = &self.drafts[index];
        format!("{stem}::{}", spelling(name))
    }

    fn choices(&self, drafts: &[usize]) -> Vec<(String, Site)> {
        let choice = |&index: &usize| (self.qualified(index), self.drafts[index].site.clone());
        drafts.iter().take(MAX_CHOICES).map(choice).collect()
    }

    /// Lists the rules under their plain and their qualified names. For each name that could be
    /// several, it gives one more rule, which is to follow those of the drafts.
    fn name_for_block(&self, homes: &[Home], names: &mut Vec<(String, usize)>) -> Vec<Production> {
        let mut bearers: HashMap<String, Vec<usize>> = HashMap::new();
        let mut order = Vec::new();
        for (index, draft) in self.drafts.iter().enumerate() {
            if draft.definitions().next().is_some() {
                for name in [spelling(&draft.name), self.qualified(index)] {
                    let known = bearers.entry(name.clone()).or_default();
                    order.extend(known.is_empty().then_some(name));
                    known.push(index);
                }
            }
        }
        let mut ambiguous = Vec::new();
        for name in order {
            let best = self.best_of(&bearers[&name], homes);
            let mut rule = best[0];
            if best.len() > 1 && self.namesakes.is_disputed(rule) {
                let Draft { site, item, .. } = &self.drafts[rule];
                let body = Body::Ambiguous(self.choices(&best));
                rule = self.drafts.len() + ambiguous.len();
                ambiguous.push(Production {
                    name: name.clone(),
                    site: site.clone(),
                    item: *item,
                    body,
                });
            }
            names.push((name, rule));
        }
        ambiguous
    }

    /// Of drafts with one name, those that say the most.
    fn best_of(&self, drafts: &[usize], homes: &[Home]) -> Vec<usize> {
        let is_written = |index: usize| {
            let draft = &self.drafts[index];
            draft.has_substance() && (!draft.is_core || draft.extends_core)
        };
        let rank = |index: usize| {
            let is_linked = !matches!(homes[index], Home::File);
            (is_written(index), is_linked, self.drafts[index].is_core)
        };
        let best = drafts.iter().map(|&index| rank(index)).max();
        drafts.iter().copied().filter(|&index| Some(rank(index)) == best).collect()
    }
}

/// Makes the rules. What a file adds to a rule that it does not define goes to that rule's home.
fn assemble(
    mut drafts: Vec<Draft>,
    homes: Vec<Home>,
    block: &mut Block,
    report: &mut Report,
) -> Vec<Production> {
    for index in 0..drafts.len() {
        if drafts[index].has_substance() || drafts[index].additions.is_empty() {
            continue;
        }
        let mut home = &homes[index];
        if let &Home::Other(other) = home {
            home = &homes[other];
            if matches!(home, Home::File) {
                let additions = std::mem::take(&mut drafts[index].additions);
                drafts[other].additions.extend(additions);
            }
        }
        if let Home::Block(own) = home {
            extend_let(own, std::mem::take(&mut drafts[index].additions), block, report);
        }
    }
    let rule = |(draft, home): (Draft, Home)| {
        let body = match (home, draft.base) {
            (Home::File, Some(base)) => Body::Own(union(base.expr, draft.additions)),
            (Home::File, None) if draft.additions.is_empty() => Body::Undefined,
            (Home::File, None) => Body::OnlyExtended,
            (Home::Other(other), _) => Body::SameAs(other),
            (Home::Block(own), _) => Body::InBlock(own.name.text),
            (Home::Ambiguous(choices), _) => Body::Ambiguous(choices),
        };
        Production { name: draft.name, site: draft.site, item: draft.item, body }
    };
    drafts.into_iter().zip(homes).map(rule).collect()
}

fn extend_let(own: &OwnName, additions: Vec<Definition>, block: &mut Block, report: &mut Report) {
    match own.item.map(|item| &mut block.items[item].kind) {
        Some(ItemKind::Let(_, Ok(expr))) => {
            let empty = Expr::new(expr.site.clone(), ExprKind::Union(Vec::new()));
            *expr = union(std::mem::replace(expr, empty), additions);
        }
        Some(_) => {}
        None => {
            let message = format!(
                "`=/` can add to a rule or a `let`, but `{}` is neither\n\
                 help: define it with `let`, and give the other another name",
                own.name.text
            );
            report.error(&additions[0].site, message);
        }
    }
}

fn union(base: Expr, additions: Vec<Definition>) -> Expr {
    let mut parts = match *base.kind {
        ExprKind::Union(parts) => parts,
        _ => vec![base],
    };
    parts.extend(additions.into_iter().map(|addition| addition.expr));
    joined(parts, ExprKind::Union)
}
