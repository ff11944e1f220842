//! `#[cfg]` and `#[cfg_attr]`. `all()` holds, and `any()` does not.

#![deny(warnings)]
#![allow(clippy::non_minimal_cfg, reason = "these are the conditions that are known")]

use fa::{Engine, dfa};

use crate::check;

#[test]
fn the_macros_own_attributes() {
    dfa! {
        #![cfg_attr(all(), allow(fa::unused_let))]
        let unused = 'u';

        #[cfg_attr(all(), search, cfg_attr(not(any()), explain, engine(table)))]
        #[cfg_attr(any(), engine(nfa), max_states(1), cfg_attr(no_such_predicate(), skip))]
        struct Word = 'a'+;

        #[cfg_attr(all(), allow(fa::empty_language, dead_code))]
        #[cfg_attr(any(), deny(fa::empty_language))]
        struct Empty = 'a' & 'b';

        enum Token { #[cfg_attr(any(), skip)] Kept = 'a', #[cfg_attr(all(), skip)] Skipped = 'b' }
    }
    assert_eq!(Word.find("baa"), Some(1..3));
    assert_eq!(Word::ENGINE, Engine::Table);
    assert!(Word::DOT.contains("digraph"));
    assert_eq!(Token::lex("ba").flatten().collect::<Vec<_>>(), [(Token::Kept, 1..2)]);
    assert_eq!(
        dfa!(
            #[cfg_attr(all(), search)]
            'x'
        )
        .find("ax"),
        Some(1..2)
    );
}

#[test]
fn cfg_and_deprecated_inside_cfg_attr() {
    dfa! {
        #[cfg_attr(all(), cfg(any()))] struct Word = 'a';
        #[cfg_attr(any(), cfg(any()))] struct Word = 'b';
        #[cfg_attr(all(), deprecated = "old")] struct Old = Word;
        enum Token { #[cfg_attr(all(), deprecated, cfg(all()))] Old = 'a' }
    }
    check(Word, &["b"], &["a"]);
    #[expect(deprecated)]
    {
        check(Old, &["b"], &["a"]);
        assert_eq!(Token::classify("a"), Some(Token::Old));
    }
}

#[test]
fn nothing_is_wrong_with_a_disabled_item() {
    dfa! {
        let only_used_there = 'a';

        #[cfg(any())] #[engine(table)] struct TooManyStates = any* only_used_there any{29};
        #[cfg(any())] struct TooMuchWork = ('a'?){50000} eps{100000}{100000};
        #[cfg(any())] enum CannotWin { A = 'a', B = 'a', #[cfg_attr(no_such_predicate(), skip)] C = eps }
        #[cfg(any())] pub struct Unknown = unknown re("(") Unknown;
        #[cfg(any())] #[engine(none)] struct Malformed = 'a' | ;
        #[cfg(any())] assert 'a' == 'b';

        #[cfg(any())] struct Named = 'n';
        #[cfg(all())] struct Kept = Named+;
    }
    check(Kept, &["nn"], &["a"]);
}

#[test]
fn a_variant_with_no_language_can_be_conditional() {
    fa::dfa! {
        enum Kind {
            #[cfg(not(test))] Absent(NoSuchType),
            A = 'a',
            #[cfg(test)] Eof as 5,
            #[cfg(not(test))] Eof as 6,
            B = 'b',
        }
    }
    let kinds: Vec<u8> = Kind::lex("ab").flatten().map(|(kind, _)| kind as u8).collect();
    assert_eq!((kinds, Kind::Eof as u8), (vec![0, 6], 5));
}

#[test]
fn a_disabled_variant_is_not_there() {
    dfa! {
        let only_used_there = 'x';
        enum Token {
            #[cfg(any())] Keyword = "if" | only_used_there,
            #[cfg(any())] #[engine(table)] Wrong(#[radix(1)] NoSuchType) as 9 = unknown re("("),
            #[cfg(any())] #[skip] Word { twice: u8, twice: u8 },
            #[cfg(all())] Word = 'a'..='z'+,
        }
        assert Token == 'a'..='z'+;
    }
    assert_eq!((Token::classify("if"), Token::Word as u8), (Some(Token::Word), 0));
}

#[test]
fn a_disabled_field_is_not_there() {
    dfa! {
        struct Named {
            #[cfg(any())] #[radix(99)] #[skip] n: Option<Option<f32>>,
            n: u8,
            #[cfg(any())] #[radix(2)] n: &'static str,
        } = n @ '7';
        struct Tuple(#[cfg(any())] f32, u8, #[cfg(all())] char) = re("([0-9])(.)");
        #[derive(PartialEq)]
        enum Token {
            Whole(#[cfg(any())] f32, u8) = re("1([0-9])"),
            Parts(u8, #[cfg(any())] f32, u8) = re("(2)-([0-9])"),
            Empty(#[cfg(any())] f32) = 'e',
        }
    }
    assert!(matches!(Named::parse("7"), Ok(Named { n: 7 })));
    assert!(matches!(Tuple::parse("7x"), Ok(Tuple(7, 'x'))));
    let tokens: Vec<_> = Token::lex("172-3e").flatten().map(|(token, _)| token).collect();
    assert_eq!(tokens, [Token::Whole(17), Token::Parts(2, 3), Token::Empty()]);
}

#[test]
fn a_disabled_field_may_keep_its_group() {
    dfa! {
        struct Tuple(#[cfg(any())] u8, u8) = re("([0-9])([0-9])");
        enum Token { Second(#[cfg(any())] u8, u8) = re("([0-9])([0-9])") }
    }
    assert!(matches!(Tuple::parse("12"), Ok(Tuple(2))));
    assert!(matches!(Token::classify("12"), Some(Token::Second(2))));
}
