//! A field whose type only has the name of the type that its proof is about.
#![allow(non_camel_case_types)]

fa::dfa! { enum Kind { A = 'a', B = 'b' } }

fn enums() {
    fa::dfa! {
        enum Kind { X = 'x', Y = 'y' }
        struct Qualified { kind: self::Kind } = kind @ Kind;
        struct Optional { kind: Option<self::Kind> } = (kind @ Kind)?;
        struct FromTheRoot { kind: crate::Kind } = kind @ Kind;
        enum Token { Kind(self::Kind) = Kind }
    }
}

fn a_disabled_enum() {
    fa::dfa! {
        #[cfg(any())] enum Kind { X = 'x' }
        struct Bare { kind: Kind } = kind @ 'x';
    }
}

mod primitives {
    type u8 = i8;
    type f64 = f32;
    type str = [core::primitive::u8];
    type Range<T> = core::ops::RangeInclusive<T>;
    type Option<T> = Vec<T>;

    fa::dfa! {
        struct Integer(u8) = re("(200)");
        struct Kept(Result<u8, core::num::ParseIntError>) = re("(200)");
        struct Float(f64) = re("(1e99)");
        struct Text<'a>(&'a str) = re("(a)");
        struct Bytes<'a>(&'a [u8]) = re("(a)");
        struct Place(Range<usize>) = re("(a)");
        struct Optional(Option<char>) = re("(a)?");
    }
}

fn main() {}
