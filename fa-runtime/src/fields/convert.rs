//! From the text of a field to its value. The macro has proved that the text is fit for it.
//!
//! A proof is about a type that the macro knows only by name. So an expansion spells out which type
//! it converts to, and a field of another type with that name does not compile.

use core::num::ParseIntError;
use core::ops::Range;
use core::str::FromStr;

use crate::input::Input;
use crate::lex::{Token, classify};

/// A value that the macro has proved to be there.
#[inline(always)]
pub(super) fn proved<T>(value: Option<T>) -> T {
    #[cold]
    fn disproved() -> ! {
        panic!("a bug in fa: a field got a text that it was proved never to get")
    }
    match value {
        Some(value) => value,
        None => disproved(),
    }
}

/// Input that fields are cut from.
pub trait Source {
    /// The text at `place`, which is UTF-8.
    fn text(&self, place: Range<usize>) -> &str;

    /// The bytes at `place`.
    fn bytes(&self, place: Range<usize>) -> &[u8];
}

impl Source for str {
    #[inline]
    fn text(&self, place: Range<usize>) -> &str {
        proved(self.get(place))
    }

    #[inline]
    fn bytes(&self, place: Range<usize>) -> &[u8] {
        proved(self.as_bytes().get(place))
    }
}

impl Source for [u8] {
    #[inline]
    fn text(&self, place: Range<usize>) -> &str {
        proved(core::str::from_utf8(Source::bytes(self, place)).ok())
    }

    #[inline]
    fn bytes(&self, place: Range<usize>) -> &[u8] {
        proved(self.get(place))
    }
}

/// A primitive integer.
pub trait Integer: Sized {
    /// The value of digits that fit.
    fn from_digits(digits: &[u8], radix: u8) -> Self;

    /// The same, where a sign may come first.
    fn from_numeral(numeral: &[u8], radix: u8) -> Self;

    /// The value of any text, if it has one.
    fn try_from_text<E: From<ParseIntError>>(text: &str, radix: u8) -> Result<Self, E>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {
            // The magnitude of the least value wraps around to that value, and negates to itself.
            #[inline]
            fn from_digits(digits: &[u8], radix: u8) -> Self {
                // A loop would mispredict the length of a short number.
                if let last @ 0..=2 = digits.len().wrapping_sub(1) {
                    let at = |index: usize| digit(digits[index], radix) as Self;
                    let hundreds = Self::from(last > 1) * at(0);
                    let tens = Self::from(last > 0) * at(last / 2);
                    let high = hundreds.wrapping_mul(radix as Self).wrapping_add(tens);
                    return high.wrapping_mul(radix as Self).wrapping_add(at(last));
                }
                let mut value: Self = 0;
                for &byte in digits {
                    value = value.wrapping_mul(radix as Self);
                    value = value.wrapping_add(digit(byte, radix) as Self);
                }
                value
            }

            #[inline]
            fn from_numeral(numeral: &[u8], radix: u8) -> Self {
                match numeral {
                    [b'-', digits @ ..] => Self::from_digits(digits, radix).wrapping_neg(),
                    [b'+', digits @ ..] | digits => Self::from_digits(digits, radix),
                }
            }

            #[inline]
            fn try_from_text<E: From<ParseIntError>>(text: &str, radix: u8) -> Result<Self, E> {
                Ok(Self::from_str_radix(text, radix.into())?)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// The value of a byte that is a digit in `radix`.
#[inline(always)]
fn digit(byte: u8, radix: u8) -> u8 {
    if radix > 10 && byte > b'9' { (byte & 0x1F) + 9 } else { byte & 0x0F }
}

/// The value of a text that parses.
#[inline]
pub fn parsed<T: FromStr>(text: &str) -> T {
    proved(text.parse().ok())
}

/// The value of a text that may not parse.
#[inline]
pub fn fallible<T: FromStr, E: From<T::Err>>(text: &str) -> Result<T, E> {
    Ok(text.parse()?)
}

/// The variant of a text that is a token.
#[inline]
pub fn token<T: Token<(), str>>(text: impl Input) -> T {
    proved(classify(text))
}

/// `From<&str>`, with an error that speaks of fields.
#[diagnostic::on_unimplemented(
    message = "a field cannot have this type, as it is written",
    label = "`{Self}` has no `From<&str>`",
    note = "to take every text of a repeated binding as an item, mark the field `#[each]`",
    note = "for a type with `FromStr`, write `Result<{Self}, <{Self} as FromStr>::Err>`",
    note = "numbers, `bool`, `char`, `Range<usize>`, `Option` and `Result` are known by their \
            names, so an alias does not work"
)]
pub trait FromText<'a> {
    /// The value of any text.
    fn from_text(text: &'a str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, T: From<&'a str>> FromText<'a> for T {
    #[inline]
    fn from_text(text: &'a str) -> T {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::{Source, parsed};

    #[test]
    #[should_panic = "proved never to get"]
    fn half_a_character_is_no_empty_text() {
        "é".text(0..1);
    }

    #[test]
    #[should_panic = "proved never to get"]
    fn bytes_that_are_not_utf8_are_no_empty_text() {
        b"\xFF".text(0..1);
    }

    #[test]
    #[should_panic = "proved never to get"]
    fn a_text_that_does_not_parse_is_no_zero() {
        parsed::<f64>("one");
    }
}
