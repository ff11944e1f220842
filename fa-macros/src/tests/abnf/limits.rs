//! Grammars at and past each limit, on a small stack.

use fa_parse::MAX_NESTING;

use super::errors;
use crate::tests::limits::on_a_small_stack;

/// Checks that the items build, or else that their one error has the `expected` text in it.
#[track_caller]
fn check(grammar: String, items: &'static str, expected: Option<&str>) {
    let errors = on_a_small_stack(move || errors(&[&grammar], items));
    match expected {
        None => assert_eq!(errors, [""; 0]),
        Some(text) => assert!(errors.len() == 1 && errors[0].contains(text), "{errors:?}"),
    }
}

/// Rules from `r0` on that each name the next, for which `rule` has a `#`.
fn chain(len: usize, rule: &str, last: &str) -> String {
    let line = |index| format!("r{index} = {}\n", rule.replace('#', &format!("r{}", index + 1)));
    (0..len).map(line).collect::<String>() + &format!("r{len} = {last}")
}

#[test]
fn deep_brackets() {
    let nested =
        |depth| format!("a = {}b{}\nb = SP", "1*[CR / LF ".repeat(depth), "]".repeat(depth));
    check(nested(MAX_NESTING), "assert accepts(a, \"\");", None);
    check(nested(MAX_NESTING + 1), "", Some("brackets nest past the limit of 64"));
    check(format!("a = {}", "(".repeat(100_000)), "", Some("brackets nest past the limit of 64"));
}

#[test]
fn long_chains_of_rules() {
    check(chain(5000, "%x31 #", "%x32"), "assert states(r0) == 5002;", None);
    let cycle = "r0 -> r1 -> r2 -> r3 -> r4 -> r5 -> r6 -> r7 -> ... -> r0";
    check(chain(5000, "#", "r0"), "struct A = r0;", Some(cycle));
    check("a = SP\n".to_owned() + &"a =/ CR\n".repeat(5000), "assert count(a) == 2;", None);
}

#[test]
fn rules_that_unfold_exponentially() {
    // Each has a small DFA, which stands in for it.
    check(chain(60, "# / 1*# %x31", "%x32"), "struct A = r0; assert accepts(A, \"2211\");", None);
    check(chain(60, "# #", "%x32"), "struct A = r0;", Some("passes the limit"));
}

#[test]
fn huge_counts() {
    let grammar = || format!("a = {}SP\nb = SP", "9".repeat(60));
    check(grammar(), "struct B = b;", None);
    check(grammar(), "struct A = a;", Some("a.abnf:1:5: this count passes the limit of 100000"));
    check("a = 9999(9999(9999SP))".to_owned(), "struct A = a;", Some("passes the limit"));
}
