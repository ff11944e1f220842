//! From the syntax tree to terms: names are looked up, loops are run, and patterns are parsed.

mod expression;
mod integer;
mod names;
mod symbols;
mod written;

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use fa_core::__private::{Alphabet, Budget, Failure, Kind, Symbol, Term, TermId, Terms};

use self::names::{Meaning, Names, Source};
pub use self::written::Written;
use crate::lint::Lint;
use crate::report::{self, Report, Result, Site};
use crate::syntax::{Assertion, Attributes, Block, Claim, Expr, ExprKind, ItemKind};

pub struct Resolved<'a> {
    pub block: &'a Block,
    pub terms: Terms,
    /// For each item, its language, the languages of its variants, or those in its claim.
    pub items: Vec<Result<Operands>>,
    /// The item and the site of each operation, to blame it for a limit.
    operations: Vec<(TermId, usize, Site)>,
}

#[derive(Default)]
pub struct Operands {
    pub languages: Vec<Lowered>,
    /// The words of a claim.
    pub words: Vec<Vec<Symbol>>,
    /// The number that a claim compares with.
    pub number: i128,
}

/// An expression as a term, with what the term does not tell.
#[derive(Clone)]
pub struct Lowered {
    pub term: TermId,
    /// An anchor or word boundary in it.
    pub look: Option<Culprit>,
    /// A lazy quantifier in it, outside any `shortest`.
    pub lazy: Option<Culprit>,
    /// How it was written, if it is an automaton.
    pub written: Option<Rc<Written>>,
    /// The `#[max_states]` of the item that it names.
    pub max_states: Option<usize>,
}

/// A part of a pattern.
pub type Culprit = Rc<(String, Range<usize>)>;

impl From<TermId> for Lowered {
    fn from(term: TermId) -> Self {
        Lowered { term, look: None, lazy: None, written: None, max_states: None }
    }
}

impl Lowered {
    /// Fails if there is a look in it, given that it is used in the way that `role` says.
    pub fn forbid_look(&self, role: &str, site: &Site, report: &mut Report) -> Result<()> {
        let Some(look) = &self.look else { return Ok(()) };
        let message = format!(
            "a pattern with an anchor or a word boundary cannot be {role}{}\n\
             note: it would see only the pattern's own text, not what is around it\n\
             help: remove it, or write the whole language as one pattern that is matched whole",
            report::excerpt(&look.0, &look.1)
        );
        Err(report.error(site, message))
    }
}

impl Resolved<'_> {
    /// Where to report a failure in item `index`: at the operation that met the limit, if any.
    pub fn site_of(&self, failure: Failure, index: usize) -> Option<&Site> {
        let mut uses = self.operations.iter().filter(|operation| operation.0 == failure.term);
        uses.clone().find(|operation| operation.1 == index).or(uses.next()).map(|found| &found.2)
    }
}

struct Resolver<'a, 'r> {
    block: &'a Block,
    names: Names<'a>,
    terms: Terms,
    report: &'r mut Report,
    budget: &'r mut Budget,
    /// The definitions that are done, each as written and, if needed, under `nocase`.
    done: HashMap<(usize, bool), Result<Lowered>>,
    regexes: HashMap<(&'a str, bool), Lowered>,
    operations: Vec<(TermId, usize, Site)>,
    /// The item that is being lowered, and its attributes unless its lints were reported before.
    item: (usize, Option<&'a Attributes>),
    variables: Vec<(&'a str, i128)>,
    iterations: usize,
}

pub fn resolve<'a>(block: &'a Block, report: &mut Report, budget: &mut Budget) -> Resolved<'a> {
    let alphabet = match symbols::alphabet(block, report) {
        Ok(alphabet) => alphabet,
        Err(reported) => {
            let items = block.items.iter().map(|_| Err(reported)).collect();
            let terms = Terms::new(Alphabet::full(Kind::Chars));
            return Resolved { block, terms, items, operations: Vec::new() };
        }
    };
    let mut resolver = Resolver {
        block,
        names: Names::new(block, report),
        terms: Terms::new(alphabet),
        report,
        budget,
        done: HashMap::new(),
        regexes: HashMap::new(),
        operations: Vec::new(),
        item: (0, None),
        variables: Vec::new(),
        iterations: 0,
    };
    let items: Vec<_> = (0..block.items.len()).map(|index| resolver.operands(index)).collect();
    // In a block with errors, a use may be among what was lost.
    if items.iter().all(Result::is_ok) && block.lost.is_empty() {
        resolver.lint_unused();
    }
    Resolved { block, terms: resolver.terms, items, operations: resolver.operations }
}

impl<'a> Resolver<'a, '_> {
    fn operands(&mut self, index: usize) -> Result<Operands> {
        let item = &self.block.items[index];
        if let ItemKind::Assert(assertion) = &item.kind {
            return self.claim(index, assertion.as_ref().map_err(|&reported| reported)?);
        }
        let definitions = self.names.of_item(index)?;
        let languages = report::all(definitions.map(|definition| {
            self.define((definition, false));
            self.done[&(definition, false)].clone()
        }))?;
        Ok(Operands { languages, ..Operands::default() })
    }

