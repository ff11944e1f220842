//! Ways to recognize a whole input that do without states, or without the first ones.

use fa_core::__private::{
    self as core, Acceptance, Automaton, Budget, Class, Classes, Limit, Subsets,
};

use super::columns::Columns;
use super::dense::{Dense, Table};
use super::encode;

/// The data of a runtime kernel. The fields are described there.
pub enum Shortcut {
    /// `then` is the state after the fixed bytes, unless the words end there.
    Fixed {
        firsts: Vec<Vec<u8>>,
        spans: Vec<Vec<u8>>,
        then: Option<usize>,
    },
    Paths(Paths),
    /// It is for input shorter than `below`.
    Meet {
        backward: Table,
        sets: Vec<u8>,
        below: usize,
    },
}

pub struct Paths {
    pub len: usize,
    pub class_count: usize,
    pub size: usize,
    pub exact: bool,
    pub classes: Vec<u8>,
    pub allowing: Vec<u8>,
    pub lengths: Vec<u8>,
}

impl Shortcut {
    /// The best one for a minimal DFA whose words have at most `longest` symbols.
    pub(super) fn new(
        dfa: &Automaton,
        classes: &Classes,
        columns: &Columns,
        longest: Option<usize>,
    ) -> Option<Self> {
        match fixed(dfa, classes, columns) {
            whole @ Some(Shortcut::Fixed { then: None, .. }) => whole,
            prefix => longest.and_then(|len| paths(dfa, columns, len)).or(prefix),
        }
    }

    /// The meet kernel, unless the DFA of the reversal is much larger.
    pub(super) fn meet(
        dfa: &Automaton,
        columns: &Columns,
        below: usize,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let reversed = core::reverse(dfa);
        let mut subsets = Subsets::new(&reversed);
        let backward =
            core::determinize(&mut subsets, Acceptance::default(), 3 * dfa.len(), budget)?;
        let states = dfa.len() + 1;
        let mut sets = vec![0; ((backward.len() + 1) * states).div_ceil(8)];
        for subset in 0..backward.len() {
            for bit in
                subsets.members(subset).iter().map(|member| (subset + 1) * states + member + 1)
            {
                sets[bit / 8] |= 1 << (bit % 8);
            }
        }
        Ok(Shortcut::Meet { backward: Dense::new(&backward, columns).table(), sets, below })
    }
}

/// The chain of states with which the DFA begins, as far as each reads a few ranges of bytes.
fn fixed(dfa: &Automaton, classes: &Classes, columns: &Columns) -> Option<Shortcut> {
    let position = |state| {
        let edges = dfa.edges(state);
        let set = classes.union(edges.iter().map(|edge| edge.class));
        let is_link = !dfa.accepts(state) && edges.iter().all(|edge| edge.target == state + 1);
        let is_bytes = !columns.decodes() || set.ranges().iter().all(|range| range.1 < 0x80);
        (is_link && is_bytes && set.ranges().len() <= 4).then_some(set)
    };
    let sets: Vec<_> = (0..dfa.len().min(64)).map_while(position).collect();
    let then = (!dfa.edges(sets.len()).is_empty()).then_some(sets.len() + 1);
    if sets.len() < if then.is_some() { 8 } else { 4 } {
        return None;
    }
    let ranges = sets.iter().map(|set| set.ranges().len()).max()?;
    let rows = |value: fn((u32, u32)) -> u32| {
        let row = |index| {
            sets.iter().map(|set| value(set.ranges()[index % set.ranges().len()]) as u8).collect()
        };
        (0..ranges).map(row).collect()
    };
    Some(Shortcut::Fixed {
        firsts: rows(|range| range.0),
        spans: rows(|range| range.1 - range.0),
        then,
    })
}

/// All `len` positions are looked up for every input, so the words must be of similar lengths.
fn paths(dfa: &Automaton, columns: &Columns, len: usize) -> Option<Shortcut> {
    const MAX_BYTES: usize = 6 << 10;
    if columns.decodes() || columns.len() > 256 || dfa.accepts(0) || len > 32 {
        return None;
    }
    let paths = all_paths(dfa, 256)?;
    let (size, shortest) =
        (paths.len().div_ceil(8).next_power_of_two(), paths.iter().map(Vec::len).min()?);
    // A table by byte saves a lookup, and one by class saves space.
    let of_byte = columns.of_symbols(0, 256);
    let by_byte = size * len * 256 <= MAX_BYTES * 2 / 3 || columns.len() == 256;
    let row = if by_byte { of_byte.clone() } else { (0..columns.len()).collect() };
    if len > shortest + 14 || size * len * row.len() > MAX_BYTES {
        return None;
    }
    let (mut allowing, mut lengths) =
        (vec![vec![vec![0; size]; columns.len()]; len], vec![vec![0; size]; len + 2]);
    for (number, path) in paths.iter().enumerate() {
        let mark = |set: &mut Vec<u8>| set[number / 8] |= 1 << (number % 8);
        mark(&mut lengths[path.len()]);
        for (position, sets) in allowing.iter_mut().enumerate() {
            match path.get(position) {
                Some(read) => {
                    read.iter().for_each(|&class| mark(&mut sets[columns.of_class(class)]))
                }
                None => sets.iter_mut().for_each(mark),
            }
        }
    }
    Some(Shortcut::Paths(Paths {
        len,
        class_count: row.len(),
        size,
        exact: shortest == len,
        classes: if by_byte { Vec::new() } else { encode(&of_byte, 1) },
        allowing: allowing
            .iter()
            .flat_map(|sets| row.iter().map(|&column| &sets[column][..]))
            .collect::<Vec<_>>()
            .concat(),
        lengths: lengths.concat(),
    }))
}

/// The classes at each position of each path through a DFA without cycles, if there are at most
/// `most` paths.
fn all_paths(dfa: &Automaton, most: usize) -> Option<Vec<Vec<Vec<Class>>>> {
    let (mut stack, mut paths) = (vec![(0, Vec::new())], Vec::new());
    while let Some((state, path)) = stack.pop() {
        for (target, read) in dfa.arrows(state) {
            stack.push((target, [&path[..], &[read]].concat()));
        }
        paths.extend(dfa.accepts(state).then_some(path));
        if paths.len() + stack.len() > most {
            return None;
        }
    }
    Some(paths)
}
