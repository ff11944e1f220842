//! The bytes that bytecode can read first from some of its operations on.

use std::cell::OnceCell;

use fa_core::__private::search::{Bytecode, Op, Point};
use fa_core::__private::{Classes, SymbolSet};

use crate::kernel::filter::{Bytes, MAX_LEN, Path, widen};

/// Past so many paths of one length, those that are at the same point are merged.
const MAX_PATHS: usize = 64;
/// A window of so many bytes only grows while it has no more than so many paths.
const ENOUGH_BYTES: usize = 6;
const FEW_PATHS: usize = 16;
/// A window does not grow past a choice among so many operations.
const MAX_CHOICES: usize = 2000;

/// A path, and the point to which it leads.
#[derive(Clone)]
struct Trail {
    point: Point,
    path: Path,
}

pub(super) struct Windows<'a> {
    bytecode: &'a Bytecode,
    classes: &'a Classes,
    decodes: bool,
    /// For each class and each set, a path for each width of its symbols.
    of_class: Vec<OnceCell<Vec<Path>>>,
    of_set: Vec<OnceCell<Vec<Path>>>,
}

impl<'a> Windows<'a> {
    pub(super) fn new(bytecode: &'a Bytecode, classes: &'a Classes, decodes: bool) -> Self {
        let [of_class, of_set] =
            [classes.len(), bytecode.sets.len()].map(|len| vec![OnceCell::new(); len]);
        Windows { bytecode, classes, decodes, of_class, of_set }
    }

    /// A path for each width of the symbols in a set that is read, the shortest first. They may allow
    /// more than those symbols.
    pub(super) fn spellings(&self, set: usize) -> &[Path] {
        self.of_set[set].get_or_init(|| {
            let of_class = |&class: &usize| {
                self.of_class[class]
                    .get_or_init(|| spellings(self.classes.members(class), self.decodes))
            };
            by_width(self.bytecode.sets.get(set).iter().flat_map(of_class).cloned())
        })
    }

    /// The earliest point of the same sequence from which all symbols up to `point` have one width.
    pub(super) fn widened(&self, (index, offset): Point) -> Point {
        let Op::Sequence(sets) = &self.bytecode.ops[index].0 else { return (index, offset) };
        let uneven = sets[..offset].iter().rposition(|&set| self.spellings(set).len() != 1);
        (index, uneven.map_or(0, |last| last + 1))
    }

    /// Each set that can be read next, and where that leads. It is `None` if a match can end instead.
    fn moves(&self, mut points: Vec<Point>) -> Option<Vec<(usize, Point)>> {
        let mut moves = Vec::new();
        let mut seen = std::collections::BTreeSet::new();
        while let Some((index, taken)) = points.pop() {
            if !seen.insert((index, taken)) {
                continue;
            }
            let (ref op, next) = self.bytecode.ops[index];
            match *op {
                Op::Sequence(ref sets) if taken + 1 < sets.len() => {
                    moves.push((sets[taken], (index, taken + 1)))
                }
                Op::Sequence(ref sets) => moves.push((sets[taken], (next, 0))),
                Op::Run { set, min, max, .. } => {
                    // A window is too short for a large count to matter.
                    match max.filter(|&max| max < MAX_LEN) {
                        Some(max) if taken == max => {}
                        Some(_) => moves.push((set, (index, taken + 1))),
                        None => moves.push((set, (index, min))),
                    }
                    points.extend((taken >= min).then_some((next, 0)));
                }
                Op::Fork { other, firsts, reads: true } => {
                    moves.push((firsts[0], (next, 0)));
                    points.push((other, 0));
                }
                Op::End(_) => return None,
                _ if seen.len() > MAX_CHOICES => return None,
                _ => points.extend(op.successors(next).map(|next| (next, 0))),
            }
        }
        Some(moves)
    }

    /// Paths of one length, of which all that is read from `cut` on begins with one. The shortest are
    /// extended until one can end, or they are too long or too many.
    pub(super) fn paths(&self, cut: &[Point]) -> Vec<Path> {
        let mut by_len: Vec<Vec<Trail>> = vec![Vec::new(); MAX_LEN + 4];
        by_len[0] = cut.iter().map(|&point| Trail { point, path: Path::new() }).collect();
        let mut len = 0;
        while len < MAX_LEN {
            let count: usize = by_len[len..].iter().map(Vec::len).sum();
            let trails = &mut by_len[len];
            if trails.len() > MAX_PATHS {
                merge_by_point(trails);
            }
            if len > 0 && trails.len() > 2 * MAX_PATHS || len >= ENOUGH_BYTES && count > FEW_PATHS {
                break;
            }
            let moves: Option<Vec<_>> =
                trails.iter().map(|trail| self.moves(vec![trail.point])).collect();
            let Some(moves) = moves else { break };
            for (Trail { path, .. }, moves) in std::mem::take(trails).into_iter().zip(moves) {
                for (set, point) in moves {
                    for step in self.spellings(set) {
                        by_len[len + step.len()]
                            .push(Trail { point, path: [&path[..], step].concat() });
                    }
                }
            }
            len += 1;
        }
        by_len[len..].iter().flatten().map(|trail| trail.path[..len].to_vec()).collect()
    }

    /// One path that all matches begin with, in which each set also holds all those before it. Unlike
    /// `paths`, it is not cut short by many alternatives.
    pub(super) fn growing_sets(&self) -> Path {
        let mut path = Path::new();
        let mut seen = Bytes::default();
        let mut points = vec![(0, 0)];
        while let Some(moves) = self.moves(points).filter(|_| path.len() < MAX_LEN) {
            let mut sets;
            (sets, points) = moves.into_iter().unzip::<_, _, Vec<_>, _>();
            sets.sort_unstable();
            sets.dedup();
            let steps = || sets.iter().flat_map(|&set| self.spellings(set));
            let Some(width) = steps().map(Vec::len).min() else { break };
            seen = steps().flatten().fold(seen, |seen, &set| seen.union(set));
            path.resize(MAX_LEN.min(path.len() + width), seen);
        }
        path
    }
}

fn spellings(symbols: &SymbolSet, decodes: bool) -> Vec<Path> {
    let sequences = match decodes {
        true => symbols.utf8_sequences(),
        false => {
            symbols.ranges().iter().map(|&(low, high)| vec![(low as u8, high as u8)]).collect()
        }
    };
    by_width(
        sequences
            .iter()
            .map(|ranges| ranges.iter().map(|&(low, high)| Bytes::range(low, high)).collect()),
    )
}

/// Joins the paths of each length.
fn by_width(paths: impl Iterator<Item = Path>) -> Vec<Path> {
    let mut joined = vec![Path::new(); 4];
    paths.for_each(|path| widen(&mut joined[path.len() - 1], &path));
    joined.retain(|path| !path.is_empty());
    joined
}

fn merge_by_point(trails: &mut Vec<Trail>) {
    trails.sort_by_key(|trail| trail.point);
    trails.dedup_by(|next, kept| {
        let is_same = next.point == kept.point;
        if is_same {
            widen(&mut kept.path, &next.path);
        }
        is_same
    });
}
