//! Wiring in the minimal DFA of a part, in place of all that it is made of.
//!
//! The rules of a grammar name each other many times over, so a few pages of them can unfold to an
//! NFA of millions of edges, though each rule has a small DFA. Such a part is marked as a *unit*,
//! and minimized before what uses it is wired. That pays only if the unit is large. So that a chain
//! of units takes no quadratic time, it must also be twice as large as any that was tried inside it.
//! A unit with no small DFA is wired in as an NFA whose bisimilar states are merged.

use super::determinize::shrink;
use super::thompson::Piece;
use super::{Compiled, Failure, Term, TermId};
use crate::limits::Budget;

/// The edges from which a unit is worth minimizing.
const MIN_EDGES: usize = 500;
/// The steps after which a unit is left as it is.
const UNIT_STEPS: usize = 30_000_000;

/// How much wiring a term adds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bulk {
    edges: usize,
    /// The most edges of one part on which minimizing has nothing more to gain.
    settled: usize,
}

impl Bulk {
    fn settled(edges: usize) -> Self {
        Bulk { edges, settled: edges }
    }
}

impl Compiled<'_> {
    /// The bulk of a term that has been evaluated, given that of each term before it.
    pub(super) fn bulk(&self, id: TermId, known: &[Bulk]) -> Bulk {
        if let Some(Piece::Classes(classes)) = &self.pieces[id.0] {
            return Bulk { edges: classes.len(), settled: 0 };
        } else if let Some(result) = self.results.get(&id) {
            return Bulk::settled(result.nfa.edge_count());
        }
        let term = &self.terms()[id];
        let mut bulk = Bulk { edges: 1, settled: 0 };
        for TermId(operand) in term.operands() {
            bulk.edges = bulk.edges.saturating_add(known[operand].edges);
            bulk.settled = bulk.settled.max(known[operand].settled);
        }
        if let Term::Repeat(_, min, max) = *term {
            bulk.edges = bulk.edges.saturating_mul(max.unwrap_or(min).max(1));
        }
        bulk
    }

    /// Shrinks a unit if that is worth it and comes cheaply. Gives its new bulk.
    pub(super) fn condense(
        &mut self,
        id: TermId,
        bulk: Bulk,
        budget: &mut Budget,
    ) -> Result<Bulk, Failure> {
        if bulk.edges < MIN_EDGES || bulk.edges / 2 < bulk.settled {
            return Ok(bulk);
        }
        let job = |budget: &mut Budget| {
            let nfa = self.plain(id, budget).map_err(|failure| failure.limit)?;
            shrink(&nfa, budget)
        };
        let shrunk = budget.optional(UNIT_STEPS, job).map_err(Failure::at(id))?;
        let Some(shrunk) = shrunk else { return Ok(Bulk::settled(bulk.edges)) };
        let bulk = Bulk::settled(shrunk.edge_count());
        self.pieces[id.0] = Some(Piece::Automaton(shrunk.into()));
        Ok(bulk)
    }
}
