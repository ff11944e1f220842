//! Each property against its definition, on small random DFAs.

use fa_oracle::{Rng, words};

use super::*;
use crate::automaton::{ACCEPT, Automaton, REJECT, minimize};

const SYMBOLS: usize = 2;
const MAX_STATES: usize = 6;

/// Complete DFAs, of which every other has no edge from a live state to the dead one.
fn complete_dfas() -> impl Iterator<Item = (usize, Vec<Function>)> {
    let mut rng = Rng::with_seed(1);
    (0..4000).map(move |index| {
        let states = rng.usize(2..=MAX_STATES);
        let lowest = if index % 2 == 0 { DEAD } else { START };
        let mut successor = |state| if state == DEAD { DEAD } else { rng.usize(lowest..states) };
        (states, (0..SYMBOLS).map(|_| (0..states).map(&mut successor).collect()).collect())
    })
}

/// Minimal DFAs of languages that are not empty, and are finite if `is_finite`.
fn minimal_dfas(is_finite: bool) -> impl Iterator<Item = Automaton> {
    let mut rng = Rng::with_seed(2);
    let random = move |_| {
        let mut edges = Vec::new();
        for state in 0..MAX_STATES {
            for class in 0..SYMBOLS {
                let target = rng.usize(if is_finite { state + 1 } else { 0 }..state + 4);
                edges.extend((target < MAX_STATES).then_some((state, class, target)));
            }
        }
        let tags = (0..MAX_STATES).map(|_| [ACCEPT, REJECT, REJECT][rng.usize(..3)]).collect();
        minimize(&Automaton::new(SYMBOLS, vec![0], tags, &edges))
    };
    (0..1000).map(random).filter(|dfa| !dfa.is_empty())
}

fn run(functions: &[Function], state: State, word: &[usize]) -> State {
    word.iter().fold(state, |state, &symbol| functions[symbol][state])
}

fn walk(dfa: &Automaton, state: State, word: &[usize]) -> Option<State> {
    word.iter().try_fold(state, |state, &class| dfa.step(state, class))
}

fn accepts_from(dfa: &Automaton, state: State, word: &[usize]) -> bool {
    walk(dfa, state, word).is_some_and(|end| dfa.accepts(end))
}

fn begins_with(word: &[usize], path: &Path) -> bool {
    word.len() >= path.len() && word.iter().zip(path).all(|(class, read)| read.contains(class))
}

#[test]
fn composing_is_reading_one_symbol_after_another() {
    for (states, functions) in complete_dfas() {
        let both: Function = (0..states).map(|state| run(&functions, state, &[0, 1])).collect();
        assert_eq!(compose(&functions[0], &functions[1]), both);
    }
}

#[test]
fn a_detour_leaves_a_state_and_comes_back() {
    let words = words(SYMBOLS, MAX_STATES);
    for (states, functions) in complete_dfas() {
        let is_detour = |state, word: &[usize]| {
            run(&functions, state, &word[..1]) != state && run(&functions, state, word) == state
        };
        let expected = (0..states).any(|state| words[1..].iter().any(|w| is_detour(state, w)));
        assert_eq!(has_detours(states, &functions), expected, "{functions:?}");
    }
}

#[test]
fn a_dfa_forgets_if_some_word_joins_two_runs() {
    let words = words(SYMBOLS, 3);
    for (states, functions) in complete_dfas() {
        let joins = |p, q, word: &[usize]| {
            let end = run(&functions, p, word);
            end != DEAD && end == run(&functions, q, word)
        };
        let expected = (0..states).any(|p| (0..p).any(|q| words.iter().any(|w| joins(p, q, w))));
        assert_eq!(forgets(&functions), expected, "{functions:?}");
    }
}

#[test]
fn the_memory_is_the_length_of_the_suffix_that_decides_the_state() {
    let words = words(SYMBOLS, MAX_STATES);
    let mut seen = Vec::new();
    for (states, functions) in complete_dfas() {
        let decides = |word: &Vec<usize>| {
            let end = run(&functions, START, word);
            end != DEAD && (START..states).all(|state| run(&functions, state, word) == end)
        };
        let suffices = |&k: &usize| words.iter().filter(|word| word.len() >= k).all(decides);
        let expected = (0..MAX_STATES).find(suffices);
        let functions: Vec<&Function> = functions.iter().collect();
        assert_eq!(memory(states, &functions, 32), expected, "{functions:?}");
        assert_eq!(memory(states, &functions, 2), expected.filter(|&k| k < 2), "{functions:?}");
        seen.push(expected);
    }
    assert!([None, Some(0), Some(1), Some(2), Some(3)].iter().all(|k| seen.contains(k)));
}

#[test]
fn the_chain_is_as_long_as_all_words_take_the_same_states() {
    let words = words(SYMBOLS, MAX_STATES);
    for dfa in minimal_dfas(false) {
        let is_forced = |&len: &usize| {
            let mut ends = words.iter().filter(|w| w.len() == len).filter_map(|w| walk(&dfa, 0, w));
            !dfa.accepts(len - 1) && ends.all(|end| end == len)
        };
        let path = chain(&dfa, 64);
        assert_eq!(path.len(), (1..dfa.len()).take_while(is_forced).count(), "{dfa:?}");
        for word in words.iter().filter(|word| word.len() == path.len()) {
            assert_eq!(begins_with(word, &path), walk(&dfa, 0, word).is_some(), "{dfa:?}");
        }
    }
}

#[test]
fn each_word_of_a_finite_language_is_on_one_path() {
    let words = words(SYMBOLS, MAX_STATES);
    for dfa in minimal_dfas(true) {
        let all = paths(&dfa, 256).unwrap();
        for word in &words {
            let taken = all.iter().filter(|p| p.len() == word.len() && begins_with(word, p));
            assert_eq!(taken.count(), usize::from(accepts_from(&dfa, 0, word)), "{dfa:?}");
        }
        assert!(paths(&dfa, all.len()).is_some() && paths(&dfa, all.len() - 1).is_none());
    }
}

#[test]
fn each_word_is_on_one_path_with_its_tail() {
    let words = words(SYMBOLS, MAX_STATES + 2);
    let mut bounds = Vec::new();
    for dfa in minimal_dfas(true).chain(minimal_dfas(false)) {
        let Some(all) = paths_with_tails(&dfa, 64) else { continue };
        for word in &words {
            let taken = all.iter().filter(|(path, tail)| {
                let Some(rest) = word.get(path.len()..) else { return false };
                let allows = |Tail { classes, most }: &Tail| {
                    most.is_none_or(|most| rest.len() <= most)
                        && rest.iter().all(|symbol| classes.contains(symbol))
                };
                begins_with(word, path) && tail.as_ref().map_or(rest.is_empty(), allows)
            });
            assert_eq!(taken.count(), usize::from(accepts_from(&dfa, 0, word)), "{dfa:?}");
        }
        bounds.extend(all.into_iter().filter_map(|(_, tail)| Some(tail?.most)));
    }
    assert!([None, Some(1), Some(2)].iter().all(|most| bounds.contains(most)));
}
