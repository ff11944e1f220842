//! Searches, run straight from their expansions.

mod agree;
mod load;
mod moves;

use fa_oracle::Rng;

use super::plan;

/// Runs a check on many seeds, of which most must come to a searcher. `FA_SEEDS` asks for more.
fn on_many_seeds(check: fn(&mut Rng) -> Option<String>) {
    on_seeds(200, check);
}

fn on_seeds(seeds: u64, check: fn(&mut Rng) -> Option<String>) {
    let seeds = std::env::var("FA_SEEDS").map_or(seeds, |seeds| seeds.parse().unwrap());
    let checked = (0..seeds).filter_map(|seed| check(&mut Rng::with_seed(seed))).count();
    assert!(checked as u64 > seeds * 2 / 3, "only {checked} of {seeds} were checked");
}

#[test]
fn the_first_match_in_text_is_that_of_the_regex_crate() {
    on_many_seeds(agree::first_in_text);
}

#[test]
fn the_first_match_in_bytes_is_that_of_the_regex_crate() {
    on_many_seeds(agree::first_in_bytes);
}

#[test]
fn matches_that_depend_on_text_far_ahead_are_those_of_the_regex_crate() {
    on_seeds(4, agree::first_far_ahead);
}

#[test]
fn the_longest_match_is_that_of_the_oracle() {
    on_many_seeds(agree::longest);
}

#[test]
fn operators_and_guards_match_as_the_oracle_says() {
    on_many_seeds(agree::operators);
}

/// The parts of the searcher for `pattern`.
fn summary(pattern: &str) -> String {
    let source = format!("#[allow(fa::nfa_fallback)] #[search(first)] struct A = re({pattern:?});");
    let plan = plan(&source);
    let search = plan.search().unwrap();
    search.summary()
}

/// The same without their sizes.
fn parts(pattern: &str) -> Vec<String> {
    summary(pattern).split(", ").map(|part| part.split(" of ").next().unwrap().to_owned()).collect()
}

#[test]
fn a_search_has_only_the_parts_that_it_can_need() {
    assert_eq!(parts("Holmes"), ["filter", "forward DFA"]);
    assert_eq!(parts(r"\w+"), ["forward DFA"]);
    assert_eq!(parts("[a-z]{3}[0-9]"), ["filter", "forward DFA", "backward DFA"]);
    assert_eq!(parts("^a+"), ["forward DFA"]);
    assert_eq!(parts("a+$"), ["backward DFA"]);
    assert_eq!(parts("^a+$"), ["the whole input"]);
    assert_eq!(parts("Q+[0-9]|Q"), ["filter", "forward DFA", "simulation"]);
    assert_eq!(parts("Q.{20}Q"), ["filter", "partial forward DFA", "anchored DFA"]);
    assert_eq!(
        parts("Q.{0,50}Q.{50}"),
        ["filter", "partial forward DFA", "bytecode", "simulation"]
    );
}

#[test]
fn copies_that_cannot_win_are_left_out_of_a_dfa() {
    let parts = parts("(?:[a-z]{1,10} ?){1,30}[.!?]");
    assert!(parts.contains(&"anchored DFA".to_owned()), "{parts:?}");
}

#[test]
fn few_live_sets_make_a_dfa() {
    assert!(summary("[a-z]{1,300}!|a").ends_with("live sets"));
    assert!(summary("[ab]{300}a[ab]*c|b").ends_with("positions"));
}
