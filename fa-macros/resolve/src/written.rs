//! Lowering `nfa { }` and `table { }`, and the lints on their states and edges.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::rc::Rc;

use fa_core::__private::{
    ACCEPT, Automaton, Case, Graph, Limit, MAX_NFA_EDGES, MAX_NFA_STATES, REJECT, State, SymbolSet,
    Term, TermId, coreachable, reachable,
};
use fa_parse::lint::Lint;
use fa_parse::report::{self, Result, Site, counted, suggestion};
use fa_parse::syntax::{Expr, Integer, StateName, Statement, Table};

use crate::context::Culprit;
use crate::{Context, Lowered, ReportLimit, Resolver, cost};

/// The most times that the bodies of all `for` loops in a block may run.
const MAX_ITERATIONS: usize = 250_000;

/// What the term of a written automaton does not tell.
pub struct Written {
    pub names: Vec<String>,
    /// Where each state is declared, or else first named.
    pub state_sites: Vec<Site>,
    /// Where each edge of the graph is written.
    pub edge_sites: Vec<Site>,
}

/// An automaton that is being read. Sites are borrowed, so that all the states or edges that one
/// statement of a loop makes can be told by the address of theirs.
#[derive(Default)]
pub(crate) struct Draft<'a> {
    pub graph: Graph,
    numbers: HashMap<String, State>,
    pub names: Vec<String>,
    pub state_sites: Vec<&'a Site>,
    pub declared: Vec<bool>,
    /// Whether every state has to be declared.
    strict: bool,
    pub edge_sites: Vec<&'a Site>,
    lazy: Option<Culprit>,
}

impl Draft<'_> {
    /// Numbers the states as a reader would list them, so that naming one in `accept` does not
    /// bring it to the front: as declared, or else as the starts and the edges name them.
    fn reorder(&mut self) {
        let Graph { starts, edges, .. } = &self.graph;
        let mut order: Vec<State> =
            (0..self.names.len()).filter(|&state| self.declared[state]).collect();
        order.extend(starts);
        order.extend(edges.iter().map(|edge| edge.0));
        order.extend(0..self.names.len());
        let mut seen = vec![false; self.names.len()];
        order.retain(|&state| !std::mem::replace(&mut seen[state], true));
        self.keep(&order);
    }

    /// Numbers the states in this order. Any that is left out is named nowhere.
    pub(crate) fn keep(&mut self, order: &[State]) {
        let Graph { starts, accepting, edges, .. } = &mut self.graph;
        let mut number = vec![0; self.names.len()];
        for (new, &old) in order.iter().enumerate() {
            number[old] = new;
        }
        let renumber = |state: &mut State| *state = number[*state];
        starts.iter_mut().chain(accepting).for_each(renumber);
        for (source, _, target) in edges {
            renumber(source);
            renumber(target);
        }
        self.names = order.iter().map(|&state| self.names[state].clone()).collect();
        self.state_sites = order.iter().map(|&state| self.state_sites[state]).collect();
        self.declared = order.iter().map(|&state| self.declared[state]).collect();
    }
}

