//! `_ ->`, `try_step`, `#[states]` and `#[typestate]`.

use std::collections::HashSet;
use std::iter;

use fa::{Found, Recognizer, Run, Status, dfa};

use self::Event::{Close, Lock, Open, Reset, Type, XMLKnock};
use crate::{check, strings};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Open,
    Close,
    Lock,
    Type(u32),
    XMLKnock,
    Reset,
}

dfa! {
    alphabet Event { Open, Close, Lock, Type, XMLKnock, .. };

    #[states(Phase)]
    #[typestate(door)]
    #[allow(fa::unreachable_state)]
    struct Door = nfa {
        states wide_open, SHUT, locked, also_shut, jammed, spare;
        start SHUT;
        accept SHUT, also_shut;
        SHUT, also_shut, spare -> wide_open: Open;
        wide_open -> also_shut: Close;
        SHUT, also_shut -> locked: Lock;
        locked -> SHUT: Type | (any - Open - Close - Lock - Type - XMLKnock);
        locked -> locked: XMLKnock;
        locked -> jammed: Open;
        jammed -> jammed: any - Close;
    };
    struct Unnamed = Door;
}

#[test]
fn a_wildcard_leaves_every_state_that_is_named() {
    dfa! {
        let short = nfa {
            _ -> a: 'r';
            start a; accept c;
            a -> b: 'x';
            for i in 0..2 { _ -> n[i]: digit(i); }
            b -> c: 'y';
        };
        let long = nfa {
            start a; accept c;
            a -> b: 'x';
            b -> c: 'y';
            a, b, c, n[0], n[1] -> a: 'r';
            for i in 0..2 { a, b, c, n[0], n[1] -> n[i]: digit(i); }
        };
        assert short == long;
        assert deterministic(short);
        struct Short = short;
    }
    check(Short, &["xy", "xyrxy", "x10rxy"], &["r", "xry"]);
}

#[test]
fn a_state_that_is_entered_may_be_called_underscore() {
    dfa! {
        struct Trapped = nfa { start a; accept a; a -> a: 'a'; a -> _: 'b'; _ -> _: any; };
        struct Started = nfa { start _; accept a; _ -> a: 'a'; };
    }
    check(Trapped, &["aa"], &["ab", "aba"]);
    check(Started, &["a"], &["aa"]);
}

/// Checks `try_step` against `step` and `validate` on each symbol, after all short prefixes.
fn check_try_step(language: impl Recognizer) {
    for prefix in strings("aé€", 3) {
        let mut run = language.start();
        run.feed(&prefix);
        for symbol in ['a', 'b', 'é', 'è', '€'] {
            let [mut tried, mut stepped] = [run; 2];
            stepped.step(symbol);
            let outcome = tried.try_step(symbol);
            assert_eq!(outcome.is_err(), stepped.status() == Status::Dead, "{prefix} {symbol}");
            assert_eq!(tried, if outcome.is_ok() { stepped } else { run });
            if let (Err(why), false) = (outcome, run.status() == Status::Dead) {
                let whole = language.validate(format!("{prefix}{symbol}")).err().unwrap();
                assert_eq!(format!("at byte {}: {why}", whole.offset()), whole.to_string());
            }
            for byte in symbol.to_string().into_bytes() {
                let [before, mut stepped] = [tried; 2];
                stepped.step(byte);
                assert_eq!(tried.try_step(byte).is_err(), stepped.status() == Status::Dead);
                assert_eq!(tried, if stepped.status() == Status::Dead { before } else { stepped });
            }
        }
    }
}

#[test]
fn try_step_refuses_just_what_would_kill_the_run() {
    check_try_step(dfa!(
        #[engine(match)]
        ('a' | "é€")
            * 'é'
    ));
    check_try_step(dfa!(
        #[engine(table)]
        ('a' | "é€")
            * 'é'
    ));
    check_try_step(dfa!(
        #[engine(nfa)]
        ('a' | "é€")
            * 'é'
    ));
    check_try_step(dfa!(alphabet u8; ('a' | "é€")* 'é'));
    check_try_step(dfa!('a'{2}));
    check_try_step(dfa!(#[states(S)] nfa {
        start p; accept q; p -> q: 'é'; q -> p: 'a'; p -> trap: '€'; trap -> trap: any;
    }));
}

#[test]
fn a_refusal_says_what_was_expected() {
    let mut run = Unnamed.start();
    let why = run.try_step(Close).unwrap_err();
    assert_eq!(why.to_string(), "expected Open, Lock or the end of the input, found Close");
    assert_eq!((why.found(), why.offset()), (Found::Variant("Close"), 0));
    assert_eq!(run.try_step(Open), Ok(()));
    run.step(Open);
    assert_eq!(run.try_step(Close).unwrap_err().to_string(), "expected nothing, found Close");

    let mut run = dfa!('€').start();
    assert_eq!(run.try_step(0xE3).unwrap_err().found(), Found::Byte(0xE3));
    run.try_step(0xE2).unwrap();
    assert_eq!(run.try_step('€').unwrap_err().found(), Found::InvalidUtf8);
}

