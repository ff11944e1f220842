//! The types that a recognizer takes as input.

use core::borrow::Borrow;

use crate::machine::{Alphabet, Reads, State, advance};
use crate::rejection::{self, Rejection};
use crate::run::Run;
use crate::utf8;

/// Input that lies in memory: text, bytes, or the events of an enum alphabet.
///
/// `S` is `str` for the alphabets of characters and of bytes, and the enum otherwise. The trait
/// is implemented for `str`, for slices and arrays, for references to these, and with the `alloc`
/// feature for `String`, `Vec`, `Box`, `Cow`, `Rc` and `Arc`. Other types cannot implement it.
#[diagnostic::on_unimplemented(
    message = "this automaton cannot read `{Self}`",
    note = "it reads `&str`, `String` and bytes, or under an enum alphabet slices and arrays of it"
)]
pub trait Slice<S: Alphabet + ?Sized = str>: Contiguous<S> {}

impl<S: Alphabet + ?Sized, T: Contiguous<S> + ?Sized> Slice<S> for T {}

/// The workings of [`Slice`].
#[diagnostic::on_unimplemented(
    message = "this automaton cannot read `{Self}`",
    note = "it reads `&str`, `String` and bytes, or under an enum alphabet slices and arrays of it"
)]
pub trait Contiguous<S: Alphabet + ?Sized> {
    /// Whether the type guarantees valid UTF-8.
    const IS_UTF8: bool = false;

    /// The input.
    fn units(&self) -> &[S::Unit];
}

impl Contiguous<str> for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn units(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<S: Alphabet<Unit = U> + ?Sized, U> Contiguous<S> for [U] {
    #[inline(always)]
    fn units(&self) -> &[U] {
        self
    }
}

/// Implements `Contiguous` for a type that dereferences or coerces to another.
macro_rules! forward {
    ($(impl[$($generics:tt)*] $outer:ty => $inner:ty;)*) => {$(
        impl<S: Alphabet + ?Sized, $($generics)*> Contiguous<S> for $outer
        where
            $inner: Contiguous<S>,
        {
            const IS_UTF8: bool = <$inner>::IS_UTF8;

            #[inline(always)]
            fn units(&self) -> &[S::Unit] {
                <$inner>::units(self)
            }
        }
    )*};
}

forward! {
    impl[U, const N: usize] [U; N] => [U];
    impl[T: ?Sized] &T => T;
    impl[T: ?Sized] &mut T => T;
}

#[cfg(feature = "alloc")]
forward! {
    impl[] alloc::string::String => str;
    impl[U] alloc::vec::Vec<U> => [U];
    impl[T: ?Sized] alloc::boxed::Box<T> => T;
    impl[T: ?Sized] alloc::rc::Rc<T> => T;
    impl[T: alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T> => T;
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
forward! {
    impl[T: ?Sized] alloc::sync::Arc<T> => T;
}

/// Input that is read once: any [`Slice`], or under an enum alphabet an iterator over events or
/// references to them.
///
/// The compiler infers `K`, which tells the two kinds apart. Other types cannot implement the
/// trait.
#[diagnostic::on_unimplemented(
    message = "this automaton cannot read `{Self}`",
    note = "it reads `&str`, `String` and bytes, or under an enum alphabet slices, arrays and \
            iterators of it"
)]
pub trait Input<S: Alphabet + ?Sized = str, K = Stored>: Consumed<S, K> {}

#[diagnostic::do_not_recommend]
impl<S: Alphabet + ?Sized, K, T: Consumed<S, K>> Input<S, K> for T {}

/// Marks input that is a slice.
#[derive(Debug)]
pub enum Stored {}

/// Marks input that is an iterator.
#[derive(Debug)]
pub enum Iterated {}

/// The workings of [`Input`].
pub trait Consumed<S: Alphabet + ?Sized, K>: Sized {
    /// Goes on with `run`.
    fn feed_to<M: Reads<S>>(self, run: &mut Run<M>);

    /// The tag of the state after the whole input.
    #[inline]
    fn tag_in<M: Reads<S>>(self) -> usize {
        let mut run = Run::<M>::new();
        self.feed_to(&mut run);
        run.tag()
    }

    /// Whether the whole input is in the language.
    #[inline]
    fn accepted_by<M: Reads<S>>(self) -> bool {
        self.tag_in::<M>() != 0
    }

    /// The length of the longest prefix that is in the language.
    fn longest_in<M: Reads<S>>(self) -> Option<usize>;
}

impl<S: Alphabet + ?Sized, T: Contiguous<S>> Consumed<S, Stored> for T {
    #[inline]
    fn feed_to<M: Reads<S>>(self, run: &mut Run<M>) {
        run.feed_units(self.units(), T::IS_UTF8);
    }

    #[inline]
    fn accepted_by<M: Reads<S>>(self) -> bool {
        if T::IS_UTF8 || !M::DECODES {
            M::recognizes(self.units())
        } else {
            self.tag_in::<M>() != 0
        }
    }

    #[inline]
    fn longest_in<M: Reads<S>>(self) -> Option<usize> {
        let scan = M::longest(self.units(), 0);
        (scan.tag != 0).then_some(scan.end)
    }
}

impl<E, I: Iterator<Item: Borrow<E>>> Consumed<E, Iterated> for I {
    fn feed_to<M: Reads<E>>(mut self, run: &mut Run<M>) {
        while !run.state.is_dead()
            && let Some(event) = self.next()
        {
            run.state = advance::<M>(run.state, M::code(event.borrow()));
        }
    }

    fn longest_in<M: Reads<E>>(self) -> Option<usize> {
        let mut state = M::START;
        let mut longest = (M::tag(state) != 0).then_some(0);
        for (event, read) in self.zip(1..) {
            state = advance::<M>(state, M::code(event.borrow()));
            if state.is_dead() {
                break;
            } else if M::tag(state) != 0 {
                longest = Some(read);
            }
        }
        longest
    }
}

/// Input that can be read and then handed back: a [`Slice`], or an iterator that is `Clone`.
#[diagnostic::on_unimplemented(
    message = "this automaton cannot validate `{Self}`",
    note = "it validates `&str`, `String` and bytes, or under an enum alphabet slices, arrays and \
            iterators that are `Clone`"
)]
pub trait Reusable<S: Alphabet + ?Sized, K> {
    /// Why the input is not in the language.
    fn rejection_by<M: Reads<S>>(&self) -> Option<Rejection>;
}

