//! Input at and past each limit, on a stack that is smaller than that of any macro server.

use std::collections::{HashMap, HashSet};

use fa_oracle::Rng;
use fa_parse::MAX_NESTING;

use super::{build, expand};

pub(super) fn on_a_small_stack<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new().stack_size(1 << 20).spawn(job).unwrap().join().unwrap()
}

/// What the expansion says of its last type.
struct Built {
    states: usize,
    is_table: bool,
}

/// Checks that `source` expands without an error.
#[track_caller]
fn built(source: String) -> Built {
    let expansion = on_a_small_stack(move || expand(&source).to_string());
    // Diagnostics are in braces. An error in parentheses is only for targets that are too small.
    if let Some((_, error)) = expansion.split_once("compile_error ! {") {
        panic!("{error:.400}");
    }
    let constant = |name: &str| {
        let (_, declaration) = expansion.rsplit_once(&format!("const {name} :")).unwrap();
        declaration.split(['=', ';']).nth(1).unwrap().trim()
    };
    Built {
        states: constant("STATES").parse().unwrap(),
        is_table: constant("ENGINE").ends_with("Table"),
    }
}

/// Checks that `source` builds, and gives the states of its last type.
#[track_caller]
fn builds(source: String) -> usize {
    built(source).states
}

/// Checks that `source` builds as a table, and gives its states.
#[track_caller]
fn table(source: String) -> usize {
    let Built { states, is_table } = built(source);
    assert!(is_table, "an NFA of {states} states is simulated");
    states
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

fn words(count: usize, seed: u64) -> Vec<String> {
    let rng = &mut Rng::with_seed(seed);
    (0..count).map(|_| (0..rng.usize(3..12)).map(|_| rng.char('a'..='z')).collect()).collect()
}

fn union(words: &[String]) -> String {
    words.iter().map(|word| format!("{word:?}")).collect::<Vec<_>>().join(" | ")
}

#[test]
fn long_lists_of_words() {
    let words = words(20_000, 1);
    assert!(table(format!("#[search] #[explain] struct A = nocase({});", union(&words))) > 16_384);
    let some = &words[..4000];
    assert_eq!(
        table(format!("struct A = re({:?});", some.join("|"))),
        table(format!("struct A = {};", union(some)))
    );
}

/// The states of the minimal DFA for the texts without any of `words`. Each stands for the starts
/// of words that can be finished by the same endings.
fn states_without(words: &[String]) -> usize {
    let all: HashSet<&str> = words.iter().map(String::as_str).collect();
    let suffixes =
        |text: &str| (0..=text.len()).map(|at| text[at..].to_owned()).collect::<Vec<_>>();
    let prefixes = |text: &str| (0..text.len()).map(|at| text[..at].to_owned()).collect::<Vec<_>>();
    let is_clean = |text: &str| {
        (0..=text.len()).all(|end| suffixes(&text[..end]).iter().all(|part| !all.contains(&**part)))
    };
    let mut endings: HashMap<String, Vec<&str>> = HashMap::new();
    for word in
        words.iter().filter(|word| is_clean(&word[1..]) && is_clean(&word[..word.len() - 1]))
    {
        for prefix in prefixes(word) {
            let ending = &word[prefix.len()..];
            endings.entry(prefix).or_default().push(ending);
        }
    }
    let name = |prefix: &String| {
        let begun = suffixes(prefix).into_iter().filter(|suffix| !suffix.is_empty());
        let mut ways: Vec<&str> =
            begun.filter_map(|s| endings.get(&s)).flatten().copied().collect();
        ways.sort_unstable();
        // An ending that extends another makes no difference.
        ways.dedup_by(|longer, shorter| longer.starts_with(*shorter));
        ways
    };
    endings.keys().map(name).collect::<HashSet<_>>().len()
}

#[test]
fn contains_of_a_long_list_however_it_is_written() {
    let words = words(1500, 2);
    let list = union(&words);
    let each: Vec<String> = words.iter().map(|word| format!("contains({word:?})")).collect();
    let states = states_without(&words);
    for language in [
        format!("!contains({list})"),
        format!("!nocase(any* ({list}) any*)"),
        format!("re(\".*\") - re(\".*({}).*\")", words.join("|")),
        format!("!({})", each.join(" | ")),
    ] {
        assert_eq!(table(format!("struct A = {language};")), states, "{language:.40}");
    }
    assert!(table(format!("struct A = any* ({list});")) > states);
}

#[test]
fn claims_on_contains_of_a_long_list() {
    let words = words(3000, 3);
    let (first, second) = words.split_at(1500);
    let source = format!(
        "let first = {}; let second = {}; struct A = !contains(first | second);
         assert contains(first | second) == contains(first) | contains(second);
         assert A < !contains(first);",
        union(first),
        union(second)
    );
    assert_eq!(table(source), states_without(&words));
}

#[test]
fn an_intersection_of_contains_of_long_lists() {
    let lists = [4, 5, 6].map(|seed| format!("contains({})", union(&words(300, seed))));
    assert!(table(format!("struct A = {};", lists.join(" & "))) > 16_384);
}

#[test]
fn a_long_list_beside_a_blow_up_is_still_simulated() {
    let list = union(&words(1500, 7));
    assert!(!built(format!("struct A = any* 'a' any{{29}} - contains({list});")).is_table);
    let [first, second] = [8, 9].map(|seed| union(&words(500, seed)));
    let both = format!("struct A = contains(({first}) 'a'..='z'{{10}} 'a') & contains({second});");
    assert!(!built(both).is_table);
}

#[test]
fn bounds_on_the_length_that_multiply_the_states() {
    let required = ["'a'..='z'", "'A'..='Z'", "'0'..='9'", "'!'..='/'", "' '"]
        .map(|class| format!("contains({class})"))
        .join(" & ");
    let common = r#"contains(nocase("password" | "qwerty" | "12345"))"#;
    assert_eq!(table(format!("struct A = (any{{8,256}} & {required}) - {common};")), 95_008);
    let label = r#"re("[a-z0-9]([a-z0-9-]{0,125}[a-z0-9])?")"#;
    assert_eq!(table(format!("struct A = {label} ('.' {label})* & any{{1,512}};")), 97_528);
}

#[test]
fn a_large_written_automaton() {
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
    fails(format!("struct A = re({:?});", r"(?i)\p{Lu}".repeat(3000)), "200000000 steps");
    fails("struct A = nfa { start p; for i in 0..500 { for j in 0..499 { p -> p: 'a'{i} nocase('\\0'..='\\u{10FFFF}'); } } };".to_owned(), "200000000 steps");
}

#[test]
fn attempts_at_dfas_leave_the_work_for_simulations() {
    let large = ["any* 'a' any{29}", "!(any* 'a' any{29})", "(any* 'a' any{29} - 'b') 'c'"];
    let types: String =
        (0..300).map(|index| format!("struct A{index} = {};", large[index % 3])).collect();
    let last = "#[deny(fa::nfa_fallback)] struct Late = any* 'a' any{12};";
    let (plans, errors) =
        build(&format!("{types} {last} struct Small = 'a'+; enum T {{ A = Late }}"));
    let engines: Vec<_> = plans.iter().map(|plan| plan.engine().name()).collect();
    assert_eq!(engines, [&["nfa"; 301][..], &["match", "table"]].concat());
    let [warning] = &errors[..] else { panic!("{errors:?}") };
    assert!(warning.contains("the DFAs of this block") && warning.contains("split the block"));
    assert_eq!(table(last.to_owned()), 8192);
}
