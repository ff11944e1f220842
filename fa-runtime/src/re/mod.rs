//! The API of the `regex` crate, on top of a compiled pattern. `fa::re` documents it.
//!
//! The forms for text and for bytes differ in little but the type of the haystack. So `api` is written
//! once, as plain Rust, and is a module of both `text` and `bytes`, which supply that type. What does
//! not depend on it is in the other files here.

#![allow(clippy::duplicate_mod, reason = "`api` is compiled for text and for bytes")]

pub mod bytes;
mod groups;
mod names;
#[cfg(feature = "std")]
mod patterns;
#[cfg(feature = "alloc")]
mod template;
pub mod text;
mod words;

/// The bound of `new`. Nothing implements it, so a call gets this error.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "fa builds a `{Self}` while the program compiles, so there is no `new`",
    label = "this would build a pattern at run time",
    note = r#"write `Regex!("a+")` or `RegexSet!["a+", "b+"]`, with no `unwrap` and no `LazyLock`"#,
    note = "a pattern that is known only at run time needs the `regex` crate"
)]
pub trait BuiltAtRunTime {}

/// Whether a search from `start` has anywhere to look. One past the end has not, and is no error in
/// `regex`, so that a loop can step over an empty match at the end.
#[inline]
#[track_caller]
fn is_within(haystack: &[u8], start: usize) -> bool {
    let len = haystack.len();
    assert!(start <= len + 1, "a search cannot start at {start} in a haystack of {len} bytes");
    start <= len
}
