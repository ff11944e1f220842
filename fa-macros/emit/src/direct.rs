//! A lexer's states as code.

use fa_core::__private::analysis::DEAD;
use fa_core::__private::{Interner, State, SymbolSet};
use fa_plan::lexer::direct::{AGAIN, Action, Direct, Node};
use fa_plan::tables::{Definition, Static, Statics, encode, number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::route;

/// With more arms than this, or more ranges in one, bytes are first looked up in a table.
const MAX_ARMS: usize = 4;
const MAX_RANGES: usize = 2;
/// A loop over more bytes than this is a string or a comment, whose end is sought a word at a time.
const WIDE_LOOP: usize = 128;
/// A state with more callers than this is inlined only into the start of a token. Each letter of each
/// keyword calls the loop of a name, and the compiler takes minutes over so many copies.
const MAX_COPIES: usize = 8;

struct Writer<'w, 's> {
    direct: &'w Direct,
    statics: &'w mut Statics<'s>,
    /// The tables so far.
    tables: Interner,
}

/// Writes the functions, and gives the items of the `impl`.
pub fn items(direct: &Direct, statics: &mut Statics<'_>) -> TokenStream {
    let mut writer = Writer { direct, statics, tables: Interner::default() };
    for state in (0..direct.nodes.len()).filter(|&state| direct.is_function[state]) {
        let (name, body) = (function(state), writer.state(state));
        writer.statics.item(quote! {
            #[inline]
            fn #name(__text: &[u8], __at: usize) -> __fa::Exit { #body }
        });
        if direct.callers[state] > MAX_COPIES {
            let shared = shared_function(state);
            writer.statics.item(quote! {
                #[inline(never)]
                fn #shared(__text: &[u8], __at: usize) -> __fa::Exit { #name(__text, __at) }
            });
        }
    }
    let start = writer.branch(DEAD, &direct.start, &quote!(__text.get(__at.wrapping_sub(1))));
    let pass_blanks = direct.blanks().map(|blanks| {
        let pattern = writer.pattern(blanks);
        quote! {
            #[inline(always)]
            fn pass_blanks(__text: &[u8], __at: usize) -> usize {
                __fa::pass(__text, __at, |__byte| match __byte { #pattern => true, _ => false })
            }
        }
    });
    let again = direct.repeated.split_first().map(|(&first, others)| {
        let first = function(first);
        let indices = (1..=others.len()).map(number);
        let names = others.iter().map(|&state| function(state));
        quote! {
            #[inline]
            fn again(__index: u32, __text: &[u8], __at: usize) -> __fa::Exit {
                match __index { #(#indices => #names(__text, __at),)* _ => #first(__text, __at) }
            }
        }
    });
    quote! {
        const EXISTS: bool = true;

        #pass_blanks

        #[inline(always)]
        fn start(__text: &[u8], __at: usize) -> __fa::Exit { #start }

        #again
    }
}

fn function(state: State) -> Ident {
    format_ident!("__state{state}")
}

fn shared_function(state: State) -> Ident {
    format_ident!("__shared{state}")
}

impl Writer<'_, '_> {
    /// The statements of a state, whose value is its `Exit`.
    fn state(&mut self, state: State) -> TokenStream {
        let node = &self.direct.nodes[state];
        let branch = self.branch(state, node, &quote!(__text.get(__at)));
        let pass = match node.looping.len() {
            0 => return branch,
            1..=WIDE_LOOP => {
                let pattern = self.pattern(&node.looping);
                quote!(__at = __fa::pass(__text, __at, |__byte| match __byte { #pattern => true, _ => false });)
            }
            _ => route::find(
                &SymbolSet::range(0, 0xFF).difference(&SymbolSet::of_bytes(&node.looping)),
                self.statics,
            ),
        };
        quote!(let mut __at = __at; #pass #branch)
    }

    /// A `match` on `byte`, which is an `Option<&u8>`.
    fn branch(&mut self, state: State, node: &Node, byte: &TokenStream) -> TokenStream {
        let mut actions: Vec<TokenStream> =
            node.actions().map(|action| self.action(state, action)).collect();
        let mut last = actions.split_off(node.arms.len()).into_iter();
        let (otherwise, at_end) = (last.next(), last.next());
        if actions.is_empty() && at_end.is_none() {
            return quote!(#otherwise);
        } else if actions.len() <= MAX_ARMS {
            let patterns = node.arms.iter().map(|(bytes, _)| self.pattern(bytes));
            let at_end = at_end.iter();
            return quote! {
                match #byte { #(#patterns => #actions,)* #(::core::option::Option::None => #at_end,)* _ => #otherwise }
            };
        }
        // Arms are numbered from 1, and the end of the input is the last if it has one.
        let mut numbers = vec![0; 256];
        for ((bytes, _), index) in node.arms.iter().zip(1..) {
            bytes.iter().for_each(|&byte| numbers[usize::from(byte)] = index);
        }
        let table = self.table(&numbers);
        let end = number(if at_end.is_some() { actions.len() + 1 } else { 0 });
        actions.extend(at_end);
        let indices = (1..=actions.len()).map(number);
        quote! {
            match match #byte { ::core::option::Option::Some(&__byte) => #table[__byte as usize] as usize, _ => #end } {
                #(#indices => #actions,)*
                _ => #otherwise
            }
        }
    }

    fn action(&mut self, source: State, action: Action) -> TokenStream {
        let exit = |why: u32, at: TokenStream| {
            let why = Literal::u32_unsuffixed(why);
            quote!(__fa::Exit(#why, #at))
        };
        let (target, at) = match action {
            Action::Exit(why) => return exit(why, quote!(__at)),
            Action::Read(target) => (target, quote!(__at + 1)),
            Action::Defer(target) => (target, quote!(__at)),
        };
        let Direct { back_edges, repeated, is_function, callers, starts, .. } = self.direct;
        let index = repeated.iter().position(|&state| state == target);
        if let Some(index) = index.filter(|_| back_edges[source].contains(&target)) {
            exit(AGAIN + index as u32, at)
        } else if is_function[target] {
            let is_shared = callers[target] > MAX_COPIES && !starts.contains(&source);
            let name = if is_shared { shared_function(target) } else { function(target) };
            quote!(#name(__text, #at))
        } else {
            let body = self.state(target);
            quote!({ let __at = #at; #body })
        }
    }

    /// What matches an `Option<&u8>` that is one of `bytes`.
    fn pattern(&mut self, bytes: &[u8]) -> TokenStream {
        let set = SymbolSet::of_bytes(bytes);
        if set.ranges().len() <= MAX_RANGES {
            let range = |&(first, last): &(u32, u32)| match [first, last]
                .map(|byte| Literal::byte_character(byte as u8))
            {
                [only, _] if first == last => quote!(#only),
                [first, last] => quote!(#first..=#last),
            };
            let ranges = set.ranges().iter().map(range);
            return quote!(::core::option::Option::Some(#(#ranges)|*));
        }
        let mut members = vec![0; 256];
        bytes.iter().for_each(|&byte| members[usize::from(byte)] = 1);
        let table = self.table(&members);
        quote!(::core::option::Option::Some(&__byte) if #table[__byte as usize] != 0)
    }

    /// A table with a number for each byte.
    fn table(&mut self, numbers: &[usize]) -> Static {
        self.statics.define(&format!("BYTES{}", self.tables.intern(numbers)), |statics| {
            let data = statics.data(&encode(numbers, 1));
            Definition { ty: quote!([u8; 256]), value: quote!(*#data) }
        })
    }
}
