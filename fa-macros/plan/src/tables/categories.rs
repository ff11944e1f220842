//! The categories of characters, whose trie all patterns of a program share.
//!
//! The root crate holds that trie, and gets it from this macro too. So both always have the same
//! version of Unicode.

use fa_core::__private::{Alphabet, Budget, Classes, Kind, SymbolSet};
use proc_macro2::TokenStream;

use super::{Columns, High, Statics};

/// The classes that are unions of categories. There must be no more than 32 of those.
const CLASSES: [&str; 8] = [r"\w", r"\d", r"\s", r"\pL", r"\p{Lu}", r"\p{Ll}", r"\pN", r"\pP"];

thread_local! {
    /// A column for each category.
    pub(super) static CATEGORIES: Columns = columns();
}

fn columns() -> Columns {
    let sets = CLASSES.map(SymbolSet::of_class);
    let classes = Classes::new(
        &Alphabet::full(Kind::Chars).symbols,
        &sets.each_ref(),
        &mut Budget::default(),
    );
    Columns::new(&Kind::Chars, &classes.expect("a few classes are within the budget"))
}

/// The value of the trie.
pub fn categories() -> TokenStream {
    CATEGORIES.with(|columns| match &columns.classifier().high {
        High::Trie(trie) => Statics::without_machine(|statics| statics.trie_value(trie)),
        _ => unreachable!("a few categories fit a trie"),
    })
}
