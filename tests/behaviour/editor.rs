//! Fragments of `macro_rules!`, which rust-analyzer hands to the macro in other groups than the
//! compiler does. `.ci/editor` has it read them, beside `tests/behaviour/fragments.rs`.

macro_rules! repeated {
    ($name:ident, $part:expr, $claim:expr) => {
        fa::dfa! { struct $name = $part*; assert $claim; }
    };
}

repeated!(Parts, !'a', accepts(Parts, "aa"));
repeated!(Pairs, 'a' | 'b', states(Pairs) == 1);

macro_rules! number {
    ($vis:vis $name:ident: $type:ty = $prefix:literal $range:expr) => {
        fa::dfa! { $vis struct $name { value: $type } = $prefix value @ decimal($range); }
    };
}

number!(pub Port: u16 = ':' 1..=65535);
number!(Offset: Option<u8> = "+" 0..=10 + 3);

macro_rules! words {
    ($name:ident, $type:ty, $pattern:literal, $count:literal) => {
        fa::dfa! { enum $name<'a> { Word($type) = re($pattern), #[skip] Gap = ' '{$count} } }
    };
}

words!(Words, &'a str, "[a-z]+", 2);

#[test]
fn the_types_can_be_used() {
    assert!(Parts.accepts("aa") && Pairs.accepts("ab"));
    assert_eq!(Port::parse(":80").map(|port| port.value), Ok(80));
    assert_eq!(Offset::parse("+12").map(|offset| offset.value), Ok(Some(12)));
    assert!(matches!(Words::lex("  a").next(), Some(Ok((Words::Word("a"), _)))));
}
