//! Calls each method, and writes down what it gives.

use std::borrow::Cow;

use super::api::{Captures, NoExpand, Regex, RegexSet};
use super::{Haystack, Owned, hay, matched};
use crate::compare::Answers;

macro_rules! ask {
    ($answers:ident, $number:expr; $($call:expr),* $(,)?) => {
        $($answers.push((stringify!($call), $number, format!("{:?}", $call)));)*
    };
}

/// Where to start: everywhere in a short haystack, also inside a character and one past the end.
fn starts(text: &Haystack) -> impl Iterator<Item = usize> + use<> {
    (0..=text.len() + 1).step_by(if text.len() <= 32 { 1 } else { text.len() / 2 })
}

fn all<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect()
}

pub fn about(re: &Regex) -> Answers {
    let mut answers = Answers::new();
    let unused = re.capture_locations();
    ask! { answers, 0;
        re, format!("{re:>40} {re:#?}"), re.clone().as_str(),
        re.captures_len(), re.static_captures_len(),
        all(re.capture_names()), re.capture_names().len(), re.capture_names().skip(1).len(),
        unused.len(), unused.get(0), unused.get(1),
    }
    answers
}

pub fn search(re: &Regex, text: &Haystack) -> Answers {
    let mut answers = Answers::new();
    let mut locations = re.capture_locations();
    // Which end is found is left open, but it lies in the first match.
    let is_inside = |end: usize, start| {
        re.find_at(text, start).is_some_and(|found| (found.start()..=found.end()).contains(&end))
    };
    ask! { answers, 0;
        re.is_match(text), re.find(text), re.captures(text),
        re.shortest_match(text).map(|end| is_inside(end, 0)),
        all(re.find_iter(text).map(|found| found.range())), all(re.captures_iter(text)),
        re.captures_read(&mut locations, text),
    }
    for start in starts(text) {
        ask! { answers, start;
            re.is_match_at(text, start), re.find_at(text, start), re.captures_at(text, start),
            re.shortest_match_at(text, start).map(|end| is_inside(end, start)),
            re.captures_read_at(&mut locations, text, start),
            all((0..=locations.len()).map(|group| locations.get(group))),
        }
    }
    answers
}

const TEMPLATES: &[&str] = &[
    "",
    "é",
    "<$0>",
    "$2$1",
    "$1a ${1}a $1_ $1é $01 ${+1} ${-1} ${ 1}",
    "$name ${name}s $names $é ${é} ${a.b[0]} $a.b",
    "$$ $$1 $$$1 $ $- ${} ${$1} $9 $99999999999999999999999 $",
    "${1 ${name $1",
];

pub fn rewrite(re: &Regex, text: &Haystack) -> Answers {
    let mut answers = Answers::new();
    let with_kind = |new: Cow<'_, Haystack>| (matches!(new, Cow::Borrowed(_)), new.into_owned());
    let count =
        |groups: &Captures<'_>| hay(&groups.iter().flatten().count().to_string()).to_owned();
    ask! { answers, 0;
        all(re.split(text)), re.find_iter(text).count(), re.captures_iter(text).count(),
        with_kind(re.replace_all(text, NoExpand(hay("$0")))),
        with_kind(re.replace_all(text, count)),
        with_kind(re.replace(text, hay("[$0]"))),
    }
    for limit in [0, 1, 2, 3, usize::MAX] {
        ask! { answers, limit;
            all(re.splitn(text, limit)), re.splitn(text, limit).size_hint(),
            with_kind(re.replacen(text, limit, hay("-"))),
            with_kind(re.replacen(text, limit, hay("($1)"))),
        }
    }
    for (index, template) in TEMPLATES.iter().enumerate() {
        ask!(answers, index; with_kind(re.replace_all(text, hay(template))));
    }
    if let Some(groups) = re.captures(text) {
        let mut expanded: Owned = hay("kept ").to_owned();
        groups.expand(hay("$1/$name"), &mut expanded);
        let whole = groups.get_match();
        ask! { answers, 0;
            expanded, format!("{groups:#?}"), groups.len(), all(groups.iter()), groups.iter().len(),
            groups.get(groups.len()), groups.get(usize::MAX), groups.name(""), groups.name("nam"),
            all(re.capture_names().flatten().map(|name| groups.name(name))),
            (whole.start(), whole.end(), whole.range(), whole.len(), whole.is_empty()),
            matched!(whole), &groups[0], Some(whole) == re.find(text),
        }
    }
    answers
}

pub fn set(set: &RegexSet, text: &Haystack) -> Answers {
    let mut answers = Answers::new();
    let found = set.matches(text);
    let (mut lent, mut owned) = (found.iter(), found.clone().into_iter());
    ask! { answers, 0;
        set, set.len(), set.is_empty(), set.is_match(text),
        found.len(), found.matched_any(), found.matched_all(),
        all((0..=set.len()).map(|index| found.matched(index))),
        all(&found), all(found.iter().rev()), all(found.clone()),
        (lent.next_back(), lent.next(), lent.next_back(), all(lent.by_ref()), lent.next_back()),
        (owned.next(), owned.next_back(), all(owned.by_ref().rev()), owned.next()),
    }
    for start in starts(text) {
        ask!(answers, start; set.is_match_at(text, start), all(set.matches_at(text, start)));
    }
    answers
}
