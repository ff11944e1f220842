//! A *ring* is a component that is one cycle, as the groups of four in Base64 are.

use super::graph::{Arrow, Graph};
use super::places::{Place, Places};
use super::streams::{EVERYWHERE, NOWHERE, Operation, Stream, Streams};
use crate::automaton::State;

const MAX_STATES: usize = 32;

/// The arrows in order, each with where its target is entered from outside. The last has some.
pub(super) struct Ring(Vec<(Arrow, Stream)>);

impl Ring {
    /// The ring of `states`, whose arrows are those of `graph`, if they are a small one.
    pub fn new(graph: &Graph, states: &[State], seed: &dyn Fn(State) -> Stream) -> Option<Self> {
        let mut state = *states.iter().max_by_key(|&&state| seed(state) != NOWHERE)?;
        let mut links = Vec::new();
        for _ in states {
            let [arrow] = graph.arrows[state][..] else { return None };
            links.push((arrow, seed(arrow.target)));
            state = arrow.target;
        }
        (links.len() <= MAX_STATES).then_some(Ring(links))
    }

    /// Places its states, and gives where the run is in any.
    pub fn place(&self, is_one_run: bool, places: &mut Places, streams: &mut Streams) -> Stream {
        let Ring(links) = self;
        let (Arrow { classes, .. }, entry) = links[links.len() - 1];
        let is_alike =
            |&(arrow, seed): &(Arrow, Stream)| arrow.classes == classes && seed == NOWHERE;
        if !is_one_run || !links[..links.len() - 1].iter().all(is_alike) {
            return self.place_by_laps(places, streams);
        }
        // It only counts one set, so the laps need not wait for the input.
        let set = streams.set(classes);
        let run = streams.passed(entry, set);
        let laps = streams.add(Operation::Laps(entry, EVERYWHERE, links.len()));
        for (count, (arrow, _)) in links.iter().enumerate() {
            let counted = streams.shift(laps, count);
            places.0[arrow.source] = Place::at(streams.and(counted, run));
        }
        run
    }

    fn place_by_laps(&self, places: &mut Places, streams: &mut Streams) -> Stream {
        let Ring(links) = self;
        let mut lap_ends = EVERYWHERE;
        let mut arrived = NOWHERE;
        for &(arrow, seed) in links {
            lap_ends = streams.step(lap_ends, arrow.classes);
            let stepped = streams.step(arrived, arrow.classes);
            arrived = streams.or(stepped, seed);
        }
        let mut stream = streams.add(Operation::Laps(arrived, lap_ends, links.len()));
        let mut all = NOWHERE;
        for &(arrow, seed) in links {
            places.0[arrow.source] = Place::at(stream);
            all = streams.or(all, stream);
            let stepped = streams.step(stream, arrow.classes);
            stream = streams.or(stepped, seed);
        }
        all
    }
}
