//! Runs the split of a plan without compiling it, so that thousands can be tested.

use std::cell::Cell;
use std::ops::Range;

use fa_core::__private::fields::{Route, Step};
use fa_core::__private::{Budget, Symbol};
use fa_plan::Role;
use fa_plan::bytecode::Bytecode;
use fa_plan::split::{Method, Split};
use fa_plan::tables::High;
use fa_runtime::__private::{self as runtime, UNBOUND};

/// So few rows of carries that even short words take several passes.
const ROWS: usize = 4;

thread_local! {
    /// The room and the operations of the bytecode at hand, and how often room has been asked for.
    static ROOM: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
    static ROOMS_LENT: Cell<usize> = const { Cell::new(0) };
}

pub type Places = Vec<Option<Range<usize>>>;

/// The ways to split the words of a struct. Its tables are never freed.
pub struct Loaded {
    found: Way,
    checking: Option<Way>,
    fields: usize,
    /// Whether the backtracker has given up on some input.
    pub has_given_up: Cell<bool>,
}

enum Way {
    Route(Route),
    Bytecode(runtime::Bytecode, (usize, usize)),
}

/// The last struct of a block, or the errors. It is `None` if it is too large for a test.
pub fn load(source: &str) -> Result<Option<Loaded>, Vec<String>> {
    let (block, mut report) = fa_parse::parse(source.parse().unwrap());
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = fa_resolve::resolve(&block, report, budget);
    let plans =
        fa_plan::plan(&resolved, fa_check::check(&resolved, report, budget), report, budget);
    let errors = report.diagnostics.iter().filter(|found| found.warning.is_none());
    let errors: Vec<String> = errors.map(|error| error.message.clone()).collect();
    if errors.iter().any(|error| error.contains("limit of")) {
        return Ok(None);
    } else if !errors.is_empty() {
        return Err(errors);
    }
    let Role::Parser { split, .. } = plans.into_iter().flatten().flatten().last().unwrap().role
    else {
        panic!("{source} has no fields")
    };
    let Split { method, checking, fields } = *split;
    let (found, checking) = (Way::new(method), checking.map(Way::new));
    Ok(Some(Loaded { found, checking, fields: fields.len(), has_given_up: Cell::new(false) }))
}

impl Way {
    fn new(method: Method) -> Self {
        match method {
            Method::Stub | Method::Whole => unreachable!("the struct has been built"),
            Method::Route(route) => Way::Route(route),
            Method::Bytecode(bytecode) => {
                Way::Bytecode(loaded(&bytecode), (bytecode.room(), bytecode.op_count))
            }
        }
    }
}

impl Loaded {
    /// What the ways that have been taken are called.
    pub fn method(&self) -> &'static str {
        match (&self.found, &self.checking) {
            (_, Some(Way::Route(_))) => "checking route",
            (Way::Route(_), _) => "route",
            _ if self.has_given_up.get() => "giving up",
            _ => "backtracking",
        }
    }

    /// The place of each field of the word at `word`.
    pub fn split(&self, input: &[u8], word: Range<usize>) -> Places {
        self.run(&self.found, input, word).expect("it is a word")
    }

    /// The same for a whole input, by the way that checks it. Without one, it is `None`.
    pub fn parse(&self, input: &[u8]) -> Option<Option<Places>> {
        Some(self.run(self.checking.as_ref()?, input, 0..input.len()))
    }

    /// Every text of every field of a whole word, if the struct has bytecode.
    pub fn lists(&self, word: &[u8]) -> Vec<Vec<(usize, usize)>> {
        let Way::Bytecode(bytecode, room) = &self.found else { panic!("it has a route") };
        ROOM.set(*room);
        let mut lists = vec![Vec::new(); self.fields];
        let save = &mut |slot: usize, at| match slot % 2 {
            0 => lists[slot / 2].push((at, at)),
            _ => lists[slot / 2].last_mut().unwrap().1 = at,
        };
        assert!(bytecode.each_save::<str>(word, |&byte| byte.into(), 0..word.len(), save));
        lists
    }

    fn run(&self, way: &Way, input: &[u8], word: Range<usize>) -> Option<Places> {
        let mut slots = vec![UNBOUND; 2 * self.fields];
        let (bytecode, room) = match way {
            Way::Route(route) => {
                return follow(route, input, word, &mut slots).then(|| places(&slots));
            }
            Way::Bytecode(bytecode, room) => (bytecode, *room),
        };
        ROOM.set(room);
        let code = |&byte: &u8| byte.into();
        let lent = ROOMS_LENT.get();
        let is_word = bytecode.split::<str>(input, code, word.clone(), &mut slots);
        self.has_given_up.set(self.has_given_up.get() || ROOMS_LENT.get() > lent);

        // The two passes get every word too, and not only those that the backtracker leaves.
        let (mut saves, mut alone) = (Vec::new(), Vec::new());
        let verdicts = [
            bytecode.each_save::<str>(input, code, word.clone(), &mut |slot, at| {
                saves.push((slot, at))
            }),
            bytecode.each_save_in_two_passes(input, word, &mut |slot, at| alone.push((slot, at))),
        ];
        assert_eq!((verdicts, &saves), ([is_word; 2], &alone), "on b\"{}\"", input.escape_ascii());
        let last = |slot| saves.iter().rfind(|save| save.0 == slot).map_or(UNBOUND, |save| save.1);
        assert!(!is_word || slots == Vec::from_iter((0..slots.len()).map(last)));
        is_word.then(|| places(&slots))
    }
}

