//! The tokens of a grammar. What is no token becomes one that says why, and takes the rest of its line.

use crate::syntax::Terminal;

pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    /// The bytes from its start to the end of the file.
    pub to_end: usize,
    pub line: usize,
    pub column: usize,
    /// How far it is indented, if it is the first on its line.
    pub indent: Option<usize>,
}

pub(super) enum Kind {
    Name,
    /// `=`, `=/`, `/` or a bracket.
    Punctuation,
    /// `2`, `2*`, `*5` and the like.
    Repeat {
        min: i128,
        max: Option<i128>,
    },
    Terminal(Terminal),
    Bad(String),
}

/// A token and its length in bytes, or what is wrong.
type Scanned = Result<(Kind, usize), String>;

const TAB_STOP: usize = 8;

const PAGE_BREAK: &str = "this line is a page header or footer of the document, not ABNF\n\
                          help: delete it, and the other lines of the page break";

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    Scanner { rest: text, line: 1, column: 1, indent: Some(0) }
}

struct Scanner<'t> {
    rest: &'t str,
    line: usize,
    column: usize,
    /// The width of the line so far, while it is blank.
    indent: Option<usize>,
}

impl<'t> Iterator for Scanner<'t> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        self.skip_blanks();
        let Scanner { rest, line, column, indent } = *self;
        let first = rest.chars().next()?;
        let scanned = match indent {
            Some(_) if is_page_break(first_line(rest)) => Err(PAGE_BREAK.to_owned()),
            _ => scan(first, rest),
        };
        let (kind, len) = scanned.unwrap_or_else(|why| (Kind::Bad(why), first_line(rest).len()));
        self.advance(len);
        self.indent = None;
        Some(Token { kind, text: &rest[..len], to_end: rest.len(), line, column, indent })
    }
}

impl Scanner<'_> {
    fn skip_blanks(&mut self) {
        loop {
            // A paste from a web page has no-break spaces, and joined files have byte-order marks.
            self.advance(span(self.rest, |c| c.is_whitespace() || c == '\u{FEFF}'));
            if !self.rest.starts_with(';') {
                return;
            }
            self.advance(first_line(self.rest).len());
        }
    }

    fn advance(&mut self, len: usize) {
        let (passed, rest) = self.rest.split_at(len);
        self.rest = rest;
        for c in passed.chars() {
            self.column += 1;
            self.indent = match c {
                '\n' => {
                    self.line += 1;
                    self.column = 1;
                    Some(0)
                }
                '\t' => self.indent.map(|width| (width + 1).next_multiple_of(TAB_STOP)),
                _ => self.indent.map(|width| width + 1),
            };
        }
    }
}

/// The length of the longest prefix whose characters all pass `test`.
fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}

/// Whether a line ends as a footer does, with `[Page 7]`, or begins as a header does.
fn is_page_break(line: &str) -> bool {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let page = line.trim_end().strip_suffix(']').and_then(|line| line.rsplit_once("[Page "));
    if let Some((before, number)) = page {
        return is_number(number.trim()) && !before.contains(['=', ';']);
    }
    let mut words = line.split_whitespace();
    match words.next() {
        Some("RFC") => words.next().is_some_and(is_number),
        Some("Internet-Draft" | "INTERNET-DRAFT") => {
            words.last().is_some_and(is_number) && !line.contains(['=', ';'])
        }
        _ => false,
    }
}

/// The token at the start of `text`, whose `first` character is no blank.
fn scan(first: char, text: &str) -> Scanned {
    match first {
        'A'..='Z' | 'a'..='z' => name(text),
        '=' if text.starts_with("=/") => Ok((Kind::Punctuation, 2)),
        '=' | '/' | '(' | ')' | '[' | ']' => Ok((Kind::Punctuation, 1)),
        '0'..='9' | '*' | '#' => repeat(text),
        '"' => quoted(text, 0, false),
        '%' => match text.as_bytes().get(1).map(u8::to_ascii_lowercase) {
            Some(b's') if text[2..].starts_with('"') => quoted(text, 2, true),
            Some(b'i') if text[2..].starts_with('"') => quoted(text, 2, false),
            base => match base.and_then(radix) {
                Some(radix) => numeric(text, radix),
                None => {
                    Err("expected `%b`, `%d` or `%x` and a number, or `%s` or `%i` and a string"
                        .into())
                }
            },
        },
        '<' => prose(text),
        _ => Err(stray(first)),
    }
}

/// What the letter after `%` stands for.
pub(super) fn radix(base: u8) -> Option<u32> {
    match base.to_ascii_lowercase() {
        b'b' => Some(2),
        b'd' => Some(10),
        b'x' => Some(16),
        _ => None,
    }
}

fn stray(c: char) -> String {
    let help = match c {
        '|' => "alternatives have `/` between them",
        ':' => "a rule is written `name = elements`",
        '\'' | '‘' | '’' | '“' | '”' => "a string is in plain double quotes",
        '+' | '?' | '{' => "a repetition comes first, as in `1*x`, `2*5x` or `[x]`",
        _ => "a comment begins with `;`",
    };
    format!("{} has no meaning in ABNF\nhelp: {help}", shown(c))
}

