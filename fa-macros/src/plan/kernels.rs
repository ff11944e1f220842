//! The data of each kernel. `cost` chooses among them.

use fa_core::__private::{Interner, sort_by_key};

use super::dense::{self, Dense, Function, Table};
use super::encode;

/// Kernels that refer to each other by their index. The last one is the entry.
#[derive(Default)]
pub struct Kernels(pub Vec<Kernel>);

/// One of the runtime's kernels. The fields are described there.
pub enum Kernel {
    /// The machine's own table.
    MainTable,
    Table(Table),
    Shift(Vec<u8>),
    Shuffle(Shuffle),
    Wide {
        shuffle: Shuffle,
        otherwise: usize,
    },
    Lanes {
        table: usize,
        slice: usize,
    },
    Stride {
        digits: ByteMap,
        radix: u8,
        pairings: usize,
        packed: usize,
        plain: usize,
    },
    Skip {
        set_of: Vec<u8>,
        exits: Vec<u8>,
        worthwhile: usize,
        inner: usize,
    },
    Suffix {
        exits: [u8; 32],
        depth: usize,
        inner: usize,
    },
    ByLength {
        short: usize,
        long: usize,
        from: usize,
    },
    Decode {
        steps: usize,
        ascii: usize,
    },
}

pub struct Shuffle {
    pub row_of: Vec<u8>,
    pub rows: Vec<u8>,
}

pub struct ByteMap {
    pub table: Vec<u8>,
    pub usual: u8,
    pub rows: Vec<u8>,
}

impl Kernels {
    pub(super) fn push(&mut self, kernel: Kernel) -> usize {
        self.0.push(kernel);
        self.0.len() - 1
    }

    pub(super) fn use_main_table(&self) -> bool {
        self.0.iter().any(|kernel| matches!(kernel, Kernel::MainTable))
    }
}

/// A row for each byte that the input can have.
pub(super) fn shift(dense: &Dense) -> Kernel {
    let row = |function: &Function| {
        function.iter().zip(0..).map(|(&next, state)| (6 * next as u64) << (6 * state)).sum()
    };
    let rows: Vec<u64> = dense.functions.iter().map(row).collect();
    Kernel::Shift(
        dense.of_byte[..dense.bytes.next_power_of_two()]
            .iter()
            .map(|&column| rows[column].to_le_bytes())
            .collect::<Vec<_>>()
            .into_flattened(),
    )
}

/// Rows of `width` states. There must be fewer than 256 functions.
pub(super) fn shuffle(dense: &Dense, width: usize) -> Shuffle {
    let mut rows = Interner::default();
    let mut intern = |function: &Function| {
        let mut row = function.clone();
        row.resize(width, 0);
        rows.intern(&row)
    };
    intern(&(0..dense.states).collect());
    let row_of_column: Vec<usize> = dense.functions.iter().map(intern).collect();
    let row_of = dense.of_byte.iter().map(|&column| row_of_column[column] as u8).collect();
    Shuffle { row_of, rows: encode(rows.keys(), 1) }
}

/// The functions of all pairs of `functions`, in the order of the packed bytes.
pub(super) fn paired(functions: &[Function]) -> Vec<Function> {
    functions
        .iter()
        .flat_map(|second| functions.iter().map(|first| dense::then(first, second)))
        .collect()
}

/// The digit of each byte: the index of its column in `live`.
pub(super) fn digits(dense: &Dense, live: &[usize]) -> ByteMap {
    let mut digit_of = vec![0x80; dense.functions.len()];
    live.iter().zip(0..).for_each(|(&column, digit)| digit_of[column] = digit);
    let table: Vec<u8> = dense.of_byte.iter().map(|&column| digit_of[column]).collect();
    let others = |usual: u8| -> Vec<u8> {
        (0..16)
            .map(|row| 16 * row)
            .filter(|&first| table[first.into()..][..16] != [usual; 16])
            .collect()
    };
    let usual = [table[0], table[0x80], table[0xFF]]
        .into_iter()
        .min_by_key(|&usual| others(usual).len())
        .unwrap_or_default();
    ByteMap { rows: others(usual), table, usual }
}

/// The states that have a loop.
pub(super) fn loops(dense: &Dense) -> impl Iterator<Item = usize> {
    (1..dense.states).filter(|&state| {
        dense.of_byte.iter().any(|&column| dense.functions[column][state] == state)
    })
}

/// A few states that text is likely to stay in, those with the widest loops first.
pub(super) fn wide_loops(dense: &Dense) -> Vec<usize> {
    const MAX_STATES: usize = 1024;
    const MAX_SETS: usize = 8;
    let mut bytes_in = vec![0; dense.functions.len()];
    dense.of_byte.iter().for_each(|&column| bytes_in[column] += 1);
    let mut found = Vec::new();
    for state in (1..dense.states).filter(|_| dense.states <= MAX_STATES) {
        let (mut staying, mut leaving) = (0, 0);
        for (function, bytes) in dense.functions.iter().zip(&bytes_in) {
            match function[state] {
                0 => {}
                next if next == state => staying += bytes,
                _ => leaving += bytes,
            }
        }
        if staying > leaving && (staying >= 8 || leaving == 0) {
            found.push((256 - staying, state));
        }
    }
    sort_by_key(&mut found, |wide| wide.0);
    found.into_iter().take(MAX_SETS).map(|(_, state)| state).collect()
}

pub(super) fn skip(dense: &Dense, states: &[usize], worthwhile: usize, inner: usize) -> Kernel {
    let (mut set_of, mut exits) = (vec![0; dense.states], Vec::new());
    for (&state, number) in states.iter().zip(1..) {
        exits.extend(byte_set(dense, |function| function[state] != state));
        set_of[state] = number;
    }
    Kernel::Skip { set_of, exits, worthwhile, inner }
}

pub(super) fn suffix(dense: &Dense, depth: usize, inner: usize) -> Kernel {
    Kernel::Suffix { exits: byte_set(dense, |function| function[1] == 0), depth, inner }
}

/// The bytes whose function `belongs`, laid out for a vector search.
fn byte_set(dense: &Dense, belongs: impl Fn(&Function) -> bool) -> [u8; 32] {
    let mut set = [0; 32];
    for byte in (0..256).filter(|&byte| belongs(&dense.functions[dense.of_byte[byte]])) {
        set[16 * (byte / 128) + byte % 16] |= 1 << (byte / 16 % 8);
    }
    set
}
