//! Grammars in ABNF.

use fa::dfa;

use crate::check;

#[test]
fn a_rule_is_a_language_and_binds_the_field_with_its_name() {
    dfa! {
        include "tests/specs/awkward.abnf";
        #[derive(Debug, PartialEq)]
        struct Header<'a> { r#type: &'a str, r#true: Option<&'a str>, ipv4part: Option<u8> } =
            Header_Line;
    }
    let header = Header { r#type: "Seen", r#true: Some("YeS"), ipv4part: Some(42) };
    assert_eq!(Header::parse("Seen: \tYeS;42\r\n"), Ok(header));
    assert_eq!(Header::parse("a:Me\r\n"), Ok(Header { r#type: "a", r#true: None, ipv4part: None }));
    assert_eq!(Header::parse("a:ME\r\n").unwrap_err().offset(), 3);
}

#[test]
fn rules_hide_built_ins_as_any_let_does() {
    dfa! {
        struct Hidden = any decimal (self) true digit_pair blank HEXDIG;
        include "tests/specs/awkward.abnf";
    }
    check(Hidden, &["?1Meyes23f"], &["x1Meyes23f"]);
}

#[test]
fn the_block_defines_what_is_prose_or_recursive() {
    dfa! {
        include "examples/locator.abnf";
        include "tests/specs/awkward.abnf";
        let signature = HEXDIG{4};
        let tree = "()";
        struct Signed<'a> { package: &'a str, signature: &'a str } = signed;
        struct Forest = forest;
    }
    let Signed { package, signature } = Signed::parse("a-b@latest!00fF").unwrap();
    assert_eq!((package, signature), ("a-b", "00fF"));
    check(Forest, &["()()"], &["(())"]);
}

#[test]
fn rules_are_tokens_and_are_searched_for() {
    dfa! {
        alphabet u8;
        include "examples/locator.abnf";
        enum Token { Version = version, Word = word, #[skip] Space = WSP+ }
        #[search] struct Mention { major: Option<u16> } = '@' version;
    }
    let tokens: Vec<Token> = Token::lex("latest Latest").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::Version, Token::Word]);
    let (Mention { major }, place) = Mention::find(b"\xFF a@12.0.1 b").unwrap();
    assert_eq!((major, place), (Some(12), 3..10));
}
