//! The filter kernel, with which a search skips to the places that look like part of a match.
//!
//! It applies where every match has some bytes at known distances from each other. Of the three
//! kinds of filter, that is chosen which is guessed to cost least on ordinary text.

use fa_core::__private::SymbolSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::byte_set::{self, ByteSet};
use crate::tables::Statics;

/// A filter looks at no more bytes than this.
pub const MAX_LEN: usize = 16;
/// The offsets that each kind probes, and the patterns that it tells apart.
const BITS_PROBES: usize = 3;
const BUCKET_PROBES: usize = 4;
const BUCKETS: usize = 8;
/// What a pass is taken to cost, in cycles. Real text is far less random than the guesses, so this
/// is more than a pass does cost.
const PASS: f64 = 400.0;
/// Bytes that make up more of a text than this come next to nearly all others, so they rule out nothing.
const COMMON: f64 = 0.5;
/// The cycles for each byte that a filter for a span takes.
const SPAN_COST: f64 = 0.4;
/// A set with more of a text than this has both words and blanks, whose runs are far longer than by chance.
const MAX_SPAN_SHARE: f64 = 0.75;

/// One of the runtime's filters.
pub enum Filter {
    /// For each offset, the bits that count and a byte that has them right.
    Bits { offsets: Vec<u8>, masks: Vec<u8>, bytes: Vec<u8> },
    /// For each offset, a bit for each bucket that allows each low nibble, then each high one.
    Buckets { offsets: Vec<u8>, nibbles: Vec<[u8; 32]> },
    /// So many bytes in a row that are in a set.
    Span { set: Bytes, len: u8 },
}

impl Filter {
    /// In cycles for each byte.
    pub fn cost(&self) -> f64 {
        match self {
            Filter::Bits { .. } => 0.1,
            Filter::Buckets { .. } => 0.24,
            Filter::Span { .. } => SPAN_COST,
        }
    }

