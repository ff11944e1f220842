//! Case folding: adding to a set the other cases of its characters.
//!
//! `regex-syntax` has the table, and looks up each code point of a range in it. So of a large set
//! it is only shown the few characters that can add anything.

use std::sync::LazyLock;

use regex_syntax::hir::ClassUnicode;

use crate::limits::{Budget, Limit};
use crate::symbols::SymbolSet;

/// Which characters are taken for the same. Each takes all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// None.
    Exact,
    /// The two cases of an ASCII letter.
    Ascii,
    /// Those with one simple case folding in Unicode.
    Unicode,
}

/// To look up one character, and sort its other cases into the set.
const LOOKUP_STEPS: usize = 60;
/// To carry one range of a set through the folding.
const RANGE_STEPS: usize = 20;
/// Up to this many characters are looked up as they are.
const FEW: usize = 256;

/// Every character that has another case, and a few more.
static CASED: LazyLock<SymbolSet> =
    LazyLock::new(|| SymbolSet::of_class(r"\p{Changes_When_Casemapped}"));

impl SymbolSet {
    /// This set with the other cases of each character.
    pub fn folded(self, case: Case, budget: &mut Budget) -> Result<SymbolSet, Limit> {
        if case == Case::Exact {
            return Ok(self);
        }
        budget.spend(RANGE_STEPS * self.ranges().len())?;
        if case == Case::Ascii {
            return Ok(fold_ascii(&self));
        } else if self.len() <= FEW {
            return look_up(&self, budget);
        }
        budget.spend(RANGE_STEPS * CASED.ranges().len())?;
        let mut present = CASED.intersection(&self);
        let missing = CASED.difference(&self);
        if missing.len() < present.len() {
            // Only a character with a missing case adds anything.
            present = look_up(&missing, budget)?.intersection(&present);
        }
        Ok(SymbolSet::union([&self, &look_up(&present, budget)?]))
    }
}

fn look_up(set: &SymbolSet, budget: &mut Budget) -> Result<SymbolSet, Limit> {
    budget.spend(LOOKUP_STEPS * set.len())?;
    let mut class = ClassUnicode::from(set);
    class.case_fold_simple();
    Ok(SymbolSet::from(&class))
}

fn fold_ascii(set: &SymbolSet) -> SymbolSet {
    const CASE_BIT: u32 = 0x20;
    let letters = SymbolSet::new(vec![('A'.into(), 'Z'.into()), ('a'.into(), 'z'.into())]);
    let letters = letters.intersection(set);
    let swapped = letters.ranges().iter().map(|&(low, high)| (low ^ CASE_BIT, high ^ CASE_BIT));
    SymbolSet::union([set, &SymbolSet::new(swapped.collect())])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plainly(set: &SymbolSet) -> SymbolSet {
        look_up(set, &mut Budget::default()).unwrap()
    }

    #[test]
    fn no_other_character_has_a_case() {
        let others = SymbolSet::of_class(r"\p{Assigned}").difference(&CASED);
        for symbol in others.iter().filter(|&symbol| char::from_u32(symbol).is_some()) {
            assert_eq!(plainly(&SymbolSet::range(symbol, symbol)).len(), 1, "{symbol:#x}");
        }
    }

    #[test]
    fn large_sets_fold_as_small_ones_do() {
        for class in [r"\pL", r"\p{Lu}", r"\P{Ll}", r"\p{Greek}", "[^k]", "[^kK]", r"[\x80-\u2200]"]
        {
            let set = SymbolSet::of_class(class);
            assert_eq!(
                set.clone().folded(Case::Unicode, &mut Budget::default()),
                Ok(plainly(&set))
            );
        }
    }
}
