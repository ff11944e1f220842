//! The types that a recognizer takes as input.
//!
//! Each public trait is *sealed*: its methods are in a supertrait that users cannot name.

use core::borrow::Borrow;
use core::ops::Range;

use crate::machine::{Alphabet, Reads, State, advance};
use crate::progress::Progress;
use crate::rejection::{self, Met, Rejection};
use crate::symbols::Kind;
use crate::tag::Tag;
use crate::utf8;

/// Input that lies in memory: text, bytes, or the events of an enum alphabet.
///
/// `S` is `str` for the alphabets of characters and of bytes, and the enum otherwise. The trait
/// is implemented for `str`, for slices and arrays, for references to these, and with the `alloc`
/// feature for `String`, `Vec`, `Box`, `Cow`, `Rc` and `Arc`. Other types cannot implement it.
#[diagnostic::on_unimplemented(
    message = "this automaton cannot read `{Self}`",
    note = "it reads text and bytes, or under an enum alphabet slices and arrays of it"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "`String`, `Vec` and smart pointers need the `alloc` feature"
    )
)]
pub trait Slice<S: Alphabet + ?Sized = str>: Contiguous<S> {}

impl<S: Alphabet + ?Sized, T: Contiguous<S> + ?Sized> Slice<S> for T {}

/// The methods of [`Slice`].
#[diagnostic::on_unimplemented(
    message = "this automaton cannot read `{Self}`",
    note = "it reads text and bytes, or under an enum alphabet slices and arrays of it"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "`String`, `Vec` and smart pointers need the `alloc` feature"
    )
)]
pub trait Contiguous<S: Alphabet + ?Sized> {
    /// Whether the type guarantees valid UTF-8.
    const IS_UTF8: bool = false;

    /// The `str` or the slice that it holds.
    type Plain: Contiguous<S> + Piece + ?Sized;

    /// The input.
    fn units(&self) -> &[S::Unit];

    /// The same as a `str`, if it is one.
    fn plain(&self) -> &Self::Plain;
}

impl Contiguous<str> for str {
    const IS_UTF8: bool = true;
    type Plain = str;

    #[inline(always)]
    fn units(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn plain(&self) -> &str {
        self
    }
}

impl<S: Alphabet<Unit = U> + ?Sized, U> Contiguous<S> for [U] {
    type Plain = [U];

    #[inline(always)]
    fn units(&self) -> &[U] {
        self
    }

    #[inline(always)]
    fn plain(&self) -> &[U] {
        self
    }
}

/// Input of which a part is input of the same type: `str`, or a slice.
pub trait Piece {
    /// The part at `place`, unless that cuts a character.
    fn part(&self, place: Range<usize>) -> Option<&Self>;
}

impl Piece for str {
    #[inline]
    fn part(&self, place: Range<usize>) -> Option<&str> {
        self.get(place)
    }
}

impl<U> Piece for [U] {
    #[inline]
    fn part(&self, place: Range<usize>) -> Option<&[U]> {
        self.get(place)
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
            type Plain = <$inner as Contiguous<S>>::Plain;

            #[inline(always)]
            fn units(&self) -> &[S::Unit] {
                <$inner>::units(self)
            }

            #[inline(always)]
            fn plain(&self) -> &Self::Plain {
                <$inner>::plain(self)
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
    note = "it reads text and bytes, or under an enum alphabet slices, arrays and \
            iterators of it"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "`String`, `Vec` and smart pointers need the `alloc` feature"
    )
)]
pub trait Input<S: Alphabet + ?Sized = str, K = Stored>: SealedInput<S, K> {}

#[diagnostic::do_not_recommend]
impl<S: Alphabet + ?Sized, K, T: SealedInput<S, K>> Input<S, K> for T {}

/// Marks input that is a slice.
#[derive(Debug)]
pub enum Stored {}

/// Marks input that is an iterator.
#[derive(Debug)]
pub enum Iterated {}

/// The methods of [`Input`].
pub trait SealedInput<S: Alphabet + ?Sized, K>: Sized {
    /// Reads the whole input.
    fn feed_to<M: Reads<S>>(self, progress: &mut Progress<M>);

    /// The tag of the state after the whole input.
    #[inline]
    fn tag_in<M: Reads<S>>(self) -> Option<Tag> {
        let mut progress = Progress::<M>::START;
        self.feed_to(&mut progress);
        progress.tag()
    }

    /// Whether the whole input is in the language.
    #[inline]
    fn accepted_by<M: Reads<S>>(self) -> bool {
        self.tag_in::<M>().is_some()
    }

    /// The length of the longest prefix that is in the language.
    fn longest_in<M: Reads<S>>(self) -> Option<usize>;
}

impl<S: Alphabet + ?Sized, T: Contiguous<S>> SealedInput<S, Stored> for T {
    #[inline]
    fn feed_to<M: Reads<S>>(self, progress: &mut Progress<M>) {
        progress.feed(self.units(), T::IS_UTF8);
    }

    #[inline]
    fn accepted_by<M: Reads<S>>(self) -> bool {
        if T::IS_UTF8 || !M::DECODES {
            M::recognizes(self.units())
        } else {
            self.tag_in::<M>().is_some()
        }
    }

    #[inline]
    fn longest_in<M: Reads<S>>(self) -> Option<usize> {
        let scan = M::longest(self.units(), 0);
        scan.tag.map(|_| scan.end)
    }
}

impl<E, I: Iterator<Item: Borrow<E>>> SealedInput<E, Iterated> for I {
    fn feed_to<M: Reads<E>>(mut self, progress: &mut Progress<M>) {
        while !progress.state().is_dead() {
            let Some(event) = self.next() else { break };
            progress.step(M::code(event.borrow()));
        }
    }

