//! The cost model, which picks the kernels for a DFA.
//!
//! The number of states decides the kernel for short input: shift, shuffle, wide shuffle or
//! table. For long input, packing 2, 4 or 8 bytes into one divides the cost of that kernel and
//! adds the cost of packing, and the cheapest stride whose table is small enough is taken. If
//! states have wide loops, the skip kernel goes in front, and decides at run time whether it helps.
//! A DFA that remembers only its last few bytes needs none of that, but the suffix kernel.
//!
//! Costs are rough estimates for Zen 4, in tenths of a cycle for each byte.

use super::columns::{Columns, High};
use super::dense::{self, Dense};
use super::kernels::{self, Kernel, Kernels};

const SHIFT: usize = 10;
const SHUFFLE: usize = 13;
const WIDE: usize = 16;
const LANES: usize = 16;
const TABLE: usize = 55;
/// Classifying a byte, and pairing it with its neighbour.
const PACK: usize = 2;
/// One search for the end of a loop, however long.
const SEARCH: usize = 300;

/// A table past the first-level cache costs twice as much.
const CACHE_BYTES: usize = 48 << 10;
/// Input from this length on repays the start of the kernels for long input.
const LONG: usize = 256;
/// The same for the wide shuffle.
const MEDIUM: usize = 32;
/// The same for the skip and suffix kernels.
const SKIPPING: usize = 96;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Core {
    Shift,
    Shuffle,
    Wide,
    Table,
}

impl Core {
    fn of(dense: &Dense) -> Self {
        match dense.states {
            ..=10 => Core::Shift,
            _ if dense.functions.len() > 255 => Core::Table,
            11..=16 => Core::Shuffle,
            17..=64 => Core::Wide,
            _ => Core::Table,
        }
    }
}

/// The bytes of the tables of a DFA's kernel.
fn size(dense: &Dense) -> usize {
    dense.functions.len()
        * match Core::of(dense) {
            Core::Shift => return 8 * dense.bytes.next_power_of_two(),
            Core::Shuffle => 16,
            Core::Wide => 64 + dense.states,
            Core::Table => dense.states * dense::width(dense.states),
        }
}

/// What a byte of long input costs, without a stride.
fn cost(dense: &Dense, forgets: bool) -> usize {
    match Core::of(dense) {
        Core::Shift => SHIFT,
        Core::Shuffle => SHUFFLE,
        Core::Wide => WIDE,
        Core::Table => {
            (if forgets { LANES } else { TABLE }) * (1 + usize::from(size(dense) > CACHE_BYTES))
        }
    }
}

/// The kernels for a DFA whose words have at most `longest` symbols, unless it tells too many
/// characters apart for any.
pub(super) fn choose(dense: &Dense, columns: &Columns, longest: Option<usize>) -> Option<Kernels> {
    let is_decoded = columns.beyond_ascii.len() > 1;
    if is_decoded && !matches!(columns.classifier().high, High::Trie { .. }) {
        return None;
    }
    let mut kernels = Kernels::default();
    let kind = Core::of(dense);
    let short = match kind {
        Core::Shift | Core::Shuffle => core(dense, || Kernel::MainTable, None, &mut kernels),
        Core::Wide | Core::Table => kernels.push(Kernel::MainTable),
    };
    let mut entry = short;
    if kind == Core::Wide && longest.is_none_or(|longest| longest >= MEDIUM) {
        let long = core(dense, || Kernel::MainTable, None, &mut kernels);
        entry = kernels.push(Kernel::ByLength { short, long, from: MEDIUM });
    }
    if let Some(depth) = dense.memory() {
        let long = kernels.push(kernels::suffix(dense, depth, entry));
        entry = kernels.push(Kernel::ByLength { short: entry, long, from: SKIPPING });
    } else if longest.is_none_or(|longest| longest >= 4 * LONG) {
        // If all long input ends up in loops that are skipped, it needs nothing else.
        let (medium, loops) = (entry, kernels::wide_loops(dense));
        let is_skipped = dense.states <= 64
            && !dense.has_detours()
            && kernels::loops(dense).all(|state| loops.contains(&state));
        let (long, cost) = if is_skipped {
            (medium, cost(dense, false))
        } else {
            long(dense, entry, &mut kernels)
        };
        if long != medium {
            entry = kernels.push(Kernel::ByLength { short: medium, long, from: LONG });
        }
        if !loops.is_empty() {
            let skip = kernels::skip(dense, &loops, SEARCH / cost, entry);
            let long = kernels.push(skip);
            entry = kernels.push(Kernel::ByLength { short: medium, long, from: SKIPPING });
        }
    }
    if is_decoded {
        let steps = kernels.push(match kind {
            Core::Shift => kernels::shift(&Dense::from_functions(dense.states, &dense.functions)),
            _ => Kernel::MainTable,
        });
        kernels.push(Kernel::Decode { steps, ascii: entry });
    }
    Some(kernels)
}

