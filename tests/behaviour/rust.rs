//! The parts of a block that are Rust: types, visibilities and discriminants.

#![deny(warnings)]

use std::ops::Range;

use fa::dfa;

#[derive(Debug, PartialEq)]
struct Marker<const N: usize>;

impl<const N: usize> From<&str> for Marker<N> {
    fn from(_: &str) -> Self {
        Marker
    }
}

enum Event<T> {
    Full(T),
}

#[test]
fn parentheses_around_a_constant_argument_as_under_rust_analyzer() {
    dfa! { struct Record(Marker<(1 + 1)>) = re("(a)"); }
    assert_eq!(Record::parse("a").unwrap().0, Marker::<2>);
}

#[test]
#[allow(unused_parens, reason = "they are what is tested")]
fn a_type_in_parentheses_is_that_type() {
    dfa! {
        struct Text<'a>(pub (&'a str), pub(crate) (u8), pub(in crate::rust) Option<(i8)>) =
            re("([a-z]+)([0-9])(-1)?");
        struct Parts<'a> { bytes: &'a ([(u8)]), place: (Option<(Range<(usize)>)>), kind: (Kind) } =
            bytes @ 'a' (place @ 'b')? kind @ 'c';
        enum Kind { C = 'c' }
        enum Token { Digit((u8)) = '0'..='9' }
    }
    assert!(matches!(Text::parse("ab7-1"), Ok(Text("ab", 7, Some(-1)))));
    let Parts { bytes, place, kind } = Parts::parse("abc").unwrap();
    assert_eq!((bytes, place, kind), (&b"a"[..], Some(1..2), Kind::C));
    assert!(matches!(Token::classify("7"), Some(Token::Digit(7))));
}

#[test]
fn a_constant_in_a_type_is_any_expression() {
    dfa! {
        struct Record { marker: Option<Marker<{ let n = 2; if n < 3 { n } else { 0 } }>> } = (marker @ 'a')?;
    }
    assert_eq!(Record::parse("a").unwrap().marker, Some(Marker::<2>));

    let text = String::from("borrowed");
    let full = dfa!(alphabet Event<([&str; match 1 { 1 => [2, 3][0], _ => 0 }], Marker<{ 1 + 1 }>)> { Full }; Full);
    assert!(full.accepts([Event::Full(([&*text; 2], Marker))]));
}

#[test]
fn a_discriminant_is_any_expression() {
    const fn sum<const A: isize, const B: isize>() -> isize {
        A + B
    }
    const SOME: Option<isize> = Some(4);
    dfa! {
        enum Kind {
            A as match SOME { Some(n) => n - 3, None => 0 } = 'a',
            B as sum::<1, { if true { 1 } else { 0 } }>(),
            C as [3, 4][0] = 'c',
            D as if let Some(n) = SOME { n } else { 0 } = 'd',
            E as const { 2 } + { let n = 3; n * n / 3 } = 'e',
        }
    }
    assert_eq!(
        [Kind::A, Kind::B, Kind::C, Kind::D, Kind::E].map(|kind| kind as u8),
        [1, 2, 3, 4, 5]
    );
}

#[test]
fn a_fragment_is_one_operand_of_a_constant() {
    macro_rules! double {
        ($($factor:tt)*) => { 2 * $($factor)* };
    }
    macro_rules! numbered {
        ($base:expr, $below:literal, $path:path, $ty:ty, $pattern:pat, $statement:stmt, $item:item) => {
            dfa! {
                #[cfg(not(any()))]
                enum Kind {
                    Sum as $base + 1 = 'a',
                    Alone as $base,
                    Nested as { [(3 * $base)][0] } = 'b',
                    Negated as -$base,
                    Method as $below.pow(2),
                    Macro as double!($base + 2),
                    Call as $path($base, 2) + size_of::<$ty>() as isize,
                    Argument as size_of::<Bytes<$base>>() as isize + 4,
                    Block as { $statement; $item match 2 { $pattern => 100 + ONE, _ => 0 } },
                }
            }
        };
    }
    type Bytes<const N: usize> = [u8; N];
    numbered!(1 << 4, -3_isize, isize::pow, &'static [u8; 1], 1 | 2, let _unused = 1, const ONE: isize = 1;);
    use Kind::*;
    assert_eq!(
        [Sum, Alone, Nested, Negated, Method, Macro, Argument, Block].map(|kind| kind as isize),
        [17, 16, 48, -16, 9, 34, 20, 101]
    );
    assert_eq!(Call as usize, 256 + size_of::<usize>());
}

#[test]
fn a_fragment_is_one_operand_of_a_type() {
    macro_rules! typed {
        ($base:expr, $object:ty) => {
            dfa! {
                alphabet Event<([u8; $base + 1], &$object)> { Full };
                enum Token<'a> { Once = Full, Other([u8; 2 * $base], Marker<$base>, &'a $object) }
            }
        };
    }
    typed!(1 << 1, dyn std::fmt::Debug + Send);
    let event = Event::Full(([0; 3], &1 as &(dyn std::fmt::Debug + Send)));
    assert!(matches!(&event, Event::Full(_payload)));
    assert!(matches!(Token::classify(&[event]), Some(Token::Once)));
    let other = Token::Other([7; 4], Marker::<2>, &1);
    assert!(matches!(other, Token::Other([7, 7, 7, 7], Marker, one) if format!("{one:?}") == "1"));
}

#[test]
fn a_variant_with_no_language_has_any_fields() {
    dfa! {
        #[derive(PartialEq)]
        enum Token { A = 'a', Nested(Option<Option<u8>>), Borrowed { text: &'static str } }
    }
    assert_ne!(Token::Nested(Some(None)), Token::Nested(None));
    assert_ne!(Token::classify("a"), Some(Token::Borrowed { text: "a" }));
}

/// rust-analyzer gives a macro no sign of where a `$pat` ends, so this is not among the tests it reads.
#[test]
fn a_pattern_is_one_operand() {
    macro_rules! optional {
        ($choice:pat) => {
            dfa!($choice? 'x')
        };
    }
    crate::check(optional!('0'..='9' | '_'), &["x", "7x", "_x"], &["7", "_"]);
}
