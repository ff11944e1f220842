//! What every match has in it.
//!
//! A *cut* is a set of operations of which every path passes through one. What is read from there on
//! is then a *factor* of every match. The rarest cut after an operation is either that operation, or the
//! union of those after its successors. So one pass from the end finds it.

use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

use super::{Bytecode, Op};

/// So many symbols count for how rare a factor is.
const DEPTH: usize = 5;
/// The most operations in a cut.
const MAX_CUT: usize = 256;
/// So many sequences are tried for being a cut by themselves.
const TRIED_SEQUENCES: usize = 6;
/// A later cut has to be so much rarer than an earlier one, since a search backs up from it.
const GAIN: f64 = 2.0;

/// An operation, and the symbols that it has read.
pub type Point = (usize, usize);

/// The cut whose factor is guessed to be rarest, and the rarest that is one sequence, which a filter may do
/// better with. `shares` has the share of text that is in each set. In a sequence, a factor begins where
/// the rarest symbols do.
pub fn rare_factors(bytecode: &Bytecode, shares: &[f64]) -> Vec<Vec<Point>> {
    let (rates, offsets): (Vec<f64>, Vec<usize>) = rates(bytecode, shares).into_iter().unzip();
    let mut cuts = vec![rarest_cut(bytecode, &rates)];
    cuts.extend(rarest_sequence(bytecode, &rates).map(|op| vec![op]));
    cuts.dedup();
    cuts.iter().map(|cut| cut.iter().map(|&op| (op, offsets[op])).collect()).collect()
}

/// The rarest sequence that every path passes through, if it is among the rarest of one path.
fn rarest_sequence(bytecode: &Bytecode, rates: &[f64]) -> Option<usize> {
    let mut sequences = path(bytecode, None)?;
    sequences.retain(|&op| matches!(bytecode.ops[op].0, Op::Sequence(_)));
    sequences.sort_by(|&a, &b| rates[a].total_cmp(&rates[b]));
    sequences.into_iter().take(TRIED_SEQUENCES).find(|&op| path(bytecode, Some(op)).is_none())
}

/// The operations of a shortest path to the end, if there is one `without` some operation.
fn path(bytecode: &Bytecode, without: Option<usize>) -> Option<Vec<usize>> {
    let mut before = vec![None; bytecode.ops.len()];
    let mut queue = VecDeque::from([0]);
    while let Some(index) = queue.pop_front() {
        let (op, next) = &bytecode.ops[index];
        if matches!(op, Op::End(_)) {
            return Some(std::iter::successors(Some(index), |&op| before[op]).collect());
        }
        for next in op.successors(*next).filter(|&next| next != 0 && without != Some(index)) {
            if before[next].is_none() {
                before[next] = Some(index);
                queue.push_back(next);
            }
        }
    }
    None
}

fn rarest_cut(bytecode: &Bytecode, rates: &[f64]) -> Vec<usize> {
    let mut cuts: Vec<Option<Rc<[usize]>>> = vec![None; bytecode.ops.len()];
    for Range { start, end } in components(bytecode).into_iter().rev() {
        let successors = |index: usize| bytecode.ops[index].0.successors(bytecode.ops[index].1);
        // A path that goes back in a loop may leave it anywhere.
        let exits = (start..end).flat_map(successors).filter(|&next| next >= end);
        let after_loop = (end - start > 1).then(|| union(exits.map(|next| &cuts[next]))).flatten();
        for index in (start..end).rev() {
            let after = |next: usize| if next > index { &cuts[next] } else { &after_loop };
            let is_rarer = |cut: &Rc<[usize]>| {
                GAIN * cut.iter().map(|&op| rates[op]).sum::<f64>() < rates[index]
            };
            let later = union(successors(index).map(after)).filter(is_rarer);
            cuts[index] = Some(later.unwrap_or_else(|| Rc::new([index])));
        }
    }
    cuts[0].as_deref().unwrap_or_default().to_vec()
}

/// The loops, and each other operation by itself.
fn components(bytecode: &Bytecode) -> Vec<Range<usize>> {
    let mut all = Vec::new();
    let mut loops = bytecode.loops.iter().peekable();
    let mut start = 0;
    while start < bytecode.ops.len() {
        let end = loops.next_if(|ops| ops.start == start).map_or(start + 1, |ops| ops.end);
        all.push(start..end);
        start = end;
    }
    all
}

