//! What the tests of a program can tell about a position in the input.
//!
//! A position lies between two *neighbours*. A neighbour is a symbol class, or one of two more
//! that are numbered after those: bytes that are no character, and the edge of the input.
//! Neighbours that no test tells apart are of one *kind*, and pairs of kinds on which all tests
//! agree are one *context*. With `\b` there are two kinds and two contexts; with no test, one.

use super::program::{Program, Test};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::language::{Side, look_holds};
use crate::limits::{Budget, Limit};

/// The steps to evaluate one test on one pair of neighbours.
const TEST_STEPS: usize = 20;

/// The contexts of a program.
#[derive(Clone, Debug)]
pub struct Contexts {
    /// The kind of each neighbour.
    pub kind_of: Vec<usize>,
    /// The number of kinds.
    pub kinds: usize,
    /// The number of contexts.
    pub count: usize,
    /// For each kind before a position and each kind after it, the context.
    pub of_pair: Vec<usize>,
    /// For each context, whether each test holds in it.
    pub truths: Vec<Vec<bool>>,
}

impl Contexts {
    /// The contexts of `program`. If it `is_blind`, every look is taken to hold.
    pub(super) fn new(
        program: &Program,
        atoms: &Classes,
        is_blind: bool,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let symbols = (0..atoms.len()).map(|atom| Side::of(atoms.members(atom).first()));
        let sides: Vec<Side> = symbols.chain([Side::Invalid, Side::End]).collect();
        let is_in = |label: usize, neighbour| program.labels.get(label).contains(&neighbour);
        let holds = |test: &Test, before: usize, after: usize| match *test {
            Test::Look(look) => is_blind || look_holds(look, sides[before], sides[after]),
            Test::Before(label) => is_in(label, before),
            Test::After(label) => is_in(label, after),
        };

        // A test sees only the side of a neighbour and the labels that it is in, so one example
        // stands for all neighbours that agree on those.
        budget.spend(TEST_STEPS * sides.len() * program.tests.len())?;
        let mut signatures = Interner::default();
        let mut examples = Vec::new();
        let mut example_of = Vec::new();
        for (neighbour, &side) in sides.iter().enumerate() {
            let seen = |test: &Test| match *test {
                Test::Look(_) => side as usize,
                Test::Before(label) | Test::After(label) => is_in(label, neighbour).into(),
            };
            let index = signatures.intern(&program.tests.iter().map(seen).collect::<Vec<_>>());
            if index == examples.len() {
                examples.push(neighbour);
            }
            example_of.push(index);
        }

        budget.spend(TEST_STEPS * examples.len().pow(2) * program.tests.len())?;
        let mut outcomes = Interner::default();
        let mut grid = Vec::new();
        for &before in &examples {
            let context = |&after: &usize| {
                let outcome = |test| usize::from(holds(test, before, after));
                outcomes.intern(&program.tests.iter().map(outcome).collect::<Vec<_>>())
            };
            grid.push(examples.iter().map(context).collect());
        }
        let truths = |context| outcomes.get(context).iter().map(|&holds| holds != 0).collect();
        let truths = (0..outcomes.len()).map(truths).collect();
        Ok(Self::from_grid(&grid, &example_of, truths))
    }

    /// Makes one kind of the examples that have the same row and the same column of contexts.
    fn from_grid(grid: &[Vec<usize>], example_of: &[usize], truths: Vec<Vec<bool>>) -> Self {
        let mut crosses = Interner::default();
        let mut kept = Vec::new();
        let mut kind_of_example = Vec::new();
        for (example, row) in grid.iter().enumerate() {
            let column = grid.iter().map(|row| row[example]);
            let kind = crosses.intern(&row.iter().copied().chain(column).collect::<Vec<_>>());
            if kind == kept.len() {
                kept.push(example);
            }
            kind_of_example.push(kind);
        }
        let mut of_pair = Vec::new();
        for &before in &kept {
            of_pair.extend(kept.iter().map(|&after| grid[before][after]));
        }
        let kind_of = example_of.iter().map(|&example| kind_of_example[example]).collect();
        Contexts { kind_of, kinds: kept.len(), count: truths.len(), of_pair, truths }
    }

    /// The context between neighbours of two kinds.
    pub fn between(&self, before: usize, after: usize) -> usize {
        self.of_pair[before * self.kinds + after]
    }

    /// The number of symbol classes, which is also the neighbour that is no character.
    pub fn classes(&self) -> usize {
        self.kind_of.len() - 2
    }

    /// The same contexts, for reading backwards.
    pub(super) fn mirrored(&self) -> Self {
        let swapped = |pair: usize| self.between(pair % self.kinds, pair / self.kinds);
        Contexts { of_pair: (0..self.of_pair.len()).map(swapped).collect(), ..self.clone() }
    }

    /// For each context, whether it can arise with something other than the edge before it.
    pub(super) fn past_the_edge(&self) -> Vec<bool> {
        let mut is_symbol = vec![false; self.kinds];
        for &kind in &self.kind_of[..=self.classes()] {
            is_symbol[kind] = true;
        }
        let mut arises = vec![false; self.count];
        for (pair, &context) in self.of_pair.iter().enumerate() {
            arises[context] |= is_symbol[pair / self.kinds];
        }
        arises
    }
}
