//! Classes, case folding, and how a witness is spelled.

use fa_oracle::Rng;

use super::build;

#[track_caller]
fn holds(source: &str) {
    assert_eq!(build(source).1, [""; 0], "{source}");
}

/// Characters at the ends of the ranges that there are, and those with three cases.
const PROBES: [char; 12] = [
    '\0',
    'K',
    'k',
    'é',
    '\u{212A}',
    '\u{D7FE}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{E001}',
    '\u{FFFF}',
    '\u{10FFFE}',
    '\u{10FFFF}',
];

/// A class, and a bit for each of the probes that is in it. `alike` are the bits that fold together.
fn random_class(rng: &mut Rng, depth: usize, alike: u16) -> (String, u16) {
    if depth == 0 {
        let low = [0, 7, rng.usize(..12)][rng.usize(..3)];
        let high = [6, 11, rng.usize(..12)][rng.usize(..3)].max(low);
        let bits = (2 << high) - (1 << low);
        let text = format!(r"\x{{{:X}}}-\x{{{:X}}}", PROBES[low] as u32, PROBES[high] as u32);
        return (text, if bits & alike == 0 { bits } else { bits | alike });
    }
    let (left, a) = random_class(rng, depth - 1, alike);
    let (right, b) = random_class(rng, depth - 1, alike);
    let (operator, bits) =
        [("", a | b), ("&&", a & b), ("--", a & !b), ("~~", a ^ b)][rng.usize(..4)];
    let (caret, bits) = if rng.bool() { ("^", !bits) } else { ("", bits) };
    (format!("[{caret}{left}{operator}{right}]"), bits)
}

#[test]
fn random_classes_around_the_surrogates() {
    let rng = &mut Rng::with_seed(1);
    let forms = [
        ("", r#"re(r"@")"#, 0),
        ("", r#"re(r"(?i)@")"#, 0b10110),
        ("", r#"ascii_nocase(re(r"@"))"#, 0b110),
        ("alphabet u8;", r#"re(r"(?u)@")"#, 0),
        ("alphabet u8;", r#"nocase(re(r"(?u)@"))"#, 0b10110),
    ];
    for round in 0..300 {
        let (alphabet, form, alike) = forms[round % forms.len()];
        let (class, bits) = random_class(rng, 1 + round % 3, alike);
        let mut source = format!("{alphabet} let x = {};", form.replace('@', &class));
        // Whether `é` is in a folded class depends on `É`, which is no probe.
        for (bit, probe) in PROBES.iter().enumerate().filter(|(_, probe)| **probe != 'é') {
            let claim = if bits >> bit & 1 == 1 { "accepts" } else { "rejects" };
            source += &format!("assert {claim}(x, {probe:?});");
        }
        holds(&source);
    }
}

#[test]
fn nothing_is_outside_of_everything() {
    for class in [
        r"[^\x00-\x{D7FF}\x{E000}-\x{10FFFF}]",
        r"\P{Any}",
        r"[^\p{Co}\P{Co}]",
        r"[\x00-\x{10FFFF}--\x00-\x{D7FF}\x{E000}-\x{10FFFF}]",
    ] {
        holds(&format!("assert re({class:?}) == nothing;"));
        holds(&format!("alphabet u8; assert re({:?}) == nothing;", format!("(?iu){class}")));
    }
    holds(
        r#"assert re(r"[^\t\n\r\x20-\x{D7FF}\x{E000}-\x{FFFD}\x{10000}-\x{10FFFF}]")
            == '\0'..='\x1F' - ('\t' | '\n' | '\r') | '\u{FFFE}' | '\u{FFFF}';
           assert re(r"\P{sc!=Greek}") == re(r"\p{Greek}");
           assert re(r"\p{sc!=Greek}") == any - re(r"\p{Greek}");
           assert re(r"\p{Zl}") == '\u{2028}';"#,
    );
}

#[test]
fn a_flag_in_a_pattern_overrides_the_folding_around_it() {
    holds(
        r#"assert nocase(re("(?-i:a)")) == 'a';
           assert nocase(re("a(?-i)bc")) == ('a' | 'A') "bc";
           assert nocase(re("(?-u:k|é)")) == 'k' | 'K' | 'é';
           assert ascii_nocase(re("(?-i:a)b")) == "ab" | "aB";
           assert ascii_nocase(re("(?i)k")) == nocase('k');"#,
    );
    holds(r#"alphabet u8; assert nocase(re("(?-i:ab)")) == "ab";"#);
}

#[test]
fn ascii_folding() {
    holds(
        r#"let word = "ské";
           assert ascii_nocase(word) == ('s' | 'S') ('k' | 'K') 'é';
           assert ascii_nocase(re("ské")) == ascii_nocase(word);
           assert ascii_nocase(re("[^k]")) == any - 'k' - 'K';
           assert ascii_nocase(!'k') == !('k' | 'K');
           assert ascii_nocase('\u{212A}' | 'x'..='é') == '\u{212A}' | 'x'..='é' | 'X'..='Z';
           assert ascii_nocase(re(r"\p{Lu}")) == re(r"[\p{Lu}a-z]");
           assert ascii_nocase(re("[[:^lower:]]")) == re("[^a-zA-Z]");
           assert ascii_nocase(nocase(word)) == nocase(word);
           assert nocase(ascii_nocase(word)) == nocase(word);"#,
    );
    holds(r#"let ascii_nocase = 'x'; assert ascii_nocase('a') == "xa";"#);
}

#[test]
fn many_patterns_with_large_classes() {
    for (count, pattern) in [
        (80, r"(?i)\w+\s\d+\W"),
        (80, r"(?i)[\w.-]+@[^\W\d]+[\s,]\S"),
        (80, r"(?i)\pL[\pL\pN]*\p{Lu}[^\p{Greek}]"),
    ] {
        let item = |index| format!("struct A{index} = re({:?});", format!("{pattern}x{index}"));
        let (plans, errors) = build(&(0..count).map(item).collect::<String>());
        assert_eq!(errors, [""; 0]);
        assert_eq!(plans.len(), count);
    }
}

#[test]
fn a_witness_cannot_be_mistaken_for_ascii() {
    let witness = |c: char| build(&format!("assert 'x' {c:?} == nothing;")).1.remove(0);
    for c in "\u{212A}ſаеоРΑοｋ１\u{A0}\u{2009}\u{3000}\u{200B}\u{3164}\u{301}\u{93E}‐’ı𝐚ꓮᏚⅼ\u{37E}"
        .chars()
    {
        assert!(witness(c).contains(&format!("\"x{}\"", c.escape_unicode())), "{}", witness(c));
    }
    for c in "語éßжλñ한あ😀€".chars() {
        assert!(witness(c).contains(&format!("\"x{c}\"")), "{}", witness(c));
    }
    assert!(
        build(r#"alphabet 'k'; struct A = '\u{212A}';"#).1[0].starts_with(r"'\u{212a}' is not")
    );
    assert!(build("struct A = 'а'..='я'; assert A == nothing;").1[0].contains("\"д\""));
}
