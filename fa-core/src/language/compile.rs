//! Evaluates terms to languages, operands first.
//!
//! Union, concatenation, repetition and written automata are wired into one ε-NFA. Every other
//! operation works on the finished automata of its operands, and a copy of its result is wired in
//! wherever it is used.

use std::collections::HashMap;

use super::thompson::{Piece, Wiring};
use super::units::Bulk;
use super::{Language, Term, TermId, Terms, look};
use crate::automaton::{self, Automaton, REVERSE_STEPS};
use crate::classes::Classes;
use crate::limits::{Budget, Limit};

/// How many terms of the store one step sets up a mark for.
const TERMS_PER_STEP: usize = 2;
/// The steps for each use of a term as an operand, and for each term that is used.
const OPERAND_STEPS: usize = 2;
const TERM_STEPS: usize = 30;

/// A limit, and the term that met it.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// The limit.
    pub limit: Limit,
    /// The term.
    pub term: TermId,
}

impl Failure {
    /// Blames `term` for a limit.
    pub(crate) fn at(term: TermId) -> impl Fn(Limit) -> Failure {
        move |limit| Failure { limit, term }
    }
}

/// Some terms, ready to be turned into automata over the same classes.
#[derive(Debug)]
pub struct Compiled<'a> {
    terms: &'a Terms,
    /// The classes that the terms tell apart.
    pub classes: Classes,
    /// How hard operations that need a DFA try.
    pub max_states: usize,
    /// The results of the operations that cannot be wired.
    pub(super) results: HashMap<TermId, Language>,
    pub(super) pieces: Vec<Option<Piece>>,
}

/// Prepares the non-empty `roots`, and all that they are made of. Operations that need a DFA try
/// as hard as `max_states` says.
pub fn compile<'a>(
    terms: &'a Terms,
    roots: &[TermId],
    max_states: usize,
    budget: &mut Budget,
) -> Result<Compiled<'a>, Failure> {
    let at_root = |limit| Failure { limit, term: roots[0] };
    let used = used_by(terms, roots, budget).map_err(at_root)?;
    let sets: Vec<_> = used.iter().filter_map(|&id| terms.as_set(id)).collect();
    let classes = Classes::new(&terms.alphabet().symbols, &sets, budget).map_err(at_root)?;
    let pieces = vec![None; used.last().map_or(0, |id| id.0 + 1)];
    let mut compiled = Compiled { terms, classes, max_states, results: HashMap::new(), pieces };
    let mut bulks = vec![Bulk::default(); compiled.pieces.len()];
    for &id in &used {
        compiled.evaluate(id, budget)?;
        if !terms.units.is_empty() {
            bulks[id.0] = compiled.bulk(id, &bulks);
        }
        // The last term is a root, and is wired into nothing.
        if terms.units.contains(&id) && used.last() != Some(&id) {
            bulks[id.0] = compiled.condense(id, bulks[id.0], budget)?;
        }
    }
    Ok(compiled)
}

/// The terms that `roots` need, operands first.
fn used_by(terms: &Terms, roots: &[TermId], budget: &mut Budget) -> Result<Vec<TermId>, Limit> {
    budget.spend(terms.len() / TERMS_PER_STEP)?;
    let mut seen = vec![false; terms.len()];
    let mut stack = roots.to_vec();
    let mut used = Vec::new();
    while let Some(id) = stack.pop() {
        budget.spend(OPERAND_STEPS)?;
        if !std::mem::replace(&mut seen[id.0], true) {
            budget.spend(TERM_STEPS)?;
            used.push(id);
            stack.extend(terms[id].operands());
        }
    }
    used.sort_by_key(|id| id.0);
    Ok(used)
}

impl<'a> Compiled<'a> {
    /// For a search under `Rule::First` in which nothing is wired in whole, as in a regex. It needs no
    /// language.
    pub fn none(terms: &'a Terms) -> Self {
        let classes = Classes::none();
        Compiled { terms, classes, max_states: 0, results: HashMap::new(), pieces: Vec::new() }
    }

