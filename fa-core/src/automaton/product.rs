//! The product construction: both automata read the word together.
//!
//! Only reachable pairs are built. There can be as many as the product of the two sizes.

use super::{Automaton, Edge, REJECT, trim};
use crate::intern::Interner;
use crate::limits::{Budget, Limit, check_nfa_size};

/// A trimmed NFA for the words that two ε-free NFAs both accept, with the tags of `a`.
pub fn intersection(a: &Automaton, b: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    check_nfa_size(a.starts.len().saturating_mul(b.starts.len()), 0)?;
    let mut pairs = Interner::default();
    let mut product = Automaton::empty(a.classes);
    for &p in &a.starts {
        product.starts.extend(b.starts.iter().map(|&q| pairs.intern(&[p, q])));
    }
    let mut row = Vec::new();
    while product.len() < pairs.len() {
        let pair = pairs.get(product.len());
        let (p, q) = (pair[0], pair[1]);
        budget.spend(40 + a.edges(p).len() + b.edges(q).len())?;
        row.clear();
        let mut others = b.edges(q);
        for edge in a.edges(p) {
            while let [other, rest @ ..] = others
                && other.class < edge.class
            {
                others = rest;
            }
            for other in others.iter().take_while(|other| other.class == edge.class) {
                budget.spend(20)?;
                check_nfa_size(pairs.len(), product.edge_count() + row.len())?;
                let target = pairs.intern(&[edge.target, other.target]);
                row.push(Edge { class: edge.class, target });
            }
        }
        product.push(if b.accepts(q) { a.tags[p] } else { REJECT }, &row);
    }
    Ok(trim(&product))
}
