//! The oracle's random cases, compiled by `dfa!` for each engine, behind types without generics.

use std::ops::Range;

use fa::{Engine, Recognizer, Rejection, Search, Status};

/// Input, and whether it is passed as a `&str`.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    /// As `&str`.
    Str(&'a str),
    /// As `&[u8]`.
    Bytes(&'a [u8]),
}

impl<'a> Text<'a> {
    /// The ways in which `input` can be passed.
    pub fn forms(input: &'a [u8]) -> impl Iterator<Item = Self> {
        std::str::from_utf8(input).ok().map(Text::Str).into_iter().chain([Text::Bytes(input)])
    }
}

macro_rules! either {
    ($text:expr, |$input:ident| $body:expr) => {
        match $text {
            Text::Str($input) => $body,
            Text::Bytes($input) => $body,
        }
    };
}

/// A generated `struct`.
pub struct Subject {
    /// `STATES`.
    pub states: usize,
    /// `ENGINE`.
    pub engine: Engine,
    /// `const_accepts`, if it takes the input.
    pub const_accepts: fn(&[u8]) -> Option<bool>,
    /// The rest.
    pub api: Box<dyn Api>,
}

/// The methods of a recognizer.
pub trait Api {
    /// `accepts`.
    fn accepts(&self, text: Text<'_>) -> bool;
    /// The same as a debug build has it.
    fn accepts_plainly(&self, text: &str) -> bool;
    /// The error of `validate`.
    fn rejection(&self, text: Text<'_>) -> Option<Rejection>;
    /// `longest_prefix`.
    fn longest_prefix(&self, text: Text<'_>) -> Option<usize>;
    /// The status after feeding `chunks`, and whether stepping through them gives an equal run.
    fn stream(&self, chunks: &[Text<'_>]) -> (Status, bool);
}

impl<R: Recognizer> Api for R {
    fn accepts(&self, text: Text<'_>) -> bool {
        either!(text, |input| Recognizer::accepts(self, input))
    }

    fn accepts_plainly(&self, text: &str) -> bool {
        R::tag(R::run_plainly(R::START, text.as_bytes())).is_some()
    }

    fn rejection(&self, text: Text<'_>) -> Option<Rejection> {
        either!(text, |input| self.validate(input).err())
    }

    fn longest_prefix(&self, text: Text<'_>) -> Option<usize> {
        either!(text, |input| Recognizer::longest_prefix(self, input))
    }

    fn stream(&self, chunks: &[Text<'_>]) -> (Status, bool) {
        let mut fed = self.start();
        let mut stepped = self.start();
        for &chunk in chunks {
            either!(chunk, |input| fed.feed(input));
            match chunk {
                Text::Str(text) => text.chars().for_each(|c| stepped.step(c)),
                Text::Bytes(bytes) => bytes.iter().for_each(|&byte| stepped.step(byte)),
            }
        }
        (fed.status(), fed == stepped)
    }
}

impl Subject {
    fn new<R: Recognizer>(recognizer: R, const_accepts: fn(&[u8]) -> Option<bool>) -> Self {
        Subject { states: R::STATES, engine: R::ENGINE, const_accepts, api: Box::new(recognizer) }
    }
}

type Found = (Option<Range<usize>>, Vec<Range<usize>>);

/// A generated `struct` with `#[search]`.
pub struct Searcher {
    /// Its other methods.
    pub subject: Subject,
    /// `find` and `find_iter`. It also checks that `is_match` agrees.
    pub search: Box<dyn Fn(Text<'_>) -> Found>,
}

impl Searcher {
    fn new<R: Search>(r: R, const_accepts: fn(&[u8]) -> Option<bool>) -> Self {
        let search = move |text: Text<'_>| {
            let found = either!(text, |input| r.find(input));
            assert_eq!(either!(text, |input| r.is_match(input)), found.is_some(), "{text:?}");
            (found, either!(text, |input| r.find_iter(input).collect()))
        };
        Searcher { subject: Subject::new(r, const_accepts), search: Box::new(search) }
    }
}

/// The number of a variant and its place, or the start and the offset of an error.
pub type Token = Result<(usize, Range<usize>), (usize, usize)>;

/// A generated `enum`.
pub struct Lexer {
    /// `classify`.
    pub classify: fn(Text<'_>) -> Option<usize>,
    /// `lex`.
    pub lex: fn(Text<'_>) -> Vec<Token>,
}

macro_rules! lexer {
    ($name:ident) => {{
        fn token(item: Result<($name, Range<usize>), Rejection>) -> Token {
            item.map(|(token, place)| (token as usize, place))
                .map_err(|error| (error.start(), error.offset()))
        }
        Lexer {
            classify: |text| {
                either!(text, |input| $name::classify(input)).map(|token| token as usize)
            },
            lex: |text| either!(text, |input| $name::lex(input).map(token).collect()),
        }
    }};
}

/// What a parser can do with a lexer.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Next,
    Seek(usize),
    /// To the other of two lexers.
    Switch,
    /// Goes on with a clone.
    Clone,
}

/// The item of a move, if it has one, and the offset after it.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub item: Option<fa_oracle::Item>,
    pub offset: usize,
}

/// Makes moves with two generated `enum`s.
pub type Follow = fn(Text<'_>, &[Move]) -> Vec<Outcome>;

macro_rules! follow {
    ($first:ident, $second:ident) => {
        |text, moves| {
            either!(text, |input| {
                let (mut first, mut second) = ($first::lex(input), $second::lex(input));
                let mut is_first = true;
                let make = |&each: &Move| {
                    let outcome = match is_first {
                        true => follow!(each: $first, first, second),
                        false => follow!(each: $second, second, first),
                    };
                    is_first ^= matches!(each, Move::Switch);
                    outcome
                };
                moves.iter().map(make).collect()
            })
        }
    };
    ($each:ident: $name:ident, $tokens:ident, $other:ident) => {{
        let mut item = None;
        match $each {
            Move::Next => {
                // A new iterator knows nothing of earlier scans, and must reject in the same words.
                let mut new = $tokens.switch::<$name>();
                item = $tokens.next().map(|item| match item {
                    Ok((token, place)) => Ok((token as usize, place)),
                    Err(why) => {
                        assert_eq!(new.next(), Some(Err(why)));
                        Err(why.start())
                    }
                });
            }
            Move::Seek(offset) => $tokens.seek(offset),
            Move::Switch => $other = $tokens.switch(),
            Move::Clone => $tokens = $tokens.clone(),
        }
        Outcome { item, offset: $tokens.offset() }
    }};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
