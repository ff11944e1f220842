//! DFAs.

use super::{Labelled, Nfa, Words};
use crate::automaton;

/// A deterministic automaton over `char`, without its dead state.
///
/// Two are equal if they have the same states and edges. After [`minimize`](Self::minimize), that
/// is just if they have the same language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(pub(super) Labelled);

impl Dfa {
    /// The equivalent DFA with the fewest states.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        let minimal = automaton::minimize(&self.0.automaton);
        let (automaton, classes) = automaton::merge_classes(&minimal, &self.0.classes);
        Dfa(Labelled { automaton, classes })
    }

    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        let Labelled { automaton, classes } = &self.0;
        let run = |start| {
            word.chars().try_fold(start, |state, c| automaton.step(state, classes.of(c.into())?))
        };
        automaton.starts.first().copied().and_then(run).is_some_and(|end| automaton.accepts(end))
    }

    /// All words of the language: shorter ones first, and those of one length by code point.
    pub fn words(&self) -> Words<'_> {
        Words::new(&self.0)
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

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Nfa {
        Nfa(dfa.0)
    }
}
