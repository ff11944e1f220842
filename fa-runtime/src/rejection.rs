//! Why an input is not in a language.

use core::fmt::{self, Display};
use core::ops::Range;

use crate::machine::{Alphabet, Machine, Reads, State, advance};
use crate::symbols::{Kind, Symbols};
use crate::utf8;

/// Where an input left the language, what was there, and what could have been.
///
/// It prints as `at byte 4: expected '0'..='9' or the end of the input, found 'x'`, or from a
/// lexer that could not even start as `at byte 4: no token begins with 'x'`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rejection {
    start: usize,
    offset: usize,
    found: Met,
    expected: Expectation,
}

/// What a machine could not go on with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Met {
    End,
    /// The code of the symbol at the offset.
    Symbol(u32),
    /// The code of a symbol that a run was given. A run counts nothing, so there is no offset.
    Step(u32),
    /// The same for a byte that is only a part of a character.
    PartOfStep(u8),
}

/// What an input had where it was rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found {
    /// This character.
    Char(char),
    /// This byte, under an alphabet of bytes, or as the part of a character that a run refused.
    Byte(u8),
    /// The variant with this name, under an enum alphabet.
    Variant(&'static str),
    /// Bytes that are no character.
    InvalidUtf8,
    /// Nothing: the input ended too soon.
    End,
}

impl Rejection {
    /// That of a token which was `read` into `state`, of which `work_out` tells what it expects.
    #[inline(always)]
    pub(crate) fn of_token(
        read: Range<usize>,
        found: Met,
        state: u32,
        work_out: &'static TokenExpectations,
    ) -> Self {
        Rejection {
            start: read.start,
            offset: read.end,
            found,
            expected: Expectation::InToken(state, work_out),
        }
    }

    /// The length of the longest prefix of the input that can still be completed.
    ///
    /// Under an alphabet of characters it counts bytes, and never falls inside a character. Under
    /// `alphabet u8` it counts bytes too, but can fall inside one, so slicing a `str` there can
    /// panic. Under an enum alphabet it counts events, up to `usize::MAX`.
    ///
    /// From [`Run::try_step`](crate::Run::try_step), whose input is one symbol, it is 0.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Where the rejected word begins: 0, or in a lexer the start of the token that failed.
    pub fn start(&self) -> usize {
        self.start
    }

    /// What is at [`offset`](Self::offset).
    pub fn found(&self) -> Found {
        match self.found {
            Met::End => Found::End,
            Met::Symbol(code) | Met::Step(code) => describe(self.expected.get().symbols.kind, code),
            Met::PartOfStep(byte) => Found::Byte(byte),
        }
    }

    /// What could have been there, in words: `'a'..='z' or '_'`. A long list is cut short.
    pub fn expected(&self) -> impl Display + use<> {
        self.expected.get()
    }
}

/// The rejection of `input`, which must not be in the language.
#[cold]
pub(crate) fn explain<S: Alphabet + ?Sized, M: Reads<S>>(input: &[S::Unit]) -> Rejection {
    // The kernels find the block in which the machine dies.
    const BLOCK: usize = 512;
    let mut state = M::START;
    let mut at = 0;
    while input.len() - at > BLOCK {
        let len = match S::bytes(input) {
            Some(bytes) if M::SYMBOLS.kind == Kind::Chars => utf8::valid_len(&bytes[at..][..BLOCK]),
            _ => BLOCK,
        };
        let next = M::run(state, &input[at..at + len]);
        if len == 0 || M::is_doomed(next) {
            break;
        }
        state = next;
        at += len;
    }
    let mut next = at;
    let codes = core::iter::from_fn(|| {
        let (code, width) = (next < input.len()).then(|| symbol_at::<S, M>(input, next))?;
        next += width;
        Some((code, width))
    });
    let (Ok(rejection) | Err(rejection)) = walk::<M>(state, 0..at, codes);
    rejection
}

/// The code and width of the symbol at `at`: a whole character, even if the machine would not
/// look past its first byte.
pub(crate) fn symbol_at<S: Alphabet + ?Sized, M: Reads<S>>(
    input: &[S::Unit],
    at: usize,
) -> (u32, usize) {
    match S::bytes(input) {
        Some(bytes) if M::SYMBOLS.kind == Kind::Chars => utf8::decode(&bytes[at..]),
        _ => (M::code(&input[at]), 1),
    }
}

