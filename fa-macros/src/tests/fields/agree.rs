//! One random struct with fields, checked against the `regex` crate or the oracle. The fuzzer runs
//! these too. Each gives the kind of case that it came to, or `None` if that was too large.

use fa_oracle::{
    Class, Features, Grouped, Look, Pattern, Rng, haystack, random_regex, random_word,
    with_invalid_bytes, words,
};
use regex::bytes::{Captures, Regex, RegexBuilder};

use super::load::{Places, load};

/// The attributes that between them call for every way to split.
const VARIANTS: [&str; 2] = ["", "#[engine(nfa)]"];
const PLACE: &str = "Option<Range<usize>>";

fn one_of<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}

fn whole(regex: &str, is_text: bool) -> Option<Regex> {
    RegexBuilder::new(&format!(r"\A(?:{regex})\z")).unicode(is_text).build().ok()
}

fn places(found: Captures<'_>) -> Places {
    found.iter().skip(1).map(|group| group.map(|group| group.range())).collect()
}

/// Words that are matched whole, and matches, are split as `regex` splits them.
pub fn splits(rng: &mut Rng) -> Option<&'static str> {
    let features = Features { looks: rng.usize(..3) == 0, lazy: true };
    let depth = rng.usize(1..4);
    let pattern = random_regex(rng, features, depth);
    let grouped = Grouped::new(&pattern, 12, rng);
    let regex = grouped.regex();
    let is_text = rng.usize(..3) != 0;
    let alphabet = if is_text { "" } else { "alphabet u8;" };
    let fields = vec![PLACE; grouped.groups].join(", ");
    let variant = one_of(&VARIANTS, rng);
    let source = format!("{alphabet} {variant} struct A({fields}) = re({regex:?});");
    let ours = load(&source).expect(&source)?;

    let whole = whole(&regex, is_text)?;
    let anywhere = RegexBuilder::new(&regex).unicode(is_text).build().ok()?;
    let check = |theirs: &Regex, input: &[u8]| {
        for found in theirs.captures_iter(input) {
            let word = found.get_match().range();
            if !is_text || std::str::from_utf8(&input[..word.start]).is_ok() {
                let shown = input.escape_ascii();
                assert_eq!(ours.split(input, word), places(found), "{source} on b\"{shown}\"");
            }
        }
    };
    for _ in 0..12 {
        let word = random_word(&pattern, rng);
        check(&whole, word.as_bytes());
        let is_word = whole.is_match(word.as_bytes());
        assert!(
            ours.parse(word.as_bytes()).is_none_or(|split| split.is_some() == is_word),
            "{source} on {word:?}"
        );
    }
    for len in [0, 3, 9, 40, 200] {
        let text = haystack(&pattern, len, rng);
        check(&anywhere, &if is_text { text.into_bytes() } else { with_invalid_bytes(&text, rng) });
    }
    Some(ours.method())
}

/// A record of several parts, with or without delimiters between them.
fn record(rng: &mut Rng) -> Pattern {
    const CLASSES: [Class; 4] = [
        Class("[ab]", |c| "ab".contains(c)),
        Class("[1Q]", |c| "1Q".contains(c)),
        Class("[^ -]", |c| !" -".contains(c)),
        Class("[aé]", |c| "aé".contains(c)),
    ];
    let mut parts = Vec::new();
    for _ in 0..rng.usize(4..7) {
        let repeat =
            |body, (min, max)| Pattern::Repeat { body: Box::new(body), min, max, is_lazy: false };
        let class = Pattern::Class(one_of(&CLASSES[..one_of(&[2, 3, 3, 3, 4], rng)], rng));
        let run = repeat(class, one_of(&[(0, None), (1, None), (1, None), (1, Some(2))], rng));
        let part = Pattern::Concat(vec![
            Pattern::Char(one_of(&[' ', '-', ' ', '-', ' ', '-', '1'], rng)),
            run,
        ]);
        parts.push(match rng.usize(..14) {
            0 => repeat(part, (0, Some(1))),
            1 => Pattern::Union(vec![
                part,
                random_regex(rng, Features { looks: true, lazy: true }, 0),
            ]),
            _ => part,
        });
    }
    Pattern::Concat(parts)
}

