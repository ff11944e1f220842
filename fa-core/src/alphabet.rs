//! Alphabets, and how their symbols are written for people.

use crate::case::Case;
use crate::confusable::{is_confusable, unmistakable};
use crate::symbols::{Symbol, SymbolSet};

/// What the symbols of an alphabet stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Unicode scalar values.
    Chars,
    /// Bytes.
    Bytes,
    /// The variants of an enum, by name.
    Variants(Vec<String>),
}

/// The symbols that words are made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    /// What the symbols stand for.
    pub kind: Kind,
    /// The symbols.
    pub symbols: SymbolSet,
}

/// The characters that read best in a witness, best first.
const PREFERRED: [(u8, u8); 5] =
    [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];

impl Alphabet {
    /// Every symbol of a kind. The surrogates are no characters, so no set that is cut down to
    /// an alphabet holds one.
    pub fn full(kind: Kind) -> Self {
        let ranges = match &kind {
            Kind::Chars => vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)],
            Kind::Bytes => vec![(0, 0xFF)],
            Kind::Variants(names) => (0..names.len() as Symbol).map(|i| (i, i)).collect(),
        };
        Alphabet { kind, symbols: SymbolSet::new(ranges) }
    }

    /// The most that folding can do to its symbols.
    pub(crate) fn widest_case(&self) -> Case {
        match self.kind {
            Kind::Chars => Case::Unicode,
            Kind::Bytes => Case::Ascii,
            Kind::Variants(_) => Case::Exact,
        }
    }

    /// The symbol that stands for a non-empty `set` in a witness, and its rank: lower reads
    /// better, and `None` is not printable.
    pub fn example(&self, set: &SymbolSet) -> (Symbol, Option<usize>) {
        let first = set.first().unwrap_or_default();
        if matches!(self.kind, Kind::Variants(_)) {
            return (first, Some(0));
        }
        let ascii = PREFERRED.iter().enumerate().find_map(|(rank, &(low, high))| {
            let range = SymbolSet::range(low.into(), high.into());
            Some((set.intersection(&range).first()?, Some(rank)))
        });
        let beyond = || {
            // Past the longest run of unprintable characters, the private use area.
            let mut nearby = set.ranges().iter().flat_map(|&(low, high)| (low..=high).take(7000));
            let found = nearby.find(|&symbol| self.printable(symbol).is_some())?;
            Some((found, Some(PREFERRED.len())))
        };
        ascii.or_else(beyond).unwrap_or((first, None))
    }

    fn printable(&self, symbol: Symbol) -> Option<char> {
        let c = char::from_u32(symbol)?;
        let is_printable = if c.is_ascii() {
            !c.is_ascii_control()
        } else {
            self.kind == Kind::Chars && c.escape_debug().len() == 1 && !is_confusable(c)
        };
        is_printable.then_some(c)
    }

    /// A word as a Rust literal: `"ab"`, `b"ab"` or `[Open, Close]`.
    pub fn word(&self, word: &[Symbol]) -> String {
        match &self.kind {
            Kind::Chars => {
                let text: String = word.iter().filter_map(|&c| char::from_u32(c)).collect();
                unmistakable(&format!("{text:?}"))
            }
            Kind::Bytes => {
                let bytes: Vec<u8> = word.iter().map(|&byte| byte as u8).collect();
                format!("b\"{}\"", bytes.escape_ascii())
            }
            Kind::Variants(_) => {
                let names: Vec<String> = word.iter().map(|&symbol| self.symbol(symbol)).collect();
                format!("[{}]", names.join(", "))
            }
        }
    }

    /// A symbol as a Rust literal: `'a'`, `b'a'` or `Open`.
    pub fn symbol(&self, symbol: Symbol) -> String {
        match &self.kind {
            Kind::Chars => {
                unmistakable(&format!("{:?}", char::from_u32(symbol).unwrap_or_default()))
            }
            Kind::Bytes => format!("b'{}'", (symbol as u8).escape_ascii()),
            Kind::Variants(names) => names[symbol as usize].clone(),
        }
    }

    /// A set as it would be written: `'a'..='z' | '_'`. A long one is cut short.
    pub fn describe(&self, set: &SymbolSet) -> String {
        self.parts(set, "..=", |symbol| self.symbol(symbol)).join(" | ")
    }

    /// A set as a compact label: `a-z _`, `not "` or `any`.
    pub fn label(&self, set: &SymbolSet) -> String {
        let rest = self.symbols.difference(set);
        if self.symbols.len() <= 4 {
            self.list(set)
        } else if rest.is_empty() {
            "any".to_owned()
        } else if rest.len() * 2 < set.len() && rest.ranges().len() <= set.ranges().len() + 1 {
            format!("not {}", self.list(&rest))
        } else {
            self.list(set)
        }
    }

    fn list(&self, set: &SymbolSet) -> String {
        let by_name = matches!(self.kind, Kind::Variants(_));
        self.parts(set, "-", |symbol| self.bare(symbol)).join(if by_name { ", " } else { " " })
    }

    /// The first few ranges of a set. Variants, and ranges of two symbols, are named one by one.
    fn parts(&self, set: &SymbolSet, dash: &str, name: impl Fn(Symbol) -> String) -> Vec<String> {
        const SHOWN: usize = 6;
        let mut parts = Vec::new();
        for &(low, high) in set.ranges().iter().take(SHOWN + 1) {
            if matches!(self.kind, Kind::Variants(_)) || high - low < 2 {
                parts.extend((low..=high).map(&name));
            } else {
                parts.push(format!("{}{dash}{}", name(low), name(high)));
            }
        }
        if parts.len() > SHOWN {
            parts.truncate(SHOWN);
            parts.push("…".to_owned());
        }
        parts
    }

    /// A symbol without quotes. Those that a label gives another meaning are escaped.
    fn bare(&self, symbol: Symbol) -> String {
        match (&self.kind, self.printable(symbol)) {
            (Kind::Variants(_), _) => self.symbol(symbol),
            (_, Some(' ')) => "␣".to_owned(),
            (_, Some(c)) if !matches!(c, '␣' | 'ε' | '…') => c.to_string(),
            _ if symbol < 0x80 || self.kind == Kind::Bytes => {
                (symbol as u8).escape_ascii().to_string()
            }
            _ => format!("\\u{{{symbol:x}}}"),
        }
    }
}
