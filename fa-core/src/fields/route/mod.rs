//! Finding the fields of a word by distances and delimiters, with no table of transitions.
//!
//! Planning follows the set of states that the path is in one of. Wherever a byte is looked at, all
//! paths that read it have to agree on what is saved before it. Then so does the preferred one. A
//! field that no path has begun yet may be begun on behalf of some of them: the others write its
//! start again, or never write its end.
//!
//! A *stop* is a byte that a scan ends at. But for such scans a route has no loops, and most records
//! have one. Equal steps are stored once, so a choice that does not matter is not made. A route is
//! either `trusting` or `checking`.

mod checking;
mod letters;
mod trusting;

use self::letters::Letters;
use super::{MOVE_STEPS, Move, Saves, Tagged};
use crate::alphabet::Kind;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::Positions;
use crate::symbols::SymbolSet;

/// The most sets of states along one way, which bounds the recursion.
const MAX_DEPTH: usize = 160;
/// The steps to look up a set of states, or a step.
const LOOKUP_STEPS: usize = 60;

/// Steps that each name the next by its index, which is lower than their own.
#[derive(Debug)]
pub struct Route {
    /// The steps. Some may be out of reach.
    pub steps: Vec<Step>,
    /// The first to be taken, at the start of the word.
    pub start: usize,
}

/// Something to do at a place in the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Every slot has its value.
    Done,
    /// The input is not in the language.
    Fail,
    /// Writes the place to these slots.
    Save(Vec<usize>, usize),
    /// Moves on by so many bytes.
    Skip(usize, usize),
    /// Moves on by one character.
    SkipChar(usize),
    /// Moves on until the byte is in the set, or the word ends.
    Find(SymbolSet, usize),
    /// Goes on as the first set with the byte in it says.
    Branch {
        /// The sets, and the step for each.
        arms: Vec<(SymbolSet, usize)>,
        /// The step at the end of the word.
        at_end: usize,
        /// The step for any other byte.
        otherwise: usize,
    },
}

/// What a route takes for granted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// The word is in the language. It may have text around it.
    Trusting,
    /// The word is the whole input, and is UTF-8 if the symbols are characters.
    Checking,
}

const DONE: usize = 0;
const FAIL: usize = 1;

impl Route {
    /// The index of [`Step::Done`].
    pub const DONE: usize = DONE;

    /// The route for text or bytes, if there is one.
    pub fn new(
        tagged: &Tagged,
        kind: &Kind,
        stance: Stance,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        let letters = Letters::new(tagged, kind);
        if stance == Stance::Checking && !letters.are_exact {
            return Ok(None);
        }
        let mut planner = Planner {
            tagged,
            stance,
            letters,
            begun: tagged.begun(budget)?,
            steps: vec![Step::Done, Step::Fail],
            sets: Interner::default(),
            outcomes: Vec::new(),
            depth: 0,
            budget,
        };
        let start = planner.plan(vec![Positions::START])?;
        Ok(start.map(|start| Route { steps: planner.steps, start }))
    }
}

struct Planner<'a> {
    tagged: &'a Tagged,
    stance: Stance,
    letters: Letters,
    /// For each state, the fields that a path to it may have begun.
    begun: Vec<u128>,
    steps: Vec<Step>,
    /// The sets of states so far, and the step for each. One that is being planned has none.
    sets: Interner,
    outcomes: Vec<Option<usize>>,
    depth: usize,
    budget: &'a mut Budget,
}

/// The index of a step, or `None` if there is no route.
type Planned = Result<Option<usize>, Limit>;

