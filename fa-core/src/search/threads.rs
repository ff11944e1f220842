//! The subset construction for a search.
//!
//! A *thread* is a state of the NFA that some start in the input has led to. A state of the DFA is
//! a list of threads, oldest first. Until a match is found, a new thread, the *seed*, joins at each
//! position. A match ends the seeding and drops all threads that are liked less, so the last match
//! that the DFA sees before it stops is the one that the rule asks for.
//!
//! Whether a match can end at a position depends on the symbol after it. So each match is flagged
//! one step late, and the edge of the input is read like a symbol.
//!
//! The threads of the *origin* began together, where there was last no older one. A scan that
//! notes that place knows where their matches begin, and only for the others has to read backwards.

use super::blocks::Blocks;
use super::{MATCH, Position, Positions, Rule, Seeding, flag};
use crate::intern::Interner;

/// The steps to look a state up, and those for each thread in it.
const LOOKUP_STEPS: usize = 25;
const THREAD_STEPS: usize = 8;

/// Text is made of words, so what goes on with a word of the pattern is far likelier than its share
/// says. A label with less than the first share is taken for part of a word, and all such labels
/// that threads wait for are given the second.
const NARROW: f64 = 0.1;
const EXPECTED: f64 = 0.4;

/// A thread: its rank, and its state in the NFA.
///
/// Threads of one rank began together, and lower ranks began earlier. Under [`Rule::First`] the
/// list is in order already, so all that are not of the origin have one rank.
type Thread = (usize, usize);

/// A label, and the thread that reading it leads to.
pub(super) type Move = (usize, Thread);

/// The rank of the origin's threads, and that of the seed.
const ORIGIN: usize = 0;
const SEED: usize = usize::MAX;

/// The key of a subset is its flags, whether it seeds, the kind of the symbol before it, and then
/// its threads.
const HEADER: usize = 3;

