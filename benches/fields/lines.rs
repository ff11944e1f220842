//! Everyday patterns that no route serves, on the lines of real text that they match.

use fa_benches::corpora;
use fa_benches::suite::Suite;

use crate::groups::{parsed, whole};

/// The most lines of a row.
const LINES: usize = 2000;

macro_rules! rows {
    ($suite:ident; $($name:literal, $text:expr, $pattern:literal, $fields:tt;)*) => {$(
        let (text, regex) = ($text, whole($pattern));
        let lines: Vec<&str> = text.lines().filter(|line| regex.is_match(line.as_bytes())).take(LINES).collect();
        if !lines.is_empty() {
            parsed!($suite, "lines", $name, &lines, $pattern, $fields);
        }
    )*};
}

pub fn run(suite: &mut Suite) {
    let read = |file| std::fs::read_to_string(corpora::folder().join(file)).unwrap_or_default();
    let [english, russian, chinese, log, table, agents, json] = [
        "text/en-sampled.txt",
        "text/ru-sampled.txt",
        "text/zh-sampled.txt",
        "text/unstructured-to-json.log",
        "text/UnicodeData-15.0.0.txt",
        "text/agents.txt",
        "json/citm_catalog.json",
    ]
    .map(read);
    let json: String = json.lines().flat_map(|line| [line.trim_start(), "\n"]).collect();
    rows! { suite;
        "two gaps, English", &english, "(.{1,100}), (.{1,100})", [a, b];
        "two gaps, Russian", &russian, "(.{1,100}), (.{1,100})", [a, b];
        "fixed columns", &english, r"(.{24}) +(\w+) +(.*)", [a, b, c];
        "last word, Russian", &russian, r"(?:(\w+)\W+)*", [a];
        "last word, Chinese", &chinese, r"(.*?)(\w+)(\W*)", [a, b, c];
        "quoted strings with escapes", &json, r#""((?:[^"\\]|\\.)*)": "((?:[^"\\]|\\.)*)",?"#, [a, b];
        "a count around a choice", &json, r#""((?:[^"\\]|\\.){1,60})": (.*)"#, [a, b];
        "eight greedy columns", &table, "(.*);(.*);(.*);(.*);(.*);(.*);(.*);(.*);;;;;", [a, b, c, d, e, f, g, h];
        "a list of columns", &table, "(?:([^;]*);?)*", [a];
        "a list of products", &agents, r"(?:([\w.-]+)(?:/([\w.-]+))? ?|\(([^)]*)\) ?)+", [a, b, c];
        "lazy gaps in a log", &log, r"(.*?) (\d+):(\d+):(\d+) (.*?): (.*) \{(.*)\}", [a, b, c, d, e, f, g];
    }
}
