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
//!
//! There can be exponentially many states. They are built in the order of how likely ordinary text
//! is to reach them, and those that are left over when the effort is spent become one, the
//! *escape*. Text that leads there has to be searched in another way.

use super::{MATCH, Positions, Rule};
use crate::automaton::{self, ACCEPT, Automaton, Edge, State};
use crate::decide::{Size, max_len};
use crate::intern::Interner;
use crate::limits::Budget;

/// What a state tells a scan that has just entered it by reading a symbol.
pub mod flag {
    /// A match ends before that symbol.
    pub const MATCH: u8 = 1;
    /// That match did not begin at the origin.
    pub const LATER_START: u8 = 2;
    /// The origin is before that symbol.
    pub const ORIGIN: u8 = 4;
    /// No thread is under way, and no match was found.
    pub const IDLE: u8 = 8;
    /// The scan is over.
    pub const STOP: u8 = 16;
    /// It is over because the next state was not built.
    pub const ESCAPE: u8 = 32;
}

/// The steps to look a state up, and those for each thread in it.
const LOOKUP_STEPS: usize = 25;
const THREAD_STEPS: usize = 8;
/// The steps to write one cell of the table.
const CELL_STEPS: usize = 4;
/// The most cells in a DFA that is minimized, and the steps that each takes.
const MINIMIZED_CELLS: usize = 1 << 16;
const MINIMIZE_STEPS: usize = 25;

/// Where the matches that a DFA looks for may begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seeding {
    /// Where the scan does.
    Once,
    /// Anywhere from there on.
    Everywhere,
}

/// How much of a DFA to build.
#[derive(Clone, Copy, Debug)]
pub struct Effort<'a> {
    /// The most states.
    pub states: usize,
    /// For each class, how rare it is in ordinary text, in bits.
    pub rarity: &'a [usize],
}

/// A DFA that reads neighbours, and has an edge for each. In state 0 it reads the one before the
/// position at which the scan begins.
#[derive(Clone, Debug)]
pub struct SearchDfa {
    /// The flags of each state.
    pub flags: Vec<u8>,
    /// For each state and each neighbour, the successor.
    pub next: Vec<State>,
}

impl SearchDfa {
    /// As much of the DFA as `effort` and `budget` allow.
    pub fn new(nfa: &Positions, seeding: Seeding, effort: Effort<'_>, budget: &mut Budget) -> Self {
        let neighbours = nfa.contexts.kind_of.len();
        let mut builder = Builder::new(nfa, seeding);
        let mut queue = Queue::default();
        let mut rows = vec![builder.starts()];
        let mut order = Vec::new();
        rows[0].iter().for_each(|&start| queue.offer(start, 0));
        while let Some((subset, rarity)) = queue.take() {
            if builder.flags(subset) & flag::STOP != 0 {
                continue;
            }
            // The rows of the starts are always built, so that a scan can begin.
            let is_spent = order.len() >= effort.states || budget.is_spent();
            if is_spent && !rows[0].contains(&subset) {
                continue;
            }
            let row = builder.successors(subset);
            _ = budget.spend(std::mem::take(&mut builder.steps) + CELL_STEPS * neighbours);
            for (class, &target) in row.iter().enumerate() {
                queue.offer(target, rarity + effort.rarity.get(class).copied().unwrap_or(0));
            }
            order.push(subset);
            rows.push(row);
        }

        let dfa = Self::numbered(&builder, &order, &rows);
        let cells = dfa.next.len();
        let is_paid = cells <= MINIMIZED_CELLS && budget.spend(MINIMIZE_STEPS * cells).is_ok();
        if is_paid { dfa.minimized() } else { dfa }
    }

    /// Numbers the subsets that have rows in their `order`, from 1. Those that stop, and the
    /// escape, come after them.
    fn numbered(builder: &Builder<'_>, order: &[usize], rows: &[Vec<usize>]) -> Self {
        let mut flags = vec![0];
        let mut number = vec![None; builder.subsets.len()];
        for &subset in order {
            number[subset] = Some(flags.len());
            flags.push(builder.flags(subset));
        }
        let mut escape = None;
        let mut next = rows.concat();
        for target in &mut next {
            let subset = *target;
            *target = *number[subset].get_or_insert_with(|| {
                let mut add = |new: u8| {
                    flags.push(new);
                    flags.len() - 1
                };
                match builder.flags(subset) {
                    stopped if stopped & flag::STOP != 0 => add(stopped),
                    _ => *escape.get_or_insert_with(|| add(flag::STOP | flag::ESCAPE)),
                }
            });
        }
        for stopped in rows.len()..flags.len() {
            next.resize(next.len() + rows[0].len(), stopped);
        }
        SearchDfa { flags, next }
    }

