//! Structs with fields.
//!
//! An expansion fills in *slots*, two for each field, with the places where it begins and ends. It
//! does so by a route of its own, with the help of `scan`, or else with `bytecode`. `convert`
//! makes the values, `nested` those that are structs themselves, and `list` collects them.

mod convert;
mod list;
mod nested;
mod scan;

use core::cell::RefCell;
use core::fmt::{self, Display};
use core::ops::Range;

pub use convert::{FromText, Integer, Source, fallible, parsed, token};
pub use list::{Items, List};
pub use nested::{ByFrom, BySplitting, Maker};
pub use scan::{char_width, find_byte, find_in_table, find_inside, find_outside};

use crate::compat::FromFn;
use crate::input::{Contiguous, Piece, Reusable, Stored};
use crate::machine::{Alphabet, Reads};
use crate::rejection::{Rejection, explain};
use crate::search::{Printable, Search};

/// Why `input` is not in the language of `M`.
#[inline]
pub fn rejection<S: Alphabet + ?Sized, M: Reads<S>>(
    input: impl Contiguous<S>,
) -> Option<Rejection> {
    Reusable::<S, Stored>::rejection_by::<M>(&input)
}

/// The same for an input that is known not to be.
#[cold]
pub fn refusal<S: Alphabet + ?Sized, M: Reads<S>>(input: &[S::Unit]) -> Rejection {
    explain::<S, M>(input)
}

/// Prints `text` with each match of `search` replaced by what `with` makes of its place.
#[inline]
pub fn replaced<R, P, W>(search: R, text: &P, with: impl FnMut(Range<usize>) -> W) -> impl Display
where
    R: Search,
    P: Piece + Printable + Contiguous<str> + ?Sized,
    W: Display,
{
    let with = RefCell::new(with);
    FromFn(move |f| {
        let print = |place, f: &mut fmt::Formatter<'_>| {
            text.part(place).map_or(Ok(()), |piece| piece.print(f))
        };
        let mut start = 0;
        for place in search.find_iter(text) {
            print(start..place.start, f)?;
            start = place.end;
            let replacement = with.borrow_mut()(place);
            write!(f, "{replacement}")?;
        }
        print(start..text.units().len(), f)
    })
}
