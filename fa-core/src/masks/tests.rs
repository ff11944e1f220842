//! Formulas against the DFAs that they come from, worked out one bit at a time.

use fa_oracle::{Dfa, Rng, random_expr, random_validator};

use super::*;
use crate::analysis::{DEAD, START, completed};

const SYMBOLS: usize = 4;

/// The stream of each operation, with a bit for each position of `word` and for its end.
fn streams(formula: &Formula, word: &[usize]) -> Vec<Vec<bool>> {
    let mut streams: Vec<Vec<bool>> = Vec::new();
    for &operation in &formula.operations {
        let mut new: Vec<bool> = Vec::new();
        let mut carry = false;
        for at in 0..=word.len() {
            let bit = |stream: Stream| streams[stream][at];
            new.push(match operation {
                Operation::Nowhere => false,
                Operation::Everywhere => true,
                Operation::Start => at == 0,
                Operation::Inside => at < word.len(),
                Operation::Set(classes) => {
                    assert!(formula.sets.contains(&classes));
                    word.get(at).is_some_and(|class| classes >> class & 1 != 0)
                }
                Operation::And(a, b) => bit(a) && bit(b),
                Operation::Or(a, b) => bit(a) || bit(b),
                Operation::Xor(a, b) => bit(a) != bit(b),
                Operation::Without(a, b) => bit(a) && !bit(b),
                Operation::Shift(a, by) => at >= by && streams[a][at - by],
                Operation::Scan(a, through) => {
                    assert!(!(carry && bit(a)), "two scans meet in {formula:?} on {word:?}");
                    let is_here = carry || bit(a);
                    carry = is_here && bit(through);
                    is_here != bit(through)
                }
                Operation::Laps(a, ends, len) => bit(a) || at >= len && new[at - len] && bit(ends),
            });
        }
        streams.push(new);
    }
    streams
}

fn formula(dfa: &Dfa, max_len: usize) -> Option<Formula> {
    let mut states = vec![dfa.start()?];
    let mut functions = vec![vec![DEAD]; SYMBOLS];
    let mut accepting = vec![false];
    while let Some(&state) = states.get(accepting.len() - START) {
        accepting.push(dfa.is_accepting(state));
        for (symbol, function) in functions.iter_mut().enumerate() {
            let next = dfa.step(state, symbol);
            states.extend(next.filter(|next| !states.contains(next)));
            let number = states.iter().position(|&known| Some(known) == next);
            function.push(number.map_or(DEAD, completed));
        }
    }
    let functions = functions.iter().map(Vec::as_slice).collect();
    let source = Source { functions, is_total: true, accepting: &accepting, start: START };
    Formula::new(&source, max_len, &|_| {}, &mut Budget::default())
}

/// Checks each DFA that has a formula, and gives their number.
fn check(dfas: impl Iterator<Item = Dfa>, max_len: usize, rng: &mut Rng) -> usize {
    let mut count = 0;
    for dfa in dfas.filter(|dfa| (1..200).contains(&dfa.states())) {
        let Some(formula) = formula(&dfa, max_len) else { continue };
        count += 1;
        for _ in 0..30 {
            let mut word = dfa.wander(rng.usize(..30), rng);
            if rng.bool() {
                word.insert(rng.usize(..=word.len()), rng.usize(..SYMBOLS));
            }
            word.truncate(max_len);
            let streams = streams(&formula, &word);
            let is_accepted = streams[formula.accepted][word.len()];
            assert_eq!(is_accepted, dfa.accepts(&word), "{word:?} in {formula:?}");
            let alive = &streams[formula.alive];
            assert!(!is_accepted || alive.iter().all(|&bit| bit), "{word:?} in {formula:?}");
            if max_len == usize::MAX {
                check_loops(&formula, &streams, &word, &dfa);
            }
        }
    }
    count
}

/// After a symbol of a loop that is read in its place, more of them change nothing.
fn check_loops(formula: &Formula, streams: &[Vec<bool>], word: &[usize], dfa: &Dfa) {
    let states: Vec<usize> = dfa.trace(word.iter().copied()).collect();
    for Loop { classes, place } in &formula.loops {
        let is_taken = |at: usize| streams[*place][at] && classes >> word[at] & 1 != 0;
        for at in (1..=word.len()).filter(|&at| is_taken(at - 1)) {
            for symbol in (0..SYMBOLS).filter(|symbol| classes >> symbol & 1 != 0) {
                assert_eq!(dfa.step(states[at], symbol), Some(states[at]), "{word:?}");
            }
        }
    }
}

#[test]
fn validators_have_formulas_that_agree() {
    let rng = &mut Rng::with_seed(1);
    for max_len in [usize::MAX, 12, 5] {
        let dfas: Vec<Dfa> =
            (0..500).map(|_| Dfa::new(&random_validator(rng, SYMBOLS), SYMBOLS)).collect();
        assert!(check(dfas.into_iter(), max_len, rng) > 250);
    }
}

#[test]
fn so_do_other_languages() {
    let rng = &mut Rng::with_seed(2);
    for max_len in [usize::MAX, 7] {
        let dfas: Vec<Dfa> =
            (0..600).map(|_| Dfa::new(&random_expr(rng, SYMBOLS, 3), SYMBOLS)).collect();
        assert!(check(dfas.into_iter(), max_len, rng) > 300);
    }
}

#[test]
fn a_cover_does_not_count_what_cannot_reach_its_bound() {
    use fa_oracle::Expr::Symbol;
    let labels = |most| Symbol(0).repeat(1, most).then(Symbol(1)).repeat(1, None);
    let instructions =
        |most, max_len| formula(&Dfa::new(&labels(most), SYMBOLS), max_len).unwrap().instructions();
    assert_eq!(instructions(Some(63), 63), instructions(None, usize::MAX));
    assert!(instructions(Some(63), 65) > instructions(None, usize::MAX));
}

#[test]
fn a_complement_takes_no_set_of_its_own() {
    use fa_oracle::Expr::Symbol;
    let others = (2..SYMBOLS).fold(Symbol(1), |all, next| all.or(Symbol(next)));
    let up_to_the_first = Dfa::new(&others.repeat(0, None).then(Symbol(0)), SYMBOLS);
    assert_eq!(formula(&up_to_the_first, usize::MAX).unwrap().sets, [0b1]);
}
