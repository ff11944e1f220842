//! The pipeline. Each stage reports what it finds wrong, and goes on with the rest.

use fa_core::__private::Budget;
use proc_macro2::TokenStream;

use crate::{check, emit, parse, plan, resolve};

/// Expands the input of `dfa!`, where `root` is the path of the `fa` crate.
pub fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let (block, mut report) = parse::parse(input);
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = resolve::resolve(&block, report, budget);
    let checked = check::check(&resolved, report, budget);
    let plans = plan::plan(&resolved, checked, report, budget);
    emit::emit(root, &resolved, &plans, report)
}