pub(super) struct Builder<'a> {
    nfa: &'a Positions,
    seeding: Seeding,
    shares: &'a [f64],
    /// For each label, whether it is narrow.
    is_narrow: Vec<bool>,
    /// For each neighbour, whether a thread of the subset at hand waits for it with a narrow label.
    is_expected: Vec<bool>,
    pub subsets: Interner,
    /// For each class, the threads that it leads to from the subset at hand.
    moved: Vec<Vec<Thread>>,
    blocks: Blocks,
    /// The last round in which each position was moved over.
    taken: Vec<usize>,
    /// The last round in which each state of the NFA was put in a subset.
    marks: Vec<usize>,
    /// For each original read, the last round in which a copy of it was, and that copy's index.
    last_copies: Vec<(usize, usize)>,
    round: usize,
    key: Vec<usize>,
    /// The work that is not paid for yet.
    pub steps: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(nfa: &'a Positions, seeding: Seeding, shares: &'a [f64]) -> Self {
        let is_narrow = |label: &Vec<usize>| label.iter().map(|&c| shares[c]).sum::<f64>() < NARROW;
        Builder {
            nfa,
            seeding,
            shares,
            is_narrow: nfa.labels.iter().map(is_narrow).collect(),
            is_expected: vec![false; shares.len()],
            subsets: Interner::default(),
            moved: vec![Vec::new(); nfa.contexts.kind_of.len()],
            blocks: Blocks::new(nfa),
            taken: vec![0; nfa.positions.len()],
            marks: vec![0; nfa.states()],
            last_copies: vec![
                (0, 0);
                nfa.copies.iter().map(|copy| copy.original + 1).max().unwrap_or(0)
            ],
            round: 0,
            key: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn flags(&self, subset: usize) -> u8 {
        self.subsets.get(subset)[0] as u8
    }

    /// For each neighbour, the subset in which a scan begins after it.
    pub(super) fn starts(&mut self) -> Vec<usize> {
        let flags = match self.seeding {
            Seeding::Once => 0,
            Seeding::Everywhere => flag::IDLE | flag::ORIGIN,
        };
        let kinds = self.nfa.contexts.kind_of.iter();
        kinds.map(|&kind| self.subsets.intern(&[flags.into(), true.into(), kind])).collect()
    }

    /// The successor of `subset` on each neighbour.
    pub(super) fn successors(&mut self, subset: usize) -> Vec<usize> {
        let contexts = &self.nfa.contexts;
        let (header, rest) = self.subsets.get(subset).split_at(HEADER);
        let (is_seeded, before) = (header[1] != 0, header[2]);
        let mut threads: Vec<Thread> = rest.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        threads.extend(is_seeded.then_some((SEED, Positions::START)));

        self.is_expected.fill(false);
        let mut moves = Vec::new();
        let mut winners = Vec::new();
        for after in 0..contexts.kinds {
            let (found, winner) = self.moves(&threads, contexts.between(before, after));
            moves.push(found);
            winners.push(winner);
        }

        // Most classes are alike to all these threads, so one is followed for each block of them.
        let firsts = self.blocks.split(self.nfa, &moves);
        self.steps += std::mem::take(&mut self.blocks.steps);
        let moved = &mut self.moved[..];
        for (after, moves) in moves.iter().enumerate() {
            for &(label, thread) in moves {
                let mut classes = self.blocks.firsts_in(label);
                self.steps += THREAD_STEPS + classes.len();
                while let [class, rest @ ..] = classes {
                    if contexts.kind_of[*class] == after {
                        moved[*class].push(thread);
                    }
                    classes = rest;
                }
            }
        }
        let mut row = Vec::with_capacity(firsts.len());
        for (neighbour, &first) in firsts.iter().enumerate() {
            let kind = contexts.kind_of[neighbour];
            row.push(match first < neighbour {
                true => row[first],
                false => self.subset(neighbour, kind, is_seeded, winners[kind]),
            });
        }
        row
    }

    /// The likelihood of each successor in the `row` that was just made, if a scan goes on from it
    /// and does not start over.
    pub(super) fn shares(&self, row: &[usize]) -> Vec<(usize, f64)> {
        let neighbours = self.shares.iter().zip(&self.is_expected);
        let expected: f64 = neighbours.clone().filter(|(_, is)| **is).map(|(share, _)| share).sum();
        let all: f64 = self.shares.iter().sum();
        let mut edges: Vec<(usize, f64)> = Vec::new();
        for (&target, (&share, &is_expected)) in row.iter().zip(neighbours) {
            let share = match is_expected {
                _ if expected == 0.0 => share / all,
                false => (1.0 - EXPECTED) * share / all,
                true => (1.0 - EXPECTED) * share / all + EXPECTED * share / expected,
            };
            match edges.last_mut() {
                Some((last, sum)) if *last == target => *sum += share,
                _ if self.flags(target) & (flag::STOP | flag::IDLE) != 0 => {}
                _ => edges.push((target, share)),
            }
        }
        edges
    }

    /// The labels that `threads` can read in `context`, each with the thread that it leads to. Also
    /// gives the rank of the best that can match there, and leaves out those that are liked less.
    fn moves(&mut self, threads: &[Thread], context: usize) -> (Vec<Move>, Option<usize>) {
        let nfa = self.nfa;
        let positions = &nfa.positions[..];
        let mut moves = Vec::new();
        let mut winner = None;
        self.round += 1;
        let (is_taken, round) = (&mut self.taken[..], self.round);
        for &(rank, state) in threads {
            if winner.is_some() && (nfa.rule == Rule::First || winner != Some(rank)) {
                break;
            }
            let mut rest = nfa.follow(state, context);
            self.steps += THREAD_STEPS + rest.len();
            while let [step, tail @ ..] = rest {
                if *step == MATCH {
                    winner = Some(rank);
                } else if is_taken[*step] != round {
                    is_taken[*step] = round;
                    let Position { label, state } = positions[*step];
                    moves.push((label, (rank, state)));
                    if rank != SEED && self.is_narrow[label] {
                        nfa.labels[label].iter().for_each(|&class| self.is_expected[class] = true);
                    }
                }
                rest = tail;
            }
        }
        (moves, winner)
    }

    /// Makes a subset of the threads that have moved over `neighbour`.
    fn subset(
        &mut self,
        neighbour: usize,
        kind: usize,
        was_seeded: bool,
        winner: Option<usize>,
    ) -> usize {
        let threads = &mut self.moved[neighbour];
        self.steps += LOOKUP_STEPS + THREAD_STEPS * threads.len();
        if self.nfa.rule == Rule::Longest && threads.len() > 1 {
            threads.sort_unstable();
        }
        // The seed becomes the origin if nothing older goes on or matches.
        let is_new = was_seeded
            && threads.first().is_none_or(|oldest| oldest.0 == SEED)
            && winner.is_none_or(|rank| rank == SEED);
        let origin = if is_new { SEED } else { ORIGIN };
        let seeds = was_seeded && winner.is_none() && self.seeding == Seeding::Everywhere;
        let has = |condition: bool, flag: u8| if condition { flag } else { 0 };
        let flags = has(winner.is_some(), flag::MATCH)
            | has(winner.is_some_and(|rank| rank != origin), flag::LATER_START)
            | has(is_new && self.seeding == Seeding::Everywhere, flag::ORIGIN)
            | has(threads.is_empty(), if seeds { flag::IDLE } else { flag::STOP });

        let key = &mut self.key;
        key.clear();
        key.extend([flags.into(), seeds.into(), if flags & flag::STOP == 0 { kind } else { 0 }]);
        self.round += 1;
        let marks = &mut self.marks[..];
        let copies = &self.nfa.copies[..];
        let last_copies = &mut self.last_copies[..];
        let (mut old_rank, mut new_rank) = (origin, ORIGIN);
        let mut rest = &threads[..];
        while let [(rank, state), tail @ ..] = rest {
            rest = tail;
            // Of two threads in one state, the later can never win.
            if marks[*state] == self.round {
                continue;
            }
            marks[*state] = self.round;
            // Nor can it in a later copy of the same place.
            if !copies.is_empty() {
                let copy = &copies[*state - 1];
                let (round, last) = last_copies[copy.original];
                if round == self.round && copies[last].covers(copy) {
                    continue;
                }
                last_copies[copy.original] = (self.round, *state - 1);
            }
            if *rank != old_rank && (self.nfa.rule == Rule::Longest || new_rank == ORIGIN) {
                new_rank += 1;
            }
            old_rank = *rank;
            key.push(new_rank);
            key.push(*state);
        }
        threads.clear();
        self.subsets.intern(key)
    }
}
