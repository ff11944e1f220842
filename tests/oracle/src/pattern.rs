//! Patterns for searching, with their matches straight from the definitions.

use std::collections::BTreeSet;
use std::ops::Range;

/// A symbol of the input, or `None` for a byte that is no character.
pub type Seen = Option<char>;

/// A set of characters, and how a pattern writes it.
#[derive(Clone, Copy, Debug)]
pub struct Class(pub &'static str, pub fn(char) -> bool);

/// A test of the neighbours of a position, which are `None` at the edge, and how it is written.
#[derive(Clone, Copy, Debug)]
pub struct Look(pub &'static str, pub fn(Option<Seen>, Option<Seen>) -> bool);

/// An expression for a search.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant is the operation of that name")]
pub enum Pattern {
    Char(char),
    Class(Class),
    Look(Look),
    Concat(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
    },
    /// One of those above, in `re(...)`. What is around it is written with fa's own operators.
    Regex(Box<Pattern>),
    NotAfter(Class),
    NotBefore(Class),
    And(Box<Pattern>, Box<Pattern>),
    Minus(Box<Pattern>, Box<Pattern>),
    Xor(Box<Pattern>, Box<Pattern>),
    Not(Box<Pattern>),
}

impl Pattern {
    /// The pattern, in the syntax of the `regex` crate.
    pub fn regex(&self) -> String {
        let all = |parts: &[Pattern], joint| {
            format!("(?:{})", parts.iter().map(Pattern::regex).collect::<Vec<_>>().join(joint))
        };
        match self {
            Pattern::Char(c) => c.to_string(),
            Pattern::Class(Class(source, _)) | Pattern::Look(Look(source, _)) => source.to_string(),
            Pattern::Concat(parts) => all(parts, ""),
            Pattern::Union(parts) => all(parts, "|"),
            Pattern::Repeat { body, min, max, is_lazy } => {
                format!(
                    "({}){}{}",
                    body.regex(),
                    counts(*min, *max),
                    if *is_lazy { "?" } else { "" }
                )
            }
            _ => panic!("{self:?} is not part of a regex"),
        }
    }

    /// The pattern, for `dfa!`.
    pub fn source(&self) -> String {
        let all = |parts: &[Pattern], joint| {
            format!("({})", parts.iter().map(Pattern::source).collect::<Vec<_>>().join(joint))
        };
        match self {
            Pattern::Char(c) => format!("{c:?}"),
            Pattern::Class(_) | Pattern::Look(_) => format!("re({:?})", self.regex()),
            Pattern::Regex(inner) => format!("re({:?})", inner.regex()),
            Pattern::Concat(parts) => all(parts, " "),
            Pattern::Union(parts) => all(parts, " | "),
            Pattern::Repeat { body, min, max, .. } => body.source() + &counts(*min, *max),
            Pattern::NotAfter(Class(source, _)) => format!("not_after(re({source:?}))"),
            Pattern::NotBefore(Class(source, _)) => format!("not_before(re({source:?}))"),
            Pattern::And(a, b) => format!("({} & {})", a.source(), b.source()),
            Pattern::Minus(a, b) => format!("({} - {})", a.source(), b.source()),
            Pattern::Xor(a, b) => format!("({} ^ {})", a.source(), b.source()),
            Pattern::Not(a) => format!("(!{})", a.source()),
        }
    }

    /// The ends of the matches that begin at `at`, in the order in which backtracking finds them.
    /// An operation that has no order gives the longest first.
    pub fn ends(&self, text: &[Seen], at: usize) -> Vec<usize> {
        let (before, after) = (at.checked_sub(1).map(|last| text[last]), text.get(at).copied());
        let is_in = |side: Option<Seen>, class: &Class| side.flatten().is_some_and(class.1);
        let only = |holds: bool, end: usize| Vec::from_iter(holds.then_some(end));
        let where_ = |a: &Pattern, b: &Pattern, wanted: fn(bool, bool) -> bool| {
            let (a, b) = (a.ends(text, at), b.ends(text, at));
            let last = at + text[at..].iter().take_while(|seen| seen.is_some()).count();
            (at..=last).rev().filter(|end| wanted(a.contains(end), b.contains(end))).collect()
        };
        let mut ends = match self {
            Pattern::Char(c) => only(after == Some(Some(*c)), at + 1),
            Pattern::Class(class) => only(is_in(after, class), at + 1),
            Pattern::Look(Look(_, holds)) => only(holds(before, after), at),
            Pattern::NotAfter(class) => only(!is_in(before, class), at),
            Pattern::NotBefore(class) => only(!is_in(after, class), at),
            Pattern::Regex(inner) => inner.ends(text, at),
            Pattern::Concat(parts) => parts.iter().fold(vec![at], |starts, part| {
                distinct(starts.iter().flat_map(|&start| part.ends(text, start)).collect())
            }),
            Pattern::Union(parts) => parts.iter().flat_map(|part| part.ends(text, at)).collect(),
            Pattern::Repeat { .. } => Vec::new(),
            Pattern::And(a, b) => where_(a, b, |a, b| a && b),
            Pattern::Minus(a, b) => where_(a, b, |a, b| a && !b),
            Pattern::Xor(a, b) => where_(a, b, |a, b| a != b),
            Pattern::Not(a) => where_(a, a, |a, _| !a),
        };
        self.repeat(text, at, 0, &mut BTreeSet::new(), &mut ends);
        distinct(ends)
    }

    /// If this is a repetition, adds its ends for when `count` words of it have led to `at`.
    fn repeat(
        &self,
        text: &[Seen],
        at: usize,
        count: usize,
        seen: &mut BTreeSet<(usize, usize)>,
        ends: &mut Vec<usize>,
    ) {
        let Pattern::Repeat { body, min, max, is_lazy } = self else { return };
        if !seen.insert((at, count.min(max.unwrap_or(*min)))) {
            return;
        }
        ends.extend((*is_lazy && count >= *min).then_some(at));
        if Some(count) != *max {
            for end in body.ends(text, at) {
                self.repeat(text, end, count + 1, seen, ends);
            }
        }
        ends.extend((count >= *min).then_some(at));
    }

    /// The matches in `input`, by trying each start in turn. `choose` picks one of the ends.
    pub fn matches(
        &self,
        input: &[u8],
        choose: fn(&[usize]) -> Option<&usize>,
    ) -> Vec<Range<usize>> {
        let mut text = Vec::new();
        for chunk in input.utf8_chunks() {
            text.extend(chunk.valid().chars().map(Some));
            text.extend(chunk.invalid().iter().map(|_| None));
        }
        let offset = |at: usize| text[..at].iter().map(|seen| seen.map_or(1, char::len_utf8)).sum();
        let mut found = Vec::new();
        let (mut at, mut last_end) = (0, None);
        while at <= text.len() {
            let end = choose(&self.ends(&text, at)).copied();
            if let Some(end) = end.filter(|&end| Some(end) != last_end) {
                found.push(offset(at)..offset(end));
            }
            last_end = end;
            at = end.unwrap_or(0).max(at + 1);
        }
        found
    }
}

pub(crate) fn counts(min: usize, max: Option<usize>) -> String {
    format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
}

/// Keeps the first of equal numbers.
fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    numbers.retain(|&number| seen.insert(number));
    numbers
}
