//! What only expansions use. It can change in any release.

pub use fa_macros::{EnumAlphabet, configured, dfa, documented, program, programs};
pub use fa_runtime::__private::*;

/// The category of each character, which all patterns of a program share.
pub static CATEGORIES: Trie = fa_macros::categories!(crate);

// Nothing implements the traits below. They are the bounds of methods that a type does not have, and
// give the compiler's error for a call of one.

/// For the methods of a search, on a struct without `#[search]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot search",
    label = "this needs a search",
    note = "mark its definition `#[search(first)]` to search as regex does, or `#[search]` for the longest match"
)]
pub trait HasSearchAttribute {}

/// For `captures` and `captures_iter` of `regex::Regex`.
#[diagnostic::on_unimplemented(
    message = "a search of fa gives its groups as the fields of a struct",
    label = "there is no such method",
    note = r#"write `fa::dfa! {{ #[search(first)] struct Pair<'a>(&'a str, &'a str) = re("(.)=(.)"); }}`"#,
    note = "then `Pair::find(text)` and `Pair::find_iter(text)` give the fields and the place of a match",
    note = "or use `fa::re::Regex!`, which has `captures` and the other methods of the `regex` crate"
)]
pub trait HasCaptures {}

/// For `replace` and `replacen` of `regex::Regex`.
#[diagnostic::on_unimplemented(
    message = "a search of fa has only `replace_all` and `replace_all_with`",
    label = "there is no such method",
    note = "`fa::re::Regex!` has `replace`, `replacen` and the other methods of the `regex` crate"
)]
pub trait ReplacesSome {}
