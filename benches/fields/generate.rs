//! Writes out the patterns of the corpora that have groups, as input for the macros beside this file.

use std::path::Path;

use serde_json::Value;

/// Of the patterns for user agents, one in so many is taken unless `FA_AGENTS` says otherwise. All
/// of them take minutes to build.
const AGENTS_STEP: usize = 12;

/// The fields for the groups of `pattern`, if it has any.
fn fields(pattern: &str) -> Option<String> {
    let groups = regex_syntax::parse(pattern).unwrap().properties().explicit_captures_len();
    let fields: Vec<_> = (0..groups).map(|group| format!("g{group}")).collect();
    (groups > 0).then(|| format!("[{}]", fields.join(", ")))
}

/// The values in a file of the corpora. Without those there are none.
fn values(path: &Path) -> Vec<Value> {
    let lines = std::fs::read_to_string(path).unwrap_or_default();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn rebar(corpora: &Path) -> String {
    let row = |row: &Value| {
        let by_lines = row["model"].as_str()?.strip_suffix("-captures")? == "grep";
        assert!(!row["unicode"].as_bool()? && row["lines"].is_null(), "{row} is of a new kind");
        let (name, pattern) = (row["name"].as_str()?, row["pattern"].as_str()?);
        let haystack = row["haystack"].as_str();
        Some(format!("{name:?}, {by_lines}, {haystack:?}, {pattern:?}, {};\n", fields(pattern)?))
    };
    let rows: String = values(&corpora.join("rebar.jsonl")).iter().filter_map(row).collect();
    format!("rows! {{ {rows} }}")
}

pub fn formats(corpora: &Path) -> String {
    let row = |row: &Value| {
        let (name, pattern) = (row["name"].as_str()?, row["pattern"].as_str()?);
        let lines: Vec<_> = row["lines"].as_array()?.iter().filter_map(Value::as_str).collect();
        Some(format!(
            "parsed!(suite, \"formats\", {name:?}, &{lines:?}, {pattern:?}, {});\n",
            fields(pattern)?
        ))
    };
    let mut rows: String =
        values(&corpora.join("patterns/logs.jsonl")).iter().filter_map(row).collect();
    let grammar = corpora.join("protocols/rfc5424.abnf");
    if grammar.exists() {
        rows += &format!("syslog!(suite, {grammar:?});");
    }
    format!("{{ {rows} }}")
}

pub fn agents(corpora: &Path) -> String {
    println!("cargo::rerun-if-env-changed=FA_AGENTS");
    let step = std::env::var("FA_AGENTS").map_or(AGENTS_STEP, |step| step.parse().unwrap());
    let row = |pattern: &Value| {
        let pattern = pattern.as_str()?;
        Some(format!("{pattern:?}, {};\n", fields(pattern)?))
    };
    let patterns = values(&corpora.join("patterns/agents.jsonl"));
    format!("rows! {{ {} }}", patterns.iter().filter_map(row).step_by(step).collect::<String>())
}
