//! Fields whose types are structs of the same block.

use std::ops::Range;

fa::dfa! {
    #[derive(Debug, PartialEq)]
    struct Pair<'a> { key: &'a str, value: u8 } = key @ re("[a-z]+") '=' value @ decimal(0..=255);

    #[derive(Debug, PartialEq)]
    struct Query<'a> { first: Pair<'a>, #[each] rest: Vec<Pair<'a>> } = first @ Pair ('&' rest @ Pair)*;

    #[derive(Debug, PartialEq)]
    struct Link<'a> { path: &'a str, query: Option<Query<'a>> } = path @ re("[a-z/]*") ('?' query @ Query)?;
}

#[test]
fn structs_nest_to_any_depth_as_fields_and_as_items() {
    let pair = |key, value| Pair { key, value };
    let query = Query { first: pair("a", 1), rest: vec![pair("bc", 22), pair("d", 255)] };
    assert_eq!(Link::parse("/x?a=1&bc=22&d=255"), Ok(Link { path: "/x", query: Some(query) }));
    assert_eq!(Link::parse("/x"), Ok(Link { path: "/x", query: None }));
    assert_eq!(Link::parse("/x?a=1&b=256").unwrap_err().offset(), 11);
}

#[test]
fn any_part_of_the_language_will_do_and_the_struct_splits_it_in_its_own_way() {
    fa::dfa! {
        struct File<'a> { stem: &'a str, suffix: &'a str } = re(r"^(?<stem>.+)\.(?<suffix>.+)$");
        #[derive(PartialEq)]
        struct Blank = ' '+;
        struct Line<'a>(File<'a>, Blank) = re(r"<([a-z]+\.tar\.gz)( )>");
    }
    let Line(File { stem, suffix }, blank) = Line::parse("<a.tar.gz >").unwrap();
    assert_eq!((stem, suffix, blank), ("a.tar", "gz", Blank));
}

#[test]
fn places_are_those_of_the_whole_input() {
    fa::dfa! {
        struct Inner { digits: Range<usize> } = '#' digits @ re("[0-9]+");
        struct Middle { #[each] inner: [Inner; 2] } = '(' inner @ Inner inner @ Inner ')';
        #[search]
        struct Outer { middle: Middle } = 'x' middle @ Middle;
    }
    let (Outer { middle }, _) = Outer::find("é x(#1#23)").unwrap();
    assert_eq!(middle.inner.map(|inner| inner.digits), [6..7, 8..10]);
}

#[test]
fn a_from_of_the_user_comes_first_and_needs_no_proof() {
    fa::dfa! {
        struct Own { n: u8 } = n @ decimal(0..=99);
        struct Both { fits: Own, other: Own, #[each] items: Vec<Own> } =
            fits @ Own ' ' other @ re("[a-z{]+") (' ' items @ Own)*;
    }
    impl From<&str> for Own {
        fn from(text: &str) -> Self {
            Own { n: 100 + text.len() as u8 }
        }
    }
    let both = Both::parse("42 abc 7").unwrap();
    assert_eq!([both.fits.n, both.other.n, both.items[0].n], [102, 103, 101]);
}

#[test]
fn a_struct_needs_no_dfa_to_be_a_field() {
    fa::dfa! {
        #[engine(nfa)]
        struct Tail<'a> { tail: &'a str } = re("[ab]*a(?<tail>[ab]{30})");
        #[engine(nfa)]
        struct Quoted<'a> { inside: Tail<'a> } = '<' inside @ Tail '>';
    }
    let tail = "b".repeat(30);
    assert_eq!(Quoted::parse(&format!("<ba{tail}>")).unwrap().inside.tail, tail);
}

#[test]
fn tokens_bytes_and_events_have_structs_in_them() {
    fa::dfa! {
        #[derive(Debug, PartialEq)]
        struct Size { w: u8, h: u8 } = w @ decimal(0..=99) 'x' h @ decimal(0..=99);
        #[derive(PartialEq)]
        enum Token { Size(Size) = Size, Scaled { size: Size } = '*' size @ Size }
    }
    let tokens: Vec<_> = Token::lex("1x2*3x4").map(|token| token.unwrap().0).collect();
    assert_eq!(
        tokens,
        [Token::Size(Size { w: 1, h: 2 }), Token::Scaled { size: Size { w: 3, h: 4 } }]
    );

    fa::dfa! {
        alphabet u8;
        struct Frame<'a> { body: &'a [u8] } = 0xFF body @ any{2};
        struct Frames<'a> { #[each] frame: Vec<Frame<'a>> } = (frame @ Frame)*;
    }
    let frames = Frames::parse(b"\xFF\x80a\xFF\xFF\xFF").unwrap().frame;
    assert_eq!([frames[0].body, frames[1].body], [b"\x80a", b"\xFF\xFF"]);

    enum Event {
        Open,
        Data,
    }
    fa::dfa! {
        alphabet Event { Open, Data };
        struct Visit { data: Range<usize> } = Open data @ Data*;
        struct Log { #[each] visit: Vec<Visit> } = (visit @ Visit)*;
    }
    let log = Log::parse(&[Event::Open, Event::Open, Event::Data]).unwrap();
    assert_eq!(Vec::from_iter(log.visit.into_iter().map(|visit| visit.data)), [1..1, 2..3]);
}
