//! `#[search]`.

use std::ops::Range;

use fa::dfa;

use crate::strings;

#[test]
fn the_leftmost_match_wins_and_then_the_longest() {
    dfa! {
        #[search] struct Either = "sam" | "samwise";
        #[search] struct Around = "xbby" | 'b';
    }
    assert_eq!(Either.find("a samwise"), Some(2..9));
    assert_eq!(Around.find_iter("xbby xbb").collect::<Vec<_>>(), [0..4, 6..7, 7..8]);
}

#[test]
fn matches_are_those_of_the_regex_crate_where_first_is_longest() {
    macro_rules! agree {
        ($($pattern:literal)*) => {$(
            let regex = regex::Regex::new($pattern).unwrap();
            for input in strings("abé ", 6) {
                let expected: Vec<_> = regex.find_iter(&input).map(|found| found.range()).collect();
                let found: Vec<_> = dfa!(#[search] re($pattern)).find_iter(&input).collect();
                assert_eq!(found, expected, "{} on {input:?}", $pattern);
            }
        )*};
    }
    agree!("" "a*" "é?" "(ab)*" r"\w+" r"\w+ é" "a.*b" "[^a]{2}");
}

/// Trying each position in turn would take 10^11 steps on these, so they would never end.
#[test]
fn find_is_linear_where_every_try_fails_late() {
    macro_rules! on_each_engine {
        ($input:expr, $expected:expr, $($language:tt)*) => {{
            dfa! {
                #[search] struct Tuned = $($language)*;
                #[search] #[engine(match)] struct Plain = Tuned;
                #[search] #[engine(nfa)] struct Simulated = Tuned;
            }
            assert_eq!([Tuned.find($input), Plain.find($input), Simulated.find($input)], [$expected, $expected, $expected]);
        }};
    }
    const N: usize = 400_000;
    let run = "a".repeat(N);
    on_each_engine!(&run, None, 'a' + 'b');
    on_each_engine!(&(run.clone() + "c"), Some(N..N + 1), 'a' + 'b' | 'c');
    on_each_engine!(&(run.clone() + "ac"), Some(N - 1..N + 2), ("aa"+ | "aaa"+) 'b' | "aac");
    on_each_engine!(&"aQ".repeat(N / 2), None, re("[a-zQ]+Q[a-zQ]*[0-9]"));
}

#[test]
fn a_stray_continuation_byte_is_no_part_of_a_match() {
    assert_eq!(
        dfa!(
            #[search]
            re(r"\s*,\s*")
        )
        .find(b"a,\xA0b"),
        Some(1..2)
    );
    assert_eq!(
        dfa!(
            #[search]
            ',' | '語'
        )
        .find(b",\xA0"),
        Some(0..1)
    );
}

/// Calls `check` with the search for a language on each engine, and with hardly any DFA.
macro_rules! on_every_engine {
    ($check:expr, #[$search:meta] $($language:tt)*) => {{
        dfa! {
            #![allow(fa::nfa_fallback)]
            #[$search] struct Tuned = $($language)*;
            #[$search] #[engine(match)] struct Plain = Tuned;
            #[$search] #[engine(nfa)] struct Simulated = Tuned;
            #[$search] #[max_states(2)] struct Partial = Tuned;
        }
        $check(&|text| Tuned.find_iter(text).collect());
        $check(&|text| Plain.find_iter(text).collect());
        $check(&|text| Simulated.find_iter(text).collect());
        $check(&|text| Partial.find_iter(text).collect());
    }};
}

type FindAll<'a> = &'a dyn Fn(&str) -> Vec<Range<usize>>;

/// Searching anew after each match would take 10^10 steps on these.
#[test]
fn find_iter_is_linear_where_every_match_reads_far_ahead() {
    const N: usize = 150_000;
    let run = "a".repeat(N);
    let each_letter = |find_all: FindAll<'_>| {
        assert!(find_all(&run).into_iter().eq((0..N).map(|start| start..start + 1)));
    };
    on_every_engine!(
        each_letter,
        #[search]
        re("[a-z]+[0-9]|[a-z]")
    );
    on_every_engine!(
        each_letter,
        #[search(first)]
        re("(a{70})+b|a")
    );
}

