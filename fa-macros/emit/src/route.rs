//! A route as code.

use fa_core::__private::fields::{Route, Step};
use fa_core::__private::{Symbol, SymbolSet};
use fa_plan::split::route::{labels, sequel};
use fa_plan::tables::{Statics, number};
use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// With more bytes or ranges than this, a table is faster than comparing with each.
const MAX_COMPARED: usize = 4;
/// The same in a branch, where each comparison can be mispredicted.
const MAX_BRANCHED: usize = 2;

/// Statements that fill in `__slots` for the word at `__word` of `__units`, or return `None`.
pub fn code(route: &Route, statics: &mut Statics<'_>) -> TokenStream {
    let labels = labels(route);
    let mut code = run(route, route.start, &labels, statics);
    for &step in &labels {
        let label = label(step);
        let rest = run(route, step, &labels, statics);
        code = quote!(#label: { #code } #rest);
    }
    quote! {
        let __text = __fa::Source::bytes(__units, 0..__word.end);
        let mut __at = __word.start;
        #code
    }
}

fn label(step: usize) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    let name: Ident = format_ident!("__step{step}");
    quote!(#tick #name)
}

/// The code from `index` up to the next jump.
fn run(
    route: &Route,
    mut index: usize,
    labels: &[usize],
    statics: &mut Statics<'_>,
) -> TokenStream {
    let mut code = TokenStream::new();
    loop {
        let step = &route.steps[index];
        code.extend(statement(step, statics));
        let Some(next) = sequel(step) else { return code };
        if labels.contains(&next) {
            let label = label(next);
            code.extend(quote!(break #label;));
            return code;
        }
        index = next;
    }
}

fn statement(step: &Step, statics: &mut Statics<'_>) -> TokenStream {
    match step {
        Step::Done => TokenStream::new(),
        Step::Fail => quote!(return ::core::option::Option::None;),
        Step::Save(slots, _) => {
            let slots = slots.iter().copied().map(number);
            quote!(#(__slots[#slots] = __at;)*)
        }
        Step::Skip(bytes, _) => {
            let bytes = number(*bytes);
            quote!(__at += #bytes;)
        }
        Step::SkipChar(_) => quote!(__at += __fa::char_width(__text, __at);),
        Step::Find(stops, _) => find(stops, statics),
        Step::Branch { arms, at_end, otherwise } => {
            let go_to = |next| {
                let label = label(next);
                if Some(next) == sequel(step) { quote!({}) } else { quote!(break #label) }
            };
            let patterns = arms.iter().map(|(bytes, _)| pattern(bytes, statics));
            let targets = arms.iter().map(|&(_, next)| go_to(next));
            let at_end = (at_end != otherwise).then(|| go_to(*at_end)).into_iter();
            let otherwise = go_to(*otherwise);
            quote! {
                match __text.get(__at) {
                    #(#patterns => #targets,)*
                    #(::core::option::Option::None => #at_end,)*
                    _ => #otherwise,
                }
            }
        }
    }
}

/// A statement that moves `__at` on to the next of `stops` in `__text`.
pub fn find(stops: &SymbolSet, statics: &mut Statics<'_>) -> TokenStream {
    let passed = SymbolSet::range(0, 0xFF).difference(stops);
    let is_few_ascii = |set: &SymbolSet| {
        set.ranges().len() <= MAX_COMPARED
            && set.ranges().last().is_some_and(|&(_, last)| last < 0x80)
    };
    if stops.is_empty() {
        quote!(__at = __text.len();)
    } else if stops.len() <= MAX_COMPARED {
        let stops = stops.iter().map(byte);
        quote!(__at = __fa::find_byte(__text, __at, [#(#stops),*]);)
    } else if is_few_ascii(&passed) {
        let (firsts, lasts) = ends(&passed);
        quote!(__at = __fa::find_outside(__text, __at, [#([#firsts, #lasts]),*]);)
    } else if is_few_ascii(stops) {
        let (firsts, lasts) = ends(stops);
        quote!(__at = __fa::find_inside(__text, __at, [#([#firsts, #lasts]),*]);)
    } else {
        let table = table(stops, statics);
        quote!(__at = __fa::find_in_table(__text, __at, #table);)
    }
}

/// What matches an `Option<&u8>` that is one of `bytes`.
fn pattern(bytes: &SymbolSet, statics: &mut Statics<'_>) -> TokenStream {
    let has_few_gaps = SymbolSet::range(0, 0xFF).difference(bytes).len() <= MAX_COMPARED;
    if bytes.ranges().len() <= MAX_BRANCHED || has_few_gaps {
        let (firsts, lasts) = ends(bytes);
        return quote!(::core::option::Option::Some(#(#firsts..=#lasts)|*));
    }
    let table = table(bytes, statics);
    quote!(::core::option::Option::Some(&__byte) if #table[__byte as usize] != 0)
}

/// A table with a 1 for each of `bytes`.
fn table(bytes: &SymbolSet, statics: &mut Statics<'_>) -> Literal {
    let mut table = [0; 256];
    bytes.iter().for_each(|byte| table[byte as usize] = 1);
    statics.data(&table)
}

/// The first and the last byte of each range.
fn ends(bytes: &SymbolSet) -> (Vec<Literal>, Vec<Literal>) {
    bytes.ranges().iter().map(|&(first, last)| (byte(first), byte(last))).unzip()
}

fn byte(symbol: Symbol) -> Literal {
    Literal::byte_character(symbol as u8)
}
