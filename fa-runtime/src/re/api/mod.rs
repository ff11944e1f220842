//! The public types. The parent module says what a `Haystack` is.

mod captures;
mod found;
mod iterators;
mod locations;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
mod set;
mod set_matches;

pub use captures::{CaptureNames, Captures, SubCaptureMatches};
pub use found::Match;
pub use iterators::{CaptureMatches, Matches, Split, SplitN};
pub use locations::{CaptureLocations, Locations};
pub use regex::{Regex, regex};
#[cfg(feature = "alloc")]
#[allow(unused_imports, reason = "only bytes have more kinds of template")]
pub(super) use replace::templates;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, regex_set};
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

use super::{Haystack, MATCHED, as_bytes, quoted};
#[cfg(feature = "alloc")]
use super::{Owned, append};
