//! Builds the automata of the generated types, and proves the claims.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod claims;
mod fields;
mod misfit;
mod nested;
mod protocol;
mod search;
mod shape;
mod splits;
mod tokens;

use fa_core::__private::search::Pattern;
use fa_core::__private::{
    Budget, Classes, Compiled, DEFAULT_MAX_STATES, Expanded, Explanation, Failure, Language, Limit,
    Minimal, Subject, Term, TokenDfa, compile,
};
use fa_parse::lint::Lint;
use fa_parse::report::{Report, Reported, Result, Site};
use fa_parse::syntax::{Engine, Expr, ExprKind, Item, ItemKind, Name};
use fa_resolve::{Lowered, Operands, ReportLimit, Resolved};

use self::fields::Formats;
pub use self::fields::{Facts, Making, Proved, Value};
pub use self::protocol::{Method, NamedState, Protocol};

/// To work one construction for `#[explain]`, whose size is capped.
const EXPLANATION_STEPS: usize = 2_000_000;

/// A `struct` or an `enum` of which all has been proved.
pub struct Checked {
    pub automata: Automata,
    pub form: Form,
    pub explanation: Option<Explanation>,
}

/// A language, and its minimal DFA.
pub struct Automata {
    pub classes: Classes,
    pub language: Language,
    /// Absent if it is out of reach, or not wanted. It may be somewhat over `max_states`.
    pub minimal: Option<Minimal>,
    /// Whether the DFA is absent for lack of work to spare.
    pub is_out_of_work: bool,
}

/// What only some types have. A `pattern` is what is searched for, under `#[search]`.
pub enum Form {
    /// A unit struct, with its written automaton under `#[states]` or `#[typestate]`.
    Recognizer { pattern: Option<Pattern>, protocol: Option<Protocol> },
    /// A struct with fields.
    Parser { pattern: Option<Pattern>, fields: Box<Proved> },
    /// An enum. It is `framed` if its tokens look at their neighbours. Each variant with a language
    /// has an entry in `values`.
    Lexer { framed: Option<TokenDfa>, values: Vec<Option<Value>> },
}

struct Checker<'a> {
    resolved: &'a Resolved<'a>,
    index: usize,
    item: &'a Item,
    report: &'a mut Report,
    budget: &'a mut Budget,
    /// Pays for proofs whose failure need not be an error.
    spare: &'a mut Budget,
    formats: &'a mut Formats,
}

/// For each item that generates a type, its automata.
pub fn check(
    resolved: &Resolved<'_>,
    report: &mut Report,
    budget: &mut Budget,
) -> Vec<Option<Result<Checked>>> {
    let items = resolved.block.items.iter().zip(&resolved.items).enumerate();
    let (spare, formats) = (&mut Budget::default(), &mut Formats::new());
    let check = |(index, (item, operands)): (usize, (&Item, &Result<Operands>))| {
        let mut checker = Checker { resolved, index, item, report, budget, spare, formats };
        let operands = operands.as_ref().map_err(|&reported| reported);
        match (&item.kind, operands) {
            _ if item.attributes.is_disabled => None,
            (ItemKind::Struct(header, Ok(expr)), Ok(operands)) => {
                Some(checker.recognizer(&header.name, expr, operands))
            }
            (ItemKind::Enum(header, variants), Ok(operands)) => {
                Some(checker.lexer(&header.name, variants, operands))
            }
            (ItemKind::Struct(..) | ItemKind::Enum(..), Err(reported)) => Some(Err(reported)),
            (ItemKind::Assert(Ok(assertion)), Ok(operands)) => {
                checker.assertion(assertion, operands);
                None
            }
            _ => None,
        }
    };
    items.map(check).collect()
}

impl<'a> Checker<'a> {
    fn max_states(&self) -> usize {
        self.item.attributes.max_states.unwrap_or(DEFAULT_MAX_STATES)
    }

