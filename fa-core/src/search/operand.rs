//! The operands that have no order of their own: boolean operations, written automata and the
//! like. Each is wired in whole, as an automaton that reads on before it leaves. If that is a DFA,
//! it so prefers its longest word.
//!
//! An operand with tests in it is not a language of words, but one of *framed* words: each with
//! its two neighbours around it. On those, the boolean operations are the ordinary ones.

use std::collections::HashMap;

use regex_syntax::hir::{Look, LookSet};

use super::program::{Node, NodeId, Program, Test};
use super::{Contexts, MATCH, Positions, Rule};
use crate::alphabet::{Alphabet, Kind};
use crate::automaton::{self, ACCEPT, Automaton, Class, REJECT};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::language::{Compiled, Failure, Language, Term, TermId, Terms};
use crate::limits::{Budget, Limit};
use crate::symbols::SymbolSet;

/// The steps to turn one edge of an automaton into part of a label.
const EDGE_STEPS: usize = 12;
/// The steps to look at one term.
const TERM_STEPS: usize = 20;

/// All that is known of the terms under one root.
pub(super) struct Operands<'c, 't> {
    pub terms: &'t Terms,
    compiled: &'c mut Compiled<'t>,
    /// The rule, which is `Longest` if the root has no order.
    pub rule: Rule,
    /// The classes that any set or test tells apart, inside the alphabet and outside it.
    pub atoms: Classes,
    facts: Vec<Facts>,
    /// The automata of the operands with tests in them.
    framed: HashMap<TermId, Automaton>,
    pieces: HashMap<(TermId, bool), Piece>,
    /// The root, if its minimal DFA stands for it.
    replaced: Option<TermId>,
    looks: LookSet,
}

#[derive(Clone, Copy, Default)]
struct Facts {
    has_tests: bool,
    may_be_empty: bool,
}

impl<'c, 't> Operands<'c, 't> {
    pub(super) fn new(
        compiled: &'c mut Compiled<'t>,
        root: TermId,
        rule: Rule,
        minimal: Option<&Automaton>,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let terms = compiled.terms();
        let at_root = Failure::at(root);
        let used = terms.under(root);
        budget.spend(TERM_STEPS * used.len()).map_err(&at_root)?;
        let mut facts = vec![Facts::default(); root.index() + 1];
        let mut looks = LookSet::empty();
        for &id in &used {
            facts[id.index()] = Facts::of(&terms[id], &facts);
            if let Term::Look(look) = terms[id] {
                looks = Look::from_repr(look).map_or(looks, |look| looks.insert(look));
            }
        }
        let rule = if is_unordered(&terms[root]) { Rule::Longest } else { rule };

        let everything = Alphabet::full(terms.alphabet().kind.clone()).symbols;
        let sides = sides(looks, &everything);
        let mut sets: Vec<&SymbolSet> = sides.iter().collect();
        sets.extend((0..compiled.classes.len()).map(|class| compiled.classes.members(class)));
        if rule == Rule::First {
            sets.extend(used.iter().filter_map(|&id| terms.as_set(id)));
        }
        let atoms = Classes::new(&everything, &sets, budget).map_err(&at_root)?;

        let (framed, pieces) = (HashMap::new(), HashMap::new());
        let mut operands =
            Operands { terms, compiled, rule, atoms, facts, framed, pieces, replaced: None, looks };
        for &id in &used {
            if operands.facts[id.index()].has_tests && is_unordered(&terms[id]) {
                let automaton = operands.frame_operation(id, budget)?;
                operands.framed.insert(id, automaton);
            }
        }
        let is_replaceable = rule == Rule::Longest && !operands.facts[root.index()].has_tests;
        if let Some(dfa) = minimal.filter(|_| is_replaceable) {
            budget.spend(EDGE_STEPS * dfa.size()).map_err(&at_root)?;
            let piece = operands.plain_piece(dfa);
            operands.pieces.insert((root, false), piece);
            operands.replaced = Some(root);
        }
        Ok(operands)
    }

