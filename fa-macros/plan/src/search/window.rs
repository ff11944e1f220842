//! The bytes that the words of an automaton can have at their start or their end.

use fa_core::__private::{self as core, Automaton, Class, Classes, State};

use crate::kernel::filter::{Bytes, MAX_LEN, Path, widen};
use crate::tables::Columns;

/// Past so many paths of one length, those that are in the same state are merged.
const MAX_PATHS: usize = 64;

/// For each class, a path for each width of its characters. It may allow more than they have.
pub(super) struct Spellings(Vec<[Path; 4]>);

impl Spellings {
    pub(super) fn new(classes: &Classes, columns: &Columns) -> Self {
        let spell = |class| {
            let set = classes.members(class);
            let sequences = match columns.decodes() {
                true => set.utf8_sequences(),
                false => {
                    set.ranges().iter().map(|&(low, high)| vec![(low as u8, high as u8)]).collect()
                }
            };
            let mut paths = <[Path; 4]>::default();
            for sequence in sequences {
                let path: Path =
                    sequence.iter().map(|&(low, high)| Bytes::range(low, high)).collect();
                widen(&mut paths[path.len() - 1], &path);
            }
            paths
        };
        Spellings((0..classes.len()).map(spell).collect())
    }

    /// The paths of several classes together, the shortest first.
    pub(super) fn of(&self, classes: &[Class]) -> Vec<Path> {
        let mut paths = vec![Path::new(); 4];
        for path in classes.iter().flat_map(|&class| &self.0[class]) {
            if let Some(last) = path.len().checked_sub(1) {
                widen(&mut paths[last], path);
            }
        }
        paths.retain(|path| !path.is_empty());
        paths
    }
}

/// Paths of one length, of which every word begins with one. There is no empty word.
pub(super) fn after_start(automaton: &Automaton, spellings: &Spellings) -> Vec<Path> {
    explore(automaton, spellings, false)
}

/// The same for their last bytes.
pub(super) fn before_end(automaton: &Automaton, spellings: &Spellings) -> Vec<Path> {
    let mut paths = explore(&core::reverse(automaton), spellings, true);
    paths.iter_mut().for_each(|path| path.reverse());
    paths
}

/// A path, and the state to which it leads.
#[derive(Clone)]
struct Trail {
    state: State,
    path: Path,
}

/// Extends the shortest paths until one can end, or they are too long or too many.
fn explore(automaton: &Automaton, spellings: &Spellings, backwards: bool) -> Vec<Path> {
    let mut by_len: Vec<Vec<Trail>> = vec![Vec::new(); MAX_LEN + 4];
    by_len[0] = automaton.starts.iter().map(|&state| Trail { state, path: Path::new() }).collect();
    let mut len = 0;
    while len < MAX_LEN && !by_len[len].iter().any(|trail| automaton.accepts(trail.state)) {
        if by_len[len].len() > MAX_PATHS {
            merge_by_state(&mut by_len[len]);
        }
        if len > 0 && by_len[len].len() > 2 * MAX_PATHS {
            break;
        }
        for Trail { state, path } in std::mem::take(&mut by_len[len]) {
            for (state, classes) in automaton.arrows(state) {
                for mut step in spellings.of(&classes) {
                    if backwards {
                        step.reverse();
                    }
                    let path = [&path[..], &step].concat();
                    by_len[path.len()].push(Trail { state, path });
                }
            }
        }
        len += 1;
    }
    by_len[len..].iter().flatten().map(|trail| trail.path[..len].to_vec()).collect()
}

fn merge_by_state(trails: &mut Vec<Trail>) {
    trails.sort_by_key(|trail| trail.state);
    trails.dedup_by(|next, kept| {
        let is_same = next.state == kept.state;
        if is_same {
            widen(&mut kept.path, &next.path);
        }
        is_same
    });
}

/// One path that all words begin with, in which each set also holds all those before it. Unlike
/// `after_start`, it is not cut short by many alternatives.
pub(super) fn growing_sets(automaton: &Automaton, spellings: &Spellings) -> Path {
    let mut path = Path::new();
    let mut seen = Bytes::default();
    let mut states = automaton.starts.clone();
    while path.len() < MAX_LEN && !states.iter().any(|&state| automaton.accepts(state)) {
        let mut is_read = vec![false; automaton.classes];
        let mut is_next = vec![false; automaton.len()];
        for edge in states.iter().flat_map(|&state| automaton.edges(state)) {
            is_read[edge.class] = true;
            is_next[edge.target] = true;
        }
        let classes: Vec<Class> = (0..is_read.len()).filter(|&class| is_read[class]).collect();
        let steps = spellings.of(&classes);
        seen = steps.iter().flatten().fold(seen, |seen, &set| seen.union(set));
        path.resize(MAX_LEN.min(path.len() + steps[0].len()), seen);
        states = (0..is_next.len()).filter(|&state| is_next[state]).collect();
    }
    path
}
