//! Thompson's construction with ordered choices.
//!
//! A task fills in one node, so that it matches a term and goes on to a node that exists already.
//! Loops have exactly the shape that the `regex` crate gives them, because which match it prefers
//! depends on that shape when the body of a loop can be empty.
//!
//! Alternatives that begin alike share their beginning, so a list of words becomes a trie.

use regex_syntax::hir::Look;

use super::Rule;
use super::copies::Count;
use super::operand::{Operands, Piece};
use crate::automaton::Class;
use crate::intern::Interner;
use crate::language::{Failure, Term, TermId};
use crate::limits::{Budget, Limit, MAX_NFA_EDGES};

/// The steps to make and fill in one node.
const NODE_STEPS: usize = 15;

pub(super) type NodeId = usize;

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// Reads a class of a label. Reads are numbered from left to right.
    Read {
        number: usize,
        label: usize,
        next: NodeId,
    },
    /// Goes on with any of these, and prefers the earlier.
    Choice(Vec<NodeId>),
    /// Goes on if a test holds.
    Test {
        test: usize,
        next: NodeId,
    },
    /// A field begins here.
    Open {
        field: usize,
        next: NodeId,
    },
    /// A field ends here.
    Close {
        field: usize,
        next: NodeId,
    },
    Match,
}

impl Node {
    pub(super) fn successors(&self) -> &[NodeId] {
        match self {
            Node::Choice(arms) => arms,
            Node::Read { next, .. }
            | Node::Test { next, .. }
            | Node::Open { next, .. }
            | Node::Close { next, .. } => std::slice::from_ref(next),
            Node::Match => &[],
        }
    }

    pub(super) fn successors_mut(&mut self) -> &mut [NodeId] {
        match self {
            Node::Choice(arms) => arms,
            Node::Read { next, .. }
            | Node::Test { next, .. }
            | Node::Open { next, .. }
            | Node::Close { next, .. } => std::slice::from_mut(next),
            Node::Match => &mut [],
        }
    }

    /// The nodes that it leads to without reading.
    pub(super) fn free_moves(&self) -> &[NodeId] {
        if matches!(self, Node::Read { .. }) { &[] } else { self.successors() }
    }
}

/// A condition on the neighbours of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Test {
    Look(Look),
    /// The neighbour before it is in this label.
    Before(usize),
    /// The neighbour after it is in this label.
    After(usize),
}

/// An ε-NFA that starts in node [`ENTRY`].
#[derive(Default)]
pub(crate) struct Program {
    pub(super) nodes: Vec<Node>,
    /// The number of reads.
    pub reads: usize,
    /// Sets of classes, or in a test of neighbours.
    pub labels: Interner,
    pub(super) tests: Vec<Test>,
    /// The repetitions that have several ways out, the inner ones first.
    pub(super) counts: Vec<Count>,
    /// Whether its tests look at characters, which its classes of bytes cannot tell.
    pub(super) looks_at_characters: bool,
}

pub(super) const ENTRY: NodeId = 0;

/// Terms to be matched one after the other. The first is last, so that it can be popped.
type Sequence = Vec<TermId>;

enum Work {
    Term(TermId),
    Alternatives(Vec<Sequence>),
    /// All copies of a repetition are wired, so its reads are known.
    Counted(Count),
}

struct Task {
    node: NodeId,
    work: Work,
    next: NodeId,
}

struct Wiring<'w, 'c, 't> {
    operands: &'w mut Operands<'c, 't>,
    rule: Rule,
    program: Program,
    tasks: Vec<Task>,
    /// The label of each term that is a set, once it has been asked for.
    labels: Vec<Option<usize>>,
    /// For each class, the last group of alternatives that began with it.
    owners: Vec<usize>,
    /// The groups of alternatives so far, and one for no group.
    groups: usize,
}

