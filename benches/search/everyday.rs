//! The kinds of search that programs do most: all matches in a text, and a test of each line.

use std::hint::black_box;

use fa_benches::inputs::Texts;
use fa_benches::suite::{Amount, Suite, timed};

use crate::{places, verdicts};

macro_rules! matches_of {
    ($suite:ident, $text:expr; $($name:literal $pattern:literal)*) => {$({
        let (text, regex): (&str, _) = ($text, regex::Regex::new($pattern).unwrap());
        let ours = timed(|| places(fa::regex!($pattern).find_iter(black_box(text))));
        let theirs = timed(|| places(regex.find_iter(black_box(text)).map(|found| found.range())));
        $suite.compare("find_iter", $name, Amount::Bytes(text.len()), vec![("fa", ours), ("regex", theirs)]);
    })*};
}

macro_rules! lines_of {
    ($suite:ident, $text:expr; $($name:literal $pattern:literal)*) => {$({
        let lines: Vec<&str> = $text.lines().collect();
        let regex = regex::Regex::new($pattern).unwrap();
        let ours = timed(|| verdicts(black_box(&lines), |line| fa::regex!($pattern).is_match(line)));
        let theirs = timed(|| verdicts(black_box(&lines), |line| regex.is_match(line)));
        $suite.compare("is_match", $name, Amount::Inputs(lines.len()), vec![("fa", ours), ("regex", theirs)]);
    })*};
}

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

pub fn matches(suite: &mut Suite, texts: &Texts) {
    matches_of! { suite, &texts.english;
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
    matches_of! { suite, &texts.russian;
        "Russian, a word" "счастье"
        "Russian, a word in any case" "(?i)спасибо"
        "Russian, four words" "деньги|любовь|работа|время"
        "Russian, words" r"\w+"
        "Russian, capitalized words" "[А-Я][а-я]+"
        "Russian, long words" r"\w{10,}"
    }
    matches_of! { suite, &texts.log;
        "log, UUIDs" "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
        "log, times" "[0-9]{2}:[0-9]{2}:[0-9]{2}"
        "log, source files" r"[a-z]+\.cc"
        "log, errors to the line's end" "E[0-9]: .*"
        "log, braces" r"\{[^}]*\}"
    }
    with_lists!(suite, texts);

    let lines: Vec<&str> = texts.english.lines().collect();
    let regex = regex::Regex::new(r"[,.] *").unwrap();
    let ours = |line| fa::regex!(r"[,.] *").split(line).count() > 2;
    let ours = timed(|| verdicts(black_box(&lines), ours));
    let theirs = timed(|| verdicts(black_box(&lines), |line| regex.split(line).count() > 2));
    let contenders = vec![("fa", ours), ("regex", theirs)];
    suite.compare(
        "find_iter",
        "English, `split` of each line",
        Amount::Bytes(texts.english.len()),
        contenders,
    );
}

pub fn lines(suite: &mut Suite, texts: &Texts) {
    lines_of! { suite, texts.english;
        "English, a name" "Sherlock"
        "English, a character" r"\?"
        "English, a whole word in any case" r"(?i)\bnever\b"
        "English, three words" "money|murder|police"
        "English, a digit" r"\d"
        "English, two long words" r"\w{6,} \w{6,}"
        "English, at the start" r"^\s*-"
        "English, at the end" r"[?!]\s*$"
        "English, the whole line" r"^[A-Z][a-z ]+\.$"
    }
    lines_of! { suite, texts.russian;
        "Russian, a word" "спасибо"
        "Russian, a long word" r"\b\w{12,}\b"
    }
    lines_of! { suite, texts.log;
        "log, a level" r" [EW][0-9]: "
        "log, a time" r"\d\d:\d\d:5\d"
        "log, at the end" r"\.cc:\d{3}\}$"
    }
}
