//! Chooses how a search skips ahead: by the first bytes of a match, or by rarer ones inside it.
//!
//! The bytes just before a match first gets to a bottleneck of its NFA are a factor of every match.

use fa_core::__private::search::{Bottleneck, Cycles, bottlenecks};
use fa_core::__private::{Automaton, Budget, Classes};
use proc_macro2::TokenStream;
use quote::quote;

use super::window::{self, Spellings};
use crate::kernel::filter::{Bytes, Choice, Filter, Path, share};
use crate::tables::{Columns, Statics};

/// The steps to find a window and its filter, and those for each unit of the NFA's size.
const WINDOW_STEPS: usize = 100_000;
const STEPS_PER_EDGE: usize = 40;
/// The most bottlenecks that are ranked, and how many of the best get a window.
const RANKED: usize = 200;
const TRIED: usize = 4;
/// The symbols before a bottleneck that count for its rank.
const DEPTH: usize = 8;

/// What a false hit costs, in cycles, at the start of a match and inside one.
const PREFIX_MISS: f64 = 50.0;
const FACTOR_MISS: f64 = 120.0;
/// The cycles for each byte that are set against a factor that nearly any text can come before.
/// From each hit, all of that is read backwards and forwards again.
const BACKING_UP: f64 = 1.0;
/// A filter that is guessed to cost more cycles than this for each byte is not worth having. The
/// DFA alone takes about 6, but the guesses are rough, and a filter that fails is set aside.
const MAX_COST: f64 = 15.0;

/// The runtime's `Prefilter`.
pub(super) struct Prefilter {
    filter: Filter,
    /// The share of places that it is guessed to pass.
    pub rate: f64,
    /// Every match has one of these where the filter looks.
    pub paths: Vec<Path>,
    /// The bytes that a match can have any number of before a hit.
    repeated: Bytes,
    /// The others that it can have there, and at most how many.
    counted: Bytes,
    reach: u32,
}

impl Prefilter {
    /// The best for a trimmed NFA that has all matches, if any is good and can be afforded. If
    /// it `must_lead`, its hits are where matches begin.
    pub(super) fn new(
        nfa: &Automaton,
        classes: &Classes,
        columns: &Columns,
        must_lead: bool,
        budget: &mut Budget,
    ) -> Option<Self> {
        if nfa.starts.iter().all(|&start| nfa.accepts(start)) {
            return None;
        }
        let window_steps = WINDOW_STEPS + STEPS_PER_EDGE * nfa.size();
        budget.spend(3 * window_steps).ok()?;
        let spellings = &Spellings::new(classes, columns);
        let paths = window::after_start(nfa, spellings);
        let probes = Choice::of_probes(paths.clone());
        let Choice { filter, rate } = probes.or_span(&window::growing_sets(nfa, spellings));
        let mut least_cost = filter.cost() + rate * PREFIX_MISS;
        let (repeated, counted) = Default::default();
        let mut best = Prefilter { filter, rate, paths, repeated, counted, reach: 0 };

        for bottleneck in promising(nfa, classes) {
            if must_lead || budget.spend(window_steps).is_err() {
                break;
            }
            let approach = bottleneck.approach(nfa);
            let paths = window::before_end(&approach, spellings);
            let choice = Choice::of_probes(paths.clone());
            let cost = choice.filter.cost() + choice.rate * FACTOR_MISS;
            if cost >= 0.8 * least_cost {
                continue;
            }
            let factor = Self::at_end_of(&approach, paths, choice, spellings);
            let cost = cost + if factor.repeated.is_wide() { BACKING_UP } else { 0.0 };
            if cost < 0.8 * least_cost {
                (least_cost, best) = (cost, factor);
            }
        }
        (least_cost < MAX_COST).then_some(best)
    }

    /// The factor that is one of `paths`, at the end of the words of `approach`.
    fn at_end_of(
        approach: &Automaton,
        paths: Vec<Path>,
        choice: Choice,
        spellings: &Spellings,
    ) -> Self {
        let (Choice { filter, rate }, len) = (choice, paths[0].len());
        let Cycles { inside, outside, most_outside } = Cycles::of(approach);
        let bytes = |paths: &[Path]| {
            paths.iter().flatten().fold(Bytes::default(), |all, &set| all.union(set))
        };
        let repeated = bytes(&spellings.of(&inside));
        let outside = spellings.of(&outside);
        let widest = outside.last().map_or(1, Vec::len);
        // With no cycle, the factor itself is known to be among the symbols that were counted.
        let reach = most_outside * widest - if inside.is_empty() { len } else { 0 };
        let counted = bytes(&outside).without(repeated);
        Prefilter { filter, rate, paths, repeated, counted, reach: reach as u32 }
    }

    /// Whether a match can have something before a hit.
    pub(super) fn is_inner(&self) -> bool {
        self.reach > 0 || self.repeated != Bytes::default()
    }

    pub(super) fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (filter, is_inner, reach) = (self.filter.value(statics), self.is_inner(), self.reach);
        let repeated = statics.data(&self.repeated.laid_out());
        let counted = statics.data(&self.counted.laid_out());
        quote! {
            __fa::Prefilter { filter: #filter, is_inner: #is_inner, repeated: *#repeated, counted: *#counted, reach: #reach }
        }
    }
}

/// The few bottlenecks that have the rarest symbols before them.
fn promising(nfa: &Automaton, classes: &Classes) -> Vec<Bottleneck> {
    /// Past so many states, the symbols before them are not worth looking at.
    const MAX_STATES: usize = 256;
    let incoming = nfa.incoming();
    // In bits.
    let rarity = |class| ((1.0 / share(classes.members(class))) as usize).max(1).ilog2() as usize;
    let rarities: Vec<usize> = (0..classes.len()).map(rarity).collect();
    let score = |bottleneck: Bottleneck| {
        let mut states = match bottleneck {
            Bottleneck::State(state) => vec![state],
            Bottleneck::Class(class) => return rarities[class],
            Bottleneck::Acceptance => (0..nfa.len()).filter(|&state| nfa.accepts(state)).collect(),
        };
        let mut bits = 0;
        for _ in 0..DEPTH {
            if states.len() > MAX_STATES || states.contains(&nfa.starts[0]) {
                break;
            }
            let edges = states.iter().flat_map(|&state| incoming.edges(state));
            bits += edges.clone().map(|edge| rarities[edge.class]).min().unwrap_or(0);
            states = edges.map(|edge| edge.target).collect();
            states.sort_unstable();
            states.dedup();
        }
        bits
    };
    // Of a long chain, both ends are looked at.
    let mut all = bottlenecks(nfa);
    if all.len() > RANKED {
        all.drain(RANKED / 2..all.len() - RANKED / 2);
    }
    all.sort_by_key(|&bottleneck| std::cmp::Reverse(score(bottleneck)));
    all.truncate(TRIED);
    all
}
