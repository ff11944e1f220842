//! The tables of the runtime's `Bytecode`.

use fa_core::__private::search::{self, Contexts, Ending, Greed, MAX_OPS, Op};
use fa_core::__private::{Budget, Limit};
use fa_parse::report::counted;
use quote::quote;

use crate::fit::{MAX_TABLE_BYTES, STEPS_PER_BYTE};
use crate::tables::{Columns, Definition, Static, Statics, encode, number};

/// The least room, which gives a short program many checkpoints. More is rounded up to a multiple,
/// so that patterns share its code.
const ROOM: usize = 128;

/// In place of the maximum of a run.
const UNBOUNDED: usize = u16::MAX as usize;

pub struct Bytecode {
    /// What sets the names of its `static`s apart from those of other bytecode of the type.
    prefix: String,
    pub columns: Columns,
    pub ops: Vec<u8>,
    pub op_count: usize,
    pub sequences: Vec<u8>,
    pub sets: Vec<u8>,
    pub first: usize,
    pub read_pages: usize,
    pub loops: Vec<u8>,
    pub kinds: Vec<u8>,
    pub kind_count: usize,
    pub tests: Vec<u8>,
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
        search::Bytecode { ops, loops, first, sets }: search::Bytecode,
        columns: Columns,
        contexts: &Contexts,
        prefix: &str,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut numbers = Numbering { number_of: vec![None; sets.len()], used: Vec::new() };
        for (op, _) in &ops {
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

        let first = numbers.of(first);
        let neighbours = columns.neighbours();
        let bytes = numbers.used.len().div_ceil(8) * neighbours.len();
        if numbers.used.len().max(contexts.kinds) > MAX_OPS || bytes > MAX_TABLE_BYTES {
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

        let holds =
            |test| contexts.of_pair.iter().map(move |&context| contexts.truths[context][test]);
        let tests: Vec<u8> = (0..contexts.truths[0].len()).flat_map(holds).map(u8::from).collect();
        let kinds = neighbours.iter().map(|&neighbour| contexts.kind_of[neighbour]);
        let kinds: Vec<usize> = kinds.filter(|_| !tests.is_empty()).collect();
        let loops: Vec<usize> = loops.iter().flat_map(|ops| [ops.start, ops.end]).collect();
        Ok(Bytecode {
            prefix: prefix.to_owned(),
            columns,
            ops: encode(&words, 2),
            op_count: ops.len(),
            sequences: encode(&sequences, 2),
            sets: pages,
            first,
            read_pages,
            loops: encode(&loops, 2),
            kinds: encode(&kinds, 2),
            kind_count: contexts.kinds,
            tests,
        })
    }

    /// The parameter of the runtime's `room`.
    pub fn room(&self) -> usize {
        (self.op_count + 8 * self.read_pages).next_multiple_of(ROOM)
    }

    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define(&format!("{}BYTECODE", self.prefix), |statics| {
            let classifier = statics.classifier_for(&self.prefix, &self.columns, false);
            let decodes = self.columns.decodes();
            let [columns, first, read_pages, kind_count, room] =
                [self.columns.len() + 1, self.first, self.read_pages, self.kind_count, self.room()]
                    .map(number);
            let [ops, sequences, sets, loops, kinds, tests] =
                [&self.ops, &self.sequences, &self.sets, &self.loops, &self.kinds, &self.tests]
                    .map(|table| statics.data(table));
            let value = quote! {
                __fa::Bytecode {
                    classifier: &#classifier,
                    decodes: #decodes,
                    columns: #columns,
                    ops: #ops,
                    sequences: #sequences,
                    sets: #sets,
                    first: #first,
                    read_pages: #read_pages,
                    loops: #loops,
                    kinds: #kinds,
                    kind_count: #kind_count,
                    tests: #tests,
                    room: __fa::room::<#room>,
                }
            };
            Definition { ty: quote!(__fa::Bytecode), value }
        })
    }

    pub(crate) fn summary(&self) -> String {
        format!("bytecode of {}", counted(self.op_count, "operation"))
    }
}

/// The runtime's `Op`, in numbers of two bytes. The sets of a sequence are added to `sequences`.
fn words(op: &Op, next: usize, numbers: &mut Numbering, sequences: &mut Vec<usize>) -> [usize; 5] {
    let (kind, len, [a, b, c]) = match *op {
        Op::Sequence(ref sets) => {
            let start = sequences.len();
            sequences.extend(sets.iter().map(|&set| numbers.of(set)));
            (0, sets.len(), [start & 0xFFFF, start >> 16, 0])
        }
        Op::Run { set, min, max, greed, follow } => {
            let (kind, follow) = match greed {
                Greed::Possessive => (1, 0),
                Greed::Greedy => (2, numbers.of(follow)),
                Greed::Lazy => (3, numbers.of(follow)),
            };
            (kind, min, [numbers.of(set), follow, max.unwrap_or(UNBOUNDED)])
        }
        Op::Fork { other, firsts: [a, b], reads } => {
            (4, reads.into(), [numbers.of(a), numbers.of(b), other])
        }
        Op::Save(slot) => (5, 0, [slot, 0, 0]),
        Op::Test(test) => (6, 0, [test, 0, 0]),
        Op::End(Ending::WithWord) => (7, 0, [0; 3]),
        Op::End(Ending::Anywhere) => (8, 0, [0; 3]),
        Op::Fail => (9, 0, [0; 3]),
    };
    [kind | len << 8, next, a, b, c]
}
