//! ABNF, read and matched in the plainest way: an element maps the places where it may begin to
//! those where it may end. It takes only grammars that are well formed.

mod random;
mod read;

use std::collections::{BTreeSet, HashMap};

pub use self::random::random_grammar;
use crate::Rng;

/// The rules of one file, and the core rules.
#[derive(Debug)]
pub struct Grammar {
    /// Those that the file defines, as it first spells them.
    pub names: Vec<String>,
    /// The alternatives for each name in lower case.
    rules: HashMap<String, Vec<Element>>,
}

#[derive(Debug)]
enum Element {
    /// A value in one of these ranges.
    Value(Vec<(u32, u32)>),
    Rule(String),
    Sequence(Vec<Element>),
    Choice(Vec<Element>),
    Repeat(usize, usize, Box<Element>),
    Prose,
}

type Places = BTreeSet<usize>;

impl Grammar {
    /// Whether a rule needs nothing that is recursive, undefined or prose.
    pub fn is_regular(&self, rule: &str) -> bool {
        self.stands(&Element::Rule(rule.to_lowercase()), &mut HashMap::new())
    }

    /// A rule that is being looked at counts as one that does not.
    fn stands(&self, element: &Element, known: &mut HashMap<String, bool>) -> bool {
        match element {
            Element::Value(_) | Element::Repeat(_, 0, _) => true,
            Element::Prose => false,
            Element::Repeat(.., inner) => self.stands(inner, known),
            Element::Sequence(parts) | Element::Choice(parts) => {
                parts.iter().all(|part| self.stands(part, known))
            }
            Element::Rule(name) if known.contains_key(name) => known[name],
            Element::Rule(name) => {
                known.insert(name.clone(), false);
                let parts = self.rules.get(name);
                let stands = parts.is_some_and(|all| all.iter().all(|one| self.stands(one, known)));
                known.insert(name.clone(), stands);
                stands
            }
        }
    }

    /// Whether a regular rule matches all of `word`.
    pub fn matches(&self, rule: &str, word: &[u32]) -> bool {
        let mut matcher = Matcher { grammar: self, word, known: HashMap::new() };
        matcher.rule_ends(&rule.to_lowercase(), 0).contains(&word.len())
    }

    /// A word of a regular rule, and half of the time one that is a small edit away from that.
    pub fn random_word(&self, rule: &str, rng: &mut Rng) -> Vec<u32> {
        let mut word = Vec::new();
        self.derive(&Element::Rule(rule.to_lowercase()), &mut word, rng);
        let at = rng.usize(..=word.len());
        match (rng.usize(..10), word.get(at).copied()) {
            (0, Some(_)) => _ = word.remove(at),
            (1, Some(value)) => word.insert(at, value),
            (2, Some(value)) => word[at] = [value ^ 0x20, value + 1, value ^ 1][rng.usize(..3)],
            // The Kelvin sign and the long s are a `k` and an `s` to Unicode, but not to ABNF.
            (3, Some(_)) => word[at] = [0x212A, 0x17F, 0xE9, 0][rng.usize(..4)],
            (4, _) => word.insert(at, rng.u32(0x20..0x7F)),
            _ => {}
        }
        word
    }

    fn derive(&self, element: &Element, word: &mut Vec<u32>, rng: &mut Rng) {
        const LONG: usize = 30;
        match element {
            Element::Value(ranges) => {
                let (low, high) = ranges[rng.usize(..ranges.len())];
                word.push([low, high, rng.u32(low..=high)][rng.usize(..3)]);
            }
            Element::Rule(name) => {
                let parts = &self.rules[name];
                self.derive(&parts[rng.usize(..parts.len())], word, rng);
            }
            Element::Choice(parts) => self.derive(&parts[rng.usize(..parts.len())], word, rng),
            Element::Sequence(parts) => parts.iter().for_each(|part| self.derive(part, word, rng)),
            Element::Repeat(min, max, inner) => {
                let spare = if word.len() < LONG { 3 } else { 0 };
                for _ in 0..rng.usize(*min..=(min + spare).min(*max)) {
                    self.derive(inner, word, rng);
                }
            }
            Element::Prose => panic!("the rule is not regular"),
        }
    }
}

struct Matcher<'a> {
    grammar: &'a Grammar,
    word: &'a [u32],
    /// The ends for each rule and start so far.
    known: HashMap<(&'a str, usize), Places>,
}

impl<'a> Matcher<'a> {
    fn rule_ends(&mut self, rule: &'a str, start: usize) -> Places {
        if !self.known.contains_key(&(rule, start)) {
            let alternatives = self.grammar.rules[rule].iter();
            let ends = alternatives.flat_map(|one| self.ends(one, &[start].into())).collect();
            self.known.insert((rule, start), ends);
        }
        self.known[&(rule, start)].clone()
    }

    fn ends(&mut self, element: &'a Element, starts: &Places) -> Places {
        match element {
            _ if starts.is_empty() => Places::new(),
            Element::Value(ranges) => {
                let fits = |&value| ranges.iter().any(|&(low, high)| low <= value && value <= high);
                let fitting = starts.iter().filter(|&&at| self.word.get(at).is_some_and(fits));
                fitting.map(|at| at + 1).collect()
            }
            Element::Rule(name) => starts.iter().flat_map(|&at| self.rule_ends(name, at)).collect(),
            Element::Choice(parts) => {
                parts.iter().flat_map(|part| self.ends(part, starts)).collect()
            }
            Element::Sequence(parts) => {
                parts.iter().fold(starts.clone(), |places, part| self.ends(part, &places))
            }
            Element::Repeat(min, max, inner) => {
                let mut last = (0..*min).fold(starts.clone(), |at, _| self.ends(inner, &at));
                let mut all = last.clone();
                let mut count = *min;
                while count < *max && !last.is_empty() {
                    last = &self.ends(inner, &last) - &all;
                    all.extend(&last);
                    count += 1;
                }
                all
            }
            Element::Prose => panic!("the rule is not regular"),
        }
    }
}
