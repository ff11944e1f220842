//! Finds the stream of each state, one strongly connected component after another.
//!
//! - A state with no cycle but a loop is a step from those before it, and a scan.
//! - A *chain* of states that count one set is a scan too, cut at the counts that matter.
//! - In a larger component, a class *resets* if all its arrows there lead to one state. So after
//!   such a symbol the state can be guessed. From those guesses the other classes are followed, in
//!   the same way, and the run has kept to the guesses up to the first symbol that leads out.
//! - A component with no such class must be a *ring*, which is gone round in laps.
//!
//! A run enters a component at most once. Under guesses that holds from one reset to the next, so
//! no two scans meet.

use super::graph::{Arrow, Graph};
use super::places::{Place, Places};
use super::ring::Ring;
use super::streams::{EVERYWHERE, NOWHERE, Operation, START, Stream, Streams};
use super::{ClassSet, Loop};
use crate::automaton::State;

/// The fewest arrows in a chain that is cheaper to count than to follow.
const MIN_CHAIN: usize = 4;
/// The most operations, of which many will not be needed.
const MAX_OPERATIONS: usize = 5000;

/// All operations that may be needed, and the streams that are wanted of them.
pub(super) struct Draft {
    pub operations: Vec<Operation>,
    pub accepted: Stream,
    pub alive: Stream,
    pub loops: Vec<Loop>,
}

/// Where a state is entered from outside its component.
#[derive(Clone, Copy)]
struct Seed {
    stream: Stream,
    /// The classes that can be before those positions.
    after: ClassSet,
    /// `START` if the first position can be one, or else `NOWHERE`.
    at_start: Stream,
}

impl Seed {
    const NONE: Self = Seed { stream: NOWHERE, after: 0, at_start: NOWHERE };
}

/// How many runs are followed at once.
#[derive(Clone, Copy, PartialEq)]
enum Runs {
    One,
    /// One from each reset to the next.
    Guessed,
}

struct Flow {
    streams: Streams,
    places: Places,
}

/// The streams of a DFA, unless it has a component that cannot be followed.
pub(super) fn follow(graph: &Graph) -> Option<Draft> {
    let places = Places(vec![Place::at(NOWHERE); graph.len()]);
    let mut flow = Flow { streams: Streams::new(), places };
    let states: Vec<State> = (0..graph.len()).collect();
    let mut seeds = vec![Seed::NONE; graph.len()];
    *seeds.first_mut()? = Seed { stream: START, after: 0, at_start: START };
    let alive = flow.place(graph, &states, seeds, Runs::One)?;
    let mut accepting = Vec::new();
    let mut loops = Vec::new();
    for state in states {
        if graph.accepting[state] {
            accepting.push(state);
        }
        if let classes @ 1.. = graph.looping(state) {
            loops.push(Loop { classes, place: flow.places.0[state].whole });
        }
    }
    let accepted = flow.places.union(&mut flow.streams, &accepting);
    Some(Draft { operations: flow.streams.operations, accepted, alive, loops })
}

impl Flow {
    /// Places `states`, of which each is also entered at its seed. Gives where the run is in any.
    fn place(
        &mut self,
        graph: &Graph,
        states: &[State],
        mut seeds: Vec<Seed>,
        runs: Runs,
    ) -> Option<Stream> {
        let incoming = graph.incoming();
        let mut is_placed = vec![false; graph.len()];
        let mut all = NOWHERE;
        for component in graph.components(states).iter().rev() {
            let first = component[0];
            if is_placed[first] {
                continue;
            }
            let looping = if component.len() == 1 { graph.looping(first) } else { 0 };
            for &state in component {
                let mut arrows = incoming[state].clone();
                arrows.retain(|arrow| is_placed[arrow.source]);
                self.enter(&mut seeds[state], &arrows, looping);
            }
            let chain = longest_chain(graph, first, &incoming, &seeds);
            let covered = if component.len() > 1 {
                self.place_cycles(&graph.part(component, !0), component, &seeds, runs)?
            } else if chain.len() >= MIN_CHAIN {
                for arrow in &chain {
                    is_placed[arrow.target] = true;
                }
                self.place_chain(graph, &chain, seeds[first].stream, runs)
            } else {
                let set = self.streams.set(looping);
                let from = self.streams.add(Operation::Scan(seeds[first].stream, set));
                let whole = self.streams.passed(seeds[first].stream, set);
                self.places.0[first] = Place { whole, ..Place::at(from) };
                whole
            };
            all = self.streams.or(all, covered);
            for &state in component {
                is_placed[state] = true;
            }
            if self.streams.operations.len() > MAX_OPERATIONS {
                return None;
            }
        }
        Some(all)
    }

    /// Adds `arrows` to a seed. A symbol that is `scanned` anyway need not be stepped over.
    fn enter(&mut self, seed: &mut Seed, arrows: &[Arrow], scanned: ClassSet) {
        let mut stepped = Vec::new();
        let mut not_stepped = Vec::new();
        for &arrow in arrows {
            seed.after |= arrow.classes;
            if arrow.classes & !scanned == 0 { &mut not_stepped } else { &mut stepped }.push(arrow);
        }
        for (arrows, steps) in [(not_stepped, 0), (stepped, 1)] {
            let reading = self.places.reading(&mut self.streams, &arrows);
            let entered = self.streams.shift(reading, steps);
            seed.stream = self.streams.or(seed.stream, entered);
        }
    }