/// The length below which a whole input is best read from both ends, if a table would read it
/// and is small enough to have twice.
pub(super) fn meets_below(dense: &Dense, columns: &Columns) -> Option<usize> {
    let below = match Core::of(dense) {
        Core::Wide => 2 * MEDIUM,
        Core::Table if dense.states <= 512 => LONG / 2,
        _ => return None,
    };
    (columns.beyond_ascii.len() <= 1).then_some(below)
}

/// Adds the kernel that the number of states calls for. Its table, if it has one, runs in lanes
/// of `slice` bytes if that is given.
fn core(
    dense: &Dense,
    table: impl FnOnce() -> Kernel,
    slice: Option<usize>,
    kernels: &mut Kernels,
) -> usize {
    let kind = Core::of(dense);
    match kind {
        Core::Shift => return kernels.push(kernels::shift(dense)),
        Core::Shuffle => return kernels.push(Kernel::Shuffle(kernels::shuffle(dense, 16))),
        Core::Wide | Core::Table => {}
    }
    let mut index = kernels.push(table());
    if let Some(slice) = slice {
        index = kernels.push(Kernel::Lanes { table: index, slice });
    }
    if kind == Core::Wide {
        index =
            kernels.push(Kernel::Wide { shuffle: kernels::shuffle(dense, 64), otherwise: index });
    }
    index
}

/// Adds the cheapest kernel for long input, and gives its cost too.
fn long(dense: &Dense, short: usize, kernels: &mut Kernels) -> (usize, usize) {
    let (forgets, live) = (dense.forgets(), dense.live_columns());
    // A stride may add about as much as a small recognizer has, or 128 columns to a large one.
    let column_bytes = dense.states * dense::width(dense.states);
    let allowance = (128 * column_bytes).clamp(2560, 256 << 10);

    let mut best = (cost(dense, forgets), 0, None);
    let mut functions: Vec<_> =
        live.iter().filter(|_| live.len() <= 16).map(|&c| dense.functions[c].clone()).collect();
    for pairings in 1..=3 {
        let count = functions.len().pow(2);
        if !(1..=256).contains(&count) || count * column_bytes > 4 * allowance {
            break;
        }
        functions = kernels::paired(&functions);
        let packed = Dense::from_functions(dense.states, &functions);
        let total = PACK + (cost(&packed, forgets) >> pairings);
        if size(&packed) <= allowance && total <= best.0 {
            best = (total, pairings, Some(packed));
        }
    }
    let cost = best.0;
    let index = match best {
        (_, pairings, Some(packed)) => {
            let packed =
                core(&packed, || Kernel::Table(packed.table()), forgets.then_some(128), kernels);
            let (digits, radix) = (kernels::digits(dense, &live), live.len() as u8);
            kernels.push(Kernel::Stride { digits, radix, pairings, packed, plain: short })
        }
        _ if forgets && matches!(Core::of(dense), Core::Wide | Core::Table) => {
            core(dense, || Kernel::MainTable, Some(512), kernels)
        }
        _ => short,
    };
    (index, cost)
}
