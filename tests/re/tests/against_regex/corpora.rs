//! Patterns that people wrote, from the folder that `FA_CORPORA` names while this is built.

use fa_oracle::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::compiled::{AGENTS, AGENTS_SET, LOGS, REBAR, SECRETS, SECRETS_SET};
use crate::patterns::{self, IS_THOROUGH, corpus};
use crate::{bytes, text};

fn is_skipped() -> bool {
    let is_skipped = corpus("").is_none();
    if is_skipped {
        println!("skipped: FA_CORPORA is not set");
    }
    is_skipped
}

fn read(name: &str) -> String {
    std::fs::read_to_string(corpus("text").unwrap().join(name)).unwrap()
}

#[test]
fn user_agents() {
    if is_skipped() {
        return;
    }
    let agents = read("agents.txt");
    let lines = Vec::from_iter(agents.lines());
    let mut matches = 0;
    for ours in AGENTS {
        let theirs = text::by_regex(ours.as_str());
        // Where neither has a match, there is nothing more to ask.
        let found = lines.iter().filter(|line| ours.is_match(line) || theirs.is_match(line));
        matches += text::compare(ours, &Vec::from_iter(found));
    }
    assert!(matches > AGENTS.len() / 2, "only {matches} lines had a match");
    text::compare_set(&AGENTS_SET[0], &Vec::from_iter(lines.iter().step_by(25)));
}

/// Appends a word that matches, if the looks hold.
fn sample(pattern: &Hir, rng: &mut Rng, word: &mut String) {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(bytes) => *word += std::str::from_utf8(&bytes.0).unwrap(),
        HirKind::Class(Class::Unicode(class)) => {
            let range = class.ranges()[rng.usize(..class.ranges().len().min(6))];
            word.push(rng.char(range.start()..=range.end()));
        }
        HirKind::Class(Class::Bytes(class)) => word.push(class.ranges()[0].start().into()),
        HirKind::Repetition(loop_) => {
            let most = loop_.max.unwrap_or(u32::MAX).min(loop_.min + 12);
            (0..rng.u32(loop_.min..=most)).for_each(|_| sample(&loop_.sub, rng, word));
        }
        HirKind::Capture(group) => sample(&group.sub, rng, word),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, word)),
        HirKind::Alternation(parts) => sample(&parts[rng.usize(..parts.len())], rng, word),
    }
}

/// Real code has no secrets, so they are made up: whole, and with a character missing.
#[test]
fn secrets() {
    if is_skipped() {
        return;
    }
    let rng = &mut Rng::with_seed(1);
    let mut some_of_each = vec![include_str!("corpora.rs")[..500].to_owned()];
    for re in SECRETS {
        let pattern = regex_syntax::parse(re.as_str()).unwrap();
        let mut lines = Vec::new();
        for _ in 0..4 {
            let mut word = String::new();
            sample(&pattern, rng, &mut word);
            lines.push(format!("let x = {word} // {word}"));
            word.pop();
            lines.push(word);
        }
        assert!(text::compare(re, &lines) > 0, "nothing matched {re}");
        some_of_each.push(lines.swap_remove(0));
    }
    text::compare_set(&SECRETS_SET[0], &Vec::from_iter(some_of_each.iter().step_by(4)));
}

#[test]
fn log_formats() {
    if is_skipped() {
        return;
    }
    for (row, re) in patterns::logs().iter().zip(LOGS) {
        let lines = row["lines"].as_array().unwrap().iter().map(|line| line.as_str().unwrap());
        let lines = lines.take(if IS_THOROUGH { 20 } else { 2 });
        let lines = Vec::from_iter(lines.flat_map(|line| [line, &line[..line.len() / 2]]));
        assert!(text::compare(re, &lines) >= lines.len() / 2);
    }
}

#[test]
fn rebar() {
    if is_skipped() {
        return;
    }
    let mut matches = 0;
    for (row, re) in patterns::rebar().iter().zip(REBAR) {
        let text = match (row["text"].as_str(), row["haystack"].as_str()) {
            (Some(text), _) => text.to_owned(),
            (_, Some(file)) => read(file),
            _ => include_str!("corpora.rs").to_owned(),
        };
        // The benchmarks compare the matches in all of it.
        let beginning = &text.as_bytes()[..text.len().min(if IS_THOROUGH { 20_000 } else { 2000 })];
        let lines = beginning.split(|&byte| byte == b'\n').take(5);
        matches += bytes::compare(re, &Vec::from_iter(lines.chain([beginning])));
    }
    assert!(matches > 0);
}
