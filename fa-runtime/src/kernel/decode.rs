//! The decode kernel: lets the kernels for bytes run a DFA that tells many characters apart.
//!
//! Each character beyond ASCII is replaced by the single byte `0x80 + class`. Blocks of ASCII need
//! no copy. Alphabets such as Cyrillic mix characters of one and two bytes unpredictably, so those
//! two widths share a path without branches.

use core::hint::select_unpredictable;

use super::Kernel;
use crate::classifier::Trie;
use crate::utf8;

/// A DFA over characters, with at most 128 classes. Its input is valid UTF-8.
#[derive(Debug)]
pub struct Decode<K: 'static> {
    /// The classes of the characters.
    pub trie: &'static Trie,
    /// The DFA over the replaced text.
    pub inner: &'static K,
}

impl<K: Kernel> Kernel for Decode<K> {
    #[inline]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        match input.len() {
            ..=64 if input.is_ascii() => self.inner.run(state, input),
            ..=64 => self.replaced::<64>(state, input),
            _ => self.long(state, input),
        }
    }
}

impl<K: Kernel> Decode<K> {
    #[inline(never)]
    fn long(&self, mut state: usize, mut input: &[u8]) -> usize {
        let mut len = 8;
        while !input.is_empty() && state != 0 {
            let (mut block, mut rest) = utf8::split_near(input, len);
            state = if block.is_ascii() {
                self.inner.run(state, block)
            } else if len <= 64 {
                self.replaced::<64>(state, block)
            } else {
                (block, rest) = utf8::split_near(input, len.min(1024));
                self.replaced::<1024>(state, block)
            };
            (input, len) = (rest, (4 * len).min(1 << 14));
        }
        state
    }

    /// Runs on a copy of `text`, which has at most `N` bytes.
    #[inline(never)]
    fn replaced<const N: usize>(&self, state: usize, text: &[u8]) -> usize {
        let mut buffer = [0; N];
        let (mut len, mut at, mut before) = (0, 0, 0);
        while let Some(&byte) = text.get(at) {
            if byte >= 0xE0 {
                let (code, width) = utf8::decode(&text[at..]);
                buffer[len % N] = 0x80 | self.trie.class(code);
                (len, at) = (len + 1, at + width);
            } else {
                // A lead byte writes nonsense, which the byte after it overwrites.
                let class = 0x80 | self.trie.in_node(0, before & 0x1F, byte);
                buffer[len % N] = select_unpredictable(byte < 0x80, byte, class);
                (len, at, before) = (len + usize::from(byte < 0xC0), at + 1, byte);
            }
        }
        self.inner.run(state, &buffer[..len])
    }
}
