//! Language inclusion without the DFA, by antichains.
//!
//! To find a word that `a` accepts and `b` does not, explore pairs of one state of `a` and the
//! subset that `b` reaches on the same word. A pair need not be explored if one with the same
//! state and a smaller subset is: whatever the larger subset rejects, the smaller rejects too.
//! That usually leaves few pairs, though the problem is PSPACE-complete. Some languages have far fewer
//! when they are read backwards, so both directions get a turn.
//!
//! The search is breadth first, and a pair only ever yields to one that is no deeper, so the first
//! counterexample is a shortest one.

use super::{Trail, Word};
use crate::automaton::{
    Acceptance, Automaton, Class, Compact, Edge, REJECT, REVERSE_STEPS, State, Subsets, reverse,
};
use crate::classes::Spelling;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};

/// The steps for each direction, first on the automata as they are and then on compact ones. After
/// that, comparing subsets has cost more than it is likely to save.
const FIRST_ROUND_STEPS: usize = 2_000_000;
const SECOND_ROUND_STEPS: usize = 30_000_000;
/// The steps for each unit of size, to see whether an automaton is a DFA and to set up its subsets.
const SETUP_STEPS: usize = 2;
/// The steps to list the moves of a pair, and to look a pair up.
const MOVES_STEPS: usize = 20;
const VISIT_STEPS: usize = 25;
/// The steps to compare two subsets, and the members that each further step compares.
const COMPARISON_STEPS: usize = 3;
const MEMBERS_PER_STEP: usize = 4;

/// A shortest word of `a` that is not in `b`, printable if one of that length is.
pub(super) fn uncovered(
    a: &Automaton,
    b: &Automaton,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    budget.spend(SETUP_STEPS * b.size())?;
    let wanted = Wanted { spelling, printable_up_to: None };
    match find(a, b, wanted, budget)? {
        Some(word) if !spelling.is_printable(&word) => {
            let printable = Wanted { printable_up_to: Some(word.len()), ..wanted };
            Ok(find(a, b, printable, budget)?.or(Some(word)))
        }
        found => Ok(found),
    }
}

/// The words to search: all of them, or only the printable ones up to some length.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    spelling: &'a Spelling,
    printable_up_to: Option<usize>,
}

/// Gives each way of searching its turn, until one finishes.
fn find(
    a: &Automaton,
    b: &Automaton,
    wanted: Wanted<'_>,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    // The subsets of a DFA are singletons, and never contain each other.
    if b.is_deterministic() {
        return Search::new(a, Subsets::new(b)).run(wanted, budget);
    }
    let search = |a: &Automaton, subsets: Subsets<'_>, budget: &mut Budget| {
        Search::new(a, subsets).with_antichains().run(wanted, budget)
    };
    let backwards = |budget: &mut Budget| {
        budget.spend(REVERSE_STEPS * (a.size() + b.size()))?;
        let found = search(&reverse(a), Subsets::new(&reverse(b)), budget)?;
        Ok(found.map(|word| word.into_iter().rev().collect()))
    };
    let forwards = |budget: &mut Budget| search(a, Subsets::new(b), budget);
    if let Some(found) = budget.attempt(FIRST_ROUND_STEPS, forwards)? {
        return Ok(found);
    } else if let Some(found) = budget.attempt(FIRST_ROUND_STEPS, backwards)? {
        return Ok(found);
    }

    let compact = Compact::new(b, budget)?;
    let forwards = |budget: &mut Budget| search(a, compact.subsets(), budget);
    if let Some(found) = budget.attempt(SECOND_ROUND_STEPS, forwards)? {
        return Ok(found);
    } else if let Some(found) = budget.attempt(SECOND_ROUND_STEPS, backwards)? {
        return Ok(found);
    }
    Search::new(a, compact.subsets()).run(wanted, budget)
}

struct Search<'a> {
    a: &'a Automaton,
    subsets: Subsets<'a>,
    /// The edges of each subset, once they are known.
    rows: Vec<Option<Vec<Edge>>>,
    /// Every pair that was met, explored or not.
    met: Interner,
    nodes: Vec<Node>,
    trail: Trail,
    /// For each state of `a`, the nodes with minimal subsets. Absent if nothing is pruned.
    antichains: Option<Vec<Vec<usize>>>,
    /// For each state of `b`, the last pair in whose subset it was.
    marks: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Node {
    state: State,
    subset: usize,
    depth: usize,
    superseded: bool,
}

