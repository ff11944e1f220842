//! One pattern on every engine.

use std::cell::LazyCell;
use std::hint::black_box;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::suite::{Work, digest, timed};

pub fn over<'a>(inputs: &'a [&'a str], accepts: impl Fn(&str) -> bool + 'a) -> Work<'a> {
    timed(move || {
        black_box(inputs).iter().fold(0, |so_far, input| digest(so_far, accepts(input).into()))
    })
}

pub fn regex<'a>(pattern: &str, inputs: &'a [&'a str]) -> (&'static str, Work<'a>) {
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    ("regex", over(inputs, move |input| regex.is_match(input)))
}

pub fn dense_dfa<'a>(pattern: &'a str, inputs: &'a [&'a str]) -> (&'static str, Work<'a>) {
    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let dfa = LazyCell::new(move || {
        dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap()
    });
    let search = move |input: &str| dfa.try_search_fwd(&Input::new(input).anchored(Anchored::Yes));
    ("dense DFA", over(inputs, move |input| search(input).unwrap().is_some()))
}

/// Compares all engines on one pattern. `no logos` is for those that it is slow to build.
macro_rules! workload {
    ($suite:ident, $group:literal, $name:literal, $pattern:literal, $inputs:expr $(, by hand $by_hand:expr)?) => {{
        #[derive(logos::Logos)]
        enum Token {
            #[regex($pattern, allow_greedy = true)]
            Whole,
        }
        let logos = |input: &str| {
            let mut lexer = <Token as logos::Logos>::lexer(input);
            matches!(lexer.next(), Some(Ok(Token::Whole))) && lexer.span().end == input.len()
        };
        workload!($suite, $group, $name, $pattern, $inputs, no logos, ("logos", logos) $(, ("by hand", $by_hand))?);
    }};
    ($suite:ident, $group:literal, $name:literal, $pattern:literal, $inputs:expr, no logos $(, ($peer:literal, $accepts:expr))*) => {{
        // In one buffer, as they would be in a file.
        let inputs: Vec<String> = $inputs;
        let buffer = inputs.join("\0");
        let inputs: Vec<&str> = buffer.split('\0').collect();
        use $crate::suite::Amount;
        use $crate::workload::{dense_dfa, over, regex};
        let ours = ("fa", over(&inputs, |input| fa::dfa!(re($pattern)).accepts(input)));
        let contenders = vec![ours, regex($pattern, &inputs), dense_dfa($pattern, &inputs) $(, ($peer, over(&inputs, $accepts)))*];
        let in_c = $crate::c_peers::contenders($pattern, &buffer);
        let amount = if $group == "short" { Amount::Inputs(inputs.len()) } else { Amount::Bytes(buffer.len()) };
        $suite.compare_and_show($group, $name, amount, contenders, in_c);
    }};
}

pub(crate) use workload;
