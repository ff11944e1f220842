//! Plans the patterns of `fa::re`.

use fa_core::__private::search::{Pattern, Rule};
use fa_core::__private::{Budget, Compiled, MAX_WORK, Standalone};
use fa_parse::report::{Report, Result, Site};
use fa_resolve::ReportLimit;
use proc_macro2::TokenStream;
use quote::quote;

use super::grams::{GROUP, Grams};
use super::{Searcher, TOO_LARGE, Wishes};
use crate::tables::{Columns, Statics, number, option};

/// The runtime's `Program`.
pub struct Program {
    pattern: String,
    names: Vec<Option<String>>,
    static_groups: Option<usize>,
    pub searcher: Searcher,
}

impl Program {
    pub fn new(
        (text, site): &(String, Site),
        Standalone { terms, root, names, static_groups, .. }: Standalone,
        report: &mut Report,
        budget: &mut Budget,
    ) -> Result<Self> {
        let pattern = Pattern::new(&mut Compiled::none(&terms), root, Rule::First, None, budget);
        let searcher = pattern.map_err(|failure| failure.limit).and_then(|pattern| {
            let columns = Columns::new(&terms.alphabet().kind, &pattern.classes);
            Searcher::new(&pattern, &columns, Wishes::default(), budget, &mut Budget::of(MAX_WORK))
        });
        let searcher = searcher.map_err(|limit| report.limit(site, TOO_LARGE, limit))?;
        Ok(Program { pattern: text.clone(), names, static_groups, searcher })
    }

    fn value_in(&self, statics: &mut Statics<'_>) -> TokenStream {
        let Program { pattern, names, static_groups, searcher } = self;
        let groups = number(1 + names.len());
        let names: String =
            names.iter().flat_map(|name| [name.as_deref().unwrap_or(""), ","]).collect();
        let static_groups = option(static_groups.map(|count| number(1 + count)));
        let searcher = searcher.value(statics);
        quote! {
            __fa::Program { pattern: #pattern, names: #names, groups: #groups, static_groups: #static_groups, searcher: #searcher }
        }
    }

    pub fn value(&self) -> TokenStream {
        Statics::without_machine(|statics| self.value_in(statics))
    }
}

/// The value of the runtime's `Programs`.
pub fn set(programs: &[Program]) -> TokenStream {
    Statics::without_machine(|statics| {
        let all: Vec<_> = programs.iter().map(|program| program.value_in(statics)).collect();
        let searchers: Vec<_> = programs.iter().map(|program| &program.searcher).collect();
        let grams = searchers.chunks(GROUP).map(|group| Grams::new(group).value(statics));
        quote!(__fa::Programs { all: &[#(#all),*], grams: &[#(#grams),*] })
    })
}
