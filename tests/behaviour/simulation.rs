//! Languages whose DFA cannot be built.

use fa::{Engine, Status, dfa};
use fa_oracle::Rng;

dfa! {
    #![allow(fa::nfa_fallback)]
    alphabet '0' | '1';

    #[search] struct Thirtieth = any* '1' any{29};
    struct FiveHundredth = any* '1' any{499};
    struct Looping = (any* '1' any{70} "00")+;
    struct NotThirtieth = !Thirtieth;
    struct Both = Thirtieth & !contains("1111111");
    struct Neither = Thirtieth - (any* '1' any{69});
    struct OnlyOne = Thirtieth ^ (any* '1' any{69});
}

#[test]
fn the_api_is_the_same() {
    assert_eq!(
        (Thirtieth::ENGINE, Thirtieth::STATES, FiveHundredth::STATES),
        (Engine::Nfa, 31, 501)
    );
    const {
        assert!(
            Thirtieth.const_accepts("100000000000000000000000000000")
                && NotThirtieth.const_accepts("")
        )
    };
    let input = format!("01{}2", "0".repeat(40));
    assert_eq!((Thirtieth.longest_prefix(&input), Thirtieth.find(&input)), (Some(31), Some(0..31)));
    assert_eq!(Thirtieth.validate(&input).unwrap_err().offset(), 42);
    let mut run = NotThirtieth.start();
    run.feed(&input[..31]);
    assert_eq!(run.status(), Status::Pending);
    run.feed(&input[31..]);
    assert_eq!(run.status(), Status::Dead);
}

#[test]
#[ignore = "slow: `.ci/run` runs it once"]
fn sets_of_several_words_and_boolean_combinations() {
    assert_eq!(
        [Looping::ENGINE, NotThirtieth::ENGINE, Both::ENGINE, Neither::ENGINE, OnlyOne::ENGINE],
        [Engine::Nfa; 5]
    );
    let rng = &mut Rng::with_seed(1);
    for len in 0..1200 {
        let bits: String = (0..len).map(|_| rng.char('0'..='1')).collect();
        let is_one = |k: usize| bits.chars().rev().nth(k - 1) == Some('1');
        assert_eq!(Thirtieth.accepts(&bits), is_one(30));
        assert_eq!(FiveHundredth.accepts(&bits), is_one(500));
        assert_eq!(Looping.accepts(&bits), is_one(73) && bits.ends_with("00"));
        assert_eq!(NotThirtieth.accepts(&bits), !is_one(30));
        assert_eq!(Both.accepts(&bits), is_one(30) && !bits.contains("1111111"));
        assert_eq!(Neither.accepts(&bits), is_one(30) && !is_one(70));
        assert_eq!(OnlyOne.accepts(&bits), is_one(30) != is_one(70));
    }
}
