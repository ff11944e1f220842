//! The decode kernel, for a DFA that tells many characters apart.
//!
//! Scripts such as Cyrillic mix characters of one and two bytes unpredictably, so those two widths
//! share a path without branches: every byte takes a step, and that of a lead byte changes nothing.
//! Long stretches of ASCII go to a kernel for bytes.

use super::{DEAD, Kernel};
use crate::classifier::Trie;
use crate::utf8;

/// Input up to this length is read character by character, and so is the `HEAD` of longer input.
const SHORT: usize = 128;
const HEAD: usize = 32;
/// The bounds on the length of a block.
const MIN_BLOCK: usize = 256;
const MAX_BLOCK: usize = 1 << 14;
/// The first byte that begins a character of more than two bytes.
pub(super) const WIDE_LEAD: u8 = 0xE0;
/// The bits that an entry of `LEADS` can have.
const LEAD_BITS: u16 = 0x1F << 6;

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

/// [`Trie::offset_of_lead`] for each lead byte of two, and 0 for other bytes.
pub(super) static LEADS: [u16; 256] = {
    let mut leads = [0; 256];
    let mut byte = 0xC2;
    while byte < WIDE_LEAD as usize {
        leads[byte] = Trie::offset_of_lead(byte as u8);
        byte += 1;
    }
    leads
};

impl<S: Steps, K: Kernel> Kernel for Decode<S, K> {
    #[inline(always)]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        let (head, rest) =
            if input.len() <= SHORT { (input, &[][..]) } else { utf8::split_near(input, HEAD) };
        match self.characters(state, head) {
            state if state == DEAD || rest.is_empty() => state,
            state => self.blocks(state, rest),
        }
    }
}

impl<S: Steps, K: Kernel> Decode<S, K> {
    /// Blocks grow while they are ASCII, and shrink when they are not.
    #[inline(never)]
    fn blocks(&self, mut state: usize, mut input: &[u8]) -> usize {
        let mut len = MIN_BLOCK;
        while !input.is_empty() && state != DEAD {
            let (block, rest) = utf8::split_near(input, len);
            if block.is_ascii() {
                state = self.ascii.run(state, block);
                input = rest;
                len = (2 * len).min(MAX_BLOCK);
            } else if len > MIN_BLOCK {
                len = MIN_BLOCK;
            } else {
                state = self.narrow(state, block).unwrap_or_else(|| self.characters(state, block));
                input = rest;
            }
        }
        state
    }

    /// Takes the step for a byte of a character of one or two. It remembers the lead byte.
    #[inline(always)]
    fn stepper(&self) -> impl FnMut(u64, &u8) -> u64 {
        let steps = *self.steps;
        let pairs = self.trie.pairs;
        let mut lead = 0;
        move |state, &byte| {
            let class = pairs[usize::from(lead & LEAD_BITS) + usize::from(byte)];
            lead = LEADS[usize::from(byte)];
            steps.on_class(state, class)
        }
    }

    /// The state after `text`, if none of its characters has more than two bytes.
    #[inline]
    fn narrow(&self, state: usize, text: &[u8]) -> Option<usize> {
        let mut step = self.stepper();
        let groups = text.chunks_exact(4);
        let tail = groups.remainder();
        let highest = text.iter().fold(0, |highest, &byte| byte.max(highest));
        (highest < WIDE_LEAD).then(|| {
            let start = self.steps.enter(state);
            let reached = groups.fold(start, |at, group| group.iter().fold(at, &mut step));
            self.steps.leave(tail.iter().fold(reached, step))
        })
    }

    /// The state after any `text`.
    #[inline(always)]
    fn characters(&self, state: usize, text: &[u8]) -> usize {
        let steps = *self.steps;
        let mut step = self.stepper();
        let mut state = steps.enter(state);
        let mut rest = text;
        loop {
            while let Some((group, after)) = rest.split_first_chunk() {
                if !is_narrow(*group) || steps.is_dead(state) {
                    break;
                }
                state = group.iter().fold(state, &mut step);
                rest = after;
            }
            if let Some(group) = last_group(text, rest.len()).filter(|&group| is_narrow(group)) {
                return steps.leave(group[..3].iter().fold(state, step));
            }
            while let [byte @ ..WIDE_LEAD, after @ ..] = rest {
                if steps.is_dead(state) {
                    break;
                }
                state = step(state, byte);
                rest = after;
            }
            while matches!(rest, [WIDE_LEAD..=u8::MAX, ..]) && !steps.is_dead(state) {
                let code;
                (code, rest) = utf8::split_wide(rest);
                state = steps.on_class(state, self.trie.class(code));
            }
            if rest.is_empty() || steps.is_dead(state) {
                return steps.leave(state);
            }
        }
    }
}

/// Whether no byte begins a character of more than two.
#[inline(always)]
fn is_narrow(group: [u8; 4]) -> bool {
    let bytes = u32::from_le_bytes(group);
    bytes & bytes << 1 & bytes << 2 & 0x8080_8080 == 0
}

/// The last `len` bytes of `text`, if they are fewer than four and it is not. They are followed by
/// continuation bytes, which change nothing after a whole character, so no branch asks for `len`.
#[inline(always)]
fn last_group(text: &[u8], len: usize) -> Option<[u8; 4]> {
    let last = u32::from_le_bytes(*text.last_chunk().filter(|_| len < 4)?);
    let padded = 0x8080_8080 << 32 | u64::from(last);
    Some(((padded >> (8 * (4 - len))) as u32).to_le_bytes())
}
