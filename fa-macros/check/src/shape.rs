//! Claims about how an automaton is written, answered in the names of its states.

use fa_core::__private::{
    self as core, Automaton, Choice, Class, Expanded, Graph, Redundancy, State, Term,
};
use fa_parse::report::Site;
use fa_resolve::Written;

use crate::claims::{Decided, Judge, Outcome, Undecided};

/// To name and inspect one state or edge.
const SHAPE_STEPS: usize = 30;

/// A written automaton, with its labels spelled out.
struct Shape<'a> {
    graph: &'a Graph,
    written: &'a Written,
    expanded: Expanded,
    names: Vec<String>,
}

impl Shape<'_> {
    /// The written edge that an edge of the expansion is part of.
    fn edge(&self, source: State, target: State) -> (State, State) {
        let inside = self.expanded.label_around(source).or(self.expanded.label_around(target));
        inside.unwrap_or((source, target))
    }

    fn arrow(&self, (source, target): (State, State)) -> String {
        format!("`{} -> {}`", self.names[source], self.names[target])
    }

    /// Where the last of `edges` is written, of those whose label `reads`.
    fn site(&self, edges: &[(State, State)], reads: impl Fn(core::TermId) -> bool) -> &Site {
        let between = |edge: &(State, core::TermId, State)| edges.contains(&(edge.0, edge.2));
        let all = &self.graph.edges;
        let index = all.iter().rposition(|edge| between(edge) && reads(edge.1));
        &self.written.edge_sites[index.or(all.iter().rposition(between)).unwrap_or_default()]
    }

    fn path(&self, states: &[State]) -> String {
        const SHOWN: usize = 40;
        let mut names: Vec<&str> =
            states.iter().take(SHOWN).map(|&state| &*self.names[state]).collect();
        names.extend((states.len() > SHOWN).then_some("..."));
        names.join(" -> ")
    }
}

