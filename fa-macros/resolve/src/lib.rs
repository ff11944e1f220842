//! From the syntax tree to terms: names are looked up, loops are run, and patterns are parsed.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod bindings;
mod context;
mod cost;
mod expression;
mod grammar;
mod integer;
mod limits;
mod marking;
mod names;
mod patterns;
mod survey;
mod symbols;
mod types;
mod unused;
mod wildcard;
mod written;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use fa_core::__private::{
    Alphabet, Budget, Case, Failure, Group, Kind, Symbol, Term, TermId, Terms,
};
use fa_parse::lint::Lint;
use fa_parse::report::{self, Report, Result, Site};
use fa_parse::syntax::{Assertion, Attributes, Block, Claim, Expr, ExprKind, ItemKind, Predicate};

pub use self::bindings::Record;
pub use self::context::Context;
use self::expression::case_of;
pub use self::limits::ReportLimit;
use self::names::{Definition, Meaning, Names, Source};
pub use self::patterns::resolve_pattern;
pub use self::types::{Nested, Origin};
use self::unused::Usage;
pub use self::written::Written;

pub struct Resolved<'a> {
    pub block: &'a Block,
    pub terms: Terms,
    /// For each item, its language, the languages of its variants, or those in its claim.
    pub items: Vec<Result<Operands>>,
    operations: Vec<Operation>,
}

/// Where an operation is written, to blame it for a limit.
struct Operation {
    term: TermId,
    item: usize,
    site: Site,
}

#[derive(Default)]
pub struct Operands {
    pub languages: Vec<Lowered>,
    /// The words of a claim.
    pub words: Vec<Vec<Symbol>>,
    /// The number that a claim compares with.
    pub number: i128,
    /// The fields of a `struct`, or of the one that is claimed to be unambiguous.
    pub record: Option<Rc<Record>>,
    /// Those of each variant of an `enum`.
    pub records: Vec<Option<Rc<Record>>>,
    /// The language of a whole `enum`.
    pub union: Option<Lowered>,
}

/// An expression as a term, with what the term does not tell.
#[derive(Clone)]
pub struct Lowered {
    pub term: TermId,
    /// Boxed, because the frames of the recursive resolver hold many of these.
    pub context: Box<Context>,
    /// How it was written, if it is an automaton.
    pub written: Option<Rc<Written>>,
    /// The `#[max_states]` of the item that it names.
    pub max_states: Option<usize>,
}

impl From<TermId> for Lowered {
    fn from(term: TermId) -> Self {
        Lowered { term, context: Box::default(), written: None, max_states: None }
    }
}

impl Resolved<'_> {
    /// Where to report a failure in item `index`: at the operation that met the limit, if any.
    pub fn site_of(&self, failure: Failure, index: usize) -> Option<&Site> {
        let mut uses = self.operations.iter().filter(|operation| operation.term == failure.term);
        let in_item = uses.clone().find(|operation| operation.item == index);
        in_item.or(uses.next()).map(|operation| &operation.site)
    }
}

/// A definition, as written or with its case folded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Instance {
    definition: usize,
    case: Case,
}

impl Instance {
    fn as_written(definition: usize) -> Self {
        Instance { definition, case: Case::Exact }
    }
}

/// An instance, and the place that names it.
type Need<'a> = (Instance, &'a Site);

struct Resolver<'a, 'r> {
    block: &'a Block,
    names: Names<'a>,
    terms: Terms,
    report: &'r mut Report,
    budget: &'r mut Budget,
    done: HashMap<Instance, Result<Lowered>>,
    /// The instances that are done, each after all that it needs.
    order: Vec<Instance>,
    regexes: HashMap<(&'a str, Case), Lowered>,
    /// The groups of each pattern that has any.
    groups: HashMap<&'a str, Vec<Group>>,
    /// The record of each definition that has been asked for one.
    records: HashMap<usize, Result<Rc<Record>>>,
    usage: Usage<'a>,
    operations: Vec<Operation>,
    /// The item that is being lowered.
    item: usize,
    /// The definition that is being lowered, or was last.
    definition: usize,
    /// The attributes that set the levels of its lints, unless they are not to be reported.
    linted: Option<&'a Attributes>,
    variables: Vec<(&'a str, i128)>,
    iterations: usize,
}

pub fn resolve<'a>(block: &'a Block, report: &mut Report, budget: &mut Budget) -> Resolved<'a> {
    let alphabet = match block.refused.map_or_else(|| symbols::alphabet(block, report), Err) {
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
        order: Vec::new(),
        regexes: HashMap::new(),
        groups: HashMap::new(),
        records: HashMap::new(),
        usage: Usage::default(),
        operations: Vec::new(),
        item: 0,
        definition: 0,
        linted: None,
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
        if item.attributes.is_disabled {
            return Ok(Operands::default());
        } else if let ItemKind::Assert(assertion) = &item.kind {
            return self.claim(index, assertion.as_ref().map_err(|&reported| reported)?);
        }
        let definitions = self.names.of_item(index)?;
        let languages = report::all(definitions.clone().map(|definition| {
            let instance = Instance::as_written(definition);
            self.define(instance);
            self.done[&instance].clone()
        }))?;
        let ItemKind::Enum(..) = item.kind else {
            let record =
                if item.fields().is_some() { self.record(definitions.start)? } else { None };
            return Ok(Operands { languages, record, ..Operands::default() });
        };
        let whole = Instance::as_written(definitions.start - 1);
        self.define(whole);
        let union = Some(self.done[&whole].clone()?);
        let records = report::all(definitions.map(|definition| self.record(definition)))?;
        Ok(Operands { languages, records, union, ..Operands::default() })
    }

