//! SSSE3, AVX2 and AVX-512, chosen at run time without the standard library.

#![allow(unsafe_code)]

#[cfg(rust_1_89)]
#[clippy::msrv = "1.89"]
mod avx512;
mod blocks;
mod cpuid;

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(in crate::kernel) use self::blocks::classify;
use self::cpuid::detect;
use super::{Job, Level, Simd};

/// Whether every processor of the target has vectors. Those are of SSE2.
pub const HAS_VECTORS: bool = true;

/// The level in use. It is never above what `detect` found.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

const UNKNOWN: u8 = 0;
const NARROW: u8 = Level::Narrow as u8;
const AVX2: u8 = Level::Avx2 as u8;
#[cfg(rust_1_89)]
const AVX512: u8 = Level::Avx512 as u8;

/// The highest level that the compiler has.
const HIGHEST: Level = if cfg!(rust_1_89) { Level::Avx512 } else { Level::Avx2 };

#[inline(always)]
fn level() -> u8 {
    match LEVEL.load(Relaxed) {
        UNKNOWN => force(HIGHEST) as u8,
        level => level,
    }
}

#[cold]
pub(super) fn force(level: Level) -> Level {
    let level = level.min(HIGHEST).min(detect());
    LEVEL.store(level as u8, Relaxed);
    level
}

/// Runs a job on the widest vectors that there are.
#[inline]
pub(in crate::kernel) fn widest<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    avx_or(narrow, job, from, input)
}

/// The same without SSSE3, for a job whose code is too large to have a third time.
#[inline]
pub(in crate::kernel) fn broad<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    avx_or(J::portable, job, from, input)
}

/// Runs a job on vectors of 64 or 32 bytes if there are any, and else leaves it to `otherwise`.
#[inline(always)]
fn avx_or<J: Job>(
    otherwise: impl FnOnce(J, usize, &[u8]) -> J::Output,
    job: J,
    from: usize,
    input: &[u8],
) -> J::Output {
    match level() {
        #[cfg(rust_1_89)]
        // SAFETY: the processor has the features of this level.
        AVX512 => unsafe { avx512::run(job, from, input) },
        // SAFETY: as above.
        AVX2 => unsafe { with_avx2(job, from, input) },
        _ => otherwise(job, from, input),
    }
}

/// Runs a job on vectors of 16 bytes.
#[inline]
pub(in crate::kernel) fn narrow<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    match level() {
        // SAFETY: every level with vectors has SSSE3.
        NARROW.. => unsafe { with_ssse3(job, from, input) },
        _ => job.portable(from, input),
    }
}

/// Runs a job on vectors of 64 bytes.
#[inline]
pub(in crate::kernel) fn wide<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    match level() {
        #[cfg(rust_1_89)]
        // SAFETY: the processor has the features of this level.
        AVX512 => unsafe { avx512::run(job, from, input) },
        _ => job.portable(from, input),
    }
}

/// # Safety
///
/// The processor must have SSSE3.
#[target_feature(enable = "ssse3")]
unsafe fn with_ssse3<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Ssse3, from, input)
}

/// # Safety
///
/// The processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe fn with_avx2<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Avx2, from, input)
}

#[derive(Clone, Copy)]
struct Ssse3;

#[derive(Clone, Copy)]
struct Avx2;

impl Simd for Ssse3 {
    type V = __m128i;
    const WIDTH: usize = 16;

    intrinsics! {
        fn load(bytes: &[u8]) -> __m128i = _mm_loadu_si128(bytes[..16].as_ptr().cast());
        fn store(bytes: &mut [u8], v: __m128i) -> () = _mm_storeu_si128(bytes[..16].as_mut_ptr().cast(), v);
        fn repeat(bytes: &[u8]) -> __m128i = _mm_loadu_si128(bytes[..16].as_ptr().cast());
        fn splat(byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
        fn first(v: __m128i) -> u8 = _mm_cvtsi128_si32(v) as u8;
        fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        fn or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn saturating_add(a: __m128i, b: __m128i) -> __m128i = _mm_adds_epu8(a, b);
        fn saturating_sub(a: __m128i, b: __m128i) -> __m128i = _mm_subs_epu8(a, b);
        fn high_nibbles(v: __m128i) -> __m128i = _mm_and_si128(_mm_srli_epi16(v, 4), _mm_set1_epi8(15));
        fn shuffle(table: __m128i, index: __m128i) -> __m128i = _mm_shuffle_epi8(table, index);
        fn pair(a: __m128i, b: __m128i, radix: u8) -> __m128i = {
            let weights = _mm_set1_epi16(i16::from_le_bytes([1, radix]));
            _mm_packus_epi16(_mm_maddubs_epi16(a, weights), _mm_maddubs_epi16(b, weights))
        };
        fn nonzero(v: __m128i) -> u64 =
            (!_mm_movemask_epi8(_mm_cmpeq_epi8(v, _mm_setzero_si128())) as u16).into();
        fn high_bits(v: __m128i) -> u64 = (_mm_movemask_epi8(v) as u16).into();
    }
}

impl Simd for Avx2 {
    type V = __m256i;
    const WIDTH: usize = 32;

    intrinsics! {
        fn load(bytes: &[u8]) -> __m256i = _mm256_loadu_si256(bytes[..32].as_ptr().cast());
        fn store(bytes: &mut [u8], v: __m256i) -> () = _mm256_storeu_si256(bytes[..32].as_mut_ptr().cast(), v);
        fn repeat(bytes: &[u8]) -> __m256i = _mm256_broadcastsi128_si256(Ssse3.load(bytes));
        fn splat(byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        fn first(v: __m256i) -> u8 = _mm256_cvtsi256_si32(v) as u8;
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        fn saturating_add(a: __m256i, b: __m256i) -> __m256i = _mm256_adds_epu8(a, b);
        fn saturating_sub(a: __m256i, b: __m256i) -> __m256i = _mm256_subs_epu8(a, b);
        fn high_nibbles(v: __m256i) -> __m256i = _mm256_and_si256(_mm256_srli_epi16(v, 4), _mm256_set1_epi8(15));
        fn shuffle(table: __m256i, index: __m256i) -> __m256i = _mm256_shuffle_epi8(table, index);
        fn pair(a: __m256i, b: __m256i, radix: u8) -> __m256i = {
            let weights = _mm256_set1_epi16(i16::from_le_bytes([1, radix]));
            let (a, b) = (_mm256_maddubs_epi16(a, weights), _mm256_maddubs_epi16(b, weights));
            _mm256_permute4x64_epi64(_mm256_packus_epi16(a, b), 0b11_01_10_00)
        };
        fn nonzero(v: __m256i) -> u64 =
            (!_mm256_movemask_epi8(_mm256_cmpeq_epi8(v, _mm256_setzero_si256())) as u32).into();
        fn high_bits(v: __m256i) -> u64 = (_mm256_movemask_epi8(v) as u32).into();
    }
}
