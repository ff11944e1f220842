//! NFAs, and the operations on them.

use super::{Dfa, Error, ErrorKind, Labelled, alphabet};
use crate::automaton;
use crate::case::Case;
use crate::classes::Spelling;
use crate::decide::{self, Word};
use crate::language::{Language, Term, TermId, Terms, compile, parse_regex};
use crate::limits::{Budget, DEFAULT_MAX_STATES, Limit, MAX_MAX_STATES, MAX_REPETITION};

/// A nondeterministic automaton over `char`, trimmed and without ε-edges.
///
/// Each method that can fail does so only at one of the [limits](crate#limits), unless it says
/// otherwise.
#[derive(Clone, Debug)]
pub struct Nfa(pub(super) Labelled);

impl Nfa {
    /// The words that a pattern in the syntax of the `regex` crate matches whole.
    ///
    /// Anchors and word boundaries see the pattern's own text, whatever it is combined with later.
    ///
    /// # Errors
    ///
    /// Also if the pattern is not valid.
    pub fn from_regex(pattern: &str) -> Result<Nfa, Error> {
        Nfa::from_term(|terms, budget| match parse_regex(terms, pattern, Case::Exact, budget) {
            Ok(regex) => Ok(regex.term),
            Err(_) if budget.is_spent() => Err(Error::limit(Limit::Work)),
            Err(error) => Err(Error::pattern(error)),
        })
    }

    pub(super) fn from_term(
        add: impl FnOnce(&mut Terms, &mut Budget) -> Result<TermId, Error>,
    ) -> Result<Nfa, Error> {
        let mut terms = Terms::new(alphabet());
        let budget = &mut Budget::default();
        let root = add(&mut terms, budget)?;
        let mut compiled =
            compile(&terms, &[root], DEFAULT_MAX_STATES, budget).map_err(Error::failure)?;
        let automaton = compiled.plain(root, budget).map_err(Error::failure)?;
        let (automaton, classes) = automaton::merge_classes(&automaton, &compiled.classes);
        Ok(Nfa(Labelled { automaton, classes }))
    }

    fn unary(&self, term: impl FnOnce(TermId) -> Term) -> Result<Nfa, Error> {
        Nfa::from_term(|terms, _| {
            let operand = self.0.term(terms);
            Ok(terms.add(term(operand)))
        })
    }

    fn binary(&self, other: &Nfa, term: fn(TermId, TermId) -> Term) -> Result<Nfa, Error> {
        Nfa::from_term(|terms, _| {
            let left = self.0.term(terms);
            let right = other.0.term(terms);
            Ok(terms.add(term(left, right)))
        })
    }

    /// The words of either.
    pub fn union(&self, other: &Nfa) -> Result<Nfa, Error> {
        self.binary(other, |a, b| Term::Union(vec![a, b]))
    }

    /// The words of both.
    pub fn intersection(&self, other: &Nfa) -> Result<Nfa, Error> {
        self.binary(other, Term::And)
    }

    /// The words of this one that are not in `other`.
    pub fn difference(&self, other: &Nfa) -> Result<Nfa, Error> {
        self.binary(other, Term::Minus)
    }

    /// A word of this one, and then a word of `other`.
    pub fn concat(&self, other: &Nfa) -> Result<Nfa, Error> {
        self.binary(other, |a, b| Term::Concat(vec![a, b]))
    }

    /// All other strings.
    pub fn complement(&self) -> Result<Nfa, Error> {
        self.unary(Term::Not)
    }

    /// The words, backwards.
    pub fn reverse(&self) -> Result<Nfa, Error> {
        self.unary(Term::Reverse)
    }

    /// At least `min` words in a row, and at most `max`. The Kleene star is `repeat(0, None)`.
    ///
    /// # Errors
    ///
    /// Also if `max` is less than `min`.
    pub fn repeat(&self, min: usize, max: Option<usize>) -> Result<Nfa, Error> {
        match max.unwrap_or(min) {
            most if most < min => {
                Err(Error::new(ErrorKind::Argument, "the minimum is greater than the maximum"))
            }
            ..=MAX_REPETITION => self.unary(|operand| Term::Repeat(operand, min, max)),
            _ => Err(Error::new(
                ErrorKind::TooLarge,
                format!("the count passes the limit of {MAX_REPETITION}"),
            )),
        }
    }

    /// An equivalent DFA, provided that the minimal one has at most 16,384 states.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        self.determinize_up_to(DEFAULT_MAX_STATES)
    }

    /// An equivalent DFA, provided that the minimal one has at most `max_states` states, and at
    /// most 1,000,000.
    pub fn determinize_up_to(&self, max_states: usize) -> Result<Dfa, Error> {
        let max_states = max_states.min(MAX_MAX_STATES);
        let dfa = Language::from(self.0.automaton.clone()).determinize(
            false,
            max_states,
            &mut Budget::default(),
        );
        let automaton = automaton::trim(&dfa.map_err(Error::limit)?);
        if automaton.len() > max_states && automaton::minimize(&automaton).len() > max_states {
            return Err(Error::limit(Limit::DfaStates(max_states)));
        }
        Ok(Dfa(Labelled { automaton, classes: self.0.classes.clone() }))
    }

    /// A shortest word of this one that is not in `other`, or `None` if `other` has them all.
    ///
    /// Neither is determinized. The word is printable if one of its length is.
    pub fn word_outside(&self, other: &Nfa) -> Result<Option<String>, Error> {
        self.witness(other, decide::shortest_outside)
    }

    /// A shortest word that only one of the two has, or `None` if they are equivalent.
    pub fn word_that_differs(&self, other: &Nfa) -> Result<Option<String>, Error> {
        self.witness(other, |a, b, spelling, budget| {
            Ok(decide::shortest_difference(a, b, spelling, budget)?.map(|(word, _)| word))
        })
    }

    fn witness(
        &self,
        other: &Nfa,
        find: impl FnOnce(&Language, &Language, &Spelling, &mut Budget) -> Result<Option<Word>, Limit>,
    ) -> Result<Option<String>, Error> {
        let mut terms = Terms::new(alphabet());
        let budget = &mut Budget::default();
        let roots = [self.0.term(&mut terms), other.0.term(&mut terms)];
        let mut compiled =
            compile(&terms, &roots, DEFAULT_MAX_STATES, budget).map_err(Error::failure)?;
        let [a, b] = roots.map(|root| compiled.language(root, budget).map_err(Error::failure));
        let spelling = compiled.classes.spelling(terms.alphabet());
        let word = find(&a?, &b?, &spelling, budget).map_err(Error::limit)?;
        Ok(word.map(|word| spelling.spell(&word).into_iter().filter_map(char::from_u32).collect()))
    }

    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        self.0.accepts(word)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.0.automaton.len()
    }

    /// The automaton in the language of Graphviz.
    pub fn to_dot(&self) -> String {
        self.0.to_dot()
    }
}
