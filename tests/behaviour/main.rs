//! The macro as its users see it.

mod claims;
mod conditions;
mod derives;
mod editor;
mod events;
mod faults;
mod fields;
mod fragments;
mod grammars;
mod hygiene;
mod including;
mod language;
mod lexing;
mod lists;
mod nesting;
mod patterns;
mod protocols;
mod rust;
mod searching;
mod simulation;
mod streaming;
mod textbook;
mod tokens;
mod validating;

/// Checks which inputs a recognizer accepts, and which it rejects.
#[track_caller]
fn check(recognizer: impl fa::Recognizer, accepted: &[&str], rejected: &[&str]) {
    for (inputs, expected) in [(accepted, true), (rejected, false)] {
        for input in inputs {
            assert_eq!(recognizer.accepts(input), expected, "{input:?}");
            assert_eq!(recognizer.accepts(input.as_bytes()), expected, "{input:?} as bytes");
        }
    }
}

/// All strings of at most `max_len` of `symbols`.
fn strings(symbols: &str, max_len: usize) -> Vec<String> {
    let symbols: Vec<char> = symbols.chars().collect();
    let spell = |word: Vec<usize>| word.into_iter().map(|index| symbols[index]).collect();
    fa_oracle::words(symbols.len(), max_len).into_iter().map(spell).collect()
}

/// Checks a recognizer against a definition in Rust, on all short strings.
#[track_caller]
fn check_all(
    recognizer: impl fa::Recognizer,
    symbols: &str,
    max_len: usize,
    defined: impl Fn(&str) -> bool,
) {
    for input in strings(symbols, max_len) {
        assert_eq!(recognizer.accepts(&input), defined(&input), "{input:?}");
    }
}
