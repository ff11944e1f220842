//! A *cover* of a DFA agrees with it on the words up to some length (Câmpeanu, Sântean and Yu).
//!
//! It can be far smaller, for it need not count what cannot reach its bound in so few symbols:
//! up to 32, `[a-z]{1,32}` is `[a-z]+`. States are taken breadth first. One that takes `n` symbols
//! to reach is replaced by an earlier one, if no word of `max_len - n` symbols tells them apart.
//! Only the successors of the states that are kept are looked at, so the DFA may be large.

use super::graph::{Arrow, Graph};
use crate::analysis::DEAD;
use crate::automaton::State;
use crate::intern::Interner;
use crate::limits::Budget;

/// The most states in a cover. A long count takes one for each symbol.
const MAX_STATES: usize = 600;
/// The steps to look a state or a pair up in a table of those that were seen.
const STEPS_TO_LOOK_UP: usize = 8;

/// A complete DFA.
pub struct Source<'a> {
    /// The function of each class, of which there are at most [`MAX_CLASSES`](super::MAX_CLASSES).
    pub functions: Vec<&'a [State]>,
    /// Whether every symbol of an input is in one of those classes.
    pub is_total: bool,
    /// Whether each state accepts.
    pub accepting: &'a [bool],
    /// Where it starts.
    pub start: State,
}

/// A state of the source that is one of the cover.
struct Kept {
    state: State,
    /// The most symbols that can follow.
    room: usize,
    /// The fewest that it needs to accept.
    distance: usize,
}

#[derive(Clone, Copy)]
enum Image {
    Unknown,
    Dead,
    Kept(State),
}

struct Builder<'a> {
    source: &'a Source<'a>,
    kept: Vec<Kept>,
    /// What stands for each state of the source.
    images: Vec<Image>,
    budget: &'a mut Budget,
}

/// The cover, unless it is large or the budget is spent.
pub(super) fn cover(source: &Source<'_>, max_len: usize, budget: &mut Budget) -> Option<Graph> {
    let mut images = vec![Image::Unknown; source.accepting.len()];
    images[DEAD] = Image::Dead;
    let mut builder = Builder { source, kept: Vec::new(), images, budget };
    builder.image(source.start, max_len)?;
    let mut graph = Graph::default();
    while let Some(&Kept { state, room, .. }) = builder.kept.get(graph.len()) {
        let mut arrows: Vec<Arrow> = Vec::new();
        let functions = if room == 0 { &[] } else { &source.functions[..] };
        for (class, function) in functions.iter().enumerate() {
            let Image::Kept(target) = builder.image(function[state], room - 1)? else { continue };
            match arrows.iter_mut().find(|arrow| arrow.target == target) {
                Some(arrow) => arrow.classes |= 1 << class,
                None => arrows.push(Arrow { source: graph.len(), classes: 1 << class, target }),
            }
        }
        graph.arrows.push(arrows);
        graph.accepting.push(source.accepting[state]);
    }
    Some(graph)
}

impl Builder<'_> {
    /// What stands for `state` where `room` symbols can follow. That also serves for fewer.
    fn image(&mut self, state: State, room: usize) -> Option<Image> {
        if let Image::Unknown = self.images[state] {
            self.images[state] = match self.distance(state, room)? {
                Some(distance) => Image::Kept(self.keep(Kept { state, room, distance })?),
                None => Image::Dead,
            };
        }
        Some(self.images[state])
    }

    fn keep(&mut self, new: Kept) -> Option<State> {
        self.budget.spend(self.kept.len()).ok()?;
        for index in 0..self.kept.len() {
            let Kept { state, distance, .. } = self.kept[index];
            if distance == new.distance && self.agree(state, new.state, new.room)? {
                return Some(index);
            }
        }
        self.kept.push(new);
        (self.kept.len() <= MAX_STATES).then_some(self.kept.len() - 1)
    }

    /// The length of the shortest word from `state`, if it is at most `room`.
    fn distance(&mut self, state: State, room: usize) -> Option<Option<usize>> {
        self.difference([state, DEAD], room)
    }

    fn agree(&mut self, first: State, second: State, room: usize) -> Option<bool> {
        Some(self.difference([first, second], room)?.is_none())
    }

    /// The length of the shortest word that only one of two states accepts, if it is at most
    /// `room`. The outer `None` says that the budget is spent.
    fn difference(&mut self, pair: [State; 2], room: usize) -> Option<Option<usize>> {
        let Source { functions, accepting, .. } = self.source;
        if accepting[pair[0]] != accepting[pair[1]] {
            return Some(Some(0));
        }
        let mut seen = Interner::default();
        seen.intern(&pair);
        let mut done = 0;
        let mut len = 0;
        while done < seen.len() && len < room {
            len += 1;
            let level = done..seen.len();
            done = level.end;
            for index in level {
                let &[first, second] = seen.get(index) else { unreachable!("keys are pairs") };
                let mut steps = functions.len();
                let mut last = [DEAD; 2];
                for function in functions {
                    let next = [function[first], function[second]];
                    if accepting[next[0]] != accepting[next[1]] {
                        return self.budget.spend(steps).ok().map(|()| Some(len));
                    } else if next[0] != next[1] && (next[0] != last[0] || next[1] != last[1]) {
                        seen.intern(&next);
                        last = next;
                        steps += STEPS_TO_LOOK_UP;
                    }
                }
                self.budget.spend(steps).ok()?;
            }
        }
        Some(None)
    }
}
