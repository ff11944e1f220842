//! Lowering one expression. The definitions that it names are done already.
//!
//! Case folding is carried down to the symbols, so it applies before any complement or difference,
//! as `(?i)` does in a pattern.

use std::rc::Rc;

use fa_core::__private::{Case, Kind, Limit, MAX_REPETITION, Term, TermId, parse_regex};
use fa_parse::report::{self, Reported, Result, Site};
use fa_parse::syntax::{
    Decimal, Expr, ExprKind, Function, Integer, Literal, Name, Operator, Repetition, Value,
};

use crate::names::{self, Meaning};
use crate::{Context, Instance, Lowered, Operation, ReportLimit, Resolver, cost};

/// The most digits that `decimal` pads to.
const MAX_WIDTH: i128 = 100;

impl<'a> Resolver<'a, '_> {
    pub(crate) fn lower(&mut self, expr: &'a Expr, case: Case) -> Result<Lowered> {
        self.spend(&expr.site, cost::EXPRESSION)?;
        let lowered = match &*expr.kind {
            ExprKind::Name(_) | ExprKind::Path(..) | ExprKind::Rule(_) => self.named(expr, case),
            ExprKind::Terminal(terminal) => {
                self.terminal(terminal, &expr.site, case).map(Lowered::from)
            }
            ExprKind::Literal(literal) => self.literal(literal, case).map(Lowered::from),
            ExprKind::Range(first, last) => self.range(first, last, case).map(Lowered::from),
            ExprKind::Digit(value) => self.digit(value, &expr.site, case),
            ExprKind::Decimal(decimal) => self.decimal(decimal, &expr.site),
            ExprKind::Bind(names, operand) => self.bind(names, operand, case),
            ExprKind::Regex(pattern, site) => self.regex(pattern, site, case),
            ExprKind::Call(function, operand) => self.call(*function, &expr.site, operand, case),
            ExprKind::Nfa(statements) => self.nfa(statements, &expr.site, case),
            ExprKind::Table(table) => self.table(table, &expr.site, case),
            ExprKind::Repeat(operand, repetitions) => self.repeat(operand, repetitions, case),
            ExprKind::Not(operand) => self.not(operand, case),
            ExprKind::Concat(parts) => self.concat(parts, case),
            ExprKind::Union(parts) => self.union(parts, case),
            ExprKind::Chain(first, rest) => self.chain(first, rest, case),
        }?;
        if matches!(*expr.kind, ExprKind::Not(_) | ExprKind::Call(..) | ExprKind::Chain(..)) {
            let site = expr.site.clone();
            self.operations.push(Operation { term: lowered.term, item: self.item, site });
        }
        Ok(lowered)
    }

    pub(crate) fn spend(&mut self, site: &Site, steps: usize) -> Result<()> {
        self.budget.spend(steps).map_err(|limit| self.too_large(site, limit))
    }

    pub(crate) fn too_large(&mut self, site: &Site, limit: Limit) -> Reported {
        self.report.limit(site, "this block is too large", limit)
    }

    /// Adds a term that is made of `parts`.
    pub(crate) fn combine(&mut self, term: Term, parts: &[Lowered]) -> Lowered {
        let context = Box::new(Context::of(parts.iter().map(|part| &*part.context)));
        Lowered { context, ..self.terms.add(term).into() }
    }

    fn named(&mut self, expr: &Expr, case: Case) -> Result<Lowered> {
        let name = names::spelled(expr).unwrap_or_default();
        let term = match (self.names.meaning(expr), &*name) {
            (Some(Meaning::Definition(index)), _) => {
                self.names.definitions[index].used = true;
                return self.done[&Instance { definition: index, case }].clone();
            }
            (Some(Meaning::Event(symbol)), _) => self.terms.symbol(symbol),
            (Some(Meaning::Ambiguous(why)), _) => {
                return Err(self.report.error(&expr.site, format!("`{name}` is ambiguous: {why}")));
            }
            (Some(Meaning::Missing(rule)), _) => return Err(self.missing_rule(rule, &expr.site)),
            (None, "any") => self.terms.any(),
            (None, "eps" | "ε" | "λ") => self.terms.epsilon(),
            (None, "nothing") => self.terms.add(Term::Union(Vec::new())),
            (None, _) if self.variable(&name).is_some() => {
                let message =
                    format!("`{name}` is a number, not a symbol{}", self.digit_help(&name));
                return Err(self.report.error(&expr.site, message));
            }
            (None, _) if self.report.is_full() => return Err(self.report.error(&expr.site, "")),
            (None, _) => {
                let unknown = || self.report.error(&expr.site, self.names.unknown_message(&name));
                return Err(self.block.excuse(&name).unwrap_or_else(unknown));
            }
        };
        Ok(term.into())
    }

    fn digit_help(&self, variable: &str) -> String {
        if self.block.events().is_some() {
            return String::new();
        }
        let is_shadowed = self.names.definitions.iter().any(|known| known.name == "digit");
        let rename = if is_shadowed { ", and rename this block's own `digit`" } else { "" };
        format!("\nhelp: write `digit({variable})`{rename}")
    }

    fn digit(&mut self, value: &Integer, site: &Site, case: Case) -> Result<Lowered> {
        let number = self.integer(value)?;
        let Some(digit) = number.try_into().ok().and_then(|number| char::from_digit(number, 16))
        else {
            let message =
                format!("a digit is from 0 to 15, but this is {number}{}", self.bindings());
            return Err(self.report.error(&value.site, message));
        };
        Ok(self.literal(&Literal { value: Value::Char(digit), site: site.clone() }, case)?.into())
    }

    fn decimal(&mut self, Decimal { low, high, width }: &Decimal, site: &Site) -> Result<Lowered> {
        let range = self.integer(low)?..=self.integer(high)?;
        if range.is_empty() {
            let message = format!("this range ends before it starts{}", self.bindings());
            return Err(self.report.error(&low.site.to(&high.site), message));
        }
        let width = match width {
            None => 1,
            Some(width) => match self.integer(width)? {
                digits @ 1..=MAX_WIDTH => digits as usize,
                _ => {
                    let message = format!("expected a width from 1 to {MAX_WIDTH}");
                    return Err(self.report.error(&width.site, message));
                }
            },
        };
        if matches!(self.terms.alphabet().kind, Kind::Variants(_)) {
            return Err(self
                .report
                .error(site, "`decimal` reads text, but the alphabet is an enum"));
        }
        let term = self.terms.decimal(range, width, self.budget);
        Ok(term.map_err(|limit| self.too_large(site, limit))?.into())
    }

    /// A binding changes no language.
    fn bind(&mut self, names: &'a [Name], operand: &'a Expr, case: Case) -> Result<Lowered> {
        if self.linted.is_some() {
            names.iter().for_each(|name| self.usage.offer(name, self.item));
        }
        self.lower(operand, case)
    }

    fn regex(&mut self, pattern: &'a str, site: &Site, case: Case) -> Result<Lowered> {
        if matches!(self.terms.alphabet().kind, Kind::Variants(_)) {
            return Err(self
                .report
                .error(site, "a pattern reads text, but the alphabet is an enum"));
        } else if let Some(known) = self.regexes.get(&(pattern, case)) {
            return Ok(known.clone());
        }
        let regex = parse_regex(&mut self.terms, pattern, case, self.budget).map_err(|error| {
            if self.budget.is_spent() {
                return self.report.limit(site, "this pattern is too large", Limit::Work);
            }
            let excerpt = report::excerpt(pattern, &error.place);
            let help = help_on_subpattern(pattern, error.place.start)
                .unwrap_or_else(|| help_on_pattern(&error.message).to_owned());
            self.report.error(site, format!("invalid pattern: {}{excerpt}{help}", error.message))
        })?;
        if !regex.groups.is_empty() {
            self.groups.insert(pattern, regex.groups);
        }
        let culprit = |place| Rc::new((pattern.to_owned(), place));
        let look = regex.look.map(culprit);
        let context = Context { look, lazy: regex.lazy.map(culprit), ..Context::default() };
        let lowered = Lowered { context: Box::new(context), ..regex.term.into() };
        self.regexes.insert((pattern, case), lowered.clone());
        Ok(lowered)
    }

    fn call(
        &mut self,
        function: Function,
        call: &Site,
        operand: &'a Expr,
        case: Case,
    ) -> Result<Lowered> {
        let case = case.max(case_of(function));
        let inner = self.lower(operand, case)?;
        let (term, mut context) = (inner.term, inner.context.clone());
        let term = match function {
            Function::NoCase | Function::AsciiNoCase => return Ok(inner),
            Function::Reverse => Term::Reverse(term),
            Function::Prefixes => {
                context.inner_look.clone_from(&context.look);
                Term::Prefixes(term)
            }
            Function::Shortest => {
                context.inner_look.clone_from(&context.look);
                context.lazy = None;
                Term::Shortest(term)
            }
            Function::Contains => {
                context.forbid_look("put inside `contains`", &operand.site, self.report)?;
                self.contains(term)
            }
            Function::NotAfter => {
                context.not_after = Some(Rc::new(call.clone()));
                Term::NotAfter(self.set(term, &operand.site)?)
            }
            Function::NotBefore => {
                context.not_before = Some(Rc::new(call.clone()));
                Term::NotBefore(self.set(term, &operand.site)?)
            }
        };
        inner.context.forbid_guards("put inside this function", self.report)?;
        Ok(Lowered { context, ..self.terms.add(term).into() })
    }

    pub(crate) fn contains(&mut self, term: TermId) -> Term {
        let any = self.terms.any();
        let anything = self.terms.add(Term::Repeat(any, 0, None));
        Term::Concat(vec![anything, term, anything])
    }

    /// The operand of a guard, which must be a set.
    fn set(&mut self, term: TermId, site: &Site) -> Result<TermId> {
        if self.terms.as_set(term).is_some() {
            return Ok(term);
        }
        let message = "expected a set of single symbols, such as `'a'..='z' | '_'`\n\
                       note: only one neighbour is looked at, and all symbols but `x` are `any - x`";
        Err(self.report.error(site, message))
    }

    fn not(&mut self, operand: &'a Expr, case: Case) -> Result<Lowered> {
        let inner = self.lower(operand, case)?;
        Ok(self.combine(Term::Not(inner.term), &[inner]))
    }

    /// Lowers each part, even after one has failed.
    pub(crate) fn lower_all(
        &mut self,
        parts: impl IntoIterator<Item = &'a Expr>,
        case: Case,
    ) -> Result<Vec<Lowered>> {
        let mut lowered = Vec::new();
        for part in parts {
            lowered.push(self.lower(part, case));
        }
        lowered.into_iter().collect()
    }

    fn concat(&mut self, exprs: &'a [Expr], case: Case) -> Result<Lowered> {
        let parts = self.lower_all(exprs, case)?;
        // The body is what lies between the bare guards at the two ends.
        let is_not_after = |part: &&Lowered| matches!(self.terms[part.term], Term::NotAfter(_));
        let is_not_before = |part: &&Lowered| matches!(self.terms[part.term], Term::NotBefore(_));
        let start = parts.iter().take_while(is_not_after).count();
        let body = start..parts.len() - parts.iter().rev().take_while(is_not_before).count();
        for index in body.clone() {
            let context = &parts[index].context;
            if let Some(guard) = context.not_after.as_ref().filter(|_| index > body.start) {
                let message =
                    "`not_after` can only stand at the start of a language or an alternative";
                return Err(self.report.error(guard, message));
            } else if let Some(guard) = context.not_before.as_ref().filter(|_| index + 1 < body.end)
            {
                let message =
                    "`not_before` can only stand at the end of a language or an alternative";
                return Err(self.report.error(guard, message));
            } else if body.len() > 1 {
                context.forbid_look("concatenated", &exprs[index].site, self.report)?;
            }
        }
        Ok(self.combine(Term::Concat(parts.iter().map(|part| part.term).collect()), &parts))
    }

    fn union(&mut self, exprs: &'a [Expr], case: Case) -> Result<Lowered> {
        let parts = self.lower_all(exprs, case)?;
        Ok(self.combine(Term::Union(parts.iter().map(|part| part.term).collect()), &parts))
    }

    fn chain(
        &mut self,
        first: &'a Expr,
        rest: &'a [(Operator, Expr)],
        case: Case,
    ) -> Result<Lowered> {
        let first = self.lower(first, case);
        let others = self.lower_all(rest.iter().map(|(_, operand)| operand), case);
        let mut left = first?;
        let mut steps = rest.iter().map(|step| step.0).zip(others?).peekable();
        while let Some((operator, mut right)) = steps.next() {
            let term = match operator {
                Operator::And => Term::And(left.term, right.term),
                Operator::Xor => Term::Xor(left.term, right.term),
                Operator::Minus => {
                    // A long list of exceptions is subtracted at once.
                    let mut parts = vec![right];
                    while let Some((_, next)) =
                        steps.next_if(|step| matches!(step.0, Operator::Minus))
                    {
                        parts.push(next);
                    }
                    right = self
                        .combine(Term::Union(parts.iter().map(|part| part.term).collect()), &parts);
                    Term::Minus(left.term, right.term)
                }
            };
            left = self.combine(term, &[left, right]);
        }
        Ok(left)
    }

    fn repeat(
        &mut self,
        operand: &'a Expr,
        repetitions: &[Repetition],
        case: Case,
    ) -> Result<Lowered> {
        let mut lowered = self.lower(operand, case)?;
        for repetition in repetitions {
            self.spend(&operand.site, cost::EXPRESSION)?;
            let (min, max) = self.bounds(repetition)?;
            if max.is_none_or(|max| max > 1) {
                lowered.context.forbid_neighbours("repeated", &operand.site, self.report)?;
            }
            lowered = self.combine(Term::Repeat(lowered.term, min, max), &[lowered]);
        }
        if repetitions.iter().skip(1).any(|repetition| matches!(repetition, Repetition::Optional)) {
            lowered.context.seems_lazy = Some(Rc::new(operand.site.clone()));
        }
        Ok(lowered)
    }

    pub(crate) fn bounds(&mut self, repetition: &Repetition) -> Result<(usize, Option<usize>)> {
        Ok(match repetition {
            Repetition::Star => (0, None),
            Repetition::Plus => (1, None),
            Repetition::Optional => (0, Some(1)),
            Repetition::Exactly(count) => self.count(count).map(|count| (count, Some(count)))?,
            Repetition::Between(min, None) => (self.count(min)?, None),
            Repetition::Between(low, Some(high)) => match (self.count(low)?, self.count(high)?) {
                (min, max) if min <= max => (min, Some(max)),
                (min, max) => {
                    let message = format!("the minimum {min} is greater than the maximum {max}");
                    return Err(self.report.error(&low.site.to(&high.site), message));
                }
            },
        })
    }

    fn count(&mut self, count: &Integer) -> Result<usize> {
        let message = match self.integer(count)? {
            ..0 => format!("this count is negative{}", self.bindings()),
            value if value <= MAX_REPETITION as i128 => return Ok(value as usize),
            _ => format!(
                "this count passes the limit of {MAX_REPETITION}\n\
                 help: repeat without a bound, and check the length apart"
            ),
        };
        Err(self.report.error(&count.site, message))
    }
}

