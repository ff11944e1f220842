//! The form that searches a `str`.

#[path = "api/mod.rs"]
mod api;

#[cfg(feature = "alloc")]
use alloc::string::String;

pub use api::*;

type Haystack = str;
#[cfg(feature = "alloc")]
type Owned = String;

/// What `Debug` calls the matched part of a haystack.
const MATCHED: &str = "string";

#[inline]
fn as_bytes(text: &str) -> &[u8] {
    text.as_bytes()
}

#[inline]
fn quoted(text: &str) -> &str {
    text
}

#[cfg(feature = "alloc")]
#[inline]
fn append(to: &mut String, text: &str) {
    to.push_str(text);
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.matched()
    }
}

/// A pattern that matches `pattern` literally: each character with a meaning gets a backslash.
#[cfg(feature = "alloc")]
#[inline]
pub fn escape(pattern: &str) -> String {
    let mut escaped = String::with_capacity(pattern.len());
    for c in pattern.chars() {
        if r"#$&()*+-.?[\]^{|}~".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