impl<S: Alphabet + ?Sized, T: Contiguous<S>> Reusable<S, Stored> for T {
    #[inline]
    fn rejection_by<M: Reads<S>>(&self) -> Option<Rejection> {
        let accepted = Consumed::<S, Stored>::accepted_by::<M>(self);
        (!accepted).then(|| rejection::explain::<S, M>(self.units(), 0))
    }
}

impl<E, I: Iterator<Item: Borrow<E>> + Clone> Reusable<E, Iterated> for I {
    fn rejection_by<M: Reads<E>>(&self) -> Option<Rejection> {
        let codes = self.clone().map(|event| (M::code(event.borrow()), 1));
        rejection::walk::<M>(M::START, 0..0, codes).err()
    }
}

/// One symbol, for [`Run::step`]: a `char` or a `u8`, or under an enum alphabet an event or a
/// reference to one.
///
/// A `char` stands for its UTF-8, and a `u8` for one byte, which may be part of a character.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a symbol of this automaton")]
pub trait Symbol<S: Alphabet + ?Sized = str>: Stepped<S> {}

#[diagnostic::do_not_recommend]
impl<S: Alphabet + ?Sized, T: Stepped<S>> Symbol<S> for T {}

/// The workings of [`Symbol`].
pub trait Stepped<S: Alphabet + ?Sized> {
    /// Goes on with `run`.
    fn step_in<M: Reads<S>>(self, run: &mut Run<M>);
}

impl Stepped<str> for char {
    #[inline]
    fn step_in<M: Reads<str>>(self, run: &mut Run<M>) {
        if M::DECODES {
            let code = if run.is_inside_char() { utf8::INVALID } else { self.into() };
            run.step_code(code);
        } else {
            self.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| run.step_code(byte.into()));
        }
    }
}

impl Stepped<str> for u8 {
    #[inline]
    fn step_in<M: Reads<str>>(self, run: &mut Run<M>) {
        if M::DECODES && (!self.is_ascii() || run.is_inside_char()) {
            run.step_inside_char(self);
        } else {
            run.step_code(self.into());
        }
    }
}

impl<E, T: Borrow<E>> Stepped<E> for T {
    #[inline]
    fn step_in<M: Reads<E>>(self, run: &mut Run<M>) {
        run.step_code(M::code(self.borrow()));
    }
}
