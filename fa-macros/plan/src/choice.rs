//! Chooses between a DFA and a simulation, and says why if the DFA cannot be used.
//!
//! A DFA that is finished is used if its table fits. Only `#[max_states]` sets such a DFA aside,
//! and only for an NFA that is smaller. Advice is tried before it is given, where that is possible.

use fa_check::Protocol;
use fa_core::__private::{
    Budget, DEFAULT_MAX_STATES, Language, Limit, MAX_MAX_STATES, MAX_OPTIONAL_WORK, MAX_WORK,
    Minimal,
};
use fa_parse::lint::Lint;
use fa_parse::report::{Reported, Result, Site};
use fa_parse::syntax::{Engine, ItemKind};

use crate::dfa::{Dfa, Purpose};
use crate::engine::Machine;
use crate::fit::{MAX_TABLE_BYTES, Obstacle};
use crate::matcher;
use crate::nfa::Nfa;
use crate::planner::Planner;

/// A DFA's kernels take about so many bytes besides its table, so a simulation may too.
const SMALL_TABLE_BYTES: usize = 4 << 10;

const SPLIT_THE_BLOCK: &str = "split the block: each has its own budget";

type Attempt<T> = std::result::Result<T, Obstacle>;

/// Which of the planner's budgets pays.
#[derive(Clone, Copy)]
enum Payer {
    Budget,
    /// The budget's steps for optional work, and then the reserve.
    Spare,
    Reserve,
}

impl<'a> Planner<'a> {
    /// The machine of a `struct`.
    pub fn machine(&mut self, protocol: Option<&Protocol>) -> Result<Machine> {
        let attributes = &self.item.attributes;
        match (&attributes.engine, protocol) {
            (_, Some(protocol)) if attributes.states.is_some() => {
                Ok(self.as_written(protocol)?.into())
            }
            (Some((Engine::Nfa, site)), _) => Ok(self.chosen_simulation(site)?.into()),
            (Some((engine, site)), _) => Ok(self.chosen_dfa(*engine, site)?.into()),
            (None, _) => match self.own_dfa(None) {
                Ok(dfa) => Ok(dfa.into()),
                Err(_) if self.budget.is_spent() => Err(self.out_of_work()),
                Err(obstacle) => self.fall_back(obstacle),
            },
        }
    }

    /// The machine of an `enum`.
    pub fn lexer_dfa(&mut self) -> Result<Dfa> {
        match &self.item.attributes.engine {
            Some((Engine::Nfa, site)) => {
                let message = "an `enum` needs a DFA: its engine is `match` or `table`";
                Err(self.report.error(site, message))
            }
            Some((engine, site)) => self.chosen_dfa(*engine, site),
            None => self.own_dfa(None).map_err(|obstacle| {
                self.refuse(self.site, "an `enum` needs a DFA, but ", &obstacle)
            }),
        }
    }

    /// The DFA for an `#[engine]` at `site`.
    fn chosen_dfa(&mut self, engine: Engine, site: &Site) -> Result<Dfa> {
        self.own_dfa(Some(engine))
            .map_err(|obstacle| self.refuse(site, "this engine needs a DFA, but ", &obstacle))
    }

    fn own_dfa(&mut self, engine: Option<Engine>) -> Attempt<Dfa> {
        let minimal = self.minimal().ok_or(Obstacle::Unfinished)?;
        let states = minimal.dfa.len();
        let payer = match self.item.attributes.max_states {
            Some(limit) if states > limit => return Err(Obstacle::States(states)),
            None if states > DEFAULT_MAX_STATES => Payer::Reserve,
            _ if engine.is_none() && !self.purpose(engine).is_lexer => Payer::Spare,
            _ => Payer::Budget,
        };
        self.dfa(minimal, engine, payer)
    }

    fn dfa(&mut self, minimal: &Minimal, engine: Option<Engine>, payer: Payer) -> Attempt<Dfa> {
        let (classes, purpose) = (&self.automata.classes, self.purpose(engine));
        self.paid_by(payer, |budget| Dfa::new(minimal, classes, purpose, budget))
    }

    fn nfa(&mut self, language: &Language, payer: Payer) -> Attempt<Nfa> {
        let max_states = self.max_states();
        let (classes, alphabet) = (&self.automata.classes, self.alphabet);
        self.paid_by(payer, |budget| Nfa::new(language, classes, alphabet, max_states, budget))
    }

    fn paid_by<T>(&mut self, payer: Payer, job: impl Fn(&mut Budget) -> Attempt<T>) -> Attempt<T> {
        match payer {
            Payer::Budget => job(self.budget),
            Payer::Spare => match self.budget.optional(usize::MAX, |budget| Ok(job(budget)))? {
                None | Some(Err(Obstacle::Work)) => job(self.reserve),
                Some(outcome) => outcome,
            },
            Payer::Reserve => job(self.reserve),
        }
    }

