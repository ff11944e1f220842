//! What `core` has only after Rust 1.85. Where its own function makes faster code, newer compilers
//! get that one.

use core::fmt;

/// The chunk at `index`, as in `items.as_chunks().0[index]`.
#[inline(always)]
#[clippy::msrv = "1.89"]
pub(crate) const fn chunk<const N: usize, T>(items: &[T], index: usize) -> &[T; N] {
    #[cfg(rust_1_89)]
    return &items.as_chunks().0[index];
    #[cfg(not(rust_1_89))]
    items.split_at(index * N).1.first_chunk().expect("the chunk is inside")
}

/// The same for a chunk of `N * M` bytes, which the type of an array cannot spell.
#[inline(always)]
#[clippy::msrv = "1.89"]
pub(crate) const fn long_chunk<const N: usize, const M: usize>(
    bytes: &[u8],
    index: usize,
) -> &[u8] {
    #[cfg(rust_1_89)]
    return bytes.as_chunks::<N>().0.as_chunks::<M>().0[index].as_flattened();
    #[cfg(not(rust_1_89))]
    bytes.split_at(index * N * M).1.split_at(N * M).0
}

/// `yes` or `no`, without a branch.
#[inline(always)]
#[clippy::msrv = "1.89"]
pub(crate) fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
    #[cfg(rust_1_89)]
    return core::hint::select_unpredictable(condition, yes, no);
    #[cfg(not(rust_1_89))]
    if condition { yes } else { no }
}

/// Tells the compiler that the path to this call is rare.
#[cold]
#[inline]
pub(crate) const fn cold_path() {}

/// `word << count`, which is 0 from 64 on.
#[inline(always)]
pub(crate) const fn unbounded_shl(word: u64, count: u32) -> u64 {
    if count < u64::BITS { word << count } else { 0 }
}

/// `word >> count`, which is 0 from 64 on.
#[inline(always)]
pub(crate) const fn unbounded_shr(word: u64, count: u32) -> u64 {
    if count < u64::BITS { word >> count } else { 0 }
}

/// What prints by calling a function, as with `fmt::from_fn`.
pub(crate) struct FromFn<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(pub(crate) F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}
