//! Chosen patterns, with every method on every one of some chosen haystacks.

use crate::{bytes, text};

const TEXTS: &[&str] = &[
    "",
    "a",
    "ab",
    "baaab aab",
    "a,b,,c,",
    "é語😀a",
    "naïve Яa_1 ٣",
    "a\r\nb\n\nab\r",
    "key=12 K=é",
    "\0\x01\x19\x1a\x7f\t\"'\\\u{301}",
];

const NOT_UTF8: &[&[u8]] =
    &[b"\xFF", b"a\xFFb \xE9a", b"\xC3\xA9\xA9\xC3a\xC3", b"\xF0\x9F\x98 \xE8\xAA\x9E\xFF\x80ab"];

/// Checks the patterns in both forms, one by one and as a set.
macro_rules! in_both_forms {
    ($($pattern:literal),* $(,)?) => {
        for (re, pattern) in [$((fa::re::Regex!($pattern), $pattern)),*] {
            assert_eq!(re.as_str(), pattern);
            text::compare_all(&re, TEXTS);
        }
        text::compare_set(&fa::re::RegexSet![$($pattern),*], TEXTS);
        as_bytes!($($pattern),*);
    };
}

macro_rules! as_bytes {
    ($($pattern:literal),* $(,)?) => {
        let haystacks = [&Vec::from_iter(TEXTS.iter().map(|text| text.as_bytes())), NOT_UTF8].concat();
        for (re, pattern) in [$((fa::re::bytes::Regex!($pattern), $pattern)),*] {
            assert_eq!(re.as_str(), pattern);
            bytes::compare_all(&re, &haystacks);
        }
        bytes::compare_set(&fa::re::bytes::RegexSet![$($pattern),*], &haystacks);
    };
}

#[test]
fn empty_matches() {
    in_both_forms!("", "a*", "a*?", "|a", "a|", ",?", "()", "(a*)*", "(a*)+b", "(|a)+", "[^a]*");
}

#[test]
fn looks() {
    in_both_forms! {
        "^", "$", "^a", "b$", "^ab$", "(?m)^", "(?m)$", "(?mR)^(.*)$", r"\b", r"\B", r"(?-u:\b)",
        r"\b(a+)b\b", r"\<.|.\>", r"\b{start-half}a",
    }
}

#[test]
fn groups() {
    in_both_forms! {
        "(a)|(b)", "(a)?(b)", "(?:(a)|(b))+", "((a)(b)?)+?", "(a|ab)(b*)", "(a){0}(b)", "(b)(a){0}",
        r"(?<name>\w+)=(?<é>\d+)?", "(?P<names>a)(.)(?<a.b[0]>.)?(?<name>,)?", "(?s)(.*)",
        "(.{1,3}?)(.{2})$",
    }
}

#[test]
fn literals_and_classes() {
    in_both_forms!(
        "a",
        ",",
        "aab|aa|b",
        "語",
        "(?i)k|я",
        r"\pL{2}",
        r"\d",
        r"[^\s\S]",
        "(?x) a b # c"
    );
}

#[test]
fn bytes_with_and_without_unicode() {
    as_bytes! {
        "(?-u).", r"(?-u)\xFF", r"\xE9", r"(?-u:\xE9)\w", r"(?-u)(\w+)|(\W)", r"(?-u:[\x80-\xFF]+)\b",
        r"\b(?-u:.)", r"(?-u:.)\B", r"(?-u:(.))(.)", r"(?-u)\B", r"(?s-u)(.)(.)?\b", r"(?-u:\xC3)|é",
        r"(?i-u)A[^a]",
    }
}

#[test]
fn the_empty_set() {
    text::compare_set(&fa::re::RegexSet![], TEXTS);
    bytes::compare_set(&fa::re::bytes::RegexSet![], NOT_UTF8);
}

#[test]
fn templates_of_bytes() {
    let (ours, theirs) = (fa::re::bytes::Regex!("(a)"), bytes::by_regex("(a)"));
    for template in [b"$1\xFF$1", b"${\xFF}1", b"$\xFF${1", b"\xFF\xFE..."] {
        assert_eq!(ours.replace(b"ba", template), theirs.replace(b"ba", template));
        assert_eq!(ours.replace(b"ba", *template), theirs.replace(b"ba", *template));
    }
}

#[test]
fn every_byte_is_shown_and_escaped_alike() {
    let all = Vec::from_iter(0..=u8::MAX);
    bytes::compare(&fa::re::bytes::Regex!("(?s-u).+"), &[&all]);
    let text = String::from_iter(all.into_iter().map(char::from));
    assert_eq!(fa::re::escape(&text), regex::escape(&text));
}
