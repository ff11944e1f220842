//! Ways to skip the text in which no match begins.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::kernel::{self, Filter};
use crate::table::Dfa;
use crate::utf8;

/// Narrows down where a match that is not empty can begin.
pub trait Scout {
    /// The next positions at which to try, unless no match begins from `at` on. No match begins
    /// between `at` and the start of the range, and its end is past `at`.
    fn next(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<Range<usize>>;
}

/// The positions that passed a filter in the last block it scanned, kept between matches.
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidates {
    /// Where the block of 64 positions ends.
    end: usize,
    bits: u64,
    /// Whether a try has failed since the last match.
    pub(super) missed: bool,
}

impl Candidates {
    /// The first position from `at` on that passes `filter`.
    #[inline(always)]
    fn next(&mut self, filter: &impl Filter, text: &[u8], at: usize) -> Option<usize> {
        let passed = (at + 64).saturating_sub(self.end).min(64);
        let mut bits = self.bits & u64::MAX.unbounded_shl(passed as u32);
        if bits == 0 {
            let (start, found) = kernel::scan(filter, text, at.max(self.end))?;
            (self.end, self.bits, bits) = (start + 64, found, found);
        }
        Some(self.end - 64 + bits.trailing_zeros() as usize)
    }
}

/// Looks for the bytes with which a match can begin.
#[derive(Debug)]
pub struct Prefix<F, const DECODES: bool> {
    /// What passes at the start of a match.
    pub filter: F,
    /// Where the filter lets too much through, this DFA follows the tries from all positions at
    /// once. In state 1 no try is under way, and in state 0 one has matched.
    pub sweep: Option<Dfa<1>>,
}

/// The candidates in 64 positions from which sweeping is cheaper than trying each.
const CROWDED: u32 = 10;

impl<F: Filter, const DECODES: bool> Scout for Prefix<F, DECODES> {
    #[inline(always)]
    fn next(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<Range<usize>> {
        let hit = candidates.next(&self.filter, text, at)?;
        match &self.sweep {
            Some(sweep) if candidates.missed && candidates.bits.count_ones() >= CROWDED => {
                Some(Self::sweep(sweep, text, hit))
            }
            _ => Some(hit..hit + 1),
        }
    }
}

impl<F, const DECODES: bool> Prefix<F, DECODES> {
    /// From the last time that no try was under way to the first match. To give the filter
    /// another chance, it also stops in such an idle spot once it has gone far.
    #[inline(never)]
    fn sweep(dfa: &Dfa<1>, text: &[u8], start: usize) -> Range<usize> {
        let (mut state, mut idle, mut at) = (1, start, start);
        while idle < start + 1024 {
            if at == text.len() {
                return at..at;
            }
            (state, at) = dfa.read::<DECODES>(state, text, at);
            if state == 0 {
                break;
            }
            idle = select_unpredictable(state == 1, at, idle);
        }
        idle..at
    }
}

/// Looks for bytes that every match holds somewhere, and backs up from there.
#[derive(Debug)]
pub struct Factor<F, const DECODES: bool> {
    /// What passes at the position of those bytes.
    pub filter: F,
    /// How many they are.
    pub len: usize,
    /// Reads backwards, and accepts what a match can begin with before it is past those bytes.
    pub back: Dfa<1>,
}

impl<F: Filter, const DECODES: bool> Scout for Factor<F, DECODES> {
    #[inline]
    fn next(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<Range<usize>> {
        let hit = candidates.next(&self.filter, text, at)?;
        let boundary = |at: usize| if DECODES { utf8::symbol_start(text, at) } else { at };
        let mut position = boundary(text.len().min(hit + self.len));
        let (mut state, mut first) = (1, hit + 1);
        while position > at && state != 0 {
            position = boundary(position - 1);
            state = self.back.read::<DECODES>(state, text, position).0;
            first = select_unpredictable(self.back.tag(state).is_some(), position, first);
        }
        Some(first.clamp(at, hit + 1)..hit + 1)
    }
}
