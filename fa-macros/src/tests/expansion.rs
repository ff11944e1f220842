//! The tokens that come out.

use fa_core::__private::analysis::START;
use fa_plan::Engine;
use fa_plan::dfa::{Dfa, Step};

use super::{check_file, expand, plan};

#[test]
fn a_small_expansion_is_readable() {
    let expansion = expand(
        "alphabet '0' | '1';
         /// The second symbol from the right is 1.
         #[engine(match)]
         pub struct SecondLast = nfa { start p; accept r; p -> p: any; p -> q: '1'; q -> r: any; };",
    );
    check_file(
        "src/tests/second_last.expanded",
        &prettyplease::unparse(&syn::parse2(expansion).unwrap()),
    );
}

#[test]
fn claims_and_names_leave_no_code() {
    assert!(expand("let a = 'a'+; assert a <= any*;").is_empty());
}

#[test]
fn only_a_search_pays_for_searching() {
    let [plain, searching] = ["", "#[search]"]
        .map(|attribute| expand(&format!("{attribute} struct A = re(\"a+b\");")).to_string());
    assert!(
        ["Matches", "Searches", "__SEARCH"]
            .iter()
            .all(|word| searching.contains(word) && !plain.contains(word))
    );
}

#[test]
fn an_explicit_match_calls_no_kernel() {
    let expansion = expand(
        r#"#[engine(match)] #[search] struct A = re("\\w+@"); #[engine(match)] enum B { C = 'c'+ }"#,
    );
    let expansion = expansion.to_string();
    let statics = expansion.split(" static __").skip(1).filter_map(|rest| rest.split(' ').next());
    assert!(statics.eq(["SEARCH"]), "a search still needs its data");
    assert!(!expansion.contains("Prefilter") && !expansion.contains("Trie"));
}

#[test]
fn a_table_that_a_small_target_cannot_hold_is_an_error_there() {
    let is_guarded = |count: usize| {
        let expansion =
            expand(&format!("alphabet E {{ A, B }}; struct S = any* A any{{{count}}};"));
        expansion.to_string().contains("target_pointer_width = \"16\"")
    };
    assert_eq!([is_guarded(11), is_guarded(12)], [false, true]);
}

/// The random cases of the oracle, which its own tests compile and run.
fn random_cases() -> Vec<String> {
    let source = |case: fa_oracle::Case, attributes: &str| {
        format!(
            "{} {attributes} struct A = {};",
            case.alphabet.declaration(),
            case.expr.source(&case.alphabet)
        )
    };
    let expressions =
        fa_oracle::expressions().into_iter().map(|case| source(case, "#[search] #[explain]"));
    expressions.chain(fa_oracle::machines().into_iter().map(|case| source(case, ""))).collect()
}

/// Every `HashMap` has a new random order, also within one process.
#[test]
fn expansions_are_the_same_every_time_and_safe() {
    let others = [
        "#[explain] enum T { A = re(\"\\\\w+\"), B = '-' }",
        "#[engine(nfa)] struct A = re(\"(ab|c{1,70})+d\");",
        "let aa = 'a'; let ab = 'b'; struct C = ac;",
    ];
    for source in random_cases().iter().map(String::as_str).chain(others) {
        let first = expand(source).to_string();
        assert!(first == expand(source).to_string() && !first.contains("unsafe"), "{source}");
    }
}

#[test]
fn the_random_cases_reach_every_kernel() {
    let all: String =
        random_cases().iter().map(|source| expand(source).to_string().replace(' ', "")).collect();
    let kernels = "Shift< Shuffle<16> Wide< Table<1> Table<2> ,128> ,512> pairings:1 pairings:2 pairings:3 Skip< Suffix< Decode<__fa::Shift \
                   Decode<__fa::Table Fixed< fits&&__ACCEPTING fits&&match Form<0, Form<3, ..=usize::MAX Paths< stream::scan stream::laps stream::shift::<63> \
                   IS_FOR_ASCII:bool=true uncovered:0| REACH:usize=63 REACH:usize=511 ==!0 =__inside Filter::Bits Filter::Buckets Filter::Span";
    let missing: Vec<&str> =
        kernels.split_whitespace().filter(|kernel| !all.contains(kernel)).collect();
    assert_eq!(missing, [""; 0]);
}

#[test]
fn the_fast_constructions_agree_with_the_naive_ones() {
    let rng = &mut fa_oracle::Rng::with_seed(1);
    let (alphabet, words) = (fa_oracle::Alphabet::letters(3), fa_oracle::words(3, 4));
    for _ in 0..500 {
        let expr = fa_oracle::random_expr(rng, 3, 4);
        let source = format!(
            "{} #[engine(match)] struct A = {};",
            alphabet.declaration(),
            expr.source(&alphabet)
        );
        let plan = plan(&source);
        assert_eq!(
            plan.engine().outline().states,
            fa_oracle::Dfa::new(&expr, 3).states(),
            "{source}"
        );
        let Engine::Dfa(Dfa { step: Step::Match(matcher), tags, .. }) = plan.engine() else {
            panic!("{source}")
        };
        let step = |state: usize, &symbol: &usize| {
            let reads = |range: &(u32, u32)| (range.0..=range.1).contains(&(0x61 + symbol as u32));
            Some(
                matcher
                    .rows
                    .get(state - START)?
                    .iter()
                    .find(|arm| arm.ranges.iter().any(reads))?
                    .target,
            )
        };
        for word in &words {
            let accepted = word
                .iter()
                .try_fold(START, step)
                .is_some_and(|end| plan.engine().outline().states > 0 && tags.accepts(end));
            assert_eq!(accepted, expr.matches(word, 3), "{word:?} in {source}");
        }
    }
}
