//! The tables that engines and kernels share, and the writer of `static`s.
//!
//! A table is one byte string with its numbers in little-endian order: a single token for the
//! compiler, and the same on every target. States are those of a complete DFA, so `DEAD` is among
//! them and the others follow from `START`.

mod categories;
mod classifier;
mod column_map;
mod columns;
mod dense;
mod statics;
mod tags;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub use self::categories::categories;
pub use self::classifier::{High, Trie};
pub use self::column_map::ColumnMap;
pub use self::columns::Columns;
pub use self::dense::{Dense, Table, Width};
pub use self::statics::{Definition, Static, Statics};
pub use self::tags::Tags;

/// The numbers in little-endian order, in `width` bytes each.
pub fn encode(numbers: &[usize], width: usize) -> Vec<u8> {
    let mut encoded = vec![0; numbers.len() * width];
    let bytes = &mut encoded[..];
    let mut index = 0;
    let mut rest = numbers;
    while let [number, tail @ ..] = rest {
        let end = index + width;
        let mut high = *number;
        while index < end && high != 0 {
            bytes[index] = high as u8;
            high >>= 8;
            index += 1;
        }
        index = end;
        rest = tail;
    }
    encoded
}

/// A literal that takes its type from where it stands.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// An expression of type `Option`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
