//! Tokens with values, tokens that look at their neighbours, and the cursor.

use std::num::ParseIntError;
use std::ops::Range;

use fa::dfa;

dfa! {
    let digits = '0'..='9'+;
    let word = re("[a-z]+");

    #[derive(Clone, PartialEq)]
    enum Token<'a> {
        Float(f64) = digits '.' digits | digits '.' not_before('.'),
        Whole(Result<u8, ParseIntError>) = digits,
        Dots = "..",
        Name(&'a str) = re(r"\w+"),
        Label { name: &'a str } = '\'' name @ word,
        Pair(String, Option<i8>) = re("<([a-z]*)(?:=(-?[0-9]))?>"),
        Halves { left: &'a str, right: Range<usize> } = '#' left @ re("[ab]*") right @ re("[ab]{2}"),
        #[skip] Space = ' '+,
        Eof,
        Broken { why: String },
    }

    enum Raw {
        Close = '\'',
        Text = re("[^']+"),
    }
}

fn tokens(input: &str) -> Vec<Token<'_>> {
    Token::lex(input).map(|item| item.unwrap().0).collect()
}

#[test]
fn one_unnamed_field_takes_the_token_and_others_are_bound() {
    use Token::*;
    assert_eq!(
        tokens("1.5 2. né 'out"),
        [Float(1.5), Float(2.0), Name("né"), Label { name: "out" }]
    );
    assert_eq!(tokens("<a><=-3>"), [Pair("a".into(), None), Pair(String::new(), Some(-3))]);
    assert_eq!(tokens(" #abba"), [Halves { left: "ab", right: 4..6 }]);
    assert!(matches!(tokens("256")[..], [Whole(Err(_))]));
    assert_eq!(Token::classify("'a"), Some(Label { name: "a" }));
    assert_eq!(Token::classify("'a "), None);
    assert_eq!(format!("{Eof:?} {:?}", Broken { why: "?".into() }), r#"Eof Broken { why: "?" }"#);
}

#[test]
fn a_guard_looks_at_the_next_symbol_and_leaves_it() {
    use Token::*;
    assert_eq!(tokens("1..2."), [Whole(Ok(1)), Dots, Float(2.0)]);
}

#[test]
fn anchors_and_boundaries_see_the_whole_input() {
    dfa! {
        enum Line {
            Shebang = re("^#!.*"),
            Directive = re(r"(?m)^#\w+"),
            Last = re(r"(?m)\w+$"),
            Suffix = not_after(' ' | '\n') '#',
            Word = re(r"\b\w+"),
            #[skip] Other = any,
        }
    }
    let input = "#!sh\n#if a#b #c é\n#!";
    let found: Vec<_> =
        Line::lex(input).flatten().map(|(kind, place)| (kind, &input[place])).collect();
    use Line::*;
    let expected = [
        (Shebang, "#!sh"),
        (Directive, "#if"),
        (Word, "a"),
        (Suffix, "#"),
        (Word, "b"),
        (Word, "c"),
        (Last, "é"),
    ];
    assert_eq!(found, expected);

    let mut tokens = Line::lex("ab c");
    tokens.seek(1);
    assert_eq!(tokens.next(), Some(Ok((Last, 3..4))));
    assert_eq!(Line::classify("#"), Some(Suffix));
}

#[test]
fn a_rejection_tells_what_a_guard_wanted() {
    dfa! { enum Number { Digits = '0'..='9'+ not_before('0'..='9' | 'a'..='z') } }
    let why = Number::lex("12px").next().unwrap().unwrap_err();
    let message =
        "at byte 2: expected the end of the input or any character but 'a'..='z', found 'p'";
    assert_eq!((why.start(), &*why.to_string()), (0, message));
}

#[test]
fn the_offset_is_where_the_last_item_ended() {
    let mut tokens = Token::lex(" ab €  ");
    let mut offsets = vec![tokens.offset()];
    for _ in 0..4 {
        tokens.next();
        offsets.push(tokens.offset());
    }
    assert_eq!(offsets, [0, 3, 7, 7, 7]);
}

#[test]
fn a_seek_goes_to_a_place_that_can_be_sliced() {
    let mut tokens = Token::lex("a語b");
    for (wanted, reached) in [(2, 4), (usize::MAX, 5), (3, 4), (1, 1), (6, 5), (0, 0)] {
        tokens.seek(wanted);
        assert_eq!(tokens.offset(), reached);
        assert_eq!(tokens.next().map(|item| item.unwrap().1), (reached < 5).then_some(reached..5));
    }
}

#[test]
fn a_switch_keeps_the_places_and_leaves_the_first_lexer_as_it_is() {
    let input = String::from("a b' c");
    let mut raw = Raw::lex(&input);
    assert_eq!(raw.nth(1), Some(Ok((Raw::Close, 3..4))));
    assert_eq!(raw.switch::<Token>().next(), Some(Ok((Token::Name("c"), 5..6))));
    assert_eq!(raw.next(), Some(Ok((Raw::Text, 4..6))));
}

#[test]
fn bytes_and_events_have_values_and_guards_too() {
    dfa! {
        alphabet u8;
        #[derive(PartialEq)]
        enum Frame<'a> { Data(&'a [u8]) = 0x80..=0xFF+, Size(u8) = decimal(0..=99) not_before(b'!') }
    }
    let found: Vec<_> = Frame::lex(b"\xFF\x8042").flatten().collect();
    assert_eq!(found, [(Frame::Data(b"\xFF\x80"), 0..2), (Frame::Size(42), 2..4)]);

    enum Key<'a> {
        Up,
        Text(&'a str),
    }
    dfa! {
        alphabet Key<'_> { Up, Text };
        #[derive(PartialEq)]
        enum Gesture { Last = Up not_before(any), Ups { rest: Range<usize> } = Up rest @ Up*, #[skip] Typed = Text }
    }
    let keys = [Key::Up, Key::Up, Key::Text("a"), Key::Up];
    assert!(matches!(keys[2], Key::Text("a")));
    let found: Vec<_> = Gesture::lex(&keys).flatten().collect();
    assert_eq!(found, [(Gesture::Ups { rest: 1..2 }, 0..2), (Gesture::Last, 3..4)]);
}

#[test]
fn variants_can_have_discriminants() {
    const NODES: u16 = 1 << 8;
    dfa! {
        #[repr(u16)]
        #[derive(Hash, PartialOrd, Ord)]
        enum Kind { Error as 7, Plus = '+', Minus as 1 << 5 = '-', Sum as NODES + 1, Difference }
    }
    let kinds: Vec<u16> = Kind::lex("-+").flatten().map(|(kind, _)| kind as u16).collect();
    assert_eq!(kinds, [32, 8]);
    assert_eq!([Kind::Error, Kind::Sum, Kind::Difference].map(|kind| kind as u16), [7, 257, 258]);
}

#[test]
fn a_discriminant_can_compare_and_have_generic_arguments() {
    const B: u8 = 1;
    type First<A, B> = <(A, B) as Pair>::First;
    trait Pair {
        type First;
    }
    impl<A, B> Pair for (A, B) {
        type First = A;
    }
    dfa! {
        #[repr(u16)]
        enum Kind {
            Equal as if B == 1 { 10 } else { 0 } = 'a',
            Ordered as if B <= 1 && B + 2 >= 3 { 11 } else { 0 } = 'b',
            Unequal as if B != 1 { 0 } else { 12 },
            Less as if B < 2 { 13 } else { 0 } = 'c',
            Size as size_of::<Result<u8, u8>>() as u16 = 'd',
            Cast as B as First<u16, u8> = 'e',
            Path as <First<u16, u8>>::MAX >> 1= 'f',
        }
    }
    let kinds: Vec<u16> = Kind::lex("abcdef").flatten().map(|(kind, _)| kind as u16).collect();
    assert_eq!((kinds, Kind::Unequal as u16), (vec![10, 11, 13, 2, 1, 0x7FFF], 12));
}

#[test]
fn bytes_have_unicode_only_where_a_pattern_asks() {
    dfa! {
        alphabet u8;
        enum Token { Folded = re("(?iu)é"), Ascii = re(r"\w+"), Word = re(r"(?u)\w+") }
        assert rejects(nocase("é") | re("(?i)é"), "É");
    }
    let tokens = ["É", "ab", "aß"].map(Token::classify);
    assert_eq!(tokens, [Token::Folded, Token::Ascii, Token::Word].map(Some));
}

#[test]
fn the_offset_stays_before_trailing_skipped_text() {
    dfa! { enum Token { Text = shortest(re(r#"".*""#)), #[skip] Space = ' '+ } }
    let mut tokens = Token::lex(r#""a" "b"  "#);
    assert_eq!((tokens.by_ref().flatten().count(), tokens.offset()), (2, 7));
}

/// Reading on to the end from each opening would take hours.
#[test]
fn what_is_opened_again_and_again_and_never_closed_is_read_once() {
    dfa! {
        enum Code {
            Comment = shortest(re(r"(?s)/\*.*\*/")),
            Text = re(r#""([^"\\]|\\.)*""#),
            Slash = '/',
            #[skip] Other = '*' | ' ',
        }
    }
    const COUNT: usize = 100_000;
    let comments = "/* ".repeat(COUNT);
    let mut tokens = Code::lex(&comments);
    for start in (0..3 * COUNT).step_by(3) {
        let expected = Some(Ok((Code::Slash, start..start + 1)));
        assert_eq!(tokens.clone().next(), expected);
        tokens.next();
        tokens.seek(start);
        assert_eq!(tokens.next(), expected);
    }

    let quotes = r#"\""#.repeat(COUNT);
    for (start, item) in Code::lex(&quotes).enumerate() {
        let why = item.unwrap_err();
        assert_eq!((why.start(), why.offset()), (start, [start, quotes.len()][start % 2]));
    }
}

#[test]
fn a_long_token_with_a_cycle_of_several_states_takes_no_stack() {
    dfa! { enum Pairs { All = "ab"+ } }
    let input = "ab".repeat(500_000);
    assert!(Pairs::lex(&input).eq([Ok((Pairs::All, 0..input.len()))]));
}

#[test]
fn a_number_that_is_too_large_is_not_lexed_as_two_when_the_advice_is_followed() {
    dfa! {
        enum Kept { Byte(Result<u8, core::num::ParseIntError>) = re("[0-9]+") }
        enum Refused { Byte(u8) = decimal(0..=255) not_before(re("[0-9]")) }
    }
    assert!(
        matches!(Kept::lex("256").next(), Some(Ok((Kept::Byte(Err(_)), place))) if place == (0..3))
    );
    assert!(matches!(Refused::lex("256").next(), Some(Err(_))));
    assert!(matches!(Refused::lex("255").next(), Some(Ok((Refused::Byte(255), _)))));
}

#[test]
fn a_rejection_at_the_start_of_a_token_says_that_none_begins_there() {
    dfa! {
        enum Plain { Word = re("[a-z]+"), Arrow = "->" }
        enum Guarded { Word = re("[a-z]+"), Number = not_after('a'..='z') re("[0-9]+") }
    }
    fn first<T>(mut tokens: impl Iterator<Item = Result<T, fa::Rejection>>) -> fa::Rejection {
        tokens.find_map(Result::err).unwrap()
    }
    let why = first(Plain::lex("ab€"));
    assert_eq!(why.to_string(), "at byte 2: no token begins with '€'");
    assert_eq!(why.expected().to_string(), "'-' or 'a'..='z'");
    assert_eq!(
        first(Plain::lex(b"\xFF")).to_string(),
        "at byte 0: no token begins with invalid UTF-8"
    );
    assert_eq!(first(Plain::lex("-€")).to_string(), "at byte 1: expected '>', found '€'");
    assert_eq!(first(Guarded::lex("a€")).to_string(), "at byte 1: no token begins with '€'");
    assert_eq!(first(Guarded::lex("a1")).to_string(), "at byte 1: no token begins with '1' here");
}
