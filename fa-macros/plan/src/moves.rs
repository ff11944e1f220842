//! A lexer's DFA as it reads bytes, for the two fast ways to find tokens.

use fa_core::__private::analysis::{DEAD, START, completed};
use fa_core::__private::{REJECT, State, Tag, TokenDfa};

use crate::tables::{Columns, Dense};

/// The most states times columns.
const MAX_CELLS: usize = 1 << 18;

/// What single bytes do to the DFA. A lead byte takes the step for its whole character.
pub struct Moves {
    /// The column of each byte. Continuation bytes are in one after `columns`.
    pub of_byte: Vec<usize>,
    /// The bytes of each of those columns.
    pub bytes: Vec<Vec<u8>>,
    pub columns: Vec<Column>,
    /// For each state, whether a lead byte can lead to it.
    pub follows_lead: Vec<bool>,
    /// For each state, the token that ends there if the input does.
    pub tags_at_end: Vec<Tag>,
    pub start_of_input: State,
    /// All states in which a token can start.
    pub starts: Vec<State>,
}

pub struct Column {
    /// The step from each state, unless that depends on the rest of a character.
    pub steps: Vec<Option<Step>>,
    /// The state in which a token starts after it, with the same exception.
    pub start: Option<State>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Step {
    pub next: State,
    /// If that is dead, the token that ends before the symbol.
    pub tag: Tag,
}

impl Moves {
    /// The moves of a DFA over text or bytes, unless it is too large for any use of them.
    pub fn new(dfa: &TokenDfa, columns: &Columns) -> Option<Self> {
        if dfa.dfa.len() * columns.len() > MAX_CELLS {
            return None;
        }
        let Dense { functions, mut of_byte, .. } = Dense::new(&dfa.dfa, columns);
        let neighbours = columns.neighbours();
        let tag = |state: State, column: usize| {
            state.checked_sub(START).map_or(REJECT, |state| dfa.end(state, neighbours[column]))
        };
        let step = |state: State, column: usize| match functions[column][state] {
            DEAD => Some(Step { next: DEAD, tag: tag(state, column) }),
            next => Some(Step { next, tag: REJECT }),
        };
        let start = |column: usize| dfa.starts[neighbours[column]].map_or(DEAD, completed);
        let states = 0..completed(dfa.dfa.len());

        let single_bytes = &of_byte[..if columns.decodes() { 0x80 } else { 0x100 }];
        let mut all: Vec<Column> = (0..=*single_bytes.iter().max()?)
            .map(|column| Column {
                steps: states.clone().map(|state| step(state, column)).collect(),
                start: Some(start(column)),
            })
            .collect();
        if columns.decodes() {
            let wide = || columns.beyond_ascii.iter().copied();
            of_byte[0xC0..].fill(all.len());
            all.push(Column {
                steps: states
                    .clone()
                    .map(|state| agreed(wide().map(|column| step(state, column))))
                    .collect(),
                start: agreed(wide().map(|column| Some(start(column)))),
            });
            of_byte[0x80..0xC0].fill(all.len());
        }
        let edge = columns.len();
        let mut starts: Vec<State> = (0..=edge).map(start).collect();
        starts.sort_unstable();
        starts.dedup();
        let tags_at_end = states.map(|state| tag(state, edge)).collect();
        let mut bytes = vec![Vec::new(); all.len() + 1];
        of_byte.iter().zip(0..=u8::MAX).for_each(|(&column, byte)| bytes[column].push(byte));
        let mut follows_lead = vec![false; completed(dfa.dfa.len())];
        if let Some(lead) = all.last().filter(|_| columns.decodes()) {
            lead.steps
                .iter()
                .flatten()
                .for_each(|step| follows_lead[step.next] = step.next != DEAD);
        }
        Some(Moves {
            of_byte,
            bytes,
            columns: all,
            follows_lead,
            tags_at_end,
            start_of_input: start(edge),
            starts,
        })
    }

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.tags_at_end.len()
    }
}

/// The one value that all of `values` have, if there is one.
pub fn agreed<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()??;
    values.all(|other| other.as_ref() == Some(&first)).then_some(first)
}
