//! No search allocates, not even the first of a pattern.

use allocation_counter::measure;
use fa::re::{Regex, RegexSet, bytes};

use crate::compiled::{LONG_SETS, MANY_GROUPS};
use crate::sizes::fields;

/// Searches in every way, and gives a sum that is 0 without a match.
macro_rules! search {
    ($re:expr, $text:expr) => {{
        let (re, text) = ($re, $text);
        let mut locations = re.capture_locations();
        usize::from(re.is_match(text))
            + re.shortest_match(text).unwrap_or(0)
            + re.find_iter(text).count()
            + re.captures_iter(text).map(|groups| groups.iter().flatten().count()).sum::<usize>()
            + re.captures_read(&mut locations, text).map_or(0, |found| found.len())
            + (re.split(text).count() - 1)
            + (re.splitn(text, 2).count() - 1)
    }};
}

#[track_caller]
fn finds_without_allocating(search: impl FnOnce() -> usize) {
    assert_eq!(measure(|| assert!(search() > 0)).count_total, 0);
}

#[test]
fn first_calls() {
    let long = "ab".repeat(200) + "c";
    finds_without_allocating(|| search!(Regex!(r"\b(?<key>\w+)=(\d+)?"), "é=1, b="));
    finds_without_allocating(|| search!(Regex!("([ab]*)a([ab]{29})c"), &long));
    finds_without_allocating(|| search!(bytes::Regex!(r"(?-u)(\xFF+)|(a)"), b"a\xFF\xFF"));
    finds_without_allocating(|| RegexSet![r"\d", "é+", "x"].matches("é1").into_iter().count());
}

#[test]
fn a_hundred_groups_and_a_long_set() {
    let haystack = fields(&MANY_GROUPS[0], 1);
    finds_without_allocating(|| search!(&MANY_GROUPS[0], &haystack));
    finds_without_allocating(|| LONG_SETS[0].matches("<7> <129>").iter().count());
}

#[test]
fn replacing_allocates_only_its_result() {
    let re = Regex!(r"(\d)(\d)");
    assert_eq!(measure(|| assert_eq!(re.replace_all("a b", "$2$1"), "a b")).count_total, 0);
    assert_eq!(measure(|| assert_eq!(re.replace_all("12 34", "$2$1"), "21 43")).count_total, 1);
}