/// What fa has in place of the part of a pattern that `message` refuses.
fn help_on_pattern(message: &str) -> &'static str {
    if message.starts_with("look-around") {
        "\nhelp: a search in `dfa!` can look at one symbol on each side, \
         as in `not_after('x') re(\"...\") not_before('y')`"
    } else if message.starts_with("duplicate capture group name") {
        "\nhelp: to bind a field in several places in `dfa!`, write `name @ re(\"...\")` for each"
    } else if message.contains("invalid UTF-8") {
        "\nhelp: to match bytes, declare `alphabet u8;` in `dfa!`"
    } else {
        ""
    }
}

/// For an error `at` the `&` of `(?&name)`, with which logos names a subpattern.
fn help_on_subpattern(pattern: &str, at: usize) -> Option<String> {
    let (before, rest) = pattern.split_at(at);
    let (name, _) = rest.strip_prefix('&').filter(|_| before.ends_with("(?"))?.split_once(')')?;
    Some(format!(
        "\nhelp: in `dfa!`, define it with `let {name} = re(\"...\");` and use it outside the \
         pattern, as in `re(\"0x\") {name}+`"
    ))
}

/// The letters that a function takes for the same in its operand.
pub(crate) fn case_of(function: Function) -> Case {
    match function {
        Function::NoCase => Case::Unicode,
        Function::AsciiNoCase => Case::Ascii,
        _ => Case::Exact,
    }
}
