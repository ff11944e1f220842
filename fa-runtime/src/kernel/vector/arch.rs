//! No vectors: for a target that has none, and under `forbid-unsafe`. `x86/` and `neon.rs` take the
//! place of this file elsewhere.

use super::{AsciiSets, Job, Level, Masks};

/// Whether every processor of the target has vectors.
pub const HAS_VECTORS: bool = false;

pub(super) fn force(_: Level) -> Level {
    Level::Portable
}

#[inline]
pub(in crate::kernel) fn widest<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.portable(from, input)
}

pub(in crate::kernel) use {widest as broad, widest as narrow, widest as wide};

/// Nothing calls this here, for a DFA is faster.
#[allow(clippy::extra_unused_type_parameters, reason = "it has the signature of the others")]
pub(in crate::kernel) fn classify<A: AsciiSets<N>, const N: usize>(_: &[u8]) -> Masks<N> {
    unreachable!("the target has no vectors")
}
