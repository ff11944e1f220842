//! Structs with fields.

use std::borrow::Cow;
use std::net::{AddrParseError, Ipv4Addr};
use std::num::ParseIntError;
use std::ops::Range;

use fa::dfa;

use super::{check, strings};

dfa! {
    #[derive(Debug, PartialEq)]
    pub struct Date { pub year: u16, pub month: u8, pub day: Option<u8> } =
        year @ '0'..='9'{4} '-' month @ decimal(1..=12, 2) ('-' day @ decimal(1..=31, 2))?;
    struct Period = Date ".." Date;
    assert unambiguous(Date);

    #[search(first)]
    #[derive(Debug, PartialEq)]
    struct Setting<'a>(&'a str, &'a str) = re(r"(\w+)=(\S*)");
}

#[test]
fn parsing_fails_only_outside_the_language() {
    assert_eq!("2026-12".parse(), Ok(Date { year: 2026, month: 12, day: None }));
    assert_eq!(Date::parse("0007-01-31"), Ok(Date { year: 7, month: 1, day: Some(31) }));
    let why = Date::parse("2026-13").unwrap_err();
    assert_eq!(why.to_string(), "at byte 6: expected '0'..='2', found '3'");
    assert!(Date::accepts("2026-12") && !Date::accepts(b"2026-1"));
    assert_eq!((Date::STATES, Date::ENGINE), (14, fa::Engine::Match));
    check(Period, &["2026-01..2026-12-31"], &["2026-01"]);
}

