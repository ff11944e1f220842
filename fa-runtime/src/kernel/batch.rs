//! The batch kernel: lexing a window of text at once, with no branch that depends on it.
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

use super::vector::{self, Job, Simd};
use crate::tag::Tag;
use crate::utf8;

const WINDOW: usize = 512;
const LANES: usize = 4;
/// The positions that one mask covers.
const GROUP: usize = 64;
/// Less input than this does not repay a window.
const SHORT: usize = 48;

/// A lexer's DFA, made to run across tokens.
///
/// A state is the index of its row, and rows are placed so that its low bits are flags.
#[derive(Debug)]
pub struct BatchTable {
    /// The column for each byte, from 1.
    pub columns: &'static [u8; 256],
    /// The rows, of two bytes to a cell. Each holds a tag, and then the successors.
    pub rows: &'static [u8],
}

type Cell = [u8; 2];

/// The state at the start of a token.
const BEFORE_TOKEN: Cell = [0; 2];
/// The flags: for a fresh state, for a token that is skipped, and for the stop state.
const FRESH: u8 = 1;
const SKIPPED: u8 = 2;
const STOP: u8 = 4;
/// The column that holds the tag.
const TAG: u8 = 0;

/// The bytes of an input.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether they have to be checked for valid UTF-8.
    pub(crate) unchecked: bool,
}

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
    fn tag(&self, state: Cell) -> Option<Tag> {
        Tag::decode(u16::from_le_bytes(self.cell(state, TAG)).into())
    }

    /// Writes down the state after each byte of `window`.
    fn run(&self, window: &[u8], states: &mut [Cell; WINDOW]) {
        const PART: usize = WINDOW / LANES;
        let Some(window) = window.first_chunk::<WINDOW>() else {
            let mut state = BEFORE_TOKEN;
            for (&byte, written) in window.iter().zip(states) {
                state = self.step(state, byte);
                *written = state;
            }
            return;
        };
        let mut lanes = [BEFORE_TOKEN; LANES];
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
    sequel: Sequel,
    /// The place of the window in the input.
    window: Range<usize>,
    /// Left unset until it is needed, so that making a lexer costs nothing.
    states: Option<[Cell; WINDOW]>,
}

/// What comes after the tokens of the current group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sequel {
    /// There is no current group: the last token was scanned.
    AfterScan,
    /// The tokens go on in the next group, or in the next window.
    NextGroup,
    /// The last token that begins in the group leads to the stop state.
    Stop,
}

impl Batch {
    pub(crate) const NEW: Self = Batch {
        ends: 0,
        starts: 0,
        group: 0,
        earlier: 0,
        sequel: Sequel::AfterScan,
        window: 0..0,
        states: None,
    };

    /// The next token of the current group that is not skipped.
    #[inline(always)]
    pub(crate) fn next_token(&mut self, table: &BatchTable) -> Option<(Tag, Range<usize>)> {
        let ends = core::num::NonZero::new(self.ends)?;
        let states = self.states.as_ref()?;
        let end = self.group + ends.trailing_zeros() as usize;
        self.ends &= self.ends - 1;
        let start = self.last_start(self.starts & below_lowest(ends.get()));
        let tag = table.tag(states[(end - 1 - self.window.start) % WINDOW])?;
        Some((tag, start..end))
    }

    /// Moves on to a group that has tokens: from the current one, or else from `at`. If that fails,
    /// the token at the position that is given back has to be scanned.
    pub(crate) fn find_tokens(
        &mut self,
        table: &BatchTable,
        text: Text<'_>,
        mut at: usize,
    ) -> Result<(), usize> {
        loop {
            // The next token begins at `at`, and the states are of interest from `from` on.
            let mut from = at;
            let sequel = core::mem::replace(&mut self.sequel, Sequel::AfterScan);
            if sequel != Sequel::AfterScan {
                at = self.last_start(self.starts);
                from = self.group + GROUP;
                let fills_window = from >= self.window.end && at == self.window.start;
                if sequel == Sequel::Stop || fills_window {
                    return Err(at);
                }
            }
            self.earlier = at;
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

    /// The last of some `starts` of the current group, or else the one before the group.
    #[inline(always)]
    fn last_start(&self, starts: u64) -> usize {
        select_unpredictable(starts == 0, self.earlier, self.group + (starts | 1).ilog2() as usize)
    }

    /// Runs the table over a new window, which begins at `at`.
    fn fill(&mut self, table: &BatchTable, text: Text<'_>, at: usize) {
        let mut window = &text.bytes[at..text.bytes.len().min(at + WINDOW)];
        if text.unchecked {
            window = &window[..utf8::valid_len(window)];
        }
        table.run(window, self.states.get_or_insert([BEFORE_TOKEN; WINDOW]));
        self.window = at..at + window.len();
    }

    /// Takes up the group that holds `from`. If a token `begins` there, the states must agree.
    fn enter(&mut self, from: usize, begins: bool) {
        let Some(states) = &self.states else { return };
        let index = (from - self.window.start) / GROUP;
        let first = (from - self.window.start) % GROUP;
        self.group = from - first;
        let len = (self.window.end - self.group).min(GROUP);
        let inside = u64::MAX << first & !u64::MAX.unbounded_shl(len as u32);

        let group: &[Cell; GROUP] = &states.as_chunks().0[index];
        let [fresh, skipped, stopped] = vector::widest(Masks, 0, group.as_flattened());
        let opening = u64::from(begins) << first;
        let disagreeing = opening & !fresh;
        let stopped = (stopped | disagreeing) & inside;
        self.starts = fresh & inside & below_lowest(stopped);

        let [flags_before, _] = states[(GROUP * index).saturating_sub(1)];
        let after_skipped = skipped << 1 | u64::from(flags_before & SKIPPED != 0);
        self.ends = self.starts & !opening & !after_skipped;
        self.sequel = if stopped == 0 { Sequel::NextGroup } else { Sequel::Stop };
    }
}

/// The bits below the lowest one that is set, which are all if none is.
#[inline(always)]
fn below_lowest(bits: u64) -> u64 {
    bits.wrapping_sub(1) & !bits
}

/// For each of the `FLAGS`, a mask of the states in a group that have it.
struct Masks;

const FLAGS: [u8; 3] = [FRESH, SKIPPED, STOP];

impl Job for Masks {
    type Output = [u64; 3];

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S, _: usize, states: &[u8]) -> [u64; 3] {
        let mut masks = [0; 3];
        for (part, bytes) in states[..2 * GROUP].chunks_exact(2 * S::WIDTH).enumerate() {
            let low_bytes = simd.pair(simd.load(bytes), simd.load(&bytes[S::WIDTH..]), 0);
            for (mask, &flag) in masks.iter_mut().zip(&FLAGS) {
                *mask |= simd.nonzero(simd.and(low_bytes, simd.splat(flag))) << (part * S::WIDTH);
            }
        }
        masks
    }

    fn portable(self, _: usize, states: &[u8]) -> [u64; 3] {
        FLAGS.map(|flag| {
            let last_first = states.chunks(2).rev();
            last_first.fold(0, |mask, state| mask << 1 | u64::from(state[0] & flag != 0))
        })
    }
}
