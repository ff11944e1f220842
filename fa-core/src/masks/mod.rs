//! A DFA as a formula over *streams*, which have a bit for each position of the input.
//!
//! The stream of a set of classes says where the input has one of them, and that of a state where
//! the run is in it. A formula gets the second kind from the first, in a number of operations on
//! machine words that does not depend on the input (Cameron and others, "Bitwise data parallelism
//! in regular expression matching").
//!
//! `cover` makes the DFA small, `flow` follows it, and `basis` keeps what is needed of that.

mod basis;
mod cover;
mod flow;
mod graph;
mod places;
mod ring;
mod streams;
#[cfg(test)]
mod tests;

pub use self::cover::Source;
pub use self::streams::{Operation, Stream};
use crate::limits::Budget;

/// A bit for each class.
pub type ClassSet = u64;

/// The most classes in a DFA that has a formula.
pub const MAX_CLASSES: usize = ClassSet::BITS as usize;

/// Straight-line code that tells whether a word is accepted.
#[derive(Debug)]
pub struct Formula {
    /// The sets whose streams it starts from.
    pub sets: Vec<ClassSet>,
    /// How each stream is made from earlier ones.
    pub operations: Vec<Operation>,
    /// How many of those, from the first, it takes to have `accepted`.
    pub needed: usize,
    /// It has the end of the input if that is a word.
    pub accepted: Stream,
    /// At least where the run is not dead.
    pub alive: Stream,
    /// The states with an edge to themselves.
    pub loops: Vec<Loop>,
}

/// A state that some classes leave as it is.
#[derive(Debug)]
pub struct Loop {
    /// Those classes.
    pub classes: ClassSet,
    /// Where the run is in that state, or about to enter it.
    pub place: Stream,
}

impl Formula {
    /// A formula that agrees with `source` on words of up to `max_len` symbols, if one is found.
    /// It tells of no more loops than `pick_loops` leaves in the list that it is given.
    pub fn new(
        source: &Source<'_>,
        max_len: usize,
        pick_loops: &dyn Fn(&mut Vec<Loop>),
        budget: &mut Budget,
    ) -> Option<Self> {
        let graph = cover::cover(source, max_len, budget)?;
        let mut draft = flow::follow(&graph)?;
        pick_loops(&mut draft.loops);
        let unused = (MAX_CLASSES - source.functions.len()) as u32;
        let every = source.is_total.then(|| ClassSet::MAX.checked_shr(unused).unwrap_or(0));
        Some(basis::finish(&draft, every))
    }

    /// About how many instructions give `accepted`, besides those for the streams of the sets.
    pub fn instructions(&self) -> usize {
        self.operations[..self.needed].iter().map(Operation::instructions).sum()
    }
}
