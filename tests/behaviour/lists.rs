//! Fields that take every text that they are bound to.

use std::collections::{BTreeSet, VecDeque};
use std::num::ParseIntError;
use std::ops::Range;

fa::dfa! {
    let octet = decimal(0..=255);
    #[derive(Debug, PartialEq)]
    struct Ip { #[each] octet: [u8; 4] } = octet ('.' octet){3};

    #[derive(Debug, PartialEq)]
    struct Path<'a> { root: &'a str, #[each] part: Vec<&'a str>, last: Option<&'a str> } =
        root @ re("[a-z]*") ('/' part @ last @ re("[^/]*"))*;
}

#[test]
fn an_array_has_the_items_in_order() {
    assert_eq!("192.0.2.16".parse(), Ok(Ip { octet: [192, 0, 2, 16] }));
    assert_eq!(Ip::parse("192.0.2").unwrap_err().offset(), 7);
}

#[test]
fn a_collection_has_any_number_of_items_and_empty_ones_too() {
    assert_eq!(Path::parse("c"), Ok(Path { root: "c", part: vec![], last: None }));
    assert_eq!(Path::parse("/é//b").unwrap().part, ["é", "", "b"]);
    assert_eq!(Path::parse("/a/b").unwrap().last, Some("b"));
}

#[test]
fn items_are_converted_as_fields_are() {
    fa::dfa! {
        #[derive(PartialOrd, Ord)]
        enum Flag { Read = 'r', Write = 'w' }
        struct All {
            #[each] flag: BTreeSet<Flag>,
            #[each] #[radix(16)] byte: VecDeque<u8>,
            #[each] number: Vec<Result<u8, ParseIntError>>,
            #[each] name: Vec<String>,
            #[each] place: Vec<Range<usize>>,
        } = (flag @ Flag)* ':' (byte @ re("[0-9a-f]{2}"))* (' ' number @ re("[0-9]+") | ' ' place @ name @ re("[a-z]+"))*;
    }
    let all = All::parse("wrw:00ff 7 ab 300 c").unwrap();
    assert_eq!(Vec::from_iter(all.flag), [Flag::Read, Flag::Write]);
    assert_eq!(all.byte, [0, 255]);
    assert!(matches!(all.number[..], [Ok(7), Err(_)]));
    assert_eq!(
        (all.name, all.place),
        (vec!["ab".to_owned(), "c".to_owned()], vec![11..13, 18..19])
    );
}

#[test]
fn an_optional_list_is_none_without_items() {
    fa::dfa! {
        #[derive(Debug, PartialEq)]
        struct Marks(#[each] Option<[char; 2]>, #[each] Option<Vec<char>>) = re("(?:([ab]){2})?([xy])*");
    }
    assert_eq!(Marks::parse("ba"), Ok(Marks(Some(['b', 'a']), None)));
    assert_eq!(Marks::parse("y"), Ok(Marks(None, Some(vec!['y']))));
}

#[test]
fn only_the_items_of_the_preferred_split_are_made() {
    struct Counted;
    thread_local!(static MADE: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    impl From<&str> for Counted {
        fn from(_: &str) -> Self {
            MADE.set(MADE.get() + 1);
            Counted
        }
    }
    fa::dfa! {
        struct Row { #[each] cell: Vec<Counted> } = (cell @ 'a' ',')* ';' | (cell @ "a,a,")* '.';
    }
    // The longest makes the backtracker give up.
    for pairs in [1, 20, 500] {
        MADE.set(0);
        assert!(Row::parse(&"a,a,".repeat(pairs)).is_err());
        assert_eq!(Row::parse(&("a,a,".repeat(pairs) + ".")).unwrap().cell.len(), pairs);
        assert_eq!(Row::parse(&("a,a,".repeat(pairs) + ";")).unwrap().cell.len(), 2 * pairs);
        assert_eq!(MADE.get(), 3 * pairs);
    }
}

#[test]
fn matches_tokens_and_events_have_lists() {
    fa::dfa! {
        #[search(first)]
        struct Call<'a>(&'a str, #[each] Vec<u8>) = re(r"(\w+)\((?:([0-9]{1,2}),?)*\)");

        #[derive(PartialEq)]
        enum Token<'a> {
            #[skip] Space = ' ',
            Path(#[each] Vec<&'a str>) = re("(?:/([a-z]+))+"),
            Pair { #[each] n: [u8; 2] } = n @ decimal(0..=99) ':' n @ decimal(0..=99),
        }
    }
    let calls: Vec<_> =
        Call::find_iter("f(1,23) g()").map(|(Call(name, list), _)| (name, list)).collect();
    assert_eq!(calls, [("f", vec![1, 23]), ("g", vec![])]);
    let tokens: Vec<_> = Token::lex("/a/bc 3:14").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::Path(vec!["a", "bc"]), Token::Pair { n: [3, 14] }]);

    enum Event {
        Open,
        Data,
        Close,
    }
    fa::dfa! {
        alphabet Event { Open, Data, Close };
        struct Log { #[each] visit: Vec<Range<usize>> } = (visit @ (Open Data* Close))*;
    }
    let events = [Event::Open, Event::Close, Event::Open, Event::Data, Event::Close];
    assert_eq!(Log::parse(&events).unwrap().visit, [0..2, 2..5]);
    assert_eq!(Log::parse(&events[..4]).err().unwrap().offset(), 4);
}
