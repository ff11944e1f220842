//! The same program, written for each engine.

use crate::project::Library;

#[derive(Clone, Copy, PartialEq)]
pub enum Engine {
    FaRe,
    FaRegex,
    Regex,
    RegexLite,
}

/// How a program keeps its patterns.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Each in a static of its own.
    Statics,
    /// All in one `RegexSet`.
    Set,
}

impl Engine {
    pub const ALL: [Engine; 4] = [Engine::FaRe, Engine::FaRegex, Engine::Regex, Engine::RegexLite];

    pub fn name(self) -> &'static str {
        match self {
            Engine::FaRe => "fa::re",
            Engine::FaRegex => "fa::regex",
            Engine::Regex => "regex",
            Engine::RegexLite => "regex-lite",
        }
    }

    pub fn library(self) -> Library {
        match self {
            Engine::FaRe | Engine::FaRegex => Library::Fa,
            Engine::Regex => Library::Regex,
            Engine::RegexLite => Library::RegexLite,
        }
    }

    pub fn has(self, form: Form) -> bool {
        form == Form::Statics || matches!(self, Engine::FaRe | Engine::Regex)
    }
}

impl Form {
    pub const ALL: [Form; 2] = [Form::Statics, Form::Set];

    pub fn name(self) -> &'static str {
        match self {
            Form::Statics => "statics",
            Form::Set => "set",
        }
    }

    /// What a program of this form times.
    pub fn searches(self) -> &'static [&'static str] {
        match self {
            Form::Statics => &["is_match", "find", "captures"],
            Form::Set => &["is_match", "matches"],
        }
    }
}

/// A program without any pattern.
pub fn empty() -> String {
    with_driver("", r#"("length", |line| weight(Some(0..line.len())))"#)
}

pub fn program(engine: Engine, form: Form, patterns: &[String]) -> String {
    match (engine, form) {
        (Engine::FaRegex, _) => types(patterns),
        (_, Form::Statics) => statics(engine, patterns),
        (_, Form::Set) => set(engine, patterns),
    }
}

fn with_driver(items: &str, searches: &str) -> String {
    let driver = include_str!("driver.rs");
    format!(
        "mod driver {{\n{driver}}}\nuse driver::*;\n{items}\nfn main() {{ run(&[{searches}]) }}\n"
    )
}

/// What `write` makes of each pattern and its number.
fn each(patterns: &[String], write: impl Fn(usize, &str) -> String) -> String {
    patterns.iter().enumerate().map(|(index, pattern)| write(index, pattern)).collect()
}

/// Some patterns of the corpora are over the default limit of the peers.
const BUILD: &str = "size_limit(1 << 30).build().unwrap()";

fn statics(engine: Engine, patterns: &[String]) -> String {
    let lazy = |library: &str| {
        format!(
            "use std::sync::LazyLock;
             type Pattern = LazyLock<{library}::Regex>;
             fn new(pattern: &str) -> {library}::Regex {{ {library}::RegexBuilder::new(pattern).{BUILD} }}\n"
        )
    };
    let mut items = match engine {
        Engine::Regex => lazy("regex"),
        Engine::RegexLite => lazy("regex_lite"),
        _ => "type Pattern = fa::re::Regex;\n".to_owned(),
    };
    items += &each(patterns, |index, pattern| match engine {
        Engine::FaRe => format!("static P{index}: Pattern = fa::re::Regex!({pattern:?});\n"),
        _ => format!("static P{index}: Pattern = LazyLock::new(|| new({pattern:?}));\n"),
    });
    let all = each(patterns, |index, _| format!("&P{index}, "));
    items += &format!("static ALL: &[&Pattern] = &[{all}];");
    let searches = r#"
        ("is_match", |line| digest(ALL.iter().map(|re| re.is_match(line).into()))),
        ("find", |line| digest(ALL.iter().map(|re| weight(re.find(line).map(|m| m.range()))))),
        ("captures", |line| digest(ALL.iter().map(|re| match re.captures(line) {
            Some(groups) => digest(groups.iter().map(|group| weight(group.map(|m| m.range())))),
            None => 0,
        }))),"#;
    with_driver(&items, searches)
}

/// Each `regex!` has a type of its own and no groups, so the list holds functions.
fn types(patterns: &[String]) -> String {
    let mut items = each(patterns, |index, pattern| {
        format!("fn p{index}() -> impl Search {{ fa::regex!({pattern:?}) }}\n")
    });
    let all = each(patterns, |index, _| {
        format!("(|line| p{index}().is_match(line), |line| p{index}().find(line)),\n")
    });
    items += &format!(
        "use fa::Search;
         static ALL: &[(fn(&str) -> bool, fn(&str) -> Option<std::ops::Range<usize>>)] = &[{all}];"
    );
    let searches = r#"
        ("is_match", |line| digest(ALL.iter().map(|(is_match, _)| is_match(line).into()))),
        ("find", |line| digest(ALL.iter().map(|(_, find)| weight(find(line))))),"#;
    with_driver(&items, searches)
}

fn set(engine: Engine, patterns: &[String]) -> String {
    let items = match engine {
        Engine::FaRe => format!("static SET: fa::re::RegexSet = fa::re::RegexSet!{patterns:?};"),
        _ => format!(
            "use std::sync::LazyLock;
             static SET: LazyLock<regex::RegexSet> =
                 LazyLock::new(|| regex::RegexSetBuilder::new({patterns:?}).{BUILD});"
        ),
    };
    let searches = r#"
        ("is_match", |line| SET.is_match(line).into()),
        ("matches", |line| digest(SET.matches(line).iter().map(|index| 1 + index as u64))),"#;
    with_driver(&items, searches)
}
