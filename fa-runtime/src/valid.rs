//! Input that carries proof of being in a language.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

use crate::input::{Contiguous, Reusable, Slice, Stored};
use crate::machine::Alphabet;
use crate::recognizer::Recognizer;
use crate::rejection::Rejection;

/// An input of type `I` that is in the language of `R`.
///
/// It comes from `R.validate(input)`, from `R.const_valid(literal)`, from `parse` or `try_into`,
/// or with the `serde` feature from deserializing. It cannot be changed, and it compares, hashes,
/// prints and serializes as the input does.
///
/// # Iterators
///
/// An iterator cannot be read and also kept, so `validate` reads a clone of it. The proof is that
/// **the clone gave a word at that time**. The iterator in the `Valid` gives the same word only if
/// its clones are independent and repeatable, as those over a slice are. One that draws on a
/// channel, a `Cell` or other shared state may give any events. Collect such events, and validate
/// the collection.
#[repr(transparent)]
pub struct Valid<R, I> {
    input: I,
    language: PhantomData<fn() -> R>,
}

/// Wraps a literal of which the expansion has worked out whether it is `accepted`.
#[track_caller]
pub const fn const_valid<R, I>(input: I, accepted: bool, message: &str) -> Valid<R, I> {
    assert!(accepted, "{}", message);
    Valid::new(input)
}

impl<R, I> Valid<R, I> {
    pub(crate) const fn new(input: I) -> Self {
        Valid { input, language: PhantomData }
    }

    /// The input.
    ///
    /// This hides the `get` of `str` and of slices. For those, write `valid.get().get(range)` or
    /// `(*valid).get(range)`.
    pub const fn get(&self) -> &I {
        &self.input
    }

    /// The input, without the proof.
    pub fn into_inner(self) -> I {
        self.input
    }

    /// Borrows the input and keeps the proof: from a `String` to a `&str`.
    pub fn as_deref(&self) -> Valid<R, &I::Target>
    where
        I: Deref,
    {
        Valid::new(&*self.input)
    }

    fn checked(input: I) -> Result<Self, Rejection>
    where
        R: Recognizer,
        I: Slice,
    {
        Reusable::<str, Stored>::rejection_by::<R>(&input).map_or(Ok(Valid::new(input)), Err)
    }
}

#[cfg(feature = "alloc")]
impl<R, T: alloc::borrow::ToOwned + ?Sized> Valid<R, &T> {
    /// Copies the input and keeps the proof: from a `&str` to a `String`.
    pub fn into_owned(self) -> Valid<R, T::Owned> {
        Valid::new(self.input.to_owned())
    }
}

impl<R, I: Deref> Deref for Valid<R, I> {
    type Target = I::Target;

    fn deref(&self) -> &I::Target {
        &self.input
    }
}

impl<R, I: AsRef<T>, T: ?Sized> AsRef<T> for Valid<R, I> {
    fn as_ref(&self) -> &T {
        self.input.as_ref()
    }
}

impl<R, I: Borrow<str>> Borrow<str> for Valid<R, I> {
    fn borrow(&self) -> &str {
        self.input.borrow()
    }
}

impl<R, I: Borrow<[U]>, U> Borrow<[U]> for Valid<R, I> {
    fn borrow(&self) -> &[U] {
        self.input.borrow()
    }
}

impl<S: Alphabet + ?Sized, R, I: Contiguous<S>> Contiguous<S> for Valid<R, I> {
    const IS_UTF8: bool = I::IS_UTF8;
    type Plain = I::Plain;

    fn units(&self) -> &[S::Unit] {
        self.input.units()
    }

    fn plain(&self) -> &I::Plain {
        self.input.plain()
    }
}

impl<R: Recognizer, I: Slice + for<'a> From<&'a str>> FromStr for Valid<R, I> {
    type Err = Rejection;

    fn from_str(text: &str) -> Result<Self, Rejection> {
        Valid::<R, _>::checked(text).map(|valid| Valid::new(valid.input.into()))
    }
}

