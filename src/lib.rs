//! Finite automata that are built, minimized and verified while your program compiles.
//!
//! ```
//! fa::dfa! {
//!     struct Name = re("[a-z][a-z0-9_]*") - ("if" | "else");
//!
//!     assert disjoint(Name, re("[0-9]+")), "a name is never a number";
//! }
//!
//! assert!(Name.accepts("total_2"));
//! const _: () = assert!(!Name.const_accepts("if"));
//!
//! let why = Name.validate("2nd").unwrap_err();
//! assert_eq!(why.to_string(), "at byte 0: expected 'a'..='z', found '2'");
//! ```
//!
//! [`dfa!`] describes the language and its claims. A `struct` that it generates has the methods of
//! [`Recognizer`], and with `#[search]` those of [`Search`]. [`regex!`] is a search in one line.
//! A `struct` with [fields](dfa!#fields) is a parser, and an `enum` is a lexer, which gives [`Tokens`].
//! Nothing allocates, and all of it works under `no_std`.
//!
//! [`re`] has the API of the `regex` crate, for a program that moves by changing one line.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`, `io::Write` for [`Run`], and `RegexSet::patterns` |
//! | `alloc` | `String`, `Vec`, `Box`, `Cow`, `Rc` and `Arc` as input, and replacing in [`re`] |
//! | `serde` | `Serialize` and `Deserialize` for [`Valid`] |
//! | `diagrams` | drawings in the documentation of types marked `#[explain]` |
//! | `forbid-unsafe` | `#![forbid(unsafe_code)]` in every crate, so slower portable kernels replace the vector kernels |

#![no_std]
#![forbid(unsafe_code)]

mod dfa;
#[cfg(doctest)]
mod manual;
pub mod re;
mod regex;

pub use fa_runtime::{
    Engine, Found, Input, Matches, Recognizer, Rejection, Run, Search, Slice, Status, Symbol,
    Tokens, Valid,
};

#[doc(hidden)]
pub mod __private;
