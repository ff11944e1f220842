//! A DFA that follows a path, and knows whether one field has got what is demanded of it.

use super::{Move, Tagged, Texts};
use crate::automaton::Class;

/// What is to be proved of a field.
#[derive(Clone, Copy)]
pub enum Demand<'a> {
    /// It is bound.
    Bound,
    /// If it is bound, its last text is one of these.
    Last(&'a Texts),
    /// Each of its texts is one of these.
    Each(&'a Texts),
    /// It is bound just so many times.
    Count {
        /// That number.
        count: usize,
        /// Whether it may also be unbound.
        or_none: bool,
    },
}

/// The states for texts. From `READING` on, the field is open and they are those of a DFA. For the
/// other demands, a state is the number of bindings so far, as far as that matters.
pub(super) const UNBOUND: usize = 0;
const GOOD: usize = 1;
const BAD: usize = 2;
/// The field is open, and its text can no longer become good.
const DOOMED: usize = 3;
const READING: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Monitor<'a> {
    pub tagged: &'a Tagged,
    pub field: usize,
    pub demand: Demand<'a>,
}

impl<'a> Monitor<'a> {
    pub fn texts(self) -> Option<&'a Texts> {
        match self.demand {
            Demand::Last(texts) | Demand::Each(texts) => Some(texts),
            Demand::Bound | Demand::Count { .. } => None,
        }
    }

    pub fn states(self) -> usize {
        match self.demand {
            Demand::Bound => 2,
            Demand::Count { count, .. } => count.saturating_add(2),
            Demand::Last(texts) | Demand::Each(texts) => READING + texts.dfa.len(),
        }
    }

    /// Whether the next symbol matters in `state`.
    pub fn is_reading(self, state: usize) -> bool {
        self.texts().is_some() && state >= READING
    }

    /// The state after the saves of a move.
    pub fn after_saves(self, state: usize, next: &Move) -> usize {
        if (next.saves.opens | next.saves.closes) >> self.field & 1 == 0 {
            return state;
        }
        let own = self.tagged.slots_of(next).into_iter().filter(|slot| slot / 2 == self.field);
        own.fold(state, |state, slot| self.after_slot(state, slot % 2 == 0))
    }

    fn after_slot(self, state: usize, opens: bool) -> usize {
        match (self.demand, self.texts()) {
            (_, None) => (state + usize::from(opens)).min(self.states() - 1),
            (Demand::Each(_), _) if state == BAD => BAD,
            (_, Some(texts)) if opens => texts.dfa.starts.first().map_or(DOOMED, |s| READING + s),
            (_, Some(texts)) if state >= READING && texts.dfa.accepts(state - READING) => GOOD,
            _ => BAD,
        }
    }

    /// The state after a symbol that is in this `class` of the texts, or in none.
    pub fn after_class(self, state: usize, class: Option<Class>) -> usize {
        match self.texts() {
            Some(texts) if state >= READING => {
                let next = class.and_then(|class| texts.dfa.step(state - READING, class));
                next.map_or(DOOMED, |next| READING + next)
            }
            _ => state,
        }
    }

    /// Whether a word that ends in `state` refutes the demand.
    pub fn fails_in(self, state: usize) -> bool {
        match self.demand {
            Demand::Bound => state == UNBOUND,
            Demand::Count { count, or_none } => state != count && !(or_none && state == UNBOUND),
            Demand::Last(_) | Demand::Each(_) => state == BAD,
        }
    }

    /// Whether a path in `state` can still fail, given whether it `may_bind` the field again.
    pub fn may_fail(self, state: usize, may_bind: bool) -> bool {
        match self.demand {
            Demand::Bound => state == UNBOUND,
            Demand::Count { .. } => may_bind || self.fails_in(state),
            Demand::Last(_) | Demand::Each(_) => may_bind || state >= BAD,
        }
    }
}
