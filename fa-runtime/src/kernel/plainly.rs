//! The table kernel for builds that are not optimized, in which a program's tests run.
//!
//! There every call is made, even of an iterator's `next` or of an intrinsic, and costs more than a
//! step. So these loops have no calls: only indices, casts and patterns.

use super::decode::{LEADS, WIDE_LEAD};
use super::{DEAD, Table};
use crate::classifier::Trie;
use crate::compat::chunk;
use crate::utf8;

/// A debug build may be optimized all the same, so longer input is left to the other kernels.
pub const MAX_PLAIN_LEN: usize = 1024;

/// The cell of `next` at `index`. Even a function that is inlined would copy its arguments.
macro_rules! cell {
    ($next:ident, $index:expr) => {{
        let index = $index;
        if WIDTH == 1 {
            $next[index] as usize
        } else if WIDTH == 2 {
            $next[2 * index] as usize | ($next[2 * index + 1] as usize) << 8
        } else {
            super::number(chunk::<WIDTH, _>($next, index))
        }
    }};
}

impl<const WIDTH: usize> Table<WIDTH> {
    /// The state after `input`.
    #[inline]
    pub fn run_plainly(&self, mut state: usize, mut input: &[u8]) -> usize {
        let Table { columns, states, next } = *self;
        while let [byte, rest @ ..] = input {
            if state == DEAD {
                break;
            }
            state = cell!(next, columns[*byte as usize] as usize * states + state);
            input = rest;
        }
        state
    }

    /// The state after `text`, which is valid UTF-8, if the DFA tells characters apart.
    #[inline]
    pub fn decode_plainly(&self, trie: &Trie, mut state: usize, mut text: &[u8]) -> usize {
        let Table { states, next, .. } = *self;
        let pairs = trie.pairs;
        while state != DEAD {
            let class;
            match text {
                [] => break,
                [byte @ ..0x80, rest @ ..] => {
                    class = pairs[*byte as usize];
                    text = rest;
                }
                [lead @ ..WIDE_LEAD, last, rest @ ..] => {
                    class = pairs[LEADS[*lead as usize] as usize + *last as usize];
                    text = rest;
                }
                _ => {
                    let code;
                    (code, text) = utf8::split_wide(text);
                    class = trie.class(code);
                }
            }
            state = cell!(next, class as usize * states + state);
        }
        state
    }
}
