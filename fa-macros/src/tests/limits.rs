//! Input at and past each limit, on a stack that is smaller than that of any macro server.

use fa_oracle::Rng;

use super::{build, expand};
use crate::parse::MAX_NESTING;

fn on_a_small_stack<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new().stack_size(1 << 20).spawn(job).unwrap().join().unwrap()
}

/// Checks that `source` builds, and gives the states of its last type.
#[track_caller]
fn builds(source: String) -> usize {
    let (states, errors) = on_a_small_stack(move || {
        assert!(!expand(&source).is_empty());
        let (plans, errors) = build(&source);
        (plans.last().map(|plan| plan.states), errors)
    });
    assert_eq!(errors, [""; 0]);
    states.unwrap()
}

/// Checks that `source` gives one error, which names a limit and a remedy.
#[track_caller]
fn fails(source: String, expected: &str) {
    let errors = on_a_small_stack(move || build(&source).1);
    assert!(
        errors.len() == 1 && errors[0].contains(expected) && errors[0].contains("help: "),
        "{errors:?}"
    );
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_deepest_nesting() {
    let pattern = format!("re({:?})", nested("(a|", "b", ")", 120));
    for (open, close) in [
        ("('a' | 'b' ^ 'c' & 'c' !", "*)"),
        ("reverse(", ")"),
        ("nfa { start p; accept q; p -> q: ", "; }"),
    ] {
        builds(format!("struct A = {};", nested(open, &pattern, close, MAX_NESTING - 1)));
    }
    let loops = nested("for i in 0..1 {", "p -> p: 'a';", "}", MAX_NESTING - 1);
    assert_eq!(builds(format!("struct A = nfa {{ start p; accept p; {loops} }};")), 1);
    fails(format!("struct A = {};", nested("(", "'a'", ")", 100_000)), "limit of 64");
    assert!(
        build(&format!("struct A = re({:?});", nested("(", "a", ")", 10_000))).1[0]
            .contains("nested")
    );
}

#[test]
fn long_chains() {
    const LEN: usize = 10_000;
    for (operator, states) in [("", LEN + 1), ("|", 2), ("&", 2), ("-", 0), ("^", 0)] {
        assert_eq!(
            builds(format!("struct A = {};", vec!["'a'"; LEN].join(&format!(" {operator} ")))),
            states
        );
    }
    assert_eq!(builds(format!("struct A = {};", vec!["\"ab\""; LEN].join(" & "))), 3);
    assert_eq!(builds(format!("struct A = {} 'a' {};", "!".repeat(LEN), "*".repeat(LEN))), 1);
    assert_eq!(builds(format!("struct A = 'a'{{{}}};", vec!["1"; LEN].join(" * "))), 2);
    let names: String = (0..LEN).map(|index| format!("let a{index} = a{}?;", index + 1)).collect();
    assert_eq!(builds(format!("struct A = nocase(a0); {names} let a{LEN} = 'a';")), 2);
}

fn word_list(count: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let word =
        |_| format!("{:?}", (0..rng.usize(3..12)).map(|_| rng.char('a'..='z')).collect::<String>());
    (0..count).map(word).collect::<Vec<_>>().join(" | ")
}

#[test]
fn large_definitions_that_people_write() {
    let words = word_list(20_000);
    assert!(builds(format!("struct A = {words};")) > 16_384);
    assert!(
        builds(format!("#[max_states(100000)] #[search] #[explain] struct A = nocase({words});"))
            > 16_384
    );
    assert!(builds(format!("struct A = re({:?});", words.replace(['"', ' '], ""))) > 16_384);
    let edges: String = (0..24_002)
        .map(|index| format!("q{} -> q{}: '{}';", index / 2, index % 12_001, index % 2))
        .collect();
    assert_eq!(
        builds(format!("struct A = nfa {{ start q0; accept q0; {edges} }}; assert minimal(A);")),
        12_001
    );
}

#[test]
fn many_classes() {
    let pairs: Vec<String> = ('\u{4E00}'..).take(600).map(|c| format!("\"{c}{c}\"")).collect();
    assert_eq!(builds(format!("#[search] struct A = ({})+;", pairs.join(" | "))), 602);
    let pairs: Vec<String> = ('\u{4E00}'..).take(9000).map(|c| format!("\"{c}{c}\"")).collect();
    fails(format!("struct A = {};", pairs.join(" | ")), "limit of 16 MiB");
}

#[test]
fn growth_by_doubling() {
    let doubling = |step: &str| {
        let names: String = (1..80)
            .map(|index| {
                format!("let a{index} = {};", step.replace('@', &format!("a{}", index - 1)))
            })
            .collect();
        format!("let a0 = \"ab\"; {names} struct A = a79;")
    };
    fails(doubling("@ @"), "limit of 500000 states");
    fails(doubling("@ | @"), "limit of");
    fails("struct A = eps{100000}{100000};".to_owned(), "limit of");
}

#[test]
fn many_types_and_many_errors() {
    fails((0..501).map(|index| format!("struct A{index} = 'a';")).collect(), "limit of 500 types");
    let typos: String =
        (0..3000).map(|index| format!("lte; let name{index} = nome{index};")).collect();
    assert_eq!(build(&typos).1.len(), 100);
}

#[test]
fn the_work_of_a_block() {
    fails("struct A = ('a'?){50000};".to_owned(), "limit of");
    fails(
        (0..400).map(|index| format!("struct A{index} = any* 'a' any{{29}};")).collect(),
        "200000000 steps",
    );
    fails(format!("struct A = re({:?});", r"(?i)\p{Lu}".repeat(3000)), "200000000 steps");
    fails("struct A = nfa { start p; for i in 0..500 { for j in 0..499 { p -> p: 'a'{i} nocase('\\0'..='\\u{10FFFF}'); } } };".to_owned(), "200000000 steps");
}
