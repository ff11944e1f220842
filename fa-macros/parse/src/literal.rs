//! The value of a literal, from its text. The lexer has checked the text, or reported it.

use std::str::Chars;

use crate::syntax::Value;

/// Gives the value, or nothing for a kind of literal that `dfa!` never takes, or else what is wrong.
pub(crate) fn value(text: &str) -> Result<Option<Value>, String> {
    if text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return integer(text);
    }
    match quoted(text) {
        None => Ok(None),
        Some((value, "")) => Ok(Some(value)),
        Some(_) => Err("a literal takes no suffix here; put a space after it".to_owned()),
    }
}

fn integer(text: &str) -> Result<Option<Value>, String> {
    let (sign, text) = text.split_at(usize::from(text.starts_with('-')));
    let (radix, text) = match text.split_at_checked(2) {
        Some(("0b", rest)) => (2, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0x", rest)) => (16, rest),
        _ => (10, text),
    };
    let suffix = text.trim_start_matches(|c: char| c == '_' || c.is_digit(radix));
    let digits = text[..text.len() - suffix.len()].replace('_', "");
    let is_no_integer = match suffix.as_bytes() {
        [b'.' | b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] => true,
        _ => digits.is_empty(),
    };
    match i128::from_str_radix(&format!("{sign}{digits}"), radix) {
        _ if is_no_integer => Ok(None),
        Ok(value) if matches!(suffix, "" | "u8") => Ok(Some(Value::Int(value))),
        Ok(value) => Err(format!("a number takes no suffix here\nhelp: write `{value}`")),
        Err(_) => Err("this number is too large".to_owned()),
    }
}

/// A character, a string or the same of bytes, and its suffix.
fn quoted(text: &str) -> Option<(Value, &str)> {
    let (prefix, rest) = text.split_at(text.find(['"', '\''])?);
    let (quote, rest) = rest.split_at(1);
    let (inside, suffix) = rest.rsplit_once(quote)?;
    let value = match (prefix.trim_end_matches('#'), quote) {
        ("", "'") => Value::Char(unescaped(inside)?.parse().ok()?),
        ("b", "'") => Value::Byte(unescaped(inside)?.parse::<char>().ok()?.try_into().ok()?),
        ("", _) => Value::Str(unescaped(inside)?),
        ("b", _) => Value::Bytes(unescaped(inside)?.chars().map(|c| c as u8).collect()),
        ("r", _) => Value::Str(inside.to_owned()),
        ("br", _) => Value::Bytes(inside.into()),
        _ => return None,
    };
    Some((value, suffix.trim_start_matches('#')))
}

/// What a text with escapes stands for. A byte becomes the character with its number.
fn unescaped(text: &str) -> Option<String> {
    let mut value = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' if chars.as_str().starts_with(['\n', '\r']) => {
                chars = chars.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars();
            }
            '\\' => value.push(escape(&mut chars)?),
            // It is the first half of a line end.
            '\r' => {}
            _ => value.push(c),
        }
    }
    Some(value)
}

/// Reads what follows a backslash.
fn escape(chars: &mut Chars<'_>) -> Option<char> {
    let (digits, rest) = match chars.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        c @ ('\\' | '\'' | '"') => return Some(c),
        'x' => chars.as_str().split_at_checked(2)?,
        'u' => chars.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *chars = rest.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

#[cfg(test)]
mod tests {
    use syn::Lit;

    use super::*;

    /// What `syn` makes of a token, in the form of `ours`.
    fn theirs(token: proc_macro2::Literal) -> Option<String> {
        match Lit::new(token) {
            Lit::Int(int) if matches!(int.suffix(), "" | "u8") => {
                Some(int.base10_parse::<i128>().ok()?.to_string())
            }
            literal if !literal.suffix().is_empty() => None,
            Lit::Char(c) => Some(format!("{:?}", c.value())),
            Lit::Str(text) => Some(format!("{:?}", text.value())),
            Lit::Byte(byte) => Some(format!("byte {}", byte.value())),
            Lit::ByteStr(bytes) => Some(format!("{:?}", bytes.value())),
            _ => None,
        }
    }

    fn ours(text: &str) -> Option<String> {
        Some(match value(text).ok()?? {
            Value::Int(int) => int.to_string(),
            Value::Char(c) => format!("{c:?}"),
            Value::Str(text) => format!("{text:?}"),
            Value::Byte(byte) => format!("byte {byte}"),
            Value::Bytes(bytes) => format!("{bytes:?}"),
        })
    }

    /// Tries each text of up to three `parts` between each two `ends`, and counts the values.
    fn compare(ends: &[(&str, &str)], parts: &[&str]) -> usize {
        let mut texts = vec![String::new()];
        for _ in 0..3 {
            let longer = |text| [""].iter().chain(parts).map(move |part| format!("{text}{part}"));
            texts = texts.iter().flat_map(longer).collect();
        }
        let mut count = 0;
        for (open, close) in ends {
            for text in texts.iter().map(|text| format!("{open}{text}{close}")) {
                // Even what is no token must not panic.
                let value = ours(&text);
                if let Ok(token) = text.parse() {
                    assert_eq!(value, theirs(token), "{text}");
                    count += usize::from(value.is_some());
                }
            }
        }
        count
    }

    #[test]
    fn quoted_literals_are_read_as_syn_reads_them() {
        let ends = [("'", "'"), ("\"", "\""), ("r\"", "\""), ("r##\"", "\"##"), ("\"", "\"x")];
        let others = [("b'", "'"), ("b\"", "\""), ("br#\"", "\"#"), ("c\"", "\""), ("'", "'b")];
        let parts = r#"a é ' " # \ \\ \' \" \n \r \t \0 \x7F \xfe \u{e9} \u{1_F600}"#.split(' ');
        let parts: Vec<&str> = parts.chain([" ", "\t", "\n", "\r\n", "\u{A0}"]).collect();
        assert!(compare(&[ends, others].concat(), &parts) > 10_000);
    }

    #[test]
    fn numbers_are_read_as_syn_reads_them() {
        let ends = ["0", "1", "-1", "0x", "0o", "0b"].map(|open| (open, ""));
        let parts = "0 1 7 9 a F _ . e E - u8 i32 f32 170141183460469231731687303715884105727";
        assert!(compare(&ends, &parts.split(' ').collect::<Vec<_>>()) > 1000);
    }
}
