//! Moves that differ only in their words, done as one.
//!
//! A move of the union of some words is the union of their moves. So where each of six ends of a
//! repetition's body leads to each of five beginnings, the thirty moves take twelve operations.

use fa_core::__private::Interner;

use super::cover::{Kind, Move};

/// One move from the union of the words `from` to each of the words `to`.
#[derive(Clone)]
pub(super) struct Bundle {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
    pub sources: u64,
    pub kind: Kind,
}

impl Bundle {
    /// Joins the moves that have the same targets, and then those that have the same sources.
    pub(super) fn all(moves: &[Move]) -> Vec<Self> {
        let alone = |&Move { from, to, sources, kind }| Bundle {
            from: vec![from],
            to: vec![to],
            sources,
            kind,
        };
        let gathered = joined(moves.iter().map(alone).collect());
        let scattered = joined(gathered.iter().map(Bundle::reversed).collect());
        scattered.iter().map(Bundle::reversed).collect()
    }

    pub(super) fn reversed(&self) -> Self {
        let (sources, kind) = self.kind.reversed(self.sources);
        Bundle { from: self.to.clone(), to: self.from.clone(), sources, kind }
    }

    /// About how many operations it takes.
    pub(super) fn cost(&self) -> usize {
        let operation = if matches!(self.kind, Kind::Turn(_)) { 1 } else { 3 };
        self.from.len() + operation + self.to.len()
    }
}

/// Joins the bundles that differ only in `from`.
fn joined(bundles: Vec<Bundle>) -> Vec<Bundle> {
    let mut keys = Interner::default();
    let mut joined: Vec<Bundle> = Vec::new();
    for bundle in bundles {
        let (code, argument) = bundle.kind.code_and_argument();
        let mut key = vec![code as usize];
        for set in [bundle.sources, argument] {
            key.extend([(set >> 32) as usize, set as u32 as usize]);
        }
        key.extend(&bundle.to);
        match joined.get_mut(keys.intern(&key)) {
            Some(known) => known.from.extend(bundle.from),
            None => joined.push(bundle),
        }
    }
    joined
}