/// What checks a whole input takes what `regex` does, and splits it alike.
pub fn records(rng: &mut Rng) -> Option<&'static str> {
    parses(&record(rng), "", 40, rng)
}

/// Large counts and ambiguous loops, whose words are long and have many ways to fail.
fn counted(depth: usize, rng: &mut Rng) -> Pattern {
    const CLASSES: [Class; 5] = [
        Class("[ab]", |c| "ab".contains(c)),
        Class("[a é]", |c| "a é".contains(c)),
        Class("[^ ]", |c| c != ' '),
        Class(".", |c| c != '\n'),
        Class("a", |c| c == 'a'),
    ];
    const LARGE: [(usize, Option<usize>); 8] = [
        (1, Some(100)),
        (0, Some(64)),
        (0, Some(63)),
        (24, Some(24)),
        (60, Some(140)),
        (70, None),
        (0, None),
        (1, None),
    ];
    const SMALL: [(usize, Option<usize>); 4] = [(0, None), (1, None), (0, Some(1)), (2, Some(2))];
    let mut parts = Vec::new();
    for _ in 0..rng.usize(2..4) {
        let (body, (min, max)) = match rng.usize(..8) {
            0..2 if depth > 0 => (counted(depth - 1, rng), one_of(&SMALL, rng)),
            0..3 => {
                (random_regex(rng, Features { looks: true, lazy: true }, 1), one_of(&SMALL, rng))
            }
            _ => (Pattern::Class(one_of(&CLASSES, rng)), one_of(&LARGE, rng)),
        };
        parts.push(Pattern::Repeat {
            body: Box::new(body),
            min,
            max,
            is_lazy: rng.usize(..4) == 0,
        });
        parts.extend((rng.usize(..2) == 0).then(|| Pattern::Char(one_of(&['a', ' '], rng))));
    }
    Pattern::Concat(parts)
}

/// The same for such a pattern.
pub fn counts(rng: &mut Rng) -> Option<&'static str> {
    // Their DFAs would only take long to build.
    parses(&counted(1, rng), "#[engine(nfa)]", 8, rng)
}

/// Compares so many `inputs` that are words of `pattern`, or nearly.
fn parses(
    pattern: &Pattern,
    attribute: &str,
    inputs: usize,
    rng: &mut Rng,
) -> Option<&'static str> {
    let grouped = Grouped::new(pattern, rng.usize(1..6), rng);
    let regex =
        format!("{}{}{}", one_of(&["", "^"], rng), grouped.regex(), one_of(&["", "$"], rng));
    let fields = vec![PLACE; grouped.groups].join(", ");
    let source = format!("{attribute} struct A({fields}) = re({regex:?});");
    let ours = load(&source).expect(&source)?;
    let theirs = whole(&regex, true)?;
    for _ in 0..inputs {
        let mut word: Vec<char> = random_word(pattern, rng).chars().collect();
        let at = rng.usize(..=word.len());
        match rng.usize(..4) {
            0 => word.insert(at, one_of(&['a', '1', ' ', '-', 'é', '語'], rng)),
            1 => word.truncate(at),
            _ => {}
        }
        let word = String::from_iter(word);
        let expected = theirs.captures(word.as_bytes()).map(places);
        let split = expected.as_ref().map(|_| ours.split(word.as_bytes(), 0..word.len()));
        assert_eq!(split, expected, "{source} on {word:?}");
        assert_eq!(ours.parse(word.as_bytes()).unwrap_or(split), expected, "{source} on {word:?}");
    }
    Some(ours.method())
}

