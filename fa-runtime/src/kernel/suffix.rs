//! The suffix kernel, for a DFA whose state depends only on the last few bytes.
//!
//! Such *definite* languages are those that ask how the input ends. All before the end has only to
//! be free of bytes that no state can read, which a vector search tells.

use super::Kernel;
use super::byte_set::{ByteSet, skip_to};

/// A DFA in which any `depth` readable bytes lead all live states to the same one.
#[derive(Debug)]
pub struct Suffix<K: 'static> {
    /// The bytes that no state can read. Every state reads all others.
    pub exits: &'static ByteSet,
    /// How many bytes the DFA remembers.
    pub depth: usize,
    /// The kernel for those.
    pub inner: &'static K,
}

impl<K: Kernel> Kernel for Suffix<K> {
    #[inline(never)]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        let is_all_readable = self.exits == &[0; 32];
        let readable = if is_all_readable { input.len() } else { skip_to(self.exits, 0, input) };
        self.inner.run(state, &input[readable.saturating_sub(self.depth)..])
    }
}
