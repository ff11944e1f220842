//! Writes out the patterns that are too many or too long to write by hand.

#[allow(dead_code, reason = "the tests use the rest")]
mod patterns;

use std::path::Path;

fn main() {
    let random = patterns::random();
    let (text, bytes): (Vec<_>, Vec<_>) =
        random.into_iter().map(|case| (case.for_text, case.for_bytes)).unzip();
    let [agents, secrets, logs, rebar] =
        [patterns::agents, patterns::secrets, patterns::logs, patterns::rebar]
            .map(|rows| Vec::from_iter(rows().iter().map(patterns::pattern)));
    let wide = [100, 300].map(|groups| "(?:([a-y]+)|z),".repeat(groups));
    let long = [2048, 2100].map(|len| Vec::from_iter((0..len).map(|index| format!("<{index}>"))));
    let long = if patterns::IS_THOROUGH { &long[..] } else { &[long[0][..130].to_vec()] };
    let code = [
        list("RANDOM_TEXT", "Regex", &text),
        list("RANDOM_BYTES", "bytes::Regex", &bytes),
        list("RANDOM_TEXT_SETS", "RegexSet", text.chunks(patterns::SET)),
        list("RANDOM_BYTES_SETS", "bytes::RegexSet", bytes.chunks(patterns::SET)),
        list("AGENTS", "Regex", &agents),
        list("AGENTS_SET", "RegexSet", [some(&agents)]),
        list("SECRETS", "Regex", &secrets),
        list("SECRETS_SET", "RegexSet", [some(&secrets)]),
        list("LOGS", "Regex", &logs),
        list("REBAR", "bytes::Regex", &rebar),
        list("MANY_GROUPS", "Regex", &wide),
        list("LONG_SETS", "RegexSet", long),
    ];
    let path = Path::new(&std::env::var("OUT_DIR").unwrap()).join("compiled.rs");
    std::fs::write(path, code.concat()).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

/// The patterns of a list that are also compiled as a set.
fn some(patterns: &[String]) -> Vec<&String> {
    patterns.iter().step_by(if patterns::IS_THOROUGH { 4 } else { 1 }).collect()
}

/// A static with a `kind` for each item, which is a pattern or a list of them.
fn list(name: &str, kind: &str, items: impl IntoIterator<Item: std::fmt::Debug>) -> String {
    let call = |item| {
        let item = format!("{item:?}");
        let arguments = if item.starts_with('[') { item } else { format!("({item})") };
        format!("fa::re::{kind}!{arguments},\n")
    };
    let calls: String = items.into_iter().map(call).collect();
    format!("pub static {name}: &[fa::re::{kind}] = &[\n{calls}];\n")
}