/// In backticks. Beyond ASCII it has its code point too, since it may look like another.
fn shown(c: char) -> String {
    match c {
        ' '..='~' => format!("`{c}`"),
        _ if c.is_ascii() => format!("`{}`", c.escape_default()),
        _ => format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c)),
    }
}

fn name(text: &str) -> Scanned {
    let len = span(text, |c| c.is_ascii_alphanumeric() || c == '-');
    if text[len..].starts_with('_') {
        return Err("the name of a rule has only letters, digits and `-`\n\
                    help: write `-` for `_`; only the block writes it the other way"
            .to_owned());
    }
    Ok((Kind::Name, len))
}

fn repeat(text: &str) -> Scanned {
    // A count that is too large is an error only if its rule is used.
    let count = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(i128::MAX));
    let digits = |text| span(text, |c| c.is_ascii_digit());
    let (low, rest) = text.split_at(digits(text));
    let (high, rest) = match rest.strip_prefix(['*', '#']) {
        Some(rest) => rest.split_at(digits(rest)),
        None => (low, rest),
    };
    let len = text.len() - rest.len();
    let written = &text[..len];
    match (count(low).unwrap_or(0), count(high)) {
        _ if written == "#" && rest.starts_with(char::is_whitespace) => Err(stray('#')),
        _ if rest.is_empty() || rest.starts_with(char::is_whitespace) => Err(format!(
            "expected an element right after `{written:.30}`\n\
             help: a repetition comes before what it repeats, with no space, as in `1*DIGIT`"
        )),
        _ if written.contains('#') => Ok((Kind::Terminal(Terminal::List), len)),
        (min, Some(max)) if min > max => {
            Err(format!("the minimum {low:.30} is greater than the maximum {high:.30}"))
        }
        (min, max) => Ok((Kind::Repeat { min, max }, len)),
    }
}

/// The string whose opening quote is at `quote`.
fn quoted(text: &str, quote: usize, is_exact: bool) -> Scanned {
    let inside = &text[quote + 1..];
    let len = span(inside, |c| matches!(c, ' '..='~') && c != '"');
    match inside[len..].chars().next() {
        Some('"') => {
            if let Some(last) = end_of_range(&inside[len + 1..]).filter(|_| len == 1) {
                return Err(format!(
                    "a range is written with values, not with strings\nhelp: write `%x{:02X}-{last:02X}`",
                    inside.as_bytes()[0]
                ));
            }
            let text = inside[..len].to_owned();
            Ok((Kind::Terminal(Terminal::Quoted { text, is_exact }), quote + len + 2))
        }
        None | Some('\n') => Err("this string is not closed on its line\n\
                                  note: there are no escapes; a double quote is `DQUOTE`"
            .to_owned()),
        Some(other) => Err(format!(
            "a string has only printable ASCII, but this has {}\nhelp: write that as `%x{:02X}`",
            shown(other),
            u32::from(other)
        )),
    }
}

/// The `z` of a text that begins with `-"z"` or `.."z"`, as ranges go on in other notations.
fn end_of_range(text: &str) -> Option<u8> {
    let text = text.trim_start_matches(' ');
    let rest = ["-", "...", "..=", ".."].into_iter().find_map(|sign| text.strip_prefix(sign))?;
    match rest.trim_start_matches(' ').as_bytes() {
        &[b'"', last, b'"', ..] => Some(last),
        _ => None,
    }
}

/// `%x41`, `%x41.42` or `%x41-5A`.
fn numeric(text: &str, radix: u32) -> Scanned {
    let (prefix, rest) = text.split_at(2);
    let written = &rest[..span(rest, |c| c.is_ascii_alphanumeric() || c == '.' || c == '-')];
    let value = |digits: &str| {
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(format!(
                "`{prefix}{written:.30}` is not a value in base {radix}\n\
                 help: write one as in `%x41`, a sequence as in `%x41.42`, or a range as in `%x41-5A`"
            ));
        }
        // A value that is too large is an error only if its rule is used.
        Ok(u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
    };
    let terminal = match written.split_once('-') {
        None => Terminal::Values(written.split('.').map(value).collect::<Result<_, _>>()?),
        Some((low, high)) => match (value(low)?, value(high)?) {
            (low, high) if low <= high => Terminal::Range(low, high),
            _ => return Err("this range ends before it starts".to_owned()),
        },
    };
    Ok((Kind::Terminal(terminal), prefix.len() + written.len()))
}

/// Documents wrap prose. It is not followed into a line that may be another rule or other prose.
fn prose(text: &str) -> Scanned {
    let mut end = span(text, |c| c != '>' && c != '\n');
    end += span(&text[end..], |c| !matches!(c, '>' | '<' | '='));
    match text[end..].starts_with('>') {
        true => Ok((Kind::Terminal(Terminal::Prose), end + 1)),
        false => Err("this `<` is never closed".to_owned()),
    }
}