#[test]
fn a_run_tells_its_state_and_none_is_merged() {
    let mut run = Door.start();
    let mut seen = vec![run.state()];
    for event in [Open, Close, Lock, Reset, Lock, Open, Lock, Close] {
        run.step(event);
        seen.push(run.state());
    }
    use Phase::{AlsoShut, Jammed, Locked, Shut, WideOpen};
    let named = [Shut, WideOpen, AlsoShut, Locked, Shut, Locked, Jammed, Jammed];
    assert_eq!(seen, named.map(Some).into_iter().chain([None]).collect::<Vec<_>>());
    assert_eq!(HashSet::from(named).len(), 5);
    assert_eq!((Door::STATES, Unnamed::STATES, size_of::<Run<Door>>()), (3, 3, 4));
}

#[test]
fn a_run_resumes_from_any_state_and_prints_its_name() {
    use Status::{Accepting, Dead, Pending};
    let phases = [Phase::Shut, Phase::WideOpen, Phase::Jammed, Phase::Spare];
    for (phase, status) in phases.into_iter().zip([Accepting, Pending, Dead, Pending]) {
        let run = Run::from(phase);
        assert_eq!(run.state(), Some(phase));
        assert_eq!(format!("{run:?}"), format!("Run {{ state: {phase:?}, status: {status:?} }}"));
    }
    assert_eq!(Run::from(Phase::Shut), Door.start());
    let mut run = Run::from(Phase::Spare);
    run.feed([Open, Close]);
    assert_eq!(run.state(), Some(Phase::AlsoShut));
    run.step(Close);
    assert_eq!(format!("{run:?}"), "Run { state: None, status: Dead }");
}

#[test]
fn names_change_no_answer() {
    let events = [Open, Close, Lock, Type(7), Reset];
    for word in fa_oracle::words(events.len(), 5) {
        let word: Vec<Event> = word.into_iter().map(|index| events[index]).collect();
        let why = Door.validate(&word).err().map(|why| why.to_string());
        assert_eq!(why, Unnamed.validate(&word).err().map(|why| why.to_string()));
        assert_eq!(Door.const_accepts(&word), why.is_none());
        assert_eq!(Door.longest_prefix(&word), Unnamed.longest_prefix(&word));

        let [mut fed, mut iterated, mut stepped, mut tried] = [Door.start(); 4];
        let mut unnamed = Unnamed.start();
        fed.feed(&word);
        iterated.feed(word.iter());
        word.iter().for_each(|event| stepped.step(event));
        assert_eq!([fed, iterated], [stepped; 2]);
        for event in &word {
            assert_eq!(tried.try_step(event).is_ok(), unnamed.try_step(event).is_ok());
            assert_eq!(tried.status(), unnamed.status());
        }
    }
    let endless = || [Lock].into_iter().chain(iter::repeat(Open));
    assert_eq!((Door.accepts(endless()), Door.longest_prefix(endless())), (false, Some(0)));
}

#[test]
fn states_of_text_in_tables_and_families() {
    dfa! {
        #[states(Remainder)] #[search]
        struct Multiple = nfa {
            start r[0]; accept r[0];
            for i in 0..300 { for d in 0..10 { r[i] -> r[(10 * i + d) % 300]: digit(d); } }
        };
        #[states(Place)]
        struct Grid = table { 'é' '€'; * at[0, 1] - -; -> at[0, 0] at[0, 1] -; };
    }
    assert_eq!(Multiple::ENGINE, fa::Engine::Table);
    assert!(Multiple.accepts("1200") && !Multiple.accepts("1201"));
    assert_eq!(Multiple.find("9001"), Some(0..3));
    for number in (0..5000).step_by(7) {
        let mut run = Multiple.start();
        run.feed(number.to_string());
        assert_eq!(format!("{:?}", run.state().unwrap()), format!("R{}", number % 300));
    }
    assert_eq!(Run::from(Remainder::R299).status(), Status::Pending);

    let after = |bytes: &[u8]| {
        let mut run = Grid.start();
        run.feed(bytes);
        run.state()
    };
    let states = [after(b"\xC3"), after(b"\xC3\xA9"), after(b"\xE2")];
    assert_eq!(states, [Some(Place::At0_0), Some(Place::At0_1), None]);
}

#[test]
fn a_typestate_has_a_method_for_each_edge_and_takes_no_space() {
    const LOCKED: door::Locked = door::start().open().close().lock();
    let shut: door::Shut = LOCKED.xml_knock().r#type();
    assert_eq!((size_of_val(&shut), format!("{shut:?}")), (0, "Shut".to_owned()));
    shut.finish();
    let _: door::Jammed = LOCKED.open().lock();
    assert!(Door.accepts([Open, Close, Lock, XMLKnock, Type(0)]));
}

mod inner {
    fa::dfa! {
        alphabet super::Event { Open, .. };
        let once = nfa { start start; accept option; start -> option: Open; };
        #[cfg(all())] #[cfg_attr(all(), states(Step), typestate(steps))]
        pub(super) struct Once = once;
        #[cfg(any())] #[states(Step)] #[typestate(steps)]
        pub(super) struct Twice = Open Open;
    }
}

#[test]
fn visibility_and_conditions_are_those_of_the_struct() {
    let _: inner::steps::Option = inner::steps::start().open();
    assert_eq!(inner::Once.start().state(), Some(inner::Step::Start));
}

#[test]
fn a_run_without_names_leaves_state_to_the_user() {
    trait Own {
        fn state(&self) -> u8 {
            7
        }
    }
    impl Own for Run<Unnamed> {}
    assert_eq!(Unnamed.start().state(), 7);
}
