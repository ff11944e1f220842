//! Whether a field gets what its type demands, in the split of every word.
//!
//! A deterministic *monitor* follows a path and knows what the field holds so far. First it is run
//! along every path, which is linear in the automaton and settles most fields.
//!
//! If some path fails, it may be one that is never preferred. So each path is then searched breadth
//! first together with its *rivals*: the states of all paths over the same word that come before
//! it. It gives the split just if it accepts and no rival does. That is a subset construction, so
//! it can be exponential, but it is exact and finds a shortest witness.

use super::witness::{Border, Letter, Origin, Setting, Witness, retrace};
use super::{MOVE_STEPS, Saves, Tagged, Texts};
use crate::automaton::Class;
use crate::classes::Classes;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};

/// The steps to look up one node of the search.
const NODE_STEPS: usize = 50;

/// What is to be proved of a field.
#[derive(Clone, Copy)]
pub enum Demand<'a> {
    /// It is bound.
    Bound,
    /// If it is bound, then to one of these.
    Among(&'a Texts),
}

/// The states of a monitor. From `READING` on, the field is open and they are those of a DFA.
const UNBOUND: usize = 0;
const GOOD: usize = 1;
const BAD: usize = 2;
/// The field is open, and its text can no longer become good.
const DOOMED: usize = 3;
const READING: usize = 4;

#[derive(Clone, Copy)]
struct Monitor<'a> {
    field: usize,
    demand: Demand<'a>,
}

impl Monitor<'_> {
    fn states(self) -> usize {
        match self.demand {
            Demand::Bound => READING,
            Demand::Among(texts) => READING + texts.dfa.len(),
        }
    }

    fn after_saves(self, mut state: usize, saves: Saves) -> usize {
        let bit = 1 << self.field;
        let Demand::Among(texts) = self.demand else {
            return if saves.opens & bit != 0 { GOOD } else { state };
        };
        let mut closes = saves.closes;
        if saves.opens & bit != 0 {
            state = texts.dfa.starts.first().map_or(DOOMED, |start| READING + start);
            closes = saves.empties;
        }
        match state {
            _ if closes & bit == 0 => state,
            READING.. if texts.dfa.accepts(state - READING) => GOOD,
            _ => BAD,
        }
    }

    /// The state after a symbol that is in this `class` of the texts, or in none.
    fn after_class(self, state: usize, class: Option<Class>) -> usize {
        match self.demand {
            Demand::Among(texts) if state >= READING => {
                let next = class.and_then(|class| texts.dfa.step(state - READING, class));
                next.map_or(DOOMED, |next| READING + next)
            }
            _ => state,
        }
    }

    fn fails_in(self, state: usize) -> bool {
        state == if matches!(self.demand, Demand::Bound) { UNBOUND } else { BAD }
    }
}

