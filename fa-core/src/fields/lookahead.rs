//! The DFA that reads a word backwards, and knows at each place which positions can finish it.
//!
//! With that, the preferred path needs no backtracking: it takes the first move to such a position.
//! The order of moves plays no part here, so this is the plain subset construction on the reversed
//! automaton. A state also has the kind of the symbol that it read last, for the next context.

use super::Tagged;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};

/// The steps to look up one subset.
const SUBSET_STEPS: usize = 30;
/// The steps to follow one edge, or to put one position in a subset.
const MEMBER_STEPS: usize = 4;

/// A DFA whose state `k` is the end of a word that has a neighbour of kind `k` after it.
#[derive(Debug)]
pub struct Lookahead {
    /// For each state, its positions. One past the last position stands for [`MATCH`].
    pub sets: Vec<Vec<usize>>,
    /// For each state and each class, the state before it. Where no word leads, it is 0.
    pub before: Vec<usize>,
}

impl Lookahead {
    /// The DFA, if it has at most `max_states` states.
    pub fn new(tagged: &Tagged, max_states: usize, budget: &mut Budget) -> Result<Self, Limit> {
        let nfa = &tagged.nfa;
        let contexts = &nfa.contexts;
        budget.spend(MEMBER_STEPS * nfa.edge_count())?;
        let reversed = nfa.reversed();
        let end = nfa.positions.len();
        let mut subsets = Interner::default();
        for kind in 0..contexts.kinds {
            subsets.intern(&[kind, end]);
        }
        let mut dfa = Lookahead { sets: Vec::new(), before: Vec::new() };
        while dfa.sets.len() < subsets.len() {
            if subsets.len() > max_states {
                return Err(Limit::DfaStates(max_states));
            }
            let (&after, set) = subsets.get(dfa.sets.len()).split_first().expect("it has a kind");
            let set = set.to_vec();
            budget.spend(SUBSET_STEPS * contexts.classes())?;
            let kinds = &contexts.kind_of[..contexts.classes()];
            let mut keys: Vec<Vec<usize>> = kinds.iter().map(|&kind| vec![kind]).collect();
            for kind in 0..contexts.kinds {
                for position in sources(&reversed, &set, contexts.between(kind, after), budget)? {
                    budget.spend(MEMBER_STEPS * nfa.label(position).len())?;
                    for &class in nfa.label(position) {
                        if kinds[class] == kind {
                            keys[class].push(position);
                        }
                    }
                }
            }
            for key in keys {
                dfa.before.push(if key.len() == 1 { 0 } else { subsets.intern(&key) });
            }
            dfa.sets.push(set);
        }
        Ok(dfa)
    }
}

/// The positions that one of `set` follows in `context`, in ascending order.
fn sources(
    reversed: &Positions,
    set: &[usize],
    context: usize,
    budget: &mut Budget,
) -> Result<Vec<usize>, Limit> {
    let mut sources = Vec::new();
    for &member in set {
        let state = reversed.positions.get(member).map_or(Positions::START, |found| found.state);
        let steps = reversed.follow(state, context);
        budget.spend(MEMBER_STEPS * (1 + 2 * steps.len()))?;
        sources.extend_from_slice(steps);
    }
    sources.sort_unstable();
    sources.dedup();
    sources.retain(|&source| source != MATCH);
    Ok(sources)
}
