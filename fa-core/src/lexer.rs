//! The DFA that finds tokens, and how far it can read in vain.
//!
//! A token with an anchor, a word boundary or a guard is a language of *framed* words, each with its
//! two neighbours around it. The minimal DFA of those first reads the neighbour before a token, and
//! has the token's tag one step late. Here that becomes a start for each neighbour, and a tag on
//! each edge.

use crate::automaton::{Automaton, Edge, REJECT, State, Tag};
use crate::classes::Classes;
use crate::intern::Interner;

/// A DFA that tells before each neighbour which token ends there. The neighbours are its classes,
/// then all that is in none, and last the edge of the input.
#[derive(Debug)]
pub struct TokenDfa {
    /// The classes.
    pub classes: Classes,
    /// Its edges. Its starts and its tags mean nothing.
    pub dfa: Automaton,
    /// For each neighbour, the state in which a scan starts after it.
    pub starts: Vec<Option<State>>,
    /// For each state, a tag for each neighbour, or just one if they do not matter.
    ends: Vec<Vec<Tag>>,
}

/// How a lexer can read in vain without bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overrun {
    /// So many symbols after its last token, a scan is in or past a cycle that passes no token.
    pub lead: usize,
    /// The most such states that scans can be in at one place.
    pub states: usize,
}

impl TokenDfa {
    /// That of a minimal DFA with a tag for each token.
    pub fn plain(dfa: Automaton, classes: Classes) -> Self {
        let starts = vec![dfa.starts.first().copied(); classes.len() + 2];
        TokenDfa { ends: dfa.tags.iter().map(|&tag| vec![tag]).collect(), classes, dfa, starts }
    }

    /// That of the minimal DFA of framed words, whose neighbours are numbered after `atoms`.
    pub fn framed(framed: &Automaton, atoms: &Classes) -> Self {
        // For each neighbour, the target from each state. Those that agree on all become one class.
        let mut columns = vec![vec![NONE; framed.len()]; atoms.len() + 2];
        for (source, neighbour, target) in framed.transitions() {
            columns[neighbour][source] = target;
        }
        let mut distinct = Interner::default();
        let groups: Vec<_> =
            columns[..atoms.len()].iter().map(|column| Some(distinct.intern(column))).collect();
        let mut kept: Vec<&[State]> =
            (0..distinct.len()).map(|class| distinct.get(class)).collect();
        kept.extend(columns[atoms.len()..].iter().map(Vec::as_slice));

        // States that differ only in the token that they have passed become one.
        let mut rows = Interner::default();
        let mut number = |state: State| {
            let row = || kept.iter().map(|column| column[state]).collect::<Vec<_>>();
            (state != NONE && !framed.edges(state).is_empty()).then(|| rows.intern(&row()))
        };
        let is_start = |state: &State| framed.starts.contains(state);
        let numbers: Vec<_> = (0..framed.len())
            .map(|state| if is_start(&state) { None } else { number(state) })
            .collect();
        let number = |state: State| *numbers.get(state)?;

        let mut dfa = Automaton::empty(distinct.len());
        let mut ends = Vec::new();
        for row in (0..rows.len()).map(|state| rows.get(state)) {
            let edge = |(class, &target)| Some(Edge { class, target: number(target)? });
            dfa.push(REJECT, &row.iter().enumerate().filter_map(edge).collect::<Vec<_>>());
            ends.push(
                row.iter().map(|&target| *framed.tags.get(target).unwrap_or(&REJECT)).collect(),
            );
        }
        let starts = kept.iter().map(|column| number(column[*framed.starts.first()?])).collect();
        TokenDfa { classes: atoms.merged(&groups), dfa, starts, ends }
    }

    /// The token that ends in `state` before a `neighbour`.
    pub fn end(&self, state: State, neighbour: usize) -> Tag {
        let ends = &self.ends[state];
        ends[neighbour.min(ends.len() - 1)]
    }

    /// How it can read in vain, unless that has a bound.
    ///
    /// Of the edges that pass no token, the states that no other leads to are taken away one by
    /// one. Those that are left are in or past a cycle.
    pub fn overrun(&self) -> Option<Overrun> {
        let states = self.dfa.len();
        let in_vain = |state: State| {
            let is_accepting = self.ends[state].iter().all(|&tag| tag != REJECT);
            let edges = if is_accepting { &[] } else { self.dfa.edges(state) };
            edges.iter().filter(move |edge| self.end(state, edge.class) == REJECT)
        };
        let mut edges_into = vec![0_usize; states];
        for edge in (0..states).flat_map(in_vain) {
            edges_into[edge.target] += 1;
        }
        let mut depths = vec![0; states];
        let mut deepest = 0;
        let mut free: Vec<State> = (0..states).filter(|&state| edges_into[state] == 0).collect();
        while let Some(state) = free.pop() {
            deepest = deepest.max(depths[state]);
            for &Edge { target, .. } in in_vain(state) {
                depths[target] = depths[target].max(depths[state] + 1);
                edges_into[target] -= 1;
                free.extend((edges_into[target] == 0).then_some(target));
            }
        }

        // All scans at one place have just read the same class.
        let mut targets = vec![Vec::new(); self.dfa.classes];
        for edge in (0..states).flat_map(in_vain).filter(|edge| edges_into[edge.target] > 0) {
            targets[edge.class].push(edge.target);
        }
        let count = |mut targets: Vec<State>| {
            targets.sort_unstable();
            targets.dedup();
            targets.len()
        };
        let states = targets.into_iter().map(count).max().filter(|&states| states > 0)?;
        // One symbol leaves the last token, and one more enters a cycle.
        Some(Overrun { lead: deepest + 2, states })
    }
}

/// In a column: there is no edge.
const NONE: State = State::MAX;
