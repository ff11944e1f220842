//! A few large definitions, compiled. The tests of `fa-core` check many more as automata.

use fa::{Engine, Status};
use fa_oracle::Rng;

use crate::compiled::Text;
use crate::searching::{haystack, matches};
use crate::{Oracle, spoil};

#[test]
fn whole_inputs_around_each_bound() {
    let rng = &mut Rng::with_seed(50);
    for (case, searchers) in fa_oracle::large().into_iter().zip(crate::compiled::large()) {
        let oracle = Oracle::new(case);
        assert_ne!(searchers[0].subject.engine, Engine::Nfa, "{}", oracle.source);
        assert_eq!(searchers[0].subject.states, oracle.dfa.states(), "{}", oracle.source);
        for len in 0..620 {
            let mut input = oracle.input(len, rng);
            if rng.usize(..8) == 0 {
                spoil(&mut input, rng);
            }
            let accepted = oracle.status(&input) == Status::Accepting;
            let trace = oracle.trace(&input);
            let longest = trace.iter().rfind(|&&(_, state)| oracle.dfa.is_accepting(state));
            for subject in searchers.iter().map(|searcher| &searcher.subject) {
                let text = Text::Bytes(&input);
                assert_eq!(
                    (subject.api.accepts(text), subject.api.longest_prefix(text)),
                    (accepted, longest.map(|&(end, _)| end)),
                    "{:?} on {input:?}: {}",
                    subject.engine,
                    oracle.source
                );
            }
        }
    }
}

#[test]
fn searches() {
    let rng = &mut Rng::with_seed(51);
    for (case, searchers) in fa_oracle::large().into_iter().zip(crate::compiled::large()) {
        let oracle = Oracle::new(case);
        for len in (0..400).step_by(33).chain([1100]) {
            let input = haystack(&oracle, len, rng);
            let expected = matches(&oracle, &input);
            for searcher in &searchers {
                assert_eq!(
                    (searcher.search)(Text::Bytes(&input)),
                    (expected.first().cloned(), expected.clone()),
                    "{:?} on {input:?}: {}",
                    searcher.subject.engine,
                    oracle.source
                );
            }
        }
    }
}