impl<'a> Judge<'a> {
    fn shape(&mut self) -> Decided<Shape<'a>> {
        let lowered = &self.lowered[0];
        let (Term::Graph(graph), Some(written)) = (&self.terms[lowered.term], &lowered.written)
        else {
            return Err(Undecided::NotWritten);
        };
        let expanded = Expanded::new(&mut self.compiled, lowered.term, graph, self.budget)?;
        self.budget.spend(SHAPE_STEPS * expanded.nfa.size())?;
        Ok(Shape { graph, written, names: expanded.state_names(&written.names), expanded })
    }

    /// ", along p -> q", for a word that a written automaton accepts.
    pub(crate) fn path(&mut self, word: &[Class]) -> Decided<String> {
        if self.lowered[0].written.is_none() {
            return Ok(String::new());
        }
        let shape = self.shape()?;
        let states = shape.expanded.accepting_path(word, self.budget)?;
        Ok(states.map_or(String::new(), |states| format!(", along {}", shape.path(&states))))
    }

    pub(crate) fn deterministic(&mut self) -> Decided {
        let shape = self.shape()?;
        Ok(self
            .choice(&shape)
            .unwrap_or_else(|| Outcome::new(true, format!("{} is deterministic", self.names[0]))))
    }

    /// The automaton if it is deterministic and each edge reads one symbol. Else what it lacks.
    pub(crate) fn stepwise_dfa(&mut self) -> Decided<Result<Automaton, (String, Site)>> {
        let shape = self.shape()?;
        if let Some(&edge) = shape.expanded.inner.first() {
            let flaw = format!(
                "one symbol to an edge, but {} can read several\n\
                 help: give each state between them a name, and edges of its own",
                shape.arrow(edge)
            );
            let site = shape.site(&[edge], |label| self.terms.as_set(label).is_none());
            return Ok(Err((flaw, site.clone())));
        } else if let Some((reason, site)) = self.open_choice(&shape) {
            return Ok(Err((format!("a deterministic automaton, but {reason}"), site.clone())));
        }
        Ok(Ok(shape.expanded.nfa))
    }

    fn choice(&self, shape: &Shape<'_>) -> Option<Outcome> {
        let (reason, site) = self.open_choice(shape)?;
        let evidence = format!("{} is not deterministic: {reason}", self.names[0]);
        Some(Outcome::new(false, evidence).at(site))
    }

    /// The first choice that the automaton leaves open, and where.
    fn open_choice<'s>(&self, shape: &'s Shape<'_>) -> Option<(String, &'s Site)> {
        Some(match shape.expanded.choice()? {
            Choice::Starts(a, b) => (
                format!("it starts in both `{}` and `{}`", shape.names[a], shape.names[b]),
                &shape.written.state_sites[b],
            ),
            Choice::Epsilon(source, target) => {
                let site =
                    shape.site(&[(source, target)], |label| self.terms.as_set(label).is_none());
                (format!("{} can be taken without reading", shape.arrow((source, target))), site)
            }
            Choice::Edges(source, class, targets) => {
                let edges = targets.map(|target| shape.edge(source, target));
                let symbol = self.spelling.spell(&[class])[0];
                let site = shape.site(&edges, |label| {
                    self.terms.as_set(label).is_none_or(|set| set.contains(symbol))
                });
                let [a, b] = edges.map(|edge| shape.arrow(edge));
                let symbol = self.alphabet.symbol(symbol);
                match a == b {
                    true => {
                        (format!("after {symbol}, the label of {a} can both end and go on"), site)
                    }
                    false => (format!("{a} and {b} both read {symbol}"), site),
                }
            }
        })
    }

    pub(crate) fn complete(&mut self) -> Decided {
        let shape = self.shape()?;
        let name = &self.names[0];
        let Some((state, classes)) = shape.expanded.gap() else {
            return Ok(Outcome::new(true, format!("{name} is complete")));
        };
        let symbol =
            self.alphabet.symbol(self.alphabet.example(&self.compiled.classes.union(classes)).0);
        let (reason, site) = match shape.expanded.label_around(state) {
            None => (
                format!("`{}` has no edge for {symbol}", shape.names[state]),
                &shape.written.state_sites[state],
            ),
            Some(edge) => (
                format!("nothing reads {symbol} inside the label of {}", shape.arrow(edge)),
                shape.site(&[edge], |_| true),
            ),
        };
        Ok(Outcome::new(false, format!("{name} is not complete: {reason}")).at(site))
    }

    pub(crate) fn minimal(&mut self) -> Decided {
        let shape = self.shape()?;
        let name = &self.names[0];
        if let Some(outcome) = self.choice(&shape) {
            return Ok(outcome);
        }
        let (reason, state) = match shape.expanded.redundancy() {
            None => return Ok(Outcome::new(true, format!("{name} is minimal"))),
            Some(Redundancy::Unreachable(state)) => {
                (format!("no word leads to `{}`", shape.names[state]), state)
            }
            Some(Redundancy::Equivalent(a, b)) => (
                format!(
                    "the same words are accepted from `{}` and from `{}`",
                    shape.names[a], shape.names[b]
                ),
                b,
            ),
        };
        Ok(Outcome::new(false, format!("{name} is not minimal: {reason}"))
            .at(&shape.written.state_sites[state]))
    }

    pub(crate) fn unambiguous(&mut self) -> Decided {
        let shape = self.shape()?;
        let name = &self.names[0];
        let Some(found) = core::ambiguity(&shape.expanded.nfa, &self.spelling, self.budget)? else {
            return Ok(Outcome::new(true, format!("{name} is unambiguous")));
        };
        let paths = match found.paths.each_ref().map(|path| shape.path(path)) {
            [a, b] if a == b => format!(", which differ only in their ε-edges:\n    {a}"),
            [a, b] => format!(":\n    {a}\n    {b}"),
        };
        Ok(Outcome::new(
            false,
            format!(
                "{name} is ambiguous: {} has two accepting paths{paths}",
                self.word(&found.word)
            ),
        ))
    }
}
