//! The batch kernel, for every lexer whose table an index of two bytes can reach.
//!
//! The table has a row for each state of the DFA, but that of the dead state stands for the start
//! of a token. Then come the *fresh* copies of the states in which a token can begin, and last the
//! *stop* state.

use fa_core::__private::State;
use fa_core::__private::analysis::{DEAD, START};
use quote::quote;

use crate::tables::{Columns, Definition, Dense, Static, Statics, Tags, encode};

/// The flags in the low bits of a state, which is the index of the first cell of its row.
const FRESH: usize = 1;
const SKIPPED: usize = 2;
const STOP: usize = 4;
/// Rows are a multiple of this apart, and each is moved on by its flags.
const ALIGNMENT: usize = 8;
/// The row for the start of a token.
const BEFORE_TOKEN: usize = DEAD;
const MAX_CELLS: usize = 1 << 16;

/// The runtime's `BatchTable`.
pub struct Batch {
    /// The column for each byte, from 1.
    columns: Vec<u8>,
    /// The rows, of two bytes to a cell. Each holds a tag, and then the successors.
    rows: Vec<u8>,
}

impl Batch {
    /// The kernel for a lexer, which has for each variant whether it is `skipped`.
    pub fn new(dense: &Dense, columns: &Columns, tags: &Tags, skipped: &[bool]) -> Option<Self> {
        if dense.states * ALIGNMENT > MAX_CELLS {
            return None;
        }
        let moves = Moves::new(dense, columns)?;
        let copied = moves.first_states();
        let stop = dense.states + copied.len();
        let continuation = 1 + moves.successors.len();
        let width = (continuation + 1 + (FRESH | SKIPPED | STOP)).next_multiple_of(ALIGNMENT);
        if continuation > usize::from(u8::MAX) || (stop + 1) * width > MAX_CELLS {
            return None;
        }

        // For each row, the state of the DFA whose successors it has, and its first cell.
        let originals: Vec<State> = (0..dense.states)
            .chain(copied.iter().copied())
            .chain([moves.recovery(dense)])
            .collect();
        let place = |(row, &state): (usize, &State)| {
            if row == stop {
                return row * width + STOP;
            }
            let is_fresh = row >= dense.states;
            let is_skipped = tags.variant(state).is_some_and(|variant| skipped[variant]);
            row * width + FRESH * usize::from(is_fresh) + SKIPPED * usize::from(is_skipped)
        };
        let places: Vec<usize> = originals.iter().enumerate().map(place).collect();

        let mut cells = vec![0; (stop + 1) * width];
        for (successors, column) in moves.successors.iter().zip(1..) {
            let copy = successors[START].and_then(|first| copied.binary_search(&first).ok());
            let new_token = copy.map_or(stop, |copy| dense.states + copy);
            for (&state, place) in originals.iter().zip(&places) {
                let row = match successors[state] {
                    _ if state == BEFORE_TOKEN => new_token,
                    Some(DEAD) if tags.accepts(state) => new_token,
                    Some(DEAD) | None => stop,
                    Some(next) => next,
                };
                cells[place + column] = places[row];
            }
        }
        for (&state, &place) in originals.iter().zip(&places) {
            cells[place] = tags.stored(state);
            cells[place + continuation] = places[if state == BEFORE_TOKEN { stop } else { state }];
        }
        Some(Batch {
            columns: moves.of_byte.iter().map(|&column| column as u8 + 1).collect(),
            rows: encode(&cells, 2),
        })
    }

    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define("BATCH", |statics| {
            let columns = statics.data(&self.columns);
            let rows = statics.data(&self.rows);
            Definition {
                ty: quote!(__fa::BatchTable),
                value: quote!(__fa::BatchTable { columns: #columns, rows: #rows }),
            }
        })
    }
}

/// What single bytes do to the DFA. A lead byte takes the step for its whole character.
struct Moves {
    /// The column of each byte. Continuation bytes are in one after those of `successors`.
    of_byte: Vec<usize>,
    /// For each column the successor of each state, unless that depends on the rest of a character.
    successors: Vec<Vec<Option<State>>>,
}

impl Moves {
    fn new(dense: &Dense, columns: &Columns) -> Option<Self> {
        let mut of_byte = dense.of_byte.clone();
        let single_bytes = &of_byte[..if columns.decodes() { 0x80 } else { 0x100 }];
        let used = &dense.functions[..=*single_bytes.iter().max()?];
        let mut successors: Vec<Vec<_>> =
            used.iter().map(|function| function.iter().copied().map(Some).collect()).collect();
        if let [first, others @ ..] = &columns.beyond_ascii[..] {
            let agreed = |state: State| {
                let next = dense.functions[*first][state];
                others.iter().all(|&column| dense.functions[column][state] == next).then_some(next)
            };
            of_byte[0xC0..].fill(successors.len());
            successors.push((0..dense.states).map(agreed).collect());
            of_byte[0x80..0xC0].fill(successors.len());
        }
        Some(Moves { of_byte, successors })
    }

    /// The states after the first byte of a token, in ascending order.
    fn first_states(&self) -> Vec<State> {
        let firsts = self.successors.iter().filter_map(|successors| successors[START]);
        let mut firsts: Vec<State> = firsts.filter(|&first| first != DEAD).collect();
        firsts.sort_unstable();
        firsts.dedup();
        firsts
    }

    /// The state that the stop state goes on as. A lane that began inside a token, and has met an
    /// error, is likely to be in a string or a comment: in the state that loops on most bytes.
    fn recovery(&self, dense: &Dense) -> State {
        const CANDIDATES: usize = 512;
        let looping_bytes = |&state: &State| {
            let moves = self.of_byte.iter().filter_map(|&column| self.successors.get(column));
            moves.filter(|successors| successors[state] == Some(state)).count()
        };
        (START..dense.states.min(CANDIDATES)).max_by_key(looping_bytes).unwrap_or(START)
    }
}
