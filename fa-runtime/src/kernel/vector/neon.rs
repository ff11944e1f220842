//! NEON, which every processor of the target has.

#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::sets::{self, Narrow};
use super::{Aligned, AsciiSets, ByteMap, Job, Level, Masks, Simd};

/// Whether every processor of the target has vectors.
pub const HAS_VECTORS: bool = true;

static ENABLED: AtomicBool = AtomicBool::new(true);

pub(super) fn force(level: Level) -> Level {
    ENABLED.store(level >= Level::Narrow, Relaxed);
    level.min(Level::Narrow)
}

#[inline]
fn is_available() -> bool {
    ENABLED.load(Relaxed)
}

/// Runs a job on vectors of 16 bytes.
#[inline]
pub(in crate::kernel) fn narrow<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    if is_available() { job.vector(Neon, from, input) } else { job.portable(from, input) }
}

pub(in crate::kernel) use {narrow as broad, narrow as widest};

/// There are no vectors of 64 bytes.
#[inline]
pub(in crate::kernel) fn wide<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.portable(from, input)
}

/// The masks of a block.
#[inline(always)]
pub(in crate::kernel) fn classify<A: AsciiSets<N>, const N: usize>(block: &[u8]) -> Masks<N> {
    with_neon(A::BITMAPS, block)
}

#[inline(never)]
fn with_neon<const N: usize>(bitmaps: &[[u8; 16]; N], block: &[u8]) -> Masks<N> {
    sets::in_pieces(Neon, block, |bytes| sets::by_bitmaps(Neon, bitmaps, bytes))
}

#[derive(Clone, Copy)]
struct Neon;

impl Narrow for Neon {
    type Piece = uint8x16_t;

    intrinsics! {
        fn piece(bytes: [u8; 16]) -> uint8x16_t = vld1q_u8(bytes.as_ptr());
    }
}

impl Simd for Neon {
    type V = uint8x16_t;
    const WIDTH: usize = 16;

    intrinsics! {
        fn load(bytes: &[u8]) -> uint8x16_t = vld1q_u8(bytes[..16].as_ptr());
        fn store(bytes: &mut [u8], v: uint8x16_t) -> () = vst1q_u8(bytes[..16].as_mut_ptr(), v);
        fn repeat(bytes: &[u8]) -> uint8x16_t = vld1q_u8(bytes[..16].as_ptr());
        fn splat(byte: u8) -> uint8x16_t = vdupq_n_u8(byte);
        fn first(v: uint8x16_t) -> u8 = vgetq_lane_u8(v, 0);
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vandq_u8(a, b);
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vorrq_u8(a, b);
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = veorq_u8(a, b);
        fn saturating_add(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vqaddq_u8(a, b);
        fn saturating_sub(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vqsubq_u8(a, b);
        fn high_nibbles(v: uint8x16_t) -> uint8x16_t = vshrq_n_u8(v, 4);
        fn shuffle(table: uint8x16_t, index: uint8x16_t) -> uint8x16_t = vqtbl1q_u8(table, index);
        fn pair(a: uint8x16_t, b: uint8x16_t, radix: u8) -> uint8x16_t =
            vmlaq_u8(vuzp1q_u8(a, b), vuzp2q_u8(a, b), vdupq_n_u8(radix));
        fn high_bits(v: uint8x16_t) -> u64 = Neon.nonzero(vshrq_n_u8(v, 7));
        fn is_zero(v: uint8x16_t) -> bool = vmaxvq_u32(vreinterpretq_u32_u8(v)) == 0;
        fn nonzero(v: uint8x16_t) -> u64 = {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(vtstq_u8(v, v), weights);
            u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))]).into()
        };
        fn translate(map: &ByteMap, vectors: [uint8x16_t; 4]) -> [uint8x16_t; 4] = {
            let mut results = [vdupq_n_u8(0); 4];
            let Aligned(all) = map.table;
            for (quarter, first) in all.chunks_exact(64).zip([0, 64, 128, 192]) {
                let table = vld1q_u8_x4(quarter.as_ptr());
                for (result, &bytes) in results.iter_mut().zip(&vectors) {
                    *result = vqtbx4q_u8(*result, table, veorq_u8(bytes, vdupq_n_u8(first)));
                }
            }
            results
        };
    }
}
