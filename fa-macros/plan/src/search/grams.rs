//! The grams by which a set of patterns knows which of them to search for.

use proc_macro2::TokenStream;
use quote::quote;

use super::Searcher;
use crate::kernel::filter::{Bytes, Path};
use crate::tables::{Statics, encode};

/// So many patterns are dealt with in one pass.
pub(super) const GROUP: usize = 2048;
/// The bytes of a gram, and the most grams of one pattern.
const LEN: usize = 4;
const MAX_GRAMS: usize = 256;
/// With fewer patterns that have grams, their own prefilters are faster than a pass.
const MIN_PATTERNS: usize = 8;
/// There are so many hashes for each gram, up to a limit.
const HASHES_PER_GRAM: usize = 16;
const MAX_HASHES: usize = 1 << 15;

/// The runtime's `Grams`.
pub(super) struct Grams {
    always: Vec<u8>,
    heads: Vec<usize>,
    entries: Vec<u8>,
}

impl Grams {
    pub(super) fn new(searchers: &[&Searcher]) -> Self {
        let mut room = usize::from(u16::MAX);
        let mut of_searcher = |searcher: &&Searcher| {
            let grams = rarest(&searcher.prefilter.as_ref()?.paths)?;
            room = room.checked_sub(grams.len())?;
            Some(grams)
        };
        let mut all: Vec<Option<Vec<u32>>> = searchers.iter().map(&mut of_searcher).collect();
        if all.iter().flatten().count() < MIN_PATTERNS {
            all.fill(None);
        }
        let mut always = vec![0; 8 * all.len().div_ceil(64)];
        let mut pairs = Vec::new();
        for (pattern, grams) in all.iter().enumerate() {
            always[pattern / 8] |= u8::from(grams.is_none()) << (pattern % 8);
            pairs.extend(grams.iter().flatten().map(|&gram| (gram, pattern)));
        }
        if pairs.is_empty() {
            return Grams { always, heads: Vec::new(), entries: Vec::new() };
        }

        let mut heads =
            vec![0; (HASHES_PER_GRAM * pairs.len()).next_power_of_two().min(MAX_HASHES)];
        let shift = u32::BITS - heads.len().ilog2();
        let hash = |gram: u32| (gram.wrapping_mul(0x9E37_79B1) >> shift) as usize;
        pairs.sort_by_key(|&(gram, _)| hash(gram));
        let mut entries = Vec::new();
        for same in pairs.chunk_by(|a, b| hash(a.0) == hash(b.0)) {
            heads[hash(same[0].0)] = entries.len() / 6 + 1;
            for (index, &(gram, pattern)) in same.iter().enumerate() {
                entries.extend(gram.to_le_bytes());
                entries
                    .extend((2 * pattern as u16 + u16::from(index + 1 < same.len())).to_le_bytes());
            }
        }
        Grams { always, heads, entries }
    }

    pub(super) fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let [always, heads, entries] =
            [&self.always, &encode(&self.heads, 2), &self.entries].map(|table| statics.data(table));
        quote!(__fa::Grams { always: #always, heads: #heads, entries: #entries })
    }
}

/// For each of `paths`, the grams at the offset where they are guessed to be rarest, unless those are
/// too many.
fn rarest(paths: &[Path]) -> Option<Vec<u32>> {
    let mut all = Vec::new();
    for path in paths {
        let frequencies: Vec<f64> = path.iter().map(|set| set.frequency(*set)).collect();
        let frequency = |&offset: &usize| frequencies[offset..][..LEN].iter().product::<f64>();
        let offsets = 0..=path.len().checked_sub(LEN)?;
        let offset = offsets.min_by(|a, b| frequency(a).total_cmp(&frequency(b)))?;
        all.extend(spelled(&path[offset..][..LEN])?);
    }
    all.sort_unstable();
    all.dedup();
    (all.len() <= MAX_GRAMS).then_some(all)
}

/// The grams that have a byte of each of `sets`.
fn spelled(sets: &[Bytes]) -> Option<Vec<u32>> {
    let mut grams = vec![0];
    for set in sets.iter().rev() {
        let mut bytes: Vec<u32> = set.iter().map(|byte| u32::from(byte | 0x20)).collect();
        bytes.sort_unstable();
        bytes.dedup();
        if grams.len() * bytes.len() > MAX_GRAMS {
            return None;
        }
        grams =
            grams.iter().flat_map(|gram| bytes.iter().map(move |byte| gram << 8 | byte)).collect();
    }
    Some(grams)
}
