//! Lexing a window of text at once, with no branch that depends on it.
//!
//! A lexer that returns after each token mispredicts about twice for each. Here the DFA runs on
//! across tokens instead: where a token cannot grow, it moves to a *fresh* copy of the state in
//! which the next one begins. The states are written down, and vectors turn their flags into bit
//! masks, from which the tokens are read.
//!
//! Four parts of the window run interleaved, each as if a token began there. Then each part is
//! redone from the true state until it agrees with what was written, which takes about a token.
//!
//! An error, a token that has to give back input, or a character that needs the classifier leads
//! to the *stop* state, and that token is left to the ordinary scan. Whatever happened before, a
//! token between two fresh states is right for its position, so the rest of the window is kept.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::{Ahead, Text};
use crate::kernel::flags;
use crate::utf8;

const WINDOW: usize = 512;
const LANES: usize = 4;
/// Less input than this does not repay a window.
const SHORT: usize = 48;

/// A lexer's DFA, made to run across tokens.
///
/// A state is the index of its row, and rows are placed so that its low bits are flags: 1 for a
/// fresh state, 2 for a token that is skipped, 4 for the stop state. State 0 is before a token.
#[derive(Debug)]
pub struct BatchTable {
    /// The column for each byte, from 1.
    pub columns: &'static [u8; 256],
    /// The rows, of two bytes to a cell. Each holds a tag, and then the successors.
    pub rows: &'static [u8],
}

type Cell = [u8; 2];

impl BatchTable {
    #[inline(always)]
    fn cell(&self, state: Cell, column: u8) -> Cell {
        self.rows.as_chunks().0[usize::from(u16::from_le_bytes(state)) + usize::from(column)]
    }

    #[inline(always)]
    fn step(&self, state: Cell, byte: u8) -> Cell {
        self.cell(state, self.columns[usize::from(byte)])
    }

    #[inline(always)]
    fn tag(&self, state: Cell) -> usize {
        u16::from_le_bytes(self.cell(state, 0)).into()
    }

    /// Writes down the state after each byte of `window`.
    fn run(&self, window: &[u8], states: &mut [Cell; WINDOW]) {
        const PART: usize = WINDOW / LANES;
        let Some(window) = window.first_chunk::<WINDOW>() else {
            let mut state = [0; 2];
            for (&byte, written) in window.iter().zip(states) {
                state = self.step(state, byte);
                *written = state;
            }
            return;
        };
        let mut lanes = [[0; 2]; LANES];
        for index in 0..PART {
            for (lane, state) in lanes.iter_mut().enumerate() {
                *state = self.step(*state, window[lane * PART + index]);
                states[lane * PART + index] = *state;
            }
        }
        for seam in (PART..WINDOW).step_by(PART) {
            let mut state = states[seam - 1];
            for index in seam..seam + PART {
                state = self.step(state, window[index]);
                if core::mem::replace(&mut states[index], state) == state {
                    break;
                }
            }
        }
    }
}

/// The tokens of one window, given out a *group* of 64 positions at a time.
#[derive(Clone, Debug)]
pub struct Batch {
    /// In the current group, the positions before which a token ends that is still to be given out.
    ends: u64,
    /// In the current group, the positions at which a token is known to begin.
    starts: u64,
    /// Where the current group begins in the input.
    group: usize,
    /// The last position before those in `starts` at which a token begins.
    earlier: usize,
    /// Whether the tokens go on in the next group, if there is one.
    goes_on: Option<bool>,
    /// The place of the window in the input.
    window: Range<usize>,
    /// Left unset until it is needed, so that making a lexer costs nothing.
    states: Option<[Cell; WINDOW]>,
}

impl Ahead for Batch {
    const EMPTY: Self = Batch {
        ends: 0,
        starts: 0,
        group: 0,
        earlier: 0,
        goes_on: None,
        window: 0..0,
        states: None,
    };

    #[inline(always)]
    fn pop(&mut self, table: &BatchTable) -> Option<(usize, Range<usize>)> {
        let (ends, states) = (core::num::NonZero::new(self.ends)?, self.states.as_ref()?);
        let end = self.group + ends.trailing_zeros() as usize;
        self.ends &= self.ends - 1;
        let start = self.last_start(self.starts & (ends.get() - 1) & !ends.get());
        Some((table.tag(states[(end - 1 - self.window.start) % WINDOW]), start..end))
    }

    fn resume(&mut self, table: &BatchTable, text: Text<'_>, mut at: usize) -> Result<(), usize> {
        loop {
            let mut from = self.group + 64;
            if let Some(goes_on) = self.goes_on.take() {
                (at, self.earlier) = (self.last_start(self.starts), self.last_start(self.starts));
                // A token that fills a whole window is scanned too.
                if !goes_on || (from >= self.window.end && at == self.window.start) {
                    return Err(at);
                }
            } else {
                (from, self.earlier) = (at, at);
            }
            if from >= self.window.end {
                if text.bytes.len() - at < SHORT {
                    return Err(at);
                }
                self.fill(table, text, at);
                from = at;
            }
            self.enter(from, from == at);
            if self.ends != 0 {
                return Ok(());
            }
        }
    }
}

impl Batch {
    /// The last of some `starts` of the current group, or else the one before the group.
    #[inline(always)]
    fn last_start(&self, starts: u64) -> usize {
        select_unpredictable(starts == 0, self.earlier, self.group + (starts | 1).ilog2() as usize)
    }

    fn fill(&mut self, table: &BatchTable, text: Text<'_>, at: usize) {
        let mut window = &text.bytes[at..text.bytes.len().min(at + WINDOW)];
        if text.unchecked {
            window = &window[..utf8::valid_prefix(window).0];
        }
        table.run(window, self.states.get_or_insert([[0; 2]; WINDOW]));
        self.window = at..at + window.len();
    }

    /// Takes up the group that holds `from`. If a token `begins` there, the states must agree.
    fn enter(&mut self, from: usize, begins: bool) {
        let Some(states) = &self.states else { return };
        let (index, first) = ((from - self.window.start) / 64, (from - self.window.start) % 64);
        self.group = from - first;
        let [fresh, skipped, stopped] = flags(&states.as_chunks().0[index]);
        let inside = u64::MAX << first
            & !u64::MAX.unbounded_shl((self.window.end - self.group).min(64) as u32);
        let opening = u64::from(begins) << first;
        let stopped = (stopped | opening & !fresh) & inside;
        self.starts = fresh & inside & stopped.wrapping_sub(1) & !stopped;
        let before = states[(64 * index).saturating_sub(1)][0];
        self.ends = self.starts & !opening & !(skipped << 1 | u64::from(before >> 1 & 1));
        self.goes_on = Some(stopped == 0);
    }
}
