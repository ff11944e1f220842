//! Chooses how a search skips ahead: by the first bytes of a match, or by rarer ones inside it.

use fa_core::__private::Classes;
use fa_core::__private::search::{Approach, Bytecode, Point, rare_factors};
use proc_macro2::TokenStream;
use quote::quote;

use super::window::Windows;
use crate::kernel::filter::{Bytes, Choice, Filter, Path, share};
use crate::tables::Statics;

/// The filter itself has most of a shorter literal.
const MIN_LITERAL: usize = 4;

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
    /// The bytes that all of them begin with, and whether those are the only word that matches.
    literal: Vec<u8>,
    pub is_word: bool,
    /// The bytes that a match can have any number of before a hit.
    repeated: Bytes,
    /// The others that it can have there, and at most how many.
    counted: Bytes,
    reach: u32,
}

impl Prefilter {
    /// The best for `bytecode`, if any is good. It may have only one `word`.
    pub(super) fn new(
        bytecode: &Bytecode,
        classes: &Classes,
        decodes: bool,
        word: Option<Vec<u8>>,
    ) -> Option<Self> {
        let windows = &Windows::new(bytecode, classes, decodes);
        let prefix =
            Self::at(&[(0, 0)], bytecode, windows, decodes).map(|prefix| prefix.or_span(windows));
        let least =
            prefix.as_ref().map_or(MAX_COST, |prefix| prefix.cost(PREFIX_MISS).min(MAX_COST));
        if let Some(literal) = word {
            return prefix.map(|prefix| Prefilter { literal, is_word: true, ..prefix });
        }
        let factor = |cut: Vec<Point>| {
            let cut = Vec::from_iter(cut.into_iter().map(|point| windows.widened(point)));
            (cut != [(0, 0)]).then(|| Self::at(&cut, bytecode, windows, decodes))?
        };
        let factors =
            rare_factors(bytecode, &shares(bytecode, classes)).into_iter().filter_map(factor);
        let inner = factors.min_by(|a, b| a.cost(FACTOR_MISS).total_cmp(&b.cost(FACTOR_MISS)));
        let inner = inner.filter(|inner| inner.cost(FACTOR_MISS) < 0.8 * least);
        inner.or(prefix.filter(|_| least < MAX_COST))
    }

    /// That for what is read from `cut` on, unless that may be nothing.
    fn at(
        cut: &[Point],
        bytecode: &Bytecode,
        windows: &Windows<'_>,
        decodes: bool,
    ) -> Option<Self> {
        let paths = Some(windows.paths(cut))
            .filter(|paths| paths.first().is_some_and(|path| !path.is_empty()))?;
        let Choice { filter, rate } = Choice::of_probes(paths.clone());
        let Approach { repeated, counted, most } = Approach::new(bytecode, cut);
        let [mut repeated, counted] = [repeated, counted].map(|mut sets| {
            sets.sort_unstable();
            sets.dedup();
            let paths = sets.iter().flat_map(|&set| windows.spellings(set));
            paths.flatten().fold(Bytes::default(), |all, &set| all.union(set))
        });
        if decodes {
            // Only the first byte of a character counts.
            repeated = repeated.union(counted.within(0x80, 0xBF));
        }
        let (counted, reach) = (counted.without(repeated), most.try_into().ok()?);
        let byte_at = |offset: usize| {
            let set = paths.iter().fold(Bytes::default(), |all, path| all.union(path[offset]));
            let mut bytes = set.iter();
            bytes.next().filter(|_| bytes.next().is_none())
        };
        let mut literal: Vec<u8> = (0..paths[0].len()).map_while(byte_at).collect();
        literal.truncate(if literal.len() < MIN_LITERAL { 0 } else { usize::MAX });
        Some(Prefilter { filter, rate, paths, literal, is_word: false, repeated, counted, reach })
    }

    /// The same, or a better one for a long run at the start.
    fn or_span(self, windows: &Windows<'_>) -> Self {
        let Choice { filter, rate } =
            Choice { filter: self.filter, rate: self.rate }.or_span(|| windows.growing_sets());
        Prefilter { filter, rate, ..self }
    }

    /// In cycles for each byte, where a false hit costs `miss`.
    fn cost(&self, miss: f64) -> f64 {
        self.filter.cost()
            + self.rate * miss
            + if self.repeated.is_wide() { BACKING_UP } else { 0.0 }
    }

    /// Whether a match can have something before a hit.
    pub(super) fn is_inner(&self) -> bool {
        self.reach > 0 || self.repeated != Bytes::default()
    }

    pub(super) fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (filter, is_inner, reach) = (self.filter.value(statics), self.is_inner(), self.reach);
        let (literal, is_word) = (statics.data(&self.literal), self.is_word);
        let repeated = statics.data(&self.repeated.laid_out());
        let counted = statics.data(&self.counted.laid_out());
        quote! {
            __fa::Prefilter { filter: #filter, literal: #literal, is_word: #is_word, is_inner: #is_inner, repeated: *#repeated, counted: *#counted, reach: #reach }
        }
    }
}

/// The share of text that is guessed to be in each set.
fn shares(bytecode: &Bytecode, classes: &Classes) -> Vec<f64> {
    let of_class: Vec<f64> =
        (0..classes.len()).map(|class| share(classes.members(class))).collect();
    let of_set = |set| bytecode.sets.get(set).iter().filter_map(|&class| of_class.get(class)).sum();
    (0..bytecode.sets.len()).map(of_set).collect()
}
