//! The pipeline. Each stage reports what it finds wrong, and goes on with the rest.

use fa_core::__private::Budget;
use proc_macro2::TokenStream;

use crate::report::Report;
use crate::{check, emit, parse, plan, resolve};

/// Expands the input of `dfa!`, where `root` is the path of the `fa` crate.
pub fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let (report, budget) = (&mut Report::default(), &mut Budget::default());
    let block = parse::parse(input, report);
    let resolved = resolve::resolve(&block, report, budget);
    let checked = check::check(&resolved, report, budget);
    let plans = plan::plan(&resolved, checked, report, budget);
    emit::emit(root, &resolved, &plans, report)
}
