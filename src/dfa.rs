//! The macro. It only adds `$crate`, by which an expansion finds the runtime under any name.

/// x
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => {
        $crate::__private::dfa! { $crate $($input)* }
    };
}
