//! Lexing a window of text at once, with no branch that depends on it.
//!
//! A lexer that returns after each token mispredicts about twice for each. Here the DFA runs on
//! across tokens instead: where a token cannot grow, it moves to a *fresh* copy of the state in
//! which the next one begins. The states are written down, and the tokens are read off them.
//!
//! Four parts of the window run interleaved, each as if a token began there. Then each part is
//! redone from the true state until it agrees with what was written, which takes about a token.
//!
//! An error, a token that has to give back input, or a character that needs the classifier leads
//! to the *stop* state, and that token is left to the ordinary scan. Whatever happened before, a
//! token between two fresh states is right for its position, so the rest of the window is kept.

use core::ops::Range;

use super::{Ahead, Text};
use crate::kernel::Table;
use crate::utf8;

const WINDOW: usize = 512;
const LANES: usize = 4;

/// The tag of a token that is skipped.
const SKIP: u16 = 0;
/// The tag of a token that has to be scanned.
const SCAN: u16 = u16::MAX;

/// A lexer's DFA, made to run across tokens. State 0 is at the start of a token.
#[derive(Debug)]
pub struct BatchTable {
    /// The successors.
    pub table: Table<2>,
    /// The tag of each state, in two bytes: 0 if its token is skipped.
    pub tags: &'static [u8],
    /// The states from this one on are fresh. The last of all is the stop state.
    pub fresh_from: u16,
}

#[derive(Clone, Copy, Debug)]
struct Token {
    start: u16,
    end: u16,
    tag: u16,
}

/// The tokens of one window.
#[derive(Clone, Debug)]
pub struct Batch {
    /// Where the window begins in the input.
    base: usize,
    /// The next token to give out.
    next: usize,
    /// `pop` goes no further than this token.
    ready: usize,
    len: usize,
    /// Where the last token of the window begins, which may go on past it.
    end: usize,
    /// Left unset until it is needed, so that making a lexer costs nothing.
    tokens: Option<[Token; WINDOW]>,
}

impl Ahead for Batch {
    const EMPTY: Self = Batch { base: 0, next: 0, ready: 0, len: 0, end: 0, tokens: None };

    #[inline(always)]
    fn pop(&mut self) -> Option<(usize, Range<usize>)> {
        let token = self.tokens.as_ref().filter(|_| self.next < self.ready)?[self.next % WINDOW];
        self.next += 1;
        let place = self.base + usize::from(token.start)..self.base + usize::from(token.end);
        Some((token.tag.into(), place))
    }

    fn resume(&mut self, table: &BatchTable, text: Text<'_>, mut at: usize) -> Result<(), usize> {
        if let Some(tokens) = &self.tokens
            && self.next == self.ready
            && let Some(last) = tokens[..self.ready].last()
            && self.base + usize::from(last.end) == at
        {
            at = self.next_start();
        }
        if at >= self.end {
            self.fill(table, text, at);
            at = self.next_start();
        }
        let Some(tokens) = &self.tokens else { return Err(at) };
        let start = |token: &Token| self.base + usize::from(token.start);
        let passed = tokens[self.next..self.len].iter().take_while(|t| start(t) < at).count();
        let waiting = &tokens[self.next + passed..self.len];
        let known = match waiting.first() {
            Some(first) if start(first) == at => {
                waiting.iter().take_while(|t| t.tag != SCAN).count()
            }
            _ => 0,
        };
        self.next += passed;
        self.ready = if known == 0 { 0 } else { self.next + known };
        if known == 0 { Err(at) } else { Ok(()) }
    }
}

impl Batch {
    /// Where the next token begins. All between it and the one before is skipped.
    fn next_start(&self) -> usize {
        let next = self.tokens.as_ref().and_then(|tokens| tokens[..self.len].get(self.next));
        next.map_or(self.end, |token| self.base + usize::from(token.start))
    }

    fn fill(&mut self, table: &BatchTable, text: Text<'_>, at: usize) {
        let mut window = &text.bytes[at..text.bytes.len().min(at + WINDOW)];
        if text.unchecked {
            window = &window[..utf8::valid_prefix(window).0];
        }
        let mut states = [0; WINDOW];
        run(&table.table, window, &mut states);

        let mut starts = [0; WINDOW];
        let mut count = 0;
        for (index, &state) in states[..window.len()].iter().enumerate() {
            starts[count % WINDOW] = index as u16;
            count += usize::from(state >= table.fresh_from);
        }

        let tokens = self.tokens.get_or_insert([Token { start: 0, end: 0, tag: SKIP }; WINDOW]);
        let stop = (table.table.states - 1) as u16;
        let state = |index: u16| states[usize::from(index) % WINDOW];
        let mut len = 0;
        for &[start, end] in starts[..count].array_windows() {
            let tag = u16::from_le_bytes(table.tags.as_chunks().0[usize::from(state(end - 1))]);
            let stopped = state(start).max(state(end)) == stop;
            let tag = core::hint::select_unpredictable(stopped, SCAN, tag);
            tokens[len % WINDOW] = Token { start, end, tag };
            len += usize::from(tag != SKIP);
        }
        let mut last = starts[..count].last().copied().unwrap_or(0);
        if state(last) == stop {
            // Filling again right after it would cost a window for each error.
            tokens[len % WINDOW] = Token { start: last, end: last, tag: SCAN };
            (len, last) = (len + 1, window.len() as u16);
        }
        (self.base, self.next, self.len, self.end) = (at, 0, len, at + usize::from(last));
    }
}

/// Writes down the state after each byte of `window`.
fn run(table: &Table<2>, window: &[u8], states: &mut [u16; WINDOW]) {
    const PART: usize = WINDOW / LANES;
    let Some(window) = window.first_chunk::<WINDOW>() else {
        let mut state = 0;
        for (&byte, written) in window.iter().zip(states) {
            state = table.step(state, byte);
            *written = state as u16;
        }
        return;
    };
    let mut lanes = [0; LANES];
    for index in 0..PART {
        for (lane, state) in lanes.iter_mut().enumerate() {
            *state = table.step(*state, window[lane * PART + index]);
            states[lane * PART + index] = *state as u16;
        }
    }
    for seam in (PART..WINDOW).step_by(PART) {
        let mut state = states[seam - 1].into();
        for index in seam..seam + PART {
            state = table.step(state, window[index]);
            if core::mem::replace(&mut states[index], state as u16) == state as u16 {
                break;
            }
        }
    }
}
