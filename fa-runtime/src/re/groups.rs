//! Where the groups of a match are.
//!
//! A group has two slots, for its start and its end. A slot holds one more than the distance from the
//! start of the match, or 0 if the group took no part.

use core::ops::Range;

use crate::search::Program;

/// The slots of the first groups. They are small, since a `Captures` is moved for each match. A group
/// for which they have no room is found again when it is asked for.
pub(super) enum Kept {
    Short([u16; 2 * 100]),
    /// For a match whose length does not fit the other slots.
    Long([usize; 2 * 24]),
}

impl Kept {
    /// Slots for a match of at most `len` bytes, in which no group has taken part.
    #[inline]
    pub(super) fn empty(len: usize) -> Self {
        if len < u16::MAX.into() { Kept::Short([0; 2 * 100]) } else { Kept::Long([0; 2 * 24]) }
    }

    /// The same as [`fill`].
    #[inline]
    pub(super) fn fill(
        &mut self,
        program: &Program,
        text: &[u8],
        place: Range<usize>,
    ) -> Option<usize> {
        match self {
            Kept::Short(slots) => fill(slots, 1, program, text, place),
            Kept::Long(slots) => fill(slots, 1, program, text, place),
        }
    }

    /// The place of a group other than 0, in the match for which this was made.
    #[inline]
    pub(super) fn get(
        &self,
        group: usize,
        program: &Program,
        text: &[u8],
        place: Range<usize>,
    ) -> Option<Range<usize>> {
        let kept = match self {
            Kept::Short(slots) => pair(slots, group),
            Kept::Long(slots) => pair(slots, group),
        };
        let start = place.start;
        span(kept.unwrap_or_else(|| find_again(group, program, text, place)), start)
    }
}

#[cold]
fn find_again(group: usize, program: &Program, text: &[u8], place: Range<usize>) -> [usize; 2] {
    let mut slots = [0; 2];
    fill(&mut slots, group, program, text, place);
    slots
}

/// Writes the groups from `first` on into `slots`, which are all 0, as far as those reach. Gives the end of
/// the match at the start of `place`, if there is one inside it.
#[inline]
pub(super) fn fill<Slot: Copy + Default + TryFrom<usize>>(
    slots: &mut [Slot],
    first: usize,
    program: &Program,
    text: &[u8],
    place: Range<usize>,
) -> Option<usize> {
    if program.groups == 1 {
        return Some(place.end);
    }
    let (start, skipped) = (place.start, 2 * (first - 1));
    program.groups(text, place, &mut |slot, offset| {
        if slot == usize::MAX {
            slots.fill(Slot::default());
        } else if let Some(slot) = slots.get_mut(slot.wrapping_sub(skipped)) {
            *slot = Slot::try_from(offset - start + 1).unwrap_or_default();
        }
    })
}

/// The slots of a group, if it is among `slots`, which begin with group 1.
#[inline]
pub(super) fn pair<Slot: Copy + Into<usize>>(slots: &[Slot], group: usize) -> Option<[usize; 2]> {
    slots.chunks_exact(2).nth(group - 1).map(|pair| [pair[0].into(), pair[1].into()])
}

/// The place that two slots stand for, in a match that begins at `start`.
#[inline]
pub(super) fn span([from, to]: [usize; 2], start: usize) -> Option<Range<usize>> {
    Some(start + from.checked_sub(1)?..start + to.checked_sub(1)?)
}