#[test]
fn a_long_match_is_found_among_many_short_ones() {
    let text = format!("{0}{0}1{0}", "aé".repeat(1000) + " " + &"éa".repeat(1500));
    let regex = regex::Regex::new(r"\pL+?\d|\pL\b|a").unwrap();
    let expected: Vec<_> = regex.find_iter(&text).map(|found| found.range()).collect();
    assert!(expected.iter().any(|found| found.len() > 4000));
    let check = |find_all: FindAll<'_>| assert!(find_all(&text) == expected);
    on_every_engine!(
        check,
        #[search(first)]
        re(r"\pL+?\d|\pL\b|a")
    );
}

#[test]
fn every_method_agrees_with_the_regex_crate() {
    macro_rules! agree {
        ($($pattern:literal)*) => {$(
            let (ours, theirs) = (fa::regex!($pattern), regex::Regex::new($pattern).unwrap());
            for input in strings("abé \n", 5) {
                let marked = theirs.replace_all(&input, "<$0>");
                let context = format!("{} on {input:?}", $pattern);
                assert_eq!(ours.is_match(&input), theirs.is_match(&input), "{context}");
                assert_eq!(ours.find(&input), theirs.find(&input).map(|m| m.range()), "{context}");
                assert!(ours.split(&input).eq(theirs.split(&input)), "{context}");
                let ours_marked = ours.replace_all_with(&input, |found| format!("<{found}>"));
                assert_eq!(ours_marked.to_string(), marked, "{context}");
                let replaced = theirs.replace_all(&input, regex::NoExpand("$0"));
                assert_eq!(ours.replace_all(&input, "$0").to_string(), replaced, "{context}");
            }
        )*};
    }
    agree!("" r"\b" "a*?" "a|ab" r"^\s+" r"\s+$" r"^\w*$" "(?m)^|é$" "(?U)a.+b" r"[^\s\S]");
}

#[test]
fn an_operand_without_an_order_prefers_its_longest_word() {
    dfa! {
        #[search(first)] struct Ordered = ("a" | "ab") 'b'?;
        #[search(first)] struct Unordered = (("a" | "abb") - "c") 'c'?;
        #[search(first)] struct Written = nfa { start p; accept q; p -> q: 'a'; q -> q: 'b'; } 'b';
        #[search(first)] struct Sets = 'a' | "ab" | 'b' | "bc";
    }
    assert_eq!([Ordered.find("abb"), Unordered.find("abb")], [Some(0..2), Some(0..3)]);
    assert_eq!(Written.find("abbb"), Some(0..4));
    assert!(Sets.find_iter("abc").eq([0..1, 1..2]));
}

#[test]
fn neighbours_outside_the_alphabet_count() {
    dfa! {
        alphabet 'a'..='z';
        #[search] struct Word = re(r"\b[a-z]+\b");
        #[search] struct Guarded = not_after('x') 'a' not_before(any);
    }
    assert!(Word.find_iter("éa Ab c d1").eq(std::iter::once(7..8)));
    assert!(Guarded.find_iter("xa ab aB a").eq([6..7, 9..10]));
    assert!(Guarded.accepts("a"));
}

#[test]
fn a_guard_is_allowed_at_the_ends_of_each_alternative() {
    dfa! {
        let digit = '0'..='9';
        let fraction = digit+ '.' digit+ | digit+ '.' not_before('.');
        #[search] struct Number = not_after('.') not_after(digit) (fraction | digit+) not_before('x');
    }
    assert!(Number.find_iter("1..2 3. 4.5x 67x").eq([0..1, 5..7, 8..10, 13..14]));
}

#[test]
fn bytes_need_not_be_text() {
    let separator = fa::regex!(r"\b-\b");
    assert!(separator.split(b"a-b\xFF-c").eq([&b"a"[..], b"b\xFF-c"]));
    assert_eq!(separator.replace_all(b"a-b\xFF", '+').to_string(), "a+b\u{FFFD}");
    assert!(fa::regex!("").find_iter(b"\xC3\xA9\xA9").eq([0..0, 2..2, 3..3]));
    assert!(
        !fa::regex!(r"^\w+$").is_match(b"a\xE9") && fa::regex!(r"^\w+$").is_match("aé".as_bytes())
    );
}

