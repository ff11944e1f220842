//! Lexers that are moved about at random, against finding each item anew.

use fa_oracle::{Mode, Rng, Seen, haystack, with_invalid_bytes};

use crate::compiled::{Move, Outcome, Text};

/// An input as symbols, and the offset of each and of the end.
struct Symbols {
    text: Vec<Seen>,
    offsets: Vec<usize>,
}

impl Symbols {
    fn new(input: &[u8]) -> Self {
        let mut text = Vec::new();
        for chunk in input.utf8_chunks() {
            text.extend(chunk.valid().chars().map(Some));
            text.extend(chunk.invalid().iter().map(|_| None));
        }
        let mut offsets = vec![0];
        for seen in &text {
            offsets.push(offsets[offsets.len() - 1] + seen.map_or(1, char::len_utf8));
        }
        Symbols { text, offsets }
    }

    /// What each of `moves` comes to.
    fn follow(&self, modes: &[Mode; 2], moves: &[Move]) -> Vec<Outcome> {
        let Symbols { text, offsets } = self;
        let (mut mode, mut at) = (0, 0);
        let follow = |&each: &Move| {
            let mut item = None;
            match each {
                Move::Next => {
                    let found = modes[mode].next(text, at);
                    at = found.clone().map_or(at, |item| {
                        item.map_or_else(|start| start + 1, |token| token.1.end)
                    });
                    item = found.map(|found| match found {
                        Ok((variant, place)) => {
                            Ok((variant, offsets[place.start]..offsets[place.end]))
                        }
                        Err(start) => Err(offsets[start]),
                    });
                }
                Move::Seek(offset) => {
                    at = offsets.partition_point(|&start| start < offset).min(text.len())
                }
                Move::Switch => mode = 1 - mode,
                Move::Clone => {}
            }
            Outcome { item, offset: offsets[at] }
        };
        moves.iter().map(follow).collect()
    }
}

/// Runs of `next`, some long enough for a batch, with other moves between them.
fn random_moves(len: usize, rng: &mut Rng) -> Vec<Move> {
    let mut moves = Vec::new();
    for _ in 0..6 {
        let most = [2, 10, len + 1][rng.usize(..3)];
        moves.extend(vec![Move::Next; rng.usize(..=most)]);
        moves.push(match rng.usize(..9) {
            0..3 => Move::Seek(rng.usize(..len + 3)),
            3 => Move::Seek([0, usize::MAX][rng.usize(..2)]),
            4..7 => Move::Switch,
            _ => Move::Clone,
        });
    }
    moves
}

#[test]
fn a_cursor_gives_the_items_of_the_oracle_wherever_it_is_moved() {
    let rng = &mut Rng::with_seed(41);
    for (modes, engines) in fa_oracle::modes().into_iter().zip(crate::compiled::modes()) {
        for len in [0, 1, 2, 5, 9, 20, 40, 80, 150, 600, 900] {
            let mut text = haystack(&modes[rng.usize(..2)].union(), len, rng);
            if rng.bool() {
                text = text.replace('Q', "a");
            }
            let input = if rng.usize(..3) == 0 {
                with_invalid_bytes(&text, rng)
            } else {
                text.into_bytes()
            };
            let moves = random_moves(input.len(), rng);
            let expected = Symbols::new(&input).follow(&modes, &moves);
            for (engine, follow) in engines.iter().enumerate() {
                for text in Text::forms(&input) {
                    for (index, (found, expected)) in
                        follow(text, &moves).iter().zip(&expected).enumerate()
                    {
                        assert_eq!(
                            found, expected,
                            "move {index}, engine {engine}, {text:?} on {modes:?}"
                        );
                    }
                }
            }
        }
    }
}