/// Converts between an input type and its `Valid`, both ways.
macro_rules! conversions {
    ($(impl[$($lifetime:lifetime)?] $input:ty;)*) => {$(
        impl<$($lifetime,)? R: Recognizer> TryFrom<$input> for Valid<R, $input> {
            type Error = Rejection;

            fn try_from(input: $input) -> Result<Self, Rejection> {
                Valid::checked(input)
            }
        }

        impl<$($lifetime,)? R> From<Valid<R, $input>> for $input {
            fn from(valid: Valid<R, $input>) -> Self {
                valid.input
            }
        }
    )*};
}

conversions! {
    impl['a] &'a str;
    impl['a] &'a [u8];
}

#[cfg(feature = "alloc")]
conversions! {
    impl[] alloc::string::String;
    impl[] alloc::vec::Vec<u8>;
}

impl<R, I: Clone> Clone for Valid<R, I> {
    fn clone(&self) -> Self {
        Valid::new(self.input.clone())
    }
}

impl<R, I: Copy> Copy for Valid<R, I> {}

impl<R, I: PartialEq<J>, J> PartialEq<Valid<R, J>> for Valid<R, I> {
    fn eq(&self, other: &Valid<R, J>) -> bool {
        self.input == other.input
    }
}

/// Compares valid text with other text. `Box`, `Rc` and `Arc` can only be on the right: they
/// compare with nothing but themselves, and programs rely on that to infer types.
macro_rules! text_comparisons {
    (on both sides: $($text:ty),*) => {$(
        text_comparisons!(on the right: $text);

        impl<R, I: AsRef<str>> PartialEq<Valid<R, I>> for $text {
            fn eq(&self, valid: &Valid<R, I>) -> bool {
                valid == self
            }
        }
    )*};
    (on the right: $($text:ty),*) => {$(
        impl<R, I: AsRef<str>> PartialEq<$text> for Valid<R, I> {
            fn eq(&self, text: &$text) -> bool {
                *self.input.as_ref() == text[..]
            }
        }
    )*};
}

text_comparisons!(on both sides: str, &str);
#[cfg(feature = "alloc")]
text_comparisons!(on both sides: alloc::string::String, alloc::borrow::Cow<'_, str>);
#[cfg(feature = "alloc")]
text_comparisons!(on the right: alloc::boxed::Box<str>, alloc::rc::Rc<str>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
text_comparisons!(on the right: alloc::sync::Arc<str>);

/// Compares valid bytes or events with those that the input itself compares with. Asking for
/// `AsRef<[u8]>` would take in text too, and make `valid == text.as_ref()` ambiguous.
macro_rules! slice_comparisons {
    ($(impl[$($generics:tt)*] $slice:ty;)*) => {$(
        impl<$($generics)*, R, I: PartialEq<$slice>> PartialEq<$slice> for Valid<R, I> {
            fn eq(&self, slice: &$slice) -> bool {
                self.input == *slice
            }
        }

        impl<$($generics)*, R, I: PartialEq<$slice>> PartialEq<Valid<R, I>> for $slice {
            fn eq(&self, valid: &Valid<R, I>) -> bool {
                valid.input == *self
            }
        }
    )*};
}

slice_comparisons! {
    impl[U] [U];
    impl['a, U] &'a [U];
    impl[U, const N: usize] [U; N];
    impl['a, U, const N: usize] &'a [U; N];
}

#[cfg(feature = "alloc")]
slice_comparisons! {
    impl[U] alloc::vec::Vec<U>;
}

impl<R, I: Eq> Eq for Valid<R, I> {}

impl<R, I: PartialOrd> PartialOrd for Valid<R, I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.input.partial_cmp(&other.input)
    }
}

impl<R, I: Ord> Ord for Valid<R, I> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.input.cmp(&other.input)
    }
}

impl<R, I: Hash> Hash for Valid<R, I> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.input.hash(hasher);
    }
}

impl<R, I: fmt::Debug> fmt::Debug for Valid<R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.input.fmt(f)
    }
}

impl<R, I: fmt::Display> fmt::Display for Valid<R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.input.fmt(f)
    }
}

#[cfg(feature = "serde")]
impl<R, I: serde::Serialize> serde::Serialize for Valid<R, I> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.input.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, R: Recognizer, I: Slice + serde::Deserialize<'de>> serde::Deserialize<'de>
    for Valid<R, I>
{
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Valid::checked(I::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
