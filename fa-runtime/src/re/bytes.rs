//! The form that searches a `[u8]`.

#[path = "api/mod.rs"]
mod api;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::{self, Debug, Write};

pub use api::*;

type Haystack = [u8];
#[cfg(feature = "alloc")]
type Owned = Vec<u8>;

/// What `Debug` calls the matched part of a haystack.
const MATCHED: &str = "bytes";

#[inline]
fn as_bytes(bytes: &[u8]) -> &[u8] {
    bytes
}

#[inline]
fn quoted(bytes: &[u8]) -> Quoted<'_> {
    Quoted(bytes)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(to: &mut Vec<u8>, bytes: &[u8]) {
    to.extend_from_slice(bytes);
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.matched()
    }
}

#[cfg(feature = "alloc")]
api::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);

/// Shows bytes as a string, with the escapes that `regex` chooses.
struct Quoted<'h>(&'h [u8]);

impl Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                if matches!(c, '\x01'..='\x19' | '\x7f') {
                    write!(f, "{}", (c as u8).escape_ascii())?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    }
}
