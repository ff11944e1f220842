//! The patterns that are made at random or read from the corpora. The build script writes them out as
//! macros, and the tests find haystacks for them.

use std::path::PathBuf;

use fa_oracle::{Features, Grouped, Pattern, Rng, random_regex};
use serde_json::Value;

/// Whether to take all patterns, which is too slow for every run.
pub const IS_THOROUGH: bool = option_env!("FA_THOROUGH").is_some();

/// How many random patterns go into one set.
pub const SET: usize = 10;

pub struct Random {
    /// What haystacks are made from.
    pub shape: Pattern,
    pub for_text: String,
    /// The same, but every other one has a part without Unicode.
    pub for_bytes: String,
}

pub fn random() -> Vec<Random> {
    let rng = &mut Rng::with_seed(22);
    let one = |index: usize| {
        let features = Features { looks: index % 3 != 0, lazy: true };
        let parts =
            [1 + index % 5 / 2, index % 7 / 4].map(|depth| random_regex(rng, features, depth));
        let [a, b] = parts.each_ref().map(|part| match rng.usize(..4) {
            0 => format!("(?:{})", part.regex()),
            groups => Grouped::new(part, groups, rng).regex(),
        });
        let (shape, for_text, for_bytes) = match index % 4 {
            0 => (parts[0].clone(), a.clone(), a),
            1 => (Pattern::Concat(parts.into()), format!("{a}{b}"), format!("(?-u:{a}){b}")),
            2 => (Pattern::Concat(parts.into()), format!("{a}{b}"), format!("{a}{b}")),
            _ => (Pattern::Union(parts.into()), format!("{a}|{b}"), format!("{a}|(?-u:{b})")),
        };
        Random { shape, for_text, for_bytes }
    };
    (0..if IS_THOROUGH { 400 } else { 40 }).map(one).collect()
}

/// The path of a file of the corpora, if there are any.
pub fn corpus(file: &str) -> Option<PathBuf> {
    option_env!("FA_CORPORA").map(|folder| PathBuf::from(folder).join(file))
}

/// The values in a file of the corpora: all of them, or one in `step`.
pub fn rows(file: &str, step: usize) -> Vec<Value> {
    let lines =
        corpus(file).map_or_else(String::new, |path| std::fs::read_to_string(path).unwrap());
    let rows = lines.lines().map(|line| serde_json::from_str(line).unwrap());
    rows.step_by(if IS_THOROUGH { 1 } else { step }).collect()
}

pub fn agents() -> Vec<Value> {
    rows("patterns/agents.jsonl", 60)
}

pub fn secrets() -> Vec<Value> {
    rows("patterns/secrets.jsonl", 56)
}

pub fn logs() -> Vec<Value> {
    rows("patterns/logs.jsonl", 4)
}

pub fn rebar() -> Vec<Value> {
    rows("rebar.jsonl", 12)
}

/// The pattern in a row of any of those files.
pub fn pattern(row: &Value) -> String {
    let flags = if row["unicode"] == false { "(?-u)" } else { "" };
    format!("{flags}{}", row.as_str().or(row["pattern"].as_str()).unwrap())
}