    fn claim(&mut self, index: usize, assertion: &'a Assertion) -> Result<Operands> {
        let exprs = assertion.claim.languages();
        let needs: Vec<_> = exprs.iter().flat_map(|expr| self.needs(expr, Case::Exact)).collect();
        for (need, _) in needs {
            self.define(need);
        }
        self.item = index;
        self.linted = Some(&self.block.items[index].attributes);
        let named = self.names.meaning(exprs[0]);
        let languages = self.lower_all(exprs, Case::Exact);
        let mut operands = Operands::default();
        match &assertion.claim {
            Claim::Measure(.., number) => operands.number = self.integer(number)?,
            Claim::Predicate { predicate: Predicate::Unambiguous, .. } => {
                if let (Some(Meaning::Definition(definition)), Ok(_)) = (named, &languages) {
                    operands.record = self.record(definition)?;
                }
            }
            Claim::Predicate { words, .. } => {
                operands.words = report::all(words.iter().map(|word| self.word(word)))?;
            }
            Claim::Compare(..) => {}
        }
        Ok(Operands { languages: languages?, ..operands })
    }

    /// Lowers a definition, after all that it needs. The search keeps its own stack, because a
    /// chain of names can be of any length.
    fn define(&mut self, root: Instance) {
        if self.done.contains_key(&root) {
            return;
        }
        let mut path = vec![(root, self.needs_of(root))];
        let mut open = HashSet::from([root]);
        while let Some((node, needs)) = path.last_mut() {
            let node = *node;
            match needs.pop() {
                Some((need, _)) if self.done.contains_key(&need) => {}
                Some((need, site)) if open.contains(&need) => {
                    let steps = path.iter().map(|(step, _)| step.definition);
                    let cycle = steps.skip_while(|&step| step != need.definition).collect();
                    let reported = self.report.error(site, self.names.cycle_message(cycle));
                    for case in [Case::Exact, Case::Ascii, Case::Unicode] {
                        self.done.insert(Instance { case, ..need }, Err(reported));
                    }
                }
                Some((need, _)) => {
                    open.insert(need);
                    path.push((need, self.needs_of(need)));
                }
                None => {
                    let lowered = self.lower_definition(node);
                    self.done.entry(node).or_insert(lowered);
                    self.order.push(node);
                    open.remove(&node);
                    path.pop();
                }
            }
        }
    }

    /// What has to be done before a definition, last first.
    fn needs_of(&self, instance: Instance) -> Vec<Need<'a>> {
        let Definition { source, site, .. } = &self.names.definitions[instance.definition];
        let mut needs = match source {
            Source::Expr(Ok(expr)) => self.needs(expr, instance.case),
            Source::Expr(Err(_)) => Vec::new(),
            Source::Variants(all) => {
                all.clone().map(|definition| (Instance { definition, ..instance }, *site)).collect()
            }
        };
        // Errors are found in the definition as written, and so are reported once.
        if instance.case != Case::Exact {
            needs.push((Instance::as_written(instance.definition), site));
        }
        needs
    }

    fn needs(&self, expr: &'a Expr, case: Case) -> Vec<Need<'a>> {
        let mut needs = Vec::new();
        let mut stack = vec![(expr, case)];
        while let Some((expr, mut case)) = stack.pop() {
            if let Some(Meaning::Definition(definition)) = self.names.meaning(expr) {
                needs.push((Instance { definition, case }, &expr.site));
            } else if let ExprKind::Call(function, _) = *expr.kind {
                case = case.max(case_of(function));
            }
            stack.extend(expr.children().into_iter().map(|child| (child, case)));
        }
        needs
    }

    fn lower_definition(&mut self, instance: Instance) -> Result<Lowered> {
        let is_folded = instance.case != Case::Exact;
        if is_folded {
            self.done[&Instance::as_written(instance.definition)].clone()?;
        }
        let definition = &self.names.definitions[instance.definition];
        let max_states = definition.attributes.max_states;
        self.item = definition.item;
        self.definition = instance.definition;
        self.linted = Some(definition.attributes).filter(|own| !is_folded && !own.is_disabled);
        let lowered = match definition.source.clone() {
            Source::Expr(expr) => self.lower(expr?, instance.case)?,
            Source::Variants(all) => {
                let variant = |definition| self.done[&Instance { definition, ..instance }].clone();
                let parts = report::all(all.map(variant))?;
                self.combine(Term::Union(parts.iter().map(|part| part.term).collect()), &parts)
            }
        };
        if self.names.is_rule(instance.definition) {
            self.terms.mark_as_unit(lowered.term);
        }
        Ok(Lowered { max_states: max_states.or(lowered.max_states), ..lowered })
    }

    fn lint(&mut self, lint: Lint, site: &Site, message: String) {
        if let Some(attributes) = self.linted {
            self.report.lint(lint, &attributes.levels, site, message);
        }
    }
}
