//! Where the run is in each state, and in sets of them.

use super::graph::Arrow;
use super::streams::{EVERYWHERE, NOWHERE, Operation, Stream, Streams};
use crate::automaton::State;

/// Where the run is in some state: in `from` and `within`, and not in `until`. Kept in parts, the
/// places of many states can be united in a few operations.
///
/// Those parts are only right where the run leaves the cycles that have been placed, and at the end
/// of the input. That is all that `accepted` needs, and a scan gives it in one operation.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub from: Stream,
    pub until: Stream,
    pub within: Stream,
    /// The place in full, and perhaps before a symbol of the loop that leads into it.
    pub whole: Stream,
}

impl Place {
    pub fn at(stream: Stream) -> Self {
        Place { from: stream, until: NOWHERE, within: EVERYWHERE, whole: stream }
    }
}

/// The place of each state.
pub(super) struct Places(pub Vec<Place>);

impl Places {
    /// Where the run is about to take one of `arrows`.
    pub fn reading(&self, streams: &mut Streams, arrows: &[Arrow]) -> Stream {
        let mut all = NOWHERE;
        let mut left = arrows.to_vec();
        while let Some(&Arrow { classes, .. }) = left.first() {
            let mut sources = Vec::new();
            left.retain(|arrow| {
                sources.extend((arrow.classes == classes).then_some(arrow.source));
                arrow.classes != classes
            });
            let place = self.union(streams, &sources);
            let reading = streams.before(place, classes);
            all = streams.or(all, reading);
        }
        all
    }

    /// Where the run is in one of `states`.
    pub fn union(&self, streams: &mut Streams, states: &[State]) -> Stream {
        let mut joined: Vec<Place> = Vec::new();
        for &state in states {
            let mut place = self.0[state];
            // Neighbours in a chain.
            joined.retain(|other| {
                if other.within != place.within {
                    return true;
                } else if other.until == place.from {
                    place.from = other.from;
                } else if place.until == other.from {
                    place.until = other.until;
                } else {
                    return true;
                }
                false
            });
            joined.push(place);
        }
        let mut all = NOWHERE;
        while let Some(&Place { within, .. }) = joined.first() {
            let mut alike = NOWHERE;
            joined.retain(|place| {
                if place.within == within {
                    let stream = streams.add(Operation::Without(place.from, place.until));
                    alike = streams.or(alike, stream);
                }
                place.within != within
            });
            let alike = streams.and(alike, within);
            all = streams.or(all, alike);
        }
        all
    }
}
