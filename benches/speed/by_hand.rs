//! The validators that one would write without a library.

pub fn uuid(input: &str) -> bool {
    let fits = |(index, byte): (usize, u8)| {
        if matches!(index, 8 | 13 | 18 | 23) { byte == b'-' } else { byte.is_ascii_hexdigit() }
    };
    input.len() == 36 && input.bytes().enumerate().all(fits)
}

pub fn number(input: &str) -> bool {
    fn digits(input: &[u8]) -> Option<&[u8]> {
        let count = input.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then(|| &input[count..])
    }
    let rest = || {
        let mut rest = match input.strip_prefix('-').unwrap_or(input).as_bytes() {
            [b'0', rest @ ..] => rest,
            other => digits(other)?,
        };
        if let [b'.', fraction @ ..] = rest {
            rest = digits(fraction)?;
        }
        if let [b'e' | b'E', b'+' | b'-', exponent @ ..] | [b'e' | b'E', exponent @ ..] = rest {
            rest = digits(exponent)?;
        }
        Some(rest)
    };
    rest().is_some_and(<[u8]>::is_empty)
}

pub fn date(input: &str) -> bool {
    let &[a, b, c, d, b'-', m1, m2, b'-', d1, d2] = input.as_bytes() else { return false };
    let value = |tens: u8, ones: u8| (tens - b'0') * 10 + (ones - b'0');
    [a, b, c, d, m1, m2, d1, d2].iter().all(u8::is_ascii_digit)
        && (1..=12).contains(&value(m1, m2))
        && (1..=31).contains(&value(d1, d2))
}

#[rustfmt::skip]
pub fn keyword(input: &str) -> bool {
    matches!(input,
        "as" | "async" | "await" | "break" | "const" | "continue" | "crate" | "dyn" | "else" | "enum"
        | "extern" | "false" | "fn" | "for" | "if" | "impl" | "in" | "let" | "loop" | "match" | "mod"
        | "move" | "mut" | "pub" | "ref" | "return" | "self" | "static" | "struct" | "super" | "trait"
        | "true" | "type" | "unsafe" | "use" | "where" | "while")
}

pub fn no_11(input: &str) -> bool {
    input.bytes().all(|byte| matches!(byte, b'0' | b'1')) && !input.contains("11")
}
