//! Enum alphabets.

use fa::{Found, Status, dfa};

#[derive(Debug)]
#[expect(dead_code, reason = "payloads are ignored")]
enum Event<'a> {
    Open { path: &'a str },
    Read(usize),
    Close,
}

use Event::{Close, Read};

const OPEN: Event<'_> = Event::Open { path: "notes" };

dfa! {
    alphabet Event<'_> { Open, Read, Close };

    #[search] pub struct Session = Open Read* Event::Close;
    #[search] #[engine(table)] struct InTable = Session;
    #[search] #[engine(nfa)] struct Simulated = Session;
    enum Phrase { Whole = Session, #[skip] Stray = Read }

    assert accepts(Session, [Open, Close]);
    assert rejects(Session, [], [Close]);
}

#[test]
fn slices_arrays_and_iterators() {
    let events = vec![OPEN, Read(1), Read(2), Close];
    assert!(
        Session.accepts(&events) && Session.accepts(&events[..]) && Session.accepts([OPEN, Close])
    );
    assert!(
        Session.accepts(events.iter())
            && !Session.accepts(events.iter().rev())
            && !Session.accepts([])
    );
    assert!(!Session.accepts(std::iter::repeat_with(|| Close)), "a dead run stops reading");
    assert_eq!(Session.longest_prefix(events.iter().chain(&events)), Some(4));
    assert!(Session.validate(events.iter()).is_ok() && Session.accepts(events));
    const { assert!(Session.const_accepts(&[OPEN, Close]) && !Session.const_accepts(&[OPEN])) };
}

#[test]
fn every_engine() {
    fn check<R: fa::Search<Event<'static>>>(session: R) {
        let events = [Close, OPEN, OPEN, Read(0), Close, OPEN, Close];
        assert_eq!(session.find_iter(&events).collect::<Vec<_>>(), [2..5, 5..7]);
        let rejection = session.validate(&events[1..]).unwrap_err();
        assert_eq!((rejection.offset(), rejection.found()), (1, Found::Variant("Open")));
        assert_eq!(rejection.to_string(), "at index 1: expected Read or Close, found Open");
    }
    check(Session);
    check(InTable);
    check(Simulated);
}

#[test]
fn monitoring() {
    let path = String::from("borrowed");
    let mut run = Session.start();
    run.step(Event::Open { path: &path });
    run.feed((0..3).map(Read));
    assert_eq!(run.status(), Status::Pending);
    let last = &Close;
    run.step(last);
    assert_eq!(run.status(), Status::Accepting);
    run.feed([Close]);
    assert_eq!(run.status(), Status::Dead);
}

#[test]
fn lexing() {
    let events = [Read(0), OPEN, Close, Close];
    let tokens: Vec<_> =
        Phrase::lex(&events).map(|token| token.map_err(|error| error.offset())).collect();
    assert_eq!(tokens, [Ok((Phrase::Whole, 1..3)), Err(3)]);
    assert_eq!(Phrase::classify([Read(0)]), Some(Phrase::Stray));
}

#[test]
fn an_enum_from_elsewhere() {
    dfa! {
        alphabet std::option::Option<u8> { Some, None };
        struct Fused = Some* None*;
    }
    assert!(Fused.accepts([Some(1), None]) && !Fused.accepts([None, Some(1)]));
}

#[test]
fn generic_arguments_of_every_form() {
    enum Ev<T> {
        Full(T),
        Empty,
    }
    macro_rules! takes {
        ($payload:expr, $($alphabet:tt)*) => {
            let event = Ev::Full($payload);
            assert!(matches!(&event, Ev::Full(_payload)));
            assert!(dfa!(alphabet $($alphabet)* { Full, Empty }; Full Empty).accepts([event, Ev::Empty]));
        };
    }
    let text = String::from("borrowed");
    takes!(1, Ev::<u8>);
    takes!(u8::reverse_bits as fn(u8) -> u8, Ev<fn(u8) -> u8>);
    takes!((&*text, 1), Ev<(&'_ str, u8)>);
    takes!([&*text; 2], Ev<[&str; 3 & 2]>);
    takes!(Some(vec![&*text]), Ev<Option<Vec<&'a str>>>);
    takes!((str::trim as fn(&str) -> &str, &*text), Ev<(fn(&'_ str) -> &str, &'_ str)>);
    takes!(str::trim as fn(&str) -> &str, Ev<for<'x> fn(&'x str) -> &'x str>);
    let length = || text.len();
    takes!(&length as &dyn Fn() -> usize, Ev<&(dyn Fn() -> usize + '_)>);
}

#[test]
#[expect(non_camel_case_types, reason = "only such names are keywords")]
fn raw_names() {
    enum r#type {
        r#let,
        r#fn,
    }
    let both = dfa!(alphabet r#type { r#let, r#fn }; r#let r#type::r#fn);
    assert!(both.accepts([r#type::r#let, r#type::r#fn]));
}

#[test]
#[forbid(deprecated)]
fn deprecated_variants() {
    #[expect(dead_code, reason = "it cannot be named here")]
    enum Version {
        #[deprecated]
        Old,
        New,
    }
    assert!(dfa!(alphabet Version { Old, New }; Old* New).accepts([Version::New]));
}

#[test]
fn all_other_variants_are_one_symbol() {
    use std::io::ErrorKind::{self, Interrupted, NotFound, Other, TimedOut};
    dfa! {
        alphabet ErrorKind { Interrupted, TimedOut, .. };
        struct Retried = Interrupted* (any - Interrupted);
        struct Fatal = !(Interrupted | TimedOut) & any;
        assert count(any) == 3;
    }
    assert!(Retried.accepts([Interrupted, NotFound]) && Retried.accepts([TimedOut]));
    assert!(Fatal.accepts([Other]) && !Fatal.accepts([TimedOut]));
    let why = |events: &[ErrorKind]| Fatal.validate(events).unwrap_err().to_string();
    assert_eq!(why(&[TimedOut]), "at index 0: expected another variant, found TimedOut");
    assert_eq!(
        why(&[Other, Other]),
        "at index 1: expected the end of the input, found another variant"
    );

    #[deny(warnings)]
    let complete = dfa!(alphabet Option<u8> { Some, None, .. }; any);
    assert!(complete.accepts([None]));
}
