//! The product construction: both automata read the word together.
//!
//! Only reachable pairs are built. There can be as many as the product of the two sizes.

use super::{Automaton, Edge, REJECT, State, trim};
use crate::intern::Interner;
use crate::limits::{Budget, Limit, check_nfa_size};

/// The steps for each state of a product.
const PAIR_STEPS: usize = 40;
/// The steps for each of its edges, if the target is found by hashing or else in a table.
const HASHED_EDGE_STEPS: usize = 20;
const TABLE_EDGE_STEPS: usize = 6;
/// The most pairs for which there is a table, and how many of its cells one step clears.
const MAX_TABLE_CELLS: usize = 1 << 22;
const CELLS_PER_STEP: usize = 64;

/// A trimmed NFA for the words that two ε-free NFAs both accept, with the tags of `a`.
pub fn intersection(a: &Automaton, b: &Automaton, budget: &mut Budget) -> Result<Automaton, Limit> {
    check_nfa_size(a.starts.len().saturating_mul(b.starts.len()), 0)?;
    let mut pairs = Pairs::new(a.len(), b.len(), budget)?;
    let edge_steps = if pairs.table.is_empty() { HASHED_EDGE_STEPS } else { TABLE_EDGE_STEPS };
    let mut product = Automaton::empty(a.classes);
    for &p in &a.starts {
        product.starts.extend(b.starts.iter().map(|&q| pairs.number(p, q)));
    }
    let mut row = Vec::new();
    while let Some(&(p, q)) = pairs.found.get(product.len()) {
        let mut edges = a.edges(p);
        let mut others = b.edges(q);
        budget.spend(PAIR_STEPS + edges.len() + others.len())?;
        row.clear();
        while let [edge, rest @ ..] = edges {
            while let [other, rest @ ..] = others {
                if other.class >= edge.class {
                    break;
                }
                others = rest;
            }
            let mut answers = others;
            while let [other, rest @ ..] = answers {
                if other.class != edge.class {
                    break;
                }
                let target = pairs.number(edge.target, other.target);
                row.push(Edge { class: edge.class, target });
                answers = rest;
            }
            // Two wide rows can pass the limit by themselves.
            check_nfa_size(0, row.len())?;
            edges = rest;
        }
        budget.spend(edge_steps * row.len())?;
        product.push(if b.accepts(q) { a.tags[p] } else { REJECT }, &row);
        check_nfa_size(pairs.found.len(), product.edge_count())?;
    }
    Ok(trim(&product))
}

/// Pairs of states, numbered in order of first sight.
struct Pairs {
    found: Vec<(State, State)>,
    /// For each possible pair, its number plus one, or 0. It is empty if there are too many.
    table: Vec<usize>,
    columns: usize,
    hashed: Interner,
}

impl Pairs {
    fn new(rows: usize, columns: usize, budget: &mut Budget) -> Result<Self, Limit> {
        let cells = rows.checked_mul(columns).filter(|&cells| cells <= MAX_TABLE_CELLS);
        let table = vec![0; cells.unwrap_or(0)];
        budget.spend(table.len() / CELLS_PER_STEP)?;
        Ok(Pairs { found: Vec::new(), table, columns, hashed: Interner::default() })
    }

    fn number(&mut self, p: State, q: State) -> State {
        let fresh = self.found.len();
        let number = match self.table.as_mut_slice() {
            [] => self.hashed.intern(&[p, q]),
            table => {
                let cell = &mut table[p * self.columns + q];
                if *cell == 0 {
                    *cell = fresh + 1;
                }
                *cell - 1
            }
        };
        if number == fresh {
            self.found.push((p, q));
        }
        number
    }
}