/// The symbols of the patterns whose words are all gone through.
const SYMBOLS: [char; 5] = ['1', '2', '8', '-', 'e'];
const MAX_LEN: usize = 4;
/// The large ones are not nested.
const COUNTS: [(usize, Option<usize>); 7] =
    [(0, None), (1, None), (0, Some(1)), (1, Some(3)), (0, Some(6)), (1, Some(20)), (2, Some(9))];

/// A small regex over `SYMBOLS`, which mostly matches numbers.
fn numeric(depth: usize, has_counts: bool, rng: &mut Rng) -> Pattern {
    let parts =
        |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| numeric(depth - 1, has_counts, rng)).collect();
    match if depth == 0 { rng.usize(..12) } else { rng.usize(9..24) } {
        0..4 => Pattern::Char(one_of(&SYMBOLS, rng)),
        4..7 => Pattern::Class(Class("[12]", |c| "12".contains(c))),
        7..10 => Pattern::Class(Class("[128]", |c| "128".contains(c))),
        10 => Pattern::Concat(Vec::new()),
        11 => Pattern::Look(Look("$", |_, after| after.is_none())),
        12..16 => Pattern::Concat(parts(rng)),
        16..19 => Pattern::Union(parts(rng)),
        _ => {
            let (min, max) = one_of(&COUNTS[..if has_counts && depth == 1 { 7 } else { 4 }], rng);
            let is_lazy = rng.usize(..3) == 0;
            Pattern::Repeat {
                body: Box::new(numeric(depth - 1, has_counts, rng)),
                min,
                max,
                is_lazy,
            }
        }
    }
}

/// All short words, shortest first.
fn short_words() -> impl Iterator<Item = String> {
    words(SYMBOLS.len(), MAX_LEN).into_iter().map(|word| word.iter().map(|&s| SYMBOLS[s]).collect())
}

/// The input that an error shows: the last string on the last line before any help or detail.
fn witness(message: &str) -> &str {
    let mut lines = message.lines().filter(|line| !line.starts_with(['h', ' ']));
    lines.next_back().and_then(|line| line.rsplit('"').nth(1)).expect(message)
}

/// A type, and whether it can be made from what a group has.
type Type = (&'static str, fn(Option<&str>) -> bool);

const TYPES: [Type; 7] = [
    ("&'a str", |text| text.is_some()),
    ("u8", |text| text.is_some_and(|text| text.parse::<u8>().is_ok())),
    ("Option<u8>", |text| text.is_none_or(|text| text.parse::<u8>().is_ok())),
    ("Option<i8>", |text| text.is_none_or(|text| text.parse::<i8>().is_ok())),
    ("#[radix(16)] Option<u8>", |text| text.is_none_or(|t| u8::from_str_radix(t, 16).is_ok())),
    ("Option<f32>", |text| text.is_none_or(|text| text.parse::<f32>().is_ok())),
    ("Option<char>", |text| text.is_none_or(|text| text.parse::<char>().is_ok())),
];

/// A conversion that is proved never fails, and one that is refuted does, on no shorter word.
pub fn proofs(rng: &mut Rng) -> Option<&'static str> {
    let pattern = numeric(rng.usize(1..4), true, rng);
    let grouped = Grouped::new(&pattern, 4, rng);
    let regex = grouped.regex();
    let (ty, converts) = one_of(&TYPES, rng);
    let field = rng.usize(..grouped.groups);
    let mut fields = vec![PLACE; grouped.groups];
    fields[field] = ty;
    let source = format!("struct A<'a>({}) = re({regex:?});", fields.join(", "));

    let theirs = whole(&regex, true)?;
    let fails = |word: &str| {
        let found = theirs.captures(word.as_bytes());
        found.is_some_and(|found| !converts(found.get(field + 1).map(|group| &word[group.range()])))
    };
    let mut failure = short_words().find(|word| fails(word));
    match load(&source) {
        Ok(loaded) => {
            loaded?;
            failure = failure.or((0..20).map(|_| random_word(&pattern, rng)).find(|w| fails(w)));
            assert_eq!(failure, None, "{source} was proved");
            Some("proved")
        }
        Err(errors) => {
            let word = witness(&errors[0]);
            assert!(fails(word), "{source}: {errors:?}");
            // The proof that a field is bound comes first, whatever else fails sooner.
            let is_unbound = errors[0].contains("not always bound") && ty == "u8";
            let is_shortest = failure.as_ref().is_none_or(|failure| failure.len() == word.len());
            assert!(is_shortest || is_unbound, "{source} fails on {failure:?}: {errors:?}");
            Some("refuted")
        }
    }
}

