//! The automata of a search.
//!
//! A search asks more of an expression than its language: which of several matches it prefers,
//! and what it wants of the text around one. So it has a pipeline of its own.
//!
//! 1. `program` wires the terms into an ε-NFA whose choices are ordered, and whose tests look at
//!    the neighbours of a position. `operand` supplies the parts that have no order.
//! 2. `positions` removes the ε-edges, once for each of the `contexts` that the tests tell apart.
//! 3. `dfa` makes DFAs of that.
//!
//! `bytecode` is the form of a program that the runtime runs. The DFAs only make that faster, as
//! does a `factor` that every match has.

mod blocks;
mod bytecode;
mod contexts;
mod copies;
mod dfa;
mod factor;
mod likelihood;
mod operand;
mod positions;
mod program;
mod saves;
mod threads;

pub use bytecode::{Bytecode, Ending, Greed, MAX_OPS, Op};
pub use contexts::Contexts;
pub use dfa::{Effort, SearchDfa, Seeding, flag};
pub use factor::{Approach, Point, rare_factors};
pub use positions::{MATCH, Position, Positions};
pub use saves::{Saves, Ways};

use self::operand::Operands;
pub(crate) use self::program::Program;
pub(crate) use self::saves::Passages;
use self::saves::SavingClosure;
use crate::automaton::Automaton;
use crate::classes::Classes;
use crate::intern::Interner;
use crate::language::{Compiled, Failure, TermId};
use crate::limits::{Budget, Limit};

/// Which of the matches that begin leftmost a search gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The longest.
    Longest,
    /// The one that a backtracking matcher would find first.
    First,
}

/// An expression as a search sees it.
pub struct Pattern {
    /// The classes of `nfa`. They reach outside the alphabet, where it matters what is next to a
    /// match. A symbol that is in none is like invalid UTF-8.
    pub classes: Classes,
    /// Its NFA.
    pub nfa: Positions,
    /// What that was made from.
    pub(crate) program: Program,
    /// Whether the order of the program's choices does not tell which match is meant.
    pub is_unordered: bool,
    /// What its tests see, if they look at characters where it reads bytes. Then `nfa` takes them to
    /// hold everywhere, and so has more matches than the pattern.
    pub characters: Option<(Classes, Contexts)>,
}

/// For each of `parts`, which `root` is made of, an NFA of its words with their two neighbours around
/// them. Those are the classes that are given too, then bytes that are no character, and the edge.
pub fn framed_words(
    compiled: &mut Compiled<'_>,
    root: TermId,
    parts: &[TermId],
    budget: &mut Budget,
) -> Result<(Classes, Vec<Automaton>), Failure> {
    let mut operands = Operands::new(compiled, root, Rule::Longest, None, budget)?;
    let mut framed = Vec::new();
    for &part in parts {
        let nfa = operands.positions(part, Rule::Longest, budget)?;
        framed.push(operand::frame(&nfa, budget).map_err(Failure::at(part))?);
    }
    Ok((operands.atoms, framed))
}

impl Pattern {
    /// The pattern of `root`, which is one of the roots of `compiled`. If its `minimal` DFA is
    /// given, that is used where only the language matters.
    pub fn new(
        compiled: &mut Compiled<'_>,
        root: TermId,
        rule: Rule,
        minimal: Option<&Automaton>,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let mut operands = Operands::new(compiled, root, rule, minimal, budget)?;
        let rule = operands.rule;
        let program = Program::new(&mut operands, root, rule, budget)?;
        let characters = operands.characters(&program, budget).map_err(Failure::at(root))?;
        // A match that only seems to end must not hide what is liked less.
        let order = if characters.is_some() { Rule::Longest } else { rule };
        let nfa =
            Positions::new(&program, &operands.atoms, order, budget).map_err(Failure::at(root))?;
        let is_unordered = rule == Rule::Longest && !operands.is_deterministic();
        Ok(Pattern {
            is_unordered,
            characters,
            ..Self::with_fewest_classes(nfa, program, &operands.atoms)
        })
    }

    /// The pattern of a `root` with fields in it, and the saves on the way to each entry of each
    /// list. The lists are in order of preference, and go on past a [`MATCH`].
    pub(crate) fn with_saves(
        compiled: &mut Compiled<'_>,
        root: TermId,
        ways: Ways,
        budget: &mut Budget,
    ) -> Result<(Self, Passages), Failure> {
        let mut operands = Operands::new(compiled, root, Rule::First, None, budget)?;
        let rule = operands.rule;
        let program = Program::new(&mut operands, root, rule, budget)?;
        let mut closure = SavingClosure::new(&program, ways);
        let follow =
            &mut |node, truths: &[bool], budget: &mut Budget| closure.of(node, truths, budget);
        let nfa = Positions::with_lists(&program, &operands.atoms, Rule::Longest, follow, budget);
        let (nfa, passages) = (nfa.map_err(Failure::at(root))?, closure.passages);
        Ok((Self::with_fewest_classes(nfa, program, &operands.atoms), passages))
    }

    /// The same matches, as the runtime finds them.
    pub fn bytecode(&self, budget: &mut Budget) -> Result<Bytecode, Limit> {
        Bytecode::new(&self.program, &self.nfa, Ending::Anywhere, budget)
    }

    /// Joins the classes that are in the same labels and are the same kind of neighbour.
    fn with_fewest_classes(mut nfa: Positions, program: Program, atoms: &Classes) -> Self {
        let kind_of = &nfa.contexts.kind_of;
        let mut keys: Vec<Vec<usize>> = kind_of.iter().map(|&kind| vec![kind]).collect();
        let mut is_read = vec![false; nfa.labels.len()];
        for position in &nfa.positions {
            is_read[position.label] = true;
        }
        for (label, members) in nfa.labels.iter_mut().enumerate() {
            if !is_read[label] {
                members.clear();
            }
            for &atom in members.iter() {
                keys[atom].push(label);
            }
        }

        // An empty match must not fall inside a character, so then even those that are never
        // read have to be told from invalid bytes.
        let like_invalid = (!nfa.has_empty_match()).then_some(&keys[atoms.len()]);
        let mut distinct = Interner::default();
        let groups: Vec<Option<usize>> = keys[..atoms.len()]
            .iter()
            .map(|key| (Some(key) != like_invalid).then(|| distinct.intern(key)))
            .collect();

        // Groups are numbered by their first atoms, and so are the merged classes.
        for members in &mut nfa.labels {
            *members = members.iter().filter_map(|&atom| groups[atom]).collect();
            members.sort_unstable();
            members.dedup();
        }
        let kinds = (0..distinct.len()).map(|class| distinct.get(class)[0]);
        nfa.contexts.kind_of = kinds.chain(kind_of[atoms.len()..].iter().copied()).collect();
        let classes = atoms.merged(&groups);
        Pattern { classes, nfa, program, is_unordered: false, characters: None }
    }
}
