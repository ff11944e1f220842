//! The functions of the language.

/// What can stand before parentheses, unless the block gives the name another meaning.
#[derive(Clone, Copy)]
pub enum BuiltIn {
    /// It takes a pattern.
    Regex,
    /// It takes an integer.
    Digit,
    /// It takes a range of integers, and perhaps a width.
    Decimal,
    /// It takes a language.
    Function(Function),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Reverse,
    Prefixes,
    Shortest,
    NoCase,
    AsciiNoCase,
    Contains,
    NotAfter,
    NotBefore,
}

impl BuiltIn {
    const ALL: [(&str, BuiltIn); 11] = [
        ("re", BuiltIn::Regex),
        ("digit", BuiltIn::Digit),
        ("decimal", BuiltIn::Decimal),
        ("reverse", BuiltIn::Function(Function::Reverse)),
        ("prefixes", BuiltIn::Function(Function::Prefixes)),
        ("shortest", BuiltIn::Function(Function::Shortest)),
        ("nocase", BuiltIn::Function(Function::NoCase)),
        ("ascii_nocase", BuiltIn::Function(Function::AsciiNoCase)),
        ("contains", BuiltIn::Function(Function::Contains)),
        ("not_after", BuiltIn::Function(Function::NotAfter)),
        ("not_before", BuiltIn::Function(Function::NotBefore)),
    ];

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Self::ALL.into_iter().map(|(name, _)| name)
    }

    pub fn named(name: &str) -> Option<BuiltIn> {
        Self::ALL.into_iter().find(|(known, _)| *known == name).map(|(_, built_in)| built_in)
    }
}
