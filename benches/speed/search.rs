//! `find_iter`, against the `regex` crate, on patterns whose first match is also the longest.

use std::hint::black_box;
use std::ops::Range;

use crate::inputs::Texts;
use crate::suite::{Amount, Suite, digest, timed};

fn places(matches: impl Iterator<Item = Range<usize>>) -> u64 {
    matches.fold(0, |so_far, place| digest(so_far, place.start + 3 * place.end))
}

macro_rules! workloads {
    ($suite:ident, $text:expr; $($name:literal $pattern:literal)*) => {$({
        let (text, regex): (&str, _) = ($text, regex::Regex::new($pattern).unwrap());
        let ours = timed(|| places(fa::dfa!(#[search] re($pattern)).find_iter(black_box(text))));
        let theirs = timed(|| places(regex.find_iter(black_box(text)).map(|found| found.range())));
        $suite.compare("search", $name, Amount::Bytes(text.len()), vec![("fa", ours), ("regex", theirs)]);
    })*};
}

pub fn run(suite: &mut Suite, texts: &Texts) {
    workloads! { suite, &texts.english;
        "English, a name" "Sherlock Holmes"
        "English, a common word" "the"
        "English, a name in any case" "(?i)Sherlock Holmes"
        "English, five names" "Sherlock|Watson|Irene|Lestrade|Moriarty"
        "English, the word before a name" r"\w+\s+Holmes"
        "English, ending in ing" "[a-z]+ing"
        "English, words" r"\w+"
        "English, capitalized words" "[A-Z][a-z]+"
        "English, 8 to 13 letters" "[A-Za-z]{8,13}"
        "English, numbers" r"\d+"
    }
    workloads! { suite, &texts.russian;
        "Russian, a word" "счастье"
        "Russian, a word in any case" "(?i)спасибо"
        "Russian, four words" "деньги|любовь|работа|время"
        "Russian, words" r"\w+"
        "Russian, capitalized words" "[А-Я][а-я]+"
        "Russian, long words" r"\w{10,}"
    }
    workloads! { suite, &texts.log;
        "log, UUIDs" "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
        "log, times" "[0-9]{2}:[0-9]{2}:[0-9]{2}"
        "log, source files" r"[a-z]+\.cc"
        "log, errors to the line's end" "E[0-9]: .*"
        "log, braces" r"\{[^}]*\}"
    }
}
