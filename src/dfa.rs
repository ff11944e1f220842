//! The macro. It only adds `$crate`, by which an expansion finds the runtime under any name.

/// Defines recognizers, parsers and lexers, and proves claims about their languages.
///
#[doc = include_str!("../docs/language.md")]
#[doc = include_str!("../docs/fields.md")]
#[doc = include_str!("../docs/verification.md")]
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => {
        $crate::__private::dfa! { $crate $($input)* }
    };
}