/// Steps on from `state`, which `read` led to, until the machine dies or the symbols end. Tells
/// where that was, as an error unless the input is accepted.
pub(crate) fn walk<M: Machine>(
    mut state: M::State,
    mut read: Range<usize>,
    symbols: impl Iterator<Item = (u32, usize)>,
) -> Result<Rejection, Rejection> {
    let mut found = Met::End;
    for (code, width) in symbols {
        let next = advance::<M>(state, code);
        if M::is_doomed(next) {
            found = Met::Symbol(code);
            break;
        }
        state = next;
        // An iterator can have more events than a `usize` counts.
        read.end = read.end.saturating_add(width);
    }
    let expected = Expected::after::<M>(state);
    let is_accepted = found == Met::End && expected.end;
    let expected = Expectation::Known(expected);
    let place = Rejection { start: read.start, offset: read.end, found, expected };
    if is_accepted { Ok(place) } else { Err(place) }
}

/// The rejection of one step from `state`.
#[inline]
pub(crate) fn refusal<M: Machine>(state: M::State, found: Met) -> Rejection {
    let expected = match state.number() {
        Some(number) => Expectation::After(number, |n| Expected::after::<M>(State::numbered(n))),
        None => Expectation::Known(Expected::after::<M>(state)),
    };
    Rejection { start: 0, offset: 0, found, expected }
}

/// What was expected. Finding that out takes a step for each class, which is too much for a monitor
/// or a lexer that refuses often and is seldom asked why.
#[derive(Clone, Copy)]
enum Expectation {
    Known(Expected),
    /// The number of a state, and the way from that to what it expects.
    After(u32, fn(u32) -> Expected),
    /// The same in a lexer.
    InToken(u32, &'static TokenExpectations),
}

/// What a lexer works out for a rejection.
pub(crate) struct TokenExpectations {
    /// What the state with this number expects.
    pub after: fn(u32) -> Expected,
    /// For the code of a symbol that began no token, whether it could have after other text.
    pub may_begin_with: fn(u32) -> bool,
}

impl Expectation {
    fn get(self) -> Expected {
        match self {
            Expectation::Known(expected) => expected,
            Expectation::After(number, expected) => expected(number),
            Expectation::InToken(number, lexer) => (lexer.after)(number),
        }
    }
}

impl PartialEq for Expectation {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for Expectation {}

/// The classes that a state can read, kept as bits so that no text is made until it is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Expected {
    symbols: &'static Symbols,
    /// The class that the lowest bit stands for.
    first: u32,
    bits: [u64; 2],
    /// Whether there are classes past the last bit.
    more: bool,
    /// Whether the input could have ended.
    end: bool,
}

impl Expected {
    fn after<M: Machine>(state: M::State) -> Self {
        let is_read = |code| !M::is_doomed(advance::<M>(state, code));
        Self::new(const { &M::SYMBOLS }, M::tag(state).is_some(), &is_read)
    }

    /// The classes whose codes `is_expected`, and the `end` of the input if it is.
    pub(crate) fn new(
        symbols: &'static Symbols,
        end: bool,
        is_expected: &dyn Fn(u32) -> bool,
    ) -> Self {
        let mut expected = Expected { symbols, first: 0, bits: [0; 2], more: false, end };
        for (code, class) in symbols.examples().zip(0..) {
            if is_expected(code) {
                if expected.bits[0] == 0 {
                    expected.first = class;
                }
                let bit = (class - expected.first) as usize;
                match expected.bits.get_mut(bit / 64) {
                    Some(word) => *word |= 1 << (bit % 64),
                    None => return Expected { more: true, ..expected },
                }
            }
        }
        expected
    }

    fn has(&self, class: usize) -> bool {
        let Some(bit) = class.checked_sub(self.first as usize) else { return false };
        self.bits.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 != 0)
    }

    /// The ranges of codes that are expected, each as long as it can be.
    fn ranges(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        let mut runs = self.symbols.ranges(|class| self.has(class)).peekable();
        core::iter::from_fn(move || {
            let (first, mut last) = runs.next()?;
            while let Some((_, end)) = runs.next_if(|&(start, _)| start == after(last)) {
                last = end;
            }
            Some((first, last))
        })
    }

