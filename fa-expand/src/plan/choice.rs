//! Chooses between a DFA and a simulation, and says why if the DFA cannot be used.
//!
//! A DFA that is finished is used if its table fits. Only `#[max_states]` sets such a DFA aside,
//! and only for an NFA that is smaller. Advice is tried before it is given, where that is possible.

use fa_core::__private::{
    Budget, DEFAULT_MAX_STATES, Language, Limit, MAX_MAX_STATES, MAX_WORK, Minimal,
};

use super::build::{Builder, MAX_TABLE_BYTES, Obstacle};
use super::{Plan, matcher};
use crate::check::Protocol;
use crate::lint::Lint;
use crate::report::{Report, Reported, Result, Site};
use crate::syntax::{Engine, ItemKind};

/// A DFA's kernels take about so many bytes besides its table, so a simulation may too.
const SMALL_TABLE_BYTES: usize = 4 << 10;

pub(super) struct Chooser<'a> {
    pub builder: Builder<'a>,
    pub language: &'a Language,
    /// Absent if determinizing was given up.
    pub minimal: Option<&'a Minimal>,
    pub site: &'a Site,
    pub report: &'a mut Report,
    pub budget: &'a mut Budget,
    /// Pays for work that a type can do without: a very large table, or trying an alternative.
    /// So such work never makes another type of the block fail.
    pub reserve: &'a mut Budget,
}

