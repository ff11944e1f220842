//! The curated benchmarks of BurntSushi's rebar that have one pattern and take no groups.

// Without the corpora there are no rows.
#![allow(dead_code, unused_imports, unused_macros, unused_variables)]

use std::hint::black_box;

use fa_benches::suite::{Amount, Suite, timed};
use fa_benches::{corpora, own_source};

use crate::{places, verdicts};

enum Model {
    /// All matches are found.
    Matches,
    /// Each line is asked whether it has one.
    Lines,
}

enum Input {
    Text(&'static str),
    /// A file of the corpora, or so many of its first lines.
    File(&'static str, Option<usize>),
    /// Where rebar searches source code, this project's own.
    Source,
}

impl Input {
    fn read(self) -> String {
        match self {
            Input::Text(text) => text.to_owned(),
            Input::File(name, lines) => {
                let text = std::fs::read_to_string(corpora::folder().join("text").join(name));
                text.unwrap().split_inclusive('\n').take(lines.unwrap_or(usize::MAX)).collect()
            }
            Input::Source => own_source::read(),
        }
    }
}

/// `regex!`, `Regex!`, regex, and how they take their input.
macro_rules! engines {
    (text, $pattern:literal) => {(
        fa::regex!($pattern),
        fa::re::Regex!($pattern),
        regex::Regex::new($pattern).unwrap(),
        std::convert::identity::<&str>,
    )};
    (bytes, $pattern:literal) => {(
        fa::dfa!(alphabet u8; #[search(first)] re($pattern)),
        fa::re::bytes::Regex!(concat!("(?-u)", $pattern)),
        regex::bytes::RegexBuilder::new($pattern).unicode(false).build().unwrap(),
        str::as_bytes,
    )};
}

macro_rules! rows {
    ($($name:literal, $model:ident, $input:expr, $kind:ident, $pattern:literal;)*) => {
        pub fn run(suite: &mut Suite) {$({
            let text = $input.read();
            let (ours, re, theirs, as_input) = engines!($kind, $pattern);
            let input = as_input(&text);
            let lines: Vec<_> = text.lines().map(as_input).collect();
            let [ours, re, theirs] = match Model::$model {
                Model::Matches => [
                    timed(|| places(ours.find_iter(black_box(input)))),
                    timed(|| places(re.find_iter(black_box(input)).map(|found| found.range()))),
                    timed(|| places(theirs.find_iter(black_box(input)).map(|found| found.range()))),
                ],
                Model::Lines => [
                    timed(|| verdicts(black_box(&lines), |line| ours.is_match(line))),
                    timed(|| verdicts(black_box(&lines), |line| re.is_match(line))),
                    timed(|| verdicts(black_box(&lines), |line| theirs.is_match(line))),
                ],
            };
            let contenders = vec![("fa", ours), ("regex", theirs)];
            let amount = Amount::Bytes(text.len());
            suite.compare_and_show("rebar", $name, amount, contenders, vec![("fa::re", re)]);
        })*}
    };
}

include!(concat!(env!("OUT_DIR"), "/rebar.rs"));
