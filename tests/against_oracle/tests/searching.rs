//! `find` and `find_iter`, against trying every position in turn.

use std::ops::Range;

use crate::compiled::Text;
use fa_oracle::Rng;

use crate::guard::Guarded;
use crate::{Oracle, on_each_level, spoil, strew};

pub fn matches(oracle: &Oracle, input: &[u8]) -> Vec<Range<usize>> {
    let symbols = oracle.alphabet.decode(input);
    let offset = |index: usize| symbols.get(index).map_or(input.len(), |symbol| symbol.0);
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut index = 0;
    while index <= symbols.len() {
        let len = oracle.dfa.longest(symbols[index..].iter().map(|symbol| symbol.1));
        let touches = found.last().is_some_and(|last| last.end == offset(index));
        found.extend(
            len.filter(|&len| len > 0 || !touches).map(|len| offset(index)..offset(index + len)),
        );
        index += len.unwrap_or(0).max(1);
    }
    found
}

/// Starts of words, long and short, between stretches of other symbols. At times there are bytes
/// that are not UTF-8 right before and after the matches.
pub fn haystack(oracle: &Oracle, len: usize, rng: &mut Rng) -> Vec<u8> {
    let gap = [1, 4, 150][rng.usize(..3)];
    let longest = [4, 10, 300][rng.usize(..3)];
    let filler = rng.usize(..=oracle.alphabet.ranges.len());
    let mut word = Vec::new();
    while word.len() < len {
        word.extend(oracle.dfa.wander(rng.usize(..longest), rng));
        word.extend(vec![filler; rng.usize(..gap)]);
        word.push(rng.usize(..=oracle.alphabet.ranges.len()));
    }
    let mut input = oracle.alphabet.encode(&word[..len], rng);
    (0..rng.usize(..6).saturating_sub(3)).for_each(|_| spoil(&mut input, rng));
    if rng.usize(..3) == 0 {
        let found = matches(oracle, &input);
        let ends: Vec<usize> = found.iter().flat_map(|found| [found.start, found.end]).collect();
        strew(&mut input, &ends, rng);
    }
    input
}

#[test]
fn every_engine_finds_the_leftmost_longest_matches() {
    let rng = &mut Rng::with_seed(30);
    let mut memory = Guarded::new();
    for (case, searchers) in
        fa_oracle::expressions().into_iter().zip(crate::compiled::expressions())
    {
        let oracle = Oracle::new(case);
        let lengths = (0..170).chain([400, 700, 1300, 2500]);
        let inputs: Vec<_> = lengths
            .map(|len| haystack(&oracle, len, rng))
            .map(|input| (matches(&oracle, &input), input))
            .collect();
        on_each_level(|level| {
            // Only the first searcher's filter differs much between levels.
            for searcher in
                searchers.iter().take(if level == fa::__private::Level::Portable { 4 } else { 1 })
            {
                for (expected, input) in &inputs {
                    for text in Text::forms(memory.place(input, 0)) {
                        let engine = searcher.subject.engine;
                        let wanted = (expected.first().cloned(), expected.clone());
                        assert_eq!(
                            (searcher.search)(text),
                            wanted,
                            "{level:?}, {engine:?}, {text:?} on {}",
                            oracle.source
                        );
                    }
                }
            }
        });
    }
}

#[test]
fn looks_guards_and_orders_work_on_every_level() {
    let rng = &mut Rng::with_seed(31);
    let mut memory = Guarded::new();
    for ((pattern, is_first), searchers) in
        fa_oracle::searches().into_iter().zip(crate::compiled::searches())
    {
        let choose: fn(&[usize]) -> Option<&usize> =
            if is_first { <[_]>::first } else { |ends| ends.iter().max() };
        let input = |len| {
            let text = fa_oracle::haystack(&pattern, len, rng);
            let input =
                if len % 3 == 0 { fa_oracle::with_invalid_bytes(&text, rng) } else { text.into() };
            (pattern.matches(&input, choose), input)
        };
        let inputs: Vec<_> = (0..20).chain((20..150).step_by(13)).map(input).collect();
        on_each_level(|level| {
            for (searcher, (expected, input)) in
                searchers.iter().flat_map(|s| inputs.iter().map(move |i| (s, i)))
            {
                let found = (searcher.search)(Text::Bytes(memory.place(input, 0)));
                let wanted = (expected.first().cloned(), expected.clone());
                assert_eq!(found, wanted, "{level:?}, {input:?} on {}", pattern.source());
            }
        });
    }
}