    fn place_chain(&mut self, graph: &Graph, chain: &[Arrow], seed: Stream, runs: Runs) -> Stream {
        let streams = &mut self.streams;
        let Arrow { source, classes, .. } = chain[0];
        let set = streams.set(classes);
        let run = streams.passed(seed, set);
        let past_seed = streams.add(Operation::Without(run, seed));
        let mut from = run;
        let mut state = source;
        for count in 1..=chain.len() + 1 {
            let until = if graph.looping(state) != 0 {
                NOWHERE
            } else if runs == Runs::One {
                let later = streams.shift(run, count);
                streams.and(run, later)
            } else {
                streams.in_a_row(past_seed, count)
            };
            let whole = streams.add(Operation::Without(from, until));
            self.places.0[state] = Place { from, until, within: EVERYWHERE, whole };
            from = until;
            state = chain.get(count - 1).map_or(state, |arrow| arrow.target);
        }
        // A count that is past its bound may go on in the run, but is not alive.
        streams.add(Operation::Without(run, from))
    }

    /// Places a component of several `states`, whose arrows are those of `graph`.
    fn place_cycles(
        &mut self,
        graph: &Graph,
        states: &[State],
        seeds: &[Seed],
        runs: Runs,
    ) -> Option<Stream> {
        let mut into = vec![0; graph.len()];
        let mut entry = NOWHERE;
        let mut read = 0;
        let mut entering = 0;
        for &state in states {
            entry = self.streams.or(entry, seeds[state].stream);
            entering |= seeds[state].after;
            read |= graph.read_by(state);
            for arrow in &graph.arrows[state] {
                into[arrow.target] |= arrow.classes;
            }
        }
        let resetting = read & !in_several(states, &|state| into[state]);
        if resetting == 0 {
            let ring = Ring::new(graph, states, &|state| seeds[state].stream)?;
            return Some(ring.place(runs == Runs::One, &mut self.places, &mut self.streams));
        }

        // If the way in resets too, no guess waits for the run. If not, nothing is guessed before
        // the entry, where it could be mistaken for the run.
        let is_free = entering & in_several(states, &|s| into[s] | seeds[s].after) == 0;
        let reach = if runs == Runs::One { EVERYWHERE } else { self.streams.set(read) };
        let guessed = if is_free { EVERYWHERE } else { self.streams.passed(entry, reach) };
        let mut guesses = seeds.to_vec();
        for &state in states {
            let Seed { stream, after, at_start } = seeds[state];
            let resets = into[state] & resetting;
            let (known, classes) =
                if is_free { (at_start, resets | after) } else { (stream, resets) };
            let reset = self.streams.step(guessed, classes);
            guesses[state].stream = self.streams.or(known, reset);
            guesses[state].after |= resets;
        }
        self.place(&graph.part(states, !resetting), states, guesses, Runs::Guessed)?;

        let mut ways_out = Vec::new();
        for &source in states {
            ways_out.push(Arrow { source, classes: read & !graph.read_by(source), target: source });
        }
        let leaving = self.places.reading(&mut self.streams, &ways_out);
        let read = self.streams.set(read);
        let staying = self.streams.add(Operation::Without(read, leaving));
        let left = self.streams.add(Operation::Scan(entry, staying));
        let kept = self.streams.passed(entry, staying);
        for &state in states {
            let place = &mut self.places.0[state];
            place.within = self.streams.and(place.within, left);
            place.whole = self.streams.and(place.whole, kept);
        }
        Some(kept)
    }
}

/// The classes that several of `states` have.
fn in_several(states: &[State], classes_of: &dyn Fn(State) -> ClassSet) -> ClassSet {
    let mut seen = 0;
    let mut several = 0;
    for &state in states {
        several |= seen & classes_of(state);
        seen |= classes_of(state);
    }
    several
}

/// The longest path from `first` whose arrows have the same classes, and are the only way into their
/// targets. Only its last state can have a loop, and only on those classes.
fn longest_chain(
    graph: &Graph,
    first: State,
    incoming: &[Vec<Arrow>],
    seeds: &[Seed],
) -> Vec<Arrow> {
    let mut longest = Vec::new();
    for &Arrow { classes, .. } in &graph.arrows[first] {
        let is_link = |arrow: &&Arrow| {
            let looping = graph.looping(arrow.target);
            let is_only_way =
                incoming[arrow.target].len() == 1 && seeds[arrow.target].stream == NOWHERE;
            arrow.classes == classes && is_only_way && (looping == 0 || looping == classes)
        };
        let mut chain = Vec::new();
        let mut state = first;
        while graph.looping(state) == 0 && chain.len() < graph.len() {
            let Some(&arrow) = graph.arrows[state].iter().find(is_link) else { break };
            chain.push(arrow);
            state = arrow.target;
        }
        if chain.len() > longest.len() {
            longest = chain;
        }
    }
    longest
}