    pub fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        match self {
            Filter::Bits { offsets, masks, bytes } => {
                let [offsets, masks, bytes] =
                    [offsets, masks, bytes].map(|array| statics.data(array));
                quote!(__fa::Filter::Bits(__fa::Bits { offsets: *#offsets, masks: *#masks, bytes: *#bytes }))
            }
            Filter::Buckets { offsets, nibbles } => {
                let (offsets, nibbles) =
                    (statics.data(offsets), statics.data(nibbles.as_flattened()));
                quote!(__fa::Filter::Buckets(__fa::Buckets { offsets: *#offsets, nibbles: *#nibbles }))
            }
            Filter::Span { set, len } => {
                let set = statics.data(&set.laid_out());
                quote!(__fa::Filter::Span(__fa::Span { set: *#set, len: #len }))
            }
        }
    }
}

/// A filter, and the share of positions that it is guessed to pass.
pub struct Choice {
    pub filter: Filter,
    pub rate: f64,
}

impl Choice {
    fn total(&self) -> f64 {
        self.filter.cost() + PASS * self.rate
    }

    fn or(self, other: Choice) -> Choice {
        if other.total() < self.total() { other } else { self }
    }

    /// The best filter that probes some offsets, for `paths` of one length.
    pub fn of_probes(paths: Vec<Path>) -> Self {
        let buckets = buckets(paths);
        let mut joined = Path::new();
        buckets.iter().for_each(|path| widen(&mut joined, path));
        let all: Vec<u8> = (0..joined.len() as u8).collect();
        let frequencies = |path: &Path| -> Vec<f64> {
            path.iter().zip(&joined).map(|(set, &all)| set.frequency(all)).collect()
        };

        let (offsets, rate) =
            probes(all.clone(), &Vec::from_iter(buckets.iter().map(frequencies)), BUCKET_PROBES);
        let nibbles = offsets.iter().map(|&offset| nibbles(&buckets, offset.into())).collect();
        let any = Choice { filter: Filter::Buckets { offsets, nibbles }, rate };

        let common: Vec<(u8, u8)> = joined.iter().map(|set| set.common_bits()).collect();
        let passing = common.iter().map(|&(mask, byte)| Bytes::with_bits(mask, byte)).collect();
        let (offsets, rate) = probes(all, &[frequencies(&passing)], BITS_PROBES);
        let (masks, bytes) = offsets.iter().map(|&offset| common[usize::from(offset)]).unzip();
        Choice { filter: Filter::Bits { offsets, masks, bytes }, rate }.or(any)
    }

    /// This, or a better filter for a span, where each match begins with `n` bytes that are all in
    /// the `n`th of `sets`.
    pub fn or_span(self, sets: impl FnOnce() -> Path) -> Self {
        if self.total() <= SPAN_COST {
            return self;
        }
        let span = |(&set, len): (&Bytes, u8)| {
            // The hits of one run are all dealt with at once.
            let frequency = set.frequency(set);
            let rate = frequency.powi(len.into()) * (1.0 - frequency).max(frequency.powi(8));
            Choice { filter: Filter::Span { set, len }, rate }
        };
        sets()
            .iter()
            .take_while(|set| set.ascii_share() < MAX_SPAN_SHARE)
            .zip(1..)
            .skip(BUCKET_PROBES)
            .map(span)
            .fold(self, Choice::or)
    }
}

/// Joins `paths` into a few. Those that begin alike share one.
fn buckets(mut paths: Vec<Path>) -> Vec<Path> {
    // A bucket allows each of its low nibbles with each high one, so a set is exact if it has one row.
    let by_rows = |path: &Path| {
        let rows = (0..16).map(|high| path[0].within(16 * high, 16 * high + 15));
        let rows = rows.filter(|&row| row != Bytes::default());
        Vec::from_iter(rows.map(|row| [&[row], &path[1..]].concat()))
    };
    if paths.len() < BUCKETS && paths[0].len() < BUCKET_PROBES {
        let split: Vec<Path> = paths.iter().flat_map(by_rows).collect();
        paths = if split.len() <= BUCKETS { split } else { paths };
    }
    for offset in (0..paths[0].len()).rev() {
        paths.sort_by_key(|path| path[offset].iter().next().unwrap_or_default());
    }
    paths.dedup();
    let mut buckets = vec![Path::new(); paths.len().min(BUCKETS)];
    for (index, path) in paths.iter().enumerate() {
        let bucket = index * buckets.len() / paths.len();
        widen(&mut buckets[bucket], path);
    }
    buckets
}

/// So many of `offsets`, picked greedily, and their rate of passes. If there are too few, the last is
/// repeated.
fn probes(mut offsets: Vec<u8>, frequencies: &[Vec<f64>], count: usize) -> (Vec<u8>, f64) {
    let mut chosen: Vec<u8> = Vec::new();
    // For each bucket, the share of positions that fit it at the chosen offsets.
    let mut rates = vec![1.0; frequencies.len()];
    while chosen.len() < count {
        let with = |offset: u8| -> Vec<f64> {
            // Neighbouring bytes go together more often than chance has it.
            let is_next_to_one = chosen.iter().any(|&other| offset.abs_diff(other) == 1);
            let bias = if is_next_to_one { 2.0 } else { 1.0 };
            let shares = frequencies.iter().map(|each| bias * each[usize::from(offset)]);
            rates
                .iter()
                .zip(shares)
                .map(|(rate, share)| if share < COMMON { rate * share } else { *rate })
                .collect()
        };
        let options = offsets.iter().map(|&offset| (with(offset).iter().sum::<f64>(), offset));
        let Some((_, offset)) = options.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        rates = with(offset);
        offsets.retain(|&other| other != offset);
        chosen.insert(chosen.partition_point(|&other| other < offset), offset);
    }
    chosen.resize(count, chosen[chosen.len() - 1]);
    (chosen, rates.iter().sum::<f64>().min(1.0))
}

fn nibbles(buckets: &[Path], offset: usize) -> [u8; 32] {
    let mut nibbles = [0; 32];
    for (bucket, path) in buckets.iter().enumerate() {
        for byte in path[offset].iter().map(usize::from) {
            nibbles[byte % 16] |= 1 << bucket;
            nibbles[16 + byte / 16] |= 1 << bucket;
        }
    }
    nibbles
}

/// A set of bytes for each offset.
pub type Path = Vec<Bytes>;

/// Lets `path` also allow all that `other` does.
pub fn widen(path: &mut Path, other: &[Bytes]) {
    path.resize(other.len(), Bytes::default());
    for (set, &more) in path.iter_mut().zip(other) {
        *set = set.union(more);
    }
}

/// A set of bytes, with a bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bytes {
    ascii: u128,
    high: u128,
}

impl Bytes {
    pub fn range(first: u8, last: u8) -> Self {
        let between = |base: u32| {
            let from = |byte: u32| u128::MAX.checked_shl(byte.saturating_sub(base)).unwrap_or(0);
            from(first.into()) & !from(u32::from(last) + 1)
        };
        Bytes { ascii: between(0), high: between(0x80) }
    }

    pub fn union(self, other: Self) -> Self {
        Bytes { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    /// Its bytes from `first` to `last`.
    pub fn within(self, first: u8, last: u8) -> Self {
        self.without(self.without(Bytes::range(first, last)))
    }

    pub fn without(self, other: Self) -> Self {
        Bytes { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    /// Whether text is guessed to go on for long without leaving the set.
    pub fn is_wide(self) -> bool {
        self.ascii_share() >= WIDE
    }

    fn ascii_share(self) -> f64 {
        share_of_ascii(self.iter().filter(u8::is_ascii))
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) =
                if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.high, 0x80) };
            let byte = (*half != 0).then(|| base + half.trailing_zeros() as u8)?;
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The bits in which all its bytes agree, and one of those bytes.
    fn common_bits(self) -> (u8, u8) {
        let first = self.iter().next().unwrap_or_default();
        (self.iter().fold(u8::MAX, |mask, byte| mask & !(byte ^ first)), first)
    }

    /// The bytes that agree with `byte` in the bits of `mask`.
    fn with_bits(mask: u8, byte: u8) -> Self {
        let mut half = 1_u128 << (byte & mask & 0x7F);
        for bit in (0..7).filter(|bit| mask >> bit & 1 == 0) {
            half |= half << (1 << bit);
        }
        let has = |high: u8| if (byte ^ high) & mask & 0x80 == 0 { half } else { 0 };
        Bytes { ascii: has(0), high: has(0x80) }
    }

    /// The same set as the runtime reads it.
    pub fn laid_out(self) -> ByteSet {
        byte_set::of_bytes(self.iter())
    }

    /// How likely a byte of text is to be in the set, where `all` are looked for. Text that is
    /// searched for other scripts alone is taken to be in them.
    pub fn frequency(self, all: Bytes) -> f64 {
        let weight = if all.ascii == 0 { 1.0 } else { 0.01 };
        let each = |byte: u8| frequency(byte) * if byte.is_ascii() { ASCII_SHARE } else { weight };
        self.iter().map(each).sum::<f64>().min(1.0)
    }
}

/// The guesses for ASCII add up to more than all, since no text is prose, code and log at once.
const ASCII_SHARE: f64 = 0.78;

/// A rough guess at how often a byte occurs in prose, code and logs.
fn frequency(byte: u8) -> f64 {
    match byte {
        b' ' => 0.15,
        b'e' | b't' | b'a' | b'o' => 0.07,
        b'i' | b'n' | b's' | b'r' | b'h' => 0.05,
        b'j' | b'q' | b'x' | b'z' => 0.002,
        b'k' | b'v' | b'b' | b'p' | b'f' => 0.01,
        b'a'..=b'z' | b'\n' | b'.' | b'0'..=b'2' | 0 => 0.02,
        b'3'..=b'9' | b',' | b'-' | b':' | b'/' | b'"' | b'\'' | b'I' => 0.008,
        b'A'..=b'Z' | b'(' | b')' | b'_' | b'=' | b'\t' | b'\r' => 0.003,
        0x80..=0x8F | 0xB0..=0xBF => 0.015,
        0x90..=0xAF => 0.004,
        0xC2..=0xEF => 0.2,
        _ => 0.001,
    }
}

/// How likely a symbol of text is guessed to be in `set`.
pub fn share(set: &SymbolSet) -> f64 {
    let ascii = set.iter().take_while(|&symbol| symbol < 0x80).map(|symbol| symbol as u8);
    let is_beyond = set.ranges().last().is_some_and(|range| range.1 >= 0x80);
    share_of_ascii(ascii) + if is_beyond { 0.002 } else { 0.0 }
}

/// The share of text that has to be in a set for long runs of it to be likely.
pub const WIDE: f64 = 0.85;

/// How likely a byte of text is guessed to be one of `bytes`.
pub fn share_of_ascii(bytes: impl Iterator<Item = u8>) -> f64 {
    bytes.map(frequency).sum::<f64>() * ASCII_SHARE
}
