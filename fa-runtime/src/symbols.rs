//! The symbol classes of a machine, as sorted runs.

/// The classes of a machine. Every code is in one, and the codes that it never reads share theirs.
///
/// Like all tables, these are bytes with numbers in little-endian order: one token for the
/// compiler, and the same on every target.
#[derive(Debug, PartialEq, Eq)]
pub struct Symbols {
    /// What the codes stand for.
    pub kind: Kind,
    /// For each run of codes, its first code and its class, in three bytes each.
    pub runs: &'static [u8],
    /// For each class, its first code, in three bytes.
    pub examples: &'static [u8],
}

/// What the codes of symbols stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Characters.
    Chars,
    /// Bytes.
    Bytes,
    /// The variants with these names.
    Variants(&'static [&'static str]),
}

impl Symbols {
    /// The class of a code, by binary search.
    pub const fn class(&self, code: u32) -> usize {
        self.run(self.index(code)).1
    }

    const fn len(&self) -> usize {
        self.runs.len() / 6
    }

    const fn run(&self, index: usize) -> (u32, usize) {
        let [a, b, c, d, e, f] = self.runs.as_chunks().0[index];
        (u32::from_le_bytes([a, b, c, 0]), u32::from_le_bytes([d, e, f, 0]) as usize)
    }

    /// The index of the run that holds `code`.
    const fn index(&self, code: u32) -> usize {
        let (mut low, mut high) = (0, self.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.run(middle).0 <= code { low = middle } else { high = middle }
        }
        low
    }

    /// The first code, the last code and the class of each run but the last, which is never read.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = (u32, u32, usize)> + Clone {
        (1..self.len()).map(|i| (self.run(i - 1).0, self.run(i).0 - 1, self.run(i - 1).1))
    }

    /// A code of each class.
    pub(crate) fn examples(&self) -> impl Iterator<Item = u32> + use<> {
        self.examples.as_chunks().0.iter().map(|&[a, b, c]| u32::from_le_bytes([a, b, c, 0]))
    }

    /// A code of each run that meets `first..=last`.
    pub(crate) fn examples_in(&self, first: u32, last: u32) -> impl Iterator<Item = u32> {
        (self.index(first)..=self.index(last)).map(|index| self.run(index).0)
    }
}
