//! The tables of one type, as `static`s. Each table is one byte-string token.

use fa_core::__private::Kind;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::plan::{
    Batch, Filter, Helper, High, Kernel, Kernels, Paths, Plan, Scout, Shortcut, Shuffle,
    Simulation, Table,
};

/// Each method gives the name of a `static`, and defines it the first time.
pub(super) struct Statics<'a> {
    plan: &'a Plan,
    names: Vec<String>,
    definitions: TokenStream,
    bytes: usize,
}

/// The type and the value of a `static`.
type Definition = (TokenStream, TokenStream);

impl<'a> Statics<'a> {
    pub(super) fn new(plan: &'a Plan) -> Self {
        Statics { plan, names: Vec::new(), definitions: TokenStream::new(), bytes: 0 }
    }

    /// The size of all tables so far.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn finish(self) -> TokenStream {
        self.definitions
    }

    fn define(
        &mut self,
        name: &str,
        definition: impl FnOnce(&mut Self) -> Definition,
    ) -> TokenStream {
        let ident = format_ident!("__{name}");
        if !self.names.iter().any(|known| known == name) {
            self.names.push(name.to_owned());
            let (kind, value) = definition(self);
            self.definitions.extend(quote!(static #ident: #kind = #value;));
        }
        quote!(#ident)
    }

    fn data(&mut self, bytes: &[u8]) -> Literal {
        self.bytes += bytes.len();
        Literal::byte_string(bytes)
    }

    fn aligned(&mut self, bytes: &[u8]) -> TokenStream {
        let data = self.data(bytes);
        quote!(&__fa::Aligned(*#data))
    }

    /// The value of the machine's `Symbols`.
    pub(super) fn symbols(&mut self) -> TokenStream {
        let (runs, examples) = self.plan.columns.encoded();
        let (runs, examples) = (self.data(&runs), self.data(&examples));
        let kind = match &self.plan.columns.kind {
            Kind::Chars => quote!(Chars),
            Kind::Bytes => quote!(Bytes),
            Kind::Variants(names) => quote!(Variants(&[#(#names),*])),
        };
        quote!(__fa::Symbols { kind: __fa::Kind::#kind, runs: #runs, examples: #examples })
    }

    pub(super) fn classifier(&mut self) -> TokenStream {
        self.define("CLASSES", |this| {
            let classifier = this.plan.columns.classifier();
            let high = match &classifier.high {
                High::Same(rest, invalid) => quote!(Same(#rest, #invalid)),
                High::Runs => {
                    let symbols = this.symbols();
                    quote!(Runs(&#symbols))
                }
                High::Trie { pairs, top, middle, leaves } => {
                    let [pairs, top, middle, leaves] = [pairs, top, middle, leaves].map(|bytes| this.data(bytes));
                    let trie = quote!(__fa::Trie { pairs: #pairs, top: #top, middle: #middle, leaves: #leaves });
                    let name = this.define("TRIE", |_| (quote!(__fa::Trie), trie));
                    quote!(Trie(&#name))
                }
            };
            let low = this.data(&classifier.low);
            (
                quote!(__fa::Classifier),
                quote!(__fa::Classifier { low: #low, high: __fa::High::#high }),
            )
        })
    }

    fn table(&mut self, table: &Table) -> Definition {
        let (columns, next) = (self.data(&table.columns), self.data(&table.next));
        let (width, states) = (number(table.width), number(table.states));
        (
            quote!(__fa::Table<#width>),
            quote!(__fa::Table { columns: #columns, states: #states, next: #next }),
        )
    }

    /// The name and the width of the machine's own table.
    fn main_table(&mut self) -> (TokenStream, Literal) {
        let table = self.plan.table.as_ref().expect("a plan has the table that its parts use");
        (self.define("TABLE", |this| this.table(table)), number(table.width))
    }

    pub(super) fn dfa(&mut self) -> TokenStream {
        self.define("DFA", |this| {
            let (classifier, (table, width)) = (this.classifier(), this.main_table());
            let tags = this.data(&this.plan.encoded_tags());
            (
                quote!(__fa::Dfa<#width>),
                quote!(__fa::Dfa { classifier: &#classifier, table: &#table, tags: #tags }),
            )
        })
    }

    /// For each state of a recognizer, 1 if it accepts.
    pub(super) fn accepting(&mut self) -> Literal {
        self.data(&self.plan.tags.iter().map(|&tag| u8::from(tag != 0)).collect::<Vec<_>>())
    }

    pub(super) fn nfa(&mut self, simulation: &Simulation) -> TokenStream {
        self.define("NFA", |this| {
            let Simulation { start, rows, jumps, accepting, vetoes_from } = simulation;
            let [rows, jumps, accepting] = [rows, jumps, accepting].map(|bytes| this.data(bytes));
            let (classifier, words, vetoes_from) = (this.classifier(), number(start.len()), option(vetoes_from.map(number)));
            let value = quote! {
                __fa::Nfa { classifier: &#classifier, rows: #rows, jumps: #jumps, accepting: #accepting, vetoes_from: #vetoes_from }
            };
            (quote!(__fa::Nfa<#words>), value)
        })
    }

    /// Defines all kernels, and gives the entry.
    pub(super) fn kernels(&mut self, kernels: &Kernels) -> TokenStream {
        // The name and the type of each.
        let mut defined: Vec<(TokenStream, TokenStream)> = Vec::new();
        for (index, kernel) in kernels.0.iter().enumerate() {
            defined.push(match self.kernel(kernel, &defined) {
                Some((kind, value)) => {
                    (self.define(&format!("KERNEL_{index}"), |_| (kind.clone(), value)), kind)
                }
                None => {
                    let (name, width) = self.main_table();
                    (name, quote!(__fa::Table<#width>))
                }
            });
        }
        defined.pop().unwrap_or_default().0
    }

    fn kernel(
        &mut self,
        kernel: &Kernel,
        defined: &[(TokenStream, TokenStream)],
    ) -> Option<Definition> {
        Some(match kernel {
            Kernel::MainTable => return None,
            Kernel::Table(table) => self.table(table),
            Kernel::Shift(rows) => {
                let (count, rows) = (number(rows.len() / 8), self.data(rows));
                (
                    quote!(__fa::Shift<#count>),
                    quote!(__fa::Shift { rows: &__fa::Shift::rows(#rows) }),
                )
            }
            Kernel::Shuffle(shuffle) => (quote!(__fa::Shuffle<16>), self.shuffle(shuffle)),
            Kernel::Wide { shuffle, otherwise } => {
                let (shuffle, (otherwise, kind)) = (self.shuffle(shuffle), &defined[*otherwise]);
                (
                    quote!(__fa::Wide<#kind>),
                    quote!(__fa::Wide { shuffle: #shuffle, otherwise: &#otherwise }),
                )
            }
            Kernel::Lanes { table, slice } => {
                let ((table, kind), slice) = (&defined[*table], number(*slice));
                (quote!(__fa::Lanes<#kind, #slice>), quote!(__fa::Lanes { table: &#table }))
            }
            Kernel::Stride { digits, radix, pairings, packed, plain } => {
                let (table, usual, rows) =
                    (self.aligned(&digits.table), digits.usual, self.data(&digits.rows));
                let (packed, plain) = (&defined[*packed].0, &defined[*plain].0);
                let value = quote! {
                    __fa::Stride {
                        digits: __fa::ByteMap { table: #table, usual: #usual, rows: #rows },
                        radix: #radix,
                        pairings: #pairings,
                        packed: &#packed,
                        plain: &#plain,
                    }
                };
                (quote!(__fa::Stride), value)
            }
            Kernel::Skip { set_of, exits, worthwhile, inner } => {
                let (set_of, exits, (inner, kind)) =
                    (self.data(set_of), self.data(exits), &defined[*inner]);
                (
                    quote!(__fa::Skip<#kind>),
                    quote!(__fa::Skip { set_of: #set_of, exits: #exits, worthwhile: #worthwhile, inner: &#inner }),
                )
            }
            Kernel::Suffix { exits, depth, inner } => {
                let (exits, depth, (inner, kind)) =
                    (self.data(exits), number(*depth), &defined[*inner]);
                (
                    quote!(__fa::Suffix<#kind>),
                    quote!(__fa::Suffix { exits: #exits, depth: #depth, inner: &#inner }),
                )
            }
            Kernel::ByLength { short, long, from } => {
                let ((short, short_kind), (long, long_kind), from) =
                    (&defined[*short], &defined[*long], number(*from));
                let value = quote!(__fa::ByLength { short: &#short, long: &#long, from: #from });
                (quote!(__fa::ByLength<#short_kind, #long_kind>), value)
            }
            Kernel::Decode { steps, ascii } => {
                let ((steps, steps_kind), (ascii, ascii_kind)) =
                    (&defined[*steps], &defined[*ascii]);
                self.classifier();
                let value = quote!(__fa::Decode { trie: &__TRIE, steps: &#steps, ascii: &#ascii });
                (quote!(__fa::Decode<#steps_kind, #ascii_kind>), value)
            }
        })
    }

    fn shuffle(&mut self, shuffle: &Shuffle) -> TokenStream {
        let (row_of, rows) = (self.data(&shuffle.row_of), self.aligned(&shuffle.rows));
        quote!(__fa::Shuffle { row_of: #row_of, rows: #rows })
    }

    pub(super) fn shortcut(&mut self, shortcut: &Shortcut) -> TokenStream {
        self.define("WHOLE", |this| match shortcut {
            Shortcut::Fixed { firsts, spans, .. } => {
                let (len, ranges) = (number(firsts[0].len()), number(firsts.len()));
                let [firsts, spans] = [firsts, spans].map(|rows| this.arrays(rows));
                (quote!(__fa::Fixed<#len, #ranges>), quote!(__fa::Fixed { firsts: #firsts, spans: #spans }))
            }
            Shortcut::Meet { backward, sets, .. } => {
                let ((forward, width), back_width) = (this.main_table(), number(backward.width));
                let (backward, sets) = (this.table(backward).1, this.data(sets));
                (quote!(__fa::Meet<#width, #back_width>), quote!(__fa::Meet { forward: &#forward, backward: #backward, sets: #sets }))
            }
            Shortcut::Paths(Paths { len, class_count, size, exact, classes, allowing, lengths }) => {
                let [len, class_count, size] = [*len, *class_count, *size].map(number);
                let [classes, allowing, lengths] = [classes, allowing, lengths].map(|bytes| this.data(bytes));
                let value = quote!(__fa::Paths { classes: #classes, allowing: #allowing, lengths: #lengths });
                (quote!(__fa::Paths<#len, #class_count, #size, #exact>), value)
            }
        })
    }

    fn arrays(&mut self, rows: &[impl AsRef<[u8]>]) -> TokenStream {
        let rows = rows.iter().map(|row| self.data(row.as_ref()));
        quote!([#(*#rows),*])
    }

    pub(super) fn batch(&mut self, batch: &Batch) -> TokenStream {
        self.define("BATCH", |this| {
            let (columns, rows) = (this.data(&batch.columns), this.data(&batch.rows));
            (quote!(__fa::BatchTable), quote!(__fa::BatchTable { columns: #columns, rows: #rows }))
        })
    }

    pub(super) fn scout(&mut self, scout: &Scout) -> TokenStream {
        let decodes = self.plan.columns.decodes();
        self.define("SCOUT", |this| match scout {
            Scout::Prefix { filter, sweep } => {
                let ((kind, filter), sweep) =
                    (this.filter(filter), option(sweep.as_ref().map(|dfa| this.helper(dfa))));
                (
                    quote!(__fa::Prefix<#kind, #decodes>),
                    quote!(__fa::Prefix { filter: #filter, sweep: #sweep }),
                )
            }
            Scout::Factor { filter, len, back } => {
                let ((kind, filter), len, back) =
                    (this.filter(filter), number(*len), this.helper(back));
                (
                    quote!(__fa::Factor<#kind, #decodes>),
                    quote!(__fa::Factor { filter: #filter, len: #len, back: #back }),
                )
            }
        })
    }

    fn helper(&mut self, helper: &Helper) -> TokenStream {
        let (classifier, table, tags) =
            (self.classifier(), self.table(&helper.table).1, self.data(&helper.tags));
        quote!(__fa::Dfa { classifier: &#classifier, table: &#table, tags: #tags })
    }

    fn filter(&mut self, filter: &Filter) -> Definition {
        match filter {
            Filter::Exact { offsets, bytes } => {
                let (count, bytes) = (number(offsets.len()), self.data(bytes));
                (
                    quote!(__fa::Exact<#count>),
                    quote!(__fa::Exact { offsets: [#(#offsets),*], bytes: *#bytes }),
                )
            }
            Filter::Buckets { offsets, nibbles } => {
                let (count, nibbles) = (number(offsets.len()), self.arrays(nibbles));
                (
                    quote!(__fa::Buckets<#count>),
                    quote!(__fa::Buckets { offsets: [#(#offsets),*], nibbles: #nibbles }),
                )
            }
        }
    }
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}
