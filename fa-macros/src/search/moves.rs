//! The moves of a search's NFA, as code or as tables.
//!
//! How many it takes depends on where the positions are put in a set. In a row, those that are
//! near each other share a word. Dealt out to the words in turn, a chain never carries a bit from
//! the end of one word to the start of the next. Both are tried.

use fa_core::__private::search::{MATCH, Positions};
use fa_core::__private::sort_by_key;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::cover::{Fan, Kind, Move, cover, fan_out};
use crate::tables::{Definition, Statics, encode, number};

/// The most moves that are written out as code, and the most words in such a set.
const MAX_WRITTEN: usize = 160;
const MAX_WRITTEN_WORDS: usize = 24;

/// The runtime's `Moves`.
pub(super) struct Moves {
    /// The words in a set.
    pub words: usize,
    /// The bit of each position.
    pub bits: Vec<usize>,
    /// The moves that hold in every context, and then those of each.
    layers: Vec<Vec<Move>>,
}

impl Moves {
    pub(super) fn new(nfa: &Positions) -> Self {
        let count = nfa.positions.len();
        let words = count.div_ceil(64).max(1);
        let in_a_row = Self::with_bits(nfa, words, (0..count).collect());
        if !(2..=MAX_WRITTEN_WORDS).contains(&words) {
            return in_a_row;
        }
        let bit = |position: usize| 64 * (position % words) + position / words;
        let dealt = Self::with_bits(nfa, words, (0..count).map(bit).collect());
        if dealt.len() < in_a_row.len() { dealt } else { in_a_row }
    }

    fn with_bits(nfa: &Positions, words: usize, bits: Vec<usize>) -> Self {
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
            sort_by_key(&mut fans, |fan| fan.source / 64 * words + fan.word);
            let cells = fans.chunk_by(|a, b| a.source / 64 == b.source / 64 && a.word == b.word);
            cells.flat_map(cover).collect()
        };
        Moves { words, layers: layers.into_iter().map(cover).collect(), bits }
    }

    pub(super) fn len(&self) -> usize {
        self.layers.iter().map(Vec::len).sum()
    }

    /// A type that implements `Moves`, and its value.
    pub(super) fn definition(&self, statics: &mut Statics<'_>) -> Definition {
        let reverse = |layer: &Vec<Move>| layer.iter().map(Move::reversed).collect();
        let reversed: Vec<Vec<Move>> = self.layers.iter().map(reverse).collect();
        if self.len() > MAX_WRITTEN || self.words > MAX_WRITTEN_WORDS {
            let forward: Vec<_> = self.layers.iter().map(|layer| table(layer, statics)).collect();
            let backward: Vec<_> = reversed.iter().map(|layer| table(layer, statics)).collect();
            return Definition {
                ty: quote!(__fa::MoveTables),
                value: quote!(__fa::MoveTables { forward: &[#(#forward),*], backward: &[#(#backward),*] }),
            };
        }
        let words = number(self.words);
        let has_contexts = self.layers.len() > 2;
        let [forward, backward] = [&self.layers, &reversed].map(|layers| self.method(layers));
        statics.item(quote! {
            struct __Moves;

            impl __fa::Moves<#words> for __Moves {
                const HAS_CONTEXTS: bool = #has_contexts;

                #[inline(always)]
                fn forward #forward

                #[inline(always)]
                fn backward #backward
            }
        });
        Definition { ty: quote!(__Moves), value: quote!(__Moves) }
    }

    /// The signature and the body of a method that makes these moves.
    fn method(&self, layers: &[Vec<Move>]) -> TokenStream {
        let words = number(self.words);
        let common = layers[0].iter().map(statement);
        let in_contexts = layers[1..].iter().enumerate().filter(|(_, moves)| !moves.is_empty());
        let in_contexts = in_contexts.map(|(context, moves)| {
            let (context, moves) = (number(context), moves.iter().map(statement));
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

fn statement(&Move { from, to, sources, kind }: &Move) -> TokenStream {
    let (function, argument) = match kind {
        Kind::Turn(distance) => (quote!(turn), distance.into()),
        Kind::Jump(targets) => (quote!(jump), targets),
        Kind::FillUp(targets) => (quote!(fill_up), targets),
        Kind::FillDown(targets) => (quote!(fill_down), targets),
    };
    let [from, to] = [from, to].map(number);
    let [sources, argument] = [sources, argument].map(Literal::u64_unsuffixed);
    quote!(__next[#to] |= __fa::#function(__set[#from], #sources, #argument);)
}

/// The value of the runtime's `MoveTable`.
fn table(moves: &[Move], statics: &mut Statics<'_>) -> TokenStream {
    let mut moves = moves.to_vec();
    sort_by_key(&mut moves, |each| each.from);
    let by_word = moves.chunk_by(|a, b| a.from == b.from);
    let words: Vec<usize> = by_word.flat_map(|moves| [moves[0].from, moves.len()]).collect();
    let mut bytes = Vec::new();
    for Move { to, sources, kind, .. } in moves {
        let (kind, argument) = match kind {
            Kind::Turn(distance) => (0, distance.into()),
            Kind::Jump(targets) => (1, targets),
            Kind::FillUp(targets) => (2, targets),
            Kind::FillDown(targets) => (3, targets),
        };
        bytes.extend(sources.to_le_bytes());
        bytes.extend(u64::to_le_bytes(argument));
        bytes.extend((4 * to as u32 + kind).to_le_bytes());
    }
    let words = statics.data(&encode(&words, 4));
    let moves = statics.data(&bytes);
    quote!(__fa::MoveTable { words: #words, moves: #moves })
}
