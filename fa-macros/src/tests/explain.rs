//! The documentation of generated types, against textbook results.

use fa_core::__private::Explanation;

use super::{expand, plan};

const SECOND_LAST: &str = "alphabet '0' | '1';
    #[explain] struct A = nfa { start p; accept r; p -> p: any; p -> q: '1'; q -> r: any; };";

fn explain(source: &str) -> Explanation {
    plan(source).explanation.unwrap()
}

/// Checks the table of a section, written with `|` between its cells.
#[track_caller]
fn check(explanation: &Explanation, title: &str, expected: &[&str]) {
    let section = explanation.sections.iter().find(|section| section.title == title).unwrap();
    let grid = section.grid.as_ref().unwrap();
    let lines: Vec<String> =
        [&grid.header].into_iter().chain(&grid.rows).map(|row| row.join("|")).collect();
    assert_eq!(lines, expected);
}

/// The text of the generated doc comment.
fn docs(source: &str) -> String {
    let file: syn::File = syn::parse2(expand(source)).unwrap();
    let syn::Item::Struct(item) = &file.items[0] else { panic!("{source}") };
    let value = &item.attrs[0].meta.require_name_value().unwrap().value;
    let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) = value else {
        panic!("{source}")
    };
    text.value()
}

#[test]
fn every_type_has_a_summary() {
    let docs = docs("struct A = \"ab\" | \"cb\" | '`';");
    assert!(docs.contains("- Engine: `match`; kernels: paths, shift\n- Minimal DFA: 3 states, from 4 before minimizing\n- Tables: "), "{docs}");
    assert!(docs.ends_with("- Among the shortest words: ``\"`\"``, `\"ab\"`\n"), "{docs}");
}

#[test]
fn the_reachable_subsets() {
    let explanation = explain(SECOND_LAST);
    check(&explanation, "The NFA", &["|state|0|1", "→|p|{p}|{p, q}", "|q|{r}|{r}", "∗|r|∅|∅"]);
    let rows = [
        "|state|0|1|called",
        "→|{p}|{p}|{p, q}|A",
        "|{p, q}|{p, r}|{p, q, r}|B",
        "∗|{p, r}|{p}|{p, q}|C",
        "∗|{p, q, r}|{p, r}|{p, q, r}|D",
    ];
    check(&explanation, "The subset construction", &rows);
    check(
        &explanation,
        "Partition refinement",
        &["round|blocks", "0|{A, B} {C, D}", "1|{A} {B} {C} {D}"],
    );
}

#[test]
fn removing_epsilon_keeps_the_states() {
    let explanation = explain(
        "#[explain] struct A = nfa { start p; accept r; p -> p: 'a'; p -> q: eps; q -> q: 'b'; q -> r: eps; r -> r: 'c'; };",
    );
    check(&explanation, "ε-closures", &["state|ε-closure", "p|{p, q, r}", "q|{q, r}", "r|{r}"]);
    check(
        &explanation,
        "Without ε",
        &["|state|a|b|c", "→ ∗|p|{p}|{q}|{r}", "∗|q|∅|{q}|{r}", "∗|r|∅|∅|{r}"],
    );
}

#[test]
fn the_rounds_of_refinement() {
    let explanation = explain(
        "#[explain] struct A = table { 'a' 'b'; -> 0 1 2; 1 3 4; 2 3 5; * 3 4 1; * 4 5 4; * 5 4 5; };",
    );
    check(
        &explanation,
        "Partition refinement",
        &["round|blocks", "0|{0, 1, 2} {3, 4, 5}", "1|{0} {1, 2} {3} {4, 5}"],
    );
    check(
        &explanation,
        "The minimal DFA",
        &["|state|a|b|block", "→|1|2|2|{0}", "|2|3|4|{1, 2}", "∗|3|4|2|{3}", "∗|4|4|4|{4, 5}"],
    );
}

#[test]
fn a_large_automaton_gets_a_summary_that_says_so() {
    let source = "#[explain] struct A = any* 'a' any{9};";
    let docs = docs(source);
    assert!(
        docs.contains("the first 40 of 1024 rows")
            && docs.contains("more than 256 subsets")
            && docs.len() < 60_000
    );
    assert!(explain(source).mermaid.contains("100 of 1024 states"));
}

#[test]
fn symbols_stay_text() {
    let source = r#"#[explain] struct A = '<' '&' '"' '|' '`' '\\' '\n' '\0' '\u{202E}';"#;
    let (explanation, docs) = (explain(source), docs(source));
    let header =
        "| &#92;x00 | &#92;n | &#34; | &#38; | &#60; | &#92; | &#96; | &#124; | &#92;u{202e} |";
    assert!(docs.contains(header), "{docs}");
    for label in
        [r#""<""#, r#""&amp;""#, r#""\"""#, r#""|""#, r#""`""#, r#""\\""#, r#""\\n""#, r#""\\x00""#]
    {
        assert!(
            explanation.dot.contains(&format!("[label={label}]")),
            "{label} in {}",
            explanation.dot
        );
    }
    for code in ["#60;", "#38;", "#34;", "#124;", "#96;", "#92;", "#92;n", "#92;x00"] {
        assert!(
            explanation.mermaid.contains(&format!("|\"{code}\"|")),
            "{code} in {}",
            explanation.mermaid
        );
        assert_eq!(docs.contains(&format!(">&{code}</text>")), cfg!(feature = "diagrams"));
    }
    assert!(!docs.contains(['\0', '\u{202E}']));
}

/// An image has no text around it to take its colour from, so it gets a background.
#[test]
#[cfg(feature = "diagrams")]
fn the_diagram_in_the_readme_is_current() {
    let svg = explain(SECOND_LAST).sections.pop().unwrap().drawing.unwrap();
    let svg =
        svg.replacen("style=\"", "style=\"background:white;color:black;", 1).replace("><", ">\n<");
    super::check_file("../docs/second_last.svg", &(svg + "\n"));
}
