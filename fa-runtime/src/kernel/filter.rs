//! Filters for searching: tests of a few bytes near each position, 64 positions at a time.

use super::vector::{self, Job, Simd};

/// A filter looks at most this far past a position.
const REACH: usize = 16;
/// The bytes that the tests of 64 positions can look at.
type Block = [u8; 64 + REACH];

/// A test that every position of interest passes, and few others.
pub trait Filter: Sync {
    /// Nonzero in each lane that passes, for the positions from `at` on.
    fn test<S: Simd>(&self, simd: S, block: &Block, at: usize) -> S::V;

    /// Whether the position `at` passes.
    fn passes(&self, block: &Block, at: usize) -> bool;
}

/// Asks for one byte at each of `N` offsets.
#[derive(Debug)]
pub struct Exact<const N: usize> {
    /// The offsets, below 16.
    pub offsets: [u8; N],
    /// The bytes.
    pub bytes: [u8; N],
}

impl<const N: usize> Filter for Exact<N> {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, block: &Block, at: usize) -> S::V {
        let mut differences = simd.splat(0);
        for probe in 0..N {
            let bytes = simd.load(&block[at + usize::from(self.offsets[probe]) % REACH..]);
            differences = simd.or(differences, simd.xor(bytes, simd.splat(self.bytes[probe])));
        }
        simd.saturating_sub(simd.splat(1), differences)
    }

    #[inline(always)]
    fn passes(&self, block: &Block, at: usize) -> bool {
        (0..N).all(|probe| block[at + usize::from(self.offsets[probe])] == self.bytes[probe])
    }
}

/// Asks for one of eight patterns, each of which allows some low and some high nibbles at each of
/// `N` offsets.
#[derive(Debug)]
pub struct Buckets<const N: usize> {
    /// The offsets, below 16.
    pub offsets: [u8; N],
    /// For each offset, a bit for each pattern that allows each low nibble, then each high one.
    pub nibbles: [[u8; 32]; N],
}

impl<const N: usize> Filter for Buckets<N> {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, block: &Block, at: usize) -> S::V {
        let mut patterns = simd.splat(0xFF);
        for (offset, nibbles) in self.offsets.iter().zip(&self.nibbles) {
            let bytes = simd.load(&block[at + usize::from(*offset) % REACH..]);
            let low = simd.shuffle(simd.repeat(nibbles), simd.and(bytes, simd.splat(0x0F)));
            let high = simd.shuffle(simd.repeat(&nibbles[16..]), simd.high_nibbles(bytes));
            patterns = simd.and(patterns, simd.and(low, high));
        }
        patterns
    }

    #[inline(always)]
    fn passes(&self, block: &Block, at: usize) -> bool {
        let allowing = |(offset, nibbles): (&u8, &[u8; 32])| {
            let byte = usize::from(block[at + usize::from(*offset)]);
            nibbles[byte % 16] & nibbles[16 + byte / 16]
        };
        self.offsets.iter().zip(&self.nibbles).map(allowing).fold(0xFF, |a, b| a & b) != 0
    }
}

/// The first 64 positions from `from` on of which some pass: where they begin, and a bit for each.
#[inline]
pub(crate) fn scan(filter: &impl Filter, text: &[u8], mut from: usize) -> Option<(usize, u64)> {
    if from + size_of::<Block>() <= text.len() {
        match vector::widest(Scan(filter), from, text) {
            (end, 0) => from = end,
            found => return Some(found),
        }
    }
    scan_end(filter, text, from)
}

/// Scans the last bytes, in a padded copy.
#[inline(never)]
fn scan_end(filter: &impl Filter, text: &[u8], from: usize) -> Option<(usize, u64)> {
    let rest = text.get(from..)?;
    let mut padded = [0; 64 + size_of::<Block>()];
    padded[..rest.len()].copy_from_slice(rest);
    let padded = &padded[..if rest.len() > 64 { padded.len() } else { size_of::<Block>() }];
    let (start, bits) = vector::widest(Scan(filter), 0, padded);
    let past_end = u64::MAX.unbounded_shl(rest.len().saturating_sub(start) as u32);
    (bits & !past_end != 0).then_some((from + start, bits & !past_end))
}

/// Scans whole blocks. With no position that passes, gives where they end.
struct Scan<'a, F>(&'a F);

impl<F: Filter> Job for Scan<'_, F> {
    type Output = (usize, u64);

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, from: usize, text: &[u8]) -> (usize, u64) {
        let mut rest = &text[from..];
        while let Some(block) = rest.first_chunk() {
            let mut tests = [simd.splat(0); 4];
            let mut any = simd.splat(0);
            for (part, test) in tests[..64 / S::WIDTH].iter_mut().enumerate() {
                *test = self.0.test(simd, block, part * S::WIDTH);
                any = simd.or(any, *test);
            }
            if !simd.is_zero(any) {
                let mut bits = 0;
                for (part, test) in tests[..64 / S::WIDTH].iter().enumerate() {
                    bits |= simd.nonzero(*test) << (part * S::WIDTH);
                }
                return (text.len() - rest.len(), bits);
            }
            rest = &rest[64..];
        }
        (text.len() - rest.len(), 0)
    }

    fn portable(self, mut from: usize, text: &[u8]) -> (usize, u64) {
        while let Some(block) = text[from..].first_chunk() {
            match (0..64).map(|at| u64::from(self.0.passes(block, at)) << at).sum() {
                0 => from += 64,
                bits => return (from, bits),
            }
        }
        (from, 0)
    }
}
