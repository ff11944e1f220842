//! Filters for searching: tests of a few bytes near each position, 64 positions at a time.

use super::byte_set::{self, ByteSet};
use super::vector::{self, Job, Simd};
use crate::compat::unbounded_shr;

/// A filter looks at fewer bytes than this past a position.
const REACH: usize = 16;
/// The bytes that the tests of 64 positions can look at.
type Block = [u8; 64 + REACH];

/// A test that every position of interest passes, and few others.
pub trait Filter: Sync {
    /// Whether a position passes only if the next ones fit too: see [`Filter::span`].
    const IS_SPAN: bool = false;

    /// The largest offset at which `fits` looks.
    fn reach(&self) -> usize;

    /// Whether the position `at` fits.
    fn fits(&self, text: &[u8], at: usize) -> bool;

    /// Nonzero in each lane that fits, for the positions from `at` on.
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V;

    /// How many positions in a row have to fit for the first to pass: at most 16.
    #[inline(always)]
    fn span(&self) -> usize {
        1
    }
}

/// Asks for one byte at each of `N` offsets.
#[derive(Debug)]
pub struct Exact<const N: usize> {
    /// The offsets, below 16 and in ascending order.
    pub offsets: [u8; N],
    /// The bytes.
    pub bytes: [u8; N],
}

impl<const N: usize> Filter for Exact<N> {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.offsets[N - 1].into()
    }

    #[inline(always)]
    fn fits(&self, text: &[u8], at: usize) -> bool {
        (0..N).all(|probe| text[at + usize::from(self.offsets[probe])] == self.bytes[probe])
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V {
        let mut differences = simd.splat(0);
        for probe in 0..N {
            let bytes = simd.load(&text[at + usize::from(self.offsets[probe]) % REACH..]);
            differences = simd.or(differences, simd.xor(bytes, simd.splat(self.bytes[probe])));
        }
        simd.saturating_sub(simd.splat(1), differences)
    }
}

/// Asks for one of eight patterns, each of which allows some low and some high nibbles at each of
/// `N` offsets.
#[derive(Debug)]
pub struct Buckets<const N: usize> {
    /// The offsets, below 16 and in ascending order.
    pub offsets: [u8; N],
    /// For each offset, a bit for each pattern that allows each low nibble, then each high one.
    pub nibbles: [[u8; 32]; N],
}

impl<const N: usize> Filter for Buckets<N> {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.offsets[N - 1].into()
    }

    #[inline(always)]
    fn fits(&self, text: &[u8], at: usize) -> bool {
        let allowing = |(offset, nibbles): (&u8, &[u8; 32])| {
            let byte = usize::from(text[at + usize::from(*offset)]);
            nibbles[byte % 16] & nibbles[16 + byte / 16]
        };
        self.offsets.iter().zip(&self.nibbles).map(allowing).fold(0xFF, |a, b| a & b) != 0
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V {
        let mut patterns = simd.splat(0xFF);
        for (offset, nibbles) in self.offsets.iter().zip(&self.nibbles) {
            let bytes = simd.load(&text[at + usize::from(*offset) % REACH..]);
            let low = simd.shuffle(simd.repeat(nibbles), simd.and(bytes, simd.splat(0x0F)));
            let high = simd.shuffle(simd.repeat(&nibbles[16..]), simd.high_nibbles(bytes));
            patterns = simd.and(patterns, simd.and(low, high));
        }
        patterns
    }
}

/// Asks for so many bytes in a row that are all in one set.
#[derive(Debug)]
pub struct Span {
    /// The set.
    pub set: ByteSet,
    /// How many: at most 16.
    pub len: u8,
}

impl Filter for Span {
    const IS_SPAN: bool = true;

    #[inline(always)]
    fn reach(&self) -> usize {
        0
    }

