//! Plans a search: which parts the runtime's `Searcher` gets, and their tables.
//!
//! The bytecode can do everything. The other parts only make it faster, so they are paid for from the
//! reserve, and left out when that runs low.

mod dfa;
mod effort;
mod grams;
mod prefilter;
pub mod programs;
mod window;

use fa_core::__private::search::{self, Op, Pattern, SearchDfa, Seeding, flag};
use fa_core::__private::{Budget, Classes, Kind, Limit};
use fa_parse::report;
use fa_parse::syntax::Engine;
use fa_resolve::ReportLimit;
use proc_macro2::TokenStream;
use quote::quote;

use self::dfa::DfaTable;
use self::effort::{DfaBuilder, Effort};
use self::prefilter::Prefilter;
use crate::bytecode::{Bytecode, Tests};
use crate::planner::Planner;
use crate::tables::{Columns, Statics, number, option};

/// The bytes past which a word is not compared whole, since that may be done in vain.
const MAX_WORD: usize = 64;
/// A prefilter that passes no more than this share of the places leaves little to do.
const SELECTIVE: f64 = 1e-3;

/// The steps to choose a prefilter, and those for each operation.
const FILTER_STEPS: usize = 200_000;
const STEPS_PER_OP: usize = 400;

const TOO_LARGE: &str = "this is too large to search for";

pub enum Search {
    /// The type has failed to build.
    Stub,
    Searcher(Box<Searcher>),
}

/// The runtime's `Searcher`.
pub struct Searcher {
    bytecode: Bytecode,
    anchor: Anchor,
    /// Whether every match is the whole input.
    pub spans_input: bool,
    min_len: usize,
    prefilter: Option<Prefilter>,
    forward: Option<DfaTable>,
    backward: Option<DfaTable>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Anchor {
    None,
    Start,
    End,
}

/// What the attributes of a type ask for.
#[derive(Clone, Copy, Default)]
struct Wishes {
    engine: Option<Engine>,
    max_states: Option<usize>,
}

impl Planner<'_> {
    pub fn search(&mut self, pattern: &Pattern) -> report::Result<Search> {
        let attributes = &self.item.attributes;
        let wishes =
            Wishes { engine: attributes.chosen_engine(), max_states: attributes.max_states };
        let columns = Columns::new(&self.alphabet.kind, &pattern.classes);
        match Searcher::new(pattern, &columns, wishes, self.budget, self.tuning) {
            Ok(searcher) => Ok(Search::Searcher(Box::new(searcher))),
            Err(limit) => Err(self.report.limit(self.site, TOO_LARGE, limit)),
        }
    }
}

impl Searcher {
    fn new(
        pattern: &Pattern,
        columns: &Columns,
        wishes: Wishes,
        budget: &mut Budget,
        reserve: &mut Budget,
    ) -> Result<Self, Limit> {
        let Pattern { classes, nfa, .. } = pattern;
        let tests = match &pattern.characters {
            Some((own, contexts)) => Tests::new(contexts, &Columns::new(&Kind::Chars, own), true),
            None => Tests::new(&nfa.contexts, columns, false),
        };
        let ops = pattern.bytecode(budget)?;
        let bytecode = Bytecode::new(&ops, columns, tests, pattern.is_unordered, budget)?;
        let (is_at_start, is_at_end) = (nfa.is_anchored_at_start(), nfa.is_anchored_at_end());

        let is_small = wishes.engine == Some(Engine::Match);
        let word = only_word(&ops, classes, &columns.kind);
        let is_filtered = columns.is_text()
            && !is_small
            && reserve.spend(FILTER_STEPS + STEPS_PER_OP * ops.ops.len()).is_ok();
        let prefilter =
            is_filtered.then(|| Prefilter::new(&ops, classes, columns.decodes(), word)).flatten();
        let is_selective = prefilter.as_ref().is_some_and(|found| found.rate <= SELECTIVE);

        let effort = match wishes.max_states {
            Some(states) => Effort::States(states),
            None if is_selective => Effort::Slight,
            None => Effort::Full(bytecode.len()),
        };
        let has_dfas = wishes.engine != Some(Engine::Nfa)
            && pattern.characters.is_none()
            && !prefilter.as_ref().is_some_and(|found| found.is_word);
        let mut builder = has_dfas.then(|| DfaBuilder::new(pattern, effort, is_small, reserve));
        let mut backward =
            builder.as_mut().filter(|_| is_at_end && !is_at_start).and_then(DfaBuilder::backward);
        let (anchor, seeding) = match backward {
            Some(_) => (Anchor::End, None),
            None if is_at_start => (Anchor::Start, Some(Seeding::Once)),
            None => (Anchor::None, Some(Seeding::Everywhere)),
        };
        let forward = builder.as_mut().zip(seeding).and_then(|(builder, at)| builder.forward(at));
        // A backward DFA only repays its size where the forward one does all the rest.
        let needs_backward = |dfa: &SearchDfa| dfa.has(flag::LATER_START) && !dfa.has(flag::ESCAPE);
        if !is_at_end && forward.as_ref().is_some_and(needs_backward) {
            backward = builder.as_mut().and_then(DfaBuilder::backward);
        }

        let forward = forward.map(|dfa| DfaTable::new(&dfa, columns));
        // A filter leaves the idle loop faster.
        let except = flag::STOP | if prefilter.is_some() { flag::IDLE } else { 0 };
        let has_loops = columns.is_text() && !is_small;
        Ok(Searcher {
            bytecode,
            anchor,
            spans_input: is_at_start && is_at_end,
            min_len: nfa.min_len().min(u16::MAX.into()),
            prefilter,
            forward: forward
                .map(|dfa| if has_loops { dfa.with_loops(columns, except) } else { dfa }),
            backward: backward.map(|dfa| DfaTable::new(&dfa, columns)),
        })
    }

