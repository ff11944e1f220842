//! Writes a formula as code.

use fa_core::__private::SymbolSet;
use fa_core::__private::masks::{Loop, Operation, Stream};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{ANY_LENGTH, High, LONG, Masks};
use crate::kernel::byte_set::of_bytes;
use crate::kernel::{WordKernel, accepts_from};
use crate::tables::{Statics, Tags, number};

impl WordKernel for Masks {
    fn names(&self) -> Vec<&'static str> {
        vec!["masks"]
    }

    fn accepts(&self, tags: &Tags, statics: &mut Statics<'_>) -> TokenStream {
        let formula = self.formula(statics);
        statics.item(formula);
        let otherwise = accepts_from(self.start, tags, statics);
        quote! {
            match __fa::by_formula(__Formula, input) {
                ::core::option::Option::Some(__verdict) => __verdict,
                ::core::option::Option::None => #otherwise,
            }
        }
    }
}

fn name(stream: Stream) -> Ident {
    format_ident!("__{stream}")
}

impl Masks {
    fn formula(&self, statics: &mut Statics<'_>) -> TokenStream {
        let [longest, reach] = [self.longest, self.reach].map(|len| match len {
            ANY_LENGTH => quote!(usize::MAX),
            _ => number(len).into_token_stream(),
        });
        let long = number(LONG);
        let is_partial = self.is_partial();
        let mut sets: Vec<_> =
            self.formula.sets.iter().map(|&set| self.classes.bytes(set).0).collect();
        let is_for_ascii = self.classes.high == High::Uncovered;
        let mut uncovered = if is_for_ascii { quote!(__masks.high) } else { quote!(0) };
        if !self.classes.rare.is_empty() {
            let index = number(sets.len());
            uncovered.extend(quote!(| __masks.sets[#index]));
            sets.push(self.classes.rare.clone());
        }
        let count = number(sets.len());
        let sets = ascii_sets(&sets, statics);

        let mut carries = 0;
        let mut body = TokenStream::new();
        for (stream, &operation) in self.formula.operations.iter().enumerate() {
            let value = self.value(operation, &mut carries);
            let stream = name(stream);
            body.extend(quote!(let #stream: u64 = #value;));
        }
        let carries = number(carries);
        let accepted = name(self.formula.accepted);
        let alive = name(self.formula.alive);
        let exits = self.formula.loops.iter().map(|found| self.exits(found, statics));
        quote! {
            struct __Formula;

            impl __fa::AsciiSets<#count> for __Formula { #sets }

            impl __fa::Formula<#count, #carries> for __Formula {
                const LONGEST: usize = #longest;
                const REACH: usize = #reach;
                const LONG: usize = #long;
                const IS_PARTIAL: bool = #is_partial;
                const IS_FOR_ASCII: bool = #is_for_ascii;

                #[inline(always)]
                fn block(__masks: &__fa::Masks<#count>, __start: u64, __inside: u64, __carries: &mut [u64; #carries]) -> __fa::Streams {
                    #body
                    let __exits = #(#exits else)* { ::core::option::Option::None };
                    __fa::Streams { accepted: #accepted, alive: #alive, uncovered: #uncovered, exits: __exits }
                }
            }
        }
    }

    /// An expression for an operation, which may take one more of the `carries`.
    fn value(&self, operation: Operation, carries: &mut usize) -> TokenStream {
        let mut carry = || {
            let index = number(*carries);
            *carries += 1;
            quote!(&mut __carries[#index])
        };
        let mut call = |function: TokenStream, operands: &[Stream]| {
            let operands = operands.iter().map(|&operand| name(operand));
            let carry = carry();
            quote!(__fa::stream::#function(#(#operands,)* #carry))
        };
        let infix = |a, operator: TokenStream, b| {
            let [a, b] = [a, b].map(name);
            quote!(#a #operator #b)
        };
        match operation {
            Operation::Nowhere => quote!(0),
            Operation::Everywhere => quote!(!0),
            Operation::Start => quote!(__start),
            Operation::Inside => quote!(__inside),
            Operation::Set(set) => {
                let index = number(self.formula.sets.iter().take_while(|&&s| s != set).count());
                let high = self.classes.bytes(set).1.then(|| quote!(| __masks.high));
                quote!(__masks.sets[#index] #high)
            }
            Operation::And(a, b) => infix(a, quote!(&), b),
            Operation::Or(a, b) => infix(a, quote!(|), b),
            Operation::Xor(a, b) => infix(a, quote!(^), b),
            Operation::Without(a, b) => infix(a, quote!(&!), b),
            Operation::Shift(a, by) => {
                let by = number(by);
                call(quote!(shift::<#by>), &[a])
            }
            Operation::Scan(a, set) => call(quote!(scan), &[a, set]),
            Operation::Laps(a, ends, len) => {
                let len = number(len);
                call(quote!(laps::<#len>), &[a, ends])
            }
        }
    }

    /// An `if` that gives the bytes that leave a loop, if the run has been in it for a whole block.
    fn exits(&self, found: &Loop, statics: &mut Statics<'_>) -> TokenStream {
        let (ascii, has_high) = self.classes.bytes(found.classes);
        let high = (0x80..=u8::MAX).filter(|_| has_high);
        let exits = statics.data(&of_bytes(ascii.into_iter().chain(high)).map(|bits| !bits));
        let place = name(found.place);
        quote!(if #place == !0 { ::core::option::Option::Some(#exits) })
    }
}

/// The items of the runtime's `AsciiSets`.
fn ascii_sets(sets: &[Vec<u8>], statics: &mut Statics<'_>) -> TokenStream {
    let mut bitmaps = Vec::new();
    let mut ranges = TokenStream::new();
    for (index, set) in sets.iter().enumerate() {
        bitmaps.push(of_bytes(set.iter().copied())[..16].to_vec());
        for &(first, last) in SymbolSet::of_bytes(set).ranges() {
            let [index, first, last] = [index, first as usize, last as usize].map(number);
            ranges.extend(quote!(__visit(#index, #first, #last);));
        }
    }
    let count = number(sets.len());
    let bitmaps = statics.arrays(&bitmaps);
    quote! {
        const BITMAPS: &'static [[u8; 16]; #count] = &#bitmaps;

        #[inline(always)]
        fn for_each_range(mut __visit: impl ::core::ops::FnMut(usize, u8, u8)) { #ranges }
    }
}
