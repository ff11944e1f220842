//! The forms kernel, for a few forms with long counts, which would make the formula of the masks long.

use fa_core::__private::SymbolSet;
use fa_core::__private::analysis::{Path, Tail, paths_with_tails};
use proc_macro2::TokenStream;
use quote::quote;

use super::fixed::{Fixed, is_few_bytes};
use super::{Subject, WordKernel};
use crate::tables::{Definition, Statics, Tags, number};

const MAX_FORMS: usize = 16;
/// Some form must count up to this length. The masks take shorter words with no branch at all.
const LONG: usize = 64;
/// And some form must need so many bytes, or else long words are likely to be rare.
const NEEDED: usize = 32;
const MAX_HEAD: usize = 128;
/// The bytes of a run that are tested at once.
const PIECE: usize = 16;

/// The forms of which each word has one.
pub(super) struct Forms(Vec<Form>);

/// The runtime's `Form`.
struct Form {
    /// The bytes in the shortest word, and in the longest if there is one.
    lengths: (usize, Option<usize>),
    head: Fixed,
    run: Fixed,
}

impl Forms {
    pub(super) fn new(subject: &Subject<'_>) -> Option<Self> {
        if subject.dfa.len() <= LONG {
            return None;
        }
        let paths = paths_with_tails(subject.dfa, MAX_FORMS)?;
        let forms = paths.into_iter().map(|(path, tail)| Form::new(path, tail, subject));
        let forms: Vec<Form> = forms.collect::<Option<_>>()?;
        let is_long = |form: &Form| form.lengths.1.unwrap_or(form.lengths.0) >= LONG;
        let needs_many = |form: &Form| form.lengths.0 >= NEEDED;
        let applies = forms.len() > 1 && forms.iter().any(is_long) && forms.iter().any(needs_many);
        applies.then_some(Forms(forms))
    }
}

impl Form {
    fn new(mut path: Path, tail: Option<Tail>, subject: &Subject<'_>) -> Option<Self> {
        let shortest = path.len();
        let (run, longest) = match tail {
            Some(Tail { classes, most }) => (classes, most.map(|most| shortest + most)),
            None => (path.last().cloned().unwrap_or_default(), Some(shortest)),
        };
        let repeats = path.iter().rev().take_while(|&classes| *classes == run).count();
        // Less than a piece is tested sooner with the head.
        if repeats >= PIECE || longest != Some(shortest) {
            path.truncate(shortest - repeats);
        }
        if path.len() > MAX_HEAD {
            return None;
        }
        let set =
            |classes| Some(subject.classes.union(classes)).filter(|set| is_few_bytes(set, subject));
        let head: Vec<SymbolSet> = path.into_iter().map(set).collect::<Option<_>>()?;
        // Only the empty word has no last set, and any will do for it.
        let run = if run.is_empty() { SymbolSet::of_bytes(&[0]) } else { set(run)? };
        let (head, run) = (Fixed::of(&head), Fixed::of(&vec![run; PIECE]));
        Some(Form { lengths: (shortest, longest), head, run })
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let [len, head_ranges, run_ranges, shortest] =
            [self.head.len(), self.head.ranges(), self.run.ranges(), self.lengths.0].map(number);
        let lengths = match self.lengths.1.map(number) {
            Some(longest) => quote!(#shortest..=#longest),
            None => quote!(#shortest..=usize::MAX),
        };
        let [head, run] = [&self.head, &self.run].map(|fixed| fixed.definition(statics).value);
        Definition {
            ty: quote!(__fa::Form<#len, #head_ranges, #run_ranges>),
            value: quote!(__fa::Form { lengths: #lengths, head: #head, run: #run }),
        }
    }
}

impl WordKernel for Forms {
    fn names(&self) -> Vec<&'static str> {
        vec!["forms"]
    }

    fn accepts(&self, _: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let forms = self.0.iter().enumerate().map(|(index, form)| {
            statics.define(&format!("FORM_{index}"), |statics| form.definition(statics))
        });
        quote!(#(#forms.accepts(input))||*)
    }
}
