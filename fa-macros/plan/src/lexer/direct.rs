//! A lexer's DFA as code, for the runtime's `Direct`.
//!
//! A state is an expression: a loop over the bytes on which it stays, and a `match` on the next.
//! If only one state leads to it, it stands in that one's arm, and otherwise it is a function. An
//! edge that closes a cycle returns to the runtime, so that the calls have a bounded depth.

use fa_core::__private::analysis::DEAD;
use fa_core::__private::{REJECT, State, Tag};

use crate::moves::{Moves, Step, agreed};

/// The most states that are written out, and the most that stand inside each other.
const MAX_STATES: usize = 1500;
const MAX_DEPTH: usize = 12;
/// The numbers of the runtime's `Exit`.
const STOP: u32 = 0;
const SKIPPED: u32 = 0x1_0000;
pub const AGAIN: u32 = 0x1_0001;

/// What a state does before a byte or the end of the input.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// Reads the byte, and goes to a state.
    Read(State),
    /// Goes on as this state would.
    Defer(State),
    Exit(u32),
}

/// The code of one state.
pub struct Node {
    /// The bytes on which it stays.
    pub looping: Vec<u8>,
    pub arms: Vec<(Vec<u8>, Action)>,
    /// What it does on all other bytes, and at the end of the input.
    pub otherwise: Action,
    pub at_end: Action,
}

pub struct Direct {
    pub nodes: Vec<Node>,
    /// Where a token starts, by the byte before it.
    pub start: Node,
    /// All states in which one can start.
    pub starts: Vec<State>,
    /// The states that are functions.
    pub is_function: Vec<bool>,
    /// For each state, how many arms lead to it.
    pub callers: Vec<usize>,
    /// For each state, the targets of its edges that close a cycle.
    pub back_edges: Vec<Vec<State>>,
    /// All such targets.
    pub repeated: Vec<State>,
}

impl Direct {
    /// The code for a lexer, which has for each tag whether it is `skipped`.
    pub(crate) fn new(moves: &Moves, skipped: &[bool]) -> Option<Self> {
        if moves.states() > MAX_STATES {
            return None;
        }
        let rows: Vec<Row> =
            (0..moves.states()).map(|state| Row::new(moves, state, skipped)).collect();
        let nodes = (0..rows.len()).map(|state| node(&rows, state, moves)).collect();
        let is_function = vec![false; rows.len()];
        let mut direct = Direct {
            nodes,
            start: start(moves),
            starts: moves.starts.clone(),
            is_function,
            callers: vec![0; rows.len()],
            back_edges: vec![Vec::new(); rows.len()],
            repeated: Vec::new(),
        };
        direct.find_functions();
        Some(direct)
    }

    /// Goes through the states depth first.
    fn find_functions(&mut self) {
        let mut is_seen = vec![false; self.nodes.len()];
        let mut is_open = is_seen.clone();
        let mut path = vec![(DEAD, self.start.targets())];
        while let Some((source, targets)) = path.last_mut() {
            let source = *source;
            let Some(target) = targets.pop() else {
                is_open[source] = false;
                path.pop();
                continue;
            };
            self.callers[target] += 1;
            if is_open[target] {
                self.back_edges[source].push(target);
                self.repeated.extend((!self.repeated.contains(&target)).then_some(target));
            }
            self.is_function[target] |= is_seen[target] || path.len() % MAX_DEPTH == 0;
            if !std::mem::replace(&mut is_seen[target], true) {
                is_open[target] = true;
                path.push((target, self.nodes[target].targets()));
            }
        }
    }

    /// The bytes with which white space begins, if that is skipped, and is only a run of them.
    pub fn blanks(&self) -> Option<&[u8]> {
        let of_start = |start: State| {
            let Node { looping, arms, .. } = &self.nodes[start];
            let (bytes, action) =
                arms.iter().find(|(bytes, _)| looping.is_empty() && bytes.contains(&b' '))?;
            let &Action::Read(target) = action else { return None };
            let node = &self.nodes[target];
            let is_skipped = node.actions().all(|action| action == Action::Exit(SKIPPED));
            let is_run = node.looping == *bytes || node.looping.is_empty();
            (is_skipped && is_run && bytes.is_ascii()).then_some(&bytes[..])
        };
        agreed(self.starts.iter().map(|&start| of_start(start)))
    }
}

