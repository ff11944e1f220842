//! The symbols of a word, as far as their first bytes tell them apart.

use super::Tagged;
use crate::alphabet::{Alphabet, Kind};
use crate::symbols::{Symbol, SymbolSet};

/// What one byte tells of a symbol. The letters are the classes, then all characters beyond ASCII,
/// and then the end of the word.
pub(super) struct Letters {
    /// The bytes of each letter.
    pub bytes: Vec<SymbolSet>,
    /// The letters of each label, in ascending order.
    pub of_label: Vec<Vec<usize>>,
    pub wide: usize,
    pub end: usize,
    /// Whether each label has all characters beyond ASCII or none, so that nothing is lost.
    pub are_exact: bool,
}

impl Letters {
    pub(super) fn new(tagged: &Tagged, kind: &Kind) -> Self {
        let last_narrow: Symbol = if *kind == Kind::Chars { 0x7F } else { 0xFF };
        let narrow = SymbolSet::range(0, last_narrow);
        let wide = tagged.classes.len();
        let members = |class| tagged.classes.members(class);
        let mut bytes: Vec<_> =
            (0..wide).map(|class| narrow.intersection(members(class))).collect();
        bytes.extend([SymbolSet::range(last_narrow + 1, 0xFF), SymbolSet::default()]);
        let letters = |classes: &Vec<usize>| {
            let mut letters = classes.clone();
            letters.retain(|&class| !bytes[class].is_empty());
            let has_wide = classes.iter().any(|&class| *members(class) != bytes[class]);
            letters.extend(has_wide.then_some(wide));
            letters
        };
        let of_label = tagged.nfa.labels.iter().map(letters).collect();
        let all_wide = Alphabet::full(kind.clone()).symbols.difference(&narrow).len();
        let wide_of_class: Vec<usize> =
            (0..wide).map(|c| members(c).len() - bytes[c].len()).collect();
        let is_exact = |classes: &Vec<usize>| {
            [0, all_wide].contains(&classes.iter().map(|&class| wide_of_class[class]).sum())
        };
        let are_exact = tagged.nfa.labels.iter().all(is_exact);
        Letters { bytes, of_label, wide, end: wide + 1, are_exact }
    }
}
