//! Expressions over an alphabet, stored so that operands come before what uses them.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::alphabet::{Alphabet, Kind};
use crate::automaton::State;
use crate::case::Case;
use crate::limits::{Budget, Limit};
use crate::symbols::{Symbol, SymbolSet};

/// To hash and store a small term.
const TERM_STEPS: usize = 100;
/// To find the term for one symbol of a word.
const SYMBOL_STEPS: usize = 15;

/// Names a [`Term`] in its [`Terms`]. Equal terms have one id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub(super) usize);

impl TermId {
    /// Its place in the store, which is after those of its operands.
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

/// An expression that denotes a language.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// One symbol out of a set.
    Set(SymbolSet),
    /// One word from each, in order. With no operand, the empty word.
    Concat(Vec<TermId>),
    /// A word from any.
    Union(Vec<TermId>),
    /// At least so many words of the operand, and at most so many.
    Repeat(TermId, usize, Option<usize>),
    /// A written automaton.
    Graph(Graph),
    /// The complement.
    Not(TermId),
    /// The intersection.
    And(TermId, TermId),
    /// The difference.
    Minus(TermId, TermId),
    /// The symmetric difference.
    Xor(TermId, TermId),
    /// The words, backwards.
    Reverse(TermId),
    /// The prefixes of the words.
    Prefixes(TermId),
    /// The words that have no proper prefix among them.
    Shortest(TermId),
    /// An anchor or word boundary, as `regex_syntax` numbers them. It must lie inside an
    /// `Anchored`, with only concatenation, union and repetition between them.
    Look(u32),
    /// The text that the looks in the operand see, and the sets that they tell apart.
    Anchored(TermId, Vec<TermId>),
    /// The empty word, where the symbol before it is not in a set. Only a search sees that symbol.
    NotAfter(TermId),
    /// The same for the symbol after it.
    NotBefore(TermId),
    /// A repetition of which a search prefers fewer words.
    Lazy(TermId),
    /// A union whose sets were joined, and its alternatives in the order that a search prefers.
    Ordered(TermId, Vec<TermId>),
    /// The operand, whose text goes to the field with this number. Only concatenation, union and
    /// repetition may be around it.
    Field(TermId, usize),
}

/// An automaton whose edges are labelled with expressions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    /// The number of states.
    pub states: usize,
    /// The start states.
    pub starts: Vec<State>,
    /// The accepting states.
    pub accepting: Vec<State>,
    /// Source, label and target of each edge.
    pub edges: Vec<(State, TermId, State)>,
}

impl Term {
    /// The terms that its language is made of.
    pub fn operands(&self) -> Vec<TermId> {
        match self {
            Term::Set(_) | Term::Look(_) => vec![],
            Term::Concat(parts) | Term::Union(parts) => parts.clone(),
            Term::Graph(graph) => graph.edges.iter().map(|edge| edge.1).collect(),
            Term::And(a, b) | Term::Minus(a, b) | Term::Xor(a, b) => vec![*a, *b],
            Term::Repeat(a, ..)
            | Term::Not(a)
            | Term::Reverse(a)
            | Term::Prefixes(a)
            | Term::Shortest(a)
            | Term::NotAfter(a)
            | Term::NotBefore(a)
            | Term::Lazy(a)
            | Term::Field(a, _)
            | Term::Ordered(a, _) => vec![*a],
            Term::Anchored(a, sets) => sets.iter().chain([a]).copied().collect(),
        }
    }
}

/// A store of terms over one alphabet.
#[derive(Debug)]
pub struct Terms {
    alphabet: Alphabet,
    terms: Vec<Rc<Term>>,
    ids: HashMap<Rc<Term>, TermId>,
    /// The terms for single symbols below 256, which words ask for again and again.
    singles: Vec<Option<TermId>>,
    /// Over bytes, the terms for the UTF-8 of sets of characters.
    encoded: HashMap<SymbolSet, TermId>,
    pub(super) units: HashSet<TermId>,
}

impl std::ops::Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0]
    }
}

impl Terms {
    /// An empty store.
    pub fn new(alphabet: Alphabet) -> Self {
        Terms {
            alphabet,
            terms: vec![],
            ids: HashMap::new(),
            singles: vec![None; 256],
            encoded: HashMap::new(),
            units: HashSet::new(),
        }
    }

    /// The alphabet of every term.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// `root` and all that it is made of, ordered alternatives too. Operands come first.
    pub(crate) fn under(&self, root: TermId) -> Vec<TermId> {
        let mut is_used = vec![false; root.0 + 1];
        let mut stack = vec![root];
        while let Some(id) = stack.pop() {
            if !std::mem::replace(&mut is_used[id.0], true) {
                stack.extend(self[id].operands());
                if let Term::Ordered(_, alternatives) = &self[id] {
                    stack.extend(alternatives);
                }
            }
        }
        (0..=root.0).filter(|&index| is_used[index]).map(TermId).collect()
    }