impl Tagged {
    /// A shortest word whose split does not give `field` what is demanded, if there is one.
    pub fn refute(
        &self,
        field: usize,
        demand: Demand<'_>,
        setting: Setting<'_>,
        budget: &mut Budget,
    ) -> Result<Option<Witness>, Limit> {
        let monitor = Monitor { field, demand };
        if !self.fails_on_some_path(monitor, budget)? {
            return Ok(None);
        }
        let no_classes = Classes::none();
        let classes = match demand {
            Demand::Bound => &no_classes,
            Demand::Among(texts) => &texts.classes,
        };
        let letters = self.letters(classes, setting, budget)?;
        for borders in self.borders(&letters, setting) {
            let search = Search { tagged: self, monitor, classes, letters: &letters };
            if let Some(witness) = search.run(&borders, budget)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    /// Whether the monitor fails on any path, preferred or not, with tests taken to hold.
    fn fails_on_some_path(&self, monitor: Monitor<'_>, budget: &mut Budget) -> Result<bool, Limit> {
        let width = monitor.states();
        budget.spend(self.nfa.states() * width)?;
        let mut is_seen = vec![false; self.nfa.states() * width];
        let mut classes_of_label = vec![None; self.nfa.labels.len()];
        let mut stack = vec![(Positions::START, UNBOUND)];
        while let Some((state, held)) = stack.pop() {
            if std::mem::replace(&mut is_seen[state * width + held], true) {
                continue;
            }
            for next in self.all_moves(state) {
                budget.spend(MOVE_STEPS)?;
                let held = monitor.after_saves(held, next.saves);
                if next.step == MATCH {
                    if monitor.fails_in(held) {
                        return Ok(true);
                    }
                    continue;
                }
                let position = self.nfa.positions[next.step];
                let (Demand::Among(texts), READING..) = (monitor.demand, held) else {
                    stack.push((position.state, held));
                    continue;
                };
                let classes = classes_of_label[position.label].get_or_insert_with(|| {
                    texts.classes_in(&self.classes.union(self.nfa.label(next.step).iter().copied()))
                });
                budget.spend(MOVE_STEPS * classes.len())?;
                for &class in classes.iter() {
                    stack.push((position.state, monitor.after_class(held, class)));
                }
            }
        }
        Ok(false)
    }
}

/// A node is a state, the kind of the symbol before it, the state of the monitor, and the rivals.
struct Search<'a> {
    tagged: &'a Tagged,
    monitor: Monitor<'a>,
    /// The classes that the monitor reads.
    classes: &'a Classes,
    letters: &'a [Letter],
}

impl Search<'_> {
    fn run(&self, borders: &[Border], budget: &mut Budget) -> Result<Option<Witness>, Limit> {
        let Search { tagged, monitor, .. } = *self;
        let contexts = &tagged.nfa.contexts;
        let mut nodes = Interner::default();
        let mut trail = Vec::new();
        for &border in borders {
            nodes.intern(&[Positions::START, border.kind, UNBOUND]);
            trail.push(Origin::Start(border));
        }
        let mut node = 0;
        while node < nodes.len() {
            let key = nodes.get(node).to_vec();
            let (&[state, before, held], rivals) = key.split_first_chunk().expect("a whole key");
            for &after in borders {
                let last = self.ending(state, rivals, contexts.between(before, after.kind));
                if let Some(last) = last.filter(|&l| monitor.fails_in(monitor.after_saves(held, l)))
                {
                    return Ok(Some(retrace(&trail, node, last, after)));
                }
            }
            for &Letter { symbol, class, kind } in self.letters {
                let context = contexts.between(before, kind);
                let mut ahead = self.successors(rivals, context, class, budget)?;
                for next in tagged.moves(state, context) {
                    budget.spend(MOVE_STEPS)?;
                    let Some(target) = tagged.target(next, class) else { continue };
                    // A path that a rival has caught up with is never the first.
                    let Err(place) = ahead.binary_search(&target) else { continue };
                    let held = monitor.after_saves(held, next.saves);
                    let held = monitor.after_class(held, self.classes.of(symbol));
                    budget.spend(NODE_STEPS + 2 * ahead.len())?;
                    if nodes.intern(&[&[target, kind, held][..], &ahead].concat()) == trail.len() {
                        trail.push(Origin::Move { parent: node, symbol, saves: next.saves });
                    }
                    ahead.insert(place, target);
                }
            }
            node += 1;
        }
        Ok(None)
    }

    /// The saves with which the path in `state` ends, if it can and none of its `rivals` can.
    fn ending(&self, state: usize, rivals: &[usize], context: usize) -> Option<Saves> {
        let last = |state| self.tagged.moves(state, context).iter().find(|next| next.step == MATCH);
        let saves = last(state)?.saves;
        rivals.iter().all(|&rival| last(rival).is_none()).then_some(saves)
    }

    /// The states that `states` go to on `class`, in ascending order.
    fn successors(
        &self,
        states: &[usize],
        context: usize,
        class: usize,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Limit> {
        let mut targets = Vec::new();
        for &state in states {
            let moves = self.tagged.moves(state, context);
            budget.spend(MOVE_STEPS * (1 + moves.len()))?;
            targets.extend(moves.iter().filter_map(|next| self.tagged.target(next, class)));
        }
        targets.sort_unstable();
        targets.dedup();
        Ok(targets)
    }
}
