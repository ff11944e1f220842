//! Kinds of mistake that other automata tools have made.

use fa::{Engine, dfa};

use crate::{check, check_all};

#[test]
fn minimizing_a_partial_dfa_keeps_states_apart() {
    check(dfa!("ab" | "abcb"), &["ab", "abcb"], &["abcbcb", "abc"]);
}

#[test]
fn a_star_is_not_wired_onto_a_start_with_incoming_edges() {
    check(dfa!(('a' 'b'*)*), &["", "abba"], &["bb"]);
    check(dfa!(nfa { start p; accept q; p -> p: 'b'; p -> q: 'a'; }*), &["", "baa"], &["b", "ab"]);
    check(dfa!(('b'* 'a')? | 'c'+), &["", "ba", "cc"], &["b", "bc", "ca"]);
}

#[test]
fn chains_and_cycles_of_epsilon_are_followed() {
    let chain = dfa!(nfa { start p; accept r; p -> p: 'a'; p -> q: eps; q -> q: 'b'; q -> r: eps; r -> r: 'c'; });
    check(chain, &["ccc", ""], &["cb"]);
    let cycle = dfa!(nfa { start p; accept s; p -> q: eps; q -> r: eps; r -> p: eps; r -> s: 'x'; s -> q: eps; });
    check(cycle, &["x", "xx"], &[""]);
}

#[test]
fn overlapping_ranges_on_one_state() {
    check(dfa!(re("[0-9]a|[5-9]b")), &["7a", "7b", "3a"], &["3b"]);
}

#[test]
fn the_empty_language_is_not_the_empty_word() {
    dfa! {
        #[allow(fa::empty_language)]
        struct Neither = "x" & "y";
        struct Empty = eps;
        struct Star = nothing*;
        #[engine(table)] #[search] struct InTable = nothing;
        #[engine(nfa)] #[search] struct Simulated = nothing;
    }
    assert_eq!((Neither::STATES, Empty::STATES), (0, 1));
    check(Neither, &[], &["", "x", "y"]);
    check(Empty, &[""], &["x"]);
    check(Star, &[""], &["x"]);
    assert_eq!(Neither.start().status(), fa::Status::Dead);
    assert_eq!((InTable.find("x"), Simulated.find("x")), (None, None));
}

#[test]
fn case_is_folded_before_negation() {
    check(dfa!(re("(?i)[^x]")), &["y"], &["x", "X"]);
    check(dfa!(nocase(re("[^x]"))), &["y"], &["x", "X"]);
    check(dfa!(nocase(any - 'x')), &["y"], &["x", "X"]);
    check(dfa!(nocase(re("[a-z]+") - "if")), &["IN", "iff"], &["if", "IF", "If"]);
}

