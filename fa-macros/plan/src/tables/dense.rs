//! A DFA as the kernels see it: a function on states for each column, and a column for each byte.

use fa_core::__private::analysis::{DEAD, Function, completed, compose, identity};
use fa_core::__private::{Automaton, Interner};

use super::{Columns, encode};

pub struct Dense {
    /// The number of states, the dead one included.
    pub states: usize,
    /// The function of each column.
    pub functions: Vec<Function>,
    /// The column of each of the 256 bytes.
    pub of_byte: Vec<usize>,
    /// How many of those, from 0, the input can have.
    pub bytes: usize,
}

/// The runtime's `Table`.
pub struct Table {
    /// The column for each byte.
    pub columns: Vec<u8>,
    /// The number of states, the dead one included.
    pub states: usize,
    pub width: Width,
    /// For each column, the successor of each state.
    pub next: Vec<u8>,
}

impl Table {
    /// The size of the table of a DFA with so many states besides the dead one.
    pub fn bytes(live_states: usize, columns: &Columns) -> usize {
        let states = completed(live_states);
        columns.len() * states * Width::of(states).bytes()
    }
}

/// The integer that holds a state, in a table and in a `Run` alike.
#[derive(Clone, Copy)]
pub enum Width {
    U8,
    U16,
    U32,
}

impl Width {
    /// The narrowest for so many states, the dead one included.
    pub fn of(states: usize) -> Self {
        match states {
            ..=0x100 => Width::U8,
            0x101..=0x1_0000 => Width::U16,
            _ => Width::U32,
        }
    }

    pub fn bytes(self) -> usize {
        match self {
            Width::U8 => 1,
            Width::U16 => 2,
            Width::U32 => 4,
        }
    }
}

impl Dense {
    /// Bytes beyond ASCII get a meaning that fits the characters beyond ASCII. If all of those
    /// are in one column, a lead byte is too, and a continuation byte changes nothing. If not,
    /// they are never looked up, and the last column is the identity that the decode kernel needs.
    pub fn new(dfa: &Automaton, columns: &Columns) -> Self {
        let states = completed(dfa.len());
        let mut functions = vec![vec![DEAD; states]; columns.len()];
        for state in 0..dfa.len() {
            let source = completed(state);
            for edge in dfa.edges(state) {
                functions[columns.of_class(edge.class)][source] = completed(edge.target);
            }
        }
        let mut of_byte = columns.of_symbols(0, 256);
        match columns.beyond_ascii[..] {
            [] => {}
            [only] => {
                of_byte[0x80..].fill(only);
                // Where a second step changes nothing, no column has to be added.
                if compose(&functions[only], &functions[only]) != functions[only] {
                    of_byte[0x80..0xC0].fill(functions.len());
                    functions.push(identity(states));
                }
            }
            _ => {
                of_byte[0x80..].fill(if columns.len() <= 256 { columns.dead } else { 0 });
                functions.push(identity(states));
            }
        }
        Dense { states, functions, of_byte, bytes: 256 }
    }

    /// The DFA in which byte `i` applies `functions[i]`.
    pub fn from_functions(states: usize, functions: &[Function]) -> Self {
        let mut distinct = Interner::default();
        let mut of_byte: Vec<usize> =
            functions.iter().map(|function| distinct.intern(function)).collect();
        of_byte.resize(256, 0);
        Dense {
            states,
            functions: distinct.keys().chunks(states).map(<[_]>::to_vec).collect(),
            of_byte,
            bytes: functions.len(),
        }
    }

    pub fn table(&self) -> Table {
        let width = Width::of(self.states);
        let next = encode(&self.functions.concat(), width.bytes());
        Table { columns: encode(&self.of_byte, 1), states: self.states, width, next }
    }

    /// The bytes that one column takes in a table.
    pub fn column_bytes(&self) -> usize {
        self.states * Width::of(self.states).bytes()
    }

    /// The columns that some byte has and some state can read.
    pub fn live_columns(&self) -> Vec<usize> {
        let mut is_used = vec![false; self.functions.len()];
        for &column in &self.of_byte {
            is_used[column] = true;
        }
        let is_read = |column: usize| self.functions[column].iter().any(|&next| next != DEAD);
        (0..is_used.len()).filter(|&column| is_used[column] && is_read(column)).collect()
    }
}
