//! Regexes with capturing groups, and every way in which they split a word.

use std::collections::BTreeSet;

use super::pattern::counts;
use crate::{Pattern, Rng, Seen};

/// For each group, its start and its end if it is bound.
pub type Split = Vec<Option<(usize, usize)>>;

/// A regex with groups around some of its parts.
#[derive(Clone, Debug)]
pub struct Grouped {
    root: Part,
    /// The number of groups.
    pub groups: usize,
}

#[derive(Clone, Debug)]
enum Part {
    Leaf(Pattern),
    Group(usize, Box<Part>),
    Concat(Vec<Part>),
    Union(Vec<Part>),
    Repeat { body: Box<Part>, min: usize, max: Option<usize>, is_lazy: bool },
}

/// Places in a word, each with the split so far.
type Threads = BTreeSet<(usize, Split)>;

impl Grouped {
    /// Puts at least one group into a regex, and at most `max_groups`.
    pub fn new(pattern: &Pattern, max_groups: usize, rng: &mut Rng) -> Self {
        let mut left = max_groups;
        let root = Part::new(pattern, max_groups, &mut left, rng);
        match max_groups - left {
            0 => Grouped { root: Part::Group(0, Box::new(root)), groups: 1 },
            groups => Grouped { root, groups },
        }
    }

    /// The pattern, in the syntax of the `regex` crate.
    pub fn regex(&self) -> String {
        self.root.regex()
    }

    /// The splits of a whole word along all paths, preferred or not.
    pub fn splits(&self, word: &str) -> Vec<Split> {
        let text: Vec<Seen> = word.chars().map(Some).collect();
        let ends = self.root.run(&text, Threads::from([(0, vec![None; self.groups])]));
        ends.into_iter().filter(|end| end.0 == text.len()).map(|end| end.1).collect()
    }
}

impl Part {
    /// Of `all` groups, so many are `left`.
    fn new(pattern: &Pattern, all: usize, left: &mut usize, rng: &mut Rng) -> Self {
        if *left > 0 && rng.usize(..3) == 0 {
            let group = all - *left;
            *left -= 1;
            return Part::Group(group, Box::new(Part::new(pattern, all, left, rng)));
        }
        let mut part = |part: &Pattern| Part::new(part, all, left, rng);
        match *pattern {
            Pattern::Concat(ref parts) => Part::Concat(parts.iter().map(part).collect()),
            Pattern::Union(ref parts) => Part::Union(parts.iter().map(part).collect()),
            Pattern::Repeat { ref body, min, max, is_lazy } => {
                Part::Repeat { body: Box::new(part(body)), min, max, is_lazy }
            }
            _ => Part::Leaf(pattern.clone()),
        }
    }

    fn regex(&self) -> String {
        let all = |parts: &[Part], joint| {
            format!("(?:{})", parts.iter().map(Part::regex).collect::<Vec<_>>().join(joint))
        };
        match self {
            Part::Leaf(pattern) => pattern.regex(),
            Part::Group(_, inner) => format!("({})", inner.regex()),
            Part::Concat(parts) => all(parts, ""),
            Part::Union(parts) => all(parts, "|"),
            Part::Repeat { body, min, max, is_lazy } => {
                let lazy = if *is_lazy { "?" } else { "" };
                format!("(?:{}){}{lazy}", body.regex(), counts(*min, *max))
            }
        }
    }

    fn run(&self, text: &[Seen], threads: Threads) -> Threads {
        let mut ends = Threads::new();
        match self {
            Part::Leaf(pattern) => {
                for (at, split) in threads {
                    ends.extend(pattern.ends(text, at).into_iter().map(|end| (end, split.clone())));
                }
            }
            Part::Group(group, inner) => {
                for (start, split) in threads {
                    for (end, mut split) in inner.run(text, Threads::from([(start, split)])) {
                        split[*group] = Some((start, end));
                        ends.insert((end, split));
                    }
                }
            }
            Part::Concat(parts) => {
                return parts.iter().fold(threads, |at, part| part.run(text, at));
            }
            Part::Union(parts) => {
                ends.extend(parts.iter().flat_map(|part| part.run(text, threads.clone())));
            }
            Part::Repeat { body, min, max, .. } => {
                ends = (0..*min).fold(threads, |at, _| body.run(text, at));
                let mut newest = ends.clone();
                let mut count = *min;
                while !newest.is_empty() && Some(count) != *max {
                    newest = &body.run(text, newest) - &ends;
                    ends.extend(newest.clone());
                    count += 1;
                }
            }
        }
        ends
    }
}
