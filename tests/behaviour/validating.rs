//! `Rejection` and `Valid`.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use fa::{Recognizer, Valid, dfa};

dfa! { struct Slug = re("[a-z]+(-[a-z]+)*"); }

#[test]
fn a_rejection_reads_as_a_sentence() {
    #[track_caller]
    fn check(recognizer: impl Recognizer, input: &[u8], expected: &str) {
        assert_eq!(recognizer.validate(input).unwrap_err().to_string(), expected);
    }
    check(Slug, b"ab_", "at byte 2: expected '-', 'a'..='z' or the end of the input, found '_'");
    check(Slug, b"ab-", "at byte 3: expected 'a'..='z', found the end of the input");
    check(
        Slug,
        "aé".as_bytes(),
        "at byte 1: expected '-', 'a'..='z' or the end of the input, found 'é'",
    );
    check(Slug, b"\xFF", "at byte 0: expected 'a'..='z', found invalid UTF-8");
    check(dfa!(re("[01]")), b"\n", "at byte 0: expected '0' or '1', found '\\n'");
    check(
        dfa!(re(r#"[^"\n]"#)),
        b"\"",
        "at byte 0: expected any character but '\\n' or '\"', found '\"'",
    );
    check(dfa!(any), b"", "at byte 0: expected any character, found the end of the input");
    check(dfa!(eps), b"a", "at byte 0: expected the end of the input, found 'a'");
    check(dfa!(nothing), b"", "at byte 0: expected nothing, found the end of the input");
    check(
        dfa!(alphabet u8; 0x80..=0x9F),
        b"\xFF",
        "at byte 0: expected b'\\x80'..=b'\\x9f', found b'\\xff'",
    );
    check(
        dfa!(alphabet u8; (any - 0)*),
        b"\0",
        "at byte 0: expected the end of the input or any byte but b'\\x00', found b'\\x00'",
    );
    let many = dfa!(re(r"\w")).validate("-").unwrap_err().expected().to_string();
    assert!(
        many.starts_with("'0'..='9', 'A'..='Z', '_', 'a'..='z', 'ª', ")
            && many.ends_with(" or others"),
        "{many}"
    );
}

#[test]
fn a_rejection_is_an_error() {
    let error: Box<dyn std::error::Error + Send + Sync> = Slug.validate("").unwrap_err().into();
    assert_eq!(
        format!("{error:?}"),
        "Rejection { start: 0, offset: 0, expected: 'a'..='z', found: End }"
    );
}

#[test]
fn a_valid_input_acts_as_the_input() {
    const HOME: Valid<Slug, &str> = Slug.const_valid("home");
    let owned: Valid<Slug, String> = "home".parse().unwrap();
    assert_eq!(
        (&*HOME, owned.len(), format!("{owned:>5} {owned:?}")),
        ("home", 4, " home \"home\"".to_owned())
    );
    assert!(
        HOME == "home" && owned == HOME && owned.as_deref() == HOME && HOME.into_owned() == owned
    );
    assert_eq!(AsRef::<[u8]>::as_ref(&owned), b"home");
    assert!(HashSet::from([owned.clone()]).contains("home") && Slug.accepts(&owned));
    let sorted: BTreeSet<_> = ["b", "a"].map(|slug| Slug.validate(slug).unwrap()).into();
    assert!(sorted.into_iter().map(Valid::into_inner).eq(["a", "b"]));
    assert_eq!(String::from(owned), "home");
}

#[test]
fn a_valid_input_compares_with_its_kin() {
    macro_rules! check {
        ($valid:expr, $($same:expr, $other:expr;)*) => {$(
            assert_eq!([$valid == $same, $same == $valid], [true; 2]);
            assert_eq!([$valid == $other, $other == $valid], [false; 2]);
        )*};
    }
    let (same, other) = (String::from("ab"), String::from("ba"));
    let owned = Slug.validate(same.clone()).unwrap();
    check!(owned, same, other; "ab", "ba"; *"ab", *"ba"; Cow::from("ab"), Cow::from("ba"););
    check!(owned.as_deref(), same, other; "ab", "ba";);
    let pointers = (Box::<str>::from("ab"), Rc::<str>::from("ab"), Arc::<str>::from("ba"));
    assert!(owned == pointers.0 && owned == pointers.1 && owned != pointers.2);

    let (same, other) = (same.into_bytes(), other.into_bytes());
    let owned = Slug.validate(same.clone()).unwrap();
    check!(owned, same, other; same[..], other[..]; &same[..], &other[..];);
    check!(owned, b"ab", b"abc"; *b"ab", *b"ba";);
    check!(owned.as_deref(), same, other; &same[..], &other[..]; b"ab", b"ba";);
}

#[test]
fn comparisons_leave_types_to_be_inferred() {
    let (valid, text) = (Slug.validate("ab").unwrap(), String::from("ab"));
    assert!(valid == text.as_ref() && valid.into_owned() == text.as_ref());
    let boxed: Box<str> = text.into();
    assert!(boxed == "ab".into());
}

#[test]
fn the_get_of_the_input_can_be_reached() {
    let valid = Slug.validate("home").unwrap();
    assert_eq!((valid.get().get(1..3), (*valid).get(9..)), (Some("om"), None));
}

#[test]
fn under_an_alphabet_of_bytes_an_offset_can_be_inside_a_character() {
    assert_eq!(dfa!(alphabet u8; 0xC3 0xA9).validate("è").unwrap_err().offset(), 1);
    assert_eq!(dfa!('é').validate("è").unwrap_err().offset(), 0);
}

#[test]
fn of_an_iterator_a_clone_is_validated() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Door {
        Open,
        Shut,
    }
    let session = dfa!(alphabet Door { Open, Shut }; Open Shut);
    let events = [Door::Open, Door::Shut];
    assert!(session.validate(events.iter()).unwrap().into_inner().eq(&events));

    let next = Cell::new(0);
    let shared = std::iter::from_fn(|| events.get(next.replace(next.get() + 1)).copied());
    assert_eq!(session.validate(shared.clone()).unwrap().into_inner().count(), 0);
    next.set(0);
    assert_eq!(session.validate(shared.collect::<Vec<_>>()).unwrap(), events);
}

#[test]
fn no_conversion_lets_a_wrong_input_in() {
    assert_eq!("a b".parse::<Valid<Slug, Box<str>>>().unwrap_err().offset(), 1);
    assert!(
        Valid::<Slug, &str>::try_from("A").is_err()
            && Valid::<Slug, String>::try_from("A".to_owned()).is_err()
    );
    assert!(
        Valid::<Slug, Vec<u8>>::try_from(vec![0xFF]).is_err()
            && Valid::<Slug, &[u8]>::try_from(&b"ok"[..]).is_ok()
    );
    assert!(std::panic::catch_unwind(|| Slug.const_valid("A")).is_err());
}

#[test]
#[cfg(feature = "serde")]
fn deserializing_validates() {
    let borrowed: Valid<Slug, &str> = serde_json::from_str(r#""a-b""#).unwrap();
    assert_eq!(serde_json::to_string(&borrowed).unwrap(), r#""a-b""#);
    let error = serde_json::from_str::<Valid<Slug, String>>(r#""a--b""#).unwrap_err();
    assert_eq!(error.to_string(), "at byte 2: expected 'a'..='z', found '-'");
}