impl Chooser<'_> {
    pub(super) fn choose(&mut self, protocol: Option<&Protocol>) -> Result<Plan> {
        let item = self.builder.item;
        if let (Some(protocol), Some(_)) = (protocol, &item.attributes.states) {
            return self.as_written(protocol);
        }
        let is_lexer = matches!(item.kind, ItemKind::Enum(..));
        match &item.attributes.engine {
            Some((Engine::Nfa, site)) if is_lexer => {
                let message = "an `enum` needs a DFA: its engine is `match` or `table`";
                Err(self.report.error(site, message))
            }
            Some((Engine::Nfa, site)) => self.chosen_simulation(site),
            Some((engine, site)) => self
                .deterministic(Some(*engine))
                .map_err(|obstacle| self.refuse(site, "this engine needs a DFA, but ", &obstacle)),
            None => match self.deterministic(None) {
                Ok(plan) => Ok(plan),
                Err(obstacle) if is_lexer || self.budget.is_spent() => {
                    Err(self.refuse(self.site, "an `enum` needs a DFA, but ", &obstacle))
                }
                Err(obstacle) => self.fall_back(obstacle),
            },
        }
    }

    fn deterministic(&mut self, engine: Option<Engine>) -> std::result::Result<Plan, Obstacle> {
        let minimal = self.minimal.ok_or(Obstacle::Unfinished)?;
        let states = minimal.dfa.len();
        let budget = match self.builder.item.attributes.max_states {
            Some(limit) if states > limit => return Err(Obstacle::States(states)),
            None if states > DEFAULT_MAX_STATES => &mut *self.reserve,
            _ => &mut *self.budget,
        };
        self.builder.deterministic(minimal, engine, budget)
    }

    /// The plan for `#[states]`.
    fn as_written(&mut self, protocol: &Protocol) -> Result<Plan> {
        let engine = self.builder.item.attributes.engine.as_ref();
        if let Some((Engine::Nfa, site)) = engine {
            let message = "`#[states]` keeps one state at a time: its engine is `match` or `table`";
            return Err(self.report.error(site, message));
        }
        let wanted = engine.map(|(engine, _)| *engine);
        let (obstacle, remedy) = match self.builder.as_written(protocol, wanted, self.budget) {
            Ok(plan) => return Ok(plan),
            Err(Obstacle::Work) => {
                return Err(self.report.limit(
                    self.site,
                    "this is too large to build",
                    Limit::Work,
                ));
            }
            Err(obstacle @ Obstacle::Edges(_)) => (obstacle, "let the macro choose the engine"),
            Err(obstacle) => (obstacle, "split the automaton"),
        };
        Err(self.report.error(self.site, format!("{}\nhelp: {remedy}", self.why(&obstacle))))
    }

    /// The plan for `#[engine(nfa)]`, which is at `site`.
    fn chosen_simulation(&mut self, site: &Site) -> Result<Plan> {
        let obstacle = match self.builder.simulated(self.language, self.budget) {
            Ok(plan) => return Ok(plan),
            Err(obstacle) => obstacle,
        };
        let has_table = !self.budget.is_spent()
            && (self.language.try_minimal(self.builder.max_states(), self.reserve))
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

    /// The plan for a `struct` whose DFA has met an `obstacle`.
    fn fall_back(&mut self, obstacle: Obstacle) -> Result<Plan> {
        let plan = match self.minimal {
            Some(minimal) => self.instead_of(minimal, &obstacle),
            None => self.builder.simulated(self.language, self.budget),
        };
        let plan = match plan {
            Ok(plan) => plan,
            Err(_) if matches!(obstacle, Obstacle::Table(_)) && !self.budget.is_spent() => {
                return Err(self.refuse(self.site, "", &obstacle));
            }
            Err(second) => return Err(self.refuse_simulation(&second)),
        };
        if self.builder.item.attributes.is_mainly_a_search() {
            return Ok(plan);
        }
        let outcome = match plan.simulation() {
            Some(_) => format!("so an NFA of {} states is simulated, which is slower", plan.states),
            None => "but it is used, as no NFA is smaller".to_owned(),
        };
        let mut remedies = self.remedies(&obstacle);
        if plan.simulation().is_some() && (self.minimal.is_none() || self.simulates()) {
            remedies.insert(0, "choose `#[engine(nfa)]`".to_owned());
        }
        let message =
            format!("{}, {outcome}\nhelp: {}", self.why(&obstacle), remedies.join(", or "));
        self.report.lint(
            Lint::NfaFallback,
            &self.builder.item.attributes.levels,
            self.site,
            message,
        );
        Ok(plan)
    }

    /// The best that can be had for a finished DFA that has met an `obstacle`.
    fn instead_of(
        &mut self,
        minimal: &Minimal,
        obstacle: &Obstacle,
    ) -> std::result::Result<Plan, Obstacle> {
        let table = match obstacle {
            Obstacle::States(_) => self.builder.deterministic(minimal, None, self.reserve).ok(),
            _ => None,
        };
        let mut simulation = None;
        if self.language.nfa.len() <= minimal.dfa.len() {
            // Carrying out a subtraction can be as much work as the DFA was.
            let is_plain = self.language.except.is_empty();
            let budget = if is_plain { &mut *self.budget } else { &mut *self.reserve };
            simulation = self.builder.simulated(self.language, budget).ok();
        }
        // With vetoes, a dead run is noticed later than the DFA would notice it.
        let is_exact = |plan: &Plan| plan.simulation().is_some_and(|s| s.vetoes_from.is_none());
        match (simulation, table) {
            (Some(nfa), Some(dfa)) if is_exact(&nfa) && is_smaller(&nfa, &dfa) => Ok(nfa),
            (_, Some(dfa)) => Ok(dfa),
            (Some(nfa), None) if is_exact(&nfa) => Ok(nfa),
            // There can be no table, but a simulation stores a DFA with few edges in less space.
            (inexact, None) => {
                let sparse = self.builder.simulated(&minimal.dfa.clone().into(), self.budget);
                sparse.or_else(|obstacle| inexact.ok_or(obstacle))
            }
        }
    }

    /// Reports that there is no DFA for a type that needs one. The message begins with `lead`.
    fn refuse(&mut self, site: &Site, lead: &str, obstacle: &Obstacle) -> Reported {
        if self.budget.is_spent() {
            return self.report.limit(self.site, "this is too large to build", Limit::Work);
        }
        let item = self.builder.item;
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
            return self.report.limit(self.site, "this is too large to build", Limit::Work);
        }
        let remedies = match self.minimal {
            Some(_) => "split the language".to_owned(),
            None => self.remedies(&Obstacle::Unfinished).join(", or "),
        };
        let message =
            format!("this is too large to simulate: {}\nhelp: {remedies}", self.why(obstacle));
        self.report.error(self.site, message)
    }

    fn why(&self, obstacle: &Obstacle) -> String {
        let max_states = self.builder.max_states();
        match obstacle {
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
        let Some(minimal) = self.minimal else {
            let effort = self.builder.max_states().max(DEFAULT_MAX_STATES);
            let mut remedies = vec!["simplify the definition".to_owned()];
            if effort < MAX_MAX_STATES {
                remedies.push(format!(
                    "try harder with `#[max_states(N)]` above {effort} if the DFA is not far larger"
                ));
            }
            return remedies;
        };
        let states = minimal.dfa.len();
        let engine = self.builder.item.attributes.engine.as_ref().map(|(engine, _)| *engine);
        let raise = format!("raise the limit with `#[max_states({states})]`");
        let remedy = match obstacle {
            Obstacle::Work => "split the block: each has its own budget",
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
        self.builder.item.attributes.max_states.is_none_or(|limit| minimal.dfa.len() <= limit)
    }

    /// Whether this DFA can be built for `engine`.
    fn builds(&mut self, minimal: &Minimal, engine: Option<Engine>) -> bool {
        self.builder.deterministic(minimal, engine, self.reserve).is_ok()
    }

    /// Whether `#[engine(nfa)]` would build.
    fn simulates(&mut self) -> bool {
        self.builder.simulated(self.language, self.reserve).is_ok()
    }
}

fn is_smaller(nfa: &Plan, dfa: &Plan) -> bool {
    nfa.states < dfa.states && nfa.table_bytes() <= dfa.table_bytes() + SMALL_TABLE_BYTES
}
