//! A pattern by itself, which means just what it does in the `regex` crate.

use super::translate::Translator;
use super::{RegexError, lower, syntax_tree};
use crate::alphabet::{Alphabet, Kind};
use crate::case::Case;
use crate::language::{Term, TermId, Terms};
use crate::limits::Budget;

/// A pattern that is only searched for. Its group `n` is the field `n - 1`.
pub struct Standalone {
    /// Terms of its own.
    pub terms: Terms,
    /// The whole. Its looks are in no `Term::Anchored`, so it has no language.
    pub root: TermId,
    /// The name of each group from 1 on.
    pub names: Vec<Option<String>>,
    /// How many of those take part in a match, if that is the same for all.
    pub static_groups: Option<usize>,
    may_be_empty: bool,
}

impl Standalone {
    /// As in `regex::Regex`.
    pub fn for_text(pattern: &str, budget: &mut Budget) -> Result<Self, RegexError> {
        Self::new(pattern, Kind::Chars, budget)
    }

    /// As in `regex::bytes::Regex`. Classes are far smaller over characters, so those are its alphabet
    /// unless it can match what is no character, or the empty word inside one.
    pub fn for_bytes(pattern: &str, budget: &mut Budget) -> Result<Self, RegexError> {
        match Self::for_text(pattern, budget) {
            Ok(parsed) if !parsed.may_be_empty => Ok(parsed),
            _ => Self::new(pattern, Kind::Bytes, budget),
        }
    }

    fn new(pattern: &str, kind: Kind, budget: &mut Budget) -> Result<Self, RegexError> {
        let ast = syntax_tree(pattern, budget)?;
        let mut terms = Terms::new(Alphabet::full(kind));
        let mut translator = Translator::new(terms.alphabet(), Case::Exact, budget);
        translator.flags.unicode = true;
        let hir = translator.translate(&ast)?;
        let groups = translator.groups;
        let fields = Vec::from_iter((0..groups.len()).map(Some));
        let root = lower(&mut terms, &hir, &fields, budget)?;

        // The groups in `x{0}` are gone, and have no names. At the end they do not even count.
        let mut names = Vec::new();
        for id in terms.under(root) {
            if let Term::Field(_, field) = terms[id] {
                names.resize(names.len().max(field + 1), None);
                names[field].clone_from(&groups[field].name);
            }
        }
        let static_groups = hir.properties().static_explicit_captures_len();
        let may_be_empty = hir.properties().minimum_len().is_none_or(|len| len == 0);
        Ok(Standalone { terms, root, names, static_groups, may_be_empty })
    }
}
