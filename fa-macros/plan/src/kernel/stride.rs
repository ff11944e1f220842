//! The stride kernel, for long input to a DFA with few classes.
//!
//! Packing 2, 4 or 8 bytes into one divides the cost of a core, and adds the cost of packing. The
//! cheapest stride whose table is small enough is taken.

use std::rc::Rc;

use fa_core::__private::analysis::{Function, compose};
use quote::quote;

use super::{Assembly, Core, Handle, Kernel, lanes};
use crate::tables::{Definition, Dense, Statics};

/// Classifying a byte, and pairing it with its neighbour.
const PACKING_COST: usize = 2;
const MAX_PAIRINGS: usize = 3;
/// The digit of a byte that no state can read.
const UNREADABLE: u8 = 0x80;
/// The length of a slice of packed input, in lanes.
const SLICE: usize = 128;

/// The runtime's `Stride`.
struct Stride {
    /// The digit of each byte, or `UNREADABLE`.
    digits: ByteMap,
    /// The number of digits.
    radix: u8,
    /// How often neighbours are paired.
    pairings: usize,
    /// The DFA over packed bytes, whose lowest digit is read first.
    packed: Handle,
    /// The DFA over plain bytes, for what is left over.
    plain: Handle,
}

/// The runtime's `ByteMap`.
struct ByteMap {
    /// The value for each byte.
    table: Vec<u8>,
    /// The value that fills most rows of 16 entries.
    usual: u8,
    /// The first entry of each other row.
    rows: Vec<u8>,
}

/// A stride that could be taken.
pub(super) struct Packing {
    pub cost: usize,
    pairings: usize,
    /// The DFA over packed bytes, and how it is run.
    packed: Dense,
    core: &'static dyn Core,
    in_lanes: bool,
}

impl Packing {
    /// The cheapest stride, and of those the longest, unless it costs more than `plain_cost`.
    pub(super) fn cheapest(
        dense: &Dense,
        plain_cost: usize,
        in_lanes: bool,
        core_for: fn(&Dense) -> &'static dyn Core,
    ) -> Option<Self> {
        // A stride may add about as much as a small recognizer has, or 128 columns to a large one.
        let allowance = (128 * dense.column_bytes()).clamp(2560, 256 << 10);
        let live = dense.live_columns();
        if !(1..=16).contains(&live.len()) {
            return None;
        }
        let mut functions: Vec<_> = live.iter().map(|&c| dense.functions[c].clone()).collect();
        let mut best: Option<Packing> = None;
        for pairings in 1..=MAX_PAIRINGS {
            // Equal functions share a column, so the table may be smaller than this.
            let pairs = functions.len().pow(2);
            if pairs > 256 || pairs * dense.column_bytes() > 4 * allowance {
                break;
            }
            functions = paired(&functions);
            let packed = Dense::from_functions(dense.states, &functions);
            let core = core_for(&packed);
            let cost = PACKING_COST + (core.cost(&packed, in_lanes) >> pairings);
            let to_beat = best.as_ref().map_or(plain_cost, |best| best.cost);
            if core.bytes(&packed) <= allowance && cost <= to_beat {
                best = Some(Packing { cost, pairings, packed, core, in_lanes });
            }
        }
        best
    }

    pub(super) fn add(self, dense: &Dense, plain: &Handle, assembly: &mut Assembly) -> Handle {
        let add_table = |assembly: &mut Assembly| {
            let table = assembly.add(Rc::new(self.packed.table()));
            if self.in_lanes { lanes::add(table, SLICE, assembly) } else { table }
        };
        let packed = self.core.add(&self.packed, &add_table, assembly);
        let live = dense.live_columns();
        assembly.add(Rc::new(Stride {
            digits: digits(dense, &live),
            radix: live.len() as u8,
            pairings: self.pairings,
            packed,
            plain: plain.clone(),
        }))
    }
}

/// The functions of all pairs of `functions`, in the order of the packed bytes.
fn paired(functions: &[Function]) -> Vec<Function> {
    let mut pairs = Vec::new();
    for second in functions {
        for first in functions {
            pairs.push(compose(first, second));
        }
    }
    pairs
}

/// The digit of each byte: the index of its column in `live`.
fn digits(dense: &Dense, live: &[usize]) -> ByteMap {
    let mut digit_of = vec![UNREADABLE; dense.functions.len()];
    for (digit, &column) in live.iter().enumerate() {
        digit_of[column] = digit as u8;
    }
    let table: Vec<u8> = dense.of_byte.iter().map(|&column| digit_of[column]).collect();
    let other_rows = |usual: u8| -> Vec<u8> {
        let firsts = (0..16).map(|row| 16 * row);
        firsts.filter(|&first| table[first.into()..][..16] != [usual; 16]).collect()
    };
    let candidates = [table[0], table[0x80], table[0xFF]];
    let usual =
        candidates.into_iter().min_by_key(|&usual| other_rows(usual).len()).unwrap_or_default();
    ByteMap { rows: other_rows(usual), table, usual }
}

impl Kernel for Stride {
    fn name(&self) -> Option<&'static str> {
        Some("stride")
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let Stride { digits: ByteMap { table, usual, rows }, radix, pairings, .. } = self;
        let table = statics.aligned(table);
        let rows = statics.data(rows);
        let packed = self.packed.define(statics);
        let plain = self.plain.define(statics);
        let value = quote! {
            __fa::Stride {
                digits: __fa::ByteMap { table: #table, usual: #usual, rows: #rows },
                radix: #radix,
                pairings: #pairings,
                packed: &#packed,
                plain: &#plain,
            }
        };
        Definition { ty: quote!(__fa::Stride), value }
    }
}
