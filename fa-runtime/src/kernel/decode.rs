//! The decode kernel, for a DFA that tells many characters apart.
//!
//! Scripts such as Cyrillic mix characters of one and two bytes unpredictably, so those two widths
//! share a path without branches: every byte takes a step, and that of a lead byte changes nothing.
//! Long stretches of ASCII go to a kernel for bytes.

use super::Kernel;
use crate::classifier::Trie;
use crate::utf8;

/// A DFA that can be stepped on a class, in whatever form its states take on the way.
pub trait Steps: Copy + Sync + 'static {
    /// The form of a state.
    fn enter(&self, state: usize) -> u64;
    /// The next state.
    fn on_class(&self, state: u64, class: u8) -> u64;
    /// Whether a state is dead.
    fn is_dead(&self, state: u64) -> bool;
    /// The number of a state.
    fn leave(&self, state: u64) -> usize;
}

/// A DFA over characters. Its input is valid UTF-8.
#[derive(Debug)]
pub struct Decode<S: 'static, K: 'static> {
    /// The classes.
    pub trie: &'static Trie,
    /// The DFA over classes.
    pub steps: &'static S,
    /// The DFA over ASCII.
    pub ascii: &'static K,
}

/// For the lead byte of two, what takes the next byte to their place in [`Trie::pairs`].
static LEADS: [u16; 256] = {
    let (mut leads, mut byte) = ([0; 256], 0xC2);
    while byte < 0xE0 {
        leads[byte] = (byte as u16 & 0x1F) << 6;
        byte += 1;
    }
    leads
};

impl<S: Steps, K: Kernel> Kernel for Decode<S, K> {
    #[inline(always)]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        let (head, rest) =
            if input.len() <= 128 { (input, &[][..]) } else { utf8::split_near(input, 32) };
        match self.characters(state, head) {
            state if state == 0 || rest.is_empty() => state,
            state => self.blocks(state, rest),
        }
    }
}

impl<S: Steps, K: Kernel> Decode<S, K> {
    /// Blocks grow while they are ASCII, and shrink when they are not.
    #[inline(never)]
    fn blocks(&self, mut state: usize, mut input: &[u8]) -> usize {
        let mut len = 256;
        while !input.is_empty() && state != 0 {
            let (block, rest) = utf8::split_near(input, len);
            if block.is_ascii() {
                (state, input, len) = (self.ascii.run(state, block), rest, (2 * len).min(1 << 14));
            } else if len > 256 {
                len = 256;
            } else {
                (state, input) = (
                    self.narrow(state, block).unwrap_or_else(|| self.characters(state, block)),
                    rest,
                );
            }
        }
        state
    }

    /// The state after `text`, if none of its characters has more than two bytes.
    #[inline]
    fn narrow(&self, state: usize, text: &[u8]) -> Option<usize> {
        let (steps, pairs) = (*self.steps, self.trie.pairs);
        let step = |(state, lead): (u64, u16), &byte: &u8| {
            (
                steps.on_class(state, pairs[usize::from(lead) + usize::from(byte)]),
                LEADS[usize::from(byte)],
            )
        };
        let (groups, tail) = text.as_chunks::<4>();
        (text.iter().fold(0, |most, &byte| byte.max(most)) < 0xE0).then(|| {
            let reached = groups
                .iter()
                .fold((steps.enter(state), 0), |at, group| group.iter().fold(at, step));
            steps.leave(tail.iter().fold(reached, step).0)
        })
    }

    #[inline(always)]
    fn characters(&self, state: usize, text: &[u8]) -> usize {
        let (steps, pairs) = (*self.steps, self.trie.pairs);
        let (mut state, mut rest, mut lead) = (steps.enter(state), text, 0);
        while let [byte, after @ ..] = rest {
            let class = if *byte < 0xE0 {
                let class = pairs[usize::from(lead) + usize::from(*byte)];
                (rest, lead) = (after, LEADS[usize::from(*byte)]);
                class
            } else {
                let code;
                (code, rest) = utf8::split_wide(rest);
                self.trie.class(code)
            };
            state = steps.on_class(state, class);
            if steps.is_dead(state) {
                return 0;
            }
        }
        steps.leave(state)
    }
}
