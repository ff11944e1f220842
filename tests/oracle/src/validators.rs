//! Languages in the shapes of validators: runs, counts, lists and groups of a fixed length.

use super::cases::alphabet;
use crate::{Case, Expr, Kind, Rng};

/// A few such parts in a row, over the first `symbols` symbols.
pub fn random_validator(rng: &mut Rng, symbols: usize) -> Expr {
    (0..rng.usize(1..4)).fold(Expr::Eps, |so_far, _| so_far.then(part(rng, symbols, 2)))
}

fn part(rng: &mut Rng, symbols: usize, depth: usize) -> Expr {
    let set = Expr::OneOf((0..rng.usize(1..4)).map(|_| rng.usize(..symbols - 1)).collect());
    // A count begins with a symbol that no set has, or the DFA would keep track of many.
    let opening = Expr::Symbol(symbols - 1);
    let mark = Expr::Symbol(rng.usize(..symbols));
    let min = rng.usize(..7);
    match rng.usize(..if depth == 0 { 6 } else { 11 }) {
        0 => mark,
        1 => mark.then(set).repeat(0, Some(1)),
        2 | 3 => set.repeat(min % 2, None),
        4 => opening.then(set.repeat(min, Some(min + rng.usize(..6)))),
        5 => opening.then(set.repeat(min, None)),
        6 => opening.then(set.repeat(min + 2, Some(min + 2)).repeat(0, None)),
        7 => part(rng, symbols, depth - 1).or(part(rng, symbols, depth - 1)),
        _ => part(rng, symbols, depth - 1).then(mark).repeat(min % 2, None),
    }
}

/// Random ones, and one for each way in which a formula meets the end of a block.
pub(crate) fn validators(rng: &mut Rng) -> Vec<Case> {
    let [letter, zero, digit, space] = [0, 1, 2, 3].map(Expr::Symbol);
    let word = Expr::OneOf(vec![0, 1, 2]);
    let list = |item: Expr| item.clone().then(space.clone().then(item).repeat(0, None));
    let unnamed = Expr::NoneOf(vec![2, 3]);
    let escaped = Expr::NoneOf(vec![2]).or(digit.clone().then(Expr::Any));
    let quad = word.clone().repeat(4, Some(4));
    let prefix = letter.clone().then(zero.clone()).repeat(5, Some(5));
    let mut exprs = vec![
        letter.clone().then(word.clone().repeat(2, Some(31))),
        letter.clone().then(word.clone().repeat(70, Some(200))).then(space.clone()),
        list(word.clone().repeat(1, None)),
        list(word.clone().repeat(5, Some(9))),
        list(word.clone().repeat(1, Some(63))),
        list(unnamed.clone().repeat(1, None)),
        digit.clone().then(unnamed.repeat(0, None)).then(space.clone().repeat(0, None)),
        escaped.repeat(0, None),
        quad.repeat(0, None).then(zero.clone().then(space.clone()).repeat(0, Some(1))),
        prefix.clone().then(list(digit.clone().repeat(1, None))),
        prefix.then(word.clone().repeat(0, None)).then(digit).then(word.repeat(3, Some(3))),
    ];
    exprs.extend((0..8).map(|_| random_validator(rng, 4)));
    let case = |(index, expr)| {
        let kind = [Kind::Chars, Kind::Bytes, Kind::Chars][index % 3];
        Case { alphabet: alphabet(kind, 4, index % 4 == 2 && index != 6, rng), expr }
    };
    let mut cases: Vec<Case> = exprs.into_iter().enumerate().map(case).collect();
    // Only a backslash opens the part that has no formula.
    let letters = Expr::OneOf(vec![0, 1]);
    let tangle = letters
        .clone()
        .repeat(0, None)
        .then(Expr::Symbol(1))
        .then(letters.clone().repeat(4, Some(4)));
    let expr = letters.repeat(1, None).then(Expr::Symbol(6).then(tangle).repeat(0, Some(1)));
    cases.push(Case { alphabet: alphabet(Kind::Chars, 7, false, rng), expr });
    cases.extend(forms(rng));
    cases
}

/// A few long forms, with heads and runs of each kind.
fn forms(rng: &mut Rng) -> [Case; 2] {
    let head = |symbols: &[usize]| {
        symbols.iter().fold(Expr::Eps, |head, &symbol| head.then(Expr::Symbol(symbol)))
    };
    let run = |min, max| Expr::OneOf(vec![0, 2]).repeat(min, max);
    let exact = head(&[3, 1, 3]).then(run(32, Some(32)));
    let exact = exact.or(head(&[3, 1, 1, 0, 3]).then(run(97, Some(97))));
    let bounded = head(&[1]).then(run(3, Some(70))).or(Expr::Eps);
    let endless = head(&[3]).then(run(20, Some(20))).then(head(&[1])).then(run(50, None));
    [(Kind::Chars, exact), (Kind::Bytes, bounded.or(endless))]
        .map(|(kind, expr)| Case { alphabet: alphabet(kind, 4, false, rng), expr })
}
