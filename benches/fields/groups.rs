//! The places of the groups of a pattern in each of some lines, by fa and by regex.

use std::hint::black_box;
use std::ops::Range;

use fa_benches::suite::{Work, digest, timed};
use regex::bytes::Regex;

/// What the place of one group adds to a digest.
#[inline(always)]
pub fn place(start: usize, end: usize) -> usize {
    1 + start + 3 * end
}

#[inline(always)]
pub fn weight(group: Option<Range<usize>>) -> usize {
    group.map_or(0, |group| place(group.start, group.end))
}

/// Work that weighs the groups of each line.
pub fn by_fa<'a>(lines: &'a [&str], weigh: impl Fn(&str) -> usize + 'a) -> Work<'a> {
    timed(move || black_box(lines).iter().fold(0, |so_far, line| digest(so_far, weigh(line))))
}

/// The same by `regex`, which has to match each line.
pub fn by_regex<'a>(lines: &'a [&str], regex: &'a Regex) -> Work<'a> {
    let mut groups = regex.capture_locations();
    timed(move || {
        black_box(lines).iter().fold(0, |so_far, line| {
            regex.captures_read(&mut groups, line.as_bytes()).expect(line);
            let bound = (1..groups.len()).filter_map(|group| groups.get(group));
            digest(so_far, bound.map(|(start, end)| place(start, end)).sum())
        })
    })
}

/// A regex for the whole of a line.
pub fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

/// A function that parses a line by `$pattern`, and weighs its groups.
macro_rules! parser {
    ($pattern:literal, [$($group:ident),*]) => {{
        fa::dfa! {
            #[allow(fa::nfa_fallback)]
            struct Groups($(#[doc = stringify!($group)] Option<core::ops::Range<usize>>),*) = re($pattern);
        }
        |line: &str| {
            let Groups($($group),*) = Groups::parse(line).unwrap();
            0 $(+ $crate::groups::weight($group))*
        }
    }};
}

/// A row in which each of `$lines` is parsed whole.
macro_rules! parsed {
    ($suite:ident, $group:literal, $name:literal, $lines:expr, $pattern:literal, $fields:tt) => {{
        let lines: &[&str] = $lines;
        let regex = $crate::groups::whole($pattern);
        let ours = $crate::groups::by_fa(lines, $crate::groups::parser!($pattern, $fields));
        let contenders = vec![("fa", ours), ("regex", $crate::groups::by_regex(lines, &regex))];
        $suite.compare($group, $name, fa_benches::suite::Amount::Inputs(lines.len()), contenders);
    }};
}

pub(crate) use {parsed, parser};
