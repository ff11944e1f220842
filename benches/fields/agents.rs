//! Patterns of uap-core, each searched for in the user agents of its tests that it matches.

// Without the corpora there are no rows.
#![allow(dead_code, unused_imports, unused_macros, unused_variables)]

use fa_benches::corpora;
use fa_benches::suite::{Amount, Suite};
use regex::bytes::Regex;

use crate::groups::{by_fa, by_regex, weight};

fn row(suite: &mut Suite, agents: &str, pattern: &'static str, weigh: fn(&str) -> usize) {
    let regex = Regex::new(pattern).unwrap();
    let lines: Vec<&str> = agents.lines().filter(|line| regex.is_match(line.as_bytes())).collect();
    if !lines.is_empty() {
        let contenders = vec![("fa", by_fa(&lines, weigh)), ("regex", by_regex(&lines, &regex))];
        suite.compare("agents", pattern, Amount::Inputs(lines.len()), contenders);
    }
}

macro_rules! rows {
    ($($pattern:literal, [$($group:ident),*];)*) => {
        pub fn run(suite: &mut Suite) {
            let agents = std::fs::read_to_string(corpora::folder().join("text/agents.txt")).unwrap_or_default();
            $({
                fa::dfa! {
                    #[search(first)]
                    struct Groups($(#[doc = stringify!($group)] Option<core::ops::Range<usize>>),*) = re($pattern);
                }
                row(suite, &agents, $pattern, |line| {
                    let (Groups($($group),*), _) = Groups::find(line).unwrap();
                    0 $(+ weight($group))*
                });
            })*
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/agents.rs"));
