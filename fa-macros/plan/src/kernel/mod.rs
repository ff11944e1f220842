//! The kernels: fast ways to run a DFA over bytes.
//!
//! Each has a file here and one of the same name in the runtime. The runtime's says how it works.
//! This one says when it applies and what it costs, lays out its tables, and writes its `static`.
//! `select` lists the kernels in the order in which they are tried.
//!
//! Costs are in tenths of a cycle, for each byte unless they say otherwise. They are measured on
//! Zen 4, on random input, with the other kernels switched off. Those of packing, of a fixed prefix
//! and of the suffix, which never run alone, are fitted to whole rows of the benchmark.

mod batch;
mod by_length;
pub mod byte_set;
mod decode;
pub mod filter;
mod fixed;
mod forms;
mod lanes;
mod masks;
mod paths;
mod plainly;
mod select;
mod shift;
mod shuffle;
mod skip;
mod stride;
mod suffix;
mod table;
mod wide;

use std::rc::Rc;

use fa_core::__private::{Automaton, Classes, State};
use proc_macro2::TokenStream;
use quote::quote;

pub use self::batch::Batch;
use self::plainly::Plain;
pub use self::select::{for_runs, for_words};
use crate::tables::{Columns, Definition, Dense, Static, Statics, Table, Tags, number};

/// A minimal DFA over text or bytes that accepts something, in each form that a kernel may want.
pub struct Subject<'a> {
    pub dfa: &'a Automaton,
    pub classes: &'a Classes,
    pub columns: &'a Columns,
    pub dense: &'a Dense,
    pub tags: &'a Tags,
    /// The machine's own table.
    pub table: &'a Rc<Table>,
    /// The symbols in the longest word, if the language is finite.
    pub longest: Option<usize>,
}

impl Subject<'_> {
    /// Whether some word has at least `len` symbols.
    fn reaches(&self, len: usize) -> bool {
        self.longest.is_none_or(|longest| longest >= len)
    }
}

/// The data of a type that implements the runtime's `Kernel`: it gives the state after some input.
trait Kernel {
    /// What the documentation of a type calls it, if it is worth a mention.
    fn name(&self) -> Option<&'static str>;

    fn definition(&self, statics: &mut Statics<'_>) -> Definition;
}

/// A *core* is a kernel that takes the steps itself, and not by way of another. The number of
/// states decides which one a DFA gets.
trait Core {
    fn applies(&self, dense: &Dense) -> bool;

    /// The size of its tables.
    fn bytes(&self, dense: &Dense) -> usize;

    /// What a byte of long input costs, if a table would run `in_lanes` or not.
    fn cost(&self, dense: &Dense, in_lanes: bool) -> usize;

    /// The most instructions in a formula that is faster on a dozen bytes.
    fn longest_formula(&self) -> usize {
        if self.needs_table() { 210 } else { 110 }
    }

    /// Adds the kernel. If it needs the DFA as a table, `table` adds that.
    fn add(&self, dense: &Dense, table: AddTable<'_>, assembly: &mut Assembly) -> Handle;

    /// Adds what is quick to start on the machine's own DFA.
    fn add_for_short_input(&self, subject: &Subject<'_>, assembly: &mut Assembly) -> Handle {
        self.add(subject.dense, &Assembly::main_table, assembly)
    }

    /// Whether it needs the DFA as a table, on some processors at least.
    fn needs_table(&self) -> bool {
        false
    }
}

type AddTable<'a> = &'a dyn Fn(&mut Assembly) -> Handle;

/// A kernel that tells only whether a whole input is a word, and is faster for that.
pub trait WordKernel {
    /// What the documentation of a type calls it, and those that it hands over to.
    fn names(&self) -> Vec<&'static str>;

    /// An expression for whether `input` is in the language.
    fn accepts(&self, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream;
}

/// An expression for whether the machine, run from `state`, accepts `input`. It looks the last state
/// up, since a `match` on it would be a branch that no processor can predict.
pub fn accepts_from(state: State, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream {
    let accepting = statics.define("ACCEPTING", |statics| {
        let bytes: Vec<u8> = tags.accepting().into_iter().map(u8::from).collect();
        let (len, data) = (number(bytes.len()), statics.data(&bytes));
        Definition { ty: quote!([u8; #len]), value: quote!(*#data) }
    });
    let state = number(state);
    quote!(#accepting[<Self as __fa::Reads<str>>::run(#state, input) as usize] != 0)
}

/// The kernels that together run a DFA.
pub struct Kernels {
    /// The one that is called, and calls the others.
    pub entry: Handle,
    pub plain: Plain,
    pub names: Vec<&'static str>,
    /// What a byte of long input costs, unless all of that is in loops that are skipped.
    cost: Option<usize>,
}

/// A kernel with the name of its `static`. Several others may share it.
#[derive(Clone)]
pub struct Handle {
    name: String,
    kernel: Rc<dyn Kernel>,
}

impl Handle {
    /// Writes the kernel and those that it calls, unless that has been done.
    pub fn define(&self, statics: &mut Statics<'_>) -> Static {
        statics.define(&self.name, |statics| self.kernel.definition(statics))
    }
}

/// [`Kernels`] under construction.
struct Assembly {
    main_table: Rc<Table>,
    /// How many kernels have a `static` of their own.
    count: usize,
    names: Vec<&'static str>,
}

impl Assembly {
    fn new(main_table: &Rc<Table>) -> Self {
        Assembly { main_table: main_table.clone(), count: 0, names: Vec::new() }
    }

    fn add(&mut self, kernel: Rc<dyn Kernel>) -> Handle {
        self.count += 1;
        self.handle(format!("KERNEL_{}", self.count), kernel)
    }

    /// The machine's own table, as a kernel.
    fn main_table(&mut self) -> Handle {
        self.handle(Statics::MAIN_TABLE.to_owned(), self.main_table.clone())
    }

    fn handle(&mut self, name: String, kernel: Rc<dyn Kernel>) -> Handle {
        if let Some(new) = kernel.name().filter(|name| !self.names.contains(name)) {
            self.names.push(new);
        }
        Handle { name, kernel }
    }

    fn finish(self, entry: Handle, plain: Plain, cost: Option<usize>) -> Kernels {
        Kernels { entry, plain, names: self.names, cost }
    }
}
