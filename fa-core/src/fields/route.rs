//! Finding the fields of a word by distances and delimiters, without running an automaton.
//!
//! The word is known to be in the language, so most of it need not be looked at. From a set of
//! states that the path is in one of, there are four ways to go on, which are tried in turn:
//!
//! - If all paths come to their next save after the same number of bytes, skip so many.
//! - Find the first *stop*: a byte on which some path makes its next save.
//! - Find the first byte on which the set of states changes.
//! - Look at the very next byte.
//!
//! In the last three, all paths that read the byte have to agree on what is saved before it. Then so
//! does the preferred one. A route has no loops, so it reads each byte at most twice, and most
//! records have one. A field that no path has begun yet may be begun on behalf of some of them: the
//! others write its start again, or never write its end.
//!
//! Equal steps are stored once, so a choice that does not matter is not made.

use super::{MOVE_STEPS, Move, Saves, Tagged};
use crate::alphabet::Kind;
use crate::intern::Interner;
use crate::limits::{Budget, Limit};
use crate::search::{MATCH, Positions};
use crate::symbols::{Symbol, SymbolSet};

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
    /// Writes the place to these slots.
    Save(Vec<usize>, usize),
    /// Moves on by so many bytes.
    Skip(usize, usize),
    /// Moves on by one character.
    SkipChar(usize),
    /// Moves on until the byte is in the set, or the word ends.
    Find(SymbolSet, usize),
    /// Goes on as the first set with the byte in it says. Otherwise, as at the end of the word, it
    /// goes on with the last step.
    Branch(Vec<(SymbolSet, usize)>, usize),
}

const DONE: usize = 0;

impl Route {
    /// The route for text or bytes, if there is one.
    pub fn new(tagged: &Tagged, kind: &Kind, budget: &mut Budget) -> Result<Option<Self>, Limit> {
        let mut planner = Planner {
            tagged,
            letters: Letters::new(tagged, kind),
            begun: tagged.begun(budget)?,
            steps: vec![Step::Done],
            sets: Interner::default(),
            outcomes: Vec::new(),
            depth: 0,
            budget,
        };
        let start = planner.plan(vec![Positions::START])?;
        Ok(start.map(|start| Route { steps: planner.steps, start }))
    }
}

/// What one byte tells of a symbol. The letters are the classes, then all characters beyond ASCII,
/// and then the end of the word.
struct Letters {
    /// The bytes of each letter.
    bytes: Vec<SymbolSet>,
    /// The letters of each label, in ascending order.
    of_label: Vec<Vec<usize>>,
    wide: usize,
    end: usize,
}

impl Letters {
    fn new(tagged: &Tagged, kind: &Kind) -> Self {
        let last_narrow: Symbol = if *kind == Kind::Chars { 0x7F } else { 0xFF };
        let narrow = SymbolSet::range(0, last_narrow);
        let wide = tagged.classes.len();
        let members = |class| tagged.classes.members(class);
        let mut bytes: Vec<_> =
            (0..wide).map(|class| narrow.intersection(members(class))).collect();
        bytes.extend([SymbolSet::range(last_narrow + 1, 0xFF), SymbolSet::default()]);
        let letters = |classes: &Vec<usize>| {
            let mut letters = classes.clone();
            letters.retain(|&class| !bytes[class].is_empty());
            let has_wide = classes.iter().any(|&class| *members(class) != bytes[class]);
            letters.extend(has_wide.then_some(wide));
            letters
        };
        let of_label = tagged.nfa.labels.iter().map(letters).collect();
        Letters { bytes, of_label, wide, end: wide + 1 }
    }
}

