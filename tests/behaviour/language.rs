//! Each form of the macro's language.

use std::borrow::Cow;
use std::rc::Rc;

use fa::{Engine, Recognizer, dfa};

use crate::{check, check_all};

#[test]
fn precedence() {
    dfa! {
        assert !'a'* == !('a'*);
        assert !'a' 'b' == (!'a') 'b';
        assert 'a' 'b' & "ab" == "ab";
        assert any - 'a' & 'b' == 'b';
        assert any & 'a' - 'a' == nothing;
        assert 'a' ^ 'a' & 'b' == 'a';
        assert 'a' | 'a' ^ 'a' == 'a';
        assert 'a'..='c'+ == ('a'..='c')+;
        assert !!'a' == 'a';
        struct Mixed = 'a' 'b'* | 'c'+ - "cc";
    }
    check(Mixed, &["a", "abb", "c", "ccc"], &["abab", "cc", "ac"]);
}

#[test]
fn repetition() {
    check_all(dfa!('a'{3}), "a", 6, |word| word.len() == 3);
    check_all(dfa!('a'{2,}), "a", 6, |word| word.len() >= 2);
    check_all(dfa!('a'{2,5}), "a", 7, |word| (2..=5).contains(&word.len()));
    check_all(dfa!('a'{0} 'a'{2}{3}?), "a", 7, |word| word.len() % 6 == 0);
    check_all(dfa!('a'{70,72}), "a", 74, |word| (70..=72).contains(&word.len()));
}

#[test]
fn functions() {
    check(dfa!(reverse("abé" 'c'+)), &["ccéba"], &["abéc"]);
    check(dfa!(prefixes("abc")), &["", "ab", "abc"], &["b", "abcd"]);
    check(dfa!(shortest("/*" any* "*/")), &["/**/", "/* a */"], &["/* a */ */", "/*/"]);
    check(dfa!(contains("ab")), &["ab", "éabé"], &["a b"]);
    check(dfa!(nocase("straße" | 'k')), &["STRAẞE", "\u{212A}", "K"], &["STRASSE"]);
    check(dfa!(digit(7) digit(15)), &["7f"], &["7F"]);
}

#[test]
fn nocase_reaches_through_names() {
    dfa! {
        struct Either = nocase(word) word;
        let word = nfa { start p; accept q; p -> q: letters; };
        let letters = "ab";
    }
    check(Either, &["ABab", "aBab"], &["abAB"]);
}

#[test]
fn a_declared_alphabet_bounds_any_and_complement() {
    dfa! {
        alphabet 'a'..='f' | '_';
        struct NotA = !'a';
        struct Cut = 'c'..='z' | re(r"\d|\W|_");
    }
    check(NotA, &["", "b", "a_"], &["a", "z", "bz"]);
    check(Cut, &["c", "f", "_"], &["g", "1", "-"]);
}

#[test]
fn bytes() {
    dfa! {
        alphabet u8;
        struct Frame = b'\x02' (0x20..=0x7e | "é" | b"\xff\xfe")* 3;
        struct Pattern = re(r"\w+\xFF.");
        struct Unicode = re(r"(?u)\w") | 'α'..='ω' '!';
        struct Folded = nocase("ké");
        assert count(any) == 256;
    }
    assert!(Frame.accepts(b"\x02a\xC3\xA9\xff\xfe\x03") && !Frame.accepts(b"\x02\xC3\x03"));
    assert!(Pattern.accepts(b"ab\xFF\x80") && !Pattern.accepts(b"\xC3\xA9\xFFx"));
    check(Unicode, &["ж", "β!"], &["-", "a!"]);
    check(Folded, &["Ké"], &["kÉ", "\u{212A}é"]);
    const { assert!(Frame.const_accepts(b"\x02\x03")) };
    check(dfa!(alphabet b'0'..=b'9'; !"1"), &["2", "11"], &["1", "a"]);
}

#[test]
fn a_users_name_shadows_a_built_in() {
    dfa! {
        struct Number = digit ('.' digit)* any table{2} count;
        let digit = '0'..='9';
        let any = 'x';
        let table = 't';
        let count = eps;
        assert count (Number) == Number;
    }
    check(Number, &["1.2.3xtt"], &["1ytt"]);
}

