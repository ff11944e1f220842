//! Writes the tables of one type as `static`s. It knows no engine and no kernel.

use fa_core::__private::{Classes, Kind};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::classifier::Classifier;
use super::{Columns, High, Table, Trie, number};

/// The `static`s of one type. Only those that some code asks for are written.
pub struct Statics<'a> {
    columns: &'a Columns,
    defined: Vec<Static>,
    tokens: TokenStream,
    bytes: usize,
    /// The size of the largest table.
    largest: usize,
}

/// The type and the value of a `static`.
pub struct Definition {
    pub ty: TokenStream,
    pub value: TokenStream,
}

/// A `static` that has been written. As tokens, it is its name.
#[derive(Clone)]
pub struct Static {
    name: Ident,
    pub ty: TokenStream,
}

impl ToTokens for Static {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
    }
}

impl<'a> Statics<'a> {
    pub fn new(columns: &'a Columns) -> Self {
        Statics { columns, defined: Vec::new(), tokens: TokenStream::new(), bytes: 0, largest: 0 }
    }

    /// A `value` that defines no `static`, and so needs no machine.
    pub fn without_machine(value: impl FnOnce(&mut Statics<'_>) -> TokenStream) -> TokenStream {
        value(&mut Statics::new(&Columns::new(&Kind::Bytes, &Classes::none())))
    }

    /// The size of all tables so far.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn finish(mut self) -> TokenStream {
        if self.largest > i16::MAX as usize {
            let message = format!(
                "a table of {} bytes cannot exist where `usize` has 16 bits\n\
                 help: `#[engine(match)]` needs no table of transitions",
                self.largest
            );
            self.tokens.extend(quote! {
                #[cfg(target_pointer_width = "16")]
                ::core::compile_error!(#message);
            });
        }
        self.tokens
    }

    /// The `static` called `name`, which is defined the first time that it is asked for.
    pub fn define(
        &mut self,
        name: &str,
        definition: impl FnOnce(&mut Self) -> Definition,
    ) -> Static {
        let name = format_ident!("__{name}");
        self.find(&name).unwrap_or_else(|| {
            let definition = definition(self);
            self.write(name, definition)
        })
    }

    fn find(&self, name: &Ident) -> Option<Static> {
        self.defined.iter().find(|known| known.name == *name).cloned()
    }

    fn write(&mut self, name: Ident, Definition { ty, value }: Definition) -> Static {
        self.tokens.extend(quote!(static #name: #ty = #value;));
        let new = Static { name, ty };
        self.defined.push(new.clone());
        new
    }

    /// Writes an item that a `static` needs.
    pub fn item(&mut self, item: TokenStream) {
        self.tokens.extend(item);
    }

    /// An expression of type `&[u8; N]`.
    pub fn data(&mut self, bytes: &[u8]) -> Literal {
        self.bytes += bytes.len();
        self.largest = self.largest.max(bytes.len());
        Literal::byte_string(bytes)
    }

    /// An expression of type `&Aligned<[u8; N]>`.
    pub fn aligned(&mut self, bytes: &[u8]) -> TokenStream {
        let data = self.data(bytes);
        quote!(&__fa::Aligned(*#data))
    }

    /// An expression of type `[[u8; N]; ROWS]`.
    pub fn arrays(&mut self, rows: &[impl AsRef<[u8]>]) -> TokenStream {
        let rows = rows.iter().map(|row| self.data(row.as_ref()));
        quote!([#(*#rows),*])
    }

    /// The value of the machine's `Symbols`.
    pub fn symbols(&mut self) -> TokenStream {
        self.symbols_of(self.columns)
    }

    /// The value of the `Symbols` for other `columns`.
    pub fn symbols_of(&mut self, columns: &Columns) -> TokenStream {
        let runs = self.data(&columns.encoded_runs());
        let examples = self.data(&columns.encoded_examples());
        let kind = match &columns.kind {
            Kind::Chars => quote!(Chars),
            Kind::Bytes => quote!(Bytes),
            Kind::Variants(names) => quote!(Variants(&[#(#names),*])),
        };
        quote!(__fa::Symbols { kind: __fa::Kind::#kind, runs: #runs, examples: #examples })
    }

    /// The machine's `Classifier`.
    pub fn classifier(&mut self) -> Static {
        let columns = self.columns;
        self.classifier_of("", columns, columns.classifier())
    }

    /// The `Classifier` for the `columns` of the part with this `prefix`. One that `is_small` has no trie.
    pub fn classifier_for(&mut self, prefix: &str, columns: &Columns, is_small: bool) -> Static {
        if is_small {
            self.classifier_of(prefix, columns, &Classifier::without_trie(columns))
        } else if columns.encoded_runs() == self.columns.encoded_runs() {
            self.classifier()
        } else {
            self.classifier_of(prefix, columns, columns.classifier())
        }
    }

    fn classifier_of(
        &mut self,
        prefix: &str,
        columns: &Columns,
        classifier: &Classifier,
    ) -> Static {
        self.define(&format!("{prefix}CLASSES"), |statics| {
            let low = statics.data(&classifier.low);
            let high = match &classifier.high {
                High::Same { rest, invalid } => quote!(Same { rest: #rest, invalid: #invalid }),
                High::Trie(trie) => {
                    let trie = statics.trie_called(&format!("{prefix}TRIE"), trie);
                    quote!(Trie(&#trie))
                }
                High::Runs => {
                    let symbols = statics.symbols_of(columns);
                    quote!(Runs(&#symbols))
                }
            };
            Definition {
                ty: quote!(__fa::Classifier),
                value: quote!(__fa::Classifier { low: #low, high: __fa::High::#high }),
            }
        })
    }

    /// The `Trie` of the machine's classifier.
    pub fn trie(&mut self, trie: &Trie) -> Static {
        self.trie_called("TRIE", trie)
    }

    fn trie_called(&mut self, name: &str, trie: &Trie) -> Static {
        self.define(name, |statics| Definition {
            ty: quote!(__fa::Trie),
            value: statics.trie_value(trie),
        })
    }

    pub(super) fn trie_value(&mut self, trie: &Trie) -> TokenStream {
        let [pairs, top, middle, leaves] =
            [&trie.pairs, &trie.top, &trie.middle, &trie.leaves].map(|table| self.data(table));
        quote!(__fa::Trie { pairs: #pairs, top: #top, middle: #middle, leaves: #leaves })
    }

    /// The type and the value of a `Table`.
    pub fn table(&mut self, table: &Table) -> Definition {
        let width = number(table.width.bytes());
        let columns = self.data(&table.columns);
        let states = number(table.states);
        let next = self.data(&table.next);
        Definition {
            ty: quote!(__fa::Table<#width>),
            value: quote!(__fa::Table { columns: #columns, states: #states, next: #next }),
        }
    }

    /// The name of the machine's own table, which its engine and its kernels share.
    pub const MAIN_TABLE: &'static str = "TABLE";

    /// The machine's own `Table`.
    pub fn main_table(&mut self, table: &Table) -> Static {
        self.define(Self::MAIN_TABLE, |statics| statics.table(table))
    }
}
