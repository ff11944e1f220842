//! The closure operations that take one pass over an automaton.

use super::{ACCEPT, Automaton, Edge, REJECT, trim};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::limits::{Budget, Limit, check_nfa_size};

/// The steps that [`reverse`] takes for each unit of size.
pub(crate) const REVERSE_STEPS: usize = 10;
/// The steps that a complement takes for each state and class.
const COMPLEMENT_STEPS: usize = 8;

/// The DFA of all words.
pub fn universe(classes: usize) -> Automaton {
    let loops: Vec<_> = (0..classes).map(|class| (0, class, 0)).collect();
    Automaton::new(classes, vec![0], vec![ACCEPT], &loops)
}

/// `a` and `b` side by side, the states of `a` first.
pub fn union(mut a: Automaton, b: &Automaton) -> Automaton {
    let states = a.len();
    let edges = a.edge_count();
    a.starts.extend(b.starts.iter().map(|start| start + states));
    a.tags.extend_from_slice(&b.tags);
    a.offsets.extend(b.offsets[1..].iter().map(|offset| offset + edges));
    a.edges.extend(b.edges.iter().map(|edge| Edge { target: edge.target + states, ..*edge }));
    a
}

/// The words that a DFA rejects: the dead state is added, and acceptance is flipped.
pub fn complement(dfa: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    let dead = dfa.len();
    let cells = (dead + 1).saturating_mul(dfa.classes);
    check_nfa_size(dead + 1, cells)?;
    budget.spend(COMPLEMENT_STEPS * cells)?;
    let mut result = Automaton::empty(dfa.classes);
    result.starts.push(dfa.starts.first().copied().unwrap_or(dead));
    let to_dead: Vec<Edge> = (0..dfa.classes).map(|class| Edge { class, target: dead }).collect();
    for state in 0..dead {
        let mut row = to_dead.clone();
        for edge in dfa.edges(state) {
            row[edge.class] = *edge;
        }
        result.push(if dfa.accepts(state) { REJECT } else { ACCEPT }, &row);
    }
    result.push(ACCEPT, &to_dead);
    Ok(trim(&result))
}

/// The words of an NFA, backwards: edges turn around, and starts trade places with acceptance.
pub fn reverse(nfa: &Automaton) -> Automaton {
    let starts = (0..nfa.len()).filter(|&state| nfa.accepts(state)).collect();
    let mut tags = vec![REJECT; nfa.len()];
    for &start in &nfa.starts {
        tags[start] = ACCEPT;
    }
    let transitions: Vec<_> = nfa.transitions().map(|(p, class, q)| (q, class, p)).collect();
    Automaton::new(nfa.classes, starts, tags, &transitions)
}

/// The prefixes of the words of a trimmed NFA: every state accepts.
pub fn prefixes(mut nfa: Automaton) -> Automaton {
    nfa.tags.fill(ACCEPT);
    nfa
}

/// The words that have a proper prefix in the language of an ε-free NFA.
pub fn extensions(nfa: &Automaton) -> Automaton {
    let beyond = nfa.len();
    let sources = (0..beyond).filter(|&state| nfa.accepts(state)).chain([beyond]);
    let onward =
        sources.flat_map(|source| (0..nfa.classes).map(move |class| (source, class, beyond)));
    let transitions: Vec<_> =
        nfa.transitions().filter(|&(source, ..)| !nfa.accepts(source)).chain(onward).collect();
    let tags = std::iter::repeat_n(REJECT, beyond).chain([ACCEPT]).collect();
    trim(&Automaton::new(nfa.classes, nfa.starts.clone(), tags, &transitions))
}

/// Joins the classes that an ε-free automaton treats alike, and drops those it never reads.
pub fn merge_classes(automaton: &Automaton, classes: &Classes) -> (Automaton, Classes) {
    let mut columns = vec![Vec::new(); automaton.classes];
    for source in 0..automaton.len() {
        for edge in automaton.edges(source) {
            let column = &mut columns[edge.class];
            column.push(source);
            column.push(edge.target);
        }
    }
    let mut distinct = Interner::default();
    let mut is_first = Vec::new();
    let mut group = Vec::new();
    for column in &columns {
        let known = distinct.len();
        group.push((!column.is_empty()).then(|| distinct.intern(column)));
        is_first.push(distinct.len() > known);
    }
    let mut merged = Automaton::empty(distinct.len());
    merged.starts.clone_from(&automaton.starts);
    let mut row = Vec::new();
    for state in 0..automaton.len() {
        row.clear();
        for edge in automaton.edges(state) {
            if let (true, Some(class)) = (is_first[edge.class], group[edge.class]) {
                row.push(Edge { class, target: edge.target });
            }
        }
        merged.push(automaton.tags[state], &row);
    }
    (merged, classes.merged(&group))
}