/// The union of some cuts, unless there are none, one is missing, or it is too large.
fn union<'a>(mut cuts: impl Iterator<Item = &'a Option<Rc<[usize]>>>) -> Option<Rc<[usize]>> {
    let mut all = cuts.next()?.clone()?;
    for cut in cuts {
        let cut = cut.as_ref()?;
        if !Rc::ptr_eq(&all, cut) {
            let mut ops = [&all[..], cut].concat();
            ops.sort_unstable();
            ops.dedup();
            all = (ops.len() <= MAX_CUT).then(|| ops.into())?;
        }
    }
    Some(all)
}

/// For each operation, the share of places in a text that fit the rarest few symbols that it begins, and
/// how many it reads before those.
fn rates(bytecode: &Bytecode, shares: &[f64]) -> Vec<(f64, usize)> {
    // The same for each number of symbols from the start of each operation. What loops back counts as 1.
    let mut fitting = vec![[1.0; DEPTH + 1]; bytecode.ops.len()];
    let mut rates = vec![(1.0, 0); bytecode.ops.len()];
    for (index, (op, next)) in bytecode.ops.iter().enumerate().rev() {
        let after = fitting[*next];
        let read = |sets: &[usize], depth: usize| {
            let (mut rate, mut count) = (1.0, 0);
            while count < depth && count < sets.len() {
                rate *= shares[sets[count]];
                count += 1;
            }
            rate * after[depth - count]
        };
        for depth in 1..=DEPTH {
            fitting[index][depth] = f64::min(
                1.0,
                match *op {
                    Op::Sequence(ref sets) => read(sets, depth),
                    Op::Run { set, min, .. } => {
                        let most = shares[set].powi(depth as i32);
                        (min..depth).map(|count| read(&[set; DEPTH][..count], depth)).sum::<f64>()
                            + most
                    }
                    Op::Fork { other, firsts, reads } => {
                        read(&firsts[..reads.into()], depth) + fitting[other][depth]
                    }
                    Op::Save(_) | Op::Test(_) => after[depth],
                    Op::End(_) | Op::Fail => 1.0,
                },
            );
        }
        rates[index].0 = fitting[index][DEPTH];
        if let Op::Sequence(sets) = op {
            let later = (1..sets.len()).map(|offset| read(&sets[offset..], DEPTH));
            let all: Vec<f64> = [rates[index].0].into_iter().chain(later).collect();
            let least = all.iter().copied().fold(1.0, f64::min);
            rates[index] = (least, all.iter().rposition(|&rate| rate <= GAIN * least).unwrap_or(0));
        }
    }
    rates
}

/// What a path can read before it first gets to a cut.
pub struct Approach {
    /// The sets that it can read any number of times.
    pub repeated: Vec<usize>,
    /// The other sets that it can read.
    pub counted: Vec<usize>,
    /// The most symbols of those on one path.
    pub most: usize,
}

impl Approach {
    /// That of `cut`, which is in ascending order.
    pub fn new(bytecode: &Bytecode, cut: &[Point]) -> Self {
        let mut approach = Approach { repeated: Vec::new(), counted: Vec::new(), most: 0 };
        // The most that is counted on a way to each operation, if there is a way.
        let mut before: Vec<Option<usize>> = vec![None; bytecode.ops.len()];
        before[0] = Some(0);
        for ops in components(bytecode) {
            let Some(counted) = before[ops.clone()].iter().copied().max().flatten() else {
                continue;
            };
            for index in ops.clone() {
                let (op, next) = &bytecode.ops[index];
                let (mut sets, count) = match op {
                    Op::Sequence(sets) => (&sets[..], Some(1)),
                    Op::Run { set, max, .. } => (std::slice::from_ref(set), *max),
                    Op::Fork { firsts, reads, .. } => (&firsts[..usize::from(*reads)], Some(1)),
                    _ => (&[][..], Some(0)),
                };
                let in_cut = cut.binary_search_by_key(&index, |point| point.0).ok();
                if let Some(place) = in_cut {
                    sets = &sets[..cut[place].1];
                }
                let is_in_loop = ops.len() > 1 || op.successors(*next).any(|next| next == index);
                let count = count.filter(|_| !is_in_loop);
                if count.is_some() { &mut approach.counted } else { &mut approach.repeated }
                    .extend(sets);
                let after = counted + count.unwrap_or(0) * sets.len();
                approach.most = approach.most.max(after);
                for next in op.successors(*next).filter(|_| in_cut.is_none()) {
                    before[next] = before[next].max(Some(after));
                }
            }
        }
        approach
    }
}