#[test]
fn a_field_is_bound_by_name_by_a_group_or_by_a_let() {
    dfa! {
        let word = re("[a-z]+");
        let user = word;
        let r#type = word;
        struct Login<'a> { user: &'a str, host: &'a str, r#type: Option<&'a str>, word: &'a str } =
            nocase(user) re("@(?<host>[a-z.]+)") (';' r#type)? ' ' word @ (word '!');
    }
    let Login { user, host, r#type, word } = Login::parse("Ann@a.org;ssh hi!").unwrap();
    assert_eq!((user, host, r#type, word), ("Ann", "a.org", Some("ssh"), "hi!"));
}

#[test]
fn a_field_takes_the_last_of_its_bindings_and_keeps_it() {
    dfa! {
        let number = decimal(0..=99);
        struct List { number: u8, flag: Option<char> } = number (',' (number | flag @ 'a'..='z'))*;
    }
    let List { number, flag } = List::parse("1,x,22,y,33").unwrap();
    assert_eq!((number, flag), (33, Some('y')));
}

#[test]
fn a_field_can_be_around_any_operator() {
    dfa! {
        struct Parts<'a> { name: &'a str, comment: &'a str, all: &'a str, rest: &'a str } =
            all @ (name @ (re("[a-z]+") - "if") comment @ shortest(re("<.*>"))) rest @ !contains('x');
    }
    let Parts { name, comment, all, rest } = Parts::parse("ifs<a>b>").unwrap();
    assert_eq!((name, comment, all, rest), ("ifs", "<a>", "ifs<a>", "b>"));
}

#[test]
fn every_type_of_field() {
    dfa! {
        enum Level { Low = "low" | "l", High = "high" }
        #[derive(Debug, PartialEq)]
        struct All<'a> {
            place: Range<usize>,
            bytes: &'a [u8],
            owned: String,
            cow: Cow<'a, str>,
            #[radix(16)] hex: u32,
            #[radix(2)] bits: Option<core::primitive::i8>,
            float: f64,
            flag: bool,
            symbol: char,
            level: Level,
            address: Result<Ipv4Addr, AddrParseError>,
            #[radix(36)] large: Option<Result<u8, ParseIntError>>,
        } = place @ bytes @ owned @ cow @ re(r"\w+") ' ' hex @ re("[0-9a-fA-F]{1,8}") ' '
            (bits @ re("[+-]?[01]{1,7}"))? ' ' float @ re(r"-?[0-9]+\.[0-9]*") ' '
            flag @ ("true" | "false") symbol @ any level @ Level ' ' address @ re("[0-9.]+")
            (' ' large @ re("[a-z]+"))?;
    }
    let expected = All {
        place: 0..3,
        bytes: "né".as_bytes(),
        owned: "né".to_owned(),
        cow: "né".into(),
        hex: 0xDEAD_BEEF,
        bits: Some(-5),
        float: -2.5,
        flag: true,
        symbol: '語',
        level: Level::High,
        address: Ok(Ipv4Addr::new(192, 0, 2, 1)),
        large: Some(Ok(35)),
    };
    assert_eq!(All::parse("né DEADbeef -101 -2.5 true語high 192.0.2.1 z"), Ok(expected));
    let all = All::parse("a 0  1. false l 1.2 zz").unwrap();
    assert_eq!((all.bits, all.level), (None, Level::Low));
    assert!(all.address.is_err() && all.large.unwrap().is_err());
}

#[test]
fn integers_reach_both_ends_of_their_range() {
    macro_rules! round_trips {
        ($($ty:ty: $range:expr;)*) => {$({
            dfa! { struct Number { n: $ty } = n @ ('+'? '0'* decimal(0..=9) | decimal($range)); }
            let range: std::ops::RangeInclusive<$ty> = $range;
            for n in [*range.start(), *range.start() + 1, 0, 10, *range.end()] {
                assert_eq!(Number::parse(&n.to_string()).unwrap().n, n);
            }
            assert_eq!(Number::parse(&format!("+{:060}", 7)).unwrap().n, 7);
        })*};
    }
    round_trips! {
        u8: 0..=255;
        i8: -128..=127;
        u16: 0..=65535;
        i32: -2147483648..=2147483647;
        usize: 0..=4294967295;
        u64: 0..=18446744073709551615;
        i128: -170141183460469231731687303715884105727 - 1..=170141183460469231731687303715884105727;
    }
}

#[test]
fn decimal_is_a_language_like_any_other() {
    check(dfa!(decimal(-12..=105)), &["-12", "0", "7", "105"], &["-13", "-0", "07", "106", "+1"]);
    check(dfa!(decimal(-9..=100, 3)), &["-09", "000", "100"], &["-9", "-009", "7", "-00"]);
    assert_eq!(
        dfa!(
            #[search(first)]
            decimal(1..=120)
        )
        .find("a 1199"),
        Some(2..5)
    );
}

#[test]
fn searching_gives_fields_and_places() {
    let text = "a=1 née= x";
    let found: Vec<_> = Setting::find_iter(text).collect();
    assert_eq!(found, [(Setting("a", "1"), 0..3), (Setting("née", ""), 4..9)]);
    assert_eq!(Setting::find(text), Some((Setting("a", "1"), 0..3)));
    assert!(Setting::is_match(text) && !Setting::is_match("x") && Setting::find("x").is_none());
    let swapped = Setting::replace_all_with(text, |Setting(key, value)| format!("{value}:{key}"));
    assert_eq!(swapped.to_string(), "1:a :née x");
}

#[test]
fn the_longest_match_is_split_by_preference_and_sees_its_neighbours() {
    dfa! {
        #[search] struct Longest<'a>(&'a str, &'a str) = re("(a|ab)(b?c?|bcd)");
        #[search] struct Edge<'a>(Option<&'a str>, Option<&'a str>) = re(r"(a)\b|(a)");
        #[search] struct Guarded { n: u8 } =
            not_after('0'..='9') n @ decimal(0..=255) not_before('0'..='9');
    }
    let (Longest(first, second), place) = Longest::find("-abcd").unwrap();
    assert_eq!((first, second, place), ("a", "bcd", 1..5));
    let edges: Vec<_> = Edge::find_iter("aa a").map(|(Edge(at, inside), _)| (at, inside)).collect();
    assert_eq!(edges, [(None, Some("a")), (Some("a"), None), (Some("a"), None)]);
    let doubled = Guarded::replace_all_with("7 256 255", |Guarded { n }| 2 * u32::from(n));
    assert_eq!(doubled.to_string(), "14 256 510");
}

#[test]
fn bytes() {
    dfa! {
        alphabet u8;
        enum Kind { Raw = 0xFF, Text = 't' }
        #[search]
        struct Frame<'a> { kind: Kind, name: &'a str, body: &'a [u8] } =
            kind @ Kind name @ re(r"(?u)\w+") 0 body @ (any - 0)*;
        struct Port { port: u16 } = ':' port @ decimal(0..=65535);
    }
    let Frame { kind, name, body } = Frame::parse(b"\xFF\xC3\xA9\0\x80").unwrap();
    assert_eq!((kind, name, body), (Kind::Raw, "é", &b"\x80"[..]));
    assert_eq!(Frame::replace_all_with(b"\x80tab\0cd\0!", |f| f.name).to_string(), "\u{FFFD}ab\0!");
    assert_eq!(":80".parse::<Port>().unwrap().port, 80);
}

#[test]
fn events_give_places() {
    enum Event<'a> {
        Open(#[expect(dead_code)] &'a str),
        Data,
        Close,
    }
    dfa! {
        alphabet Event<'_> { Open, Data, Close };
        #[search]
        #[derive(Debug, PartialEq)]
        struct Session { body: Range<usize>, end: Option<Range<usize>> } =
            Open body @ Data* (end @ Close)?;
    }
    let events = [Event::Open("a"), Event::Data, Event::Data, Event::Close, Event::Open("b")];
    assert_eq!(Session::parse(&events[..4]), Ok(Session { body: 1..3, end: Some(3..4) }));
    assert!(Session::parse(&events).is_err() && Session::is_match(&events));
    assert_eq!(Session::find_iter(&events).last(), Some((Session { body: 5..5, end: None }, 4..5)));
}

#[test]
fn attributes_visibility_and_conditions_are_the_users() {
    mod inner {
        fa::dfa! {
            #[derive(core::fmt::Debug, Clone, Copy, Default, serde::Serialize)]
            pub(super) struct Size {
                /// The width.
                #[serde(rename = "w")]
                pub(crate) width: u8,
                #[cfg(any())]
                pub depth: Missing,
                #[cfg_attr(all(), radix(8))]
                pub height: u8,
            } = width @ decimal(0..=99) ('/' depth @ any)? 'x' height @ '0'..='7'{2};

            pub struct Second(#[cfg(any())] u8, pub char) = re("(.)(.)");
            #[cfg(any())]
            pub struct Absent { gone: u8 } = gone @ any*;
        }
    }
    let size = inner::Size::parse("3/?x17").unwrap();
    assert_eq!(serde_json::to_string(&size).unwrap(), r#"{"w":3,"height":15}"#);
    assert_eq!(inner::Second::parse("ab").unwrap().0, 'b');
}

#[test]
fn fragments_stand_for_what_is_in_them() {
    macro_rules! record {
        ($v:vis $name:ident<$life:lifetime> { $($(#[$m:meta])* $field:ident: $ty:ty = $part:expr),* }) => {
            dfa! { $v struct $name<$life> { $($(#[$m])* $v $field: $ty),* } = $($field @ $part)*; }
        };
    }
    macro_rules! optional {
        ($ty:ty) => {
            dfa! { struct Maybe<'a>(Option<$ty>) = re("(a)?"); }
        };
    }
    record!(Pair<'t> { #[radix(16)] n: Option<u8> = re("[a-f]{2}"), rest: &'t str = 'x' | "yz" });
    optional!(&'a [u8]);
    let Pair { n, rest } = Pair::parse("ffyz").unwrap();
    assert_eq!((n, rest), (Some(255), "yz"));
    assert_eq!(Maybe::parse("a").unwrap().0, Some(&b"a"[..]));
}

/// The code of routes, and the tables of splitters, as the compiler has built them.
#[test]
fn splits_are_those_of_the_regex_crate() {
    macro_rules! agree {
        ($($(#[$attribute:meta])* $pattern:literal)*) => {$({
            type Place = Option<Range<usize>>;
            dfa! {
                #[search(first)] $(#[$attribute])*
                struct Three(Option<Range<usize>>, Option<Range<usize>>, Option<Range<usize>>) = re($pattern);
            }
            let ours = |Three(a, b, c)| -> Vec<Place> { vec![a, b, c] };
            let theirs = |found: regex::Captures<'_>| -> Vec<Place> {
                found.iter().skip(1).map(|group| group.map(|group| group.range())).collect()
            };
            let anywhere = regex::Regex::new($pattern).unwrap();
            let whole = regex::Regex::new(&format!("^(?:{})$", $pattern)).unwrap();
            let long = (0..12).flat_map(|n| ["a".repeat(n * n * n) + "-béb-a", format!("ab-{}", "b".repeat(n))]);
            for input in strings("ab-é", 5).into_iter().chain(long) {
                let parsed = Three::parse(&input).ok().map(ours);
                assert_eq!(parsed, whole.captures(&input).map(theirs), "{} on {input}", $pattern);
                let found = Three::find_iter(&input).map(|(fields, _)| ours(fields));
                assert!(found.eq(anywhere.captures_iter(&input).map(theirs)), "{} in {input}", $pattern);
            }
        })*};
    }
    agree! {
        "([ab]{2})-([ab])([ab]*)"
        "([^-]*)-([^-]*)(?:-(.*))?"
        "(a+)(?:-(b+))?(?:é([ab]+))?"
        "(?:(a)|(b)é|-)(.)"
        r"([a-z]*)([^a-z])(.?)"
        "^([ab]*)-([^-]+)-([ab]*)$"
        "(a+)b*(?:-([0-9a-z_]+))?é*(-[^a]*)?"
        "(a*)(a|ab)(b*?)"
        "(?:(a)|(b)|(-*))*"
        "((a*)+|(é))*-?"
        r"(.*)\b(.+?)(-)?"
        "(.*)-(.*)()"
        #[engine(nfa)] r"(\w*?)(b|\B-)+(.*)"
    }
}