    /// Adds a term. Sets are cut down to the alphabet, and operations on sets alone give a set,
    /// so that `'a' | 'b'` makes one class.
    pub fn add(&mut self, term: Term) -> TermId {
        let term = match term {
            Term::Set(set) => Term::Set(set.intersection(&self.alphabet.symbols)),
            Term::Concat(parts) | Term::Union(parts) if parts.len() == 1 => return parts[0],
            Term::Union(parts) => {
                let sets: Vec<_> = parts.iter().filter_map(|&part| self.as_set(part)).collect();
                if sets.len() == parts.len() {
                    Term::Set(SymbolSet::union(sets))
                } else if sets.len() > 1 {
                    let set = Term::Set(SymbolSet::union(sets));
                    let mut joined = parts.clone();
                    joined.retain(|&part| self.as_set(part).is_none());
                    joined.push(self.add(set));
                    Term::Ordered(self.add(Term::Union(joined)), parts)
                } else {
                    Term::Union(parts)
                }
            }
            Term::And(a, b) | Term::Minus(a, b) => match (self.as_set(a), self.as_set(b), &term) {
                (Some(a), Some(b), Term::And(..)) => Term::Set(a.intersection(b)),
                (Some(a), Some(b), _) => Term::Set(a.difference(b)),
                _ => term,
            },
            other => other,
        };
        *self.ids.entry(Rc::new(term)).or_insert_with_key(|term| {
            self.terms.push(Rc::clone(term));
            TermId(self.terms.len() - 1)
        })
    }

    /// Notes that a term is likely to have a small DFA, which can then be wired in for it.
    pub fn mark_as_unit(&mut self, id: TermId) {
        self.units.insert(id);
    }

    /// The set of a term that is one.
    pub fn as_set(&self, id: TermId) -> Option<&SymbolSet> {
        match &self[id] {
            Term::Set(set) => Some(set),
            _ => None,
        }
    }

    /// The empty word.
    pub fn epsilon(&mut self) -> TermId {
        self.add(Term::Concat(vec![]))
    }

    /// Any one symbol.
    pub fn any(&mut self) -> TermId {
        self.add(Term::Set(self.alphabet.symbols.clone()))
    }

    /// One symbol.
    pub fn symbol(&mut self, symbol: Symbol) -> TermId {
        if let Some(&Some(id)) = self.singles.get(symbol as usize) {
            return id;
        }
        let id = self.add(Term::Set(SymbolSet::range(symbol, symbol)));
        if let Some(single) = self.singles.get_mut(symbol as usize) {
            *single = Some(id);
        }
        id
    }

    /// One symbol out of `set`, in any `case`. Bytes fold as ASCII.
    pub fn set(
        &mut self,
        set: SymbolSet,
        case: Case,
        budget: &mut Budget,
    ) -> Result<TermId, Limit> {
        let set = set.folded(case.min(self.alphabet.widest_case()), budget)?;
        Ok(self.add(Term::Set(set)))
    }

    /// One word, in any `case`.
    pub fn word(
        &mut self,
        word: &[Symbol],
        case: Case,
        budget: &mut Budget,
    ) -> Result<TermId, Limit> {
        let mut parts = Vec::new();
        for &symbol in word {
            parts.push(if case == Case::Exact {
                budget.spend(SYMBOL_STEPS)?;
                self.symbol(symbol)
            } else {
                budget.spend(TERM_STEPS)?;
                self.set(SymbolSet::range(symbol, symbol), case, budget)?
            });
        }
        Ok(self.add(Term::Concat(parts)))
    }

    /// One character out of `chars`, in any `case`. Over bytes, that is its UTF-8.
    pub fn chars(
        &mut self,
        chars: SymbolSet,
        case: Case,
        budget: &mut Budget,
    ) -> Result<TermId, Limit> {
        if self.alphabet.kind != Kind::Bytes {
            return self.set(chars, case, budget);
        }
        let chars = chars.folded(case.min(Case::Ascii), budget)?;
        if let Some(&known) = self.encoded.get(&chars) {
            return Ok(known);
        }
        let mut choices = Vec::new();
        for sequence in chars.utf8_sequences() {
            budget.spend(TERM_STEPS * sequence.len())?;
            let sets =
                sequence.iter().map(|&(low, high)| SymbolSet::range(low.into(), high.into()));
            let parts = sets.map(|set| self.add(Term::Set(set))).collect();
            choices.push(self.add(Term::Concat(parts)));
        }
        let term = self.add(Term::Union(choices));
        self.encoded.insert(chars, term);
        Ok(term)
    }
}
