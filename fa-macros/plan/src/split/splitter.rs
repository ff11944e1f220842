//! The tables of the runtime's `Splitter`.

use fa_core::__private::fields::{self, Tagged};
use fa_core::__private::search::{MATCH, Positions};
use fa_core::__private::{Budget, Interner, Limit};
use fa_parse::report::{Result, counted};
use fa_parse::syntax::Engine;
use proc_macro2::TokenStream;
use quote::quote;

use crate::planner::Planner;
use crate::tables::{Columns, Definition, Statics, encode, number};

/// The most states of the DFA unless `#[max_states]` says otherwise, and the steps for each.
const STATES: usize = 4000;
const STEPS_PER_STATE: usize = 2500;
/// The most bytes in its tables, and in that of the choices.
const MAX_TABLE_BYTES: usize = 2 << 20;
/// The bytes of one choice, and the steps to make it or to try one move for it.
const CHOICE_BYTES: usize = 4;
const CHOICE_STEPS: usize = 4;
/// The most positions in a simulation. Each takes 14 bytes of the stack.
const MAX_SIMULATED: usize = 16_383;
/// The steps to write out one move or one list.
const MOVE_STEPS: usize = 60;
/// The units in a block, where a note on each is a state of a DFA, and where it is a set.
const DFA_BLOCK: usize = 512;
const SIMULATION_BLOCK: usize = 32;
/// The bytes of a number in [`TaggedNfa`].
const WIDTH: usize = 4;

pub struct Splitter {
    prefix: String,
    pub columns: Columns,
    pub nfa: TaggedNfa,
    pub lookahead: Lookahead,
}

/// The runtime's `TaggedNfa`, before its numbers are encoded.
pub struct TaggedNfa {
    pub positions: usize,
    pub kinds: Vec<usize>,
    pub kind_count: usize,
    pub contexts: Vec<usize>,
    pub lists: Vec<usize>,
    pub entries: Vec<usize>,
    pub saves: Vec<usize>,
    pub slots: Vec<usize>,
}

/// The runtime's `LookaheadDfa` or `LookaheadNfa`.
pub enum Lookahead {
    Dfa { states: usize, before: Vec<u8>, choices: Choices },
    Nfa { words: usize, readers: Vec<u8> },
}

/// The runtime's `Choices`.
pub enum Choices {
    Table(Vec<u8>),
    Sets(Vec<u8>),
}

impl Planner<'_> {
    pub(super) fn splitter(&mut self, tagged: &Tagged, prefix: &str) -> Result<Splitter> {
        const TOO_LARGE: &str = "this is too large to split into fields";
        let columns = Columns::new(&self.alphabet.kind, &tagged.classes);
        let nfa = TaggedNfa::new(tagged, &columns, self.budget);
        let nfa = nfa.map_err(|limit| self.report.limit(self.site, TOO_LARGE, limit))?;
        let lookahead = match self.backward_dfa(tagged, &nfa, &columns) {
            Some(dfa) => dfa,
            None if nfa.positions <= MAX_SIMULATED => Lookahead::nfa(&tagged.nfa, &columns),
            None => {
                let message = format!(
                    "{TOO_LARGE}: it reads symbols in {} places, past the limit of {MAX_SIMULATED}\n\
                     help: lower the repetition counts, or split the language",
                    nfa.positions
                );
                return Err(self.report.error(self.site, message));
            }
        };
        Ok(Splitter { prefix: prefix.to_owned(), columns, nfa, lookahead })
    }

    fn backward_dfa(
        &mut self,
        tagged: &Tagged,
        nfa: &TaggedNfa,
        columns: &Columns,
    ) -> Option<Lookahead> {
        if self.has_engine(Engine::Nfa) {
            return None;
        }
        let set_len = (nfa.positions + 1).div_ceil(8);
        let wanted = self.item.attributes.max_states.unwrap_or(STATES);
        let fitting = MAX_TABLE_BYTES / (2 * columns.len() + set_len);
        let max_states = wanted.min(fitting).min(u16::MAX.into());
        let build = |budget: &mut Budget| fields::Lookahead::new(tagged, max_states, budget);
        let dfa = self.tuning.attempt(STEPS_PER_STATE * wanted.max(STATES), build).ok()??;

        let states = dfa.sets.len();
        let classes = tagged.classes.len();
        let mut before = vec![0; columns.len() * states];
        for (cell, &target) in dfa.before.iter().enumerate() {
            before[columns.of_class(cell % classes) * states + cell / classes] = target;
        }
        let mut sets = vec![0; states * set_len];
        for (bits, set) in sets.chunks_mut(set_len).zip(&dfa.sets) {
            set.iter().for_each(|position| bits[position / 8] |= 1 << (position % 8));
        }
        let table = match self.has_engine(Engine::Match) {
            true => None,
            false => nfa.choices(&sets, set_len, self.tuning),
        };
        let choices = table.map_or(Choices::Sets(sets), Choices::Table);
        Some(Lookahead::Dfa { states, before: encode(&before, 2), choices })
    }
}

impl Lookahead {
    fn nfa(nfa: &Positions, columns: &Columns) -> Self {
        let words = (nfa.positions.len() + 1).div_ceil(64);
        let mut readers = vec![0; columns.len() * words * 8];
        for position in 0..nfa.positions.len() {
            for &class in nfa.label(position) {
                readers[columns.of_class(class) * words * 8 + position / 8] |= 1 << (position % 8);
            }
        }
        Lookahead::Nfa { words, readers }
    }
}

