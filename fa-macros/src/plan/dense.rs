//! A DFA as the kernels see it: a function on states for each column, and a column for each byte.

use fa_core::__private::{Automaton, Interner};

use super::columns::Columns;
use super::encode;

/// The successor of each state.
pub type Function = Vec<usize>;

#[derive(Clone)]
pub struct Dense {
    /// The dead state included.
    pub states: usize,
    pub functions: Vec<Function>,
    /// The column of each of the 256 bytes.
    pub of_byte: Vec<usize>,
    /// How many of those, from 0, the input can have.
    pub bytes: usize,
}

/// The data of the runtime's `Table`.
pub struct Table {
    pub columns: Vec<u8>,
    pub states: usize,
    /// The bytes that a state takes.
    pub width: usize,
    pub next: Vec<u8>,
}

/// The bytes that the number of one of `states` takes.
pub fn width(states: usize) -> usize {
    match states {
        ..=0x100 => 1,
        0x101..=0x1_0000 => 2,
        _ => 4,
    }
}

impl Dense {
    /// Bytes beyond ASCII get a meaning that fits the characters beyond ASCII. If all of those
    /// are in one column, a lead byte is too, and a continuation byte changes nothing. If not,
    /// they are never looked up, and the last column is the identity that the decode kernel needs.
    pub fn new(dfa: &Automaton, columns: &Columns) -> Self {
        let states = dfa.len() + 1;
        let mut functions = vec![vec![0; states]; columns.len()];
        for state in 0..dfa.len() {
            for edge in dfa.edges(state) {
                functions[columns.of_class(edge.class)][state + 1] = edge.target + 1;
            }
        }
        let mut of_byte = columns.of_symbols(0, 256);
        match columns.beyond_ascii[..] {
            [] => {}
            [only] => {
                of_byte[0x80..].fill(only);
                // Where a second step changes nothing, no column has to be added.
                if then(&functions[only], &functions[only]) != functions[only] {
                    of_byte[0x80..0xC0].fill(functions.len());
                    functions.push((0..states).collect());
                }
            }
            _ => {
                of_byte[0x80..].fill(if columns.len() <= 256 { columns.dead } else { 0 });
                functions.push((0..states).collect());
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
        let width = width(self.states);
        let next = encode(&self.functions.concat(), width);
        Table { columns: encode(&self.of_byte, 1), states: self.states, width, next }
    }

    /// The columns that some byte has and some state can read.
    pub fn live_columns(&self) -> Vec<usize> {
        let mut used = vec![false; self.functions.len()];
        self.of_byte.iter().for_each(|&column| used[column] = true);
        let is_live =
            |&column: &usize| used[column] && self.functions[column].iter().any(|&next| next != 0);
        (0..used.len()).filter(is_live).collect()
    }

    /// Whether there is a cycle through several states.
    pub fn has_detours(&self) -> bool {
        let targets = |state| {
            self.functions
                .iter()
                .map(move |function| function[state])
                .filter(move |&next| next != state)
        };
        let mut waiting = vec![0usize; self.states];
        (0..self.states).flat_map(targets).for_each(|next| waiting[next] += 1);
        let mut free: Vec<usize> = (0..self.states).filter(|&state| waiting[state] == 0).collect();
        while let Some(state) = free.pop() {
            for next in targets(state) {
                waiting[next] -= 1;
                free.extend((waiting[next] == 0).then_some(next));
            }
        }
        waiting.iter().any(|&count| count > 0)
    }

    /// The number of bytes after which the state no longer depends on what came before, if there
    /// is a small one, and no readable byte ever kills.
    pub fn memory(&self) -> Option<usize> {
        let live: Vec<&Function> =
            self.live_columns().into_iter().map(|column| &self.functions[column]).collect();
        if self.states * live.len() > 1 << 16
            || live.iter().any(|function| function[1..].contains(&0))
        {
            return None;
        }
        // After round `k`, two states are in one group if any `k` bytes lead them to one state.
        let (mut group, mut groups): (Vec<usize>, _) =
            ((0..self.states).collect(), self.states - 1);
        for depth in 0..32 {
            if groups == 1 {
                return Some(depth);
            }
            let mut rows = Interner::default();
            let mut merged = vec![0; self.states];
            for (state, merged) in merged.iter_mut().enumerate().skip(1) {
                *merged = rows.intern(
                    &live.iter().map(|function| group[function[state]]).collect::<Vec<_>>(),
                );
            }
            (group, groups) = (merged, Some(rows.len()).filter(|&fewer| fewer < groups)?);
        }
        None
    }

    /// Whether some column sends two states to one, so that a wrong guess of a state can heal.
    pub fn forgets(&self) -> bool {
        self.functions.iter().any(|function| {
            let mut entered = vec![false; self.states];
            function.iter().any(|&next| next != 0 && std::mem::replace(&mut entered[next], true))
        })
    }
}

/// First one function, and then another.
pub fn then(first: &[usize], second: &[usize]) -> Function {
    let mut both = first.to_vec();
    let mut rest = &mut both[..];
    while let [state, tail @ ..] = rest {
        *state = second[*state];
        rest = tail;
    }
    both
}
