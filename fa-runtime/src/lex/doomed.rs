//! Lexing in linear time where scans read far ahead in vain.
//!
//! In 100 KB of `/* `, each `/*` begins a comment that is never closed. But a scan that has passed
//! its last token is *doomed*, and so is any later one that gets to the same state at the same
//! place (Reps, "Maximal-munch tokenization in linear time"). The doomed scans are not stored for
//! each place: they are kept a little ahead of the token at hand, and stepped along with it.
//!
//! That far ahead, a doomed scan is in or past a cycle. Few states are, so little room is needed.

use super::Lexes;
use super::scan::{self, Outcome, Point, Thread};
use crate::compat::cold_path;
use crate::machine::Alphabet;

/// The symbols after which a scan is compared with the doomed ones again.
const STRIDE: usize = 16;

/// What is known of reading in vain.
pub trait Overruns: Clone {
    /// Nothing yet.
    fn new() -> Self;

    /// Whether a token at this place must be left to [`longest`](Self::longest).
    fn is_wary(&self, at: usize) -> bool;

    /// The longest token at `start`.
    fn longest<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        start: usize,
    ) -> Outcome;
}

impl Overruns for () {
    #[inline(always)]
    fn new() {}

    #[inline(always)]
    fn is_wary(&self, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn longest<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        start: usize,
    ) -> Outcome {
        scan::longest::<S, M>(input, start).0
    }
}

/// Room for `COUNT` doomed scans. `LEAD` symbols after its last token, a scan is in or past a cycle.
#[derive(Debug)]
pub struct Doomed<const COUNT: usize, const LEAD: usize> {
    /// The furthest that a scan has read in vain.
    frontier: usize,
    /// Only kept once some text has been read in vain twice.
    scans: Option<Scans<COUNT>>,
}

/// Doomed scans that are all at one place.
#[derive(Clone, Copy, Debug)]
struct Scans<const COUNT: usize> {
    at: usize,
    /// How far other scans had to go to get there, because the lexer was moved back.
    detours: usize,
    len: usize,
    states: [u32; COUNT],
    /// Where each can go no further.
    lasts: [Point; COUNT],
}

/// The room is only copied if it is in use.
impl<const COUNT: usize, const LEAD: usize> Clone for Doomed<COUNT, LEAD> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut clone = Doomed { frontier: self.frontier, scans: None };
        if let Some(scans) = &self.scans {
            cold_path();
            clone.scans = Some(*scans);
        }
        clone
    }
}

impl<const COUNT: usize, const LEAD: usize> Overruns for Doomed<COUNT, LEAD> {
    #[inline(always)]
    fn new() -> Self {
        Doomed { frontier: 0, scans: None }
    }

    #[inline(always)]
    fn is_wary(&self, at: usize) -> bool {
        at < self.frontier && self.scans.is_some()
    }

    #[inline(always)]
    fn longest<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        start: usize,
    ) -> Outcome {
        if start >= self.frontier {
            self.scans = None;
        }
        let (outcome, stop) = match &mut self.scans {
            Some(scans) => scans.longest::<S, M>(input, start, LEAD, self.frontier),
            None => scan::longest::<S, M>(input, start),
        };
        if stop - resumes(outcome, start) > LEAD {
            if start < self.frontier && self.scans.is_none() {
                self.scans = Some(Scans::none(start));
            }
            self.frontier = self.frontier.max(stop);
        }
        outcome
    }
}

/// The place from which a scan that began at `start` has read in vain.
#[inline(always)]
fn resumes(outcome: Outcome, start: usize) -> usize {
    match outcome {
        Outcome::Token(_, end) => end,
        Outcome::Failure(..) => start,
    }
}

impl<const COUNT: usize> Scans<COUNT> {
    fn none(at: usize) -> Self {
        Scans { at, detours: 0, len: 0, states: [0; COUNT], lasts: [Point { state: 0, at }; COUNT] }
    }

