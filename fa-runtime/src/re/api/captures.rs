//! A match with its groups.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{Haystack, Match, as_bytes, quoted};
use crate::re::groups::Kept;
use crate::re::names::Names;
use crate::search::Program;

/// A match with its groups. Group 0 is the whole match, and the others count by their opening
/// brackets.
///
/// `captures[1]` and `captures["name"]` give what a group matched, and panic if there is no such
/// group or it took no part.
///
/// It never allocates. It holds the first 100 groups, or 24 of a match of 64 KiB or more, and reads
/// the match again each time a later group is asked for. [`CaptureLocations`](super::CaptureLocations)
/// holds all.
pub struct Captures<'h> {
    program: &'static Program,
    haystack: &'h Haystack,
    place: Range<usize>,
    kept: Kept,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h> Captures<'h> {
    /// Those of the match at the start of `place`, if there is one inside it.
    #[inline]
    pub(super) fn new(
        program: &'static Program,
        haystack: &'h Haystack,
        place: Range<usize>,
    ) -> Option<Self> {
        let mut kept = Kept::empty(place.len());
        let end = kept.fill(program, as_bytes(haystack), place.clone())?;
        Some(Captures { program, haystack, place: place.start..end, kept })
    }

    /// Group `i`, if there is one and it took part. A repeated group has what it matched last.
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        let place = match i {
            0 => self.place.clone(),
            _ if i >= self.len() => return None,
            _ => self.kept.get(i, self.program, as_bytes(self.haystack), self.place.clone())?,
        };
        Some(Match::new(self.haystack, place))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.place.clone())
    }

    /// The group `(?<name>...)`, if there is one and it took part.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(Names::new(self.program).position(|known| known == Some(name))?)
    }

    /// What the whole pattern matched, and what the `N` groups that took part did.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups take part in every match of the pattern.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let Some(groups) = self.program.static_groups else {
            panic!("`extract` needs a pattern whose matches all have the same number of groups")
        };
        assert!(N == groups - 1, "`extract` got room for {N} groups, but there are {}", groups - 1);
        let mut parts = self.iter().flatten().map(|group| group.matched());
        let mut next = || parts.next().expect("so many groups take part");
        (next(), core::array::from_fn(|_| next()))
    }

    /// What [`get`](Self::get) gives for each group.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The number of groups in the pattern, with the whole match.
    #[inline]
    pub fn len(&self) -> usize {
        self.program.groups
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    fn index(&self, i: usize) -> &Haystack {
        let Some(group) = self.get(i) else { panic!("no group at index '{i}'") };
        group.matched()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.matched()
    }
}

impl Debug for Captures<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = || {
            Names::new(self.program).enumerate().map(|(index, name)| {
                let key = Shown(move |f: &mut fmt::Formatter<'_>| match name {
                    Some(name) => write!(f, "{index}/{name:?}"),
                    None => write!(f, "{index}"),
                });
                let value = Shown(move |f: &mut fmt::Formatter<'_>| match self.get(index) {
                    Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.matched())),
                    None => f.write_str("None"),
                });
                (key, value)
            })
        };
        let map = Shown(|f: &mut fmt::Formatter<'_>| f.debug_map().entries(entries()).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

/// Prints what a function writes.
struct Shown<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Debug for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    groups: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Option<Match<'h>>> {
        self.groups.next().map(|group| self.captures.get(group))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The iterator of [`Regex::capture_names`](super::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(Names<'r>);

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(super) fn new(program: &'r Program) -> Self {
        CaptureNames(Names::new(program))
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
