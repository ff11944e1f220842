//! The programs that are built. A pair has the same program for fa and then for logos.

use std::fmt::Write;

pub const SMALL: [(&str, &str); 8] = [
    ("UUID", "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"),
    ("date", "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"),
    ("identifier", "[a-zA-Z_][a-zA-Z0-9_]*"),
    ("no 11", "(0|10)*1?"),
    ("JSON number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
    ("JSON string", r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#),
    ("e-mail address", r"[a-z0-9._]+@[a-z0-9-]+(\.[a-z0-9-]+)+"),
    ("DNA motif", "([acgt]{3})*gattacagg"),
];

/// A program that prints the outcome of `test` on its argument, `input`.
pub fn main(items: &str, test: &str) -> String {
    let input = "let argument = std::env::args().nth(1).unwrap_or_default(); let input = argument.as_str();";
    format!("{items}\nfn main() {{ {input} println!(\"{{:?}}\", {test}); }}")
}

pub fn patterns(patterns: &[String]) -> [String; 2] {
    let (mut ours, mut theirs) = (String::new(), String::new());
    for (index, pattern) in patterns.iter().enumerate() {
        writeln!(ours, "fa::dfa! {{ struct P{index} = re({pattern:?}); }}").unwrap();
        writeln!(theirs, "#[derive(logos::Logos)] enum P{index} {{ #[regex({pattern:?}, allow_greedy = true)] Whole }}").unwrap();
    }
    let tests = |test: fn(usize) -> String| {
        format!("[{}]", (0..patterns.len()).map(test).collect::<Vec<_>>().join(", "))
    };
    theirs +=
        "fn whole<'a, T: logos::Logos<'a, Source = str, Extras = ()>>(input: &'a str) -> bool {
        let mut lexer = T::lexer(input);
        matches!(lexer.next(), Some(Ok(_))) && lexer.span().end == input.len()
    }";
    [
        main(&ours, &tests(|index| format!("P{index}.accepts(input)"))),
        main(&theirs, &tests(|index| format!("whole::<P{index}>(input)"))),
    ]
}

/// Twenty common shapes, each with five beginnings.
pub fn ordinary_patterns() -> Vec<String> {
    let shapes = [
        SMALL[0].1,
        SMALL[1].1,
        SMALL[2].1,
        SMALL[4].1,
        SMALL[5].1,
        r"[a-z0-9._]+@[a-z0-9-]+(\.[a-z0-9-]+)+",
        r"([0-9]{1,3}\.){3}[0-9]{1,3}",
        "#([0-9a-f]{3}|[0-9a-f]{6})",
        "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?",
        r"[0-9]+\.[0-9]+\.[0-9]+(-[a-z0-9.]+)?",
        "[a-z0-9]+(-[a-z0-9]+)*",
        r"\+?[0-9]{1,3}[ -]?[0-9]{6,10}",
        "[0-9]{5}(-[0-9]{4})?",
        "([0-9a-f]{2}:){5}[0-9a-f]{2}",
        "https?://[a-z0-9.-]+(/[^ ?]*)?",
        "GET|POST|PUT|DELETE|PATCH|HEAD",
        "([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}==)?",
        "[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}",
        "[0-9]+(ms|s|m|h|d)",
        "[a-z_]{3,16}",
    ];
    ["", "id=", "v:", "@", "key_"]
        .iter()
        .flat_map(|start| shapes.map(|shape| format!("{start}({shape})")))
        .collect()
}

/// Structs with fields, each with a beginning of its own: dates, versions, URIs, requests and files.
pub fn records(count: usize) -> String {
    let shapes = [
        (
            "{ year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8, zone: &'a str }",
            r#"year @ '0'..='9'{4} '-' month @ decimal(1..=12, 2) '-' day @ decimal(1..=31, 2) 'T'
               hour @ decimal(0..=23, 2) ':' minute @ decimal(0..=59, 2) ':' second @ decimal(0..=59, 2)
               zone @ re("Z|[+-][0-9]{2}:[0-9]{2}")"#,
        ),
        (
            "(u32, u32, u32, Option<&'a str>, Option<&'a str>)",
            r#"re(r"(0|[1-9][0-9]{0,8})\.(0|[1-9][0-9]{0,8})\.(0|[1-9][0-9]{0,8})(?:-([0-9A-Za-z.-]+))?(?:\+([0-9A-Za-z.-]+))?")"#,
        ),
        (
            "{ scheme: &'a str, host: &'a str, port: Option<u16>, path: Option<&'a str>, query: Option<&'a str> }",
            r#"re("(?<scheme>[a-z]+)://(?<host>[a-z0-9.-]+)") (':' port @ decimal(0..=65535))?
               re(r"(?<path>/[^?]*)?(?:\?(?<query>.*))?")"#,
        ),
        (
            "(&'a str, &'a str, &'a str, &'a str, u16, Option<u32>)",
            r##"re(r#"([^ ]+) [^ ]+ [^ ]+ \[([^\]]+)\] "([A-Z]+) ([^ "]+) HTTP/[0-9.]+" ([0-9]{3}) (?:([0-9]{1,9})|-)"#)"##,
        ),
        ("(&'a str, &'a str, f64)", r#"re(r"(.+)\.(\w+) ([0-9]+\.[0-9]+) kB")"#),
    ];
    let mut items = String::new();
    for (index, (fields, language)) in shapes.iter().cycle().take(count).enumerate() {
        let item =
            format!("#[derive(Debug)] struct R{index}<'a> {fields} = \"{index}:\" {language};");
        writeln!(items, "fa::dfa! {{ {item} }}").unwrap();
    }
    let tests: Vec<_> =
        (0..count).map(|index| format!("format!(\"{{:?}}\", R{index}::parse(input))")).collect();
    main(&format!("#![allow(dead_code)]\n{items}"), &format!("[{}]", tests.join(", ")))
}

pub fn lexer() -> [String; 2] {
    let words = "abstract as async await become box break const continue crate do dyn else enum extern false final fn for if impl in let \
                 loop macro match mod move mut override priv pub ref return self static struct super trait true try type typeof union unsafe \
                 unsized use virtual where while yield + - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= = == != > < >= <= @ . .. \
                 ..= , ; : :: -> => # ( ) [ ] { }";
    let classes = ["[a-zA-Z_][a-zA-Z0-9_]*", r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#];
    let (mut ours, mut theirs) = (String::new(), String::new());
    for (index, word) in words.split(' ').enumerate() {
        writeln!(ours, "W{index} = {word:?},").unwrap();
        writeln!(theirs, "#[token({word:?}, priority = 10)] W{index},").unwrap();
    }
    for (index, class) in classes.iter().enumerate() {
        writeln!(ours, "C{index} = re({class:?}),").unwrap();
        writeln!(theirs, "#[regex({class:?})] C{index},").unwrap();
    }
    assert_eq!(ours.lines().count(), 100);
    [
        main(
            &format!("fa::dfa! {{ enum Token {{ {ours} #[skip] Space = ' '+ }} }}"),
            "Token::lex(input).collect::<Vec<_>>()",
        ),
        main(
            &format!(
                "#[derive(Debug, logos::Logos)] #[logos(skip \" +\")] enum Token {{ {theirs} }}"
            ),
            "<Token as logos::Logos>::lexer(input).spanned().collect::<Vec<_>>()",
        ),
    ]
}

/// Binary numbers that are divisible by `states`, with every edge written out.
pub fn divisible(states: usize) -> String {
    let edge = |index: usize| format!("q{} -> q{}: '{}';\n", index / 2, index % states, index % 2);
    format!(
        "struct Language = nfa {{ start q0; accept q0; {} }};",
        (0..2 * states).map(edge).collect::<String>()
    )
}

/// Random words, which share little, so that the DFA is as large as it can be.
pub fn word_list(count: usize) -> String {
    let rng = &mut fastrand::Rng::with_seed(1);
    let word =
        |_| format!("{:?}", (0..rng.usize(3..12)).map(|_| rng.lowercase()).collect::<String>());
    format!(
        "#[max_states(100000)] struct Language = {};",
        (0..count).map(word).collect::<Vec<_>>().join("\n| ")
    )
}

/// An automaton in the format of Mata, whose symbols are small numbers, as an expression over bytes.
pub fn from_mata(text: &str) -> String {
    let statement = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["%Initial", ref states @ ..] => format!("start {};", states.join(", ")),
        ["%Final", ref states @ ..] => format!("accept {};", states.join(", ")),
        [source, symbol, target] => format!("{source} -> {target}: {symbol};\n"),
        _ => String::new(),
    };
    format!("nfa {{ {} }}", text.lines().map(statement).collect::<String>())
}
