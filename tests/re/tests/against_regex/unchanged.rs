//! Code as users of regex write it. It has to compile and pass against both crates.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use super::api::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
    RegexSet, Replacer, ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches, regex,
};
use super::{Haystack, Owned, hay, matched};

/// Compiles only if each type has the traits.
macro_rules! implement {
    ($($($type:ty),+: [$($bounds:tt)+];)+) => {$(
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$type>();)+
        };
    )+};
}

implement! {
    Regex, RegexSet, Match<'_>, Captures<'_>, CaptureLocations, CaptureNames<'_>, Matches<'_, '_>,
        CaptureMatches<'_, '_>, Split<'_, '_>, SplitN<'_, '_>, SubCaptureMatches<'_, '_>, SetMatches,
        SetMatchesIter<'_>, SetMatchesIntoIter, NoExpand<'_>:
        [Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    Regex, RegexSet, CaptureLocations, CaptureNames<'_>, SubCaptureMatches<'_, '_>, SetMatches,
        SetMatchesIter<'_>, NoExpand<'_>: [Clone];
    Regex, RegexSet, CaptureLocations, SetMatches, SetMatchesIntoIter: [Send + 'static];
    Regex: [Display];
    RegexSet: [Default];
    Match<'_>: [Copy + Eq + Into<Range<usize>>];
    Matches<'_, '_>, CaptureMatches<'_, '_>, Split<'_, '_>, SplitN<'_, '_>: [FusedIterator];
    CaptureNames<'_>, SubCaptureMatches<'_, '_>: [FusedIterator + ExactSizeIterator];
    SetMatchesIter<'_>, SetMatchesIntoIter: [FusedIterator<Item = usize> + DoubleEndedIterator];
    &Haystack, Owned, &Owned, Cow<'_, Haystack>, &Cow<'_, Haystack>, NoExpand<'_>: [Replacer];
    ReplacerRef<'_, Owned>: [Replacer + Debug + Send + Sync];
}

/// What is found outlives the pattern and the groups, as long as the haystack lives.
fn value(text: &Haystack) -> Option<(&Haystack, &Haystack, Match<'_>, Cow<'_, Haystack>)> {
    let re = Regex!(r"(?<key>\w+)=(\w+)");
    let groups = re.captures_iter(text).next()?;
    let (_, [_, value]) = groups.extract();
    Some((groups.name("key")?.into(), value, groups.iter().last()??, re.replace(text, hay("$2"))))
}

#[test]
fn results_borrow_only_the_haystack() {
    let (key, value, last, replaced) = value(hay("a b=c")).unwrap();
    assert_eq!([key, value, matched!(last), &replaced], ["b", "c", "c", "a c"].map(hay));
}

#[test]
fn a_list_of_rules() {
    struct Rule {
        pattern: Regex,
        with: Owned,
    }
    fn apply(pattern: &Regex, text: &Haystack, with: impl Replacer) -> Owned {
        pattern.replace_all(text, with).into_owned()
    }
    let mut rules = vec![Rule { pattern: Regex!(" +"), with: hay("_").to_owned() }];
    rules.push(Rule { pattern: regex!(r"(\d)").clone(), with: hay("<$1>").to_owned() });
    let text = hay("a  1").to_owned();
    let text = rules.iter().fold(text, |text, rule| apply(&rule.pattern, &text, &rule.with));
    assert_eq!(text, hay("a_<1>"));
}

struct Numbering(usize);

impl Replacer for Numbering {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0 += 1;
        caps.expand(hay(&format!("{}$0", self.0)), dst);
    }
}

/// It has the signatures that regex declares, lifetimes and all.
struct Fixed;

#[allow(clippy::needless_lifetimes)]
impl Replacer for Fixed {
    fn replace_append(&mut self, _: &Captures<'_>, _: &mut Owned) {
        panic!("a replacement that needs no groups is not asked for each match");
    }

    fn no_expansion<'r>(&'r mut self) -> Option<Cow<'r, Haystack>> {
        Some(Cow::Borrowed(hay("$0")))
    }
}

#[test]
fn replacers_of_the_users_own() {
    let (re, mut numbering) = (Regex!("[a-z]"), Numbering(0));
    assert_eq!(re.replacen(hay("a b c"), 2, numbering.by_ref()), hay("1a 2b c"));
    assert_eq!(re.replace(hay("d e"), numbering.by_ref()), hay("3d e"));
    assert_eq!(re.replace_all(hay("a b"), Fixed.by_ref()), hay("$0 $0"));
    let upper = |caps: &Captures<'_>| caps[0].to_ascii_uppercase();
    assert_eq!(re.replace_all(hay("a b"), upper), hay("A B"));
    let template = Cow::Borrowed(hay("$0$0"));
    assert_eq!(re.replace(hay("a"), &template), re.replace(hay("a"), template.clone()));
    assert_eq!(hay("$$").no_expansion(), None);
    assert_eq!(hay("a").to_owned().no_expansion().as_deref(), Some(hay("a")));
}

#[test]
fn sets_lend_their_patterns_as_strings() {
    let (set, other) = (RegexSet!["a", "b+", "c"], RegexSet!["a", "b+", "d"]);
    let patterns: &[String] = set.patterns();
    assert_eq!(patterns, ["a", "b+", "c"]);
    assert_eq!(other.patterns()[2].as_str(), "d");
    assert!(std::ptr::eq(patterns, set.clone().patterns()));
    assert!(RegexSet::default().patterns().is_empty());
    assert!(RegexSet::empty().matches(hay("")).matched_all());
}

#[test]
fn the_hidden_older_names() {
    let re = Regex!("a(b)");
    let mut locations: super::api::Locations = re.locations();
    assert!(re.read_captures_at(&mut locations, hay("abab"), 1).is_some());
    assert_eq!(locations.pos(1), Some((3, 4)));
    let mut found = [false, false, true];
    assert!(RegexSet!["a", "b", "c"].read_matches_at(&mut found, hay("ab"), 1));
    assert_eq!(found, [false, true, true]);
}

#[test]
fn misuse_panics() {
    let (re, set, text) = (Regex!("(a)(?<b>b)?"), RegexSet!["a", "b", "c"], hay("a"));
    let groups = re.captures(text).unwrap();
    let calls: [&(dyn Fn() + RefUnwindSafe); 14] = [
        &|| _ = re.is_match_at(text, 3),
        &|| _ = re.find_at(text, 3),
        &|| _ = re.find_at(text, usize::MAX),
        &|| _ = re.shortest_match_at(text, 3),
        &|| _ = re.captures_at(text, 3),
        &|| _ = re.captures_read_at(&mut re.capture_locations(), text, 3),
        &|| _ = set.is_match_at(text, 3),
        &|| _ = set.matches_at(text, 3),
        &|| _ = groups[2].len(),
        &|| _ = groups[3].len(),
        &|| _ = groups["b"].len(),
        &|| _ = groups["c"].len(),
        &|| _ = groups.extract::<1>(),
        &|| _ = Regex!("(a)").captures(text).unwrap().extract::<0>(),
    ];
    for (index, call) in calls.into_iter().enumerate() {
        assert!(catch_unwind(call).is_err(), "call {index} did not panic");
    }
}

#[test]
fn extracting_takes_the_groups_that_took_part() {
    let groups = Regex!("(a)(b)|(c)(d)").captures(hay("-cd")).unwrap();
    assert_eq!(groups.extract(), (hay("cd"), [hay("c"), hay("d")]));
}
