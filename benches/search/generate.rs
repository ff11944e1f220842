//! The build script. It writes out the patterns that are read from outside or made at random,
//! since fa needs them while it compiles.

#[path = "../common/corpora.rs"]
mod corpora;
#[path = "../fields/generate.rs"]
mod fields;

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;

fn main() {
    let rebar = corpora::folder().join("rebar.jsonl");
    println!("cargo::rerun-if-env-changed=FA_CORPORA");
    println!("cargo::rerun-if-changed=search/generate.rs");
    let rows = std::fs::read_to_string(&rebar).unwrap_or_default();
    if !rows.is_empty() {
        println!("cargo::rerun-if-changed={}", rebar.display());
    }
    let write = |name: &str, code: String| {
        std::fs::write(Path::new(&std::env::var("OUT_DIR").unwrap()).join(name), code).unwrap();
    };
    write("rebar.rs", format!("rows! {{ {} }}", rows.lines().filter_map(row).collect::<String>()));
    write("rebar_captures.rs", fields::rebar(&corpora::folder()));
    write("formats.rs", fields::formats(&corpora::folder()));
    write("agents.rs", fields::agents(&corpora::folder()));
    write("lists.rs", lists());
}

/// A row of rebar as input for `rows!`, unless it takes groups.
fn row(line: &str) -> Option<String> {
    let row: serde_json::Value = serde_json::from_str(line).unwrap();
    let model = match row["model"].as_str()? {
        "count" | "count-spans" => "Matches",
        "grep" => "Lines",
        _ => return None,
    };
    let input = match (row["text"].as_str(), row["haystack"].as_str()) {
        (Some(text), _) => format!("Text({text:?})"),
        (_, Some(file)) => format!("File({file:?}, {:?})", row["lines"].as_u64()),
        _ => "Source".to_owned(),
    };
    let kind = if row["unicode"].as_bool()? { "text" } else { "bytes" };
    Some(format!(
        "{:?}, {model}, Input::{input}, {kind}, {:?};\n",
        row["name"].as_str()?,
        row["pattern"].as_str()?
    ))
}

/// Words in which the letters are about as frequent as in English.
fn words(count: usize, lengths: std::ops::Range<usize>, rng: &mut Rng) -> Vec<String> {
    let letters = b"eeeeeeeetttttttaaaaaaoooooiiiiinnnnnssssshhhhrrrrdddlllccuummwwffggyyppbvkjxqz";
    let letter = |rng: &mut Rng| char::from(letters[rng.usize(..letters.len())]);
    (0..count).map(|_| (0..rng.usize(lengths.clone())).map(|_| letter(rng)).collect()).collect()
}

/// A macro that gives `matches!` the patterns with long lists in them.
fn lists() -> String {
    let rng = &mut Rng::with_seed(1);
    let mut domains = words(1400, 2..11, rng);
    domains.extend(["com", "org", "net", "rs", "cc"].map(String::from));
    domains.sort_by_key(|domain| std::cmp::Reverse(domain.len()));
    let label = "(?:[a-z0-9]-?){0,62}[a-z0-9]";
    let url = format!(
        r"(?i-u:(?:https?://)?(?:[a-z0-9%.]+:[a-z0-9%]+@)?(?:{label}\.)+(?:{})(?::\d{{2,5}})?(?:/[!-~]*)?)",
        domains.join("|")
    );
    let dictionary = words(2600, 4..12, rng).join("|");
    let mut code = String::from("macro_rules! with_lists { ($suite:ident, $texts:ident) => {");
    for (text, name, pattern) in [
        ("english", "English, 2,600 words of 4 to 11 letters", &dictionary),
        ("english", "English, URLs with 1,400 domains", &url),
        ("log", "log, URLs with 1,400 domains", &url),
    ] {
        write!(code, "matches_of! {{ $suite, &$texts.{text}; {name:?} {pattern:?} }}").unwrap();
    }
    code + "} }"
}
