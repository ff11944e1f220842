//! Hopcroft's minimization, for partial DFAs.
//!
//! States start in one block for each tag. A block is split when some class leads only part of
//! it into a splitter, and the smaller half becomes a splitter in turn. So each edge is visited
//! O(log n) times.
//!
//! The dead state is left out, which is sound under two conditions: the DFA is trimmed, so that
//! no state is equivalent to the dead one, and every initial block is a splitter.

use super::trim::renumber;
use super::{Automaton, Buckets, State, Tag, trim};

/// The minimal DFA, numbered breadth first, so that equal languages give equal automata.
pub fn minimize(dfa: &Automaton) -> Automaton {
    let dfa = trim(dfa);
    let block_of = equivalence(&dfa);
    let mut number = vec![None; dfa.len()];
    let mut kept = dfa.starts.clone();
    if let Some(&start) = kept.first() {
        number[block_of[start]] = Some(0);
    }
    let mut done = 0;
    while done < kept.len() {
        for edge in dfa.edges(kept[done]) {
            let block = block_of[edge.target];
            if number[block].is_none() {
                number[block] = Some(kept.len());
                kept.push(edge.target);
            }
        }
        done += 1;
    }
    let number: Vec<_> = block_of.iter().map(|&block| number[block]).collect();
    renumber(&dfa, &kept, &number)
}

/// For each state of a DFA that is trimmed or complete, the number of its block of equivalent
/// states.
pub fn equivalence(dfa: &Automaton) -> Vec<usize> {
    let incoming = dfa.incoming();
    let mut partition = Partition::by_tag(&dfa.tags);
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut sources = Buckets::new(dfa.classes);
    while let Some(splitter) = splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            sources.add(incoming.edges(state));
        }
        sources.drain(|_, sources| partition.split(sources, &mut splitters));
    }
    partition.block_of
}

/// A partition of the states in which each block is a range of one array.
struct Partition {
    states: Vec<State>,
    /// Where each state is in `states`.
    place: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// During a split, the marked states are those from `start` up to here.
    marked_end: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Block { start, marked_end: start, end }
    }
}

impl Partition {
    fn by_tag(tags: &[Tag]) -> Self {
        let mut groups = vec![Vec::new(); tags.iter().max().map_or(0, |tag| tag + 1)];
        for (state, &tag) in tags.iter().enumerate() {
            groups[tag].push(state);
        }
        let mut place = vec![0; tags.len()];
        let mut block_of = vec![0; tags.len()];
        let mut states = Vec::new();
        let mut blocks = Vec::new();
        for group in groups.iter().filter(|group| !group.is_empty()) {
            for &state in group {
                place[state] = states.len();
                block_of[state] = blocks.len();
                states.push(state);
            }
            blocks.push(Block::new(states.len() - group.len(), states.len()));
        }
        Partition { states, place, block_of, blocks, touched: Vec::new() }
    }

    /// Separates the distinct states `marked` from the rest of their blocks, and adds each
    /// smaller half to `splitters`.
    fn split(&mut self, mut marked: &[State], splitters: &mut Vec<usize>) {
        let states = self.states.as_mut_slice();
        let place = self.place.as_mut_slice();
        let block_of = self.block_of.as_mut_slice();
        let blocks = self.blocks.as_mut_slice();
        while let [state, rest @ ..] = marked {
            let block = &mut blocks[block_of[*state]];
            if block.marked_end == block.start {
                self.touched.push(block_of[*state]);
            }
            // The state trades places with the first one that is not marked.
            let displaced = states[block.marked_end];
            states[place[*state]] = displaced;
            place[displaced] = place[*state];
            states[block.marked_end] = *state;
            place[*state] = block.marked_end;
            block.marked_end += 1;
            marked = rest;
        }
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[old];
            let front = Block::new(start, marked_end);
            let back = Block::new(marked_end, end);
            let (small, large) =
                if marked_end - start < end - marked_end { (front, back) } else { (back, front) };
            self.blocks[old] = large;
            if small.start < small.end {
                let new = self.blocks.len();
                for &state in &states[small.start..small.end] {
                    block_of[state] = new;
                }
                self.blocks.push(small);
                splitters.push(new);
            }
        }
    }
}