/// `unambiguous` holds just if the oracle finds no word with two splits.
pub fn ambiguity(rng: &mut Rng) -> Option<&'static str> {
    let pattern = numeric(rng.usize(1..4), true, rng);
    let grouped = Grouped::new(&pattern, 3, rng);
    let fields = vec![PLACE; grouped.groups].join(", ");
    let source = format!("struct A({fields}) = re({:?}); assert unambiguous(A);", grouped.regex());
    let language = whole(&grouped.regex(), true)?;
    let has_two = |word: &str| language.is_match(word.as_bytes()) && grouped.splits(word).len() > 1;
    let shortest = short_words().find(|word| has_two(word));
    match load(&source) {
        Ok(loaded) => {
            loaded?;
            assert_eq!(shortest, None, "{source} was proved");
            Some("unambiguous")
        }
        Err(errors) => {
            let word = witness(&errors[0]);
            assert!(has_two(word), "{source}: {errors:?}");
            assert!(shortest.is_none_or(|shortest| shortest.len() == word.len()), "{source}");
            Some("ambiguous")
        }
    }
}

/// A list gets the texts of the oracle's first path, and what is proved of them holds.
pub fn lists(rng: &mut Rng) -> Option<&'static str> {
    let (min, max) = one_of(&[(0, None), (1, Some(3)), (2, Some(2))], rng);
    let body = Box::new(numeric(rng.usize(..2), false, rng));
    let items = Pattern::Repeat { body, min, max, is_lazy: rng.usize(..4) == 0 };
    let grouped = Grouped::new(&Pattern::Concat(vec![items, numeric(1, false, rng)]), 1, rng);
    let regex = grouped.has_no_empty_loop().then(|| grouped.regex())?;
    /// Whether a word with these splits, the preferred one first, is as the declaration says.
    type Holds = fn(&str, &[Vec<Vec<(usize, usize)>>]) -> bool;
    let cases: [(&str, &str, Holds); 5] = [
        ("Vec<Range<usize>>", "", |_, _| true),
        ("Vec<u8>", "", |word, paths| {
            paths[0][0].iter().all(|&(a, b)| word[a..b].parse::<u8>().is_ok())
        }),
        ("[Range<usize>; 1]", "", |_, paths| paths[0][0].len() == 1),
        ("Option<[Range<usize>; 2]>", "", |_, paths| [0, 2].contains(&paths[0][0].len())),
        ("Vec<Range<usize>>", "assert unambiguous(A);", |_, paths| {
            paths.iter().all(|path| *path == paths[0])
        }),
    ];
    let (ty, claim, holds) = one_of(&cases, rng);
    let source = format!("struct A(#[each] {ty}) = re({regex:?}); {claim}");
    let fails = |word: &str| {
        let paths = grouped.paths(word);
        !paths.is_empty() && !holds(word, &paths)
    };
    let failure = short_words().find(|word| fails(word));
    match load(&source) {
        Ok(loaded) => {
            let loaded = loaded?;
            assert_eq!(failure, None, "{source} was proved");
            for word in short_words() {
                let Some(first) = grouped.paths(&word).into_iter().next() else { continue };
                assert_eq!(loaded.lists(word.as_bytes()), first, "{source} on {word:?}");
            }
            Some("proved")
        }
        Err(errors) => {
            let word = witness(&errors[0]);
            assert!(fails(word), "{source}: {errors:?}");
            assert!(failure.is_none_or(|failure| failure.len() == word.len()), "{source}");
            Some("refuted")
        }
    }
}
