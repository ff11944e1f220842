//! The text of an included file: its encoding, and enough of Rust's lexical rules to say where
//! something is wrong. The compiler's lexer gives no place, and recurses on brackets.

use std::ops::Range;

use proc_macro2::TokenStream;

use crate::{MAX_NESTING, nesting_message};

/// The text of a file, without a byte-order mark and with plain line feeds.
#[derive(Default)]
pub(crate) struct Decoded {
    pub text: String,
    /// Each byte that is not UTF-8, and the offset of the U+FFFD that stands for it.
    strays: Vec<(usize, u8)>,
}

/// Reads a file in UTF-8 or UTF-16.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let mut decoded = Decoded::default();
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, ..] => {
            return Err("it is in UTF-32; save it as UTF-8".to_owned());
        }
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => decoded.push(&utf16(bytes, u16::from_le_bytes)?),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => decoded.push(&utf16(bytes, u16::from_be_bytes)?),
        _ => {
            for chunk in bytes.utf8_chunks() {
                decoded.push(chunk.valid());
                for &byte in chunk.invalid() {
                    decoded.strays.push((decoded.text.len(), byte));
                    decoded.text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
    }
    Ok(decoded)
}

impl Decoded {
    fn push(&mut self, part: &str) {
        let part = if self.text.is_empty() { part.trim_start_matches('\u{FEFF}') } else { part };
        self.text += &part.replace("\r\n", "\n").replace('\r', "\n");
    }

    /// Fails if a byte that is not UTF-8 is in one of the `meaningful` parts. There, any guess at
    /// the encoding could change a language.
    pub(crate) fn forbid_strays(
        &self,
        mut meaningful: impl Iterator<Item = Range<usize>>,
    ) -> Result<(), String> {
        if self.strays.is_empty() {
            return Ok(());
        }
        let first_in = |part: Range<usize>| {
            let next = self.strays.partition_point(|stray| stray.0 < part.start);
            self.strays.get(next).filter(|stray| stray.0 < part.end)
        };
        let Some(&(offset, byte)) = meaningful.find_map(first_in) else { return Ok(()) };
        let line = 1 + self.text[..offset].matches('\n').count();
        Err(format!(
            "line {line} has the byte {byte:#04x}, which is not UTF-8\n\
             help: the file may be in a legacy encoding such as Windows-1252; save it as UTF-8"
        ))
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let text = String::from_utf16(
        &bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect::<Vec<_>>(),
    );
    let cause = "it begins like UTF-16, but is not valid UTF-16; save it as UTF-8";
    text.ok().filter(|_| bytes.len() % 2 == 0).ok_or_else(|| cause.to_owned())
}

/// A place in a text, and what is left from there.
#[derive(Clone, Copy)]
pub(crate) struct Position<'t> {
    pub line: usize,
    pub column: usize,
    rest: &'t str,
}

impl<'t> Position<'t> {
    pub(crate) fn start(text: &'t str) -> Self {
        Position { line: 1, column: 1, rest: text }
    }

    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let c = chars.next()?;
        self.rest = chars.as_str();
        if c == '\n' {
            self.line += 1;
            self.column = 1;
        } else {
            self.column += 1;
        }
        Some(c)
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let found = self.rest.starts_with(text);
        if found {
            text.chars().for_each(|_| _ = self.next());
        }
        found
    }

    /// Skips white space and comments. It stops before a comment that never ends.
    pub(crate) fn skip_blanks(&mut self) {
        loop {
            match self.rest.as_bytes() {
                [b'/', b'/', ..] => while self.next().is_some_and(|c| c != '\n') {},
                [b'/', b'*', ..] => match self.after_comment() {
                    Some(after) => *self = after,
                    None => return,
                },
                [b'!'..=b'~', ..] => return,
                _ if self.rest.starts_with(char::is_whitespace) => _ = self.next(),
                _ => return,
            }
        }
    }

    fn after_comment(mut self) -> Option<Self> {
        let mut depth = 0;
        loop {
            if self.eat("/*") {
                depth += 1;
            } else if !self.eat("*/") {
                self.next()?;
            } else if depth == 1 {
                return Some(self);
            } else {
                depth -= 1;
            }
        }
    }

    /// Reads a word, a literal or one other character. Fails if a string or comment never ends.
    fn token(&mut self) -> Option<&'t str> {
        let start = self.rest;
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let word = &start[..start.find(|c| !is_word(c)).unwrap_or(start.len())];
        self.eat(word);
        if matches!(word, "r" | "br" | "cr") && self.rest.trim_start_matches('#').starts_with('"') {
            let hashes = &self.rest[..self.rest.find('"')?];
            self.eat(&format!("{hashes}\""));
            let close = format!("\"{hashes}");
            while !self.eat(&close) {
                self.next()?;
            }
        } else if matches!(word, "" | "b" | "c") && self.eat("\"") {
            self.past('"')?;
        } else if matches!(word, "" | "b") && self.eat("'") {
            // Unless it is a lifetime.
            if self.rest.starts_with('\\') || self.rest.chars().nth(1) == Some('\'') {
                self.past('\'')?;
            }
        } else if word.is_empty() {
            self.next().filter(|_| !start.starts_with("/*"))?;
        }
        Some(&start[..start.len() - self.rest.len()])
    }

    fn past(&mut self, quote: char) -> Option<()> {
        loop {
            match self.next()? {
                '\\' => _ = self.next(),
                c if c == quote => return Some(()),
                _ => {}
            }
        }
    }

    /// Each token and its position. One that never ends is the last, and has no text.
    fn tokens(mut self) -> impl Iterator<Item = (Self, Option<&'t str>)> {
        std::iter::from_fn(move || {
            self.skip_blanks();
            let start = self;
            (!self.rest.is_empty()).then(|| (start, self.token().or_else(|| self.give_up())))
        })
    }

    fn give_up(&mut self) -> Option<&'t str> {
        self.rest = "";
        None
    }
}

