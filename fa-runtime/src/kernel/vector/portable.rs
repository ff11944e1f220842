//! Targets without vectors.

use super::{Job, Level};

pub(super) fn force(_: Level) -> Level {
    Level::Portable
}

#[inline]
pub(in crate::kernel) fn widest<J: Job>(job: J, from: usize, input: &[u8]) -> J::Output {
    job.portable(from, input)
}

pub(in crate::kernel) use {widest as broad, widest as narrow, widest as wide};