impl<'a> Resolver<'a, '_> {
    pub(crate) fn nfa(
        &mut self,
        statements: &'a [Statement],
        site: &Site,
        case: Case,
    ) -> Result<Lowered> {
        let mut draft = Draft::default();
        self.statements(statements, &mut draft, case)?;
        draft.reorder();
        self.spread_wildcard(&mut draft)?;
        self.finish(draft, site, "is not among the declared `states`", "add `start` and a state")
    }

    pub(crate) fn table(&mut self, table: &'a Table, site: &Site, case: Case) -> Result<Lowered> {
        let mut draft = Draft { strict: true, ..Draft::default() };
        let labels =
            report::all(table.columns.iter().map(|column| self.label(column, &mut draft, case)));
        let sources =
            report::all(table.rows.iter().map(|row| self.declare(&row.state, &mut draft)));
        let labels = labels?;
        for (row, source) in table.rows.iter().zip(sources?) {
            draft.graph.starts.extend(row.start.then_some(source));
            draft.graph.accepting.extend(row.accepting.then_some(source));
            for (cell, &label) in row.cells.iter().zip(&labels) {
                for name in cell {
                    let target = self.state(name, &mut draft)?;
                    draft.graph.edges.push((source, label, target));
                    draft.edge_sites.push(&name.site);
                }
            }
        }
        self.finish(draft, site, "has no row", "put `->` before a row")
    }

    fn statements(
        &mut self,
        statements: &'a [Statement],
        draft: &mut Draft<'a>,
        case: Case,
    ) -> Result<()> {
        let mut outcome = Ok(());
        for statement in statements {
            outcome = outcome.and(self.statement(statement, draft, case));
        }
        outcome
    }

    fn statement(
        &mut self,
        statement: &'a Statement,
        draft: &mut Draft<'a>,
        case: Case,
    ) -> Result<()> {
        match statement {
            Statement::States(names) => {
                draft.strict = true;
                report::all(names.iter().map(|name| self.declare(name, draft)))?;
            }
            Statement::Start(names) => {
                let states = self.states(names, draft)?;
                draft.graph.starts.extend(states);
            }
            Statement::Accept(names) => {
                let states = self.states(names, draft)?;
                draft.graph.accepting.extend(states);
            }
            Statement::Edges { sources, targets, label, site } => {
                let sources = self.states(sources, draft)?;
                let targets = self.states(targets, draft)?;
                let label = self.label(label, draft, case)?;
                let added = sources.len() * targets.len();
                if draft.graph.edges.len() + added > MAX_NFA_EDGES
                    || draft.names.len() > MAX_NFA_STATES
                {
                    return Err(self.report.limit(
                        site,
                        "this automaton is too large",
                        Limit::NfaSize,
                    ));
                }
                self.spend(site, cost::EDGE * added)?;
                for source in sources {
                    draft.graph.edges.extend(targets.iter().map(|&target| (source, label, target)));
                }
                draft.edge_sites.resize(draft.graph.edges.len(), site);
            }
            Statement::For { variable, start, end, inclusive, body } => {
                for value in self.values(start, end, *inclusive)? {
                    self.variables.push((&variable.text, value));
                    let outcome = self.statements(body, draft, case);
                    self.variables.pop();
                    outcome?;
                }
            }
        }
        Ok(())
    }

    /// The values of a loop variable.
    fn values(
        &mut self,
        start: &Integer,
        end: &Integer,
        inclusive: bool,
    ) -> Result<std::ops::Range<i128>> {
        let site = start.site.to(&end.site);
        let values = self.integer(start)?..self.integer(end)?.saturating_add(inclusive.into());
        let count = values.end.saturating_sub(values.start).max(0);
        if count > (MAX_ITERATIONS - self.iterations) as i128 {
            let message = format!(
                "the loops of this block pass the limit of {MAX_ITERATIONS} iterations\n\
                 help: cover several symbols with one label, or build the language from smaller ones"
            );
            return Err(self.report.error(&site, message));
        }
        self.iterations += count as usize;
        self.spend(&site, cost::LOOP)?;
        Ok(values)
    }

    fn label(&mut self, label: &'a Expr, draft: &mut Draft<'a>, case: Case) -> Result<TermId> {
        let lowered = self.lower(label, case)?;
        lowered.context.forbid_neighbours("the label of an edge", &label.site, self.report)?;
        draft.lazy = draft.lazy.take().or(lowered.context.lazy);
        Ok(lowered.term)
    }

    fn states(&mut self, names: &'a [StateName], draft: &mut Draft<'a>) -> Result<Vec<State>> {
        names.iter().map(|name| self.state(name, draft)).collect()
    }

    fn declare(&mut self, name: &'a StateName, draft: &mut Draft<'a>) -> Result<State> {
        let state = self.state(name, draft)?;
        if std::mem::replace(&mut draft.declared[state], true) {
            let message = format!("the state `{}` is declared twice", draft.names[state]);
            return Err(self.report.error(&name.site, message));
        }
        draft.state_sites[state] = &name.site;
        Ok(state)
    }

    fn state(&mut self, state: &'a StateName, draft: &mut Draft<'a>) -> Result<State> {
        self.spend(&state.site, cost::STATE)?;
        let mut text = state.name.as_ref().map_or(String::new(), |name| name.text.clone());
        if let Some(value) = self.variable(&text).filter(|_| state.indices.is_empty()) {
            text = value.to_string();
        }
        for index in &state.indices {
            let value = self.integer(index)?;
            if value < 0 {
                let message = format!(
                    "this index is {value}{}\nhelp: `%` keeps the sign, so add the modulus first",
                    self.bindings()
                );
                return Err(self.report.error(&index.site, message));
            }
            _ = if state.name.is_some() {
                write!(text, "[{value}]")
            } else {
                write!(text, "{value}")
            };
        }
        Ok(*draft.numbers.entry(text).or_insert_with_key(|text| {
            draft.names.push(text.clone());
            draft.state_sites.push(&state.site);
            draft.declared.push(false);
            draft.names.len() - 1
        }))
    }

    fn finish(
        &mut self,
        mut draft: Draft<'a>,
        site: &Site,
        undeclared: &str,
        no_start: &str,
    ) -> Result<Lowered> {
        draft.graph.states = draft.names.len();
        let strays =
            (0..draft.graph.states).filter(|&state| draft.strict && !draft.declared[state]);
        report::all(once_per_site(strays, &draft.state_sites).into_iter().map(
            |(state, _)| -> Result<()> {
                let name = &draft.names[state];
                let declared = draft.names.iter().zip(&draft.declared).filter(|known| *known.1);
                let hint = suggestion(name, declared.map(|known| &**known.0));
                Err(self.report.error(
                    draft.state_sites[state],
                    format!("the state `{name}` {undeclared}{hint}"),
                ))
            },
        ))?;
        let keyword = Site { last: site.first, ..site.clone() };
        if draft.graph.starts.is_empty() {
            let message = format!("this automaton has no start state\nhelp: {no_start}");
            return Err(self.report.error(&keyword, message));
        }
        if self.variables.is_empty() {
            self.lint_states(&draft, &keyword);
            self.lint_edges(&draft);
        }
        let owned = |sites: Vec<&Site>| sites.into_iter().cloned().collect();
        let state_sites = owned(draft.state_sites);
        let edge_sites = owned(draft.edge_sites);
        let written = Some(Rc::new(Written { names: draft.names, state_sites, edge_sites }));
        let context = Context { lazy: draft.lazy, ..Context::default() };
        Ok(Lowered {
            written,
            context: Box::new(context),
            ..self.terms.add(Term::Graph(draft.graph)).into()
        })
    }

    fn lint_states(&mut self, draft: &Draft<'a>, keyword: &Site) {
        let Graph { states, starts, accepting, edges } = &draft.graph;
        let mut tags = vec![REJECT; *states];
        accepting.iter().for_each(|&state| tags[state] = ACCEPT);
        let readable =
            edges.iter().filter(|edge| !self.terms.as_set(edge.1).is_some_and(SymbolSet::is_empty));
        let arrows: Vec<_> = readable.map(|&(source, _, target)| (source, 0, target)).collect();
        let shape = Automaton::new(1, starts.clone(), tags, &arrows);
        let reached = reachable(&shape);
        let alive = coreachable(&shape);

        let unreachable = (0..*states).filter(|&state| !reached[state]);
        self.lint_each(Lint::UnreachableState, draft, unreachable, "no path leads to the state");
        if !starts.iter().any(|&start| alive[start]) {
            let message = "this automaton accepts nothing: no path leads to an accepting state";
            return self.lint(Lint::EmptyLanguage, keyword, message.to_owned());
        }
        let is_trap = |state| matches!(shape.edges(state), [only] if only.target == state);
        let dead = (0..*states).filter(|&state| reached[state] && !alive[state] && !is_trap(state));
        self.lint_each(Lint::DeadState, draft, dead, "nothing is accepted from the state");
    }

    fn lint_each(
        &mut self,
        lint: Lint,
        draft: &Draft<'a>,
        states: impl Iterator<Item = State>,
        text: &str,
    ) {
        for (state, count) in once_per_site(states, &draft.state_sites) {
            let name = &draft.names[state];
            let more = if count > 1 {
                format!(", or {} named here", counted(count - 1, "other"))
            } else {
                String::new()
            };
            let is_word = |name: &&str| !name.ends_with(|c: char| c == ']' || c.is_ascii_digit());
            let others = draft
                .names
                .iter()
                .map(String::as_str)
                .filter(|other| other != name && is_word(other));
            let hint = if draft.strict { String::new() } else { suggestion(name, others) };
            self.lint(lint, draft.state_sites[state], format!("{text} `{name}`{more}{hint}"));
        }
    }

    /// Finds the edges that add nothing to earlier ones between the same states.
    fn lint_edges(&mut self, draft: &Draft<'a>) {
        let mut labels = HashSet::new();
        let mut symbols: HashMap<(State, State), SymbolSet> = HashMap::new();
        let mut repeated = Vec::new();
        for (index, &(source, label, target)) in draft.graph.edges.iter().enumerate() {
            let mut is_new = labels.insert((source, label, target));
            // Comparing with a set costs as much as it has ranges.
            let known = symbols.entry((source, target)).or_default();
            if let Some(set) =
                self.terms.as_set(label).filter(|set| !set.is_empty() && known.ranges().len() < 64)
            {
                let grown = SymbolSet::union([&*known, set]);
                is_new &= std::mem::replace(known, grown) != *known;
            }
            repeated.extend((!is_new).then_some(index));
        }
        for (index, _) in once_per_site(repeated.into_iter(), &draft.edge_sites) {
            let (source, _, target) = draft.graph.edges[index];
            let (source, target) = (&draft.names[source], &draft.names[target]);
            let message = format!("the edge `{source} -> {target}` has this label already");
            self.lint(Lint::DuplicateEdge, draft.edge_sites[index], message);
        }
    }
}

/// The first of `indices` at each site, and how many are there, for at most 20 sites.
fn once_per_site(indices: impl Iterator<Item = usize>, sites: &[&Site]) -> Vec<(usize, usize)> {
    let mut firsts: Vec<(usize, usize)> = Vec::new();
    for index in indices {
        match firsts.iter().position(|first| std::ptr::eq(sites[first.0], sites[index])) {
            Some(known) => firsts[known].1 += 1,
            None if firsts.len() < 20 => firsts.push((index, 1)),
            None => break,
        }
    }
    firsts
}