fn places(slots: &[usize]) -> Places {
    slots.chunks(2).map(|ends| (ends[1] != UNBOUND).then_some(ends[0]..ends[1])).collect()
}

/// Tells whether the route ends well.
fn follow(route: &Route, input: &[u8], word: Range<usize>, slots: &mut [usize]) -> bool {
    let text = &input[..word.end];
    let mut at = word.start;
    let mut step = route.start;
    loop {
        step = match route.steps[step] {
            Step::Done => return true,
            Step::Fail => return false,
            Step::Save(ref saved, next) => {
                saved.iter().for_each(|&slot| slots[slot] = at);
                next
            }
            Step::Skip(bytes, next) => {
                at += bytes;
                next
            }
            Step::SkipChar(next) => {
                at += runtime::char_width(text, at);
                next
            }
            Step::Find(ref stops, next) => {
                let table = std::array::from_fn(|byte| stops.contains(byte as Symbol).into());
                at = match stops.iter().take(3).map(|stop| stop as u8).collect::<Vec<_>>()[..] {
                    [a] => runtime::find_byte(text, at, [a]),
                    [a, b] => runtime::find_byte(text, at, [a, b]),
                    _ => runtime::find_in_table(text, at, &table),
                };
                next
            }
            Step::Branch { at_end, .. } if at >= text.len() => at_end,
            Step::Branch { ref arms, otherwise, .. } => {
                let arm = |&byte: &u8| arms.iter().find(|arm| arm.0.contains(byte.into()));
                text.get(at).and_then(arm).map_or(otherwise, |arm| arm.1)
            }
        };
    }
}

fn leak(table: &[u8]) -> &'static [u8] {
    table.to_vec().leak()
}

fn loaded(bytecode: &Bytecode) -> runtime::Bytecode {
    let columns = &bytecode.columns;
    let classifier = columns.classifier();
    let high = match classifier.high {
        High::Same { rest, invalid } => runtime::High::Same { rest, invalid },
        High::Trie(ref trie) => runtime::High::Trie(Box::leak(Box::new(runtime::Trie {
            pairs: leak(&trie.pairs).try_into().unwrap(),
            top: leak(&trie.top),
            middle: leak(&trie.middle),
            leaves: leak(&trie.leaves),
        }))),
        High::Runs => panic!("no test has so many classes"),
    };
    runtime::Bytecode {
        classifier: Box::leak(Box::new(runtime::Classifier { low: leak(&classifier.low), high })),
        decodes: columns.decodes(),
        columns: columns.len() + 1,
        ops: leak(&bytecode.ops),
        sequences: leak(&bytecode.sequences),
        sets: leak(&bytecode.sets),
        first: bytecode.first,
        read_pages: bytecode.read_pages,
        loops: leak(&bytecode.loops),
        kinds: leak(&bytecode.kinds),
        kind_count: bytecode.kind_count,
        tests: leak(&bytecode.tests),
        room: |job| {
            ROOMS_LENT.set(ROOMS_LENT.get() + 1);
            let (words, ops) = ROOM.get();
            job(&mut vec![0; words], &mut vec![0; ROWS * ops]);
        },
    }
}
