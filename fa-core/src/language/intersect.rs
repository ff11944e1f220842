//! Which automata stand for the operands of an intersection.
//!
//! Minimal DFAs keep a chain of products from multiplying states that make no difference. But the
//! DFA of `contains(words)` has an edge on every class where its NFA has about one. It is the
//! better operand beside another of its kind, since both follow the same recent symbols, and the
//! worse one beside a counter. So such a dense DFA is tried for a while, and then given up.

use super::determinize::cheap_dfa;
use crate::automaton::{self, Automaton};
use crate::limits::{Budget, Limit};

/// A DFA is dense if it has more edges than these, and so many for each edge of its NFA.
const SPARSE_EDGES: usize = 10_000;
const SPARSE_EDGES_PER_EDGE: usize = 4;
/// The steps that a product with a dense DFA may take for each unit of its operands' size.
const DENSE_PRODUCT_STEPS: usize = 100;

/// A trimmed NFA for the words that two trimmed, ε-free NFAs both accept.
pub(super) fn intersect(
    a: &Automaton,
    b: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, Limit> {
    let a = Operand { nfa: a, dfa: cheap_dfa(a, budget)? };
    let b = Operand { nfa: b, dfa: cheap_dfa(b, budget)? };
    if a.is_dense() || b.is_dense() {
        let steps = DENSE_PRODUCT_STEPS * (a.reduced().size() + b.reduced().size());
        let product = |budget: &mut _| automaton::intersection(a.reduced(), b.reduced(), budget);
        if let Some(product) = budget.attempt(steps, product)? {
            return Ok(product);
        }
    }
    automaton::intersection(a.sparse(), b.sparse(), budget)
}

struct Operand<'a> {
    nfa: &'a Automaton,
    dfa: Option<Automaton>,
}

impl Operand<'_> {
    fn reduced(&self) -> &Automaton {
        self.dfa.as_ref().unwrap_or(self.nfa)
    }

    fn is_dense(&self) -> bool {
        self.reduced().edge_count() > SPARSE_EDGES + SPARSE_EDGES_PER_EDGE * self.nfa.edge_count()
    }

    fn sparse(&self) -> &Automaton {
        if self.is_dense() { self.nfa } else { self.reduced() }
    }
}