impl<'a> Search<'a> {
    fn new(a: &'a Automaton, subsets: Subsets<'a>) -> Self {
        Search {
            a,
            marks: vec![0; subsets.nfa().len()],
            subsets,
            rows: Vec::new(),
            met: Interner::default(),
            nodes: Vec::new(),
            trail: Trail::default(),
            antichains: None,
        }
    }

    fn with_antichains(self) -> Self {
        Search { antichains: Some(vec![Vec::new(); self.a.len()]), ..self }
    }

    fn run(mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Option<Word>, Limit> {
        let Wanted { spelling, printable_up_to } = wanted;
        let start = self.subsets.start();
        let none = self.subsets.none();
        for &state in &self.a.starts {
            if self.visit(state, start, None, budget)? {
                return Ok(Some(Word::new()));
            }
        }
        let mut next = 0;
        while let Some(&Node { state, subset, depth, superseded }) = self.nodes.get(next) {
            if printable_up_to == Some(depth) {
                break;
            }
            if !superseded {
                let mut moves = self.moves(state, subset, none, budget)?;
                moves.retain(|&(class, ..)| printable_up_to.is_none() || spelling.printable[class]);
                moves.sort_by_key(|&(class, ..)| spelling.rank[class]);
                for (class, state, subset) in moves {
                    if self.visit(state, subset, Some((next, class)), budget)? {
                        return Ok(Some(self.trail.to(self.nodes.len() - 1).word));
                    }
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// The pairs that follow a pair, each with its class.
    fn moves(
        &mut self,
        state: State,
        subset: usize,
        none: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(Class, State, usize)>, Limit> {
        if self.rows.len() <= subset {
            self.rows.resize(subset + 1, None);
        }
        if self.rows[subset].is_none() {
            self.subsets.successors(subset, self.rows[subset].insert(Vec::new()), budget)?;
        }
        let mut row = self.rows[subset].as_deref().unwrap_or_default();
        budget.spend(MOVES_STEPS + row.len())?;
        let mut moves = Vec::new();
        for edge in self.a.edges(state) {
            while let [other, rest @ ..] = row {
                if other.class >= edge.class {
                    break;
                }
                row = rest;
            }
            let answer = row.first().filter(|other| other.class == edge.class);
            moves.push((edge.class, edge.target, answer.map_or(none, |other| other.target)));
        }
        Ok(moves)
    }

    /// Queues a pair unless it is redundant, and tells whether it is a counterexample.
    fn visit(
        &mut self,
        state: State,
        subset: usize,
        from: Option<(usize, Class)>,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        budget.spend(VISIT_STEPS)?;
        let known = self.met.len();
        if self.met.intern(&[state, subset]) < known {
            return Ok(false);
        }
        let depth = from.map_or(0, |(parent, _)| self.nodes[parent].depth + 1);
        let node = Node { state, subset, depth, superseded: false };
        if self.is_subsumed(node, budget)? {
            return Ok(false);
        }
        self.nodes.push(node);
        self.trail.0.push(from);
        let covered =
            || self.subsets.tag(subset, Acceptance::default()).unwrap_or(REJECT) != REJECT;
        Ok(self.a.accepts(state) && !covered())
    }

    /// Tells whether a smaller subset is known for the state. If not, `new` joins the antichain,
    /// as the next node, in place of the larger ones.
    fn is_subsumed(&mut self, new: Node, budget: &mut Budget) -> Result<bool, Limit> {
        let Some(antichains) = &mut self.antichains else { return Ok(false) };
        let antichain = &mut antichains[new.state];
        let members = self.subsets.members(new.subset);
        let marks = self.marks.as_mut_slice();
        let mark = self.met.len();
        for &member in members {
            marks[member] = mark;
        }
        let mut steps = members.len();
        let mut index = 0;
        while index < antichain.len() {
            let old = &mut self.nodes[antichain[index]];
            let others = self.subsets.members(old.subset);
            // One set contains the other just if this many of `others`, and no more, are not shared.
            let spare = others.len().saturating_sub(members.len());
            let mut seen = 0;
            let mut unshared = 0;
            while seen < others.len() && unshared <= spare {
                unshared += (marks[others[seen]] != mark) as usize;
                seen += 1;
            }
            steps += COMPARISON_STEPS + seen / MEMBERS_PER_STEP;
            if unshared == 0 {
                return budget.spend(steps).map(|()| true);
            } else if unshared == spare {
                old.superseded = old.depth == new.depth;
                antichain.swap_remove(index);
            } else {
                index += 1;
            }
        }
        antichain.push(self.nodes.len());
        budget.spend(steps).map(|()| false)
    }
}
