//! SSSE3, AVX2 and AVX-512, chosen at run time without the standard library.

#![allow(unsafe_code)]

mod blocks;
mod cpuid;

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(in crate::kernel) use self::blocks::classify;
use self::cpuid::detect;
use super::{Aligned, ByteMap, Job, Level, Simd};

/// Whether every processor of the target has vectors. Those are of SSE2.
pub const HAS_VECTORS: bool = true;

/// The level in use. It is never above what `detect` found.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

const UNKNOWN: u8 = 0;
const NARROW: u8 = Level::Narrow as u8;
const AVX2: u8 = Level::Avx2 as u8;
const AVX512: u8 = Level::Avx512 as u8;

#[inline(always)]
fn level() -> u8 {
    match LEVEL.load(Relaxed) {
        UNKNOWN => force(Level::Avx512) as u8,
        level => level,
    }
}

#[cold]
pub(super) fn force(level: Level) -> Level {
    let level = level.min(detect());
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
        // SAFETY: the processor has the features of this level.
        AVX512 => unsafe { with_avx512(job, from, input) },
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
        // SAFETY: the processor has the features of this level.
        AVX512 => unsafe { with_avx512(job, from, input) },
        _ => job.portable(from, input),
    }
}

#[target_feature(enable = "ssse3")]
fn with_ssse3<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Ssse3, from, input)
}

#[target_feature(enable = "avx2")]
fn with_avx2<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Avx2, from, input)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn with_avx512<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Avx512, from, input)
}

#[derive(Clone, Copy)]
struct Ssse3;

#[derive(Clone, Copy)]
struct Avx2;

#[derive(Clone, Copy)]
struct Avx512;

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

impl Simd for Avx512 {
    type V = __m512i;
    const WIDTH: usize = 64;

    intrinsics! {
        fn load(bytes: &[u8]) -> __m512i = _mm512_loadu_si512(bytes[..64].as_ptr().cast());
        fn store(bytes: &mut [u8], v: __m512i) -> () = _mm512_storeu_si512(bytes[..64].as_mut_ptr().cast(), v);
        fn repeat(bytes: &[u8]) -> __m512i = _mm512_broadcast_i32x4(Ssse3.load(bytes));
        fn splat(byte: u8) -> __m512i = _mm512_set1_epi8(byte as i8);
        fn first(v: __m512i) -> u8 = _mm512_cvtsi512_si32(v) as u8;
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn or(a: __m512i, b: __m512i) -> __m512i = _mm512_or_si512(a, b);
        fn xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        fn saturating_add(a: __m512i, b: __m512i) -> __m512i = _mm512_adds_epu8(a, b);
        fn saturating_sub(a: __m512i, b: __m512i) -> __m512i = _mm512_subs_epu8(a, b);
        fn high_nibbles(v: __m512i) -> __m512i = _mm512_and_si512(_mm512_srli_epi16(v, 4), _mm512_set1_epi8(15));
        fn shuffle(table: __m512i, index: __m512i) -> __m512i = _mm512_shuffle_epi8(table, index);
        fn permute(table: __m512i, index: __m512i) -> __m512i = _mm512_permutexvar_epi8(index, table);
        fn pair(a: __m512i, b: __m512i, radix: u8) -> __m512i = {
            let weights = _mm512_set1_epi16(i16::from_le_bytes([1, radix]));
            let (a, b) = (_mm512_maddubs_epi16(a, weights), _mm512_maddubs_epi16(b, weights));
            let order = _mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7);
            _mm512_permutexvar_epi64(order, _mm512_packus_epi16(a, b))
        };
        fn nonzero(v: __m512i) -> u64 = _mm512_test_epi8_mask(v, v);
        fn high_bits(v: __m512i) -> u64 = _mm512_movepi8_mask(v);
        fn translate(map: &ByteMap, vectors: [__m512i; 4]) -> [__m512i; 4] = {
            let Aligned(table) = map.table;
            let [a, b, c, d] = Avx512.load_four(table);
            let mut results = vectors;
            for v in &mut results {
                let (low, high) = (_mm512_permutex2var_epi8(a, *v, b), _mm512_permutex2var_epi8(c, *v, d));
                *v = _mm512_mask_blend_epi8(_mm512_movepi8_mask(*v), low, high);
            }
            results
        };
    }
}
