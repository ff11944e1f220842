//! What a `struct` has to be like for `#[states]` and `#[typestate]`, and the names that it gets.

use std::collections::HashMap;

use fa_core::__private::{Automaton, Classes, State, coreachable};
use fa_parse::report::{Result, Site};
use fa_parse::syntax::{Events, Name, identifier, snake_case, upper_camel_case};
use fa_resolve::{Lowered, ReportLimit, Written};
use proc_macro2::Ident;

use crate::Checker;
use crate::claims::{Judge, Undecided};

/// The most variants or types, and the most methods. The compiler needs a few seconds for so many.
const MAX_NAMES: usize = 10_000;
/// To change the case of one name, and write out its item.
const NAME_STEPS: usize = 1000;

/// A deterministic automaton as it was written, but for the numbers of its states.
pub struct Protocol {
    /// It starts in state 0, and is not trimmed.
    pub dfa: Automaton,
    pub classes: Classes,
    /// In the order in which they are written.
    pub states: Vec<NamedState>,
}

pub struct NamedState {
    /// Its number in the DFA.
    pub number: State,
    /// As it is written.
    pub text: String,
    pub ident: Ident,
    pub is_start: bool,
    pub is_accepting: bool,
    /// Whether nothing is accepted from it.
    pub is_doomed: bool,
    /// Under `#[typestate]`, one for each variant that it reads.
    pub methods: Vec<Method>,
}

pub struct Method {
    pub ident: Ident,
    pub event: String,
    /// An index into the `states`.
    pub target: usize,
}

