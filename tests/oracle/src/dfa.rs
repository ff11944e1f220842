//! Complete DFAs, built with ordered sets and minimized by Moore's method.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Expr, Nfa, Rng};

/// A complete, minimal DFA that starts in state 0.
#[derive(Clone, Debug)]
pub struct Dfa {
    next: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

/// Source, symbol or ε, and target.
type Edge = (usize, Option<usize>, usize);

impl Dfa {
    /// The DFA of an expression.
    pub fn new(expr: &Expr, symbols: usize) -> Dfa {
        let of = |expr: &Expr| Dfa::new(expr, symbols);
        let chain = |parts: &[&Expr]| {
            let edges =
                parts.iter().enumerate().map(|(i, &part)| (i, part.clone(), i + 1)).collect();
            Dfa::written(
                &Nfa {
                    states: parts.len() + 1,
                    starts: vec![0],
                    accepting: vec![parts.len()],
                    edges,
                },
                symbols,
            )
        };
        let one_of = |reads: &dyn Fn(usize) -> bool| {
            Dfa::explore(
                0,
                symbols,
                |&state, symbol| if state == 0 && reads(symbol) { 1 } else { 2 },
                |&state| state == 1,
            )
        };
        match expr {
            Expr::Symbol(only) => one_of(&|symbol| symbol == *only),
            Expr::OneOf(members) => one_of(&|symbol| members.contains(&symbol)),
            Expr::NoneOf(members) => one_of(&|symbol| !members.contains(&symbol)),
            Expr::Any => one_of(&|_| true),
            Expr::Nothing => one_of(&|_| false),
            Expr::Eps => chain(&[]),
            Expr::Concat(a, b) => chain(&[a, b]),
            Expr::Union(a, b) => of(a).product(&of(b), |a, b| a || b),
            Expr::And(a, b) => of(a).product(&of(b), |a, b| a && b),
            Expr::Minus(a, b) => of(a).product(&of(b), |a, b| a && !b),
            Expr::Xor(a, b) => of(a).product(&of(b), |a, b| a != b),
            Expr::Not(a) => of(a).relabel(|dfa, state| !dfa.accepting[state]),
            Expr::Repeat(a, min, max) => Dfa::written(&Nfa::repetition(a, *min, *max), symbols),
            Expr::Prefixes(a) => of(a).relabel(Dfa::is_alive),
            Expr::Reverse(a) => {
                let dfa = of(a);
                let edges: Vec<Edge> = dfa.edges(0).map(|(p, symbol, q)| (q, symbol, p)).collect();
                Dfa::subsets(&edges, &dfa.finals(0).collect::<Vec<_>>(), &[0], symbols)
            }
            Expr::Shortest(a) => {
                let dfa = of(a);
                let step = |state: &Option<usize>, symbol: usize| {
                    state.filter(|&q| !dfa.accepting[q]).map(|q| dfa.next[q][symbol])
                };
                Dfa::explore(Some(0), symbols, step, |state| {
                    state.is_some_and(|q| dfa.accepting[q])
                })
            }
            Expr::Contains(a) => {
                let anything = Expr::Repeat(Box::new(Expr::Any), 0, None);
                chain(&[&anything, a, &anything])
            }
            Expr::Nfa(nfa) => Dfa::written(nfa, symbols),
        }
    }

    fn written(nfa: &Nfa, symbols: usize) -> Dfa {
        let mut edges: Vec<Edge> = Vec::new();
        let mut base = nfa.states;
        for (source, label, target) in &nfa.edges {
            if let Expr::Symbol(symbol) = label {
                edges.push((*source, Some(*symbol), *target));
                continue;
            }
            let dfa = Dfa::new(label, symbols);
            edges.push((*source, None, base));
            edges.extend(dfa.edges(base).filter(|edge| dfa.is_alive(edge.2 - base)));
            edges.extend(dfa.finals(base).map(|end| (end, None, *target)));
            base += dfa.next.len();
        }
        Dfa::subsets(&edges, &nfa.starts, &nfa.accepting, symbols)
    }

    fn subsets(edges: &[Edge], starts: &[usize], accepting: &[usize], symbols: usize) -> Dfa {
        let mut targets: BTreeMap<(usize, Option<usize>), Vec<usize>> = BTreeMap::new();
        edges.iter().for_each(|&(p, symbol, q)| targets.entry((p, symbol)).or_default().push(q));
        let after =
            |state: usize, symbol| targets.get(&(state, symbol)).into_iter().flatten().copied();
        let closure = |mut stack: Vec<usize>| {
            let mut set = BTreeSet::new();
            while let Some(state) = stack.pop() {
                if set.insert(state) {
                    stack.extend(after(state, None));
                }
            }
            set
        };
        let step = |set: &BTreeSet<usize>, symbol| {
            closure(set.iter().flat_map(|&state| after(state, Some(symbol))).collect())
        };
        Dfa::explore(closure(starts.to_vec()), symbols, step, |set| {
            accepting.iter().any(|state| set.contains(state))
        })
    }

    /// The DFA whose states are whatever `step` can reach.
    fn explore<K: Ord + Clone>(
        start: K,
        symbols: usize,
        step: impl Fn(&K, usize) -> K,
        accepts: impl Fn(&K) -> bool,
    ) -> Dfa {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let mut keys = vec![start];
        let mut dfa = Dfa { next: Vec::new(), accepting: Vec::new() };
        while let Some(key) = keys.get(dfa.next.len()).cloned() {
            let number = |symbol| {
                *numbers.entry(step(&key, symbol)).or_insert_with_key(|new| {
                    keys.push(new.clone());
                    keys.len() - 1
                })
            };
            dfa.next.push((0..symbols).map(number).collect());
            dfa.accepting.push(accepts(&key));
        }
        dfa.minimized()
    }

