//! An expansion neither disturbs the code around it, nor is disturbed. What needs a crate of its
//! own is in `tests/crates.rs`.

use fa::dfa;

dfa! { struct AtModuleLevel = 'm'; }

#[test]
fn twice_in_one_scope() {
    dfa! { let name = 'a'; struct First = name; }
    dfa! { let name = 'b'; struct Second = name; }
    assert!(AtModuleLevel.accepts("m") && First.accepts("a") && Second.accepts("b"));
    assert!(dfa!('c').accepts("c") && dfa!('d').accepts("d"));
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
#[no_implicit_prelude]
mod redefined {
    pub struct Option;
    pub struct Result;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Range;
    pub struct bool;
    pub struct usize;
    pub struct str;
    pub struct u8;
    pub struct char;
    pub struct input;
    pub struct symbol;
    pub const state: () = ();
    pub const rest: () = ();
    pub static start: () = ();
    pub trait Copy {}
    pub trait Clone {}
    mod core {}
    mod fa {}

    ::fa::dfa! {
        #[search] #[explain] pub struct Word = re(r"\w+");
        #[search] #[engine(nfa)] pub struct K = Word;
        #[cfg(all())] #[derive(Debug, Clone)] pub struct Derived = Word;
        #[search] pub struct F { pub input: ::core::primitive::u8, pub with: ::core::option::Option<I> } = input @ '1' (with @ I)?;
        #[search] pub struct W(pub ::core::ops::Range<::core::primitive::usize>) = re("(.*)a*");
        pub enum I { State = 'a', Symbol = 'b', Ok = 'c', Ahead = 'd', START = 'e' }
    }

    pub mod events {
        pub enum K {
            I,
            None,
        }
        ::fa::dfa! {
            alphabet K { I, None };
            #[search] pub struct Result = I None;
            #[states(State)] #[typestate(core)]
            pub struct Name = nfa { start none; accept debug; none -> option: I; option -> debug: None; };
        }
    }
}

#[test]
fn the_user_may_redefine_any_name() {
    use redefined::{I, K, Word, events};
    assert_eq!((Word.find(" é"), K.find(" é")), (Some(1..3), Some(1..3)));
    assert_eq!(I::lex("ce").flatten().map(|token| token.0).collect::<Vec<_>>(), [I::Ok, I::START]);
    assert!(events::Result.accepts([events::K::I, events::K::None]));
    assert_eq!(events::Name.start().state(), Some(events::State::None));
    events::core::start().i().none().finish();
}

#[test]
fn fragments_of_macro_rules() {
    macro_rules! define {
        ($(#[$meta:meta])* $vis:vis $name:ident, $choice:expr, $low:literal, $high:expr, $count:expr, $pattern:expr) => {
            dfa! { $(#[$meta])* $vis struct $name = $choice ($low..=$high){2 * $count} re($pattern); }
        };
    }
    define!(#[engine(table)] #[derive(Debug, PartialEq)] pub(crate) Visible, 'a' | 'b', '0', '9', 1 + 1, "x+");
    define!(Private, "a", '0', '1', 1, "");
    assert!(Visible.accepts("a1234xx") && !Visible.accepts("a") && Private.accepts("a01"));
    assert_eq!(Visible::ENGINE, fa::Engine::Table);

    macro_rules! over {
        ($events:path, $other:ty) => {
            (dfa!(alphabet $events { Less, Equal, Greater }; Less+), dfa!(alphabet $other { Some, None }; None))
        };
    }
    let (ascending, missing) = over!(std::cmp::Ordering, Option<u8>);
    assert!(ascending.accepts([1.cmp(&2)]) && missing.accepts([None]));
}

dfa! { enum Kind { A = 'a', B = 'b' } }

#[test]
fn a_field_has_the_enum_of_its_own_block() {
    dfa! { struct Outer(Inner) = re("(b)"); enum Inner { A = 'a', B = 'b' } }
    assert!(matches!(Outer::parse("b"), Ok(Outer(Inner::B))));
    assert_eq!(self::Kind::classify("b"), Some(self::Kind::B));

    dfa! { enum Kind { X = 'x', Y = 'y' } struct Pair(Kind, Option<r#Kind>) = re("([xy])([xy])?"); }
    assert!(matches!(Pair::parse("yx"), Ok(Pair(Kind::Y, Some(Kind::X)))));
}

#[test]
#[deny(deprecated)]
fn a_field_may_have_a_deprecated_enum() {
    dfa! {
        #[deprecated] enum Old { A = 'a' }
        #[allow(deprecated)] #[derive(Debug)] struct Holder(Old) = re("(a)");
    }
    assert_eq!(format!("{:?}", Holder::parse("a").unwrap().0), "A");
}