    /// Unlike a run, it need not follow a machine from one doomed state to another.
    fn tag_in<M: Reads<E>>(mut self) -> Option<Tag> {
        let mut state = M::START;
        while !M::is_doomed(state) {
            let Some(event) = self.next() else { break };
            state = advance::<M>(state, M::code(event.borrow()));
        }
        M::tag(state)
    }

    fn longest_in<M: Reads<E>>(self) -> Option<usize> {
        let mut state = M::START;
        let mut longest = M::tag(state).map(|_| 0);
        let mut read = 0usize;
        for event in self {
            // An iterator can have more events than a `usize` counts.
            read = read.saturating_add(1);
            state = advance::<M>(state, M::code(event.borrow()));
            if M::is_doomed(state) {
                break;
            } else if M::tag(state).is_some() {
                longest = Some(read);
            }
        }
        longest
    }
}

/// Input that can be read and then handed back: a [`Slice`], or an iterator that is `Clone`.
#[diagnostic::on_unimplemented(
    message = "this automaton cannot validate `{Self}`",
    note = "it validates text and bytes, or under an enum alphabet slices, arrays and \
            iterators that are `Clone`"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "`String`, `Vec` and smart pointers need the `alloc` feature"
    )
)]
pub trait Reusable<S: Alphabet + ?Sized, K> {
    /// Why the input is not in the language.
    fn rejection_by<M: Reads<S>>(&self) -> Option<Rejection>;
}

impl<S: Alphabet + ?Sized, T: Contiguous<S>> Reusable<S, Stored> for T {
    #[inline]
    fn rejection_by<M: Reads<S>>(&self) -> Option<Rejection> {
        let accepted = SealedInput::<S, Stored>::accepted_by::<M>(self);
        (!accepted).then(|| rejection::explain::<S, M>(self.units()))
    }
}

impl<E, I: Iterator<Item: Borrow<E>> + Clone> Reusable<E, Iterated> for I {
    fn rejection_by<M: Reads<E>>(&self) -> Option<Rejection> {
        let codes = self.clone().map(|event| (M::code(event.borrow()), 1));
        rejection::walk::<M>(M::START, 0..0, codes).err()
    }
}

/// One symbol, for [`Run::step`](crate::Run::step): a `char` or a `u8`, or under an enum alphabet an event or a
/// reference to one.
///
/// A `char` stands for its UTF-8, and a `u8` for one byte, which may be part of a character.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a symbol of this automaton")]
pub trait Symbol<S: Alphabet + ?Sized = str>: SealedSymbol<S> {}

#[diagnostic::do_not_recommend]
impl<S: Alphabet + ?Sized, T: SealedSymbol<S>> Symbol<S> for T {}

/// The methods of [`Symbol`].
pub trait SealedSymbol<S: Alphabet + ?Sized> {
    /// Reads the symbol.
    fn step_in<M: Reads<S>>(self, progress: &mut Progress<M>);

    /// Reads the symbol, unless nothing would be accepted after it.
    fn try_step_in<M: Reads<S>>(self, progress: &mut Progress<M>) -> Result<(), Rejection>;
}

impl SealedSymbol<str> for char {
    #[inline]
    fn step_in<M: Reads<str>>(self, progress: &mut Progress<M>) {
        if M::DECODES {
            let code = if progress.is_inside_char() { utf8::INVALID } else { self.into() };
            progress.step(code);
        } else {
            self.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| progress.step(byte.into()));
        }
    }

    #[inline]
    fn try_step_in<M: Reads<str>>(self, progress: &mut Progress<M>) -> Result<(), Rejection> {
        if matches!(M::SYMBOLS.kind, Kind::Chars) {
            let code = if progress.is_inside_char() { utf8::INVALID } else { self.into() };
            return progress.try_step(code);
        }
        let mut next = *progress;
        self.encode_utf8(&mut [0; 4]).bytes().try_for_each(|byte| next.try_step(byte.into()))?;
        *progress = next;
        Ok(())
    }
}

impl SealedSymbol<str> for u8 {
    #[inline]
    fn step_in<M: Reads<str>>(self, progress: &mut Progress<M>) {
        if M::DECODES && (!self.is_ascii() || progress.is_inside_char()) {
            progress.step_inside_char(self);
        } else {
            progress.step(self.into());
        }
    }

    #[inline]
    fn try_step_in<M: Reads<str>>(self, progress: &mut Progress<M>) -> Result<(), Rejection> {
        if matches!(M::SYMBOLS.kind, Kind::Bytes) || self.is_ascii() && !progress.is_inside_char() {
            return progress.try_step(self.into());
        }
        let mut next = *progress;
        SealedSymbol::<str>::step_in(self, &mut next);
        if next.is_dead() {
            return Err(rejection::refusal::<M>(progress.state(), Met::PartOfStep(self)));
        }
        *progress = next;
        Ok(())
    }
}

impl<E, T: Borrow<E>> SealedSymbol<E> for T {
    #[inline]
    fn step_in<M: Reads<E>>(self, progress: &mut Progress<M>) {
        progress.step(M::code(self.borrow()));
    }

    #[inline]
    fn try_step_in<M: Reads<E>>(self, progress: &mut Progress<M>) -> Result<(), Rejection> {
        progress.try_step(M::code(self.borrow()))
    }
}
