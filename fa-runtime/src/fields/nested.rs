//! The value of a field whose type is a struct of the same block.
//!
//! If the user has given that struct a `From<&str>`, it is used. An expansion calls `make` on a
//! reference to a [`Maker`], and the compiler takes the method of [`ByFrom`] if it applies, since the
//! other needs one more reference.

use core::marker::PhantomData;

/// Stands for the type of the field.
#[derive(Debug)]
pub struct Maker<T>(pub PhantomData<T>);

/// The way for a struct with `From<&str>`.
pub trait ByFrom<'a, T> {
    /// What the user makes of `text`.
    fn make<U>(&self, text: impl FnOnce() -> &'a str, _: impl FnOnce() -> U) -> T;
}

impl<'a, T: From<&'a str>> ByFrom<'a, T> for Maker<T> {
    #[inline]
    fn make<U>(&self, text: impl FnOnce() -> &'a str, _: impl FnOnce() -> U) -> T {
        text().into()
    }
}

/// The way for any other struct.
pub trait BySplitting<T> {
    /// What `split` gives.
    #[inline]
    fn make<'a>(&self, _: impl FnOnce() -> &'a str, split: impl FnOnce() -> T) -> T {
        split()
    }
}

impl<T> BySplitting<T> for &Maker<T> {}
