//! The public API: automata over `char` that each carry their own classes.

mod builder;
mod dfa;
mod error;
mod finishing;
mod nfa;
mod words;

pub use builder::{NfaBuilder, StateId};
pub use dfa::Dfa;
pub use error::{Error, ErrorKind};
pub use nfa::Nfa;
pub use words::Words;

use crate::alphabet::{Alphabet, Kind};
use crate::automaton::{Automaton, State};
use crate::classes::Classes;
use crate::decide;
use crate::diagram::Diagram;
use crate::language::{Graph, Term, TermId, Terms};

fn alphabet() -> Alphabet {
    Alphabet::full(Kind::Chars)
}

/// An ε-free automaton, and what its classes stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Labelled {
    automaton: Automaton,
    classes: Classes,
}

impl Labelled {
    /// The automaton as a term, to be combined with others whose classes differ.
    fn term(&self, terms: &mut Terms) -> TermId {
        let Labelled { automaton, classes } = self;
        let sets: Vec<_> =
            (0..classes.len()).map(|c| terms.add(Term::Set(classes.members(c).clone()))).collect();
        terms.add(Term::Graph(Graph {
            states: automaton.len(),
            starts: automaton.starts.clone(),
            accepting: (0..automaton.len()).filter(|&state| automaton.accepts(state)).collect(),
            edges: automaton.transitions().map(|(p, class, q)| (p, sets[class], q)).collect(),
        }))
    }

    fn accepts(&self, word: &str) -> bool {
        let step = |active: Vec<State>, c: char| {
            let next = decide::successors(&self.automaton, &active, self.classes.of(c.into())?);
            (!next.is_empty()).then_some(next)
        };
        let end = word.chars().try_fold(self.automaton.starts.clone(), step);
        end.is_some_and(|active| active.iter().any(|&state| self.automaton.accepts(state)))
    }

    fn to_dot(&self) -> String {
        let name = |state: State| state.to_string();
        Diagram::new(&self.automaton, &self.classes, &alphabet(), &name, usize::MAX, usize::MAX)
            .dot()
    }
}