#[test]
fn a_match_of_bytes_never_cuts_a_character_of_text() {
    let high = dfa!(alphabet u8; #[search(first)] 0xA9 | ',');
    assert!(high.split("é,a").eq(["é", "a"]));
    assert_eq!(high.split("é,a".as_bytes()).count(), 3);
    assert_eq!(high.replace_all("é,", "").to_string(), "é");
}

#[test]
fn events_can_be_split() {
    #[derive(Debug, PartialEq)]
    enum Key<'a> {
        Text(&'a str),
        Enter,
    }
    dfa! {
        alphabet Key<'_> { Text, Enter };
        #[search(first)] struct Break = not_after(Enter) Enter;
    }
    let keys = [Key::Text("a"), Key::Enter, Key::Enter];
    assert!(Break.is_match(&keys) && Break.split(&keys).eq([&keys[..1], &keys[2..]]));
}

#[test]
fn results_outlive_the_recognizer_and_print_alike_each_time() {
    fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
        fa::regex!(" +").split(text)
    }
    assert!(words("a  b").eq(["a", "b"]));
    let text = String::from("ab cd");
    let tails = fa::regex!(r"\w+").replace_all_with(&text, |word| &word[1..]);
    assert_eq!(format!("{tails}, {tails}"), "b d, b d");
}

#[test]
fn a_type_may_have_methods_of_its_own_with_these_names() {
    dfa! { #[search] struct Word = re("[a-z]+"); }
    impl Word {
        fn is_match(&self, text: &str) -> bool {
            self.accepts(text)
        }
    }
    /// It asks nothing of its parameters.
    struct Holder<R, I>(fa::Matches<R, I>);

    assert!(!Word.is_match("a b") && fa::Search::is_match(&Word, "a b"));
    assert_eq!(Holder(Word.find_iter("a b")).0.count(), 2);
}

#[test]
fn a_search_for_what_is_no_whole_input_is_not_called_empty() {
    dfa! { #[deny(fa::empty_language)] #[search] struct Dash = re(r"\b-\b"); }
    assert_eq!(Dash.find("- a-b"), Some(3..4));
}

#[test]
fn thousands_of_positions_are_simulated_whether_few_or_many_are_in_use() {
    dfa! {
        #[search(first)] #[engine(nfa)]
        struct Long = re("(?:a|b|ab|ba|aab|[ab]{4}){1,150}[^ab]");
    }
    let theirs = regex::Regex::new("(?:a|b|ab|ba|aab|[ab]{4}){1,150}[^ab]").unwrap();
    let mut text = String::new();
    for len in [3, 15, 0, 1, 700, 40, 599, 7, 1300, 2] {
        text.extend((0..len).map(|at: u32| ['a', 'b'][at.count_ones() as usize % 2]));
        text.push(' ');
    }
    assert!(Long.find_iter(&text).eq(theirs.find_iter(&text).map(|found| found.range())));
}

#[test]
fn nested_counts_match_alike_with_every_way_to_know_the_live_positions() {
    macro_rules! check {
        ($pattern:literal in $text:expr) => {{
            let theirs = regex::Regex::new($pattern).unwrap();
            let expected: Vec<_> = theirs.find_iter($text).map(|found| found.range()).collect();
            assert!(fa::regex!($pattern).find_iter($text).eq(expected.clone()));
            let simulated = dfa!(
                #[search(first)]
                #[engine(nfa)]
                re($pattern)
            );
            assert!(simulated.find_iter($text).eq(expected));
        }};
    }
    let mut text = String::new();
    for len in [3, 1, 90, 30, 31, 0, 200] {
        (0..len).for_each(|word| text += &("a".repeat(1 + word * word % 13) + "b"));
        text.push('.');
    }
    check!(r"(?:a{1,10}b?){1,30}\.|a" in &text);
    check!(r"(?:ab|ba|aa){1,70}\b|a" in &text);
}

#[test]
fn the_iterators_are_debug_whatever_their_items_are() {
    enum Key {
        Up,
    }
    dfa! { alphabet Key { Up }; #[search] struct Ups { all: Range<usize> } = all @ Up+; }
    dfa! { #[search(first)] struct Pair<'a>(&'a str, &'a str) = re("^([a-z]+),([a-z]+);$"); }

    assert_eq!(format!("{:?}", fa::regex!(",").split("a,b")), "Split { start: Some(0), .. }");
    assert!(format!("{:?}", Ups::find_iter(&[Key::Up])).contains("Matches"));
    // A match of `Pair` is the whole input, so its iterator shows the input until that is taken.
    let mut pairs = Pair::find_iter("a,b;");
    assert!(format!("{pairs:?}").contains("a,b;"));
    pairs.next();
    assert!(!format!("{pairs:?}").contains("a,b;"));
    assert_eq!(Ups::find(&[Key::Up]).map(|(ups, _)| ups.all), Some(0..1));
    assert!(matches!(Pair::find("a,b;"), Some((Pair("a", "b"), _))));
}
