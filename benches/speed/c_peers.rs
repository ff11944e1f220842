//! re2c and Hyperscan. Each is a small C program that times itself on request.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;
use std::time::Duration;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::suite::Work;

/// The peers for a pattern and inputs with NUL between them, if they are asked for. One that
/// cannot compile the pattern, or not in five seconds, is left out.
pub fn contenders(pattern: &str, inputs: &str) -> Vec<(&'static str, Work<'static>)> {
    if std::env::var_os("FA_C_PEERS").is_none() {
        return Vec::new();
    }
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(pattern);
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{hash:x}"));
    std::fs::create_dir_all(&folder).unwrap();
    let hir = regex_syntax::parse(pattern).unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.join(name), text).unwrap();
    write("inputs", inputs);
    write("harness.h", include_str!("c/harness.h"));
    write("re2c.re", &include_str!("c/re2c.re").replace("PATTERN", &translate(&hir, true)));
    write(
        "hyperscan.c",
        &include_str!("c/hyperscan.c")
            .replace("PATTERN", &format!("{:?}", format!(r"^{}\z", translate(&hir, false)))),
    );
    let builds = [
        ("re2c", "re2c -8 -b -o re2c.c re2c.re && timeout 5 cc -O2 -o re2c re2c.c"),
        ("Hyperscan", "cc -O2 -o Hyperscan hyperscan.c -lhs"),
    ];
    // Later rounds use the programs of the first.
    static WORKS: Mutex<BTreeMap<(u64, &str), bool>> = Mutex::new(BTreeMap::new());
    let start = |(name, command): (&'static str, &str)| {
        let mut all = WORKS.lock().unwrap();
        let works = all.entry((hash, name)).or_insert_with(|| build(name, command, &folder));
        let work = works.then(|| serve(&folder, name)).flatten();
        *works = work.is_some();
        Some((name, work?))
    };
    builds.into_iter().filter_map(start).collect()
}

/// Whether a program was built in time.
fn build(name: &str, command: &str, folder: &Path) -> bool {
    let status = Command::new("sh").args(["-c", command]).current_dir(folder).status().unwrap();
    let is_late = status.code() == Some(124);
    assert!(status.success() || is_late, "{name} failed to build; is it installed?");
    !is_late
}

/// Ends a program, and waits for it.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.wait();
    }
}

fn serve(folder: &Path, name: &str) -> Option<Work<'static>> {
    let mut command = Command::new(folder.join(name));
    let mut server = Server(
        command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap(),
    );
    let mut answers = BufReader::new(server.0.stdout.take()?).lines().map(Result::unwrap);
    answers.next()?;
    Some(Box::new(move |passes| {
        let Server(child) = &mut server;
        writeln!(child.stdin.as_ref().unwrap(), "{passes}").unwrap();
        let mut number = || answers.next().unwrap().parse().unwrap();
        (Duration::from_nanos(number()), number())
    }))
}

/// The pattern in the syntax of re2c, or else of PCRE. NUL ends an input, so no class has it.
fn translate(hir: &Hir, re2c: bool) -> String {
    let escape = |c: char| {
        if re2c { format!("\\U{:08X}", u32::from(c)) } else { format!("\\x{{{:X}}}", u32::from(c)) }
    };
    let all = |parts: &[Hir], joint| {
        parts.iter().map(|part| translate(part, re2c)).collect::<Vec<_>>().join(joint)
    };
    let inner = match hir.kind() {
        HirKind::Empty => if re2c { "\"\"" } else { "" }.to_owned(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
            .chars()
            .map(|c| format!("[{}]", escape(c)))
            .collect(),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| {
                format!("{}-{}", escape(range.start().max('\x01')), escape(range.end()))
            });
            return format!("[{}]", ranges.collect::<String>());
        }
        HirKind::Repetition(repetition) => {
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            format!("{}{{{},{max}}}", translate(&repetition.sub, re2c), repetition.min)
        }
        HirKind::Capture(group) => return translate(&group.sub, re2c),
        HirKind::Concat(parts) => all(parts, ""),
        HirKind::Alternation(parts) => all(parts, "|"),
        other => panic!("no workload has {other:?}"),
    };
    format!("({}{inner})", if re2c { "" } else { "?:" })
}