    /// The prefilter, unless an anchor leads to a match sooner.
    fn used_prefilter(&self) -> Option<&Prefilter> {
        self.prefilter.as_ref().filter(|found| match self.anchor {
            Anchor::None => true,
            Anchor::Start => {
                found.is_inner() && self.forward.as_ref().is_none_or(DfaTable::is_partial)
            }
            Anchor::End => false,
        })
    }

    /// How it works, for the documentation of the type.
    pub fn summary(&self) -> String {
        let mut parts = Vec::from_iter(self.used_prefilter().map(|_| "filter".to_owned()));
        for (role, dfa) in [("forward", &self.forward), ("backward", &self.backward)] {
            parts.extend(dfa.as_ref().map(|dfa| dfa.summary(role)));
        }
        parts.push(self.bytecode.summary());
        parts.join(", ")
    }

    pub fn value(&self, statics: &mut Statics<'_>) -> TokenStream {
        let bytecode = self.bytecode.value(statics);
        let anchor = match self.anchor {
            Anchor::None => quote!(None),
            Anchor::Start => quote!(Start),
            Anchor::End => quote!(End),
        };
        let min_len = number(self.min_len);
        let prefilter = option(self.used_prefilter().map(|found| found.value(statics)));
        let [forward, backward] = [&self.forward, &self.backward]
            .map(|dfa| option(dfa.as_ref().map(|dfa| dfa.value(statics))));
        quote! {
            __fa::Searcher {
                bytecode: #bytecode,
                anchor: __fa::Anchor::#anchor,
                min_len: #min_len,
                prefilter: #prefilter,
                forward: #forward,
                backward: #backward,
            }
        }
    }
}

/// The bytes of the only word that `bytecode` matches, if that is short text.
fn only_word(bytecode: &search::Bytecode, classes: &Classes, kind: &Kind) -> Option<Vec<u8>> {
    let mut word = Vec::new();
    for (op, _) in &bytecode.ops {
        let sets = match op {
            Op::Sequence(sets) if bytecode.loops.is_empty() => &sets[..],
            Op::Save(_) | Op::End(_) => &[],
            _ => return None,
        };
        for &set in sets {
            let &[class] = bytecode.sets.get(set) else { return None };
            let [(symbol, last)] = *classes.members(class).ranges() else { return None };
            match kind {
                _ if symbol != last || word.len() >= MAX_WORD => return None,
                Kind::Chars => word.extend(char::from_u32(symbol)?.to_string().bytes()),
                Kind::Bytes => word.push(symbol as u8),
                Kind::Variants(_) => return None,
            }
        }
    }
    (!word.is_empty()).then_some(word)
}
