//! A list of numbers whose length is fixed by a pattern, and which is nearly always short.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// Up to `ROOM` numbers need no allocator. Without one, a pattern that needs more does not compile.
#[derive(Clone)]
pub(super) enum Words<const ROOM: usize> {
    Inline(usize, [usize; ROOM]),
    #[cfg(feature = "alloc")]
    Spilled(Box<[usize]>),
}

impl<const ROOM: usize> Words<ROOM> {
    pub(super) const fn can_hold(len: usize) -> bool {
        cfg!(feature = "alloc") || len <= ROOM
    }

    #[inline]
    pub(super) fn zeros(len: usize) -> Self {
        #[cfg(feature = "alloc")]
        if len > ROOM {
            return Words::Spilled(alloc::vec![0; len].into());
        }
        Words::Inline(len, [0; ROOM])
    }
}

impl<const ROOM: usize> Deref for Words<ROOM> {
    type Target = [usize];

    #[inline]
    fn deref(&self) -> &[usize] {
        match self {
            Words::Inline(len, words) => &words[..*len],
            #[cfg(feature = "alloc")]
            Words::Spilled(words) => words,
        }
    }
}

impl<const ROOM: usize> DerefMut for Words<ROOM> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [usize] {
        match self {
            Words::Inline(len, words) => &mut words[..*len],
            #[cfg(feature = "alloc")]
            Words::Spilled(words) => words,
        }
    }
}
