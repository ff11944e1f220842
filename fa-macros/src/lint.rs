//! The lints and their levels.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnreachableState,
    DeadState,
    DuplicateEdge,
    EmptyLanguage,
    UnusedLet,
    NfaFallback,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

impl Lint {
    pub const ALL: [Lint; 6] = [
        Lint::UnreachableState,
        Lint::DeadState,
        Lint::DuplicateEdge,
        Lint::EmptyLanguage,
        Lint::UnusedLet,
        Lint::NfaFallback,
    ];

    /// What follows `fa::`.
    pub fn name(self) -> &'static str {
        match self {
            Lint::UnreachableState => "unreachable_state",
            Lint::DeadState => "dead_state",
            Lint::DuplicateEdge => "duplicate_edge",
            Lint::EmptyLanguage => "empty_language",
            Lint::UnusedLet => "unused_let",
            Lint::NfaFallback => "nfa_fallback",
        }
    }
}
