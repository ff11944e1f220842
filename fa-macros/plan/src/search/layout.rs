//! Where the positions are put in a set, which decides how many moves it takes.
//!
//! In a row, positions that are near each other share a word. Dealt out to the words in turn, a
//! chain never carries a bit from the end of one word to the start of the next. And if the number
//! of words is a multiple of the length of a repetition's body, each word holds one place of the
//! body in many copies, so that one move does the work of all those.

use fa_core::__private::search::{MATCH, Positions};

/// The most words to which positions are dealt out.
pub(super) const MAX_DEALT_WORDS: usize = 64;
/// With more edges than this, the number of words is not searched for.
const MAX_SEARCHED_EDGES: usize = 30_000;
/// A word costs as much as so many pairs of words with edges between them.
const WORD_COST: usize = 2;

/// A bit for each position.
pub(super) struct Layout {
    /// The words in a set.
    pub words: usize,
    pub bits: Vec<usize>,
}

impl Layout {
    /// Those that are worth trying. The first is the row.
    pub(super) fn candidates(nfa: &Positions) -> Vec<Self> {
        let count = nfa.positions.len();
        let fewest = count.div_ceil(64).max(1);
        let dealt = |words: usize| {
            let bit = |position: usize| 64 * (position % words) + position / words;
            Layout { words, bits: (0..count).map(bit).collect() }
        };
        let mut all = vec![Layout { words: fewest, bits: (0..count).collect() }];
        if (2..=MAX_DEALT_WORDS).contains(&fewest) {
            all.push(dealt(fewest));
            all.extend(period(nfa, fewest).map(dealt));
        }
        all
    }
}

/// The number of words past the `fewest` that leaves the fewest pairs of them with edges, if any
/// leaves fewer.
fn period(nfa: &Positions, fewest: usize) -> Option<usize> {
    if nfa.edge_count() > MAX_SEARCHED_EDGES {
        return None;
    }
    let mut edges = Vec::new();
    for (source, position) in nfa.positions.iter().enumerate() {
        for context in 0..nfa.contexts.count {
            let targets = nfa.follow(position.state, context).iter();
            edges
                .extend(targets.filter(|&&target| target != MATCH).map(|&target| (source, target)));
        }
    }
    let cost = |words: usize| {
        let mut targets = [0_u64; MAX_DEALT_WORDS];
        let mut rest = &edges[..];
        while let [(source, target), tail @ ..] = rest {
            targets[*source % words] |= 1 << (*target % words);
            rest = tail;
        }
        let pairs: u32 = targets.iter().map(|row| row.count_ones()).sum();
        pairs as usize + WORD_COST * words
    };
    let most = MAX_DEALT_WORDS.min(2 * fewest + 8);
    (fewest..=most).min_by_key(|&words| cost(words)).filter(|&words| words != fewest)
}
