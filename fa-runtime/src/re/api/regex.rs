//! A pattern, and the ways to search with it. Replacing is in `replace`.

use core::convert::Infallible;
use core::fmt::{self, Debug, Display};

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Haystack, Match, Matches, Split,
    SplitN, as_bytes,
};
use crate::re::{BuiltAtRunTime, is_within};
use crate::search::Program;

/// A compiled pattern. The macro `Regex!` makes one.
///
/// It is a reference to constant data, so it is free to clone and to share between threads.
///
/// A method whose name ends in `_at` looks for a match that begins at `start` or later. Unlike in a
/// slice of the haystack, `^` and `\b` still see what lies before. It panics if `start` is more than
/// one past the length of the haystack.
#[derive(Clone)]
pub struct Regex(pub(super) &'static Program);

/// What `Regex!` expands into.
#[doc(hidden)]
#[track_caller]
pub const fn regex(program: &'static Program) -> Regex {
    assert!(
        CaptureLocations::can_hold(program.groups),
        "a pattern with more than 256 groups needs the `alloc` feature of fa"
    );
    Regex(program)
}

impl Regex {
    #[doc(hidden)]
    pub fn new(_: &str) -> Result<Regex, Infallible>
    where
        for<'a> Self: BuiltAtRunTime,
    {
        unreachable!()
    }

    /// Whether there is a match. This is quicker than finding it.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The leftmost match. Of those that begin there, it is the one that the pattern prefers.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// All matches, each found from the end of the one before, in time linear in the haystack. An
    /// empty match does not touch the end of another.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self, haystack)
    }

    /// The match that [`find`](Self::find) gives, with its groups.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The matches that [`find_iter`](Self::find_iter) gives, with their groups.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// What lies before, between and after the matches. A piece can be empty.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` pieces of [`split`](Self::split), of which the last is all that is left.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN { pieces: self.split(haystack), limit }
    }

    /// The end of some match, at which the search was sure that there is one. As in `regex`, which
    /// end that is may change from one version to the next.
    #[inline]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match), from `start` on.
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        let text = as_bytes(haystack);
        is_within(text, start).then(|| self.0.shortest_match(text, start))?
    }

    /// [`is_match`](Self::is_match), from `start` on.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let text = as_bytes(haystack);
        is_within(text, start) && self.0.is_match(text, start)
    }

    /// [`find`](Self::find), from `start` on.
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        let text = as_bytes(haystack);
        let place = is_within(text, start).then(|| self.0.find(text, start))??;
        Some(Match::new(haystack, place))
    }

    /// [`captures`](Self::captures), from `start` on.
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        Captures::new(self.0, haystack, self.around_match(haystack, start)?)
    }

    #[inline]
    #[track_caller]
    fn around_match(&self, haystack: &Haystack, start: usize) -> Option<core::ops::Range<usize>> {
        let text = as_bytes(haystack);
        is_within(text, start).then(|| self.0.around_match(text, start))?
    }

    /// [`find`](Self::find), which also writes the places of the groups into `locs`. Those have to
    /// come from [`capture_locations`](Self::capture_locations) of this pattern.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// [`captures_read`](Self::captures_read), from `start` on.
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        let found = locs.set(self.0, as_bytes(haystack), self.around_match(haystack, start))?;
        Some(Match::new(haystack, found))
    }

    /// The pattern, as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.pattern
    }

    /// The name of each group, or `None` if it has none. The first is the whole match.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.0)
    }

    /// The number of groups, with the whole match.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.0.groups
    }

    /// The number of groups that take part in a match, with the whole, if that is always the same.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.0.static_groups
    }

    /// Room for [`captures_read`](Self::captures_read) to write into.
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.0.groups)
    }

    // Older names, which `regex` also hides.

    #[doc(hidden)]
    #[inline]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }

    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn read_captures_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, start)
    }
}

impl Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
