//! The API of the `regex` crate, for patterns that are known when the program is built.
//!
//! ```
//! use fa::re::Regex; // was: use regex::Regex;
//!
//! // was: LazyLock::new(|| Regex::new(...).unwrap())
//! static VERSION: Regex = Regex!(r"(?<major>\d+)\.(\d+)");
//!
//! assert_eq!(&VERSION.captures("rust 1.95").unwrap()["major"], "1");
//! assert_eq!(VERSION.replace_all("1.95", "$2.$major"), "95.1");
//! ```
//!
//! Names, signatures, the syntax of patterns and the matches are those of regex 1.13. A wrong pattern is
//! a compile error, and the first search has nothing to set up. What builds a pattern at run time is
//! left out: `new`, `FromStr`, `TryFrom`, the builders and `Error`. Write a builder's options as flags
//! in the pattern, such as `(?i)`.
//!
//! All patterns have one type, so they go into lists and parameters. A [`RegexSet`](struct@RegexSet)
//! tells which of many patterns match, and [`bytes`] searches what need not be UTF-8.
//!
//! ```
//! use fa::re::{Regex, RegexSet};
//!
//! const RULES: [(Regex, &str); 2] = [(Regex!(r"\s+"), " "), (Regex!(r"(\d+)%"), "$1 percent")];
//!
//! let mut text = "up \t 5%".to_owned();
//! for (rule, with) in &RULES {
//!     text = rule.replace_all(&text, *with).into_owned();
//! }
//! assert_eq!(text, "up 5 percent");
//!
//! let kinds = RegexSet![r"^\w+$", r"\d", "(?i)^ID"];
//! assert_eq!(Vec::from_iter(kinds.matches("id 7")), [1, 2]);
//! ```
//!
//! Searching, groups, splitting and sets work under `no_std`, without an allocator.
//!
//! | These | Need the feature |
//! |---|---|
//! | `replace`, `replace_all`, `replacen`, `Replacer`, `Captures::expand` and `escape` | `alloc` |
//! | A pattern with more than 256 groups, or a set of more than 2,048 patterns | `alloc` |
//! | `RegexSet::patterns` | `std` |

pub use fa_runtime::re::text::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Locations, Match, Matches, Regex,
    RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN, SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use fa_runtime::re::text::{NoExpand, Replacer, ReplacerRef, escape};

// A macro can be exported only from the root. There it is hidden, and here it gets its name.

/// Compiles a pattern into a [`Regex`](struct@Regex). It is a constant expression.
///
/// The pattern is a string literal, or a `concat!` of literals.
///
/// ```
/// use fa::re::Regex;
///
/// static SIZE: Regex = Regex!(concat!(r"(\d+) ?", "(kB|MB)"));
///
/// let (_, [number, unit]) = SIZE.captures("about 12 MB").unwrap().extract();
/// assert_eq!((number, unit), ("12", "MB"));
/// assert!(Regex!("^[a-z]+$").is_match(&unit.to_lowercase()));
/// ```
#[doc(inline)]
pub use crate::__text_regex as Regex;

/// A `&'static Regex`, as the macro of this name in the `regex` crate gives.
///
/// ```
/// assert_eq!(fa::re::regex!("[0-9]+").find("route 66").unwrap().as_str(), "66");
/// ```
#[doc(inline)]
pub use crate::__text_regex_ref as regex;

/// Compiles patterns into a [`RegexSet`](struct@RegexSet). It is a constant expression.
///
/// ```
/// use fa::re::RegexSet;
///
/// static ALARMS: RegexSet = RegexSet!["(?i)error", r"\bWARN\b"];
///
/// assert!(ALARMS.matches("WARN: disk is full").matched(1));
/// ```
#[doc(inline)]
pub use crate::__text_regex_set as RegexSet;

pub mod bytes {
    //! The same API for haystacks of bytes, which need not be UTF-8.
    //!
    //! As in `regex::bytes`, a pattern starts with Unicode switched on, so `.` is a character. Under
    //! `(?-u)` it is any byte, and `\xFF` is that byte. An empty match can fall inside a character.
    //!
    //! ```
    //! use fa::re::bytes::Regex;
    //!
    //! static NAME: Regex = Regex!(r"(?-u)\xFF(?<name>[^\x00]+)\x00");
    //!
    //! assert_eq!(&NAME.captures(b"\x01\xFFcaf\xE9\x00").unwrap()["name"], b"caf\xE9");
    //! ```

    pub use fa_runtime::re::bytes::{
        CaptureLocations, CaptureMatches, CaptureNames, Captures, Locations, Match, Matches, Regex,
        RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN, SubCaptureMatches,
    };
    #[cfg(feature = "alloc")]
    pub use fa_runtime::re::bytes::{NoExpand, Replacer, ReplacerRef};

    /// Compiles a pattern into a [`Regex`](struct@Regex) for bytes. It is a constant expression.
    ///
    /// The pattern is a string literal, or a `concat!` of literals.
    #[doc(inline)]
    pub use crate::__bytes_regex as Regex;

    /// A `&'static Regex`, as the macro of this name in `regex::bytes` gives.
    #[doc(inline)]
    pub use crate::__bytes_regex_ref as regex;

    /// Compiles patterns into a [`RegexSet`](struct@RegexSet) for bytes. It is a constant expression.
    #[doc(inline)]
    pub use crate::__bytes_regex_set as RegexSet;
}

#[doc(hidden)]
#[macro_export]
macro_rules! __text_regex {
    ($pattern:expr $(,)?) => {
const { $crate::__private::text_regex($crate::__private::program!($crate text $pattern)) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __text_regex_ref {
    ($pattern:expr $(,)?) => {
        const { &$crate::__text_regex!($pattern) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __text_regex_set {
    ($($pattern:expr),* $(,)?) => {
        const { $crate::__private::text_set($crate::__private::programs!($crate text $($pattern),*)) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($pattern:expr $(,)?) => {
const { $crate::__private::bytes_regex($crate::__private::program!($crate bytes $pattern)) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_ref {
    ($pattern:expr $(,)?) => {
        const { &$crate::__bytes_regex!($pattern) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($pattern:expr),* $(,)?) => {
        const { $crate::__private::bytes_set($crate::__private::programs!($crate bytes $($pattern),*)) }
    };
}
