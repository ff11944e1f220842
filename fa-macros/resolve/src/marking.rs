//! Lowers a language again, with the bindings of one struct as `Term::Field`.
//!
//! It has been lowered once, so nothing in it is wrong. Only the parts with a binding in them get
//! new terms, and none of those is behind a barrier.

use std::collections::HashMap;

use fa_core::__private::{Case, Limit, Term, TermId, parse_regex_with_fields};
use fa_parse::report::{Result, Site};
use fa_parse::syntax::{Expr, ExprKind, Function};

use crate::expression::case_of;
use crate::names::{Meaning, Source};
use crate::survey::{Binding, Key, Survey};
use crate::{Instance, Resolver, cost};

/// A term, and a bit for each field in it.
#[derive(Clone, Copy)]
struct Marked {
    term: TermId,
    fields: u128,
}

struct Marker<'m, 'a, 'r> {
    resolver: &'m mut Resolver<'a, 'r>,
    /// The field of each binding.
    fields: HashMap<Key, usize>,
    done: HashMap<Instance, Marked>,
}

impl<'a> Resolver<'a, '_> {
    /// The term of a definition, in which field `i` is bound by each of `bound[i]`.
    pub(crate) fn marked(
        &mut self,
        definition: usize,
        survey: &Survey<'a>,
        bound: &[Vec<Binding<'a>>],
    ) -> Result<TermId> {
        let mut fields = HashMap::new();
        for (field, own) in bound.iter().enumerate() {
            fields.extend(own.iter().map(|binding| (binding.key(), field)));
        }
        self.spend(self.names.definitions[definition].site, cost::SURVEY * self.order.len())?;
        let mut order = self.order.clone();
        order.retain(|instance| survey.instances.contains(instance));
        self.linted = None;
        let mut marker = Marker { resolver: self, fields, done: HashMap::new() };
        for instance in order {
            let marked = marker.definition(instance)?;
            marker.done.insert(instance, marked);
        }
        Ok(marker.done[&Instance::as_written(definition)].term)
    }
}

impl<'a> Marker<'_, 'a, '_> {
    fn definition(&mut self, instance: Instance) -> Result<Marked> {
        let definition = &self.resolver.names.definitions[instance.definition];
        self.resolver.item = definition.item;
        let marked = match definition.source.clone() {
            Source::Expr(expr) => self.mark(expr?, instance.case)?,
            Source::Variants(all) => {
                let parts = all.map(|definition| self.done[&Instance { definition, ..instance }]);
                Some(self.join(&parts.collect::<Vec<_>>(), Term::Union))
            }
        };
        let plain = self.resolver.done[&instance].clone()?.term;
        Ok(marked.unwrap_or(Marked { term: plain, fields: 0 }))
    }

    /// The new term of an expression, if it has a binding in it.
    fn mark(&mut self, expr: &'a Expr, case: Case) -> Result<Option<Marked>> {
        self.resolver.spend(&expr.site, cost::SURVEY)?;
        match &*expr.kind {
            ExprKind::Name(_) | ExprKind::Path(..) | ExprKind::Rule(_) => {
                let Some(Meaning::Definition(definition)) = self.resolver.names.meaning(expr)
                else {
                    return Ok(None);
                };
                let inner = self.done[&Instance { definition, case }];
                Ok(Some(self.bind(inner, &expr.site)?).filter(|marked| marked.fields != 0))
            }
            ExprKind::Bind(names, operand) => {
                let inner = self.mark(operand, case)?;
                let mut marked = self.or_plain(inner, operand, case)?;
                for name in names.iter().rev() {
                    marked = self.bind(marked, &name.site)?;
                }
                Ok(Some(marked))
            }
            ExprKind::Regex(pattern, site) => self.regex(pattern, site, case),
            ExprKind::Concat(parts) => self.all(parts, case, Term::Concat),
            ExprKind::Union(parts) => self.all(parts, case, Term::Union),
            ExprKind::Call(function @ (Function::NoCase | Function::AsciiNoCase), operand) => {
                self.mark(operand, case.max(case_of(*function)))
            }
            ExprKind::Call(Function::Contains, operand) => {
                let inner = self.mark(operand, case)?;
                let mut around = |term| {
                    let contains = self.resolver.contains(term);
                    self.resolver.terms.add(contains)
                };
                Ok(inner.map(|inner| Marked { term: around(inner.term), ..inner }))
            }
            ExprKind::Repeat(operand, repetitions) => {
                let Some(mut marked) = self.mark(operand, case)? else { return Ok(None) };
                for repetition in repetitions {
                    let (min, max) = self.resolver.bounds(repetition)?;
                    marked.term = self.resolver.terms.add(Term::Repeat(marked.term, min, max));
                }
                Ok(Some(marked))
            }
            _ => Ok(None),
        }
    }

    fn or_plain(&mut self, marked: Option<Marked>, expr: &'a Expr, case: Case) -> Result<Marked> {
        match marked {
            Some(marked) => Ok(marked),
            None => Ok(Marked { term: self.resolver.lower(expr, case)?.term, fields: 0 }),
        }
    }

    /// Marks `inner` for the field that the binding at `site` is for, if there is one.
    fn bind(&mut self, inner: Marked, site: &Site) -> Result<Marked> {
        let Some(&field) = self.fields.get(&Key::new(site, 0)) else { return Ok(inner) };
        if inner.fields >> field & 1 != 0 {
            let message = "this field is bound again inside what it is bound to here\n\
                           help: remove or rename one of the two bindings";
            return Err(self.resolver.report.error(site, message));
        }
        let term = self.resolver.terms.add(Term::Field(inner.term, field));
        Ok(Marked { term, fields: inner.fields | 1 << field })
    }

    fn regex(&mut self, pattern: &str, site: &Site, case: Case) -> Result<Option<Marked>> {
        let groups = 0..self.resolver.groups_of(pattern).len();
        let bound: Vec<_> = groups.map(|i| self.fields.get(&Key::new(site, i)).copied()).collect();
        let fields = bound.iter().flatten().fold(0, |all, field| all | 1 << field);
        if fields == 0 {
            return Ok(None);
        }
        let Resolver { terms, budget, .. } = &mut *self.resolver;
        match parse_regex_with_fields(terms, pattern, case, &bound, budget) {
            Ok(regex) => Ok(Some(Marked { term: regex.term, fields })),
            Err(_) => Err(self.resolver.too_large(site, Limit::Work)),
        }
    }

    fn all(
        &mut self,
        exprs: &'a [Expr],
        case: Case,
        operator: fn(Vec<TermId>) -> Term,
    ) -> Result<Option<Marked>> {
        let mut marks = Vec::new();
        for expr in exprs {
            marks.push(self.mark(expr, case)?);
        }
        if marks.iter().all(Option::is_none) {
            return Ok(None);
        }
        let mut parts = Vec::new();
        for (marked, expr) in marks.into_iter().zip(exprs) {
            parts.push(self.or_plain(marked, expr, case)?);
        }
        Ok(Some(self.join(&parts, operator)))
    }

    fn join(&mut self, parts: &[Marked], operator: fn(Vec<TermId>) -> Term) -> Marked {
        let term = self.resolver.terms.add(operator(parts.iter().map(|part| part.term).collect()));
        Marked { term, fields: parts.iter().fold(0, |all, part| all | part.fields) }
    }
}
