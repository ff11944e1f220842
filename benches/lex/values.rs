//! Tokens with values, a second mode, and tokens that look at their neighbours.

use std::hint::black_box;

use fa_benches::suite::{Amount, Suite, digest, timed};
use logos::Logos;

use crate::texts;

fa::dfa! {
    enum Prose<'a> {
        Text(&'a str) = re("[^{]+"),
        Open = '{',
    }

    enum Code<'a> {
        Close = '}',
        Relation = re("[!<>]?=|[<>]"),
        Number(u32) = re("[0-9]{1,9}"),
        Name(&'a str) = re("[a-z_][a-z0-9_]*"),
        Text { inside: &'a str } = '\'' inside @ re("[^']*") '\'',
        #[skip] Space = ' '+,
    }

    enum Bounded {
        Keyword = re(r"\b(?:and|or|not|like|null)\b"),
        Relation = re("[!<>]?=|[<>]"),
        Number = '0'..='9'+ not_before('a'..='z'),
        Name = re("[a-z_][a-z0-9_]*"),
        Text = re("'[^']*'"),
        #[skip] Space = ' '+,
    }
}

#[derive(Logos)]
enum PeerProse<'a> {
    #[regex("[^{]+")]
    Text(&'a str),
    #[token("{")]
    Open,
}

#[derive(Logos)]
#[logos(skip " +")]
enum PeerCode<'a> {
    #[token("}")]
    Close,
    #[regex("[!<>]?=|[<>]")]
    Relation,
    #[regex("[0-9]{1,9}", |lexer| lexer.slice().parse().ok())]
    Number(u32),
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'a str),
    #[regex("'[^']*'", |lexer| &lexer.slice()[1..lexer.slice().len() - 1])]
    Text(&'a str),
}

/// It has no boundaries, which make no difference in these texts.
#[derive(Logos)]
#[logos(skip " +")]
enum PeerBounded {
    #[regex("and|or|not|like|null", priority = 10)]
    Keyword,
    #[regex("[!<>]?=|[<>]")]
    Relation,
    #[regex("[0-9]+")]
    Number,
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("'[^']*'")]
    Text,
}

/// Adds the tokens of code up to a `}`.
#[inline]
fn code<'a>(mut total: u64, tokens: &mut fa::Tokens<Code<'a>, &'a str>) -> u64 {
    for item in tokens {
        total = digest(
            total,
            match item.unwrap().0 {
                Code::Close => break,
                Code::Relation | Code::Space => 0,
                Code::Number(value) => value as usize,
                Code::Name(text) | Code::Text { inside: text } => text.len(),
            },
        );
    }
    total
}

#[inline]
fn peer_code<'a>(mut total: u64, tokens: &mut logos::Lexer<'a, PeerCode<'a>>) -> u64 {
    for item in tokens {
        total = digest(
            total,
            match item.unwrap() {
                PeerCode::Close => break,
                PeerCode::Relation => 0,
                PeerCode::Number(value) => value as usize,
                PeerCode::Name(text) | PeerCode::Text(text) => text.len(),
            },
        );
    }
    total
}

fn template(text: &str) -> u64 {
    let mut prose = Prose::lex(text);
    let mut total = 0;
    while let Some(item) = prose.next() {
        match item.unwrap().0 {
            Prose::Text(text) => total = digest(total, text.len()),
            Prose::Open => {
                let mut inside = prose.switch::<Code>();
                total = code(total, &mut inside);
                prose = inside.switch();
            }
        }
    }
    total
}

fn peer_template(text: &str) -> u64 {
    let mut prose = PeerProse::lexer(text);
    let mut total = 0;
    while let Some(item) = prose.next() {
        match item.unwrap() {
            PeerProse::Text(text) => total = digest(total, text.len()),
            PeerProse::Open => {
                let mut inside = prose.morph::<PeerCode>();
                total = peer_code(total, &mut inside);
                prose = inside.morph();
            }
        }
    }
    total
}

fn bounded(text: &str) -> u64 {
    Bounded::lex(text)
        .map(Result::unwrap)
        .fold(0, |total, (token, place)| digest(total, token as usize + place.end))
}

fn peer_bounded(text: &str) -> u64 {
    let tokens = PeerBounded::lexer(text).spanned();
    tokens.fold(0, |total, (token, place)| digest(total, token.unwrap() as usize + place.end))
}

fn row(
    suite: &mut Suite,
    name: &'static str,
    texts: &[String],
    ours: impl Fn(&str) -> u64,
    theirs: impl Fn(&str) -> u64,
) {
    let ours = timed(|| black_box(texts).iter().fold(0, |total, text| total ^ ours(text)));
    let theirs = timed(|| black_box(texts).iter().fold(0, |total, text| total ^ theirs(text)));
    let amount = Amount::Bytes(texts.iter().map(String::len).sum());
    suite.compare("features", name, amount, vec![("fa", ours), ("logos", theirs)]);
}

pub fn run(suite: &mut Suite) {
    let short = texts::queries(4000, 3);
    let long = texts::queries(1, 12_000);
    let values = |text: &str| code(0, &mut Code::lex(text));
    let peer_values = |text: &str| peer_code(0, &mut PeerCode::lexer(text));
    row(suite, "values, queries of 12 tokens", &short, values, peer_values);
    row(suite, "values, one long query", &long, values, peer_values);
    row(suite, "a template, switching modes", &[texts::template()], template, peer_template);
    row(suite, "word boundaries, queries of 12 tokens", &short, bounded, peer_bounded);
    row(suite, "word boundaries, one long query", &long, bounded, peer_bounded);
}
