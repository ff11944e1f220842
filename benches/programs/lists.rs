//! The lists of patterns, each with the lines that it searches.

use std::path::Path;

use fa_benches::{corpora, own_source};

pub const NAMES: [&str; 3] = ["agents", "secrets", "everyday"];

pub struct List {
    pub patterns: Vec<String>,
    pub text: String,
}

/// The list of that name, unless it needs the corpora and there are none.
pub fn load(name: &str) -> Option<List> {
    let (patterns, text) = match name {
        "agents" => (patterns(name)?, sample(&corpus("text/agents.txt")?, usize::MAX)),
        "secrets" => (patterns(name)?, sample(&own_source::read(), 150_000)),
        _ => (include_str!("everyday.txt").lines().map(String::from).collect(), mixed_text()),
    };
    Some(List { patterns, text })
}

fn corpus(path: &str) -> Option<String> {
    std::fs::read_to_string(corpora::folder().join(path)).ok()
}

fn patterns(name: &str) -> Option<Vec<String>> {
    let lines = corpus(&format!("patterns/{name}.jsonl"))?;
    Some(lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

/// Markdown and Rust of this project, and from the corpora a log, subtitles, JSON and user agents.
fn mixed_text() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = ["README.md", "docs/language.md", "docs/fields.md", "docs/tutorial.md"];
    let markdown = pages.map(|page| std::fs::read_to_string(root.join(page)).unwrap()).concat();
    let outside = [
        "text/unstructured-to-json.log",
        "text/en-sampled.txt",
        "json/citm_catalog.json",
        "text/agents.txt",
    ];
    let texts =
        [markdown, own_source::read()].into_iter().chain(outside.into_iter().flat_map(corpus));
    texts.map(|text| sample(&text, 30_000)).collect()
}

/// About `bytes` of lines, from all over `text`. They are ASCII, since `\w` and its like mean no more
/// in regex-lite, whose answers have to agree too.
fn sample(text: &str, bytes: usize) -> String {
    let lines = text.lines().filter(|line| line.is_ascii());
    lines.step_by(text.len().div_ceil(bytes)).flat_map(|line| [line, "\n"]).collect()
}
