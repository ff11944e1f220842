//! What users add to a generated type: derives, and methods of their own.

use fa::dfa;

/// Derives that are named as the standard ones, and do something else.
mod foreign {
    pub use serde::{Serialize as Debug, Serialize as Eq};
}

#[test]
fn a_foreign_derive_takes_the_place_of_the_standard_one() {
    dfa! {
        #[derive(foreign::Debug)] struct Word = 'a';
        #[derive(foreign::Eq)] enum Token { A = 'a' }
    }
    impl std::fmt::Debug for Word {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("mine")
        }
    }
    impl Eq for Token {}
    assert_eq!(format!("{Word:?}"), "mine");
    assert_eq!(serde_json::to_string(&(Word, Token::A)).unwrap(), r#"[null,"A"]"#);
}

#[test]
fn an_imported_derive_is_foreign_too() {
    use foreign::Debug;
    dfa! { #[derive(Debug)] enum Token { A = 'a' } }
    assert_eq!(serde_json::to_string(&Token::A).unwrap(), r#""A""#);
}

#[test]
fn the_standard_derives_may_be_repeated() {
    dfa! {
        #[derive(Debug, Clone, std::fmt::Debug, ::core::marker::Copy)]
        #[derive(Debug, PartialEq, PartialOrd)]
        enum Token { A = 'a', B = 'b' }
    }
    assert!(Token::A < Token::B);
    assert_eq!(format!("{:?}", [Token::A; 2]), "[A, A]");
}

#[test]
fn a_struct_that_cannot_search_may_have_its_own_find() {
    dfa! { struct Word = 'a'; }
    impl Word {
        fn find(&self, _: &str) -> &'static str {
            "inherent"
        }
    }
    trait Finds {
        fn find_iter(&mut self, _: &str) -> &'static str {
            "trait"
        }
    }
    impl Finds for Word {}
    assert_eq!([Word.find("a"), Word.find_iter("a")], ["inherent", "trait"]);
}

#[test]
fn a_search_may_have_its_own_captures() {
    dfa! { #[search] struct Word = 'a'; }
    impl Word {
        fn captures(&self, _: &str) -> &'static str {
            "inherent"
        }
    }
    trait Replaces {
        fn replace(&self, _: &str) -> &'static str {
            "trait"
        }
    }
    impl<R: fa::Search> Replaces for R {}
    assert_eq!([Word.captures("a"), fa::regex!("a").replace("a")], ["inherent", "trait"]);
}

#[test]
fn the_advice_for_captures_and_replace_works() {
    dfa! { #[search(first)] struct Pair<'a>(&'a str, &'a str) = re("(.)=(.)"); }
    assert!(matches!(Pair::find(" a=b"), Some((Pair("a", "b"), place)) if place == (1..4)));

    let mut text = "a a".to_owned();
    text.replace_range(fa::regex!("a").find(&text).unwrap(), "b");
    assert_eq!(text, "b a");
}

#[test]
fn a_derive_sees_only_the_docs_of_the_user() {
    dfa! {
        /// line {line}
        #[derive(displaydoc::Display)]
        #[explain]
        struct Place { line: u8 } = line @ '0'..='9' '{'?;

        #[derive(displaydoc::Display, Default, serde::Serialize)]
        #[serde(rename_all = "lowercase")]
        /// a token
        #[prefix_enum_doc_attributes]
        enum Token {
            /// a word
            #[default]
            Word = 'a',
        }
    }
    assert_eq!(Place::parse("7").unwrap().to_string(), "line 7");
    assert_eq!(Token::default().to_string(), "a token: a word");
    assert_eq!(serde_json::to_string(&Token::Word).unwrap(), r#""word""#);
}