    fn claim(&mut self, index: usize, assertion: &'a Assertion) -> Result<Operands> {
        let exprs = assertion.claim.languages();
        for need in exprs.iter().flat_map(|expr| self.needs(expr, false)).collect::<Vec<_>>() {
            self.define(need.0);
        }
        self.item = (index, Some(&self.block.items[index].attributes));
        let languages = report::all(exprs.into_iter().map(|expr| self.lower(expr, false)));
        let mut operands = Operands::default();
        match &assertion.claim {
            Claim::Measure(.., number) => operands.number = self.integer(number)?,
            Claim::Predicate { words, .. } => {
                operands.words = report::all(words.iter().map(|word| self.word(word)))?;
            }
            Claim::Compare(..) => {}
        }
        Ok(Operands { languages: languages?, ..operands })
    }

    /// Lowers a definition, after all that it needs. The search keeps its own stack, because a
    /// chain of names can be of any length.
    fn define(&mut self, root: (usize, bool)) {
        if self.done.contains_key(&root) {
            return;
        }
        let mut path = vec![(root, self.needs_of(root))];
        let mut open = std::collections::HashSet::from([root]);
        while let Some((node, needs)) = path.last_mut() {
            let node = *node;
            match needs.pop() {
                Some((need, _)) if self.done.contains_key(&need) => {}
                Some((need, site)) if open.contains(&need) => {
                    let cycle = path.iter().map(|step| step.0.0).skip_while(|&d| d != need.0);
                    let reported =
                        self.report.error(site, self.names.cycle_message(cycle.collect()));
                    self.done.extend([false, true].map(|nocase| ((need.0, nocase), Err(reported))));
                }
                Some((need, _)) => {
                    open.insert(need);
                    path.push((need, self.needs_of(need)));
                }
                None => {
                    let lowered = self.lower_definition(node);
                    self.done.entry(node).or_insert(lowered);
                    open.remove(&node);
                    path.pop();
                }
            }
        }
    }

    /// What has to be done before a definition, last first.
    fn needs_of(&self, (index, nocase): (usize, bool)) -> Vec<((usize, bool), &'a Site)> {
        let definition = &self.names.definitions[index];
        let mut needs = match &definition.source {
            Source::Expr(Ok(expr)) => self.needs(expr, nocase),
            Source::Expr(Err(_)) => Vec::new(),
            Source::Variants(all) => all.clone().map(|v| ((v, nocase), definition.site)).collect(),
        };
        // Errors are found in the definition as written, and so are reported once.
        needs.extend(nocase.then_some(((index, false), definition.site)));
        needs
    }

    fn needs(&self, expr: &'a Expr, nocase: bool) -> Vec<((usize, bool), &'a Site)> {
        let mut needs = Vec::new();
        let mut stack = vec![(expr, nocase)];
        while let Some((expr, nocase)) = stack.pop() {
            if let Some(Meaning::Definition(index)) = self.names.meaning(expr) {
                needs.push(((index, nocase), &expr.site));
            }
            let nocase =
                nocase || matches!(*expr.kind, ExprKind::Call(crate::syntax::Function::Nocase, _));
            stack.extend(expr.children().into_iter().map(|child| (child, nocase)));
        }
        needs
    }

    fn lower_definition(&mut self, (index, nocase): (usize, bool)) -> Result<Lowered> {
        if nocase {
            self.done[&(index, false)].clone()?;
        }
        let definition = &self.names.definitions[index];
        let max_states = definition.attributes.max_states;
        self.item = (definition.item, (!nocase).then_some(definition.attributes));
        let lowered = match definition.source.clone() {
            Source::Expr(expr) => self.lower(expr?, nocase)?,
            Source::Variants(all) => {
                let parts = report::all(all.map(|variant| self.done[&(variant, nocase)].clone()))?;
                self.combine(Term::Union(parts.iter().map(|part| part.term).collect()), &parts)
            }
        };
        Ok(Lowered { max_states: max_states.or(lowered.max_states), ..lowered })
    }

    fn lint(&mut self, lint: Lint, site: &Site, message: String) {
        if let Some(attributes) = self.item.1 {
            self.report.lint(lint, attributes, site, message);
        }
    }

    /// An included file is a library, so not all of it has to be used.
    fn lint_unused(&mut self) {
        for definition in self.names.definitions.iter().filter(|definition| !definition.used) {
            if let ItemKind::Let(name, _) = &self.block.items[definition.item].kind
                && name.site.place.is_none()
                && !name.text.starts_with('_')
            {
                let message = format!("`{}` is never used", name.text);
                self.report.lint(Lint::UnusedLet, definition.attributes, &name.site, message);
            }
        }
    }
}