    fn minimized(&self) -> Dfa {
        let mut block = vec![0; self.next.len()];
        loop {
            let mut numbers = BTreeMap::new();
            let row = |state: usize| {
                self.next[state].iter().map(|&next| block[next]).collect::<Vec<usize>>()
            };
            let number = |state| {
                let fresh = numbers.len();
                *numbers.entry((self.accepting[state], row(state))).or_insert(fresh)
            };
            let refined: Vec<usize> = (0..block.len()).map(number).collect();
            if refined == block {
                let rows: BTreeMap<_, _> =
                    numbers.into_iter().map(|(row, number)| (number, row)).collect();
                let (accepting, next) = rows.into_values().unzip();
                return Dfa { next, accepting };
            }
            block = refined;
        }
    }

    /// The words on which `keep` says yes, given whether each DFA accepts them.
    pub fn product(&self, other: &Dfa, keep: fn(bool, bool) -> bool) -> Dfa {
        let step =
            |&(p, q): &(usize, usize), symbol: usize| (self.next[p][symbol], other.next[q][symbol]);
        Dfa::explore((0, 0), self.next[0].len(), step, |&(p, q)| {
            keep(self.accepting[p], other.accepting[q])
        })
    }

    fn relabel(&self, accepts: fn(&Dfa, usize) -> bool) -> Dfa {
        Dfa {
            accepting: (0..self.next.len()).map(|state| accepts(self, state)).collect(),
            ..self.clone()
        }
        .minimized()
    }

    fn edges(&self, base: usize) -> impl Iterator<Item = Edge> + '_ {
        let row = move |(p, row): (usize, &'_ Vec<usize>)| {
            row.iter()
                .enumerate()
                .map(move |(s, q)| (base + p, Some(s), base + q))
                .collect::<Vec<_>>()
        };
        self.next.iter().enumerate().flat_map(row)
    }

    fn finals(&self, base: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.next.len()).filter(|&state| self.accepting[state]).map(move |state| base + state)
    }

    /// A minimal DFA has at most one dead state, and that only loops.
    fn is_alive(&self, state: usize) -> bool {
        self.accepting[state] || self.next[state].iter().any(|&next| next != state)
    }

    /// The states, without the dead one.
    pub fn states(&self) -> usize {
        (0..self.next.len()).filter(|&state| self.is_alive(state)).count()
    }

    /// The start state, unless it is dead.
    pub fn start(&self) -> Option<usize> {
        self.is_alive(0).then_some(0)
    }

    /// The next state, unless it is dead or the symbol is outside the alphabet.
    pub fn step(&self, state: usize, symbol: usize) -> Option<usize> {
        self.next[state].get(symbol).copied().filter(|&next| self.is_alive(next))
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state]
    }

    /// The live states after each prefix of a word, from the empty one on.
    pub fn trace<'a>(
        &'a self,
        word: impl IntoIterator<Item = usize> + 'a,
    ) -> impl Iterator<Item = usize> + 'a {
        let mut word = word.into_iter();
        std::iter::successors(self.start(), move |&state| self.step(state, word.next()?))
    }

    /// Whether a word is in the language.
    pub fn accepts(&self, word: &[usize]) -> bool {
        self.trace(word.iter().copied()).nth(word.len()).is_some_and(|state| self.accepting[state])
    }

    /// Whether a word is a prefix of one in the language.
    pub fn is_viable(&self, word: &[usize]) -> bool {
        self.trace(word.iter().copied()).count() > word.len()
    }

    /// The length of the longest prefix of a word that is in the language.
    pub fn longest(&self, word: impl IntoIterator<Item = usize>) -> Option<usize> {
        self.trace(word)
            .enumerate()
            .filter(|&(_, state)| self.accepting[state])
            .last()
            .map(|found| found.0)
    }

    /// The number of words of each length up to `max_len`.
    pub fn counts(&self, max_len: usize) -> Vec<u128> {
        let mut from: Vec<u128> = self.accepting.iter().map(|&accepts| accepts.into()).collect();
        let mut count = |_| {
            let longer = self
                .next
                .iter()
                .map(|row| row.iter().fold(0, |sum, &next| from[next].saturating_add(sum)))
                .collect();
            std::mem::replace(&mut from, longer)[0]
        };
        (0..=max_len).map(&mut count).collect()
    }

    /// The length of a shortest word.
    pub fn min_len(&self) -> Option<usize> {
        self.counts(self.next.len()).iter().position(|&count| count > 0)
    }

    /// A word of `len` symbols that stays alive as long as it can, and at times rests in a loop.
    pub fn wander(&self, len: usize, rng: &mut Rng) -> Vec<usize> {
        let symbols = self.next[0].len();
        let patience = [1, 1, 8, 300][rng.usize(..4)];
        let mut state = 0;
        let mut word = Vec::new();
        while word.len() < len {
            let first = rng.usize(..symbols);
            let rests = rng.usize(..patience) != 0;
            let mut turns = (first..symbols).chain(0..first);
            let resting = turns.clone().find(|&symbol| rests && self.next[state][symbol] == state);
            let symbol = resting
                .or_else(|| turns.find(|&symbol| self.step(state, symbol).is_some()))
                .unwrap_or(first);
            word.push(symbol);
            state = self.next[state][symbol];
        }
        word
    }
}
