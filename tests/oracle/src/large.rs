//! Seeded random definitions of the sizes that real programs have.

use super::cases::any_alphabet;
use super::{Case, Expr, Rng};

/// A few large languages, for the tests to compile.
pub fn large() -> Vec<Case> {
    random_large(4, KINDS.len())
}

/// Large languages of each kind in turn, over all kinds of alphabet.
pub fn random_large(seed: u64, count: usize) -> Vec<Case> {
    let rng = &mut Rng::with_seed(seed);
    let case = |index: usize| Case {
        alphabet: any_alphabet(index + index / KINDS.len(), SYMBOLS, rng),
        expr: KINDS[index % KINDS.len()](rng),
    };
    (0..count).map(case).collect()
}

const KINDS: [fn(&mut Rng) -> Expr; 6] =
    [counted, fields, word_list, listed_contains, all_contained, policy];

/// The symbols that each language can name.
const SYMBOLS: usize = 6;

/// A repetition in the hundreds, between two symbols that it may or may not hold.
fn counted(rng: &mut Rng) -> Expr {
    let count = rng.usize(100..300);
    let min = [0, 1, rng.usize(2..=64), rng.usize(65..count), count][rng.usize(..5)];
    let max = (min < 65 || rng.usize(..3) > 0).then_some(count);
    let body = if rng.usize(..4) == 0 { word(2, rng) } else { class(rng) };
    symbol(rng).then(body.repeat(min, max)).then(symbol(rng))
}

/// Short fields with a separator, and a bound in the hundreds on the whole.
fn fields(rng: &mut Rng) -> Expr {
    let field = Expr::OneOf(vec![0, 1, 2]).repeat(1, Some(rng.usize(2..5)));
    let list = field.clone().then(Expr::Symbol(3).then(field).repeat(0, None));
    list.and(Expr::Any.repeat(1, Some(rng.usize(100..140))))
}

/// Hundreds of words, in one of the places that such a list has.
fn word_list(rng: &mut Rng) -> Expr {
    let list = union(words(rng.usize(150..250), 5, rng));
    let anything = Expr::Any.repeat(0, None);
    let line = Expr::NoneOf(vec![0]).repeat(0, None);
    match rng.usize(..6) {
        0 => list,
        1 => anything.then(list),
        2 => list.contained(),
        3 => Expr::Not(Box::new(list.contained())),
        4 => line.clone().then(list).then(line).then(Expr::Symbol(0)),
        _ => Expr::Shortest(Box::new(anything.then(list))),
    }
}

/// A union with a `contains` for each word.
fn listed_contains(rng: &mut Rng) -> Expr {
    let any = union(words(rng.usize(30..60), 4, rng).into_iter().map(Expr::contained).collect());
    if rng.bool() { any } else { class(rng).repeat(1, None).minus(any) }
}

/// An intersection of several `contains`, of which some are complemented.
fn all_contained(rng: &mut Rng) -> Expr {
    let mut all = union(words(40, 4, rng)).contained();
    for _ in 0..rng.usize(2..4) {
        let next = union(words(rng.usize(1..30), 4, rng)).contained();
        all = all.and(if rng.usize(..3) == 0 { Expr::Not(Box::new(next)) } else { next });
    }
    all
}

/// Bounds on the length, symbols that must occur, and words that must not.
fn policy(rng: &mut Rng) -> Expr {
    let length = Expr::Any.repeat(rng.usize(1..12), Some(rng.usize(20..40)));
    let required = (0..rng.usize(2..5)).map(|symbol| Expr::Symbol(symbol).contained());
    required.fold(length, Expr::and).minus(union(words(2, 3, rng)).contained())
}

fn symbol(rng: &mut Rng) -> Expr {
    Expr::Symbol(rng.usize(..SYMBOLS))
}

fn class(rng: &mut Rng) -> Expr {
    let first = rng.usize(..SYMBOLS - 1);
    let symbols = vec![first, first + 1];
    if rng.bool() { Expr::OneOf(symbols) } else { Expr::NoneOf(symbols) }
}

fn word(len: usize, rng: &mut Rng) -> Expr {
    (1..len).fold(symbol(rng), |word, _| word.then(symbol(rng)))
}

fn words(count: usize, shortest: usize, rng: &mut Rng) -> Vec<Expr> {
    (0..count).map(|_| word(rng.usize(shortest..shortest + 3), rng)).collect()
}

/// A balanced union, so that its brackets do not nest deeply.
fn union(mut parts: Vec<Expr>) -> Expr {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let second_half = parts.split_off(parts.len() / 2);
    union(parts).or(union(second_half))
}
