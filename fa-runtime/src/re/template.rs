//! The syntax of a replacement: `$1`, `$name`, `${name}` and `$$`.

/// What a `$` stands for.
pub(super) enum Dollar<'t> {
    Itself,
    Index(usize),
    Name(&'t str),
}

/// Reads what follows a `$`, and tells how many bytes of it belong to the `$`.
pub(super) fn dollar(after: &[u8]) -> (Dollar<'_>, usize) {
    if after.starts_with(b"$") {
        return (Dollar::Itself, 1);
    }
    let Some((name, len)) = reference(after) else { return (Dollar::Itself, 0) };
    (name.parse().map_or(Dollar::Name(name), Dollar::Index), len)
}

/// The name or number with which `after` begins, and its length with any braces.
fn reference(after: &[u8]) -> Option<(&str, usize)> {
    let (name, braces) = match after.strip_prefix(b"{") {
        Some(inside) => (&inside[..inside.iter().position(|&byte| byte == b'}')?], 2),
        None => {
            let mut words = after.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
            (words.next().filter(|word| !word.is_empty())?, 0)
        }
    };
    Some((core::str::from_utf8(name).ok()?, name.len() + braces))
}
