//! Seeded random patterns, and inputs in which they match or nearly do.

use crate::{Class, Look, Pattern, Rng, Seen};

/// The characters of all patterns and inputs. Of those that are not ASCII, all but the last are
/// word characters.
pub(crate) const CHARS: [char; 16] =
    ['a', 'b', 'a', 'b', 'c', ' ', '\n', '\r', '_', '1', 'Q', '-', 'é', 'я', '語', '😀'];

const CLASSES: [Class; 9] = [
    Class("[ab]", |c| matches!(c, 'a' | 'b')),
    Class("[a-z]", |c| c.is_ascii_lowercase()),
    Class("[^a]", |c| c != 'a'),
    Class(".", |c| c != '\n'),
    Class("(?s:.)", |_| true),
    Class(r"\w", is_word),
    Class(r"\s", char::is_whitespace),
    Class(r"[^\s1]", |c| !c.is_whitespace() && c != '1'),
    Class("(?i:q)", |c| c == 'Q'),
];

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word(side: Option<Seen>) -> bool {
    side.flatten().is_some_and(is_word)
}

fn ascii_word(side: Option<Seen>) -> bool {
    word(side) && side.flatten().is_some_and(|c| c.is_ascii())
}

fn is_one_of(side: Option<Seen>, chars: &str) -> bool {
    side.flatten().is_some_and(|c| chars.contains(c))
}

fn splits_crlf(before: Option<Seen>, after: Option<Seen>) -> bool {
    is_one_of(before, "\r") && is_one_of(after, "\n")
}

const INVALID: Option<Seen> = Some(None);

const LOOKS: [Look; 17] = [
    Look("^", |before, _| before.is_none()),
    Look("$", |_, after| after.is_none()),
    Look("(?m:^)", |before, _| before.is_none() || is_one_of(before, "\n")),
    Look("(?m:$)", |_, after| after.is_none() || is_one_of(after, "\n")),
    Look("(?mR:^)", |b, a| (b.is_none() || is_one_of(b, "\r\n")) && !splits_crlf(b, a)),
    Look("(?mR:$)", |b, a| (a.is_none() || is_one_of(a, "\r\n")) && !splits_crlf(b, a)),
    Look(r"\b", |before, after| word(before) != word(after)),
    Look(r"\b", |before, after| word(before) != word(after)),
    Look(r"\B", |b, a| word(b) == word(a) && b != INVALID && a != INVALID),
    Look(r"\<", |before, after| !word(before) && word(after)),
    Look(r"\>", |before, after| word(before) && !word(after)),
    Look(r"\b{start-half}", |before, _| !word(before) && before != INVALID),
    Look(r"\b{end-half}", |_, after| !word(after) && after != INVALID),
    Look(r"(?-u:\b)", |before, after| ascii_word(before) != ascii_word(after)),
    Look(r"(?-u:\B)", |before, after| ascii_word(before) == ascii_word(after)),
    Look(r"(?-u:\<)", |before, after| !ascii_word(before) && ascii_word(after)),
    Look(r"(?-u:\b{end-half})", |_, after| !ascii_word(after)),
];

fn one_of<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}

/// What a random regex may have in it.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// Anchors and word boundaries.
    pub looks: bool,
    /// Lazy quantifiers.
    pub lazy: bool,
}

/// A regex that nests at most `depth` deep.
pub fn random_regex(rng: &mut Rng, features: Features, depth: usize) -> Pattern {
    let parts = |least: usize, rng: &mut Rng| {
        (0..rng.usize(least..5)).map(|_| random_regex(rng, features, depth - 1)).collect()
    };
    match if depth == 0 { rng.usize(..12) } else { rng.usize(9..30) } {
        0..4 => Pattern::Char(one_of(&CHARS, rng)),
        4..8 => Pattern::Class(one_of(&CLASSES, rng)),
        8 | 9 if features.looks => Pattern::Look(one_of(&LOOKS, rng)),
        8..12 => {
            let len = one_of(&[0, 2, 2, 3, 3, 7], rng);
            Pattern::Concat((0..len).map(|_| Pattern::Char(one_of(&CHARS, rng))).collect())
        }
        12..19 => Pattern::Concat(parts(2, rng)),
        19..23 => Pattern::Union(parts(2, rng)),
        _ => {
            let mut counts = vec![(0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))];
            // Long repetitions are not nested, which would only make them too large.
            counts
                .extend([(0, Some(40)), (6, Some(9)), (5, Some(70))].iter().filter(|_| depth == 1));
            let (min, max) = one_of(&counts, rng);
            let is_lazy = features.lazy && rng.usize(..3) == 0;
            let body = Box::new(random_regex(rng, features, depth - 1));
            Pattern::Repeat { body, min, max, is_lazy }
        }
    }
}

/// An expression of fa's own operators, with guards and regexes with looks wherever they may be.
/// The body of a loop is never empty, so backtracking has just one order.
pub fn random_expression(rng: &mut Rng, depth: usize) -> Pattern {
    let mut part = || Box::new(random_expression(rng, depth.saturating_sub(1)));
    let (a, b) = if depth > 0 { (part(), part()) } else { return alternative(rng) };
    match rng.usize(..9) {
        0 => Pattern::And(Box::new(Pattern::Not(a)), b),
        1 => Pattern::Minus(a, b),
        2 => Pattern::Xor(a, b),
        3..7 => Pattern::Union(vec![*a, *b, Pattern::Char(one_of(&CHARS, rng))]),
        _ => *a,
    }
}