impl Program {
    /// The program of `root`. Under [`Rule::Longest`] its order means nothing.
    pub(super) fn new(
        operands: &mut Operands<'_, '_>,
        root: TermId,
        rule: Rule,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let mut wiring = Wiring {
            rule,
            program: Program {
                looks_at_characters: operands.looks_at_characters(),
                ..Program::default()
            },
            tasks: Vec::new(),
            labels: vec![None; root.index() + 1],
            owners: vec![0; operands.atoms.len()],
            groups: 1,
            operands,
        };
        let entry = wiring.fresh();
        let exit = wiring.program.add(Node::Match);
        wiring.tasks.push(Task { node: entry, work: Work::Term(root), next: exit });
        while let Some(task) = wiring.tasks.pop() {
            let (nodes, tasks) = (wiring.program.nodes.len(), wiring.tasks.len());
            wiring.fill(task, budget)?;
            // Tasks run from left to right, so that most reads lead to the next one.
            wiring.tasks[tasks..].reverse();
            let added = 1 + wiring.program.nodes.len() - nodes;
            budget.spend(NODE_STEPS * added).map_err(Failure::at(root))?;
            if wiring.program.nodes.len() > MAX_NFA_EDGES {
                return Err(Failure::at(root)(Limit::NfaSize));
            }
        }
        Ok(wiring.program)
    }

    pub(super) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn read(&mut self, label: usize, next: NodeId) -> Node {
        self.reads += 1;
        Node::Read { number: self.reads - 1, label, next }
    }

    pub(super) fn test(&mut self, test: Test, next: NodeId) -> Node {
        let known = self.tests.iter().position(|&known| known == test);
        let index = known.unwrap_or(self.tests.len());
        if known.is_none() {
            self.tests.push(test);
        }
        Node::Test { test: index, next }
    }
}