    /// The NFA of a term.
    pub(super) fn positions(
        &mut self,
        id: TermId,
        rule: Rule,
        budget: &mut Budget,
    ) -> Result<Positions, Failure> {
        let program = Program::new(self, id, rule, budget)?;
        Positions::new(&program, &self.atoms, rule, budget).map_err(Failure::at(id))
    }

    /// Whether the root is wired in as a DFA, whose preferred path is its longest.
    pub(super) fn is_deterministic(&self) -> bool {
        self.replaced.is_some()
    }

    /// Whether some tests look at characters, though the alphabet is one of bytes.
    pub(super) fn looks_at_characters(&self) -> bool {
        self.terms.alphabet().kind == Kind::Bytes && self.looks.contains_word_unicode()
    }

    /// If so, the classes of characters that the tests of `program` tell apart, and its contexts.
    pub(super) fn characters(
        &self,
        program: &Program,
        budget: &mut Budget,
    ) -> Result<Option<(Classes, Contexts)>, Limit> {
        if !self.looks_at_characters() {
            return Ok(None);
        }
        let all = Alphabet::full(Kind::Chars).symbols;
        let classes = Classes::new(&all, &Vec::from_iter(&sides(self.looks, &all)), budget)?;
        let contexts = Contexts::new(program, &classes, false, budget)?;
        Ok(Some((classes, contexts)))
    }

    /// Whether a term is wired in as a [`Piece`].
    pub(super) fn is_whole(&self, id: TermId) -> bool {
        self.replaced == Some(id) || is_unordered(&self.terms[id])
    }

    /// Whether a term has the empty word, or may have for all that is known.
    pub(super) fn may_be_empty(&self, id: TermId) -> bool {
        self.facts[id.index()].may_be_empty
    }

    /// The atoms of a term that is a set.
    pub(super) fn classes_of(&self, id: TermId) -> Vec<Class> {
        self.terms.as_set(id).map_or(Vec::new(), |set| self.atoms.covering(set))
    }

    /// The automaton of a term that is wired in whole. Under [`Rule::First`] it is a DFA.
    pub(super) fn piece(
        &mut self,
        id: TermId,
        rule: Rule,
        budget: &mut Budget,
    ) -> Result<&Piece, Failure> {
        let key = (id, rule == Rule::First);
        if !self.pieces.contains_key(&key) {
            let framed = self.framed.get(&id).cloned();
            let is_framed = framed.is_some();
            let language = match framed {
                Some(automaton) => automaton.into(),
                None => self.compiled.language(id, budget)?,
            };
            let max_states = self.compiled.max_states;
            let automaton = match rule {
                Rule::First => language.try_minimal(max_states, budget).map(|minimal| minimal.dfa),
                Rule::Longest => language.plain(max_states, budget),
            };
            let automaton = automaton.map_err(Failure::at(id))?;
            budget.spend(EDGE_STEPS * automaton.size()).map_err(Failure::at(id))?;
            let piece = match is_framed {
                true => Piece::framed(&automaton, self.atoms.len()),
                false => self.plain_piece(&automaton),
            };
            self.pieces.insert(key, piece);
        }
        Ok(&self.pieces[&key])
    }

    /// The piece of an automaton over the classes of `compiled`.
    fn plain_piece(&self, automaton: &Automaton) -> Piece {
        let mut atoms_of = vec![Vec::new(); automaton.classes];
        for atom in 0..self.atoms.len() {
            let symbol = self.atoms.members(atom).first();
            if let Some(class) = symbol.and_then(|symbol| self.compiled.classes.of(symbol)) {
                atoms_of[class].push(atom);
            }
        }
        let row = |state| {
            let read = |(target, classes): (usize, Vec<Class>)| {
                let mut atoms: Vec<Class> =
                    classes.iter().flat_map(|&class| &atoms_of[class]).copied().collect();
                atoms.sort_unstable();
                Arrow::Read(atoms, target)
            };
            let mut row: Vec<Arrow> = automaton.arrows(state).into_iter().map(read).collect();
            row.extend(automaton.accepts(state).then_some(Arrow::Leave(None)));
            row
        };
        Piece {
            entries: automaton.starts.iter().map(|&start| Arrow::Enter(None, start)).collect(),
            rows: (0..automaton.len()).map(row).collect(),
        }
    }