    fn compile(&mut self, parts: &[Lowered]) -> std::result::Result<Compiled<'a>, Failure> {
        let roots: Vec<_> = parts.iter().map(|part| part.term).collect();
        let named = parts.iter().filter_map(|part| part.max_states);
        compile(
            &self.resolved.terms,
            &roots,
            named.fold(self.max_states(), usize::max),
            self.budget,
        )
    }

    /// Reports a limit on the operand that met it, or else at `site`.
    fn failure(&mut self, failure: Failure, site: &Site) -> Reported {
        match self.resolved.site_of(failure, self.index) {
            Some(operand) if matches!(failure.limit, Limit::DfaStates(_)) => self.report.limit(
                operand,
                "this operand cannot be simulated, and needs a DFA",
                failure.limit,
            ),
            operand => self.report.limit(
                operand.unwrap_or(site),
                "this is too large to build",
                failure.limit,
            ),
        }
    }

    /// The minimal DFA, unless that is out of reach or not wanted.
    fn minimal(&mut self, language: &Language, name: &Name) -> Result<Option<Minimal>> {
        let max_states = self.max_states();
        let job = |budget: &mut Budget| language.try_minimal(max_states, budget);
        let minimal = match (&self.item.kind, self.item.attributes.chosen_engine()) {
            (ItemKind::Struct(..), Some(Engine::Nfa)) => Ok(None),
            (ItemKind::Struct(..), None) => self.budget.optional(usize::MAX, job),
            _ => self.budget.attempt(usize::MAX, job),
        };
        minimal.map_err(|limit| self.report.limit(&name.site, "this is too large to build", limit))
    }

    fn recognizer(&mut self, name: &Name, expr: &Expr, operands: &Operands) -> Result<Checked> {
        let lowered = &operands.languages[0];
        let attributes = &self.item.attributes;
        self.admit(&lowered.context, &expr.site)?;
        let protocol = self.protocol(lowered, &expr.site)?;
        let compiled = self.compile(std::slice::from_ref(lowered));
        let built = compiled
            .and_then(|mut compiled| Ok((compiled.language(lowered.term, self.budget)?, compiled)));
        let (language, mut compiled) =
            built.map_err(|failure| self.failure(failure, &name.site))?;
        let (pattern, minimal) = match attributes.search {
            Some(rule) => {
                let (pattern, minimal) =
                    self.searched(rule, &mut compiled, lowered, &language, name)?;
                (Some(pattern), minimal)
            }
            None => (None, self.minimal(&language, name)?),
        };
        let is_out_of_work =
            minimal.is_none() && attributes.engine.is_none() && self.budget.is_spare_spent();

        // A written automaton has had this lint, and `nothing` is meant.
        let is_empty = minimal.as_ref().map_or(&language.nfa, |minimal| &minimal.dfa).is_empty();
        let is_meant = matches!(&*expr.kind, ExprKind::Name(name) if name.text == "nothing");
        // `\b-\b` is no whole input, but a search can find it.
        let is_findable = pattern.is_some() && lowered.context.look.is_some();
        if is_empty && !is_meant && !is_findable && lowered.written.is_none() {
            let message = "this language is empty: it accepts no input at all";
            self.report.lint(Lint::EmptyLanguage, &attributes.levels, &name.site, message);
        }
        let mut explanation = self
            .explains(name)?
            .then(|| self.explain(&mut compiled, lowered, &language, minimal.as_ref()));
        let form = match (self.item.fields(), &operands.record) {
            (Some(declared), Some(record)) => {
                let fields = self.fields(declared, lowered, record, &name.site)?;
                if let Some(explanation) = &mut explanation {
                    explanation.sections.push(self.explain_fields(
                        declared,
                        &fields.tagged,
                        record,
                    )?);
                }
                Form::Parser { pattern, fields: Box::new(fields) }
            }
            _ => Form::Recognizer { pattern, protocol },
        };
        let automata = Automata { classes: compiled.classes, language, minimal, is_out_of_work };
        Ok(Checked { automata, form, explanation })
    }

    /// Whether the item asks for an explanation, which is then paid for.
    fn explains(&mut self, name: &Name) -> Result<bool> {
        let wanted = self.item.attributes.explain;
        let paid = self.budget.spend(if wanted { EXPLANATION_STEPS } else { 0 });
        paid.map(|()| wanted)
            .map_err(|limit| self.report.limit(&name.site, "this is too much to explain", limit))
    }

    /// Works the construction from the automaton as it was written or wired.
    fn explain(
        &mut self,
        compiled: &mut Compiled<'_>,
        lowered: &Lowered,
        language: &Language,
        minimal: Option<&Minimal>,
    ) -> Explanation {
        let source = match (&self.resolved.terms[lowered.term], &lowered.written) {
            (Term::Graph(graph), Some(written)) => {
                Expanded::new(compiled, lowered.term, graph, self.budget)
                    .map(|expanded| (expanded.state_names(&written.names), expanded.nfa))
            }
            _ => compiled.epsilon_nfa(lowered.term, self.budget).map(|nfa| (Vec::new(), nfa)),
        };
        let (names, nfa) =
            source.as_ref().map_or((&[][..], &language.nfa), |(names, nfa)| (names, nfa));
        Explanation::new(&Subject {
            alphabet: self.resolved.terms.alphabet(),
            classes: &compiled.classes,
            nfa,
            is_partial: source.is_err() && !language.except.is_empty(),
            names,
            tokens: &[],
            minimal: minimal.map(|minimal| &minimal.dfa),
        })
    }
}