    fn minimized(&self) -> Self {
        let mut automaton = Automaton::empty(self.neighbours());
        for (state, &flags) in self.flags.iter().enumerate() {
            let edge = |(class, &target)| Edge { class, target };
            let edges: Vec<Edge> = self.row(state).iter().enumerate().map(edge).collect();
            automaton.push(flags.into(), &edges);
        }
        let block_of = automaton::equivalence(&automaton);
        let mut number = vec![None; block_of.len()];
        let mut kept = Vec::new();
        for (state, &block) in block_of.iter().enumerate() {
            if number[block].is_none() {
                number[block] = Some(kept.len());
                kept.push(state);
            }
        }
        let targets = kept.iter().flat_map(|&state| self.row(state));
        SearchDfa {
            flags: kept.iter().map(|&state| self.flags[state]).collect(),
            next: targets.filter_map(|&target| number[block_of[target]]).collect(),
        }
    }

    /// The number of neighbours: the classes, invalid bytes and the edge.
    pub fn neighbours(&self) -> usize {
        self.next.len() / self.flags.len()
    }

    /// The successors of `state`.
    pub fn row(&self, state: State) -> &[State] {
        &self.next[state * self.neighbours()..][..self.neighbours()]
    }

    /// Whether some state has a flag.
    pub fn has(&self, flag: u8) -> bool {
        self.flags.iter().any(|flags| flags & flag != 0)
    }

    /// Whether a scan stops within `symbols` of the last match that it sees.
    pub fn overruns_at_most(&self, symbols: usize) -> bool {
        let is_past = |state: State| self.flags[state] & (flag::MATCH | flag::STOP) == 0;
        let matched = (0..self.flags.len()).filter(|&state| self.flags[state] & flag::MATCH != 0);
        let mut past = Automaton::empty(1);
        past.starts = matched.collect();
        for state in 0..self.flags.len() {
            let mut targets: Vec<State> = self.row(state).to_vec();
            targets.retain(|&target| is_past(target));
            targets.dedup();
            let edges: Vec<Edge> =
                targets.iter().map(|&target| Edge { class: 0, target }).collect();
            past.push(ACCEPT, &edges);
        }
        max_len(&automaton::trim(&past)).is_none_or(|most| most < Size::Exactly(symbols as u128))
    }
}

/// Subsets by rarity. Each is taken once.
#[derive(Default)]
struct Queue {
    /// For each rarity, the subsets that were offered with it, and how many have been looked at.
    buckets: Vec<(Vec<usize>, usize)>,
    /// No earlier bucket has any left.
    current: usize,
    /// The least rarity with which each subset was offered.
    least: Vec<usize>,
}

impl Queue {
    fn offer(&mut self, subset: usize, rarity: usize) {
        if subset >= self.least.len() {
            self.least.resize(subset + 1, usize::MAX);
        }
        if rarity < self.least[subset] {
            self.least[subset] = rarity;
            self.buckets.resize(self.buckets.len().max(rarity + 1), (Vec::new(), 0));
            self.buckets[rarity].0.push(subset);
        }
    }

    fn take(&mut self) -> Option<(usize, usize)> {
        loop {
            let (subsets, seen) = self.buckets.get_mut(self.current)?;
            let Some(&subset) = subsets.get(*seen) else {
                self.current += 1;
                continue;
            };
            *seen += 1;
            if self.least[subset] == self.current {
                return Some((subset, self.current));
            }
        }
    }
}

/// A thread: its rank, and its state in the NFA.
///
/// Threads of one rank began together, and lower ranks began earlier. Under [`Rule::First`] the
/// list is in order already, so all that are not of the origin have one rank.
type Thread = (usize, usize);

/// The rank of the origin's threads, and that of the seed.
const ORIGIN: usize = 0;
const SEED: usize = usize::MAX;