    /// The framed words of an operation, whose own operations are done already.
    fn frame_operation(&mut self, id: TermId, budget: &mut Budget) -> Result<Automaton, Failure> {
        let mut parts = Vec::new();
        for operand in self.terms[id].operands() {
            let nfa = self.positions(operand, Rule::Longest, budget)?;
            parts.push(frame(&nfa, budget).map_err(Failure::at(id))?);
        }
        let max_states = self.compiled.max_states;
        let minus = |kept: &Automaton, except: &Automaton, budget: &mut Budget| {
            Language { nfa: kept.clone(), except: except.clone() }.plain(max_states, budget)
        };
        match (&self.terms[id], &parts[..]) {
            (Term::Not(_), [a]) => minus(&self.all_framed_words(), a, budget),
            (Term::Minus(..), [a, b]) => minus(a, b, budget),
            (Term::And(..), [a, b]) => {
                Language::from(a.clone()).and(&b.clone().into(), budget).map(|both| both.nfa)
            }
            (Term::Xor(..), [a, b]) => minus(a, b, budget)
                .and_then(|only_a| Ok(automaton::union(only_a, &minus(b, a, budget)?))),
            (Term::Reverse(_), [a]) => Ok(automaton::reverse(a)),
            _ => unreachable!("no other operation with a test in it is searched for"),
        }
        .map_err(Failure::at(id))
    }

    fn all_framed_words(&self) -> Automaton {
        let neighbours = self.atoms.len() + 2;
        let inside = self.atoms.covering(&self.terms.alphabet().symbols);
        let mut edges: Vec<_> = inside.into_iter().map(|class| (1, class, 1)).collect();
        edges.extend((0..neighbours).flat_map(|neighbour| [(0, neighbour, 1), (1, neighbour, 2)]));
        Automaton::new(neighbours, vec![0], vec![REJECT, REJECT, ACCEPT], &edges)
    }
}

fn is_unordered(term: &Term) -> bool {
    matches!(
        term,
        Term::Graph(_)
            | Term::Not(_)
            | Term::And(..)
            | Term::Minus(..)
            | Term::Xor(..)
            | Term::Reverse(_)
            | Term::Prefixes(_)
            | Term::Shortest(_)
    )
}

impl Facts {
    fn of(term: &Term, known: &[Facts]) -> Self {
        let operands = term.operands();
        let mut parts = operands.iter().map(|operand| known[operand.index()]);
        let is_test = matches!(term, Term::Look(_) | Term::NotAfter(_) | Term::NotBefore(_));
        let has_tests = is_test || parts.clone().any(|part| part.has_tests);
        let may_be_empty = match term {
            Term::Set(_) => false,
            Term::Concat(_) => parts.all(|part| part.may_be_empty),
            Term::Union(_) => parts.any(|part| part.may_be_empty),
            Term::Repeat(inner, 1.., _)
            | Term::Lazy(inner)
            | Term::Field(inner, _)
            | Term::Ordered(inner, _)
            | Term::Anchored(inner, _) => known[inner.index()].may_be_empty,
            _ => true,
        };
        Facts { has_tests, may_be_empty }
    }
}

/// The sets of symbols that `looks` tell apart.
fn sides(looks: LookSet, everything: &SymbolSet) -> Vec<SymbolSet> {
    let wanted = [
        (looks.contains_anchor_line(), r"\n"),
        (looks.contains_anchor_line(), r"\r"),
        (looks.contains_word(), "[[:word:]]"),
        (looks.contains_word_unicode(), r"\w"),
    ];
    let classes = wanted.into_iter().filter_map(|(is_wanted, class)| is_wanted.then_some(class));
    classes.map(|class| SymbolSet::of_class(class).intersection(everything)).collect()
}

