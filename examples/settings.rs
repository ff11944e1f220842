//! Evaluates a file of settings, with nested comments and with expressions inside strings.
//!
//! The lexer of code has values. Comments and strings are modes of their own, and the parser
//! switches to each and back. Give it a file, or it reads two samples.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::process::ExitCode;

fa::dfa! {
    #[derive(Clone, Copy, PartialEq)]
    enum Code<'a> {
        Name(&'a str) = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),
        // The compiler proves that these fit. `12px` is no number, nor is one of ten digits.
        Number(u32) = '0'..='9'{1,9} not_before(re(r"\w")),
        Hex { #[radix(16)] value: u32 } = "0x" value @ re("[0-9a-f]{1,8}") not_before(re(r"\w")),
        Sign(char) = '=' | ';' | '+' | '*' | '(' | ')' | '}',
        Quote = '"',
        Comment = "/*",
        #[skip] Space = re(r"\s+"),
        End,
    }

    enum Comment {
        Open = "/*",
        Close = "*/",
        #[skip] Text = re("[^/*]+") | any,
    }

    enum Quoted<'a> {
        Text(&'a str) = re(r#"[^"\\{]+"#),
        Escape { escaped: char } = '\\' escaped @ ('"' | '\\' | '{'),
        Open = '{',
        Quote = '"',
    }
}

#[derive(Clone)]
enum Value {
    Number(u32),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => text.fmt(f),
        }
    }
}

/// What is wrong, and at which byte.
struct Error(usize, String);

impl From<fa::Rejection> for Error {
    fn from(why: fa::Rejection) -> Self {
        Error(why.offset(), format!("did not expect {}", why.found()))
    }
}

impl Error {
    fn line_and_column(&self, source: &str) -> (usize, usize) {
        let before = &source[..self.0];
        let line = before.rsplit('\n').next().unwrap_or(before);
        (1 + before.matches('\n').count(), 1 + line.chars().count())
    }
}

/// The most brackets and strings that may be inside each other.
const MAX_DEPTH: usize = 100;

struct Parser<'a> {
    code: fa::Tokens<Code<'a>, &'a str>,
    /// The token that comes next, and its place. The lexer has just given it.
    ahead: (Code<'a>, Range<usize>),
    depth: usize,
    settings: BTreeMap<&'a str, Value>,
}

