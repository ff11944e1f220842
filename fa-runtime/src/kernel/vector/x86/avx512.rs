//! AVX-512, which Rust has from 1.89 on.

use core::arch::x86_64::*;

use super::super::sets::{self, PADDING};
use super::super::{Aligned, BLOCK, ByteMap, Job, Masks, Simd};
use super::Ssse3;

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) fn run<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.vector(Avx512, from, input)
}

/// The masks of a block.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi2")]
pub(super) fn classify<const N: usize>(bitmaps: &[[u8; 16]; N], block: &[u8]) -> Masks<N> {
    let lanes = _bzhi_u64(!0, block.len().min(BLOCK) as u32);
    let padding = _mm512_set1_epi8(PADDING as i8);
    // SAFETY: the lanes that are loaded lie in `block`, and the others are not accessed.
    let bytes = unsafe { _mm512_mask_loadu_epi8(padding, lanes, block.as_ptr().cast()) };
    let masks = sets::by_bitmaps(Avx512, bitmaps, bytes);
    Masks { high: masks.high & lanes, ..masks }
}

#[derive(Clone, Copy)]
struct Avx512;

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