#[test]
fn a_character_is_consumed_whole() {
    dfa! { #[search] struct One = any; }
    check(One, &["\u{E853}"], &["\u{E853}\u{E853}"]);
    assert_eq!(One.longest_prefix("\u{E853}x"), Some(3));
    assert_eq!(One.find_iter("\u{E853}é").collect::<Vec<_>>(), [0..3, 3..5]);
    assert_eq!(One.validate(&"\u{E853}".as_bytes()[..2]).unwrap_err().offset(), 0);
    assert_eq!(dfa!("a\u{E854}").validate("a\u{E853}").unwrap_err().offset(), 1);
}

#[test]
fn ranges_skip_the_surrogates() {
    dfa! {
        struct Above = any - '\0'..='\u{D7FF}';
        struct Below = any & !('\u{E000}'..='\u{10FFFF}');
        struct Across = '\u{D7FE}'..='\u{E001}';
        #[engine(match)]
        struct Split = Across - '\u{D7FF}' - '\u{E000}';
        assert count(Across) == 4;
        assert count(any) == 0x110000 - 0x800;
    }
    check(Above, &["\u{E000}"], &["\u{D7FF}"]);
    check(Below, &["\u{D7FF}"], &["\u{E000}"]);
    check(Split, &["\u{D7FE}", "\u{E001}"], &["\u{D7FF}", "\u{E000}"]);
    assert!(!Across.accepts(b"\xED\xA0\x80"));
}

#[test]
fn a_unicode_class_is_one_symbol_class() {
    dfa! {
        struct Identifier = re(r"\p{XID_Start}\p{XID_Continue}+");
        struct Field = re("[^: ]+");
        struct Name = re(r"\w{3,16}");
    }
    assert_eq!((Identifier::STATES, Field::STATES, Name::STATES), (3, 2, 17));
    check(Identifier, &["имя_1", "変数"], &["1x", "a", "a-b"]);
    check(Field, &["é€😀"], &["a:b", ""]);
}

#[test]
fn a_dfa_that_is_huge_only_before_minimizing() {
    dfa! {
        #![deny(fa::nfa_fallback)]
        struct Bounded = re("[ab]{0,30}a[ab]{0,30}");
        struct Named = re(r"\w{1,40}_\w{1,40}");
        struct Windows = re("[ab]{15,30}a[ab]{15,30}");
        struct Inside = contains(re("a[ab]{40}"));
        struct Small = re("[ab]{0,4}a[ab]{2,4}");
    }
    assert_eq!([Bounded::ENGINE, Named::ENGINE, Windows::ENGINE], [Engine::Table; 3]);
    assert_eq!(Inside::STATES, 42);
    let around =
        |before: usize, after: usize| format!("{}a{}", "b".repeat(before), "b".repeat(after));
    check(
        Bounded,
        &[&around(30, 30), &"a".repeat(61)],
        &[&around(31, 0), &around(0, 31), &"a".repeat(62)],
    );
    check(Windows, &[&around(15, 30)], &[&around(14, 30), &around(15, 14)]);
    check_all(Small, "ab", 10, |word| {
        word.match_indices('a').any(|(at, _)| at <= 4 && (3..=5).contains(&(word.len() - at)))
    });
}

#[test]
fn a_password_policy_is_a_table() {
    dfa! {
        #![deny(fa::nfa_fallback)]
        let mixed = contains('a'..='z') & contains('A'..='Z') & contains('0'..='9')
            & contains('!'..='/');
        struct Password = (any{12,128} & mixed) - contains(nocase("password" | "qwerty" | "12345"));
    }
    assert_eq!((Password::ENGINE, Password::STATES), (Engine::Table, 23_120));
    let padded = |len: usize| format!("aB3!{}", "é".repeat(len - 4));
    check(Password, &[&padded(12), &padded(128), "Passw0rd-1234"], &[&padded(11), &padded(129)]);
    check(Password, &[], &["passw0rd-1234", "PASSW0RD-1234", "Password-1234", "Passw0rd-112345"]);
}

#[test]
fn host_names_are_a_table() {
    dfa! {
        #![deny(fa::nfa_fallback)]
        let label = re("[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?");
        struct Host = label ('.' label)* & any{1,253};
    }
    assert_eq!((Host::ENGINE, Host::STATES), (Engine::Table, 23_809));
    let host =
        |lengths: &[usize]| lengths.iter().map(|&n| "x".repeat(n)).collect::<Vec<_>>().join(".");
    check(Host, &["a", "a-b.c", &host(&[63, 63, 63, 61])], &["", "a-.c", "a..c", "a."]);
    check(Host, &[], &[&host(&[64]), &host(&[1, 64]), &host(&[63, 63, 63, 62])]);
}

#[test]
#[ignore = "slow: `.ci/run` runs it once"]
fn long_input_needs_no_stack() {
    dfa! {
        let quoted = re(r#""([^"\\]|\\.)*""#);
        #[search] struct Quoted = quoted;
        #[engine(match)] struct Plain = quoted;
        #[engine(nfa)] struct Simulated = quoted;
        enum Token { Quoted = quoted }
    }
    let text = format!("\"{}\"", "ten bytes\\".repeat(1_000_000) + "n");
    let run = move || {
        assert!(Quoted.accepts(&text) && Plain.accepts(&text) && Simulated.accepts(&text));
        assert_eq!(Quoted.find(&text), Some(0..text.len()));
        assert_eq!(Token::lex(&text).collect::<Vec<_>>(), [Ok((Token::Quoted, 0..text.len()))]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}
