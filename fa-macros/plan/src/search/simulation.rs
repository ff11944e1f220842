//! The tables of a search's simulation.

use fa_core::__private::search::{MATCH, Positions, Rule};
use fa_core::__private::{Budget, Limit};
use fa_parse::report::counted;
use proc_macro2::Literal;
use quote::quote;

use super::liveness::{self, LiveDfa};
use super::moves::Moves;
use crate::tables::{Columns, Definition, Statics, encode, number, option};

/// The steps to cover one edge with moves.
const STEPS_PER_EDGE: usize = 24;
/// The steps to write out one word of a table, and one move in both directions.
const STEPS_PER_WORD: usize = 24;
const STEPS_PER_MOVE: usize = 120;

/// The runtime's `Simulation`. Each table of sets has them end to end.
pub(super) struct Simulation {
    pub moves: Moves,
    /// For each column, the positions that read it.
    pub reads: Vec<u64>,
    /// The kind of each column.
    pub kinds: Vec<usize>,
    pub kind_count: usize,
    /// The context of each pair of kinds.
    contexts: Vec<usize>,
    /// For each context, the positions with which a match can begin, those after which it can end,
    /// and whether it can be empty.
    starts: Vec<u64>,
    ends: Vec<u64>,
    empty: Vec<u8>,
    order: Option<Order>,
    live_dfa: Option<LiveDfa>,
}

/// The runtime's `Order`.
struct Order {
    lists: Vec<usize>,
    /// The index of a word, and some of its positions.
    entries: Vec<(u32, u64)>,
}

impl Simulation {
    pub(super) fn new(
        nfa: &Positions,
        columns: &Columns,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let contexts = &nfa.contexts;
        if contexts.count.max(contexts.kinds) > usize::from(u16::MAX) {
            return Err(Limit::NfaSize);
        }
        budget.spend(STEPS_PER_EDGE * nfa.edge_count())?;
        let moves = Moves::new(nfa);
        let words = moves.words;
        let sets = columns.len() + 1 + 2 * contexts.count;
        budget.spend(STEPS_PER_MOVE * moves.len() + STEPS_PER_WORD * sets * words)?;

        let insert = |sets: &mut [u64], set: usize, position: usize| {
            let bit = moves.bits[position];
            sets[set * words + bit / 64] |= 1 << (bit % 64);
        };
        let mut reads = vec![0; (columns.len() + 1) * words];
        let mut ends = vec![0; contexts.count * words];
        for (index, position) in nfa.positions.iter().enumerate() {
            for &class in nfa.label(index) {
                insert(&mut reads, columns.of_class(class), index);
            }
            for context in 0..contexts.count {
                if nfa.follow(position.state, context).contains(&MATCH) {
                    insert(&mut ends, context, index);
                }
            }
        }
        let mut starts = vec![0; contexts.count * words];
        let mut empty = vec![0; contexts.count];
        for (context, empty) in empty.iter_mut().enumerate() {
            for &step in nfa.follow(Positions::START, context) {
                match step {
                    MATCH => *empty = 1,
                    position => insert(&mut starts, context, position),
                }
            }
        }
        Ok(Simulation {
            reads,
            kinds: columns.neighbours().iter().map(|&each| contexts.kind_of[each]).collect(),
            kind_count: contexts.kinds,
            contexts: contexts.of_pair.clone(),
            starts,
            ends,
            empty,
            order: (nfa.rule == Rule::First).then(|| Order::new(nfa, &moves)),
            moves,
            live_dfa: None,
        })
    }

    /// Adds a DFA of the live sets, if `reserve` can pay for one.
    pub(super) fn with_live_dfa(self, max_states: usize, reserve: &mut Budget) -> Self {
        let dfa =
            reserve.attempt(liveness::MAX_STEPS, |budget| LiveDfa::new(&self, max_states, budget));
        Simulation { live_dfa: dfa.ok().flatten().flatten(), ..self }
    }

    /// The positions after which `set` or the end of a match can come, at a place between
    /// neighbours of two kinds.
    pub(super) fn leading_to(&self, set: &[u64], before: usize, after: usize) -> Vec<u64> {
        let context = self.contexts[before * self.kind_count + after];
        let mut leading = self.ends[context * set.len()..][..set.len()].to_vec();
        self.moves.add_sources(context, set, &mut leading);
        leading
    }

    pub(super) fn summary(&self) -> String {
        let positions = counted(self.moves.bits.len(), "position");
        let dfa = self.live_dfa.as_ref().map(|dfa| format!(" with a {}", dfa.summary()));
        format!("simulation of {positions}{}", dfa.unwrap_or_default())
    }

    pub(super) fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let Definition { ty: moves_type, value: moves } =
            self.moves.definition(&self.starts, &self.ends, statics);
        let Definition { ty: liveness_type, value: liveness } = match &self.live_dfa {
            Some(dfa) => dfa.definition(statics),
            None => liveness::live_sets(self.moves.words),
        };
        let words = number(self.moves.words);
        let [reads, starts, ends] =
            [&self.reads, &self.starts, &self.ends].map(|table| sets(table, statics));
        let kinds = statics.data(&encode(&self.kinds, 2));
        let kind_count = number(self.kind_count);
        let contexts = statics.data(&encode(&self.contexts, 2));
        let empty = statics.data(&self.empty);
        let order = option(self.order.as_ref().map(|order| {
            let lists = statics.data(&encode(&order.lists, 4));
            let mut entries = Vec::new();
            for (word, positions) in &order.entries {
                entries.extend(word.to_le_bytes());
                entries.extend(positions.to_le_bytes());
            }
            let entries = statics.data(&entries);
            quote!(__fa::Order { lists: #lists, entries: #entries })
        }));
        Definition {
            ty: quote!(__fa::Simulation<#moves_type, #liveness_type, #words>),
            value: quote! {
                __fa::Simulation {
                    moves: #moves,
                    liveness: #liveness,
                    reads: #reads,
                    kinds: #kinds,
                    kind_count: #kind_count,
                    contexts: #contexts,
                    starts: #starts,
                    ends: #ends,
                    empty: #empty,
                    order: #order,
                }
            },
        }
    }
}

/// A table of sets.
pub(super) fn sets(words: &[u64], statics: &mut Statics<'_>) -> Literal {
    statics.data(words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().as_flattened())
}

impl Order {
    fn new(nfa: &Positions, moves: &Moves) -> Self {
        let mut entries: Vec<(u32, u64)> = Vec::new();
        let mut firsts = Vec::new();
        for list in &nfa.lists {
            let first = entries.len();
            firsts.push(first);
            for &step in list {
                let (word, bit) = match step {
                    MATCH => (0, 0),
                    position => {
                        (moves.bits[position] as u32 / 64, 1 << (moves.bits[position] % 64))
                    }
                };
                match entries[first..].last_mut() {
                    Some((last, positions)) if *last == word && *positions < bit => {
                        *positions |= bit
                    }
                    _ => entries.push((word, bit)),
                }
            }
        }
        // The start comes first, and then each bit.
        let contexts = nfa.contexts.count;
        let mut states =
            vec![Positions::START; 1 + moves.bits.iter().max().map_or(0, |bit| bit + 1)];
        for (position, &bit) in nfa.positions.iter().zip(&moves.bits) {
            states[1 + bit] = position.state;
        }
        let lists = states.iter().flat_map(|&state| &nfa.list_of[state * contexts..][..contexts]);
        Order { lists: lists.map(|&list| firsts[list]).collect(), entries }
    }
}
