//! Whole programs that search lines with a list of patterns: their size, their build and their speed.
//!
//! The same program is written for each engine, and all have to give the same answers. Arguments pick
//! among these, and a kind of which none is named is taken whole:
//!
//! - lists: `agents`, `secrets`, `everyday`
//! - engines: `fa::re`, `fa::regex`, `regex`, `regex-lite`
//! - forms: `statics`, `set`
//!
//! The programs are left in `target/tmp/programs`, and `driver.rs` tells how to run one alone. It needs
//! `timeout`, GNU `time` and `strip`.

mod lists;
#[allow(dead_code, reason = "the benchmark of builds uses the rest")]
#[path = "../build/project.rs"]
mod project;
mod source;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use lists::List;
use project::Project;
use source::{Engine, Form};

/// The one pattern of the program that shows what the runtime adds.
const TINY: &str = "([a-z]+)[0-9]";

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let known = [&lists::NAMES[..], &Engine::ALL.map(Engine::name), &Form::ALL.map(Form::name)];
    for argument in &arguments {
        assert!(known.concat().contains(&argument.as_str()), "`{argument}` is none of {known:?}");
    }
    let engines = picked(&arguments, &Engine::ALL, Engine::name);
    std::fs::create_dir_all(folder()).unwrap();
    let mut bases = Bases::default();
    for name in picked(&arguments, &lists::NAMES, |name| name) {
        let Some(list) = lists::load(name) else {
            println!("\nSkipped the list `{name}`: there are no corpora.");
            continue;
        };
        for form in picked(&arguments, &Form::ALL, Form::name) {
            let engines = engines.iter().filter(|engine| engine.has(form));
            let rows: Vec<_> =
                engines.map(|&engine| measure(name, &list, engine, form, &mut bases)).collect();
            if !rows.is_empty() {
                print(name, &list, form, &rows);
                check(&rows);
            }
        }
    }
}

/// The choices that the arguments name, or all if they name none.
fn picked<T: Copy>(arguments: &[String], choices: &[T], name: fn(T) -> &'static str) -> Vec<T> {
    let is_named = |choice: &T| arguments.iter().any(|argument| argument == name(*choice));
    let named: Vec<T> = choices.iter().copied().filter(is_named).collect();
    if named.is_empty() { choices.to_vec() } else { named }
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs")
}

/// The sizes of the programs that a list is measured against, by their source.
#[derive(Default)]
struct Bases(HashMap<String, u64>);

impl Bases {
    fn size(&mut self, project: &Project, source: String) -> u64 {
        *self.0.entry(source).or_insert_with_key(|source| {
            project.release(source);
            project.strip_into(&folder().join("base"))
        })
    }
}

struct Row {
    engine: Engine,
    /// The stripped bytes with no pattern, with a tiny one, and with the list.
    sizes: [u64; 3],
    build_seconds: f64,
    /// The seconds and the digest of each search.
    searches: HashMap<String, (f64, u64)>,
}

fn measure(name: &str, list: &List, engine: Engine, form: Form, bases: &mut Bases) -> Row {
    let project = Project::new(engine.library());
    // These come first, so that the dependencies are built before anything is timed.
    let none = bases.size(&project, source::empty());
    let tiny = bases.size(&project, source::program(engine, form, &[TINY.to_owned()]));
    let source = source::program(engine, form, &list.patterns);
    let mut build = project.release(&source);
    if build.seconds < 5.0 {
        build = build.min(project.release(&source));
    }
    let engine_name = engine.name().replace("::", "-");
    let program = folder().join(format!("{name}-{engine_name}-{}", form.name()));
    let sizes = [none, tiny, project.strip_into(&program)];
    let text = folder().join(format!("{name}.txt"));
    std::fs::write(&text, &list.text).unwrap();
    Row { engine, sizes, build_seconds: build.seconds, searches: run(&program, &text) }
}

fn run(program: &Path, text: &Path) -> HashMap<String, (f64, u64)> {
    let output = Command::new(program).arg(text).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let search = |line: &str| {
        let words: Vec<&str> = line.split(' ').collect();
        (words[0].to_owned(), (words[1].parse().unwrap(), words[2].parse().unwrap()))
    };
    String::from_utf8(output.stdout).unwrap().lines().map(search).collect()
}

fn check(rows: &[Row]) {
    let mut agreed = HashMap::new();
    for row in rows {
        for (search, &(_, digest)) in &row.searches {
            let (other, expected) = *agreed.entry(search).or_insert((row.engine.name(), digest));
            assert!(digest == expected, "{} and {other} disagree on {search}", row.engine.name());
        }
    }
}

/// A search shows its time for one line, and how many times as fast as regex it is.
fn print(name: &str, list: &List, form: Form, rows: &[Row]) {
    let (patterns, lines) = (list.patterns.len(), list.text.lines().count());
    println!(
        "\n| {name} as {}: {patterns} patterns, {lines} lines | adds | runtime | each pattern \
         | build | first call | {} |\n|---|{}",
        form.name(),
        form.searches().join(" | "),
        "--:|".repeat(5 + form.searches().len())
    );
    let peer = rows.iter().find(|row| row.engine == Engine::Regex);
    for row in rows {
        let [none, tiny, whole] = row.sizes.map(|bytes| bytes as f64 / 1000.0);
        let cell = |search: &&str| {
            let Some((seconds, _)) = row.searches.get(*search) else { return String::new() };
            let ratio = peer.map(|peer| format!(", {:.2}x", peer.searches[*search].0 / seconds));
            format!("{:.2} µs{}", seconds * 1e6 / lines as f64, ratio.unwrap_or_default())
        };
        println!(
            "| {} | {:.0} KB | {:.0} KB | {:.2} KB | {:.2} s | {:.3} ms | {} |",
            row.engine.name(),
            whole - none,
            tiny - none,
            (whole - tiny) / patterns as f64,
            row.build_seconds,
            row.searches["first"].0 * 1e3,
            form.searches().iter().map(cell).collect::<Vec<_>>().join(" | ")
        );
    }
}
