//! Which engine is chosen, and that the advice of each message works.

use fa_core::__private::Budget;

use super::tokens;

/// The engine of each type, or "error", and all errors and warnings.
fn choose(source: &str) -> (Vec<&'static str>, Vec<String>) {
    let (block, mut report) = fa_parse::parse(tokens(source));
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = fa_resolve::resolve(&block, report, budget);
    let plans =
        fa_plan::plan(&resolved, fa_check::check(&resolved, report, budget), report, budget);
    let engines =
        plans.into_iter().flatten().map(|plan| plan.map_or("error", |plan| plan.engine().name()));
    (engines.collect(), report.diagnostics.iter().map(|found| found.message.clone()).collect())
}

#[track_caller]
fn is_silent(source: &str, engine: &str) {
    assert_eq!(choose(source), (vec![engine], vec![]));
}

/// Checks the engine, and gives the only message.
#[track_caller]
fn message(source: &str, engine: &str) -> String {
    let (engines, mut messages) = choose(source);
    assert_eq!((engines, messages.len()), (vec![engine], 1), "{messages:?}");
    messages.remove(0)
}

/// A union of `count` words, each of which repeats a character of its own `len` times.
fn sparse(count: usize, len: usize) -> String {
    let word = |c: char| format!("{:?}", c.to_string().repeat(len));
    ('\u{4E00}'..).take(count).map(word).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_finished_dfa_is_used() {
    let password = r#"(any{12,128} & contains('a'..='z') & contains('A'..='Z') & contains('0'..='9')
        & contains(re("[^a-zA-Z0-9]"))) - contains(nocase("password" | "qwerty" | "12345"))"#;
    is_silent(&format!("struct Password = {password};"), "table");
    is_silent(
        r#"let label = re("[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?");
           struct Host = label ('.' label)* & any{1,253};"#,
        "table",
    );
    is_silent("#[engine(table)] struct A = any* 'a' any{14};", "table");
    is_silent("enum A { B = any* 'a' any{14} }", "table");
}

#[test]
fn a_given_limit_holds_unless_no_nfa_is_smaller() {
    for (language, states, engine, raised) in [
        ("any* 'a' any{9}", 1024, "nfa", "table"),
        ("any* 'a' any{9} - \"aaaaaaaaaa\"", 1034, "nfa", "table"),
        ("!(any* 'a' any{9})", 1024, "table", "table"),
        ("'a'{30}", 31, "match", "match"),
    ] {
        let warning = message(&format!("#[max_states(20)] struct A = {language};"), engine);
        assert!(warning.contains(&format!("`#[max_states({states})]`")), "{warning}");
        is_silent(&format!("#[max_states({states})] struct A = {language};"), raised);
    }
    let error = message("#[max_states(20)] enum A { B = 'a'{30} }", "error");
    assert!(error.ends_with("help: raise the limit with `#[max_states(31)]`"), "{error}");
}

#[test]
fn a_table_that_is_too_large_gives_way() {
    let words = sparse(1000, 10);
    let warning = message(&format!("struct A = {words};"), "nfa");
    assert!(warning.contains("`#[engine(nfa)]`, or use `#[engine(match)]`"), "{warning}");
    is_silent(&format!("#[engine(nfa)] struct A = {words};"), "nfa");
    is_silent(&format!("#[engine(match)] struct A = {words};"), "match");
    let error = message(&format!("enum A {{ B = {words} }}"), "error");
    assert!(error.ends_with("16 MiB\nhelp: use `#[engine(match)]`"), "{error}");
}

#[test]
fn an_engine_is_advised_only_if_it_builds() {
    let error = message("#[engine(match)] struct A = any* 'a' any{14};", "error");
    assert!(error.ends_with("choose `#[engine(nfa)]`, or use `#[engine(table)]`"), "{error}");
    let error = message("#[engine(table)] #[search] struct A = !(any* 'a' any{29});", "error");
    assert!(!error.contains("engine(nfa)"), "{error}");
    let language = "'b'{3} - any* 'a' any{29}";
    is_silent(&format!("#[engine(nfa)] #[search] struct A = {language};"), "nfa");
    is_silent(&format!("#[search] struct A = {language};"), "match");
}

#[test]
fn large_tables_leave_enough_work_for_the_other_types() {
    let words = sparse(400, 50);
    let types: String = (0..5).map(|index| format!("struct A{index} = words;")).collect();
    let (engines, _) = choose(&format!("let words = {words}; {types} struct Last = 'a';"));
    assert_eq!(engines, ["table", "table", "table", "table", "nfa", "match"]);
}
