//! Whole inputs, prefixes and streams, on every engine.

use crate::compiled::{Subject, Text};
use fa::{Engine, Found, Status};
use fa_oracle::{Kind, Rng};

use crate::{Oracle, spoil, strew};

/// Calls `check` with each engine of each case, on short inputs of all kinds.
fn for_each(mut check: impl FnMut(&Oracle, &Subject, &[u8], &str)) {
    let rng = &mut Rng::with_seed(20);
    for (case, searchers) in
        fa_oracle::expressions().into_iter().zip(crate::compiled::expressions())
    {
        let oracle = Oracle::new(case);
        let all_short = fa_oracle::words(oracle.alphabet.ranges.len() + 1, 2);
        let mut inputs: Vec<Vec<u8>> =
            all_short.iter().map(|word| oracle.alphabet.encode(word, rng)).collect();
        for index in 0..60 {
            let mut input = oracle.input(index % 12, rng);
            if index % 5 == 0 {
                spoil(&mut input, rng);
            } else if index % 5 == 1 {
                let accepted = oracle
                    .trace(&input)
                    .into_iter()
                    .filter(|&(_, state)| oracle.dfa.is_accepting(state));
                let ends: Vec<usize> = accepted.map(|(end, _)| end).collect();
                strew(&mut input, &ends, rng);
            }
            inputs.push(input);
        }
        for subject in searchers.iter().map(|searcher| &searcher.subject) {
            for input in &inputs {
                check(
                    &oracle,
                    subject,
                    input,
                    &format!("{:?} on {input:?}: {}", subject.engine, oracle.source),
                );
            }
        }
    }
}

#[test]
fn the_dfa_is_minimal_and_the_engine_is_the_one_asked_for() {
    for (case, searchers) in
        fa_oracle::expressions().into_iter().zip(crate::compiled::expressions())
    {
        let oracle = Oracle::new(case);
        let engines: Vec<Engine> =
            searchers[1..].iter().map(|searcher| searcher.subject.engine).collect();
        assert_eq!(engines, [Engine::Match, Engine::Table, Engine::Nfa]);
        for searcher in &searchers[..3] {
            assert_eq!(searcher.subject.states, oracle.dfa.states(), "{}", oracle.source);
        }
    }
}

#[test]
fn whole_inputs_and_prefixes() {
    for_each(|oracle, subject, input, context| {
        let accepted = oracle.status(input) == Status::Accepting;
        let longest = oracle.trace(input).into_iter().rfind(|step| oracle.dfa.is_accepting(step.1));
        assert_eq!((subject.const_accepts)(input).unwrap_or(false), accepted, "{context}");
        for text in Text::forms(input) {
            assert_eq!(subject.api.accepts(text), accepted, "{context}");
            assert_eq!(subject.api.longest_prefix(text), longest.map(|step| step.0), "{context}");
        }
    });
}

#[test]
fn rejections() {
    for_each(|oracle, subject, input, context| {
        let offset = oracle.trace(input).last().map_or(0, |step| step.0);
        let found = match input[offset..].utf8_chunks().next() {
            None => Found::End,
            Some(_) if oracle.alphabet.kind == Kind::Bytes => Found::Byte(input[offset]),
            Some(chunk) => chunk.valid().chars().next().map_or(Found::InvalidUtf8, Found::Char),
        };
        let expected = (oracle.status(input) != Status::Accepting).then_some((offset, found));
        for text in Text::forms(input) {
            let rejection = subject.api.rejection(text);
            assert_eq!(rejection.map(|r| (r.offset(), r.found())), expected, "{context}");
            assert!(rejection.is_none_or(|r| {
                r.to_string().starts_with(&format!("at byte {offset}: expected "))
            }));
        }
    });
}

#[test]
fn the_status_after_every_byte() {
    for_each(|oracle, subject, input, context| {
        for end in 0..=input.len() {
            let status = subject.api.stream(&[Text::Bytes(&input[..end])]);
            assert_eq!(status, (oracle.status(&input[..end]), true), "{end} bytes of {context}");
        }
    });
}

#[test]
fn every_split_into_chunks() {
    for_each(|oracle, subject, input, context| {
        let input = &input[..input.len().min(7)];
        let expected = (oracle.status(input), true);
        for cuts in 0..1usize << input.len().saturating_sub(1) {
            let mut place = 0;
            let together = |_: &u8, _: &u8| {
                place += 1;
                cuts >> (place - 1) & 1 == 0
            };
            let chunks: Vec<Text<'_>> =
                input.chunk_by(together).filter_map(|chunk| Text::forms(chunk).next()).collect();
            assert_eq!(subject.api.stream(&chunks), expected, "{chunks:?} of {context}");
        }
    });
}
