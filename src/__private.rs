//! What only expansions use. It can change in any release.

pub use fa_macros::{EnumAlphabet, configured, dfa};
pub use fa_runtime::__private::*;

/// Implemented by each generated struct that has no `#[search]`, for the error on `find`.
///
/// An inherent method that fails would clash with a user's own `find`. A trait that is never
/// imported clashes with nothing, and the compiler names it and quotes the line of its method.
pub trait NeedsSearchAttribute: Sized {
    /// Cannot be called.
    fn find(&self, _: impl Searchable<Self>) {} // Mark the struct `#[search]` to get this method.

    /// Cannot be called.
    fn find_iter(&self, _: impl Searchable<Self>) {} // Mark the struct `#[search]` to get this.

    /// Cannot be called.
    fn is_match(&self, _: impl Searchable<Self>) {} // Mark the struct `#[search(first)]` for this.

    /// Cannot be called.
    fn split(&self, _: impl Searchable<Self>) {} // Mark the struct `#[search(first)]` for this.

    /// Cannot be called.
    fn replace_all(&self, _: impl Searchable<Self>, _: &str) {} // Needs `#[search(first)]`.
}

/// The same for the methods of `regex::Regex` that a search does not have.
pub trait NotAsInRegex: Sized {
    /// Cannot be called.
    fn captures(&self, _: impl Missing) {} // Use `find` of a `#[search(first)]` struct with fields.

    /// Cannot be called.
    fn captures_iter(&self, _: impl Missing) {} // Use `find_iter` of a struct with fields.

    /// Cannot be called.
    fn replace(&self, _: impl Missing, _: &str) {} // Use `find` and `String::replace_range`.
}

impl<R: Search> NotAsInRegex for R {}

/// Implemented by nothing.
#[diagnostic::on_unimplemented(
    message = "a search of fa has no such method",
    note = "do not import `NotAsInRegex`; fa's docs/migrating.md says what takes its place"
)]
pub trait Missing {}

/// Implemented by nothing.
#[diagnostic::on_unimplemented(
    message = "`{R}` cannot search",
    label = "searched here",
    note = "mark its definition `#[search]`, and do not import `NeedsSearchAttribute`"
)]
pub trait Searchable<R> {}
