//! The state machine, and the runtime's view of it.

use fa_core::__private::Kind;
use fa_core::__private::analysis::{DEAD, START};
use fa_plan::dfa::{Dfa, Recognize, Step};
use fa_plan::kernel::accepts_from;
use fa_plan::tables::{Definition, Static, Statics, Table, Tags, Width, number};
use fa_plan::{Engine, Role};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::{Output, is_debug};

/// The bodies of the methods of `Reads` that a machine has something better for than the default.
#[derive(Default)]
struct Readers {
    run: Option<TokenStream>,
    run_plainly: Option<TokenStream>,
    recognizes: Option<TokenStream>,
    longest: Option<TokenStream>,
}

impl Output<'_> {
    pub(crate) fn machine(&self, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        let state = self.state_type();
        let start = self.start_state();
        let symbol = match self.outline().columns.kind {
            Kind::Chars => quote!(char),
            Kind::Bytes => quote!(u8),
            Kind::Variants(_) => quote!(u32),
        };
        let step = self.step(statics);
        let tag = self.tag(statics);
        let tag = self.unless_failed(tag);
        let symbols = statics.symbols();
        let decodes = self.outline().columns.decodes();
        let events = self.events();
        let reads = self.reads(statics);
        let named_machine = self.named_machine();
        let naming = self.naming();
        let role = match &self.plan.role {
            Role::Lexer(lexer) => Some(self.lexes(lexer, statics)),
            _ => self.plan.search().map(|search| self.searches(search, statics)),
        };
        quote! {
            #events

            #[inline]
            const fn __step(state: #state, symbol: #symbol) -> #state { #step }

            #[inline]
            const fn __tag(state: #state) -> ::core::option::Option<__fa::Tag> { #tag }

            impl __fa::Machine for #name {
                type State = #state;
                type Symbol = #symbol;
                const START: #state = #start;
                const SYMBOLS: __fa::Symbols = #symbols;
                const DECODES: bool = #decodes;

                #[inline]
                fn step(state: #state, symbol: #symbol) -> #state { __step(state, symbol) }

                #[inline]
                fn tag(state: #state) -> ::core::option::Option<__fa::Tag> { __tag(state) }

                #named_machine
            }

            #naming
            #reads
            #role
        }
    }

    pub(crate) fn state_type(&self) -> TokenStream {
        match self.plan.engine() {
            Engine::Dfa(dfa) => match dfa.width() {
                Width::U8 => quote!(u8),
                Width::U16 => quote!(u16),
                Width::U32 => quote!(u32),
            },
            Engine::Nfa(nfa) => {
                let words = number(nfa.start.len());
                quote!([u64; #words])
            }
        }
    }

    pub(crate) fn start_state(&self) -> TokenStream {
        match self.plan.engine() {
            Engine::Dfa(Dfa { tags, .. }) if tags.len() == START => {
                number(DEAD).into_token_stream()
            }
            Engine::Dfa(_) => number(START).into_token_stream(),
            Engine::Nfa(nfa) => {
                let words = nfa.start.iter().map(|&word| Literal::u64_unsuffixed(word));
                quote!([#(#words),*])
            }
        }
    }

    /// The state after `state` and `symbol`.
    fn step(&self, statics: &mut Statics<'_>) -> TokenStream {
        match self.plan.engine() {
            Engine::Dfa(Dfa { step: Step::Match(matcher), .. }) => {
                self.match_step(matcher, statics)
            }
            Engine::Dfa(Dfa { step: Step::Table(table), tags, .. }) => {
                let dfa = define_dfa(table, tags, statics);
                let state = self.state_type();
                quote!(#dfa.step(state as usize, symbol as u32) as #state)
            }
            Engine::Nfa(nfa) => {
                let nfa = nfa.define(statics);
                quote!(#nfa.step(state, symbol as u32))
            }
        }
    }

    /// The tag of `state`.
    fn tag(&self, statics: &mut Statics<'_>) -> TokenStream {
        match self.plan.engine() {
            Engine::Dfa(Dfa { step: Step::Match(_), tags, .. }) => self.match_tag(tags),
            Engine::Dfa(Dfa { step: Step::Table(table), tags, .. }) => {
                let dfa = define_dfa(table, tags, statics);
                quote!(#dfa.tag(state as usize))
            }
            Engine::Nfa(nfa) => {
                let nfa = nfa.define(statics);
                quote!(#nfa.tag(state))
            }
        }
    }

    /// How the machine reads slices.
    fn reads(&self, statics: &mut Statics<'_>) -> TokenStream {
        let name = self.name;
        if self.events.is_some() {
            let alphabet = self.alphabet();
            let lifetimes = self.lifetimes();
            return quote! {
                impl<#lifetimes> __fa::Reads<#alphabet> for #name {
                    #[inline]
                    fn code(symbol: &#alphabet) -> u32 { __code(symbol) }
                }
            };
        }
        let state = self.state_type();
        let Readers { run, run_plainly, recognizes, longest } = self.readers(statics);
        let runs = |name, body| quote!(#[inline] fn #name(state: #state, input: &[u8]) -> #state { #body });
        let run = run.map(|body| runs(quote!(run), body));
        let run_plainly = run_plainly.map(|body| runs(quote!(run_plainly), body));
        let recognizes =
            recognizes.map(|body| quote!(#[inline] fn recognizes(input: &[u8]) -> bool { #body }));
        let longest = longest.map(
            |body| quote!(#[inline] fn longest(input: &[u8], start: usize) -> __fa::Scan { #body }),
        );
        quote! {
            impl __fa::Reads<str> for #name {
                #[inline]
                fn code(symbol: &u8) -> u32 { *symbol as u32 }
                #run
                #run_plainly
                #recognizes
                #longest
            }
        }
    }

    fn readers(&self, statics: &mut Statics<'_>) -> Readers {
        let decodes = self.outline().columns.decodes();
        let dfa = match self.plan.engine() {
            Engine::Dfa(dfa) => dfa,
            Engine::Nfa(nfa) => {
                let nfa = nfa.define(statics);
                let run = Some(quote!(#nfa.run::<#decodes>(state, input)));
                return Readers { run, ..Readers::default() };
            }
        };
        let is_debug = is_debug();
        let mut run = None;
        let mut run_plainly = None;
        if let Some(kernels) = &dfa.reading.run {
            let entry = kernels.entry.define(statics);
            let plain = kernels.plain.run(statics);
            let state = self.state_type();
            run_plainly = Some(quote!(#plain as #state));
            run = Some(quote! {
                if #is_debug && input.len() <= __fa::MAX_PLAIN_LEN {
                    <Self as __fa::Reads<str>>::run_plainly(state, input)
                } else {
                    __fa::Kernel::run(&#entry, state as usize, input) as #state
                }
            });
        }
        let recognizes = match &dfa.reading.recognize {
            Recognize::Tag => None,
            Recognize::Lookup => Some(accepts_from(START, &dfa.tags, statics)),
            Recognize::Kernel(kernel) => {
                let by_running = accepts_from(START, &dfa.tags, statics);
                let by_kernel = kernel.accepts(&dfa.tags, statics);
                Some(quote!(if #is_debug { #by_running } else { #by_kernel }))
            }
        };
        let longest = dfa.reading.longest.as_ref().map(|table| {
            let dfa = define_dfa(table, &dfa.tags, statics);
            quote!(#dfa.longest::<#decodes>(input, start))
        });
        Readers { run, run_plainly, recognizes, longest }
    }
}

/// The machine as the runtime's `Dfa`.
fn define_dfa(table: &Table, tags: &Tags, statics: &mut Statics<'_>) -> Static {
    statics.define("DFA", |statics| {
        let width = number(table.width.bytes());
        let classifier = statics.classifier();
        let table = statics.main_table(table);
        let tags = statics.data(&tags.encoded());
        Definition {
            ty: quote!(__fa::Dfa<#width>),
            value: quote!(__fa::Dfa { classifier: &#classifier, table: &#table, tags: #tags }),
        }
    })
}
