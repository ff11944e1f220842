//! The names of states and events, in the case that Rust has for types and for methods.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::rust::is_keyword;

/// `syn_sent` and `SYN_SENT` as `SynSent`, `r[3]` as `R3`, and `at[1][2]` as `At1_2`.
pub fn upper_camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split(['_', '[', ']']) {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        if first.is_numeric() && camel.ends_with(char::is_numeric) {
            camel.push('_');
        }
        camel.extend(first.to_uppercase());
        match word.contains(char::is_lowercase) {
            true => camel += letters.as_str(),
            false => camel += &letters.as_str().to_lowercase(),
        }
    }
    camel
}

/// `SynAck` and `SYN_ACK` as `syn_ack`, and `HTTPGet` as `http_get`.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let previous = index.checked_sub(1).map_or('_', |previous| letters[previous]);
        let goes_on_in_lower_case = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        let begins_word =
            letter.is_uppercase() && (!previous.is_uppercase() || goes_on_in_lower_case);
        if begins_word && previous != '_' {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// The identifier with this text, which is raw for a keyword, if there can be one.
pub fn identifier(text: &str) -> Option<Ident> {
    const NEVER_RAW: [&str; 5] = ["_", "crate", "self", "Self", "super"];
    if NEVER_RAW.contains(&text) || !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return None;
    }
    // Only the lexer knows which characters an identifier can have.
    let mut tokens = text.parse::<TokenStream>().ok()?.into_iter();
    let (Some(TokenTree::Ident(mut ident)), None) = (tokens.next(), tokens.next()) else {
        return None;
    };
    if is_keyword(&ident) || text == "gen" {
        return Some(Ident::new_raw(text, Span::call_site()));
    }
    ident.set_span(Span::call_site());
    Some(ident)
}
