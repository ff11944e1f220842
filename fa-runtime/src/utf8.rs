//! Decoding UTF-8 that may be invalid or cut short.

/// The code that stands for bytes that are no character. It is in no alphabet.
pub(crate) const INVALID: u32 = 0x11_0000;

/// The first character of `bytes` and its width, or `INVALID` and 1.
#[inline(always)]
pub(crate) const fn decode(bytes: &[u8]) -> (u32, usize) {
    match *bytes {
        [a @ 0..=0x7F, ..] => (a as u32, 1),
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => (join(a as u32 & 0x1F, b), 2),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            match join(join(a as u32 & 0x0F, b), c) {
                0..=0x7FF | 0xD800..=0xDFFF => (INVALID, 1),
                code => (code, 3),
            }
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            match join(join(join(a as u32 & 0x07, b), c), d) {
                code @ 0x1_0000..=0x10_FFFF => (code, 4),
                _ => (INVALID, 1),
            }
        }
        _ => (INVALID, 1),
    }
}

/// The same as `decode` for valid UTF-8, in less code.
#[inline(always)]
pub(crate) fn decode_valid(text: &[u8]) -> (u32, usize) {
    let mut code = u32::from(text[0]);
    let mut width = 1;
    if code >= 0x80 {
        code &= 0x7F >> text[0].leading_ones().min(7);
        while let Some(&byte @ 0x80..=0xBF) = text.get(width) {
            code = join(code, byte);
            width += 1;
        }
    }
    (code, width)
}

/// Splits off the first character of valid UTF-8, if it has three bytes or four.
#[inline(always)]
pub(crate) fn split_wide(text: &[u8]) -> (u32, &[u8]) {
    match *text {
        [a @ 0..0xF0, b, c, ref rest @ ..] => (join(join(a as u32 & 0x0F, b), c), rest),
        [a, b, c, d, ref rest @ ..] => {
            (join(join(join(a as u32 & 0x07, b), c), d).min(INVALID), rest)
        }
        _ => (INVALID, &[]),
    }
}

/// Appends the bits of a continuation byte.
#[inline(always)]
const fn join(high: u32, byte: u8) -> u32 {
    high << 6 | (byte & 0x3F) as u32
}

/// Splits off the first character of valid UTF-8, in a `const fn`.
#[inline]
pub const fn first_char(text: &[u8]) -> Option<(char, &[u8])> {
    let (code, width) = decode(text);
    match char::from_u32(code) {
        Some(c) => Some((c, text.split_at(width).1)),
        None => None,
    }
}

/// The first and last code point that an unfinished character can still become.
pub(crate) fn completions(start: &[u8]) -> (u32, u32) {
    let (width, min, max) = match start[0] {
        ..=0xDF => (2, 0x80, 0x7FF),
        0xE0..=0xEF => (3, 0x800, 0xFFFF),
        0xF0.. => (4, 0x1_0000, 0x10_FFFF),
    };
    let lead = u32::from(start[0] & 0x7F >> width);
    let known = start[1..].iter().fold(lead, |high, &byte| high << 6 | u32::from(byte & 0x3F));
    let open = 6 * (width - start.len());
    (min.max(known << open), max.min(((known + 1) << open) - 1))
}

/// The length of the longest prefix of `bytes` that is valid.
pub(crate) fn valid_len(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    core::str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
}

/// Whether `bytes` are the start of a character, and not all of it.
pub(crate) fn is_unfinished(bytes: &[u8]) -> bool {
    core::str::from_utf8(bytes)
        .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
}

/// Where the character that holds the byte `at` begins, if it is part of one.
#[inline]
pub(crate) fn boundary(text: &[u8], at: usize) -> usize {
    let mut start = at;
    while start + 3 > at && start > 0 && text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80) {
        start -= 1;
    }
    start
}

/// Where the symbol that holds the byte `at` begins, in any bytes: a stray continuation byte is a
/// symbol of its own.
#[inline]
pub(crate) fn symbol_start(text: &[u8], at: usize) -> usize {
    let start = boundary(text, at);
    if start + decode(&text[start..]).1 > at { start } else { at }
}

/// Splits valid UTF-8 at the last boundary that is not past `at`, which is at least 4.
#[inline]
pub(crate) fn split_near(text: &[u8], at: usize) -> (&[u8], &[u8]) {
    text.split_at(boundary(text, at.min(text.len())))
}
