//! Keeps the operations that are needed, and makes sets from others where it can: the stream of a
//! set takes several vector instructions, and a union of two or a complement takes one plain one.

use super::flow::Draft;
use super::streams::{NOWHERE, Operation, Stream, Streams};
use super::{ClassSet, Formula, Loop};

struct Copy<'a> {
    old: &'a [Operation],
    /// All classes, if there is no symbol outside them.
    every: Option<ClassSet>,
    new: Streams,
    /// The new number of each old stream that has been copied.
    copies: Vec<Option<Stream>>,
    /// The sets that are not made from others.
    basis: Vec<ClassSet>,
    /// All sets that have a stream, in the order in which they got it.
    known: Vec<(ClassSet, Stream)>,
}

pub(super) fn finish(draft: &Draft, every: Option<ClassSet>) -> Formula {
    let mut copy = Copy {
        old: &draft.operations,
        every,
        new: Streams::new(),
        copies: vec![None; draft.operations.len()],
        basis: Vec::new(),
        known: Vec::new(),
    };
    let accepted = copy.stream(draft.accepted);
    let needed = copy.new.operations.len();
    let alive = copy.stream(draft.alive);
    let mut loops = Vec::new();
    for &Loop { classes, place } in &draft.loops {
        loops.push(Loop { classes, place: copy.stream(place) });
    }
    Formula { sets: copy.basis, operations: copy.new.operations, needed, accepted, alive, loops }
}

impl Copy<'_> {
    /// Copies `wanted`, and all that it needs.
    fn stream(&mut self, wanted: Stream) -> Stream {
        let mut is_needed = vec![false; wanted + 1];
        is_needed[wanted] = true;
        let mut sets = Vec::new();
        for stream in (0..=wanted).rev() {
            is_needed[stream] &= self.copies[stream].is_none();
            if is_needed[stream] {
                let operation = self.old[stream].map(&mut |operand| {
                    is_needed[operand] = true;
                    operand
                });
                if let Operation::Set(classes) = operation {
                    sets.push((classes, stream));
                }
            }
        }
        sets.sort_by_key(|(classes, _)| classes.count_ones());
        for (classes, stream) in sets {
            let new = self.set(classes);
            self.known.push((classes, new));
            self.copies[stream] = Some(new);
        }
        for (stream, is_needed) in is_needed.into_iter().enumerate() {
            if is_needed && self.copies[stream].is_none() {
                let copy_of = &mut |operand: Stream| self.copies[operand].unwrap_or(NOWHERE);
                let operation = self.old[stream].map(copy_of);
                self.copies[stream] = Some(self.new.add(operation));
            }
        }
        self.copies[wanted].unwrap_or(NOWHERE)
    }

    fn set(&mut self, classes: ClassSet) -> Stream {
        if let Some(union) = self.union(classes) {
            union
        } else if let Some(others) = self.every.and_then(|every| self.union(every & !classes)) {
            let inside = self.new.add(Operation::Inside);
            self.new.add(Operation::Without(inside, others))
        } else {
            self.basis.push(classes);
            self.new.set(classes)
        }
    }

    /// The stream of `classes`, if they are a union of known sets.
    fn union(&mut self, classes: ClassSet) -> Option<Stream> {
        let mut parts = Vec::new();
        let mut covered = 0;
        for &(part, stream) in self.known.iter().rev() {
            if part & !classes == 0 && part & !covered != 0 {
                covered |= part;
                parts.push(stream);
            }
        }
        if covered != classes {
            return None;
        }
        Some(parts.into_iter().fold(NOWHERE, |all, part| self.new.or(all, part)))
    }
}
