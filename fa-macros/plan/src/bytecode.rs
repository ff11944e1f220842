//! The tables of the runtime's `Bytecode`.

use fa_core::__private::search::{self, Contexts, Ending, Greed, Op};
use fa_core::__private::{Budget, Limit};
use fa_parse::report::counted;
use proc_macro2::TokenStream;
use quote::quote;

use crate::fit::{MAX_TABLE_BYTES, STEPS_PER_BYTE};
use crate::tables::{ColumnMap, Columns, Statics, encode, number, option};

/// Room is for a multiple of so many operations, so that patterns share its code, and a short one has
/// many checkpoints.
const ROOM: usize = 128;
/// There are as many rows of carries as fit in so many, within these bounds.
const CARRIES: usize = 24 << 10;
const MIN_ROWS: usize = 6;
const MAX_ROWS: usize = 10;

pub struct Bytecode {
    columns: ColumnMap,
    /// In numbers of two bytes.
    ops: Vec<usize>,
    pub op_count: usize,
    sequences: Vec<usize>,
    sets: Vec<u8>,
    first: usize,
    read_pages: usize,
    loops: Vec<usize>,
    tests: Option<Tests>,
    is_longest: bool,
}

/// The runtime's `Tests`.
pub(crate) struct Tests {
    columns: Option<ColumnMap>,
    kinds: Vec<usize>,
    kind_count: usize,
    truths: Vec<u8>,
}

impl Tests {
    /// Those that `contexts` tell of, if any. They may have `columns` of their own.
    pub(crate) fn new(contexts: &Contexts, columns: &Columns, are_own: bool) -> Option<Self> {
        let truths = contexts.of_pair.iter().flat_map(|&context| &contexts.truths[context]);
        let truths: Vec<u8> = truths.map(|&holds| holds.into()).collect();
        (!truths.is_empty()).then(|| Tests {
            columns: are_own.then(|| ColumnMap::new(columns)),
            kinds: columns.neighbours().iter().map(|&each| contexts.kind_of[each]).collect(),
            kind_count: contexts.kinds,
            truths,
        })
    }

    fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let columns = self.columns.as_ref().map(|columns| columns.value(statics));
        let columns = option(columns.map(|value| quote!(&#value)));
        let (kinds, truths) = (statics.data(&encode(&self.kinds, 2)), statics.data(&self.truths));
        let [kind_count, count] =
            [self.kind_count, self.truths.len() / self.kind_count.pow(2)].map(number);
        quote!(__fa::Tests { columns: #columns, kinds: #kinds, kind_count: #kind_count, count: #count, truths: #truths })
    }
}

/// Numbers the sets that are used, in the order in which they are asked for.
struct Numbering {
    number_of: Vec<Option<usize>>,
    used: Vec<usize>,
}

impl Numbering {
    fn of(&mut self, set: usize) -> usize {
        *self.number_of[set].get_or_insert_with(|| {
            self.used.push(set);
            self.used.len() - 1
        })
    }
}

impl Bytecode {
    /// It fails with `Limit::NfaSize` if a table is too large.
    pub(crate) fn new(
        search::Bytecode { ops, loops, first, sets }: &search::Bytecode,
        columns: &Columns,
        tests: Option<Tests>,
        is_longest: bool,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut numbers = Numbering { number_of: vec![None; sets.len()], used: Vec::new() };
        for (op, _) in ops {
            match op {
                Op::Sequence(read) => read.iter().for_each(|&set| _ = numbers.of(set)),
                Op::Run { set, .. } | Op::Fork { firsts: [set, _], reads: true, .. } => {
                    _ = numbers.of(*set)
                }
                _ => {}
            }
        }
        let read_pages = numbers.used.len().div_ceil(8);
        let mut sequences = Vec::new();
        let words: Vec<usize> = ops
            .iter()
            .flat_map(|(op, next)| words(op, *next, &mut numbers, &mut sequences))
            .collect();

        let first = numbers.of(*first);
        let neighbours = columns.neighbours();
        let bytes = numbers.used.len().div_ceil(8) * neighbours.len();
        let kinds = tests.as_ref().map_or(0, |tests| tests.kind_count);
        if numbers.used.len().max(kinds) > usize::from(u16::MAX) || bytes > MAX_TABLE_BYTES {
            return Err(Limit::NfaSize);
        }
        budget.spend(8 * STEPS_PER_BYTE * bytes)?;
        let mut pages = vec![0; bytes];
        let mut column_of = vec![0; neighbours.len()];
        neighbours
            .iter()
            .enumerate()
            .for_each(|(column, &neighbour)| column_of[neighbour] = column);
        for (number, &set) in numbers.used.iter().enumerate() {
            for &neighbour in sets.get(set) {
                pages[number / 8 * neighbours.len() + column_of[neighbour]] |= 1 << (number % 8);
            }
        }

        Ok(Bytecode {
            columns: ColumnMap::new(columns),
            ops: words,
            op_count: ops.len(),
            sequences,
            sets: pages,
            first,
            read_pages,
            loops: loops.iter().flat_map(|ops| [ops.start, ops.end]).collect(),
            tests,
            is_longest,
        })
    }

    /// How long the pattern is, where a repetition of one set counts once.
    pub(crate) fn len(&self) -> usize {
        self.op_count + self.sequences.len()
    }

    /// The parameters of the runtime's `room`.
    fn room(&self) -> [usize; 2] {
        let sets = 8 * self.read_pages + 3 * self.op_count.div_ceil(64);
        let ops = (self.op_count + sets).next_multiple_of(ROOM);
        let rows = (CARRIES / ops).clamp(MIN_ROWS, MAX_ROWS);
        if self.is_longest { [2 * ops, (rows + 2) * ops] } else { [ops, rows * ops] }
    }

    pub fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let columns = self.columns.value(statics);
        let [ops, sequences, loops] = [(&self.ops, 2), (&self.sequences, 2), (&self.loops, 4)]
            .map(|(numbers, width)| statics.data(&encode(numbers, width)));
        let sets = statics.data(&self.sets);
        let tests = option(self.tests.as_ref().map(|tests| tests.value(statics)));
        let [first, read_pages] = [self.first, self.read_pages].map(number);
        let ([words, carries], is_longest) = (self.room().map(number), self.is_longest);
        quote! {
            __fa::Bytecode {
                columns: #columns,
                ops: #ops,
                sequences: #sequences,
                sets: #sets,
                first: #first,
                read_pages: #read_pages,
                loops: #loops,
                tests: #tests,
                is_longest: #is_longest,
                room: __fa::room::<#words, #carries>,
            }
        }
    }

    pub(crate) fn summary(&self) -> String {
        format!("bytecode of {}", counted(self.op_count, "operation"))
    }
}

/// The runtime's `Op`, in numbers of two bytes. The sets of a sequence are added to `sequences`.
fn words(op: &Op, next: usize, numbers: &mut Numbering, sequences: &mut Vec<usize>) -> [usize; 7] {
    let (kind, len, [a, b, c]) = match *op {
        Op::Sequence(ref sets) => {
            let start = sequences.len();
            sequences.extend(sets.iter().map(|&set| numbers.of(set)));
            (0, sets.len(), [0, 0, start])
        }
        Op::Run { set, min, max, greed, follow } => {
            let (kind, follow) = match greed {
                Greed::Possessive => (1, 0),
                Greed::Greedy => (2, numbers.of(follow)),
                Greed::Lazy => (3, numbers.of(follow)),
            };
            (kind, min, [numbers.of(set), follow, max.unwrap_or(0)])
        }
        Op::Fork { other, firsts: [a, b], reads } => {
            (4, reads.into(), [numbers.of(a), numbers.of(b), other])
        }
        Op::Save(slot) => (5, 0, [0, 0, slot]),
        Op::Test(test) => (6, 0, [0, 0, test]),
        Op::End(Ending::WithWord) => (7, 0, [0; 3]),
        Op::End(Ending::Anywhere) => (8, 0, [0; 3]),
        Op::Fail => (9, 0, [0; 3]),
    };
    [kind | len << 8, a, b, c & 0xFFFF, c >> 16, next & 0xFFFF, next >> 16]
}
