//! From expressions to automata.
//!
//! [`Terms`] holds the expressions, and [`compile`] turns some of them into [`Language`]s over
//! one set of classes. Nothing here recurses on an expression, so none is too deep.

mod compile;
mod decimal;
mod determinize;
mod intersect;
mod look;
mod regex;
mod term;
mod thompson;
mod units;

pub use compile::{Compiled, Failure, compile};
pub(crate) use look::{Side, holds as look_holds};
pub use regex::{Group, Regex, RegexError, Standalone, parse_regex, parse_regex_with_fields};
pub use term::{Graph, Term, TermId, Terms};

use self::determinize::minimize;
use self::intersect::intersect;
use crate::automaton::{self, Automaton, Tag};
use crate::limits::{Budget, Limit};

/// The steps that an intersection takes however small its operands are.
const INTERSECTION_STEPS: usize = 2000;
/// The states from which an NFA counts as a long list of words, whose complement is far larger.
const LONG_LIST_STATES: usize = 2048;
/// The steps that subtracting such a list for a simulation may take, and the edges that it may
/// give: about as many as the largest table holds.
const SUBTRACTION_STEPS: usize = 20_000_000;
const MAX_SUBTRACTED_EDGES: usize = 650_000;

/// The words that one NFA accepts and another does not. Both are trimmed and ε-free.
///
/// Keeping a subtraction unevaluated means that a complement needs no DFA until it is put inside
/// something else. It can be compared and simulated as it is.
#[derive(Clone, Debug)]
pub struct Language {
    /// The words that may be in the language.
    pub nfa: Automaton,
    /// The words that are not.
    pub except: Automaton,
}

/// A minimal DFA, and what it took to get there.
#[derive(Clone, Debug)]
pub struct Minimal {
    /// The DFA.
    pub dfa: Automaton,
    /// The states that it had before minimizing.
    pub subsets: usize,
}

impl From<Automaton> for Language {
    fn from(nfa: Automaton) -> Self {
        Language { except: Automaton::empty(nfa.classes), nfa }
    }
}

impl Language {
    /// One NFA for several, in which the `i`th accepts with the tag `i + 1`.
    pub fn tagged(classes: usize, parts: impl IntoIterator<Item = Automaton>) -> Self {
        let mut all = Automaton::empty(classes);
        for (mut part, tag) in parts.into_iter().zip(1..) {
            part.tags.iter_mut().for_each(|old: &mut Tag| *old *= tag);
            all = automaton::union(all, &part);
        }
        all.into()
    }

    /// The minimal DFA, if it has at most `max_states` states.
    pub fn minimal(&self, max_states: usize, budget: &mut Budget) -> Result<Minimal, Limit> {
        let minimal = self.try_minimal(max_states, budget)?;
        (minimal.dfa.len() <= max_states).then_some(minimal).ok_or(Limit::DfaStates(max_states))
    }

    /// The minimal DFA, even if it is somewhat larger than `max_states`: the bound only sets how
    /// hard to try.
    pub fn try_minimal(&self, max_states: usize, budget: &mut Budget) -> Result<Minimal, Limit> {
        if self.except.is_empty() && !self.nfa.is_empty() && self.nfa.is_deterministic() {
            return Ok(Minimal { dfa: minimize(&self.nfa, budget)?, subsets: self.nfa.len() });
        }
        let dfa = self.determinize(false, max_states, budget)?;
        Ok(Minimal { dfa: minimize(&dfa, budget)?, subsets: dfa.len() })
    }

    /// One trimmed, ε-free NFA for the language.
    pub fn plain(&self, max_states: usize, budget: &mut Budget) -> Result<Automaton, Limit> {
        if self.except.is_empty() {
            budget.spend(self.nfa.len())?;
            return Ok(self.nfa.clone());
        }
        match budget.optional(usize::MAX, |budget| self.try_minimal(max_states, budget))? {
            Some(minimal) => Ok(minimal.dfa),
            None => {
                let outside = complement(&self.except, max_states, budget)?;
                automaton::intersection(&self.nfa, &outside, budget)
            }
        }
    }

    /// One trimmed, ε-free NFA for the language, for which only `except` is determinized. It is
    /// meant to be simulated, so it is given up if the two sides are far cheaper left apart.
    pub fn subtracted(&self, max_states: usize, budget: &mut Budget) -> Result<Automaton, Limit> {
        if self.except.is_empty() {
            return Ok(self.nfa.clone());
        }
        let outside = complement(&self.except, max_states, budget)?;
        let product = |budget: &mut Budget| automaton::intersection(&self.nfa, &outside, budget);
        if self.except.len() < LONG_LIST_STATES {
            return product(budget);
        }
        let nfa = budget.attempt(SUBTRACTION_STEPS, product)?;
        nfa.filter(|nfa| nfa.edge_count() <= MAX_SUBTRACTED_EDGES).ok_or(Limit::NfaSize)
    }

    /// The words in both languages.
    pub fn and(&self, other: &Language, budget: &mut Budget) -> Result<Language, Limit> {
        budget.spend(INTERSECTION_STEPS + self.except.size() + other.except.size())?;
        Ok(Language {
            nfa: intersect(&self.nfa, &other.nfa, budget)?,
            except: automaton::union(self.except.clone(), &other.except),
        })
    }

    /// The words that are not in the language.
    pub fn not(&self, max_states: usize, budget: &mut Budget) -> Result<Language, Limit> {
        budget.spend(self.nfa.size() + self.except.size())?;
        if self.except.is_empty() {
            let nfa = automaton::universe(self.nfa.classes);
            return Ok(Language { nfa, except: self.nfa.clone() });
        }
        match budget.optional(usize::MAX, |budget| complement(&self.nfa, max_states, budget))? {
            Some(outside) => Ok(automaton::union(outside, &self.except).into()),
            None => Language::from(self.plain(max_states, budget)?).not(max_states, budget),
        }
    }

    /// The words of the language that are not in `other`.
    pub fn minus(
        &self,
        other: &Language,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Language, Limit> {
        if !other.except.is_empty() {
            return self.and(&other.not(max_states, budget)?, budget);
        }
        budget.spend(self.nfa.size() + self.except.size() + other.nfa.size())?;
        let except = automaton::union(self.except.clone(), &other.nfa);
        Ok(Language { nfa: self.nfa.clone(), except })
    }

    /// The words of the language that have no proper prefix in it.
    pub fn shortest(&self, max_states: usize, budget: &mut Budget) -> Result<Language, Limit> {
        Ok(minimize(&self.determinize(true, max_states, budget)?, budget)?.into())
    }
}

fn complement(nfa: &Automaton, max_states: usize, budget: &mut Budget) -> Result<Automaton, Limit> {
    let dfa = Language::from(nfa.clone()).try_minimal(max_states, budget)?.dfa;
    automaton::complement(&dfa, budget)
}
