//! The layout of an operation.

use super::number;

/// The kinds of operation. One of any other kind fails.
pub(super) mod kind {
    pub const SEQUENCE: u8 = 0;
    /// The runs: one that has no choice, one that prefers more symbols, and one that prefers fewer.
    pub const POSSESSIVE: u8 = 1;
    pub const GREEDY: u8 = 2;
    pub const LAZY: u8 = 3;
    pub const FORK: u8 = 4;
    pub const SAVE: u8 = 5;
    pub const TEST: u8 = 6;
    /// The word has to end here, or a match may.
    pub const END: u8 = 7;
    pub const MATCH: u8 = 8;
}

pub(super) const OP_BYTES: usize = 14;

/// A byte for its kind and one for a length, two operands of two bytes, one of four, and in four bytes
/// the next operation.
///
/// | Kind | Length | Operands |
/// |---|---|---|
/// | sequence | its symbols, up to 16 | none; none; where its sets begin |
/// | run | its minimum, 0 or 1 | its set; what can follow it; its maximum, or 0 for none |
/// | fork | 1 if its first way reads a symbol | what that way can begin with; the same for the other; the other |
/// | save, test | | none; none; the slot, or the test |
#[derive(Clone, Copy)]
pub(super) struct Op(pub &'static [u8; OP_BYTES]);

impl Op {
    #[inline(always)]
    pub fn kind(self) -> u8 {
        self.0[0]
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0[1] as usize
    }

    #[inline(always)]
    pub fn set(self) -> usize {
        number(self.0, 1)
    }

    #[inline(always)]
    pub fn second_set(self) -> usize {
        number(self.0, 2)
    }

    #[inline(always)]
    pub fn other(self) -> usize {
        let &[_, _, _, _, _, _, a, b, c, d, ..] = self.0;
        u32::from_le_bytes([a, b, c, d]) as usize
    }

    #[inline(always)]
    pub fn next(self) -> usize {
        let &[.., a, b, c, d] = self.0;
        u32::from_le_bytes([a, b, c, d]) as usize
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        self.other()
    }

    #[inline(always)]
    pub fn slot(self) -> usize {
        self.other()
    }

    #[inline(always)]
    pub fn test(self) -> usize {
        self.other()
    }

    #[inline(always)]
    pub fn min(self) -> usize {
        self.len()
    }

    /// It is `usize::MAX` for a run that has none.
    #[inline(always)]
    pub fn max(self) -> usize {
        if self.other() == 0 { usize::MAX } else { self.other() }
    }
}