impl TaggedNfa {
    fn new(
        tagged: &Tagged,
        columns: &Columns,
        budget: &mut Budget,
    ) -> std::result::Result<Self, Limit> {
        let Positions { positions, contexts, list_of, .. } = &tagged.nfa;
        let mut entries = Vec::new();
        let mut saves = Interner::default();
        saves.intern(&[]);
        let mut starts = vec![0];
        for list in &tagged.lists {
            for next in list {
                let slots = next.saves.slots();
                budget.spend(MOVE_STEPS * (1 + slots.len()))?;
                let position = if next.step == MATCH { positions.len() } else { next.step };
                entries.extend([position, saves.intern(&slots)]);
            }
            starts.push(entries.len() / 2);
        }
        let mut ends = vec![0];
        for index in 0..saves.len() {
            ends.push(ends[index] + saves.get(index).len());
        }

        budget.spend((MOVE_STEPS * contexts.count + columns.len()) * positions.len())?;
        let mut lists = Vec::new();
        for context in 0..contexts.count {
            for state in positions.iter().map(|position| position.state).chain([Positions::START]) {
                let list = list_of[state * contexts.count + context];
                lists.extend([starts[list], starts[list + 1]]);
            }
        }

        // What is never read has its column among those of the classes.
        let mut kinds = contexts.kind_of.clone();
        let never_read = kinds.remove(contexts.classes());
        kinds.insert(columns.dead, never_read);
        Ok(TaggedNfa {
            positions: positions.len(),
            kinds,
            kind_count: contexts.kinds,
            contexts: contexts.of_pair.clone(),
            lists,
            entries,
            saves: ends,
            slots: saves.keys().to_vec(),
        })
    }

    /// The table of the move to take for each of the `sets`, if that can be afforded.
    fn choices(&self, sets: &[u8], set_len: usize, budget: &mut Budget) -> Option<Vec<u8>> {
        let states = sets.len() / set_len;
        let lists = pairs(&self.lists);
        let is_small = states * lists.len() * CHOICE_BYTES <= MAX_TABLE_BYTES
            && self.positions.max(self.saves.len()) <= u16::MAX.into();
        let moves: usize = lists.iter().map(|[start, end]| end - start).sum();
        is_small.then(|| budget.spend(CHOICE_STEPS * states * (lists.len() + moves)))?.ok()?;
        let mut table = Vec::new();
        let entries = pairs(&self.entries);
        for lists in lists.chunks(self.positions + 1) {
            for set in sets.chunks(set_len) {
                for &[start, end] in lists {
                    let is_live =
                        |[position, _]: &&[usize; 2]| set[position / 8] >> (position % 8) & 1 != 0;
                    table.extend(entries[start..end].iter().find(is_live).unwrap_or(&[0; 2]));
                }
            }
        }
        Some(encode(&table, CHOICE_BYTES / 2))
    }
}

fn pairs(numbers: &[usize]) -> Vec<[usize; 2]> {
    numbers.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
}

impl Splitter {
    pub fn code(
        &self,
        machine: &TokenStream,
        alphabet: &TokenStream,
        statics: &mut Statics<'_>,
    ) -> TokenStream {
        let splitter =
            statics.define(&format!("{}SPLITTER", self.prefix), |statics| self.definition(statics));
        let code = quote!(<#machine as __fa::Reads<#alphabet>>::code);
        quote!(#splitter.split::<#alphabet>(__units, #code, __word, &mut __slots);)
    }

    fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let classifier = statics.classifier_for_fields(&self.prefix, &self.columns);
        let decodes = self.columns.decodes();
        let TaggedNfa { positions, kinds, kind_count, contexts, lists, entries, saves, slots } =
            &self.nfa;
        let [positions, kind_count] = [*positions, *kind_count].map(number);
        let [kinds, contexts, lists, entries, saves] = [kinds, contexts, lists, entries, saves]
            .map(|table| statics.data(&encode(table, WIDTH)));
        let slots = statics.data(&encode(slots, 1));
        let (ty, lookahead, block) = match &self.lookahead {
            Lookahead::Dfa { states, before, choices } => {
                let states = number(*states);
                let before = statics.data(before);
                let (form, table) = match choices {
                    Choices::Table(table) => (quote!(Table), statics.data(table)),
                    Choices::Sets(sets) => (quote!(Sets), statics.data(sets)),
                };
                let value = quote! {
                    __fa::LookaheadDfa { states: #states, before: #before, choices: __fa::Choices::#form(#table) }
                };
                (quote!(__fa::LookaheadDfa), value, number(DFA_BLOCK))
            }
            Lookahead::Nfa { words, readers } => {
                let words = number(*words);
                let readers = statics.data(readers);
                let value = quote!(__fa::LookaheadNfa { readers: #readers });
                (quote!(__fa::LookaheadNfa<#words>), value, number(SIMULATION_BLOCK))
            }
        };
        Definition {
            ty: quote!(__fa::Splitter<#ty, #block>),
            value: quote! {
                __fa::Splitter {
                    tagged: __fa::TaggedNfa {
                        classifier: &#classifier,
                        decodes: #decodes,
                        positions: #positions,
                        kinds: #kinds,
                        kind_count: #kind_count,
                        contexts: #contexts,
                        lists: #lists,
                        entries: #entries,
                        saves: #saves,
                        slots: #slots,
                    },
                    lookahead: #lookahead,
                }
            },
        }
    }

    pub(super) fn summary(&self) -> String {
        match self.lookahead {
            Lookahead::Dfa { states, .. } => {
                format!("in two passes, with a backward DFA of {}", counted(states, "state"))
            }
            Lookahead::Nfa { .. } => {
                format!(
                    "in two passes, with a simulation of {}",
                    counted(self.nfa.positions, "position")
                )
            }
        }
    }
}
