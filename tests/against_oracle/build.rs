//! Writes the oracle's cases out as invocations of `dfa!`, for the tests to compile. Their
//! expressions reach it as fragments of `macro_rules!`.

mod fragments;

use std::fmt::Write;

use fa_oracle::*;
use fragments::Fragments;

fn main() {
    let engines = ["", "#[engine(match)]", "#[engine(table)]", "#[engine(nfa)]"];
    // Another processor and `forbid-unsafe` change only the kernels, and `machines` are the cases
    // made for those.
    let is_emulated = std::env::var("HOST") != std::env::var("TARGET");
    let is_for_kernels = is_emulated || cfg!(feature = "forbid-unsafe");
    let (expressions, large) = if is_for_kernels { (16, 3) } else { (usize::MAX, usize::MAX) };
    let mut code = list(
        "expressions",
        "Searcher",
        fa_oracle::expressions()
            .iter()
            .take(expressions)
            .map(|case| recognizers(case, &engines, true)),
    );
    code += &list(
        "machines",
        "Subject",
        fa_oracle::machines().iter().map(|case| recognizers(case, &["", engines[3]], false)),
    );
    code += &list(
        "large",
        "Searcher",
        fa_oracle::large()
            .iter()
            .take(large)
            .map(|case| recognizers(case, &["", engines[3]], true)),
    );
    code += &list(
        "lexers",
        "Lexer",
        fa_oracle::lexers().iter().map(|case| lexers(case, &engines[..3])),
    );
    code += &list("modes", "Follow", fa_oracle::modes().iter().take(large).map(modes));
    code += &list("searches", "Searcher", fa_oracle::searches().iter().map(searches));
    std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("cases.rs"), code)
        .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

fn list(name: &str, kind: &str, cases: impl Iterator<Item = String>) -> String {
    let cases: String = cases
        .map(|case| format!("{{ fn case() -> Vec<{kind}> {{ {case} }} case() }},\n"))
        .collect();
    format!(
        "/// For each of the oracle's `{name}`, a type for each engine.\npub fn {name}() -> Vec<Vec<{kind}>> {{ vec![\n{cases}] }}\n"
    )
}

const ALLOW: &str =
    "#![allow(fa::unreachable_state, fa::dead_state, fa::duplicate_edge, fa::empty_language)]";

fn recognizers(case: &Case, engines: &[&str], search: bool) -> String {
    let mut fragments = Fragments::new(&case.alphabet);
    let mut block = format!(
        "{ALLOW} {} let language = {};",
        case.alphabet.declaration(),
        fragments.source(&case.expr)
    );
    let mut values = String::new();
    for (index, engine) in engines.iter().enumerate() {
        let constant = match case.alphabet.kind {
            Kind::Bytes => format!("|input| Some(R{index}.const_accepts(input))"),
            _ => format!("|input| Some(R{index}.const_accepts(std::str::from_utf8(input).ok()?))"),
        };
        let (attribute, kind) = if search { ("#[search]", "Searcher") } else { ("", "Subject") };
        write!(block, "{engine} {attribute} struct R{index} = language;").unwrap();
        write!(values, "{kind}::new(R{index}, {constant}),").unwrap();
    }
    format!("{} vec![{values}]", fragments.invocation(&block))
}

fn searches((pattern, is_first): &(Pattern, bool)) -> String {
    let search = if *is_first { "#[search(first)]" } else { "#[search]" };
    let mut block = format!("{ALLOW} let language = {};", pattern.source());
    let mut values = String::new();
    for (index, engine) in ["", "#[engine(nfa)]"].iter().enumerate() {
        write!(block, "{engine} {search} struct R{index} = language;").unwrap();
        write!(values, "Searcher::new(R{index}, |_| None),").unwrap();
    }
    format!("fa::dfa! {{ {block} }} vec![{values}]")
}

fn lexers(case: &LexerCase, engines: &[&str]) -> String {
    let mut fragments = Fragments::new(&case.alphabet);
    let mut variants = String::new();
    for (index, (expr, skip)) in case.variants.iter().enumerate() {
        write!(
            variants,
            "{} V{index} = {},",
            if *skip { "#[skip]" } else { "" },
            fragments.source(expr)
        )
        .unwrap();
    }
    let enums: String = engines
        .iter()
        .enumerate()
        .map(|(index, engine)| format!("{engine} enum T{index} {{ {variants} }}"))
        .collect();
    let values: String = (0..engines.len()).map(|index| format!("lexer!(T{index}),")).collect();
    let block = format!("{ALLOW} {} {enums}", case.alphabet.declaration());
    format!("{} vec![{values}]", fragments.invocation(&block))
}

fn modes(modes: &[Mode; 2]) -> String {
    let mut block = ALLOW.to_owned();
    let mut values = String::new();
    for (index, engine) in ["", "#[engine(match)]"].iter().enumerate() {
        for (Mode(variants), name) in modes.iter().zip(["A", "B"]) {
            write!(block, "{engine} enum {name}{index} {{").unwrap();
            for (number, (pattern, skip)) in variants.iter().enumerate() {
                let skip = if *skip { "#[skip]" } else { "" };
                write!(block, "{skip} V{number} = {},", pattern.source()).unwrap();
            }
            block += "}";
        }
        write!(values, "follow!(A{index}, B{index}),").unwrap();
    }
    format!("fa::dfa! {{ {block} }} vec![{values}]")
}