/// What a state does on each column and then on continuation bytes, and at the end of the input.
struct Row {
    on_columns: Vec<Action>,
    at_end: Action,
}

impl Row {
    fn new(moves: &Moves, state: State, skipped: &[bool]) -> Self {
        let exit = |tag: Tag| match tag {
            REJECT => Action::Exit(STOP),
            _ if skipped[tag - 1] => Action::Exit(SKIPPED),
            _ => Action::Exit(tag as u32),
        };
        let action = |step: Option<Step>| match step {
            Some(Step { next: DEAD, tag }) => exit(tag),
            Some(Step { next, .. }) => Action::Read(next),
            None => Action::Exit(STOP),
        };
        let mut on_columns: Vec<Action> =
            moves.columns.iter().map(|column| action(column.steps[state])).collect();
        // A continuation byte can only come after a lead byte, so elsewhere it may do as that does.
        let as_lead = on_columns[on_columns.len() - 1];
        on_columns.push(if moves.follows_lead[state] { Action::Read(state) } else { as_lead });
        Row { on_columns, at_end: exit(moves.tags_at_end[state]) }
    }
}

/// The code of `state`. Part of a keyword is much like the loop of a name, and defers to that.
fn node(rows: &[Row], state: State, moves: &Moves) -> Node {
    let row = &rows[state];
    let mut arms = grouped(moves, |column| Some(row.on_columns[column]));
    let looping = arms.iter().position(|&(_, action)| action == Action::Read(state));
    let looping = looping.map_or(Vec::new(), |index| arms.remove(index).0);
    let loops = |target: State| rows[target].on_columns.contains(&Action::Read(target));
    let widest = arms
        .iter()
        .filter(|(_, action)| matches!(action, Action::Read(_)))
        .max_by_key(|(bytes, _)| bytes.len());
    let alike = widest.and_then(|&(_, action)| match action {
        Action::Read(other) if loops(other) && rows[other].at_end == row.at_end => Some(other),
        _ => None,
    });
    if let Some(other) = alike.filter(|_| looping.is_empty()) {
        let own = |column: usize| {
            Some(row.on_columns[column]).filter(|&own| own != rows[other].on_columns[column])
        };
        let differing = grouped(moves, own);
        if differing.len() < arms.len() {
            let defer = Action::Defer(other);
            return Node { looping, arms: differing, otherwise: defer, at_end: defer };
        }
    }
    let otherwise = arms.iter().position(|&(_, action)| action == row.at_end);
    let otherwise =
        otherwise.or(arms.len().checked_sub(1)).map_or(row.at_end, |index| arms.remove(index).1);
    Node { looping, arms, otherwise, at_end: row.at_end }
}

/// The code that picks the state in which a token starts.
fn start(moves: &Moves) -> Node {
    let begin = |start: Option<State>| match start {
        Some(DEAD) | None => Action::Exit(STOP),
        Some(start) => Action::Defer(start),
    };
    let at_end = begin(Some(moves.start_of_input));
    let last = moves.columns.len() - 1;
    let after = |column: usize| begin(moves.columns[column.min(last)].start);
    let arms = grouped(moves, |column| Some(after(column)).filter(|&action| action != at_end));
    Node { looping: Vec::new(), arms, otherwise: at_end, at_end }
}

/// Each action that some column has, with its bytes.
fn grouped(moves: &Moves, of_column: impl Fn(usize) -> Option<Action>) -> Vec<(Vec<u8>, Action)> {
    let mut arms: Vec<(Vec<u8>, Action)> = Vec::new();
    for (column, bytes) in moves.bytes.iter().enumerate().filter(|(_, bytes)| !bytes.is_empty()) {
        let Some(action) = of_column(column) else { continue };
        match arms.iter_mut().find(|(_, known)| *known == action) {
            Some((known, _)) => known.extend(bytes),
            None => arms.push((bytes.clone(), action)),
        }
    }
    arms
}

impl Node {
    /// The actions that its `match` has an arm for.
    pub fn actions(&self) -> impl Iterator<Item = Action> {
        let at_end = (self.at_end != self.otherwise).then_some(self.at_end);
        self.arms.iter().map(|&(_, action)| action).chain([self.otherwise]).chain(at_end)
    }

    fn targets(&self) -> Vec<State> {
        let target = |action| match action {
            Action::Read(state) | Action::Defer(state) => Some(state),
            Action::Exit(_) => None,
        };
        self.actions().filter_map(target).collect()
    }
}
