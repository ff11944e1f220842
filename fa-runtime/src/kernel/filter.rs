//! Filters for searching: tests of a few bytes near each place, 64 places at a time.

use super::byte_set::{self, ByteSet};
use super::vector::{self, Job, Simd};
use crate::compat::{chunk, unbounded_shl};

/// A filter looks at fewer bytes than this past a place.
const REACH: usize = 16;

/// A test that every place of interest passes, and few others.
#[derive(Debug)]
pub enum Filter {
    /// For one word, also in any case.
    Bits(Bits),
    /// For several.
    Buckets(Buckets),
    /// For a long run of one set.
    Span(Span),
}

/// Of the 64 places before `end`, those that pass. The lowest bit is for the first.
#[derive(Clone, Copy)]
pub(crate) struct Passes {
    pub end: usize,
    pub bits: u64,
}

impl Filter {
    /// The first places from `from` on that pass, or none if there are none.
    #[inline(always)]
    pub(crate) fn scan(&self, text: &[u8], from: usize) -> Passes {
        match self {
            Filter::Bits(test) => scan(test, text, from),
            Filter::Buckets(test) => scan(test, text, from),
            Filter::Span(test) => scan(test, text, from),
        }
    }
}

/// What a filter asks of one place.
trait Test {
    /// The largest offset at which `fits` looks.
    fn reach(&self) -> usize;

    /// Whether the place `at` fits.
    fn fits(&self, text: &[u8], at: usize) -> bool;

    /// Whether any of the eight places from `at` on may fit. This is what saves time without vectors.
    #[inline(always)]
    fn may_fit_eight(&self, text: &[u8], at: usize) -> bool {
        (at..at + 8).any(|at| self.fits(text, at))
    }

    /// Nonzero in each lane that fits, for the places from `at` on.
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V;

    /// How many places in a row have to fit for the first to pass: at most 16.
    #[inline(always)]
    fn span(&self) -> usize {
        1
    }
}

/// Asks for some bits of the byte at each of some offsets.
#[derive(Debug)]
pub struct Bits {
    /// The offsets, below 16 and in ascending order.
    pub offsets: [u8; 3],
    /// The bits that count.
    pub masks: [u8; 3],
    /// A byte that has them right.
    pub bytes: [u8; 3],
}

impl Test for Bits {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.offsets[2].into()
    }

    #[inline(always)]
    fn fits(&self, text: &[u8], at: usize) -> bool {
        let byte = |probe: usize| text[at + usize::from(self.offsets[probe])];
        (0..3).all(|probe| (byte(probe) ^ self.bytes[probe]) & self.masks[probe] == 0)
    }

    #[inline(always)]
    fn may_fit_eight(&self, text: &[u8], at: usize) -> bool {
        const ONES: u64 = u64::MAX / 0xFF;
        let differing = |probe: usize| {
            let bytes =
                u64::from_le_bytes(*chunk(&text[at + usize::from(self.offsets[probe])..], 0));
            (bytes ^ (ONES * u64::from(self.bytes[probe]))) & (ONES * u64::from(self.masks[probe]))
        };
        let differences = differing(0) | differing(1) | differing(2);
        differences.wrapping_sub(ONES) & !differences & ONES << 7 != 0
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V {
        let mut differences = simd.splat(0);
        for probe in 0..3 {
            let bytes = simd.load(&text[at + usize::from(self.offsets[probe]) % REACH..]);
            let differing = simd.xor(bytes, simd.splat(self.bytes[probe]));
            differences = simd.or(differences, simd.and(differing, simd.splat(self.masks[probe])));
        }
        simd.saturating_sub(simd.splat(1), differences)
    }
}

/// Asks for one of eight patterns, each of which allows some low and some high nibbles at each of some
/// offsets.
#[derive(Debug)]
pub struct Buckets {
    /// The offsets, below 16 and in ascending order.
    pub offsets: [u8; 4],
    /// For each offset, a bit for each pattern that allows each low nibble, then each high one.
    pub nibbles: [u8; 4 * 32],
}

