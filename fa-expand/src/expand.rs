//! The pipeline. Each stage reports what it finds wrong, and goes on with the rest.

use fa_core::__private::Budget;
use proc_macro2::TokenStream;

use crate::report::Report;
use crate::syntax::Block;
use crate::{check, emit, parse, plan, resolve};

/// Expands the input of `dfa!`, where `root` is the path of the `fa` crate.
pub fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let (block, mut report) = parse::parse(input.clone());
    if !block.conditions.is_empty() {
        return emit::in_place(&block, emit::conditions::ask(root, &block, &input));
    }
    let items = build(root, &block, &mut report);
    emit::failed_value(&block, &report).unwrap_or_else(|| emit::in_place(&block, items))
}

/// Gives the items of a block with conditions, once the compiler has told which are `holding`.
pub fn expand_configured(root: &TokenStream, input: TokenStream, holding: &[usize]) -> TokenStream {
    let (block, mut report) = parse::parse_configured(input, holding);
    build(root, &block, &mut report)
}

fn build(root: &TokenStream, block: &Block, report: &mut Report) -> TokenStream {
    let budget = &mut Budget::default();
    let resolved = resolve::resolve(block, report, budget);
    let checked = check::check(&resolved, report, budget);
    let plans = plan::plan(&resolved, checked, report, budget);
    emit::emit(root, &resolved, &plans, report)
}