    #[inline(always)]
    fn fits(&self, text: &[u8], at: usize) -> bool {
        byte_set::contains(&self.set, text[at])
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V {
        byte_set::members(simd, &self.set, simd.load(&text[at..]))
    }

    #[inline(always)]
    fn span(&self) -> usize {
        self.len.into()
    }
}

/// Of 64 positions from `start` on, those that pass.
#[derive(Clone, Copy)]
pub(crate) struct Passes {
    pub start: usize,
    pub bits: u64,
}

/// The first 64 positions from `from` on of which some pass.
#[inline]
pub(crate) fn scan(filter: &impl Filter, text: &[u8], mut from: usize) -> Option<Passes> {
    if from + size_of::<Block>() <= text.len() {
        match vector::widest(Blocks(filter), from, text) {
            Passes { start, bits: 0 } => from = start,
            found => return Some(found),
        }
    }
    let bits = vector::narrow(End(filter), from, text);
    let start = if bits as u64 != 0 { from } else { from + 64 };
    (bits != 0).then(|| Passes { start, bits: (bits >> (start - from)) as u64 })
}

/// The positions that pass, of those that fit.
#[inline(always)]
fn passing(filter: &impl Filter, mut fitting: u128) -> u128 {
    let mut len = 1;
    while len < filter.span() {
        let more = len.min(filter.span() - len);
        fitting &= fitting >> (more % REACH);
        len += more;
    }
    fitting
}

/// The `positions` that fit, of which there are at most 128. The last vector overlaps what comes
/// before it, so they must end at least a vector into `text`.
#[inline(always)]
fn fitting<S: Simd>(
    simd: S,
    filter: &impl Filter,
    text: &[u8],
    positions: core::ops::Range<usize>,
) -> u128 {
    let mut bits = 0;
    let mut at = positions.start;
    while at < positions.end {
        let start = at.min(positions.end - S::WIDTH);
        let lanes = simd.nonzero(filter.test(simd, text, start)) >> (at - start);
        bits |= u128::from(lanes) << (at - positions.start);
        at += S::WIDTH;
    }
    bits
}

/// The same without vectors.
fn fitting_slowly(filter: &impl Filter, text: &[u8], positions: core::ops::Range<usize>) -> u128 {
    positions.rev().fold(0, |bits, at| bits << 1 | u128::from(filter.fits(text, at)))
}

/// Scans whole blocks. With no position that passes, it gives where they end.
struct Blocks<'a, F>(&'a F);

impl<F: Filter> Blocks<'_, F> {
    /// The positions of one block that pass.
    #[inline(always)]
    #[allow(dead_code, reason = "some targets have no vectors")]
    fn test<S: Simd>(&self, simd: S, block: &Block) -> u64 {
        let Blocks(filter) = *self;
        if F::IS_SPAN {
            return passing(filter, fitting(simd, filter, block, 0..block.len())) as u64;
        }
        let mut tests = [simd.splat(0); 4];
        let mut any = simd.splat(0);
        for (part, test) in tests[..64 / S::WIDTH].iter_mut().enumerate() {
            *test = filter.test(simd, block, part * S::WIDTH);
            any = simd.or(any, *test);
        }
        let mut bits = 0;
        if !simd.is_zero(any) {
            for (part, test) in tests[..64 / S::WIDTH].iter().enumerate() {
                bits |= simd.nonzero(*test) << (part * S::WIDTH);
            }
        }
        bits
    }
}

impl<F: Filter> Job for Blocks<'_, F> {
    type Output = Passes;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, from: usize, text: &[u8]) -> Passes {
        let mut rest = &text[from..];
        while let Some(block) = rest.first_chunk() {
            match self.test(simd, block) {
                0 => rest = &rest[64..],
                bits => return Passes { start: text.len() - rest.len(), bits },
            }
        }
        Passes { start: text.len() - rest.len(), bits: 0 }
    }

    fn portable(self, mut start: usize, text: &[u8]) -> Passes {
        let Blocks(filter) = self;
        while start + size_of::<Block>() <= text.len() {
            let positions = start..start + 63 + filter.span();
            match passing(filter, fitting_slowly(filter, text, positions)) as u64 {
                0 => start += 64,
                bits => return Passes { start, bits },
            }
        }
        Passes { start, bits: 0 }
    }
}

/// Scans what is left after the last block, which is all of a short input. It takes vectors of 16.
struct End<'a, F>(&'a F);

impl<F: Filter> Job for End<'_, F> {
    type Output = u128;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, from: usize, text: &[u8]) -> u128 {
        let End(filter) = self;
        let end = text.len().saturating_sub(filter.reach());
        if end < S::WIDTH {
            let mut padded = [0; 2 * REACH];
            padded[..text.len()].copy_from_slice(text);
            let inside = simd.nonzero(filter.test(simd, &padded, 0)) & !(u64::MAX << end);
            return passing(filter, unbounded_shr(inside, from as u32).into());
        }
        // Most often nothing fits, and a fixed number of tests shows that with no loop to mispredict.
        if !F::IS_SPAN && end <= from + 64 {
            let mut any = simd.splat(0);
            for part in 0..64 / S::WIDTH {
                any = simd
                    .or(any, filter.test(simd, text, (from + part * S::WIDTH).min(end - S::WIDTH)));
            }
            if simd.is_zero(any) {
                return 0;
            }
        }
        passing(filter, fitting(simd, filter, text, from..end))
    }

    #[inline]
    fn portable(self, from: usize, text: &[u8]) -> u128 {
        let End(filter) = self;
        passing(
            filter,
            fitting_slowly(filter, text, from..text.len().saturating_sub(filter.reach())),
        )
    }
}
