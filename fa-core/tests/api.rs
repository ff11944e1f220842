//! The public API, against the `regex` crate, the laws of regular languages, and its own docs.

use fa_core::{Dfa, ErrorKind, Nfa, NfaBuilder, StateId};
use fa_oracle::Rng;

fn nfa(pattern: &str) -> Nfa {
    Nfa::from_regex(pattern).unwrap()
}

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize().unwrap().minimize()
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 20] = [
        "a", "a", "b", "é", " ", r"\n", ".", "[^a]", "[a-é]", r"\w", r"\W", "(?i:B)", "", "^", "$",
        r"\b", r"\B", "(?m:^)", "(?m:$)", r"\<",
    ];
    let choice = if depth == 0 { 0 } else { rng.usize(..7) };
    let repetition = ["*", "+", "?", "{2}", "{2,3}", "+?"][rng.usize(..6)];
    match choice {
        0 => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
        1..4 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){repetition}", pattern(rng, depth - 1)),
    }
}

fn strings() -> Vec<String> {
    let symbols = ['\n', ' ', 'a', 'b', 'é'];
    fa_oracle::words(5, 4)
        .iter()
        .map(|word| word.iter().map(|&index| symbols[index]).collect())
        .collect()
}

#[test]
fn random_patterns_match_as_in_the_regex_crate() {
    let rng = &mut Rng::with_seed(1);
    let strings = strings();
    for _ in 0..400 {
        let pattern = pattern(rng, 4);
        let regex = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let nfa = nfa(&pattern);
        let dfa = minimal(&nfa);
        for text in &strings {
            assert_eq!(
                [nfa.accepts(text), dfa.accepts(text)],
                [regex.is_match(text); 2],
                "{pattern} on {text:?}"
            );
        }
    }
}

#[test]
fn equal_languages_have_identical_minimal_dfas() -> Result<(), fa_core::Error> {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..100 {
        let a = nfa(&pattern(rng, 3));
        let b = nfa(&pattern(rng, 3));
        let laws = [
            (a.union(&b)?.complement()?, a.complement()?.intersection(&b.complement()?)?),
            (a.difference(&b)?, a.intersection(&b.complement()?)?),
            (a.reverse()?.reverse()?, a.clone()),
            (a.concat(&b)?.reverse()?, b.reverse()?.concat(&a.reverse()?)?),
            (a.repeat(1, None)?, a.concat(&a.repeat(0, None)?)?),
            (minimal(&a).into(), a.clone()),
        ];
        for (left, right) in laws {
            assert_eq!(minimal(&left), minimal(&right));
            assert_eq!(left.word_that_differs(&right)?, None);
        }
        assert_eq!(minimal(&a).minimize(), minimal(&a));
        assert_eq!(minimal(&a) == minimal(&b), a.word_that_differs(&b)?.is_none());
    }
    Ok(())
}

#[test]
fn words_come_by_length_and_then_by_code_point() -> Result<(), fa_core::Error> {
    let rng = &mut Rng::with_seed(3);
    let strings = strings();
    let short = nfa("[\n abé]{0,4}");
    for _ in 0..100 {
        let language = nfa(&pattern(rng, 4)).intersection(&short)?;
        let expected: Vec<_> =
            strings.iter().filter(|text| language.accepts(text)).cloned().collect();
        assert_eq!(language.determinize()?.words().collect::<Vec<_>>(), expected);
    }
    assert!(minimal(&nfa("(abc)*")).words().take(3).eq(["", "abc", "abcabc"]));
    assert!(minimal(&nfa("[\u{D7FF}-\u{E000}]")).words().eq(["\u{D7FF}", "\u{E000}"]));
    Ok(())
}

#[test]
fn words_of_loops_skip_just_the_lengths_that_have_none() {
    let rng = &mut Rng::with_seed(4);
    let candidates: Vec<String> = fa_oracle::words(2, 11)
        .iter()
        .map(|word| word.iter().map(|&index| ['a', 'b'][index]).collect())
        .collect();
    for _ in 0..60 {
        let [p, q, r, s] = [(); 4].map(|()| rng.usize(1..6));
        let dfa = minimal(&nfa(&format!("(a{{{p}}}|ba{{{q}}})*b{{{r}}}(a{{{s}}})*|(b{{{q}}})*")));
        let expected = candidates.iter().filter(|word| dfa.accepts(word)).cloned();
        assert!(dfa.words().take_while(|word| word.len() <= 11).eq(expected), "{}", dfa.to_dot());
    }
}

