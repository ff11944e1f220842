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
use crate::automaton::{Acceptance, Automaton, Class, Edge, REJECT, State, Subsets, reverse};
use crate::classes::Spelling;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::sort::sort_by_key;

/// The steps for each direction in each round. After the last, comparing subsets has cost more
/// than it is likely to save.
const ROUNDS: [usize; 2] = [2_000_000, 30_000_000];

/// A shortest word of `a` that is not in `b`, printable if one of that length is.
pub(super) fn uncovered(
    a: &Automaton,
    b: &Automaton,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    budget.spend(2 * b.size())?;
    // The subsets of a DFA are singletons, and never contain each other.
    let rounds = if b.is_deterministic() { &[][..] } else { &ROUNDS };
    let find = |printable_up_to, budget: &mut Budget| {
        let search = |a, b, prune, budget: &mut Budget| {
            Search::new(a, b, prune).run(spelling, printable_up_to, budget)
        };
        let backwards = |budget: &mut Budget| {
            budget.spend(10 * (a.size() + b.size()))?;
            let (a, b) = (reverse(a), reverse(b));
            let found = Search::new(&a, &b, true).run(spelling, printable_up_to, budget)?;
            Ok(found.map(|word| word.into_iter().rev().collect()))
        };
        for &steps in rounds {
            if let Some(found) = budget.attempt(steps, |budget| search(a, b, true, budget))? {
                return Ok(found);
            } else if let Some(found) = budget.attempt(steps, backwards)? {
                return Ok(found);
            }
        }
        search(a, b, false, budget)
    };
    match find(None, budget)? {
        Some(word) if !spelling.is_printable(&word) => {
            Ok(find(Some(word.len()), budget)?.or(Some(word)))
        }
        found => Ok(found),
    }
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
    fn new(a: &'a Automaton, b: &'a Automaton, prune: bool) -> Self {
        Search {
            a,
            subsets: Subsets::new(b),
            rows: Vec::new(),
            met: Interner::default(),
            nodes: Vec::new(),
            trail: Trail::default(),
            antichains: prune.then(|| vec![Vec::new(); a.len()]),
            marks: vec![0; b.len()],
        }
    }

    /// Searches all words, or only the printable ones up to some length.
    fn run(
        mut self,
        spelling: &Spelling,
        printable_up_to: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Option<Word>, Limit> {
        let (start, none) = (self.subsets.start(), self.subsets.none());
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
                sort_by_key(&mut moves, |&(class, ..)| spelling.rank[class]);
                for (class, state, subset) in moves {
                    if self.visit(state, subset, Some((next, class)), budget)? {
                        return Ok(Some(self.trail.to(self.nodes.len() - 1).1));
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
        budget.spend(20 + row.len())?;
        let mut moves = Vec::new();
        for edge in self.a.edges(state) {
            while let [other, rest @ ..] = row
                && other.class < edge.class
            {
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
        budget.spend(25)?;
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
        let (antichain, members) = (&mut antichains[new.state], self.subsets.members(new.subset));
        let (marks, mark) = (self.marks.as_mut_slice(), self.met.len());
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
            let (mut seen, mut unshared) = (0, 0);
            while seen < others.len() && unshared <= spare {
                unshared += (marks[others[seen]] != mark) as usize;
                seen += 1;
            }
            steps += 3 + seen / 4;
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
