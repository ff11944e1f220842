//! What a DFA and an NFA both have.

use fa_core::__private::{Alphabet, Automaton, Classes, words};

use crate::tables::Columns;

pub struct Outline {
    pub columns: Columns,
    /// The states of the minimal DFA or of the NFA, without the dead one.
    pub states: usize,
    /// Some shortest words, as literals.
    pub examples: Vec<String>,
}

/// The words for an [`Outline`].
pub(crate) fn examples(
    automaton: &Automaton,
    classes: &Classes,
    alphabet: &Alphabet,
) -> Vec<String> {
    const WANTED: usize = 4;
    const STEPS: usize = 300;
    const LONGEST: usize = 60;
    let spelling = classes.spelling(alphabet);
    let mut words = words(automaton, &spelling, WANTED, STEPS);
    words.retain(|word| word.len() <= LONGEST);
    words.iter().map(|word| alphabet.word(&spelling.spell(word))).collect()
}
