//! Runs the split of a plan without compiling it, so that thousands can be tested.

use std::cell::Cell;
use std::ops::Range;

use fa_core::__private::Symbol;
use fa_core::__private::fields::{Route, Step};
use fa_plan::Role;
use fa_plan::split::{Method, Split};
use fa_runtime::__private::{self as runtime, UNBOUND};

use super::super::load::{self, SIMULATIONS};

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
    Bytecode(runtime::Bytecode),
}

/// The last struct of a block, or the errors. It is `None` if it is too large for a test.
pub fn load(source: &str) -> Result<Option<Loaded>, Vec<String>> {
    let Some(plan) = load::last_plan(source)? else { return Ok(None) };
    let Role::Parser { split, .. } = plan.role else { panic!("{source} has no fields") };
    let Split { method, checking, fields, .. } = *split;
    let (found, checking) = (Way::new(method), checking.map(Way::new));
    Ok(Some(Loaded { found, checking, fields: fields.len(), has_given_up: Cell::new(false) }))
}

impl Way {
    fn new(method: Method) -> Self {
        match method {
            Method::Stub | Method::Whole => unreachable!("the struct has been built"),
            Method::Route(route) => Way::Route(route),
            Method::Bytecode(bytecode) => Way::Bytecode(load::bytecode(&bytecode)),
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
        let Way::Bytecode(bytecode) = &self.found else { panic!("it has a route") };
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
        let bytecode = match way {
            Way::Route(route) => {
                return follow(route, input, word, &mut slots).then(|| places(&slots));
            }
            Way::Bytecode(bytecode) => bytecode,
        };
        let code = |&byte: &u8| byte.into();
        let before = SIMULATIONS.get();
        let is_word = bytecode.split::<str>(input, code, word.clone(), &mut slots);
        self.has_given_up.set(self.has_given_up.get() || SIMULATIONS.get() > before);

        // The simulation gets every word too, and not only those that the backtracker leaves.
        let (mut saves, mut alone) = (Vec::new(), Vec::new());
        let verdicts = [
            bytecode.each_save::<str>(input, code, word.clone(), &mut |slot, at| {
                saves.push((slot, at))
            }),
            bytecode.each_simulated_save(input, word, &mut |slot, at| alone.push((slot, at))),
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
