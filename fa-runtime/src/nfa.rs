//! The NFA engine: a bit for each state, and all of them stepped at once.
//!
//! States are numbered so that most edges stay in place or lead to the next state. For those, a
//! step is two masks and a shift on each word. The other edges are *jumps*: sources that share
//! their targets are tested together. A step costs a few operations for every 64 states, and one
//! test for each jump out of a word that has an active source.

use crate::classifier::Classifier;
use crate::compat::{chunk, long_chunk};
use crate::machine::State;
use crate::tag::Tag;
use crate::utf8;

/// An ε-free NFA of up to `64 * WORDS` states. Tables hold words of 8 bytes.
#[derive(Debug)]
pub struct Nfa<const WORDS: usize> {
    /// The class of each symbol.
    pub classifier: &'static Classifier,
    /// For each class, four rows of `WORDS` words: the states that stay; those entered from the
    /// state before; those that jump; and the range of jumps of each word, as two halves.
    pub rows: &'static [u8],
    /// For each jump, three words: its sources, the index of a word, and its targets in that word.
    pub jumps: &'static [u8],
    /// The accepting states.
    pub accepting: &'static [u8],
    /// The first state of a language that is subtracted, if there is one. Its states veto
    /// acceptance, and do not keep a run alive.
    pub vetoes_from: Option<usize>,
}

/// The word at `index` of a table.
#[inline(always)]
const fn word_at(table: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(*chunk(table, index))
}

impl<const WORDS: usize> Nfa<WORDS> {
    /// The transition function.
    #[inline]
    pub const fn step(&self, active: [u64; WORDS], code: u32) -> [u64; WORDS] {
        self.settle(self.spread(&active, self.classifier.class(code)))
    }

    /// The tag of a set of states.
    #[inline]
    pub const fn tag(&self, active: [u64; WORDS]) -> Option<Tag> {
        let mut accepted = 0;
        let mut vetoed = 0;
        let mut word = 0;
        while word < WORDS {
            let hits = active[word] & word_at(self.accepting, word);
            accepted |= hits;
            vetoed |= hits & self.vetoes(word);
            word += 1;
        }
        Tag::of(accepted != 0 && vetoed == 0)
    }

    /// The states after `text`, which is valid UTF-8 if `DECODES`.
    pub fn run<const DECODES: bool>(
        &self,
        mut active: [u64; WORDS],
        mut text: &[u8],
    ) -> [u64; WORDS] {
        // Death is looked for after each block. Blocks grow, so an early one is still cheap.
        let mut len = 8;
        while !text.is_empty() && !active.is_dead() {
            let (block, rest) = if DECODES {
                utf8::split_near(text, len)
            } else {
                text.split_at(len.min(text.len()))
            };
            let mut at = 0;
            while at < block.len() {
                let (code, width) =
                    if DECODES { utf8::decode(&block[at..]) } else { (block[at].into(), 1) };
                active = self.spread(&active, self.classifier.class(code));
                at += width;
            }
            active = self.settle(active);
            text = rest;
            len = (2 * len).min(1024);
        }
        active
    }

    /// The successors of the `active` states.
    #[inline(always)]
    const fn spread(&self, active: &[u64; WORDS], class: usize) -> [u64; WORDS] {
        let len = 8 * WORDS;
        let (stay, rows) = long_chunk::<{ 4 * 8 }, WORDS>(self.rows, class).split_at(len);
        let (enter, rows) = rows.split_at(len);
        let (jumping, ranges) = rows.split_at(len);
        let mut next = [0; WORDS];
        let mut carry = 0;
        let mut jumps = 0;
        let mut word = 0;
        while word < WORDS {
            let shifted = active[word] << 1 | carry;
            next[word] = active[word] & word_at(stay, word) | shifted & word_at(enter, word);
            jumps |= active[word] & word_at(jumping, word);
            carry = active[word] >> 63;
            word += 1;
        }
        word = 0;
        while jumps != 0 && word < WORDS {
            if active[word] & word_at(jumping, word) != 0 {
                self.jump(active[word], word_at(ranges, word), &mut next);
            }
            word += 1;
        }
        next
    }

    /// Takes the jumps in a `range` out of one word of `active` states.
    #[inline(always)]
    const fn jump(&self, active: u64, range: u64, next: &mut [u64; WORDS]) {
        let mut index = range as u32 as usize;
        while index < (range >> 32) as usize {
            let jump: &[u8; 24] = chunk(self.jumps, index);
            let (sources, word, targets) = (word_at(jump, 0), word_at(jump, 1), word_at(jump, 2));
            let taken = (active & sources != 0) as u64;
            let word = if WORDS == 1 { 0 } else { word as usize };
            next[word] |= targets & taken.wrapping_neg();
            index += 1;
        }
    }

    /// Clears the states if only vetoes are left.
    #[inline]
    const fn settle(&self, active: [u64; WORDS]) -> [u64; WORDS] {
        if self.vetoes_from.is_none() {
            return active;
        }
        let mut word = 0;
        while word < WORDS {
            if active[word] & !self.vetoes(word) != 0 {
                return active;
            }
            word += 1;
        }
        [0; WORDS]
    }

    /// The states in a word that are vetoes.
    #[inline]
    const fn vetoes(&self, word: usize) -> u64 {
        match self.vetoes_from {
            Some(first) if first / 64 < word => u64::MAX,
            Some(first) if first / 64 == word => u64::MAX << (first % 64),
            _ => 0,
        }
    }
}