struct Planner<'a> {
    tagged: &'a Tagged,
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
                self.outcomes[set] = self.plan_anew(&states)?;
                self.depth -= 1;
            }
        }
        Ok(self.outcomes[set])
    }

    fn plan_anew(&mut self, states: &[usize]) -> Planned {
        let mut moves = self.moves_of(states)?;
        let mut common = moves.iter().map(|next| next.saves).reduce(Saves::and).unwrap_or_default();
        let begun = states.iter().fold(0, |all, &state| all | self.begun[state]);
        common.opens |= moves.iter().fold(0, |all, next| all | next.saves.opens) & !begun;
        moves.iter_mut().for_each(|next| next.saves = next.saves.without(common));

        let mut is_stop = vec![false; self.letters.end + 1];
        let ahead = self.region(&moves, &is_stop)?;
        for next in ahead.iter().filter(|next| !next.saves.is_empty()) {
            self.letters_of(next).iter().for_each(|&letter| is_stop[letter] = true);
        }
        let mut rest = if is_stop.contains(&true) { self.skip(&moves)? } else { Some(DONE) };
        if rest.is_none() {
            rest = self.find(&moves, &is_stop)?;
        }
        if rest.is_none() {
            let is_exit = self.exits(states, &moves)?;
            if is_exit != is_stop {
                rest = self.find(&moves, &is_exit)?;
            }
        }
        if rest.is_none() {
            rest = self.branch(&moves, &vec![true; is_stop.len()])?;
        }
        rest.map(|rest| self.save(common, rest)).transpose()
    }

    /// For each letter, whether one of `moves` reads it and saves, or leaves `states`.
    fn exits(&mut self, states: &[usize], moves: &[Move]) -> Result<Vec<bool>, Limit> {
        let mut is_exit = vec![false; self.letters.end + 1];
        for next in moves {
            self.budget.spend(MOVE_STEPS * self.letters_of(next).len())?;
            let stays = next.step != MATCH
                && next.saves.is_empty()
                && states.binary_search(&self.state_after(next)).is_ok();
            self.letters_of(next).iter().for_each(|&letter| is_exit[letter] |= !stays);
        }
        Ok(is_exit)
    }

    /// Skips to the next saves, if all paths have them after the same number of bytes.
    fn skip(&mut self, first: &[Move]) -> Planned {
        let mut moves = first.to_vec();
        for distance in 1..=self.tagged.nfa.states() {
            let is_narrow = |next| self.letters_of(next).last() < Some(&self.letters.wide);
            if !moves.iter().all(|next| next.saves.is_empty() && is_narrow(next)) {
                break;
            }
            let mut states: Vec<usize> = moves.iter().map(|next| self.state_after(next)).collect();
            states.sort_unstable();
            states.dedup();
            moves = self.moves_of(&states)?;
            if moves.iter().all(|next| !next.saves.is_empty()) {
                return self.plan(states)?.map(|rest| self.skip_by(distance, rest)).transpose();
            }
        }
        Ok(None)
    }

    /// Finds the first stop, and goes on from there.
    fn find(&mut self, first: &[Move], is_stop: &[bool]) -> Planned {
        let region = self.region(first, is_stop)?;
        let Some(rest) = self.branch(&region, is_stop)? else { return Ok(None) };
        let mut is_read = vec![false; is_stop.len()];
        for next in &region {
            self.letters_of(next).iter().for_each(|&letter| is_read[letter] = true);
        }
        let read = (0..self.letters.end).filter(|&letter| is_read[letter]);
        if rest == DONE || read.clone().all(|letter| is_stop[letter]) {
            return Ok(Some(rest));
        }
        let stops = read.filter(|&letter| is_stop[letter]).map(|stop| &self.letters.bytes[stop]);
        self.add(Step::Find(SymbolSet::union(stops), rest)).map(Some)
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
        let otherwise = match saves_of[end] {
            Some(saves) => self.save(saves, DONE)?,
            None => arms.last().map_or(DONE, |arm| arm.1),
        };
        arms.retain(|arm| arm.1 != otherwise);
        if arms.is_empty() {
            return Ok(Some(otherwise));
        }
        self.add(Step::Branch(arms, otherwise)).map(Some)
    }

    /// `first`, and the moves that follow them with no save and no stop on the way.
    fn region(&mut self, first: &[Move], is_stop: &[bool]) -> Result<Vec<Move>, Limit> {
        self.budget.spend(self.tagged.nfa.states())?;
        let mut is_seen = vec![false; self.tagged.nfa.states()];
        let mut region = first.to_vec();
        let mut done = 0;
        while let Some(&next) = region.get(done) {
            done += 1;
            let passes = next.step != MATCH
                && next.saves.is_empty()
                && self.letters_of(&next).iter().any(|&letter| !is_stop[letter]);
            if passes && !std::mem::replace(&mut is_seen[self.state_after(&next)], true) {
                region.extend(self.moves_of(&[self.state_after(&next)])?);
            }
        }
        Ok(region)
    }

    fn moves_of(&mut self, states: &[usize]) -> Result<Vec<Move>, Limit> {
        let mut moves = Vec::new();
        for &state in states {
            let own = self.tagged.all_moves(state);
            self.budget.spend(MOVE_STEPS * (2 + 2 * own.len()))?;
            moves.extend(own);
        }
        Ok(moves)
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
            Step::Done => Ok(DONE),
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