#[test]
fn long_words_come_without_a_look_at_every_shorter_length() {
    for (pattern, lengths) in [
        ("a{100000,}", [100_000, 100_001, 100_002]),
        ("a{50000,100000}", [50_000, 50_001, 50_002]),
        ("b|a{100000,}", [1, 100_000, 100_001]),
        ("a*b{100000}", [100_000, 100_001, 100_002]),
        ("(a{50000})*", [0, 50_000, 100_000]),
    ] {
        let dfa = nfa(pattern).determinize_up_to(200_000).unwrap();
        assert!(dfa.words().take(3).map(|word| word.len()).eq(lengths), "{pattern}");
    }
}

#[test]
fn a_witness_is_printable_if_a_shortest_one_is() {
    let outside = |a, b| nfa(a).word_outside(&nfa(b)).unwrap().unwrap();
    assert_eq!(outside("(?s).", "[a-z]"), "0");
    assert_eq!(outside(r"a\x01|é~", "b"), "é~");
    assert_eq!(outside(r"\x01|abc", "b"), "\x01");
    assert_eq!(outside(r"[^\x00-\x7F]", "b"), "¡");
}

#[test]
fn errors_are_values() {
    let error = Nfa::from_regex("a(b").unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::Pattern, Some(1..2)));
    assert_eq!(error.to_string(), "invalid pattern at byte 1: unclosed group");

    let wide = nfa("[01]*1[01]{14}");
    assert_eq!(wide.determinize().unwrap_err().kind(), ErrorKind::TooManyStates);
    assert_eq!(wide.determinize_up_to(1 << 15).unwrap().minimize().state_count(), 1 << 15);
    assert_eq!(nfa("[01]*1[01]{29}").complement().unwrap_err().kind(), ErrorKind::TooManyStates);
    assert_eq!(nfa("a{1000}").repeat(1000, None).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(wide.repeat(usize::MAX, None).unwrap_err().kind(), ErrorKind::TooLarge);
    for pattern in ["a{100001}", "a{100001,}", "a{1,100001}", "a{9999999999}", "(a{1000}){1000}"] {
        assert_eq!(Nfa::from_regex(pattern).unwrap_err().kind(), ErrorKind::TooLarge, "{pattern}");
    }
    assert_eq!(wide.repeat(2, Some(1)).unwrap_err().kind(), ErrorKind::Argument);

    let foreign = NfaBuilder::new().state();
    assert_eq!(
        NfaBuilder::new().build().unwrap_err().to_string(),
        "the automaton has no start state"
    );
    assert_eq!(NfaBuilder::new().start(foreign).build().unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn a_builder_takes_only_its_own_states() {
    let mut builder = NfaBuilder::new();
    let own = builder.state();
    builder.start(own).accept(own);
    let mut clone = builder.clone();
    let later = builder.state();
    let cloned = clone.state();
    assert!(clone.edge(own, 'a'..='a', cloned).accept(cloned).build().unwrap().accepts("a"));
    assert_eq!(format!("{later:?}"), "StateId(1)");

    let uses: [fn(&mut NfaBuilder, StateId, StateId) -> &mut NfaBuilder; 4] = [
        |builder, _, foreign| builder.start(foreign),
        |builder, _, foreign| builder.accept(foreign),
        |builder, own, foreign| builder.edge(own, 'a'..='a', foreign),
        |builder, own, foreign| builder.epsilon(foreign, own),
    ];
    for foreign in [NfaBuilder::new().state(), cloned] {
        for use_state in uses {
            let error = use_state(&mut builder.clone(), own, foreign).build().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Argument);
            assert_eq!(error.to_string(), "a state belongs to another builder");
        }
    }
}

#[test]
fn dot() {
    let expected = r#"digraph {
    rankdir=LR;
    s0 [label="0", shape=circle];
    start0 [shape=point];
    start0 -> s0;
    s1 [label="1", shape=doublecircle];
    s0 -> s1 [label="&amp; \\ a-z"];
    s1 -> s1 [label="not \""];
}
"#;
    assert_eq!(minimal(&nfa(r#"[a-z&\\][^"]*"#)).to_dot(), expected);
}
