//! Runs the split of a plan without compiling it, so that thousands can be tested.

use std::ops::Range;

use fa_core::__private::fields::{Route, Step};
use fa_core::__private::{Budget, Symbol};
use fa_plan::Role;
use fa_plan::split::Method;
use fa_plan::split::splitter::{Choices, Lookahead, Splitter};
use fa_plan::tables::{High, encode};
use fa_runtime::__private::{self as runtime, LookaheadDfa, LookaheadNfa, UNBOUND};

/// So short that even short words are cut on several levels.
const BLOCK: usize = 20;
/// The words in a set of a simulation, whose tables are padded to that.
const WORDS: usize = 16;

pub type Places = Vec<Option<Range<usize>>>;
type Run = dyn Fn(&[u8], Range<usize>, &mut [usize]);

/// The way to split the words of a struct. Its tables are never freed.
pub struct Loaded {
    run: Box<Run>,
    checking: Option<Route>,
    fields: usize,
    /// `route`, `dfa` or `simulation`.
    pub method: &'static str,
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
    let fields = split.fields.len();
    let (run, method): (Box<Run>, _) = match split.method {
        Method::Stub | Method::Whole => unreachable!("the struct has been built"),
        Method::Route(route) => {
            (Box::new(move |i, w, s| assert!(follow(&route, i, w, s))), "route")
        }
        Method::Splitter(splitter) => match splitter.lookahead {
            Lookahead::Dfa { states, ref before, ref choices } => {
                let choices = match choices {
                    Choices::Table(table) => runtime::Choices::Table(leak(table)),
                    Choices::Sets(sets) => runtime::Choices::Sets(leak(sets)),
                };
                let dfa = LookaheadDfa { states, before: leak(before), choices };
                (with_lookahead(&splitter, dfa), "dfa")
            }
            Lookahead::Nfa { words: words @ ..=WORDS, ref readers } => {
                let pad = |row: &[u8]| [row, &vec![0; 8 * (WORDS - words)]].concat();
                let readers = readers.chunks(8 * words).flat_map(pad).collect::<Vec<_>>().leak();
                (with_lookahead(&splitter, LookaheadNfa::<WORDS> { readers }), "simulation")
            }
            Lookahead::Nfa { .. } => return Ok(None),
        },
    };
    Ok(Some(Loaded { run, checking: split.checking, fields, method }))
}

impl Loaded {
    /// The place of each field of the word at `word`.
    pub fn split(&self, input: &[u8], word: Range<usize>) -> Places {
        let mut slots = vec![UNBOUND; 2 * self.fields];
        (self.run)(input, word, &mut slots);
        places(&slots)
    }

    /// The same for a whole input, by the route that checks it. Without one, it is `None`.
    pub fn parse(&self, input: &[u8]) -> Option<Option<Places>> {
        let mut slots = vec![UNBOUND; 2 * self.fields];
        Some(
            follow(self.checking.as_ref()?, input, 0..input.len(), &mut slots)
                .then(|| places(&slots)),
        )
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

fn with_lookahead(splitter: &Splitter, lookahead: impl runtime::Lookahead + 'static) -> Box<Run> {
    let Splitter { columns, nfa, .. } = splitter;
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
    let nfa = runtime::TaggedNfa {
        classifier: Box::leak(Box::new(runtime::Classifier { low: leak(&classifier.low), high })),
        decodes: columns.decodes(),
        positions: nfa.positions,
        kinds: leak(&encode(&nfa.kinds, 4)),
        kind_count: nfa.kind_count,
        contexts: leak(&encode(&nfa.contexts, 4)),
        lists: leak(&encode(&nfa.lists, 4)),
        entries: leak(&encode(&nfa.entries, 4)),
        saves: leak(&encode(&nfa.saves, 4)),
        slots: leak(&encode(&nfa.slots, 1)),
    };
    let splitter = runtime::Splitter::<_, BLOCK> { tagged: nfa, lookahead };
    Box::new(move |input, word, slots| splitter.split::<str>(input, |&b| b.into(), word, slots))
}