    /// The longest token at `start`, and how far the DFA would read.
    #[inline(never)]
    fn longest<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        start: usize,
        lead: usize,
        frontier: usize,
    ) -> (Outcome, usize) {
        let mut thread = Thread::new::<S, M>(input, start);
        let mut last = None;
        if thread.run::<S, M>(input, lead) {
            self.detours += self.at.saturating_sub(thread.point.at);
            if self.detours > frontier - start {
                *self = Self::none(start);
            }
            if self.meet::<S, M>(input, &mut thread) {
                last = Some(self.fate_of(thread.point.state).unwrap_or_else(|| {
                    let last = self.race::<S, M>(input, &mut thread);
                    self.add::<S, M>(
                        input,
                        start,
                        resumes(thread.outcome(last), start),
                        lead,
                        last,
                    );
                    last
                }));
            }
        }
        let last = last.unwrap_or(thread.point);
        (thread.outcome(last), last.at)
    }

    /// Brings these and `thread` to one place, and tells whether that got there.
    #[inline(always)]
    fn meet<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        thread: &mut Thread,
    ) -> bool {
        if thread.point.at <= self.at {
            return thread.run_to::<S, M>(input, self.at);
        }
        let mut index = 0;
        while index < self.len {
            let mut doomed =
                Thread { point: Point { state: self.states[index], at: self.at }, token: None };
            if doomed.run_to::<S, M>(input, thread.point.at) {
                self.states[index] = doomed.point.state;
                index += 1;
            } else {
                self.remove(index);
            }
        }
        self.at = thread.point.at;
        true
    }

    /// Where a scan that is here in `state` can go no further, if it is doomed.
    #[inline(always)]
    fn fate_of(&self, state: u32) -> Option<Point> {
        Some(self.lasts[self.states[..self.len].iter().position(|&doomed| doomed == state)?])
    }

    /// Where `thread` can go no further. It reads on alone, and a copy of it reads on with the
    /// doomed scans in case that it joins one. Both ways get the same time, so the faster counts.
    #[inline(never)]
    fn race<S: Alphabet + ?Sized, M: Lexes<S>>(
        &self,
        input: &[S::Unit],
        thread: &mut Thread,
    ) -> Point {
        let mut doomed = *self;
        let mut copy = *thread;
        while doomed.len > 0 && thread.run::<S, M>(input, STRIDE * (1 + doomed.len)) {
            copy.run::<S, M>(input, STRIDE);
            doomed.meet::<S, M>(input, &mut copy);
            if let Some(last) = doomed.fate_of(copy.point.state) {
                return last;
            }
        }
        *thread = thread.finished::<S, M>(input);
        thread.point
    }

    /// Adds the scan from `start`, which read in vain from `resume` to `last`, if that is far.
    #[inline(never)]
    fn add<S: Alphabet + ?Sized, M: Lexes<S>>(
        &mut self,
        input: &[S::Unit],
        start: usize,
        resume: usize,
        lead: usize,
        last: Point,
    ) {
        if last.at - resume < lead {
            return;
        }
        let mut thread = Thread::new::<S, M>(input, start);
        thread.run_to::<S, M>(input, resume);
        if !thread.run::<S, M>(input, lead) || !self.meet::<S, M>(input, &mut thread) {
            return;
        }
        if self.len == COUNT {
            self.remove_repeats();
        }
        if self.len < COUNT && self.fate_of(thread.point.state).is_none() {
            self.states[self.len] = thread.point.state;
            self.lasts[self.len] = last;
            self.len += 1;
        }
    }

    /// Keeps one of the scans that have come to the same state.
    fn remove_repeats(&mut self) {
        for index in (1..self.len).rev() {
            if self.states[..index].contains(&self.states[index]) {
                self.remove(index);
            }
        }
    }

    #[inline(always)]
    fn remove(&mut self, index: usize) {
        self.len -= 1;
        self.states[index] = self.states[self.len];
        self.lasts[index] = self.lasts[self.len];
    }
}