impl Planner<'_> {
    /// The route for a path that is in one of `states`.
    fn plan(&mut self, mut states: Vec<usize>) -> Planned {
        states.sort_unstable();
        states.dedup();
        self.budget.spend(LOOKUP_STEPS)?;
        let set = self.sets.intern(&states);
        if set == self.outcomes.len() {
            self.outcomes.push(None);
            if self.depth < MAX_DEPTH {
                self.depth += 1;
                self.outcomes[set] = match self.stance {
                    Stance::Trusting => self.trust(&states)?,
                    Stance::Checking => self.check(&states)?,
                };
                self.depth -= 1;
            }
        }
        Ok(self.outcomes[set])
    }

    /// Goes on by the letter at hand, which is a stop or the end, and is read by one of `moves`.
    fn branch(&mut self, moves: &[Move], is_stop: &[bool]) -> Planned {
        let Letters { wide, end, .. } = self.letters;
        let mut saves_of: Vec<Option<Saves>> = vec![None; is_stop.len()];
        let mut states_of = vec![Vec::new(); is_stop.len()];
        for next in moves {
            self.budget.spend(MOVE_STEPS * self.letters_of(next).len())?;
            // Only the slots matter, not their order.
            let saves = next.saves.and(next.saves);
            for &letter in self.letters_of(next).iter().filter(|&&l| is_stop[l] || l == end) {
                if *saves_of[letter].get_or_insert(saves) != saves {
                    return Ok(None);
                } else if letter != end {
                    states_of[letter].push(self.state_after(next));
                }
            }
        }

        let mut arms: Vec<(SymbolSet, usize)> = Vec::new();
        for (letter, states) in states_of.into_iter().enumerate().take(end) {
            let Some(saves) = saves_of[letter] else { continue };
            let Some(rest) = self.plan(states)? else { return Ok(None) };
            let rest = match &self.steps[rest] {
                // The rest of a character is passed over with all else that is no stop.
                Step::Find(stops, _) if !stops.contains(0xFF) => self.skip_by(1, rest)?,
                _ if saves_of[wide].is_some() && rest != DONE => self.add(Step::SkipChar(rest))?,
                _ => self.skip_by(1, rest)?,
            };
            let rest = self.save(saves, rest)?;
            let bytes = &self.letters.bytes[letter];
            match arms.iter_mut().find(|arm| arm.1 == rest) {
                Some((set, _)) => *set = SymbolSet::union([&*set, bytes]),
                None => arms.push((bytes.clone(), rest)),
            }
        }
        let at_end = saves_of[end].map(|saves| self.save(saves, DONE)).transpose()?;
        let otherwise = match self.stance {
            Stance::Trusting => at_end.or(arms.last().map(|arm| arm.1)).unwrap_or(DONE),
            Stance::Checking => FAIL,
        };
        let at_end = at_end.unwrap_or(otherwise);
        arms.retain(|arm| arm.1 != otherwise);
        if arms.is_empty() && at_end == otherwise {
            return Ok(Some(otherwise));
        }
        self.add(Step::Branch { arms, at_end, otherwise }).map(Some)
    }

    /// Takes out of the `moves` from `states` the saves that can be made before a byte is read.
    fn take_common(&self, states: &[usize], moves: &mut [Move]) -> Saves {
        let mut common = moves.iter().map(|next| next.saves).reduce(Saves::and).unwrap_or_default();
        let begun = states.iter().fold(0, |all, &state| all | self.begun[state]);
        common.opens |= moves.iter().fold(0, |all, next| all | next.saves.opens) & !begun;
        moves.iter_mut().for_each(|next| next.saves = next.saves.without(common));
        common
    }

    fn letters_of(&self, next: &Move) -> &[usize] {
        match self.tagged.nfa.positions.get(next.step) {
            Some(position) => &self.letters.of_label[position.label],
            None => std::slice::from_ref(&self.letters.end),
        }
    }

    fn state_after(&self, next: &Move) -> usize {
        self.tagged.nfa.positions[next.step].state
    }

    fn save(&mut self, saves: Saves, rest: usize) -> Result<usize, Limit> {
        if saves.is_empty() { Ok(rest) } else { self.add(Step::Save(saves.slots(), rest)) }
    }

    fn skip_by(&mut self, distance: usize, rest: usize) -> Result<usize, Limit> {
        match self.steps[rest] {
            Step::Done | Step::Fail => Ok(rest),
            Step::Skip(more, rest) => self.add(Step::Skip(distance + more, rest)),
            _ => self.add(Step::Skip(distance, rest)),
        }
    }

    fn add(&mut self, step: Step) -> Result<usize, Limit> {
        self.budget.spend(LOOKUP_STEPS + self.steps.len())?;
        Ok(self.steps.iter().rposition(|known| *known == step).unwrap_or_else(|| {
            self.steps.push(step);
            self.steps.len() - 1
        }))
    }
}
