//! The ways in which parsers take tokens.

use std::hint::black_box;
use std::ops::Range;

use fa_benches::inputs;
use fa_benches::suite::{Amount, Suite, Work, digest, timed};

use crate::lexers::{Cursor, json, query, rust};
use crate::texts;

#[inline(always)]
fn add(so_far: u64, (token, place): (usize, Range<usize>)) -> u64 {
    digest(so_far, token + place.start + 3 * place.end)
}

/// One token after the other.
fn straight<'a, C: Cursor<'a>>(text: &'a str) -> u64 {
    let mut cursor = C::new(text);
    let mut total = 0;
    while let Some(token) = cursor.token() {
        total = add(total, token);
    }
    total
}

/// The same through a function that is not inlined, as in a large parser.
fn bumping<'a, C: Cursor<'a>>(text: &'a str) -> u64 {
    #[inline(never)]
    fn bump<'a>(cursor: &mut impl Cursor<'a>, total: &mut u64) -> bool {
        cursor.token().map(|token| *total = add(*total, token)).is_some()
    }
    let mut cursor = C::new(text);
    let mut total = 0;
    while bump(&mut cursor, &mut total) {}
    total
}

/// Each token is first looked at in a clone.
fn peeking<'a, C: Cursor<'a>>(text: &'a str) -> u64 {
    let mut cursor = C::new(text);
    let mut total = 0;
    while let Some(next) = cursor.clone().token() {
        total = cursor.token().into_iter().fold(add(total, next), add);
    }
    total
}

/// Two tokens are tried in a clone. If they are alike in a way, that takes the lexer's place.
fn backtracking<'a, C: Cursor<'a>>(text: &'a str) -> u64 {
    let mut cursor = C::new(text);
    let mut total = 0;
    loop {
        let mut attempt = cursor.clone();
        let (Some(first), Some(second)) = (attempt.token(), attempt.token()) else { return total };
        if (first.0 + second.0) % 2 == 0 {
            cursor = attempt;
        } else {
            cursor.token();
        }
        total = add(total, second);
    }
}

/// After so many tokens, the rest of the line is passed over by hand.
fn seeking<'a, C: Cursor<'a>, const TOKENS: usize>(text: &'a str) -> u64 {
    let mut cursor = C::new(text);
    let mut total = 0;
    loop {
        let mut end = 0;
        for _ in 0..TOKENS {
            let Some(token) = cursor.token() else { return total };
            end = token.1.end;
            total = add(total, token);
        }
        cursor.skip_to(text[end..].find('\n').map_or(text.len(), |len| end + len));
    }
}

/// After so many tokens, a new lexer is made for the rest.
fn restarting<'a, C: Cursor<'a>, const TOKENS: usize>(mut text: &'a str) -> u64 {
    let mut total = 0;
    loop {
        let mut cursor = C::new(text);
        let mut end = 0;
        for _ in 0..TOKENS {
            let Some(token) = cursor.token() else { return total };
            end = token.1.end;
            total = add(total, token);
        }
        text = &text[end..];
    }
}

fn on_each<'a>(texts: &'a [String], parser: impl Fn(&'a str) -> u64 + 'a) -> Work<'a> {
    timed(move || black_box(texts).iter().fold(0, |total, text| total ^ parser(text)))
}

macro_rules! rows {
    ($suite:ident, $group:literal; $($name:literal: $parser:ident $(::<$n:literal>)? ($lexer:ident, $texts:expr);)*) => {$(
        let texts: &[String] = &$texts;
        let ours = on_each(texts, $parser::<$lexer::Ours $(, $n)?>);
        let theirs = on_each(texts, $parser::<$lexer::Theirs $(, $n)?>);
        let amount = Amount::Bytes(texts.iter().map(String::len).sum());
        $suite.compare($group, $name, amount, vec![("fa", ours), ("logos", theirs)]);
    )*};
}

pub fn run(suite: &mut Suite) {
    let source = texts::rust();
    let indented = [inputs::json(true)];
    let lines: Vec<String> = indented[0].lines().map(str::to_owned).collect();
    rows! { suite, "whole files";
        "JSON, indented": straight(json, indented);
        "JSON, compact": straight(json, [inputs::json(false)]);
        "Rust": straight(rust, source);
    }
    rows! { suite, "parsers";
        "queries of 4 tokens": straight(query, texts::queries(10_000, 1));
        "queries of 4 tokens, the same 20": straight(query, texts::queries(20, 1));
        "queries of 12 tokens": straight(query, texts::queries(4000, 3));
        "queries of 12 tokens, the same 20": straight(query, texts::queries(20, 3));
        "queries of 12 tokens, through a call": bumping(query, texts::queries(4000, 3));
        "JSON, a lexer for each line": straight(json, lines);
        "Rust, peeking by cloning": peeking(rust, source);
        "queries, peeking by cloning": peeking(query, texts::queries(4000, 3));
        "Rust, backtracking by cloning": backtracking(rust, source);
        "JSON, a seek every 3 tokens": seeking::<3>(json, indented);
        "Rust, a new lexer every 5 tokens": restarting::<5>(rust, source);
        "Rust, a new lexer every 80 tokens": restarting::<80>(rust, source);
    }
}
