//! Expressions, with their meaning straight from the definitions.

use std::collections::BTreeSet;

use crate::{Alphabet, Dfa};

/// An expression of the macro's language, over numbered symbols.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant is the operation of that name")]
pub enum Expr {
    Symbol(usize),
    /// A class in a pattern.
    OneOf(Vec<usize>),
    /// A negated class in a pattern.
    NoneOf(Vec<usize>),
    Any,
    Eps,
    Nothing,
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Minus(Box<Expr>, Box<Expr>),
    Xor(Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Reverse(Box<Expr>),
    Prefixes(Box<Expr>),
    Shortest(Box<Expr>),
    Contains(Box<Expr>),
    Nfa(Nfa),
}

/// A written automaton.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The number of states.
    pub states: usize,
    /// The start states.
    pub starts: Vec<usize>,
    /// The accepting states.
    pub accepting: Vec<usize>,
    /// Source, label and target.
    pub edges: Vec<(usize, Expr, usize)>,
}

impl Expr {
    /// The concatenation.
    pub fn then(self, other: Expr) -> Expr {
        Expr::Concat(Box::new(self), Box::new(other))
    }

    /// The union.
    pub fn or(self, other: Expr) -> Expr {
        Expr::Union(Box::new(self), Box::new(other))
    }

    /// The intersection.
    pub fn and(self, other: Expr) -> Expr {
        Expr::And(Box::new(self), Box::new(other))
    }

    /// The difference.
    pub fn minus(self, other: Expr) -> Expr {
        Expr::Minus(Box::new(self), Box::new(other))
    }

    /// The repetition.
    pub fn repeat(self, min: usize, max: Option<usize>) -> Expr {
        Expr::Repeat(Box::new(self), min, max)
    }

    /// The words that contain one of these.
    pub fn contained(self) -> Expr {
        Expr::Contains(Box::new(self))
    }

    /// The expression, for `dfa!`.
    pub fn source(&self, alphabet: &Alphabet) -> String {
        let of = |expr: &Expr| expr.source(alphabet);
        match self {
            Expr::Symbol(symbol) => alphabet.source(*symbol),
            Expr::OneOf(members) => format!("re(r\"[{}]\")", alphabet.class(members)),
            Expr::NoneOf(members) => format!("re(r\"[^{}]\")", alphabet.class(members)),
            Expr::Any => "any".to_owned(),
            Expr::Eps => "eps".to_owned(),
            Expr::Nothing => "nothing".to_owned(),
            Expr::Concat(a, b) => format!("({} {})", of(a), of(b)),
            Expr::Union(a, b) => format!("({} | {})", of(a), of(b)),
            Expr::And(a, b) => format!("({} & {})", of(a), of(b)),
            Expr::Minus(a, b) => format!("({} - {})", of(a), of(b)),
            Expr::Xor(a, b) => format!("({} ^ {})", of(a), of(b)),
            Expr::Not(a) => format!("(!{})", of(a)),
            Expr::Repeat(a, 0, None) => format!("{}*", of(a)),
            Expr::Repeat(a, 1, None) => format!("{}+", of(a)),
            Expr::Repeat(a, 0, Some(1)) => format!("{}?", of(a)),
            Expr::Repeat(a, min, None) => format!("{}{{{min},}}", of(a)),
            Expr::Repeat(a, min, Some(max)) => format!("{}{{{min},{max}}}", of(a)),
            Expr::Reverse(a) => format!("reverse({})", of(a)),
            Expr::Prefixes(a) => format!("prefixes({})", of(a)),
            Expr::Shortest(a) => format!("shortest({})", of(a)),
            Expr::Contains(a) => format!("contains({})", of(a)),
            Expr::Nfa(nfa) => {
                let list = |states: &[usize]| {
                    states.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
                };
                let edges: String = nfa
                    .edges
                    .iter()
                    .map(|(p, label, q)| format!("{p} -> {q}: {}; ", of(label)))
                    .collect();
                let all = list(&(0..nfa.states).collect::<Vec<_>>());
                format!(
                    "nfa {{ states {all}; start {}; accept {}; {edges}}}",
                    list(&nfa.starts),
                    list(&nfa.accepting)
                )
            }
        }
    }

    /// Whether `word` is in the language, by trying every way to split it and every path.
    pub fn matches(&self, word: &[usize], symbols: usize) -> bool {
        let is = |expr: &Expr, word: &[usize]| expr.matches(word, symbols);
        let mut splits = (0..=word.len()).map(|at| word.split_at(at));
        match self {
            Expr::Symbol(symbol) => word == [*symbol],
            Expr::OneOf(members) => matches!(word, [only] if members.contains(only)),
            Expr::NoneOf(members) => matches!(word, [only] if !members.contains(only)),
            Expr::Any => word.len() == 1,
            Expr::Eps => word.is_empty(),
            Expr::Nothing => false,
            Expr::Concat(a, b) => splits.any(|(head, tail)| is(a, head) && is(b, tail)),
            Expr::Union(a, b) => is(a, word) || is(b, word),
            Expr::And(a, b) => is(a, word) && is(b, word),
            Expr::Minus(a, b) => is(a, word) && !is(b, word),
            Expr::Xor(a, b) => is(a, word) != is(b, word),
            Expr::Not(a) => !is(a, word),
            Expr::Repeat(a, min, max) => Nfa::repetition(a, *min, *max).has_path(word, symbols),
            Expr::Reverse(a) => is(a, &word.iter().rev().copied().collect::<Vec<_>>()),
            // No search through longer words would end.
            Expr::Prefixes(a) => Dfa::new(a, symbols).is_viable(word),
            Expr::Shortest(a) => {
                is(a, word) && !splits.any(|(head, tail)| !tail.is_empty() && is(a, head))
            }
            Expr::Contains(a) => {
                splits.any(|(_, tail)| (0..=tail.len()).any(|len| is(a, &tail[..len])))
            }
            Expr::Nfa(nfa) => nfa.has_path(word, symbols),
        }
    }
}

impl Nfa {
    /// A chain of copies of `body`.
    pub(crate) fn repetition(body: &Expr, min: usize, max: Option<usize>) -> Nfa {
        let last = max.unwrap_or(min);
        let chain = (0..last).map(|state| (state, body.clone(), state + 1));
        let edges = chain.chain(max.is_none().then(|| (last, body.clone(), last))).collect();
        Nfa { states: last + 1, starts: vec![0], accepting: (min..=last).collect(), edges }
    }

    fn has_path(&self, word: &[usize], symbols: usize) -> bool {
        let mut stack: Vec<(usize, usize)> = self.starts.iter().map(|&start| (start, 0)).collect();
        let mut seen = BTreeSet::new();
        while let Some((state, at)) = stack.pop() {
            if at == word.len() && self.accepting.contains(&state) {
                return true;
            } else if seen.insert((state, at)) {
                for (_, label, target) in self.edges.iter().filter(|edge| edge.0 == state) {
                    let ends =
                        (at..=word.len()).filter(|&end| label.matches(&word[at..end], symbols));
                    stack.extend(ends.map(|end| (*target, end)));
                }
            }
        }
        false
    }
}
