//! The lints and their levels.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnreachableState,
    DeadState,
    DuplicateEdge,
    EmptyLanguage,
    UnusedLet,
    UnusedBinding,
    NfaFallback,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

/// The levels that attributes have set, outermost first.
#[derive(Clone, Default)]
pub struct Levels(Vec<(Lint, Level)>);

impl Levels {
    pub fn set(&mut self, lint: Lint, level: Level) {
        self.0.push((lint, level));
    }

    pub fn of(&self, lint: Lint) -> Level {
        self.0.iter().rfind(|(set, _)| *set == lint).map_or(Level::Warn, |&(_, level)| level)
    }
}

impl Lint {
    pub const ALL: [Lint; 7] = [
        Lint::UnreachableState,
        Lint::DeadState,
        Lint::DuplicateEdge,
        Lint::EmptyLanguage,
        Lint::UnusedLet,
        Lint::UnusedBinding,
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
            Lint::UnusedBinding => "unused_binding",
            Lint::NfaFallback => "nfa_fallback",
        }
    }
}