/// A trimmed NFA for the framed words of `nfa`. Its other states are pairs of a state and the
/// kind of the neighbour before it.
pub(super) fn frame(nfa: &Positions, budget: &mut Budget) -> Result<Automaton, Limit> {
    const START: usize = 0;
    const END: usize = 1;
    const PAIRS: usize = 2;
    let kind_of = &nfa.contexts.kind_of;
    let mut pairs = Interner::default();
    let mut edges = Vec::new();
    for (neighbour, &kind) in kind_of.iter().enumerate() {
        edges.push((START, neighbour, PAIRS + pairs.intern(&[Positions::START, kind])));
    }
    let mut done = 0;
    while done < pairs.len() {
        let (state, before) = (pairs.get(done)[0], pairs.get(done)[1]);
        for (neighbour, &after) in kind_of.iter().enumerate() {
            let steps = nfa.follow(state, nfa.contexts.between(before, after));
            budget.spend(EDGE_STEPS * (1 + steps.len()))?;
            for &step in steps {
                if step == MATCH {
                    edges.push((PAIRS + done, neighbour, END));
                } else if nfa.label(step).binary_search(&neighbour).is_ok() {
                    let target = pairs.intern(&[nfa.positions[step].state, after]);
                    edges.push((PAIRS + done, neighbour, PAIRS + target));
                }
            }
        }
        done += 1;
    }
    let mut tags = vec![REJECT; PAIRS + pairs.len()];
    tags[END] = ACCEPT;
    Ok(automaton::trim(&Automaton::new(kind_of.len(), vec![START], tags, &edges)))
}

/// An automaton over atoms, ready to be wired in any number of times.
pub(super) struct Piece {
    entries: Vec<Arrow>,
    /// For each state, its reads and then its way out.
    rows: Vec<Vec<Arrow>>,
}

enum Arrow {
    /// To a state, if the neighbour before the piece is one of these.
    Enter(Option<Vec<Class>>, usize),
    Read(Vec<Class>, usize),
    /// Out of the piece, if the neighbour after it is one of these.
    Leave(Option<Vec<Class>>),
}

impl Piece {
    /// The piece of an automaton of framed words: its first and last edges become tests.
    fn framed(automaton: &Automaton, atoms: usize) -> Self {
        let entries = automaton.starts.iter().flat_map(|&start| automaton.arrows(start));
        let row = |state| {
            let mut row = Vec::new();
            for (target, mut classes) in automaton.arrows(state) {
                classes.retain(|&class| class < atoms);
                if !automaton.edges(target).is_empty() {
                    row.push(Arrow::Read(classes, target));
                }
            }
            let last = automaton.edges(state).iter().filter(|edge| automaton.accepts(edge.target));
            let mut after: Vec<Class> = last.map(|edge| edge.class).collect();
            after.dedup();
            row.extend((!after.is_empty()).then_some(Arrow::Leave(Some(after))));
            row
        };
        Piece {
            entries: entries.map(|(target, before)| Arrow::Enter(Some(before), target)).collect(),
            rows: (0..automaton.len()).map(row).collect(),
        }
    }

    /// Adds a copy that goes on to `next`, and gives the node that enters it.
    pub(super) fn wire(&self, program: &mut Program, next: NodeId) -> Node {
        let first = program.nodes.len();
        program.nodes.extend(self.rows.iter().map(|_| Node::Match));
        // Arrows with the same label and target share a read.
        let mut reads = Interner::default();
        let mut read_nodes = Vec::new();
        let mut choice = |arrows: &[Arrow], program: &mut Program| {
            let mut choices = Vec::new();
            for arrow in arrows {
                choices.push(match arrow {
                    Arrow::Enter(None, state) => first + state,
                    Arrow::Leave(None) => next,
                    Arrow::Enter(Some(before), state) => {
                        let test = Test::Before(program.labels.intern(before));
                        let node = program.test(test, first + state);
                        program.add(node)
                    }
                    Arrow::Leave(Some(after)) => {
                        let test = Test::After(program.labels.intern(after));
                        let node = program.test(test, next);
                        program.add(node)
                    }
                    Arrow::Read(classes, state) => {
                        let label = program.labels.intern(classes);
                        let index = reads.intern(&[label, *state]);
                        if index == read_nodes.len() {
                            let node = program.read(label, first + state);
                            read_nodes.push(program.add(node));
                        }
                        read_nodes[index]
                    }
                });
            }
            Node::Choice(choices)
        };
        for (state, row) in self.rows.iter().enumerate() {
            program.nodes[first + state] = choice(row, program);
        }
        choice(&self.entries, program)
    }
}
