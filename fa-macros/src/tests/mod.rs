//! Tests of the pipeline that need no compiler: what it emits, and what it reports.

mod abnf;
mod advice;
mod claims;
mod engines;
mod expansion;
mod explain;
mod fields;
mod fragments;
mod limits;
mod load;
mod patterns;
mod protocols;
mod rust;
mod searching;

use fa_core::__private::Budget;
use fa_plan::Plan;
use proc_macro2::TokenStream;

fn tokens(source: &str) -> TokenStream {
    source.parse().unwrap()
}

/// The plans of the types that build, and the errors.
fn build(source: &str) -> (Vec<Plan>, Vec<String>) {
    let (block, mut report) = fa_parse::parse(tokens(source));
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = fa_resolve::resolve(&block, report, budget);
    let plans =
        fa_plan::plan(&resolved, fa_check::check(&resolved, report, budget), report, budget);
    let errors = report.diagnostics.iter().filter(|found| found.warning.is_none());
    (
        plans.into_iter().flatten().flatten().collect(),
        errors.map(|error| error.message.clone()).collect(),
    )
}

#[track_caller]
fn plan(source: &str) -> Plan {
    let (mut plans, errors) = build(source);
    assert_eq!(errors, [""; 0]);
    plans.pop().unwrap()
}

fn expand(source: &str) -> TokenStream {
    crate::expand::expand(&tokens("fa"), tokens(source))
}

/// Compares a file with what it should be now. `UPDATE=1` rewrites it instead.
#[track_caller]
fn check_file(path: &str, actual: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, actual).unwrap();
    }
    let stored = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(stored == actual, "{} is out of date; run with UPDATE=1", path.display());
}