impl Checker<'_> {
    /// The protocol of a `struct` whose attributes ask for one. Its language is written at `site`.
    pub(crate) fn protocol(&mut self, lowered: &Lowered, site: &Site) -> Result<Option<Protocol>> {
        let attributes = &self.item.attributes;
        let (attribute, asked) = match (&attributes.states, &attributes.typestate) {
            (Some(name), _) => ("`#[states]`", name),
            (None, Some(name)) => ("`#[typestate]`", name),
            (None, None) => return Ok(None),
        };
        let Some(written) = &lowered.written else {
            let message = format!(
                "{attribute} takes the names of states, so this must be an `nfa` or a `table`\n\
                 help: write the automaton out, and `assert` that it equals this"
            );
            return Err(self.report.error(site, message));
        };
        let (dfa, classes) = self.written_dfa(lowered, attribute, asked)?;
        let idents = self.state_names(written, asked)?;
        let is_alive = coreachable(&dfa);
        let start = dfa.starts[0];
        // It swaps the start with state 0.
        let number = |state| {
            if state == start {
                0
            } else if state == 0 {
                start
            } else {
                state
            }
        };
        let named = |(state, ident): (State, Ident)| NamedState {
            number: number(state),
            text: written.names[state].clone(),
            ident,
            is_start: state == start,
            is_accepting: dfa.accepts(state),
            is_doomed: !is_alive[state],
            methods: Vec::new(),
        };
        let mut states: Vec<NamedState> = idents.into_iter().enumerate().map(named).collect();
        if let Some(module) = &attributes.typestate {
            self.add_methods(&mut states, &dfa, &classes, module)?;
        }
        let edges: Vec<_> = dfa.transitions().map(|(p, c, q)| (number(p), c, number(q))).collect();
        let tags = (0..dfa.len()).map(|state| dfa.tags[number(state)]).collect();
        let dfa = Automaton::new(dfa.classes, vec![0], tags, &edges);
        Ok(Some(Protocol { dfa, classes, states }))
    }

    /// The written automaton, if it is deterministic and each of its edges reads one symbol.
    fn written_dfa(
        &mut self,
        lowered: &Lowered,
        attribute: &str,
        asked: &Name,
    ) -> Result<(Automaton, Classes)> {
        let lowered = std::slice::from_ref(lowered);
        let compiled =
            self.compile(lowered).map_err(|failure| self.failure(failure, &asked.site))?;
        let mut judge =
            Judge::new(&self.resolved.terms, lowered, compiled, Vec::new(), self.budget);
        let limit = match judge.stepwise_dfa() {
            Ok(Ok(dfa)) => return Ok((dfa, judge.compiled.classes)),
            Ok(Err((flaw, site))) => {
                return Err(self.report.error(&site, format!("{attribute} needs {flaw}")));
            }
            Err(Undecided::Operand(failure)) => failure.limit,
            Err(Undecided::Limit(limit)) => limit,
            Err(Undecided::NotWritten | Undecided::Reported) => unreachable!("it is written"),
        };
        Err(self.report.limit(&asked.site, "this is too large to build", limit))
    }

    /// Pays for so many items, which are `what` the attribute that is `asked` for generates.
    fn afford_names(&mut self, count: usize, what: &str, asked: &Name) -> Result<()> {
        if count > MAX_NAMES {
            let message = format!(
                "`{}` would have {count} {what}, past the limit of {MAX_NAMES}\n\
                 help: keep a count or other data beside the state, not in it",
                asked.text
            );
            return Err(self.report.error(&asked.site, message));
        }
        let paid = self.budget.spend(NAME_STEPS * count);
        paid.map_err(|limit| self.report.limit(&asked.site, "this is too large to build", limit))
    }

    fn state_names(&mut self, written: &Written, asked: &Name) -> Result<Vec<Ident>> {
        self.afford_names(written.names.len(), "states", asked)?;
        let mut taken = HashMap::new();
        let name = |(text, site): (&String, &Site)| {
            let camel = upper_camel_case(text);
            let message = match (identifier(&camel), taken.insert(camel.clone(), text.clone())) {
                (Some(ident), None) => return Ok(ident),
                (Some(_), Some(other)) => format!(
                    "the states `{other}` and `{text}` would both be called `{camel}`\n\
                     help: rename one of them"
                ),
                (None, _) if camel == "Self" => {
                    format!("the state `{text}` would be called `Self`, a keyword\nhelp: rename it")
                }
                (None, _) => format!(
                    "the state `{text}` needs a name that begins with a letter\n\
                     help: write it as in `q0` or `q[i]`, which become `Q0`, `Q1` and so on"
                ),
            };
            Err(self.report.error(site, message))
        };
        // One statement of a loop can name thousands of states, so only the first fault is told.
        written.names.iter().zip(&written.state_sites).map(name).collect()
    }

    fn add_methods(
        &mut self,
        states: &mut [NamedState],
        dfa: &Automaton,
        classes: &Classes,
        module: &Name,
    ) -> Result<()> {
        let Some(Events { variants, .. }) = self.resolved.block.events() else {
            let message = "`#[typestate]` names its methods after the variants of an enum\n\
                           help: declare one as the alphabet, as in `alphabet Event { Open, Close };`";
            return Err(self.report.error(&module.site, message));
        };
        let count = dfa.transitions().map(|(_, class, _)| classes.members(class).len()).sum();
        self.afford_names(count, "methods", module)?;
        for (number, state) in states.iter_mut().enumerate() {
            let mut taken = HashMap::new();
            taken.extend(state.is_accepting.then(|| ("finish".to_owned(), None)));
            let edges = dfa.edges(number).iter().flat_map(|edge| {
                // The symbol that `..` stands for is no variant, and gets no method.
                let events = classes.members(edge.class).iter();
                events.filter_map(|code| Some((variants.get(code as usize)?, edge.target)))
            });
            let methods = edges.map(|(event, target)| {
                let ident = self.method_name(event, &state.text, &mut taken)?;
                Ok(Method { ident, event: event.text.clone(), target })
            });
            state.methods = methods.collect::<Result<_>>()?;
        }
        Ok(())
    }

    /// `taken` has the methods of the state so far, each with its event if it is for one.
    fn method_name<'e>(
        &mut self,
        event: &'e Name,
        state: &str,
        taken: &mut HashMap<String, Option<&'e str>>,
    ) -> Result<Ident> {
        let text = &event.text;
        let snake = snake_case(text);
        let problem = match (identifier(&snake), taken.insert(snake.clone(), Some(text))) {
            (Some(ident), None) => return Ok(ident),
            (Some(_), Some(Some(other))) => {
                format!("`{other}` and `{text}` would both be the method `{snake}` of `{state}`")
            }
            (Some(_), Some(None)) => {
                format!("`{text}` would be the method `finish`, which `{state}` has as it accepts")
            }
            (None, _) => {
                format!("`{text}` would be the method `{snake}`, which Rust does not allow")
            }
        };
        Err(self.report.error(&event.site, format!("{problem}\nhelp: rename the variant")))
    }
}

impl NamedState {
    pub fn docs(&self) -> String {
        let start = if self.is_start { " It is the start." } else { "" };
        let fate = match self {
            NamedState { is_accepting: true, .. } => " It accepts.",
            NamedState { is_doomed: true, .. } => " Nothing is accepted from it.",
            _ => "",
        };
        format!(" The state `{}`.{start}{fate}", self.text)
    }
}
