//! The tables of a search's simulation.

use fa_core::__private::search::{MATCH, Positions, Rule};
use fa_core::__private::{Budget, Interner, Limit, sort_by_key};
use proc_macro2::TokenStream;
use quote::quote;

use super::neighbours;
use crate::report::counted;
use crate::tables::{Columns, Definition, Statics, encode, number, option};

/// The steps to turn one edge around, or to lay it out in one direction.
pub(super) const STEPS_PER_EDGE: usize = 8;
/// The steps to write out one word of a table.
const STEPS_PER_WORD: usize = 24;

/// The words of stack for checkpoints, and the least and the most slots that they make.
const CHECKPOINT_WORDS: usize = 1024;
const MIN_SLOTS: usize = 10;
const MAX_SLOTS: usize = 128;
/// The most shifts in one context and direction, besides that to the neighbour.
const MAX_SHIFTS: usize = 4;
/// The furthest that a shift goes.
const MAX_DISTANCE: isize = 63;

/// The runtime's `Simulation`.
pub(super) struct Simulation {
    positions: usize,
    /// For each column, the set of the positions that read it.
    reads: Vec<u64>,
    /// The kind of each column.
    kinds: Vec<usize>,
    kind_count: usize,
    /// The context of each pair of kinds.
    contexts: Vec<usize>,
    forward: Vec<Edges>,
    backward: Vec<Edges>,
    order: Option<Order>,
}

/// The runtime's `Edges`.
struct Edges {
    empty: bool,
    starts: Vec<u64>,
    /// The sets of the sources of the edges that go no distance, one position on, and then each of
    /// `distances`.
    shifts: Vec<Vec<u64>>,
    distances: Vec<isize>,
    jumping: Vec<u64>,
    /// For each word, its first jump in the low half, and one past its last in the high half.
    ranges: Vec<u64>,
    /// The sources, the word of the targets, and the targets of each jump.
    jumps: Vec<[u64; 3]>,
}

/// The runtime's `Order`.
struct Order {
    lists: Vec<usize>,
    entries: Vec<usize>,
}

fn words(positions: usize) -> usize {
    positions.div_ceil(64).max(1)
}

fn insert(set: &mut [u64], position: usize) {
    set[position / 64] |= 1 << (position % 64);
}

impl Simulation {
    pub(super) fn new(
        nfa: &Positions,
        columns: &Columns,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let contexts = &nfa.contexts;
        let words = words(nfa.positions.len());
        if contexts.count.max(contexts.kinds) > usize::from(u16::MAX) {
            return Err(Limit::NfaSize);
        }
        let sets = columns.len() + 2 * contexts.count * (5 + MAX_SHIFTS);
        budget.spend(3 * STEPS_PER_EDGE * nfa.edge_count() + STEPS_PER_WORD * sets * words)?;
        let mut reads = vec![0; (columns.len() + 1) * words];
        for position in 0..nfa.positions.len() {
            for &class in nfa.label(position) {
                insert(&mut reads[columns.of_class(class) * words..], position);
            }
        }
        let mut edges = |nfa: &Positions, step: isize| -> Result<Vec<Edges>, Limit> {
            let all: Vec<_> = (0..contexts.count).map(|c| Edges::new(nfa, c, step)).collect();
            let jumps: usize = all.iter().map(|edges| edges.jumps.len()).sum();
            budget.spend(3 * STEPS_PER_WORD * jumps).map(|()| all)
        };
        Ok(Simulation {
            positions: nfa.positions.len(),
            reads,
            kinds: neighbours(columns).iter().map(|&each| contexts.kind_of[each]).collect(),
            kind_count: contexts.kinds,
            contexts: contexts.of_pair.clone(),
            forward: edges(nfa, 1)?,
            backward: edges(&nfa.reversed(), -1)?,
            order: (nfa.rule == Rule::First).then(|| Order::new(nfa)),
        })
    }

    pub(super) fn summary(&self) -> String {
        format!("simulation of {}", counted(self.positions, "position"))
    }

