//! `classify` and `lex`, against running each variant by itself.

use crate::compiled::{Text, Token};
use fa::__private::{Lexer, Lexes};
use fa_oracle::{Alphabet, Dfa, Rng};

use crate::{on_each_level, spoil, strew};

fn tokens(alphabet: &Alphabet, variants: &[(Dfa, bool)], input: &[u8]) -> Vec<Token> {
    let symbols = alphabet.decode(input);
    let offset = |index: usize| symbols.get(index).map_or(input.len(), |symbol| symbol.0);
    let mut found = Vec::new();
    let mut index = 0;
    while index < symbols.len() {
        let rest = || symbols[index..].iter().map(|symbol| symbol.1);
        let lengths = variants
            .iter()
            .enumerate()
            .filter_map(|(number, variant)| Some((number, variant.0.longest(rest())?)));
        // Of equal maxima, `max_by_key` gives the last.
        if let Some((number, len)) = lengths.rev().max_by_key(|candidate| candidate.1) {
            found.extend(
                (!variants[number].1).then_some(Ok((number, offset(index)..offset(index + len)))),
            );
            index += len;
        } else {
            let viable =
                variants.iter().map(|variant| variant.0.trace(rest()).count() - 1).max().unwrap();
            found.push(Err((offset(index), offset(index + viable))));
            index += 1;
        }
    }
    found
}

#[test]
fn every_engine_gives_the_longest_token_and_the_first_variant() {
    let rng = &mut Rng::with_seed(40);
    for (case, lexers) in fa_oracle::lexers().into_iter().zip(crate::compiled::lexers()) {
        let alphabet = &case.alphabet;
        let variants: Vec<_> = case
            .variants
            .iter()
            .map(|(expr, skip)| (Dfa::new(expr, alphabet.size()), *skip))
            .collect();
        for len in
            (0..80).chain(120..135).chain(505..520).chain([700, 1024, 1500, 3000, 3001, 3002])
        {
            let longest = [2, 6, 6, 700][rng.usize(..4)];
            let mut word = Vec::new();
            while word.len() < len {
                word.extend(
                    variants[rng.usize(..variants.len())].0.wander(rng.usize(1..=longest), rng),
                );
            }
            word.truncate(len);
            let mut input = alphabet.encode(&word, rng);
            (0..rng.usize(..8).saturating_sub(4)).for_each(|_| spoil(&mut input, rng));
            if rng.usize(..5) == 0 {
                let found = tokens(alphabet, &variants, &input).into_iter().flatten();
                let ends: Vec<usize> = found.map(|(_, place)| place.end).collect();
                strew(&mut input, &ends, rng);
            }

            let symbols: Vec<usize> =
                alphabet.decode(&input).iter().map(|symbol| symbol.1).collect();
            let class = variants.iter().position(|variant| variant.0.accepts(&symbols));
            let expected = tokens(alphabet, &variants, &input);
            on_each_level(|level| {
                // Only the first lexer is of interest at each level.
                let count = if level == fa::__private::Level::Portable { lexers.len() } else { 1 };
                for (engine, lexer) in lexers[..count].iter().enumerate() {
                    for text in Text::forms(&input) {
                        assert_eq!(
                            (lexer.classify)(text),
                            class,
                            "engine {engine}, {text:?} on {case:?}"
                        );
                        assert_eq!(
                            (lexer.lex)(text),
                            expected,
                            "{level:?}, engine {engine}, {text:?} on {case:?}"
                        );
                    }
                }
            });
        }
    }
}

#[test]
fn values_survive_the_batches_of_a_long_input() {
    fa::dfa! {
        #[derive(PartialEq)]
        enum Valued<'a> {
            Number(u16) = decimal(0..=9999),
            Name(&'a str) = re("[a-zé]+"),
            Label { name: &'a str } = '#' name @ re("[a-z]+") ';',
            #[skip] Space = ' '+,
        }
    }
    assert!(<<Valued as Lexer<str>>::Machine as Lexes<str>>::BATCH.is_some());
    let rng = &mut Rng::with_seed(41);
    let letters = "abcdefghijklmnopqrstuvwxyz".repeat(4);
    let mut input = String::new();
    let mut expected = Vec::new();
    for index in 0..3000 {
        // Most names are short, so that a batch has many. Every seventh may be longer than a mask.
        let longest = if index % 7 == 6 { 100 } else { 3 };
        let name = &letters[..rng.usize(1..=longest)];
        let number = rng.u32(0..=9999) as u16;
        let (token, text) = match rng.usize(..4) {
            0 => (Valued::Number(number), number.to_string()),
            1 => (Valued::Name(name), name.to_owned()),
            2 => (Valued::Name("né"), "né".to_owned()),
            _ => (Valued::Label { name }, format!("#{name};")),
        };
        expected.push(Ok((token, input.len()..input.len() + text.len())));
        input += &(text + &" ".repeat(rng.usize(1..4)));
    }
    on_each_level(|level| {
        assert_eq!(Valued::lex(&input).collect::<Vec<_>>(), expected, "{level:?}")
    });
}
