//! What the numbered symbols of a case stand for in real input.

use crate::Rng;

/// How an alphabet is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// As its ranges of characters.
    Listed,
    /// Not at all. One more symbol stands for every other character.
    Chars,
    /// As `u8`. One more symbol stands for every other byte.
    Bytes,
}

/// Symbols that are disjoint ranges of characters or bytes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// How it is declared.
    pub kind: Kind,
    /// The symbols that an expression can name.
    pub ranges: Vec<(u32, u32)>,
}

/// Codes that are in no range of any case, one of each width.
const OTHERS: [u32; 6] = [0, 0x7F, 0xFE, 0x3A9, 0xE853, 0x10_FFFF];

impl Alphabet {
    /// The single characters from `a` on.
    pub fn letters(count: u32) -> Self {
        Alphabet { kind: Kind::Listed, ranges: (0..count).map(|i| (0x61 + i, 0x61 + i)).collect() }
    }

    /// The number of symbols.
    pub fn size(&self) -> usize {
        self.ranges.len() + usize::from(self.kind != Kind::Listed)
    }

    /// The declaration, for `dfa!`.
    pub fn declaration(&self) -> String {
        let all: Vec<String> = (0..self.ranges.len()).map(|symbol| self.source(symbol)).collect();
        match self.kind {
            Kind::Listed => format!("alphabet {};", all.join(" | ")),
            Kind::Chars => String::new(),
            Kind::Bytes => "alphabet u8;".to_owned(),
        }
    }

    /// A symbol, for `dfa!`.
    pub fn source(&self, symbol: usize) -> String {
        let literal = |code: u32| match self.kind {
            Kind::Bytes => format!("{code:#04x}"),
            _ => format!("{:?}", char::from_u32(code).unwrap()),
        };
        match self.ranges[symbol] {
            (low, high) if low == high => literal(low),
            (low, high) => format!("{}..={}", literal(low), literal(high)),
        }
    }

    /// Some symbols, for the brackets of a class in a pattern.
    pub fn class(&self, symbols: &[usize]) -> String {
        let escape = |code: u32| match self.kind {
            Kind::Bytes => format!("\\x{code:02X}"),
            _ => format!("\\x{{{code:X}}}"),
        };
        let ranges = symbols.iter().map(|&symbol| self.ranges[symbol]);
        ranges.map(|(low, high)| format!("{}-{}", escape(low), escape(high))).collect()
    }

    /// Input for a word. The symbol after the last range gives a code that is in none.
    pub fn encode(&self, word: &[usize], rng: &mut Rng) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &symbol in word {
            let others = if self.kind == Kind::Bytes { 3 } else { OTHERS.len() };
            let code = match self.ranges.get(symbol) {
                Some(&(low, high)) => [low, high, rng.u32(low..=high)][rng.usize(..3)],
                None => OTHERS[rng.usize(..others)],
            };
            match self.kind {
                Kind::Bytes => bytes.push(code as u8),
                _ => bytes.extend(char::from_u32(code).unwrap().encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        bytes
    }

    /// Where each symbol of the input begins, and its number. What is outside the alphabet, or is
    /// not UTF-8, gets the number `self.size()`.
    pub fn decode(&self, input: &[u8]) -> Vec<(usize, usize)> {
        let number = |code: u32| {
            self.ranges
                .iter()
                .position(|r| (r.0..=r.1).contains(&code))
                .unwrap_or(self.ranges.len())
        };
        if self.kind == Kind::Bytes {
            return input.iter().map(|&byte| number(byte.into())).enumerate().collect();
        }
        let mut symbols = Vec::new();
        let mut at = 0;
        for chunk in input.utf8_chunks() {
            symbols.extend(
                chunk.valid().char_indices().map(|(index, c)| (at + index, number(c.into()))),
            );
            at += chunk.valid().len();
            symbols.extend((at..at + chunk.invalid().len()).map(|index| (index, self.size())));
            at += chunk.invalid().len();
        }
        symbols
    }

    /// The symbols that the first bytes of a character can still become.
    pub fn completions(&self, start: &[u8]) -> Vec<usize> {
        if !std::str::from_utf8(start)
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
        {
            return Vec::new();
        }
        let width = start[0].leading_ones() as usize;
        let filled = |fillers: &mut dyn Iterator<Item = u8>, rest: u8| {
            let candidates =
                fillers.map(|next| [start, &[next, rest, rest]].concat()[..width].to_vec());
            candidates
                .filter_map(|bytes| String::from_utf8(bytes).ok())
                .find_map(|text| text.chars().next())
                .unwrap() as u32
        };
        let first = filled(&mut (0x80..=0xBF), 0x80);
        let last = filled(&mut (0x80..=0xBF).rev(), 0xBF);
        let shared: Vec<u32> = self
            .ranges
            .iter()
            .map(|r| (r.1.min(last) + 1).saturating_sub(r.0.max(first)))
            .collect();
        let other = (shared.iter().sum::<u32>() <= last - first).then_some(self.ranges.len());
        (0..shared.len()).filter(|&symbol| shared[symbol] > 0).chain(other).collect()
    }
}