    pub(crate) fn terms(&self) -> &'a Terms {
        self.terms
    }

    /// The language of a root, or of any term that one is made of.
    pub fn language(&mut self, id: TermId, budget: &mut Budget) -> Result<Language, Failure> {
        if let Some(result) = self.results.get(&id) {
            return Ok(result.clone());
        }
        let nfa = self.epsilon_nfa(id, budget)?;
        Ok(automaton::simplify(&nfa, budget).map_err(Failure::at(id))?.into())
    }

    /// The language as one trimmed, ε-free NFA.
    pub fn plain(&mut self, id: TermId, budget: &mut Budget) -> Result<Automaton, Failure> {
        self.language(id, budget)?.plain(self.max_states, budget).map_err(Failure::at(id))
    }

    /// The NFA of a term as it is wired, ε-edges and all.
    pub fn epsilon_nfa(&mut self, id: TermId, budget: &mut Budget) -> Result<Automaton, Failure> {
        Ok(self.wire(id, budget)?.finish().0)
    }

    fn wire(&mut self, root: TermId, budget: &mut Budget) -> Result<Wiring, Failure> {
        let mut wiring = Wiring::new(self.classes.len(), self.terms, root);
        while let Some(id) =
            wiring.run(self.terms, &self.pieces, budget).map_err(Failure::at(root))?
        {
            let nfa = self.results[&id].plain(self.max_states, budget).map_err(Failure::at(id))?;
            self.pieces[id.0] = Some(Piece::Automaton(nfa.into()));
        }
        Ok(wiring)
    }

    fn evaluate(&mut self, id: TermId, budget: &mut Budget) -> Result<(), Failure> {
        let max_states = self.max_states;
        let result = match self.terms[id] {
            Term::Set(ref set) => {
                self.pieces[id.0] = Some(Piece::Classes(self.classes.covering(set)));
                return Ok(());
            }
            Term::Concat(_)
            | Term::Union(_)
            | Term::Repeat(..)
            | Term::Graph(_)
            | Term::Look(_)
            | Term::NotAfter(_)
            | Term::NotBefore(_)
            | Term::Lazy(_)
            | Term::Field(..)
            | Term::Ordered(..) => {
                return Ok(());
            }
            Term::Not(a) => self.language(a, budget)?.not(max_states, budget),
            Term::And(a, b) => self.language(a, budget)?.and(&self.language(b, budget)?, budget),
            Term::Minus(a, b) => {
                self.language(a, budget)?.minus(&self.language(b, budget)?, max_states, budget)
            }
            Term::Xor(a, b) => xor(self.plain(a, budget)?, self.plain(b, budget)?, budget),
            Term::Reverse(a) => {
                let Language { nfa, except } = self.language(a, budget)?;
                budget.spend(REVERSE_STEPS * (nfa.size() + except.size())).map(|()| Language {
                    nfa: automaton::reverse(&nfa),
                    except: automaton::reverse(&except),
                })
            }
            Term::Prefixes(a) => Ok(automaton::prefixes(self.plain(a, budget)?).into()),
            Term::Shortest(a) => self.language(a, budget)?.shortest(max_states, budget),
            Term::Anchored(a, _) => {
                let (nfa, looks) = self.wire(a, budget)?.finish();
                look::resolve(&nfa, &looks, &self.classes, budget).map(Language::from)
            }
        };
        self.results.insert(id, result.map_err(Failure::at(id))?);
        Ok(())
    }
}

fn xor(a: Automaton, b: Automaton, budget: &mut Budget) -> Result<Language, Limit> {
    let nfa = automaton::union(a.clone(), &b);
    let except = Language::from(a).and(&b.into(), budget)?.nfa;
    Ok(Language { nfa, except })
}
