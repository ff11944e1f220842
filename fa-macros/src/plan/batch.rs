//! A lexer's DFA, made to run on across tokens, as the runtime's `Batch` describes.

use super::columns::Columns;
use super::dense::{Dense, Table};
use super::encode;

/// The most cells that are worth having twice.
const MAX_CELLS: usize = 1 << 18;

pub struct Batch {
    pub table: Table,
    pub tags: Vec<u8>,
    pub fresh_from: usize,
}

/// The start state of the DFA.
const START: usize = 1;

impl Batch {
    /// The states of `dense` keep their numbers, but 0 is at the start of a token. After them
    /// come the fresh copies, and then the stop state.
    pub(super) fn new(
        dense: &Dense,
        columns: &Columns,
        tags: &[usize],
        skipped: &[bool],
    ) -> Option<Self> {
        if dense.states * (dense.functions.len() + 2) > MAX_CELLS || dense.states > 60_000 {
            return None;
        }
        let (of_byte, moves) = moves(dense, columns)?;
        let mut copied: Vec<usize> =
            moves.iter().filter_map(|targets| targets[START]).filter(|&to| to != 0).collect();
        copied.sort_unstable();
        copied.dedup();
        let stop = dense.states + copied.len();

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

        let column = |targets: &Vec<Option<usize>>| {
            let fresh = targets[START].and_then(|to| copied.binary_search(&to).ok());
            let begin = fresh.map_or(stop, |index| dense.states + index);
            let next = |&state: &usize| match targets[state] {
                _ if state == 0 => begin,
                Some(0) if tags[state] != 0 => begin,
                Some(0) | None => stop,
                Some(next) => next,
            };
            originals.iter().map(next).collect()
        };
        let mut functions: Vec<Vec<usize>> = moves.iter().map(column).collect();
        functions
            .push(originals.iter().map(|&state| if state == 0 { stop } else { state }).collect());

        let shown = |&state: &usize| {
            Some(tags[state]).filter(|&tag| tag == 0 || !skipped[tag - 1]).unwrap_or(0)
        };
        Some(Batch {
            table: Table {
                columns: encode(&of_byte, 1),
                states: stop + 1,
                width: 2,
                next: encode(&functions.concat(), 2),
            },
            tags: encode(&originals.iter().map(shown).collect::<Vec<_>>(), 2),
            fresh_from: dense.states,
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