    fn purpose(&self, engine: Option<Engine>) -> Purpose<'a> {
        let is_lexer = matches!(self.item.kind, ItemKind::Enum(..));
        Purpose { alphabet: self.alphabet, is_lexer, engine }
    }

    fn minimal(&self) -> Option<&'a Minimal> {
        self.automata.minimal.as_ref()
    }

    /// The machine for `#[states]`.
    fn as_written(&mut self, protocol: &Protocol) -> Result<Dfa> {
        let engine = self.item.attributes.engine.as_ref();
        if let Some((Engine::Nfa, site)) = engine {
            let message = "`#[states]` keeps one state at a time: its engine is `match` or `table`";
            return Err(self.report.error(site, message));
        }
        let purpose = self.purpose(self.item.attributes.chosen_engine());
        let (obstacle, remedy) = match Dfa::as_written(protocol, purpose, self.budget) {
            Ok(dfa) => return Ok(dfa),
            Err(Obstacle::Work) => {
                return Err(self.out_of_work());
            }
            Err(obstacle @ Obstacle::Edges(_)) => (obstacle, "let the macro choose the engine"),
            Err(obstacle) => (obstacle, "split the automaton"),
        };
        Err(self.report.error(self.site, format!("{}\nhelp: {remedy}", self.why(&obstacle))))
    }

    /// The machine for `#[engine(nfa)]`, which is at `site`.
    fn chosen_simulation(&mut self, site: &Site) -> Result<Nfa> {
        let obstacle = match self.nfa(&self.automata.language, Payer::Budget) {
            Ok(nfa) => return Ok(nfa),
            Err(obstacle) => obstacle,
        };
        let has_table = !self.budget.is_spent()
            && (self.automata.language.try_minimal(self.max_states(), self.reserve))
                .is_ok_and(|minimal| self.builds(&minimal, None) && self.allows(&minimal));
        if !has_table {
            return Err(self.refuse_simulation(&obstacle));
        }
        let message = format!(
            "this cannot be simulated: {}\nhelp: let the macro choose",
            self.why(&obstacle)
        );
        Err(self.report.error(site, message))
    }

    /// The machine of a `struct` whose DFA has met an `obstacle`.
    fn fall_back(&mut self, obstacle: Obstacle) -> Result<Machine> {
        let machine = match self.minimal() {
            Some(minimal) => self.instead_of(minimal, &obstacle),
            None => self.nfa(&self.automata.language, Payer::Budget).map(Machine::from),
        };
        let machine = match machine {
            Ok(machine) => machine,
            Err(_) if matches!(obstacle, Obstacle::Table(_)) && !self.budget.is_spent() => {
                return Err(self.refuse(self.site, "", &obstacle));
            }
            Err(second) => return Err(self.refuse_simulation(&second)),
        };
        if self.item.attributes.is_mainly_a_search() {
            return Ok(machine);
        }
        let mut remedies = self.remedies(&obstacle);
        let outcome = match &machine {
            Machine::Nfa(nfa) => {
                if self.minimal().is_none() || self.simulates() {
                    remedies.insert(0, "choose `#[engine(nfa)]`".to_owned());
                }
                format!("so an NFA of {} states is simulated, which is slower", nfa.outline.states)
            }
            Machine::Dfa(_) => "but it is used, as no NFA is smaller".to_owned(),
        };
        let message =
            format!("{}, {outcome}\nhelp: {}", self.why(&obstacle), remedies.join(", or "));
        self.report.lint(Lint::NfaFallback, &self.item.attributes.levels, self.site, message);
        Ok(machine)
    }

    /// The best that can be had for a finished DFA that has met an `obstacle`.
    fn instead_of(&mut self, minimal: &Minimal, obstacle: &Obstacle) -> Attempt<Machine> {
        let language = &self.automata.language;
        let table = match obstacle {
            Obstacle::States(_) => self.dfa(minimal, None, Payer::Reserve).ok(),
            _ => None,
        };
        let mut simulation = None;
        if language.nfa.len() <= minimal.dfa.len() {
            // Carrying out a subtraction can be as much work as the DFA was.
            let payer = if language.except.is_empty() { Payer::Budget } else { Payer::Reserve };
            simulation = self.nfa(language, payer).ok();
        }
        // With vetoes, a dead run is noticed later than the DFA would notice it.
        let is_exact = |nfa: &Nfa| nfa.vetoes_from.is_none();
        match (simulation, table) {
            (Some(nfa), Some(dfa)) if is_exact(&nfa) && is_smaller(&nfa, &dfa) => Ok(nfa.into()),
            (_, Some(dfa)) => Ok(dfa.into()),
            (Some(nfa), None) if is_exact(&nfa) => Ok(nfa.into()),
            // There can be no table, but a simulation stores a DFA with few edges in less space.
            (inexact, None) => {
                let sparse = self.nfa(&minimal.dfa.clone().into(), Payer::Spare);
                let found = sparse.or_else(|obstacle| inexact.ok_or(obstacle));
                Ok(found.or_else(|_| self.nfa(language, Payer::Budget))?.into())
            }
        }
    }

    /// Reports that there is no DFA for a type that needs one. The message begins with `lead`.
    fn refuse(&mut self, site: &Site, lead: &str, obstacle: &Obstacle) -> Reported {
        if self.budget.is_spent() {
            return self.out_of_work();
        }
        let item = self.item;
        let mut remedies = self.remedies(obstacle);
        let may_fall_back =
            item.attributes.engine.is_some() && !matches!(item.kind, ItemKind::Enum(..));
        if may_fall_back && self.simulates() {
            remedies.insert(0, "choose `#[engine(nfa)]`".to_owned());
        }
        let lead = if matches!(obstacle, Obstacle::Edges(_)) { "" } else { lead };
        let message = format!("{lead}{}\nhelp: {}", self.why(obstacle), remedies.join(", or "));
        self.report.error(site, message)
    }

    /// Reports that neither a DFA nor a simulation can be had, the latter for this `obstacle`.
    fn refuse_simulation(&mut self, obstacle: &Obstacle) -> Reported {
        if self.budget.is_spent() {
            return self.out_of_work();
        }
        let remedies = match self.minimal() {
            Some(_) => "split the language".to_owned(),
            None => self.remedies(&Obstacle::Unfinished).join(", or "),
        };
        let message =
            format!("this is too large to simulate: {}\nhelp: {remedies}", self.why(obstacle));
        self.report.error(self.site, message)
    }

    fn why(&self, obstacle: &Obstacle) -> String {
        let max_states = self.max_states();
        match obstacle {
            Obstacle::Unfinished if self.automata.is_out_of_work => {
                format!("the DFAs of this block pass the limit of {MAX_OPTIONAL_WORK} steps")
            }
            Obstacle::Unfinished => Limit::DfaStates(max_states).to_string(),
            Obstacle::States(states) => {
                format!("the minimal DFA has {states} states, past the limit of {max_states}")
            }
            Obstacle::Edges(edges) => format!(
                "the DFA has {edges} edges, past the limit of {} for a `match`",
                matcher::MAX_EDGES
            ),
            Obstacle::Table(bytes) => format!(
                "the table takes {} MiB, past the limit of {} MiB",
                bytes.div_ceil(1 << 20),
                MAX_TABLE_BYTES >> 20
            ),
            Obstacle::Work => format!("the large tables of this block pass {MAX_WORK} steps"),
        }
    }

    /// The ways to get a DFA past an `obstacle`: at least one.
    fn remedies(&mut self, obstacle: &Obstacle) -> Vec<String> {
        let Some(minimal) = self.minimal() else {
            let effort = self.max_states().max(DEFAULT_MAX_STATES);
            let mut remedies = vec!["simplify the definition".to_owned()];
            if self.automata.is_out_of_work {
                remedies.push(SPLIT_THE_BLOCK.to_owned());
            } else if effort < MAX_MAX_STATES {
                remedies.push(format!(
                    "try harder with `#[max_states(N)]` above {effort} if the DFA is not far larger"
                ));
            }
            return remedies;
        };
        let states = minimal.dfa.len();
        let engine = self.item.attributes.chosen_engine();
        let raise = format!("raise the limit with `#[max_states({states})]`");
        let remedy = match obstacle {
            Obstacle::Work => SPLIT_THE_BLOCK,
            Obstacle::States(..=MAX_MAX_STATES) if self.builds(minimal, engine) => &raise,
            Obstacle::Edges(_) if self.builds(minimal, Some(Engine::Table)) => {
                "use `#[engine(table)]`"
            }
            Obstacle::Table(_) if self.builds(minimal, Some(Engine::Match)) => {
                "use `#[engine(match)]`"
            }
            _ => "split the language",
        };
        vec![remedy.to_owned()]
    }

    /// Whether `#[max_states]`, if it is given, allows this DFA.
    fn allows(&self, minimal: &Minimal) -> bool {
        self.item.attributes.max_states.is_none_or(|limit| minimal.dfa.len() <= limit)
    }

    /// Whether this DFA can be built for `engine`.
    fn builds(&mut self, minimal: &Minimal, engine: Option<Engine>) -> bool {
        self.dfa(minimal, engine, Payer::Reserve).is_ok()
    }

    /// Whether `#[engine(nfa)]` would build.
    fn simulates(&mut self) -> bool {
        self.nfa(&self.automata.language, Payer::Reserve).is_ok()
    }
}

fn is_smaller(nfa: &Nfa, dfa: &Dfa) -> bool {
    nfa.outline.states < dfa.outline.states
        && nfa.table_bytes() <= dfa.table_bytes() + SMALL_TABLE_BYTES
}
