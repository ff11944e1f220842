//! Vectors of bytes, behind one safe trait. All `unsafe` code of the project is in this folder.
//!
//! A value of a type that implements [`Simd`] is proof that the processor has its instructions.
//! Loads and stores take slices and check their length, so no kernel can read past its input.

/// Defines methods of [`Simd`] whose bodies are intrinsics.
#[allow(unused_macros, reason = "some targets have no vectors")]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` is made only where the processor has these instructions, and each
            // pointer comes from a slice that was just cut to the length of the access.
            unsafe { $body }
        }
    )*};
}

#[cfg_attr(
    not(any(miri, feature = "forbid-unsafe")),
    cfg_attr(
        all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")),
        path = "x86/mod.rs"
    ),
    cfg_attr(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        path = "neon.rs"
    )
)]
mod arch;
mod sets;

pub use arch::HAS_VECTORS;
pub(super) use arch::{broad, classify, narrow, wide, widest};

pub use self::sets::{AsciiSets, BLOCK, Masks, inside};

use super::Aligned;

/// The instructions that the kernels may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// No vectors.
    Portable = 1,
    /// 16 bytes: SSSE3 or NEON.
    Narrow,
    /// AVX2.
    Avx2,
    /// AVX-512 with VBMI, from Rust 1.89 on.
    Avx512,
}

/// Keeps the whole process to at most `level`, for tests and benchmarks. Gives the level that is
/// now in use.
pub fn force_level(level: Level) -> Level {
    arch::force(level)
}

/// Work on `input` that is written once for all vectors, and once for none.
///
/// The call cannot be inlined, and a struct of arguments would stall it on its way through memory.
/// So a job is no larger than a pointer, and takes the rest in registers: a state or a position,
/// and the input.
pub(super) trait Job {
    type Output;

    /// It must be `#[inline(always)]`, to be compiled with the instructions of `S`.
    #[allow(dead_code, reason = "some targets have no vectors")]
    fn vector<S: Simd>(self, simd: S, from: usize, input: &[u8]) -> Self::Output;

    fn portable(self, from: usize, input: &[u8]) -> Self::Output;
}

/// A function on bytes.
#[derive(Clone, Copy, Debug)]
pub struct ByteMap {
    /// The value for each byte.
    pub table: &'static Aligned<[u8; 256]>,
    /// The value that fills most rows of 16 entries.
    pub usual: u8,
    /// The first entry of each other row.
    pub rows: &'static [u8],
}

/// Operations on vectors of bytes. A *group* is 16 aligned lanes.
pub trait Simd: Copy {
    /// A vector.
    type V: Copy;
    /// Its lanes: 16, 32 or 64.
    const WIDTH: usize;

    /// The first `WIDTH` bytes.
    fn load(self, bytes: &[u8]) -> Self::V;
    /// Overwrites the first `WIDTH` bytes.
    fn store(self, bytes: &mut [u8], v: Self::V);
    /// The first 16 bytes, in every group.
    fn repeat(self, bytes: &[u8]) -> Self::V;
    /// One byte in every lane.
    fn splat(self, byte: u8) -> Self::V;
    /// The first lane.
    fn first(self, v: Self::V) -> u8;
    /// `a & b`.
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a | b`.
    fn or(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a ^ b`.
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a + b`, at most 255.
    fn saturating_add(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a - b`, at least 0.
    fn saturating_sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// `v >> 4`.
    fn high_nibbles(self, v: Self::V) -> Self::V;
    /// `table[index]` within each group for an index below 16, and 0 for one from 0x80 on.
    fn shuffle(self, table: Self::V, index: Self::V) -> Self::V;
    /// For the lanes of `a` and then `b`, each even one plus `radix` times the next.
    fn pair(self, a: Self::V, b: Self::V, radix: u8) -> Self::V;
    /// A bit for each lane that is not 0.
    fn nonzero(self, v: Self::V) -> u64;
    /// A bit for each lane from 0x80 on.
    fn high_bits(self, v: Self::V) -> u64;

    /// Whether every lane is 0.
    #[inline(always)]
    fn is_zero(self, v: Self::V) -> bool {
        self.nonzero(v) == 0
    }

    /// `table[index]` across the whole vector. Only [`narrow`] and [`wide`] jobs may use it.
    #[inline(always)]
    fn permute(self, table: Self::V, index: Self::V) -> Self::V {
        self.shuffle(table, index)
    }

    /// The first `4 * WIDTH` bytes.
    #[inline(always)]
    fn load_four(self, bytes: &[u8]) -> [Self::V; 4] {
        let (a, b) = (self.load(bytes), self.load(&bytes[Self::WIDTH..]));
        [a, b, self.load(&bytes[2 * Self::WIDTH..]), self.load(&bytes[3 * Self::WIDTH..])]
    }

    /// `map` of each lane, by one shuffle for each row that is not usual.
    #[inline(always)]
    fn translate(self, map: &ByteMap, vectors: [Self::V; 4]) -> [Self::V; 4] {
        let Aligned(table) = map.table;
        let usual = self.splat(map.usual);
        let mut results = [usual; 4];
        for &first in map.rows {
            let row = self.xor(self.repeat(&table[usize::from(first & 0xF0)..]), usual);
            for (result, &bytes) in results.iter_mut().zip(&vectors) {
                // The high bit gets set in the bytes of all other rows.
                let index =
                    self.saturating_add(self.xor(bytes, self.splat(first)), self.splat(0x70));
                *result = self.xor(*result, self.shuffle(row, index));
            }
        }
        results
    }
}
