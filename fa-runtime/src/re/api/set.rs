//! Patterns that are searched for together.

use core::convert::Infallible;
use core::fmt::{self, Debug};

use super::{Haystack, SetMatches, as_bytes};
use crate::re::{BuiltAtRunTime, is_within};
use crate::search::Programs;

/// A list of compiled patterns, which tells which of them match. The macro `RegexSet!` makes one.
///
/// It is a reference to constant data, so it is free to clone and to share between threads. `start`
/// means what it does for a [`Regex`](super::Regex).
#[derive(Clone)]
pub struct RegexSet(&'static Programs);

/// What `RegexSet!` expands into.
#[doc(hidden)]
#[track_caller]
pub const fn regex_set(programs: &'static Programs) -> RegexSet {
    assert!(
        SetMatches::can_hold(programs.all.len()),
        "a set of more than 2,048 patterns needs the `alloc` feature of fa"
    );
    RegexSet(programs)
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new<I>(_: I) -> Result<RegexSet, Infallible>
    where
        for<'a> Self: BuiltAtRunTime,
    {
        unreachable!()
    }

    /// The set without patterns, which matches nothing.
    #[inline]
    pub const fn empty() -> RegexSet {
        RegexSet(&Programs::EMPTY)
    }

    /// Whether any pattern has a match. This is quicker than asking which.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// [`is_match`](Self::is_match), from `start` on.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let mut any = false;
        self.each_match(haystack, start, &mut |_| {
            any = true;
            false
        });
        any
    }

    /// Which patterns have a match. The matches may overlap.
    #[inline]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), from `start` on.
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        let mut matches = SetMatches::none_of(self.len());
        self.each_match(haystack, start, &mut |index| {
            matches.insert(index);
            true
        });
        matches
    }

    /// Calls `found` for each pattern with a match, until that gives false.
    #[inline]
    #[track_caller]
    fn each_match(&self, haystack: &Haystack, start: usize, found: &mut dyn FnMut(usize) -> bool) {
        if is_within(as_bytes(haystack), start) {
            self.0.matching(as_bytes(haystack), start, found);
        }
    }

    /// The number of patterns.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.all.len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.all.is_empty()
    }

    /// The patterns, as they were written. The first call makes the strings, and keeps them for all
    /// threads, which needs the `std` feature.
    #[cfg(feature = "std")]
    #[inline]
    pub fn patterns(&self) -> &[alloc::string::String] {
        crate::re::patterns::of(self.0)
    }

    // Older ways, which `regex` also hides.

    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn matches_read_at(&self, matches: &mut [bool], haystack: &Haystack, start: usize) -> bool {
        let found = self.matches_at(haystack, start);
        found.iter().for_each(|index| matches[index] = true);
        found.matched_any()
    }

    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn read_matches_at(&self, matches: &mut [bool], haystack: &Haystack, start: usize) -> bool {
        self.matches_read_at(matches, haystack, start)
    }
}

impl Default for RegexSet {
    #[inline]
    fn default() -> Self {
        RegexSet::empty()
    }
}

impl Debug for RegexSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RegexSet([")?;
        for (index, program) in self.0.all.iter().enumerate() {
            write!(f, "{}{:?}", if index == 0 { "" } else { ", " }, program.pattern)?;
        }
        f.write_str("])")
    }
}
