//! A lexer's DFA, made to run on across tokens, as the runtime's `Batch` describes.

use super::columns::Columns;
use super::dense::Dense;
use super::encode;

/// The data of the runtime's `BatchTable`.
pub struct Batch {
    pub columns: Vec<u8>,
    pub rows: Vec<u8>,
}

/// The start state of the DFA.
const START: usize = 1;
/// The flags in the low bits of a state.
const FRESH: usize = 1;
const SKIPPED: usize = 2;
const STOP: usize = 4;

impl Batch {
    /// The table, if an index of two bytes reaches all of it.
    ///
    /// It has a row for each state of `dense`, but row 0 is at the start of a token. After them
    /// come the fresh copies, and then the stop state.
    pub(super) fn new(
        dense: &Dense,
        columns: &Columns,
        tags: &[usize],
        skipped: &[bool],
    ) -> Option<Self> {
        let (of_byte, moves) = (dense.states < 1 << 14).then(|| moves(dense, columns))??;
        let mut copied: Vec<usize> =
            moves.iter().filter_map(|targets| targets[START]).filter(|&to| to != 0).collect();
        copied.sort_unstable();
        copied.dedup();
        let stop = dense.states + copied.len();
        let width = (moves.len() + 2 + 7).next_multiple_of(8);
        if moves.len() > 254 || (stop + 1) * width > 1 << 16 {
            return None;
        }

        // A lane that began inside a token, and has met an error, goes on in the state that loops
        // on most: it is likely to be in a string or a comment.
        let looping = |&state: &usize| {
            of_byte
                .iter()
                .filter(|&&c| moves.get(c).is_some_and(|to| to[state] == Some(state)))
                .count()
        };
        let recovery = (1..dense.states.min(512)).max_by_key(looping).unwrap_or(START);
        let originals: Vec<usize> =
            (0..dense.states).chain(copied.iter().copied()).chain([recovery]).collect();
        let place = |(row, &state): (usize, &usize)| match row {
            _ if row == stop => row * width + STOP,
            _ => {
                let is_skipped = tags[state] != 0 && skipped[tags[state] - 1];
                row * width
                    + FRESH * usize::from(row >= dense.states)
                    + SKIPPED * usize::from(is_skipped)
            }
        };
        let places: Vec<usize> = originals.iter().enumerate().map(place).collect();

        let mut cells = vec![0; (stop + 1) * width];
        for (targets, column) in moves.iter().zip(1..) {
            let fresh = targets[START].and_then(|to| copied.binary_search(&to).ok());
            let begin = fresh.map_or(stop, |index| dense.states + index);
            for (&state, place) in originals.iter().zip(&places) {
                cells[place + column] = places[match targets[state] {
                    _ if state == 0 => begin,
                    Some(0) if tags[state] != 0 => begin,
                    Some(0) | None => stop,
                    Some(next) => next,
                }];
            }
        }
        for (&state, &place) in originals.iter().zip(&places) {
            cells[place] = tags[state];
            cells[place + 1 + moves.len()] = places[if state == 0 { stop } else { state }];
        }
        Some(Batch {
            columns: of_byte.iter().map(|column| *column as u8 + 1).collect(),
            rows: encode(&cells, 2),
        })
    }
}

type Moves = Vec<Vec<Option<usize>>>;

/// The column of each byte, and for each column the successor of each state, unless that depends
/// on the rest of a character. Continuation bytes are in one more column, after those.
fn moves(dense: &Dense, columns: &Columns) -> Option<(Vec<usize>, Moves)> {
    let mut of_byte = dense.of_byte.clone();
    let single_bytes = &of_byte[..if columns.decodes() { 0x80 } else { 0x100 }];
    let used = &dense.functions[..=*single_bytes.iter().max()?];
    let mut moves: Moves =
        used.iter().map(|function| function.iter().copied().map(Some).collect()).collect();
    if let [first, others @ ..] = &columns.beyond_ascii[..] {
        let agreed = |state: usize| {
            let next = dense.functions[*first][state];
            others.iter().all(|&column| dense.functions[column][state] == next).then_some(next)
        };
        of_byte[0xC0..].fill(moves.len());
        moves.push((0..dense.states).map(agreed).collect());
        of_byte[0x80..0xC0].fill(moves.len());
    }
    Some((of_byte, moves))
}
