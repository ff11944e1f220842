//! A search in one line.

/// A recognizer that searches as the `regex` crate does, but is built while the program compiles.
///
/// It is short for `dfa!(#[search(first)] re("..."))`, and has the methods of
/// [`Search`](crate::Search) and of [`Recognizer`](crate::Recognizer) without an import.
///
#[doc = include_str!("../docs/searching.md")]
#[macro_export]
macro_rules! regex {
    ($pattern:expr $(,)?) => {
        $crate::dfa! {
            // `regex` has nothing against a pattern that never matches, and this could not be
            // allowed from outside.
            #[allow(fa::empty_language)]
            #[search(first)]
            re($pattern)
        }
    };
}