/// The key of a subset is its flags, whether it seeds, the kind of the symbol before it, and then
/// its threads.
const HEADER: usize = 3;

struct Builder<'a> {
    nfa: &'a Positions,
    seeding: Seeding,
    subsets: Interner,
    /// For each class, the threads that it leads to from the subset at hand.
    moved: Vec<Vec<Thread>>,
    /// The last round in which each state of the NFA was put in a subset.
    marks: Vec<usize>,
    round: usize,
    key: Vec<usize>,
    /// The work that is not paid for yet.
    steps: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Positions, seeding: Seeding) -> Self {
        Builder {
            nfa,
            seeding,
            subsets: Interner::default(),
            moved: vec![Vec::new(); nfa.contexts.kind_of.len()],
            marks: vec![0; nfa.states()],
            round: 0,
            key: Vec::new(),
            steps: 0,
        }
    }

    fn flags(&self, subset: usize) -> u8 {
        self.subsets.get(subset)[0] as u8
    }

    /// For each neighbour, the subset in which a scan begins after it.
    fn starts(&mut self) -> Vec<usize> {
        let flags = match self.seeding {
            Seeding::Once => 0,
            Seeding::Everywhere => flag::IDLE | flag::ORIGIN,
        };
        let kinds = self.nfa.contexts.kind_of.iter();
        kinds.map(|&kind| self.subsets.intern(&[flags.into(), true.into(), kind])).collect()
    }

    /// The successor of `subset` on each neighbour.
    fn successors(&mut self, subset: usize) -> Vec<usize> {
        let contexts = &self.nfa.contexts;
        let (header, rest) = self.subsets.get(subset).split_at(HEADER);
        let (is_seeded, before) = (header[1] != 0, header[2]);
        let mut threads: Vec<Thread> = rest.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        threads.extend(is_seeded.then_some((SEED, Positions::START)));

        let advance = |after| self.advance(&threads, contexts.between(before, after), after);
        let winners: Vec<Option<usize>> = (0..contexts.kinds).map(advance).collect();
        // Most classes lead nowhere, and those of one kind do so alike.
        let mut nowhere = vec![None; contexts.kinds];
        let mut row = Vec::with_capacity(contexts.kind_of.len());
        for (neighbour, &kind) in contexts.kind_of.iter().enumerate() {
            let is_empty = self.moved[neighbour].is_empty();
            row.push(match nowhere[kind] {
                Some(known) if is_empty => known,
                _ => self.subset(neighbour, kind, is_seeded, winners[kind]),
            });
            if is_empty {
                nowhere[kind] = Some(row[neighbour]);
            }
        }
        row
    }

    /// Moves `threads` over each class of the kind `after`. Gives the rank of the best that can
    /// match before such a class, and leaves out those that are liked less.
    fn advance(&mut self, threads: &[Thread], context: usize, after: usize) -> Option<usize> {
        let nfa = self.nfa;
        let (kind_of, moved) = (&nfa.contexts.kind_of[..], &mut self.moved[..]);
        let mut winner = None;
        for &(rank, state) in threads {
            if winner.is_some() && (nfa.rule == Rule::First || winner != Some(rank)) {
                break;
            }
            for &step in nfa.follow(state, context) {
                if step == MATCH {
                    winner = Some(rank);
                    continue;
                }
                let thread = (rank, nfa.positions[step].state);
                let mut classes = nfa.label(step);
                self.steps += THREAD_STEPS + classes.len();
                while let [class, rest @ ..] = classes {
                    if kind_of[*class] == after {
                        moved[*class].push(thread);
                    }
                    classes = rest;
                }
            }
        }
        winner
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
        let (mut old_rank, mut new_rank) = (origin, ORIGIN);
        let mut rest = &threads[..];
        while let [(rank, state), tail @ ..] = rest {
            // Of two threads in one state, the later can never win.
            if marks[*state] != self.round {
                marks[*state] = self.round;
                if *rank != old_rank && (self.nfa.rule == Rule::Longest || new_rank == ORIGIN) {
                    new_rank += 1;
                }
                old_rank = *rank;
                key.push(new_rank);
                key.push(*state);
            }
            rest = tail;
        }
        threads.clear();
        self.subsets.intern(key)
    }
}
