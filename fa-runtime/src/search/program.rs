//! A pattern of `fa::re`: a searcher, and what there is to know of its groups.

use core::ops::Range;

use super::searcher::{Anchor, Goal, SHORT_INPUT};
use super::{Cursor, Searcher, byte_code};
use crate::bytecode::Outcome;
use crate::haystack::Haystack;

/// What `Regex!` expands into.
#[derive(Debug)]
pub struct Program {
    /// The pattern as it was written.
    pub pattern: &'static str,
    /// The name of each group from 1 on, each followed by a comma. One without a name has only the comma.
    pub names: &'static str,
    /// The number of groups, with the whole match.
    pub groups: usize,
    /// How many of them take part in a match, if that is the same for all.
    pub static_groups: Option<usize>,
    /// Its bytecode saves the start of group `g` in slot `2 * (g - 1)`, and the end in the next.
    pub searcher: Searcher,
}

/// In each of these, `start` may be inside a character, and anchors see all of `text`.
impl Program {
    #[inline]
    pub(crate) fn is_match(&self, text: &[u8], start: usize) -> bool {
        self.shortest_match(text, start).is_some()
    }

    /// The end of some match, as soon as one is certain.
    #[inline]
    pub(crate) fn shortest_match(&self, text: &[u8], start: usize) -> Option<usize> {
        self.first(text, start, Goal::Proof).map(|found| found.end)
    }

    #[inline]
    pub(crate) fn find(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        self.first(text, start, Goal::Place)
    }

    /// The next of all matches.
    #[inline]
    pub(crate) fn next(&self, text: &[u8], cursor: &mut Cursor) -> Option<Range<usize>> {
        match cursor.at {
            0 => self.searcher.first_in_text(text, cursor, Goal::Place),
            _ => self.searcher.next::<str>(text, byte_code, cursor, Goal::Place),
        }
    }

    #[inline]
    fn first(&self, text: &[u8], mut start: usize, goal: Goal) -> Option<Range<usize>> {
        if start > 0 {
            start = self.haystack(text).place_from(start);
        }
        self.searcher.first_in_text(text, &mut Cursor::at(start), goal)
    }

    #[inline]
    fn haystack<'a>(&'a self, text: &'a [u8]) -> Haystack<'a, str> {
        Haystack::new(text, byte_code, &self.searcher.bytecode.columns)
    }

    /// A place that begins where the first match from `start` on does, and holds all of it, unless there is
    /// no match. There may be none there either.
    #[inline]
    pub(crate) fn around_match(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        let Searcher { anchor, prefilter, .. } = &self.searcher;
        // A short line with an anchor is read just once.
        if *anchor == Anchor::Start
            && start == 0
            && prefilter.is_none()
            && text.len() <= SHORT_INPUT
            && self.groups > 1
        {
            return self.searcher.bytecode.may_begin(text).then_some(0..text.len());
        }
        self.find(text, start)
    }

    /// The end of the match at the start of `place`, if there is one inside it. `save` gets each slot and
    /// its offset, in the order of the path. The slot `usize::MAX` means that it starts over.
    pub(crate) fn groups(
        &self,
        text: &[u8],
        place: Range<usize>,
        save: &mut dyn FnMut(usize, usize),
    ) -> Option<usize> {
        let (bytecode, word) = (&self.searcher.bytecode, self.haystack(text).up_to(place.end));
        match bytecode.try_word(&word, place.start, save) {
            Outcome::Match(end) => Some(end),
            Outcome::NoMatch => None,
            Outcome::GaveUp => {
                save(usize::MAX, 0);
                bytecode.simulate_word(&word, place.start, save)
            }
        }
    }
}
