//! Whether some word has two accepting paths.
//!
//! Two copies of the NFA read one word, breadth first, and remember whether they ever took
//! different moves. A move is some ε-edges and then a symbol. Two ways through the ε-edges are
//! two moves, so each is listed up to twice. The cost is quadratic in the automaton.

use super::{NODE_STEPS, Path, Trail, Word};
use crate::automaton::{Automaton, EPSILON, Edge, State};
use crate::classes::Spelling;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};

/// The steps for each way through ε-edges to a state, and for each edge of that state.
const WAY_STEPS: usize = 30;
const WAY_EDGE_STEPS: usize = 10;

/// A word with two accepting paths.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The word.
    pub word: Word,
    /// The start of each path, and its state after each symbol. They are equal if the paths
    /// differ in their ε-edges alone.
    pub paths: [Vec<State>; 2],
}

/// A shortest word that has two accepting paths in an ε-NFA.
pub fn ambiguity(
    nfa: &Automaton,
    spelling: &Spelling,
    budget: &mut Budget,
) -> Result<Option<Ambiguity>, Limit> {
    let moves = (0..nfa.len()).map(|state| Moves::new(nfa, state, spelling, budget));
    let moves = moves.collect::<Result<Vec<_>, _>>()?;
    let mut nodes = Interner::default();
    let mut trail = Trail::default();
    for &p in &nfa.starts {
        budget.spend(NODE_STEPS * nfa.starts.len())?;
        for &q in &nfa.starts {
            nodes.intern(&[p, q, usize::from(p != q)]);
            trail.0.push(None);
        }
    }
    let mut node = 0;
    while node < nodes.len() {
        let key = nodes.get(node);
        let left = &moves[key[0]];
        let right = &moves[key[1]];
        let parted = key[2] != 0;
        if left.endings * right.endings > usize::from(!parted) {
            let Path { nodes: visited, word } = trail.to(node);
            let path = |side: usize| visited.iter().map(|&node| nodes.get(node)[side]).collect();
            return Ok(Some(Ambiguity { word, paths: [path(0), path(1)] }));
        }
        budget.spend(NODE_STEPS + left.edges.len() * right.edges.len())?;
        for (i, a) in left.edges.iter().enumerate() {
            for (j, b) in right.edges.iter().enumerate().filter(|(_, b)| b.class == a.class) {
                budget.spend(NODE_STEPS)?;
                let id = nodes.intern(&[a.target, b.target, usize::from(parted || i != j)]);
                if id == trail.0.len() {
                    trail.0.push(Some((node, a.class)));
                }
            }
        }
        node += 1;
    }
    Ok(None)
}

/// What a state can do, counting each way through the ε-edges up to twice.
struct Moves {
    edges: Vec<Edge>,
    /// The ways to accept without reading more.
    endings: usize,
}

impl Moves {
    fn new(
        nfa: &Automaton,
        state: State,
        spelling: &Spelling,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut moves = Moves { edges: Vec::new(), endings: 0 };
        let mut ways = std::collections::HashMap::new();
        let mut stack = vec![state];
        while let Some(state) = stack.pop() {
            budget.spend(WAY_STEPS + WAY_EDGE_STEPS * nfa.edges(state).len())?;
            let ways = ways.entry(state).or_insert(0);
            if *ways < 2 {
                *ways += 1;
                moves.endings += usize::from(nfa.accepts(state));
                for &edge in nfa.edges(state) {
                    match edge.class {
                        EPSILON => stack.push(edge.target),
                        _ => moves.edges.push(edge),
                    }
                }
            }
        }
        moves.edges.sort_by_key(|edge| spelling.rank[edge.class]);
        Ok(moves)
    }
}
