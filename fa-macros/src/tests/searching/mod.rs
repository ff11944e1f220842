//! Searches, run straight from their expansions.

mod agree;
mod host;

use fa_oracle::Rng;
use fa_plan::Role;
use fa_plan::search::{Search, Searcher};

use super::{load, plan};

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
fn long_runs_match_as_in_the_regex_crate() {
    on_seeds(40, agree::long_runs);
}

/// Each has characters that the shared categories do not tell, or more columns than a byte can number.
#[test]
fn every_character_has_its_column() {
    let many = (0..300).map(|index| format!(r"\u{{{:x}}}\u{{{0:x}}}?", 0x3F0 + 7 * index));
    let many = Vec::from_iter(many).join("|") + r"|\d+";
    let all = (0..0x3400).chain((0x3400..=0x10_FFFF).step_by(61)).filter_map(char::from_u32);
    let text: String = all.collect();
    for pattern in
        [r"(?i)[\w--[kж]]+|\s", r"\p{Han}+|\p{Lu}|[ё-ѝ\u{10400}-\u{10500}]+", r"[^é\pS]+", &many]
    {
        let searcher = load::searcher(&planned(pattern));
        let expected = Vec::from_iter(
            regex::Regex::new(pattern).unwrap().find_iter(&text).map(|found| found.range()),
        );
        assert!(host::search(searcher, text.as_bytes()).0 == expected, "{pattern:.40}");
    }
}

#[test]
fn operators_and_guards_match_as_the_oracle_says() {
    on_many_seeds(agree::operators);
}

fn planned(pattern: &str) -> Box<Searcher> {
    match plan(&format!("#[search(first)] struct A = re({pattern:?});")).role {
        Role::Recognizer { search: Some(Search::Searcher(searcher)), .. } => searcher,
        _ => panic!("`{pattern}` has no searcher"),
    }
}

/// The parts of the searcher for `pattern`, without their sizes.
fn parts(pattern: &str) -> Vec<String> {
    let summary = planned(pattern).summary();
    summary.split(", ").map(|part| part.split(" of ").next().unwrap().to_owned()).collect()
}

#[test]
fn a_search_has_only_the_parts_that_are_worth_having() {
    assert_eq!(parts("Holmes"), ["filter", "bytecode"]);
    assert_eq!(parts(r"\w+"), ["forward DFA", "bytecode"]);
    assert_eq!(parts("[a-z]{3}[0-9]"), ["filter", "forward DFA", "backward DFA", "bytecode"]);
    assert_eq!(parts("^a+"), ["forward DFA", "bytecode"]);
    assert_eq!(parts("a+$"), ["backward DFA", "bytecode"]);
    assert_eq!(parts("^.{0,200}Holmes"), ["filter", "bytecode"]);
    // The dot is in a loop that has several ways in.
    assert_eq!(parts(r"(?:(?:[a-z]-?){0,9}[a-z]\.)+[a-z]")[0], "filter");
    assert_eq!(parts("e.{20}e"), ["filter", "partial forward DFA", "bytecode"]);
}
