//! The submatches of re2c, from a small C program that times itself on request. It only finds the
//! places, and converts nothing.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use fa_benches::suite::{Suite, digest};
use regex::bytes::Regex;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::groups::place;

/// Adds re2c to a row, if it is asked for and can do the same: `regex` has to be anchored at both
/// ends, and greedy.
pub fn beside(suite: &mut Suite, group: &str, name: &str, regex: &Regex, inputs: &[&[u8]]) {
    let mut parser = ParserBuilder::new().unicode(false).utf8(false).build();
    let hir = parser.parse(regex.as_str()).unwrap();
    let is_whole = hir.properties().look_set_prefix().contains(Look::Start)
        && hir.properties().look_set_suffix().contains(Look::End);
    let is_wanted = is_whole && std::env::var_os("FA_C_PEERS").is_some();
    let Some(pattern) = translate(&hir).filter(|_| is_wanted) else { return };

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("inputs"), inputs.join(&0)).unwrap();
    std::fs::write(folder.join("harness.h"), include_str!("../speed/c/harness.h")).unwrap();
    std::fs::write(folder.join("groups.re"), program(&pattern, regex.captures_len())).unwrap();
    let build = "re2c --tags -b -o groups.c groups.re && cc -O2 -o groups groups.c";
    let status = Command::new("sh").args(["-c", build]).current_dir(folder).status().unwrap();
    assert!(status.success(), "re2c failed to build; is it installed?");

    let mut command = Command::new(folder.join("groups"));
    command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = command.spawn().unwrap();
    let mut requests = server.stdin.take().unwrap();
    let mut answers = BufReader::new(server.stdout.take().unwrap()).lines().map(Result::unwrap);
    answers.next().unwrap();
    let expected = inputs.iter().fold(0, |so_far, input| digest(so_far, places(regex, input)));
    let work = move |passes| {
        writeln!(requests, "{passes}").unwrap();
        let mut number = || answers.next().unwrap().parse().unwrap();
        let time = Duration::from_nanos(number());
        assert_eq!(number(), expected, "re2c disagrees on {name}");
        (time, expected)
    };
    suite.beside(group, name, "re2c", Box::new(work));
    server.wait().unwrap();
}

fn places(regex: &Regex, input: &[u8]) -> usize {
    let Some(found) = regex.captures(input) else { return 0 };
    found.iter().skip(1).flatten().map(|group| place(group.start(), group.end())).sum()
}

/// The program whose `accepts` gives what `places` does.
fn program(pattern: &str, groups: usize) -> String {
    let tags: String = (1..groups).map(|group| format!(", *s{group}, *e{group}")).collect();
    let term =
        |group| format!(" + (e{group} ? 1 + (s{group} - input) + 3 * (e{group} - input) : 0)");
    let sum: String = (1..groups).map(term).collect();
    format!(
        r#"#include "harness.h"
        static int prepare(void) {{ return 1; }}
        static int accepts(const unsigned char *input, size_t len) {{
            const unsigned char *YYCURSOR = input, *YYMARKER{tags};
            /*!stags:re2c format = 'const unsigned char *@@;'; */
            /*!re2c
            re2c:define:YYCTYPE = "unsigned char";
            re2c:yyfill:enable = 0;
            {pattern} [\x00] {{ return 0{sum}; }}
            * {{ return 0; }}
            */
        }}
        "#
    )
}

/// The pattern in the syntax of re2c, if that has it. NUL ends an input, so no class has it.
fn translate(hir: &Hir) -> Option<String> {
    let all = |parts: &[Hir], joint| {
        Some(parts.iter().map(translate).collect::<Option<Vec<_>>>()?.join(joint))
    };
    let inner = match hir.kind() {
        HirKind::Empty | HirKind::Look(Look::Start | Look::End) => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02X}]")).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges =
                class.iter().map(|r| format!("\\x{:02X}-\\x{:02X}", r.start().max(1), r.end()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) if repetition.greedy => {
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            format!("{}{{{},{max}}}", translate(&repetition.sub)?, repetition.min)
        }
        HirKind::Capture(group) => format!("@s{0} {1} @e{0}", group.index, translate(&group.sub)?),
        HirKind::Concat(parts) => all(parts, " ")?,
        HirKind::Alternation(parts) => all(parts, "|")?,
        _ => return None,
    };
    Some(format!("({inner})"))
}
