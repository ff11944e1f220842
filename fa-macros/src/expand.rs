//! The pipeline. Each stage reports what it finds wrong, and goes on with the rest.

use fa_core::__private::Budget;
use fa_parse::report::Report;
use fa_parse::syntax::Block;
use fa_plan::search::programs::Program;
use proc_macro2::TokenStream;

/// Expands the input of `dfa!`, where `root` is the path of the `fa` crate.
pub fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let (block, mut report) = fa_parse::parse(input.clone());
    if !block.conditions.is_empty() {
        return fa_emit::in_place(&block, fa_emit::conditions::ask(root, &block, &input));
    }
    let items = build(root, &block, &mut report);
    fa_emit::failed_value(&block, &report).unwrap_or_else(|| fa_emit::in_place(&block, items))
}

/// Gives the items of a block with conditions, once the compiler has told which are `holding`.
pub fn expand_configured(root: &TokenStream, input: TokenStream, holding: &[usize]) -> TokenStream {
    let (block, mut report) = fa_parse::parse_configured(input, holding);
    build(root, &block, &mut report)
}

fn build(root: &TokenStream, block: &Block, report: &mut Report) -> TokenStream {
    let budget = &mut Budget::default();
    let resolved = fa_resolve::resolve(block, report, budget);
    let checked = fa_check::check(&resolved, report, budget);
    let plans = fa_plan::plan(&resolved, checked, report, budget);
    fa_emit::emit(root, &resolved, &plans, report)
}

/// Plans the input of `Regex!` or `RegexSet!`. Each pattern has a budget of its own.
pub fn programs(input: TokenStream) -> (Vec<Program>, Report) {
    let (patterns, mut report) = fa_parse::parse_patterns(input);
    let program = |pattern| {
        let budget = &mut Budget::default();
        let resolved =
            fa_resolve::resolve_pattern(pattern, patterns.is_bytes, &mut report, budget)?;
        Program::new(pattern, resolved, &mut report, budget)
    };
    (patterns.all.iter().flat_map(program).collect(), report)
}