impl Wiring<'_, '_, '_> {
    /// A node that is yet to be filled in.
    fn fresh(&mut self) -> NodeId {
        self.program.add(Node::Choice(Vec::new()))
    }

    fn plan(&mut self, node: NodeId, term: TermId, next: NodeId) {
        self.tasks.push(Task { node, work: Work::Term(term), next });
    }

    fn fill(&mut self, task: Task, budget: &mut Budget) -> Result<(), Failure> {
        let Task { node, work, next } = task;
        let id = match work {
            Work::Term(id) => id,
            Work::Alternatives(alternatives) => {
                return self.choose(node, alternatives, next, budget);
            }
            Work::Counted(mut count) => {
                count.reads.end = self.program.reads;
                self.program.counts.push(count);
                return Ok(());
            }
        };
        if self.operands.is_whole(id) {
            let piece: &Piece = self.operands.piece(id, self.rule, budget)?;
            self.program.nodes[node] = piece.wire(&mut self.program, next);
            return Ok(());
        }
        let terms = self.operands.terms;
        let alternatives = |parts: &[TermId]| parts.iter().map(|&part| vec![part]).collect();
        match terms[id] {
            Term::Set(_) => {
                let label = self.label(id);
                self.program.nodes[node] = self.program.read(label, next);
            }
            Term::Concat(ref parts) => self.chain(node, parts, next),
            Term::Union(ref parts) => self.choose(node, alternatives(parts), next, budget)?,
            Term::Ordered(_, ref parts) if self.rule == Rule::First => {
                self.choose(node, alternatives(parts), next, budget)?;
            }
            Term::Repeat(body, min, max) => {
                self.repeat(node, body, min..max.unwrap_or(UNBOUNDED), false, next)
            }
            Term::Lazy(repeat) => match terms[repeat] {
                Term::Repeat(body, min, max) => {
                    self.repeat(node, body, min..max.unwrap_or(UNBOUNDED), true, next)
                }
                _ => self.plan(node, repeat, next),
            },
            Term::Ordered(inner, _) | Term::Anchored(inner, _) => self.plan(node, inner, next),
            Term::Field(inner, field) => {
                let first = self.fresh();
                let close = self.program.add(Node::Close { field, next });
                self.program.nodes[node] = Node::Open { field, next: first };
                self.plan(first, inner, close);
            }
            Term::Look(look) => {
                if let Some(look) = Look::from_repr(look) {
                    self.program.nodes[node] = self.program.test(Test::Look(look), next);
                }
            }
            Term::NotAfter(set) => self.guard(node, Test::Before, set, next),
            Term::NotBefore(set) => self.guard(node, Test::After, set, next),
            _ => unreachable!("every other term is wired in whole"),
        }
        Ok(())
    }

    /// The label of a term that is a set.
    fn label(&mut self, set: TermId) -> usize {
        *self.labels[set.index()]
            .get_or_insert_with(|| self.program.labels.intern(&self.operands.classes_of(set)))
    }

    /// Tests that the neighbour on one `side` is not in `set`.
    fn guard(&mut self, node: NodeId, side: fn(usize) -> Test, set: TermId, next: NodeId) {
        let excluded = self.operands.classes_of(set);
        let neighbours = 0..self.operands.atoms.len() + 2;
        let allowed: Vec<Class> = neighbours.filter(|class| !excluded.contains(class)).collect();
        let label = self.program.labels.intern(&allowed);
        self.program.nodes[node] = self.program.test(side(label), next);
    }

    fn chain(&mut self, mut node: NodeId, parts: &[TermId], next: NodeId) {
        let Some((&last, parts)) = parts.split_last() else {
            return self.program.nodes[node] = Node::Choice(vec![next]);
        };
        for &part in parts {
            node = self.then(node, part);
        }
        self.plan(node, last, next);
    }

    /// Plans `term` from `node` to a fresh node, and gives that.
    fn then(&mut self, node: NodeId, term: TermId) -> NodeId {
        let after = self.fresh();
        self.plan(node, term, after);
        after
    }

    fn repeat(
        &mut self,
        mut node: NodeId,
        body: TermId,
        counts: std::ops::Range<usize>,
        is_lazy: bool,
        next: NodeId,
    ) {
        let (min, max) = (counts.start, counts.end);
        let again_or_on =
            |again| Node::Choice(if is_lazy { vec![next, again] } else { vec![again, next] });
        if max != UNBOUNDED {
            for copy in 0..max {
                if copy >= min {
                    let optional = self.fresh();
                    self.program.nodes[node] = again_or_on(optional);
                    node = optional;
                }
                node = self.then(node, body);
            }
            self.program.nodes[node] = Node::Choice(vec![next]);
            if max > min.max(1) {
                let reads = self.program.reads..self.program.reads;
                let count = Count { reads, copies: max, first_exit: min.saturating_sub(1) };
                self.tasks.push(Task { node, work: Work::Counted(count), next });
            }
        } else if min == 0 && !self.operands.may_be_empty(body) {
            let first = self.fresh();
            self.program.nodes[node] = again_or_on(first);
            self.plan(first, body, node);
        } else {
            if min == 0 {
                let optional = self.fresh();
                self.program.nodes[node] = again_or_on(optional);
                node = optional;
            }
            for _ in 1..min {
                node = self.then(node, body);
            }
            let after = self.then(node, body);
            self.program.nodes[after] = again_or_on(node);
        }
    }

    /// Wires alternatives in their order. One that begins with a set joins the last that began
    /// with the same set, if none between the two could read the same symbol.
    fn choose(
        &mut self,
        node: NodeId,
        alternatives: Vec<Sequence>,
        next: NodeId,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let mut groups: Vec<(Option<TermId>, Vec<Sequence>)> = Vec::new();
        // The groups of this choice are numbered from `first`, and those from `open` on can grow.
        let first = self.groups;
        let mut open = first;
        for mut sequence in alternatives {
            let number = first + groups.len();
            let Some(head) = self.take_head(&mut sequence) else {
                groups.push((None, vec![sequence]));
                open = if self.rule == Rule::First { number + 1 } else { open };
                continue;
            };
            let label = self.label(head);
            let classes = self.program.labels.get(label);
            budget.spend(NODE_STEPS + 2 * classes.len()).map_err(Failure::at(head))?;
            match classes.iter().map(|&class| self.owners[class]).max() {
                Some(owner) if owner >= open && groups[owner - first].0 == Some(head) => {
                    groups[owner - first].1.push(sequence);
                }
                _ => {
                    classes.iter().for_each(|&class| self.owners[class] = number);
                    groups.push((Some(head), vec![sequence]));
                }
            }
        }
        self.groups += groups.len();

        let mut choices = Vec::new();
        for (head, mut rests) in groups {
            let mut at = self.fresh();
            choices.push(at);
            if let Some(head) = head {
                at = self.then(at, head);
            }
            if let [only] = &mut rests[..] {
                only.reverse();
                self.chain(at, only, next);
            } else {
                self.tasks.push(Task { node: at, work: Work::Alternatives(rests), next });
            }
        }
        self.program.nodes[node] = Node::Choice(choices);
        Ok(())
    }

    /// Takes off the set with which `sequence` begins, if it does.
    fn take_head(&self, sequence: &mut Sequence) -> Option<TermId> {
        loop {
            let head = *sequence.last()?;
            match &self.operands.terms[head] {
                Term::Set(_) => return sequence.pop(),
                Term::Concat(parts) => {
                    sequence.pop();
                    sequence.extend(parts.iter().rev());
                }
                _ => return None,
            }
        }
    }
}

/// The end of the counts of a repetition that has no maximum.
const UNBOUNDED: usize = usize::MAX;
