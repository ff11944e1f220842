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
//! token between two fresh states is right for its position. So the rest of the window is kept,
//! and only redone until it agrees.

use core::ops::Range;

use super::vector::{self, Job, Simd};
use crate::compat::{chunk, select_unpredictable, unbounded_shl};
use crate::tag::Tag;
use crate::utf8;

const WINDOW: usize = 512;
const LANES: usize = 4;
/// The positions that one mask covers.
const GROUP: usize = 64;
/// Less input than this does not repay a window.
const SHORT: usize = 128;

/// A lexer's DFA, made to run across tokens.
///
/// A state is the index of its row, and rows are placed so that its low bits are flags.
#[derive(Debug)]
pub struct BatchTable {
    /// The column for each byte.
    pub columns: &'static [u8; 256],
    /// The rows, of two bytes to a cell. Each holds a tag, and then the successors.
    pub rows: &'static [u8],
    /// For each column, the state at the start of a token after it, unless that is all the same.
    pub starts: &'static [u8],
}

type Cell = [u8; 2];

/// The cells after the last row, so that no column has to be checked.
const PADDING: usize = 256;

/// The state at the start of a token.
const BEFORE_TOKEN: usize = 0;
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

impl Text<'_> {
    /// Whether there is enough of it from `at` on for a window.
    #[inline(always)]
    pub(crate) fn repays_a_batch(self, at: usize) -> bool {
        self.bytes.len() - at >= SHORT
    }
}

impl BatchTable {
    /// The column is taken first, so that only one load waits for the state.
    #[inline(always)]
    fn look_up(&self, state: usize, column: u8) -> usize {
        let cells = &self.rows[2 * usize::from(column)..][..self.rows.len() - 2 * PADDING];
        u16::from_le_bytes(*chunk(cells, state)).into()
    }

    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        self.look_up(state, self.columns[usize::from(byte)])
    }

    #[inline(always)]
    fn tag(&self, state: usize) -> Option<Tag> {
        Tag::decode(self.look_up(state, TAG))
    }

    /// The state at the start of a token that begins at `at`.
    #[inline(always)]
    fn start(&self, text: &[u8], at: usize) -> usize {
        let before = text.get(at.wrapping_sub(1)).filter(|byte| byte.is_ascii());
        let start = before.and_then(|&byte| {
            self.starts.get(2 * usize::from(self.columns[usize::from(byte)])..)?.first_chunk()
        });
        start.map_or(BEFORE_TOKEN, |&cell| u16::from_le_bytes(cell).into())
    }

    /// Writes down the state after each byte of `window`, from `start`.
    #[inline(always)]
    fn run(&self, start: usize, window: &[u8], states: &mut [Cell; WINDOW]) {
        const PART: usize = WINDOW / LANES;
        let Some(window) = window.first_chunk::<WINDOW>() else {
            let mut state = start;
            for (&byte, written) in window.iter().zip(states) {
                state = self.step(state, byte);
                *written = cell(state);
            }
            return;
        };
        let mut lanes = [BEFORE_TOKEN; LANES];
        lanes[0] = start;
        for index in 0..PART {
            for (lane, state) in lanes.iter_mut().enumerate() {
                *state = self.step(*state, window[lane * PART + index]);
                states[lane * PART + index] = cell(*state);
            }
        }
        for seam in (PART..WINDOW).step_by(PART) {
            let state = u16::from_le_bytes(states[seam - 1]).into();
            self.redo(state, &window[seam..][..PART], &mut states[seam..]);
        }
    }

    /// Goes through `bytes` again from the true `state`, until that agrees with what was written,
    /// or is the stop state, after which they are gone through once more.
    #[inline(always)]
    fn redo(&self, mut state: usize, bytes: &[u8], states: &mut [Cell]) {
        for (&byte, written) in bytes.iter().zip(states) {
            state = self.step(state, byte);
            if core::mem::replace(written, cell(state)) == cell(state)
                || state & usize::from(STOP) != 0
            {
                break;
            }
        }
    }
}

#[inline(always)]
fn cell(state: usize) -> Cell {
    (state as u16).to_le_bytes()
}

/// The tokens of one window, given out a *group* of 64 positions at a time.
#[derive(Debug)]
pub struct Batch {
    /// In the current group, the positions before which a token ends that is still to be given out.
    ends: u64,
    /// Left unset until it is needed, so that making a lexer costs nothing.
    window: Option<Window>,
}

#[derive(Debug)]
struct Window {
    /// In the current group, the positions at which a token is known to begin.
    starts: u64,
    /// Where the current group begins in the input.
    group: usize,
    /// The last position before those in `starts` at which a token begins.
    earlier: usize,
    sequel: Sequel,
    /// Its place in the input.
    place: Range<usize>,
    states: [Cell; WINDOW],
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

/// Tokens that were found ahead of the iterator.
pub trait Ahead {
    /// None yet.
    fn new() -> Self;

    /// Forgets them.
    fn clear(&mut self);

    /// The next token that is not skipped, with its tag, if it is known.
    fn pop(&mut self, table: &BatchTable) -> Option<(Tag, Range<usize>)>;

    /// Tries to make `pop` go on: from its last token, or else from `at`, where the last scanned
    /// one ends. If that fails, the token at the position that is given back has to be scanned.
    fn resume(&mut self, table: &BatchTable, text: Text<'_>, at: usize) -> Result<(), usize>;
}

impl Ahead for () {
    #[inline(always)]
    fn new() {}

    #[inline(always)]
    fn clear(&mut self) {}

    #[inline(always)]
    fn pop(&mut self, _: &BatchTable) -> Option<(Tag, Range<usize>)> {
        None
    }

