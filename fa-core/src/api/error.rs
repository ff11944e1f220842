//! What can go wrong.

use std::fmt;
use std::ops::Range;

use crate::language::{Failure, RegexError};
use crate::limits::Limit;

/// A pattern that is wrong, or a limit that was met. It prints as a sentence that says which.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<Range<usize>>,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pattern is not valid.
    Pattern,
    /// An argument makes no sense, such as a state of another builder.
    Argument,
    /// A DFA has too many states. [`Nfa::determinize_up_to`](crate::Nfa::determinize_up_to)
    /// allows more.
    TooManyStates,
    /// An NFA, a count or the work of one call is too large.
    TooLarge,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error { kind, message: message.into(), place: None }
    }

    pub(super) fn limit(limit: Limit) -> Self {
        let kind = if matches!(limit, Limit::DfaStates(_)) {
            ErrorKind::TooManyStates
        } else {
            ErrorKind::TooLarge
        };
        Error::new(kind, limit.to_string())
    }

    pub(super) fn failure(failure: Failure) -> Self {
        Error::limit(failure.limit)
    }

    pub(super) fn pattern(RegexError { message, place, is_too_large }: RegexError) -> Self {
        if is_too_large {
            return Error::new(ErrorKind::TooLarge, message);
        }
        let message = format!("invalid pattern at byte {}: {message}", place.start);
        Error { kind: ErrorKind::Pattern, message, place: Some(place) }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// For [`ErrorKind::Pattern`], the bytes of the pattern that are at fault.
    pub fn place(&self) -> Option<Range<usize>> {
        self.place.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
