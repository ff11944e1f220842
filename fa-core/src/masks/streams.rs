//! The operations on streams, each kept once, and simplified where an operand is a constant.

use std::collections::HashMap;

use super::ClassSet;

/// The number of an operation, which stands for its result.
pub type Stream = usize;

/// The farthest that one operation moves a bit.
const MAX_SHIFT: usize = 63;

/// How a stream is made. Position `i` is the place before symbol `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// No position.
    Nowhere,
    /// Every position.
    Everywhere,
    /// The first position.
    Start,
    /// The positions before any symbol.
    Inside,
    /// The positions before a symbol of these classes.
    Set(ClassSet),
    /// The positions in both.
    And(Stream, Stream),
    /// The positions in either.
    Or(Stream, Stream),
    /// The positions in the first and not in the second.
    Without(Stream, Stream),
    /// The positions so many symbols later, from 1 to 63.
    Shift(Stream, usize),
    /// The positions in only one.
    Xor(Stream, Stream),
    /// The sum, which carries each position of the first past those of the second. No two may meet.
    /// So outside the second, it is where they come to rest.
    Scan(Stream, Stream),
    /// The positions of the first, and over and over the one so many symbols later if it is in the
    /// second. That is from 2 to 63.
    Laps(Stream, Stream, usize),
}

pub(super) const NOWHERE: Stream = 0;
pub(super) const EVERYWHERE: Stream = 1;
pub(super) const START: Stream = 2;

impl Operation {
    /// About how many instructions it takes on one word.
    pub fn instructions(&self) -> usize {
        match *self {
            Self::Nowhere | Self::Everywhere | Self::Start | Self::Set(_) => 0,
            Self::Laps(_, _, len) => 5 * (1 + (MAX_SHIFT / len).ilog2() as usize),
            _ => 1,
        }
    }

    /// The same on other operands.
    pub(super) fn map(self, new: &mut dyn FnMut(Stream) -> Stream) -> Self {
        match self {
            Self::Nowhere | Self::Everywhere | Self::Start | Self::Inside | Self::Set(_) => self,
            Self::And(a, b) => Self::And(new(a), new(b)),
            Self::Or(a, b) => Self::Or(new(a), new(b)),
            Self::Without(a, b) => Self::Without(new(a), new(b)),
            Self::Shift(a, by) => Self::Shift(new(a), by),
            Self::Xor(a, b) => Self::Xor(new(a), new(b)),
            Self::Scan(a, b) => Self::Scan(new(a), new(b)),
            Self::Laps(a, b, len) => Self::Laps(new(a), new(b), len),
        }
    }
}

pub(super) struct Streams {
    pub operations: Vec<Operation>,
    numbers: HashMap<Operation, Stream>,
}

impl Streams {
    pub fn new() -> Self {
        let mut streams = Streams { operations: Vec::new(), numbers: HashMap::new() };
        for constant in [Operation::Nowhere, Operation::Everywhere, Operation::Start] {
            streams.add(constant);
        }
        streams
    }

    pub fn add(&mut self, operation: Operation) -> Stream {
        use Operation::*;
        let operation = match operation {
            Set(0) | And(NOWHERE, _) | And(_, NOWHERE) => return NOWHERE,
            Without(NOWHERE, _) | Shift(NOWHERE, _) => return NOWHERE,
            And(EVERYWHERE, same) | And(same, EVERYWHERE) => return same,
            Or(NOWHERE, same) | Or(same, NOWHERE) => return same,
            Without(same, NOWHERE) | Xor(same, NOWHERE) => return same,
            Scan(same, NOWHERE) | Shift(same, 0) => return same,
            And(a, b) | Or(a, b) if a == b => return a,
            other => other,
        };
        let key = match operation {
            And(a, b) => And(a.min(b), a.max(b)),
            Or(a, b) => Or(a.min(b), a.max(b)),
            other => other,
        };
        *self.numbers.entry(key).or_insert_with(|| {
            self.operations.push(operation);
            self.operations.len() - 1
        })
    }

    pub fn set(&mut self, classes: ClassSet) -> Stream {
        self.add(Operation::Set(classes))
    }

    pub fn and(&mut self, a: Stream, b: Stream) -> Stream {
        self.add(Operation::And(a, b))
    }

    pub fn or(&mut self, a: Stream, b: Stream) -> Stream {
        self.add(Operation::Or(a, b))
    }

    /// The positions of `stream` that are before a symbol of `classes`.
    pub fn before(&mut self, stream: Stream, classes: ClassSet) -> Stream {
        let set = self.set(classes);
        self.and(stream, set)
    }

    /// The positions that one symbol of `classes` leads to from `stream`.
    pub fn step(&mut self, stream: Stream, classes: ClassSet) -> Stream {
        let reading = self.before(stream, classes);
        self.shift(reading, 1)
    }

    /// All positions that a scan passes, from where it starts to where it rests.
    pub fn passed(&mut self, stream: Stream, through: Stream) -> Stream {
        let sum = self.add(Operation::Scan(stream, through));
        self.add(Operation::Xor(sum, through))
    }

    /// The positions any number of symbols later.
    pub fn shift(&mut self, mut stream: Stream, by: usize) -> Stream {
        for _ in 0..by / MAX_SHIFT {
            stream = self.add(Operation::Shift(stream, MAX_SHIFT));
        }
        self.add(Operation::Shift(stream, by % MAX_SHIFT))
    }

    /// The positions that are the last of `count` in a row in `stream`, by doubling.
    pub fn in_a_row(&mut self, mut stream: Stream, count: usize) -> Stream {
        let mut have = 1;
        while have < count {
            let more = have.min(count - have);
            let earlier = self.shift(stream, more);
            stream = self.and(stream, earlier);
            have += more;
        }
        stream
    }
}
