//! Finds all places in a language that can bind a field, through any chain of names.

use std::collections::HashSet;

use fa_core::__private::Group;
use fa_parse::report::{Result, Site, excerpt};
use fa_parse::syntax::{Expr, ExprKind, Function, ItemKind, Operator};

use crate::expression::case_of;
use crate::names::{Meaning, Source};
use crate::{Instance, Resolver, cost};

/// A place that can bind a field.
#[derive(Clone)]
pub(crate) struct Binding<'a> {
    /// A group need not have one.
    pub name: Option<String>,
    pub form: Form<'a>,
    pub site: &'a Site,
    /// The operator around it in which nothing can be bound, if there is one.
    pub barrier: Option<&'static str>,
    /// For `name @ x`, the definition that `x` is the name of.
    pub operand: Option<Instance>,
    /// The item that it is written in.
    pub item: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form<'a> {
    /// `name @ x`.
    At,
    /// The group with this index in this pattern.
    Group(&'a str, usize),
    /// A use of a `let`.
    Use,
    /// A use of a rule, whose name is the same in any case.
    Rule,
}

impl Form<'_> {
    /// A field takes the bindings of the highest rank that have its name.
    pub(crate) fn rank(self) -> u8 {
        match self {
            Form::At | Form::Group(..) => 2,
            Form::Use => 1,
            Form::Rule => 0,
        }
    }
}

impl Binding<'_> {
    pub(crate) fn is_named(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|own| match self.form {
            Form::Rule => own.eq_ignore_ascii_case(name),
            _ => own == name,
        })
    }

    /// What is the same for a binding however it is reached, and for no other.
    pub(crate) fn key(&self) -> Key {
        Key::new(self.site, if let Form::Group(_, index) = self.form { index } else { 0 })
    }
}

/// The address of a site in the syntax tree, and the index of a group there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key(*const Site, usize);

impl Key {
    pub(crate) fn new(site: &Site, group: usize) -> Self {
        Key(site, group)
    }
}

/// All that a language is made of.
#[derive(Default)]
pub(crate) struct Survey<'a> {
    pub bindings: Vec<Binding<'a>>,
    /// The first pattern, with groups or without.
    pub pattern: Option<(&'a str, &'a Site)>,
    /// The definitions that are reached outside any barrier.
    pub instances: HashSet<Instance>,
}

impl<'a> Resolver<'a, '_> {
    pub(crate) fn survey(&mut self, definition: usize) -> Result<Survey<'a>> {
        let mut survey = Survey::default();
        let mut behind_barriers = HashSet::new();
        let mut waiting = vec![(Instance::as_written(definition), None)];
        while let Some((instance, barrier)) = waiting.pop() {
            let seen = if barrier.is_some() { &mut behind_barriers } else { &mut survey.instances };
            if !seen.insert(instance) {
                continue;
            }
            let definition = &self.names.definitions[instance.definition];
            let item = definition.item;
            let mut stack = match definition.source.clone() {
                Source::Expr(expr) => vec![(expr?, instance.case, barrier)],
                Source::Variants(all) => {
                    waiting.extend(
                        all.map(|definition| (Instance { definition, ..instance }, barrier)),
                    );
                    continue;
                }
            };
            while let Some((expr, mut case, barrier)) = stack.pop() {
                self.spend(&expr.site, cost::SURVEY)?;
                let operand = match &*expr.kind {
                    ExprKind::Bind(_, operand) => self.names.meaning(operand),
                    _ => None,
                };
                let operand = match operand {
                    Some(Meaning::Definition(definition)) => Some(Instance { definition, case }),
                    _ => None,
                };
                for (name, form, site) in self.bindings_at(expr) {
                    survey.bindings.push(Binding { name, form, site, barrier, operand, item });
                }
                if let ExprKind::Regex(pattern, site) = &*expr.kind {
                    survey.pattern.get_or_insert((pattern, site));
                }
                if let Some(Meaning::Definition(definition)) = self.names.meaning(expr) {
                    waiting.push((Instance { definition, case }, barrier));
                } else if let ExprKind::Call(function, _) = *expr.kind {
                    case = case.max(case_of(function));
                }
                let barrier = barrier.or(barrier_of(expr));
                stack.extend(expr.children().into_iter().rev().map(|child| (child, case, barrier)));
            }
        }
        Ok(survey)
    }

    /// What an expression itself can bind, without its parts.
    fn bindings_at(&self, expr: &'a Expr) -> Vec<(Option<String>, Form<'a>, &'a Site)> {
        match &*expr.kind {
            ExprKind::Bind(names, _) => {
                names.iter().map(|name| (Some(name.text.clone()), Form::At, &name.site)).collect()
            }
            ExprKind::Regex(pattern, site) => {
                let groups = self.groups_of(pattern).iter().enumerate();
                groups
                    .map(|(i, group)| (group.name.clone(), Form::Group(pattern, i), site))
                    .collect()
            }
            _ => {
                let Some(Meaning::Definition(index)) = self.names.meaning(expr) else {
                    return Vec::new();
                };
                let definition = &self.names.definitions[index];
                let is_let = matches!(self.block.items[definition.item].kind, ItemKind::Let(..));
                let is_rule = self.names.is_rule(index) || matches!(*expr.kind, ExprKind::Rule(_));
                let forms =
                    is_let.then_some(Form::Use).into_iter().chain(is_rule.then_some(Form::Rule));
                forms.map(|form| (Some(definition.name.clone()), form, &expr.site)).collect()
            }
        }
    }

    pub(crate) fn groups_of(&self, pattern: &str) -> &[Group] {
        self.groups.get(pattern).map_or(&[], Vec::as_slice)
    }

    /// Where a group is in its pattern.
    pub(crate) fn excerpt_of(&self, binding: &Binding<'_>) -> String {
        let Form::Group(pattern, index) = binding.form else { return String::new() };
        excerpt(pattern, &self.groups_of(pattern)[index].place)
    }
}

/// What an expression is called, if its words are not made of those of its parts.
fn barrier_of(expr: &Expr) -> Option<&'static str> {
    match &*expr.kind {
        ExprKind::Not(_) => Some("`!`"),
        ExprKind::Chain(_, rest) => rest.first().map(|(operator, _)| match operator {
            Operator::And => "`&`",
            Operator::Minus => "`-`",
            Operator::Xor => "`^`",
        }),
        ExprKind::Nfa(_) | ExprKind::Table(_) => Some("a written automaton"),
        ExprKind::Call(Function::Reverse, _) => Some("`reverse`"),
        ExprKind::Call(Function::Prefixes, _) => Some("`prefixes`"),
        ExprKind::Call(Function::Shortest, _) => Some("`shortest`"),
        ExprKind::Call(Function::NotAfter, _) => Some("`not_after`"),
        ExprKind::Call(Function::NotBefore, _) => Some("`not_before`"),
        _ => None,
    }
}
