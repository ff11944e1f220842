//! What a user's build pays: time, memory and code size, in crates made for the purpose.
//!
//! The crates have no profile overrides, so both macros run unoptimized. An argument picks tables:
//! `rebuild`, `fields`, `grammars`, `cold`, `size`, `scaling` or `claims`. It needs `timeout`, GNU `time` and
//! `size`.

mod programs;
#[allow(dead_code, reason = "the benchmark of programs uses the rest")]
mod project;

use project::{Cost, Library, Profile, Project};

const PROFILES: [Profile; 2] = [Profile::Debug, Profile::Release];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let tables: [(&str, fn()); 7] = [
        ("rebuild", rebuild),
        ("fields", fields),
        ("grammars", grammars),
        ("cold", cold),
        ("size", size),
        ("scaling", scaling),
        ("claims", claims),
    ];
    for (name, table) in tables {
        if wanted.is_empty() || wanted.iter().any(|argument| argument == name) {
            table();
        }
    }
}

fn compared(name: &str, profile: Profile, [ours, theirs]: [Cost; 2]) {
    let over = if theirs.timed_out { "over " } else { "" };
    let (ours, theirs) = (ours.seconds, theirs.seconds);
    println!(
        "| {name}, {profile} | {ours:.2} s | {over}{theirs:.2} s | {over}{:.1} |",
        theirs / ours
    );
}

fn rebuild() {
    println!("\n| Rebuild after an edit | fa | logos | ratio |\n|---|--:|--:|--:|");
    let single = |pattern: &str| programs::patterns(&[pattern.to_owned()]);
    let workloads = [
        ("`[01]*1[01]{11}`", single("[01]*1[01]{11}")),
        (r"`\w{3,16}`", single(r"\w{3,16}")),
        ("100 patterns", programs::patterns(&programs::ordinary_patterns())),
        ("a lexer of 100 tokens", programs::lexer()),
    ];
    let projects = [Library::Fa, Library::Logos].map(Project::new);
    for (name, sources) in workloads {
        for profile in PROFILES {
            compared(
                name,
                profile,
                [0, 1].map(|index| projects[index].rebuild(&sources[index], profile)),
            );
        }
    }
}

fn fields() {
    println!("\n| Rebuild after an edit | time |\n|---|--:|");
    let project = Project::new(Library::Fa);
    for profile in PROFILES {
        let cost = project.rebuild(&programs::records(30), profile);
        println!("| 30 structs with fields, {profile} | {:.2} s |", cost.seconds);
    }
}

fn grammars() {
    let folder = fa_benches::corpora::folder().join("abnf");
    if !folder.exists() {
        return println!("\nSkipped the grammars: there are no corpora.");
    }
    println!("\n| Debug rebuild | time |\n|---|--:|");
    let project = Project::new(Library::Fa);
    let fields = "<'a> { scheme: &'a str, host: Option<&'a str>, query: Option<&'a str> }";
    for (file, rule, fields) in [
        ("rfc3986", "URI", ""),
        ("rfc3986", "URI", fields),
        ("bcp47", "Language_Tag", ""),
        ("email", "addr_spec", ""),
        ("email", "message", ""),
    ] {
        let path = folder.join(file).with_extension("abnf");
        let items = format!(
            "fa::dfa! {{ include {path:?}; #[derive(Debug)] struct Rule{fields} = {rule}; }}"
        );
        let (test, note) = match fields {
            "" => ("Rule.accepts(input)", ""),
            _ => ("Rule::parse(input)", ", with three fields"),
        };
        let cost = project.rebuild(&programs::main(&items, test), Profile::Debug);
        println!("| `{rule}` of `{file}.abnf`{note} | {:.2} s |", cost.seconds);
    }
}