    fn resume(&mut self, _: &BatchTable, _: Text<'_>, at: usize) -> Result<(), usize> {
        Err(at)
    }
}

impl Ahead for Batch {
    #[inline(always)]
    fn new() -> Self {
        Batch { ends: 0, window: None }
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.ends = 0;
        self.window = None;
    }

    #[inline(always)]
    fn pop(&mut self, table: &BatchTable) -> Option<(Tag, Range<usize>)> {
        let ends = core::num::NonZero::new(self.ends)?;
        let window = self.window.as_ref()?;
        let end = window.group + ends.trailing_zeros() as usize;
        self.ends &= self.ends - 1;
        let start = window.last_start(window.starts & below_lowest(ends.get()));
        let state = window.states[(end - 1 - window.place.start) % WINDOW];
        Some((table.tag(u16::from_le_bytes(state).into())?, start..end))
    }

    #[inline(always)]
    fn resume(&mut self, table: &BatchTable, text: Text<'_>, at: usize) -> Result<(), usize> {
        if self.window.is_none() && !text.repays_a_batch(at) {
            return Err(at);
        }
        self.ends = self.window.get_or_insert_with(Window::new).next_ends(table, text, at)?;
        Ok(())
    }
}

impl Window {
    fn new() -> Self {
        Window {
            starts: 0,
            group: 0,
            earlier: 0,
            sequel: Sequel::AfterScan,
            place: 0..0,
            states: [[0; 2]; WINDOW],
        }
    }

    /// Moves on to a group that has tokens, as [`Ahead::resume`] says, and gives their ends.
    #[inline(always)]
    fn next_ends(
        &mut self,
        table: &BatchTable,
        text: Text<'_>,
        mut at: usize,
    ) -> Result<u64, usize> {
        loop {
            // The next token begins at `at`, and the states are of interest from `from` on.
            let mut from = at;
            let sequel = core::mem::replace(&mut self.sequel, Sequel::AfterScan);
            if sequel != Sequel::AfterScan {
                at = self.last_start(self.starts);
                from = self.group + GROUP;
                let fills_window = from >= self.place.end && at == self.place.start;
                if sequel == Sequel::Stop || fills_window {
                    return Err(at);
                }
            }
            self.earlier = at;
            if from >= self.place.end {
                if !text.repays_a_batch(at) {
                    return Err(at);
                }
                self.fill(table, text, at);
                from = at;
            } else if sequel == Sequel::AfterScan {
                let rest = &text.bytes[at..self.place.end];
                table.redo(
                    table.start(text.bytes, at),
                    rest,
                    &mut self.states[at - self.place.start..],
                );
            }
            match self.enter(from, from == at) {
                0 => {}
                ends => return Ok(ends),
            }
        }
    }

    /// The last of some `starts` of the current group, or else the one before the group.
    #[inline(always)]
    fn last_start(&self, starts: u64) -> usize {
        select_unpredictable(starts == 0, self.earlier, self.group + (starts | 1).ilog2() as usize)
    }

    /// Runs the table over a new window, which begins at `at`.
    #[inline(always)]
    fn fill(&mut self, table: &BatchTable, text: Text<'_>, at: usize) {
        let mut window = &text.bytes[at..text.bytes.len().min(at + WINDOW)];
        if text.unchecked {
            window = &window[..utf8::valid_len(window)];
        }
        table.run(table.start(text.bytes, at), window, &mut self.states);
        self.place = at..at + window.len();
    }

    /// Takes up the group that holds `from`. If a token `begins` there, the states must agree.
    /// Gives the ends of its tokens that are not skipped.
    fn enter(&mut self, from: usize, begins: bool) -> u64 {
        let states = &self.states;
        let index = (from - self.place.start) / GROUP;
        let first = (from - self.place.start) % GROUP;
        self.group = from - first;
        let len = (self.place.end - self.group).min(GROUP);
        let inside = u64::MAX << first & !unbounded_shl(u64::MAX, len as u32);

        let group: &[Cell; GROUP] = chunk(states, index);
        let [fresh, skipped, stopped] = vector::widest(Masks, 0, group.as_flattened());
        let opening = u64::from(begins) << first;
        let disagreeing = opening & !fresh;
        let stopped = (stopped | disagreeing) & inside;
        self.starts = fresh & inside & below_lowest(stopped);

        let [flags_before, _] = states[(GROUP * index).saturating_sub(1)];
        let after_skipped = skipped << 1 | u64::from(flags_before & SKIPPED != 0);
        self.sequel = if stopped == 0 { Sequel::NextGroup } else { Sequel::Stop };
        self.starts & !opening & !after_skipped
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
        /// The low nibble of each of the four states in a word, and the low bit of each nibble.
        const NIBBLES: u64 = 0x000F_000F_000F_000F;
        const BITS: u64 = 0x1111_1111_1111_1111;
        /// A product with this has bit `16 * i + 4 * j` of the other factor at `48 + 4 * j + i`.
        const GATHER: u64 = 1 << 48 | 1 << 33 | 1 << 18 | 1 << 3;

        let mut masks = [0; 3];
        for (part, bytes) in states[..2 * GROUP].chunks_exact(32).enumerate() {
            let nibbles = |word| (u64::from_le_bytes(*chunk(bytes, word)) & NIBBLES) << (4 * word);
            let flags = nibbles(0) | nibbles(1) | nibbles(2) | nibbles(3);
            for (mask, flag) in masks.iter_mut().zip(FLAGS) {
                let bits = flags >> flag.trailing_zeros() & BITS;
                *mask |= bits.wrapping_mul(GATHER) >> 48 << (16 * part);
            }
        }
        masks
    }
}
