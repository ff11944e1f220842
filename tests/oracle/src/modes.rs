//! Lexers whose tokens look at their neighbours, with each item straight from the definitions.

use std::ops::Range;

use super::random_patterns::CHARS;
use crate::{Class, Pattern, Rng, Seen, haystack, random_expression};

/// The variants of a lexer, each with whether it is skipped.
#[derive(Clone, Debug)]
pub struct Mode(pub Vec<(Pattern, bool)>);

/// The number of a variant and its place, or the place of a symbol with which no token begins.
pub type Item = Result<(usize, Range<usize>), usize>;

impl Mode {
    /// The first item from the symbol `at` on. Places count symbols.
    pub fn next(&self, text: &[Seen], mut at: usize) -> Option<Item> {
        while at < text.len() {
            let Some((variant, end)) = self.longest(text, at) else { return Some(Err(at)) };
            if !self.0[variant].1 {
                return Some(Ok((variant, at..end)));
            }
            at = end;
        }
        None
    }

    fn longest(&self, text: &[Seen], at: usize) -> Option<(usize, usize)> {
        let ends = self.0.iter().map(|(pattern, _)| pattern.ends(text, at).into_iter().max());
        // Of equal maxima, `max_by_key` gives the last.
        ends.enumerate()
            .filter_map(|(variant, end)| Some((variant, end?)))
            .rev()
            .max_by_key(|found| found.1)
    }

    /// Any of its tokens.
    pub fn union(&self) -> Pattern {
        Pattern::Union(self.0.iter().map(|(pattern, _)| pattern.clone()).collect())
    }

    /// Adds a variant, if that is never empty and is seen to win.
    fn offer(&mut self, pattern: Pattern, rng: &mut Rng) {
        let sides = || CHARS.into_iter().map(|c| vec![Some(c)]).chain([vec![None], vec![]]);
        let is_empty_after = |before: Vec<Seen>| {
            let at = before.len();
            sides().any(|after| pattern.ends(&[&before[..], &after].concat(), at).contains(&at))
        };
        if sides().any(is_empty_after) {
            return;
        }
        let text: Vec<Seen> = haystack(&pattern, 60, rng).chars().map(Some).collect();
        self.0.push((pattern, rng.usize(..5) == 0));
        let wins =
            |at| self.longest(&text, at).is_some_and(|(variant, _)| variant + 1 == self.0.len());
        if !(0..text.len()).any(wins) {
            self.0.pop();
        }
    }

    fn random(rng: &mut Rng) -> Self {
        let run = |class, min| Pattern::Repeat {
            body: Box::new(Pattern::Class(class)),
            min,
            max: None,
            is_lazy: false,
        };
        let mut mode = Mode(Vec::new());
        mode.offer(run(Class(" ", |c| c == ' '), 1), rng);
        mode.0.iter_mut().for_each(|blanks| blanks.1 = true);
        for depth in [0, 0, 1, 0] {
            mode.offer(random_expression(rng, depth), rng);
        }
        // This reads far ahead in vain, and with the last, most input lexes without an error.
        let inside = run(Class("[^Q]", |c| c != 'Q'), 0);
        let opening = Pattern::Char(CHARS[rng.usize(..CHARS.len())]);
        mode.offer(Pattern::Concat(vec![opening, inside, Pattern::Char('Q')]), rng);
        if rng.usize(..3) != 0 {
            mode.offer(Pattern::Class(Class("[^1]", |c| c != '1')), rng);
        }
        mode
    }
}

/// Pairs of lexers to switch between.
pub fn modes() -> Vec<[Mode; 2]> {
    let rng = &mut Rng::with_seed(5);
    (0..8).map(|_| [Mode::random(rng), Mode::random(rng)]).collect()
}