/// The parts of a file of items that have a meaning: all but its comments.
pub(crate) fn meaningful(text: &str) -> impl Iterator<Item = Range<usize>> {
    Position::start(text).tokens().map(|(at, token)| {
        let start = text.len() - at.rest.len();
        start..start + token.map_or(0, str::len)
    })
}

/// Checks that brackets match and are not too deep, and that strings and comments end.
pub(crate) fn check(text: &str) -> Result<(), (Position<'_>, String)> {
    let mut open = Vec::new();
    for (at, token) in Position::start(text).tokens() {
        match token.ok_or_else(|| (at, "this literal or comment never ends".to_owned()))? {
            "(" | "[" | "{" if open.len() == MAX_NESTING => return Err((at, nesting_message())),
            "(" => open.push((at, ")")),
            "[" => open.push((at, "]")),
            "{" => open.push((at, "}")),
            close @ (")" | "]" | "}") => match open.pop() {
                Some((_, wanted)) if wanted == close => {}
                Some((_, wanted)) => {
                    return Err((at, format!("expected `{wanted}`, found `{close}`")));
                }
                None => return Err((at, format!("this `{close}` closes nothing"))),
            },
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |(at, _)| Err((at, "this bracket is never closed".to_owned())))
}

/// Where a text that passes `check` stops being Rust tokens.
pub(crate) fn first_bad_token(text: &str) -> Position<'_> {
    let is_bad = |(at, token): &(Position<'_>, Option<&str>)| match token.unwrap_or_default() {
        "(" | ")" | "[" | "]" | "{" | "}" => false,
        "'" => {
            !at.rest[1..].starts_with(['_', 's'])
                || at.rest[1..].split_whitespace().next().is_some_and(|word| word.contains('\''))
        }
        token => token.parse::<TokenStream>().is_err(),
    };
    Position::start(text).tokens().find(is_bad).map_or(Position::start(text), |(at, _)| at)
}