#[test]
fn states_may_have_any_name() {
    dfa! {
        struct Named = nfa {
            states start, accept, r#type, 7, grid[1][2];
            start start;
            accept accept;
            start, 7 -> r#type: 'a';
            type -> grid[1, 2]: 'b';
            grid[1][2] -> accept, 7: 'c'
        };
        struct Numbered = nfa { start 0; accept 3; for i in 0..3 { i -> (i + 1): digit(i){i + 1}; } };
    }
    check(Named, &["abc", "abcabc"], &["ab"]);
    check(Numbered, &["011222"], &["012"]);
}

#[test]
fn the_engine_follows_the_size_unless_it_is_given() {
    dfa! {
        alphabet '0' | '1';
        struct Small = any* '1' any;
        struct Large = any* '1' any{9};
        #[engine(match)] struct Matched = any* '1' any{8};
        #[engine(table)] struct Tabled = Small;
        #[max_states(4)] struct Fits = Small;
        #[max_states(3)] #[allow(fa::nfa_fallback)] struct Over = Small;
        #[max_states(70000)] struct Huge = any* '1' any{15};
    }
    assert_eq!([Small::ENGINE, Matched::ENGINE, Fits::ENGINE], [Engine::Match; 3]);
    assert_eq!([Large::ENGINE, Tabled::ENGINE, Huge::ENGINE], [Engine::Table; 3]);
    assert_eq!((Over::ENGINE, Over::STATES, Huge::STATES), (Engine::Nfa, 3, 65_536));
    check(Over, &["010"], &["001"]);
    check_all(Matched, "01", 10, |word| word.chars().rev().nth(8) == Some('1'));
    let bits: String = (0..5000u32).map(|i| char::from(b'0' + (i.pow(2) / 7 % 2) as u8)).collect();
    assert!(
        (4900..5000).all(|len| Huge.accepts(&bits[..len]) == bits[len - 16..].starts_with('1'))
    );
    const {
        assert!(
            Large.const_accepts("1000000000")
                && Over.const_accepts("10")
                && !Small.const_accepts("1")
        )
    };
}

#[test]
fn attributes_pass_through() {
    dfa! {
        /// Documented.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types, fa::empty_language)]
        pub(crate) struct derived = 'a';

        #[cfg(test)]
        struct Conditional = "test";
        #[cfg(not(test))]
        struct Conditional = "release";
        #[cfg(not(test))]
        assert derived == 'b';

        #[derive(Debug, PartialOrd, Ord, core::hash::Hash, PartialEq)]
        #[cfg_attr(test, derive(Default, Clone))]
        #[repr(u8)]
        enum Ordered { /** First. */ A = 'a', #[default] B = 'b' }
    }
    assert_eq!(
        (size_of::<derived>(), format!("{:?}", <derived as Default>::default())),
        (0, "derived".to_owned())
    );
    assert!(Conditional.accepts("test") && Ordered::A < Ordered::default());
}

#[test]
fn every_kind_of_text_is_input() {
    dfa! { struct Word = re(r"\w+"); }
    let owned = String::from("été");
    assert!(
        Word.accepts(&owned)
            && Word.accepts(owned.as_bytes())
            && Word.accepts(owned.clone().into_bytes())
    );
    assert!(
        Word.accepts(Cow::from("été"))
            && Word.accepts(Box::<str>::from("été"))
            && Word.accepts(Rc::<str>::from("été"))
    );
    assert!(
        Word.accepts(*b"abc")
            && Word.accepts(owned)
            && !Word.accepts([])
            && !Word.accepts(b"\xE9t\xE9")
    );
}

#[test]
fn generic_code() {
    fn describe<R: Recognizer>(
        recognizer: R,
        input: impl fa::Input + Copy,
    ) -> (usize, Engine, bool, Option<usize>) {
        (R::STATES, R::ENGINE, recognizer.accepts(input), recognizer.longest_prefix(input))
    }
    assert_eq!(describe(dfa!("ab"+), "aba"), (3, Engine::Match, false, Some(2)));
    assert_eq!(
        describe(dfa!(alphabet u8; #[engine(table)] any), b"a"),
        (2, Engine::Table, true, Some(1))
    );
}

#[test]
fn a_name_hides_the_words_that_begin_an_automaton() {
    dfa! {
        struct Repeated = table{1 + 1} nfa{(1), 2 * 1};
        struct Looped = nfa { start p; accept q; for i in 1..3 { p -> q: table{i} nfa{i - 1,}; } };
        let table = 'a';
        let nfa = table { 'b'; -> p q; * q -; };
    }
    check(Repeated, &["aab", "aabb"], &["ab"]);
    check(Looped, &["a", "aab"], &["aa"]);
}
