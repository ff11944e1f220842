//! The moves of a search's NFA, as code or as tables.

use fa_core::__private::search::{MATCH, Positions};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::bundle::Bundle;
use super::cover::{Fan, Kind, Move, cover, fan_out};
use super::layout::{Layout, MAX_DEALT_WORDS};
use crate::tables::{Definition, Statics, encode, number, option};

/// The most operations that are written out as code.
const MAX_WRITTEN: usize = 1000;
/// The operations for each word of a set, besides its moves.
const WORD_COST: usize = 3;

/// The runtime's `Moves`.
pub(super) struct Moves {
    /// The words in a set.
    pub words: usize,
    /// The bit of each position.
    pub bits: Vec<usize>,
    /// The moves that hold in every context, and then those of each.
    layers: Vec<Vec<Move>>,
    /// The same in bundles, if they are few enough to be written out.
    written: Option<Vec<Vec<Bundle>>>,
}

impl Moves {
    /// In the cheapest layout that can be written out. Tables are for the row, where few words are
    /// in use at a time.
    pub(super) fn new(nfa: &Positions) -> Self {
        let all = Layout::candidates(nfa).into_iter().map(|layout| Self::with_layout(nfa, layout));
        all.min_by_key(Moves::cost).expect("there is always the row")
    }

    fn with_layout(nfa: &Positions, Layout { words, bits }: Layout) -> Self {
        let contexts = nfa.contexts.count;
        let mut layers = vec![Vec::new(); 1 + contexts];
        for (position, &bit) in nfa.positions.iter().zip(&bits) {
            let targets =
                |context| nfa.follow(position.state, context).iter().filter(|&&t| t != MATCH);
            let is_common = (1..contexts).all(|context| targets(context).eq(targets(0)));
            for context in 0..if is_common { 1 } else { contexts } {
                let layer = if is_common { 0 } else { 1 + context };
                fan_out(bit, targets(context).map(|&target| bits[target]), &mut layers[layer]);
            }
        }
        let cover = |mut fans: Vec<Fan>| {
            fans.sort_by_key(|fan| fan.source / 64 * words + fan.word);
            let cells = fans.chunk_by(|a, b| a.source / 64 == b.source / 64 && a.word == b.word);
            cells.flat_map(cover).collect()
        };
        let layers: Vec<Vec<Move>> = layers.into_iter().map(cover).collect();
        let written = (words <= MAX_DEALT_WORDS)
            .then(|| layers.iter().map(|layer| Bundle::all(layer)).collect::<Vec<_>>())
            .filter(|layers| operations(layers) <= MAX_WRITTEN);
        Moves { words, bits, layers, written }
    }

    fn cost(&self) -> usize {
        self.written
            .as_ref()
            .map_or(usize::MAX, |layers| operations(layers) + WORD_COST * self.words)
    }

    pub(super) fn len(&self) -> usize {
        self.layers.iter().map(Vec::len).sum()
    }

    /// Adds to `into` the positions that those of `set` follow in `context`.
    pub(super) fn add_sources(&self, context: usize, set: &[u64], into: &mut [u64]) {
        for layer in [0, 1 + context] {
            for each in &self.layers[layer] {
                if set[each.to] != 0 {
                    into[each.from] |= each.sources_of(set[each.to]);
                }
            }
        }
    }