fn alternative(rng: &mut Rng) -> Pattern {
    let look = |rng: &mut Rng| Pattern::Look(one_of(&LOOKS, rng));
    let body = match rng.usize(..3) {
        0 => {
            let class = Box::new(Pattern::Class(one_of(&CLASSES, rng)));
            let run = Pattern::Repeat { body: class, min: 1, max: None, is_lazy: false };
            Pattern::Regex(Box::new(Pattern::Concat(vec![look(rng), run, look(rng)])))
        }
        _ => words(rng, 2),
    };
    let mut parts = vec![body];
    if rng.usize(..3) == 0 {
        parts.insert(0, Pattern::NotAfter(one_of(&CLASSES, rng)));
    }
    if rng.usize(..3) == 0 {
        parts.push(Pattern::NotBefore(one_of(&CLASSES, rng)));
    }
    Pattern::Concat(parts)
}

/// An expression with no test in it, and without the empty word.
fn words(rng: &mut Rng, depth: usize) -> Pattern {
    let choice = if depth == 0 { rng.usize(..2) } else { rng.usize(1..8) };
    let mut part = || words(rng, depth - 1);
    match choice {
        0 => Pattern::Char(one_of(&CHARS, rng)),
        1 => Pattern::Class(one_of(&CLASSES, rng)),
        2 | 3 => Pattern::Concat(vec![part(), part()]),
        4 => Pattern::Union(vec![part(), part(), part()]),
        5 => Pattern::Minus(Box::new(part()), Box::new(part())),
        _ => {
            let body = Box::new(part());
            Pattern::Repeat { body, min: 1, max: one_of(&[None, Some(2)], rng), is_lazy: false }
        }
    }
}

/// Searches that are compiled, each with whether it asks for the first match.
pub fn searches() -> Vec<(Pattern, bool)> {
    let rng = &mut Rng::with_seed(4);
    let regex = |pattern| Pattern::Regex(Box::new(pattern));
    let repeat =
        |body, min, max| Pattern::Repeat { body: Box::new(body), min, max, is_lazy: false };
    let letter = || Pattern::Class(CLASSES[1]);
    let mut patterns = vec![
        regex(repeat(letter(), 9, Some(20))),
        regex(Pattern::Concat(vec![
            repeat(repeat(letter(), 0, Some(1)), 70, Some(70)),
            Pattern::Char('Q'),
        ])),
        regex(Pattern::Concat(vec![
            Pattern::Char('Q'),
            repeat(Pattern::Class(CLASSES[3]), 0, None),
        ])),
    ];
    patterns.extend((0..9).map(|index| random_expression(rng, index % 2)));
    patterns.into_iter().zip([true, false].into_iter().cycle()).collect()
}

/// Appends a word that `pattern` may match, if its tests hold.
fn sample(pattern: &Pattern, rng: &mut Rng, word: &mut Vec<char>) {
    match pattern {
        Pattern::Char(c) => word.push(*c),
        Pattern::Class(Class(_, has)) => {
            word.push(one_of(&Vec::from_iter(CHARS.into_iter().filter(|&c| has(c))), rng));
        }
        Pattern::Look(_) | Pattern::NotAfter(_) | Pattern::NotBefore(_) => {}
        Pattern::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, word)),
        Pattern::Union(parts) => sample(&parts[rng.usize(..parts.len())], rng, word),
        Pattern::Repeat { body, min, max, .. } => {
            let most =
                max.unwrap_or(min + if word.len() < 50 { one_of(&[3, 3, 60], rng) } else { 2 });
            (0..rng.usize(*min..=most)).for_each(|_| sample(body, rng, word));
        }
        Pattern::Regex(a)
        | Pattern::Not(a)
        | Pattern::And(_, a)
        | Pattern::Minus(a, _)
        | Pattern::Xor(a, _) => sample(a, rng, word),
    }
}

/// A word that `pattern` may match, if its tests hold.
pub fn random_word(pattern: &Pattern, rng: &mut Rng) -> String {
    let mut word = Vec::new();
    sample(pattern, rng, &mut word);
    word.into_iter().collect()
}

/// Text of `len` characters: words of `pattern`, whole or cut short and often repeated, between
/// stretches of other characters.
pub fn haystack(pattern: &Pattern, len: usize, rng: &mut Rng) -> String {
    let gap = one_of(&[1, 3, 3, 150], rng);
    let filler = one_of(&CHARS, rng);
    let mut text = Vec::new();
    while text.len() < len {
        let mut word = Vec::new();
        sample(pattern, rng, &mut word);
        word.truncate(one_of(&[word.len(), rng.usize(..=word.len())], rng));
        text.extend(word.repeat(one_of(&[1, 1, 1, 2, 1 + len / 8], rng)));
        text.extend(vec![filler; rng.usize(..gap)]);
        text.extend((rng.usize(..2) == 0).then(|| one_of(&CHARS, rng)));
    }
    text[..len].iter().collect()
}

/// Puts in a few bytes that are no character: Latin-1, strays, and beginnings without an end.
pub fn with_invalid_bytes(text: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = Vec::new();
    for c in text.chars() {
        bytes.extend(c.to_string().bytes());
        if rng.usize(..8) == 0 {
            // A beginning is never followed by its end, so no other character comes about.
            let invalid: [&[u8]; 5] = [b"\xA0", b"\x80\x80", b"\xE9", b"\xF0\x9F", b"\xFF"];
            bytes.extend(one_of(&invalid, rng));
        }
    }
    bytes
}
