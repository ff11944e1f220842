//! More groups, longer matches and more patterns than there is room for inline.

use fa::re::Regex;

use crate::compiled::{LONG_SETS, MANY_GROUPS};
use crate::text;

/// A haystack for one of `MANY_GROUPS`, in which every third group takes no part.
pub fn fields(re: &Regex, first: usize) -> String {
    let rest = ["ab,", "z,", "c,"].into_iter().cycle().take(re.captures_len() - 2);
    format!("- {},{}", "a".repeat(first), String::from_iter(rest))
}

fn compare_groups(ours: &Regex, haystack: &str, groups: &[usize]) {
    let expected = text::by_regex(ours.as_str()).captures(haystack).unwrap();
    let (found, mut locations) = (ours.captures(haystack).unwrap(), ours.capture_locations());
    ours.captures_read(&mut locations, haystack);
    for &group in groups {
        let expected = expected.get(group).map(|group| group.range());
        assert_eq!(found.get(group).map(|group| group.range()), expected, "group {group}");
        assert_eq!(locations.get(group).map(|(start, end)| start..end), expected, "group {group}");
    }
}

#[test]
fn many_groups() {
    for re in MANY_GROUPS {
        let groups = [0, 1, 2, 3, 99, 100, 101, 102, 103, 256, 257, 258, 299, 300, 301];
        compare_groups(re, &fields(re, 1), &groups);
    }
}

#[test]
fn long_matches() {
    for len in 65_533..=65_536 {
        compare_groups(&Regex!("(a+)(b)?()"), &format!("-{}", "a".repeat(len)), &[0, 1, 2, 3]);
    }
    let re = &MANY_GROUPS[0];
    compare_groups(re, &fields(re, 66_000), &[1, 23, 24, 25, 26]);
}

#[test]
fn many_patterns() {
    for set in LONG_SETS {
        let last = set.len() - 1;
        text::compare_set(set, &[format!("<0> <31><32> <63><64> <129> <2047> <2048> <{last}>")]);
    }
}

#[test]
fn the_iterator_of_matches_is_small() {
    let bytes = size_of::<fa::re::Matches<'_, '_>>();
    assert!(bytes <= 128, "it has {bytes} bytes");
}
