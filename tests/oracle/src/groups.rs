//! Regexes with capturing groups, and every way in which they split a word.

use std::collections::BTreeSet;

use super::pattern::counts;
use crate::{Pattern, Rng, Seen};

/// For each group, its start and its end if it is bound.
pub type Split = Vec<Option<(usize, usize)>>;

/// For each group, the start and the end of each of its texts.
pub type Texts = Vec<Vec<(usize, usize)>>;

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

    /// Every text of every group along each path over a whole word, the preferred path first. No
    /// repetition without a maximum may have a body that can be empty.
    pub fn paths(&self, word: &str) -> Vec<Texts> {
        let text: Vec<Seen> = word.chars().map(Some).collect();
        let ends = self.root.walk(&text, (0, vec![Vec::new(); self.groups]));
        ends.into_iter().filter(|end| end.0 == text.len()).map(|end| end.1).collect()
    }

    /// Whether `paths` can be asked for.
    pub fn has_no_empty_loop(&self) -> bool {
        self.root.has_no_empty_loop()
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

    fn has_no_empty_loop(&self) -> bool {
        match self {
            Part::Leaf(_) => true,
            Part::Group(_, inner) => inner.has_no_empty_loop(),
            Part::Concat(parts) | Part::Union(parts) => parts.iter().all(Part::has_no_empty_loop),
            Part::Repeat { body, max, .. } => {
                body.has_no_empty_loop() && (max.is_some() || !body.may_be_empty())
            }
        }
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Part::Leaf(pattern) => matches!(pattern, Pattern::Look(_)),
            Part::Group(_, inner) => inner.may_be_empty(),
            Part::Concat(parts) => parts.iter().all(Part::may_be_empty),
            Part::Union(parts) => parts.iter().any(Part::may_be_empty),
            Part::Repeat { body, min, .. } => *min == 0 || body.may_be_empty(),
        }
    }

    /// Where each path from a place ends and with which texts, in order of preference.
    fn walk(&self, text: &[Seen], (at, texts): (usize, Texts)) -> Vec<(usize, Texts)> {
        let then = |paths: Vec<_>, part: &Part| -> Vec<_> {
            paths.into_iter().flat_map(|path| part.walk(text, path)).collect()
        };
        match self {
            Part::Leaf(pattern) => {
                pattern.ends(text, at).into_iter().map(|end| (end, texts.clone())).collect()
            }
            Part::Group(group, inner) => {
                let mut paths = inner.walk(text, (at, texts));
                paths.iter_mut().for_each(|(end, texts)| texts[*group].push((at, *end)));
                paths
            }
            Part::Concat(parts) => parts.iter().fold(vec![(at, texts)], then),
            Part::Union(parts) => {
                parts.iter().flat_map(|part| part.walk(text, (at, texts.clone()))).collect()
            }
            Part::Repeat { max: Some(0), .. } => vec![(at, texts)],
            &Part::Repeat { ref body, min, max, is_lazy } => {
                let (less, fewer) = (min.saturating_sub(1), max.map(|max| max - 1));
                let rest = Part::Repeat { body: body.clone(), min: less, max: fewer, is_lazy };
                let mut paths = then(body.walk(text, (at, texts.clone())), &rest);
                if min == 0 {
                    paths.insert(if is_lazy { 0 } else { paths.len() }, (at, texts));
                }
                paths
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
