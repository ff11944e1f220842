//! The places of the groups of a match, apart from its haystack.

use core::fmt::{self, Debug};
use core::ops::Range;

use crate::re::groups::{fill, pair, span};
use crate::re::words::Words;
use crate::search::Program;

type Slots = Words<{ 2 * 256 }>;

/// The places of all groups in the last match of [`Regex::captures_read`](super::Regex::captures_read).
///
/// It allocates only for a pattern with more than 256 groups.
#[derive(Clone)]
pub struct CaptureLocations {
    whole: Option<Range<usize>>,
    slots: Slots,
}

/// An older name, which `regex` also hides.
#[doc(hidden)]
pub type Locations = CaptureLocations;

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl CaptureLocations {
    pub(super) const fn can_hold(groups: usize) -> bool {
        Slots::can_hold(2 * (groups - 1))
    }

    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        CaptureLocations { whole: None, slots: Slots::zeros(2 * (groups - 1)) }
    }

    /// Becomes those of the match at the start of `place`, if there is one inside it, and gives that.
    #[inline]
    pub(super) fn set(
        &mut self,
        program: &Program,
        text: &[u8],
        place: Option<Range<usize>>,
    ) -> Option<Range<usize>> {
        self.whole = place.and_then(|place| {
            self.slots.fill(0);
            Some(place.start..fill(&mut self.slots, 1, program, text, place)?)
        });
        self.whole.clone()
    }

    /// The start and the end of group `i`, if the last search found a match in which it took part.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let whole = self.whole.clone()?;
        let place = if i == 0 { whole } else { span(pair(&self.slots, i)?, whole.start)? };
        Some((place.start, place.end))
    }

    /// The number of groups in the pattern, with the whole match.
    #[inline]
    pub fn len(&self) -> usize {
        1 + self.slots.len() / 2
    }

    #[doc(hidden)]
    #[inline]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}

impl Debug for CaptureLocations {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations ")?;
        f.debug_list().entries((0..self.len()).map(|group| self.get(group))).finish()
    }
}