fn cold() {
    println!("\n| Cold build | fa | logos | ratio |\n|---|--:|--:|--:|");
    let plain = programs::patterns(&["[a-z]+[0-9]*".to_owned()]);
    for profile in [Profile::DebugAsFetched, Profile::Debug, Profile::Release] {
        compared("alone", profile, fastest_cold(Project::new, &plain, profile));
    }
    let derived = plain.map(|source| source + "#[derive(serde::Serialize)] pub struct Saved(u8);");
    let profile = Profile::DebugAsFetched;
    compared("with serde's derive", profile, fastest_cold(Project::with_serde, &derived, profile));
}

/// The fastest of three cold builds with each library, taken in turns.
fn fastest_cold(new: fn(Library) -> Project, sources: &[String; 2], profile: Profile) -> [Cost; 2] {
    let projects = [Library::Fa, Library::Logos].map(new);
    let rounds = (0..3).map(|_| [0, 1].map(|index| projects[index].cold(&sources[index], profile)));
    rounds.reduce(|[a, b], [c, d]| [a.min(c), b.min(d)]).unwrap()
}

fn size() {
    println!("\n| Code and tables, in bytes | by default | `#[engine(match)]` |\n|---|--:|--:|");
    let project = Project::new(Library::Fa);
    let without = project.size(&programs::main("", "input.len() == 3"));
    for (name, pattern) in programs::SMALL {
        let [tuned, plain] = ["", "#[engine(match)]"].map(|engine| {
            let test = format!("fa::dfa!({engine} re({pattern:?})).accepts(input)");
            project.size(&programs::main("", &test)) - without
        });
        println!("| {name} | {tuned} | {plain} |");
    }
}

fn scaling() {
    println!("\n| Debug rebuild | time | peak memory |\n|---|--:|--:|");
    let project = Project::new(Library::Fa);
    let row = |name: String, items: String| {
        let cost = project.rebuild(
            &programs::main(&format!("fa::dfa! {{ {items} }}"), "Language.accepts(input)"),
            Profile::Debug,
        );
        println!("| {name} | {:.2} s | {} MiB |", cost.seconds, cost.kibibytes / 1024);
    };
    row("one state".to_owned(), "struct Language = eps;".to_owned());
    row(
        "the 12th from the right, 4096 states".to_owned(),
        "struct Language = re(\"[01]*1[01]{11}\");".to_owned(),
    );
    for states in [1201, 12_001] {
        row(format!("written DFA, {states} states"), programs::divisible(states));
    }
    for count in [2000, 20_000] {
        row(format!("list of {count} words"), programs::word_list(count));
    }
}

fn claims() {
    let folder = fa_benches::corpora::folder().join("nfa");
    let Ok(files) = folder.read_dir() else {
        return println!("\nSkipped the claims: there are no corpora.");
    };
    println!("\n| Inclusion | verdict | debug rebuild |\n|---|---|--:|");
    let mut pairs: Vec<String> = files
        .filter_map(|file| {
            Some(file.ok()?.file_name().to_str()?.strip_suffix("-lhs.mata")?.to_owned())
        })
        .collect();
    pairs.sort();
    let project = Project::new(Library::Fa);
    for pair in pairs {
        let [left, right] = ["lhs", "rhs"].map(|side| {
            programs::from_mata(
                &std::fs::read_to_string(folder.join(format!("{pair}-{side}.mata"))).unwrap(),
            )
        });
        let allowed = "#![allow(fa::unreachable_state, fa::dead_state, fa::duplicate_edge)]";
        let source = programs::main(
            &format!("fa::dfa! {{ {allowed} alphabet u8; assert {left} <= {right}; }}"),
            "input.is_empty()",
        );
        let cost = project.try_rebuild(&source, Profile::Debug);
        let holds = cost.error.is_none();
        assert!(cost.error.is_none_or(|error| error.contains("is in the left side but not in the right side")), "{pair} was not decided");
        assert_eq!(
            holds,
            pair.contains("-true-"),
            "the verdict on {pair} is not the published one"
        );
        println!("| {pair} | {holds} | {:.2} s |", cost.seconds);
    }
}
