//! The masks of a block of input, which is loaded without a loop and without reading past its end.

use core::arch::x86_64::*;

use super::super::sets::{self, Narrow};
use super::super::{AsciiSets, BLOCK, Masks, Simd, inside};
use super::{AVX2, Avx2, level};

/// The masks of a block.
#[inline(always)]
pub(in crate::kernel) fn classify<A: AsciiSets<N>, const N: usize>(block: &[u8]) -> Masks<N> {
    match level() {
        #[cfg(rust_1_89)]
        // SAFETY: the processor has the features of this level.
        super::AVX512 => unsafe { super::avx512::classify(A::BITMAPS, block) },
        // SAFETY: as above.
        AVX2 if !nears_next_page(block) => unsafe { with_avx2(A::BITMAPS, block) },
        _ => with_sse2::<A, N>(block),
    }
}

/// Whether a load could have lanes that are masked off in a page that is not the block's. Under AVX2,
/// AMD leaves open whether those fault, and in some emulators they do.
#[inline(always)]
fn nears_next_page(block: &[u8]) -> bool {
    const PAGE: usize = 4096;
    block.is_empty() | (block.as_ptr().addr() % PAGE > PAGE - BLOCK)
}

/// # Safety
///
/// The processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe fn with_avx2<const N: usize>(bitmaps: &[[u8; 16]; N], block: &[u8]) -> Masks<N> {
    if block.len() <= 32 {
        let masks = sets::by_bitmaps(Avx2, bitmaps, Avx2.load_part(block));
        return Masks { high: masks.high & inside(block), ..masks };
    }
    let last = block.len() - 32;
    let mut masks = sets::by_bitmaps(Avx2, bitmaps, Avx2.load(block));
    masks.add(sets::by_bitmaps(Avx2, bitmaps, Avx2.load(&block[last..])), last);
    masks
}

impl Avx2 {
    /// Up to 32 bytes, and then `PADDING`. Only groups of four can be masked.
    #[inline(always)]
    fn load_part(self, bytes: &[u8]) -> __m256i {
        let counts = self.load(&core::array::from_fn::<_, 32, _>(|lane| lane as u8 + 1));
        // SAFETY: `self` is made only where the processor has AVX2. The groups that are loaded lie
        // in `bytes`, and the others are not accessed.
        unsafe {
            let groups = _mm256_set1_epi32((bytes.len() / 4) as i32);
            let is_whole = _mm256_cmpgt_epi32(groups, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            let whole = _mm256_maskload_epi32(bytes.as_ptr().cast(), is_whole);
            let rest = _mm256_set1_epi32(sets::last_bytes(bytes) as i32);
            let padding = _mm256_cmpgt_epi8(counts, _mm256_set1_epi8(bytes.len() as i8));
            _mm256_or_si256(whole, _mm256_or_si256(_mm256_andnot_si256(is_whole, rest), padding))
        }
    }
}

/// SSE2 has no shuffle, so each range is compared. Those are constants in the code.
#[inline(never)]
fn with_sse2<A: AsciiSets<N>, const N: usize>(block: &[u8]) -> Masks<N> {
    sets::in_pieces(Sse2, block, |bytes| {
        let mut members = [Sse2.piece([0; 16]); N];
        A::for_each_range(
            #[inline(always)]
            |set, first, last| members[set] = Sse2.or_within(members[set], bytes, first, last),
        );
        Masks { sets: members.map(|members| Sse2.high_bits(members)), high: Sse2.high_bits(bytes) }
    })
}

/// Every processor of the target has it.
#[derive(Clone, Copy)]
struct Sse2;

impl Narrow for Sse2 {
    type Piece = __m128i;

    intrinsics! {
        fn piece(bytes: [u8; 16]) -> __m128i = _mm_loadu_si128(bytes.as_ptr().cast());
    }
}

impl Sse2 {
    intrinsics! {
        fn high_bits(v: __m128i) -> u64 = (_mm_movemask_epi8(v) as u16).into();
        fn or_within(found: __m128i, bytes: __m128i, first: u8, last: u8) -> __m128i = {
            let within = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                // The range is moved to the top of the signed bytes.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8((0x7F - last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8((0x7F - last + first) as i8 - 1))
            };
            _mm_or_si128(found, within)
        };
    }
}
