//! `enum` definitions.

use fa::dfa;

dfa! {
    enum Token {
        #[skip] Space = ' '+,
        If = "if",
        Name = re(r"\p{Alphabetic}+"),
        Less = '<',
        Short = "<?",
        Echo = "<?=",
        Php = "<?php",
        Comment = shortest(re(r"(?s)/\*.*?\*/")),
    }
}

/// A token with its text, or the start and the offset of an error.
type Item<'a> = Result<(Token, &'a str), (usize, usize)>;

fn lex(input: &str) -> Vec<Item<'_>> {
    let items = Token::lex(input);
    items
        .map(|item| {
            item.map(|(token, place)| (token, &input[place])).map_err(|e| (e.start(), e.offset()))
        })
        .collect()
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_variant() {
    assert_eq!(
        lex("if iffy ёж "),
        [Ok((Token::If, "if")), Ok((Token::Name, "iffy")), Ok((Token::Name, "ёж"))]
    );
    assert_eq!(
        ["if", "of", " ", "if ", ""].map(Token::classify),
        [Some(Token::If), Some(Token::Name), Some(Token::Space), None, None]
    );
}

#[test]
fn a_longer_token_that_fails_falls_back_no_further_than_it_must() {
    assert_eq!(lex("<?p"), [Ok((Token::Short, "<?")), Ok((Token::Name, "p"))]);
    assert_eq!(
        lex("<?ph<?=<<?php"),
        [
            Ok((Token::Short, "<?")),
            Ok((Token::Name, "ph")),
            Ok((Token::Echo, "<?=")),
            Ok((Token::Less, "<")),
            Ok((Token::Php, "<?php"))
        ]
    );
}

#[test]
fn after_an_error_lexing_goes_on_one_symbol_later() {
    assert_eq!(lex("€a"), [Err((0, 0)), Ok((Token::Name, "a"))]);
    assert_eq!(
        lex("/**/ /*a"),
        [Ok((Token::Comment, "/**/")), Err((5, 8)), Err((6, 6)), Ok((Token::Name, "a"))]
    );
    let places: Vec<_> = Token::lex(b"a\xD0b")
        .map(|item| item.map(|token| token.1).map_err(|error| error.found()))
        .collect();
    assert_eq!(places, [Ok(0..1), Err(fa::Found::InvalidUtf8), Ok(2..3)]);
}

#[test]
fn a_lexer_can_be_kept_and_cloned() {
    struct Parser {
        tokens: fa::Tokens<Token, String>,
    }
    let mut parser = Parser { tokens: Token::lex("if a ".repeat(500)) };
    assert_eq!(parser.tokens.nth(3), Some(Ok((Token::Name, 8..9))));
    assert_eq!((parser.tokens.clone().count(), parser.tokens.count()), (996, 996));
}
