//! The batch kernel, for every lexer whose table an index of two bytes can reach.
//!
//! The table has a row for each state of the DFA, but that of the dead state stands for the start
//! of a token. Then come the *fresh* copies of the states in which a token can begin, and the
//! *stop* state. If the start of a token depends on the byte before it, each such start follows.
//!
//! A row has one tag, and knows nothing of the symbol before it but what its state tells. Where a
//! token that looks at its neighbours needs more than that, the cell leads to the stop state.

use fa_core::__private::analysis::{DEAD, START};
use fa_core::__private::{REJECT, State, Tag};
use quote::quote;

use crate::moves::{Column, Moves, Step, agreed};
use crate::tables::{Definition, Static, Statics, encode};

/// The flags in the low bits of a state, which is the index of the first cell of its row.
const FRESH: usize = 1;
const SKIPPED: usize = 2;
const STOP: usize = 4;
/// Rows are a multiple of this apart, and each is moved on by its flags.
const ALIGNMENT: usize = 8;
/// The row for the start of a token.
const BEFORE_TOKEN: usize = DEAD;
/// The cells of a row: its tag, and the first of its successors.
const TAG: usize = 0;
const BYTES: usize = 1;
/// The cells after the last row.
const PADDING: usize = 256;
const MAX_CELLS: usize = 1 << 16;

/// The runtime's `BatchTable`.
pub struct Batch {
    /// The column for each byte.
    columns: Vec<u8>,
    /// The rows, of two bytes to a cell.
    rows: Vec<u8>,
    /// For each column, the state at the start of a token after it, unless that is all the same.
    starts: Vec<u8>,
}

impl Batch {
    /// The kernel for a lexer, which has for each tag whether it is `skipped`.
    pub fn new(moves: &Moves, skipped: &[bool]) -> Option<Self> {
        let states = moves.states();
        if states * ALIGNMENT > MAX_CELLS {
            return None;
        }
        let copied = moves.first_states();
        let stop = states + copied.len();
        let continuation = BYTES + moves.columns.len();
        let width = (continuation + 1 + (FRESH | SKIPPED | STOP)).next_multiple_of(ALIGNMENT);
        let starts = if moves.starts.len() > 1 { &moves.starts[..] } else { &[] };
        let rows = stop + 1 + starts.len();
        if continuation > usize::from(u8::MAX) || rows * width > MAX_CELLS {
            return None;
        }

        // For each row, the state of the DFA whose successors it has, and its first cell.
        let originals: Vec<State> = (0..states)
            .chain(copied.iter().copied())
            .chain([moves.recovery()])
            .chain(starts.iter().map(|_| BEFORE_TOKEN))
            .collect();
        let tags: Vec<Tag> = (0..states).map(|state| moves.usual_tag(state)).collect();
        let place = |(row, &state): (usize, &State)| {
            if row == stop {
                return row * width + STOP;
            }
            let is_skipped = tags[state].checked_sub(1).is_some_and(|variant| skipped[variant]);
            row * width
                + FRESH * usize::from((states..stop).contains(&row))
                + SKIPPED * usize::from(is_skipped)
        };
        let places: Vec<usize> = originals.iter().enumerate().map(place).collect();

        let starts_after = moves.starts_after_states();
        let mut cells = vec![0; rows * width + PADDING];
        for (row, (&state, &place)) in originals.iter().zip(&places).enumerate() {
            let starts = match row.checked_sub(stop + 1) {
                Some(index) => &starts[index..=index],
                None => &starts_after[if row == stop { BEFORE_TOKEN } else { state }],
            };
            let ends = |tag: Tag| tag != REJECT && tag == tags[state];
            for (column, cell) in moves.columns.iter().zip(&mut cells[place + BYTES..]) {
                let new_token = || {
                    let first = agreed(starts.iter().map(|&start| Some(column.steps[start]?.next)));
                    let copy = first.and_then(|first| copied.binary_search(&first).ok());
                    copy.map_or(stop, |copy| states + copy)
                };
                *cell = places[match column.steps[state] {
                    _ if state == BEFORE_TOKEN => new_token(),
                    Some(Step { next: DEAD, tag }) if ends(tag) => new_token(),
                    Some(Step { next: DEAD, .. }) | None => stop,
                    Some(Step { next, .. }) => next,
                }];
            }
            cells[place + TAG] = tags[state];
            cells[place + continuation] = places[if state == BEFORE_TOKEN { stop } else { state }];
        }

        let start_after = |column: &Column| {
            let index = starts.iter().position(|&start| Some(start) == column.start);
            places[index.map_or(BEFORE_TOKEN, |index| stop + 1 + index)]
        };
        let mut of_column = vec![BEFORE_TOKEN; BYTES];
        of_column.extend(moves.columns.iter().map(start_after));
        Some(Batch {
            starts: encode(if starts.is_empty() { &[] } else { &of_column }, 2),
            columns: moves.of_byte.iter().map(|&column| (BYTES + column) as u8).collect(),
            rows: encode(&cells, 2),
        })
    }

    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define("BATCH", |statics| {
            let [columns, rows, starts] =
                [&self.columns, &self.rows, &self.starts].map(|table| statics.data(table));
            Definition {
                ty: quote!(__fa::BatchTable),
                value: quote!(__fa::BatchTable { columns: #columns, rows: #rows, starts: #starts }),
            }
        })
    }
}

impl Moves {
    /// The states after the first byte of a token, in ascending order.
    fn first_states(&self) -> Vec<State> {
        let steps = self
            .columns
            .iter()
            .flat_map(|column| self.starts.iter().filter_map(|&start| column.steps[start]));
        let mut firsts: Vec<State> =
            steps.map(|step| step.next).filter(|&first| first != DEAD).collect();
        firsts.sort_unstable();
        firsts.dedup();
        firsts
    }

    /// For each state, those in which the next token can start if one ends there. For the dead
    /// state, all.
    fn starts_after_states(&self) -> Vec<Vec<State>> {
        let states = self.states();
        if self.starts.len() == 1 {
            return vec![self.starts.clone(); states];
        }
        let mut after = vec![Vec::new(); states];
        after[DEAD].clone_from(&self.starts);
        for column in &self.columns {
            let starts = column.start.as_ref().map_or(&self.starts[..], std::slice::from_ref);
            for step in column.steps.iter().flatten() {
                let known = &mut after[step.next];
                for start in starts {
                    known.extend((!known.contains(start)).then_some(start));
                }
            }
        }
        after
    }

    /// The token that ends in `state` before a space, or else before anything.
    fn usual_tag(&self, state: State) -> Tag {
        let columns =
            [&self.columns[self.of_byte[usize::from(b' ')]]].into_iter().chain(&self.columns);
        let tags = columns.filter_map(|column| Some(column.steps[state]?.tag));
        tags.chain([self.tags_at_end[state]]).find(|&tag| tag != REJECT).unwrap_or(REJECT)
    }

    /// The state that the stop state goes on as. A lane that began inside a token, and has met an
    /// error, is likely to be in a string or a comment: in the state that loops on most bytes.
    fn recovery(&self) -> State {
        const CANDIDATES: usize = 512;
        let looping_bytes = |&state: &State| {
            let columns = self.of_byte.iter().filter_map(|&column| self.columns.get(column));
            columns
                .filter(|column| column.steps[state].is_some_and(|step| step.next == state))
                .count()
        };
        (START..self.states().min(CANDIDATES)).max_by_key(looping_bytes).unwrap_or(DEAD)
    }
}