impl Test for Buckets {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.offsets[3].into()
    }

    #[inline(always)]
    fn fits(&self, text: &[u8], at: usize) -> bool {
        let allowing = |probe: usize| {
            let byte = usize::from(text[at + usize::from(self.offsets[probe])]);
            self.nibbles[32 * probe + byte % 16] & self.nibbles[32 * probe + 16 + byte / 16]
        };
        let patterns = allowing(0) & allowing(1);
        patterns != 0 && patterns & allowing(2) & allowing(3) != 0
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> S::V {
        let mut patterns = simd.splat(0xFF);
        for probe in 0..4 {
            let nibbles = &self.nibbles[32 * probe..];
            let bytes = simd.load(&text[at + usize::from(self.offsets[probe]) % REACH..]);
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

impl Test for Span {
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

#[inline(always)]
fn scan<T: Test>(test: &T, text: &[u8], from: usize) -> Passes {
    match text.len().saturating_sub(test.reach()) {
        places if from >= places => Passes { end: from, bits: 0 },
        64.. => vector::widest(Long(test), from, text),
        _ => vector::narrow(Short(test), from, text),
    }
}

/// The places that pass, of those that fit. Only so many of the first can be told.
#[inline(always)]
fn passing(test: &impl Test, mut fitting: u64) -> (u64, usize) {
    let mut len = 1;
    while len < test.span() {
        let more = len.min(test.span() - len);
        fitting &= fitting >> (more % REACH);
        len += more;
    }
    (fitting, 65 - len)
}

/// The passes among `fitting`, which are the last places of the text from `from` on.
#[inline(always)]
fn last_passes(test: &impl Test, from: usize, fitting: u64) -> Passes {
    Passes { end: from + 64, bits: passing(test, fitting).0 }
}

/// Those of 64 places that fit, where each vector is for the places from `start` of its first on.
#[inline(always)]
#[allow(dead_code, reason = "some targets have no vectors")]
fn fitting<S: Simd>(simd: S, test: &impl Test, text: &[u8], start: impl Fn(usize) -> usize) -> u64 {
    let mut tests = [simd.splat(0); 4];
    let mut any = simd.splat(0);
    for (part, lanes) in tests[..64 / S::WIDTH].iter_mut().enumerate() {
        *lanes = test.test(simd, text, start(part * S::WIDTH));
        any = simd.or(any, *lanes);
    }
    let mut bits = 0;
    if !simd.is_zero(any) {
        for (part, lanes) in tests[..64 / S::WIDTH].iter().enumerate() {
            bits |= simd.nonzero(*lanes) << (start(part * S::WIDTH) - start(0));
        }
    }
    bits
}

/// Scans without vectors.
fn scan_slowly(test: &impl Test, mut from: usize, text: &[u8]) -> Passes {
    let places = text.len() - test.reach();
    loop {
        while from + 8 < places && !test.may_fit_eight(text, from) {
            from += 8;
        }
        let block = from..places.min(from + 64);
        let fitting = block.rev().fold(0, |bits, at| bits << 1 | u64::from(test.fits(text, at)));
        if from + 64 >= places {
            return last_passes(test, from, fitting);
        }
        let (bits, told) = passing(test, fitting);
        from += told;
        if bits != 0 {
            return Passes { end: from, bits: bits << (64 - told) };
        }
    }
}

/// Scans a text with at least 64 places.
struct Long<'a, T>(&'a T);

impl<T: Test> Job for Long<'_, T> {
    type Output = Passes;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, mut from: usize, text: &[u8]) -> Passes {
        let Long(test) = self;
        while let Some(block) = text[from..].first_chunk::<{ 64 + REACH }>() {
            let (bits, told) = passing(test, fitting(simd, test, block, |first| first));
            from += told;
            if bits != 0 {
                return Passes { end: from, bits: bits << (64 - told) };
            }
        }
        // The last block overlaps the one before it.
        let last = text.len() - test.reach() - 64;
        loop {
            let start = from.min(last);
            let fitting = fitting(simd, test, &text[start..], |first| first);
            if from >= last {
                let left = fitting & unbounded_shl(u64::MAX, (from - last) as u32);
                return last_passes(test, last, left);
            }
            let (bits, told) = passing(test, fitting);
            from += told;
            if bits != 0 {
                return Passes { end: from, bits: bits << (64 - told) };
            }
        }
    }

    fn portable(self, from: usize, text: &[u8]) -> Passes {
        scan_slowly(self.0, from, text)
    }
}

/// Scans one with fewer, in vectors of 16. Their number is fixed, so there is no loop to mispredict.
struct Short<'a, T>(&'a T);

impl<T: Test> Job for Short<'_, T> {
    type Output = Passes;

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, from: usize, text: &[u8]) -> Passes {
        let Short(test) = self;
        let places = text.len() - test.reach();
        let fitting = if let Some(last) = places.checked_sub(S::WIDTH) {
            fitting(simd, test, text, |first| first.min(last))
        } else {
            let mut padded = [0; 2 * REACH];
            padded[..text.len()].copy_from_slice(text);
            simd.nonzero(test.test(simd, &padded, 0)) & !(u64::MAX << places)
        };
        last_passes(test, 0, fitting & u64::MAX << from)
    }

    fn portable(self, from: usize, text: &[u8]) -> Passes {
        scan_slowly(self.0, from, text)
    }
}
