//! Slow, plain automata and seeded random cases, to test the fast ones against.
//!
//! Nothing here shares code with the product.

mod abnf;
mod alphabet;
mod cases;
mod dfa;
mod expr;
mod groups;
mod large;
mod modes;
mod pattern;
mod random_patterns;
mod rng;
mod validators;

pub use abnf::{Grammar, random_grammar};
pub use alphabet::{Alphabet, Kind};
pub use cases::{Case, LexerCase, expressions, lexers, machines, random_expr, random_nfa};
pub use dfa::Dfa;
pub use expr::{Expr, Nfa};
pub use groups::Grouped;
pub use large::{large, random_large};
pub use modes::{Item, Mode, modes};
pub use pattern::{Class, Look, Pattern, Seen};
pub use random_patterns::{
    Features, haystack, random_expression, random_regex, random_word, searches, with_invalid_bytes,
};
pub use rng::Rng;
pub use validators::random_validator;

/// All words of at most `max_len` of the first `symbols` symbols, shortest first.
pub fn words(symbols: usize, max_len: usize) -> Vec<Vec<usize>> {
    let mut words = vec![vec![]];
    let mut done = 0;
    while done < words.len() && words[done].len() < max_len {
        let word = words[done].clone();
        words.extend((0..symbols).map(|symbol| [&word[..], &[symbol]].concat()));
        done += 1;
    }
    words
}
