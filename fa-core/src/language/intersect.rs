//! Which automata stand for the operands of an intersection.
//!
//! Minimal DFAs keep a chain of products from multiplying states that make no difference. But the
//! DFA of `contains(words)` has an edge on every class where its NFA has about one. It is the
//! better operand beside another of its kind, since both follow the same recent symbols, and the
//! worse one beside a counter or an NFA. So such a dense DFA is tried only beside another DFA, and
//! only for a while.

use super::determinize::cheap_dfa;
use crate::automaton::{self, Automaton};
use crate::limits::{Budget, Limit};

/// A DFA is dense if it has more than these edges, and so many for each edge of its NFA.
struct Density {
    edges: usize,
    per_edge: usize,
}

/// A product of DFAs needs no subset construction afterwards, so it is worth more edges.
const BESIDE_A_DFA: Density = Density { edges: 10_000, per_edge: 4 };
const BESIDE_AN_NFA: Density = Density { edges: 4000, per_edge: 1 };

/// The steps that a product with a dense DFA may take for each unit of its operands' size.
const DENSE_PRODUCT_STEPS: usize = 100;

/// A trimmed NFA for the words that two trimmed, ε-free NFAs both accept.
pub(super) fn intersect(
    a: &Automaton,
    b: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, Limit> {
    let (a, b) = (Operand::new(a, budget)?, Operand::new(b, budget)?);
    let (Some(left), Some(right)) = (&a.dfa, &b.dfa) else {
        return automaton::intersection(a.sparse(BESIDE_AN_NFA), b.sparse(BESIDE_AN_NFA), budget);
    };
    if a.is_dense(BESIDE_A_DFA) || b.is_dense(BESIDE_A_DFA) {
        let steps = DENSE_PRODUCT_STEPS * (left.size() + right.size());
        let product = |budget: &mut Budget| automaton::intersection(left, right, budget);
        if let Some(product) = budget.optional(steps, product)? {
            return Ok(product);
        }
    }
    automaton::intersection(a.sparse(BESIDE_A_DFA), b.sparse(BESIDE_A_DFA), budget)
}

struct Operand<'a> {
    nfa: &'a Automaton,
    dfa: Option<Automaton>,
}

impl<'a> Operand<'a> {
    fn new(nfa: &'a Automaton, budget: &mut Budget) -> Result<Self, Limit> {
        let dfa = budget.optional(usize::MAX, |budget| cheap_dfa(nfa, budget))?;
        Ok(Operand { nfa, dfa: dfa.flatten() })
    }

    fn is_dense(&self, density: Density) -> bool {
        let most = density.edges + density.per_edge * self.nfa.edge_count();
        self.dfa.as_ref().is_some_and(|dfa| dfa.edge_count() > most)
    }

    /// The DFA, unless there is none or it is dense.
    fn sparse(&self, density: Density) -> &Automaton {
        self.dfa.as_ref().filter(|_| !self.is_dense(density)).unwrap_or(self.nfa)
    }
}