impl<'a> Parser<'a> {
    /// `name = sum;`, any number of times.
    fn file(source: &'a str) -> Result<BTreeMap<&'a str, Value>, Error> {
        let mut parser = Parser {
            code: Code::lex(source),
            ahead: (Code::End, 0..0),
            depth: 0,
            settings: BTreeMap::new(),
        };
        parser.advance()?;
        while parser.ahead.0 != Code::End {
            let Code::Name(name) = parser.ahead.0 else {
                return Err(parser.error("expected a name"));
            };
            parser.advance()?;
            parser.expect('=')?;
            let value = parser.sum()?;
            parser.expect(';')?;
            parser.settings.insert(name, value);
        }
        Ok(parser.settings)
    }

    fn sum(&mut self) -> Result<Value, Error> {
        self.chain('+', u32::checked_add, |parser| {
            parser.chain('*', u32::checked_mul, Self::operand)
        })
    }

    /// Operands with `sign` between them.
    fn chain(
        &mut self,
        sign: char,
        operation: fn(u32, u32) -> Option<u32>,
        operand: fn(&mut Self) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let mut value = operand(self)?;
        while self.ahead.0 == Code::Sign(sign) {
            let at = self.ahead.1.start;
            self.advance()?;
            let (Value::Number(left), Value::Number(right)) = (value, operand(self)?) else {
                return Err(Error(at, format!("`{sign}` takes numbers")));
            };
            value =
                Value::Number(operation(left, right).ok_or(Error(at, "this is too large".into()))?);
        }
        Ok(value)
    }

    fn operand(&mut self) -> Result<Value, Error> {
        let value = match self.ahead.0 {
            Code::Number(value) | Code::Hex { value } => Value::Number(value),
            Code::Name(name) => self
                .settings
                .get(name)
                .cloned()
                .ok_or_else(|| self.error(&format!("`{name}` is not set")))?,
            Code::Quote => Value::Text(self.string()?),
            Code::Sign('(') => self.sum_until(')')?,
            _ => return Err(self.error("expected a value")),
        };
        self.advance()?;
        Ok(value)
    }

    /// The sum that the lexer is about to give. It stops right after `close`, for that may be
    /// followed by the rest of a string.
    fn sum_until(&mut self, close: char) -> Result<Value, Error> {
        if self.depth == MAX_DEPTH {
            return Err(self.error("this nests too deeply"));
        }
        self.depth += 1;
        self.advance()?;
        let value = self.sum()?;
        self.depth -= 1;
        self.see(close)?;
        Ok(value)
    }

    /// The string whose opening quote is ahead.
    fn string(&mut self) -> Result<String, Error> {
        let unclosed = self.error("this string is never closed");
        let mut quoted = self.code.switch::<Quoted>();
        let mut string = String::new();
        while let Some(item) = quoted.next() {
            let (piece, place) = item?;
            self.code.seek(place.end);
            match piece {
                Quoted::Text(text) => string += text,
                Quoted::Escape { escaped } => string.push(escaped),
                Quoted::Open => {
                    string += &self.sum_until('}')?.to_string();
                    quoted.seek(self.code.offset());
                }
                Quoted::Quote => return Ok(string),
            }
        }
        Err(unclosed)
    }

    /// Moves on to the next token that is not in a comment.
    fn advance(&mut self) -> Result<(), Error> {
        loop {
            let end = self.code.offset();
            self.ahead = self.code.next().unwrap_or(Ok((Code::End, end..end)))?;
            if self.ahead.0 != Code::Comment {
                return Ok(());
            }
            let mut comment = self.code.switch::<Comment>();
            let mut depth = 1_usize;
            while depth > 0 {
                match comment.next() {
                    Some(Ok((Comment::Open, _))) => depth += 1,
                    Some(_) => depth -= 1,
                    None => return Err(self.error("this comment is never closed")),
                }
            }
            self.code.seek(comment.offset());
        }
    }

    fn see(&self, sign: char) -> Result<(), Error> {
        if self.ahead.0 == Code::Sign(sign) {
            Ok(())
        } else {
            Err(self.error(&format!("expected `{sign}`")))
        }
    }

    fn expect(&mut self, sign: char) -> Result<(), Error> {
        self.see(sign)?;
        self.advance()
    }

    fn error(&self, message: &str) -> Error {
        Error(self.ahead.1.start, message.to_owned())
    }
}

/// Prints the settings, or the error, and tells which.
fn show(file: &str, source: &str) -> bool {
    let settings = Parser::file(source).inspect_err(|error| {
        let (line, column) = error.line_and_column(source);
        println!("{file}:{line}:{column}: {}", error.1);
    });
    settings.iter().flatten().for_each(|(name, value)| println!("{name} = {value}"));
    settings.is_ok()
}

const SAMPLE: &str = r#"
    /* Ports /* and nothing else */ begin here. */
    base = 0x1f40;
    host = "café.example";
    url = "http://{host}:{base + 2 * (30 + 10)}/{"\{{base}}"}";
"#;

const MISTAKE: &str = "name = \"é\";\nwidth = \"é {12px}\";";

fn main() -> ExitCode {
    let Some(file) = std::env::args().nth(1) else {
        show("sample", SAMPLE);
        show("mistake", MISTAKE);
        return ExitCode::SUCCESS;
    };
    match std::fs::read_to_string(&file) {
        Ok(source) if show(&file, &source) => return ExitCode::SUCCESS,
        Ok(_) => {}
        Err(error) => eprintln!("{file}: {error}"),
    }
    ExitCode::FAILURE
}
