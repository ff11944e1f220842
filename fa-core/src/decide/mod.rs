//! Questions about languages. Each answer is exact, and each "no" has a shortest witness.

mod ambiguity;
mod antichain;
mod measure;
mod written;

pub use ambiguity::{Ambiguity, ambiguity};
pub use measure::{Pump, Size, count, max_len, pump, words};
pub use written::{Choice, Expanded, Redundancy};

use crate::automaton::{self, Automaton, Class, State};
use crate::classes::Spelling;
use crate::language::Language;
use crate::limits::{Budget, Limit};

/// The steps to look up a node of a search, or to go on from it.
const NODE_STEPS: usize = 20;
/// The steps for each symbol of a word that is run, and for each state that is active after it.
const RUN_STEPS: usize = 30;

/// A word of classes.
pub type Word = Vec<Class>;

/// A shortest word of a language, printable if one of that length is.
pub fn shortest_word(
    language: &Language,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    antichain::uncovered(&language.nfa, &language.except, spelling, budget)
}

/// A shortest word that is in `a` and not in `b`.
pub fn shortest_outside(
    a: &Language,
    b: &Language,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    // Such a word is one that the NFA of `b` rejects, or one that `b` subtracts.
    let covers = automaton::union(a.except.clone(), &b.nfa);
    let rejected = antichain::uncovered(&a.nfa, &covers, spelling, budget)?;
    if b.except.is_empty() {
        return Ok(rejected);
    }
    let subtracted = shortest_word(&a.and(&b.except.clone().into(), budget)?, spelling, budget)?;
    Ok([rejected, subtracted].into_iter().flatten().min_by_key(|word| quality(word, spelling)))
}

/// A shortest word that is in just one of two languages, and whether that one is `a`.
pub fn shortest_difference(
    a: &Language,
    b: &Language,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<(Word, bool)>, Limit> {
    let left = shortest_outside(a, b, spelling, budget)?.map(|word| (word, true));
    let right = shortest_outside(b, a, spelling, budget)?.map(|word| (word, false));
    Ok([left, right].into_iter().flatten().min_by_key(|(word, _)| quality(word, spelling)))
}

/// Sorts the better witness first.
fn quality(word: &[Class], spelling: &Spelling) -> (usize, bool, Vec<usize>) {
    let ranks = word.iter().map(|&class| spelling.rank[class]).collect();
    (word.len(), !spelling.is_printable(word), ranks)
}

/// What happens when a language reads a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The word is in the language.
    Accepted,
    /// No path reads the symbol at this index.
    StuckAt(usize),
    /// The whole word is read, but not accepted.
    Unfinished,
    /// The word is among those that are subtracted.
    Subtracted,
}

/// Runs a language on a word, in which `None` is a symbol outside the alphabet.
pub fn run(
    language: &Language,
    word: &[Option<Class>],
    budget: &mut Budget,
) -> Result<Verdict, Limit> {
    Ok(match run_nfa(&language.nfa, word, budget)? {
        Verdict::Accepted if run_nfa(&language.except, word, budget)? == Verdict::Accepted => {
            Verdict::Subtracted
        }
        verdict => verdict,
    })
}

fn run_nfa(nfa: &Automaton, word: &[Option<Class>], budget: &mut Budget) -> Result<Verdict, Limit> {
    let mut active = nfa.starts.clone();
    for (index, &class) in word.iter().enumerate() {
        active = class.map_or(Vec::new(), |class| successors(nfa, &active, class));
        budget.spend(RUN_STEPS * (1 + active.len()))?;
        if active.is_empty() {
            return Ok(Verdict::StuckAt(index));
        }
    }
    let accepted = active.iter().any(|&state| nfa.accepts(state));
    Ok(if accepted { Verdict::Accepted } else { Verdict::Unfinished })
}

/// The length of the shortest prefix of `word` that an ε-free NFA accepts, or else of `word`.
pub fn first_accepted(nfa: &Automaton, word: &[Class]) -> usize {
    let mut active = nfa.starts.clone();
    let is_accepted = |&class: &Class| {
        let accepted = active.iter().any(|&state| nfa.accepts(state));
        active = successors(nfa, &active, class);
        accepted
    };
    word.iter().position(is_accepted).unwrap_or(word.len())
}

/// The states that an ε-free NFA reaches from `states` on `class`.
pub(crate) fn successors(nfa: &Automaton, states: &[State], class: Class) -> Vec<State> {
    let edges = states.iter().flat_map(|&state| nfa.edges_on(state, class));
    let mut targets: Vec<State> = edges.map(|edge| edge.target).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// The tree of a breadth-first search: each node's parent, and the class that led from it.
#[derive(Default)]
struct Trail(Vec<Option<(usize, Class)>>);

/// Nodes of a [`Trail`] in a row, and the word along them.
struct Path {
    nodes: Vec<usize>,
    word: Word,
}

impl Trail {
    /// The way from a root to `node`.
    fn to(&self, mut node: usize) -> Path {
        let mut nodes = vec![node];
        let mut word = Vec::new();
        while let Some((parent, class)) = self.0[node] {
            nodes.push(parent);
            word.push(class);
            node = parent;
        }
        nodes.reverse();
        word.reverse();
        Path { nodes, word }
    }
}
