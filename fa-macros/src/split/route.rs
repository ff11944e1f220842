//! A route as code.
//!
//! Steps only lead to those with a lower index. So each step that is jumped to follows a labelled
//! block with all earlier code in it, and a jump is a `break`.

use fa_core::__private::SymbolSet;
use fa_core::__private::fields::{Route, Step};
use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::tables::{Statics, number};

/// The most steps, and the most blocks around one, which the compiler recurses on.
const MAX_STEPS: usize = 1000;
const MAX_LABELS: usize = 48;
/// With more stops than this, a table is faster than comparing with each.
const MAX_COMPARED_STOPS: usize = 4;

/// Whether the code is small enough to compile in no time.
pub(super) fn is_short(route: &Route) -> bool {
    route.steps.len() <= MAX_STEPS && labels(route).len() <= MAX_LABELS
}

/// The steps that are jumped to, first to last.
fn labels(route: &Route) -> Vec<usize> {
    const JUMPED_TO: usize = 2;
    let mut ways_in = vec![0; route.start + 1];
    ways_in[route.start] = 1;
    let mut labels = Vec::new();
    for index in (0..=route.start).rev() {
        match &route.steps[index] {
            _ if ways_in[index] == 0 => {}
            Step::Done => {}
            &(Step::Save(_, next)
            | Step::Skip(_, next)
            | Step::SkipChar(next)
            | Step::Find(_, next)) => {
                ways_in[next] += 1;
            }
            Step::Branch(arms, otherwise) => {
                arms.iter().for_each(|&(_, next)| ways_in[next] += JUMPED_TO);
                ways_in[*otherwise] += JUMPED_TO;
            }
        }
        labels.extend((ways_in[index] >= JUMPED_TO).then_some(index));
    }
    labels
}

pub(super) fn code(route: &Route, statics: &mut Statics<'_>) -> TokenStream {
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

/// The code from `step` up to the next jump.
fn run(route: &Route, mut step: usize, labels: &[usize], statics: &mut Statics<'_>) -> TokenStream {
    let mut code = TokenStream::new();
    loop {
        let (statement, next) = match &route.steps[step] {
            Step::Done => return code,
            Step::Branch(arms, otherwise) => {
                code.extend(branch(arms, *otherwise));
                return code;
            }
            Step::Save(slots, next) => {
                let slots = slots.iter().copied().map(number);
                (quote!(#(__slots[#slots] = __at;)*), next)
            }
            Step::Skip(bytes, next) => {
                let bytes = number(*bytes);
                (quote!(__at += #bytes;), next)
            }
            Step::SkipChar(next) => (quote!(__at += __fa::char_width(__text, __at);), next),
            Step::Find(stops, next) => (find(stops, statics), next),
        };
        code.extend(statement);
        step = *next;
        if labels.contains(&step) {
            let label = label(step);
            code.extend(quote!(break #label;));
            return code;
        }
    }
}

fn find(stops: &SymbolSet, statics: &mut Statics<'_>) -> TokenStream {
    if stops.is_empty() {
        quote!(__at = __text.len();)
    } else if stops.len() <= MAX_COMPARED_STOPS {
        let stops = stops.iter().map(|stop| Literal::byte_character(stop as u8));
        quote!(__at = __fa::find_byte(__text, __at, [#(#stops),*]);)
    } else {
        let mut table = [0; 256];
        stops.iter().for_each(|stop| table[stop as usize] = 1);
        let table = statics.data(&table);
        quote!(__at = __fa::find_in_table(__text, __at, #table);)
    }
}

fn branch(arms: &[(SymbolSet, usize)], otherwise: usize) -> TokenStream {
    let range = |&(low, high): &(u32, u32)| {
        let [low, high] = [low, high].map(|byte| Literal::byte_character(byte as u8));
        quote!(#low..=#high)
    };
    let arms = arms.iter().map(|(bytes, next)| {
        let ranges = bytes.ranges().iter().map(range);
        let label = label(*next);
        quote!(::core::option::Option::Some(#(#ranges)|*) => break #label,)
    });
    let otherwise = label(otherwise);
    quote!(match __text.get(__at) { #(#arms)* _ => break #otherwise, })
}
