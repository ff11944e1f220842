//! The symbol classes of a machine, as sorted runs.

use crate::compat::chunk;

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

/// Codes that are in one class: from `first` to that of the next run.
struct Run {
    first: u32,
    class: usize,
}

impl Symbols {
    /// The class of a code, by binary search.
    pub const fn class(&self, code: u32) -> usize {
        self.run(self.index(code)).class
    }

    const fn len(&self) -> usize {
        self.runs.len() / 6
    }

    const fn run(&self, index: usize) -> Run {
        let [a, b, c, d, e, f] = *chunk(self.runs, index);
        Run {
            first: u32::from_le_bytes([a, b, c, 0]),
            class: u32::from_le_bytes([d, e, f, 0]) as usize,
        }
    }

    /// The index of the run that holds `code`.
    const fn index(&self, code: u32) -> usize {
        let (mut low, mut high) = (0, self.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.run(middle).first <= code { low = middle } else { high = middle }
        }
        low
    }

    /// The first and the last code of each run whose class `is_wanted`. The last run is never read,
    /// and is left out.
    pub(crate) fn ranges(
        &self,
        is_wanted: impl Fn(usize) -> bool + Clone,
    ) -> impl Iterator<Item = (u32, u32)> + Clone {
        (1..self.len()).filter_map(move |next| {
            let Run { first, class } = self.run(next - 1);
            is_wanted(class).then(|| (first, self.run(next).first - 1))
        })
    }

    /// A code of each class.
    pub(crate) fn examples(&self) -> impl Iterator<Item = u32> + use<> {
        self.examples.chunks_exact(3).map(|code| u32::from_le_bytes([code[0], code[1], code[2], 0]))
    }

    /// A code of each run that meets `first..=last`.
    pub(crate) fn examples_in(&self, first: u32, last: u32) -> impl Iterator<Item = u32> {
        (self.index(first)..=self.index(last)).map(|index| self.run(index).first)
    }
}
