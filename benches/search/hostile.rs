//! The worst inputs that are known for patterns with large counts, or that can read far ahead.
//!
//! Each is searched under both rules, and at three sizes. `regex` is quadratic on some, so it only
//! gets the smallest.

use std::hint::black_box;

use fa_benches::suite::{Amount, Suite, Work, timed};
use fastrand::Rng;

use crate::places;

const SMALL: usize = 10_000;

/// `len` bytes of `pieces` in random order.
fn mix(pieces: &[&str], len: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < len {
        text += pieces[rng.usize(..pieces.len())];
    }
    text.truncate(text.floor_char_boundary(len));
    text
}

/// Times a search in `text`, as if that had only `SMALL` bytes.
fn scaled<'a>(search: impl fa::Search, text: &'a str) -> Work<'a> {
    let mut work = timed(move || places(search.find_iter(black_box(text))));
    Box::new(move |times| {
        let (time, digest) = work(times);
        (time.mul_f64(SMALL as f64 / text.len() as f64), digest)
    })
}

fn row(
    suite: &mut Suite,
    name: &'static str,
    pieces: &[&str],
    regex: &str,
    first: impl fa::Search,
    longest: impl fa::Search,
) {
    let [small, medium, large] = [SMALL, 10 * SMALL, 100 * SMALL].map(|len| mix(pieces, len));
    let regex = regex::Regex::new(regex).unwrap();
    let theirs = timed(|| places(regex.find_iter(black_box(&small)).map(|found| found.range())));
    let contenders = vec![("fa, 10 KB", scaled(first, &small)), ("regex, 10 KB", theirs)];
    suite.compare("hostile", name, Amount::EachByte(SMALL), contenders);
    suite.beside("hostile", name, "fa, 100 KB", scaled(first, &medium));
    suite.beside("hostile", name, "fa, 1 MB", scaled(first, &large));
    suite.beside("hostile", name, "longest, 100 KB", scaled(longest, &medium));
    suite.beside("hostile", name, "longest, 1 MB", scaled(longest, &large));
}

macro_rules! rows {
    ($suite:ident; $($pattern:literal in $input:literal: $pieces:expr;)*) => {$(
        let longest = fa::dfa!(#[search] #[allow(fa::nfa_fallback)] re($pattern));
        let name = concat!("`", $pattern, "` in ", $input);
        row($suite, name, &$pieces, $pattern, fa::regex!($pattern), longest);
    )*};
}

pub fn run(suite: &mut Suite) {
    let line = "x".repeat(249) + "\n";
    let almost = "a".repeat(300) + "b";
    let shout = "a".repeat(2500) + "!";
    let long_words = "abcdefghijklmnopqrstuvwxyzabc ".repeat(40) + ".";
    let gaps = "a".to_owned() + &"bc".repeat(450);
    let prose = ["the ", "work ", "of ", "any ", "shall ", "means ", "such ", "and ", "Licensor "];
    rows! { suite;
        "a{1,256}b" in "a": ["a"];
        "a{1,256}b" in "300 a, then b": [almost.as_str()];
        "a{1,256}b|a" in "a": ["a"];
        "(a{200})+b|a" in "a": ["a"];
        "[a-z]{300,}[0-9]|[a-z]" in "letters": ["a", "z"];
        "[a-z]+[0-9]|[a-z]" in "letters": ["a", "z"];
        r"[a-z0-9._%+-]{1,64}@[a-z0-9.-]{1,255}\.[a-z]{2,63}" in "hex digits": ["0", "7", "c", "f"];
        r"[a-z0-9._%+-]{1,64}@[a-z0-9.-]{1,255}\.[a-z]{2,63}" in "parts of addresses":
            ["abcdefghijklmnopqrstuvwxyz", ".ab", ".cd", ".ef", "0", "@"];
        ".{0,40}Licensor.{0,40}" in "words": prose;
        ".{0,300}Licensor.{0,300}" in "words": prose;
        r"[^\n]{300,}" in "lines of 250": [line.as_str()];
        "[ab]*a[ab]{200}c" in "a and b": ["a", "b"];
        "[ab]*a[ab]{200}" in "a and b": ["a", "b"];
        "a[ab]{200}c|b" in "a and b": ["a", "b"];
        r"(?:\w+\s+){100}\.|\w" in "words": prose;
        r"\b\w{1,200}\b-|\pL" in "Cyrillic": ["д", "я"];
        "(?:ab|ba|aa){1,150}c|a" in "a and b": ["ab", "ba", "aa"];
        "(?:a?){200}a{200}" in "a": ["a"];
        "[a-z]{1,1000}!|a" in "a": ["a"];
        "[a-z]{1,1000}!|a" in "2,500 a, then !": [shout.as_str()];
        "(a{900})+b|a" in "a": ["a"];
        "[ab]{400}a[ab]*c|b" in "a and b": ["a", "b"];
        "(?:a?b?){150}c|a" in "a and b": ["a", "b"];
        "(?:a|b|ab|ba|aab|[ab]{4}){1,300}[^ab]" in "words of 14": ["abbaababbabaab "];
        "(?:[A-Za-z]{1,20} ?){1,50}[.!?]" in "sentences": [&prose[..], &["end. "]].concat();
        "(?:[A-Za-z]{1,20} ?){1,50}[.!?]" in "sentences of long words": [long_words.as_str()];
        "a.{0,999}b.{0,999}c.{0,999}d|a" in "a, then 900 of b and c": [gaps.as_str()];
        "(?:a{1,30}b{0,30}){1,30}c|a" in "a": ["a"];
    }
}