    pub(super) fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let words = words(self.positions);
        let slots = number((CHECKPOINT_WORDS / (words + 1)).clamp(MIN_SLOTS, MAX_SLOTS));
        let words = number(words);
        let reads = statics.data(&encode_words(&self.reads));
        let kinds = statics.data(&encode(&self.kinds, 2));
        let kind_count = number(self.kind_count);
        let contexts = statics.data(&encode(&self.contexts, 2));
        let forward: Vec<_> = self.forward.iter().map(|edges| edges.value(statics)).collect();
        let backward: Vec<_> = self.backward.iter().map(|edges| edges.value(statics)).collect();
        let order = option(self.order.as_ref().map(|order| {
            let lists = statics.data(&encode(&order.lists, 4));
            let entries = statics.data(&encode(&order.entries, 4));
            quote!(__fa::Order { lists: #lists, entries: #entries })
        }));
        Definition {
            ty: quote!(__fa::Simulation<#words, #slots>),
            value: quote! {
                __fa::Simulation {
                    reads: #reads,
                    kinds: #kinds,
                    kind_count: #kind_count,
                    contexts: #contexts,
                    forward: &[#(#forward),*],
                    backward: &[#(#backward),*],
                    order: #order,
                }
            },
        }
    }
}

impl Edges {
    /// The edges of `nfa` in one context. Its neighbouring position is `step` away.
    fn new(nfa: &Positions, context: usize, step: isize) -> Self {
        let words = words(nfa.positions.len());
        let follow = |source: usize| nfa.follow(nfa.positions[source].state, context);
        let distances = common_distances(nfa.positions.len(), follow, step);
        let mut shift_of = vec![None; 2 * MAX_DISTANCE as usize + 1];
        for (index, &distance) in [0, step].iter().chain(&distances).enumerate() {
            shift_of[(distance + MAX_DISTANCE) as usize] = Some(index);
        }
        let starts = nfa.follow(Positions::START, context);
        let mut edges = Edges {
            empty: starts.contains(&MATCH),
            starts: vec![0; words],
            shifts: vec![vec![0; words]; 2 + distances.len()],
            distances,
            jumping: vec![0; words],
            ranges: Vec::new(),
            jumps: Vec::new(),
        };
        for &start in starts.iter().filter(|&&start| start != MATCH) {
            insert(&mut edges.starts, start);
        }

        // Sources in one word that have the same targets in another share a jump.
        let mut far = vec![0; words];
        for word in 0..words {
            let first = edges.jumps.len();
            let mut known = Interner::default();
            for source in 64 * word..nfa.positions.len().min(64 * word + 64) {
                let mut far_words = Vec::new();
                for &target in follow(source).iter().filter(|&&target| target != MATCH) {
                    match distance_index(source, target).and_then(|index| shift_of[index]) {
                        Some(shift) => insert(&mut edges.shifts[shift], source),
                        None => {
                            far_words.extend((far[target / 64] == 0).then_some(target / 64));
                            insert(&mut far, target);
                        }
                    }
                }
                for far_word in far_words {
                    let targets = std::mem::take(&mut far[far_word]);
                    let key = [far_word, targets as u32 as usize, (targets >> 32) as usize];
                    let index = first + known.intern(&key);
                    if index == edges.jumps.len() {
                        edges.jumps.push([0, far_word as u64, targets]);
                    }
                    edges.jumps[index][0] |= 1 << (source % 64);
                    insert(&mut edges.jumping, source);
                }
            }
            edges.ranges.push(first as u64 | (edges.jumps.len() as u64) << 32);
        }
        edges
    }

    fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let Edges { empty, starts, shifts, distances, jumping, ranges, jumps } = self;
        let rows = [starts, &shifts[0], &shifts[1], jumping, ranges].map(Vec::as_slice).concat();
        let rows = statics.data(&encode_words(&rows));
        let distances = distances.iter().map(|&distance| distance as i8);
        let shifts = statics.data(&encode_words(&shifts[2..].concat()));
        let jumps = statics.data(&encode_words(jumps.as_flattened()));
        quote! {
            __fa::Edges { empty: #empty, rows: #rows, distances: &[#(#distances),*], shifts: #shifts, jumps: #jumps }
        }
    }
}

/// The distance of an edge plus `MAX_DISTANCE`, if a shift can go so far.
fn distance_index(source: usize, target: usize) -> Option<usize> {
    let is_near = target.abs_diff(source) <= MAX_DISTANCE as usize;
    is_near.then(|| target + MAX_DISTANCE as usize - source)
}

/// The distances, other than 0 and `step`, of so many edges that a shift is cheaper than jumps.
fn common_distances<'a>(
    positions: usize,
    follow: impl Fn(usize) -> &'a [usize],
    step: isize,
) -> Vec<isize> {
    let mut counts: Vec<_> = (-MAX_DISTANCE..=MAX_DISTANCE).map(|distance| (distance, 0)).collect();
    for source in 0..positions {
        for index in follow(source).iter().filter_map(|&target| distance_index(source, target)) {
            counts[index].1 += 1;
        }
    }
    let worthwhile = 2 + 2 * words(positions);
    counts.retain(|&(distance, count)| distance != 0 && distance != step && count > worthwhile);
    sort_by_key(&mut counts, |&(_, count)| usize::MAX - count);
    counts.into_iter().take(MAX_SHIFTS).map(|(distance, _)| distance).collect()
}

impl Order {
    fn new(nfa: &Positions) -> Self {
        let mut entries = Vec::new();
        let mut firsts = Vec::new();
        for list in &nfa.lists {
            firsts.push(entries.len());
            entries.extend_from_slice(list);
        }
        let states = nfa.positions.iter().map(|position| position.state);
        let mut lists = Vec::new();
        for state in [Positions::START].into_iter().chain(states) {
            let of_state = &nfa.list_of[state * nfa.contexts.count..][..nfa.contexts.count];
            lists.extend(of_state.iter().map(|&list| firsts[list]));
        }
        Order { lists, entries }
    }
}

fn encode_words(words: &[u64]) -> Vec<u8> {
    words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().into_flattened()
}