    /// The ranges of codes up to `max` that are not expected.
    fn gaps(&self, max: u32) -> impl Iterator<Item = (u32, u32)> + Clone {
        let mut next = 0;
        self.ranges().chain([(max + 1, max + 1)]).filter_map(move |(first, last)| {
            let gap = core::mem::replace(&mut next, after(last));
            (gap < first).then(|| (gap, if first == 0xE000 { 0xD7FF } else { first - 1 }))
        })
    }

    /// Writes "a, b or c". Variants, and pairs of other symbols, are named one by one.
    fn list(
        &self,
        f: &mut fmt::Formatter<'_>,
        ranges: impl Iterator<Item = (u32, u32)> + Clone,
        or_end: bool,
    ) -> fmt::Result {
        const SHOWN: usize = 12;
        let kind = self.symbols.kind;
        let items = ranges.flat_map(|(first, last)| {
            let singly = matches!(kind, Kind::Variants(_)) || last == first + 1;
            let (whole, singles) =
                if singly { (None, first..last + 1) } else { (Some((first, last)), 0..0) };
            whole.into_iter().chain(singles.map(|code| (code, code)))
        });
        let count = items.clone().take(SHOWN + 1).count();
        let more = count > SHOWN || self.more;
        let total = count.min(SHOWN) + usize::from(more) + usize::from(or_end);
        let mut written = 0;
        let mut item = |text: fmt::Arguments<'_>| {
            written += 1;
            let joint = if written == 1 {
                ""
            } else if written == total {
                " or "
            } else {
                ", "
            };
            write!(f, "{joint}{text}")
        };
        for (first, last) in items.take(SHOWN) {
            match (describe(kind, first), describe(kind, last)) {
                (first, last) if first == last => item(format_args!("{first}"))?,
                (first, last) => item(format_args!("{first}..={last}"))?,
            }
        }
        if more {
            item(format_args!("others"))?;
        }
        if or_end {
            item(format_args!("{}", Found::End))?;
        }
        Ok(())
    }
}

/// The next code, across the surrogates.
fn after(code: u32) -> u32 {
    if code == 0xD7FF { 0xE000 } else { code + 1 }
}

fn describe(kind: Kind, code: u32) -> Found {
    match kind {
        Kind::Chars => char::from_u32(code).map_or(Found::InvalidUtf8, Found::Char),
        Kind::Bytes => Found::Byte(code as u8),
        Kind::Variants(names) => Found::Variant(names[code as usize]),
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.bits[0] == 0 && !self.end {
            return f.write_str("nothing");
        }
        let (noun, max) = match self.symbols.kind {
            Kind::Chars => ("character", char::MAX.into()),
            Kind::Bytes => ("byte", u8::MAX.into()),
            Kind::Variants(_) => return self.list(f, self.ranges(), self.end),
        };
        if self.more || self.ranges().map(|(first, last)| last - first + 1).sum::<u32>() <= max / 2
        {
            return self.list(f, self.ranges(), self.end);
        }
        if self.end {
            write!(f, "{} or ", Found::End)?;
        }
        write!(f, "any {noun}")?;
        if self.gaps(max).next().is_some() {
            f.write_str(" but ")?;
        }
        self.list(f, self.gaps(max), false)
    }
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Found::Char(c) => write!(f, "{c:?}"),
            Found::Byte(byte) => write!(f, "b'{}'", byte.escape_ascii()),
            Found::Variant(name) => f.write_str(name),
            Found::InvalidUtf8 => f.write_str("invalid UTF-8"),
            Found::End => f.write_str("the end of the input"),
        }
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self.expected.get().symbols.kind {
            Kind::Variants(_) => "index",
            Kind::Chars | Kind::Bytes => "byte",
        };
        if matches!(self.found, Met::End | Met::Symbol(_)) {
            write!(f, "at {unit} {}: ", self.offset)?;
        }
        match (self.expected, self.found) {
            (Expectation::InToken(_, lexer), Met::Symbol(code)) if self.start == self.offset => {
                let place = if (lexer.may_begin_with)(code) { " here" } else { "" };
                write!(f, "no token begins with {}{place}", self.found())
            }
            _ => write!(f, "expected {}, found {}", self.expected(), self.found()),
        }
    }
}

impl fmt::Debug for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejection")
            .field("start", &self.start)
            .field("offset", &self.offset)
            .field("expected", &format_args!("{}", self.expected()))
            .field("found", &self.found())
            .finish()
    }
}

impl core::error::Error for Rejection {}