    /// A type that implements `Moves`, and its value. `starts` and `ends` have a set for each context.
    pub(super) fn definition(
        &self,
        starts: &[u64],
        ends: &[u64],
        statics: &mut Statics<'_>,
    ) -> Definition {
        let Some(layers) = &self.written else {
            let reversed = |layer: &[Move]| layer.iter().map(Move::reversed).collect();
            let forward: Vec<_> =
                self.layers.iter().map(|layer| table(layer.clone(), statics)).collect();
            let backward: Vec<_> =
                self.layers.iter().map(|layer| table(reversed(layer), statics)).collect();
            return Definition {
                ty: quote!(__fa::MoveTables),
                value: quote!(__fa::MoveTables { forward: &[#(#forward),*], backward: &[#(#backward),*] }),
            };
        };
        let words = number(self.words);
        let has_contexts = layers.len() > 2;
        let reverse = |layer: &Vec<Bundle>| layer.iter().map(Bundle::reversed).collect();
        let reversed: Vec<Vec<Bundle>> = layers.iter().map(reverse).collect();
        let [forward, backward] = [layers, &reversed].map(|layers| self.method(layers));
        let [starts, ends] = [starts, ends].map(|sets| self.few_words(sets));
        statics.item(quote! {
            struct __Moves;

            impl __fa::Moves<#words> for __Moves {
                const HAS_CONTEXTS: bool = #has_contexts;
                const START_WORDS: ::core::option::Option<&'static [usize]> = #starts;
                const END_WORDS: ::core::option::Option<&'static [usize]> = #ends;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn forward #forward

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn backward #backward
            }
        });
        Definition { ty: quote!(__Moves), value: quote!(__Moves) }
    }

    /// The words that some of `sets` has a position in, if they are few.
    fn few_words(&self, sets: &[u64]) -> TokenStream {
        let is_used = |&word: &usize| sets.chunks(self.words).any(|set| set[word] != 0);
        let used: Vec<_> = (0..self.words).filter(is_used).map(number).collect();
        option((2 * used.len() <= self.words).then(|| quote!(&[#(#used),*])))
    }

    /// The signature and the body of a method that makes these moves.
    fn method(&self, layers: &[Vec<Bundle>]) -> TokenStream {
        let words = number(self.words);
        let common = layers[0].iter().map(statements);
        let in_contexts = layers[1..].iter().enumerate().filter(|(_, moves)| !moves.is_empty());
        let in_contexts = in_contexts.map(|(context, moves)| {
            let (context, moves) = (number(context), moves.iter().map(statements));
            quote!(if __context == #context { #(#moves)* })
        });
        let mutable = (self.len() > 0).then(|| quote!(mut));
        quote! {
            (&self, __context: usize, __set: &[u64; #words]) -> [u64; #words] {
                let #mutable __next = [0; #words];
                #(#common)*
                #(#in_contexts)*
                __next
            }
        }
    }
}

fn operations(layers: &[Vec<Bundle>]) -> usize {
    layers.iter().flatten().map(Bundle::cost).sum()
}

fn statements(Bundle { from, to, sources, kind }: &Bundle) -> TokenStream {
    let function = match kind {
        Kind::Turn(_) => quote!(turn),
        Kind::Jump(_) => quote!(jump),
        Kind::FillUp(_) => quote!(fill_up),
        Kind::FillDown(_) => quote!(fill_down),
    };
    let [from, to] = [from, to].map(|words| words.iter().map(|&word| number(word)));
    let [sources, argument] = [*sources, kind.code_and_argument().1].map(Literal::u64_unsuffixed);
    quote! {
        let __targets = __fa::#function(#(__set[#from])|*, #sources, #argument);
        #(__next[#to] |= __targets;)*
    }
}

/// The value of the runtime's `MoveTable`.
fn table(mut moves: Vec<Move>, statics: &mut Statics<'_>) -> TokenStream {
    moves.sort_by_key(|each| each.from);
    let by_word = moves.chunk_by(|a, b| a.from == b.from);
    let words: Vec<usize> = by_word.flat_map(|moves| [moves[0].from, moves.len()]).collect();
    let mut bytes = Vec::new();
    for Move { to, sources, kind, .. } in moves {
        let (code, argument) = kind.code_and_argument();
        bytes.extend(sources.to_le_bytes());
        bytes.extend(argument.to_le_bytes());
        bytes.extend((4 * to as u32 + code).to_le_bytes());
    }
    let words = statics.data(&encode(&words, 4));
    let moves = statics.data(&bytes);
    quote!(__fa::MoveTable { words: #words, moves: #moves })
}
